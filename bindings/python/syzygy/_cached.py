"""`functools.cached_property`, without the lock that it has before Python 3.12.

That lock is shared by all instances, so threads would compute their bases one after another.
"""

import functools
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, TypeVar

T = TypeVar("T")


def cached_property(function: Callable[[Any], T]) -> functools.cached_property[T]:
    descriptor = functools.cached_property(function)
    vars(descriptor)["lock"] = nullcontext()
    return descriptor

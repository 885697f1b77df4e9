"""Elements as arrays of terms, with numbers of any size and no text."""

import ctypes
import numbers
import operator
from array import array
from collections.abc import Collection, Iterator
from ctypes import byref, c_size_t, c_void_p
from fractions import Fraction
from itertools import accumulate, chain, pairwise
from typing import Any, NamedTuple

from ._calls import call, produce
from ._errors import ArgumentError, LimitError, MismatchError
from ._library import ElementHandle, Handle, size

Number = int | Fraction
Exponents = tuple[int, ...]


class Terms(NamedTuple):
    """Each term has a position, a row of exponents, and in `integers` a numerator and then a denominator."""

    positions: list[int]
    exponents: Collection[Exponents]
    integers: list[int]

    def fractions(self) -> Iterator[tuple[Exponents, int, int]]:
        return zip(self.exponents, self.integers[::2], self.integers[1::2], strict=True)


def is_number(value: object) -> bool:
    return isinstance(value, (int, numbers.Rational)) or hasattr(value, "__index__")


def ratio(number: Any) -> tuple[int, int]:
    if isinstance(number, (int, numbers.Rational)):
        return int(number.numerator), int(number.denominator)
    if isinstance(number, (float, complex)):
        raise TypeError(f"{number} is not exact: use an int or a Fraction")
    return operator.index(number), 1


def _start(values: "array[int]") -> c_void_p:
    return c_void_p(values.buffer_info()[0])


def write(ring: Handle, width: int, rank: int, terms: Terms) -> ElementHandle:
    """The sum of the terms. The positions may be left out for rank 1."""
    count = len(terms.exponents)
    if any(len(row) != width for row in terms.exponents):
        raise MismatchError(f"a term needs {width} exponents, one for each variable and parameter")
    if len(terms.integers) != 2 * count or len(terms.positions) not in (0, count):
        raise MismatchError("the arrays of terms differ in length")
    try:
        exponents = array("I", chain.from_iterable(terms.exponents))
    except OverflowError:
        if min(map(min, terms.exponents)) < 0:
            raise ArgumentError("an exponent must not be negative") from None
        raise LimitError("an exponent is too large") from None
    parts = [abs(n).to_bytes((n.bit_length() + 7) >> 3, "little") for n in terms.integers]
    sizes = array("q", [-len(part) if n < 0 else len(part) for n, part in zip(terms.integers, parts, strict=True)])
    positions, data = array("Q", terms.positions), b"".join(parts)
    arrays = _start(positions) if positions else None, _start(exponents), _start(sizes), size(count)
    return produce(ElementHandle, "syz_element_from_big_terms", ring, size(rank), *arrays, data, size(len(data)))


def read(element: ElementHandle, width: int) -> Terms:
    """The terms in decreasing order."""
    count, byte_count = c_size_t(), c_size_t()
    call("syz_element_term_count", element, byref(count), byref(byte_count))
    n, buffer = count.value, ctypes.create_string_buffer(byte_count.value)
    positions, exponents, sizes = array("Q", [0]) * n, array("I", [0]) * (n * width), array("q", [0]) * (2 * n)
    arrays = _start(positions), _start(exponents), _start(sizes), count
    call("syz_element_to_big_terms", element, *arrays, buffer, byte_count)
    data, spans = buffer.raw, pairwise(accumulate(map(abs, sizes), initial=0))
    magnitudes = [int.from_bytes(data[start:end], "little") for start, end in spans]
    # No numerator is zero, so the length 0 is that of the denominator 1.
    integers = [-m if length < 0 else m or 1 for m, length in zip(magnitudes, sizes, strict=True)]
    rows = list(zip(*[iter(exponents)] * width, strict=True)) if width else [()] * n
    return Terms(positions.tolist(), rows, integers)

"""Runs a function in a child process, so that a crash or a hang is a result."""

import multiprocessing
from collections.abc import Callable
from typing import TypeVar, cast

T = TypeVar("T")


class Failure(Exception):
    pass


def require(condition: object, message: str) -> None:
    if not condition:
        raise Failure(message)


def isolated(limit: float, function: Callable[[], T]) -> T:
    """Returns the function's value, or raises Failure."""
    forking = multiprocessing.get_context("fork")
    reader, writer = forking.Pipe(duplex=False)

    def work() -> None:
        try:
            writer.send((True, function()))
        except Exception as error:  # noqa: BLE001 - every failure is reported to the parent
            writer.send((False, str(error) if isinstance(error, Failure) else f"{type(error).__name__}: {error}"))

    child = forking.Process(target=work)
    child.start()
    writer.close()
    try:
        require(reader.poll(limit), f"no answer in {limit:.0f} s")
        succeeded, value = reader.recv()
    except EOFError:
        child.join()
        raise Failure(f"the process died with status {child.exitcode}") from None
    finally:
        child.kill()
        child.join()
        reader.close()
    require(succeeded, value)
    return cast(T, value)

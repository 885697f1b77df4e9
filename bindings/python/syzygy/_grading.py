"""Degrees: an int under one grading, and a tuple under several."""

from collections.abc import Sequence

from ._errors import MismatchError

Degree = int | tuple[int, ...]


def degree(numbers: Sequence[int]) -> Degree:
    return numbers[0] if len(numbers) == 1 else tuple(numbers)


def rows(degrees: Sequence[Degree], count: int, owner: str, width: int | None = None) -> list[tuple[int, ...]]:
    """The degrees as tuples of one width. There must be `count` of them."""
    tuples = [tuple(item) if isinstance(item, Sequence) else (item,) for item in degrees]
    if len(tuples) != count:
        raise MismatchError(f"each {owner} needs a degree: expected {count}, got {len(tuples)}")
    if any(len(item) != (width or len(tuples[0])) for item in tuples):
        raise MismatchError("each degree needs a number for each grading")
    return tuples

"""Checks a kernel or a solution by the equations that it must satisfy."""

from isolated import require
from problem import Column, Problem
from values import Values


def check_kernel(problem: Problem, columns: list[Column]) -> None:
    values = Values(problem)
    generators, syzygies = values.columns(problem.columns), values.columns(columns)
    require(all(entry == 0 for column in values.product(generators, syzygies) for entry in column), "A*K is not 0")
    if values.pointwise:
        require(values.rank(generators) + values.rank(syzygies) == len(generators), "the kernel's rank is too low")


def check_lift(problem: Problem, solution: Column, unit: str = "1") -> None:
    """Under a local order, A*y is b times a unit."""
    values = Values(problem)
    (image,), factor = values.product(values.columns(problem.columns), values.columns([solution])), values.of(unit)
    target = [values.reduced(factor * values.of(text)) for text in problem.target]
    require(factor != 0 and image == target, "A*y is not b")

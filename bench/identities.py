"""Checks a kernel, a solution or a resolution by the equations that it must satisfy."""

import random
from collections.abc import Iterable
from itertools import pairwise

from isolated import require
from problem import Column, Problem
from values import Residue, Values


def check_kernel(problem: Problem, columns: list[Column]) -> None:
    values = Values(problem)
    generators, syzygies = values.columns(problem.columns), values.columns(columns)
    require(all(entry == 0 for column in values.product(generators, syzygies) for entry in column), "A*K is not 0")
    if values.pointwise:
        require(values.rank(generators) + values.rank(syzygies) == len(generators), "the kernel's rank is too low")


def check_complex(problem: Problem, maps: Iterable[Iterable[Column]]) -> None:
    """Each map takes a random combination of the next one's columns to zero."""
    values, rng = Values(problem), random.Random(0)

    def image(columns: list[dict[int, Residue]], weights: dict[int, Residue]) -> dict[int, Residue]:
        total: dict[int, Residue] = {}
        for j, weight in weights.items():
            for i, entry in columns[j].items():
                total[i] = total.get(i, values.zero) + weight * entry
        return total

    sparse = ([{i: values.of(f) for i, f in enumerate(v) if f not in ("0", " 0")} for v in found] for found in maps)
    for first, second in pairwise(sparse):
        syzygy = image(second, {j: rng.randrange(2**30) for j in range(len(second))})
        require(all(values.reduced(f) == 0 for f in image(first, syzygy).values()), "two maps do not compose to zero")


def check_lift(problem: Problem, solution: Column, unit: str = "1") -> None:
    """Under a local order, A*y is b times a unit."""
    values = Values(problem)
    (image,), factor = values.product(values.columns(problem.columns), values.columns([solution])), values.of(unit)
    target = [values.reduced(factor * values.of(text)) for text in problem.target]
    require(factor != 0 and image == target, "A*y is not b")

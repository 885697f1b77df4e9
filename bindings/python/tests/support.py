"""Rings and problems that the tests share."""

import math
import random
from pathlib import Path

from syzygy import Matrix, Ring

ROOT = Path(__file__).parents[3]
FIELDS = ["QQ", "GF(7)", f"GF({2**127 - 1})", "QQ(a,b)", "GF(101)(a)", "QQ[r]/(r^2-2)", "GF(2^8,a)"]
DOMAINS = [*FIELDS, "QQ[r]/(r^2-2)(a)", "ZZ", "ZZ/12", "ZZ[i]", "QQ[t]"]


def random_polynomial(generator: random.Random, ring: Ring, terms=3, degree=2, height=9):
    names = ring.variables + ring.parameters
    monomials = (math.prod(generator.choices(names, k=generator.randint(0, degree))) for _ in range(terms))
    return sum((generator.randint(-height, height) * monomial for monomial in monomials), ring(0))


def random_matrix(generator: random.Random, ring: Ring, rows, columns, **shape):
    return Matrix([[random_polynomial(generator, ring, **shape) for _ in range(columns)] for _ in range(rows)], ring)


def cyclic(xs):
    n = len(xs)
    sums = [sum(math.prod(xs[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return [*sums, math.prod(xs) - 1]


def katsura(xs):
    n = len(xs) - 1
    span = range(-n, n + 1)
    sums = [sum(xs[abs(i)] * xs[abs(m - i)] for i in span if abs(m - i) <= n) - xs[m] for m in range(n)]
    return [sum(xs[abs(i)] for i in span) - 1, *sums]


def variables(coefficients, count, order="grevlex"):
    return Ring(coefficients, [f"x{i}" for i in range(count)], order).variables


def endless():
    """An ideal whose basis no test can wait for."""
    return cyclic(variables("GF(32003)", 13))

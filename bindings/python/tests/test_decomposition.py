"""Factors, radicals and decompositions."""

import math
import random
from functools import reduce

import pytest
from support import FIELDS, random_polynomial

import syzygy as sz
from syzygy import Matrix, Ring

R = Ring("QQ", "x,y,z")
x, y, z = R.variables


@pytest.mark.parametrize("coefficients", [*FIELDS, "ZZ"])
def test_factors_multiply_out(coefficients):
    ring, generator = Ring(coefficients, "x,y"), random.Random(7)
    u, v = ring.variables
    f = 3 * (u * v + 1) ** 2 * (u**3 + random_polynomial(generator, ring))
    constant, factors = sz.factor(f)
    assert constant * math.prod(base**exponent for base, exponent in factors) == f and (u * v + 1, 2) in factors


def test_an_embedded_component():
    ideal = [x**2, x * y]
    plane, line = parts = sz.primary_decomposition(ideal, canonical=True)
    assert sz.same_module(reduce(sz.intersect, (part.generators for part in parts)), ideal)
    assert (plane.prime, plane.dimension, plane.degree, plane.is_embedded) == ([x], 2, 1, False)
    assert (line.prime, line.dimension, line.is_embedded) == ([x, y], 1, True)
    assert sz.radical(ideal, canonical=True) == [x] and not sz.is_radical(ideal) and sz.is_radical([x * y])
    assert sz.is_prime([x]) and not sz.is_prime([x * y]) and sz.minimal_primes([R(1)]) == []


def test_modules_and_equidimensional_parts():
    A = Matrix([[x, 0], [0, y**2]])
    assert sz.same_module(reduce(sz.intersect, (part.generators for part in sz.primary_decomposition(A))), A)
    parts = sz.equidimensional_parts([x * y * (x - 1), x * z * (x - 1)], canonical=True)
    assert [(part.generators, part.degree) for part in parts] == [([x**2 - x], 2), ([y, z], 1)]


def test_general_solutions():
    (surface,) = sz.minimal_primes([x * y - z])
    free, equations, _, values = surface.general_solution()
    (a, b), (c, d), (e, f) = values
    assert len(free) == 2 and sz.same_module(equations, [x * y - z]) and a * c * f == e * b * d
    sphere = R.quotient([x**2 + y**2 + z**2 - 1])
    (circle,) = sz.minimal_primes([sphere(z)])
    solution = circle.general_solution()
    assert solution.values is None and sz.same_module(solution.equations, [x**2 + y**2 - 1, z])

"""Bases, linear systems, ideals, series and zeros."""

import math
import random
from fractions import Fraction

import pytest
from support import DOMAINS, random_matrix

import syzygy as sz
from syzygy import Matrix, Ring, Vector

R = Ring("QQ", "x,y,z")
x, y, z = R.variables


@pytest.mark.parametrize("coefficients", DOMAINS)
def test_identities(coefficients):
    ring, generator = Ring(coefficients, "x,y"), random.Random(3)
    for _ in range(3):
        A = random_matrix(generator, ring, 2, 3, terms=2, degree=1)
        b = A @ random_matrix(generator, ring, 3, 1)[:, 0]
        G, solution = sz.groebner(A, certify=True), sz.solve(A, b)
        assert A @ G.transformation() == G.elements and G.elements @ G.inverse_transformation() == A
        assert A @ solution.particular == b == A @ G.solve(b).particular and solution.unit == 1
        assert not A @ solution.kernel and sz.same_module(solution.kernel, sz.kernel(A, canonical=True))
        assert b in G and not G.reduce(b) and sz.is_groebner(G) and sz.groebner(G) == G and sz.contains(A, [b])
        v = b + Vector([1, 0], ring)
        for division in (G.divide(v), sz.divide(v, G)):
            assert G.elements @ division.quotients + division.remainder == division.unit * v


def test_no_solution_is_an_answer():
    solution = sz.solve([x**2, y], x + y)
    assert not solution and solution.particular is None and solution.unit is None
    assert solution.remainder == Vector([x]) and solution.multiples == [x, y] and solution.kernel.shape == (2, 1)


def test_ideals_come_back_as_polynomials():
    G = sz.groebner([x**2 - y, x * y - z])
    assert list(G) == G.elements == [x**2 - y, x * y - z, y**2 - x * z] and G[-1] == y**2 - x * z and len(G) == 3
    assert G.reduce(x**3) == z and sz.s_vector(G[0], G[1]) == x * z - y**2
    assert not Matrix([G.elements]) @ sz.pair_syzygies(G) and not sz.is_groebner(G.elements[:2])
    assert sz.eliminate(G, x, canonical=True) == [y**3 - z**2] == sz.eliminate(G, "x", canonical=True)
    nothing = sz.eliminate(G, [x, y])
    assert nothing == [] and sz.groebner(nothing).krull_dimension() == 3
    assert sz.intersect([x], [y], canonical=True) == [x * y]
    assert sz.intersect(Matrix([[x]]), [y], canonical=True) == Matrix([[x * y]])
    assert sz.quotient([x**2 * y], [x], canonical=True) == [x * y] == sz.colon([x**2 * y], [x], canonical=True)
    assert sz.saturate([x**2 * y], [x], canonical=True) == [y]


def test_radicals():
    exponent, cofactors = sz.radical_certificate([x**2, y**2], x + y)
    assert exponent == 3 and Matrix([[x**2, y**2]]) @ cofactors == Vector([(x + y) ** 3])
    assert sz.radical_contains([x**2], x) and not sz.radical_contains([x**2], y)
    assert sz.radical_certificate([x**2], y) is None


def test_invariants():
    G = sz.groebner([x**2, y**2, z])
    (t,) = G.hilbert_numerator().ring.variables
    assert G.hilbert_numerator() == (1 - t**2) ** 2 * (1 - t) and G.standard_monomials() == [x * y, x, y, 1]
    assert (G.quotient_dimension(), G.krull_dimension(), G.degree()) == (4, 0, 4)
    assert sz.groebner([x]).quotient_dimension() is None
    truncated = sz.groebner([x**2 - y * z, x * y], degree=2)
    assert (truncated.completeness, len(truncated), G.completeness) == ("truncated", 2, "whole")
    with pytest.raises(sz.ArgumentError):
        sz.groebner([x], basis_only=True).transformation()


def test_normal_forms_of_matrices():
    A = Matrix([[2, 4], [3, 1]], Ring("ZZ", ""))
    assert sz.row_normal_form(A) == Matrix([[1, -3], [0, 10]], A.ring) and sz.fork_ideal(A, 1) == [10]


def test_conditions():
    ring = Ring("QQ(a)", "u")
    (u,), (a,) = ring.variables, ring.parameters
    assert sz.solve([(a - 1) * u], u).conditions == [a - 1] == sz.groebner([(a - 1) * u + 1]).conditions()


def test_local_orders():
    v, w = Ring("QQ", "v,w", "neggrevlex").variables
    solution = sz.solve([v - v**2], v)
    assert solution.particular[0] * (v - v**2) == solution.unit * v and solution.unit != 1
    assert sz.same_module(sz.groebner([w**2 - v**3]).tangent_cone(), [w**2])


def test_series():
    ring, asked = Ring("QQ", "v,w", "neggrlex"), []
    v, w = ring.variables

    def sine(d):
        asked.append(d)
        return (-1) ** (d // 2) * v**d / math.factorial(d) if d % 2 else None

    start = sz.Series(ring, [sine, lambda d: w**12 if d == 12 else 0])
    early = start.extend(5)
    assert (start.degree, early.degree, early.basis().completeness) == (-1, 5, "truncated")
    G = early.extend(100).basis()
    assert G.elements == [v, w**12] and G.completeness == "finite staircase"
    assert asked == list(range(len(asked))) and len(asked) < 20
    assert sz.Series(ring, [sine], supports=[v]).extend(9).basis().completeness == "support"
    assert sz.Series(ring, [lambda d: [v**d, w**d]], rank=2).extend(1).basis().elements.shape == (2, 1)
    with pytest.raises(ZeroDivisionError):
        sz.Series(ring, [lambda d: v**d / d]).extend(3)
    with pytest.raises(sz.ArgumentError, match="degree"):
        sz.Series(ring, [lambda d: v]).extend(3)


def test_zeros():
    Z = sz.zeros([(x**2 - 2) * (x - 3) ** 2 * (x**2 + 1), y - x**2, 2 * z - 1], bits=80)
    assert (Z.dimension, Z.count, Z.real_count) == (0, 5, 3) and [p.is_real for p in Z.points].count(True) == 3
    assert [(p.exact, p.multiplicity) for p in Z.points if p.exact] == [((3, 9, Fraction(1, 2)), 2)]
    for point in Z.points:
        a, b, _ = point.approximation
        (low, high), imaginary = point.box[0]
        assert abs(a * a - b) < 1e-12 and 0 <= high - low <= Fraction(1, 2**80)
        assert (imaginary == (0, 0)) == point.is_real
    form, polynomial, numerators = Z.representation()
    assert polynomial(form(3, 9, Fraction(1, 2)).number()) == 0 and len(numerators) == 3
    assert Z.triangular().ring == Ring("QQ", "x,y,z", "lex") and Z.triangular()[-1] == Z.triangular().ring("z - 1/2")
    (u,) = Ring("GF(7)", "u").variables
    assert {point.exact for point in sz.zeros([u**2 - 2]).points} == {(3,), (4,)}


def test_zeros_over_a_number_field():
    ring = Ring("QQ[r]/(r^2-2)", "u")
    embeddings = sz.zeros([ring("u^2 - r")]).embeddings()
    assert sorted((Z.embedding[0][0][0] > 0, Z.real_count) for Z in embeddings) == [(False, 0), (True, 2)]
    for Z in embeddings:
        value = Z.embedding[0][0][0]
        assert len(Z.points) == 2 and all(abs(p.approximation[0] ** 2 - value) < 1e-9 for p in Z.points)


def test_zeros_that_cannot_be_listed_are_not_taken_for_none():
    assert sz.zeros([x, x - 1]).points == () and sz.zeros([x]).count is None and sz.zeros([x]).representation() is None
    for ideal in ([x], *(Ring(field, "u").variables for field in ("QQ(a)", "GF(7)(a)", "GF(4,a)(t)", "QQ[r]/(r^2-2)"))):
        with pytest.raises(sz.UnsupportedError, match="cannot be listed"):
            _ = sz.zeros(ideal).points

"""Gradings, resolutions and modules by relations."""

import math
from itertools import pairwise

import pytest

import syzygy as sz
from syzygy import Matrix, Ring

R = Ring("QQ", "a,b,c,d")
a, b, c, d = R.variables
CUBIC = [a * c - b**2, a * d - b * c, b * d - c**2]


def length(matrix):
    return sz.groebner(matrix).quotient_dimension()


def test_the_twisted_cubic():
    table, maps = sz.betti(CUBIC), sz.resolution(CUBIC)
    assert table == {(0, 0): 1, (1, 2): 3, (2, 3): 2} == maps.betti() and table.totals() == [1, 3, 2]
    assert (table.projective_dimension(), table.regularity(), table.depth()) == (2, 1, 2) and "total" in str(table)
    assert sz.betti(CUBIC, submodule=True) == {(0, 2): 3, (1, 3): 2} == sz.resolution(CUBIC, submodule=True).betti()
    assert maps[-1].degrees() == ([2, 2, 2], [3, 3]) and len(sz.resolution(CUBIC, 1)) == 1
    G = sz.groebner(CUBIC)
    assert G.hilbert_function(5) == 16 == G.hilbert_polynomial()(5)
    with pytest.raises(sz.ArgumentError, match="at least 1"):
        sz.betti(CUBIC, 0)


def test_the_koszul_complex():
    maps = sz.resolution(R.variables)
    assert [each.shape[1] for each in maps] == [math.comb(4, k) for k in range(1, 5)]
    for first, second in pairwise(maps[:]):
        assert not first @ second and length(sz.homology(first, second).relations) == 0
    assert [length(sz.tor(R.variables, R.variables, k)) for k in range(5)] == [1, 4, 6, 4, 1]
    assert [length(sz.ext(R.variables, [R(0)], k)) for k in range(5)] == [0, 0, 0, 0, 1]


def test_gradings():
    ring = Ring("QQ", "x,y", weights=[2, 3])
    x, y = ring.variables
    assert ring.weights == (2, 3) and sz.betti([x**3 - y**2]) == {(0, 0): 1, (1, 6): 1}
    assert Matrix([[x, y]]).with_degrees([5]).degrees() == ([5], [7, 8]) and Matrix([[x + y]]).degrees() is None
    assert sz.kernel(Matrix([[x, y]]).with_degrees([5])).degrees() == ([7, 8], [10])
    fine = Ring("QQ", "x,y", weights=[(1, 0), (1, 4)])
    assert sz.betti(fine.variables) == {(0, (0, 0)): 1, (1, (1, 0)): 1, (1, (1, 4)): 1, (2, (2, 4)): 1}
    v, w = Ring("QQ", "v,w", "neggrevlex").variables
    assert sz.betti([v**2 + w**3 + v * w**5]) == {(0, None): 1, (1, None): 1}


def test_modules_by_relations():
    assert len(sz.minimal_generators([*CUBIC, a * CUBIC[0]])) == 3
    A = Matrix([[1, 0], [a, b]])
    generators, relations = sz.minimal_presentation(A)
    assert generators.shape == (2, 1) and sz.same_module(relations, [b]) and sz.annihilator(A, canonical=True) == [b]
    assert sz.same_module(sz.fitting_ideal(Matrix([[a, b, c], [b, c, d]]), 0), CUBIC)
    assert sz.modulo([a], [a * b], canonical=True) == Matrix([[b]])
    maps = sz.hom([a], [a * b])
    assert sz.same_module(maps.generators, [b]) and sz.same_module(maps.relations, [a])

"""Polynomials to python-flint and back."""

import random

import pytest
from support import random_polynomial

import flint
from syzygy import Ring, UnsupportedError
from syzygy.flint import from_flint, to_flint


@pytest.mark.parametrize("coefficients", ["QQ", "ZZ", "GF(7)", f"GF({2**127 - 1})", "ZZ/12"])
@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
def test_conversion_respects_products(coefficients, order):
    ring, generator = Ring(coefficients, "x,y,z", order), random.Random(6)
    for _ in range(5):
        f, g = (random_polynomial(generator, ring, height=10**40) for _ in range(2))
        f = f / 3 if coefficients == "QQ" else f
        assert from_flint(to_flint(f) * to_flint(g)) == f * g and to_flint(f).monoms() == list(f.terms())


def test_univariate_polynomials_and_refusals():
    ring = Ring("QQ", "t")
    assert from_flint(flint.fmpq_poly([1, 0, 3], 2), ring) == ring("3/2*t^2 + 1/2")
    assert from_flint(flint.nmod_poly([1, 6], 7)) == Ring("GF(7)", "x", "lex")("1 - x")
    assert from_flint(flint.fmpz_poly([]), ring) == 0 and ring(flint.fmpz(5)) == 5
    with pytest.raises(UnsupportedError):
        to_flint(Ring("QQ(a)", "x")("a*x"))
    with pytest.raises(TypeError, match="fmpz_mat"):
        from_flint(flint.fmpz_mat(1, 1))

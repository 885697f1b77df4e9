"""SymPy's `groebner` and `solve_poly_system`, with its arguments and its results."""

import math
from collections.abc import Iterable
from functools import reduce
from typing import Any

import sympy
from sympy.polys.polyerrors import DomainError
from sympy.polys.polyoptions import allowed_flags
from sympy.solvers.polysys import solve_generic

from .. import _basis
from .._element import Polynomial
from .._errors import UnsupportedError
from .._generators import Polynomials
from .._terms import Exponents
from ._domains import translate
from ._polys import Conversion, read


def _without_denominators(conversion: Conversion, element: Polynomial, domain: Any) -> dict[Exponents, Any]:
    """A monic element times the least common multiple of its denominators, which SymPy normalises."""
    if domain.is_ZZ_I:
        field, terms = conversion.domain, conversion.terms(element)
        common = reduce(domain.lcm, map(field.denom, terms.values()), domain.one)
        return {row: domain.convert(c * common, field) for row, c in terms.items()}
    groups = conversion.grouped(element._split()[0])
    ground, order = (domain, tuple) if domain.is_ZZ else (domain.domain, domain.ring.order)
    _, first, below = max(next(iter(groups.values())), key=lambda part: order(part[0]))
    if not ground.is_ZZ:
        number = translate(ground).number
        scale = ground.one / number(first, below)
        return {row: domain.ring.dtype({k: number(n, d) * scale for k, n, d in parts}) for row, parts in groups.items()}
    common = math.lcm(*(d for parts in groups.values() for _, _, d in parts))
    content = math.gcd(*(n for parts in groups.values() for _, n, _ in parts)) * (1 if first > 0 else -1)
    whole = {row: {k: ground(n // content * (common // d)) for k, n, d in parts} for row, parts in groups.items()}
    return {row: parts[()] if domain.is_ZZ else domain.ring.dtype(parts) for row, parts in whole.items()}


def _reduced_basis(polys: list[Any], options: Any) -> list[Any] | None:
    """None for a domain or an order that is left to SymPy."""
    domain = options.domain
    try:
        conversion = Conversion(domain.get_field(), options)
    except (UnsupportedError, DomainError):
        return None
    ideal = Polynomials(map(conversion.polynomial, polys), conversion.ring)
    basis = _basis.groebner(ideal, basis_only=True)
    terms = (conversion.terms(f) if domain.is_Field else _without_denominators(conversion, f, domain) for f in basis)
    return [conversion.poly(each, domain) for each in terms]


def groebner(F: Iterable[Any], *gens: Any, **args: Any) -> sympy.GroebnerBasis:
    """The `GroebnerBasis` that `sympy.groebner` returns for the same arguments.

    As there, the basis over ZZ is that over QQ without its denominators. Some input is left to
    SymPy: floats, the domain EX, parameters beside algebraic numbers, and unusual orders.

    >>> from sympy.abc import x, y
    >>> groebner([x*y - 2*y, 2*y**2 - x**2], x, y).exprs
    [x**2 - 2*y**2, x*y - 2*y, y**3 - 2*y]
    """
    allowed_flags(args, ["polys", "method"])
    expressions = list(F)
    polys, options = read("groebner", expressions, gens, args)
    basis = _reduced_basis(polys, options) if options.method in (None, "buchberger", "f5b") else None
    return sympy.groebner(expressions, *gens, **args) if basis is None else sympy.GroebnerBasis._new(basis, options)


def solve_poly_system(
    seq: Iterable[Any], *gens: Any, strict: bool = False, **args: Any
) -> list[tuple[sympy.Expr, ...]] | None:
    """What `sympy.solve_poly_system` returns, from a basis that the library computes.

    As there, zeros that SymPy cannot write in radicals are left out, unless `strict` makes that an error.
    `syzygy.zeros` finds them all.
    """
    expressions = list(seq)
    polys, options = read("solve_poly_system", expressions, gens, args)
    solutions: list[tuple[sympy.Expr, ...]] | None
    # SymPy has ways of its own for one variable, and for two conics.
    if len(options.gens) == 1 or (len(polys) == len(options.gens) == 2 and max(_degrees(polys)) <= 2):
        solutions = sympy.solve_poly_system(expressions, *gens, strict=strict, **args)
    else:
        basis = groebner(polys, *options.gens, polys=True).polys
        solutions = solve_generic(basis or polys, options, strict=strict)
    return solutions


def _degrees(polys: list[Any]) -> list[int]:
    return [degree for poly in polys for degree in poly.degree_list()]

"""SymPy's `Poly` to and from a ring of the library."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sympy import Add, Expr, Mul, Poly
from sympy.polys.orderings import ProductOrder, grevlex, grlex, lex
from sympy.polys.polyclasses import DMP
from sympy.polys.polyerrors import ComputationFailed, PolificationFailed
from sympy.polys.polytools import parallel_poly_from_expr

from .._element import Polynomial
from .._errors import UnsupportedError
from .._ring import Ring
from .._terms import Exponents
from ._domains import Parts, translate
from ._expressions import evaluate, express


def _is_expanded(expression: object) -> bool:
    return isinstance(expression, Expr) and all(
        factor.is_Rational or factor.is_Symbol or (factor.is_Pow and factor.base.is_Symbol and factor.exp.is_Integer)
        for term in Add.make_args(expression)
        for factor in Mul.make_args(term)
    )


def _is_polynomial(part: Any) -> bool:
    if part.is_Add or part.is_Mul:
        return all(map(_is_polynomial, part.args))
    if part.is_Pow:
        return bool(part.exp.is_Integer and part.exp.p > 0 and _is_polynomial(part.base))
    return bool(part.is_Rational or (part.is_Symbol and part.is_commutative))


def _expanded(expression: Any) -> Any:
    """What SymPy's `expand` gives, or None if the expression is more than a polynomial in symbols."""
    if _is_expanded(expression):
        return expression
    if not (isinstance(expression, Expr) and _is_polynomial(expression)):
        return None
    symbols = list(expression.free_symbols)
    ring = _ring("QQ", len(symbols), "grevlex")
    return express(evaluate(expression, ring, dict(zip(symbols, ring.variables, strict=True))), symbols)


def read(task: str, expressions: Sequence[Any], gens: Sequence[Any], args: dict[str, Any]) -> tuple[list[Any], Any]:
    """The polynomials and the options, as SymPy finds them."""
    # Most of SymPy's time goes into expanding, also where there is nothing to expand.
    expanded = [None] if "expand" in args else [_expanded(expression) for expression in expressions]
    shortcut = {} if any(expression is None for expression in expanded) else {"expand": False}
    try:
        polys, options = parallel_poly_from_expr(expanded if shortcut else expressions, *gens, **args, **shortcut)
    except PolificationFailed as failure:
        raise ComputationFailed(task, len(expressions), failure) from None
    if shortcut:
        del options["expand"]
    return polys, options


def _order(order: Any, count: int) -> str:
    if order in (lex, grlex, grevlex):
        return str(order)
    if isinstance(order, ProductOrder):
        blocks = [(own, tuple(choose(tuple(range(count))))) for own, choose in order.args]
        is_in_turn = [index for _, block in blocks for index in block] == list(range(count))
        if is_in_turn and all(own in (lex, grlex, grevlex) for own, _ in blocks):
            return ",".join(f"{own}({len(block)})" for own, block in blocks if block)
    raise UnsupportedError(f"syzygy.sympy does not compute under the order {order}")


@lru_cache(maxsize=64)
def _ring(coefficients: str, count: int, order: str) -> Ring:
    return Ring(coefficients, [f"x{index}" for index in range(count)], order)


class Conversion:
    """The ring for a domain, and for the generators and the order of SymPy's options."""

    def __init__(self, domain: Any, options: Any) -> None:
        self.domain, self.gens, self.numbers = domain, options.gens, translate(domain)
        self.ring = _ring(self.numbers.text, len(self.gens), _order(options.order, len(self.gens)))

    def _polynomial(self, terms: list[tuple[Exponents, Parts]]) -> Polynomial:
        exponents = [monomial + row for monomial, parts in terms for row, _, _ in parts]
        return self.ring._from_terms(exponents, [n for _, parts in terms for part in parts for n in part[1:]])

    def polynomial(self, poly: Any) -> Polynomial:
        """The coefficients lie in the domain, or in the ring whose fractions that holds."""
        by_denominator = defaultdict(list)
        for monomial, value in poly.rep.to_dict().items():
            key = tuple(self.numbers.denominator(value) or ())
            by_denominator[key].append((monomial, self.numbers.numerator(value)))
        total = self._polynomial(by_denominator.pop((), []))
        for below, terms in by_denominator.items():
            total += self._polynomial(terms) / self._polynomial([((0,) * len(self.gens), list(below))])
        return total

    def grouped(self, polynomial: Polynomial) -> dict[Exponents, Parts]:
        count, groups = len(self.gens), defaultdict(list)
        for row, numerator, denominator in polynomial._read().fractions():
            groups[row[:count]].append((row[count:], numerator, denominator))
        return groups

    def terms(self, polynomial: Polynomial) -> dict[Exponents, Any]:
        """The coefficient of each monomial. The library brings fractions to lowest terms, since SymPy's gcd is slow."""
        if polynomial._split()[1] is None:
            return {row: self.numbers.coefficient(parts, None) for row, parts in self.grouped(polynomial).items()}
        terms = {}
        while polynomial:
            term = polynomial.leading_term()
            above, below = term._split()
            ((row, parts),) = self.grouped(above).items()
            terms[row] = self.numbers.coefficient(parts, None if below is None else self.grouped(below).popitem()[1])
            polynomial -= term
        return terms

    def poly(self, terms: dict[Exponents, Any], domain: Any) -> Any:
        return Poly.new(DMP.from_dict(terms, len(self.gens) - 1, domain), *self.gens)

"""SymPy's coefficient domains as the library's.

There a coefficient is a polynomial with rational coefficients in the domain's names, over another.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from sympy import QQ

from .._errors import UnsupportedError
from .._terms import Exponents

# The terms of such a polynomial: exponents, a numerator and a denominator.
Parts = list[tuple[Exponents, int, int]]


class Numbers:
    """QQ, ZZ and GF(p), which have no names."""

    def __init__(self, domain: Any, text: str) -> None:
        self.domain, self.text = domain, text

    def numerator(self, coefficient: Any) -> Parts:
        if self.domain.is_QQ:
            return [((), int(coefficient.numerator), int(coefficient.denominator))]
        return [((), int(coefficient), 1)]

    def denominator(self, coefficient: Any) -> Parts | None:
        return None

    def number(self, numerator: int, denominator: int) -> Any:
        return QQ.dtype(numerator, denominator) if self.domain.is_QQ else self.domain(numerator)

    def coefficient(self, above: Parts, below: Parts | None) -> Any:
        return self.number(*above[0][1:])


class Algebraic(Numbers):
    """A number field, by its primitive element."""

    def __init__(self, domain: Any, minimal: Iterable[Any]) -> None:
        relation = "+".join(f"({n}/{d})*a^{power}" for (power,), n, d in self.parts(minimal))
        super().__init__(domain, f"QQ[a]/({relation})")

    @staticmethod
    def parts(dense: Iterable[Any]) -> Parts:
        return [((k,), int(c.numerator), int(c.denominator)) for k, c in enumerate(reversed(list(dense))) if c]

    def numerator(self, coefficient: Any) -> Parts:
        return self.parts([coefficient.y, coefficient.x] if self.domain.is_QQ_I else coefficient.to_list())

    def coefficient(self, above: Parts, below: Parts | None) -> Any:
        numbers = {power: QQ.dtype(n, d) for (power,), n, d in above}
        if self.domain.is_QQ_I:
            return self.domain(numbers.get(0, QQ.zero), numbers.get(1, QQ.zero))
        return self.domain([numbers.get(power, QQ.zero) for power in range(max(numbers), -1, -1)])


class Fractions(Numbers):
    """Rational functions over ZZ, QQ or GF(p)."""

    def __init__(self, domain: Any) -> None:
        ground = domain.domain
        if not (ground.is_ZZ or ground.is_QQ or ground.is_FiniteField):
            raise UnsupportedError(f"syzygy.sympy does not compute over {domain}")
        self.ground = translate(ground)
        names = ",".join(f"a{index}" for index in range(len(domain.gens)))
        super().__init__(domain, f"{'QQ' if ground.is_ZZ else self.ground.text}({names})")

    def parts(self, polynomial: Any) -> Parts:
        return [(row, *self.ground.numerator(number)[0][1:]) for row, number in polynomial.items()]

    def numerator(self, coefficient: Any) -> Parts:
        return self.parts(getattr(coefficient, "numer", coefficient))

    def denominator(self, coefficient: Any) -> Parts | None:
        below = getattr(coefficient, "denom", None)
        return None if below is None or below.is_one else self.parts(below)

    def coefficient(self, above: Parts, below: Parts | None) -> Any:
        field = self.domain.field
        fraction = above, below or [(field.ring.zero_monom, 1, 1)]
        scale = math.lcm(*(d for parts in fraction for _, _, d in parts))
        numerator, denominator = (
            field.ring.dtype({row: self.ground.number(n * (scale // d), 1) for row, n, d in parts})
            for parts in fraction
        )
        # They are coprime, as `Conversion.terms` promises. Over GF(p), SymPy has a scaling of its own.
        if field.domain.is_FiniteField:
            return field.new(numerator, denominator)
        content = math.gcd(*map(int, numerator.values()), *map(int, denominator.values()))
        unit = field.domain(content if denominator.LC > 0 else -content)
        return field.raw_new(numerator.quo_ground(unit), denominator.quo_ground(unit))


@lru_cache(maxsize=64)
def translate(domain: Any) -> Numbers:
    if domain.is_QQ or domain.is_ZZ:
        return Numbers(domain, "QQ" if domain.is_QQ else "ZZ")
    if domain.is_FiniteField and domain.is_Field:
        return Numbers(domain, f"GF({domain.characteristic()})")
    if domain.is_QQ_I:
        return Algebraic(domain, [1, 0, 1])
    if domain.is_AlgebraicField and domain.dom.is_QQ:
        return Algebraic(domain, domain.mod.to_list())
    if domain.is_FractionField and hasattr(domain, "field"):
        return Fractions(domain)
    raise UnsupportedError(f"syzygy.sympy does not compute over {domain}")

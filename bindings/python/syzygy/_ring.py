"""Polynomial rings and their quotients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from ctypes import c_int64
from itertools import chain
from typing import TYPE_CHECKING, Any

from . import _element, _generators, _grading, _latex, _pickling, _terms
from ._cached import cached_property
from ._calls import call, produce, produce_text
from ._errors import ArgumentError, MismatchError
from ._library import ElementHandle, Handle, ask, count, flags, int64s, size, text

if TYPE_CHECKING:
    from ._element import Polynomial, Scalar
    from ._generators import Ideal, Polynomials
    from ._grading import Degree
    from ._terms import Number


class RingHandle(Handle, free="syz_ring_free"): ...


class Ring:
    """A polynomial ring with a monomial order.

    `coefficients` is a text such as "QQ", "GF(7)", "ZZ", "ZZ/8", "QQ(a,b)" or "QQ[r]/(r^2-2)". The
    variables come largest first. `order` is a text such as "lex", "neggrevlex" or "pot:grevlex(2),lex".
    `weights` has a degree for each variable: an int, or a tuple for several gradings. They do not
    count when rings are compared.

    >>> R = Ring("QQ", "x,y")
    >>> x, y = R.variables
    >>> R("x^2 - 1/2") == R({(2, 0): 1}) - R(1) / 2
    True
    """

    _handle: RingHandle
    _relations: Polynomials | None = None

    def __init__(
        self,
        coefficients: str,
        variables: str | Iterable[str],
        order: str = "grevlex",
        *,
        weights: Sequence[Degree] | None = None,
    ) -> None:
        names = variables if isinstance(variables, str) else ",".join(map(str, variables))
        texts = text(coefficients, "the coefficients"), text(names, "the variables"), text(order, "the order")
        self._handle = produce(RingHandle, "syz_ring_new", *texts)
        if weights is not None:
            rows = _grading.rows(weights, count("syz_ring_variable_count", self._handle), "variable")
            gradings = list(zip(*rows, strict=True))
            arguments = int64s(chain.from_iterable(gradings), "a weight"), size(len(gradings))
            self._handle = produce(RingHandle, "syz_ring_with_weights", self._handle, *arguments)

    @staticmethod
    def _adopt(name: str, *arguments: object) -> Ring:
        ring = object.__new__(Ring)
        ring._handle = produce(RingHandle, name, *arguments)
        return ring

    def quotient(self, ideal: Ideal, *, certify: bool = False) -> Ring:
        """This ring modulo an ideal. The order must be global. Elements are always in normal form."""
        matrix = _generators.as_matrix(ideal, self)
        ring = Ring._adopt("syz_ring_new_quotient", matrix._handle, flags(certify=certify))
        ring._relations = _generators.as_polynomials(matrix)
        return ring

    @cached_property
    def coefficients(self) -> str:
        """The text that names the coefficients."""
        return produce_text("syz_ring_coefficients", self._handle)

    @cached_property
    def order(self) -> str:
        """The text that names the order."""
        return produce_text("syz_ring_order", self._handle)

    @property
    def variables(self) -> tuple[Polynomial, ...]:
        """The variables, largest first."""
        return tuple(map(self, self._variables))

    @property
    def parameters(self) -> tuple[Polynomial, ...]:
        """The names in the coefficients: the i of ZZ[i], the a and b of QQ(a,b), the generators of an extension."""
        return tuple(map(self, self._parameters))

    @cached_property
    def weights(self) -> tuple[Degree, ...] | None:
        """The degree of each variable, if they were declared."""
        gradings, n = count("syz_ring_grading_count", self._handle), len(self._variables)
        if not gradings:
            return None
        weights = (c_int64 * (gradings * n))()
        call("syz_ring_weights", self._handle, weights)
        return tuple(_grading.degree(weights[index::n]) for index in range(n))

    @cached_property
    def _variables(self) -> list[str]:
        return produce_text("syz_ring_variables", self._handle).replace(",", " ").split()

    @cached_property
    def _parameters(self) -> list[str]:
        return produce_text("syz_ring_parameters", self._handle).replace(",", " ").split()

    @cached_property
    def _width(self) -> int:
        return count("syz_ring_variable_count", self._handle) + count("syz_ring_parameter_count", self._handle)

    @cached_property
    def _one(self) -> ElementHandle:
        return self(1)._handle

    @cached_property
    def _grading_count(self) -> int:
        return max(1, count("syz_ring_grading_count", self._handle))

    @cached_property
    def _is_global(self) -> bool:
        return self._relations is not None or all((x + 1).leading_term() == x for x in self.variables)

    def __call__(self, value: Scalar | str | Mapping[tuple[int, ...], Number]) -> Polynomial:
        """The polynomial for a number, a text, a dict as `Polynomial.terms` gives, or a polynomial of another ring.

        The names of another ring must be here too. A residue comes over as its representative in 0..n-1.
        """
        if isinstance(value, _element.Polynomial):
            return value._convert(self)
        if isinstance(value, str):
            handle = produce(ElementHandle, "syz_element_parse", self._handle, text(value, "a polynomial"))
            if count("syz_element_rank", handle) != 1:
                raise MismatchError("the text is a vector, and no polynomial")
            return _element.Polynomial._wrap(self, handle)
        if not isinstance(value, Mapping):
            if not (_terms.is_number(value) or isinstance(value, (float, complex))):
                raise TypeError(f"{type(value).__name__} cannot be made a polynomial")
            value = {(0,) * self._width: value}
        return self._from_terms(value.keys(), [n for number in value.values() for n in _terms.ratio(number)])

    def _from_terms(self, exponents: Any, integers: list[int]) -> Polynomial:
        handle = _terms.write(self._handle, self._width, 1, _terms.Terms([], exponents, integers))
        return _element.Polynomial._wrap(self, handle)

    def _coerce(self, value: Scalar) -> Polynomial:
        """Takes numbers, but converts nothing from another ring."""
        if not isinstance(value, _element.Polynomial):
            if isinstance(value, (str, Mapping)):
                raise TypeError(f"expected a polynomial or a number, not {type(value).__name__}: call the ring on it")
            return self(value)
        if value._ring != self:
            raise MismatchError(f"the rings differ: {value._ring!r} and {self!r}")
        return value

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Ring) and ask("syz_ring_equal", self._handle, other._handle))

    def __hash__(self) -> int:
        return hash(tuple(self._variables))

    def __repr__(self) -> str:
        if self._relations is not None:
            return f"{self._relations.ring!r}.quotient({self._relations})"
        weights = "" if self.weights is None else f", weights={self.weights}"
        return f"Ring({self.coefficients!r}, {','.join(self._variables)!r}, {self.order!r}{weights})"

    def _latex(self) -> str:
        if self._relations is not None:
            return f"{self._relations.ring._latex()}/({_latex.sequence(self._relations)})"
        return f"{_latex.coefficients(self.coefficients)}[{_latex.sequence(self._variables)}]"

    def _repr_latex_(self) -> str | None:
        return _latex.formula(self._latex())

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickling.save_ring(self)


def checked(ring: Ring) -> Ring:
    if not isinstance(ring, Ring):
        raise TypeError(f"expected a Ring, not {type(ring).__name__}")
    return ring


def ring_of(values: Iterable[object]) -> Ring:
    """The ring of the first value that has one."""
    for value in values:
        if isinstance(value, _element.Element):
            return value._ring
    raise ArgumentError("the ring is not known, since there is no polynomial: make a Vector or a Matrix with `ring=`")

"""Pickles. Each calls `load` with a format version, a kind, and plain data or other pickled objects.

Files outlive releases: `load` keeps its name and place, and goes on reading every earlier format.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from . import _basis, _element, _generators, _matrix, _ring, _terms
from ._errors import UnsupportedError
from ._library import count

if TYPE_CHECKING:
    from ._basis import Basis
    from ._element import Element, Vector
    from ._matrix import Matrix
    from ._ring import Ring

FORMAT = 1


def save(kind: str, *data: object) -> tuple[Any, ...]:
    return load, (FORMAT, kind, *data)


def load(version: int, kind: str, *data: Any) -> object:
    if version != FORMAT or kind not in _LOADERS:
        raise UnsupportedError(f"a {kind} in the pickle format {version} needs a later version of Syzygy")
    return _LOADERS[kind](*data)


def save_ring(ring: Ring) -> tuple[Any, ...]:
    if ring._relations is not None:
        return save("quotient", ring._relations)
    return save("ring", ring.coefficients, ",".join(ring._variables), ring.order, ring.weights)


def _pack(element: Element) -> tuple[Any, ...]:
    above, below = element._split()
    return tuple(above._read()), below


def _unpack(ring: Ring, rank: int, packed: tuple[Any, ...]) -> Vector:
    terms, below = packed
    vector = _element.Vector._wrap(ring, _terms.write(ring._handle, ring._width, rank, _terms.Terms(*terms)))
    return vector if below is None else vector * (1 / below)


def save_element(element: Element) -> tuple[Any, ...]:
    if isinstance(element, _element.Polynomial):
        return save("polynomial", element._ring, _pack(element))
    return save("vector", element._ring, count("syz_element_rank", element._handle), _pack(element))


def save_matrix(matrix: Matrix) -> tuple[Any, ...]:
    columns = [_pack(column) for column in matrix.columns()]
    return save("matrix", matrix._ring, matrix.shape[0], columns, matrix._declared_degrees())


def _load_matrix(ring: Ring, rows: int, columns: list[Any], degrees: list[Any] | None) -> Matrix:
    matrix = _matrix.Matrix._assemble(ring, rows, [_unpack(ring, rows, column) for column in columns])
    return matrix if degrees is None else matrix.with_degrees(degrees)


def save_basis(basis: Basis[Any]) -> tuple[Any, ...]:
    if not hasattr(basis, "_source"):
        raise TypeError("a basis of power series cannot be pickled, but its elements can")
    # The elements of a truncated or local basis do not determine it, so that is computed again.
    is_determined = basis._source[1] is None and basis._ring._is_global
    return save("basis", basis._source, basis._is_ideal, basis._matrix if is_determined else None)


def _load_basis(source: Any, is_ideal: bool, elements: Matrix | None) -> Basis[Any]:
    if elements is None:
        return _basis.computed(source, is_ideal)
    return _basis.Basis(elements._ring, is_ideal, _source=source, _matrix=elements)


_LOADERS: dict[str, Callable[..., object]] = {
    "ring": lambda coefficients, variables, order, weights: _ring.Ring(coefficients, variables, order, weights=weights),
    "quotient": lambda relations: relations.ring.quotient(relations),
    "polynomial": lambda ring, packed: _unpack(ring, 1, packed)[0],
    "vector": _unpack,
    "polynomials": lambda items, ring: _generators.Polynomials(items, ring),
    "matrix": _load_matrix,
    "basis": _load_basis,
}

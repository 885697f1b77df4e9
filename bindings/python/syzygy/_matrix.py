"""Matrices, whose columns generate a module."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from ctypes import c_int64
from itertools import chain
from typing import TYPE_CHECKING, Any, overload

from . import _element, _grading, _latex, _pickling, _ring
from ._calls import produce, produce_bool
from ._errors import ArgumentError, MismatchError
from ._library import MatrixHandle, ask, count, int64s, pointers, size

if TYPE_CHECKING:
    from ._element import Element, Polynomial, Scalar, Vector
    from ._grading import Degree
    from ._ring import Ring


class Matrix:
    """An immutable matrix of polynomials, given by its rows. Its columns generate a module.

    It has `+`, `-`, `@`, `*` and `/` by a polynomial, and indices such as `A[0, 1]` and `A[:, 0]`. With
    `ring`, the entries are converted to that ring, and may be texts or all numbers.

    >>> x, y = Ring("QQ", "x,y").variables
    >>> Matrix([[x, y], [0, 1]]) @ Vector([y, -x])
    [0, -x]
    """

    __slots__ = ("_handle", "_ring")
    _handle: MatrixHandle
    _ring: Ring

    def __init__(self, rows: Matrix | Iterable[Iterable[Scalar | str]], ring: Ring | None = None) -> None:
        if isinstance(rows, Matrix):
            ring = _ring.checked(ring or rows._ring)
            matrix = Matrix._assemble(ring, rows.shape[0], [column._convert(ring) for column in rows.columns()])
        else:
            matrix = Matrix.from_columns(rows, ring).transpose()
        self._ring, self._handle = matrix._ring, matrix._handle

    @staticmethod
    def from_columns(
        columns: Iterable[Iterable[Scalar | str]], ring: Ring | None = None, *, rows: int | None = None
    ) -> Matrix:
        """The matrix with these columns. If there may be none, give the ring and the number of rows."""
        lines: list[Any] = list(columns)
        if not all(isinstance(line, Iterable) and not isinstance(line, str) for line in lines):
            raise TypeError("a matrix is made of lists of entries")
        lines = [line if isinstance(line, _element.Vector) else list(line) for line in lines]
        if ring is None:
            ring = _ring.ring_of(chain(lines, chain.from_iterable(lines)))
            vectors = [as_vector(line, ring) for line in lines]
        else:
            vectors = [_element.Vector(line, ring) for line in lines]
        if len(lengths := set(map(len, vectors))) > 1:
            raise MismatchError(f"the lines of the matrix have the different lengths {sorted(lengths)}")
        return Matrix._assemble(ring, max(lengths, default=0) if rows is None else rows, vectors)

    @staticmethod
    def _wrap(ring: Ring, handle: MatrixHandle) -> Matrix:
        matrix = object.__new__(Matrix)
        matrix._ring, matrix._handle = ring, handle
        return matrix

    @staticmethod
    def _produce(ring: Ring, name: str, *arguments: object) -> Matrix:
        return Matrix._wrap(ring, produce(MatrixHandle, name, *arguments))

    @staticmethod
    def _assemble(ring: Ring, rows: int, columns: Sequence[Element]) -> Matrix:
        handles = pointers(column._handle for column in columns)
        return Matrix._produce(ring, "syz_matrix_new", _ring.checked(ring)._handle, size(rows, "rows"), *handles)

    def _apply(self, name: str, *arguments: object) -> Matrix:
        return Matrix._produce(self._ring, name, self._handle, *arguments)

    def _column(self, index: int) -> Vector:
        return _element.Vector._produce(self._ring, "syz_matrix_column", self._handle, size(index))

    @property
    def ring(self) -> Ring:
        """The ring of the entries."""
        return self._ring

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return count("syz_matrix_row_count", self._handle), count("syz_matrix_column_count", self._handle)

    def columns(self) -> list[Vector]:
        """The columns."""
        return [self._column(index) for index in range(self.shape[1])]

    def rows(self) -> list[Vector]:
        """The rows."""
        return self.transpose().columns()

    def transpose(self) -> Matrix:
        """The transpose."""
        return self._apply("syz_matrix_transpose")

    def with_degrees(self, rows: Sequence[Degree]) -> Matrix:
        """The same matrix with a declared degree for each row. Its kernel and resolution then carry degrees too."""
        degrees = _grading.rows(rows, self.shape[0], "row", self._ring._grading_count)
        return self._apply("syz_matrix_with_degrees", int64s(chain.from_iterable(degrees), "a degree"))

    def degrees(self) -> tuple[list[Degree], list[Degree]] | None:
        """The degrees of the rows and of the columns, guessed unless they were declared. None if it is not graded."""
        width = self._ring._grading_count
        arrays = [(c_int64 * (length * width))() for length in self.shape]
        if not produce_bool("syz_matrix_degrees", self._handle, *arrays):
            return None
        rows, columns = ([_grading.degree(a[i : i + width]) for i in range(0, len(a), width)] for a in arrays)
        return rows, columns

    def _has_declared_grading(self) -> bool:
        return self._ring.weights is not None or self._declared_degrees() is not None

    def _declared_degrees(self) -> list[Degree] | None:
        """Those of the rows, unless all are 0. The colon by the zero ideal is the free module, which keeps them."""
        free = self._apply("syz_colon", Matrix._assemble(self._ring, 1, [])._handle, 0)
        rows = (free.degrees() or [[]])[0]
        return rows if any(any(row) if isinstance(row, tuple) else row for row in rows) else None

    @overload
    def __getitem__(self, index: tuple[int, int]) -> Polynomial: ...
    @overload
    def __getitem__(self, index: tuple[int, slice] | tuple[slice, int]) -> Vector: ...
    @overload
    def __getitem__(self, index: tuple[slice, slice]) -> Matrix: ...
    def __getitem__(self, index: tuple[int | slice, int | slice]) -> Polynomial | Vector | Matrix:
        if not (isinstance(index, tuple) and len(index) == 2):
            raise TypeError("a matrix takes two indices, as in A[i, j] or A[:, j]; see also columns() and rows()")
        (row, column), (height, width) = index, self.shape
        if not isinstance(column, slice):
            return self._column(_element.checked_index(column, width))[row]
        chosen = [self._column(j) for j in range(width)[column]]
        if isinstance(row, slice):
            return Matrix._assemble(self._ring, len(range(height)[row]), [vector[row] for vector in chosen])
        row = _element.checked_index(row, height)
        return _element.Vector([vector[row] for vector in chosen], self._ring)

    def __add__(self, other: Matrix) -> Matrix:
        return self._apply("syz_matrix_add", other._handle) if isinstance(other, Matrix) else NotImplemented

    def __sub__(self, other: Matrix) -> Matrix:
        return self._apply("syz_matrix_subtract", other._handle) if isinstance(other, Matrix) else NotImplemented

    def __neg__(self) -> Matrix:
        return self * -1

    def __mul__(self, factor: Scalar) -> Matrix:
        if isinstance(factor, (Matrix, _element.Vector)):
            raise TypeError("a product of matrices is written with @, not with *")
        if not _element.is_scalar(factor):
            return NotImplemented
        return self._apply("syz_matrix_scale", self._ring._coerce(factor)._handle)

    def __rmul__(self, factor: Scalar) -> Matrix:
        return self.__mul__(factor)

    def __truediv__(self, divisor: Scalar) -> Matrix:
        return Matrix._assemble(self._ring, self.shape[0], [column / divisor for column in self.columns()])

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Vector) -> Vector: ...
    def __matmul__(self, other: Matrix | Vector) -> Matrix | Vector:
        if isinstance(other, _element.Vector):
            return _element.Vector._produce(self._ring, "syz_matrix_apply", self._handle, other._handle)
        return self._apply("syz_matrix_multiply", other._handle) if isinstance(other, Matrix) else NotImplemented

    def __bool__(self) -> bool:
        return any(self._column(index) for index in range(self.shape[1]))

    def __eq__(self, other: object) -> bool:
        return ask("syz_matrix_equal", self._handle, other._handle) if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.columns()))

    def __repr__(self) -> str:
        return f"Matrix({self.rows()})" if all(self.shape) else "<empty {} x {} matrix>".format(*self.shape)

    def _repr_latex_(self) -> str | None:
        return _latex.formula(_latex.matrix(self.rows())) if all(self.shape) else None

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickling.save_matrix(self)


def as_vector(value: Scalar | Iterable[Scalar], ring: Ring) -> Vector:
    """A vector, a list of entries, or one polynomial. Nothing is converted from another ring."""
    if isinstance(value, _element.Vector):
        return value
    if isinstance(value, Matrix):
        raise ArgumentError("expected a vector, not a matrix: take a column, as in A[:, 0]")
    if isinstance(value, Iterable) and not isinstance(value, str):
        return _element.Vector([ring._coerce(entry) for entry in value], ring)
    return _element.Vector._wrap(ring, ring._coerce(value)._handle)

"""Modules by generators and relations. A matrix stands for its cokernel: R^r modulo its columns."""

from ctypes import byref
from typing import NamedTuple

from ._calls import call
from ._generators import Generators, Polynomials, as_matrix, as_polynomials
from ._library import MatrixHandle, flags, size
from ._matrix import Matrix


class Presentation(NamedTuple):
    """A module as the cokernel of `relations`. Column i of `generators` is what row i of those stands for."""

    generators: Matrix
    relations: Matrix


def _present(name: str, certify: bool, first: Generators, *others: Generators) -> Presentation:
    a, results = as_matrix(first), (MatrixHandle(), MatrixHandle())
    handles = [as_matrix(other, a.ring)._handle for other in others]
    call(name, a._handle, *handles, flags(certify=certify), *map(byref, results))
    return Presentation(*(Matrix._wrap(a.ring, handle) for handle in results))


def minimal_presentation(matrix: Generators, *, certify: bool = False) -> Presentation:
    """The cokernel, with the fewest rows and columns if it is graded or the order is local, and else without units."""
    return _present("syz_minimal_presentation", certify, matrix)


def homology(a: Generators, b: Generators, *, certify: bool = False) -> Presentation:
    """The kernel of a modulo the columns of b, where a @ b is zero."""
    return _present("syz_homology", certify, a, b)


def hom(a: Generators, b: Generators, *, certify: bool = False) -> Presentation:
    """The homomorphisms from the cokernel of a to that of b.

    Each generator lists the images of the unit vectors, one after another.
    """
    return _present("syz_hom", certify, a, b)


def _derived(name: str, a: Generators, b: Generators, index: int, certify: bool) -> Matrix:
    first = as_matrix(a)
    return first._apply(name, as_matrix(b, first.ring)._handle, size(index, "the index"), flags(certify=certify))


def ext(a: Generators, b: Generators, index: int, *, certify: bool = False) -> Matrix:
    """A matrix whose cokernel is Ext of the cokernels of a and b."""
    return _derived("syz_ext", a, b, index, certify)


def tor(a: Generators, b: Generators, index: int, *, certify: bool = False) -> Matrix:
    """A matrix whose cokernel is Tor of the cokernels of a and b: their tensor product for the index 0."""
    return _derived("syz_tor", a, b, index, certify)


def annihilator(matrix: Generators, *, canonical: bool = False, certify: bool = False) -> Polynomials:
    """Generators of the ideal that takes the cokernel to zero."""
    return as_polynomials(as_matrix(matrix)._apply("syz_annihilator", flags(canonical, certify)))


def fitting_ideal(matrix: Generators, index: int, *, canonical: bool = False, certify: bool = False) -> Polynomials:
    """Generators of the ideal of the minors whose size is the number of rows less the index."""
    arguments = size(index, "the index"), flags(canonical, certify)
    return as_polynomials(as_matrix(matrix)._apply("syz_fitting_ideal", *arguments))

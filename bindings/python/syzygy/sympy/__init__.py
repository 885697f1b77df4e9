"""Syzygy for SymPy's expressions and matrices. SymPy must be installed."""

from ._expressions import from_sympy, to_sympy
from ._linear import kernel, solve
from ._systems import groebner, solve_poly_system

__all__ = ["from_sympy", "groebner", "kernel", "solve", "solve_poly_system", "to_sympy"]

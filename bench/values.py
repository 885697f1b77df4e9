"""Evaluates printed polynomials at a point of a prime field, so that no check relies on the library's arithmetic."""

import hashlib
import re
import sys
from typing import Any

from problem import Column, Problem

from flint import fmpz_mod_ctx, fmpz_mod_mat  # type: ignore[import-not-found, unused-ignore]

sys.set_int_max_str_digits(0)

Residue = Any
LARGE_PRIME = 2**89 + 29
TOKEN = re.compile(r"\d+|[^\W\d]\w*|\S")
TERM = re.compile(r"([+-]?)(?:(\d+)(?:/(\d+))?\*?)?([^+-]*)")


class Values:
    """One pseudo-random point, modulo the characteristic or else a large prime."""

    def __init__(self, problem: Problem, point: int = 0) -> None:
        names = re.findall(r"[^\W\d]\w*", f"{problem.coefficients[2:]},{problem.variables}")
        self.field = fmpz_mod_ctx(problem.characteristic or LARGE_PRIME)
        self.symbols = {n: self.field(int(hashlib.sha256(f"{point} {n}".encode()).hexdigest(), 16)) for n in names}
        self.monomials: dict[str, Residue] = {}

    def expression(self, text: str) -> Residue:
        """Reads + - * / ^ and parentheses."""
        tokens = ["", *reversed(TOKEN.findall(text))]

        def total() -> Residue:
            value = product()
            while tokens[-1] in ("+", "-"):
                value = value + product() if tokens.pop() == "+" else value - product()
            return value

        def product() -> Residue:
            value = power()
            while tokens[-1] in ("*", "/"):
                value = value * power() if tokens.pop() == "*" else value / power()
            return value

        def power() -> Residue:
            token = tokens.pop()
            if token in ("+", "-"):
                return power() if token == "+" else -power()
            value = total() if token == "(" else self.field(int(token)) if token.isdigit() else self.symbols[token]
            if token == "(" and tokens.pop() != ")":
                raise ValueError(f"unbalanced parenthesis in {text[:60]}")
            if tokens[-1] == "^":
                tokens.pop()
                value = value ** int(tokens.pop())
            return value

        value = total()
        if tokens != [""]:
            raise ValueError(f"cannot read {text[:60]}")
        return value

    def of(self, text: str) -> int:
        text = text.strip()
        if text == "0":
            return 0
        if "(" in text:
            return int(self.expression(text))
        total = self.field(0)
        for sign, numerator, denominator, monomial in TERM.findall(text)[:-1]:
            if monomial not in self.monomials:
                self.monomials[monomial] = self.expression(monomial or "1")
            term = self.monomials[monomial] * int(sign + (numerator or "1"))
            total += term / self.field(int(denominator)) if denominator else term
        return int(total)

    def matrix(self, rows: int, columns: list[Column]) -> Any:
        entries = [self.of(text) for column in columns for text in column]
        return fmpz_mod_mat(len(columns), rows, entries, self.field).transpose()


def fingerprint(problem: Problem, columns: list[Column]) -> str:
    """Identifies a set of columns, whatever their order."""
    points = (Values(problem, point) for point in (0, 1))
    table = [sorted([str(values.of(text)) for text in column] for column in columns) for values in points]
    return hashlib.sha256(repr(table).encode()).hexdigest()[:16]

"""Evaluates printed polynomials at a point of a prime field, so that no check relies on the library's arithmetic."""

import hashlib
import operator
import re
import sys
from typing import Any

from problem import EXTENSION, Column, Problem

from flint import fmpz_mod_ctx, fmpz_mod_mat, fmpz_mod_mpoly_ctx  # type: ignore[import-not-found, unused-ignore]

sys.set_int_max_str_digits(0)

Residue = Any
LARGE_PRIME = 2**89 + 29  # 1 mod 4, so that ZZ[i] maps into its field
# In a smaller field, a polynomial vanishes at a random point too often.
LEAST_MODULUS = 30000
TOKEN = re.compile(r"\d+|[^\W\d]\w*|\S")
TERM = re.compile(r"([+-]?)(?:(\d+)(?:/(\d+))?\*?)?([^+-]*)")


class Values:
    """One pseudo-random point, modulo the characteristic or else a large prime.

    Under a modulus too small for that, over ZZ/n and over an extension, polynomials are kept whole.
    """

    def __init__(self, problem: Problem, point: int = 0) -> None:
        names = re.findall(r"[^\W\d]\w*", f"{problem.coefficients[2:]},{problem.variables}")
        modulus = problem.modulus or problem.characteristic or LARGE_PRIME
        self.integral = problem.coefficients.startswith("ZZ")
        extension = EXTENSION.search(problem.coefficients)
        self.pointwise = not problem.modulus and not extension and modulus >= LEAST_MODULUS
        if self.pointwise:
            self.number = fmpz_mod_ctx(modulus)
            self.symbols = {n: self.number(int(hashlib.sha256(f"{point} {n}".encode()).hexdigest(), 16)) for n in names}
            if problem.coefficients == "ZZ[i]":
                self.symbols["i"] = self.number(-1).sqrt()
        else:
            ring = fmpz_mod_mpoly_ctx.get([f"v{i}" for i in range(len(names))], modulus)
            self.number, self.symbols = ring.constant, dict(zip(names, ring.gens()))
        self.zero = self.number(0)
        self.monomials: dict[str, Residue] = {}
        self.relation = self.expression(extension[2]) if extension else None

    def reduced(self, value: Residue) -> Residue:
        return value if self.relation is None else value % self.relation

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
            value = total() if token == "(" else self.number(int(token)) if token.isdigit() else self.symbols[token]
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

    def of(self, text: str) -> Residue:
        text = text.replace(" ", "")
        if text == "0":
            return self.zero
        if self.integral and "/" in text:
            raise ValueError(f"a fraction over the integers: {text[:60]}")
        if "(" in text or len(text) < 1000:
            return self.reduced(self.expression(text))
        # A long text is a plain sum of terms, whose monomials recur.
        total = self.zero
        for sign, numerator, denominator, monomial in TERM.findall(text)[:-1]:
            if monomial not in self.monomials:
                self.monomials[monomial] = self.expression(monomial or "1")
            term = self.monomials[monomial] * int(sign + (numerator or "1"))
            total += term / self.number(int(denominator)) if denominator else term
        return self.reduced(total)

    def columns(self, columns: list[Column]) -> list[list[Residue]]:
        return [[self.of(text) for text in column] for column in columns]

    def product(self, left: list[list[Residue]], right: list[list[Residue]]) -> list[list[Residue]]:
        """Of two matrices, each a list of columns."""
        if any(len(column) != len(left) for column in right):
            raise ValueError(f"a vector's rank is not {len(left)}, the number of columns")
        if self.pointwise and right:
            return list((fmpz_mod_mat(right, self.number) * fmpz_mod_mat(left, self.number)).tolist())
        rows = list(zip(*left))
        return [[self.reduced(sum(map(operator.mul, row, column), self.zero)) for row in rows] for column in right]

    def rank(self, columns: list[list[Residue]]) -> int:
        """Only where the values are pointwise."""
        return int(fmpz_mod_mat(columns, self.number).rank()) if columns else 0


def fingerprint(problem: Problem, columns: list[Column]) -> str:
    """Identifies a set of columns, whatever their order."""
    points = (Values(problem, point) for point in (0, 1))
    table = [sorted([str(values.of(text)) for text in column] for column in columns) for values in points]
    return hashlib.sha256(repr(table).encode()).hexdigest()[:16]

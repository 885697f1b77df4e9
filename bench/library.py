"""The C interface, through ctypes. Handles live until the process ends."""

import ctypes as c
import os
from typing import Any

from isolated import Failure
from problem import Column, Problem

CANONICAL, CERTIFY, PARTICULAR_ONLY, BASIS_ONLY, COKERNEL = 1, 2, 4, 8, 16
STATUS = ["OK", "ARGUMENT", "PARSE", "MISMATCH", "UNSUPPORTED", "LIMIT", "CANCELLED", "TIMEOUT", "MEMORY", "INTERNAL"]

Handle = c.c_void_p


def is_timeout(failure: Failure) -> bool:
    return str(failure).startswith("SYZ_ERROR_TIMEOUT")


class Library:
    """One context of the library that $SYZYGY_LIBRARY names. A call that fails raises Failure."""

    def __init__(self, threads: int = 1, limit: float = 0) -> None:
        self.dll = c.CDLL(os.path.abspath(os.environ.get("SYZYGY_LIBRARY", "target/release/libsyzygy.so")))
        self.context = Handle(self.ask(Handle, "context_new"))
        self.do("context_set_threads", c.c_size_t(threads))
        self.do("context_set_time_limit", c.c_double(limit))

    def ask(self, result: Any, name: str, *arguments: object) -> Any:
        """Calls a function that cannot fail."""
        function = getattr(self.dll, "syz_" + name)
        function.restype = result
        return function(*arguments)

    def do(self, name: str, *arguments: object) -> None:
        encoded = (a.encode() if isinstance(a, str) else a for a in arguments)
        if status := self.ask(c.c_int32, name, self.context, *encoded):
            raise Failure(f"SYZ_ERROR_{STATUS[status]}: {self.ask(c.c_char_p, 'context_error', self.context).decode()}")

    def make(self, name: str, *arguments: object) -> Handle:
        out = Handle()
        self.do(name, *arguments, c.byref(out))
        return out

    def number(self, name: str, *arguments: object, kind: Any = c.c_int64) -> int:
        out = kind()
        self.do(name, *arguments, c.byref(out))
        return int(out.value)

    def ring(self, problem: Problem) -> Handle:
        ring = self.make("ring_new", problem.coefficients, problem.variables, problem.order)
        return self.make("ring_new_quotient", self.matrix(ring, problem.relations), 0) if problem.relations else ring

    def element(self, ring: Handle, column: Column) -> Handle:
        return self.make("element_parse", ring, f"[{', '.join(column)}]")

    def matrix(self, ring: Handle, columns: list[Column]) -> Handle:
        handles = (Handle * len(columns))(*(self.element(ring, column) for column in columns))
        return self.make("matrix_new", ring, c.c_size_t(len(columns[0])), handles, c.c_size_t(len(columns)))

    def column(self, element: Handle) -> Column:
        pointer = self.make("element_to_string", element)
        text = c.string_at(pointer).decode().strip("[]")
        self.ask(None, "string_free", pointer)
        return text.split(",") if text else []

    def elements(self, matrix: Handle) -> list[Handle]:
        count = self.ask(c.c_size_t, "matrix_column_count", matrix)
        return [self.make("matrix_column", matrix, c.c_size_t(j)) for j in range(count)]

    def columns(self, matrix: Handle) -> list[Column]:
        return [self.column(element) for element in self.elements(matrix)]

    def maps(self, resolution: Handle) -> list[Handle]:
        count = self.ask(c.c_size_t, "resolution_length", resolution)
        return [self.make("resolution_map", resolution, c.c_size_t(i)) for i in range(count)]

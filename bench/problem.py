"""A problem in plain text, as the library and each peer receive it."""

import re
from dataclasses import dataclass, field

Column = list[str]
# The generator and the minimal polynomial of a simple algebraic extension.
EXTENSION = re.compile(r"\[(\w+)\]/\((.*)\)")


@dataclass(frozen=True)
class Problem:
    task: str
    coefficients: str
    variables: str
    order: str
    columns: list[Column]
    target: Column = field(default_factory=list)
    other: list[Column] = field(default_factory=list)
    relations: list[Column] = field(default_factory=list)
    eliminate: str = ""
    flags: int = 0
    homogeneous: bool = False
    repeat: int = 1
    index: int | None = None
    length: int = 0

    @property
    def rows(self) -> int:
        return len(self.columns[0])

    @property
    def characteristic(self) -> int:
        """The p of GF(p), and otherwise 0."""
        match = re.match(r"GF\((\d+)\)", self.coefficients)
        return int(match[1]) if match else 0

    @property
    def modulus(self) -> int:
        """The n of ZZ/n, and otherwise 0."""
        match = re.match(r"ZZ/(\d+)", self.coefficients)
        return int(match[1]) if match else 0

    def file(self) -> str:
        """The input for the command `syzygy`."""

        def listed(columns: list[Column]) -> str:
            return ", ".join(column[0] if len(column) == 1 else f"[{', '.join(column)}]" for column in columns)

        values = {
            "task": self.task,
            "coefficients": self.coefficients,
            "variables": self.variables,
            "order": self.order,
            "relations": listed(self.relations),
            "generators": listed(self.columns),
            "target": listed([self.target]) if self.target else "",
            "other": listed(self.other),
            "eliminate": self.eliminate,
            "index": "" if self.index is None else str(self.index),
            "length": str(self.length or ""),
        }
        return "".join(f"{key}: {value}\n" for key, value in values.items() if value)

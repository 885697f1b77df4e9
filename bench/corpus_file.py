"""Reads a corpus: one problem on each line, as JSON. docs/performance.md describes the format."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from library import CERTIFY
from problem import EXTENSION, Problem

TASKS = ("basis", "leading", "kernel", "lift", "eliminate", "saturate", "zeros", "resolution", "primes")
OPERANDS = {"lift": "target", "eliminate": "eliminated", "saturate": "other"}
# These run only when they are named.
SLOW_GROUPS = ("large", "open")
GROUPS = (
    *("ideals", "modules", "elimination", "zeros", "local", "parameters", "integers", "fields"),
    *("resolutions", "primes", *SLOW_GROUPS),
)


@dataclass(frozen=True)
class Entry:
    name: str
    problem: Problem
    peer: str | None
    # The peer's time when the corpus was made.
    seconds: float | None
    answer: object
    large: bool

    @property
    def group(self) -> str:
        problem = self.problem
        kinds = {
            "open": not self.peer,
            "large": self.large,
            "resolutions": problem.task == "resolution",
            "primes": problem.task == "primes",
            "fields": EXTENSION.search(problem.coefficients) or problem.characteristic > 2**63,
            "local": "neg" in problem.order,
            "parameters": re.search(r"\([a-z]", problem.coefficients),
            "integers": problem.coefficients.startswith("ZZ"),
            "modules": problem.task in ("kernel", "lift") or problem.rows > 1,
            "zeros": problem.task == "zeros",
            "elimination": problem.task != "basis" or problem.order == "lex",
            "ideals": True,
        }
        return next(name for name, fits in kinds.items() if fits)

    @property
    def lack(self) -> str | None:
        """What it would need to take this problem."""
        if self.problem.task not in TASKS:
            return f"the task {self.problem.task}"
        return "fingerprints over algebraic extensions" if EXTENSION.search(self.problem.coefficients) else None


def _entry(line: dict[str, Any]) -> Entry:
    problem = Problem(
        line["task"],
        line["coefficients"],
        line["variables"],
        line["order"],
        line["columns"],
        target=line.get("target", []),
        other=line.get("other", []),
        eliminate=line.get("eliminated", ""),
        flags=CERTIFY if line.get("certify") else 0,
    )
    if not problem.columns:
        raise ValueError("there are no columns")
    if problem.task in OPERANDS and not line.get(OPERANDS[problem.task]):
        raise KeyError(OPERANDS[problem.task])
    large = bool(line.get("large"))
    return Entry(line["name"], problem, line.get("peer"), line.get("seconds"), line.get("answer"), large)


def read(path: Path) -> list[Entry]:
    """Raises ValueError, which names the line."""
    entries = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        try:
            if line.strip():
                entries.append(_entry(json.loads(line)))
        except (KeyError, TypeError, ValueError) as error:
            reason = f"the key {error} is missing" if isinstance(error, KeyError) else error
            raise ValueError(f"line {number}: {reason}") from None
    return entries

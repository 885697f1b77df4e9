"""The state of a long call, and the bar that shows it."""

import ctypes
import shutil
import sys
from dataclasses import dataclass

PHASES = ("arithmetic", "pairs", "matrix", "reconstruction", "check", "conversion", "roots", "resolution")


@dataclass(frozen=True)
class Progress:
    """What a long call is doing. Later versions may add fields and phases."""

    seconds: float
    """The time since the call's first report."""
    phase: str
    """Such as "pairs", "matrix", "reconstruction" or "check"."""
    degree: int
    """The degree being worked on."""
    pairs: int
    """Pairs that are still to be reduced."""
    rows: int
    """Rows of the latest matrix."""
    columns: int
    """Columns of the latest matrix."""
    primes: int
    """Primes used so far."""
    level: int
    """The map of a resolution that is being worked on, counted from 1."""


class State(ctypes.Structure):
    """`syz_progress`."""

    _fields_ = (
        ("phase", ctypes.c_int32),
        ("degree", ctypes.c_int64),
        *((name, ctypes.c_size_t) for name in ("pairs", "rows", "columns", "primes", "level")),
    )

    def read(self, seconds: float) -> Progress:
        phase = PHASES[self.phase] if self.phase < len(PHASES) else "work"
        return Progress(seconds, phase, self.degree, self.pairs, self.rows, self.columns, self.primes, self.level)


def is_watched() -> bool:
    """Whether stderr is a terminal or a notebook."""
    return sys.stderr is not None and (sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel"))


class Bar:
    """One line on stderr, after a second. The work that is left is not known, so the bar sweeps."""

    def __init__(self) -> None:
        self.width = 0
        self.next_time = 1.0

    def __call__(self, state: Progress) -> None:
        if state.seconds < self.next_time:
            return
        self.next_time = state.seconds + 0.2
        counts = {"level": state.level, "degree": state.degree, "pairs": state.pairs, "primes": state.primes}
        parts = [state.phase, *(f"{name} {number}" for name, number in counts.items() if number)]
        if state.rows:
            parts.append(f"{state.rows} x {state.columns}")
        sweep = " " * abs(int(state.seconds * 5) % 14 - 7) + "==="
        line = f"[{sweep:10}] {state.seconds:.0f} s: {', '.join(parts)}"[: shutil.get_terminal_size().columns - 1]
        self.width = max(self.width, len(line))
        print(f"\r{line:{self.width}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.width:
            print(f"\r{'':{self.width}}\r", end="", file=sys.stderr, flush=True)

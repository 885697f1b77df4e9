"""What a run of the benchmark finds."""

import json
import statistics
from dataclasses import asdict, dataclass
from pathlib import Path


@dataclass(frozen=True)
class Timing:
    seconds: float
    # The peak of the whole process.
    mebibytes: float | None = None
    # Otherwise `seconds` is the limit at which it was stopped.
    finished: bool = True
    # Of the library's answer: the number of columns, and a hash of the text.
    size: int | None = None
    digest: str | None = None


@dataclass
class Row:
    group: str
    name: str
    ours: Timing | None = None
    rival: str | None = None
    theirs: Timing | None = None
    failure: str | None = None

    @property
    def ratio(self) -> float | None:
        """Above 1, the library is faster."""
        if self.failure or not (self.ours and self.theirs) or not (self.ours.finished or self.theirs.finished):
            return None
        return self.theirs.seconds / self.ours.seconds


@dataclass
class Results:
    setting: dict[str, str]
    rows: list[Row]

    def groups(self) -> dict[str, list[Row]]:
        return {row.group: [other for other in self.rows if other.group == row.group] for row in self.rows}

    def json(self) -> str:
        rows = [{**asdict(row), "ratio": row.ratio} for row in self.rows]
        means = {group: mean(members) for group, members in self.groups().items()}
        return json.dumps({"setting": self.setting, "rows": rows, "geometric_means": means}, indent=1) + "\n"


def read_rows(path: Path) -> list[Row]:
    rows = []
    for row in json.loads(path.read_text())["rows"]:
        ours, theirs = (Timing(**row[side]) if row[side] else None for side in ("ours", "theirs"))
        rows.append(Row(row["group"], row["name"], ours, row["rival"], theirs, row["failure"]))
    return rows


def mean(rows: list[Row]) -> float | None:
    """The geometric mean. There is none if the library failed or was stopped, since that would flatter it."""
    ratios = [row.ratio for row in rows if row.ratio]
    complete = all(row.ours and row.ours.finished and not row.failure for row in rows)
    return statistics.geometric_mean(ratios) if ratios and complete else None


def figure(value: float, digits: int = 3) -> str:
    """That many significant digits, without an exponent."""
    exponent = int(f"{value:.{digits - 1}e}".split("e")[1])
    return f"{value:,.{max(0, digits - 1 - exponent)}f}"


def ratio_text(row: Row) -> str:
    if not (row.ratio and row.ours and row.theirs):
        return ""
    bound = "> " if not row.theirs.finished else "< " if not row.ours.finished else ""
    return f"{bound}{figure(row.ratio)}×"

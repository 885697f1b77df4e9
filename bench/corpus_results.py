"""What a run of a corpus finds, and how it is scored."""

import json
import statistics
from dataclasses import asdict, dataclass, field
from pathlib import Path

from corpus_file import GROUPS

# Seconds added to both sides of a ratio, since the peers' clocks are no finer.
FLOOR = 0.01
LOSS, CLIFF = 2 / 3, 1 / 10
# The mean is over the problems that take the peer this many seconds.
SUBSTANTIAL = 0.05
MEMORY_MIB = 2048


@dataclass(frozen=True)
class Outcome:
    group: str
    name: str
    task: str
    peer: str | None
    peer_seconds: float | None
    in_mean: bool
    # None after a failure.
    seconds: float | None = None
    mebibytes: float | None = None
    failure: str | None = None

    @property
    def ratio(self) -> float:
        """Above 1, the library is faster. It is 0 after a failure, or without a peer."""
        if self.seconds is None or self.peer_seconds is None:
            return 0
        return (self.peer_seconds + FLOOR) / (self.seconds + FLOOR)


@dataclass(frozen=True)
class Score:
    problems: int
    mean: float | None
    losses: int
    cliffs: int
    failures: int
    # Among the problems that did not fail.
    worst: float | None


def score(outcomes: list[Outcome]) -> Score:
    def lead(outcome: Outcome) -> float:
        if outcome.seconds is None or outcome.peer_seconds is None:
            return 0.01
        return max(outcome.peer_seconds / (outcome.seconds + 0.001), 0.01)

    leads, ratios = [lead(o) for o in outcomes if o.in_mean], [o.ratio for o in outcomes]
    return Score(
        problems=len(outcomes),
        mean=statistics.geometric_mean(leads) if leads else None,
        losses=sum(ratio < LOSS for ratio in ratios),
        cliffs=sum(ratio < CLIFF for ratio in ratios),
        failures=ratios.count(0),
        worst=min(filter(None, ratios), default=None),
    )


@dataclass
class Report:
    setting: dict[str, str]
    outcomes: list[Outcome] = field(default_factory=list)
    # The number of problems left out, for each reason.
    skipped: dict[str, int] = field(default_factory=dict)

    def groups(self) -> dict[str, list[Outcome]]:
        """The problems that have a peer."""
        groups = {group: [o for o in self.outcomes if o.group == group and o.peer] for group in GROUPS}
        return {group: outcomes for group, outcomes in groups.items() if outcomes}

    def json(self) -> str:
        scores = {group: asdict(score(outcomes)) for group, outcomes in self.groups().items()}
        return json.dumps({**asdict(self), "scores": scores}, indent=1) + "\n"


def read_report(path: Path) -> Report:
    """Raises ValueError if the file holds something else."""
    try:
        saved = json.loads(path.read_text(encoding="utf-8"))
        return Report(saved["setting"], [Outcome(**outcome) for outcome in saved["outcomes"]], saved["skipped"])
    except (KeyError, TypeError, ValueError):
        raise ValueError("these are not the saved results of a corpus") from None

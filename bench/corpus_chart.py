"""The ratios of a corpus as an SVG chart: a row for each group, and a dot for each problem."""

from html import escape

from corpus_results import LOSS, Outcome, Report
from drawing import TOP, Axis, page, text
from results import figure

# Failures have no ratio, so they get a column of their own, left of the axis.
FAILED, LEFT, RIGHT, ROW = 140, 210, 780, 56
LEGEND = {"failed": "failed", "loss": "loss", "close": "slower, within 1.5 times", "win": "faster"}


def _mark(kind: str, x: float, y: float, title: str) -> str:
    label = f"<title>{escape(title)}</title>"
    if kind == "failed":
        return f'<path class="failed" d="M{x - 3:.1f} {y - 3:.1f}l6 6m0 -6l-6 6">{label}</path>'
    return f'<circle class="{kind}" cx="{x:.1f}" cy="{y:.1f}" r="3">{label}</circle>'


def _spread(index: int, step: float) -> float:
    """Multiples of an irrational step fill -1/2 to 1/2 evenly, which keeps neighbours apart."""
    return (0.5 + index * step) % 1 - 0.5


def _row(outcomes: list[Outcome], axis: Axis, middle: int) -> list[str]:
    marks = []
    for index, outcome in enumerate(sorted(outcomes, key=lambda outcome: outcome.ratio)):
        ratio, y = outcome.ratio, middle + (ROW - 22) * _spread(index, 0.618034)
        if ratio:
            kind = "loss" if ratio < LOSS else "close" if ratio < 1 else "win"
            marks.append(_mark(kind, axis.place(ratio), y, f"{outcome.name}: {figure(ratio, 2)}×"))
        else:
            marks.append(_mark("failed", FAILED + 48 * _spread(index, 0.141421), y, f"{outcome.name}: failed"))
    return marks


def svg(report: Report) -> str:
    axis = Axis.spanning([outcome.ratio for outcome in report.outcomes if outcome.ratio], LEFT, RIGHT)
    y, marks = TOP - 12, [text(FAILED, TOP - 18, "failed", "middle")]
    for group, outcomes in report.groups().items():
        marks.append(text(16, y + ROW // 2 + 4, group, kind="head"))
        marks += _row(outcomes, axis, y + ROW // 2)
        y += ROW
        marks.append(f'<line class="grid" x1="16" x2="{RIGHT}" y1="{y}" y2="{y}"/>')
    x = 20
    for kind, words in LEGEND.items():
        marks += [_mark(kind, x, y + 38, words), text(x + 9, y + 42, words)]
        x += 36 + 6 * len(words)
    marks.append(text(RIGHT, y + 42, "10 ms is added to both times.", "end"))
    return page(y + 56, [*axis.grid(y + 16), *marks])

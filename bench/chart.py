"""The ratios beside the peers as an SVG chart: bars from 1×, on a logarithmic axis."""

import math
from html import escape

from results import Results, figure, mean, ratio_text
from table import SIDES

WIDTH, LEFT, RIGHT, TOP, LINE = 820, 270, 750, 64, 19
# The chart has its own background, so it stays readable when the page's theme is not the system's.
STYLE = """
text { font: 12px system-ui, sans-serif; fill: #1f2328 } .head { font-weight: 600 } .page { fill: #fff }
.grid { stroke: #d8dee4 } .even { stroke: #59636e } .win { fill: #0969da } .loss { fill: #bc4c00 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .page { fill: #0d1117 }
  .grid { stroke: #30363d } .even { stroke: #9198a1 } .win { fill: #4493f8 } .loss { fill: #f0883e }
}"""
TITLE = "Speed beside the fastest peer, on one thread. Left of 1×, Syzygy is slower."


def _text(x: float, y: float, text: str, anchor: str = "start", kind: str = "plain") -> str:
    return f'<text class="{kind}" x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'


def svg(results: Results) -> str:
    groups = {group: [row for row in rows if row.rival] for group, rows in results.groups().items()}
    groups = {group: rows for group, rows in groups.items() if rows and group not in SIDES}
    powers = [math.log10(row.ratio) for rows in groups.values() for row in rows if row.ratio]
    least, most = math.floor(min([0, *powers])), math.ceil(max([1, *powers]))

    def place(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(ratio) - least) / (most - least)

    y, marks = TOP, []
    for group, rows in groups.items():
        average = mean(rows)
        marks.append(_text(16, y, f"{group}: geometric mean {figure(average)}×" if average else group, kind="head"))
        for row in rows:
            y += LINE
            start, end = sorted((place(1), place(row.ratio or 1)))
            kind = "loss" if (row.ratio or 1) < 1 else "win"
            marks += [
                _text(28, y, row.name),
                f'<rect class="{kind}" x="{start:.1f}" y="{y - 10}" width="{end - start:.1f}" height="12" rx="1"/>',
                _text(end + 6, y, ratio_text(row) or ("failed" if row.failure else "neither finished")),
            ]
        y += LINE + 8
    grid = []
    for power in range(least, most + 1):
        x, kind = place(10.0**power), "grid" if power else "even"
        grid.append(f'<line class="{kind}" x1="{x:.1f}" x2="{x:.1f}" y1="{TOP - 12}" y2="{y - 16}"/>')
        grid += [_text(x, at, f"{10.0**power:,g}×", "middle") for at in (TOP - 18, y)]
    size = f'width="{WIDTH}" height="{y + 14}"'
    head = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {y + 14}" role="img">',
        f"<title>{TITLE}</title><style>{STYLE}</style>",
        f'<rect class="page" {size} rx="6"/>',
        _text(16, 22, TITLE, kind="head"),
    ]
    return "\n".join([*head, *grid, *marks, "</svg>\n"])

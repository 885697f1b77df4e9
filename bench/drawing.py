"""What the SVG charts share: the page, its colours and a logarithmic axis of ratios."""

import math
from dataclasses import dataclass
from html import escape

WIDTH, TOP = 820, 64
# The chart has its own background, so it stays readable when the page's theme is not the system's.
STYLE = """
text { font: 12px system-ui, sans-serif; fill: #1f2328 } .head { font-weight: 600 } .page { fill: #fff }
.grid { stroke: #d8dee4 } .even { stroke: #59636e } .win { fill: #0969da } .loss { fill: #bc4c00 }
.close { fill: #818b98 } .failed { stroke: #cf222e; stroke-width: 1.6 } circle { fill-opacity: 0.75 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .page { fill: #0d1117 }
  .grid { stroke: #30363d } .even { stroke: #9198a1 } .win { fill: #4493f8 } .loss { fill: #f0883e }
  .failed { stroke: #f85149 }
}"""
TITLE = "Speed beside the fastest peer, on one thread. Left of 1×, Syzygy is slower."


def text(x: float, y: float, words: str, anchor: str = "start", kind: str = "plain") -> str:
    return f'<text class="{kind}" x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


@dataclass(frozen=True)
class Axis:
    left: int
    right: int
    # The powers of ten at its ends.
    least: int
    most: int

    @staticmethod
    def spanning(ratios: list[float], left: int, right: int) -> "Axis":
        return Axis(left, right, math.floor(math.log10(min([1, *ratios]))), math.ceil(math.log10(max([10, *ratios]))))

    def place(self, ratio: float) -> float:
        return self.left + (self.right - self.left) * (math.log10(ratio) - self.least) / (self.most - self.least)

    def grid(self, bottom: int) -> list[str]:
        marks = []
        for power in range(self.least, self.most + 1):
            x, kind = self.place(10.0**power), "grid" if power else "even"
            marks.append(f'<line class="{kind}" x1="{x:.1f}" x2="{x:.1f}" y1="{TOP - 12}" y2="{bottom - 16}"/>')
            marks += [text(x, at, f"{10.0**power:,g}×", "middle") for at in (TOP - 18, bottom)]
        return marks


def page(height: int, marks: list[str]) -> str:
    size = f'width="{WIDTH}" height="{height}"'
    head = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {height}" role="img">',
        f"<title>{TITLE}</title><style>{STYLE}</style>",
        f'<rect class="page" {size} rx="6"/>',
        text(16, 22, TITLE, kind="head"),
    ]
    return "\n".join([*head, *marks, "</svg>\n"])

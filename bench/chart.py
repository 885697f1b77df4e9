"""The ratios beside the peers as an SVG chart: bars from 1×, on a logarithmic axis."""

from drawing import TOP, Axis, page, text
from results import Results, figure, mean, ratio_text
from table import SIDES

LEFT, RIGHT, LINE = 270, 750, 19


def svg(results: Results) -> str:
    groups = {group: [row for row in rows if row.rival] for group, rows in results.groups().items()}
    groups = {group: rows for group, rows in groups.items() if rows and group not in SIDES}
    axis = Axis.spanning([row.ratio for rows in groups.values() for row in rows if row.ratio], LEFT, RIGHT)
    y, marks = TOP, []
    for group, rows in groups.items():
        average = mean(rows)
        marks.append(text(16, y, f"{group}: geometric mean {figure(average)}×" if average else group, kind="head"))
        for row in rows:
            y += LINE
            start, end = sorted((axis.place(1), axis.place(row.ratio or 1)))
            kind = "loss" if (row.ratio or 1) < 1 else "win"
            marks += [
                text(28, y, row.name),
                f'<rect class="{kind}" x="{start:.1f}" y="{y - 10}" width="{end - start:.1f}" height="12" rx="1"/>',
                text(end + 6, y, ratio_text(row) or ("failed" if row.failure else "neither finished")),
            ]
        y += LINE + 8
    return page(y + 14, [*axis.grid(y), *marks])

# SPDX-License-Identifier: GPL-2.0
"""A trace as a timing diagram in SVG. Time is not to scale: each event gets a column."""

import html

from auo_check.trace import Trace, Wait

LEFT, TOP, COLUMN, ROW, SWING = 130, 64, 58, 32, 16
LETTER, LABEL_MARGIN = 7, 44
WAIT_ROW, WAIT_LABEL = 38, 124
INK, FAINT, GOOD, BAD, UNSURE = "#1f2933", "#cbd2d9", "#14683c", "#c21f1f", "#8a6100"
# Words closer than this are drawn as one burst.
BURST_GAP_NS = 5_000_000


def _text(x: float, y: float, words: str, anchor: str = "middle", colour: str = INK,
          size: int = 12) -> str:
    return (f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}" '
            f'font-size="{size}">{html.escape(words, quote=False)}</text>')


def _path(steps: str, colour: str = INK, width: float = 1.5) -> str:
    return f'<path d="{steps}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def bursts(trace: Trace) -> list[list[tuple[int, int]]]:
    groups: list[list[tuple[int, int]]] = []
    for word in trace.words:
        if not groups or word[0] - groups[-1][-1][0] > BURST_GAP_NS:
            groups.append([])
        groups[-1].append(word)
    return groups


class _Diagram:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.pins = list(dict.fromkeys(edge.pin for edge in trace.power_edges))
        self.columns = sorted([edge.ns for edge in trace.power_edges]
                              + [burst[0][0] for burst in bursts(trace)])
        self.left = max([LEFT, *(LABEL_MARGIN + LETTER * len(pin) for pin in self.pins)])
        self.right = self.left + COLUMN * len(self.columns)

    def x(self, ns: int) -> int:
        """Where the column nearest in time lies."""
        nearest = min(self.columns, key=lambda column: abs(column - ns))
        return self.left + COLUMN * self.columns.index(nearest)

    def signal(self, pin: str, y: int) -> list[str]:
        edges = [edge for edge in self.trace.edges if edge.pin == pin]
        steps = f"M{self.left - COLUMN // 2} {y - SWING * (not edges[0].level)}"
        steps += "".join(f"H{self.x(edge.ns)}V{y - SWING * edge.level}" for edge in edges)
        return [_text(self.left - COLUMN // 2 - 8, y - 3, pin, "end"),
                _path(f"{steps}H{self.right}")]

    def words(self, y: int) -> list[str]:
        shapes = [_text(self.left - COLUMN // 2 - 8, y - 3, "SPI", "end"),
                  _path(f"M{self.left - COLUMN // 2} {y}H{self.right}")]
        for burst in bursts(self.trace):
            x = self.x(burst[0][0])
            label = f"{burst[0][1]:04X}" if len(burst) == 1 else f"{len(burst)} words"
            shapes += [f'<rect x="{x - 27}" y="{y - SWING}" width="54" height="{SWING}" '
                       f'fill="#e4ecf7" stroke="{INK}"/>', _text(x, y - 4, label, size=10)]
        return shapes

    def wait(self, wait: Wait, y: int) -> list[str]:
        start, end = self.x(wait.start_ns), self.x(wait.end_ns)
        colour, sign = (GOOD, "≥") if wait.ms >= wait.least_ms else (BAD, "<")
        if not wait.is_sure:
            colour, sign = UNSURE, "≈"
        middle = (start + end) / 2
        return [_path(f"M{start} {y - 4}v8m0 -4H{end}m0 -4v8", colour),
                _text(middle, y - 7, wait.rule, colour=colour, size=10),
                _text(middle, y + 16, f"{wait.ms:.2f} {sign} {wait.least_ms:.2f} ms",
                      colour=colour, size=11)]

    def waits(self, top: int) -> tuple[list[str], int]:
        """Puts each wait in the first row that has room, and returns where the rows end."""
        shapes: list[str] = []
        row_ends: list[float] = []
        for wait in self.trace.waits:
            start, end = self.x(wait.start_ns), self.x(wait.end_ns)
            overhang = max(0, WAIT_LABEL - 10 - (end - start)) / 2
            row = next((i for i, taken in enumerate(row_ends) if taken <= start - overhang),
                       len(row_ends))
            row_ends[row:row + 1] = [end + overhang]
            shapes += self.wait(wait, top + row * WAIT_ROW)
        return shapes, top + len(row_ends) * WAIT_ROW


def render(trace: Trace, title: str, measured_at: str = "simulated pins") -> str:
    diagram = _Diagram(trace)
    shapes: list[str] = []
    y = TOP
    for pin in diagram.pins:
        shapes += diagram.signal(pin, y)
        y += ROW
    if trace.words:
        shapes += diagram.words(y)
        y += ROW
    waits, bottom = diagram.waits(y)
    grid = [_path(f"M{diagram.x(ns)} {TOP - SWING - 6}V{bottom - 18}", FAINT, 0.5)
            for ns in diagram.columns]

    width, height = max(diagram.right + 20, 620), bottom + 10
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif">', '<rect width="100%" height="100%" fill="white"/>',
        _text(16, 24, title, "start", size=15), *grid, *shapes, *waits,
        _text(16, height - 10, f"Each wait: measured at the {measured_at}, beside its limit. "
              "Time is not to scale.", "start", size=11), "</svg>", ""])

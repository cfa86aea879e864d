# SPDX-License-Identifier: GPL-2.0
"""The pins as the model knows them: one level each, and edges whose times have an error."""

import heapq
import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from auo_check.captures.capture import MOST_NS, Capture, Run, Track
from auo_check.native.model import MOST_RAILS, Pin

# Chosen: a backlight that is dark for less than this is being dimmed, at 50 Hz or more.
PWM_GAP_NS = 20_000_000

POWER_ON_ORDER = (*range(Pin.SWITCH0, MOST_RAILS), Pin.ENABLE, Pin.HVDSL, Pin.VIDEO)
# Edges in one sample have no order. They get that of a correct sequence, and the judge doubts it.
ORDER = {event: place for place, event in enumerate((
    (Pin.BACKLIGHT, False),
    *((pin, False) for pin in reversed(POWER_ON_ORDER)),
    *((pin, True) for pin in POWER_ON_ORDER),
    (Pin.CSB, False), (Pin.SDA, False), (Pin.SDA, True), (Pin.SCL, False), (Pin.SCL, True),
    (Pin.CSB, True), (Pin.BACKLIGHT, True)))}


class Edge(NamedTuple):
    ns: int
    level: bool
    # The real edge came after the first of these, and no later than the second.
    early_ns: int
    late_ns: int

    def overlaps(self, other: "Edge") -> bool:
        return self.early_ns < other.late_ns and other.early_ns < self.late_ns


@dataclass(frozen=True)
class Signal:
    initial: bool
    edges: Callable[[], Iterator[Edge]]
    # A signal that is made of pulses is not known before the first and after the last.
    known_from_ns: int = -MOST_NS
    known_until_ns: int = MOST_NS

    @property
    def is_ever_high(self) -> bool:
        return self.initial or any(self.edges())


class Line:
    """A digital channel, inverted if the user says so, for as long as the capture lasts"""

    def __init__(self, track: Track, capture: Capture, inverted: bool) -> None:
        self.track = track
        self.capture = capture
        self.error_ns = capture.resolution.error_ns
        self.initial = bool(track.initial) != inverted
        for run in track.runs():
            if run.last_ns > capture.start_ns:
                break
            self.initial ^= bool(run.edges % 2)

    def runs(self) -> Iterator[Run]:
        start_ns, end_ns = self.capture.start_ns, self.capture.end_ns
        for run in self.track.runs():
            if start_ns < run.first_ns and run.last_ns <= end_ns:
                yield run
            elif start_ns < run.last_ns and run.first_ns <= end_ns:
                yield Run(max(run.first_ns, start_ns), min(run.last_ns, end_ns), run.edges)

    def edge(self, ns: int, level: bool) -> Edge:
        return Edge(ns, level, ns - self.error_ns, ns)


def level_of(line: Line) -> Signal:
    def edges() -> Iterator[Edge]:
        level = line.initial
        for run in line.runs():
            if run.edges % 2:
                level = not level
                yield Edge(run.last_ns, level, run.first_ns - line.error_ns, run.last_ns)
            else:
                yield line.edge(run.first_ns, not level)
                yield line.edge(run.last_ns, level)

    return Signal(line.initial, edges)


def rail_of(line: Line, ready: Line) -> Signal:
    """A rail's edge lasts from its threshold to its operating range, which ready shows."""
    def edges() -> Iterator[Edge]:
        inner = level_of(ready).edges()
        before, after = None, next(inner, None)
        followers = itertools.islice(level_of(line).edges(), 1, None)
        for edge in level_of(line).edges():
            following = next(followers, None)
            # A rise of both in one sample belongs to this edge, and so does a fall.
            while after and (after.ns, after.level) < (edge.ns, True):
                before, after = after, next(inner, None)
            if edge.level and after and after.level and (not following or after.ns <= following.ns):
                edge = edge._replace(ns=after.ns, late_ns=after.late_ns)
            elif not edge.level and before and not before.level:
                edge = edge._replace(ns=before.ns, early_ns=before.early_ns)
            before = None
            yield edge

    return Signal(line.initial, edges)


def first_and_last(runs: Iterator[Run]) -> tuple[Run | None, Run | None]:
    first = last = next(runs, None)
    for run in runs:
        last = run
    return first, last


def _pwm_period_ns(run: Run) -> int:
    """Zero for a run that is only an edge or a pulse"""
    return 2 * (run.last_ns - run.first_ns) // (run.edges - 1) if run.edges > 2 else 0


def backlight_of(line: Line) -> Signal:
    """On from the first light of each run to its last. The capture may cut a run at either end."""
    first, last = first_and_last(line.runs())
    if not first or not last:
        return level_of(line)

    starts_dimmed = first.first_ns - line.capture.start_ns < _pwm_period_ns(first)
    ends_dimmed = line.capture.end_ns - last.last_ns < _pwm_period_ns(last)

    def edges() -> Iterator[Edge]:
        level = line.initial
        for run in line.runs():
            if not level and not (run == first and starts_dimmed):
                yield line.edge(run.first_ns, True)
            level ^= bool(run.edges % 2)
            if not level and not (run == last and ends_dimmed):
                yield line.edge(run.last_ns, False)

    return Signal(line.initial or starts_dimmed, edges,
                  first.first_ns if starts_dimmed else -MOST_NS,
                  last.last_ns if ends_dimmed else MOST_NS)


class Merge:
    """The edges of all the pins, in the order of their times"""

    def __init__(self, signals: dict[int, Signal]) -> None:
        self.sources = {pin: signal.edges() for pin, signal in signals.items()}
        self.queue: list[tuple[int, int, int, Edge]] = []
        # By pin and level
        self.latest: dict[tuple[int, bool], Edge] = {}
        for pin in signals:
            self.fetch(pin)

    def fetch(self, pin: int) -> None:
        if edge := next(self.sources[pin], None):
            heapq.heappush(self.queue, (edge.ns, ORDER[pin, edge.level], pin, edge))

    def __iter__(self) -> Iterator[tuple[int, Edge]]:
        while self.queue:
            _, _, pin, edge = heapq.heappop(self.queue)
            self.fetch(pin)
            self.latest[pin, edge.level] = edge
            yield pin, edge

    def near(self) -> Iterator[tuple[int, Edge]]:
        """Each pin's latest rise and fall, and its next edge"""
        yield from ((pin, edge) for (pin, _), edge in self.latest.items())
        yield from ((pin, edge) for _, _, pin, edge in self.queue)

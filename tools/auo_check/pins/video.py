# SPDX-License-Identifier: GPL-2.0
"""Finds when video runs, and its rate, from VSYNC, DE or the pixel clock."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from auo_check import units
from auo_check.captures.capture import MOST_NS, Run
from auo_check.native.model import Mode
from auo_check.pins import signals
from auo_check.pins.signals import Edge, Line, Signal

FRAMES_MEASURED = 1000
FRAMES_IN_A_ROW = 7
# Pulses this many times faster or slower than the mode's frames are no frames.
MOST_FRAME_RATIO = 5
# With fewer samples than this in a period, a clock loses pulses.
LEAST_SAMPLES_A_CLOCK = 2.5
# The role "video" is a level. With this many edges in a few frames, it is one of the others.
LEAST_EDGES_OF_PULSES = 6


class Unusable(Exception):
    """The text says why a channel cannot show the video."""


@dataclass(frozen=True)
class Video:
    signal: Signal
    frame_ns: int | None = None
    clock_hz: float | None = None
    # Of a few frames in a row, anywhere in the capture
    shortest_and_longest_frame_ns: tuple[int, ...] = ()


def gap_ns(role: str, mode: Mode) -> int:
    """This makes one run of a VSYNC pulse, of a frame's DE pulses, and of a running clock."""
    return mode.ns(2 * mode.line_clocks) if role in ("de", "dclk") else mode.frame_ns // 8


def _pulses(line: Line) -> Iterator[Run]:
    """A single edge is no video: a pin also changes when it gets its power or its function."""
    return (run for run in line.runs() if run.edges > 1)


def _bursts(line: Line, pause_ns: int) -> Iterator[Run]:
    burst = None
    for run in _pulses(line):
        if burst and run.first_ns - burst.last_ns <= pause_ns:
            burst = Run(burst.first_ns, run.last_ns, burst.edges + run.edges)
            continue
        if burst:
            yield burst
        burst = run
    if burst:
        yield burst


def _envelope(line: Line, rest_ns: int, pause_ns: int) -> Signal:
    """Running video has no edge for up to rest_ns. A rest of over pause_ns is its end."""
    capture = line.capture
    first, last = signals.first_and_last(_bursts(line, pause_ns))
    if not first or not last:
        if capture.end_ns - capture.start_ns <= pause_ns:
            raise Unusable("the capture is shorter than the pause between two of its pulses")
        return Signal(False, lambda: iter(()))

    runs_at_start = first.first_ns - capture.start_ns <= pause_ns
    runs_at_end = capture.end_ns - last.last_ns <= pause_ns
    error_ns = line.error_ns

    def edges() -> Iterator[Edge]:
        for burst in _bursts(line, pause_ns):
            on_ns, off_ns = burst.first_ns, burst.last_ns
            if not (burst == first and runs_at_start):
                yield Edge(on_ns, True, on_ns - rest_ns - error_ns, on_ns)
            if not (burst == last and runs_at_end):
                yield Edge(off_ns, False, off_ns - error_ns, off_ns + rest_ns + error_ns)

    return Signal(runs_at_start, edges, first.first_ns if runs_at_start else -MOST_NS,
                  last.last_ns if runs_at_end else MOST_NS)


def _extreme_frames_ns(line: Line, mode: Mode) -> tuple[int, ...]:
    """The median of a few frames is not moved by a pause, or by a pulse that is cut."""
    times = (after.first_ns - before.first_ns
             for before, after in itertools.pairwise(_pulses(line)))
    frames = (ns for ns in times
              if mode.frame_ns / MOST_FRAME_RATIO < ns < mode.frame_ns * MOST_FRAME_RATIO)
    medians = set()
    while len(few := sorted(itertools.islice(frames, FRAMES_IN_A_ROW))) == FRAMES_IN_A_ROW:
        medians.add(few[FRAMES_IN_A_ROW // 2])
    return (min(medians), max(medians)) if medians else ()


def _from_frames(line: Line, mode: Mode) -> Video:
    """The channel has one run a frame."""
    pairs = [(before, after) for before, after
             in itertools.islice(itertools.pairwise(_pulses(line)), FRAMES_MEASURED)
             if mode.frame_ns / MOST_FRAME_RATIO < after.first_ns - before.first_ns
             < mode.frame_ns * MOST_FRAME_RATIO]
    # The capture may have cut the first run.
    if len(pairs) < 3:
        return Video(_envelope(line, mode.frame_ns, mode.frame_ns * 3 // 2))

    median = len(pairs) // 2
    frame_ns = sorted(after.first_ns - before.first_ns for before, after in pairs)[median]
    rest_ns = sorted(after.first_ns - before.last_ns for before, after in pairs)[median]
    return Video(_envelope(line, rest_ns, rest_ns + frame_ns // 2), frame_ns, None,
                 _extreme_frames_ns(line, mode))


def _from_clock(line: Line, mode: Mode) -> Video:
    capture, pause_ns = line.capture, gap_ns("dclk", mode)
    longest = max(_pulses(line), key=lambda run: run.last_ns - run.first_ns, default=None)
    if capture.resolution.sample_ns * LEAST_SAMPLES_A_CLOCK <= 1e9 / mode.clock_hz:
        signal = _envelope(line, 2 * mode.ns(1), pause_ns)
        if not longest or longest.last_ns - longest.first_ns < pause_ns:
            return Video(signal)
        return Video(signal, None, longest.hz)

    # Too slow a rate still shows that a clock runs, unless the two are almost in step.
    is_broken_up = any(run.last_ns - run.first_ns < mode.frame_ns for run in _pulses(line)
                       if capture.start_ns + pause_ns < run.first_ns
                       and run.last_ns < capture.end_ns - pause_ns)
    if not longest or is_broken_up or capture.resolution.sample_ns * 16 > pause_ns:
        raise Unusable("at this sample rate, a running clock can look like none. Probe VSYNC or DE")
    return Video(_envelope(line, pause_ns, pause_ns))


def recognise(role: str, line: Line, mode: Mode) -> Video:
    if role == "dclk":
        return _from_clock(line, mode)
    if role == "video":
        if all(burst.edges < LEAST_EDGES_OF_PULSES for burst in _bursts(line, 2 * mode.frame_ns)):
            return Video(signals.level_of(line))
        return _from_frames(line, mode)

    shortest_clocks = {"vsync": mode.vsync * mode.line_clocks,
                       "de": mode.line_clocks - mode.hactive}[role]
    if line.capture.resolution.sample_ns >= mode.ns(shortest_clocks):
        raise Unusable(f"its pulses of {units.duration(mode.ns(shortest_clocks))} can fall "
                       "between two samples. Sample faster")
    return _from_frames(line, mode)

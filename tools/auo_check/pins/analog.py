# SPDX-License-Identifier: GPL-2.0
"""Turns an analog channel into a digital one. All the thresholds here are chosen."""

import bisect
import ctypes
from collections import Counter
from collections.abc import Iterator
from ctypes import POINTER, byref, c_bool, c_char_p, c_double, c_int64

from auo_check.captures.capture import MOST_VOLTS, Capture, Spool, Track, Waveform
from auo_check.native import library
from auo_check.native.recorder import NEVER, Lane

# A level must pass the threshold by this part of it. The edge is where it last crossed it.
HYSTERESIS = 0.1
# A converter that is off may still pass its input on, so a rail's threshold is high.
RAIL_THRESHOLD = 0.75
# A rail is fully on from this part of its least voltage. That has a hysteresis of its own.
RAIL_READY, READY_HYSTERESIS = 0.97, 0.02
# A high level from here on is a logic signal. A lower one must be a clean square wave.
LOGIC_MV = 1200
LEAST_SWING_MV = 200
LEAST_SHARE_HIGH = 0.1
MOST_SHARE_BETWEEN = 0.05
MOST_MV = 1000 * MOST_VOLTS


class _Changes(ctypes.Structure):
    """This and the next three mirror native/levels.c."""
    _fields_ = [("rows", c_char_p), ("count", c_int64), ("from_ns", c_int64), ("sign", c_int64)]


class _Histogram(ctypes.Structure):
    _fields_ = [("ns_at", POINTER(c_int64)), ("since_ns", c_int64), ("level", c_int64),
                ("lowest", c_int64), ("highest", c_int64)]


class _Comparator(ctypes.Structure):
    _fields_ = [("threshold", c_double), ("band", c_double), ("crossed_ns", c_int64),
                ("is_above", c_bool)]


class Excursion(ctypes.Structure):
    _fields_ = [("least", c_int64), ("most", c_int64), ("shortest_ns", c_int64),
                ("since_ns", c_int64), ("furthest", c_int64), ("has_risen", c_bool),
                ("has_ended", c_bool)]


class Levels:
    """How long a channel stays at each voltage. The sign turns a negative rail over."""

    def __init__(self, waveform: Waveform, capture: Capture, sign: int = 1,
                 span_ns: tuple[int, int] | None = None) -> None:
        self.waveform = waveform
        self.capture = capture
        self.sign = sign
        self.start_ns, self.end_ns = span_ns or (capture.start_ns, capture.end_ns)

        ns_at = (c_int64 * (2 * MOST_MV + 1))()
        found = _Histogram(ns_at, NEVER, lowest=MOST_MV, highest=-MOST_MV)
        for changes in self._blocks():
            library.load().auo_count_levels(byref(changes), byref(found))
        counts = enumerate(ns_at[MOST_MV + found.lowest:MOST_MV + found.highest + 1], found.lowest)
        self.ns_at = Counter({level: ns for level, ns in counts if ns})
        self.ns_at[found.level] += max(self.end_ns - found.since_ns, capture.resolution.error_ns)

    def during(self, start_ns: int, end_ns: int) -> "Levels":
        return Levels(self.waveform, self.capture, self.sign, (start_ns, end_ns))

    def _rows(self) -> tuple[int, int]:
        """From the change that holds at the start, to the first one after the end"""
        changes = self.waveform.changes
        first, end = (bisect.bisect_right(range(len(changes)), ns, key=lambda row: changes[row][0])
                      for ns in (self.start_ns, self.end_ns))
        return max(first - 1, 0), max(end, 1)

    def _blocks(self) -> Iterator[_Changes]:
        changes = self.waveform.changes
        for block in changes.blocks(*self._rows()):
            yield _Changes(block, len(block) // changes.row_bytes, self.start_ns, self.sign)

    def changes(self) -> Iterator[tuple[int, int]]:
        """This is slow for a long capture."""
        for ns, millivolts in self.waveform.changes:
            if ns <= self.end_ns:
                yield max(ns, self.start_ns), self.sign * millivolts

    def excursion(self, least_mv: float, most_mv: float, shortest_ns: int = 0,
                  has_risen: bool = False) -> Excursion:
        """The first time outside a range, after the level has once reached its lower end"""
        found = Excursion(round(least_mv), round(most_mv), shortest_ns, NEVER,
                          has_risen=has_risen)
        for changes in self._blocks():
            library.load().auo_find_excursion(byref(changes), byref(found))
        if not found.has_ended and self.end_ns - found.since_ns < shortest_ns:
            found.since_ns = NEVER
        return found

    @property
    def peak_mv(self) -> int:
        return max(self.ns_at)

    def ns_between(self, least_mv: float, most_mv: float) -> int:
        return sum(ns for level, ns in self.ns_at.items() if least_mv <= level <= most_mv)

    def median_from(self, least_mv: float) -> int | None:
        """The usual level of the time that the channel spends at or above a voltage"""
        left_ns = self.ns_between(least_mv, self.peak_mv) / 2
        for level in sorted(level for level in self.ns_at if level >= least_mv):
            left_ns -= self.ns_at[level]
            if left_ns <= 0:
                return level
        return None

    def logic_threshold_mv(self) -> float:
        """Half of the high level. A channel that has only noise gets a threshold above it."""
        high_mv = self.median_from(min(LOGIC_MV, self.peak_mv / 2)) or 0
        all_ns = self.ns_at.total()
        is_square_wave = (
            high_mv >= LEAST_SWING_MV
            and self.ns_between(0.6 * high_mv, self.peak_mv) >= LEAST_SHARE_HIGH * all_ns
            and self.ns_between(0.4 * high_mv, 0.6 * high_mv) <= MOST_SHARE_BETWEEN * all_ns)
        return high_mv / 2 if high_mv >= LOGIC_MV or is_square_wave else LOGIC_MV

    def track(self, threshold_mv: float, gap_ns: int, hysteresis: float = HYSTERESIS) -> Track:
        track, lane = Track(gap_ns), Lane.with_room(Spool.BLOCK_ROWS, gap_ns)
        comparator = _Comparator(threshold_mv, abs(threshold_mv) * hysteresis)
        for changes in self._blocks():
            library.load().auo_find_edges(byref(changes), byref(comparator), byref(lane))
            track.follow(lane)
        return track

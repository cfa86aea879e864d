# SPDX-License-Identifier: GPL-2.0
"""Turns an analog channel into a digital one. All the thresholds here are chosen."""

from collections import Counter
from collections.abc import Iterator

from auo_check.captures.capture import Capture, Track, Waveform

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


class Levels:
    """How long a channel stays at each voltage. The sign turns a negative rail over."""

    def __init__(self, waveform: Waveform, capture: Capture, sign: int = 1) -> None:
        self.waveform = waveform
        self.capture = capture
        self.sign = sign
        self.ns_at: Counter[int] = Counter()
        changes = self.changes()
        since_ns, level = next(changes)
        for ns, millivolts in changes:
            self.ns_at[level] += ns - since_ns
            since_ns, level = ns, millivolts
        self.ns_at[level] += max(capture.end_ns - since_ns, capture.resolution.error_ns)

    def changes(self) -> Iterator[tuple[int, int]]:
        for ns, millivolts in self.waveform.changes:
            if ns > self.capture.end_ns:
                return
            yield ns, self.sign * millivolts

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
        track = Track(gap_ns)
        band_mv = abs(threshold_mv) * hysteresis
        was_above = None
        crossed_ns = 0
        for ns, millivolts in self.changes():
            is_above = millivolts > threshold_mv
            if is_above != was_above:
                was_above, crossed_ns = is_above, ns
            if track.initial is None or abs(millivolts - threshold_mv) >= band_mv:
                track.set(crossed_ns, is_above)
        return track

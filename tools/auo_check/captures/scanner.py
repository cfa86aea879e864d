# SPDX-License-Identifier: GPL-2.0
"""Turns a logic analyser's samples into runs of edges, with native/samples.c."""

import ctypes
from typing import NamedTuple

from auo_check.captures.capture import MOST_NS, Probe, Run, Track
from auo_check.native import library

RUN_FIELDS = len(Run._fields)


class _Block(ctypes.Structure):
    _fields_ = [("bytes", ctypes.c_char_p), ("num_samples", ctypes.c_size_t),
                ("sample_size", ctypes.c_size_t)]


class Lane(NamedTuple):
    probe: Probe
    bit: int
    track: Track


class Scanner:
    def __init__(self, sample_size: int, rate_hz: int, block_bytes: int, lanes: list[Lane]) -> None:
        self.rate_hz = rate_hz
        self.block_bytes = block_bytes
        self.lanes = lanes
        self.select = next((lane for lane in lanes if lane.probe.role == "csb"), None)
        self.native = library.load()
        self.native.auo_changed_channels.restype = ctypes.c_uint64
        self.size = sample_size
        self.block = _Block(None, 0, sample_size)
        self.pointer = ctypes.byref(self.block)
        self.runs = (ctypes.c_int64 * (RUN_FIELDS * block_bytes))()
        self.previous = b""
        # The samples before the current block
        self.count = 0

    def scan(self, data: bytes) -> None:
        """Takes the next whole samples."""
        if data[:self.size] != self.previous:
            for lane in self.lanes:
                lane.track.set(self.ns(0), data[lane.bit // 8] >> lane.bit % 8 & 1)
        self.block.bytes = data
        self.block.num_samples = len(data) // self.size

        changed = self.native.auo_changed_channels(self.pointer)
        for lane in self.lanes:
            if changed >> lane.bit & 1:
                is_foreign = self._is_foreign(lane, changed)
                self._find_runs(lane, MOST_NS if is_foreign else lane.track.gap_ns)
        self.count += len(data) // self.size
        self.previous = data[-self.size:]

    def _is_foreign(self, lane: Lane, changed: int) -> bool:
        """Another device's traffic on a shared bus does not matter, so it can be one run."""
        select = self.select
        if not select or lane.probe.role not in ("scl", "sda"):
            return False
        return not changed >> select.bit & 1 and select.track.level != select.probe.inverted

    def _find_runs(self, lane: Lane, gap_ns: int) -> None:
        gap = min(gap_ns * self.rate_hz // 10 ** 9, self.block_bytes)
        found = self.native.auo_find_runs(self.pointer, lane.bit, gap, self.runs)
        for at in range(0, RUN_FIELDS * found, RUN_FIELDS):
            first, last, edges = self.runs[at:at + RUN_FIELDS]
            lane.track.add(self.ns(first), self.ns(last), edges)

    def ns(self, sample: int) -> int:
        """The time of a sample of the current block"""
        return (self.count + sample) * 10 ** 9 // self.rate_hz

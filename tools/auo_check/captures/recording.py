# SPDX-License-Identifier: GPL-2.0
"""Runs a native reader over a text file, and makes a capture of what that has recorded."""

import ctypes
from pathlib import Path

from auo_check import units
from auo_check.captures import text
from auo_check.captures.capture import (MOST_VOLTS, Capture, Probe, Track, Unreadable, Waveform,
                                        printable)
from auo_check.captures.sampling import Steps
from auo_check.native import library
from auo_check.native.recorder import NEVER, NO_LANE, RUN_CELLS, Fault, FaultKind, Lane, Recorder

# The lanes share this many rows, and are emptied when one is full.
ROWS_OF_ALL_LANES = 65536
# A reader may add this many rows to a lane that is full.
SPARE_ROWS = 2
# A level of these matters only in a transfer, so it may be unknown before one.
MAY_LACK_DATA = ("scl", "sda")
# Chosen: a file that is shorter, and has steps under a nanosecond, counts samples and not time.
SHORTEST_BLURRED_NS = 1000
AGAIN = "export the file again"
TOO_SHORT = ("its times are less than 1 ns apart, which is too short a step to hold. If they count "
             "samples, give the file the real time of one sample as its unit")
MESSAGES = {
    FaultKind.NO_TIME: f"{{quote}} is no time: remove that line, or {AGAIN}",
    FaultKind.TIME_TOO_LARGE: "the time is too large: check the file's time unit",
    FaultKind.TIME_GOES_BACK: "the time goes back: export one capture again, and do not sort or "
                              "join its rows",
    FaultKind.STEP_TOO_SHORT: TOO_SHORT,
    FaultKind.MORE_COLUMNS: "has more columns than the heading: name each column, and use "
                            "semicolons if the numbers have decimal commas",
    FaultKind.FEWER_COLUMNS: "has fewer columns than the heading, so it is cut short: remove that "
                             f"line, or {AGAIN}",
    FaultKind.NO_VARIABLE: f"{{quote}} changes no variable: {AGAIN}",
    FaultKind.NO_VALUE: "{quote} is no value for {channel}: export it as 0 and 1, or as volts",
    FaultKind.OVER_RANGE: "{channel} is over the scope's range: capture again with a wider one",
    FaultKind.TOO_MANY_VOLTS: f"{{quote}} for {{channel}} is not within {MOST_VOLTS} V of ground: "
                              "save volts, and keep the trace on the scope's screen"}


def _describe(fault: Fault, channel: str = "") -> str:
    quote = printable(fault.quote.decode(errors="replace")).strip('"')
    message = MESSAGES[FaultKind(fault.kind)].format(quote=f'"{quote}"', channel=channel)
    return f"line {fault.line}{' ' if message.startswith('has') else ': '}{message}"


class Recording:
    """Has a lane for each probe. The analog channels are given with their powers of ten."""

    def __init__(self, probes: list[Probe], analog: dict[int, int]) -> None:
        self.probes = probes
        rows = ROWS_OF_ALL_LANES // max(len(probes), 1)
        self.lanes = (Lane * len(probes))(*(Lane.with_room(rows + SPARE_ROWS, probe.gap_ns)
                                            for probe in probes))
        self.recorder = Recorder(self.lanes, len(probes), RUN_CELLS * rows, line=1, start_ns=NEVER)
        self.signals: list[Track | Waveform] = []
        for probe, lane in zip(probes, self.lanes):
            lane.is_analog, lane.power = probe.channel in analog, analog.get(probe.channel, 0)
            self.signals.append(Waveform() if lane.is_analog else Track(probe.gap_ns))

    def chain(self, channels: list[int]) -> int:
        """Links the lanes on the channels of one column or variable. Returns the first."""
        first = NO_LANE
        for number, probe in enumerate(self.probes):
            if probe.channel in channels:
                self.lanes[number].next, first = first, number
        return first

    def not_digital(self) -> list[int]:
        """The channels that have a value which is neither 0 nor 1"""
        return [probe.channel for probe, lane in zip(self.probes, self.lanes)
                if lane.fault.kind == FaultKind.NOT_DIGITAL]

    def _empty_lanes(self) -> None:
        for signal, lane in zip(self.signals, self.lanes):
            signal.follow(lane)
        self.recorder.is_full = False

    def run(self, path: Path, reader: str, state: ctypes.Structure) -> None:
        """Stops early if a channel is not digital."""
        read = getattr(library.load(), reader)
        read.restype = ctypes.c_size_t
        read.argtypes = [ctypes.c_void_p] * 3 + [ctypes.c_size_t] * 2
        pointers = ctypes.byref(self.recorder), ctypes.byref(state)
        try:
            for block in text.blocks(path):
                at = 0
                while at < len(block):
                    at = read(*pointers, block, at, len(block))
                    if self.recorder.fault.kind:
                        raise Unreadable(_describe(self.recorder.fault))
                    if self.recorder.is_full:
                        self._empty_lanes()
                        if self.not_digital():
                            return
        except text.LongLine as error:
            raise text.too_long(self.recorder.line) from error
        self._empty_lanes()

    def _unusable(self, names: list[str]) -> dict[str, str]:
        found = {}
        for probe, lane in zip(self.probes, self.lanes):
            name = names[probe.channel]
            if lane.fault.kind:
                found[probe.role] = _describe(lane.fault, name)
            elif lane.first_data_ns == NEVER:
                found[probe.role] = (f"the channel {name} has no data: export it again, or export "
                                     "the others without it")
            if probe.role in found and not probe.is_optional:
                raise Unreadable(found[probe.role])
        return found

    def finish(self, names: list[str], stated_hz: float | None, unit_ns: int = 1) -> Capture:
        """The capture lasts as long as all its pins have data."""
        whole = self.recorder.start_ns, self.recorder.now_ns
        if self.recorder.was_blurred and whole[1] - whole[0] < SHORTEST_BLURRED_NS:
            raise Unreadable(TOO_SHORT)
        if not self.recorder.steps.count:
            raise Unreadable("it has fewer than two different times: export the whole capture, "
                             "with its times")

        unusable = self._unusable(names)
        needed = [lane for probe, lane in zip(self.probes, self.lanes)
                  if probe.role not in MAY_LACK_DATA and not probe.is_optional]
        start_ns = max([whole[0], *(lane.first_data_ns for lane in needed)])
        end_ns = min([whole[1], *(lane.lost_data_ns for lane in needed
                                  if lane.lost_data_ns != NEVER)])
        if start_ns >= end_ns:
            raise Unreadable("its channels never have data at the same time: export them again")

        signals = {probe.role: signal for probe, signal in zip(self.probes, self.signals)
                   if probe.role not in unusable}
        resolution = Steps(self.recorder.steps).resolution(stated_hz, unit_ns)
        capture = Capture(start_ns, end_ns, resolution, signals, unusable=unusable)
        if (start_ns, end_ns) != whole:
            capture.notes.append(f"Only the time from {units.moment(start_ns)} to "
                                 f"{units.moment(end_ns)} is used. Outside it, a channel has no "
                                 "data.")
        if self.recorder.was_blurred:
            capture.notes.append("Some times are less than 1 ns apart, and count as one.")
        return capture

# SPDX-License-Identifier: GPL-2.0
"""Reads the CSV file of an analyser or a scope, with native/csv.c."""

import ctypes
from ctypes import POINTER, c_bool, c_char, c_int32, c_int64
from pathlib import Path

from auo_check.captures import csv_head, text
from auo_check.captures.capture import MOST_NS, Capture, Probe, Reader, Unreadable
from auo_check.captures.csv_cells import TIME_UNITS, VOLT_UNITS
from auo_check.captures.recording import Recording
from auo_check.native.recorder import Tick

NO_TIME_COLUMN = -1


class _State(ctypes.Structure):
    """struct auo_csv"""
    _fields_ = [("lanes", POINTER(c_int32)), ("first_line", c_int64), ("num_columns", c_int32),
                ("time_column", c_int32), ("time_power", c_int32), ("separator", c_char),
                ("counts_down", c_bool), ("is_counted", c_bool), ("tick", Tick),
                ("start_ns", c_int64), ("num_rows", c_int64), ("first_date_seconds", c_int64),
                ("first_date_ns", c_int64), ("has_bare_times", c_bool), ("has_fractions", c_bool)]


class Csv(Reader):
    def __init__(self, path: Path) -> None:
        self.path = path
        self.layout = csv_head.read((number, line.decode(errors="replace"))
                                    for number, line in text.lines(path))
        self.channels = [channel.name for channel in self.layout.channels]

    def _record(self, probes: list[Probe], analog: dict[int, int]) -> tuple[Recording, _State]:
        layout, recording = self.layout, Recording(probes, analog)
        for probe, lane in zip(probes, recording.lanes):
            if (bit := layout.channels[probe.channel].bit) is not None:
                lane.bit = bit

        first_lanes = [recording.chain([number for number, channel in enumerate(layout.channels)
                                        if channel.column == column])
                       for column in range(layout.channels[-1].column + 1)]
        state = _State((c_int32 * len(first_lanes))(*first_lanes), layout.first_line,
                       len(first_lanes),
                       NO_TIME_COLUMN if layout.time_column is None else layout.time_column,
                       TIME_UNITS[layout.time_unit or "s"], layout.separator.encode(),
                       layout.counts_down)
        if layout.counted_s:
            start_s, step_s = layout.counted_s
            state.is_counted, state.tick = True, Tick.of(round(step_s.scaleb(15)))
            state.start_ns = round(start_s.scaleb(9))
            if abs(start_s.scaleb(9)) > MOST_NS:
                raise Unreadable("its start time is too large: export the file again")
        recording.run(self.path, "auo_read_csv", state)
        return recording, state

    def read(self, probes: list[Probe]) -> Capture:
        analog = {number: VOLT_UNITS[channel.unit]
                  for number, channel in enumerate(self.layout.channels) if channel.unit}
        recording, state = self._record(probes, analog)
        # The rows so far have taken these channels for digital ones.
        while more := recording.not_digital():
            analog |= dict.fromkeys(more, VOLT_UNITS["v"])
            recording, state = self._record(probes, analog)

        lacks_unit = state.has_bare_times and not self.layout.time_unit
        if lacks_unit and not state.has_fractions:
            raise Unreadable("its times are whole numbers without a unit. If they count the rows, "
                             'export real times. If not, give them a heading such as "Time [us]"')
        capture = recording.finish(self.channels, self.layout.stated_hz)
        if lacks_unit:
            capture.notes.append("The times have no unit, and are taken as seconds.")
        if self.layout.counts_down:
            capture.notes.append("The times count down. The rows are read in their order, so each "
                                 "time here has the other sign.")
        return capture

# SPDX-License-Identifier: GPL-2.0
"""Reads the CSV file of an analyser or a scope."""

import itertools
from pathlib import Path

from auo_check.captures import csv_cells, csv_head, text
from auo_check.captures.capture import Capture, Probe, Reader, Unreadable, check_volts, printable

NO_DATA = ("", "x", "X")
OVER_RANGE = ("\u221e", "inf", "infinity")


class _Analog(Exception):
    """A channel has a value that is neither 0 nor 1."""


class Csv(Reader):
    def __init__(self, path: Path) -> None:
        self.path = path
        self.layout = csv_head.read(text.lines(path))
        self.channels = self.layout.channels
        self.analog = {channel for channel, scale in enumerate(self.layout.scales) if scale}
        self.first_date_ns: int | None = None
        # These two are about the times that have no unit.
        self.lacks_unit = False
        self.has_fractions = False

    def time_of(self, line: int, cell: str) -> int:
        if found := csv_cells.number_and_unit(cell):
            number, unit = found[0], found[1] or self.layout.time_unit
            if self.layout.counted_s:
                start_s, step_s = self.layout.counted_s
                number = start_s + number * step_s
            elif not unit and number:
                self.lacks_unit = True
                self.has_fractions |= number != number.to_integral_value()
            return round(number.scaleb(csv_cells.TIME_UNITS[unit or "s"]))

        date_ns = csv_cells.date_ns(cell)
        if date_ns is None:
            raise Unreadable(f'line {line}: "{printable(cell)}" is no time: '
                             "remove that line, or export the file again")
        if self.first_date_ns is None:
            self.first_date_ns = date_ns
        return date_ns - self.first_date_ns

    def value_of(self, line: int, channel: int, cell: str) -> float | None:
        if cell in NO_DATA:
            return None
        if cell.lower().lstrip("+-") in OVER_RANGE:
            raise Unreadable(f"line {line}: {self.channels[channel]} is over the scope's range: "
                             "capture again with a wider one")
        found = csv_cells.number_and_unit(cell)
        if not found or found[1]:
            raise Unreadable(f'line {line}: "{printable(cell)}" is no value for '
                             f"{self.channels[channel]}: export it as 0 and 1, or as volts")
        if channel in self.analog:
            return check_volts(float(found[0]) * (self.layout.scales[channel] or 1), f"line {line}")
        if found[0] not in (0, 1):
            self.analog.add(channel)
            raise _Analog
        return float(found[0])

    def record(self, probes: list[Probe]) -> text.Recording:
        recording = text.Recording(probes, self.analog)
        separator, width = self.layout.separator, len(self.channels) + 1
        latest = dict.fromkeys(recording.by_channel, "")
        row_numbers = itertools.count()
        for line, content in text.lines(self.path):
            cells = csv_cells.split(content, separator)
            if line < self.layout.first_line or not cells:
                continue
            if not self.layout.has_time_column:
                content, cells = separator + content, [str(next(row_numbers)), *cells]
            recording.advance(self.time_of(line, cells[0]), line)
            if len(cells) > width:
                raise Unreadable(f"line {line} has more columns than the heading: name each "
                                 "column, and use semicolons if the numbers have decimal commas")
            if content.count(separator) < width - 1:
                raise Unreadable(f"line {line} has fewer columns than the heading, so it is cut "
                                 "short: remove that line, or export the file again")
            cells += [""] * (width - len(cells))
            for channel in latest:
                if cells[channel + 1] != latest[channel]:
                    latest[channel] = cells[channel + 1]
                    recording.set(channel, self.value_of(line, channel, latest[channel]))
        return recording

    def read(self, probes: list[Probe]) -> Capture:
        while True:
            try:
                recording = self.record(probes)
                break
            except _Analog:
                # The rows so far took that channel for a digital one.
                continue

        capture = recording.finish(self.channels, self.layout.stated_hz)
        if self.lacks_unit and not self.has_fractions:
            raise Unreadable("its times are whole numbers without a unit: "
                             'give the first column a heading such as "Time [us]"')
        if self.lacks_unit:
            capture.notes.append("The times have no unit, and are taken as seconds.")
        return capture

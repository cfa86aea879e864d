# SPDX-License-Identifier: GPL-2.0
"""Finds the layout of a CSV file from the lines before its first row of data."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from auo_check.captures import csv_cells, sampling
from auo_check.captures.capture import Unreadable, check_channel_count, printable
from auo_check.captures.csv_cells import TIME_UNITS, VOLT_UNITS

MOST_HEAD_LINES = 200
# A comma is last, because it is also the decimal mark in files that have one of the others.
SEPARATORS = "\t;|,"
# Siglent writes "Value" in place of a unit.
UNIT_WORDS = (*VOLT_UNITS, "value", "-")
# A first column with one of these headings counts the samples.
NO_TIMES = ("#", "index", "no", "no.", "row", "sample", "samples")
BITS = re.compile(r"(?i)(D)([0-9]{1,2})-D([0-9]{1,2})")
# A Tektronix TDS has its settings in the first three columns, beside the data.
TDS_TIME_COLUMN = 3
NUMBERED_TIME = re.compile(r"(?i)(time|t|x)[ _]?[0-9]+")
CHANNEL_NAME = re.compile(r"(?i)ch ?[0-9]+")
RIGOL_TIMES = re.compile(r"(?i)t0 ?= ?(\S+),tinc ?= ?(\S+)")
SEVERAL_TIMES = ("it has several time columns, one for each channel. Export it with one time "
                 "column: the digital and the analog channels in separate files")
EXAMPLE = "Time [s],CSB,SCL,SDA"


@dataclass(frozen=True)
class Channel:
    name: str
    column: int
    # One of VOLT_UNITS, if the file gives it one
    unit: str | None = None
    # A column in hexadecimal has a channel in each bit.
    bit: int | None = None


@dataclass(frozen=True)
class Layout:
    separator: str
    first_line: int
    channels: list[Channel]
    time_unit: str | None
    stated_hz: float | None = None
    # In Rigol's files the first column counts the rows. These are the start and the step.
    counted_s: tuple[Decimal, Decimal] | None = None
    # Its newer scopes leave that column out.
    time_column: int | None = 0
    counts_down: bool = False


Row = tuple[int, list[str]]


def _find_data(head: list[tuple[int, str]]) -> tuple[int, str]:
    """The index of the first row of data, and the separator. A preamble may hold a time too."""
    for index, (_, line) in enumerate(head):
        for separator in SEPARATORS:
            rows = [csv_cells.split(text, separator) for _, text in head[index:index + 2]]
            if (separator in line and rows[0]
                    and all(csv_cells.is_time(row[0]) for row in rows if row)):
                return index, separator
    raise Unreadable(f"none of its first {MOST_HEAD_LINES} lines is a time with values after it: "
                     "give a sigrok .sr file, a VCD, or a CSV with the time in the first column")


def _are_numbers(cells: list[str]) -> bool:
    return all(map(csv_cells.number_and_unit, cells))


def _rows_above(head: list[tuple[int, str]], separator: str) -> list[Row]:
    """The rows before the data, without the comments"""
    rows = [(number, cells) for number, line in head
            if not line.startswith(";") and (cells := csv_cells.split(line, separator))]
    if len(rows) > 1:
        (_, before), (number, last) = rows[-2:]
        # Channels may have numbers as their names, but not one number twice.
        if len(before) == len(last) > len(set(last)) and _are_numbers(last[1:]):
            raise Unreadable(f'line {number}: "{printable(last[0])}" is no time: '
                             "remove that line, or export the file again")
    # Some programs write even the heading as a comment.
    return [row for row in rows if row[1][0] == "#" or not row[1][0].startswith("#")] or rows


def _is_row_of_units(cells: list[str]) -> bool:
    words = [csv_cells.bare_unit(cell) for cell in cells]
    return words[1] in UNIT_WORDS or words[0] in TIME_UNITS and not words[1]


def _start_and_step(line: int, cells: list[str]) -> tuple[Decimal, Decimal]:
    start, step = (csv_cells.number_and_unit(cell) for cell in ["", "", *cells][-2:])
    if not start or not step or step[0] <= 0:
        raise Unreadable(f"line {line} lacks Start and Increment: export the file again")
    return start[0], step[0]


def _time_unit(heading: str, unit: str) -> str | None:
    """Only a heading that says nothing of a unit leaves it open."""
    if unit in TIME_UNITS:
        return unit
    if heading.lower() in NO_TIMES:
        raise Unreadable(f'its first column is "{heading}", and not the time: export the times too')
    if unit or heading.endswith((")", "]")):
        raise Unreadable(f'the first column, "{printable(f"{heading} {unit}")}", has no unit of '
                         'time that is known: write one as in "Time [ms]"')
    return None


def _channels(columns: list[tuple[str, str]], first_column: int) -> list[Channel]:
    """Takes the name and the unit of each column."""
    channels = []
    for column, (name, unit) in enumerate(columns, first_column):
        bits = BITS.fullmatch(name)
        if bits and 0 < int(bits[2]) - int(bits[3]) < 64:
            channels += [Channel(f"{bits[1]}{number}", column, bit=number - int(bits[3]))
                         for number in range(int(bits[3]), int(bits[2]) + 1)]
        else:
            channels.append(Channel(name, column, unit if unit in VOLT_UNITS else None))
    check_channel_count(len(channels))
    return channels


def _tektronix_tds(head: list[tuple[int, str]]) -> Layout | None:
    rows = [csv_cells.split(line, ",") for _, line in head]
    if (not rows or len(rows[0]) < TDS_TIME_COLUMN + 2 or rows[0][0].lower() != "record length"
            or not _are_numbers(rows[0][TDS_TIME_COLUMN:TDS_TIME_COLUMN + 2])):
        return None
    if len(rows[0]) > TDS_TIME_COLUMN + 2:
        raise Unreadable(SEVERAL_TIMES)

    settings = {row[0].lower(): printable(row[1]) for row in rows if len(row) > 1}
    columns = [(settings.get("source", "CH1"), settings.get("vertical units", "V").lower())]
    return Layout(",", head[0][0], _channels(columns, TDS_TIME_COLUMN + 1),
                  _time_unit("Time", settings.get("horizontal units", "s").lower()),
                  time_column=TDS_TIME_COLUMN)


def _own_names(above: list[Row], names: list[str]) -> list[str]:
    """Some scopes call each column Voltage, and have the channels' names in an earlier row."""
    if len(set(names)) < len(names) or all(name.lower() == "voltage" for name in names):
        for _, cells in reversed(above[:-1]):
            if len(cells) == len(names) + 1 and all(map(CHANNEL_NAME.fullmatch, cells[1:])):
                return [printable(cell) for cell in cells[1:]]
    return names


def _counts_down(data: list[tuple[int, str]], separator: str) -> bool:
    """Whether the times in the second column fall"""
    times = [found[0] for _, line in data[:2] for cell in csv_cells.split(line, separator)[1:2]
             if (found := csv_cells.number_and_unit(cell))]
    return len(times) == 2 and times[1] < times[0]


def _names_and_units(above: list[Row]) -> tuple[list[str], list[str]]:
    names = above[-1][1]
    if len(above) > 1 and _is_row_of_units(names):
        sources = [cells for _, cells in above if cells[0].lower() == "source"]
        return sources[-1] if sources else above[-2][1], names
    return names, []


def _refuse_other_times(first: tuple[str, str], others: list[tuple[str, str]]) -> None:
    """A channel may be called T1, so that name counts only beside another like it."""
    def is_time(name: str, unit: str) -> bool:
        return name.lower().startswith("time") and (unit in TIME_UNITS or name.lower() == "time")

    is_numbered = NUMBERED_TIME.fullmatch(first[0])
    if first in others or is_numbered and any(NUMBERED_TIME.fullmatch(name) for name, _ in others):
        raise Unreadable(SEVERAL_TIMES)
    if any(is_time(*column) for column in others):
        raise Unreadable(SEVERAL_TIMES if first[1] in TIME_UNITS or is_time(*first) else
                         "its time is not in the first column: move that column to the front")


def read(lines: Iterable[tuple[int, str]]) -> Layout:
    head = list(itertools.islice(lines, MOST_HEAD_LINES))
    if layout := _tektronix_tds(head):
        return layout
    index, separator = _find_data(head)
    first_line = head[index][0]
    # sigrok rounds the step between two rows down, to 41 ns at 24 MHz, and adds that up.
    if "generated by libsigrok " in head[0][1]:
        raise Unreadable("sigrok's CSV has no times, or wrong ones: save a .sr file or a VCD")

    above = _rows_above(head[:index], separator)
    no_names = Unreadable(f"no line before line {first_line} names the columns: "
                          f"add one, such as {EXAMPLE.replace(',', separator)}")
    if not above or len(above[-1][1]) < 2:
        raise no_names

    last = above[-1][1]
    if len(last) > 2 and (found := RIGOL_TIMES.fullmatch(",".join(last[-2:]))):
        channels = _channels([(printable(name).rstrip("Vv"), "v") for name in last[:-2]], 0)
        return Layout(separator, first_line, channels, "s", time_column=None,
                      counted_s=_start_and_step(above[-1][0], list(found.groups())))

    counted_s = None
    if len(above) > 1 and [cell.lower() for cell in above[-2][1][-2:]] == ["start", "increment"]:
        counted_s = _start_and_step(*above[-1])
        names, units = above[-2][1][:-2], ["s", *last[1:-2]]
    else:
        names, units = _names_and_units(above)
    if len(names) < 2:
        raise no_names

    columns = [(name, own or csv_cells.bare_unit(below)) for (name, own), below in zip(
        (csv_cells.name_and_unit(printable(name)) for name in names),
        itertools.chain(units, itertools.repeat("")))]
    has_row_numbers = (len(columns) > 2 and columns[0][0].lower() in NO_TIMES
                       and columns[1][1] in TIME_UNITS)
    time, *others = columns[has_row_numbers:]
    _refuse_other_times(time, others)

    own_names = _own_names(above, [name for name, _ in others])
    channels = _channels([(name, unit) for name, (_, unit) in zip(own_names, others)],
                         1 + has_row_numbers)
    return Layout(separator, first_line, channels, _time_unit(*time),
                  sampling.rate_in("\n".join(line for _, line in head[:index])), counted_s,
                  int(has_row_numbers), has_row_numbers and _counts_down(head[index:], separator))

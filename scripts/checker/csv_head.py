# SPDX-License-Identifier: GPL-2.0
"""Finds the layout of a CSV file from the lines before its first row of data."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from . import csv_cells, sampling
from .capture import Unreadable, check_channel_count, printable
from .csv_cells import TIME_UNITS, VOLT_UNITS

MOST_HEAD_LINES = 200
# A comma is last, because it is also the decimal mark in files that have one of the others.
SEPARATORS = "\t;|,"
# Siglent writes "Value" in place of a unit.
UNIT_WORDS = (*VOLT_UNITS, "value", "-")
# A first column with one of these headings counts the samples, or is already a channel.
NO_TIMES = ("index", "sample", "samples", "logic")
RIGOL_TIMES = re.compile(r"(?i)t0 ?= ?(\S+),tinc ?= ?(\S+)")
EXAMPLE = "Time [s],CSB,SCL,SDA"


@dataclass(frozen=True)
class Layout:
    separator: str
    first_line: int
    channels: list[str]
    # For each channel, what turns its numbers into volts. None: the file gives it no unit.
    scales: list[float | None]
    time_unit: str | None
    stated_hz: float | None
    # In Rigol's files the first column counts the rows. These are the start and the step.
    counted_s: tuple[Decimal, Decimal] | None
    # Its newer scopes leave that column out.
    has_time_column: bool = True


Row = tuple[int, list[str]]


def find_data(head: list[tuple[int, str]]) -> tuple[int, str]:
    """The index of the first row of data, and the separator. A preamble may hold a time too."""
    for index, (_, line) in enumerate(head):
        for separator in SEPARATORS:
            rows = [csv_cells.split(text, separator) for _, text in head[index:index + 2]]
            if (separator in line and rows[0]
                    and all(csv_cells.is_time(row[0]) for row in rows if row)):
                return index, separator
    raise Unreadable(f"none of its first {MOST_HEAD_LINES} lines is a time with values after it: "
                     "give a sigrok .sr file, a VCD, or a CSV with the time in the first column")


def are_numbers(cells: list[str]) -> bool:
    return all(map(csv_cells.number_and_unit, cells))


def rows_above(head: list[tuple[int, str]], separator: str) -> list[Row]:
    """The rows before the data, without the comments"""
    rows = [(number, cells) for number, line in head
            if not line.startswith(";") and (cells := csv_cells.split(line, separator))]
    if len(rows) > 1:
        (_, before), (number, last) = rows[-2:]
        # Channels may have numbers as their names, but not one number twice.
        if len(before) == len(last) > len(set(last)) and are_numbers(last[1:]):
            raise Unreadable(f'line {number}: "{printable(last[0])}" is no time: '
                             "remove that line, or export the file again")
    # Some programs write even the heading as a comment.
    return [row for row in rows if not row[1][0].startswith("#")] or rows


def is_row_of_units(cells: list[str]) -> bool:
    words = [csv_cells.bare_unit(cell) for cell in cells]
    return words[1] in UNIT_WORDS or words[0] in TIME_UNITS and not words[1]


def start_and_step(line: int, cells: list[str]) -> tuple[Decimal, Decimal]:
    start, step = (csv_cells.number_and_unit(cell) for cell in ["", "", *cells][-2:])
    if not start or not step or step[0] <= 0:
        raise Unreadable(f"line {line} lacks Start and Increment: export the file again")
    return start[0], step[0]


def time_unit(heading: str, unit: str) -> str | None:
    """Only a heading that says nothing of a unit leaves it open."""
    if unit in TIME_UNITS:
        return unit
    if heading.lower() in NO_TIMES:
        raise Unreadable(f'its first column is "{heading}", and not the time: export the times '
                         "too, or save a .sr file from sigrok")
    if unit or heading.endswith((")", "]")):
        raise Unreadable(f'the first column, "{printable(f"{heading} {unit}")}", has no unit of '
                         'time that is known: write one as in "Time [ms]"')
    return None


def read(lines: Iterable[tuple[int, str]]) -> Layout:
    head = list(itertools.islice(lines, MOST_HEAD_LINES))
    index, separator = find_data(head)
    first_line = head[index][0]
    above = rows_above(head[:index], separator)
    no_names = Unreadable(f"no line before line {first_line} names the columns: "
                          f"add one, such as {EXAMPLE.replace(',', separator)}")
    if not above or len(above[-1][1]) < 2:
        raise no_names

    names = above[-1][1]
    if found := RIGOL_TIMES.fullmatch(",".join(names[-2:])):
        check_channel_count(len(names) - 2)
        return Layout(separator, first_line, [printable(name).rstrip("Vv") for name in names[:-2]],
                      [1.0] * len(names[:-2]), "s", None,
                      start_and_step(above[-1][0], list(found.groups())), has_time_column=False)

    units: list[str] = []
    counted_s = None
    if len(above) > 1 and [cell.lower() for cell in above[-2][1][-2:]] == ["start", "increment"]:
        counted_s = start_and_step(*above[-1])
        names, units = above[-2][1][:-2], ["s", *above[-1][1][1:-2]]
    elif len(above) > 1 and is_row_of_units(names):
        sources = [cells for _, cells in above if cells[0].lower() == "source"]
        names, units = sources[-1] if sources else above[-2][1], names
    if len(names) < 2:
        raise no_names
    check_channel_count(len(names) - 1)

    columns = [csv_cells.name_and_unit(printable(name)) for name in names]
    column_units = [own or csv_cells.bare_unit(below) for (_, own), below
                    in zip(columns, itertools.chain(units, itertools.repeat("")))]
    return Layout(separator, first_line, [name for name, _ in columns[1:]],
                  [VOLT_UNITS.get(unit) for unit in column_units[1:]],
                  time_unit(columns[0][0], column_units[0]),
                  sampling.rate_in("\n".join(line for _, line in head[:index])), counted_s)

# SPDX-License-Identifier: GPL-2.0
"""The third part of make bench: auo-check on text files, beside mawk and sigrok-cli."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from bench.bench_check import CHECK, cost
from common import host, tables

SHORT_ROWS, LONG_ROWS = 1_000_000, 10_000_000
TRIES, LONG_TRIES = 7, 2
MOST_OVER_MAWK = 2
MOST_GROWTH = 11
MOST_MORE_MB = 5
SUM_THE_COLUMNS = "{ for (i = 1; i <= NF; i++) sum += $i } END { print sum }"
DIGITAL = ("dvdd", "avdd", "dclk", "backlight")
# The part of the capture in which each of those is on, or runs
ON = ((0.02, 0.98), (0.04, 0.96), (0.06, 0.94), (0.5, 0.6))


def _analog_csv(rows: int) -> Iterator[str]:
    """The four rails of an A080SN01, with noise in every sample"""
    chance = random.Random(1)
    noise = [[chance.uniform(-0.05, 0.05) for _ in range(4)] for _ in range(1009)]
    yield "Time [s],vcc [V],avdd [V],vgl [V],vgh [V]\n"
    for percent in range(100):
        volts = [level * (rail < percent < 99 - rail)
                 for rail, level in enumerate((3.3, 11.5, -6.5, 15))]
        cells = [",".join(f"{level + extra:.4f}" for level, extra in zip(volts, each))
                 for each in noise]
        yield "".join(f"{row * 1e-6:.9f},{cells[row % len(cells)]}\n"
                      for row in range(percent * rows // 100, (percent + 1) * rows // 100))


def _levels(row: int, rows: int) -> list[int]:
    """An A050FW02 with a pixel clock that has an edge in each row"""
    levels = [int(start <= row / rows < end) for start, end in ON]
    levels[DIGITAL.index("dclk")] &= row
    return levels


def _digital_csv(rows: int) -> Iterator[str]:
    yield f"Time [s],{','.join(DIGITAL)}\n"
    for first in range(0, rows, rows // 100):
        cells = [",".join(map(str, _levels(first + odd, rows))) for odd in (0, 1)]
        yield "".join(f"{row * 55e-9:.9f},{cells[row % 2]}\n"
                      for row in range(first, first + rows // 100))


def _vcd(rows: int) -> Iterator[str]:
    yield "$timescale 1 ns $end\n"
    yield from (f"$var wire 1 {name[:2]} {name} $end\n" for name in DIGITAL)
    yield "$enddefinitions $end\n"
    for first in range(0, rows, rows // 100):
        yield f"#{first * 55}\n"
        yield from (f"{level}{name[:2]}\n" for level, name in zip(_levels(first, rows), DIGITAL))
        runs = _levels(first + 1, rows)[DIGITAL.index("dclk")]
        yield "".join(f"#{row * 55}\n{row & runs}dc\n"
                      for row in range(first + 1, first + rows // 100))


@dataclass(frozen=True)
class _Kind:
    name: str
    lines: Callable[[int], Iterator[str]]
    panel: str
    sigrok_format: str


KINDS = (_Kind("analog CSV", _analog_csv, "a080sn01", "csv:column_formats=t,4a:header=yes"),
         _Kind("digital CSV", _digital_csv, "a050fw02", "csv:column_formats=t,4l:header=yes"),
         _Kind("VCD", _vcd, "a050fw02", "vcd"))
ROWS = ("A million rows", "auo-check, s", "mawk, s", "sigrok-cli, s", "auo-check / mawk",
        "ten times as long, s", "long / short", "memory, MB", "memory, long, MB")


def _measure(kind: _Kind, work: Path) -> tuple[list[str], list[str]]:
    """Returns a column of the table, and the targets that are missed."""
    short, long = work / "short", work / "long"
    for path, rows in ((short, SHORT_ROWS), (long, LONG_ROWS)):
        with open(path, "w", encoding="ascii") as file:
            file.writelines(kind.lines(rows))

    check = (*CHECK, "--panel", kind.panel)
    tries = [(cost(*check, short), cost("mawk", "-F,", SUM_THE_COLUMNS, short))
             for _ in range(TRIES)]
    ours, mawk = min(pair[0] for pair in tries), min(pair[1] for pair in tries)
    ours_long = min(cost(*check, long) for _ in range(LONG_TRIES))
    sigrok = cost("sigrok-cli", "-I", kind.sigrok_format, "-i", short, "-O", "null")
    long.unlink()

    over_mawk, growth = ours.seconds / mawk.seconds, ours_long.seconds / ours.seconds
    targets = {"near to mawk": over_mawk <= MOST_OVER_MAWK,
               "faster than sigrok-cli": ours.seconds < sigrok.seconds,
               "time in step with length": growth <= MOST_GROWTH,
               "flat memory": ours_long.megabytes <= ours.megabytes + MOST_MORE_MB}
    values = (ours.seconds, mawk.seconds, sigrok.seconds, over_mawk, ours_long.seconds, growth)
    return ([kind.name, *(f"{value:.2f}" for value in values), f"{ours.megabytes:.0f}",
             f"{ours_long.megabytes:.0f}"],
            [f"auo-check misses its target, {kind.name}: {target}"
             for target, met in targets.items() if not met])


def main() -> bool:
    host.need("gcc", "mawk", "sigrok-cli")
    work = host.fresh_directory(host.BUILD / "bench/text")
    results = [_measure(kind, work) for kind in KINDS]
    return tables.report([list(ROWS), *(column for column, _ in results)],
                         [miss for _, misses in results for miss in misses])

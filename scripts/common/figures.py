# SPDX-License-Identifier: GPL-2.0
"""Reads the KUnit suites' table of expected figures, so that the host needs no second one."""

import math
import re
from dataclasses import dataclass

from common import host

TABLE = host.TOP / "kunit/helpers/auo-figures-table.c"
# A wait that is not counted in frames gets 0.1% more.
CLOCK_MARGIN = 1.001


@dataclass(frozen=True)
class Wait:
    # How often it comes in one power cycle
    times: int
    least_ms: float
    in_frames: bool

    @property
    def with_margin_ms(self) -> float:
        return self.least_ms if self.in_frames else self.least_ms * CLOCK_MARGIN


@dataclass(frozen=True)
class Supply:
    least_mv: int
    most_mv: int
    absolute_mv: int


@dataclass(frozen=True)
class Figures:
    size: tuple[int, int]
    # Of the default mode
    clock_hz: int
    total: tuple[int, int]
    vsync_lines: int
    # In power-on order, as magnitudes
    supplies: dict[str, Supply]
    start: str
    rewrite: str
    standby: str
    word_gap_ms: float
    # By the name of the rule in enum auo_rule, without its prefix
    waits: dict[str, Wait]
    # The drivers give a rail these times to rise or to fall.
    supply_settle_ms: int
    enable_settle_ms: int
    fall_before_t6_ms: int

    def _total_ms(self, *rules: str) -> float:
        return sum(self.waits[rule].times * self.waits[rule].with_margin_ms
                   for rule in rules if rule in self.waits)

    def _supplies_ms(self, settling: int) -> float:
        """The gaps between all supplies, and the time for some of them to settle"""
        return self._total_ms("SUPPLY_GAP") / 2 + settling * self.supply_settle_ms * CLOCK_MARGIN

    @property
    def on_floor_ms(self) -> float:
        """The least time from the first supply to the backlight."""
        gaps = max(len(self.start.split()) - 1, 0)
        # The bank delay takes the place of one gap between words.
        if "BANK_DELAY" in self.waits:
            gaps -= 1
        return (gaps * self.word_gap_ms * CLOCK_MARGIN + self._supplies_ms(len(self.supplies))
                + self._total_ms("VIDEO_BEFORE_WORDS", "BANK_DELAY", "BACKLIGHT_DELAY", "T3"))

    @property
    def off_floor_ms(self) -> float:
        """The least time from the backlight to the last supply."""
        return (self._supplies_ms(len(self.supplies) - 1)
                + self._total_ms("STANDBY_DELAY", "T4", "T5"))

    @property
    def off_to_on_ms(self) -> float:
        if "T6" not in self.waits:
            return 0
        return self.fall_before_t6_ms * CLOCK_MARGIN + self.waits["T6"].with_margin_ms


def of(name: str) -> Figures:
    entries = re.split(r"\.name = ", TABLE.read_text(encoding="utf-8"))
    (entry,) = (text for text in entries if text.startswith(f'"{name}"'))

    def field(pattern: str) -> str:
        (text,) = re.findall(pattern, entry)
        return str(text)

    def number(member: str) -> int:
        """A member that the entry leaves out is 0."""
        found = re.search(rf"\.{member} = (\d+)", entry)
        return int(found[1]) if found else 0

    def default(value: str) -> int:
        return int(field(rf"AUO_{value}\] = {{ [^,]*, (\d+),"))

    supplies = {rail: Supply(*map(int, millivolts)) for rail, *millivolts in re.findall(
        r'"(\w+)", \.min_mv = (\d+), \.max_mv = (\d+), \.absolute_max_mv = (\d+)', entry)}
    waits = {rule: Wait(int(times), math.prod(map(int, least_us.split("*"))) / 1000, bool(frames))
             for rule, times, least_us, frames in re.findall(
                 r"AUO_RULE_(\w+), \.times = (\d+), \.least_us = ([\d *]+)(,\s+\.in_frames)?",
                 entry)}
    return Figures(size=(int(field(r"HACTIVE\] = { (\d+)")), int(field(r"VACTIVE\] = { (\d+)"))),
                   clock_hz=default("CLOCK"), total=(default("HTOTAL"), default("VTOTAL")),
                   vsync_lines=default("VSYNC"), supplies=supplies,
                   start=field(r'\.start =\s+"(.*)"'), standby=field(r'\.standby =\s+"(.*)"'),
                   rewrite=field(r'\.rewrite =\s+"(.*)"'),
                   word_gap_ms=number("word_gap_us") / 1000, waits=waits,
                   supply_settle_ms=number("supply_settle_ms"),
                   enable_settle_ms=number("enable_settle_ms"),
                   fall_before_t6_ms=number("fall_before_t6_ms"))

# SPDX-License-Identifier: GPL-2.0
"""Reads the KUnit suites' table of expected figures, so that the host needs no second one."""

import math
import re
from dataclasses import dataclass

from . import host

TABLE = host.TOP / "kunit/rig/auo-facts-table.c"


@dataclass(frozen=True)
class Wait:
    # How often it comes in one power cycle
    times: int
    least_ms: float


@dataclass(frozen=True)
class Supply:
    least_mv: int
    most_mv: int
    absolute_mv: int


@dataclass(frozen=True)
class Facts:
    size: tuple[int, int]
    most_clock_hz: int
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

    def total_ms(self, *rules: str) -> float:
        return sum(self.waits[rule].times * self.waits[rule].least_ms
                   for rule in rules if rule in self.waits)

    @property
    def on_floor_ms(self) -> float:
        """The least time from the first supply to the backlight."""
        gaps = max(len(self.start.split()) - 1, 0)
        # The bank delay takes the place of one gap between words.
        if "BANK_DELAY" in self.waits:
            gaps -= 1
        return gaps * self.word_gap_ms + self.total_ms("SUPPLY_GAP") / 2 + self.total_ms(
            "VIDEO_BEFORE_WORDS", "BANK_DELAY", "BACKLIGHT_DELAY", "T3")

    @property
    def off_floor_ms(self) -> float:
        """The least time from the backlight to the last supply."""
        return self.total_ms("SUPPLY_GAP") / 2 + self.total_ms("STANDBY_DELAY", "T4", "T5")

    @property
    def off_to_on_ms(self) -> float:
        return self.waits["T6"].least_ms if "T6" in self.waits else 0


def of(name: str) -> Facts:
    entries = re.split(r"\.name = ", TABLE.read_text(encoding="utf-8"))
    (entry,) = (text for text in entries if text.startswith(f'"{name}"'))

    def field(pattern: str) -> str:
        (text,) = re.findall(pattern, entry)
        return str(text)

    def default(value: str) -> int:
        return int(field(rf"AUO_{value}\] = {{ [^,]*, (\d+),"))

    supplies = {rail: Supply(*map(int, millivolts)) for rail, *millivolts in re.findall(
        r'"(\w+)", \.min_mv = (\d+), \.max_mv = (\d+), \.absolute_max_mv = (\d+)', entry)}
    waits = {rule: Wait(int(times), math.prod(map(int, least_us.split("*"))) / 1000)
             for rule, times, least_us in re.findall(
                 r"AUO_RULE_(\w+), \.times = (\d+), \.least_us = ([\d *]+)", entry)}
    word_gap = re.search(r"\.word_gap_us = (\d+)", entry)
    return Facts(size=(int(field(r"HACTIVE\] = { (\d+)")), int(field(r"VACTIVE\] = { (\d+)"))),
                 most_clock_hz=int(field(r"CLOCK\] = { \d+, \d+, (\d+)")),
                 clock_hz=default("CLOCK"), total=(default("HTOTAL"), default("VTOTAL")),
                 vsync_lines=default("VSYNC"), supplies=supplies,
                 start=field(r'\.start =\s+"(.*)"'), standby=field(r'\.standby =\s+"(.*)"'),
                 rewrite=field(r'\.rewrite =\s+"(.*)"'),
                 word_gap_ms=int(word_gap[1]) / 1000 if word_gap else 0, waits=waits)

# SPDX-License-Identifier: GPL-2.0
"""Reads a value change dump. Its channels are the variables of one bit, and the real ones."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from auo_check.captures import sampling, text
from auo_check.captures.capture import (Capture, Probe, Reader, Unreadable, check_channel_count,
                                        check_volts, printable)

FEMTOSECONDS = {"s": 10 ** 15, "ms": 10 ** 12, "us": 10 ** 9, "ns": 10 ** 6, "ps": 1000, "fs": 1}
FS_PER_NS = 10 ** 6
MOST_VARIABLES = 100_000
MOST_SECTION_WORDS = 10_000
MOST_SCOPES = 100
LEVELS: dict[str, int | None] = {"0": 0, "l": 0, "1": 1, "h": 1, **dict.fromkeys("xzuw-")}
CURE = "export the file again"

Words = Iterator[tuple[int, str]]


def _section(words: Words, line: int, keyword: str) -> list[str]:
    """The words up to the next $end"""
    body: list[str] = []
    for _, word in words:
        if word.lower() == "$end":
            return body
        if len(body) == MOST_SECTION_WORDS:
            break
        body.append(word)
    raise Unreadable(f"line {line}: {printable(keyword)} has no $end: {CURE}")


class Vcd(Reader):
    def __init__(self, path: Path) -> None:
        self.words = ((number, word) for number, line in text.lines(path) for word in line.split())
        self.unit_fs = 0
        self.stated_hz: float | None = None
        # By identifier. A wider variable has no channel.
        self.variables: dict[str, list[int]] = {}
        self.analog: set[int] = set()
        self.paths: list[list[str]] = []
        self.read_head()
        if not self.unit_fs:
            raise Unreadable("it has no $timescale: add one, such as $timescale 1 ns $end")

        uses = Counter(path[-1].lower() for path in self.paths)
        self.channels = [printable(path[-1] if uses[path[-1].lower()] == 1 else ".".join(path))
                         for path in self.paths]

    def read_head(self) -> None:
        scopes: list[str] = []
        for line, word in self.words:
            # Some tools print a line of their own before the first keyword.
            if not word.startswith("$"):
                continue
            body = _section(self.words, line, word)
            match word.lower():
                case "$enddefinitions":
                    return
                case "$timescale":
                    self.read_timescale(line, "".join(body))
                case "$comment":
                    self.stated_hz = self.stated_hz or sampling.rate_in(" ".join(body))
                case "$scope":
                    scopes = [*scopes[-MOST_SCOPES:], printable("".join(body[1:]))]
                case "$upscope":
                    scopes = scopes[:-1]
                case "$var":
                    self.read_variable(line, body, scopes)
        raise Unreadable(f"it ends before $enddefinitions: {CURE}")

    def read_timescale(self, line: int, scale: str) -> None:
        found = re.fullmatch(r"([1-9][0-9]{0,8})([munpf]?s)", scale.lower())
        if not found:
            raise Unreadable(f"line {line}: {printable(scale)} is no timescale: "
                             "write one such as 1 ns")
        self.unit_fs = int(found[1]) * FEMTOSECONDS[found[2]]

    def read_variable(self, line: int, body: list[str], scopes: list[str]) -> None:
        if len(body) < 4:
            raise Unreadable(f"line {line}: $var needs a type, a size, an identifier and a name: "
                             + CURE)
        kind, size, identifier, name = body[0].lower(), body[1], body[2], " ".join(body[3:])
        channels = self.variables.setdefault(printable(identifier), [])
        if len(self.variables) > MOST_VARIABLES:
            raise Unreadable(f"it has more than {MOST_VARIABLES} variables: save only the panel's")

        # A simulator lists one wire in each scope that it passes through.
        is_alias = any(self.paths[channel][-1] == name for channel in channels)
        if (size == "1" or kind == "real") and not is_alias:
            if kind == "real":
                self.analog.add(len(self.paths))
            channels.append(len(self.paths))
            self.paths.append([*scopes, name])
            check_channel_count(len(self.paths))

    def value_of(self, line: int, channel: int, value: str) -> float | None:
        try:
            if channel in self.analog:
                return check_volts(float(value), f"line {line}")
            return LEVELS[value.lower()]
        except (ValueError, KeyError) as error:
            raise Unreadable(f"line {line}: {printable(value)} is no value for "
                             f"{self.channels[channel]}: {CURE}") from error

    def time_of(self, line: int, word: str) -> int:
        if not re.fullmatch(r"#[0-9]{1,40}", word):
            raise Unreadable(f"line {line}: {printable(word)} is no time: {CURE}")
        return (int(word[1:]) * self.unit_fs + FS_PER_NS // 2) // FS_PER_NS

    def read(self, probes: list[Probe]) -> Capture:
        recording = text.Recording(probes, self.analog)
        # The values before the first time are those at that time.
        early: dict[int, float | None] = {}
        for line, word in self.words:
            if word[0] == "#":
                recording.advance(self.time_of(line, word), line)
                while early:
                    recording.set(*early.popitem())
                continue
            if word[0] == "$":
                if word.lower() == "$comment":
                    _section(self.words, line, word)
                continue

            if word[0] in "bBrRsS":
                value, identifier = word[1:], next(self.words, (line, ""))[1]
            else:
                value, identifier = word[0], word[1:]
            if identifier not in self.variables:
                raise Unreadable(f"line {line}: {printable(word)} changes no variable: {CURE}")
            for channel in self.variables[identifier]:
                if channel not in recording.by_channel:
                    continue
                if recording.has_begun:
                    recording.set(channel, self.value_of(line, channel, value))
                else:
                    early[channel] = self.value_of(line, channel, value)
        return recording.finish(self.channels, self.stated_hz, max(self.unit_fs // FS_PER_NS, 1))

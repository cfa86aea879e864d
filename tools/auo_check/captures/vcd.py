# SPDX-License-Identifier: GPL-2.0
"""Reads a value change dump. Its channels are the variables of one bit, and the real ones."""

import ctypes
import re
from collections import Counter
from collections.abc import Iterator
from ctypes import POINTER, c_bool, c_char, c_int32, c_uint32, c_uint64
from pathlib import Path

from auo_check.captures import sampling, text
from auo_check.captures.capture import (Capture, Probe, Reader, Unreadable, check_channel_count,
                                        printable)
from auo_check.captures.csv_cells import VOLT_UNITS
from auo_check.captures.recording import Recording
from auo_check.native import library
from auo_check.native.recorder import FS_PER_NS, NO_LANE, QUOTE_BYTES, Tick

FEMTOSECONDS = {"s": 10 ** 15, "ms": 10 ** 12, "us": 10 ** 9, "ns": 10 ** 6, "ps": 1000, "fs": 1}
MOST_VARIABLES = 100_000
MOST_SECTION_WORDS = 10_000
MOST_SCOPES = 100
MOST_ABOUT = 1000
SKIPS_CHANNELS = re.compile(r"libsigrok 0\.[0-5]\b.* with ([0-9]+)/(?!\1 )[0-9]+ channels")
CURE = "export the file again"

Words = Iterator[tuple[int, str]]


class _Variable(ctypes.Structure):
    _fields_ = [("hash", c_uint64), ("first_lane", c_int32)]


class _State(ctypes.Structure):
    """struct auo_vcd, of native/vcd.c"""
    _fields_ = [("table", POINTER(_Variable)), ("table_size", c_uint64), ("tick", Tick),
                ("value", c_char * QUOTE_BYTES), ("value_length", c_uint32),
                ("is_in_comment", c_bool), ("is_after_head", c_bool)]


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
        self.path = path
        self.words = ((number, word.decode(errors="surrogateescape"))
                      for number, line in text.lines(path) for word in line.split())
        # What the file says of its writer
        self.about = ""
        self.unit_fs = 0
        self.stated_hz: float | None = None
        # By identifier. A wider variable has no channel.
        self.variables: dict[str, list[int]] = {}
        self.analog: set[int] = set()
        self.paths: list[list[str]] = []
        self.aliases: list[tuple[str, int]] = []
        self.read_head()
        if not self.unit_fs:
            raise Unreadable("it has no $timescale: add one, such as $timescale 1 ns $end")

        uses = Counter(path[-1].lower() for path in self.paths)
        self.channels = [printable(path[-1] if uses[path[-1].lower()] == 1 else ".".join(path))
                         for path in self.paths]
        self._refuse_shifted_channels()

    def _refuse_shifted_channels(self) -> None:
        """libsigrok 0.5 writes wrong data for each channel after a disabled one."""
        has_no_gap = all(name in (f"D{number}", str(number))
                         for number, name in enumerate(self.channels))
        if SKIPS_CHANNELS.search(self.about) and not has_no_gap:
            raise Unreadable("libsigrok 0.5 has written it with some channels disabled, and then "
                             "shifts the data of the others: give the .sr file of this capture")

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
                case "$version":
                    self.about = f"{' '.join(body)} {self.about}"[:MOST_ABOUT]
                case "$comment":
                    self.about = f"{self.about} {' '.join(body)}"[:MOST_ABOUT]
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
        channels = self.variables.setdefault(identifier, [])
        if len(self.variables) > MOST_VARIABLES:
            raise Unreadable(f"it has more than {MOST_VARIABLES} variables: save only the panel's")

        # A simulator lists one wire in each scope that it passes through.
        same = [channel for channel in channels if self.paths[channel][-1] == name]
        if same and len(self.aliases) < MOST_VARIABLES:
            self.aliases.append((printable(".".join([*scopes, name])), same[0]))
        elif not same and (size == "1" or kind == "real"):
            if kind == "real":
                self.analog.add(len(self.paths))
            channels.append(len(self.paths))
            self.paths.append([*scopes, name])
            check_channel_count(len(self.paths))

    def read(self, probes: list[Probe]) -> Capture:
        recording = Recording(probes, dict.fromkeys(self.analog, VOLT_UNITS["v"]))
        size = 2 << len(self.variables).bit_length()
        state = _State((_Variable * size)(), size, Tick.of(self.unit_fs))
        declare = library.load().auo_declare_variable
        for identifier, channels in self.variables.items():
            name = identifier.encode(errors="surrogateescape")
            declare(ctypes.byref(state), name, ctypes.c_size_t(len(name)),
                    recording.chain(channels) if channels else NO_LANE)

        recording.run(self.path, "auo_read_vcd", state)
        if state.is_in_comment or state.value_length:
            raise Unreadable(f"it ends within a $comment or a change: {CURE}")
        return recording.finish(self.channels, self.stated_hz, max(self.unit_fs // FS_PER_NS, 1))

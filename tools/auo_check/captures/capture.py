# SPDX-License-Identifier: GPL-2.0
"""What every reader makes of a file. The changes wait in temporary files, not in memory."""

import os
import tempfile
import weakref
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from auo_check.captures.sampling import Resolution

MOST_CHANNELS = 512
# This is over a century, and the difference of two such times still has 64 bits.
MOST_NS = 2 ** 62 - 1
MOST_VOLTS = 100


class Unreadable(Exception):
    """The text names the place, the cause and the cure. It follows the file's name."""


class _Spool:
    """A list of rows of integers, of any length"""
    ROWS_IN_MEMORY = 2048

    def __init__(self, columns: int) -> None:
        self.columns = columns
        self.latest = array("q")
        self.file: IO[bytes] | None = None

    def append(self, row: tuple[int, ...]) -> None:
        self.latest.extend(row)
        if len(self.latest) == self.ROWS_IN_MEMORY * self.columns:
            self.write()

    def write(self) -> None:
        try:
            if not self.file:
                self.file = tempfile.TemporaryFile(buffering=0)
                weakref.finalize(self, self.file.close)
            data = self.latest.tobytes()
            while data:
                data = data[self.file.write(data):]
        except OSError as error:
            raise Unreadable(f"its edges cannot be kept in a temporary file ({error.strerror}): "
                             "set TMPDIR to a directory with more room") from error
        self.latest = array("q")

    def _blocks(self) -> Iterator["array[int]"]:
        size = self.ROWS_IN_MEMORY * self.columns * self.latest.itemsize
        if self.file:
            for offset in range(0, self.file.tell(), size):
                yield array("q", os.pread(self.file.fileno(), size, offset))
        yield self.latest

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        for block in self._blocks():
            yield from zip(*(block[column::self.columns] for column in range(self.columns)))


class Run(NamedTuple):
    """Edges that are close together"""
    first_ns: int
    last_ns: int
    edges: int

    @property
    def hz(self) -> float:
        """The mean frequency, for a run that takes any time"""
        return (self.edges - 1) * 5e8 / (self.last_ns - self.first_ns)


class Track:
    """A digital channel. Edges that are at most gap_ns apart are kept as one run."""

    def __init__(self, gap_ns: int) -> None:
        self.gap_ns = gap_ns
        self.initial: bool | None = None
        self.level = False
        self.closed = _Spool(len(Run._fields))
        self.open: Run | None = None

    def set(self, ns: int, value: float) -> None:
        if self.initial is None:
            self.initial = self.level = bool(value)
        elif self.level != value:
            self.add(ns, ns, 1)

    def add(self, first_ns: int, last_ns: int, edges: int) -> None:
        self.level ^= bool(edges % 2)
        if self.open and first_ns - self.open.last_ns <= self.gap_ns:
            self.open = Run(self.open.first_ns, last_ns, self.open.edges + edges)
            return
        if self.open:
            self.closed.append(self.open)
        self.open = Run(first_ns, last_ns, edges)

    def runs(self) -> Iterator[Run]:
        yield from map(Run._make, self.closed)
        if self.open:
            yield self.open


class Waveform:
    """An analog channel, as rows of a time and the millivolts from then on"""

    def __init__(self) -> None:
        self.changes = _Spool(2)
        self.millivolts: int | None = None

    def set(self, ns: int, volts: float) -> None:
        millivolts = round(volts * 1000)
        if millivolts != self.millivolts:
            self.millivolts = millivolts
            self.changes.append((ns, millivolts))


@dataclass(frozen=True)
class Probe:
    """A channel that is to be read, and what for"""
    role: str
    channel: int
    inverted: bool = False
    gap_ns: int = 0
    # The probe is on the signal that switches a rail, and not on the rail.
    is_switch: bool = False


@dataclass
class Capture:
    start_ns: int
    end_ns: int
    resolution: Resolution
    # By the role of the probe
    signals: dict[str, Track | Waveform]
    notes: list[str] = field(default_factory=list)


class Reader:
    """Opening a file reads only its head, which has the names of the channels."""
    channels: list[str]

    def read(self, probes: list[Probe]) -> Capture:
        raise NotImplementedError


def printable(text: str) -> str:
    """A piece of a file, made fit for one line of a terminal or for an SVG file"""
    longest = 80
    shown = "".join(char if char.isprintable() else "?" for char in text.strip()[:longest])
    return shown + "..." * (len(text.strip()) > longest)


def check_channel_count(count: int) -> None:
    if count > MOST_CHANNELS:
        raise Unreadable(f"it has more than {MOST_CHANNELS} channels: save only the panel's")


def check_volts(volts: float, place: str) -> float:
    if not -MOST_VOLTS <= volts <= MOST_VOLTS:
        raise Unreadable(f"{place}: {volts:g} is not within {MOST_VOLTS} V of ground: "
                         "save volts, and keep the trace on the scope's screen")
    return volts

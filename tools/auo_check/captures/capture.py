# SPDX-License-Identifier: GPL-2.0
"""What every reader makes of a file. The changes wait in temporary files, not in memory."""

import os
import tempfile
import weakref
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from auo_check.captures.sampling import Resolution
from auo_check.native.recorder import Lane
from auo_check.system import plain

MOST_CHANNELS = 512
# This is over a century, and the difference of two such times still has 64 bits.
MOST_NS = 2 ** 62 - 1
MOST_VOLTS = 100


class Unreadable(Exception):
    """The text names the place, the cause and the cure. It follows the file's name."""


class Spool:
    """A list of rows of integers, of any length"""
    BYTES_IN_MEMORY = 48 * 1024
    BLOCK_ROWS = 16384

    def __init__(self, columns: int) -> None:
        self.columns = columns
        self.row_bytes = columns * array("q").itemsize
        self.latest = bytearray()
        self.file: IO[bytes] | None = None
        self.file_bytes = 0

    def __len__(self) -> int:
        return (self.file_bytes + len(self.latest)) // self.row_bytes

    def append(self, row: tuple[int, ...]) -> None:
        self.extend(array("q", row).tobytes())

    def extend(self, rows: bytes) -> None:
        if len(self.latest) + len(rows) < self.BYTES_IN_MEMORY:
            self.latest += rows
            return
        try:
            if not self.file:
                self.file = tempfile.TemporaryFile(buffering=0)
                weakref.finalize(self, self.file.close)
            data = bytes(self.latest) + rows
            while data:
                data = data[self.file.write(data):]
        except OSError as error:
            raise Unreadable(f"its edges cannot be kept in a temporary file ({error.strerror}): "
                             "set TMPDIR to a directory with more room") from error
        self.file_bytes += len(self.latest) + len(rows)
        self.latest = bytearray()

    def blocks(self, first: int, end: int) -> Iterator[bytes]:
        """The rows from one number up to another"""
        at, stop = first * self.row_bytes, end * self.row_bytes
        while at < stop:
            size = min(stop - at, self.BLOCK_ROWS * self.row_bytes)
            if self.file and at < self.file_bytes:
                block = os.pread(self.file.fileno(), size, at)
            else:
                block = bytes(self.latest[at - self.file_bytes:][:size])
            at += len(block)
            yield block

    def __getitem__(self, number: int) -> "array[int]":
        return array("q", next(self.blocks(number, number + 1)))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        for block in self.blocks(0, len(self)):
            cells = array("q", block)
            yield from zip(*(cells[column::self.columns] for column in range(self.columns)))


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
        self.closed = Spool(len(Run._fields))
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

    def follow(self, lane: Lane) -> None:
        """Takes the runs that native code has found since the last call."""
        self.closed.extend(lane.take_rows())
        self.initial = lane.initial
        self.open = Run(*lane.open) if lane.open[-1] else None

    def runs(self) -> Iterator[Run]:
        yield from map(Run._make, self.closed)
        if self.open:
            yield self.open


class Waveform:
    """An analog channel, as rows of a time and the millivolts from then on"""

    def __init__(self) -> None:
        self.changes = Spool(2)

    def follow(self, lane: Lane) -> None:
        self.changes.extend(lane.take_rows())


@dataclass(frozen=True)
class Probe:
    """A channel that is to be read, and what for"""
    role: str
    channel: int
    inverted: bool = False
    gap_ns: int = 0
    # The probe is on the signal that switches a rail, and not on the rail.
    is_switch: bool = False
    # The capture goes on if this channel lacks data, or cannot be read at all.
    is_optional: bool = False


@dataclass
class Capture:
    start_ns: int
    end_ns: int
    resolution: Resolution
    # By the role of the probe
    signals: dict[str, Track | Waveform]
    notes: list[str] = field(default_factory=list)
    # Why an optional probe has no signal, by its role
    unusable: dict[str, str] = field(default_factory=dict)


class Reader:
    """Opening a file reads only its head, which has the names of the channels."""
    channels: list[str]
    # Further names of a channel, each with its number
    aliases: Sequence[tuple[str, int]] = ()

    def read(self, probes: list[Probe]) -> Capture:
        raise NotImplementedError


def printable(text: str) -> str:
    """A piece of a file, made fit for one line of a terminal or for an SVG file"""
    longest = 80
    shown = plain(text.strip()[:longest])
    return shown + "..." * (len(text.strip()) > longest)


def check_channel_count(count: int) -> None:
    if count > MOST_CHANNELS:
        raise Unreadable(f"it has more than {MOST_CHANNELS} channels: save only the panel's")

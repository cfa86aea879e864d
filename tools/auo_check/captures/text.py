# SPDX-License-Identifier: GPL-2.0
"""What the readers of the text formats share: the lines, and the changes that they give."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path

from auo_check import units
from auo_check.captures.capture import MOST_NS, Capture, Probe, Track, Unreadable, Waveform
from auo_check.captures.sampling import Steps
from auo_check.progress import Progress

MOST_LINE_LENGTH = 100_000
HEAD_BYTES = 65536
LINES_A_REPORT = 4096
# A level of these matters only in a transfer, so it may be unknown before one.
MAY_LACK_DATA = ("scl", "sda")


def encoding_of(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # Without a mark, UTF-16 shows in the empty half of each character.
    if head[1::2].count(0) > len(head) * 0.4 and 0 not in head[::2]:
        return "utf-16-le"
    if head[::2].count(0) > len(head) * 0.4 and 0 not in head[1::2]:
        return "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8-sig"


def lines(path: Path) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, with its number"""
    with open(path, "rb") as raw, Progress("Reading", path.stat().st_size) as progress:
        encoding = encoding_of(raw.read(HEAD_BYTES))
        raw.seek(0)
        with io.TextIOWrapper(raw, encoding, errors="replace") as file:
            for number, line in enumerate(iter(lambda: file.readline(MOST_LINE_LENGTH + 1), ""), 1):
                if len(line) > MOST_LINE_LENGTH:
                    raise Unreadable(f"line {number} has over {MOST_LINE_LENGTH} characters, so "
                                     "this is no capture: export one as CSV or VCD")
                if number % LINES_A_REPORT == 0:
                    progress.update(raw.tell())
                if not line.isspace():
                    yield number, line.rstrip("\n")


class Recording:
    """Collects the times and the values of a file, in its order."""

    def __init__(self, probes: list[Probe], analog_channels: set[int]) -> None:
        self.probes = probes
        self.signals: dict[str, Track | Waveform] = {
            probe.role: Waveform() if probe.channel in analog_channels else Track(probe.gap_ns)
            for probe in probes}
        self.by_channel: dict[int, list[Track | Waveform]] = {}
        for probe in probes:
            self.by_channel.setdefault(probe.channel, []).append(self.signals[probe.role])
        self.steps = Steps()
        self.has_begun = False
        self.start_ns = self.now_ns = 0
        # By channel: when its data begins, and when it first stops again
        self.first_data_ns: dict[int, int] = {}
        self.lost_data_ns: dict[int, int] = {}

    def advance(self, ns: int, line: int) -> None:
        if abs(ns) > MOST_NS:
            raise Unreadable(f"line {line}: the time is too large: check the file's time unit")
        if not self.has_begun:
            self.start_ns = ns
        elif ns < self.now_ns:
            raise Unreadable(f"line {line}: the time goes back: export one capture, with the "
                             "time first and in its own order")
        elif ns > self.now_ns:
            self.steps.add(ns - self.now_ns)
        self.now_ns = ns
        self.has_begun = True

    def set(self, channel: int, value: float | None) -> None:
        """None is for no data."""
        if value is not None:
            self.first_data_ns.setdefault(channel, self.now_ns)
            for signal in self.by_channel[channel]:
                signal.set(self.now_ns, value)
        elif channel in self.first_data_ns:
            self.lost_data_ns.setdefault(channel, self.now_ns)

    def finish(self, names: list[str], stated_hz: float | None, unit_ns: int = 1) -> Capture:
        """The capture lasts as long as all its pins have data."""
        if self.now_ns == self.start_ns:
            raise Unreadable("it has fewer than two different times: export the whole capture, "
                             "with its times")
        for probe in self.probes:
            if probe.channel not in self.first_data_ns:
                raise Unreadable(f"the channel {names[probe.channel]} has no data: "
                                 "export it again, or leave it out")

        needed = [probe.channel for probe in self.probes if probe.role not in MAY_LACK_DATA]
        start_ns = max([self.start_ns, *(self.first_data_ns[channel] for channel in needed)])
        end_ns = min([self.now_ns, *(self.lost_data_ns.get(each, MOST_NS) for each in needed)])
        if start_ns >= end_ns:
            raise Unreadable("its channels never have data at the same time: export them again")

        capture = Capture(start_ns, end_ns, self.steps.resolution(stated_hz, unit_ns), self.signals)
        if (start_ns, end_ns) != (self.start_ns, self.now_ns):
            capture.notes.append(f"Only the time from {units.moment(start_ns)} to "
                                 f"{units.moment(end_ns)} is used. Outside it, a channel has no "
                                 "data.")
        return capture

# SPDX-License-Identifier: GPL-2.0
"""Reads a sigrok session file: a zip with an INI file, and the samples in numbered parts."""

import configparser
import ctypes
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from auo_check.captures import sampling
from auo_check.captures.capture import (MOST_NS, MOST_VOLTS, Capture, Probe, Reader, Track,
                                        Unreadable, Waveform, check_channel_count, printable)
from auo_check.captures.scanner import Lane, Scanner
from auo_check.native import library, recorder
from auo_check.progress import Progress

MOST_UNPACKED_BYTES = 64 * 1024 ** 3
MOST_METADATA_BYTES = 64 * 1024
# zipfile holds the list of the parts in memory. This is room for 100,000 of them.
MOST_DIRECTORY_BYTES = 6 * 1024 ** 2
MOST_SAMPLE_BYTES = 8
# The C library gives a larger block fresh pages each time, which is slow.
BLOCK_BYTES = 120 * 1024
ANALOG_SAMPLE_BYTES = 4
CURE = "save it again"


class _LimitedFile(io.FileIO):
    def read(self, size: int | None = -1) -> bytes:
        if size and size > MOST_DIRECTORY_BYTES:
            raise Unreadable("it has too many parts: save a shorter capture")
        return super().read(-1 if size is None else size)


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with _LimitedFile(path) as file, zipfile.ZipFile(file) as archive:
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError,
            OverflowError) as error:
        raise Unreadable(f"its zip archive is damaged or cut off ({printable(str(error))}): "
                         f"copy or {CURE}") from error


def _check_members(archive: zipfile.ZipFile) -> None:
    if "metadata" not in archive.namelist():
        raise Unreadable("it is a zip archive, but not sigrok's. Files such as .sal and .dsl "
                         "cannot be read: in the analyser's program, export the raw data as CSV")
    if archive.getinfo("metadata").file_size > MOST_METADATA_BYTES:
        raise Unreadable(f"its metadata has more than {MOST_METADATA_BYTES} bytes: {CURE}")
    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise Unreadable(f"it unpacks to more than {MOST_UNPACKED_BYTES // 1024 ** 3} GiB: "
                         "save a shorter capture")
    for member in archive.infolist():
        is_encrypted = member.flag_bits & 1
        if (is_encrypted or member.header_offset < 0
                or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)):
            raise Unreadable(f"{printable(member.filename)} is not packed as sigrok does: {CURE}")


def _read_device(archive: zipfile.ZipFile) -> dict[str, str]:
    metadata = configparser.ConfigParser(interpolation=None, strict=False)
    try:
        metadata.read_string(archive.read("metadata").decode("utf-8-sig", "replace"))
    except configparser.Error as error:
        raise Unreadable(f"its metadata is damaged ({printable(str(error))}): {CURE}") from error
    devices = [name for name in metadata.sections() if name.lower().startswith("device")]
    if len(devices) != 1:
        raise Unreadable(f"its metadata has {len(devices)} devices: save the capture of one")
    return dict(metadata[devices[0]])


def _parts(archive: zipfile.ZipFile, stem: str) -> list[zipfile.ZipInfo]:
    """Version 1 has one part, which has no number."""
    if stem in archive.namelist():
        return [archive.getinfo(stem)]
    found = {member.filename: member for member in archive.infolist()
             if member.filename.startswith(f"{stem}-")}
    names = [f"{stem}-{number}" for number in range(1, max(len(found), 1) + 1)]
    for name in names:
        if name not in found:
            raise Unreadable(f"its part {printable(name)} is missing: {CURE}")
    return [found[name] for name in names]


def _blocks(archive: zipfile.ZipFile, stem: str, sample_size: int) -> Iterator[bytes]:
    """Blocks of whole samples. A part may end in the middle of one."""
    members = _parts(archive, stem)
    rest, done = b"", 0
    with Progress("Reading", sum(member.file_size for member in members)) as progress:
        for member in members:
            with archive.open(member) as file:
                while data := file.read(BLOCK_BYTES - len(rest)):
                    done += len(data)
                    progress.update(done)
                    data = rest + data
                    whole = len(data) - len(data) % sample_size
                    rest = data[whole:]
                    if whole:
                        yield data[:whole]
    if rest or not done:
        raise Unreadable(f"{printable(stem)} is empty, or ends within a sample: {CURE}")


class Sigrok(Reader):
    def __init__(self, path: Path, given_hz: float | None) -> None:
        """The file has only samples, so a given rate changes all its times."""
        self.path = path
        with _opened(path) as archive:
            _check_members(archive)
            self.device = _read_device(archive)

        rate_hz = given_hz or sampling.parse_rate(self.device.get("samplerate", ""))
        if not rate_hz:
            raise Unreadable("its metadata has no usable samplerate: give it with --sample-rate")
        self.rate_hz = round(rate_hz)

        keys = (re.fullmatch(r"(probe|analog)([1-9][0-9]{0,5})", key) for key in self.device)
        # For each channel: its number from 1, and "probe" or "analog"
        self.places = sorted((int(key[2]), key[1]) for key in keys if key)
        check_channel_count(len(self.places))
        self.channels = [printable(self.device[f"{kind}{number}"]) for number, kind in self.places]

    def ns(self, sample: int) -> int:
        return sample * 10 ** 9 // self.rate_hz

    def sample_size(self, bits: list[int]) -> int:
        size = self.device.get("unitsize", "")
        if size not in map(str, range(1, MOST_SAMPLE_BYTES + 1)):
            raise Unreadable(f"its unitsize is not from 1 to {MOST_SAMPLE_BYTES}: "
                             f"save at most {8 * MOST_SAMPLE_BYTES} digital channels")
        if max(bits, default=0) >= 8 * int(size):
            raise Unreadable(f"probe{max(bits) + 1} is outside its unitsize of {size}: {CURE}")
        return int(size)

    def read_logic(self, archive: zipfile.ZipFile, tracks: dict[Probe, Track]) -> int:
        """Returns the number of samples."""
        bits = {probe: self.places[probe.channel][0] - 1 for probe in tracks}
        size = self.sample_size(list(bits.values()))
        scanner = Scanner(size, self.rate_hz, BLOCK_BYTES,
                          [Lane(probe, bits[probe], track) for probe, track in tracks.items()])
        for data in _blocks(archive, self.device.get("capturefile", "logic-1"), size):
            self.check_length(scanner.count + BLOCK_BYTES)
            scanner.scan(data)
        return scanner.count

    def check_length(self, count: int) -> None:
        if self.ns(count) > MOST_NS:
            raise Unreadable(f"its samplerate is too low for its length: {CURE}")

    def read_analog(self, archive: zipfile.ZipFile, channel: int, waveform: Waveform) -> int:
        """Returns the number of samples."""
        stem = f"analog-1-{self.places[channel][0]}"
        lane = recorder.Lane.with_room(BLOCK_BYTES // ANALOG_SAMPLE_BYTES)
        state = recorder.Recorder(ctypes.pointer(lane))
        for data in _blocks(archive, stem, ANALOG_SAMPLE_BYTES):
            self.check_length(state.line + BLOCK_BYTES)
            library.load().auo_read_floats(ctypes.byref(state), data,
                                           ctypes.c_size_t(len(data) // ANALOG_SAMPLE_BYTES),
                                           ctypes.c_double(1e9 / self.rate_hz))
            if lane.fault.kind:
                raise Unreadable(f"{stem}, sample {lane.fault.line}: it is not within {MOST_VOLTS} "
                                 "V of ground: save volts, and keep the trace on the screen")
            waveform.follow(lane)
        return int(state.line)

    def read(self, probes: list[Probe]) -> Capture:
        tracks = {probe: Track(probe.gap_ns) for probe in probes
                  if self.places[probe.channel][1] == "probe"}
        waveforms = {probe: Waveform() for probe in probes if probe not in tracks}
        with _opened(self.path) as archive:
            counts = [self.read_analog(archive, probe.channel, waveform)
                      for probe, waveform in waveforms.items()]
            if tracks:
                counts.append(self.read_logic(archive, tracks))

        signals: dict[str, Track | Waveform] = {
            probe.role: tracks[probe] if probe in tracks else waveforms[probe] for probe in probes}
        capture = Capture(0, self.ns(min(counts)),
                          sampling.Resolution(1e9 / self.rate_hz, "from the file"), signals)
        if min(counts) != max(counts):
            capture.notes.append(f"The channels have from {min(counts)} to {max(counts)} samples. "
                                 f"Only the first {min(counts)} of each are used.")
        return capture

# SPDX-License-Identifier: GPL-2.0
"""Writes sigrok session files, for the tests and the benchmark of auo-check."""

import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from auo_check.trace import Edge

# sigrok's own parts have this size.
PART_BYTES = 4 * 1024 * 1024


def stretches(initial: dict[str, bool], edges: list[Edge], end_ns: int,
              rate_hz: int) -> Iterator[tuple[int, int, int]]:
    """Each stretch of equal samples: its first sample, its length, and bit n for the nth pin"""
    bits = {pin: 1 << number for number, pin in enumerate(initial)}
    value, first = sum(bit for pin, bit in bits.items() if initial[pin]), 0
    for edge in sorted(edges, key=lambda edge: edge.ns):
        if edge.ns < end_ns and edge.pin in bits:
            # An edge shows in the first sample that is not before it.
            sample = max(-(-edge.ns * rate_hz // 10 ** 9), 0)
            if sample > first:
                yield first, sample - first, value
            value = value | bits[edge.pin] if edge.level else value & ~bits[edge.pin]
            first = sample
    yield first, max(end_ns * rate_hz // 10 ** 9 - first, 1), value


def repeated(pattern: bytes, size: int) -> Iterator[bytes]:
    """The pattern over and over, in pieces that are not much larger than a part"""
    piece = pattern * (min(size, PART_BYTES) // len(pattern) + 1)
    for done in range(0, size, len(piece)):
        yield piece[:size - done]


def write(path: Path, channels: list[str], rate_hz: int, samples: Iterable[bytes],
          part_bytes: int = PART_BYTES) -> Path:
    """A sample has as few bytes as the channels need."""
    metadata = ["[global]", "sigrok version=0.5.2", "[device 1]", "capturefile=logic-1",
                f"total probes={len(channels)}", f"samplerate={rate_hz} Hz", "total analog=0",
                *(f"probe{number}={name}" for number, name in enumerate(channels, 1)),
                f"unitsize={(len(channels) + 7) // 8}", ""]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        def add(part: bytearray) -> None:
            archive.writestr(f"logic-1-{len(archive.namelist()) - 1}", bytes(part))

        archive.writestr("version", "2")
        archive.writestr("metadata", "\n".join(metadata))
        waiting = bytearray()
        for piece in samples:
            waiting += piece
            while len(waiting) > part_bytes:
                add(waiting[:part_bytes])
                del waiting[:part_bytes]
        add(waiting)
    return path


def sample(path: Path, initial: dict[str, bool], edges: list[Edge], end_ns: int, rate_hz: int,
           clock_hz: int = 0) -> Path:
    """With clock_hz, the pin video becomes dclk, which runs at that rate while video is high."""
    size = (len(initial) + 7) // 8
    video = 1 << list(initial).index("video") if clock_hz else 0
    # The clock's pattern repeats after a millisecond if both rates are whole kilohertz.
    phases = [number * clock_hz * 2 // rate_hz % 2 for number in range(max(rate_hz // 1000, 1))]

    def pieces() -> Iterator[bytes]:
        for first, length, value in stretches(initial, edges, end_ns, rate_hz):
            high, low = (each.to_bytes(size, "little") for each in (value, value & ~video))
            pattern = high
            if high != low:
                pattern = b"".join((high, low)[phases[number % len(phases)]] for number
                                   in range(first, first + min(length, len(phases))))
            yield from repeated(pattern, length * size)

    names = ["dclk" if pin == "video" and clock_hz else pin for pin in initial]
    return write(path, names, rate_hz, pieces())

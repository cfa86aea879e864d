# SPDX-License-Identifier: GPL-2.0
"""Turns QEMU's screenshot into a PNG file."""

import struct
import zlib

SIGNATURE = b"\x89PNG\r\n\x1a\n"
BITS_A_COLOUR = 8
RGB = 2
NO_FILTER = b"\0"


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def from_pixmap(pixmap: bytes) -> bytes:
    """The pixmap is a binary PPM file, with one line each for its type, size and depth."""
    _, size, _, pixels = pixmap.split(b"\n", 3)
    width, height = map(int, size.split())
    row_bytes = 3 * width
    rows = b"".join(NO_FILTER + pixels[start:start + row_bytes]
                    for start in range(0, len(pixels), row_bytes))
    header = struct.pack(">IIBBBBB", width, height, BITS_A_COLOUR, RGB, 0, 0, 0)
    return (SIGNATURE + _chunk(b"IHDR", header) + _chunk(b"IDAT", zlib.compress(rows))
            + _chunk(b"IEND", b""))

# SPDX-License-Identifier: GPL-2.0
"""Gives a text file in any encoding as whole lines of UTF-8."""

import codecs
from collections.abc import Iterator
from pathlib import Path

from auo_check.captures.capture import Unreadable
from auo_check.progress import Progress

MOST_LINE_LENGTH = 100_000
HEAD_BYTES = 65536
# A block is shorter than the longest line, so a line that is too long begins in an earlier one.
BLOCK_BYTES = 96 * 1024


class LongLine(Exception):
    """The caller has counted the lines, and so knows which."""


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


def _pieces(path: Path) -> Iterator[bytes]:
    with open(path, "rb") as file, Progress("Reading", path.stat().st_size) as progress:
        encoding = encoding_of(file.read(HEAD_BYTES))
        file.seek(0)
        decoder = codecs.getincrementaldecoder(encoding)(errors="replace")
        while piece := file.read(BLOCK_BYTES):
            progress.update(file.tell())
            if encoding != "utf-8-sig":
                piece = decoder.decode(piece).encode(errors="replace")
            yield piece.removeprefix(codecs.BOM_UTF8) if file.tell() <= BLOCK_BYTES else piece


def blocks(path: Path) -> Iterator[bytes]:
    """Each block has whole lines, which end with a line feed alone."""
    rest, ended_with_return = b"", False
    for piece in _pieces(path):
        if ended_with_return:
            piece = piece.removeprefix(b"\n")
        ended_with_return = piece.endswith(b"\r")
        if b"\r" in piece:
            piece = piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n")

        first_end = piece.find(b"\n")
        if len(rest) + (first_end if first_end >= 0 else len(piece)) > MOST_LINE_LENGTH:
            raise LongLine
        end = piece.rfind(b"\n") + 1
        if end:
            yield rest + piece[:end]
        rest = piece[end:] if end else rest + piece
    if rest:
        yield rest + b"\n"


def too_long(line: int) -> Unreadable:
    return Unreadable(f"line {line} has over {MOST_LINE_LENGTH} characters, so this is no capture: "
                      "export one as CSV or VCD")


def lines(path: Path) -> Iterator[tuple[int, bytes]]:
    """Each line that is not blank, with its number. This is for a file's head."""
    number = 0
    try:
        for block in blocks(path):
            for number, line in enumerate(block[:-1].split(b"\n"), number + 1):
                if line.strip():
                    yield number, line
    except LongLine as error:
        raise too_long(number + 1) from error

# SPDX-License-Identifier: GPL-2.0
"""Chooses the reader by a file's content."""

import re
from pathlib import Path

from auo_check.captures import text
from auo_check.captures.capture import Reader, Unreadable
from auo_check.captures.csv_rows import Csv
from auo_check.captures.sigrok import Sigrok
from auo_check.captures.vcd import Vcd

VCD_KEYWORD = re.compile(r"(?im)^\s*\$(date|version|comment|timescale|scope|var)\b")
PACKED = (b"\x1f\x8b", b"\xfd7zXZ", b"BZh", b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf")


def choose(path: Path, sample_hz: float | None) -> Reader:
    if path.exists() and not path.is_file():
        raise Unreadable("it is a directory: name a file in it" if path.is_dir() else
                         "it is a pipe or a device, and a capture is read more than once: save it "
                         "to a file first")
    if not path.exists():
        raise Unreadable("there is no such file: give a sigrok .sr file, a VCD or a CSV")
    with open(path, "rb") as file:
        head = file.read(text.HEAD_BYTES)

    if not head:
        raise Unreadable("it is empty: save the capture again")
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return Sigrok(path, sample_hz)
    if head.startswith(PACKED):
        raise Unreadable("it is compressed: unpack it first")

    content = head.decode(text.encoding_of(head), "replace")
    if "\0" in content:
        raise Unreadable("it is neither text nor a sigrok .sr file. Files such as .logicdata "
                         "cannot be read: in the instrument's program, export the raw data as CSV")
    return Vcd(path) if VCD_KEYWORD.search(content) else Csv(path)

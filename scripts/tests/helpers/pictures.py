# SPDX-License-Identifier: GPL-2.0
"""Reads auo-panel's pictures as a user does: finds a label, and looks at what is below it."""

import itertools
import re
import struct
import zlib
from dataclasses import dataclass
from functools import cached_property

from guest import programs

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
GLYPH_ROWS = 7
# A label is a match only with so many blank dots on each side.
MARGIN = "..."


def _font():
    glyphs = {" ": ["....."] * GLYPH_ROWS}
    source = (programs.SOURCE / "pictures/font.c").read_text()
    for characters, art in re.findall(r'\{ "(.*)", \{\n((?:.*",\n)+)', source):
        rows = [row.split() for row in re.findall(r'"(.*)"', art)]
        glyphs.update(zip(characters, zip(*rows)))
    return glyphs


FONT = _font()


@dataclass(frozen=True)
class Label:
    left: int
    top: int
    width: int
    height: int

    @property
    def middle(self):
        return self.left + self.width // 2


@dataclass(frozen=True)
class Picture:
    # Three bytes a pixel
    rows: tuple[bytes, ...]

    @property
    def size(self):
        return len(self.rows[0]) // 3, len(self.rows)

    def pixel(self, x, y):
        return tuple(self.rows[y][3 * x:3 * x + 3])

    @cached_property
    def _text_rows(self):
        """Text is white. Its dots are bright in green, which is the same in every pixel format."""
        bright = bytes(b"#"[0] if level >= 0xf8 else b"."[0] for level in range(256))
        return [row[1::3].translate(bright).decode() for row in self.rows]

    def find_all(self, text):
        found = []
        for dot in (1, 2, 4):
            art = [MARGIN + ".".join(FONT[char][row] for char in text) + MARGIN
                   for row in range(GLYPH_ROWS)]
            first, *others = ["".join(char * dot for char in row)
                              for row in art for _ in range(dot)]
            # The text may stand at the picture's edge.
            blank = MARGIN * dot
            rows = [blank + row + blank for row in self._text_rows]
            for top, row in enumerate(rows[:-len(others)]):
                left = row.find(first)
                while left >= 0:
                    if all(rows[y].startswith(line, left)
                           for y, line in enumerate(others, top + 1)):
                        width = len(first) - 2 * len(blank)
                        found.append(Label(left, top, width, GLYPH_ROWS * dot))
                    left = row.find(first, left + 1)
        return found

    def find(self, text):
        """The first place of a text"""
        found = self.find_all(text)
        assert found, f"the picture does not say {text}"
        return found[0]

    def below(self, label, text):
        """The text, if it is the next line below a label"""
        return next((found for found in self.find_all(text)
                     if abs(found.middle - label.middle) <= 1
                     and 0 < found.top - label.top < 2 * label.height), None)

    def colours_below(self, label):
        """From top to bottom, the colours of the first thing that is not black"""
        column = (self.pixel(label.middle, y)
                  for y in range(label.top + label.height, self.size[1]))
        thing = itertools.takewhile(BLACK.__ne__, itertools.dropwhile(BLACK.__eq__, column))
        return [colour for colour, _ in itertools.groupby(thing)]

    def patch_below(self, label, side=48):
        """A square of a field, as the colour at each position"""
        top = label.top + 2 * label.height
        return {(x, y): self.pixel(x, y) for y in range(top, top + side)
                for x in range(label.middle - side // 2, label.middle + side // 2)}


def from_pixmap(pixmap):
    kind, size, depth, pixels = pixmap.split(b"\n", 3)
    width, height = map(int, size.split())
    assert (kind, depth, len(pixels)) == (b"P6", b"255", 3 * width * height)
    return from_bytes(pixels, width)


def from_png(png):
    """Reads only what guest/png.py writes: one chunk of data, and rows without a filter."""
    (width,) = struct.unpack_from(">I", png, png.index(b"IHDR") + 4)
    data = zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4:])
    rows = [data[start:start + 1 + 3 * width] for start in range(0, len(data), 1 + 3 * width)]
    assert {row[0] for row in rows} == {0}
    return Picture(tuple(row[1:] for row in rows))


def from_bytes(pixels, width):
    return Picture(tuple(pixels[start:start + 3 * width]
                         for start in range(0, len(pixels), 3 * width)))

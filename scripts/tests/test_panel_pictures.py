# SPDX-License-Identifier: GPL-2.0
"""Each fault is applied to auo-panel's pictures, and shows where their legends say to look."""

import itertools
import random
import unittest

from auo_check import panels
from common import figures
from runner.results import slow
from tests.helpers.panel_program import saved
from tests.helpers.pictures import BLACK, WHITE, Picture

M215 = "m215hw03"
LINES = [f"{colour}{bit}" for colour in "RGB" for bit in range(8)]
# From the datasheets: R0's pin. The others follow it in the order of LINES.
FIRST_PINS = {"a070vw04": 4, "a080sn01": 4, "a104sn03": 4, "a050fw02": 5}
# The bits in each pair of an LVDS link, in the order of their slots
VESA = ["R0 R1 R2 R3 R4 R5 G0", "G1 G2 G3 G4 G5 B0 B1", "B2 B3 B4 B5", "R6 R7 G6 G7 B6 B7"]
JEIDA = ["R2 R3 R4 R5 R6 R7 G2", "G3 G4 G5 G6 G7 B2 B3", "B4 B5 B6 B7", "R0 R1 G0 G1 B0 B1"]
# From the datasheet: the pins of those pairs, on the odd link and on the even one
PAIR_PINS = [("1-2", "12-13"), ("3-4", "15-16"), ("5-6", "18-19"), ("10-11", "22-23")]
RAMPS = {"RED": (1, 0, 0), "GREEN": (0, 1, 0), "BLUE": (0, 0, 1), "GREY": (1, 1, 1)}


def wired(sources):
    """A fault of the wires: the panel's lines get other lines of the board, or a level."""
    def fault(colour):
        sent = {line: colour["RGB".index(line[0])] >> int(line[1]) & 1 for line in LINES}
        sent.update(low=0, high=1)
        return tuple(sum(sent[sources.get(f"{name}{bit}", f"{name}{bit}")] << bit
                         for bit in range(8)) for name in "RGB")
    return fault


def mapped(board, panel):
    return wired(dict(zip(" ".join(panel).split(), " ".join(board).split())))


NO_FAULT = wired({})
RED_WITH_BLUE = wired({f"{a}{bit}": f"{b}{bit}" for a, b in ("RB", "BR") for bit in range(8)})
WRONG_MAPPINGS = (mapped(JEIDA, VESA), mapped(VESA, JEIDA))


def moved(picture, source):
    """A fault of position: each pixel gets the colour of another one, or black from outside."""
    width, height = picture.size
    xs, ys = ([source(n, n)[axis] for n in range(size)] for axis, size in enumerate(picture.size))
    rows = {row: b"".join(row[3 * x:3 * x + 3] if 0 <= x < width else bytes(3) for x in xs)
            for row in set(picture.rows)}
    return Picture(tuple(rows[picture.rows[y]] if 0 <= y < height else bytes(3 * width)
                         for y in ys))


class Card(unittest.TestCase):
    def white_sides(self, card):
        width, height = card.size
        # A shift takes the corners of the two sides beside it too.
        across, down = range(1, width - 1), range(1, height - 1)
        sides = {"top": [(x, 0) for x in across], "bottom": [(x, height - 1) for x in across],
                 "left": [(0, y) for y in down], "right": [(width - 1, y) for y in down]}
        return {side for side, places in sides.items()
                if all(card.pixel(*place) == WHITE for place in places)}

    def corners(self, card):
        """The names that can be read in their own corners"""
        width, height = card.size
        return {f"{up} {side}" for up in ("TOP", "BOTTOM") for side in ("LEFT", "RIGHT")
                for label in card.find_all(f"{up} {side}")
                if (label.top < height / 8) == (up == "TOP")
                and (label.left < width / 8) == (side == "LEFT")}

    def good_ramps(self, card, fault):
        good = set()
        for name, direction in RAMPS.items():
            label = card.find(name)
            row = [card.pixel(x, label.top + 2 * label.height)
                   for x in range(label.left, card.size[0] - label.left)]
            steps = [fault(colour) for colour, _ in itertools.groupby(row)]
            if steps == [tuple(level * part for part in direction) for level in range(256)]:
                good.add(name)
        return good

    def test_it_names_the_panel_and_its_mode(self):
        for name in panels.PANELS:
            with self.subTest(name):
                card, size = saved("card", name), figures.of(name).size
                self.assertEqual(card.size, size)
                card.find(f"AUO {name.upper()}")
                card.find(f"{size[0]} X {size[1]},")
        saved("card", M215).find("1920 X 1080, 148.5 MHZ, 60.0 HZ, XRGB8888")

    def test_a_shift_of_one_pixel_or_line_loses_a_side_of_the_border(self):
        for name in panels.PANELS:
            card = saved("card", name)
            card.find("A THIN WHITE BORDER MUST SHOW ON ALL FOUR SIDES.")
            self.assertEqual(len(self.white_sides(card)), 4)
            for right, down, lost in ((1, 0, {"left", "right"}), (-1, 0, {"left", "right"}),
                                      (0, 1, {"top", "bottom"}), (0, -1, {"top", "bottom"})):
                with self.subTest(name, right=right, down=down):
                    shifted = moved(card, lambda x, y: (x - right, y - down))
                    self.assertEqual(self.white_sides(card) - self.white_sides(shifted), lost)

    def test_a_mirror_takes_each_name_from_its_corner(self):
        for name in ("a050fw02", "a070vw04"):
            card = saved("card", name)
            last_x, last_y = (side - 1 for side in card.size)
            self.assertEqual(len(self.corners(card)), 4)
            for mirror in (lambda x, y: (last_x - x, y), lambda x, y: (x, last_y - y),
                           lambda x, y: (last_x - x, last_y - y)):
                self.assertEqual(self.corners(moved(card, mirror)), set(), name)

    def test_wrong_colours_spoil_their_ramps(self):
        for name in panels.PANELS:
            with self.subTest(name):
                card = saved("card", name)
                card.find("EACH RAMP MUST RISE EVENLY, IN ITS OWN COLOUR.")
                self.assertEqual(self.good_ramps(card, NO_FAULT), set(RAMPS))
                self.assertEqual(self.good_ramps(card, RED_WITH_BLUE), {"GREEN", "GREY"})
        for fault in WRONG_MAPPINGS:
            self.assertEqual(self.good_ramps(saved("card", M215), fault), set())


@slow
class Lines(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.cells = {name: {line: cls.read_cell(name, line) for line in LINES}
                     for name in panels.PANELS}

    @staticmethod
    def read_cell(name, line):
        """The colours around the box and in it, below the line's name and its pins"""
        picture = saved("lines", name)
        if name == M215:
            (pins,) = (pins for pins, pair in zip(PAIR_PINS, VESA) if line in pair)
        else:
            pins = [f"PIN {FIRST_PINS[name] + LINES.index(line)}"]
        label = picture.find(line)
        for text in pins:
            label = picture.below(label, text)
            assert label, f"{name}: {text} is not below {line}"
        around, box, _ = picture.colours_below(label)
        return around, box

    def boxes(self, name, fault):
        """By how much of each colour each box stands out"""
        return {line: tuple(inside - outside for outside, inside in zip(*map(fault, cell)))
                for line, cell in self.cells[name].items()}

    def test_the_legend_is_whole(self):
        for name in panels.PANELS:
            for text in ("THE BOXES MUST BE RED, GREEN, BLUE, AND FADE TO THE RIGHT.",
                         "NO BOX, OR A NOISY ONE: THAT LINE IS STUCK OR OPEN.",
                         "BOXES OUT OF ORDER: CHECK DATA-MAPPING. THE NUMBERS ARE PINS."
                         if name == M215 else
                         "TWO BOXES HAVE CHANGED PLACES: THOSE LINES ARE SWAPPED.",
                         "NO EYE SEES BITS 0 AND 1. BIT 2 IS VERY FAINT."):
                saved("lines", name).find(text)

    def test_the_boxes_have_their_colour_and_fade_to_the_right(self):
        for name in panels.PANELS:
            self.assertEqual(self.boxes(name, NO_FAULT),
                             {line: tuple(2 ** int(line[1]) * (part == line[0]) for part in "RGB")
                              for line in LINES})
        lefts = [saved("lines", "a050fw02").find(f"G{bit}").left for bit in range(8)]
        self.assertEqual(lefts, sorted(lefts, reverse=True))

    def test_a_stuck_line_loses_its_own_box_and_no_other(self):
        for name in panels.PANELS:
            good = self.boxes(name, NO_FAULT)
            for line, level in itertools.product(LINES, ("low", "high")):
                self.assertEqual(self.boxes(name, wired({line: level})), {**good, line: (0, 0, 0)})

    def test_two_swapped_lines_have_each_others_box(self):
        swaps = list(itertools.combinations(LINES, 2))
        self.assertEqual(len(swaps), 276)
        for name in FIRST_PINS:
            good = self.boxes(name, NO_FAULT)
            for a, b in swaps:
                self.assertEqual(self.boxes(name, wired({a: b, b: a})),
                                 {**good, a: good[b], b: good[a]})

    def test_a_wrong_mapping_puts_every_row_out_of_order(self):
        for fault, colour in itertools.product(WRONG_MAPPINGS, "RGB"):
            row = [sum(self.boxes(M215, fault)[f"{colour}{bit}"]) for bit in range(8)]
            self.assertNotEqual(row.index(max(row)), 7)


class Fields(unittest.TestCase):
    def patches(self, picture, labelled, names):
        return {name: picture.patch_below(labelled.find(name)) for name in names}

    def test_the_wrong_edge_disturbs_columns_and_checker_but_not_rows(self):
        """On the wrong edge the data is changing, so a pixel may get the one before it."""
        for name in FIRST_PINS:
            picture, late = saved("pixels", name), random.Random(1)
            picture.find("NOISE IN COLUMNS AND CHECKER: THE EDGE OF THE CLOCK IS WRONG.")
            noisy = moved(picture, lambda x, y: (x - late.randrange(2), y))
            good, bad = (self.patches(each, picture, ("COLUMNS", "CHECKER", "ROWS"))
                         for each in (picture, noisy))
            self.assertEqual([field for field in good if good[field] != bad[field]],
                             ["COLUMNS", "CHECKER"])
            for patch in good.values():
                self.assertEqual(list(patch.values()).count(WHITE), len(patch) / 2)

    def test_crossed_links_split_lines_b_alone(self):
        def widths(picture, field):
            label = good.find(field)
            row = (picture.pixel(x, label.top + 2 * label.height)
                   for x in range(label.left, label.left + label.width))
            runs = [len(list(run)) for colour, run in itertools.groupby(row) if colour == WHITE]
            return set(runs[1:-1])

        good = saved("pixels", M215)
        good.find("LINES B SPLIT IN TWO: THE LINKS ARE CROSSED.")
        crossed = moved(good, lambda x, y: (x ^ 1, y))
        self.assertEqual([widths(picture, field) for picture in (good, crossed)
                          for field in ("LINES A", "LINES B")], [{2}, {2}, {2}, {1}])

    def test_a_dead_link_has_a_black_field(self):
        good = saved("pixels", M215)
        good.find("A BLACK FIELD: THAT LINK IS DEAD.")
        # The first pixel of a line is odd, as the datasheet counts.
        for dead, first in (("ODD LINK", 0), ("EVEN LINK", 1)):
            picture = moved(good, lambda x, y: (-1 if x % 2 == first else x, y))
            patches = self.patches(picture, good, ("ODD LINK", "EVEN LINK"))
            self.assertEqual([name for name in patches if set(patches[name].values()) == {BLACK}],
                             [dead])

    def test_each_scheme_of_inversion_has_a_field_with_one_polarity(self):
        """A dot is a third of a pixel."""
        polarities = {"ROWS": lambda dot, y: y, "COLUMNS": lambda dot, y: dot,
                      "DOTS": lambda dot, y: dot + y, "PAIRS OF DOTS": lambda dot, y: dot + y // 2}
        for name in panels.PANELS:
            picture = saved("flicker", name)
            for field, patch in self.patches(picture, picture, polarities).items():
                lit = [(polarities[field](3 * x + part, y) % 2, level)
                       for (x, y), colour in patch.items() for part, level in enumerate(colour)
                       if level]
                self.assertEqual((len(lit), set(lit)), (3 * len(patch) / 2, {(0, 0x80)}), field)

    def test_a_plain_colour_fills_the_panel(self):
        for name, colour in (("white", WHITE), ("black", BLACK), ("grey", (128, 128, 128)),
                             ("red", (255, 0, 0)), ("green", (0, 255, 0)), ("blue", (0, 0, 255))):
            self.assertEqual(saved(name, "a050fw02").rows, (bytes(colour) * 480,) * 272)

# SPDX-License-Identifier: GPL-2.0
"""make coverage, and its list of the lines that no test can reach"""

import re
import unittest

from common import host
from coverage import gcov, unreached
from guest import guest
from runner import kunit

NAME = "panel-auo-spi.c"
LINE = "spi->bits_per_word = 8;"


class Target(unittest.TestCase):
    def test_every_file_has_its_figures_and_its_page(self):
        kunit.require_suites(guest.build())
        output = host.run("make", "-sC", host.TOP, "coverage")
        self.assertIn("Every other line is run.", output)
        for source in gcov.DRIVERS.rglob("*.c"):
            self.assertRegex(output, rf"{re.escape(source.name)} +[1-9]\d* / \d+ +\d+ / \d+\n")
            (page,) = (host.BUILD / "coverage").glob(f"index.{source.name}.*.html")
            self.assertIn("SPDX-License-Identifier", page.read_text())


class Listing(unittest.TestCase):
    def complaints(self, count, *code):
        """The complaints about one line that has run so often, with an entry for some code"""
        number = unreached.source_of(NAME).index(LINE) + 1
        listed = (unreached.Unreached(NAME, code, "a reason"),) if code else ()
        return "\n".join(unreached.complaints([gcov.File(NAME, {number: count}, [])], listed))

    def test_a_line_that_is_run_or_listed_passes(self):
        self.assertEqual(self.complaints(1), "")
        self.assertEqual(self.complaints(0, LINE), "")

    def test_a_line_that_is_neither_is_quoted(self):
        self.assertRegex(self.complaints(0), rf"\A{NAME}:\d+: no test runs '{LINE}'")

    def test_an_entry_that_is_out_of_date_is_named(self):
        for why, code in (("run", LINE), ("gone", "spi->mode = 0;"), ("there twice", "int ret;")):
            with self.subTest(why):
                self.assertIn(f"'{code}' has changed, or a test runs it", self.complaints(1, code))

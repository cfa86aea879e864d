# SPDX-License-Identifier: GPL-2.0
"""The drivers are one program, whose files can be read from the bottom up."""

import re
import unittest

from common import host
from guest import guest, kernel

DRIVERS = host.TOP / "drivers"
ON_TOP = ("panel-auo-state.c", "panel-auo-core.c", "panel-auo-sysfs.c")


def symbols(source, option):
    built = host.for_kbuild(guest.build().work / guest.MODULES) / "drivers"
    listing = host.run(f"{kernel.CROSS_COMPILE}nm", "--extern-only", option,
                       (built / source).with_suffix(".o"))
    return set(re.findall(r"(?m) (auo_\w+)$", listing))


class Shape(unittest.TestCase):
    def test_only_compat_h_has_conditions(self):
        conditions = [f"{source.name}: {line}" for source in DRIVERS.glob("panel-*.[ch]")
                      for line in re.findall(r"(?m)^\s*#\s*if.*", source.read_text())
                      if not re.fullmatch(r"#ifndef PANEL_AUO_\w+_H", line)]
        self.assertEqual(conditions, [])

    def test_a_file_of_the_library_calls_only_those_above_it_in_the_header(self):
        header = (DRIVERS / "panel-auo-internal.h").read_text()
        files = [*re.findall(r"(?m)^/\* (panel-auo-\w+\.c) \*/$", header), *ON_TOP]
        built = re.findall(r"(panel-auo-[a-z]+)\.o", (DRIVERS / "Kbuild").read_text())
        self.assertCountEqual(files, [f"{name}.c" for name in built if name != "panel-auo-common"])

        above = set()
        for name in files:
            self.assertEqual(symbols(name, "--undefined-only") - above, set(), name)
            above |= symbols(name, "--defined-only")

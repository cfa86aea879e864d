# SPDX-License-Identifier: GPL-2.0
"""The parts of the repository depend on each other in one direction, as architecture.rst says."""

import ast
import re
import sys
import unittest
from collections import Counter

from auo_check import panels
from auo_check.native.model import Spec
from common import figures, host

# The parts whose headers the C of each part may include
MAY_INCLUDE = {"drivers": {"drivers"}, "model": {"model"}, "tools": {"tools", "model"},
               "kunit": {"kunit", "model"}}
# Each folder or file of scripts/ imports only from those before it.
SCRIPTS_IN_ORDER = ("common", "guest", "lint", "demo", "series", "runner", "coverage", "bench",
                    "overlays", "deb", "docs", "manpage", "run")


def files(part, pattern):
    return sorted((host.TOP / part).rglob(pattern))


def modules():
    """All Python source but the tests"""
    return [path for path in files("tools", "*.py") + files("scripts", "*.py")
            if not path.is_relative_to(host.TOP / "scripts/tests") and path.stem != "__init__"]


def imports(path):
    """The top-level names that a file imports, apart from Python's own"""
    found = set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            found.add(node.module)
    return {name.partition(".")[0] for name in found} - sys.stdlib_module_names


class Dependencies(unittest.TestCase):
    def test_c_includes_only_the_parts_below_it(self):
        parts = {header.name: part for part in MAY_INCLUDE for header in files(part, "*.h")}
        for part, allowed in MAY_INCLUDE.items():
            for source in files(part, "*.[ch]"):
                headers = re.findall(r'#include "(?:.*/)?(.*)"', source.read_text())
                self.assertLessEqual({parts.get(name, part) for name in headers}, allowed, source)

    def test_a_tool_imports_nothing_from_the_scripts(self):
        for path in [*files("tools", "*.py"), host.TOP / "scripts/auo-check"]:
            self.assertLessEqual(imports(path), {"auo_check"}, path)

    def test_a_script_imports_only_the_tool_and_the_scripts_before_it(self):
        for path in modules():
            top, part = path.relative_to(host.TOP).with_suffix("").parts[:2]
            if top == "scripts":
                allowed = SCRIPTS_IN_ORDER[:SCRIPTS_IN_ORDER.index(part) + 1]
                self.assertLessEqual(imports(path), {"auo_check", *allowed}, path)


class Names(unittest.TestCase):
    def test_no_two_modules_have_one_name(self):
        counts = Counter(path.name for path in modules())
        self.assertEqual([name for name, count in counts.items() if count > 1], [])

    def test_the_map_has_each_folder(self):
        text = (host.TOP / "Documentation/architecture.rst").read_text()
        mapped = re.findall(r"(?m)^ {4,}(\S+)/ ", text.partition("What goes where")[0])
        folders = [path.name
                   for part in ("tools/auo_check", "tools/auo-panel", "kunit", "scripts")
                   for path in (host.TOP / part).iterdir()
                   if path.is_dir() and path.name != "__pycache__"]
        self.assertEqual(Counter(folders) - Counter(mapped), Counter())


class PanelTable(unittest.TestCase):
    """The tool has a table of its own, because it reads no C."""

    def test_it_has_each_compatible_with_its_module(self):
        drivers = {name: source.stem for source in files("drivers", "*.c")
                   for name in re.findall(r'\.compatible = "auo,(\w+)"', source.read_text())}
        self.assertEqual({name: panel.module for name, panel in panels.PANELS.items()}, drivers)

    def test_the_model_and_the_expected_figures_agree_on_who_has_a_bus(self):
        for name, panel in panels.PANELS.items():
            self.assertEqual(panel.has_spi, "clock-period" in Spec(name).rules, name)
            self.assertEqual(panel.has_spi, bool(figures.of(name).start), name)

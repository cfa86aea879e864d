# SPDX-License-Identifier: GPL-2.0
"""The tests that make coverage runs beside the KUnit suites, on drivers that count."""

import unittest

from rig import devicetree, gcov, guest, host, lighting, panels
from tests import test_unloading


class CoreAlone(unittest.TestCase):
    """Some lines of the core are only compiled, or only reached, without the extras."""

    def light(self, name, properties):
        machine = guest.build(variables=(*gcov.VARIABLES, *guest.CORE_ALONE))
        work = host.fresh_directory(machine.work / "core" / f"{self._testMethodName}-{name}")
        overlay = devicetree.panel_overlay(work, machine.kernel.source, properties)
        return lighting.light(machine, panels.PANELS[name], work, overlay)

    def test_a_panel_of_each_driver_is_lit(self):
        for name in ("a080sn01", "a050fw02"):
            with self.subTest(name):
                result = self.light(name, "rotation = <0>;")
                self.assertTrue(result.passed, lighting.report(result))

    def test_a_wrong_rotation_is_refused(self):
        """With the extras, an earlier check refuses it and also gives the value."""
        result = self.light("a070vw04", "rotation = <45>;")
        self.assertFalse(result.lit)
        self.assertRegex("\n".join(result.complaints), "rotation is not 0, 90, 180 or 270")


class Unloading(test_unloading.Orders):
    flavour = None
    variables = gcov.VARIABLES

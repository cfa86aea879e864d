# SPDX-License-Identifier: GPL-2.0
"""The demo and the system tests on the oldest and the newest kernel."""

import unittest

from rig import guest, lighting, panels
from tests import test_system, test_unloading


class Demo(unittest.TestCase):
    def test_each_panel_is_lit(self):
        for version in ("6.1", "7.3"):
            for panel in panels.PANELS.values():
                with self.subTest(panel.name, version=version):
                    machine = guest.build(version)
                    result = lighting.light(machine, panel, machine.work / "demo")
                    self.assertTrue(result.passed, lighting.report(result))


class OldestSystem(test_system.System):
    version = "6.1"


class NewestSystem(test_system.System):
    version = "7.3"


class NewestUnloading(test_unloading.Orders):
    """This kernel counts references to panels and bridges, and its usual build has KASAN."""
    version = "7.3"
    flavour = None

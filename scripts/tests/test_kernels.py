# SPDX-License-Identifier: GPL-2.0
"""The demo and the system tests on the oldest and the newest kernel."""

import unittest

from auo_check import panels
from common import host
from demo import lighting
from guest import guest, kernel
from tests import test_panel_show, test_panel_status, test_rig, test_system, test_unloading
from tests.helpers.panel_program import InGuest


class Demo(unittest.TestCase):
    versions = ("5.10", "7.3")

    def test_each_panel_is_lit(self):
        for version in self.versions:
            for panel in panels.PANELS.values():
                with self.subTest(panel.name, version=version):
                    machine = guest.build(version)
                    result = lighting.light(machine, panel, machine.work / "demo")
                    self.assertTrue(result.passed, lighting.report(result))


class NewestCalls(unittest.TestCase):
    def test_bridges_are_found_with_a_reference(self):
        (module,) = (guest.build("7.3").work / "root").rglob("panel-auo-common.ko")
        calls = host.run(f"{kernel.CROSS_COMPILE}nm", "--undefined-only", module).split()
        self.assertEqual([name for name in calls if "bridge" in name],
                         ["drm_bridge_put", "of_drm_find_and_get_bridge"])


class OldestSystem(test_system.System):
    version = "5.10"


class NewestSystem(test_system.System):
    version = "7.3"


class OldestPanelProgram(InGuest):
    """These tests of auo-panel rest on what differs between kernels: sysfs, the log and DRM."""
    version = "5.10"
    status_of = test_panel_status.Dark.status_of
    test_stages = test_panel_status.Dark.test_each_stage_of_a_boot_is_named
    test_deferral = test_panel_status.Dark.test_a_deferred_probe_and_what_it_waits_for
    test_refusal = test_panel_status.Dark.test_a_refusal_and_its_line
    test_show = test_panel_show.Show.test_the_picture_before_comes_back_without_a_power_cycle


class NewestPanelProgram(OldestPanelProgram):
    version = "7.3"


class NewestGuard(test_rig.Guard):
    """This kernel prints its log from a thread, so a warning can come after the job's end."""
    version = "7.3"


class NewestUnloading(test_unloading.Orders):
    """This kernel counts references to panels and bridges, and its usual build has KASAN."""
    version = "7.3"
    flavour = None

# SPDX-License-Identifier: GPL-2.0
"""The code of the RFC alone, built as modules, lights the panels."""

import shutil
from pathlib import Path

from auo_check import panels
from common import host
from demo import lighting
from guest import guest
from series import series
from tests.series import patched


class Boots(patched.Patched):
    def rfc_sources(self) -> Path:
        """The files and the Makefile lines that the RFC adds, in the layout of our checkout."""
        top, last = host.fresh_directory(self.work / "rfc"), self.commits[series.RFC[-1]]
        drivers = host.fresh_directory(top / "drivers")
        for name in self.files("base", last, "A"):
            (drivers / Path(name).name).write_text(self.tree.git("show", f"{last}:{name}"))
        changes = self.tree.git("diff", "base", last, "--", f"{series.PANEL}/Makefile")
        (drivers / "Kbuild").write_text("".join(
            line[1:] for line in changes.partition("\n@@")[2].splitlines(True) if line[0] == "+"))

        # The files must do without the compat layer. The suites are not needed here.
        (drivers / "compat.h").touch()
        (top / "Kbuild").write_text((host.TOP / "Kbuild").read_text()
                                    + "export CONFIG_DRM_PANEL_AUO_KUNIT_TEST :=\n")
        shutil.copytree(host.TOP / "scripts", top / "scripts")
        return top

    def test_rfc_alone_lights_each_spi_panel(self) -> None:
        machine = guest.build(self.version, drivers=self.rfc_sources())
        for panel in panels.PANELS.values():
            if panel.has_spi:
                with self.subTest(panel.name):
                    result = lighting.light(machine, panel, machine.work / "lit")
                    self.assertTrue(result.passed, lighting.report(result))
                    self.assertEqual(result.complaints, [])

# SPDX-License-Identifier: GPL-2.0
"""make patches: the series on the kernels that it is written for, and its refusals.

The tests of one kernel share a tree, and are in the patched_*.py files.
"""

import shutil
import unittest
from pathlib import Path
from unittest import mock

from common import host
from guest import kernel
from series import fitting, patches, rfc, series
from series.scratch import Repository
from tests.helpers import checkout
from tests.series import patched, patched_boots, patched_builds, patched_mail


class LongTerm(patched_mail.Mail, patched_builds.Builds, patched_boots.Boots):
    version = "6.12"

    def test_builds_without_the_backported_allocator(self) -> None:
        """Only the later releases of 6.12 have devm_drm_panel_alloc(), so Debian's may lack it."""
        last = self.commits[series.protections]
        self.check_out(last)
        self.addCleanup(self.tree.git, "checkout", "--", series.PANEL)
        features = host.run(*host.script("kernel-features"), self.tree.path).split()
        names = [name for name in self.files("base", last, "A")
                 if "_panel_alloc(" in self.tree.read(name)]
        self.assertTrue(names)
        for name in names:
            text = fitting.fit(host.TOP / "drivers" / Path(name).name,
                               [*features, "LACKS_DRM_PANEL_ALLOC"])
            self.assertFalse("devm_drm_panel_alloc" in text,
                             f"{name} has no fallback under LACKS_DRM_PANEL_ALLOC")
            self.tree.write(name, text)
        self.assert_compiles(self.configure(), names)


class Newest(patched_mail.Mail, patched_builds.Builds, patched_boots.Boots):
    version = "7.3"


class Command(unittest.TestCase):
    def refusal(self, **env: str) -> str:
        done = host.attempt("make", "-C", host.TOP, "patches", env=env)
        self.assertNotEqual(done.returncode, 0)
        return done.stdout

    def test_refuses_an_old_kernel(self) -> None:
        self.assertIn("the series is for Linux 6.12 and later",
                      self.refusal(KSRC=str(kernel.debian_source("6.1")),
                                   **patched.SENDER.environment()))

    def test_refuses_without_an_identity(self) -> None:
        self.assertIn("set git's user.name and user.email", self.refusal(GIT_AUTHOR_NAME=""))

    def test_tree_inside_another_repository_has_no_base_commit(self) -> None:
        outer = Repository(checkout.temporary_directory(self.addCleanup), patched.SENDER)
        outer.write("linux/Makefile", "")
        outer.git("init")
        outer.commit("A project that holds a kernel")
        self.assertIsNone(patches.base_commit(outer.path / "linux"))


class StalePatch(unittest.TestCase):
    def test_the_advice_of_the_error_refreshes_the_patch(self) -> None:
        work = checkout.temporary_directory(self.addCleanup)
        drivers, copy, patch = work / "drivers", work / "the copy", work / "rfc.patch"
        shutil.copytree(series.DRIVERS, drivers)
        shutil.copy(rfc.PATCH, patch)
        replaced = mock.patch.object(rfc, "PATCH", patch)
        replaced.start()
        self.addCleanup(replaced.stop)
        power = drivers / "panel-auo-power.c"
        power.write_text(power.read_text().replace("GPIOD_ASIS", "0"))

        with self.assertRaisesRegex(host.Failure, r"\A.*rfc.patch is stale: .*\Z") as refusal:
            rfc.write_sources(copy, patched.SENDER, drivers)
        self.assertEqual([path.name for path in copy.glob("*.rej")], [f"{power.name}.rej"])

        Repository(copy, patched.SENDER).replace(power.name, "name, 0)", "name, GPIOD_OUT_LOW)")
        host.run("sh", "-c", str(refusal.exception).partition("run: ")[2], cwd=host.TOP)
        rfc.write_sources(copy, patched.SENDER, drivers)
        self.assertIn("GPIOD_OUT_LOW", (copy / power.name).read_text())

# SPDX-License-Identifier: GPL-2.0
"""The usual targets work in a checkout that has come by way of Windows or a zip file."""

import shutil

from auo_check import panels
from common import host
from guest import guest, kernel
from tests.helpers import checkout
from tests.helpers.building import InCopy


class Targets:
    def test_modules_and_modules_install(self):
        objects = kernel.build().objects
        self.assert_builds(objects, "ARM", *kernel.ARM)
        # Under sudo, the install has another home.
        done = self.make("modules_install", f"KDIR={objects}", *kernel.ARM,
                         f"INSTALL_MOD_PATH={self.work}/root",
                         env={"XDG_CACHE_HOME": f"{self.work}/root-cache"})
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assert_has_modules(self.work / "root")
        self.assertFalse((self.work / "root-cache").exists())

    def test_demo(self):
        done = self.make("demo", env={"PANEL": "", "OVERLAY": "", "DTB": ""})
        self.assertEqual(done.stdout.count("Verdict: lit, no rule broken"), len(panels.PANELS),
                         done.stdout)

    def test_deb(self):
        done = self.make("deb")
        self.assertEqual(done.returncode, 0, done.stdout)
        files = host.run("dpkg-deb", "--contents", self.tree / done.stdout.splitlines()[-1])
        self.assertRegex(files, r"(?m)^-rwxr-xr-x .*/scripts/check-config$")


class PathWithSpace(Targets, InCopy):
    def check_out(self):
        return checkout.copy(self.work / "My Projects (new)/auo panels")

    def tearDown(self):
        """The objects of such a checkout are in the cache."""
        shutil.rmtree(self.stage.resolve(), ignore_errors=True)
        for work in self.tree.glob("build/guest/*/"):
            shutil.rmtree(host.for_kbuild(work / guest.MODULES), ignore_errors=True)


class ClonedWithAutocrlf(Targets, InCopy):
    def check_out(self):
        origin = checkout.repository(self.work / "origin")
        checkout.git("clone", "-c", "core.autocrlf=true", origin, self.work / "clone")
        return self.work / "clone"


class UnpackedFromZip(Targets, InCopy):
    def check_out(self):
        origin = checkout.repository(self.work / "origin")
        checkout.git("-C", origin, "archive", "--output", self.work / "sources.zip", "HEAD")
        # Like Windows, Python gives no file of a zip the right to execute.
        shutil.unpack_archive(self.work / "sources.zip", self.work / "unpacked")
        self.assertFalse((self.work / "unpacked/scripts/need").stat().st_mode & 0o111)
        return self.work / "unpacked"

# SPDX-License-Identifier: GPL-2.0
"""What the tests of make modules share."""

import re
import unittest

from common import host
from tests.helpers import checkout

# 7.3 says this for any module, once the host's pahole has come or gone since the kernel's build.
PAHOLE_CHANGED = r"warning: pahole version differs.*\n.*built with.*\n.*are using.*\n"


class InCopy(unittest.TestCase):
    def setUp(self):
        host.need("make", "binutils", "kmod")
        self.work = checkout.temporary_directory(self.addCleanup)
        self.tree = self.check_out()
        self.stage = self.tree / "build/modules"

    def check_out(self):
        return checkout.copy(self.work / "checkout")

    def make(self, *arguments, env=None):
        return host.attempt("make", "-s", host.JOBS, *arguments, cwd=self.tree, env=env)

    def assert_silent(self, done):
        self.assertEqual((done.returncode, re.sub(PAHOLE_CHANGED, "", done.stdout)), (0, ""))

    def assert_has_modules(self, directory, machine="ARM"):
        modules = sorted(directory.rglob("*.ko"))
        self.assertEqual([module.stem for module in modules], checkout.MODULES)
        for module in modules:
            self.assertRegex(host.run("readelf", "-h", module), rf"Machine:.*{machine}\n")

    def assert_builds(self, kdir, machine, *arguments):
        # Only with the kernel's symbols does modpost see that ours resolve.
        self.assertTrue((kdir / "Module.symvers").is_file())
        self.assert_silent(self.make("modules", f"KDIR={kdir}", "W=1", *arguments))
        self.assert_has_modules(self.stage, machine)

    def refusal(self, *arguments, env=None):
        """The one line that make modules fails with, beside make's own."""
        done = self.make("modules", *arguments, env=env)
        self.assertNotEqual(done.returncode, 0)
        lines = [line for line in done.stdout.splitlines() if not line.startswith("make: ***")]
        self.assertEqual(len(lines), 1, done.stdout)
        self.assertFalse(self.stage.exists())
        return lines[0]

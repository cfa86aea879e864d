# SPDX-License-Identifier: GPL-2.0
"""A new user's machine: Debian with apt, make and a checkout, and nothing else."""

import platform
import unittest

from auo_check import panels
from common import host
from tests.helpers import checkout, throwaway


def root_of(suite):
    return throwaway.root_of(suite, "apt", "make")


def cache_home(suite):
    """Programs in a cache may not run on another release, so each release has its own cache."""
    if platform.freedesktop_os_release().get("VERSION_CODENAME") == suite:
        return host.CACHE.parent
    return host.CACHE / f"host-{suite}"


class OnBareSystem(unittest.TestCase):
    suite: str

    def setUp(self):
        self.system = throwaway.System(checkout.temporary_directory(self.addCleanup),
                                       root_of(self.suite))
        self.system.go_online()
        self.tree = checkout.copy(self.system.changes / "src")


class Targets(OnBareSystem):
    """Each test has a new system, so no target can rely on what another has installed."""

    def make(self, target, *variables):
        home = cache_home(self.suite)
        self.system.share(home / host.CACHE.name)
        return self.system.run("env", f"XDG_CACHE_HOME={home}", *variables,
                               "make", "-s", "-C", "/src", target)

    def test_demo(self):
        self.assertEqual(self.make("demo").count("Verdict: lit, no rule broken"),
                         len(panels.PANELS))

    def test_test(self):
        self.assertRegex(self.make("test"), r"\n\d+ passed, 0 failed\n\Z")

    def test_coverage(self):
        self.assertIn("Every other line is run.", self.make("coverage"))

    def test_deb(self):
        self.assertTrue((self.tree / self.make("deb").splitlines()[-1]).is_file())
        self.assertEqual(len(list(self.tree.glob("build/deb/arm*/auo-panel_*.deb"))), 2)

    def test_lint(self):
        self.assertIn("sparse: clean", self.make("lint"))

    def test_docs(self):
        self.make("docs")
        self.assertTrue((self.tree / "build/docs/index.html").is_file())

    def test_overlays(self):
        self.make("overlays")
        self.assertEqual(len(list(self.tree.glob("build/overlays/*.dtbo"))),
                         len(list(self.tree.glob("overlays/*.dtso"))))

    def test_patches(self):
        self.make("patches", "GIT_AUTHOR_NAME=Test Identity",
                  "GIT_AUTHOR_EMAIL=test@example.invalid")
        self.assertTrue(list(self.tree.glob("build/patches/rfc/0000-*.patch")))

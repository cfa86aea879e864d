# SPDX-License-Identifier: GPL-2.0
"""Debian 13: the make targets on a bare system, its DKMS, and the container."""

import unittest

from auo_check import panels
from common import host
from tests import test_package
from tests.helpers import bare, checkout

SUITE = "trixie"


class Targets(bare.Targets):
    suite = SUITE


class Clone(test_package.Clone):
    suite = SUITE


class Upgrade(test_package.Upgrade):
    suite = SUITE


class Installed(test_package.Installed):
    suite = SUITE


class WithContainerfile(unittest.TestCase):
    """The bare system stands in for Debian's image, and buildah runs it without an engine."""

    def buildah(self, *arguments):
        return host.run("buildah", f"--root={self.work}/images", f"--runroot={self.work}/run",
                        "--storage-driver=vfs", *arguments, cwd=self.tree,
                        env={"BUILDAH_ISOLATION": "chroot"}).strip()

    def test_the_image_runs_the_demo_and_installs_nothing(self):
        root, home = bare.root_of(SUITE), bare.cache_home(SUITE)
        host.need("buildah")
        self.work = checkout.temporary_directory(self.addCleanup)
        self.tree = checkout.copy(self.work / "checkout")

        self.buildah("from", "--name=base", "scratch")
        self.buildah("add", "base", root, "/")
        self.buildah("commit", "--rm", "base", "localhost/bare")
        self.buildah("build", "--pull=false", "--from=localhost/bare", "-t", "auo-panels",
                     "-f", "Containerfile", ".")

        cache = home / host.CACHE.name
        cache.mkdir(parents=True, exist_ok=True)
        self.buildah("from", "--pull=false", "--name=user", "localhost/auo-panels")
        output = self.buildah("run", f"--volume={self.tree}:/src", f"--volume={cache}:{cache}",
                              f"--env=XDG_CACHE_HOME={home}", "user", "make", "demo")
        self.assertEqual(output.count("Verdict: lit, no rule broken"), len(panels.PANELS))
        self.assertNotIn("Installing", output)

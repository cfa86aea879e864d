# SPDX-License-Identifier: GPL-2.0
"""What a host is told when it lacks a tool, or cannot fetch from Debian."""

import re
import shutil
import sys
import unittest

from common import host
from tests.helpers import checkout


class Missing(unittest.TestCase):
    def setUp(self):
        self.bin = checkout.temporary_directory(self.addCleanup)
        (self.bin / "dirname").symlink_to(shutil.which("dirname"))

    def program(self, name, body):
        (self.bin / name).write_text(f"#!/bin/sh\n{body}\n")
        (self.bin / name).chmod(0o755)

    def with_apt(self, body):
        (self.bin / "env").symlink_to(shutil.which("env"))
        self.program("id", "echo 0")
        self.program("apt-get", body)

    def need(self, *packages):
        return host.attempt("/bin/sh", host.TOP / "scripts/need", *packages,
                            env={"PATH": str(self.bin)})

    def test_without_apt_the_tools_and_the_container_are_named(self):
        done = self.need("gcc-arm-linux-gnueabihf", "flex")
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"\Aerror: missing tools: arm-linux-gnueabihf-gcc flex\..*\n"
                                      r".*Containerfile")

    def test_with_apt_only_what_is_missing_is_installed(self):
        self.with_apt(f'echo "$@" >{self.bin}/asked')
        self.program("bison", "")
        self.assertEqual(self.need("bison", "flex").returncode, 0)
        self.assertRegex((self.bin / "asked").read_text(), r"install --no-install-recommends flex$")

    def test_a_package_that_apt_lacks_points_to_the_container(self):
        self.with_apt("exit 100")
        done = self.need("flex")
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"error: apt cannot install: flex\..*\n.*Containerfile")


class Fetching(unittest.TestCase):
    def refusal(self, **env):
        cache = checkout.temporary_directory(self.addCleanup)
        done = host.attempt("make", "-sC", host.TOP, "demo",
                            env={"XDG_CACHE_HOME": str(cache), "KSRC": "", **env})
        self.assertNotEqual(done.returncode, 0)
        return done.stdout

    def test_a_mirror_must_be_a_url(self):
        self.assertIn("error: DEBIAN_MIRROR=debian is not a URL",
                      self.refusal(DEBIAN_MIRROR="debian"))

    def test_a_mirror_without_debian_is_named(self):
        mirror = checkout.temporary_directory(self.addCleanup).as_uri()
        self.assertRegex(self.refusal(DEBIAN_MIRROR=mirror),
                         rf"error: cannot read \w+ from {re.escape(mirror)}: .*DEBIAN_MIRROR=")

    def test_a_cache_with_a_space_is_named(self):
        cache = checkout.temporary_directory(self.addCleanup) / "my cache"
        self.assertIn(f"error: Kbuild cannot work in {cache}",
                      self.refusal(XDG_CACHE_HOME=str(cache)))
        self.assertFalse(cache.exists())


class Python(unittest.TestCase):
    def test_an_old_one_gets_one_line(self):
        program = "import sys; sys.version_info = (3, 8); import auo_check"
        done = host.attempt(sys.executable, "-c", program, cwd=host.TOP / "tools")
        self.assertRegex(done.stdout,
                         r"\Aerror: this needs Python 3.10 or later.*Containerfile\n\Z")

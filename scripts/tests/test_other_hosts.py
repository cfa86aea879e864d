# SPDX-License-Identifier: GPL-2.0
"""Imitations of the hosts that cannot be had from Debian: Ubuntu, and machines with ARM."""

import unittest

from common import debian, host
from tests.helpers import bare, checkout, throwaway

# Fetches the guest's programs, and from a suite that only a recent keyring can check.
FETCH = """
from pathlib import Path
from common import debian
from guest import guest
print("mirror", debian.mirror())
print("guest", *(path.name for path in guest.user_space().rglob("modetest")))
debian.unpack(["hello"], Path.home(), "trixie")
"""
KEYRINGS = "/usr/share/keyrings"


class NoDebianSource(bare.OnBareSystem):
    """Like Ubuntu 22.04: apt has no source of Debian's, and Debian's keys end with Debian 11."""
    suite = "bookworm"

    def setUp(self):
        super().setUp()
        self.system.run("sh", "/src/scripts/need", "python3", "mmdebstrap")
        self.system.run("sh", "-ec", f"""
            rm -r /etc/apt/sources.list /var/lib/apt/lists/* /etc/apt/trusted.gpg.d/*
            echo ID=other >/etc/os-release
            cat {KEYRINGS}/debian-archive-bullseye-*.gpg >/old.gpg
            rm {KEYRINGS}/*
            mv /old.gpg /{debian.KEYRING}
            install -d -o nobody /home/user""")

    def fetch(self, *variables):
        return self.system.run("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups",
                               "env", "--chdir=/src/scripts", "HOME=/home/user", *variables,
                               "PYTHONPATH=/src/tools", "python3", "-B", "-c", FETCH)

    def assert_fetched(self, output, mirror):
        self.assertIn(f"mirror {mirror}\n", output)
        self.assertIn("guest modetest\n", output)
        self.assertTrue((self.system.changes / "home/user/usr/bin/hello").is_file())

    def test_a_user_fetches_from_the_default_mirror(self):
        self.assert_fetched(self.fetch(), debian.default_mirror())

    def test_a_user_names_the_mirror(self):
        # The slash tells this address from the default one.
        mirror = f"{debian.mirror()}/"
        self.assert_fetched(self.fetch(f"DEBIAN_MIRROR={mirror}"), mirror)


class ArmHosts(unittest.TestCase):
    def test_apt_can_install_the_tools(self):
        """apt only plans the install here. Nothing runs on ARM."""
        for suite in throwaway.SUITES:
            for arch in ("arm64", "armhf"):
                with self.subTest(suite=suite, arch=arch), \
                        debian.apt_options(suite, arch) as options:
                    plan = host.run("apt-get", *options, "--simulate", "--no-install-recommends",
                                    "install", *checkout.usual_packages())
                    self.assertRegex(plan, rf"Inst qemu-system-arm .*\[{arch}\]")

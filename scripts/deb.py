# SPDX-License-Identifier: GPL-2.0
"""make deb: builds the DKMS package into build/deb."""

import shutil
import tempfile
from pathlib import Path

from common import host

# debian/control's Build-Depends, and what dpkg takes for granted
TOOLS = ("build-essential", "dpkg-dev", "debhelper", "dh-dkms", "cpp", "device-tree-compiler")
SOURCES = ("Documentation", "Kbuild", "Makefile", "debian", "dkms.conf", "drivers", "model",
           "overlays", "scripts", "tools")
# A checkout from a zip file has lost the right to execute these.
PROGRAMS = ("debian/rules", "scripts/auo-check", "scripts/check-config", "scripts/kernel-features",
            "scripts/need")


def main() -> bool:
    host.need(*TOOLS)
    # dpkg-buildpackage writes into the tree that it builds, and into that tree's parent.
    with tempfile.TemporaryDirectory() as work:
        copy = host.fresh_directory(Path(work, "source"))
        host.run("cp", "-R", *SOURCES, copy, cwd=host.TOP)
        # A disk that is shared with Windows gives that right to every file instead.
        host.run("chmod", "-R", "a-x+X", copy)
        host.run("chmod", "a+x", *PROGRAMS, cwd=copy)
        host.run("dpkg-buildpackage", "--build=binary", "--no-sign", cwd=copy)
        shutil.rmtree(copy)

        output = host.fresh_directory(host.BUILD / "deb")
        for file in Path(work).iterdir():
            shutil.copy(file, output)
    for package in output.glob("*.deb"):
        host.say(str(package.relative_to(host.TOP)))
    return True

# SPDX-License-Identifier: GPL-2.0
"""make deb: builds the DKMS package into build/deb."""

import shutil

from rig import host

# debian/control's Build-Depends, and what dpkg takes for granted
TOOLS = ("build-essential:/usr/share/build-essential/list", "dpkg-dev:dpkg-buildpackage",
         "debhelper:dh", "dh-dkms:dh_dkms", "cpp:cpp", "device-tree-compiler:dtc")
SOURCES = ("Documentation", "Kbuild", "Makefile", "debian", "dkms.conf", "drivers", "overlays",
           "scripts")


def main() -> bool:
    host.need(*TOOLS)
    output = host.fresh_directory(host.BUILD / "deb")
    # dpkg-buildpackage writes into the tree that it builds, and into that tree's parent.
    copy = host.fresh_directory(output / "source")
    host.run("cp", "-R", *SOURCES, copy, cwd=host.TOP)
    host.run("dpkg-buildpackage", "--build=binary", "--no-sign", cwd=copy)
    shutil.rmtree(copy)
    for package in output.glob("*.deb"):
        host.say(str(package.relative_to(host.TOP)))
    return True


if __name__ == "__main__":
    host.main(main)

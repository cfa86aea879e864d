# SPDX-License-Identifier: GPL-2.0
"""make deb: builds the DKMS package into build/deb, and auo-panel's into folders there."""

import shutil
import tempfile
from pathlib import Path

from common import host
from guest import programs

# debian/control's Build-Depends, and what dpkg takes for granted
TOOLS = ("build-essential", "dpkg-dev", "debhelper", "dh-dkms", "cpp", "device-tree-compiler")
SOURCES = ("Documentation", "Kbuild", "Makefile", "debian", "dkms.conf", "drivers", "dt-bindings",
           "model", "overlays", "scripts", "tools")
# A checkout from a zip file has lost the right to execute these.
PROGRAMS = ("debian/rules", "scripts/auo-check", "scripts/check-config", "scripts/kernel-features",
            "scripts/need")


def _build(*options: str, into: Path) -> Path:
    # dpkg-buildpackage writes into the tree that it builds, and into that tree's parent.
    with tempfile.TemporaryDirectory() as work:
        copy = host.fresh_directory(Path(work, "source"))
        host.run("cp", "-R", *SOURCES, copy, cwd=host.TOP)
        # A disk that is shared with Windows gives that right to every file instead.
        host.run("chmod", "-R", "a-x+X", copy)
        host.run("chmod", "a+x", *PROGRAMS, cwd=copy)
        host.run("dpkg-buildpackage", *options, "--no-sign", cwd=copy)
        shutil.rmtree(copy)

        host.fresh_directory(into)
        for file in Path(work).iterdir():
            shutil.copy(file, into)
    (package,) = into.glob("*.deb")
    return package.relative_to(host.TOP)


def main() -> bool:
    host.need(*TOOLS)
    output = host.BUILD / "deb"
    drivers = _build("--build=all", into=output)
    for architecture, compiler in programs.ARM.items():
        try:
            programs.need(compiler, "-static")
        except host.Unavailable as reason:
            host.say(f"note: there is no package of auo-panel for {architecture}: {reason}")
            continue
        # dpkg would ask for the board's own libraries, but the cross compiler has brought them.
        host.say(str(_build("--build=any", f"--host-arch={architecture}", "--no-check-builddeps",
                            into=output / architecture)))
    # Users' scripts take the last line for the path of the DKMS package.
    host.say(str(drivers))
    return True

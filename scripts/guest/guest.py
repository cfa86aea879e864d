# SPDX-License-Identifier: GPL-2.0
"""Builds our modules for a kernel, and the initramfs that they boot in."""

import functools
import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from common import debian, host
from guest import kernel, programs, simboard

TOOLS = ("qemu-system-arm", "cpio", "kmod", *simboard.TOOLS)
SUITE = "bookworm"
PACKAGES = ["busybox-static", "libdrm-tests", "libdrm2", "libc6"]
# What modetest and busybox need of those packages
FILES = ("busybox", "modetest", "ld-linux-armhf.so.3", "libc.so.6", "libm.so.6", "libdrm.so.2")
# The directory in a guest's work where Kbuild runs
MODULES = "modules"


@dataclass(frozen=True)
class Guest:
    kernel: kernel.Kernel
    work: Path
    initramfs: bytes


def archive(root: Path) -> bytes:
    """A directory as a cpio archive. The kernel unpacks several, one after another."""
    output = root.with_suffix(".cpio")
    host.run("sh", "-c", 'find . | cpio --quiet -o -H newc -R 0:0 >"$0"', output, cwd=root)
    return output.read_bytes()


def user_space() -> Path:
    name = os.environ.get("GUEST_ROOT")
    if name:
        return Path(name).expanduser()
    return host.cached("armhf-root", lambda into: debian.unpack(PACKAGES, into, SUITE, "armhf"))


def stage_sources(stage: Path, drivers: Path = host.TOP) -> Path:
    """Links the sources into a directory, since Kbuild writes beside them."""
    stage.mkdir(parents=True, exist_ok=True)
    host.run("find", stage, "-type", "l", "-delete")
    host.run("cp", "-rs", drivers / "Kbuild", drivers / "drivers", drivers / "scripts",
             host.TOP / "model", host.TOP / "kunit", stage)
    return stage


def _fill_root(root: Path, built: kernel.Kernel, modules: Path) -> None:
    library = root / "lib/modules" / built.release
    for directory in (library, *(root / name for name in ("bin", "proc", "sys", "dev"))):
        directory.mkdir(parents=True)

    packages = user_space()
    for name in FILES:
        found = [path for path in packages.rglob(name)
                 if path.is_file() and path.read_bytes().startswith(b"\x7fELF")]
        if not found:
            raise host.Failure(f"{packages} lacks {name}; the guest needs: {' '.join(FILES)}")
        shutil.copy(found[0], root / ("lib" if ".so" in name else "bin"))
    try:
        shutil.copy(programs.for_guest(), root / "bin")
    except host.Unavailable as reason:
        host.say(f"note: the guest has modetest, but no auo-panel: {reason}")
    (root / "bin/sh").symlink_to("busybox")
    shutil.copy(host.TOP / "kunit/guest/init", root)
    # A checkout from a zip file has lost the right to execute.
    (root / "init").chmod(0o755)

    for module in (*built.objects.glob("drivers/**/*.ko"), *modules.rglob("*.ko")):
        shutil.copy(module, library)
    host.run("depmod", "-b", root, built.release)


@functools.cache
def build_on(built: kernel.Kernel, drivers: Path, variables: tuple[str, ...]) -> Guest:
    work = host.BUILD / "guest" / f"{built.release}-{host.digest(built, drivers, *variables)}"
    host.say(f"Building the modules for Linux {built.release}")
    modules = stage_sources(host.for_kbuild(work / MODULES), drivers)
    host.run(*built.make(f"M={modules}", "AUO_TESTS=1", *variables, "-s", "modules"))
    root = host.fresh_directory(work / "root")
    _fill_root(root, built, modules)
    return Guest(built, work, archive(root))


def build(version: str = kernel.DEFAULT, drivers: Path = host.TOP,
          flavour: str | None = None, variables: tuple[str, ...] = ()) -> Guest:
    """A guest with the simulated panel, and the drivers whose source is in a directory."""
    host.need(*kernel.TOOLS, *TOOLS)
    with host.locked(host.BUILD / "guest" / version):
        return build_on(kernel.build(version, flavour), drivers, variables)


def consoles(guest: Guest) -> list[Path]:
    """The logs that tests have left of a guest's boots"""
    return sorted(guest.work.rglob("*.log"))

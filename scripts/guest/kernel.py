# SPDX-License-Identifier: GPL-2.0
"""Fetches kernel sources and builds the guest's kernels, once, in the user's cache."""

import functools
import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from common import debian, host

DEFAULT = "6.12"
OLDEST = (5, 10)
SUITES = {"5.10": "bullseye", "6.1": "bookworm", "6.12": "trixie", "7.3": "trixie-backports"}
CONFIGS = Path(__file__).with_name("configs")
# Each name is that of a file in CONFIGS.
CHECKERS = {"5.10": ("lockdep",), "6.1": ("lockdep",), "6.12": ("lockdep", "faults", "gcov"),
            "7.3": ("kasan", "faults")}
FLAVOURS = {"bench": ("bench",), "unloading": ("lean", "kasan", "modular")}

CROSS_COMPILE = "arm-linux-gnueabihf-"
ARM = ("ARCH=arm", f"CROSS_COMPILE={CROSS_COMPILE}")
TOOLS = ("gcc", "libc6-dev", "make", "flex", "bison", "bc", "perl", "xz-utils", "rsync",
         "gcc-arm-linux-gnueabihf")
CHECKPATCH_TOOLS = ("git", "python3-ply", "python3-git")
# checkpatch starts the first python3 on the PATH, and those modules are for Debian's.
CHECKPATCH_ENV = {"PATH": f"/usr/bin:{os.environ['PATH']}"}
GOALS = ("zImage", "modules")
# Kbuild prints this before each file's name.
COMPILED = "  CC "
PROGRESS_INTERVAL_S = 20


@dataclass(frozen=True)
class Kernel:
    source: Path
    objects: Path

    @property
    def release(self) -> str:
        return (self.objects / "include/config/kernel.release").read_text().strip()

    def make(self, *arguments: host.Word) -> list[host.Word]:
        return ["make", "-C", self.source, f"O={self.objects}", *ARM, host.JOBS, *arguments]


def series_of(tree: Path) -> tuple[int, int]:
    """The first two numbers of a kernel tree's version"""
    makefile = (tree / "Makefile").read_text(encoding="utf-8", errors="replace")
    found = re.search(r"^VERSION = (\d+)\nPATCHLEVEL = (\d+)$", makefile, re.MULTILINE)
    if not found:
        raise host.Failure(f"{tree}/Makefile has no version: give a whole kernel source tree")
    return int(found[1]), int(found[2])


def name_of(version: str) -> str:
    """The version that is really used for one of SUITES."""
    tree = user_source() if version == DEFAULT else None
    return ".".join(map(str, series_of(tree))) if tree else version


def debian_source(version: str) -> Path:
    def fill(into: Path) -> None:
        with tempfile.TemporaryDirectory(dir=host.CACHE) as package:
            debian.unpack([f"linux-source-{version}"], Path(package), SUITES[version])
            host.run("tar", "-x", "-I", "xz -T0", "--strip-components=1", "--no-same-owner",
                     "-C", into, "-f", f"{package}/usr/src/linux-source-{version}.tar.xz")

    host.need("xz-utils")
    return host.cached(f"linux-{version}", fill)


def user_source() -> Path | None:
    """The tree that KSRC names, if it is set."""
    name = os.environ.get("KSRC")
    if not name:
        return None
    tree = Path(name).expanduser().resolve()
    wanted = f"the top directory of Linux {OLDEST[0]}.{OLDEST[1]} or later"
    if not all((tree / file).is_file() for file in ("Makefile", "drivers/gpu/drm/drm_panel.c")):
        raise host.Failure(f"KSRC={name} is not a kernel source tree: give {wanted}")
    major, minor = series_of(tree)
    if (major, minor) < OLDEST:
        raise host.Failure(f"KSRC={name} is Linux {major}.{minor}, which is too old: give {wanted}")
    return tree


@functools.cache
def source(version: str = DEFAULT) -> Path:
    """A clean kernel tree, never to be written to. KSRC stands in for the default version."""
    if not host.suits_kbuild(host.CACHE):
        raise host.Failure(f"Kbuild cannot work in {host.CACHE}: set XDG_CACHE_HOME to a path "
                           "without spaces and punctuation")
    tree = user_source() if version == DEFAULT else None
    if not tree:
        return debian_source(version)
    # Kbuild refuses O= on a tree that has been built in, and it is not ours to clean.
    if any((tree / made).exists()
           for made in (".config", "include/config", "arch/arm/include/generated")):
        reason = "has been built in"
    elif not host.suits_kbuild(tree):
        reason = "is a path that Kbuild cannot use"
    else:
        return tree

    host.need(*TOOLS)
    copy = host.CACHE / f"copy-{host.digest(tree)}"
    with host.locked(copy):
        host.say(f"{tree} {reason}: working from a clean copy")
        host.run("rsync", "-a", "--delete", "--exclude=.git", "--exclude=*.o", "--exclude=*.ko",
                 "--exclude=.*.cmd", f"{tree}/", copy)
        host.run("make", "-C", copy, "ARCH=arm", "mrproper")
    return copy


def progress(seconds: float, log: str, total: int) -> str:
    done = log.count(COMPILED)
    if done >= total:
        return f"  {seconds:4.0f} s, linking"
    return f"  {seconds:4.0f} s, {done} of {total} files compiled ({100 * done // total}%)"


def _build_with_progress(kernel: Kernel) -> None:
    """Runs a whole build, and says now and then how far it is."""
    started, log = time.monotonic(), kernel.objects / "build.log"
    host.run(*kernel.make("prepare"))
    # A dry run fails at the link, so it misses the few files that come after that.
    total = host.attempt(*kernel.make("--dry-run", "--keep-going", *GOALS)).stdout.count(COMPILED)

    with open(log, "w", encoding="utf-8") as output, \
            subprocess.Popen(kernel.make(*GOALS), env=host.environment(), stdin=subprocess.DEVNULL,
                             stdout=output, stderr=subprocess.STDOUT) as make:
        while make.poll() is None:
            try:
                make.wait(PROGRESS_INTERVAL_S)
            except subprocess.TimeoutExpired:
                host.say(progress(time.monotonic() - started, log.read_text(), total))
    if make.returncode:
        tail = "\n".join(log.read_text().splitlines()[-30:])
        raise host.Failure(f"the kernel build failed; {log} ends:\n{tail}")


@functools.cache
def build(version: str = DEFAULT, flavour: str | None = None) -> Kernel:
    """A kernel for QEMU's vexpress-a9. An interrupted build goes on where it stopped.

    A flavour, which is a key of FLAVOURS, replaces the tests' options.
    """
    host.need(*TOOLS)
    tree = source(version)
    extras = FLAVOURS[flavour] if flavour else ("lean", *CHECKERS[version])
    options = [line for name in ("vexpress", *extras)
               for line in (CONFIGS / f"{name}.config").read_text().splitlines()
               if "CONFIG_" in line]
    key = host.digest(tree, options, host.run(f"{CROSS_COMPILE}gcc", "--version"))
    kernel = Kernel(tree, host.CACHE / f"objects-{name_of(version)}-{key}")
    configured, built = kernel.objects / "configured", kernel.objects / "built"

    with host.locked(kernel.objects):
        if built.exists():
            # Debian's trees never change; a user's may have.
            if tree != host.CACHE / f"linux-{version}":
                host.say(f"Building what has changed in {tree}")
                host.run(*kernel.make(*GOALS))
            return kernel

        host.say(f"Building {tree} for QEMU (some minutes, the first time only)")
        if not configured.exists():
            kernel.objects.mkdir(exist_ok=True)
            host.run(*kernel.make("tinyconfig"))
            with open(kernel.objects / ".config", "a", encoding="utf-8") as config:
                config.write("\n".join(options) + "\n")
            host.run(*kernel.make("olddefconfig"))
            configured.touch()
        _build_with_progress(kernel)
        built.touch()
    return kernel

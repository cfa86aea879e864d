# SPDX-License-Identifier: GPL-2.0
"""Builds auo-panel for the host or for an ARM machine, once, in the user's cache."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from common import host

SOURCE = host.TOP / "tools/auo-panel"


@dataclass(frozen=True)
class Compiler:
    command: str
    # What brings it, its C library and DRM's headers, by the names in scripts/packages
    packages: tuple[str, ...]


HOST = Compiler("gcc", ("gcc", "libc6-dev", "libdrm-dev"))
# By Debian's name of the architecture. Where one is the host's own, it needs libdrm-dev too.
ARM = {"armhf": Compiler("arm-linux-gnueabihf-gcc",
                         ("gcc-arm-linux-gnueabihf", "libc6-dev-armhf-cross", "libdrm-dev")),
       "arm64": Compiler("aarch64-linux-gnu-gcc",
                         ("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross", "libdrm-dev"))}


def need(compiler: Compiler, *flags: str) -> None:
    """A host without apt may have all of it in other places, so the compiler is asked first."""
    done = host.attempt(*host.script("check-compiler"), compiler.command, *flags)
    if not done.returncode:
        return
    if not shutil.which("apt-get"):
        raise host.Unavailable(done.stdout.splitlines()[-1].removeprefix("error: "))
    try:
        host.need(*compiler.packages)
    except host.Failure as failure:
        raise host.Unavailable(f"the host lacks {' or '.join(compiler.packages)}") from failure


def make(compiler: Compiler, into: Path, flags: str) -> Path:
    host.run("make", "-C", SOURCE, f"OUTPUT={into}", f"CC={compiler.command}", f"CFLAGS={flags}",
             "CPPFLAGS=", "LDFLAGS=")
    return into / "auo-panel"


def auo_panel(compiler: Compiler = HOST, flags: str = "-O2") -> Path:
    def fill(into: Path) -> None:
        need(compiler, *flags.split())
        make(compiler, into, flags)

    sources = [*SOURCE.rglob("*"), *host.TOP.glob("model/*"), host.TOP / "tools/kernel.h",
               host.TOP / "debian/changelog"]
    key = host.digest(compiler, flags,
                      [path.read_bytes() for path in sorted(sources) if path.is_file()])
    return host.cached(f"auo-panel-{key}", fill) / "auo-panel"


def for_guest() -> Path:
    """The program is static, so that it runs beside any C library in GUEST_ROOT."""
    return auo_panel(ARM["armhf"], "-O2 -static -s")

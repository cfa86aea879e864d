# SPDX-License-Identifier: GPL-2.0
"""Fetches Debian packages without installing them or touching apt's own state."""

import functools
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from common import host

KEYRING = Path("usr/share/keyrings/debian-archive-keyring.gpg")
# Each release also serves the keys of the next one.
RELEASE_BEFORE = {"bookworm": "bullseye", "trixie": "bookworm"}


def host_architecture() -> str:
    return host.run("dpkg", "--print-architecture").strip()


def _own_mirror() -> str | None:
    """The mirror of Debian that this machine's apt uses. A source's name would not tell."""
    uris = host.attempt("apt-get", "indextargets", "--format", "$(REPO_URI)",
                        "Origin: Debian", "Label: Debian").stdout
    found = re.search(r"^\S+:/\S+$", uris, re.MULTILINE)
    return found[0].rstrip("/") if found else None


def default_mirror() -> str:
    """The mirror that mmdebstrap chooses. It is asked for a system with no package at all."""
    host.need("mmdebstrap", "debian-archive-keyring")
    with tempfile.TemporaryDirectory() as root:
        sources = host.run("mmdebstrap", f"--mode={mmdebstrap_mode()}", "--variant=extract",
                           "--skip=update", '--setup-hook=cat "$1/etc/apt/sources.list"',
                           "bookworm", root)
    return str(re.findall(r"(?m)^deb .*?(\S+) bookworm main", sources)[0])


def mmdebstrap_mode() -> str:
    """Extracting runs no package's scripts, so a user needs no namespace for it."""
    return "chrootless" if os.geteuid() else "root"


def _chosen_mirror() -> str | None:
    name = os.environ.get("DEBIAN_MIRROR")
    if name and not re.fullmatch(r"[a-z+]+:/\S+", name):
        raise host.Failure(f"DEBIAN_MIRROR={name} is not a URL: give the address of a Debian "
                           "mirror, as in the first address of a line in sources.list")
    return name


@functools.cache
def mirror() -> str:
    if not shutil.which("apt-get"):
        raise host.Failure("this system has no apt to fetch from Debian with. Use the "
                           "Containerfile, or set KSRC= to a kernel tree, and GUEST_ROOT= to "
                           "an armhf root with busybox and modetest")
    return _chosen_mirror() or _own_mirror() or default_mirror()


def _keyring(suite: str) -> Path:
    """Keys that can check a suite. Ubuntu's copy of Debian's keys can be years too old."""
    host.need("debian-archive-keyring")
    own = "/" / KEYRING
    release = suite.partition("-")[0]
    if release not in RELEASE_BEFORE or any(own.parent.glob(f"debian-archive-{release}-*")):
        return own
    return host.cached(f"keys-{release}", lambda into: unpack(["debian-archive-keyring"], into,
                                                              RELEASE_BEFORE[release])) / KEYRING


def source_line(suite: str) -> str:
    """The sources.list line of a suite."""
    address = mirror()
    return f"deb [signed-by={_keyring(suite)}] {address} {suite} main"


@contextmanager
def apt_options(suite: str, arch: str | None = None) -> Iterator[list[str]]:
    """Yields options that point apt at one suite, for the host's architecture or another."""
    source = source_line(suite)
    arch = arch or host_architecture()
    with tempfile.TemporaryDirectory() as name:
        state = Path(name)
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        (state / "sources.list").write_text(f"{source}\n")
        options = [f"-o{option}" for option in (
            f"Dir::Etc::sourcelist={state}/sources.list", "Dir::Etc::sourceparts=/dev/null",
            f"Dir::State::lists={state}/lists", f"Dir::State::status={state}/status",
            f"Dir::Cache={state}", f"APT::Architecture={arch}", f"APT::Architectures={arch}",
            "APT::Sandbox::User=root", "Acquire::Languages=none", "Acquire::Retries=3")]

        update = host.attempt("apt-get", *options, "--error-on=any", "update")
        # A mirror that the user has named is more likely mistyped than the suite is gone.
        if "does not have a Release file" in update.stdout and not _chosen_mirror():
            raise host.Unavailable(f"Debian no longer serves {suite}")
        if update.returncode:
            raise host.Failure(f"cannot read {suite} from {mirror()}: check the network, or set "
                               f"DEBIAN_MIRROR= to a Debian mirror. apt says:\n{update.stdout}")
        yield options


def newest(pattern: str, suite: str, arch: str) -> str:
    """Of the packages whose name matches, the one with the highest numbers in its name."""
    with apt_options(suite, arch) as options:
        served = host.run("apt-cache", *options, "pkgnames").split()
    names = [name for name in served if re.fullmatch(pattern, name)]
    if not names:
        raise host.Unavailable(f"Debian's {suite} no longer serves {pattern}")
    return max(names, key=lambda name: [int(number) for number in re.findall(r"\d+", name)])


def unpack(packages: list[str], into: Path, suite: str, arch: str | None = None) -> None:
    """Extracts the files of some packages into a directory."""
    with apt_options(suite, arch) as options, tempfile.TemporaryDirectory() as directory:
        host.say(f"Fetching {', '.join(packages)} from Debian's {suite}")
        served = host.run("apt-cache", *options, "pkgnames").split()
        for package in packages:
            if package not in served:
                raise host.Unavailable(f"Debian's {suite} no longer serves {package}")
        host.run("apt-get", *options, "download", *packages, cwd=Path(directory))
        for deb in sorted(Path(directory).glob("*.deb")):
            host.run("dpkg-deb", "--extract", deb, into)

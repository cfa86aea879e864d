# SPDX-License-Identifier: GPL-2.0
"""Fetches Debian packages without installing them or touching apt's own state."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import host

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def mirrors() -> dict[str, str]:
    """The mirror of each Debian 12 suite in this machine's apt configuration."""
    uris = host.run("apt-get", "update", "--print-uris") if shutil.which("apt-get") else ""
    found: dict[str, str] = {}
    for uri, suite in re.findall(r"'(\S+)/dists/(bookworm(?:-security)?)/InRelease'", uris):
        # Other vendors name their suites after Debian's.
        if suite not in found or re.search(r"/debian(-security)?(\.list)?$", uri) and \
                not re.search(r"/debian(-security)?(\.list)?$", found[suite]):
            found[suite] = uri
    if "bookworm" not in found:
        raise host.Failure("apt has no Debian 12 source to fetch from. Set KSRC= to a kernel "
                           "tree, and GUEST_ROOT= to an armhf root with busybox and modetest")
    return found


def source_line(suite: str) -> str:
    """The sources.list line of a suite, on this machine's mirror."""
    known = mirrors()
    return f"deb [signed-by={KEYRING}] {known.get(suite, known['bookworm'])} {suite} main"


@contextmanager
def apt_options(suite: str, arch: str) -> Iterator[list[str]]:
    """Yields options that point apt at one suite. Bookworm includes its security updates."""
    suites = list(mirrors()) if suite == "bookworm" else [suite]
    with tempfile.TemporaryDirectory() as name:
        state = Path(name)
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        (state / "sources.list").write_text("".join(f"{source_line(s)}\n" for s in suites))
        options = [f"-o{option}" for option in (
            f"Dir::Etc::sourcelist={state}/sources.list", "Dir::Etc::sourceparts=/dev/null",
            f"Dir::State::lists={state}/lists", f"Dir::State::status={state}/status",
            f"Dir::Cache={state}", f"APT::Architecture={arch}", f"APT::Architectures={arch}",
            "APT::Sandbox::User=root", "Acquire::Languages=none", "Acquire::Retries=3")]

        update = host.attempt("apt-get", *options, "--error-on=any", "update")
        if "does not have a Release file" in update.stdout:
            raise host.Unavailable(f"Debian no longer serves {suite}")
        if update.returncode:
            raise host.Failure(f"cannot read the package lists of {suite}:\n{update.stdout}")
        yield options


def newest(pattern: str, arch: str) -> str:
    """Of bookworm's packages whose name matches, the one with the highest numbers in its name."""
    with apt_options("bookworm", arch) as options:
        served = host.run("apt-cache", *options, "pkgnames").split()
    names = [name for name in served if re.fullmatch(pattern, name)]
    if not names:
        raise host.Unavailable(f"Debian's bookworm no longer serves {pattern}")
    return max(names, key=lambda name: [int(number) for number in re.findall(r"\d+", name)])


@contextmanager
def download(packages: list[str], suite: str = "bookworm",
             arch: str = "amd64") -> Iterator[list[Path]]:
    """Yields the .deb files of some packages."""
    with apt_options(suite, arch) as options, tempfile.TemporaryDirectory() as directory:
        served = host.run("apt-cache", *options, "pkgnames").split()
        for package in packages:
            if package not in served:
                raise host.Unavailable(f"Debian's {suite} no longer serves {package}")
        host.run("apt-get", *options, "download", *packages, cwd=Path(directory))
        yield sorted(Path(directory).glob("*.deb"))


def unpack(packages: list[str], into: Path, suite: str = "bookworm", arch: str = "amd64") -> None:
    """Extracts the files of some packages into a directory."""
    host.say(f"Fetching {', '.join(packages)} from Debian's {suite}")
    with download(packages, suite, arch) as debs:
        for deb in debs:
            host.run("dpkg-deb", "--extract", deb, into)

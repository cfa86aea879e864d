# SPDX-License-Identifier: GPL-2.0
"""A Debian 12 system with DKMS and a kernel's headers, whose changes never reach the host."""

import os
import tempfile
from pathlib import Path

from rig import debian, host

# The mounts end with the namespace, so a killed test leaves none behind.
ENTER = """
mount -t overlay -o "lowerdir=$0,upperdir=changes,workdir=work" overlay root &&
mount -t proc proc root/proc &&
exec chroot root env -i PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 "$@"
"""
UNSHARE = ("unshare", "--mount", "--net", "--pid", "--fork", "--kill-child")


def check_privileges(work):
    if os.geteuid():
        raise host.Unavailable("only root can install the package in a throwaway system")
    host.need("util-linux:unshare", "mount:mount")
    with tempfile.TemporaryDirectory(dir=work) as name:
        for directory in ("lower", "changes", "work", "root"):
            Path(name, directory).mkdir()
        done = host.attempt(*UNSHARE, "mount", "-t", "overlay", "-o",
                            "lowerdir=lower,upperdir=changes,workdir=work", "overlay", "root",
                            cwd=Path(name))
    if done.returncode:
        raise host.Unavailable(f"no overlay mount in a private namespace: {done.stdout.strip()}")


def bootstrap(into):
    host.need("mmdebstrap:mmdebstrap")
    host.say("Making a throwaway Debian 12 system (a minute, the first time only)")
    architecture = host.run("dpkg", "--print-architecture").strip()
    host.run("unshare", "--mount", "mmdebstrap", "--mode=root", "--variant=essential",
             f"--include=dkms,linux-headers-{architecture}", "--dpkgopt=force-unsafe-io",
             "bookworm", into / "root", *map(debian.source_line, debian.mirrors()))


class System:
    """Starts as the fresh system, or as another has become, and keeps its changes in work."""

    def __init__(self, work, parent=None):
        if parent:
            self.layers = [parent.changes, *parent.layers]
        else:
            check_privileges(work)
            self.layers = [host.cached("dkms-system", bootstrap) / "root"]
        self.work = work
        self.changes = work / "changes"
        for directory in ("changes", "work", "root"):
            (work / directory).mkdir(mode=0o755)

    def enter(self, command):
        return (*UNSHARE, "sh", "-c", ENTER, ":".join(map(str, self.layers)), *command)

    def attempt(self, *command):
        return host.attempt(*self.enter(command), cwd=self.work)

    def run(self, *command):
        return host.run(*self.enter(command), cwd=self.work)

    def files(self):
        return set(self.run("find", "/", "-path", "/proc", "-prune", "-o", "-print").splitlines())

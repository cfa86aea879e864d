# SPDX-License-Identifier: GPL-2.0
"""A Debian system in a directory, whose changes never reach the host."""

import os
import shlex
import shutil
import tempfile
from pathlib import Path

from common import debian, host

# The releases that the project is for
SUITES = ("bookworm", "trixie")

# The mounts end with the namespace, so a killed test leaves none behind.
ENTER = """
set -e
mount -t overlay -o "lowerdir=$0,upperdir=changes,workdir=work" overlay root
mount -t proc proc root/proc
{mounts}
exec chroot root env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C.UTF-8 "$@"
"""
UNSHARE = ("unshare", "--mount", "--pid", "--fork", "--kill-child")
PROXIES = ("http_proxy", "https_proxy", "no_proxy")


def check_privileges():
    if os.geteuid():
        raise host.Unavailable("only root can make a throwaway system")
    host.need("util-linux", "mount")
    with tempfile.TemporaryDirectory() as name:
        for directory in ("lower", "changes", "work", "root"):
            Path(name, directory).mkdir()
        done = host.attempt(*UNSHARE, "--net", "mount", "-t", "overlay", "-o",
                            "lowerdir=lower,upperdir=changes,workdir=work", "overlay", "root",
                            cwd=Path(name))
    if done.returncode:
        raise host.Unavailable(f"no overlay mount in a private namespace: {done.stdout.strip()}")


def root_of(suite, *packages):
    """A system with Debian's essential packages and some more. Nothing may write to it."""
    def bootstrap(into):
        host.need("mmdebstrap")
        host.say(f"Making a throwaway Debian {suite} (a minute, the first time only)")
        host.run("unshare", "--mount", "mmdebstrap", "--mode=root", "--variant=essential",
                 f"--include={','.join(packages)}", "--dpkgopt=force-unsafe-io",
                 suite, into / "root", debian.source_line(suite))
        # The keys that have checked the packages are the host's.
        (into / "root/etc/apt/sources.list").write_text(f"deb {debian.mirror()} {suite} main\n")

    check_privileges()
    return host.cached(f"system-{suite}-{host.digest(packages)}", bootstrap) / "root"


class System:
    """Starts as a root, or as another system has become, and keeps its changes in work."""

    def __init__(self, work, parent):
        self.layers = [parent.changes, *parent.layers] if isinstance(parent, System) else [parent]
        self.work = work
        self.changes = work / "changes"
        self.shared = []
        self.online = False
        for directory in ("changes", "work", "root"):
            (work / directory).mkdir(mode=0o755)

    def go_online(self):
        """Gives the system the host's network."""
        self.online = True
        (self.changes / "etc").mkdir(exist_ok=True)
        for name in ("hosts", "resolv.conf"):
            if Path("/etc", name).exists():
                shutil.copyfile(Path("/etc", name), self.changes / "etc" / name)

    def share(self, directory):
        """Shows a directory of the host under the same path. Changes in it do reach the host."""
        directory.mkdir(parents=True, exist_ok=True)
        self.shared.append(directory)

    def enter(self, command):
        mounts = "".join(f"mkdir -p root{path}; mount --bind {path} root{path}\n"
                         for path in (shlex.quote(str(path)) for path in self.shared))
        proxies = [f"{name}={os.environ[name]}" for name in PROXIES if name in os.environ]
        return (*UNSHARE, *(() if self.online else ("--net",)), "sh", "-c",
                ENTER.format(mounts=mounts), ":".join(map(str, self.layers)), *proxies, *command)

    def attempt(self, *command):
        return host.attempt(*self.enter(command), cwd=self.work)

    def run(self, *command):
        return host.run(*self.enter(command), cwd=self.work)

    def files(self):
        return set(self.run("find", "/", "-path", "/proc", "-prune", "-o", "-print").splitlines())

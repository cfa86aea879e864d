# SPDX-License-Identifier: GPL-2.0
"""A kernel tree with the series applied, which the tests of the series share."""

import unittest
from contextlib import ExitStack
from pathlib import Path

from common import host
from guest import kernel
from series import patches, series
from series.scratch import Person, Repository

SENDER = Person("Test Identity", "test@example.invalid")


class Patched(unittest.TestCase):
    version: str
    maxDiff = None
    work: Path
    tree: Repository
    # The mails of the RFC, with its cover letter first, and of the full series
    rfc: list[Path]
    full: list[Path]
    # The commit that each step of the series has become
    commits: dict[series.Step, str]

    @classmethod
    def setUpClass(cls) -> None:
        host.need(*kernel.TOOLS, *kernel.CHECKPATCH_TOOLS, "qemu-system-arm")
        source = kernel.debian_source(cls.version)
        cls.work = host.CACHE / f"patched-{cls.version}"
        lock = ExitStack()
        cls.addClassCleanup(lock.close)
        lock.enter_context(host.locked(cls.work))
        cls.tree = Repository(host.fresh_directory(cls.work / "source"), SENDER)

        # git replaces a file that it changes, so the links leave the pristine tree alone.
        host.run("cp", "-al", f"{source}/.", cls.tree.path)
        cls.tree.git("init")
        cls.tree.git("add", "-f", "LICENSES", *series.CHANGED)
        cls.tree.git("commit", "-m", "The kernel")
        cls.tree.git("tag", "base")

        cls.rfc, cls.full = patches.write_series(cls.tree.path, cls.work / "patches", SENDER)
        cls.tree.git("am", *cls.full)
        commits = cls.tree.git("rev-list", "--reverse", "base..").split()
        cls.commits = dict(zip((*series.RFC, *series.REST), commits, strict=True))

    def check_out(self, commit: str) -> None:
        """Moves the tree to a commit, until the end of the test."""
        self.addCleanup(self.tree.git, "checkout", self.commits[series.REST[-1]])
        self.tree.git("checkout", commit)

    def files(self, first: str, last: str, kinds: str = "AM") -> list[str]:
        """The files below drivers/ that are added (A) or modified (M) between two commits."""
        return self.tree.git("diff", "--name-only", f"--diff-filter={kinds}", first, last,
                             "--", "drivers").split()

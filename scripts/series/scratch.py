# SPDX-License-Identifier: GPL-2.0
"""A git repository that holds a few files of a kernel, and the edits that can be made to them."""

import re
from dataclasses import dataclass
from pathlib import Path

from common import host

# A user's hooks, signing and mail settings are not for our scratch repository.
NO_CONFIGURATION = {"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_NOSYSTEM": "1"}


@dataclass(frozen=True)
class Person:
    name: str
    email: str

    def __str__(self) -> str:
        return f"{self.name} <{self.email}>"

    def environment(self) -> dict[str, str]:
        """The variables that make this person git's author and committer."""
        return {f"GIT_{role}_{part}": value for role in ("AUTHOR", "COMMITTER")
                for part, value in (("NAME", self.name), ("EMAIL", self.email))}


@dataclass(frozen=True)
class Repository:
    path: Path
    sender: Person

    def git(self, *arguments: host.Word) -> str:
        return host.run("git", "-C", self.path, *arguments,
                        env={**NO_CONFIGURATION, **self.sender.environment()})

    def commit(self, message: str) -> None:
        self.git("add", ".")
        self.git("commit", "-m", message)

    def read(self, name: str) -> str:
        return (self.path / name).read_text(encoding="utf-8")

    def write(self, name: str, text: str) -> None:
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).write_text(text, encoding="utf-8")

    def replace(self, name: str, old: str, new: str) -> None:
        """Replaces the first occurrence of some text."""
        text = self.read(name)
        if old not in text:
            raise host.Failure(f"cannot find {old.strip()!r} in the kernel's {name}")
        self.write(name, text.replace(old, new, 1))

    def insert(self, name: str, entry: str, key: str, text: str) -> None:
        """Inserts text before the first entry, a pattern with one group, that sorts after key."""
        old = self.read(name)
        matches = list(re.finditer(entry, old, re.MULTILINE))
        if any(match[1] == key for match in matches):
            raise host.Failure(f"the kernel's {name} already has {key}")
        later = [match.start() for match in matches if match[1] > key]
        if not later:
            raise host.Failure(f"cannot tell where {key} belongs in the kernel's {name}")
        self.write(name, old[:later[0]] + text + old[later[0]:])

# SPDX-License-Identifier: GPL-2.0
"""Runs commands, and keeps what is built in the user's cache."""

import fcntl
import hashlib
import os
import shutil
import subprocess
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "auo-panels"

Word = str | Path


class Failure(Exception):
    """Something that the user must mend: shown without a traceback."""


def plain(text: str) -> str:
    """The text without the characters that would control a terminal"""
    return "".join(char if char.isprintable() else "?" for char in text)


def environment(extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """The environment of every child."""
    env = {**os.environ, "PATH": os.pathsep.join([*os.get_exec_path(), "/usr/sbin", "/sbin"])}
    # The kernel's Python scripts must not write into its source tree.
    return {**env, "LC_ALL": "C.UTF-8", "PYTHONDONTWRITEBYTECODE": "1", **(extra or {})}


def attempt(*command: Word, cwd: Path | None = None,
            env: Mapping[str, str] | None = None) -> subprocess.CompletedProcess[str]:
    """Runs a command that may fail. Its stdout holds both of its outputs."""
    return subprocess.run(command, cwd=cwd, env=environment(env), stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", check=False)


def run(*command: Word, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> str:
    """Runs a command that must succeed, and returns both of its outputs."""
    done = attempt(*command, cwd=cwd, env=env)
    if done.returncode:
        tail = "\n".join(done.stdout.splitlines()[-40:])
        raise Failure(f"{' '.join(map(str, command))} failed:\n{tail}")
    return done.stdout


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def fresh_directory(path: Path) -> Path:
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keeps other threads and checkouts away from a shared directory."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """A directory of the cache, which exists only once fill() has finished."""
    path = CACHE / name
    with locked(path):
        if not path.exists():
            partial = fresh_directory(Path(f"{path}.partial"))
            fill(partial)
            partial.rename(path)
    return path

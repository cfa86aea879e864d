# SPDX-License-Identifier: GPL-2.0
"""Where things live on the host, and how commands are run there."""

import fcntl
import hashlib
import os
import re
import shutil
import subprocess
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BUILD = TOP / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "auo-panels"
CORES = len(os.sched_getaffinity(0))
JOBS = f"-j{CORES}"

# What our own make hands down would reach the kernel's, and redirect it.
MAKE_VARIABLES = {"MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES",
                  "ARCH", "CROSS_COMPILE", "KDIR", "KERNELDIR", "KERNEL_SRC", "KBUILD_OUTPUT",
                  "LLVM", "LLVM_IAS", "TEST"}
# A makefile has no way to quote these in a path. scripts/modules has the same list.
UNFIT_FOR_KBUILD = re.compile(r"""[][\s"#$%&'()*,:;<=>?\\`|]""")

Word = str | Path


class Failure(Exception):
    """Something that the user must mend: shown without a traceback."""


class Unavailable(Failure):
    """Something is not to be had here, such as a package. A test that needs it is skipped."""


class Hang(Failure):
    """A guest has hung. The next ones would too, and each would take minutes to show it."""


def say(message: str) -> None:
    print(message, flush=True)


def environment(extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """The environment of every child."""
    env = {name: value for name, value in os.environ.items() if name not in MAKE_VARIABLES}
    env["PATH"] += ":/usr/sbin:/sbin"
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


def script(name: str) -> list[Word]:
    """The command that runs a shell script of ours. A zip file loses the right to execute."""
    return ["sh", TOP / "scripts" / name]


def need(*packages: str) -> None:
    """Installs or names those that are missing of some packages in scripts/packages."""
    if subprocess.run([*script("need"), *packages], check=False).returncode:
        raise Failure("the host lacks tools that this target needs")


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def suits_kbuild(path: Path) -> bool:
    return not UNFIT_FOR_KBUILD.search(str(path.resolve()))


def for_kbuild(path: Path) -> Path:
    """A directory to build in: the given one, or one in the cache if Kbuild cannot use that."""
    return path if suits_kbuild(path) else CACHE / f"stage-{digest(path)}"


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

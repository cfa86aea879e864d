# SPDX-License-Identifier: GPL-2.0
"""Where things live on the host, and how commands are run there."""

import os
import re
import subprocess
from pathlib import Path

from auo_check.system import (CACHE, Failure, Word, attempt, cached, digest, environment,
                              fresh_directory, locked, run)

# The make targets share these with auo-check, and need not know which module has them.
__all__ = ["CACHE", "Failure", "Word", "attempt", "cached", "digest", "environment",
           "fresh_directory", "locked", "run"]

TOP = Path(__file__).resolve().parents[2]
BUILD = TOP / "build"
CORES = len(os.sched_getaffinity(0))
JOBS = f"-j{CORES}"

# A makefile has no way to quote these in a path. scripts/modules has the same list.
UNFIT_FOR_KBUILD = re.compile(r"""[][\s"#$%&'()*,:;<=>?\\`|]""")


class Unavailable(Failure):
    """Something is not to be had here, such as a package. A test that needs it is skipped."""


class Hang(Failure):
    """A guest has hung. The next ones would too, and each would take minutes to show it."""


def say(message: str) -> None:
    print(message, flush=True)


def script(name: str) -> list[Word]:
    """The command that runs a shell script of ours. A zip file loses the right to execute."""
    return ["sh", TOP / "scripts" / name]


def need(*packages: str) -> None:
    """Installs or names those that are missing of some packages in scripts/packages."""
    if subprocess.run([*script("need"), *packages], check=False).returncode:
        raise Failure("the host lacks tools that this target needs")


def suits_kbuild(path: Path) -> bool:
    return not UNFIT_FOR_KBUILD.search(str(path.resolve()))


def for_kbuild(path: Path) -> Path:
    """A directory to build in: the given one, or one in the cache if Kbuild cannot use that."""
    return path if suits_kbuild(path) else CACHE / f"stage-{digest(path)}"

# SPDX-License-Identifier: GPL-2.0
"""The drivers as the RFC has them: without some files, and without the calls to those."""

import os
import shlex
import shutil
from pathlib import Path

from common import host
from series.scratch import Person, Repository

PATCH = host.TOP / "scripts/series/rfc.patch"
# The kernel's maintainers refuse what these do. Documentation/upstream.rst gives the reasons.
LEFT_OUT = ("panel-auo-debugfs.c", "panel-auo-limits.c", "panel-auo-node.c",
            "panel-auo-regulator.c", "panel-auo-shutdown.c", "panel-auo-sysfs.c",
            "panel-auo-sysfs.h", "panel-auo-takeover.c", "panel-auo-unload.c")


def write_sources(into: Path, author: Person, drivers: Path = host.TOP / "drivers") -> Path:
    """Fills a directory, in which git diff then prints the patch."""
    shutil.copytree(drivers, host.fresh_directory(into), dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns(*LEFT_OUT))
    copy = Repository(into, author)
    copy.git("init")
    # With little context, few changes of the drivers make the patch stale.
    copy.git("config", "diff.context", "1")
    copy.git("config", "diff.noprefix", "false")
    copy.commit("The drivers")

    try:
        copy.git("apply", "--reject", PATCH)
    except host.Failure as failure:
        folder, patch = (shlex.quote(os.path.relpath(path, host.TOP)) for path in (into, PATCH))
        raise host.Failure(f"{patch} is stale: make the changes of {folder}/*.rej by hand in that "
                           f"folder, and then run: git -C {folder} diff >{patch}") from failure
    return into

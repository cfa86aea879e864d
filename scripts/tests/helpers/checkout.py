# SPDX-License-Identifier: GPL-2.0
"""A copy of the checkout to run make in, and what its builds must deliver."""

import functools
import re
import shutil
import tempfile
from pathlib import Path

from auo_check import panels
from common import host
from series import scratch

MODULES = sorted({"panel-auo-common", *(panel.module for panel in panels.PANELS.values())})


def temporary_directory(add_cleanup):
    directory = tempfile.TemporaryDirectory(prefix="auo-")
    add_cleanup(directory.cleanup)
    return Path(directory.name)


def copy(into):
    """The sources as a tarball has them: no history, and nothing built."""
    def ignore(directory, _):
        return [".git", "build"] if Path(directory) == host.TOP else ["__pycache__"]

    return shutil.copytree(host.TOP, into, symlinks=True, ignore=ignore)


def git(*arguments):
    host.need("git")
    return host.run("git", "-c", "user.name=test", "-c", "user.email=", *arguments,
                    env=scratch.NO_CONFIGURATION)


def repository(into):
    """The sources as a git repository with one commit"""
    copy(into)
    git("-C", into, "init")
    git("-C", into, "add", ".")
    git("-C", into, "commit", "-m", "Test")
    return into


def usual_packages():
    table = (host.TOP / "scripts/packages").read_text().partition("# The usual packages end")[0]
    return re.findall(r"(?m)^[a-z]\S*", table)


def options_named(text):
    """The kernel options that a message calls missing."""
    return re.findall(r"CONFIG_\w+", " ".join(re.findall(r"lacks:([\w ]*)", text)))


@functools.cache
def needed_options():
    return options_named(host.attempt(*host.script("check-config"), "/dev/null").stdout)

# SPDX-License-Identifier: GPL-2.0
"""Turns the counts of the kernel's gcov, which guests print, into a report on drivers/."""

import base64
import json
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from common import host
from guest import guest, kernel

TOOLS = ("gcovr",)
DRIVERS = host.TOP / "drivers"
# These variables of Kbuild make the drivers count. An optimiser would merge lines, so that
# one which has never run could count as run.
VARIABLES = ("CFLAGS_GCOV=-fprofile-arcs -ftest-coverage -O0",
             *(f"GCOV_PROFILE_{source.stem}.o=y" for source in sorted(DRIVERS.glob("*.c"))))


@dataclass(frozen=True)
class File:
    # Relative to drivers/
    name: str
    # How often each line has run, by its number, and each branch has been taken
    lines: dict[int, int]
    branches: list[int]


def _add_counts(console: str, total: Path) -> None:
    """Adds the counts of one boot to those in a directory."""
    boot, merged = total.with_name("boot"), total.with_name("merged")
    host.fresh_directory(boot)
    for name, text in re.findall(r"(?m)^@gcda (\S+) (\S+)$", console):
        (boot / name).write_bytes(base64.b64decode(text))

    if not any(total.iterdir()):
        shutil.copytree(boot, total, dirs_exist_ok=True)
    elif any(boot.iterdir()):
        host.run(f"{kernel.CROSS_COMPILE}gcov-tool", "merge", "-o", merged, total, boot)
        shutil.rmtree(total)
        merged.rename(total)


def _gcovr(*arguments: host.Word) -> None:
    host.run("/usr/bin/gcovr", "--root", DRIVERS, "--filter", re.escape(f"{DRIVERS}/"), *arguments,
             cwd=host.TOP)


def collect(machine: guest.Guest) -> Path:
    """Returns a file in gcovr's format, with the counts of all the boots of a guest."""
    work = host.fresh_directory(machine.work / "gcov")
    total = host.fresh_directory(work / "total")
    for console in guest.consoles(machine):
        _add_counts(console.read_text(), total)

    # A file that has never been loaded has no counts, and must be in the report all the same.
    objects = host.for_kbuild(machine.work / guest.MODULES) / "drivers"
    for notes in objects.glob("*.gcno"):
        shutil.copy(notes, total)

    output = work / "counts.json"
    _gcovr("--gcov-executable", f"{kernel.CROSS_COMPILE}gcov", "--json", output, total)

    # The build has only links to the sources, and gcovr would name the files after those.
    counts = json.loads(output.read_text())
    for file in counts["files"]:
        file["file"] = str((DRIVERS / file["file"]).resolve().relative_to(DRIVERS))
    output.write_text(json.dumps(counts))
    return output


def report(counts: Path, into: Path) -> list[File]:
    """Reads what collect() has returned, and writes index.html and its pages into a directory."""
    _gcovr(f"--add-tracefile={counts}", "--json", into / "counts.json",
           "--html-details", into / "index.html", "--html-title", "Coverage of drivers/")

    files = []
    for file in json.loads((into / "counts.json").read_text())["files"]:
        # gcovr before version 6 also lists the lines that have no code.
        lines = [line for line in file["lines"] if not line.get("gcovr/noncode")]
        files.append(File(file["file"], {line["line_number"]: line["count"] for line in lines},
                          [branch["count"] for line in lines for branch in line["branches"]]))
    return sorted(files, key=lambda file: file.name)

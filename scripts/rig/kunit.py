# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites in a guest, and reads their results."""

import re
from dataclasses import dataclass

from . import devicetree, host, qemu
from .guest import Guest

TIMINGS = 1000
# A case must end before the kernel takes its two minutes for a hung task.
CYCLES_A_LOAD = 40

# These repeat paths that other suites cover, and lockdep would take most of their time.
WITHOUT_LOCKDEP = {"auo-timing", "auo-property", "auo-mode", "auo-supply"}

LOAD_DRIVERS = """
for module in panel-auo-a070vw04 panel-auo-a050fw02 panel-auo-m215hw03; do
    modprobe $module
done
"""
RUN_SUITES = """
modprobe auo-panel-test seed={seed} cycles={cycles} timings={timings}
rmmod auo-panel-test
"""
# An object counts as leaked once it is five seconds old and two scans have missed it.
FIND_LEAKS = """
if [ -e $debugfs/kmemleak ]; then
    sleep 6
    echo scan >$debugfs/kmemleak
    echo scan >$debugfs/kmemleak
    cat $debugfs/kmemleak
fi
"""


@dataclass(frozen=True)
class Case:
    name: str
    passed: bool
    skip_reason: str | None
    log: str


def suites() -> list[str]:
    return sorted(path.name.removesuffix("-test.c") for path in host.TOP.glob("kunit/*-test.c"))


def parse(console: str) -> list[Case]:
    """The innermost results of KTAP output, and any outer one that fails by itself."""
    cases: list[Case] = []
    # Each open subtest, and how many cases came before it
    parents: list[tuple[str, int]] = []
    log: list[str] = []
    for line in re.sub(r"(?m)^\[[ \d.:]+\] ", "", console).splitlines():
        if subtest := re.fullmatch(r" *# Subtest: (.*)", line):
            parents.append((subtest[1], len(cases)))
        elif result := re.fullmatch(r" *(not )?ok \d+ (.*?)(?: # SKIP ?(.*))?", line):
            name, passed = result[2], not result[1]
            closes = bool(parents) and parents[-1][0] == name
            inner = cases[parents.pop()[1]:] if closes else []
            if not inner or (not passed and all(case.passed for case in inner)):
                full_name = ".".join([*(parent for parent, _ in parents), name])
                cases.append(Case(full_name, passed, result[3], "\n".join(log[-40:])))
            log = []
        else:
            log.append(line)
    if parents or not cases:
        raise host.Failure("KUnit's output is empty or cut short")
    return cases


def run(guest: Guest, suite: str, loads: list[tuple[int, int]], name: str) -> list[Case]:
    """Boots once, and runs a suite once for each (seed, cycles)."""
    work = host.fresh_directory(guest.work / "kunit" / name)
    job = "".join(RUN_SUITES.format(seed=seed, cycles=cycles, timings=TIMINGS)
                  for seed, cycles in loads)
    if suite in WITHOUT_LOCKDEP:
        job = f"modprobe auo-lockdep-off{job}"
    return parse(qemu.boot(guest, devicetree.machine(work, guest.kernel.source),
                           LOAD_DRIVERS + job + FIND_LEAKS, work / "console.log",
                           f"kunit.filter_glob={suite}"))


def walk_loads(seed: int, cycles: int) -> list[tuple[int, int]]:
    """A long walk as short ones, each with the next seed."""
    return [(seed + index, min(CYCLES_A_LOAD, cycles - done))
            for index, done in enumerate(range(0, cycles, CYCLES_A_LOAD))]

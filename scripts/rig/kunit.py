# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites in a guest, and reads their results."""

import re
from dataclasses import dataclass

from . import devicetree, host, qemu
from .guest import Guest
from .results import Case

TIMINGS = 1000
# A case must end before the kernel takes its two minutes for a hung task.
CYCLES_A_LOAD = 40
LOADS_A_BOOT = 25
# A suite prints at its end, and KUnit itself times a hung case out.
SILENCE_LIMIT_S = 900
WALK = "auo-walk"
# These repeat paths that the other suites take under lockdep, which would take most of their time.
BULK = ("auo-fault", "auo-mode", "auo-model", "auo-model-mode", "auo-node", "auo-power",
        "auo-property", "auo-rule", "auo-supply", "auo-takeover", "auo-timing")
TIMING = "auo-random-timing"
START = "auo-start"

LOAD_DRIVERS = """
for module in panel-auo-a070vw04 panel-auo-a050fw02 panel-auo-m215hw03; do
    modprobe $module
done
"""
# The console is slow, and thousands of refusals are logged that the suites have already read.
RUN_SUITE = """
printf %s {suite} >/sys/module/kunit/parameters/filter_glob
dmesg -n 1
dmesg -c >/dev/null
modprobe auo-panel-test seed={seed} cycles={cycles} timings={timings} \\
    all_starts={all_starts:d} start_step={step}
rmmod auo-panel-test
dmesg -n 7
dmesg | grep -v '] panel-auo-'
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


@dataclass(frozen=True)
class Load:
    """One load of the test module, which runs one suite"""
    suite: str
    seed: int
    cycles: int = 1
    all_starts: bool = False


@dataclass(frozen=True)
class Boot:
    name: str
    loads: list[Load]
    lockdep: bool = True
    # A slower CPU spends fewer instructions in each udelay().
    shift: int = 0


def plan(seed: int, cycles: int, all_starts: bool = False) -> list[Boot]:
    """Every suite, in a few boots with the longest first. A long walk is many short ones."""
    rest = [suite for suite in suites() if suite not in (*BULK, TIMING, START, WALK)]
    boots = [Boot(TIMING, [Load(TIMING, seed)], lockdep=False, shift=3),
             Boot(START, [Load(START, seed, all_starts=all_starts)], lockdep=False, shift=3)]
    boots += [Boot(" ".join(group), [Load(suite, seed) for suite in group], group != BULK)
              for group in (BULK, tuple(rest))]

    walks = [Load(WALK, seed + index, min(CYCLES_A_LOAD, cycles - done))
             for index, done in enumerate(range(0, cycles, CYCLES_A_LOAD))]
    # Lockdep needs to see a path only once, so a soak has it for the first boot alone.
    return boots + [Boot(f"{WALK} from seed {walks[first].seed}", walks[first:first + LOADS_A_BOOT],
                         lockdep=not first)
                    for first in range(0, len(walks), LOADS_A_BOOT)]


def require_suites(guest: Guest) -> None:
    if not (guest.kernel.source / "include/kunit/of.h").exists():
        raise host.Unavailable(f"the suites need Linux 6.12 or later, not {guest.kernel.release}")


def run(guest: Guest, boot: Boot, step: int = 1) -> list[Case]:
    """A step of 10 tries a tenth of the random timings, and of the boards for start states."""
    require_suites(guest)
    work = host.fresh_directory(guest.work / "kunit" / boot.name.replace(" ", "_"))
    job = "".join(["" if boot.lockdep else "modprobe auo-lockdep-off", LOAD_DRIVERS,
                   *(RUN_SUITE.format(**vars(load), timings=TIMINGS // step, step=step)
                     for load in boot.loads),
                   FIND_LEAKS])
    cases = parse(qemu.boot(guest, devicetree.machine(work, guest.kernel.source), job,
                            work / "console.log", "log_buf_len=2M",
                            silence_limit_s=SILENCE_LIMIT_S, shift=boot.shift))
    missing = {load.suite for load in boot.loads} - {case.name.split(".")[0] for case in cases}
    if missing:
        raise host.Failure(f"KUnit has not run {', '.join(sorted(missing))}")
    return cases

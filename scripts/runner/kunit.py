# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites in a guest."""

import functools
import re
from dataclasses import dataclass

from common import host
from guest import qemu, simboard
from guest.guest import Guest
from runner import ktap
from runner.results import Case

TIMINGS = 1000
# The console is quiet during a suite. A panic shows the report of a deadlock all the same.
COMMAND_LINE = "log_buf_len=2M hung_task_panic=1"
LOAD_DRIVERS = """
for module in panel-auo-a070vw04 panel-auo-a050fw02 panel-auo-m215hw03; do
    modprobe $module
done
"""
LET_ALLOCATIONS_FAIL = """
if [ -d $debugfs/failslab ]; then
    echo N >$debugfs/failslab/ignore-gfp-wait
    echo 0 >$debugfs/failslab/verbose
fi
"""
# The console is slow, and thousands of refusals are logged that the suites have already read.
RUN_SUITE = """
echo "@suite {suite}"
printf %s '{suite}.{case}' >/sys/module/kunit/parameters/filter_glob
dmesg -n 1
dmesg -c >/dev/null
modprobe auo-panel-test seed={seed} cycles={cycles} timings={timings} \\
    all_starts={all_starts:d} start_step={step} announce=1
rmmod auo-panel-test
dmesg -n 7
dmesg | grep -v -e '] panel-auo-' -e '] @case '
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
    return sorted(path.name.removesuffix("-test.c") for path in host.TOP.glob("kunit/*/*-test.c"))


@functools.cache
def cases_of(suite: str) -> list[str]:
    (source,) = host.TOP.glob(f"kunit/*/{suite}-test.c")
    return re.findall(r"KUNIT_CASE\w*\((\w+)", source.read_text(encoding="utf-8"))


def _last_started(console: str) -> str:
    """The suite that has started last, with its last case if it has come that far"""
    name = suite = ""
    for kind, text in re.findall(r"@(suite|case) (.*)", console):
        if kind == "suite":
            name = suite = text
        else:
            name = f"{suite}.{text}"
    return name


@dataclass(frozen=True)
class Load:
    """One load of the test module, which runs one suite or one of its cases"""
    suite: str
    seed: int
    cycles: int = 1
    # A step of 10 tries a tenth of the random timings, or of the boards for start states.
    step: int = 1
    all_starts: bool = False
    case: str = "*"


@dataclass(frozen=True)
class Boot:
    name: str
    loads: list[Load]
    lockdep: bool = True
    # A slower CPU spends fewer instructions in each udelay().
    shift: int = 0

    @property
    def tests(self) -> list[str]:
        """The full names of the cases that it runs"""
        return [f"{load.suite}.{case}" for load in self.loads for case in cases_of(load.suite)
                if load.case in ("*", case)]


def require_suites(guest: Guest) -> None:
    if not (guest.kernel.source / "include/kunit/of.h").exists():
        raise host.Unavailable(f"the suites need Linux 6.12 or later, not {guest.kernel.release}")


def run(guest: Guest, boot: Boot) -> list[Case]:
    require_suites(guest)
    work = host.fresh_directory(guest.work / "kunit" / re.sub(r",? ", "_", boot.name))
    log = work / "console.log"
    job = "".join(["" if boot.lockdep else "modprobe auo-lockdep-off", LOAD_DRIVERS,
                   LET_ALLOCATIONS_FAIL,
                   *(RUN_SUITE.format(**vars(load), timings=TIMINGS // load.step)
                     for load in boot.loads),
                   FIND_LEAKS])
    try:
        cases = ktap.parse(qemu.boot(guest, simboard.machine(work, guest.kernel.source), job, log,
                                     COMMAND_LINE, shift=boot.shift))
    except host.Failure as failure:
        console = log.read_text() if log.exists() else ""
        if "@suite" in console and "@exit" not in console:
            raise type(failure)(f"{_last_started(console)} has not ended: {failure}") from failure
        raise

    missing = {load.suite for load in boot.loads} - {case.name.split(".")[0] for case in cases}
    if missing:
        raise host.Failure(f"KUnit has not run {', '.join(sorted(missing))}")
    return cases

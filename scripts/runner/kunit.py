# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites in a guest, and reads their results."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from common import host
from guest import qemu, simboard
from guest.guest import Guest
from runner.results import Case

TIMINGS = 1000
QUICK_STEP = 20
# A case must end before the kernel takes its two minutes for a hung task.
CYCLES_A_LOAD = 40
LOADS_A_BOOT = 25
WALK = "auo-walk"
# These repeat paths that the other suites take under lockdep, which would take most of their time.
PLAIN = ("auo-margin", "auo-mode", "auo-model", "auo-model-mode", "auo-node", "auo-power",
         "auo-property", "auo-rule", "auo-stuck", "auo-supply", "auo-takeover", "auo-timing")
FAULT = "auo-fault"
MEMORY = "auo-memory"
TIMING = "auo-random-timing"
START = "auo-start"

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


def cases_of(suite: str) -> list[str]:
    (source,) = host.TOP.glob(f"kunit/*/{suite}-test.c")
    return re.findall(r"KUNIT_CASE\w*\((\w+)", source.read_text(encoding="utf-8"))


def last_started(console: str) -> str:
    """The suite that has started last, with its last case if it has come that far"""
    name = suite = ""
    for kind, text in re.findall(r"@(suite|case) (.*)", console):
        if kind == "suite":
            name = suite = text
        else:
            name = f"{suite}.{text}"
    return name


@dataclass
class _Level:
    """The results of one load of the module, of one suite, or of one case with rows"""
    name: str
    # How many cases came before it
    first_case: int = 0
    # Most kernels give no plan for the rows of a case.
    planned: int | None = None
    seen: int = 0

    def count(self, number: int) -> None:
        self.seen += 1
        if number != self.seen:
            raise host.Failure(f"KUnit's output lacks result {self.seen} of {self.name}")

    def check_plan(self) -> None:
        if self.planned not in (None, self.seen):
            raise host.Failure(f"KUnit's output has {self.seen} results of {self.name}, "
                               f"and its plan has {self.planned}")


def parse(console: str) -> list[Case]:
    """The innermost results of KTAP output, and any outer one that fails by itself."""
    cases: list[Case] = []
    load = _Level("a load")
    parents: list[_Level] = []
    log: list[str] = []
    for line in re.sub(r"(?m)^\[[ \d.:]+\] ", "", console).splitlines():
        if subtest := re.fullmatch(r" *# Subtest: (.*)", line):
            parents.append(_Level(subtest[1], len(cases)))
        elif plan := re.fullmatch(r" *1\.\.(\d+)", line):
            if parents:
                parents[-1].planned = int(plan[1])
            else:
                load.check_plan()
                load = _Level("a load", planned=int(plan[1]))
        elif result := re.fullmatch(r" *(not )?ok (\d+) (.*?)(?: # SKIP ?(.*))?", line):
            name, passed = result[3], not result[1]
            inner = []
            if parents and parents[-1].name == name:
                parents[-1].check_plan()
                inner = cases[parents.pop().first_case:]
            (parents[-1] if parents else load).count(int(result[2]))
            if not inner or (not passed and all(case.passed for case in inner)):
                full_name = ".".join([*(parent.name for parent in parents), name])
                cases.append(Case(full_name, passed, result[4], "\n".join(log[-40:])))
            log = []
        elif not line.startswith("@"):
            log.append(line)
    if parents or not cases:
        raise host.Failure("KUnit's output is empty or cut short")
    load.check_plan()
    return cases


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
    # make test runs such a boot only if one of its tests is named.
    is_bulk: bool = False


def large_boots(seed: int, step: int, all_starts: bool = False) -> list[Boot]:
    """The two suites that generate most of the cases"""
    return [Boot(suite if step == 1 else f"{suite}, one case in {step}",
                 [Load(suite, seed, step=step, all_starts=all_starts)], lockdep=False, shift=3)
            for suite in (START, TIMING)]


def plain_boot(seed: int) -> Boot:
    return Boot(" ".join(PLAIN), [Load(suite, seed) for suite in PLAIN], lockdep=False)


def fault_boots(seed: int) -> list[Boot]:
    return [Boot(FAULT, [Load(FAULT, seed)], lockdep=False, shift=3, is_bulk=True),
            Boot(MEMORY, [Load(MEMORY, seed)], lockdep=False, is_bulk=True)]


def locking_boot(seed: int, lockdep: bool = True) -> Boot:
    """Every suite that no other boot has, so that a new one needs no line here"""
    rest = [suite for suite in suites()
            if suite not in (*PLAIN, FAULT, MEMORY, TIMING, START, WALK)]
    return Boot(" ".join(rest) + ("" if lockdep else ", without lockdep"),
                [Load(suite, seed) for suite in rest], lockdep)


def walk_boots(seed: int, cycles: int) -> list[Boot]:
    """A long walk is many short ones."""
    walks = [Load(WALK, seed + index, min(CYCLES_A_LOAD, cycles - done))
             for index, done in enumerate(range(0, cycles, CYCLES_A_LOAD))]
    # Lockdep needs to see a path only once, so a soak has it for the first boot alone.
    return [Boot(f"{WALK} from seed {walks[first].seed}", walks[first:first + LOADS_A_BOOT],
                 lockdep=not first)
            for first in range(0, len(walks), LOADS_A_BOOT)]


def quick_boots(seed: int, cycles: int) -> list[Boot]:
    """Every suite, with the longest boot first. Only the walk has lockdep."""
    return [plain_boot(seed), locking_boot(seed, lockdep=False), *fault_boots(seed),
            *large_boots(seed, QUICK_STEP), *walk_boots(seed, cycles)]


def full_boots(seed: int, cycles: int, step: int = 1, all_starts: bool = False) -> list[Boot]:
    return [*large_boots(seed, step, all_starts), plain_boot(seed), locking_boot(seed),
            *fault_boots(seed), *walk_boots(seed, cycles)]


def narrow(boot: Boot, names: Collection[str]) -> Boot | None:
    """The part of a boot that runs the given cases, each named as suite.case"""
    loads = []
    for load in boot.loads:
        all_cases = cases_of(load.suite)
        cases = [case for case in all_cases if f"{load.suite}.{case}" in names]
        if cases == all_cases:
            loads.append(load)
        else:
            loads += [replace(load, case=case) for case in cases]

    if loads == boot.loads:
        return boot
    name = " ".join(dict.fromkeys(load.suite for load in loads))
    return replace(boot, name=name, loads=loads) if loads else None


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
        cases = parse(qemu.boot(guest, simboard.machine(work, guest.kernel.source), job, log,
                                COMMAND_LINE, shift=boot.shift))
    except host.Failure as failure:
        console = log.read_text() if log.exists() else ""
        if "@suite" in console and "@exit" not in console:
            raise type(failure)(f"{last_started(console)} has not ended: {failure}") from failure
        raise

    missing = {load.suite for load in boot.loads} - {case.name.split(".")[0] for case in cases}
    if missing:
        raise host.Failure(f"KUnit has not run {', '.join(sorted(missing))}")
    return cases

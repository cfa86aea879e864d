# SPDX-License-Identifier: GPL-2.0
"""make test, test-others, test-all and test-hosts: runs the tests, one job a core."""

import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from rig import guest, host, kernel, kunit, results
from rig.results import Case

# The longest jobs come first, so that no core is left idle at the end.
LONG_MODULES = ("test_unloading", "test_system")
SHORT_MODULES = ("test_demo", "test_board_demo", "test_findings", "test_released", "test_rig",
                 "test_check_files", "test_check_rules", "test_check_signals", "test_check_command",
                 "test_schemas", "test_tools", "test_includes")
OTHER_MODULES = ("test_patches", "test_kernels", "test_package", "test_builds", "test_overlays",
                 "test_real_trees", "test_build_systems")
# CI has no time for these, so only test-all runs them.
SLOW_MODULES = ("test_in_tree", "test_linux_6_1", "test_checkouts")
HOST_MODULES = ("test_debian_13", "test_debian_12", "test_other_hosts")
NEWEST = "7.3"
DEFAULT_SEED = 1
DEFAULT_CYCLES = 40

Job = tuple[str, Callable[[], list[Case]]]


def number(name: str, default: int, least: int, most: int) -> int:
    text = os.environ.get(name) or str(default)
    if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
        raise host.Failure(f"{name}={text} is not a number in {least}..{most}")
    return int(text)


def run_boot(version: str, boot: kunit.Boot) -> list[Case]:
    # KASAN makes the two largest suites 20 times slower, and their cases share most paths.
    return kunit.run(guest.build(version), boot, step=1 if version == kernel.DEFAULT else 10)


def kunit_jobs(version: str, seed: int, cycles: int, all_starts: bool = False) -> list[Job]:
    return [(f"KUnit on {kernel.name_of(version)}: {boot.name}", partial(run_boot, version, boot))
            for boot in kunit.plan(seed, cycles, all_starts)]


def module_jobs(names: tuple[str, ...]) -> list[Job]:
    return [(name, partial(results.run_module, name)) for name in names]


def plan(options: list[str], seed: int, cycles: int) -> list[Job]:
    if "--hosts" in options:
        return module_jobs(HOST_MODULES)

    everything = "--all" in options
    usual = [*module_jobs(LONG_MODULES), *kunit_jobs(kernel.DEFAULT, seed, cycles, everything),
             *module_jobs(SHORT_MODULES)]
    # A soak under KASAN would take days, so test-all leaves it to the usual kernel.
    newest_cycles = DEFAULT_CYCLES if everything else cycles
    others = module_jobs(OTHER_MODULES) + kunit_jobs(NEWEST, seed, newest_cycles)
    if everything:
        return module_jobs(SLOW_MODULES) + others + usual
    if "--others" in options:
        return others
    return usual


def run_job(job: Job) -> list[Case]:
    name, run = job
    started = time.monotonic()
    try:
        cases = run()
    except host.Failure as failure:
        cases = [results.from_error(name, failure)]

    lines = [f"{name}: {results.summary(cases)} ({time.monotonic() - started:.0f} s)"]
    for case in cases:
        if not case.passed:
            lines.append(f"FAILED {case.name}\n{case.log}")
        elif case.skip_reason is not None:
            lines.append(f"  skipped {case.name}: {case.skip_reason}")
    host.say("\n".join(lines))
    return cases


def run_tests() -> bool:
    seed = number("SEED", DEFAULT_SEED, 1, 1_000_000_000)
    cycles = number("CYCLES", DEFAULT_CYCLES, 1, 1_000_000)
    jobs = plan(sys.argv, seed, cycles)

    try:
        guest.build(kernel.DEFAULT)
    except host.Unavailable as unavailable:
        raise host.Failure(f"{unavailable}: set KSRC= to a kernel tree") from unavailable

    host.say(f"Seed {seed}")
    with ThreadPoolExecutor(host.CORES) as pool:
        cases = [case for cases in pool.map(run_job, jobs) for case in cases]
    host.say(results.summary(cases))
    return all(case.passed for case in cases)


if __name__ == "__main__":
    host.main(run_tests)

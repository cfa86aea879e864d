# SPDX-License-Identifier: GPL-2.0
"""make test, test-others, test-all and test-hosts: which tests each of them runs."""

import os
import unittest
from collections.abc import Callable
from functools import partial

from common import host
from guest import guest, kernel
from runner import jobs, kunit, names, results
from runner.jobs import Job
from runner.results import Case

# The longest jobs come first, so that no core is left idle at the end.
# make test leaves out those tests of these files that are marked as bulk.
USUAL_MODULES = ("test_system", "test_demo", "test_check_rules", "test_check_files",
                 "test_check_signals", "test_schemas", "test_board_demo", "test_rig",
                 "test_check_command", "test_released", "test_findings", "test_tools",
                 "test_loop", "test_includes", "test_shape", "test_slow_rails")
OTHER_MODULES = ("test_patches", "test_kernels", "test_unloading", "test_coverage", "test_package",
                 "test_builds", "test_overlays", "test_real_trees", "test_build_systems",
                 "test_backlight_class")
# CI has no time for these, so only test-all runs them.
SLOW_MODULES = ("test_in_tree", "test_linux_6_1", "test_checkouts")
HOST_MODULES = ("test_debian_13", "test_debian_12", "test_other_hosts")
NEWEST = "7.3"
DEFAULT_SEED = 1
DEFAULT_CYCLES = 40
# KASAN makes the two large suites 20 times slower, and their cases share most paths.
KASAN_STEP = 10

# A boot, and the version of its kernel
KernelBoot = tuple[str, kunit.Boot]


def number(name: str, default: int, least: int, most: int) -> int:
    text = os.environ.get(name) or str(default)
    if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
        raise host.Failure(f"{name}={text} is not a number in {least}..{most}")
    return int(text)


def boots_of(target: str, seed: int, cycles: int) -> list[KernelBoot]:
    if target == "test":
        usual, newest = kunit.quick_boots(seed, cycles), []
    elif target == "test-others":
        usual = [*kunit.large_boots(seed, step=1), kunit.locking_boot(seed),
                 *kunit.fault_boots(seed)]
        newest = kunit.full_boots(seed, cycles, KASAN_STEP)
    elif target == "test-all":
        usual = kunit.full_boots(seed, cycles, all_starts=True)
        # A soak under KASAN would take days, so it is left to the usual kernel.
        newest = kunit.full_boots(seed, DEFAULT_CYCLES, KASAN_STEP)
    else:
        usual, newest = [], []
    return [(NEWEST, boot) for boot in newest] + [(kernel.DEFAULT, boot) for boot in usual]


def run_boot(version: str, boot: kunit.Boot) -> list[Case]:
    return kunit.run(guest.build(version), boot)


def boot_jobs(boots: list[KernelBoot]) -> list[Job]:
    return [Job(f"KUnit on {kernel.name_of(version)}: {boot.name}",
                partial(run_boot, version, boot)) for version, boot in boots]


def module_jobs(modules: tuple[str, ...],
                is_wanted: Callable[[unittest.TestCase], bool] = results.any_test) -> list[Job]:
    """A file has no job if none of its tests is wanted."""
    return [Job(module, partial(results.run_module, module, is_wanted)) for module in modules
            if any(map(is_wanted, results.tests_of(module)))]


def plan(target: str, seed: int, cycles: int) -> list[Job]:
    boots = boots_of(target, seed, cycles)
    if target == "test":
        quick = [(version, boot) for version, boot in boots if not boot.is_bulk]
        return boot_jobs(quick) + module_jobs(USUAL_MODULES, lambda test: not results.is_bulk(test))

    suites = boot_jobs(boots)
    if target == "test-others":
        return module_jobs(OTHER_MODULES) + suites + module_jobs(USUAL_MODULES, results.is_bulk)
    if target == "test-all":
        return module_jobs(SLOW_MODULES + OTHER_MODULES) + suites + module_jobs(USUAL_MODULES)
    return module_jobs(HOST_MODULES)


def plan_by_name(name: str, target: str, seed: int, cycles: int) -> list[Job]:
    """Any test can be named. The target says on which kernels it runs, and how fully."""
    wanted = names.find(name)
    boots = [(version, part) for version, boot in boots_of(target, seed, cycles)
             if (part := kunit.narrow(boot, wanted))]
    modules = tuple(module for module in names.modules()
                    if any(full_name.startswith(f"{module}.") for full_name in wanted))
    # The files for other kernels inherit many tests, and would build those kernels first.
    usual = tuple(module for module in modules if module in USUAL_MODULES)
    if target == "test" and usual:
        modules = usual
    if not boots and not modules:
        raise host.Failure(f"make {target} runs no KUnit suite: use make test TEST={name}")
    return boot_jobs(boots) + module_jobs(modules, lambda test: results.name_of(test) in wanted)


def main(target: str) -> bool:
    # Some tests run make, which must not get this name.
    name = os.environ.pop("TEST", None)
    seed = number("SEED", DEFAULT_SEED, 1, 1_000_000_000)
    cycles = number("CYCLES", DEFAULT_CYCLES, 1, 1_000_000)
    planned = plan_by_name(name, target, seed, cycles) if name else plan(target, seed, cycles)

    try:
        guest.build(kernel.DEFAULT)
    except host.Unavailable as unavailable:
        raise host.Failure(f"{unavailable}: set KSRC= to a kernel tree") from unavailable

    host.say(f"Seed {seed}")
    return jobs.run_all(planned)

# SPDX-License-Identifier: GPL-2.0
"""make test, test-others, test-all and test-hosts: plans a target's jobs, and runs them."""

import os
import signal
import unittest
from collections import defaultdict
from functools import partial

from common import host
from guest import guest, kernel
from runner import boots, jobs, kunit, names, results
from runner.jobs import Job
from runner.targets import TARGETS, USUAL_FILES, Suites


def _number(name: str, default: int, least: int, most: int) -> int:
    text = os.environ.get(name) or str(default)
    if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
        raise host.Failure(f"{name}={text} is not a number in {least}..{most}")
    return int(text)


def _boot_job(version: str, boot: kunit.Boot) -> Job:
    return Job(f"KUnit on {kernel.name_of(version)}: {boot.name}",
               lambda: kunit.run(guest.build(version), boot), boot.tests)


def _file_job(name: str, tests: list[unittest.TestCase]) -> Job:
    return Job(name, partial(results.run, tests), [results.name_of(test) for test in tests])


def plan(target: str, seed: int, cycles: int) -> list[Job]:
    planned = []
    for row in TARGETS[target]:
        if not isinstance(row, Suites):
            planned += [_file_job(name, tests) for name in row.names
                        if (tests := list(filter(row.is_wanted, results.tests_of(name))))]
        elif not row.only_by_name:
            planned += [_boot_job(row.version, boot) for boot in row.boots(seed, cycles)]
    return planned


def plan_by_name(name: str, target: str, seed: int, cycles: int) -> list[Job]:
    """Any test can be named. The target says on which kernels it runs, and how fully."""
    wanted = names.find(name)
    planned = [_boot_job(row.version, part) for row in TARGETS[target] if isinstance(row, Suites)
               for boot in row.boots(seed, cycles) if (part := boots.narrow(boot, wanted))]

    files = [file for file in names.files()
             if any(full_name.startswith(f"{file}.") for full_name in wanted)]
    # The files for other kernels inherit many tests, and would build those kernels first.
    if target == "test":
        files = [file for file in files if file in USUAL_FILES] or files
    for file in files:
        planned.append(_file_job(file, [test for test in results.tests_of(file)
                                        if results.name_of(test) in wanted]))
    if not planned:
        raise host.Failure(f"make {target} runs no KUnit suite: use make test TEST={name}")
    return planned


def _print_names() -> None:
    """Prints each test's name once, under the targets that run it."""
    targets_of: dict[str, list[str]] = defaultdict(list)
    for target in TARGETS:
        for name in {name for job in plan(target, seed=1, cycles=1) for name in job.tests}:
            targets_of[name].append(target)

    groups: dict[str, list[str]] = defaultdict(list)
    for name, targets in targets_of.items():
        groups[", ".join(f"make {target}" for target in targets)].append(name)

    # The list is long, and a reader such as head may not wait for its end.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    host.say("\n\n".join("\n".join([f"# {heading}", *sorted(group)])
                         for heading, group in sorted(groups.items())))


def main(target: str) -> bool:
    # Some tests run make, which must not get this name.
    name = os.environ.pop("TEST", None)
    seed = _number("SEED", boots.DEFAULT_SEED, 1, 1_000_000_000)
    cycles = _number("CYCLES", boots.DEFAULT_CYCLES, 1, 1_000_000)
    if name == "list":
        _print_names()
        return True
    planned = plan_by_name(name, target, seed, cycles) if name else plan(target, seed, cycles)

    try:
        guest.build(kernel.DEFAULT)
    except host.Unavailable as unavailable:
        raise host.Failure(f"{unavailable}: set KSRC= to a kernel tree") from unavailable

    host.say(f"Seed {seed}")
    return jobs.run_all(planned)

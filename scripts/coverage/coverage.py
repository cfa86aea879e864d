# SPDX-License-Identifier: GPL-2.0
"""make coverage: which lines and branches of drivers/ the tests run."""

from collections.abc import Iterable
from functools import partial

from common import host, tables
from coverage import gcov, unreached
from guest import guest
from runner import boots, jobs, kunit, results
from runner.jobs import Job

WORK = host.BUILD / "coverage"


def _counts_cell(counts: Iterable[int]) -> str:
    run = [count > 0 for count in counts]
    return f"{sum(run)} / {len(run)}"


def _summary(files: list[gcov.File]) -> str:
    lines = [list(file.lines.values()) for file in files]
    branches = [file.branches for file in files]
    return tables.table([["File", *(file.name for file in files), "all"],
                         ["Lines run", *map(_counts_cell, [*lines, sum(lines, [])])],
                         ["Branches taken", *map(_counts_cell, [*branches, sum(branches, [])])]])


def main() -> bool:
    host.need(*gcov.TOOLS)
    machine = guest.build(variables=gcov.VARIABLES)
    kunit.require_suites(machine)
    for stale in guest.consoles(machine):
        stale.unlink()

    size = boots.DEFAULT_SEED, boots.DEFAULT_CYCLES
    tests = [Job("unloading", partial(results.run, results.tests_of("helpers.counted"))),
             *(Job(boot.name, partial(kunit.run, machine, boot))
               for boot in boots.faults(*size) + boots.quick(*size))]
    if not jobs.run_all(tests):
        return False

    host.fresh_directory(WORK)
    files = gcov.report(gcov.collect(machine), WORK)

    complaints = unreached.complaints(files)
    host.say("\n".join([_summary(files), *unreached.explanations(),
                        *(complaints or ["Every other line is run."]),
                        "The parts of compat.h for other kernels are not counted.",
                        f"Wrote {(WORK / 'index.html').relative_to(host.TOP)}"]))
    return not complaints

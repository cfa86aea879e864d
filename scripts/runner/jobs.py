# SPDX-License-Identifier: GPL-2.0
"""Runs jobs of tests, one a core, and prints their results."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from common import host
from runner import results
from runner.results import Case


@dataclass(frozen=True)
class Job:
    name: str
    run: Callable[[], list[Case]]
    # The full names of its tests
    tests: Sequence[str] = ()


def _run_one(job: Job, say: Callable[[str], None]) -> list[Case]:
    started = time.monotonic()
    try:
        cases = job.run()
    except host.Failure as failure:
        cases = [results.from_error(job.name, failure)]

    lines = [f"{job.name}: {results.summary(cases)} ({time.monotonic() - started:.0f} s)"]
    for case in cases:
        if not case.passed:
            lines.append(f"FAILED {case.name}\n{case.log}")
        elif case.skip_reason is not None:
            lines.append(f"  skipped {case.name}: {case.skip_reason}")
    say("\n".join(lines))
    return cases


def run_all(jobs: list[Job], cores: int = host.CORES,
            say: Callable[[str], None] = host.say) -> bool:
    """Returns whether all have passed. No job starts after a hang."""
    hung = threading.Event()

    def run_unless_hung(job: Job) -> list[Case]:
        if hung.is_set():
            say(f"{job.name}: skipped, because a test has hung")
            return [Case(job.name, True, "a test has hung")]
        cases = _run_one(job, say)
        if any(case.hung for case in cases):
            hung.set()
        return cases

    with ThreadPoolExecutor(cores) as pool:
        cases = [case for cases in pool.map(run_unless_hung, jobs) for case in cases]
    say(results.summary(cases))
    return all(case.passed for case in cases)

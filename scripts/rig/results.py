# SPDX-License-Identifier: GPL-2.0
"""One form for the results of KUnit and of unittest."""

import traceback
import unittest
from dataclasses import dataclass
from types import TracebackType

from . import host

Error = tuple[type[BaseException], BaseException, TracebackType] | tuple[None, None, None]


@dataclass(frozen=True)
class Case:
    name: str
    passed: bool
    skip_reason: str | None = None
    log: str = ""


def from_error(name: str, error: BaseException) -> Case:
    if isinstance(error, host.Unavailable):
        return Case(name, True, str(error))
    if isinstance(error, host.Failure):
        return Case(name, False, log=str(error))
    return Case(name, False, log="".join(traceback.format_exception(error)))


class Collector(unittest.TestResult):
    """Makes a case of each test, or of each of its subtests."""

    def __init__(self) -> None:
        super().__init__()
        self.cases: list[Case] = []

    def record(self, test: unittest.TestCase, err: Error | None) -> None:
        name = test.id().removeprefix("tests.")
        self.cases.append(from_error(name, err[1]) if err and err[1] else Case(name, True))

    def addSuccess(self, test: unittest.TestCase) -> None:
        subtests = test.id().removeprefix("tests.") + " "
        if not any(case.name.startswith(subtests) for case in self.cases):
            self.record(test, None)

    def addError(self, test: unittest.TestCase, err: Error) -> None:
        self.record(test, err)

    def addFailure(self, test: unittest.TestCase, err: Error) -> None:
        self.record(test, err)

    def addSubTest(self, test: unittest.TestCase, subtest: unittest.TestCase,
                   err: Error | None) -> None:
        self.record(subtest, err)

    def addSkip(self, test: unittest.TestCase, reason: str) -> None:
        self.cases.append(Case(test.id().removeprefix("tests."), True, reason))


def run_module(name: str) -> list[Case]:
    """Runs one file of scripts/tests."""
    collector = Collector()
    unittest.TestLoader().loadTestsFromName(f"tests.{name}").run(collector)
    return collector.cases


def summary(cases: list[Case]) -> str:
    failed = sum(not case.passed for case in cases)
    skipped = sum(case.skip_reason is not None for case in cases)
    return (f"{len(cases) - failed - skipped} passed, {failed} failed"
            + (f", {skipped} skipped" if skipped else ""))

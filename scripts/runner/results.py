# SPDX-License-Identifier: GPL-2.0
"""One form for the results of KUnit and of unittest."""

import traceback
import unittest
from collections.abc import Iterator
from dataclasses import dataclass
from types import TracebackType
from typing import TypeVar

from common import host

Error = tuple[type[BaseException], BaseException, TracebackType] | tuple[None, None, None]
Test = TypeVar("Test")


@dataclass(frozen=True)
class Case:
    name: str
    passed: bool
    skip_reason: str | None = None
    log: str = ""
    hung: bool = False


def name_of(test: unittest.TestCase) -> str:
    return test.id().removeprefix("tests.")


def slow(test: Test) -> Test:
    """Marks a test, or a class of tests, as too slow for make test. The other targets run it."""
    setattr(test, "is_slow", True)
    return test


def is_slow(test: unittest.TestCase) -> bool:
    method = getattr(test, test.id().rpartition(".")[2], None)
    return hasattr(test, "is_slow") or hasattr(method, "is_slow")


def is_quick(test: unittest.TestCase) -> bool:
    return not is_slow(test)


def from_error(name: str, error: BaseException) -> Case:
    if isinstance(error, host.Unavailable):
        return Case(name, True, str(error))
    if isinstance(error, host.Failure):
        return Case(name, False, log=str(error), hung=isinstance(error, host.Hang))
    return Case(name, False, log="".join(traceback.format_exception(error)))


class Collector(unittest.TestResult):
    """Makes a case of each test, or of each of its subtests."""

    def __init__(self) -> None:
        super().__init__()
        self.cases: list[Case] = []

    def record(self, test: unittest.TestCase, err: Error | None) -> None:
        name = name_of(test)
        self.cases.append(from_error(name, err[1]) if err and err[1] else Case(name, True))
        if self.cases[-1].hung:
            # Only failfast ends a loop of subtests.
            self.failfast = True
            self.stop()

    def addSuccess(self, test: unittest.TestCase) -> None:
        subtests = name_of(test) + " "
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
        self.cases.append(Case(name_of(test), True, reason))


def _tests_in(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from _tests_in(test)
        else:
            yield test


def tests_of(file: str) -> list[unittest.TestCase]:
    """The tests in one file of scripts/tests"""
    return list(_tests_in(unittest.TestLoader().loadTestsFromName(f"tests.{file}")))


def any_test(test: unittest.TestCase) -> bool:
    return True


def run(tests: list[unittest.TestCase]) -> list[Case]:
    collector = Collector()
    unittest.TestSuite(tests).run(collector)
    return collector.cases


def summary(cases: list[Case]) -> str:
    failed = sum(not case.passed for case in cases)
    skipped = sum(case.skip_reason is not None for case in cases)
    return (f"{len(cases) - failed - skipped} passed, {failed} failed"
            + (f", {skipped} skipped" if skipped else ""))

# SPDX-License-Identifier: GPL-2.0
"""Finds the tests that TEST= names. A full name is suite.case, or file.Class.test."""

import difflib

from common import host
from runner import kunit, results


def files() -> list[str]:
    return sorted(path.stem for path in host.TOP.glob("scripts/tests/test_*.py"))


def kunit_names() -> list[str]:
    return [f"{suite}.{case}" for suite in kunit.suites() for case in kunit.cases_of(suite)]


def python_names() -> list[str]:
    return [results.name_of(test) for file in files() for test in results.tests_of(file)]


def _matching(name: str, full_names: list[str]) -> list[str]:
    """A name is one part of a full name, or several parts in a row."""
    return [full_name for full_name in full_names if f".{name}." in f".{full_name}."]


def find(name: str) -> list[str]:
    """The full names of all the tests that a name means"""
    # Some tests have the name of a file, and are not meant.
    if name in files():
        return [results.name_of(test) for test in results.tests_of(name)]

    found = _matching(name, kunit_names()) or _matching(name, python_names())
    if found:
        return found

    full_names = kunit_names() + python_names()
    # A result's name may go on with a row or a subtest, and those cannot run alone.
    advice = [full for full in full_names if name.startswith((f"{full}.", f"{full} "))]
    parts = {part for full_name in full_names for part in full_name.split(".")}
    advice = advice or difflib.get_close_matches(name, [*sorted(parts), *full_names], n=1)
    cure = f"try TEST={advice[0]}" if advice else "TEST=list prints the names"
    raise host.Failure(f"TEST={name} is no suite, file or case: {cure}")

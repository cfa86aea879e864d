# SPDX-License-Identifier: GPL-2.0
"""Reads KUnit's results from a console, and refuses output that lacks one."""

import re
from dataclasses import dataclass

from common import host
from runner.results import Case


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

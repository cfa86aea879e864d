# SPDX-License-Identifier: GPL-2.0
"""Runs auo-check for the tests. Many runs share one child, which runs this file's main()."""

import contextlib
import faulthandler
import io
import json
import re
import subprocess
import sys
import unittest
from dataclasses import dataclass

from auo_check import command
from common import host
from tests.helpers import checkout

PROGRAM = host.TOP / "scripts/auo-check"
# No run in the tests takes more than a few seconds.
HUNG_S = 120


@dataclass(frozen=True)
class Result:
    status: int
    out: str
    err: str

    @property
    def verdicts(self):
        """The outcome and the text of each rule"""
        found = {rule: (outcome, text) for outcome, rule, text
                 in re.findall(r"(?m)^  (kept|broken|remark|not judged) +(\S+) +(.*)", self.out)}
        for probe, rules in re.findall(r"(?m)^  no probe +(.*)\. It would add: (.*)", self.out):
            for rule in rules.split(", "):
                found[rule] = ("not judged", f"{found.get(rule, ('', ''))[1]}no probe {probe}; ")
        return found

    def rules(self, outcome):
        return {rule for rule, (found, _) in self.verdicts.items() if found == outcome}

    @property
    def words(self):
        return re.findall(r"(?m)^ +\S+ ms  write \S+ \[(\w{4})\]", self.out)

    def times_ms(self, event):
        return [float(ms) for ms in re.findall(rf"(?m)^ +(\S+) ms  {event}$", self.out)]


def check(*arguments, env=None):
    done = subprocess.run([sys.executable, "-B", PROGRAM, *arguments], capture_output=True,
                          text=True, check=False, env=host.environment(env))
    return Result(done.returncode, done.stdout, done.stderr)


def check_all(runs, env=None):
    """Takes a list of arguments for each run. A traceback or a hang fails them all."""
    done = subprocess.run([sys.executable, "-B", host.TOP / "scripts/run.py", __name__],
                          input=json.dumps(runs, default=str), capture_output=True, text=True,
                          check=False, env=host.environment(env))
    results = [Result(*json.loads(line)) for line in done.stdout.splitlines()]
    if done.returncode:
        raise AssertionError(f"{runs[len(results):][:1]}:\n{done.stderr}")
    return results


class Checking(unittest.TestCase):
    def setUp(self):
        self.work = checkout.temporary_directory(self.addCleanup)

    def assert_verdict(self, result, rule, outcome, pattern=""):
        self.assertIn(rule, result.verdicts, result.err)
        self.assertEqual(result.verdicts[rule][0], outcome, result.out)
        self.assertRegex(result.verdicts[rule][1], pattern or ".")

    def assert_none_broken(self, result):
        self.assertEqual((result.status, result.rules("broken")), (0, set()),
                         result.out + result.err)

    def assert_refused(self, result, pattern):
        self.assertEqual((result.status, result.out), (2, ""), result.err)
        self.assertRegex(result.err, rf"\Aerror: .*{pattern}.*\n\Z")


def main():
    for arguments in json.load(sys.stdin):
        faulthandler.dump_traceback_later(HUNG_S, exit=True)
        out, err = io.StringIO(), io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            status = command.main(arguments)
        print(json.dumps([status, out.getvalue(), err.getvalue()]), flush=True)
    return True

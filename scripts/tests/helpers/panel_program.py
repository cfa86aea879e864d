# SPDX-License-Identifier: GPL-2.0
"""Runs auo-panel: on the host under the sanitizers, and in the guest."""

import functools
import re
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

from auo_check import panels
from common import host
from guest import guest, kernel, programs, qemu, simboard
from tests.helpers import pictures

SANITIZERS = "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"
# A sanitizer's own status would be 1, which is a verdict.
ENVIRONMENT = {"ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}
# The output is printed last, so that the kernel's lines do not break it up.
JOB = """
run() {{
    echo "@run $1" >>/runs
    shift
    ended=0
    "$@" >/output 2>&1 || ended=$?
    sed 's/^/@out /' /output >>/runs
    echo "@ended $ended" >>/runs
}}
status() {{
    run "$1" auo-panel status
}}
{}
cat /runs
"""


@dataclass(frozen=True)
class Run:
    status: int
    output: str

    @property
    def steps(self):
        """The mark and the name of each line of status, but for the notes"""
        return re.findall(r"(?m)^(ok|WRONG|not seen) +(\S+)", self.output)


def on_host(*arguments, before=()):
    done = subprocess.run([*before, programs.auo_panel(flags=SANITIZERS), *arguments],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, check=False, env=host.environment(ENVIRONMENT))
    return Run(done.returncode, done.stdout.decode("ascii"))


@functools.cache
def saved(picture, panel):
    with tempfile.TemporaryDirectory() as work:
        file = Path(work, "picture.ppm")
        done = on_host("show", picture, "--panel", panel, "--save", file)
        assert done == Run(0, ""), done
        return pictures.from_pixmap(file.read_bytes())


class WithStatus(unittest.TestCase):
    maxDiff = None

    def assert_wrong(self, run, step, pattern, cure=""):
        """The walk stops at the step, and gives a cure."""
        self.assertEqual((run.status, run.steps[-1:]), (1, [("WRONG", step)]), run.output)
        self.assertRegex(run.output, rf"(?m)^WRONG +{step} .*{pattern}.*\n +cure: .*{cure}")
        self.assertTrue(run.output.endswith(f"Verdict: wrong: {step}\n"), run.output)

    def assert_well(self, run):
        self.assertEqual((run.status, {mark for mark, _ in run.steps}), (0, {"ok"}), run.output)

    def assert_unseen(self, run, *steps):
        unseen = [step for mark, step in run.steps if mark == "not seen"]
        self.assertEqual((run.status, unseen), (2, list(steps)), run.output)


class InGuest(WithStatus):
    version = kernel.DEFAULT

    def boot(self, name, job, properties=None, command_line=""):
        """Returns each run by its name. The job may call run NAME COMMAND..., and status NAME."""
        machine = guest.build(self.version)
        # This skips the test on a host that cannot build the program for the guest.
        programs.for_guest()
        work = host.fresh_directory(machine.work / "auo-panel" / f"{self._testMethodName}-{name}")
        dtb = simboard.board(work, machine.kernel.source, simboard.source_of(panels.PANELS[name]))
        if properties:
            simboard.apply(dtb, simboard.panel_overlay(work, machine.kernel.source, properties))
        self.console = qemu.boot(machine, dtb, JOB.format(job), work / "console.log", command_line)
        return {name: Run(int(status), re.sub(r"(?m)^@out ", "", output)) for name, output, status
                in re.findall(r"(?m)^@run (.*)\n((?:@out .*\n)*)@ended (\d+)$", self.console)}

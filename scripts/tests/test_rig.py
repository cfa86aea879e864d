# SPDX-License-Identifier: GPL-2.0
"""The test runner must not pass what has failed, and must name what a user has got wrong."""

import os
import re
import unittest
from unittest import mock

from common import figures, host
from guest import guest, kernel, pinlog, qemu, simboard
from lint import dtschema
from runner import boots, ktap, kunit, results, run_tests, targets
from runner.results import slow
from tests.helpers import checkout

KTAP = """\
[    0.1]     # Subtest: suite
[    0.1]         # Subtest: table
[    0.1]         ok 1 good row
[    0.1]     # table: EXPECTATION FAILED
[    0.1]         not ok 2 bad row
[    0.1]     not ok 1 table
[    0.1]     ok 2 elsewhere # SKIP no module
[    0.1] not ok 1 suite
"""


@slow
class Guard(unittest.TestCase):
    version = kernel.DEFAULT

    def boot(self, job, **options):
        machine = guest.build(self.version)
        work = host.fresh_directory(machine.work / "guard")
        dtb = simboard.machine(work, machine.kernel.source)
        return qemu.boot(machine, dtb, job, work / "console.log", **options)

    def test_kernel_warning_fails_the_boot(self):
        with self.assertRaisesRegex(host.Failure, "the kernel reports.*\n.*WARNING: CPU"):
            self.boot("echo 'WARNING: CPU: 0 PID: 1' >/dev/kmsg")

    def test_failed_job_fails_the_boot(self):
        with self.assertRaisesRegex(host.Failure, "has failed(.|\n)*@exit 1"):
            self.boot("false; true")

    def test_hang_fails_the_boot(self):
        """A driver that loops may print all the time."""
        with self.assertRaisesRegex(host.Hang, "no progress for 1 s(.|\n)*again"):
            self.boot("echo @start; while :; do echo again; sleep 1; done", progress_limit_s=1)

    def test_oops_and_lockdep_reports_are_known(self):
        for line in ("Internal error: Oops: 5 [#1] PREEMPT THUMB2",
                     "WARNING: possible circular locking dependency detected",
                     "BUG: sleeping function called from invalid context",
                     "BUG: KASAN: slab-use-after-free in f",
                     "unreferenced object 0xc1234567 (size 64):"):
            with self.subTest(line):
                self.assertRegex(line, qemu.KERNEL_REPORT)


class Reading(unittest.TestCase):
    def test_rows_are_counted_once(self):
        cases = ktap.parse(KTAP)
        self.assertEqual(results.summary(cases), "1 passed, 1 failed, 1 skipped")
        self.assertEqual([case.name for case in cases if not case.passed], ["suite.table.bad row"])

    def test_suite_that_fails_by_itself_is_counted(self):
        cases = ktap.parse("# Subtest: suite\nok 1 case\nnot ok 1 suite\n")
        self.assertEqual(results.summary(cases), "1 passed, 1 failed")

    def test_cut_output_is_no_pass(self):
        for read, text in ((ktap.parse, KTAP[:KTAP.rindex("[")]), (ktap.parse, ""),
                           (pinlog.parse, "@trace edge 1 video 1\n"),
                           (pinlog.parse, "@trace overflow 1\n")):
            with self.subTest(text[:20]), self.assertRaises(host.Failure):
                read(text)

    def test_result_that_is_missing_is_no_pass(self):
        for text in ("1..3\nok 1 a\nok 3 c\n", "1..3\nok 1 a\nok 2 b\n",
                     "1..2\nok 1 a\n1..1\nok 1 b\n", "1..1\nok 1 a\nok 2 b\n",
                     "1..1\n# Subtest: suite\n1..2\nok 1 a\nok 1 suite\n",
                     "1..1\n# Subtest: rows\nok 1 a\nok 3 c\nok 1 rows\n"):
            with self.subTest(text), self.assertRaisesRegex(host.Failure, "KUnit's output"):
                ktap.parse(text)

    def test_each_load_has_a_plan_of_its_own(self):
        cases = ktap.parse("1..0\n" + "1..1\n# Subtest: suite\n1..1\nok 1 a\nok 1 suite\n" * 2)
        self.assertEqual(results.summary(cases), "2 passed, 0 failed")

    def test_missing_kernel_is_a_skip(self):
        case = results.from_error("7.3", host.Unavailable("no longer served"))
        self.assertEqual(results.summary([case]), "0 passed, 0 failed, 1 skipped")

    def test_soak_has_all_its_cycles_and_no_seed_twice(self):
        loads = [load for boot in boots.walks(7, 30001) for load in boot.loads]
        self.assertEqual(sum(load.cycles for load in loads), 30001)
        self.assertEqual(len({load.seed for load in loads}), len(loads))


class Jobs(unittest.TestCase):
    def names(self, target):
        return [job.name for job in run_tests.plan(target, seed=1, cycles=1)]

    def suites(self, target, version):
        return [row for row in targets.TARGETS[target]
                if isinstance(row, targets.Suites) and row.version == version]

    def tree(self, major, minor):
        """As much of a kernel tree as is read before a build"""
        tree = checkout.temporary_directory(self.addCleanup)
        (tree / "Makefile").write_text(f"VERSION = {major}\nPATCHLEVEL = {minor}\n")
        (host.fresh_directory(tree / "drivers/gpu/drm") / "drm_panel.c").touch()
        return tree

    def test_the_two_targets_of_ci_share_out_the_tests_of_test_all(self):
        def tests(target):
            return [name for job in run_tests.plan(target, seed=1, cycles=1) for name in job.tests
                    if job.name not in targets.FILES_TOO_SLOW_FOR_CI and "KUnit" not in job.name]

        self.assertCountEqual(tests("test") + tests("test-others"), tests("test-all"))

    def test_each_kernel_of_a_target_runs_each_suite_once(self):
        for target, version in (("test", "6.12"), ("test-others", "7.3"), ("test-all", "6.12"),
                                ("test-all", "7.3")):
            self.assertCountEqual([load.suite for row in self.suites(target, version)
                                   for boot in row.boots(1, 1) for load in boot.loads],
                                  kunit.suites())

    def test_ci_runs_the_bulk_of_the_suites_too(self):
        left_out = [boot for row in self.suites("test", "6.12") if row.only_by_name
                    for boot in row.boots(1, 1)]
        others = [boot for row in self.suites("test-others", "6.12") for boot in row.boots(1, 1)]
        self.assertTrue(left_out)
        for boot in left_out:
            self.assertIn(boot, others)

    def test_ci_compares_the_manuals_table_before_make_docs_writes_it(self):
        order = re.findall(r"(?m)^make (\S+)", (host.TOP / ".ci/run").read_text())
        self.assertLess(order.index("test"), order.index("docs"))

    def test_every_file_of_tests_is_a_job(self):
        files = [path.stem for path in host.TOP.glob("scripts/tests/test_*.py")]
        jobs = self.names("test-all") + self.names("test-hosts")
        self.assertCountEqual([name for name in jobs if "KUnit" not in name], files)

    def test_a_users_tree_gives_the_jobs_its_version(self):
        with mock.patch.dict(os.environ, KSRC=str(self.tree("6", "18"))):
            kernels = {name.partition(":")[0] for name in self.names("test") if "KUnit" in name}
        self.assertEqual(kernels, {"KUnit on 6.18"})

    def test_the_schemas_are_skipped_on_a_tree_that_lacks_what_they_refer_to(self):
        with self.assertRaisesRegex(host.Unavailable, "refer to those of Linux 6.12"):
            dtschema.panel_common(self.tree("6", "6"))

    def test_an_old_tree_gets_one_line(self):
        tree = self.tree("5", "4")
        done = host.attempt("make", "-sC", host.TOP, "test", f"KSRC={tree}")
        self.assertRegex(done.stdout, rf"\Aerror: KSRC={tree} is Linux 5.4, which is too old: "
                                      r".* 5.10 or later\nmake: .*\n\Z")


class Progress(unittest.TestCase):
    def test_a_build_says_how_far_it_is(self):
        log = "  CC      a.o\n  AR      built-in.a\n  CC [M]  b.o\n"
        self.assertEqual(kernel.progress(20, log, 8), "    20 s, 2 of 8 files compiled (25%)")
        self.assertEqual(kernel.progress(40, log, 2), "    40 s, linking")


class Floor(unittest.TestCase):
    def test_gaps_between_words_count(self):
        """The A080SN01 has eight words. The bank delay stands in the first of the seven gaps."""
        frame_ms = 1056 * 629 / 40_000 * 1.05
        self.assertAlmostEqual(figures.of("a080sn01").on_floor_ms,
                               (4 * 5 + 3 * 1 + 6 * 0.120 + 80) * 1.001 + 3 * frame_ms, places=2)


class Variables(unittest.TestCase):
    def test_bad_value_is_named(self):
        for target, variable, message in (
            ("test", "CYCLES=many", "CYCLES=many is not a number in 1..1000000"),
            ("test", "CYCLES=0", "CYCLES=0 is not a number in 1..1000000"),
            ("test", "SEED=-1", "SEED=-1 is not a number in 1..1000000000"),
            ("test", "TEST=auo-pwer",
             "TEST=auo-pwer is no suite, file or case: try TEST=auo-power"),
            ("demo", "KSRC=/tmp", "KSRC=/tmp is not a kernel source tree"),
        ):
            with self.subTest(variable):
                done = host.attempt("make", "-C", host.TOP, target, variable)
                self.assertNotEqual(done.returncode, 0)
                self.assertIn(f"error: {message}", done.stdout)

# SPDX-License-Identifier: GPL-2.0
"""A developer's loop: tests by name, and the report of a hang"""

import unittest
from unittest import mock

from common import host
from guest import guest
from runner import boots, jobs, kunit, names, results, run_tests
from runner.results import slow
from tests.helpers import checkout

CASE = "auo-rewrite.period_of_zero_means_never"


class ByName(unittest.TestCase):
    def plan(self, name, target="test"):
        return run_tests.plan_by_name(name, target, seed=1, cycles=1)

    @slow
    def test_one_case_runs_alone(self):
        kunit.require_suites(guest.build())
        (job,) = self.plan("period_of_zero_means_never")
        self.assertEqual([(case.name, case.passed) for case in job.run()], [(CASE, True)])

    def test_a_suite_is_not_taken_for_one_whose_name_is_longer(self):
        self.assertEqual({name.partition(".")[0] for name in names.find("auo-model")},
                         {"auo-model"})

    def test_one_test_of_a_file_runs_alone(self):
        name = "test_rig.Floor.test_gaps_between_words_count"
        for spelling in (name, "Floor", "test_rig.Floor", "test_gaps_between_words_count"):
            (job,) = self.plan(spelling)
            self.assertEqual([case.name for case in job.run()], [name])

    def test_each_file_is_a_job_of_its_own_whatever_target_runs_it(self):
        """Some tests have the name of another file, such as test_overlays."""
        for name in names.files():
            self.assertEqual([job.name for job in self.plan(name)], [name])

    def test_the_target_chooses_the_kernels(self):
        self.assertEqual([len(self.plan(CASE, target)) for target in ("test", "test-all")], [1, 2])
        with self.assertRaisesRegex(host.Failure, f"use make test TEST={CASE}"):
            self.plan(CASE, "test-hosts")

    def test_make_test_leaves_out_the_heirs_of_a_test_on_other_kernels(self):
        name = "test_reboot_turns_the_panel_off"
        self.assertEqual([job.name for job in self.plan(name)], ["test_system"])
        self.assertIn("test_kernels", [job.name for job in self.plan(name, "test-all")])

    def test_a_wrong_name_gets_advice(self):
        for name, advice in ((f"{CASE}.a070vw04", f"try TEST={CASE}$"),
                             ("period_of_zero", "try TEST=period_of_zero_means_never$"),
                             ("*", "TEST=list prints")):
            with self.subTest(name), self.assertRaisesRegex(host.Failure, advice):
                self.plan(name)

    def test_the_list_has_each_name_once_and_builds_nothing(self):
        cache = checkout.temporary_directory(self.addCleanup)
        listing = host.run("make", "-sC", host.TOP, "test", "TEST=list",
                           env={"XDG_CACHE_HOME": str(cache)})
        groups = {lines[0]: lines[1:] for lines in map(str.splitlines, listing.split("\n\n"))}
        self.assertCountEqual(sum(groups.values(), []), names.kunit_names() + names.python_names())
        self.assertIn("test_rig.Floor.test_gaps_between_words_count",
                      groups["# make test, make test-all"])
        self.assertIn("test_rig.Guard.test_hang_fails_the_boot",
                      groups["# make test-others, make test-all"])
        self.assertEqual(list(cache.glob("auo-panels/linux-*")), [])


class Hanging(unittest.TestCase):
    def test_every_suite_announces_its_cases(self):
        for suite in kunit.suites():
            (path,) = host.TOP.glob(f"kunit/*/{suite}-test.c")
            self.assertIn(".init = auo_announce_case,", path.read_text(), path.name)

    @slow
    def test_the_case_is_named(self):
        """A walk of a billion cycles stands for a driver that loops."""
        boot = kunit.Boot("endless", [kunit.Load(boots.WALK, seed=1, cycles=10 ** 9)], False)
        kunit.require_suites(guest.build())
        with self.assertRaisesRegex(host.Failure, r"\Aauo-walk.random_walk, row 1 has not ended"):
            kunit.run(guest.build(), boot)

    def test_a_file_stops_at_its_first_hang(self):
        class Hangs(unittest.TestCase):
            def test_first(self):
                for number in range(2):
                    with self.subTest(number):
                        raise host.Hang("for ever")

            test_second = test_first

        collector = results.Collector()
        unittest.TestLoader().loadTestsFromTestCase(Hangs).run(collector)
        self.assertEqual(results.summary(collector.cases), "0 passed, 1 failed")

    def test_no_job_starts_after_a_hang(self):
        hangs, later, lines = mock.Mock(side_effect=host.Hang("for ever")), mock.Mock(), []
        self.assertFalse(jobs.run_all([jobs.Job("hangs", hangs), jobs.Job("later", later)],
                                      cores=1, say=lines.append))
        later.assert_not_called()
        self.assertEqual(lines[-1], "0 passed, 1 failed, 1 skipped")

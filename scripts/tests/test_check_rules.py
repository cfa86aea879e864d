# SPDX-License-Identifier: GPL-2.0
"""auo-check catches each rule, calls no legal sequence broken, and no missing pin kept."""

import itertools
import os
import random
import re

from auo_check import panels
from bench.sequence import MS, US, Bus, Sequence
from common import host
from runner.results import slow
from tests.helpers import captures, check_trees
from tests.helpers.captures import Pins
from tests.helpers.checking import Checking, check, check_all
from tests.helpers.wrong_sequences import A050, A070, A080, M215, WRONG, Wrong

SEED = int(os.environ.get("SEED") or 1)
LEGAL_RUNS = 150
BUS = ("csb", "scl", "sda")


class Rules(Checking):
    def arguments(self, rule, pins, name):
        wrong = WRONG[rule]
        arguments = [captures.save(self.work / name, captures.exact_vcd(pins)),
                     "--panel", wrong.panel]
        if wrong.node:
            arguments += ["--dtb", check_trees.tree(self.work / f"{rule}.dtb", wrong.panel,
                                                    check_trees.OWN_SWITCHES + wrong.node)]
        return arguments

    def test_every_rule_of_the_model_has_a_wrong_sequence(self):
        source = (host.TOP / "model/auo-model-report.c").read_text()
        self.assertCountEqual(WRONG, re.findall(r'\[AUO_RULE_\w+\] = "(.*)"', source))

    def test_each_rule_is_caught_with_its_figures(self):
        runs = [self.arguments(rule, Pins.of(wrong.sequence()), rule)
                for rule, wrong in WRONG.items()]
        for (rule, wrong), result in zip(WRONG.items(), check_all(runs)):
            with self.subTest(rule):
                is_remark = rule in ("supply-gap", "t5")
                self.assert_verdict(result, rule, "remark" if is_remark else "broken", wrong.says)
                self.assertEqual(result.status, 0 if is_remark else 1)

    @slow
    def test_a_broken_rule_is_not_kept_whatever_pins_are_missing(self):
        """Each wrong sequence follows a correct one, in which the rule is kept."""
        for rule, wrong in WRONG.items():
            if wrong.bus == Bus():
                wrong = Wrong(wrong.panel, f"cycle {wrong.steps}", "")
            pins = Pins.of(wrong.sequence())
            missing = [*itertools.combinations(pins.initial, 1),
                       tuple(wrong.sequence().expected.supplies), ("video", "backlight")]
            results = check_all([self.arguments(rule, pins.without(*each), "-".join(each))
                                 for each in missing])
            with self.subTest(rule):
                self.assertEqual([each for each, result in zip(missing, results)
                                  if result.verdicts[rule][0] == "kept"], [])

    def test_a_correct_cycle_keeps_every_rule_that_its_pins_show(self):
        for name in panels.PANELS:
            sequence = Sequence(name)
            sequence.cycle()
            sequence.cycle()
            result = check(captures.save(self.work / name, captures.exact_vcd(Pins.of(sequence))),
                           "--panel", name)
            unseen = {"mode", *(f"{rail}-voltage" for rail in sequence.expected.supplies),
                      *{A070: ["reset-while-lit"], M215: ["t1"],
                        A050: ["hvdsl-unpowered", "dvdd-to-avdd"]}.get(name, []),
                      *([] if name in (A050, M215) else ["vgh-to-vgl", "cs-to-vsync"])}
            with self.subTest(name):
                self.assert_none_broken(result)
                self.assertEqual(result.rules("not judged"), unseen)
                for rule, wait in sequence.expected.waits.items():
                    text = result.verdicts[rule.lower().replace("_", "-")][1]
                    value, unit = re.search(r"at least (\S+) (m?s).*; margin \d", text).groups()
                    self.assertAlmostEqual(float(value) * {"s": 1000, "ms": 1}[unit],
                                           wait.least_ms, delta=0.01)


class Honesty(Checking):
    def judge(self, panel, steps, bus=Bus(), rate_hz=24_000_000, change=lambda pins: pins):
        pins = change(Pins.of(Wrong(panel, steps, "", bus).sequence()))
        return check(captures.sigrok(self.work / "capture", pins, rate_hz), "--panel", panel)

    def test_three_probes_judge_the_bus_and_the_words(self):
        result = self.judge(A080, "cycle", change=lambda pins: pins.only(*BUS))
        self.assert_none_broken(result)
        self.assertEqual(result.rules("kept"), {
            "long-frame", "clock-period", "clock-high", "clock-low", "data-setup", "data-hold",
            "cs-setup", "cs-hold", "cs-high", "unknown-address", "reserved-bits", "cabc-unwired",
            "gamma-undriven", "bank-delay"})
        self.assert_verdict(result, "word-without-video", "not judged", "no probe on any of video")
        self.assert_verdict(result, "supply-gap", "not judged", "no probe on vcc, avdd, vgl, vgh")

    def test_the_fastest_legal_clock_is_not_broken_at_24_mhz(self):
        result = self.judge(A070, "cycle", Bus(160, 160, 160))
        self.assert_none_broken(result)
        self.assert_verdict(result, "clock-period", "not judged", "margin is under one sample")
        self.assert_verdict(result, "reserved-bits", "kept")

    def test_the_same_from_a_file_that_does_not_state_its_rate(self):
        """The first row is no sample, as in a file of Logic 2."""
        pins = Pins.of(Wrong(A070, "cycle", "", Bus(160, 160, 160)).sequence())
        content = captures.saleae(pins, 24_000_000).replace("\n0.000000000,", "\n0.000000017,")
        result = check(captures.save(self.work / "capture", content), "--panel", A070)
        self.assert_none_broken(result)
        self.assertRegex(result.out, r"a sample every 41\.6\d* ns \(inferred")

    def test_a_given_rate_replaces_the_inferred_one(self):
        pins = Pins.of(Wrong(A070, "cycle", "", Bus(150, 150, 150)).sequence())
        file = captures.save(self.work / "capture", captures.saleae(pins))
        self.assert_verdict(check(file, "--panel", A070, "--sample-rate", "24 MS/s"),
                            "clock-period", "not judged", "under one sample, 43 ns")

    def test_edges_in_one_sample_have_no_order(self):
        result = self.judge(A070, "+avdd +vcc 5ms +vgl 5ms +vgh", rate_hz=500,
                            change=lambda pins: pins.between(500 * US, pins.end_ns))
        self.assertEqual(result.rules("broken"), set())
        self.assert_verdict(result, "supply-order", "not judged", "vcc and avdd are too close")

    def test_data_on_the_rising_edge_is_broken_and_its_words_are_not_judged(self):
        result = self.judge(A070, "cycle", Bus(hold_ns=0))
        self.assertEqual(result.rules("broken"), {"data-setup"})
        self.assert_verdict(result, "data-hold", "not judged", "use SPI mode 0 or 3")
        self.assert_verdict(result, "unprogrammed", "not judged", "use SPI mode 0 or 3")

    def test_too_few_samples_leave_the_words_unjudged_and_the_supplies_judged(self):
        result = self.judge(A070, "cycle", rate_hz=700_000)
        self.assert_none_broken(result)
        self.assert_verdict(result, "no-standby", "not judged", "sample at over 8.333 MHz")
        self.assert_verdict(result, "supply-gap", "kept")

    def test_a_word_that_has_lost_only_its_first_pulse_is_in_doubt(self):
        result = self.judge(A050, "cycle", Bus(setup_ns=120, idles_high=True), 4_400_000)
        self.assert_none_broken(result)
        self.assert_verdict(result, "unprogrammed", "not judged", "pulses may be lost")

    def test_a_chip_select_that_rises_between_the_bytes_is_shown(self):
        result = self.judge(A070, "ready 02/8 0.2ms D3/8 light")
        self.assertIn("transfer of 8 bits [D3], which the panel discards", result.out)
        self.assert_verdict(result, "unprogrammed", "broken")

    def test_on_three_probes_that_mistake_keeps_no_rule(self):
        result = self.judge(A070, "02/8 0.2ms D3/8", change=lambda pins: pins.only(*BUS))
        self.assertEqual(result.status, 2)
        self.assertIn("CSB stays low for both bytes", result.out)

    def test_a_probe_that_has_come_off_keeps_no_rule(self):
        for pin, rule in (("backlight", "standby-while-lit"), ("vgh", "supply-order"),
                          ("video", "standby-delay")):
            result = self.judge(A070, "cycle", change=lambda pins: Pins(
                pins.initial, pins.without(pin).edges, pins.end_ns))
            with self.subTest(pin):
                self.assert_verdict(result, rule, "not judged", f"{pin} is never on")
                self.assert_verdict(result, "lights", "broken", f"{pin} never comes on")
                self.assertIn(f"Note: {pin} is never on", result.out)

    def test_bus_pins_that_rise_with_the_supply_are_no_transfer(self):
        self.assert_none_broken(self.judge(
            A070, "+vcc +scl +csb 2ms cycle", Bus(idles_high=True), change=lambda pins: Pins(
                pins.initial | {"csb": False, "scl": False}, pins.edges, pins.end_ns)))

    def test_a_capture_that_begins_among_the_words_says_so(self):
        result = self.judge(A080, "cycle", change=lambda pins: pins.between(98400 * US, 400 * MS))
        self.assert_none_broken(result)
        self.assertEqual(result.words[0], "116F")
        for rule in ("unprogrammed", "video-before-words"):
            self.assert_verdict(result, rule, "not judged", "the capture began too late")
        self.assert_verdict(result, "standby-delay", "kept")

    def test_a_lit_panel_that_is_cut_off_is_caught_without_its_start(self):
        result = self.judge(A070, "start -backlight -vgh",
                            change=lambda pins: pins.between(180 * MS, pins.end_ns))
        self.assertEqual(result.rules("broken"), {"no-standby"})

    def test_a_read_shows_the_bits_on_the_wire(self):
        self.assertIn("read R2=055 [2855]", self.judge(A070, "start 2855").out)

    def test_a_vcomh_that_only_a_low_avdd_allows_is_not_judged(self):
        self.assert_verdict(self.judge(A050, "ready 18A0"), "vcom-high", "not judged",
                            "VCOMH is 3.1 V, and AVDD's voltage is not known")

    def test_pins_that_never_change_judge_nothing(self):
        result = self.judge(A070, "", change=lambda pins: pins.without(*BUS))
        self.assertEqual((result.status, result.rules("kept")), (2, set()))
        self.assertIn("Verdict: nothing can be judged", result.out)


def random_bus(chance, panel):
    """Any timing within the datasheet's limits, and often at them"""
    slowness = chance.choice([1, 1, 1, 2, 5, 30])
    period_ns = slowness * (1000 if panel == A050 else 320)
    high_ns = round(period_ns * chance.uniform(0.4, 0.6))
    least_gap_ns = {A080: 120 * US, A050: 3 * US}.get(panel, US)
    return Bus(high_ns, period_ns - high_ns,
               chance.choice([high_ns, chance.randint(120, period_ns - 120)]),
               chance.choice([120, period_ns]), chance.choice([120, period_ns]),
               max(least_gap_ns * chance.choice([1, 1, 50]), period_ns), chance.random() < 0.5)


def random_legal_pins(chance, panel):
    sequence = Sequence(panel, random_bus(chance, panel), chance.choice([0, 0, 30 * US, 20 * MS]))
    for _ in range(chance.randint(1, 2)):
        if chance.random() < 0.5:
            sequence.set("video", True)
            sequence.sleep(chance.randrange(30 * MS))
        sequence.start()
        if chance.random() < 0.5:
            # The backlight is dimmed to nothing, and every register but the control is rewritten.
            sequence.set("backlight", False)
            sequence.words(" ".join(sequence.expected.start.split()[3:]))
            sequence.sleep(chance.randrange(50 * MS))
            sequence.set("backlight", True)
            sequence.sleep(chance.randrange(50 * MS))
        sequence.stop()

    pins, expected = Pins.of(sequence), sequence.expected
    if chance.random() < 0.4:
        pins = captures.with_vsync(pins, expected, chance.randrange(captures.frame_ns(expected)))
    if chance.random() < 0.4:
        period_ns = chance.randrange(200 * US, 10 * MS)
        pins = pins.pulsed("backlight", period_ns, [(0, chance.randrange(1, period_ns))])
    if chance.random() < 0.5:
        start_ns = chance.choice(pins.edges).ns - chance.randrange(10 * US)
        pins = pins.between(start_ns, chance.randrange(start_ns + 50 * MS, pins.end_ns + 50 * MS))
    kept_pins = [pin for pin in pins.initial if chance.random() < 0.85]
    return pins.only(*kept_pins or pins.initial)


@slow
class LegalSequences(Checking):
    def test_none_is_broken_at_any_rate_with_any_pins(self):
        chance, runs = random.Random(SEED), []
        for number in range(LEGAL_RUNS):
            panel = chance.choice(list(panels.PANELS))
            pins, file = random_legal_pins(chance, panel), self.work / str(number)
            rate_hz = round(10 ** chance.choice([chance.uniform(3, 8.3), chance.uniform(6, 7.5)]))
            if rate_hz < 3_000_000 and chance.random() < 0.5:
                captures.sigrok(file, pins, rate_hz)
            else:
                captures.save(file, chance.choice([captures.vcd, captures.saleae])(pins, rate_hz))
            runs.append([file, "--panel", panel])

        results = check_all(runs)
        for number, result in enumerate(results):
            self.assertEqual((result.err, result.rules("broken")), ("", set()),
                             f"run {number} of seed {SEED}:\n{result.out}")
        # A checker that never judged would pass as well.
        self.assertGreater(sum(result.status == 0 for result in results), LEGAL_RUNS * 0.7)
        self.assertGreater(sum("reserved-bits" in result.rules("kept") for result in results),
                           LEGAL_RUNS * 0.1)

# SPDX-License-Identifier: GPL-2.0
"""auo-check's verdict says whether a board lights the panel, and keeps our margins apart."""

import re

from bench.sequence import MS, US, Bus
from common import figures
from tests.helpers import captures
from tests.helpers.captures import Pins
from tests.helpers.checking import Checking, check
from tests.helpers.wrong_sequences import A050, A070, A070_REST, A080, M215, Wrong


class Judging(Checking):
    def judge(self, panel, steps, bus=Bus(), change=lambda pins: pins):
        pins = change(Pins.of(Wrong(panel, steps, "", bus).sequence()))
        return check(captures.save(self.work / "capture", captures.exact_vcd(pins)),
                     "--panel", panel)

    def assert_remark(self, result, rule, pattern):
        self.assert_none_broken(result)
        self.assert_verdict(result, rule, "remark", pattern)


class Lighting(Judging):
    def test_a_cycle_without_the_backlight_fails(self):
        dark = "ready 600ms stop"
        for steps in (dark, f"cycle {dark}", f"{dark} cycle"):
            self.assert_verdict(self.judge(M215, steps), "lights", "broken", "backlight never")
        self.assert_none_broken(self.judge(M215, "ready 600ms"))

    def test_the_first_supply_alone_is_a_fault_only_if_no_cycle_lights(self):
        alone = "+vcc 20ms -vcc 20ms"
        self.assert_verdict(self.judge(A070, alone), "lights", "broken", "avdd never comes on")
        self.assert_verdict(self.judge(A070, f"{alone} cycle"), "lights", "kept")

    def test_a_cycle_without_a_word_fails(self):
        steps = "ready 02/8 0.2ms D3/8 90ms -video -vgh 2ms -vgl 2ms -avdd 2ms -vcc"
        result = self.judge(A070, steps, change=lambda pins: pins.without("backlight"))
        self.assert_verdict(result, "lights", "broken", "gets no word of 16 bits")

    def test_the_refresh_rate_has_both_its_limits(self):
        for panel, hz, outcome in ((M215, 76, "broken"), (M215, 49, "broken"), (M215, 60, "kept"),
                                   (M215, 74, "not judged"), (A070, 120, "broken"),
                                   (A070, 30, "broken")):
            result = self.judge(panel, "start", change=lambda pins: captures.with_vsync(
                pins, figures.of(panel), 0, 10 ** 9 // hz))
            with self.subTest(panel, hz=hz):
                self.assert_verdict(result, "mode", outcome)

    def test_the_refresh_rate_holds_in_each_cycle(self):
        def faster_at_the_end(pins):
            usual, fast = (captures.with_vsync(pins, figures.of(M215), 0, 10 ** 9 // hz)
                           for hz in (60, 85))
            edges = ([edge for edge in usual.edges if edge.ns < 3400 * MS]
                     + [edge for edge in fast.edges if edge.ns >= 3400 * MS])
            return Pins(usual.initial, edges, usual.end_ns)

        self.assert_verdict(self.judge(M215, "cycle cycle cycle", change=faster_at_the_end),
                            "mode", "broken", "85 Hz")

    def test_a_dead_rail_under_the_backlight_needs_no_whole_cycle(self):
        result = self.judge(A070, "+vcc +avdd +vgl +backlight 50ms",
                            change=lambda pins: pins.between(45 * MS, pins.end_ns))
        self.assert_verdict(result, "lights", "broken", "vgh never comes on")

    def test_t2(self):
        for ms, outcome in ((49, "kept"), (51, "broken"), (900, "broken")):
            self.assert_verdict(self.judge(M215, f"+power {ms}ms +video"), "t2", outcome,
                                r"at most 50 ms \(stated\), between edges that are inferred")
        self.assert_verdict(self.judge(M215, "+video +power 900ms"), "t2", "not judged")

    def test_a_time_is_broken_only_by_more_than_a_clock_explains(self):
        for ms, outcome in ((499.94, "not judged"), (499.5, "broken")):
            self.assert_verdict(self.judge(M215, f"+power +video {ms}ms +backlight"), "t3", outcome)

    def test_findings_come_last_and_a_missing_probe_has_one_line(self):
        result = self.judge(A070, "ready 411F", change=lambda pins: pins.without("backlight"))
        self.assertRegex(result.out, r"\nFindings\n.*\n  broken +reserved-bits .*\n\nVerdict")
        (line,) = re.findall(".*no probe.*backlight\\..*", result.out)
        self.assertRegex(line, "It would add: .*backlight-delay.*lights")


class Remarks(Judging):
    def test_the_five_percent_on_frames(self):
        """A frame of the A080SN01 takes 16.61 ms, and a word begins 0.2 ms after its step."""
        self.assert_remark(self.judge(A080, "ready F000/16 16.5ms 04D1"), "bank-delay", "our 5%")
        self.assert_verdict(self.judge(A080, "ready F000/16 16.3ms 04D1"), "bank-delay", "broken")

    def test_the_a050s_serial_timing(self):
        result = self.judge(A050, "cycle", Bus(100, 100, 100, gap_ns=US))
        for rule in ("clock-period", "cs-high"):
            self.assert_remark(result, rule, "only a margin of ours")

    def test_a_register_that_vendors_write(self):
        self.assert_remark(self.judge(A070, f"ready 02D3 116F {A070_REST} light"),
                           "unknown-address", "R1=16F.*vendors' drivers write it")
        self.assert_verdict(self.judge(A070, "ready 116F 5000"), "unknown-address", "broken")

    def test_shdb1_may_keep_its_default(self):
        self.assert_none_broken(self.judge(A080, f"ready F000 04D9 04DB 116F {A070_REST} light"))

    def test_the_duty_cycle(self):
        self.assert_remark(self.judge(A070, "cycle", Bus(200, 1800, 200)), "clock-duty", "for 10%")
        self.assert_verdict(self.judge(A070, "cycle"), "clock-duty", "kept")

    def test_chip_select_to_vsync(self):
        def with_a_pulse_after(ns):
            def change(pins):
                on_ns, rise_ns = (pins.only(pin).edges[-1].ns for pin in ("video", "csb"))
                phase_ns = (rise_ns + ns - on_ns) % captures.frame_ns(figures.of(A080))
                return captures.with_vsync(pins, figures.of(A080), phase_ns)
            return self.judge(A080, "ready 40ms F000", change=change)

        self.assert_remark(with_a_pulse_after(100 * US), "cs-to-vsync", "100 us, .* least 120 us")
        self.assert_verdict(with_a_pulse_after(MS), "cs-to-vsync", "kept")

    def test_a_signal_without_power_is_named_in_the_last_line(self):
        for panel, steps, pin in ((M215, "+video 5ms +power", "video"), (A070, "cycle", "csb")):
            result = self.judge(panel, steps)
            self.assert_remark(result, "signal-unpowered", "before a buffer")
            self.assertRegex(result.out, rf"safety is not shown, because {pin} is high .*\n\Z")
        self.assertNotIn("safety", self.judge(M215, "cycle").out)

# SPDX-License-Identifier: GPL-2.0
"""auo-check on the signals of real boards: syncs and clocks, PWM, ramps and noise."""

import random

from auo_check import panels
from auo_check.trace import Edge
from bench.sequence import MS, US, Bus, Sequence
from common import figures
from runner.results import slow
from tests.helpers import captures
from tests.helpers.captures import Pins
from tests.helpers.checking import Checking, check, check_all
from tests.helpers.wrong_sequences import A050, A070, A080, M215, Wrong

RATE_HZ = 24_000_000


def pins_of(panel, steps="cycle", bus=Bus()):
    return Pins.of(Wrong(panel, steps, "", bus).sequence())


class Digital(Checking):
    def judge(self, panel, pins, *options, rate_hz=RATE_HZ, clock_hz=0):
        return check(captures.sigrok(self.work / "capture", pins, rate_hz, clock_hz),
                     "--panel", panel, *options)

    def assert_video(self, result, pins, delta_ms):
        self.assert_none_broken(result)
        self.assert_verdict(result, "video-while-lit", "kept")
        for edge in pins.only("video").edges:
            (seen_ms,) = result.times_ms(f"video {'on' if edge.level else 'off'}")
            self.assertAlmostEqual(seen_ms, edge.ns / MS, delta=delta_ms)

    def test_vsync_gives_the_video_and_the_frame_time(self):
        pins = pins_of(A080)
        for role in ("vsync", "video"):
            result = self.judge(A080,
                                captures.with_vsync(pins, figures.of(A080)).renamed(vsync=role))
            with self.subTest(role):
                self.assert_video(result, pins, 16.7)
                # 1056 x 629 clocks at 40 MHz
                self.assertIn("Measured: frame time 16.6056 ms", result.out)
                self.assert_verdict(result, "mode", "kept", "40 MHz, must be from 25 MHz to 45 MHz")
                self.assert_verdict(result, "standby-delay", "not judged", "between two pulses")

    def test_de_gives_them_too(self):
        pins = pins_of(A050)
        result = self.judge(A050, captures.with_de(pins, figures.of(A050)))
        self.assert_video(result, pins, 1)
        self.assertIn("Measured: frame time 16.8 ms", result.out)

    def test_a_pixel_clock_gives_them_to_the_microsecond(self):
        pins = pins_of(A050)
        result = self.judge(A050, pins, clock_hz=9_000_000)
        self.assert_video(result, pins, 0.001)
        self.assertIn("Measured: pixel clock 9 MHz, frame time 16.8 ms", result.out)
        self.assert_verdict(result, "video-before-words", "kept")

    def test_a_clock_above_the_sample_rate_gives_the_video_and_no_rate(self):
        pins = pins_of(A070)
        result = self.judge(A070, pins, clock_hz=33_000_000)
        self.assert_video(result, pins, 0.001)
        self.assertNotIn("Measured", result.out)

    def test_a_clock_in_step_with_the_samples_is_not_trusted(self):
        result = self.judge(A080, pins_of(A080), rate_hz=20_000_000, clock_hz=40_000_000)
        self.assert_none_broken(result)
        self.assert_verdict(result, "word-without-video", "not judged", "dclk cannot show")

    def test_a_sync_between_the_samples_is_not_trusted(self):
        result = self.judge(A050, captures.with_vsync(pins_of(A050), figures.of(A050)),
                            rate_hz=9000)
        self.assert_none_broken(result)
        self.assert_verdict(result, "video-while-lit", "not judged", "vsync cannot show")

    def test_a_sync_that_only_takes_its_idle_level_is_no_video(self):
        pins = captures.with_vsync(pins_of(A070), figures.of(A070))
        pins = Pins(pins.initial | {"vsync": False}, [Edge(MS, "vsync", True), *pins.edges],
                    pins.end_ns)
        self.assertGreater(self.judge(A070, pins).times_ms("video on")[0], 40)

    def test_a_sync_that_stops_under_the_backlight_is_caught(self):
        pins = captures.with_vsync(pins_of(M215, "start -video 50ms -backlight"), figures.of(M215))
        self.assert_verdict(self.judge(M215, pins, rate_hz=100_000), "video-while-lit", "broken")

    def test_a_pixel_clock_does_not_hide_a_dead_vsync(self):
        pins = pins_of(A070)
        result = self.judge(A070, Pins(pins.initial | {"vsync": True}, pins.edges, pins.end_ns),
                            clock_hz=33_000_000)
        self.assert_verdict(result, "word-without-video", "not judged", "vsync is never on")

    def test_a_wrong_pixel_clock_is_caught(self):
        self.assert_verdict(self.judge(A050, pins_of(A050), clock_hz=4_000_000), "mode", "broken",
                            r"4 MHz, must be from 5 MHz to 12 MHz \(stated\)")

    def test_slower_frames_make_the_waits_longer(self):
        result = self.judge(A080, captures.with_vsync(pins_of(A080), figures.of(A080), 0, 25 * MS))
        self.assert_verdict(result, "bank-delay", "broken", r"at least 26\.25 ms")
        self.assert_verdict(result, "delay-registers", "not judged", "a frame takes 25 ms.*--dtb")

    def test_a_pwm_backlight_is_on_from_its_first_pulse_to_its_last(self):
        pins = pins_of(A070)
        on, off = pins.only("backlight").edges
        for period_ns, high_ns in ((40 * US, US), (5 * MS, 4 * MS), (10 * MS, 100 * US)):
            result = self.judge(A070, pins.pulsed("backlight", period_ns, [(0, high_ns)]))
            with self.subTest(period_ns=period_ns):
                self.assert_none_broken(result)
                self.assertEqual(result.times_ms("backlight on"), [on.ns / MS])
                (off_ms,) = result.times_ms("backlight off")
                self.assertAlmostEqual(off_ms, off.ns / MS, delta=period_ns / MS)

    def test_a_reset_between_two_pulses_of_the_backlight_is_caught(self):
        pins = pins_of(A070, "start 02D1 30ms").pulsed("backlight", 7 * MS, [(0, 100 * US)])
        self.assert_verdict(self.judge(A070, pins), "reset-while-lit", "broken")

    def test_any_pin_can_be_inverted(self):
        pins = pins_of(A050, "+dvdd 2ms +hvdsl +avdd 2ms start -hvdsl stop")
        runs = [[captures.save(self.work / str(pin), captures.vcd(each)), "--panel", A050, *options]
                for pin, each, options in [(None, pins, []), *(
                    (pin, pins.inverted(pin), ["--invert", pin]) for pin in pins.initial)]]
        plain, *inverted = check_all(runs)
        self.assert_verdict(plain, "hvdsl-unpowered", "kept")
        for pin, result in zip(pins.initial, inverted):
            with self.subTest(pin):
                self.assertEqual(result.out.replace(" (inverted)", ""), plain.out)

    def test_another_devices_traffic_is_left_out(self):
        own = pins_of(A070, "ready 02D3 30ms 2080")
        foreign = Pins({"scl": False}, [Edge(85 * MS, "scl", True), Edge(105 * MS, "scl", False)],
                       own.end_ns).pulsed("scl", 2 * US, [(0, US)])
        result = self.judge(A070, Pins(own.initial, own.edges + foreign.edges, own.end_ns))
        self.assert_none_broken(result)
        self.assertEqual(result.words, ["02D3", "2080"])


@slow
class Analog(Checking):
    STEP_NS = 100 * US

    def judge(self, panel, samples, *options, step_ns=STEP_NS):
        return check(captures.save(self.work / "capture", captures.keysight(samples, step_ns)),
                     "--panel", panel, *options)

    def rails(self, panel, **millivolts):
        """The rails come on and go off. Each is in the middle of its range, unless it is given."""
        sequence = Sequence(panel, spare_ns=2 * MS)
        sequence.power(True)
        sequence.sleep(50 * MS)
        sequence.power(False)
        middles = {rail: (supply.least_mv + supply.most_mv) / 2
                   for rail, supply in sequence.expected.supplies.items()}
        volts = {rail: mv / 1000 * (-1 if rail == "vgl" else 1)
                 for rail, mv in (middles | millivolts).items()}
        chance = random.Random(1)
        return captures.analog(Pins.of(sequence), self.STEP_NS, volts, MS,
                               lambda: chance.uniform(-0.02, 0.02))

    def test_each_scopes_format_gives_the_same_verdicts(self):
        samples = self.rails(A080)
        files = [captures.save(self.work / scope.__name__, scope(samples, self.STEP_NS))
                 for scope in captures.SCOPES]
        files.append(captures.analog_sigrok(self.work / "sigrok", samples, self.STEP_NS))
        for file, result in zip(files, check_all([[file, "--panel", A080] for file in files])):
            with self.subTest(file.name):
                self.assert_none_broken(result)
                self.assertEqual(result.rules("kept"), {"supply-order", "supply-gap", "vgh-to-vgl",
                                                        *(f"{rail}-voltage" for rail in samples)})
                self.assert_verdict(result, "vgl-voltage", "kept", r"-6\.2\d* V, .* -5 V to -7\.5")
                self.assertAlmostEqual(result.times_ms("vgl on")[0], 46.75, delta=0.1)

    def test_both_sides_of_each_rails_limits(self):
        for panel in panels.PANELS:
            supplies = figures.of(panel).supplies
            for limit, factor, outcome in (("least_mv", 0.98, "broken"), ("least_mv", 1.02, "kept"),
                                           ("most_mv", 0.98, "kept"), ("most_mv", 1.02, "broken"),
                                           ("most_mv", 1, "not judged")):
                result = self.judge(panel, self.rails(panel, **{
                    rail: getattr(supply, limit) * factor for rail, supply in supplies.items()}))
                with self.subTest(panel=panel, limit=limit, outcome=outcome):
                    for rail in supplies:
                        self.assert_verdict(result, f"{rail}-voltage", outcome)

    def test_a_spike_beyond_the_absolute_maximum_is_caught(self):
        for panel in panels.PANELS:
            samples = self.rails(panel)
            for rail, supply in figures.of(panel).supplies.items():
                samples[rail][800] = supply.absolute_mv * 1.02 / (-1000 if rail == "vgl" else 1000)
            result = self.judge(panel, samples)
            for rail, supply in figures.of(panel).supplies.items():
                with self.subTest(panel=panel, rail=rail):
                    self.assert_verdict(result, f"{rail}-voltage", "broken",
                                        f"at 80.0+ ms.* of -?{supply.absolute_mv // 1000} V")

    def test_a_positive_vgl_is_never_on(self):
        self.assert_verdict(self.judge(A080, self.rails(A080, vgl=-6000)), "vgl-voltage",
                            "broken", r"6\.\d+ V has the wrong sign")

    def test_t1_has_both_its_limits(self):
        """A straight ramp takes four fifths of its time from 10% to 90%."""
        for rise_ms, outcome in ((0.4, "broken"), (0.6, "kept"), (9.5, "kept"), (10.5, "broken"),
                                 (0.5, "not judged")):
            samples = captures.analog(pins_of(M215, "+power"), 20 * US, {"power": 5},
                                      rise_ms * MS / 0.8)
            with self.subTest(rise_ms):
                self.assert_verdict(self.judge(M215, samples, step_ns=20 * US), "t1", outcome,
                                    r"from 500 us to 10 ms \(stated\)")

    def test_a_capture_that_ends_on_the_ramp_judges_no_voltage(self):
        for ramp_ms in (45, 57):
            result = self.judge(M215, captures.analog(pins_of(M215, "+power"), self.STEP_NS,
                                                      {"power": 5}, ramp_ms * MS))
            self.assert_verdict(result, "power-voltage", "not judged", "not steady")
            self.assert_verdict(result, "t1", "not judged", "no whole rise")

    def test_a_drop_out_of_the_range_is_caught_unless_it_is_brief(self):
        for length, outcome, text in ((5, "kept", ""), (50, "broken", "70.0+ ms: a drop to 2.4")):
            samples = self.rails(A070)
            samples["vcc"][700:700 + length] = [2.4] * length
            self.assert_verdict(self.judge(A070, samples), "vcc-voltage", outcome, text)

    def test_the_range_holds_in_each_cycle_and_all_through_it(self):
        first, second = self.rails(A080), self.rails(A080, vgh=17000)
        both = {rail: first[rail] * 2 + second[rail] for rail in first}
        self.assert_verdict(self.judge(A080, both), "vgh-voltage", "broken", "steady level: 17")
        first["vgh"][700:800] = [25] * 100
        self.assert_verdict(self.judge(A080, first), "vgh-voltage", "broken", "a rise to 25 V")

    def test_a_rail_that_waits_below_its_range_is_caught(self):
        for part in (slice(470, 800), slice(800, 1050)):
            samples = self.rails(A080)
            samples["vgh"][part] = [min(volts, 12) for volts in samples["vgh"][part]]
            self.assert_verdict(self.judge(A080, samples), "vgh-voltage", "broken", "stays at 12 V")

    def test_many_brief_spikes_are_no_noise(self):
        samples = self.rails(A080)
        samples["vgh"][600:1000] = ([25] * 4 + [15] * 6) * 40
        self.assert_verdict(self.judge(A080, samples), "vgh-voltage", "broken", "swings from")

    def test_a_coarse_scopes_noise_is_no_wrong_sign(self):
        samples = self.rails(A080)
        samples["vgh"] = [round(volts / 0.156) * 0.156 for volts in samples["vgh"]]
        samples["vgh"][:300] = [step * 0.156 for step in (-2, -1, 0, 1, 2)] * 60
        for volts, outcome in ((-0.94, "kept"), (-2.5, "broken")):
            samples["vgh"][100] = volts
            self.assert_verdict(self.judge(A080, samples), "vgh-voltage", outcome)

    def test_an_avdd_that_falls_slowly_is_not_below_dvdd(self):
        pins = pins_of(A050, "+dvdd 2ms +avdd 300ms -avdd 300ms -dvdd")
        samples = (captures.analog(pins, self.STEP_NS, {"dvdd": 3.3})
                   | captures.analog(pins, self.STEP_NS, {"avdd": 3.3}, 50 * MS))
        self.assert_verdict(self.judge(A050, samples), "dvdd-to-avdd", "kept")

    def test_a_rail_may_overshoot_until_all_have_settled(self):
        samples = self.rails(A080)
        samples["vcc"][420:470] = [4.2] * 50
        self.assert_none_broken(self.judge(A080, samples))

    def test_vgh_to_vgl_holds_at_each_moment(self):
        for vgl_at, outcome in ((800, "broken"), (810, "kept")):
            samples = self.rails(A080)
            samples["vgh"][800], samples["vgl"][vgl_at] = 30, -12
            self.assert_verdict(self.judge(A080, samples), "vgh-to-vgl", outcome, "at most 40 V")

    def test_dvdd_stays_at_or_below_avdd(self):
        for dvdd, outcome in ((1800, "kept"), (3200, "kept"), (3500, "broken")):
            self.assert_verdict(self.judge(A050, self.rails(A050, dvdd=dvdd, avdd=3200)),
                                "dvdd-to-avdd", outcome)

    def test_a_dead_rail_fails_a_whole_cycle(self):
        self.assert_verdict(self.judge(A080, self.rails(A080, vgh=0)), "lights", "broken",
                            "vgh never comes on")

    def test_a_slow_decay_does_not_make_a_wait_long_enough(self):
        """VDD is under 4.5 V 25 ms after the video's end, and under its threshold after 70 ms."""
        pins = pins_of(M215, "-video 5ms -power 100ms")
        pins = Pins(pins.initial | {"power": True, "video": True}, pins.edges, pins.end_ns)
        samples = (captures.analog(pins, self.STEP_NS, {"power": 5}, 200 * MS)
                   | captures.analog(pins, self.STEP_NS, {"video": 3.3}))
        self.assert_verdict(self.judge(M215, samples), "t5", "not judged", "a rail's ramp")

    def test_a_spike_does_not_move_a_threshold(self):
        samples = captures.analog(pins_of(M215, "+backlight 30ms -backlight"), self.STEP_NS,
                                  {"backlight": 1.8})
        samples["backlight"][500] = 4.2
        self.assertEqual(self.judge(M215, samples).times_ms("backlight off"), [70.1])

    def test_a_scope_on_the_switches_of_the_rails(self):
        samples = self.rails(A070, avdd=3300, vgl=-3300, vgh=3300)
        result = self.judge(A070, samples, "--switch=avdd", "--switch=vgl", "--switch=vgh")
        self.assertEqual(result.rules("kept"), {"supply-order", "supply-gap", "vcc-voltage"})
        self.assert_none_broken(result)
        self.assert_refused(self.judge(A070, samples, "--threshold=vgl=1.6"), "--switch vgl")

    def test_noise_on_a_slow_edge_makes_one_edge(self):
        chance = random.Random(1)
        samples = captures.analog(pins_of(M215, "+power +backlight 30ms"), self.STEP_NS,
                                  {"power": 5, "backlight": 3.3, "video": 3.3}, 20 * MS,
                                  lambda: chance.uniform(-0.15, 0.15))
        result = self.judge(M215, samples)
        self.assertEqual([len(result.times_ms(event)) for event in
                          ("power on", "power off", "backlight on", "video on")], [1, 0, 1, 0])

    def test_the_bus_on_a_scope(self):
        pins = pins_of(A070, "02D3 2080").between(40100 * US, 40600 * US)
        for volts in (3.3, 1.8, 0.33):
            samples = captures.analog(pins, 100, dict.fromkeys(("csb", "scl", "sda"), volts), 200)
            options = [f"--threshold={pin}=0.15" for pin in samples if volts < 1]
            with self.subTest(volts):
                self.assertEqual(self.judge(A070, samples, *options, step_ns=100).words,
                                 ["02D3", "2080"])

    def test_a_channel_that_begins_with_plain_zeros_is_analog_all_the_same(self):
        rows = ([f"{row / 1e4:.4f}", 0 if row < 3000 else 5.1] for row in range(4000))
        result = check(captures.save(self.work / "capture", captures.table(["t,power"], rows)),
                       "--panel", M215)
        self.assert_verdict(result, "power-voltage", "kept", "5.1 V")
        self.assertIn("taken as seconds", result.out)

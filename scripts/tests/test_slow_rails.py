# SPDX-License-Identifier: GPL-2.0
"""The demo's pins, as a scope would see them on a board with slow rails and an inexact clock"""

import itertools
import random
from dataclasses import dataclass

from auo_check import panels
from bench.sequence import MS
from common import figures, host
from guest import guest, pinlog, qemu, simboard
from runner.results import slow
from tests.helpers import captures, checking

# The second cycle follows at once, so that it tests the time without power.
JOB = "modprobe auo-lockdep-off; start_board; turn_on; turn_off; turn_on; turn_off; trace"
CLOCK_RATES = (1 - 100e-6, 1 + 100e-6)
FASTEST_MS = 0.1
# The M215HW03's T1 is 0.5 to 10 ms, and that is four fifths of a straight ramp.
T1_RAMPS_MS = (0.52 / 0.8, 9.98 / 0.8)
RAMP_STEPS = 200


@dataclass(frozen=True)
class Ramp:
    rise_ms: float
    fall_ms: float
    # A converter's outputs start one after another.
    rise_delay_ms: float = 0
    fall_delay_ms: float = 0


def ramped(rail, volts, ramp, edges):
    for edge in edges:
        delay_ms, length_ms = ((ramp.rise_delay_ms, ramp.rise_ms) if edge.level
                               else (ramp.fall_delay_ms, ramp.fall_ms))
        for step in range(RAMP_STEPS + 1):
            part = step / RAMP_STEPS
            yield (edge.ns + (delay_ms + part * length_ms) * MS,
                   f"r{volts * (part if edge.level else 1 - part):.3f} {rail}")


def scope_vcd(seen, supplies, ramps, clock_rate):
    """The rails are analog. An edge that is named after several rails switches them all."""
    logic = [edge for edge in seen.edges if edge.pin.split("+")[0] not in supplies]
    initial = {edge.pin: not edge.level for edge in reversed(logic)}
    changes = [(edge.ns, f"{edge.level:d}{edge.pin}") for edge in logic]
    for rail, supply in supplies.items():
        volts = (supply.least_mv + supply.most_mv) / (-2000 if rail == "vgl" else 2000)
        changes += ramped(rail, volts, ramps[rail],
                          [edge for edge in seen.edges if rail in edge.pin.split("+")])
    changes.sort(key=lambda change: change[0])

    return "\n".join([
        "$comment Acquisition with 8/8 channels at 1 GHz $end", "$timescale 1 ns $end",
        *(f"$var wire 1 {pin} {pin} $end" for pin in initial),
        *(f"$var real 64 {rail} {rail} $end" for rail in supplies), "$enddefinitions $end", "#0",
        *(f"{level:d}{pin}" for pin, level in initial.items()),
        *(f"r0 {rail}" for rail in supplies),
        *(f"#{round(ns * clock_rate)} {change}" for ns, change in changes),
        f"#{seen.end_ns + 1000 * MS}", ""])


def mixtures(supplies, most_ms):
    """A slow rail before a fast one is the worst case, so each is the only slow one once."""
    for slow_rails in (*([rail] for rail in supplies), supplies):
        yield {rail: Ramp(most_ms, most_ms) if rail in slow_rails else Ramp(FASTEST_MS, FASTEST_MS)
               for rail in supplies}
    chance = random.Random(1)
    yield {rail: Ramp(chance.uniform(FASTEST_MS, most_ms), chance.uniform(FASTEST_MS, most_ms))
           for rail in supplies}


class SlowRails(checking.Checking):
    def assert_every_wait_is_kept(self, name, boards, properties=None):
        machine, panel, expected = guest.build(), panels.PANELS[name], figures.of(name)
        work = host.fresh_directory(machine.work / "slow-rails" / f"{self._testMethodName}-{name}")
        dtb = simboard.board(work, machine.kernel.source, simboard.source_of(panel),
                             simboard.fits_pl111(panel))
        if properties:
            simboard.apply(dtb, simboard.panel_overlay(work, machine.kernel.source, properties))
        seen = pinlog.parse(qemu.boot(machine, dtb, JOB, work / "console.log"))
        self.assertEqual(len(seen.times("backlight", True)), 2)

        cases = list(itertools.product(boards, CLOCK_RATES))
        files = [captures.save(work / f"{number}.vcd", scope_vcd(seen, expected.supplies, *case))
                 for number, case in enumerate(cases)]
        waits = {rule.lower().replace("_", "-") for rule in expected.waits}
        for case, result in zip(cases, checking.check_all([[file, "--panel", name]
                                                           for file in files])):
            with self.subTest(name, case=case):
                self.assert_none_broken(result)
                # Our own drivers must keep our margins too.
                self.assertEqual(result.rules("remark") - {"signal-unpowered"}, set(), result.out)
                # A rule that is not judged would prove nothing.
                self.assertEqual(waits - result.rules("kept"), set(), result.out)

    def assert_rails_may_be_slow(self, name):
        expected = figures.of(name)
        self.assert_every_wait_is_kept(name, mixtures(expected.supplies, expected.supply_settle_ms))

    def test_a080sn01(self):
        self.assert_rails_may_be_slow("a080sn01")

    @slow
    def test_the_other_spi_panels(self):
        for name in ("a070vw04", "a104sn03", "a050fw02"):
            self.assert_rails_may_be_slow(name)

    @slow
    def test_m215hw03_at_each_end_of_t1(self):
        fall_ms = figures.of("m215hw03").fall_before_t6_ms
        self.assert_every_wait_is_kept("m215hw03", [{"power": Ramp(rise_ms, fall_ms)}
                                                    for rise_ms in T1_RAMPS_MS])

    @slow
    def test_converter_that_takes_its_whole_time(self):
        board = {"vcc": Ramp(5, FASTEST_MS), "avdd": Ramp(5, 5, 0, 15),
                 "vgl": Ramp(5, 5, 7.5, 7.5), "vgh": Ramp(5, 5, 15, 0)}
        self.assert_every_wait_is_kept("a070vw04", [board], """
            compatible = "auo,a070vw04";
            vcc-supply = <&vcc>;
            enable-gpios = <&pins 4 0>;
            backlight = <&backlight>;""")

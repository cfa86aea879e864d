# SPDX-License-Identifier: GPL-2.0
"""Judges each power cycle as a whole: whether it lights the panel, and how soon video comes."""

from dataclasses import dataclass, field

from auo_check import units
from auo_check.judge.rules import INFERRED_EDGES
from auo_check.judge.verdict import Outcome, Tally, Verdict, compare_times
from auo_check.native.model import SUPPLY_PINS, WORD_BITS, Pin
from auo_check.pins.bus import Transfer
from auo_check.pins.evidence import Evidence
from auo_check.pins.needs import Need
from auo_check.pins.signals import Edge

NO_WORD = (f"the panel gets no word of {WORD_BITS} bits. Check that CSB stays low for both bytes, "
           "and that the probes are not swapped")


@dataclass
class _Cycle:
    start_ns: int
    # The pins that have been high in it. CSB stands for a word.
    seen: set[int] = field(default_factory=set)
    has_other_edges: bool = False


class Cycles:
    """A cycle lasts from the rise of the first supply that the capture switches, to its fall."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        signals = evidence.signals
        self.supplies = [pin for pin in SUPPLY_PINS if pin in signals]
        self.first = next((pin for pin in self.supplies if any(signals[pin].edges())), None)
        self.high = {pin for pin, signal in signals.items() if signal.initial and pin != Pin.CSB}
        bus = [] if Need.WORDS in evidence.lacking else [Pin.CSB]
        self.wanted = [pin for pin in (*self.supplies, Pin.VIDEO, *bus, Pin.BACKLIGHT)
                       if pin in signals]
        self.ever_high = set(self.high)
        self.cycle: _Cycle | None = None
        self.lights = Tally("lights")
        self.lights.why_unchecked = "the capture has no whole power cycle"
        # A bootloader, or a regulator that is on at boot, may switch the first supply alone.
        self.idle_fault: str | None = None

        self.t2 = Tally("t2")
        self.t2.why_unchecked = "the capture has no rise of the power before the video"
        self.power_on: Edge | None = None

    def _end(self, cycle: _Cycle, end_ns: int) -> None:
        causes = [NO_WORD if pin == Pin.CSB else f"{self.evidence.roles[pin]} never comes on"
                  for pin in self.wanted if pin not in cycle.seen]
        text = (f"in the power cycle from {units.moment(cycle.start_ns)} to "
                f"{units.moment(end_ns)}, {'; '.join(causes)}")
        if not causes:
            self.lights.add(Outcome.KEPT, "each power cycle brings up all that has a probe")
        elif cycle.has_other_edges:
            self.lights.add(Outcome.BROKEN, text)
        else:
            self.idle_fault = self.idle_fault or text

    def _time_the_video(self, power_on: Edge, edge: Edge) -> None:
        most_ns = self.evidence.spec.limits.most_video_delay_ns
        delay_ns = edge.ns - power_on.ns
        outcome = compare_times(max(edge.early_ns - power_on.late_ns, 0),
                                edge.late_ns - power_on.early_ns, -1, most_ns)
        figures = (f"from power to the first video: {units.duration(delay_ns)}, must be at most "
                   f"{units.duration(most_ns)} (stated){INFERRED_EDGES}")
        if outcome is Outcome.BROKEN:
            self.t2.add(outcome, f"at {units.moment(edge.ns)}: {figures}")
        elif outcome is Outcome.KEPT:
            self.t2.add(outcome, f"{figures}; margin {units.duration(most_ns - delay_ns)}",
                        most_ns - delay_ns)
        else:
            self.t2.add(outcome, f"the margin is under the error of its edges: {figures}")

    def _watch_video(self, pin: int, edge: Edge) -> None:
        if self.power_on and pin == Pin.VIDEO and edge.level:
            self._time_the_video(self.power_on, edge)
            self.power_on = None
        elif pin in self.supplies:
            is_ready = self.high.issuperset(self.supplies) and Pin.VIDEO not in self.high
            self.power_on = edge if is_ready else None

    def take(self, pin: int, edge: Edge, transfer: Transfer | None) -> None:
        if transfer and self.cycle:
            self.cycle.has_other_edges = True
            if transfer.count >= WORD_BITS:
                self.cycle.seen.add(Pin.CSB)
        if pin >= Pin.CSB:
            return

        (self.high.add if edge.level else self.high.discard)(pin)
        self.ever_high |= self.high
        self._watch_video(pin, edge)
        if pin == self.first and edge.level:
            self.cycle = _Cycle(edge.ns, set(self.high))
        elif pin == self.first and self.cycle:
            self._end(self.cycle, edge.ns)
            self.cycle = None
        elif self.cycle and edge.level:
            self.cycle.seen.add(pin)
            self.cycle.has_other_edges = True

    def verdicts(self) -> list[Verdict]:
        if self.idle_fault and not self.lights.counts[Outcome.KEPT]:
            self.lights.add(Outcome.BROKEN, self.idle_fault)
        # This needs no whole cycle.
        dead = [self.evidence.roles[pin] for pin in self.supplies if pin not in self.ever_high]
        if dead and Pin.BACKLIGHT in self.ever_high and not self.lights.counts[Outcome.BROKEN]:
            self.lights.add(Outcome.BROKEN, f"the backlight is on, but {dead[0]} never comes on")

        evidence = self.evidence
        words = Need.WORDS if evidence.spec.has_bus else Need.NOTHING
        found = [self.lights.verdict(
            evidence.lack(Need.SUPPLIES | Need.VIDEO | Need.BACKLIGHT | words))]
        if evidence.spec.limits.most_video_delay_ns:
            found.append(self.t2.verdict(evidence.lack(Need.SUPPLIES | Need.VIDEO)))
        return found

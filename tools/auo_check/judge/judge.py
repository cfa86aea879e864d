# SPDX-License-Identifier: GPL-2.0
"""Plays a capture to the model, and decides how far each of the model's checks can be trusted."""

from collections.abc import Iterator
from typing import NamedTuple

from auo_check import units
from auo_check.judge.cycles import Cycles
from auo_check.judge.remarks import SerialRemarks
from auo_check.judge.rules import INFERRED_EDGES, OUR_MARGIN, RULES
from auo_check.judge.timeline import Timeline
from auo_check.judge.verdict import CLOCK_ERROR, Outcome, Tally, Verdict, compare_times
from auo_check.native import model
from auo_check.native.model import Action, Check, Model, Pin
from auo_check.pins import bus
from auo_check.pins.evidence import Evidence
from auo_check.pins.needs import Need
from auo_check.pins.signals import Edge, Merge
from auo_check.progress import Progress

# The need that each pin meets
NEEDS: dict[int, Need] = {
    **dict.fromkeys(model.SUPPLY_PINS, Need.SUPPLIES),
    Pin.BACKLIGHT: Need.BACKLIGHT, Pin.VIDEO: Need.VIDEO, Pin.HVDSL: Need.HVDSL,
    Pin.CSB: Need.WORDS, Pin.SCL: Need.NOTHING, Pin.SDA: Need.NOTHING}
TOO_LATE = "the capture began too late"
BEGAN_WITH_POWER = f"{TOO_LATE}, or no supply has a probe, so earlier words may be missing"
FRAME_MARGIN = "It misses only our 5%, which is no rule of the panel"
BYTE_BITS = 8


class _Finding(NamedTuple):
    outcome: Outcome
    text: str
    margin_ns: int = 0


class Judge:
    def __init__(self, evidence: Evidence, timeline: Timeline) -> None:
        self.evidence = evidence
        self.timeline = timeline
        self.start_ns = evidence.capture.start_ns
        self.names = model.rule_names()
        # The mode has no edge, so rate.py judges it. One switch has no order.
        left_out = ["mode"]
        if len(evidence.board.steps) < 2:
            left_out += ["supply-order", "supply-gap"]
        self.tallies = {name: Tally(name) for name in evidence.spec.rules if name not in left_out}
        self.merge = Merge(evidence.signals)
        # The word that the current edge has ended
        self.word = ""
        self.is_vendors_word = False
        self.cycles = Cycles(evidence)
        self.serial = SerialRemarks(evidence)

        levels = {pin: signal.initial for pin, signal in evidence.signals.items()}
        levels.setdefault(Pin.VIDEO, True)
        self.model = Model(evidence.spec, evidence.wiring, evidence.mode,
                           [pin for pin, level in levels.items() if level])
        self.unknown = Need.POWER_ON | Need.REGISTERS
        if any(NEEDS[pin] is Need.SUPPLIES and not level for pin, level in levels.items()):
            self.unknown = Need.NOTHING

    def basis(self, name: str) -> str:
        rule = self.evidence.spec.rules[name]
        if rule.frames:
            frames = f"{rule.frames} frame{'s' * (rule.frames > 1)}"
            return f"{frames}: {model.BASES[rule.basis]}; plus 5%: chosen"
        return str(model.BASES[rule.basis])

    def _edge_at(self, model_ns: int) -> tuple[int, int]:
        """The earliest and the latest that an edge in the model's memory may really have come"""
        ns = self.start_ns + model_ns
        edges = [edge for edge in self.merge.latest.values() if edge.ns == ns]
        return (min([ns - self.evidence.capture.resolution.error_ns,
                     *(edge.early_ns for edge in edges)]),
                max([ns, *(edge.late_ns for edge in edges)]))

    def _excuse(self, name: str) -> str:
        """Why the model's limit on a time is no rule of the panel, if it is none"""
        is_chosen = model.BASES[self.evidence.spec.rules[name].basis] == "chosen"
        return OUR_MARGIN if is_chosen and RULES[name].needs & Need.BUS else RULES[name].excuse

    def _outcome_of_time(self, name: str, shortest_ns: int, longest_ns: int,
                         least_ns: int) -> Outcome:
        ours = compare_times(shortest_ns, longest_ns, least_ns)
        if self._excuse(name):
            return Outcome.REMARK if ours is Outcome.BROKEN else ours
        if not (frames := self.evidence.spec.rules[name].frames):
            return ours

        frame_ns = self.evidence.measured_frame_ns or self.evidence.mode.frame_ns
        panels = compare_times(shortest_ns, longest_ns, frames * frame_ns)
        return Outcome.REMARK if (panels, ours) == (Outcome.KEPT, Outcome.BROKEN) else panels

    def _weigh_time(self, name: str, check: Check) -> _Finding:
        (since_early, since_late), (end_early, end_late) = map(self._edge_at,
                                                               (check.since_ns, check.end_ns))
        measured_ns = check.end_ns - check.since_ns
        shortest_ns, longest_ns = end_early - since_late, end_late - since_early
        outcome = self._outcome_of_time(name, shortest_ns, longest_ns, check.min_ns)
        margin_ns = measured_ns - check.min_ns
        # Each bit of a word has several checks, and their texts would take much of a run's time.
        if outcome is Outcome.KEPT and not self.tallies[name].is_closest(margin_ns):
            return _Finding(outcome, "", margin_ns)

        figures = (f"{RULES[name].meaning}: {units.duration(measured_ns)}, "
                   f"{'should' if outcome is Outcome.REMARK else 'must'} be at least "
                   f"{units.duration(check.min_ns)} ({self.basis(name)})"
                   + INFERRED_EDGES * RULES[name].has_inferred_edges)
        place = f"at {units.moment(self.start_ns + check.end_ns)}"
        if outcome is Outcome.KEPT:
            return _Finding(outcome, f"{figures}; margin {units.duration(margin_ns)}", margin_ns)
        if outcome is Outcome.BROKEN:
            return _Finding(outcome, f"{place}: {figures}")
        if outcome is Outcome.REMARK:
            return _Finding(outcome, f"{place}: {figures}. {self._excuse(name) or FRAME_MARGIN}")

        error_ns = max(measured_ns - shortest_ns, longest_ns - measured_ns)
        cause = ("one sample" if error_ns <= self.evidence.capture.resolution.error_ns
                 else "the time between two pulses of the video, or a rail's ramp")
        if error_ns < CLOCK_ERROR * measured_ns:
            cause, error_ns = "the error of a clock", round(CLOCK_ERROR * measured_ns)
        return _Finding(outcome, f"the margin is under {cause}, {units.duration(error_ns)}, "
                                 f"{place}: {figures}")

    def _rivals(self, orders: Need, pin: int, edge: Edge) -> Iterator[str]:
        """The roles whose edge may have come on the other side of this one"""
        # A rule on one kind of pin orders them among themselves.
        others = orders & ~NEEDS[pin] or orders
        for other_pin, other in self.merge.near() if orders else ():
            if other_pin != pin and edge.overlaps(other) and NEEDS[other_pin] & others:
                yield self.evidence.roles[other_pin]

    def _is_vcom_in_doubt(self, name: str, check: Check) -> bool:
        """Without AVDD's voltage, the model takes the least that the panel allows."""
        return (name == "vcom-high" and check.kept and not self.evidence.wiring.avdd_microvolt
                and 0 < check.found <= 1000 * self.evidence.spec.rails["avdd"].millivolts.max)

    def _weigh_event(self, name: str, check: Check, pin: int, edge: Edge) -> _Finding:
        rule, place = RULES[name], f"at {units.moment(edge.ns)}"
        if rival := next(self._rivals(rule.orders, pin, edge), None):
            return _Finding(Outcome.NOT_JUDGED, f"{self.evidence.roles[pin]} and {rival} are too "
                                                f"close to tell which was first, {place}")
        if self._is_vcom_in_doubt(name, check):
            return _Finding(Outcome.NOT_JUDGED, f"VCOMH is {units.volts(check.found / 1000)}, and "
                                                "AVDD's voltage is not known: give --dtb")
        if check.kept:
            return _Finding(Outcome.KEPT, f"{rule.meaning} ({self.basis(name)})")

        if name == "unknown-address" and self.is_vendors_word:
            return _Finding(Outcome.REMARK, f"{place}, {self.word}. The datasheet does not have "
                                            "this register, but vendors' drivers write it")

        registers = " ".join(f"R{n}" for n in range(32) if check.found >> n & 1)
        detail = rule.detail.format(found=check.found, wanted=check.wanted, registers=registers)
        event = self.word or self.timeline.describe_edge(pin, edge)
        return _Finding(Outcome.BROKEN, f"{place}, {event}{': ' * bool(detail)}{detail}. "
                                        f"The rule: {rule.meaning} ({self.basis(name)})")

    def _is_unseen(self, needs: Need, ns: int) -> bool:
        return any(not signal.known_from_ns <= ns <= signal.known_until_ns and NEEDS[pin] & needs
                   for pin, signal in self.evidence.signals.items())

    def take(self, check: Check, pin: int, edge: Edge) -> None:
        name = self.names[check.rule]
        # The model also finds a rule kept that the panel does not have.
        if name not in self.tallies:
            return
        rule, tally = RULES[name], self.tallies[name]
        if check.since_ns == model.LONG_AGO or self._is_unseen(rule.to_keep, edge.ns):
            if check.since_ns == model.LONG_AGO and not rule.needs & Need.BUS:
                tally.why_unchecked = f"{TOO_LATE} to show where this time begins"
            return

        outcome, text, margin_ns = (self._weigh_time(name, check) if check.min_ns
                                    else self._weigh_event(name, check, pin, edge))
        needs = rule.needs | (rule.to_keep if outcome is Outcome.KEPT else rule.to_break)
        if self.evidence.lack(needs):
            return
        if needs & self.unknown and outcome is Outcome.KEPT:
            tally.why_unchecked = BEGAN_WITH_POWER
        elif needs & self.unknown:
            tally.add(Outcome.NOT_JUDGED, f"{BEGAN_WITH_POWER}. The rule may be broken at "
                                          + units.moment(edge.ns))
        else:
            tally.add(outcome, text, margin_ns)
            if outcome is Outcome.BROKEN:
                self.timeline.broken(edge.ns, name)
            if check.min_ns and not rule.needs & Need.BUS:
                self.timeline.wait(name, self.start_ns + check.since_ns,
                                   self.start_ns + check.end_ns, check.min_ns, outcome)

    def run(self) -> list[Verdict]:
        evidence = self.evidence
        has_bus = Pin.CSB in evidence.signals
        framer = bus.Framer(evidence.signals, self.start_ns) if has_bus else None
        with Progress("Judging", evidence.capture.end_ns - self.start_ns) as progress:
            for pin, edge in self.merge:
                progress.update(edge.ns - self.start_ns)
                self.step(pin, edge, framer.feed(pin, edge) if framer else None)

        if framer and framer.transfer and framer.transfer.count:
            framer.transfer.is_cut = True
            self.timeline.transfer(evidence.capture.end_ns, framer.transfer, None)

        for name, tally in self.tallies.items():
            if (RULES[name].needs | RULES[name].to_break) & self.unknown:
                tally.why_unchecked = BEGAN_WITH_POWER
        return [*(tally.verdict(evidence.lack(RULES[name].needs | RULES[name].to_keep))
                  for name, tally in self.tallies.items()),
                *self.cycles.verdicts(), *self.serial.verdicts()]

    def step(self, pin: int, edge: Edge, transfer: bus.Transfer | None) -> None:
        word = None
        self.word = ""
        if transfer:
            word = self.model.decode(transfer.value) if transfer.count == model.WORD_BITS else None
            self.word = self.timeline.transfer(edge.ns, transfer, word)
            self.is_vendors_word = bool(
                word and self.evidence.spec.limits.vendor_registers >> word.address & 1)
            self.serial.take(transfer, edge)
        elif pin not in model.BUS_PINS.values():
            self.timeline.edge(pin, edge)
        self.cycles.take(pin, edge, transfer)

        checks = self.model.set_pin(pin, edge.level, edge.ns - self.start_ns)
        # Chosen: no controller sends less than a byte, so the pins are taking their idle levels.
        if not transfer or transfer.count >= BYTE_BITS:
            for check in checks:
                self.take(check, pin, edge)

        if NEEDS[pin] is Need.SUPPLIES and not edge.level:
            self.unknown = Need.NOTHING
        elif word and word.action == Action.RESET:
            self.unknown &= ~Need.REGISTERS

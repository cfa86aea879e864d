# SPDX-License-Identifier: GPL-2.0
"""What a capture shows that is worth a remark, though it does not fail the board."""

from collections.abc import Iterator

from auo_check import units
from auo_check.judge.verdict import Outcome, Tally, Verdict, compare
from auo_check.native.model import WORD_BITS
from auo_check.pins import roles
from auo_check.pins.bus import Transfer
from auo_check.pins.evidence import Evidence
from auo_check.pins.needs import Need
from auo_check.pins.signals import Edge, Line

UNPOWERED = "signal-unpowered"
# Chosen: a signal that follows the logic supply may be this much earlier or later.
FOLLOWING_NS = 1_000_000
# Chosen: below this, a rail is off and not on its way.
OFF_MV = 500
NOT_ALWAYS = "A Linux board cannot always keep this"


class SerialRemarks:
    """Two stated limits that a Linux board cannot always keep"""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self.limits = evidence.spec.limits
        self.error_ns = evidence.capture.resolution.error_ns
        self.duty = Tally("clock-duty")
        self.to_vsync = Tally("cs-to-vsync")
        vsync = evidence.lines.digital.get("vsync")
        self.pulses = (run.first_ns for run in (vsync.runs() if vsync else ()) if run.edges > 1)
        self.pulse_ns = next(self.pulses, None)

    def _take_duty(self, transfer: Transfer, place: str) -> None:
        """A pause between two bytes does not count, so the shortest of each phase does."""
        low_ns, high_ns = transfer.shortest_phases_ns
        percent, error = (100 * ns / max(low_ns + high_ns, 1) for ns in (high_ns, self.error_ns))
        least, most = self.limits.duty_percent.min, self.limits.duty_percent.max
        figures = (f"SCL is high for {percent:.0f}% of its period, and should be for {least}% to "
                   f"{most}% (stated)")
        outcome = compare(percent - error, percent + error, least, most)
        if outcome is Outcome.BROKEN:
            self.duty.add(Outcome.REMARK, f"{place}: {figures}. {NOT_ALWAYS}")
        elif outcome is Outcome.KEPT:
            self.duty.add(outcome, figures)
        else:
            self.duty.add(outcome, f"the margin is under one sample: {figures}")

    def _take_time_to_vsync(self, end_ns: int, place: str) -> None:
        while self.pulse_ns is not None and self.pulse_ns < end_ns:
            self.pulse_ns = next(self.pulses, None)
        if self.pulse_ns is None:
            return

        ns, least_ns = self.pulse_ns - end_ns, self.limits.least_cs_to_vsync_ns
        figures = (f"from CSB's rise to VSYNC: {units.duration(ns)}, should be at least "
                   f"{units.duration(least_ns)} (stated)")
        outcome = compare(ns - self.error_ns, ns + self.error_ns, least_ns)
        if outcome is Outcome.BROKEN:
            self.to_vsync.add(Outcome.REMARK, f"{place}: {figures}. {NOT_ALWAYS}")
        elif outcome is Outcome.KEPT:
            self.to_vsync.add(outcome, figures, ns)
        else:
            self.to_vsync.add(outcome, f"the margin is under one sample: {figures}")

    def take(self, transfer: Transfer, end: Edge) -> None:
        if transfer.count == WORD_BITS and Need.BUS not in self.evidence.lacking:
            place = f"at {units.moment(end.ns)}"
            if self.limits.duty_percent.max:
                self._take_duty(transfer, place)
            if self.limits.least_cs_to_vsync_ns:
                self._take_time_to_vsync(end.ns, place)

    def verdicts(self) -> Iterator[Verdict]:
        lack = self.evidence.lacking.get(Need.BUS)
        if self.limits.duty_percent.max:
            yield self.duty.verdict(lack)
        if self.limits.least_cs_to_vsync_ns:
            has_vsync = "vsync" in self.evidence.lines.digital
            yield self.to_vsync.verdict(lack or (None if has_vsync else "no probe on vsync"))


def _stretches(line: Line, level: bool) -> Iterator[tuple[int, int]]:
    """The times in which a line has a level. A run of several edges has both."""
    is_at_level, since_ns = line.initial == level, line.capture.start_ns
    for run in line.runs():
        if is_at_level or run.edges > 1:
            yield since_ns if is_at_level else run.first_ns, run.last_ns
        is_at_level, since_ns = is_at_level != bool(run.edges % 2), run.last_ns
    if is_at_level:
        yield since_ns, line.capture.end_ns


def _first_high_ns(line: Line, supply: Line) -> int | None:
    """The first time at which a line is high, and the supply is surely off"""
    slack_ns = max(FOLLOWING_NS, line.error_ns)
    highs = _stretches(line, True)
    high = next(highs, None)
    for start_ns, end_ns in _stretches(supply, False):
        start_ns += slack_ns * (start_ns > line.capture.start_ns)
        end_ns -= slack_ns * (end_ns < line.capture.end_ns)
        while high and high[1] <= start_ns:
            high = next(highs, None)
        if high and start_ns < end_ns and high[0] < end_ns:
            return max(high[0], start_ns)
    return None


def unpowered_signals(evidence: Evidence) -> Verdict:
    lines, logic = evidence.lines, evidence.spec.logic_rail
    step = next((step for step in evidence.board.steps if logic in step), None)
    if not step:
        return Verdict(UNPOWERED, Outcome.NOT_JUDGED, f"{logic} is always on, by the device tree")
    probe = next((role for role in step if role in lines.digital), None)
    if not probe:
        return Verdict(UNPOWERED, Outcome.NOT_JUDGED, f"no probe on {logic}")

    supply = lines.digital[probe]
    if probe in lines.ready:
        supply = Line(lines.analog[probe].track(OFF_MV, 0), evidence.capture, False)
    times = {role: ns for role in (*roles.VIDEO, *roles.BUS) if role in lines.digital
             and (ns := _first_high_ns(lines.digital[role], supply)) is not None}
    if times:
        return Verdict(UNPOWERED, Outcome.REMARK,
                       f"{' and '.join(times)} {'are' if len(times) > 1 else 'is'} high while "
                       f"{logic} is off, first at {units.moment(min(times.values()))}. At the "
                       "panel, that is above an absolute maximum (stated). It does no harm if the "
                       "probe is before a buffer")

    if lack := evidence.lack(Need.VIDEO | Need.BUS if evidence.spec.has_bus else Need.VIDEO):
        return Verdict(UNPOWERED, Outcome.NOT_JUDGED, lack)
    if not any(_stretches(supply, False)):
        return Verdict(UNPOWERED, Outcome.NOT_JUDGED, f"{logic} is never off")
    return Verdict(UNPOWERED, Outcome.KEPT, f"no signal is high while {logic} is off (stated)")

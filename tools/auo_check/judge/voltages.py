# SPDX-License-Identifier: GPL-2.0
"""Judges the rails' voltages, of which the model has only the limits."""

import heapq
import itertools
from collections.abc import Iterator

from auo_check import units
from auo_check.judge.verdict import Outcome, Tally, Verdict, compare, compare_times
from auo_check.native.model import Rail
from auo_check.native.recorder import NEVER
from auo_check.pins import signals
from auo_check.pins.analog import MOST_MV, Excursion, Levels
from auo_check.pins.evidence import Evidence, Lines
from auo_check.pins.signals import Line, Signal

# Chosen: a rail is steady if it is this near to one level for half of the time that it is on.
STEADY = 0.03
# Chosen: a shorter time outside the operating range may be noise.
NOISE_NS = 1_000_000
# Chosen: it is no noise if it is this far outside, for this part of the time.
FAR, OFTEN = 0.1, 0.01
# Chosen: a rail that is steady for this long on its way up or down is not on its way.
PLATEAU_NS = 20_000_000
# Chosen: a scope's noise is under this many of its steps.
NOISE_STEPS = 8
# Chosen, as in the drivers: a rail has settled this long after its edge.
SETTLING_NS = 5_000_000
# Chosen: a scope's voltages are only this exact.
VOLTAGE_ERROR = 0.01
# Stated: no rail may have the other sign by more than this, and some by 0.3 V.
MOST_REVERSE_MV = 500
# Chosen, as we lack the diagram: a rise time is between the usual parts of the final level.
RISE_FROM, RISE_TO = 0.1, 0.9

Span = tuple[int, int]


def _step_mv(levels: Levels, level_mv: int) -> int:
    """Half of the step between two of the instrument's values, if the noise shows that step"""
    distances = [abs(other - level_mv) for other in levels.ns_at if other != level_mv]
    nearest_mv = min(distances, default=0)
    return nearest_mv // 2 if nearest_mv <= 2 * STEADY * level_mv else 0


def _error_mv(levels: Levels, level_mv: int) -> float:
    return max(VOLTAGE_ERROR * level_mv, _step_mv(levels, level_mv))


def _steady_mv(levels: Levels, threshold_mv: float) -> int | None:
    level_mv = levels.median_from(threshold_mv)
    if level_mv is None:
        return None
    band_mv = STEADY * level_mv + 2 * _step_mv(levels, level_mv)
    near_ns = levels.ns_between(level_mv - band_mv, level_mv + band_mv)
    # A ramp that the capture has cut spends as long just below that level.
    below_ns = levels.ns_between(level_mv - 3 * band_mv, level_mv - band_mv - 1)
    on_ns = levels.ns_between(threshold_mv, levels.peak_mv)
    return level_mv if 2 * near_ns >= on_ns and near_ns > 2 * below_ns else None


def _settled_spans(evidence: Evidence) -> list[Span]:
    """From when all the rails have settled until the first goes off. A dead one does not count."""
    lines, capture = evidence.lines, evidence.capture
    rails = [lines.supply(role) for role in evidence.spec.rails if role in lines.digital]
    rails = [rail for rail in rails if rail.is_ever_high]
    num_off = sum(not rail.initial for rail in rails)
    spans, since_ns = [], capture.start_ns
    for edge in heapq.merge(*(rail.edges() for rail in rails)):
        if not edge.level and not num_off:
            spans.append((since_ns, edge.early_ns))
        num_off += -1 if edge.level else 1
        since_ns = edge.ns + SETTLING_NS
    if not num_off:
        spans.append((since_ns, capture.end_ns))
    return [(start_ns, end_ns) for start_ns, end_ns in spans if end_ns - start_ns > NOISE_NS]


def _volts(levels: Levels, magnitude_mv: float) -> str:
    return units.volts(levels.sign * magnitude_mv)


def _noise_at_zero_mv(rail: Rail, levels: Levels) -> float:
    """It grows with the scope's range, whose step shows if the noise has several values."""
    near = sorted(level for level in levels.ns_at if abs(level) <= MOST_REVERSE_MV)
    steps = [after - before for before, after in itertools.pairwise(near)]
    step_mv = min(steps) if len(steps) > 3 else 0
    return max(2 * VOLTAGE_ERROR * int(rail.millivolts.max), NOISE_STEPS * step_mv)


def _beyond_absolute(rail: Rail, levels: Levels) -> str | None:
    most_mv = rail.absolute_max_millivolts / (1 - VOLTAGE_ERROR)
    least_mv = -MOST_REVERSE_MV - _noise_at_zero_mv(rail, levels)
    if levels.peak_mv > most_mv:
        found = levels.excursion(-MOST_MV, most_mv)
        return (f"at {units.moment(found.since_ns)}: a peak of {_volts(levels, found.furthest)}, "
                "beyond the absolute maximum of "
                f"{_volts(levels, rail.absolute_max_millivolts)} (stated)")
    if min(levels.ns_at) < least_mv:
        found = levels.excursion(least_mv, MOST_MV, has_risen=True)
        return (f"at {units.moment(found.since_ns)}: {_volts(levels, found.furthest)} has the "
                "wrong sign, which is beyond an absolute maximum (stated). Check the rail, or add "
                "--switch if the probe is on the rail's switch")
    return None


def _leaves(levels: Levels, least_mv: float, most_mv: float, error_mv: float) -> Excursion | None:
    """The first time of over a millisecond outside a range"""
    found = levels.excursion(least_mv - error_mv, most_mv + error_mv, NOISE_NS)
    # The first part of a slow fall is not yet the rail's edge.
    is_falling = not found.has_ended and (1 - STEADY) * least_mv <= found.furthest < least_mv
    return None if found.since_ns == NEVER or is_falling else found


def _share_far_outside(levels: Levels, least_mv: int, most_mv: int) -> float:
    """Many short times outside a range are no noise. Returns 0 if they are few, or near to it."""
    all_ns = levels.ns_at.total()
    outside_ns = all_ns - levels.ns_between((1 - FAR) * least_mv, (1 + FAR) * most_mv)
    has_risen = levels.peak_mv >= least_mv
    return outside_ns / all_ns if has_risen and outside_ns > max(NOISE_NS, OFTEN * all_ns) else 0


def _limits(rail: Rail, levels: Levels) -> str:
    basis = "the least: stated; the most: inferred" if rail.max_is_inferred else "stated"
    return (f"must be from {_volts(levels, rail.millivolts.min)} to "
            f"{_volts(levels, rail.millivolts.max)} ({basis})")


def _add_plateaus(tally: Tally, rail: Rail, levels: Levels, supply: Signal) -> None:
    """A rail's edge lasts from its threshold to its range, however long that takes."""
    for edge in supply.edges():
        if edge.late_ns - edge.early_ns > PLATEAU_NS + levels.capture.resolution.error_ns:
            level_mv = _steady_mv(levels.during(edge.early_ns, edge.late_ns), 0)
            if level_mv and level_mv < (1 - 2 * STEADY) * rail.millivolts.min:
                tally.add(Outcome.BROKEN, f"at {units.moment(edge.early_ns)}: it stays at "
                          f"{_volts(levels, level_mv)}, and {_limits(rail, levels)}")


def _add_span(tally: Tally, rail: Rail, levels: Levels, threshold_mv: float) -> None:
    least, most = rail.millivolts.min, rail.millivolts.max
    limits = _limits(rail, levels)
    level_mv = _steady_mv(levels, threshold_mv)
    error_mv = _error_mv(levels, level_mv or most)
    outcome = compare(level_mv - error_mv, level_mv + error_mv, least, most) if level_mv else None
    figures = f"steady level: {_volts(levels, level_mv or 0)}, {limits}"

    if outcome is Outcome.BROKEN:
        tally.add(outcome, f"at {units.moment(levels.start_ns)}: {figures}")
    elif found := _leaves(levels, least, most, error_mv):
        tally.add(Outcome.BROKEN, f"at {units.moment(found.since_ns)}: "
                  f"{'a rise' if found.furthest > most else 'a drop'} to "
                  f"{_volts(levels, found.furthest)}, {limits}")
    elif share := _share_far_outside(levels, least, most):
        tally.add(Outcome.BROKEN, f"at {units.moment(levels.start_ns)}: it swings from "
                  f"{_volts(levels, min(levels.ns_at))} to {_volts(levels, levels.peak_mv)}, and "
                  f"is far outside its range for {share:.0%} of the time; it {limits}")
    elif not level_mv:
        tally.add(Outcome.NOT_JUDGED, "the rail is not steady: it is still rising, or has ripple")
    elif outcome is Outcome.KEPT:
        margin_mv = min(level_mv - least, most - level_mv)
        is_noisy = min(levels.ns_at) < (1 - STEADY) * least or levels.peak_mv > most + error_mv
        noise = "; it leaves that only for under 1 ms, which may be noise" * is_noisy
        tally.add(outcome, f"{figures}; margin {units.volts(margin_mv)}{noise}", margin_mv)
    else:
        tally.add(Outcome.NOT_JUDGED,
                  f"the margin is under the scope's error, {units.volts(error_mv)}: {figures}")


def _voltage(role: str, rail: Rail, lines: Lines, settled: list[Span]) -> Verdict:
    name, levels, threshold_mv = f"{role}-voltage", lines.analog[role], lines.thresholds_mv[role]
    if fault := _beyond_absolute(rail, levels):
        return Verdict(name, Outcome.BROKEN, fault)
    if levels.peak_mv <= threshold_mv:
        return Verdict(name, Outcome.NOT_JUDGED,
                       "the rail is never on: it stays between "
                       f"{_volts(levels, min(levels.ns_at))} and {_volts(levels, levels.peak_mv)}. "
                       "Check the rail and the probe's factor, or add --switch if the probe is on "
                       "the rail's switch")

    tally = Tally(name)
    tally.why_unchecked = "the rails are not steady: capture for longer"
    _add_plateaus(tally, rail, levels, lines.supply(role))
    for span in settled:
        _add_span(tally, rail, levels.during(*span), threshold_mv)
    return tally.verdict()


def _rises(levels: Levels, level_mv: int) -> Iterator[Span]:
    """When each rise begins and ends. The bands keep noise on a ramp from making more edges."""
    low, high = (Line(levels.track(part * level_mv, 0, STEADY / part), levels.capture, False)
                 for part in (RISE_FROM, RISE_TO))
    start_ns = None
    for ns, is_high, level in heapq.merge(
            ((edge.ns, False, edge.level) for edge in signals.level_of(low).edges()),
            ((edge.ns, True, edge.level) for edge in signals.level_of(high).edges())):
        if not is_high:
            start_ns = ns if level else None
        elif level and start_ns is not None:
            yield start_ns, ns
            start_ns = None


def _rise_time(rail: Rail, levels: Levels, threshold_mv: float) -> Verdict:
    tally = Tally("t1")
    tally.why_unchecked = "the capture has no whole rise to a steady level"
    least, most = rail.rise_ns.min, rail.rise_ns.max
    error_ns = levels.capture.resolution.error_ns
    level_mv = _steady_mv(levels, threshold_mv)
    for start_ns, end_ns in _rises(levels, level_mv) if level_mv else ():
        rise_ns = end_ns - start_ns
        outcome = compare_times(rise_ns - error_ns, rise_ns + error_ns, least, most)
        margin_ns = min(rise_ns - least, most - rise_ns)
        figures = (f"the rise from 10% to 90%: {units.duration(rise_ns)}, must be from "
                   f"{units.duration(least)} to {units.duration(most)} (stated), between levels "
                   "that are chosen")
        tally.add(outcome, {
            Outcome.KEPT: f"{figures}; margin {units.duration(margin_ns)}",
            Outcome.BROKEN: f"at {units.moment(end_ns)}: {figures}",
            Outcome.NOT_JUDGED: f"the margin is under one sample, {units.duration(error_ns)}: "
                                + figures}[outcome], margin_ns)
    return tally.verdict()


def _gate_span(vgh: Levels, vgl: Levels, most_mv: int) -> Verdict:
    name, limit = "vgh-to-vgl", f"must be at most {units.volts(most_mv)} (stated)"
    # The two peaks need not come at one time, so only then are the rails compared row by row.
    if (vgh.peak_mv + vgl.peak_mv) * (1 - VOLTAGE_ERROR) > most_mv:
        now_mv = [0, 0]
        changes = heapq.merge(zip(vgh.changes(), itertools.repeat(0)),
                              zip(vgl.changes(), itertools.repeat(1)))
        for ns, at_once in itertools.groupby(changes, lambda change: change[0][0]):
            for (_, millivolts), index in at_once:
                now_mv[index] = millivolts
            if sum(now_mv) * (1 - VOLTAGE_ERROR) > most_mv:
                return Verdict(name, Outcome.BROKEN, f"at {units.moment(ns)}: from VGL to VGH: "
                                                     f"{units.volts(sum(now_mv))}, {limit}")
    return Verdict(name, Outcome.KEPT, f"from VGL to VGH {limit}")


def _dvdd_below_avdd(dvdd: Levels, avdd: Levels, settled: list[Span]) -> Verdict:
    tally = Tally("dvdd-to-avdd")
    tally.why_unchecked = "the rails are not both on and steady"
    rule = "DVDD must not exceed AVDD (stated)"
    for span in settled:
        logic, analog = dvdd.during(*span), avdd.during(*span)
        logic_mv, analog_mv = logic.median_from(0) or 0, analog.median_from(0) or 0
        if min(logic_mv, analog_mv) < MOST_REVERSE_MV:
            continue

        error_mv = _error_mv(logic, logic_mv) + _error_mv(analog, analog_mv)
        if found := _leaves(logic, -MOST_MV, analog_mv, error_mv):
            logic_mv = found.furthest
        # A drop that lasts until AVDD is off is its fall.
        elif (drop := _leaves(analog, logic_mv, MOST_MV, error_mv)) and drop.has_ended:
            found, analog_mv = drop, drop.furthest
        figures = f"DVDD is {units.volts(logic_mv)}, and AVDD {units.volts(analog_mv)}. {rule}"
        if found:
            tally.add(Outcome.BROKEN, f"at {units.moment(found.since_ns)}: {figures}")
        else:
            tally.add(Outcome.KEPT, figures, analog_mv - logic_mv)
    return tally.verdict()


def verdicts(evidence: Evidence) -> Iterator[Verdict]:
    def lack(name: str, *roles: str) -> Verdict:
        return Verdict(name, Outcome.NOT_JUDGED, "; ".join(
            f"no probe on the volts of {role}" for role in roles if role not in probed))

    lines, rails = evidence.lines, evidence.spec.rails
    probed = {role: lines.analog[role] for role in lines.ready}
    settled = _settled_spans(evidence) if probed else []
    for role, rail in rails.items():
        yield (_voltage(role, rail, lines, settled) if role in probed
               else lack(f"{role}-voltage", role))
        if rail.rise_ns.max:
            yield (_rise_time(rail, probed[role], lines.thresholds_mv[role]) if role in probed
                   else lack("t1", role))

    if most_mv := evidence.spec.limits.most_gate_span_millivolts:
        yield (_gate_span(probed["vgh"], probed["vgl"], most_mv) if {"vgh", "vgl"} <= set(probed)
               else lack("vgh-to-vgl", "vgl", "vgh"))
    if "dvdd" in rails:
        yield (_dvdd_below_avdd(probed["dvdd"], probed["avdd"], settled) if len(probed) == 2
               else lack("dvdd-to-avdd", "dvdd", "avdd"))

# SPDX-License-Identifier: GPL-2.0
"""Judges what the model has only the limits of: voltages, a rise time and the video's rate."""

from collections.abc import Iterator

from auo_check import units
from auo_check.judge.rules import RULES
from auo_check.judge.verdict import Outcome, Tally, Verdict, compare
from auo_check.native import model
from auo_check.native.model import Rail
from auo_check.pins.analog import HYSTERESIS, Levels
from auo_check.pins.evidence import Evidence
from auo_check.pins.needs import Need

# Chosen: a rail is steady if it is this near to one level for half of the time that it is on.
STEADY = 0.03
# Chosen: a shorter drop may be noise.
SAG_NS = 1_000_000
# Chosen: an instrument's voltages and its clock are only this exact.
VOLTAGE_ERROR = 0.01
CLOCK_ERROR = 0.001
# Chosen, as we lack the diagram: a rise time is between the usual parts of the final level.
RISE_FROM, RISE_TO = 0.1, 0.9


def _step_mv(levels: Levels, level_mv: int) -> int:
    """Half of the step between two of the instrument's values, if the noise shows that step"""
    distances = [abs(other - level_mv) for other in levels.ns_at if other != level_mv]
    nearest_mv = min(distances, default=0)
    return nearest_mv // 2 if nearest_mv <= 2 * STEADY * level_mv else 0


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


def _first_sag(levels: Levels, least_mv: int, threshold_mv: float) -> tuple[int, int] | None:
    """When the rail leaves its range and comes back without going off, and how low it gets"""
    was_in_range, since_ns, lowest_mv = False, None, least_mv
    for ns, millivolts in levels.changes():
        if millivolts >= least_mv:
            if since_ns is not None and ns - since_ns > SAG_NS:
                return since_ns, lowest_mv
            was_in_range, since_ns, lowest_mv = True, None, least_mv
        elif millivolts < (1 - HYSTERESIS) * threshold_mv:
            was_in_range, since_ns = False, None
        elif was_in_range and millivolts < (1 - STEADY) * least_mv:
            since_ns, lowest_mv = ns if since_ns is None else since_ns, min(lowest_mv, millivolts)
    return None


def _first_ns_at(levels: Levels, level_mv: int) -> int:
    return next(ns for ns, millivolts in levels.changes() if millivolts == level_mv)


def _voltage(name: str, rail: Rail, levels: Levels, threshold_mv: float) -> Verdict:
    def volts(magnitude_mv: float) -> str:
        return units.volts(levels.sign * magnitude_mv)

    if levels.peak_mv * (1 - VOLTAGE_ERROR) > rail.absolute_max_millivolts:
        return Verdict(name, Outcome.BROKEN,
                       f"at {units.moment(_first_ns_at(levels, levels.peak_mv))}: a peak of "
                       f"{volts(levels.peak_mv)}, beyond the absolute maximum of "
                       f"{volts(rail.absolute_max_millivolts)} (stated)")
    if levels.peak_mv <= threshold_mv:
        return Verdict(name, Outcome.NOT_JUDGED,
                       f"the rail is never on: it stays between {volts(min(levels.ns_at))} and "
                       f"{volts(levels.peak_mv)}. Check the rail and the probe's factor, or add "
                       "--switch if the probe is on the rail's switch")
    level_mv = _steady_mv(levels, threshold_mv)
    if level_mv is None:
        return Verdict(name, Outcome.NOT_JUDGED, "the rail is not steady: capture for longer")

    least, most = rail.millivolts.min, rail.millivolts.max
    error_mv = max(VOLTAGE_ERROR * level_mv, _step_mv(levels, level_mv))
    outcome = compare(level_mv - error_mv, level_mv + error_mv, least, most)
    basis = "the least: stated; the most: inferred" if rail.max_is_inferred else "stated"
    limits = f"must be from {volts(least)} to {volts(most)} ({basis})"
    if outcome is Outcome.KEPT and (sag := _first_sag(levels, least, threshold_mv)):
        return Verdict(name, Outcome.BROKEN,
                       f"at {units.moment(sag[0])}: a drop to {volts(sag[1])}, {limits}")
    figures = f"steady level: {volts(level_mv)}, {limits}"
    return Verdict(name, outcome, {
        Outcome.KEPT: f"{figures}; margin {units.volts(min(level_mv - least, most - level_mv))}",
        Outcome.BROKEN: f"at {units.moment(_first_ns_at(levels, level_mv))}: {figures}",
        Outcome.NOT_JUDGED: f"the margin is under the scope's error, {units.volts(error_mv)}: "
                            + figures}[outcome])


def _rises(levels: Levels, level_mv: int) -> Iterator[tuple[int, int]]:
    """When each rise begins and ends"""
    is_low, left_low_ns = False, None
    for ns, millivolts in levels.changes():
        if millivolts <= RISE_FROM * level_mv:
            is_low = True
        elif is_low:
            is_low, left_low_ns = False, ns
        if left_low_ns is not None and millivolts >= RISE_TO * level_mv:
            yield left_low_ns, ns
            left_low_ns = None


def _rise_time(rail: Rail, levels: Levels, threshold_mv: float) -> Verdict:
    tally = Tally("t1")
    tally.why_unchecked = "the capture has no whole rise to a steady level"
    least, most = rail.rise_ns.min, rail.rise_ns.max
    error_ns = levels.capture.resolution.error_ns
    level_mv = _steady_mv(levels, threshold_mv)
    for start_ns, end_ns in _rises(levels, level_mv) if level_mv else ():
        rise_ns = end_ns - start_ns
        outcome = compare(rise_ns - error_ns, rise_ns + error_ns, least, most)
        margin_ns = min(rise_ns - least, most - rise_ns)
        figures = (f"the rise from 10% to 90%: {units.duration(rise_ns)}, must be from "
                   f"{units.duration(least)} to {units.duration(most)} (stated)")
        tally.add(outcome, {
            Outcome.KEPT: f"{figures}; margin {units.duration(margin_ns)}",
            Outcome.BROKEN: f"at {units.moment(end_ns)}: {figures}",
            Outcome.NOT_JUDGED: f"the margin is under one sample, {units.duration(error_ns)}: "
                                + figures}[outcome], margin_ns)
    return tally.verdict()


def rails(evidence: Evidence) -> Iterator[Verdict]:
    for role, rail in evidence.spec.rails.items():
        if role in evidence.lines.ready:
            levels, threshold_mv = evidence.lines.analog[role], evidence.lines.thresholds_mv[role]
            yield _voltage(f"{role}-voltage", rail, levels, threshold_mv)
            if rail.rise_ns.max:
                yield _rise_time(rail, levels, threshold_mv)
        else:
            for name in (f"{role}-voltage", "t1") if rail.rise_ns.max else (f"{role}-voltage",):
                yield Verdict(name, Outcome.NOT_JUDGED, f"no analog probe on {role}")


def mode(evidence: Evidence) -> Verdict:
    """The model judges the board's mode, at the measured rate."""
    spec, given = evidence.spec, evidence.board.mode
    limits = (f"must be from {units.frequency(spec.clock_hz.min)} to "
              f"{units.frequency(spec.clock_hz.max)} ({model.BASES[spec.rules['mode'].basis]})")
    if not spec.is_usable(given):
        return Verdict("mode", Outcome.BROKEN,
                       f"the device tree has {given.hactive}x{given.vactive} at "
                       f"{units.frequency(given.clock_hz)}. The rule: {RULES['mode'].meaning}. "
                       f"Its clock {limits}. make demo DTB= names the wrong value")

    clock_hz = evidence.clock_hz
    if evidence.frame_ns and not clock_hz:
        clock_hz = given.frame_clocks * 1e9 / evidence.frame_ns
    if not clock_hz:
        return Verdict("mode", Outcome.NOT_JUDGED, "the video's rate is not measured: probe VSYNC "
                                                   "or DE, or sample the pixel clock faster")

    slowest, fastest = (round(clock_hz * (1 + sign * CLOCK_ERROR)) for sign in (-1, 1))
    source = "" if evidence.clock_hz else ", by the frame time and the mode's totals"
    figures = f"the pixel clock{source}: {units.frequency(clock_hz)}, {limits}"
    in_range = compare(slowest, fastest, spec.clock_hz.min, spec.clock_hz.max)
    if evidence.clock_hz and in_range is Outcome.BROKEN:
        return Verdict("mode", Outcome.BROKEN, f"while the video runs: {figures}")
    if Need.MODE in evidence.lacking:
        return Verdict("mode", Outcome.NOT_JUDGED, evidence.lacking[Need.MODE])
    if all(spec.is_usable(given._replace(clock_hz=hz)) for hz in (slowest, fastest)):
        margin_hz = min(clock_hz - spec.clock_hz.min, spec.clock_hz.max - clock_hz)
        return Verdict("mode", Outcome.KEPT, f"{figures}; margin {units.frequency(margin_hz)}")
    return Verdict("mode", Outcome.NOT_JUDGED, f"the mode is at or beyond a limit: {figures}")

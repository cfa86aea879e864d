# SPDX-License-Identifier: GPL-2.0
"""Judges the video's rate, of which the model has only the limits."""

from auo_check import units
from auo_check.judge.rules import RULES
from auo_check.judge.verdict import Outcome, Verdict, compare
from auo_check.native import model
from auo_check.pins.evidence import Evidence
from auo_check.pins.needs import Need

# Chosen: a rate that is counted from edges is only this exact.
RATE_ERROR = 0.001


def _wrong_refresh(evidence: Evidence, frame_ns: int) -> str | None:
    """A usable mode may have other totals than the datasheet. Its own rate is then right too."""
    spec, error_ns = evidence.spec, evidence.capture.resolution.error_ns
    least_hz, most_hz = spec.refresh_millihertz.min / 1000, spec.refresh_millihertz.max / 1000
    slowest_hz = 1e9 / (frame_ns + error_ns) * (1 - RATE_ERROR)
    fastest_hz = 1e9 / max(frame_ns - error_ns, 1) * (1 + RATE_ERROR)
    mode_hz = 1e9 / evidence.board.mode.frame_ns
    if (compare(slowest_hz, fastest_hz, least_hz, most_hz) is not Outcome.BROKEN
            or not least_hz <= mode_hz <= most_hz and Need.MODE not in evidence.lacking):
        return None
    basis = "inferred from the clock and the totals" if spec.has_bus else "stated"
    return (f"the refresh rate: {units.frequency(1e9 / frame_ns)}, must be from "
            f"{units.frequency(least_hz)} to {units.frequency(most_hz)} ({basis})")


def verdict(evidence: Evidence) -> Verdict:
    """The model judges the board's mode, at the measured rate."""
    spec, given = evidence.spec, evidence.board.mode
    limits = (f"must be from {units.frequency(spec.clock_hz.min)} to "
              f"{units.frequency(spec.clock_hz.max)} ({model.BASES[spec.rules['mode'].basis]})")
    if not spec.is_usable(given):
        return Verdict("mode", Outcome.BROKEN,
                       f"the device tree has {given.hactive}x{given.vactive} at "
                       f"{units.frequency(given.clock_hz)}. The rule: {RULES['mode'].meaning}. "
                       f"Its clock {limits}. make demo DTB= names the wrong value")

    for frame_ns in (evidence.frame_ns, *evidence.extreme_frames_ns):
        if frame_ns and (fault := _wrong_refresh(evidence, frame_ns)):
            return Verdict("mode", Outcome.BROKEN, fault)

    clock_hz = evidence.clock_hz
    if evidence.frame_ns and not clock_hz:
        clock_hz = given.frame_clocks * 1e9 / evidence.frame_ns
    if not clock_hz:
        return Verdict("mode", Outcome.NOT_JUDGED, "the video's rate is not measured: probe VSYNC "
                                                   "or DE, or sample the pixel clock faster")

    slowest, fastest = (round(clock_hz * (1 + sign * RATE_ERROR)) for sign in (-1, 1))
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

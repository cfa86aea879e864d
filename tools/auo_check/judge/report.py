# SPDX-License-Identifier: GPL-2.0
"""Prints what comes before and after the timeline."""

from auo_check import units
from auo_check.captures.capture import MOST_NS, Capture
from auo_check.judge.remarks import UNPOWERED
from auo_check.judge.verdict import Outcome, Verdict
from auo_check.pins import roles
from auo_check.pins.evidence import Evidence

NO_PROBE = "no probe on "


def describe(capture: Capture) -> str:
    resolution = capture.resolution
    return (f"{units.duration(capture.end_ns - capture.start_ns)}, with a sample every "
            f"{units.duration(resolution.sample_ns)} ({resolution.source})")


def _describe_pin(evidence: Evidence, role: str, channel: str, inverted: bool) -> str:
    text = role if channel.lower() == role else f"{role}={channel}"
    if role in evidence.lines.analog:
        threshold_mv = evidence.lines.analog[role].sign * evidence.lines.thresholds_mv[role]
        text += f" (threshold {units.volts(threshold_mv)})"
    return text + " (inverted)" * inverted


def _describe_video(evidence: Evidence) -> str | None:
    parts = []
    if evidence.clock_hz:
        parts.append(f"pixel clock {units.frequency(evidence.clock_hz)}")
    if frame_ns := evidence.measured_frame_ns:
        source = "" if evidence.frame_ns else ", by the mode's totals"
        parts.append(f"frame time {units.duration(frame_ns)}{source}")
    return ", ".join(parts) or None


def print_head(evidence: Evidence, channels: dict[str, str], unused: list[str],
               inverted: set[str]) -> None:
    board, mode = evidence.board, evidence.board.mode
    pins = (_describe_pin(evidence, role, name, role in inverted)
            for role, name in channels.items())
    print(f"{evidence.spec.name.upper()} at {board.mode_name}: {mode.hactive}x{mode.vactive}, "
          f"{units.frequency(mode.clock_hz)}, {units.duration(mode.frame_ns)} a frame")
    print(f"  Capture: {describe(evidence.capture)}")
    print(f"  Pins: {', '.join(pins)}")
    if unused:
        print(f"  Channels without a role: {roles.listing(unused)}")
    if video := _describe_video(evidence):
        print(f"  Measured: {video}")
    for note in (*evidence.capture.notes, *board.notes, *evidence.notes):
        print(f"  Note: {note}")

    high = [evidence.roles[pin] + " (or from its first pulse)" * (signal.known_from_ns > -MOST_NS)
            for pin, signal in evidence.signals.items()
            if signal.initial and evidence.roles[pin] not in roles.BUS]
    print("\nTimeline" + (f". On from the start: {', '.join(high)}" if high else ""))


def _fold(unjudged: list[Verdict]) -> tuple[dict[str, list[str]], list[Verdict]]:
    """Returns the rules that each missing probe would add, and the other verdicts."""
    by_probe: dict[str, list[str]] = {}
    others = []
    for verdict in unjudged:
        reasons = verdict.text.split("; ")
        if all(reason.startswith(NO_PROBE) for reason in reasons):
            for reason in reasons:
                by_probe.setdefault(reason.removeprefix(NO_PROBE), []).append(verdict.rule)
        else:
            others.append(verdict)
    return by_probe, others


def print_verdicts(verdicts: list[Verdict]) -> int:
    """Returns the exit status. What matters most comes last, where a terminal shows it."""
    kept, unjudged, remarks, broken = (
        [verdict for verdict in verdicts if verdict.outcome is outcome]
        for outcome in (Outcome.KEPT, Outcome.NOT_JUDGED, Outcome.REMARK, Outcome.BROKEN))
    by_probe, others = _fold(unjudged)
    width = max(len(verdict.rule) for verdict in verdicts)

    def show(some: list[Verdict]) -> None:
        for verdict in some:
            print(f"  {verdict.outcome.value:10}  {verdict.rule:{width}}  {verdict.text}")

    print("\nRules")
    show(kept + others)
    for probe, rules in by_probe.items():
        print(f"  no probe    on {probe}. It would add: {', '.join(rules)}")
    if remarks or broken:
        print("\nFindings")
        show(remarks + broken)

    if broken:
        summary, status = f"rules broken: {', '.join(verdict.rule for verdict in broken)}", 1
    elif kept or remarks:
        summary, status = "no rule broken", 0
    else:
        summary, status = "nothing can be judged", 2
    summary += f" ({len(kept)} kept, {len(unjudged)} not judged"
    summary += f", {len(remarks)} remark{'s' * (len(remarks) > 1)})" if remarks else ")"
    for verdict in remarks:
        if verdict.rule == UNPOWERED:
            summary += f"; safety is not shown, because {verdict.text.partition(', first')[0]}"
    print(f"\nVerdict: {summary}")
    return status

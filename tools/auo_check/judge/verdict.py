# SPDX-License-Identifier: GPL-2.0
"""A rule's verdict, and how all the checks of one rule add up to it."""

import enum
from dataclasses import dataclass

# Chosen: an instrument's clock is within 100 ppm, and so is the board's.
CLOCK_ERROR = 0.0002


class Outcome(enum.Enum):
    KEPT = "kept"
    BROKEN = "broken"
    NOT_JUDGED = "not judged"
    # It is worth knowing, but no rule of the panel is shown to be broken.
    REMARK = "remark"


@dataclass(frozen=True)
class Verdict:
    rule: str
    outcome: Outcome
    text: str


def compare(least_found: float, most_found: float, least: float,
            most: float = float("inf")) -> Outcome:
    """The true value is somewhere between the first two figures."""
    if least <= least_found and most_found <= most:
        return Outcome.KEPT
    if most_found <= least or least_found >= most:
        return Outcome.BROKEN
    return Outcome.NOT_JUDGED


def compare_times(shortest_ns: float, longest_ns: float, least_ns: float,
                  most_ns: float = float("inf")) -> Outcome:
    """A time is broken only by more than the clocks can explain."""
    outcome = compare(shortest_ns, longest_ns, least_ns, most_ns)
    widened = compare(shortest_ns * (1 - CLOCK_ERROR), longest_ns * (1 + CLOCK_ERROR), least_ns,
                      most_ns)
    return Outcome.NOT_JUDGED if outcome is Outcome.BROKEN and widened is not outcome else outcome


class Tally:
    """One broken check decides. Else a remark does, or a doubt, which may hide a broken one."""

    def __init__(self, rule: str) -> None:
        self.rule = rule
        self.counts = dict.fromkeys(Outcome, 0)
        self.texts: dict[Outcome, str] = {}
        self.least_margin = float("inf")
        self.why_unchecked = "nothing in the capture tests it"

    def is_closest(self, margin: float) -> bool:
        """Whether a kept check with this margin would be the one that the verdict shows"""
        return margin < self.least_margin

    def add(self, outcome: Outcome, text: str, margin: float = 0) -> None:
        """Keeps the text of the first check, or of the kept one with the least margin."""
        self.counts[outcome] += 1
        if outcome is not Outcome.KEPT:
            self.texts.setdefault(outcome, text)
        elif self.is_closest(margin):
            self.texts[outcome], self.least_margin = text, margin

    def verdict(self, lack: str | None = None) -> Verdict:
        """lack names what the capture would need for the rule to be kept."""
        for outcome in (Outcome.BROKEN, Outcome.REMARK):
            if (more := self.counts[outcome] - 1) >= 0:
                return Verdict(self.rule, outcome,
                               self.texts[outcome] + (f"; {more} more after it" if more else ""))
        if lack or self.counts[Outcome.NOT_JUDGED]:
            return Verdict(self.rule, Outcome.NOT_JUDGED, lack or self.texts[Outcome.NOT_JUDGED])
        if self.counts[Outcome.KEPT]:
            return Verdict(self.rule, Outcome.KEPT, self.texts[Outcome.KEPT])
        return Verdict(self.rule, Outcome.NOT_JUDGED, self.why_unchecked)

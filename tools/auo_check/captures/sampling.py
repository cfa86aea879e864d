# SPDX-License-Identifier: GPL-2.0
"""The time between two samples, which says how far an edge may be from where the file has it."""

import math
import re
from dataclasses import dataclass

from auo_check.native import recorder

# Chosen: a file that has only changes is not from an instrument slower than this.
SLOWEST_INFERRED_NS = 1_000_000
# Chosen: an analyser whose files begin or end between two samples is not slower than this.
SLOWEST_UNALIGNED_NS = 50_000
MOST_SAMPLES_A_STEP = 1000
# Every set of steps fits a period that is only a few times as long as their rounding.
LEAST_UNITS_A_SAMPLE = 4

INFERRED = "inferred from the times; --sample-rate corrects it"
PREFIXES = {"": 1, "k": 1e3, "m": 1e6, "g": 1e9}


@dataclass(frozen=True)
class Resolution:
    sample_ns: float
    source: str
    # The file has rounded its times to multiples of this.
    rounding_ns: int = 1

    @property
    def is_inferred(self) -> bool:
        return self.source == INFERRED

    @property
    def error_ns(self) -> int:
        """The time between two edges differs by less than this from that in the file."""
        if self.sample_ns % self.rounding_ns == 0:
            return int(self.sample_ns)
        return math.ceil(self.sample_ns) + self.rounding_ns

    def corrected(self, hz: float) -> "Resolution":
        """Times that are all multiples of more than a sample are so by chance."""
        sample_ns = 1e9 / hz
        return Resolution(sample_ns, "from --sample-rate",
                          self.rounding_ns if self.rounding_ns < sample_ns else 1)


def parse_rate(text: str) -> float | None:
    """The hertz of "24 MHz", "24M", "24 MS/s" or "24e6", if it is from 1 Hz to 1 THz"""
    found = re.fullmatch(r"(\d+(?:[.,]\d+)?(?:e\+?\d+)?) ?([kmg]?)(?:hz|sa?/s|sps)?",
                         text.strip().lower(), re.ASCII)
    hz = float(found[1].replace(",", ".")) * PREFIXES[found[2]] if found else 0
    return hz if 1 <= hz <= 1e12 else None


def rate_in(comments: str) -> float | None:
    """The rate that sigrok or DSView has written into a file's comments"""
    found = re.search(r"(?i)(?:sample ?rate:|channels at) *([\d.]+ ?[kmg]?hz)", comments)
    return parse_rate(found[1]) if found else None


def _fit(steps: list[int], samples: int, rounding_ns: int) -> float | None:
    """A period that each step is a multiple of, if the first step has this many samples."""
    shortest, longest = ((steps[0] + sign * rounding_ns) / samples for sign in (-1, 1))
    for step in steps[1:]:
        fewest = math.ceil((step - rounding_ns) / longest)
        most = math.floor((step + rounding_ns) / shortest)
        if fewest > most:
            return None
        shortest = max(shortest, (step - rounding_ns) / most)
        longest = min(longest, (step + rounding_ns) / fewest)
    return longest


class Steps:
    """Infers the resolution from the times in a file. In doubt, it takes the coarser one."""

    def __init__(self, steps: recorder.Steps) -> None:
        """The shortest few steps say the most about the rate. The first and the last are apart."""
        self.shortest: set[int] = set(steps.shortest_ns[:steps.num_shortest])
        self.divisor_ns: int = steps.divisor_ns
        self.longest_ns: int = steps.longest_ns
        self.count: int = steps.count
        self.outer_ns: tuple[int, int] = steps.first_ns, steps.latest_ns

    def _period_ns(self) -> float:
        """The longest period that fits all the steps, even if their times were rounded"""
        steps = sorted(self.shortest)
        for samples in range(1, MOST_SAMPLES_A_STEP + 1):
            if steps[0] / samples < LEAST_UNITS_A_SAMPLE * self.divisor_ns:
                return self.divisor_ns
            if period_ns := _fit(steps, samples, self.divisor_ns):
                return period_ns
        return steps[0] / MOST_SAMPLES_A_STEP

    def _inferred(self, slowest_ns: int, unit_ns: int) -> Resolution:
        period_ns = max(min(self._period_ns(), slowest_ns), unit_ns)
        return Resolution(period_ns, INFERRED, min(self.divisor_ns, int(period_ns)))

    def resolution(self, stated_hz: float | None, unit_ns: int) -> Resolution:
        """unit_ns is the least step that the file's format has."""
        if stated_hz:
            return Resolution(max(1e9 / stated_hz, unit_ns), "from the file", unit_ns)
        # A scope saves each sample. The last digits of its times may be rounded away.
        if self.count > recorder.STEPS_KEPT and self.longest_ns < 2 * min(self.shortest):
            return Resolution(self.longest_ns, "the step between the rows")

        candidates = [self._inferred(SLOWEST_UNALIGNED_NS, unit_ns)] if self.shortest else []
        self.shortest |= set(self.outer_ns)
        self.divisor_ns = math.gcd(self.divisor_ns, *self.outer_ns)
        candidates.append(self._inferred(SLOWEST_INFERRED_NS, unit_ns))
        return max(candidates, key=lambda resolution: resolution.error_ns)

# SPDX-License-Identifier: GPL-2.0
"""What the simulated panel saw, read from a guest's console."""

import re
from dataclasses import dataclass, field

from common import host

SERIAL_PINS = ("csb", "scl", "sda")
NS_PER_MS = 1e6


@dataclass(frozen=True)
class Edge:
    ns: int
    pin: str
    level: bool


@dataclass(frozen=True)
class Wait:
    rule: str
    start_ns: int
    end_ns: int
    least_ns: int
    # A capture's samples may be too far apart to tell whether the wait is long enough.
    is_sure: bool = True

    @property
    def ms(self) -> float:
        return (self.end_ns - self.start_ns) / NS_PER_MS

    @property
    def least_ms(self) -> float:
        return self.least_ns / NS_PER_MS


@dataclass
class Trace:
    edges: list[Edge] = field(default_factory=list)
    words: list[tuple[int, int]] = field(default_factory=list)  # (ns, word)
    waits: list[Wait] = field(default_factory=list)
    broken: list[tuple[int, str]] = field(default_factory=list)  # (ns, rule)
    end_ns: int = 0

    @property
    def power_edges(self) -> list[Edge]:
        return [edge for edge in self.edges if edge.pin not in SERIAL_PINS]

    def times(self, pin: str, level: bool) -> list[int]:
        return [edge.ns for edge in self.edges if (edge.pin, edge.level) == (pin, level)]


def parse(console: str) -> Trace:
    """A pin that switches rails is named after them."""
    trace = Trace()
    rails: dict[str, list[str]] = {}
    for line in re.findall(r"@trace (.*)", console):
        match line.split():
            case ["rail", rail, pin]:
                rails.setdefault(pin, []).append(rail)
            case ["edge", ns, pin, level]:
                trace.edges.append(Edge(int(ns), "+".join(rails.get(pin, [pin])), level == "1"))
            case ["write", ns, word]:
                trace.words.append((int(ns), int(word, 16)))
            case ["wait", ns, rule, start_ns, least_ns]:
                trace.waits.append(Wait(rule, int(start_ns), int(ns), int(least_ns)))
            case ["broken", ns, rule]:
                trace.broken.append((int(ns), rule))
            case ["end", ns]:
                trace.end_ns = int(ns)
                return trace
            case _:
                raise host.Failure(f"the simulated panel's trace has: {line}")
    raise host.Failure("the simulated panel's trace is missing or cut short")

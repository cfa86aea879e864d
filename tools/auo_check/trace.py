# SPDX-License-Identifier: GPL-2.0
"""What happened at a panel's pins, from a capture or from the simulated panel."""

from dataclasses import dataclass, field

from auo_check.native.model import BUS_PINS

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
        return [edge for edge in self.edges if edge.pin not in BUS_PINS]

    def times(self, pin: str, level: bool) -> list[int]:
        return [edge.ns for edge in self.edges if (edge.pin, edge.level) == (pin, level)]

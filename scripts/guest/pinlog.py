# SPDX-License-Identifier: GPL-2.0
"""Reads what the simulated panel saw from a guest's console."""

import re

from auo_check.trace import Edge, Trace, Wait
from common import host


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

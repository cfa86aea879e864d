# SPDX-License-Identifier: GPL-2.0
"""A trace as a value change dump, for PulseView and sigrok-cli."""

from auo_check.trace import Trace

# PulseView holds a sample for each step: a second at 100 ns is ten million.
STEP_NS = 100
MARGIN_NS = 1_000_000


def render(trace: Trace) -> str:
    first_edges = {edge.pin: edge for edge in reversed(trace.edges)}
    pins = dict.fromkeys(edge.pin for edge in (*trace.power_edges, *trace.edges))
    codes = {pin: chr(ord("A") + index) for index, pin in enumerate(pins)}
    start_ns = trace.edges[0].ns - MARGIN_NS

    lines = [f"$timescale {STEP_NS} ns $end", "$scope module panel $end",
             *(f"$var wire 1 {code} {pin} $end" for pin, code in codes.items()),
             "$upscope $end", "$enddefinitions $end", "#0",
             *(f"{int(not first_edges[pin].level)}{code}" for pin, code in codes.items())]
    step = 0
    for edge in trace.edges:
        # Edges that share a step would lose their order.
        step = max(step + 1, (edge.ns - start_ns) // STEP_NS)
        lines += [f"#{step}", f"{int(edge.level)}{codes[edge.pin]}"]
    return "\n".join([*lines, f"#{step + MARGIN_NS // STEP_NS}", ""])

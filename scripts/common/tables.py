# SPDX-License-Identifier: GPL-2.0
"""Prints the figures of a benchmark, and the targets that they miss."""

from common import host


def table(columns: list[list[str]]) -> str:
    """In reStructuredText, as the manual has it."""
    widths = [max(map(len, cells)) for cells in columns]
    rule = " ".join("=" * width for width in widths)
    head, *body = (" ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
                   for row in zip(*columns))
    return "\n".join([rule, head, rule, *body, rule])


def report(columns: list[list[str]], missed: list[str]) -> bool:
    """Returns whether no target is missed."""
    host.say("\n".join([table(columns), *(missed or ["Every target is met."])]))
    return not missed

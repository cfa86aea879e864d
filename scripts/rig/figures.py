# SPDX-License-Identifier: GPL-2.0
"""Prints the figures of a benchmark, and the targets that they miss."""

from collections.abc import Sequence

from . import host


def table(columns: list[list[str]]) -> str:
    """In reStructuredText, as the manual has it."""
    widths = [max(map(len, cells)) for cells in columns]
    rule = " ".join("=" * width for width in widths)
    head, *body = (" ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
                   for row in zip(*columns))
    return "\n".join([rule, head, rule, *body, rule])


def report(columns: list[list[str]], missed: list[str], known: Sequence[str] = ()) -> bool:
    """Returns whether no target is missed, apart from the known ones that the manual explains."""
    met = "Every other target is met." if known else "Every target is met."
    host.say("\n".join([table(columns), *known, *(missed or [met])]))
    return not missed

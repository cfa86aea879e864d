# SPDX-License-Identifier: GPL-2.0
"""What a review has found, and how it is printed.

A finding is a mistake that we are sure of, and says what to change. A note depends on what the
tree does not show, such as an inverter on the board.
"""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass, field

from auo_check.devicetree.fdt import Node
from auo_check.native.model import Spec
from auo_check.panels import Panel
from auo_check.system import plain

COLUMNS = 100


def _add(texts: list[str], text: str) -> None:
    if text not in texts:
        texts.append(text)


@dataclass
class Review:
    node: Node
    panel: Panel
    spec: Spec
    findings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    checked: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    # The devices that the panel cannot do without, each with what it is to the panel
    needed: dict[Node, str] = field(default_factory=dict)

    def find(self, text: str) -> None:
        _add(self.findings, text)

    def note(self, text: str) -> None:
        _add(self.notes, text)

    def has_checked(self, text: str) -> None:
        _add(self.checked, text)

    def cannot_check(self, text: str) -> None:
        _add(self.unchecked, text)

    def expect_enabled(self, node: Node, role: str) -> None:
        if disabled := node.disabled_by:
            self.find(f'{disabled.path} is disabled, and the panel needs it as {role}. '
                      'Write status = "okay" there.')

    def need(self, device: Node, role: str) -> None:
        self.needed.setdefault(device, role)
        self.expect_enabled(device, role)


def listing(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def paragraphs(label: str, texts: Iterable[str]) -> list[str]:
    """A text may have strings from the user's tree, which must not reach a terminal as controls."""
    return [textwrap.fill(plain(text), COLUMNS, initial_indent=f"  {label}: ",
                          subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
            for text in texts]


def body(review: Review) -> list[str]:
    return [f"{review.panel.name.upper()} at {review.node.path}",
            *paragraphs("Note", review.notes), *paragraphs("Finding", review.findings)]


def scope(review: Review) -> list[str]:
    return [*paragraphs("Checked", ["; ".join(review.checked) + "."]),
            *paragraphs("Not checked", (f"{text}." for text in review.unchecked))]


def counted(count: int) -> str:
    return f"{count or 'no'} finding{'s' * (count > 1)}"

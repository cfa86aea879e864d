# SPDX-License-Identifier: GPL-2.0
"""Prints what happens in a capture as it is judged, and keeps its beginning for the diagram."""

from auo_check import diagram, trace, units
from auo_check.judge.verdict import Outcome
from auo_check.native.model import WORD_BITS, Action, Pin, Word
from auo_check.pins.bus import Transfer
from auo_check.pins.signals import Edge

MOST_DRAWN_EDGES = 100
MOST_DRAWN_WORDS = 1000
MOST_DIGITS_SHOWN = 16
SUFFIXES = {Action.RESET: " (reset)", Action.STANDBY: " (standby)"}


def _describe_transfer(transfer: Transfer, word: Word | None) -> str:
    if word:
        verb = "read" if word.action == Action.READ else "write"
        return (f"{verb} R{word.address}={word.value:03X} [{transfer.hexadecimal}]"
                + SUFFIXES.get(word.action, ""))
    digits = transfer.hexadecimal
    if len(digits) > MOST_DIGITS_SHOWN:
        digits = f"{digits[:MOST_DIGITS_SHOWN]}..."
    fate = ", which the panel discards" if transfer.count < WORD_BITS else ""
    if transfer.is_cut:
        fate = ", which the capture has cut off"
    return f"transfer of {transfer.count} bit{'s' * (transfer.count > 1)} [{digits}]{fate}"


class Timeline:
    def __init__(self, roles: dict[int, str], channels: dict[str, str]) -> None:
        """Takes each pin's role, and each role's channel."""
        self.names = {pin: "video" if pin == Pin.VIDEO else role for pin, role in roles.items()}
        self.labels = {pin: self.names[pin] if channels[role].lower() == self.names[pin]
                       else f"{self.names[pin]} ({channels[role]})" for pin, role in roles.items()}
        self.drawn = trace.Trace()
        self.is_cut = False

    def say(self, ns: int, what: str) -> None:
        print(f"{units.moment(ns):>19}  {what}")

    def _has_room(self) -> bool:
        self.is_cut |= (len(self.drawn.edges) >= MOST_DRAWN_EDGES
                        or len(self.drawn.words) >= MOST_DRAWN_WORDS)
        return not self.is_cut

    def describe_edge(self, pin: int, edge: Edge) -> str:
        return f"{self.names[pin]} {'on' if edge.level else 'off'}"

    def edge(self, pin: int, edge: Edge) -> None:
        self.say(edge.ns, self.describe_edge(pin, edge))
        if self._has_room():
            self.drawn.edges.append(trace.Edge(edge.ns, self.labels[pin], edge.level))

    def transfer(self, ns: int, transfer: Transfer, word: Word | None) -> str:
        """Returns its description. A read has the bits of the wire, not the model's answer."""
        description = _describe_transfer(transfer, word)
        self.say(ns, description)
        if word and self._has_room():
            self.drawn.words.append((ns, transfer.value))
        return description

    def broken(self, ns: int, rule: str) -> None:
        self.say(ns, f"BROKEN: {rule}")

    def wait(self, rule: str, start_ns: int, end_ns: int, least_ns: int, outcome: Outcome) -> None:
        if not self.is_cut and (self.drawn.edges or self.drawn.words):
            self.drawn.waits.append(trace.Wait(rule, start_ns, end_ns, least_ns,
                                               is_sure=outcome is not Outcome.NOT_JUDGED))

    def diagram(self, title: str) -> str:
        return diagram.render(self.drawn, title + " (only the beginning)" * self.is_cut, "probes")

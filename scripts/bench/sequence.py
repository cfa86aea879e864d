# SPDX-License-Identifier: GPL-2.0
"""Makes up a panel's pins from its figures, for the tests and the benchmark of auo-check."""

from dataclasses import dataclass

from auo_check.trace import Edge
from common import figures

US, MS = 1000, 1_000_000


@dataclass(frozen=True)
class Bus:
    """By default it runs at 500 kHz, in mode 0."""
    high_ns: int = 1000
    low_ns: int = 1000
    # From SCL's rise to SDA's next bit
    hold_ns: int = 1000
    # From CSB's fall to SCL's first rise, and from SCL's last rise to CSB's rise
    setup_ns: int = 1500
    release_ns: int = 1500
    gap_ns: int = 200 * US
    idles_high: bool = False


class Sequence:
    """Each piece of a correct sequence ends with its wait, which has spare_ns over its limit."""

    def __init__(self, panel: str, bus: Bus = Bus(), spare_ns: int = 50 * US) -> None:
        self.expected = figures.of(panel)
        self.bus = bus
        self.spare_ns = spare_ns
        self.initial = dict.fromkeys((*self.expected.supplies, "video", "backlight"), False)
        if self.expected.start:
            self.initial |= {"csb": True, "scl": bus.idles_high, "sda": False}
        self.edges: list[Edge] = []
        self.ns = 40 * MS

    def sleep(self, ns: float) -> None:
        self.ns += round(ns)

    def wait(self, rule: str) -> None:
        if rule in self.expected.waits:
            # The figures are rounded down to microseconds a frame.
            self.sleep(self.expected.waits[rule].least_ms * MS + 10 * US + self.spare_ns)

    def set(self, pin: str, level: bool, after_ns: int = 0) -> None:
        """This may repeat a pin's level."""
        self.initial.setdefault(pin, False)
        self.edges.append(Edge(self.ns + after_ns, pin, level))

    def transfer(self, value: int, bits: int = 16) -> None:
        bus = self.bus
        levels = [bool(value >> bit & 1) for bit in reversed(range(bits))]
        self.set("sda", levels[0], -bus.gap_ns // 2)
        self.set("csb", False)
        self.set("scl", False)
        self.sleep(bus.setup_ns)
        for level in levels[1:]:
            self.set("scl", True)
            self.set("scl", False, bus.high_ns)
            self.set("sda", level, bus.hold_ns)
            self.sleep(bus.high_ns + bus.low_ns)
        self.set("scl", True)
        self.set("scl", bus.idles_high, bus.high_ns)
        self.sleep(bus.release_ns)
        self.set("csb", True)

    def words(self, words: str) -> None:
        """The words are in hexadecimal. Only the bank select has a wait of its own."""
        for word in words.split():
            self.sleep(self.bus.gap_ns)
            self.transfer(int(word, 16))
            if word == "F000":
                self.wait("BANK_DELAY")

    def power(self, on: bool) -> None:
        for rail in self.expected.supplies if on else reversed(self.expected.supplies):
            self.set(rail, on)
            self.wait("SUPPLY_GAP")

    def ready(self) -> None:
        self.power(True)
        self.sleep(MS)
        self.set("video", True)
        self.wait("VIDEO_BEFORE_WORDS")

    def light(self) -> None:
        self.wait("BACKLIGHT_DELAY")
        self.wait("T3")
        self.set("backlight", True)
        self.sleep(30 * MS)

    def start(self) -> None:
        self.ready()
        self.words(self.expected.start)
        self.light()

    def standby(self) -> None:
        self.set("backlight", False)
        self.words(self.expected.standby)
        self.wait("STANDBY_DELAY")
        self.wait("T4")

    def stop(self) -> None:
        self.standby()
        self.set("video", False)
        self.wait("T5")
        self.sleep(MS)
        self.power(False)
        self.wait("T6")

    def cycle(self) -> None:
        self.start()
        self.stop()

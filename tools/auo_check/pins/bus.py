# SPDX-License-Identifier: GPL-2.0
"""The transfers on the serial bus, and whether the sample rate is enough to read them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from auo_check import units
from auo_check.captures.capture import MOST_NS
from auo_check.captures.sampling import Resolution
from auo_check.native.model import BUS_PINS, WORD_BITS, Pin, Spec
from auo_check.pins.needs import Need
from auo_check.pins.signals import Edge, Merge, Signal

# A longer transfer is counted on, and its value is cut.
MOST_BITS_KEPT = 8 * 1024 ** 2
# Chosen, for a panel that limits only the clock's period: no pulse is a smaller part of it.
SHORTEST_PULSE = 1 / 8


@dataclass
class Transfer:
    start_ns: int
    count: int = 0
    bits: bytearray = field(default_factory=bytearray)
    # Of SCL's low phases, and of its high ones
    shortest_phases_ns: list[int] = field(default_factory=lambda: [MOST_NS, MOST_NS])
    # It has begun before the capture, or goes on after it.
    is_cut: bool = False
    # SCL has risen in the same sample as an edge of SDA, or of CSB.
    shares_sda: bool = False
    shares_csb: bool = False

    @property
    def value(self) -> int:
        return int(self.bits, 2)

    @property
    def hexadecimal(self) -> str:
        return f"{self.value:0{(len(self.bits) + 3) // 4}X}" + "..." * (self.count > len(self.bits))


class Framer:
    """Samples SDA as SCL rises, which is SPI's mode 0 and mode 3."""

    def __init__(self, signals: dict[int, Signal], start_ns: int) -> None:
        self.sda = signals[Pin.SDA].initial
        self.transfer = None if signals[Pin.CSB].initial else Transfer(start_ns, is_cut=True)
        self.sda_ns: int | None = None
        self.scl: Edge | None = None

    def feed(self, pin: int, edge: Edge) -> Transfer | None:
        """Returns the transfer that this edge ends, if that has any bits."""
        transfer = self.transfer
        if pin == Pin.SDA:
            self.sda, self.sda_ns = edge.level, edge.ns
        elif pin == Pin.SCL and transfer:
            self._clock(transfer, edge)
        elif pin == Pin.CSB and not edge.level:
            self.transfer, self.scl = Transfer(edge.ns), None
        elif pin == Pin.CSB and transfer:
            self.transfer = None
            transfer.shares_csb |= bool(self.scl and self.scl.level and self.scl.ns == edge.ns)
            return transfer if transfer.count else None
        return None

    def _clock(self, transfer: Transfer, edge: Edge) -> None:
        if self.scl:
            phases, level = transfer.shortest_phases_ns, self.scl.level
            phases[level] = min(phases[level], edge.ns - self.scl.ns)
        self.scl = edge
        if edge.level:
            transfer.count += 1
            transfer.shares_sda |= edge.ns == self.sda_ns
            transfer.shares_csb |= edge.ns == transfer.start_ns
            if transfer.count <= MOST_BITS_KEPT:
                transfer.bits += b"1" if self.sda else b"0"


def transfers(signals: dict[int, Signal], start_ns: int) -> Iterator[Transfer]:
    """The capture may have cut off the first and the last one."""
    framer = Framer(signals, start_ns)
    for pin, edge in Merge({pin: signals[pin] for pin in BUS_PINS.values()}):
        if transfer := framer.feed(pin, edge):
            yield transfer
    if framer.transfer and framer.transfer.count:
        framer.transfer.is_cut = True
        yield framer.transfer


def doubts(signals: dict[int, Signal], start_ns: int, resolution: Resolution,
           spec: Spec) -> dict[Need, str]:
    """What the capture cannot tell of the bus, and why.

    A lost pulse changes a word, and the model's state from then on. So one doubtful
    transfer puts all the words in doubt. It only makes a measured time longer.
    """
    shortest_legal_ns = (spec.rules["clock-high"].ns if "clock-high" in spec.rules
                         else spec.rules["clock-period"].ns * SHORTEST_PULSE)
    sees_every_pulse = resolution.sample_ns < shortest_legal_ns
    sees_every_gap = resolution.sample_ns < spec.rules["cs-high"].ns
    cure = f"sample at over {units.frequency(1e9 / shortest_legal_ns)}"
    if resolution.is_inferred:
        cure += ", or give the real rate with --sample-rate"

    found: dict[Need, str] = {}
    has_word = False
    for transfer in transfers(signals, start_ns):
        place = f"in the transfer at {units.moment(transfer.start_ns)}"
        has_word |= transfer.count >= WORD_BITS
        is_long = transfer.count > WORD_BITS
        # A word may have lost its first or last pulse, however long the others are.
        is_almost_word = WORD_BITS // 2 < transfer.count < WORD_BITS and not transfer.is_cut
        is_blurred = not sees_every_pulse and transfer.count != WORD_BITS and (
            is_almost_word or min(transfer.shortest_phases_ns) <= resolution.error_ns)

        if is_long and transfer.shares_csb:
            return dict.fromkeys((Need.BUS, Need.WORDS),
                                 f"SCL and CSB change in one sample, {place}: sample faster")
        if is_blurred or is_long and not sees_every_gap:
            return dict.fromkeys((Need.BUS, Need.WORDS), f"pulses may be lost {place}: {cure}")
        if transfer.count >= WORD_BITS and transfer.shares_sda:
            found.setdefault(Need.WORDS, f"SDA changes in the sample in which SCL rises, {place}: "
                             + ("use SPI mode 0 or 3" if sees_every_pulse else cure))

    if not has_word and not sees_every_pulse:
        return dict.fromkeys((Need.BUS, Need.WORDS), f"whole words may be lost: {cure}")
    if not has_word:
        found[Need.A_WORD] = f"no transfer has {WORD_BITS} bits"
    return found

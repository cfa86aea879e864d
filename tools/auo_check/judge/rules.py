# SPDX-License-Identifier: GPL-2.0
"""What each rule of the model means, and what a capture must have to judge it.

The model gets a harmless level for a pin that was not probed: the supplies and the video are
on, and the backlight and HVDSL are low. So most rules can be broken without all their pins.
None can be kept without them.
"""

from dataclasses import dataclass

from auo_check.pins.needs import Need


@dataclass(frozen=True)
class Rule:
    meaning: str
    # What both verdicts need, and what only one of them needs as well
    needs: Need = Need.NOTHING
    to_keep: Need = Need.NOTHING
    to_break: Need = Need.NOTHING
    # The rule is about the order of these pins, so their edges must be in different samples.
    orders: Need = Need.NOTHING
    # A format for what the model has found and what it wants
    detail: str = ""
    # The datasheet gives the time, but our copy does not show between which edges.
    has_inferred_edges: bool = False
    # Why a time that is too short is only a remark
    excuse: str = ""


SUPPLIES, VIDEO, BACKLIGHT, WORDS = Need.SUPPLIES, Need.VIDEO, Need.BACKLIGHT, Need.WORDS
OUR_MARGIN = "That is only a margin of ours, and no rule of the panel"
BITS = "it has {found:03X}, and should have {wanted:03X}"
INFERRED_EDGES = ", between edges that are inferred"


def _order(meaning: str, pins: Need) -> Rule:
    return Rule(meaning, needs=pins & WORDS, to_keep=pins, orders=pins)


def _bus_time(meaning: str) -> Rule:
    return Rule(meaning, needs=Need.BUS, to_keep=WORDS | Need.A_WORD)


def _start_up(meaning: str, detail: str = "") -> Rule:
    return Rule(meaning, needs=WORDS | Need.REGISTERS, to_keep=SUPPLIES | BACKLIGHT, detail=detail)


def _before_reset(meaning: str) -> Rule:
    return Rule(meaning, needs=WORDS | Need.POWER_ON, to_keep=SUPPLIES)


RULES = {
    "supply-order": _order("the supplies come on in their order, and go off in reverse", SUPPLIES),
    "supply-gap": Rule("from one supply to the next", to_keep=SUPPLIES, excuse=OUR_MARGIN),
    "supply-while-lit": _order("no supply switches under the backlight", SUPPLIES | BACKLIGHT),
    "video-while-lit": _order("video neither starts nor stops under the backlight",
                              VIDEO | BACKLIGHT),
    "hvdsl-unpowered": _order("HVDSL is low while DVDD is off", SUPPLIES | Need.HVDSL),

    "frame-unpowered": _order("no transfer comes while a supply is off", SUPPLIES | WORDS),
    "long-frame": Rule("no transfer is longer than a word", needs=WORDS,
                       detail="it has {found} bits, and a word has {wanted}"),
    "clock-period": _bus_time("SCL's period"),
    "clock-high": _bus_time("SCL high"),
    "clock-low": _bus_time("SCL low"),
    "data-setup": _bus_time("from SDA's change to SCL's rise"),
    "data-hold": _bus_time("from SCL's rise to SDA's change"),
    "cs-setup": _bus_time("from CSB's fall to SCL's first rise"),
    "cs-hold": _bus_time("from SCL's last rise to CSB's rise"),
    "cs-high": _bus_time("CSB high between transfers"),

    "word-without-video": _order("only the standby word may come without video", VIDEO | WORDS),
    "video-before-words": Rule("from power and video to the first word", needs=WORDS,
                               to_keep=SUPPLIES | VIDEO),
    "unknown-address": Rule("each word is for a register that the panel has", needs=WORDS),
    "reserved-bits": Rule("reserved bits have their recommended values", needs=WORDS, detail=BITS),
    "cabc-unwired": Rule("CABC stays off unless the board has auo,cabc", needs=WORDS, detail=BITS),
    "gamma-undriven": Rule("only the gamma pins that the board drives are buffered", needs=WORDS,
                           detail=BITS),
    "vcom-high": Rule("a VCOMH that replaces the factory's is above AVDD", needs=WORDS,
                      detail="it is {found} uV, and AVDD is {wanted} uV"),
    "no-bank-select": _before_reset("the bank select comes before the reset"),
    "bank-delay": Rule("from the bank select to the next word", needs=WORDS),
    "no-discharge": _before_reset("the discharge word comes before each reset"),
    "discharge-while-lit": _order("no discharge word comes under the backlight", WORDS | BACKLIGHT),
    "reset-while-lit": _order("no reset comes under the backlight", WORDS | BACKLIGHT),
    "standby-while-lit": _order("no standby word comes under the backlight", WORDS | BACKLIGHT),

    "backlight-unpowered": _order("the backlight comes on only with power", SUPPLIES | BACKLIGHT),
    "backlight-without-video": _order("the backlight comes on only with video", VIDEO | BACKLIGHT),
    "backlight-asleep": Rule("the backlight does not come on in standby or in reset", needs=WORDS,
                             to_keep=SUPPLIES | BACKLIGHT | Need.REGISTERS),
    "no-reset": _start_up("a reset comes before the backlight"),
    "unprogrammed": _start_up("every register is written before the backlight",
                              "no word came for {registers}"),
    "delay-registers": Rule("the registers' delay to the first pixel is the mode's",
                            needs=WORDS | Need.REGISTERS | Need.MODE, to_keep=BACKLIGHT,
                            detail="they have {found} clocks or lines, and the mode has {wanted}"),
    "mode": Rule("the mode is one that the panel can use"),
    "backlight-delay": Rule("from the last start-up word to the backlight", needs=WORDS,
                            to_keep=BACKLIGHT, to_break=Need.REGISTERS),

    "no-standby": Rule("the standby word comes before the video or the power stops", needs=WORDS,
                       to_keep=SUPPLIES | VIDEO),
    "standby-delay": Rule("from the standby word until the video or the power stops", needs=WORDS,
                          to_keep=SUPPLIES | VIDEO),

    "t3": Rule("from power and video to the backlight", to_keep=SUPPLIES | VIDEO | BACKLIGHT,
               has_inferred_edges=True),
    "t4": Rule("from the backlight's end to the video's", to_keep=VIDEO | BACKLIGHT,
               has_inferred_edges=True),
    "t5": Rule("from the video's end to the power's", needs=VIDEO, to_keep=SUPPLIES,
               has_inferred_edges=True,
               excuse="Shipped scalers wait only 5 to 16 ms, so T5 may mean another time"),
    "t6": Rule("from power off to power on", to_keep=SUPPLIES, has_inferred_edges=True),
}

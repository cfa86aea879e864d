# SPDX-License-Identifier: GPL-2.0
"""What a capture can have or lack. Each rule needs some of it to be judged."""

import enum


class Need(enum.Flag):
    NOTHING = 0
    SUPPLIES = enum.auto()
    VIDEO = enum.auto()
    BACKLIGHT = enum.auto()
    HVDSL = enum.auto()
    # The times of the serial edges, and the bits that they carry
    BUS = enum.auto()
    WORDS = enum.auto()
    # At least one transfer is a word.
    A_WORD = enum.auto()
    # The capture has shown a supply off, so no word since power-on is missing.
    POWER_ON = enum.auto()
    # It has shown that or a reset, so the registers are known.
    REGISTERS = enum.auto()
    # No measured rate contradicts the mode.
    MODE = enum.auto()

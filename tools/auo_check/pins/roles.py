# SPDX-License-Identifier: GPL-2.0
"""Decides which channel of a file is which pin of the panel."""

import re
import shlex

from auo_check.native.model import BUS_PINS
from auo_check.system import Failure

RAILS = ("vcc", "avdd", "vgl", "vgh", "dvdd", "power")
BUS = tuple(BUS_PINS)
# If several of these run, the first is used: a pixel clock may run without the syncs.
VIDEO = ("video", "de", "vsync", "dclk")
ALL = (*RAILS, "enable", "backlight", "hvdsl", *BUS, *VIDEO)
# These names only lead to a suggestion. CLK, for one, may as well be the pixel clock.
USUAL_NAMES = {"csb": r"n?(cs|ss)[#nb]?", "scl": r"sck|s?clk|clock", "sda": r"mosi|sdi|din|data"}


def _fold(name: str) -> str:
    return re.sub(r"[\s_]", "", name).casefold()


def _own_names(channel: str) -> list[str]:
    """A VCD's channel may begin with its scopes. The demo joins rails of one switch with +."""
    return _fold(channel).rpartition(".")[2].split("+")


def listing(channels: list[str]) -> str:
    return ", ".join(map(shlex.quote, channels)) or "none"


def _find(role: str, name: str, channels: list[str]) -> int:
    """The channel of --pin ROLE=NAME. A name such as @3 is the third channel, whatever its name."""
    places = [f"@{number}" for number in range(1, len(channels) + 1)]
    for names, wanted in ((channels, name), (list(map(_fold, channels)), _fold(name)),
                          (places, name)):
        found = [index for index, each in enumerate(names) if each == wanted]
        if found:
            return _only(role, found, channels)
    raise Failure(f"--pin {role}={name}: the file has no such channel. It has: {listing(channels)}")


def _only(role: str, found: list[int], channels: list[str]) -> int:
    if len(found) > 1:
        choices = " or ".join(f"--pin {role}=@{index + 1} for {channels[index]}" for index in found)
        raise Failure(f"{len(found)} channels could be {role}: add {choices}")
    return found[0]


def match(channels: list[str], roles: list[str], pins: dict[str, str]) -> dict[str, int]:
    """The channel of each role that has one. A channel that --pin names has no other role."""
    named = {role: _find(role, name, channels) for role, name in pins.items()}
    matched = {}
    for role in roles:
        found = [index for index, channel in enumerate(channels)
                 if role in _own_names(channel) and index not in named.values()]
        if role in named:
            matched[role] = named[role]
        elif found:
            matched[role] = _only(role, found, channels)
    return matched


def foreign_rails(channels: list[str], own_roles: list[str], used: set[int]) -> list[str]:
    """The channels that have the name of another panel's rail"""
    return [channel for index, channel in enumerate(channels) if index not in used
            and any(name in RAILS and name not in own_roles for name in _own_names(channel))]


def options_for(roles: list[str], channels: list[str]) -> str:
    """The options that would give these roles a channel, with a guess where there is one"""
    def guess(role: str) -> str:
        names = [channel for channel in channels if role in USUAL_NAMES
                 and re.search(rf"(?i)(^|[\s_.])({USUAL_NAMES[role]})$", channel)]
        return shlex.quote(names[0]) if names else "CHANNEL"

    return " ".join(f"--pin {role}={guess(role)}" for role in roles)

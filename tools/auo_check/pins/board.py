# SPDX-License-Identifier: GPL-2.0
"""How the board is wired, and its mode: by default, or from its device tree."""

from dataclasses import dataclass, field

from auo_check.native.model import Mode, Spec

ALL_GAMMA_PINS = 0xffff


@dataclass
class Board:
    mode: Mode
    mode_name: str = "the default mode"
    # In power-on order, the roles that each switch has. A rail that is always on is in none.
    steps: list[tuple[str, ...]] = field(default_factory=list)
    gamma_pins: int = ALL_GAMMA_PINS
    cabc: bool = False
    avdd_microvolt: int = 0
    notes: list[str] = field(default_factory=list)


def grouped(switches: dict[str, object]) -> list[tuple[str, ...]]:
    """Makes one step of the roles that have the same switch. The enable pin's is the last."""
    steps = {switch: tuple(role for role in switches if switches[role] == switch)
             for switch in switches.values()}
    return sorted(steps.values(), key=lambda step: "enable" in step)


def follow_the_probes(board: Board, spec: Spec, channels: dict[str, int]) -> None:
    """Each probed rail is judged by its own probe, whatever the tree says of its switch."""
    switches: dict[str, object] = {}
    is_after_a_switch = False
    for rail in spec.rails:
        step = next((step for step in board.steps if rail in step), ())
        probed = [role for role in step if role in channels and role != "enable"]
        if rail in channels:
            switches[rail] = channels[rail]
        elif probed:
            # It goes with the probed rail before it, or else with the first after it.
            before = [role for role in probed if role in switches]
            switches[rail] = channels[before[-1] if before else probed[0]]
        elif step or is_after_a_switch:
            # A rail that is always on after one that is not, needs a probe to be judged.
            switches[rail] = step or rail
        is_after_a_switch |= bool(step)

    for step in (step for step in board.steps if "enable" in step):
        if not any(role in channels for role in step if role != "enable"):
            switches["enable"] = step
        elif "enable" in channels:
            board.notes.append("enable is not judged, because a rail that it switches is probed.")
    board.steps = grouped(switches)


def default(spec: Spec, channels: dict[str, int]) -> Board:
    """Each rail has a switch of its own, unless two are on one channel.

    Without a device tree, an enable pin can only be a converter's or a load switch's.
    """
    board = Board(spec.mode)
    switches: dict[str, object] = {rail: channels.get(rail, rail) for rail in spec.rails}
    behind_enable = list(spec.rails)[1:] or list(spec.rails)

    if "enable" in channels and any(rail in channels for rail in behind_enable):
        board.notes.append("enable is not judged, because a rail that it may switch is probed.")
    elif "enable" in channels:
        switches.update(dict.fromkeys((*behind_enable, "enable"), "enable"))
        board.notes.append(f"enable is taken to switch {', '.join(behind_enable)}. "
                           "Give --dtb if it does not.")
    board.steps = grouped(switches)
    return board

# SPDX-License-Identifier: GPL-2.0
"""Reads a board from its device tree, as kunit/board/auo-sim-board.c does in the guest."""

from auo_check import panels
from auo_check.devicetree import fdt, userfiles, wiring
from auo_check.native.model import TIMING_PROPERTIES, Mode, Spec
from auo_check.pins import board
from auo_check.system import Failure


def panel_node(name: str, wanted: str | None) -> tuple[fdt.Node, str]:
    root, _ = userfiles.whole_tree("--dtb", name, "apply it to the board's tree with fdtoverlay, "
                                                  "or give a copy of /proc/device-tree")
    chosen = wiring.panel_nodes(root, f"--dtb={name}", panels.PANELS.get(wanted or ""), "--panel")
    if len(chosen) > 1:
        raise Failure(f"--dtb={name} has the panels {', '.join(node.path for node, _ in chosen)}: "
                      "choose one with --panel, or disable the others in a copy of the tree")
    node, panel = chosen[0]
    return node, panel.name


def _switch_of(regulator: fdt.Node) -> object:
    """What switches a regulator: its GPIO, itself, or its nearest parent. None is always on."""
    seen = []
    while regulator not in seen and "regulator-always-on" not in regulator.properties:
        seen.append(regulator)
        if not regulator.is_compatible("regulator-fixed"):
            return regulator
        if gpio := wiring.gpio(regulator, "gpio"):
            return gpio.line
        if "vin-supply" not in regulator.properties:
            break
        regulator = wiring.provider(regulator, "vin-supply")
    return None


def _steps_of(node: fdt.Node, spec: Spec) -> list[tuple[str, ...]]:
    enable = wiring.gpio(node, "enable-gpio")
    switches: dict[str, object] = {}
    switch: object = None
    for rail in spec.rails:
        # A rail that is not named comes from a converter: on the enable pin, or the rail before.
        if f"{rail}-supply" in node.properties:
            switch = _switch_of(wiring.provider(node, f"{rail}-supply"))
        elif enable:
            switch = enable.line
        if switch:
            switches[rail] = switch
    if enable:
        switches["enable"] = enable.line
    return board.grouped(switches)


def _mode_in(timing: fdt.Node | None) -> Mode | None:
    """Each value is one cell, or a least, a typical and a most one."""
    cells = [timing.cells(name) if timing else [] for name in TIMING_PROPERTIES]
    if any(len(each) not in (1, 3) for each in cells):
        return None
    mode = Mode(*(each[len(each) // 2] for each in cells))
    return mode if mode.clock_hz and mode.frame_ns else None


def _read_mode(result: board.Board, node: fdt.Node, spec: Spec) -> None:
    mode = _mode_in(wiring.timing_node(node))
    if timing := node.child("panel-timing"):
        if not mode:
            raise Failure(f"{timing.path} is incomplete: it needs a value for each of "
                          + ", ".join(TIMING_PROPERTIES))
        result.mode, result.mode_name = mode, "its panel-timing"
    elif timings := node.child("display-timings"):
        if mode and spec.is_usable(mode):
            result.mode, result.mode_name = mode, "its display-timings"
        else:
            result.notes.append(f"{timings.path} is not usable, so the driver takes the default.")


def read(node: fdt.Node, spec: Spec) -> board.Board:
    result = board.Board(spec.mode, steps=_steps_of(node, spec), cabc="auo,cabc" in node.properties)
    _read_mode(result, node, spec)
    if pins := node.cells("auo,gamma-references"):
        result.gamma_pins = sum({1 << pin for pin in pins if pin < 16})
    if avdd := node.target("avdd-supply"):
        result.avdd_microvolt = avdd.cell("regulator-min-microvolt") or 0
    return result

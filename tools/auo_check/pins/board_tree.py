# SPDX-License-Identifier: GPL-2.0
"""Reads a board from its device tree, as kunit/board/auo-sim-board.c does in the guest."""

from auo_check import panels
from auo_check.devicetree import fdt, regulators, userfiles, wiring
from auo_check.native.model import TIMING_PROPERTIES, Spec
from auo_check.pins import board
from auo_check.system import Failure


def panel_nodes(name: str, wanted: str | None) -> list[tuple[fdt.Node, panels.Panel]]:
    root, _ = userfiles.whole_tree("--dtb", name, "apply it to the board's tree with fdtoverlay, "
                                                  "or give a copy of /proc/device-tree")
    return wiring.panel_nodes(root, f"--dtb={name}", panels.PANELS.get(wanted or ""), "--panel")


def panel_node(name: str, wanted: str | None) -> tuple[fdt.Node, str]:
    chosen = panel_nodes(name, wanted)
    if len(chosen) > 1:
        raise Failure(f"--dtb={name} has the panels {', '.join(node.path for node, _ in chosen)}: "
                      "choose one with --panel, or disable the others in a copy of the tree")
    node, panel = chosen[0]
    return node, panel.name


def _switch_of(regulator: fdt.Node) -> object:
    """What switches a regulator: a GPIO, or a regulator. None is always on."""
    gate = regulators.gate(regulator)
    if not gate or regulators.held_on_by(gate):
        return None
    return regulators.enable_gpio(gate) or gate


def _steps_of(node: fdt.Node, spec: Spec) -> list[tuple[str, ...]]:
    enable = wiring.gpio(node, "enable-gpio")
    switches: dict[str, object] = {}
    switch: object = None
    for rail in spec.rails:
        # A rail that is not named comes from a converter: on the enable pin, or the rail before.
        if f"{rail}-supply" in node.properties:
            switch = _switch_of(wiring.provider(node, f"{rail}-supply"))
        elif enable:
            switch = enable
        if switch:
            switches[rail] = switch
    if enable:
        switches["enable"] = enable
    return board.grouped(switches)


def _read_mode(result: board.Board, node: fdt.Node, spec: Spec) -> None:
    mode = wiring.mode_in(wiring.timing_node(node))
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

# SPDX-License-Identifier: GPL-2.0
"""Checks that no signal is above the logic supply, where the tree shows a pin's voltage."""

from auo_check import units
from auo_check.devicetree import regulators
from auo_check.devicetree.claims import Pad
from auo_check.devicetree.fdt import Node
from auo_check.review import supplies
from auo_check.review.findings import Review

# Chosen for all panels, from the absolute maximum of the 60-pin panels' inputs
MOST_ABOVE_SUPPLY_MV = 300
USUAL_SIGNAL_MV = 3300
EXPANDER_SUPPLIES = ("vcc-supply", "vddio-supply", "vdd-supply")


def _supply_of(pad: Pad, is_video: bool) -> Node | None:
    controller = pad.controller
    if controller.is_compatible("allwinner,*"):
        return controller.target(f"vcc-{pad.name[:2].lower()}-supply")
    if controller.is_compatible("rockchip,*"):
        return next((node.target("lcdc-supply") for node in controller.root.enabled_nodes()
                     if is_video and "lcdc-supply" in node.properties), None)
    return next(filter(None, map(controller.target, EXPANDER_SUPPLIES)), None)


def check(review: Review, signals: dict[Pad, bool]) -> None:
    """The signals are the pins that reach the panel, and whether each carries video."""
    logic = review.spec.logic_rail
    regulator = review.node.target(f"{logic}-supply")
    logic_mv = regulators.millivolts(regulator) if regulator else None
    if not review.panel.has_spi or not logic_mv:
        return

    most_mv = logic_mv[1] + MOST_ABOVE_SUPPLY_MV
    sources = {_supply_of(pad, is_video): pad for pad, is_video in reversed(signals.items())}
    voltages = {source: regulators.millivolts(source) if source else None for source in sources}
    for source, found in voltages.items():
        if source and found and found[0] > most_mv:
            review.find(f"{sources[source].name} and the pins beside it run at "
                        f"{supplies.volts(*found)}, from {source.path}. That is above "
                        f"{logic}-supply, {supplies.volts(*logic_mv)}, and harms the panel unless "
                        f"the board shifts the level. Feed {logic.upper()} from the same voltage.")

    if voltages and all(voltages.values()):
        review.has_checked(f"that no signal is above {logic.upper()}")
        return
    review.cannot_check("the voltage of the signals, which the tree does not give")
    if most_mv < USUAL_SIGNAL_MV and logic_mv[1] >= review.spec.rails[logic].millivolts.min:
        review.note(f"{logic.upper()} is only {units.volts(logic_mv[1])}, and no signal may be "
                    "higher. Most SoCs' pins have 3.3 V, and then need a level shifter.")

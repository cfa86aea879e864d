# SPDX-License-Identifier: GPL-2.0
"""Checks the mode and the colours, against the panel's limits and those of each controller."""

from auo_check import units
from auo_check.devicetree import wiring
from auo_check.native.model import TIMING_PROPERTIES, Mode
from auo_check.review import controllers, quirks
from auo_check.review.controllers import Controller
from auo_check.review.findings import Review
from auo_check.review.links import Stage

BUS_WIDTHS = (16, 18, 24)
# The MEDIA_BUS_FMT_BGR* of a parallel bus
BGR_FORMATS = (0x1013, 0x1023, 0x1024)


def _why_unusable(review: Review, mode: Mode | None) -> str | None:
    own, clock_hz = review.spec.mode, review.spec.clock_hz
    if not mode:
        return f"it needs a value for each of {', '.join(TIMING_PROPERTIES)}"
    if review.spec.is_usable(mode):
        return None
    if (mode.hactive, mode.vactive) != (own.hactive, own.vactive):
        return f"it has {mode.hactive}x{mode.vactive}, and the panel {own.hactive}x{own.vactive}"
    if not clock_hz.min <= mode.clock_hz <= clock_hz.max:
        return f"clock-frequency {mode.clock_hz} is outside {clock_hz.min}..{clock_hz.max}"
    return (f"a line of {mode.line_clocks} clocks at {units.frequency(1e9 / mode.frame_ns)} is "
            "outside the panel's limits for a line, a frame or the refresh rate")


def _mode_of(review: Review) -> Mode | None:
    """The mode that the driver chooses, if it takes the panel"""
    timing = wiring.timing_node(review.node)
    if not timing:
        return review.spec.mode

    mode = wiring.mode_in(timing)
    why = _why_unusable(review, mode)
    review.has_checked("the mode against the panel's limits")
    if why and review.node.child("panel-timing"):
        review.find(f"The driver refuses {timing.path}: {why}. Correct it, or remove the node to "
                    "get the default mode.")
        return None
    if why:
        review.note(f"The driver takes the default mode, and not {timing.path}: {why}.")
        return review.spec.mode
    if mode and not review.spec.is_allowed(mode):
        review.note(f"The blanking in {timing.path} is outside the datasheet's limits, so the "
                    "board must send DE.")
    return mode


def _check_clock_edge(review: Review, path: list[Stage]) -> None:
    timing = wiring.timing_node(review.node)
    has_no_choice = any(stage.controller and quirks.rising_edge_only in stage.controller.checks
                        for stage in path)
    if (timing and timing.cell("pixelclk-active") == 1 and review.panel.has_spi
            and not review.panel.picks_clock_edge):
        cure = "" if has_no_choice else " If it has none, write pixelclk-active = <0>."
        review.note("With pixelclk-active = <1> the controller drives the pixels on the rising "
                    "edge, on which the panel samples them. The board needs an inverter in DCLK."
                    + cure)


def _check_colours(review: Review, path: list[Stage]) -> None:
    node = review.node
    width = wiring.stated_bus_width(node)
    if review.panel.has_spi and width not in (None, *BUS_WIDTHS):
        review.find(f"bus-width is {width}, and the driver refuses it. Write 16, 18 or 24.")

    names = node.strings("bus-format") + node.strings("data-mapping")
    if node.cell("bus-format") in BGR_FORMATS or any(name.startswith("bgr") for name in names):
        cure = next((stage.controller.swaps_red_and_blue for stage in path
                     if stage.controller and stage.controller.swaps_red_and_blue),
                    "Cross the wires back on the adapter, or have your programs draw with red and "
                    "blue exchanged.")
        review.find("The node asks for red and blue to be crossed. The driver cannot pass that on, "
                    f"so they stay crossed. Remove the property. {cure}")


def _check_blocks(review: Review, controller: Controller) -> None:
    """Some drivers need blocks that are not in the graph."""
    for compatible in controller.blocks:
        blocks = [node for node in review.node.root.walk() if node.is_compatible(compatible)]
        if blocks and all(block.disabled_by for block in blocks):
            review.expect_enabled(blocks[0], f"a part of the {controller.name}'s display driver")


def _check_stage(review: Review, stage: Stage, controller: Controller, mode: Mode) -> None:
    values = dict(zip(TIMING_PROPERTIES, mode))
    values["hsync-len + hback-porch"] = mode.hsync + mode.hback
    subject = f"{controller.name} ({stage.node.path})"
    for name, (least, most) in controller.limits.items():
        if not least <= values[name] <= most:
            review.find(f"{subject} {controller.beyond_limits}: {name} is {values[name]}, and must "
                        f"be {controllers.describe_limit(least, most)}. "
                        "Change it in a panel-timing.")

    if not controller.outputs:
        review.cannot_check(f"whether {subject} has its output on that port")
    elif wiring.port_number(stage.output) not in controller.outputs:
        review.find(f"{subject} does not look at {stage.output.path}. Move that endpoint to "
                    f"{controllers.describe_outputs(controller)}.")

    setup = quirks.Setup(review.panel, review.node, stage.node, stage.output, mode)
    for text in filter(None, (quirk(setup) for quirk in controller.checks)):
        review.find(f"{subject} {text}")
    for text in filter(None, (quirk(setup) for quirk in controller.remarks)):
        review.note(f"{subject} {text}")
    if controller.note:
        review.note(f"{controller.name}: {controller.note}")
    review.has_checked(f"the mode and the settings of {subject}")


def check(review: Review, path: list[Stage]) -> None:
    mode = _mode_of(review)
    _check_clock_edge(review, path)
    _check_colours(review, path)
    for stage in path:
        if not stage.controller:
            review.cannot_check(f"what {stage.node.path} ({' '.join(stage.node.compatibles)}) does "
                                "to the mode. The table of controllers does not have it")
            continue
        _check_blocks(review, stage.controller)
        if mode:
            _check_stage(review, stage, stage.controller, mode)
        else:
            review.cannot_check("the display controller, because the panel has no mode")
    review.cannot_check("the exact pixel clock, which most controllers round")

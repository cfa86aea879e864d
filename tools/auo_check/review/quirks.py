# SPDX-License-Identifier: GPL-2.0
"""What single display controllers do to a panel, beyond their limits on a timing.

A quirk returns what is wrong and what to change, or None. Its docstring goes into the manual.
"""

from collections.abc import Callable
from dataclasses import dataclass

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.native.model import Mode
from auo_check.panels import Panel

IMX_PIXEL_FORMATS = {"rgb24": 24, "bgr666": 18, "lvds666": 18, "rgb565": 16}
RCAR_CMM_LEAST_HSTART = 45


@dataclass(frozen=True)
class Setup:
    panel: Panel
    panel_node: Node
    controller_node: Node
    # The controller's endpoint towards the panel
    output: Node
    mode: Mode


Quirk = Callable[[Setup], str | None]


def own_bus_width(controller: Node, output: Node) -> int | None:
    """The number of data lines that a controller's own node gives, which wins over the panel's"""
    if controller.is_compatible("fsl,imx-parallel-display"):
        return IMX_PIXEL_FORMATS.get("".join(controller.strings("interface-pix-fmt")))
    if controller.is_compatible("*lcdc") and controller.is_compatible("atmel,*", "microchip,*"):
        return output.cell("bus-width")
    return output.cell("data-lines") if controller.is_compatible("ti,*-dss") else None


def same_bus_width(setup: Setup) -> str | None:
    """Its own number of data lines must agree with the panel's ``bus-width``. That is
    ``bus-width`` in Atmel's endpoint, ``data-lines`` in TI's, and i.MX's ``interface-pix-fmt``."""
    own = own_bus_width(setup.controller_node, setup.output)
    stated = wiring.stated_bus_width(setup.panel_node)
    if not own or not stated or own == stated:
        return None
    return (f"has {own} data lines by its own setting, and ignores the panel's bus-width of "
            f"{stated}. Make both agree with the wiring.")


def atmel_port_in_child(setup: Setup) -> str | None:
    """The port is in its child ``hlcdc-display-controller``."""
    if wiring.owner(setup.output).is_compatible("atmel,hlcdc-display-controller"):
        return None
    return f"does not look at {setup.output.path}. Move the port into hlcdc-display-controller."


def needs_an_encoder(setup: Setup) -> str | None:
    """A ``fsl,imx-parallel-display`` or the LDB must stand between it and the panel."""
    if not any(end.target("remote-endpoint") is setup.output
               for end in wiring.endpoints(setup.panel_node)):
        return None
    return "takes no panel itself. Link both to a fsl,imx-parallel-display node, or to the LDB."


def rising_edge_only(setup: Setup) -> str | None:
    """It drives the pixels only on the rising edge, so ``pixelclk-active`` must be 1."""
    timing = wiring.timing_node(setup.panel_node)
    if timing and timing.cell("pixelclk-active") == 1:
        return None
    inverter = "" if setup.panel.picks_clock_edge else ", and invert DCLK on the adapter"
    return ("drives the pixels on the rising edge, on which the panel samples them. "
            f"Write pixelclk-active = <1> in a panel-timing{inverter}.")


def rcar_colour_management(setup: Setup) -> str | None:
    """With ``renesas,cmms``, ``hsync-len`` + ``hback-porch`` must be at least 45."""
    hstart = setup.mode.hsync + setup.mode.hback
    if "renesas,cmms" not in setup.controller_node.properties or hstart >= RCAR_CMM_LEAST_HSTART:
        return None
    return (f"drops the mode: with renesas,cmms, hsync-len + hback-porch {hstart} is below "
            f"{RCAR_CMM_LEAST_HSTART}. Raise hback-porch in a panel-timing.")


def no_panel_on_port_0(setup: Setup) -> str | None:
    """Port 0 takes no panel. Linux 6.12 has no driver for the LVDS transmitters behind it."""
    is_direct = setup.controller_node in setup.output.lineage[2:4]
    if not is_direct or wiring.port_number(setup.output):
        return None
    cure = ("Link it to port@1." if setup.panel.has_spi else
            "Use a kernel that has the oldi-transmitters nodes, such as 7.3, and link it to those.")
    return f"takes no panel on port@0, and its probe fails. {cure}"


def panel_on_endpoint_0(setup: Setup) -> str | None:
    """It looks for a panel only on endpoint 0 of its output."""
    if not setup.output.cell("reg"):
        return None
    return f"looks for a panel only on endpoint 0. Write reg = <0> in {setup.output.path}."


def never_prepares(setup: Setup) -> str:
    """It never calls the panel's ``prepare()``."""
    return ("never calls the panel's prepare(), so the panel gets no power. Change its driver to "
            "call drm_panel_prepare() and drm_panel_unprepare().")

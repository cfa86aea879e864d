# SPDX-License-Identifier: GPL-2.0
"""What single display controllers do to a panel, beyond their limits on a timing.

A quirk returns what is wrong and what to change, or None. Its docstring goes into the manual.
"""

from collections.abc import Callable
from dataclasses import dataclass

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.native.model import Spec
from auo_check.panels import Panel

PI4_CRYSTAL_HZ = 54_000_000
# The divider is below 16, and the slowest PLL that can feed it runs at 750 MHz.
PI4_SLOWEST_FROM_PLL_HZ = 750_000_000 // 16
RCAR_CMM_LEAST_HSTART = 45


@dataclass(frozen=True)
class Setup:
    panel: Panel
    panel_node: Node
    controller_node: Node
    # The mode that the driver has chosen, by the names that panel-timing has
    mode: dict[str, int]


Quirk = Callable[[Setup], str | None]


def pi4_clock(setup: Setup) -> str | None:
    """A clock below 46.9 MHz comes from 54 MHz, and its shortest period must suit the panel."""
    clock_hz, most_hz = setup.mode["clock-frequency"], Spec(setup.panel.name).clock_hz.max
    if clock_hz >= PI4_SLOWEST_FROM_PLL_HZ:
        return None

    # A fractional divider alternates between the whole numbers on its two sides.
    divider = PI4_CRYSTAL_HZ // clock_hz
    if PI4_CRYSTAL_HZ <= most_hz * divider:
        return None
    return (f"makes {clock_hz / 1e6:g} MHz from its 54 MHz crystal, so some periods last only "
            f"{1e9 * divider / PI4_CRYSTAL_HZ:.1f} ns. The panel needs {1e9 / most_hz:.1f} ns. "
            f"Write clock-frequency = <{PI4_CRYSTAL_HZ // (divider + 1)}> in a panel-timing.")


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
    hstart = setup.mode["hsync-len + hback-porch"]
    if "renesas,cmms" not in setup.controller_node.properties or hstart >= RCAR_CMM_LEAST_HSTART:
        return None
    return (f"drops the mode: with renesas,cmms, hsync-len + hback-porch {hstart} is below "
            f"{RCAR_CMM_LEAST_HSTART}. Raise hback-porch in a panel-timing.")


def rockchip_data_mapping(setup: Setup) -> str | None:
    """The M215HW03's node must have ``data-mapping``."""
    if setup.panel.has_spi or "data-mapping" in setup.panel_node.properties:
        return None
    return ("sends 18 bits, because the panel's node has no data-mapping. "
            'Write data-mapping = "vesa-24" there.')


def rockchip_two_links(setup: Setup) -> str | None:
    """For the M215HW03, ``rockchip,output`` must be ``duallvds``."""
    if setup.panel.has_spi or setup.controller_node.strings("rockchip,output") == ["duallvds"]:
        return None
    return 'sends one link, and the panel needs two. Write rockchip,output = "duallvds" there.'


def imx6_two_links(setup: Setup) -> str | None:
    """For the M215HW03, the encoder must have ``fsl,dual-channel``."""
    if setup.panel.has_spi or "fsl,dual-channel" in setup.controller_node.properties:
        return None
    return "sends one link, and the panel needs two. Write fsl,dual-channel there."


def one_link_only(setup: Setup) -> str | None:
    """Its driver cannot send the two links of the M215HW03."""
    if setup.panel.has_spi:
        return None
    return "cannot send two links. Connect the panel through an external dual-link encoder."


def link_runs_without_power(setup: Setup) -> str | None:
    """It stops the links only after VDD is off, which breaks the M215HW03's T5."""
    if setup.panel.has_spi:
        return None
    return ("stops the links only after VDD is off, so each power-off breaks T5. "
            "Change its driver to call drm_panel_unprepare() after it stops them.")

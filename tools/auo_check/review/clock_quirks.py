# SPDX-License-Identifier: GPL-2.0
"""The pixel clocks that a controller cannot make. See quirks.py for the form of a quirk."""

from auo_check import units
from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.native.model import Spec
from auo_check.review.quirks import Setup

PI4_CRYSTAL_HZ = 54_000_000
# The divider is below 16, and the slowest PLL that can feed it runs at 750 MHz.
PI4_SLOWEST_FROM_PLL_HZ = 750_000_000 // 16
LVDS_BITS_A_CLOCK = 7
# The numbers of clocks, from the kernel's include/dt-bindings/clock/
IMX8MP_VIDEO_PLL1 = 20
IMX6_LDB_DI0_SEL = 33
IMX6_PLL3_USB_OTG = 172
# With two links, the LDB divides the 480 MHz of PLL3 by 3.5.
IMX6_FROM_PLL3_HZ = 480_000_000 * 2 // LVDS_BITS_A_CLOCK
# Chosen: a clock this close counts as the one that was asked for.
TOLERANCE = 0.005


def _assignments(root: Node, provider: str, number: int) -> list[tuple[Node, int]]:
    """Each node that has a clock in assigned-clocks, with its place in that list"""
    return [(node, index) for node in root.enabled_nodes() for index, entry
            in enumerate(wiring.readable_specifiers(node, "assigned-clocks", "clock"))
            if entry and entry[0].is_compatible(provider) and entry[1] == [number]]


def pi4(setup: Setup) -> str | None:
    """A clock below 46.9 MHz comes from 54 MHz, and its shortest period must suit the panel."""
    clock_hz, most_hz = setup.mode.clock_hz, Spec(setup.panel.name).clock_hz.max
    if clock_hz >= PI4_SLOWEST_FROM_PLL_HZ:
        return None

    # A fractional divider alternates between the whole numbers on its two sides.
    divider = PI4_CRYSTAL_HZ // clock_hz
    if PI4_CRYSTAL_HZ <= most_hz * divider:
        return None
    return (f"makes {clock_hz / 1e6:g} MHz from its 54 MHz crystal, so some periods last only "
            f"{1e9 * divider / PI4_CRYSTAL_HZ:.1f} ns. The panel needs {1e9 / most_hz:.1f} ns. "
            f"Write clock-frequency = <{PI4_CRYSTAL_HZ // (divider + 1)}> in a panel-timing.")


def imx8mp_video_pll(setup: Setup) -> str | None:
    """The video PLL must run at seven times the pixel clock, or at a multiple of that."""
    rates = {node: rate for node, index
             in _assignments(setup.panel_node.root, "fsl,imx8mp-ccm", IMX8MP_VIDEO_PLL1)
             for rate in node.cells("assigned-clock-rates")[index:index + 1] if rate}
    if not rates:
        return None
    # The encoder probes after the block that it is in, so its own setting is the last.
    node = setup.controller_node if setup.controller_node in rates else list(rates)[-1]
    wanted_hz = LVDS_BITS_A_CLOCK * setup.mode.clock_hz
    divider = max(round(rates[node] / wanted_hz), 1)
    if abs(rates[node] / divider / wanted_hz - 1) < TOLERANCE:
        return None
    return (f"cannot make {units.frequency(setup.mode.clock_hz)}: {node.path} sets the video PLL "
            f"to {rates[node] / 1e6:g} MHz, and it must be seven times the pixel clock. Write "
            f"{wanted_hz} for it in assigned-clock-rates there, or change clock-frequency.")


def imx6_pll3(setup: Setup) -> str | None:
    """From PLL3, it can make only 137 MHz on two links."""
    if setup.panel.has_spi or abs(setup.mode.clock_hz / IMX6_FROM_PLL3_HZ - 1) < TOLERANCE:
        return None
    for node, index in _assignments(setup.panel_node.root, "fsl,imx6q-ccm", IMX6_LDB_DI0_SEL):
        parents = wiring.readable_specifiers(node, "assigned-clock-parents", "clock")
        if any(parent and parent[1] == [IMX6_PLL3_USB_OTG] for parent in parents[index:index + 1]):
            return (f"can make only 137 MHz, and not {units.frequency(setup.mode.clock_hz)}, "
                    f"because {node.path} feeds it from PLL3. Write IMX6QDL_CLK_PLL5_VIDEO_DIV in "
                    f"assigned-clock-parents there, or clock-frequency = <{IMX6_FROM_PLL3_HZ}> in "
                    "a panel-timing.")
    return None


def tilcdc_own_limit(setup: Setup) -> str | None:
    """It drops a mode above its node's ``max-pixelclock``."""
    most_khz = setup.controller_node.cell("max-pixelclock")
    if most_khz is None or setup.mode.clock_hz // 1000 <= most_khz:
        return None
    return (f"drops the mode: its max-pixelclock is {most_khz} kHz, and the mode has "
            f"{setup.mode.clock_hz // 1000} kHz. Raise or remove that property.")

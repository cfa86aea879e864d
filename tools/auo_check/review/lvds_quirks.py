# SPDX-License-Identifier: GPL-2.0
"""The quirks of LVDS encoders. See quirks.py for their form."""

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.review.quirks import Setup

# By the panel's data-mapping: the LDB's fsl,data-mapping and fsl,data-width
LDB_FORMATS = {"vesa-24": ("spwg", 24), "jeida-24": ("jeida", 24), "jeida-18": ("spwg", 18)}
CROSSED = ("sends the odd pixels on its first link, but that is linked to the panel's port@1. "
           "Cross the two links back, in the tree and on the board.")


def _channel(setup: Setup) -> Node:
    """The lvds-channel that the panel is linked to"""
    return next((node for node in setup.output.lineage if node.parent is setup.controller_node),
                setup.controller_node)


def imx6_own_format(setup: Setup) -> str | None:
    """A channel's ``fsl,data-mapping`` and ``fsl,data-width`` override the panel's format."""
    channel = _channel(setup)
    own = "".join(channel.strings("fsl,data-mapping")).lower(), channel.cell("fsl,data-width")
    mapping = "".join(setup.panel_node.strings("data-mapping")) or "vesa-24"
    if setup.panel.has_spi or not own[0] or own == LDB_FORMATS.get(mapping):
        return None
    return (f'sends "{own[0]}" with {own[1] or 0} bits, and the panel takes {mapping}. Remove '
            f"fsl,data-mapping and fsl,data-width from {channel.name}.")


def imx6_first_channel(setup: Setup) -> str | None:
    """The panel's ``port@0`` must be linked to channel 0. Its ``port@1`` needs no link."""
    return CROSSED if not setup.panel.has_spi and _channel(setup).cell("reg") else None


def imx6_second_channel(setup: Setup) -> str | None:
    """With ``fsl,dual-channel``, channel 1 stays disabled."""
    ldb = setup.controller_node
    if "fsl,dual-channel" not in ldb.properties or not any(
            channel.cell("reg") == 1 and not channel.disabled_by for channel in ldb.children):
        return None
    return "ignores lvds-channel@1 with fsl,dual-channel, and warns of it. Disable that channel."


def imx8mp_link_order(setup: Setup) -> str | None:
    """The panel's ``port@0`` must be linked to its ``port@1``, because it cannot swap the links."""
    endpoints = wiring.endpoints(setup.panel_node)
    if setup.panel.has_spi or len(endpoints) < 2:
        return None
    if not all(any(name.startswith("dual-lvds-") for name in endpoint.lineage[1].properties)
               for endpoint in endpoints):
        return ("fails to probe, because it cannot tell the two links apart. Write "
                "dual-lvds-odd-pixels in the panel's port@0, and dual-lvds-even-pixels in port@1.")
    return CROSSED if wiring.port_number(setup.output) == 2 else None


def rockchip_data_mapping(setup: Setup) -> str | None:
    """The M215HW03's node must have ``data-mapping``."""
    if setup.panel.has_spi or "data-mapping" in setup.panel_node.properties:
        return None
    return ("sends 18 bits, because the panel's node has no data-mapping. "
            'Write data-mapping = "vesa-24" there.')


def rockchip_output(setup: Setup) -> str | None:
    """``rockchip,output`` must be ``duallvds`` for the M215HW03, and ``rgb`` for the others."""
    output = setup.controller_node.strings("rockchip,output")
    if setup.panel.has_spi and output not in ([], ["rgb"]):
        return 'sends LVDS, and the panel takes RGB. Write rockchip,output = "rgb" there.'
    if not setup.panel.has_spi and output != ["duallvds"]:
        return 'sends one link, and the panel needs two. Write rockchip,output = "duallvds" there.'
    return None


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
    """Its links run while VDD is off, which breaks the M215HW03's T5."""
    if setup.panel.has_spi:
        return None
    return ("stops the links only after VDD is off, so each power-off breaks T5. "
            "Change its driver to call drm_panel_unprepare() after it stops them.")


def link_starts_without_power(setup: Setup) -> str | None:
    """They also start before ``prepare()``, and so run during T6."""
    if setup.panel.has_spi:
        return None
    return ("starts the links before the panel has power, and drives it all through T6. "
            "Change its driver to call drm_panel_prepare() before it starts them.")

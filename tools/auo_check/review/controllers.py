# SPDX-License-Identifier: GPL-2.0
"""The table of display controllers, for the review and for the manual.

The figures are from each driver's source. After a change here, run make docs.
"""

from dataclasses import dataclass, field

from auo_check.devicetree.fdt import Node
from auo_check.review import clock_quirks, lvds_quirks, quirks

# The panel drivers refuse a longer line or frame, so this is no limit of a controller.
ANY = 4095
Limits = dict[str, tuple[int, int]]


@dataclass(frozen=True)
class Controller:
    name: str
    # With wildcards
    compatibles: tuple[str, ...]
    # Relative to drivers/gpu/drm/, unless it starts with drivers/
    source: str
    # The least and the most of each value, by the name that panel-timing has for it
    limits: Limits = field(default_factory=dict)
    beyond_limits: str = "drops the mode"
    # The ports on which its driver looks for what follows it, if we know them
    outputs: tuple[int, ...] = ()
    # These give findings, and the remarks give notes.
    checks: tuple[quirks.Quirk, ...] = ()
    remarks: tuple[quirks.Quirk, ...] = ()
    # The compatibles of blocks outside the graph, which must be enabled too
    blocks: tuple[str, ...] = ()
    # What to do on a board that crosses red and blue
    swaps_red_and_blue: str = ""
    # What a device tree cannot tell
    note: str = ""
    # A compatible that the tree's root must have
    machine: str = "*"
    # An encoder gets its video from another controller, on its port 0.
    is_encoder: bool = False
    # Its outputs have pins of their own, or belong to another chip.
    is_lvds: bool = False
    # Each bit of a colour keeps its pin at any bus-width, so a narrower bus works without one.
    has_fixed_lanes: bool = False
    # It has one endpoint for both links of a dual-link panel.
    has_one_output: bool = False


def _porches(sync: int, horizontal: int, vsync: int, vfront: tuple[int, int], vback: int) -> Limits:
    return {"hsync-len": (1, sync), "hfront-porch": (1, horizontal), "hback-porch": (1, horizontal),
            "vsync-len": (1, vsync), "vfront-porch": vfront, "vback-porch": (0, vback)}


ATMEL = "atmel-hlcdc/atmel_hlcdc_dc.c"
ATMEL_NOTE = "It divides the pixel clock by a whole number. Linux 6.1 ignores the clock's edge."
TILCDC_NOTE = "Linux 7.3 inverts its HSYNC. That does not matter to a panel that follows DE."
TILCDC_CHECKS = (quirks.rising_edge_only, clock_quirks.tilcdc_own_limit)
SAME_WIDTH = (quirks.same_bus_width,)
ATMEL_CHECKS = (quirks.atmel_port_in_child, quirks.same_bus_width)

TABLE = (
    Controller("Atmel SAM9N12 and SAM9x5", ("atmel,at91sam9n12-hlcdc", "atmel,at91sam9x5-hlcdc"),
               ATMEL, _porches(sync=64, horizontal=256, vsync=64, vfront=(1, 64), vback=63),
               outputs=(0,), checks=ATMEL_CHECKS, note=ATMEL_NOTE),
    Controller("Atmel SAMA5D3", ("atmel,sama5d3-hlcdc",),
               ATMEL, _porches(sync=64, horizontal=512, vsync=64, vfront=(1, 64), vback=63),
               outputs=(0,), checks=ATMEL_CHECKS, note=ATMEL_NOTE),
    Controller("Atmel SAMA5D2, SAMA5D4 and SAM9X60",
               ("atmel,sama5d2-hlcdc", "atmel,sama5d4-hlcdc", "microchip,sam9x60-hlcdc"),
               ATMEL, _porches(sync=256, horizontal=1024, vsync=256, vfront=(1, 256), vback=255),
               outputs=(0,), checks=ATMEL_CHECKS, note=ATMEL_NOTE),
    Controller("Atmel SAM9X75 and SAMA7D65",
               ("microchip,sam9x75-xlcdc", "microchip,sama7d65-xlcdc"), ATMEL,
               _porches(sync=1024, horizontal=1024, vsync=1024, vfront=(1, 1024), vback=1023),
               outputs=(0,), checks=ATMEL_CHECKS,
               note="It ignores the polarity of HSYNC and VSYNC, so connect DE."),

    Controller("OMAP2", ("ti,omap2-dss",), "omapdrm/dss/dispc.c",
               _porches(sync=64, horizontal=256, vsync=64, vfront=(0, 255), vback=255),
               checks=SAME_WIDTH),
    Controller("OMAP3", ("ti,omap3-dss",), "omapdrm/dss/dispc.c",
               _porches(sync=256, horizontal=ANY, vsync=256, vfront=(0, ANY), vback=ANY),
               checks=SAME_WIDTH, note="An OMAP34xx or 35xx before ES3 has the limits of OMAP2."),
    Controller("OMAP4, OMAP5 and DRA7", ("ti,omap[45]-dss", "ti,dra7-dss"), "omapdrm/dss/dispc.c",
               _porches(sync=256, horizontal=ANY, vsync=256, vfront=(0, ANY), vback=ANY),
               checks=SAME_WIDTH),
    Controller("tidss on AM62 and AM62A", ("ti,am625-dss", "ti,am62a7-dss"), "tidss/tidss_kms.c",
               _porches(sync=256, horizontal=ANY, vsync=256, vfront=(0, ANY), vback=ANY),
               checks=(quirks.no_panel_on_port_0,)),
    Controller("tidss", ("ti,k2g-dss", "ti,am6*-dss", "ti,j721e-dss"), "tidss/tidss_dispc.c",
               _porches(sync=256, horizontal=ANY, vsync=256, vfront=(0, ANY), vback=ANY)),
    Controller("tilcdc revision 1", ("ti,da850-tilcdc",), "tilcdc/tilcdc_crtc.c",
               _porches(sync=64, horizontal=256, vsync=64, vfront=(0, 255), vback=255),
               beyond_limits="drops the mode, or the high bits of a value",
               outputs=(0,), checks=TILCDC_CHECKS, note=TILCDC_NOTE),
    Controller("tilcdc revision 2", ("ti,am33xx-tilcdc",), "tilcdc/tilcdc_crtc.c",
               _porches(sync=1024, horizontal=1024, vsync=64, vfront=(0, 255), vback=255),
               outputs=(0,), checks=TILCDC_CHECKS, note=TILCDC_NOTE,
               swaps_red_and_blue='Give tilcdc blue-and-red-wiring = "crossed".'),

    Controller("i.MX IPUv3", ("fsl,imx5[13]-ipu", "fsl,imx6q*-ipu"), "drivers/gpu/ipu-v3/ipu-di.c",
               {"hsync-len": (1, 255), "vsync-len": (1, 255), "vfront-porch": (2, ANY)},
               beyond_limits="changes the timing, which shifts the picture",
               checks=(quirks.needs_an_encoder,), blocks=("fsl,imx-display-subsystem",)),
    Controller("i.MX parallel display", ("fsl,imx-parallel-display",),
               "imx/ipuv3/parallel-display.c", outputs=(1,), checks=SAME_WIDTH, is_encoder=True),
    Controller("i.MX53 and i.MX6 LDB", ("fsl,imx53-ldb", "fsl,imx6q-ldb"), "imx/ipuv3/imx-ldb.c",
               {"clock-frequency": (0, 170_000_000)}, beyond_limits="warns, and is too slow",
               checks=(lvds_quirks.imx6_two_links, lvds_quirks.imx6_first_channel,
                       lvds_quirks.imx6_own_format, clock_quirks.imx6_pll3),
               remarks=(lvds_quirks.imx6_second_channel,),
               is_encoder=True, is_lvds=True, has_one_output=True),
    Controller("i.MX23 LCDIF", ("fsl,imx23-lcdif",), "mxsfb/mxsfb_drv.c", {"hsync-len": (0, 255)},
               beyond_limits="drops the high bits of the value", outputs=(0,)),
    Controller("LCDIF of i.MX28, 6SX, 6UL, 6ULL and 7", ("fsl,imx28-lcdif", "fsl,imx6sx-lcdif"),
               "mxsfb/mxsfb_regs.h", outputs=(0,)),
    Controller("i.MX8MP and i.MX93 LCDIF", ("fsl,imx8mp-lcdif", "fsl,imx93-lcdif"),
               "mxsfb/lcdif_regs.h", outputs=(0,)),
    Controller("i.MX8MP LDB", ("fsl,imx8mp-ldb",), "bridge/fsl-ldb.c",
               {"clock-frequency": (0, 160_000_000)}, outputs=(1, 2),
               checks=(lvds_quirks.imx8mp_link_order, clock_quirks.imx8mp_video_pll),
               is_encoder=True, is_lvds=True),

    Controller("Raspberry Pi 4", ("brcm,bcm2835-dpi", "brcm,bcm2711-dpi"),
               "drivers/clk/bcm/clk-bcm2835.c", checks=(clock_quirks.pi4,), machine="brcm,bcm2711",
               outputs=(0,),
               blocks=("brcm,bcm2711-vc5", "brcm,bcm2711-hvs", "brcm,bcm2711-pixelvalve0")),
    Controller("Raspberry Pi 5", ("raspberrypi,rp1dpi",), "rp1/rp1-dpi/rp1_dpi.c",
               {"clock-frequency": (1_000_000, 200_000_000)},
               note="Only Raspberry Pi's kernel has this driver. With 18 bits on GPIO 4 to 21, "
                    "it sends 4 bits of each colour. At a reboot it stops the video without "
                    "calling the panel, but our drivers have put it in standby by then."),

    Controller("R-Car", ("renesas,du-r8a*",), "renesas/rcar-du/rcar_du_crtc.c",
               {"hsync-len + hback-porch": (20, ANY), "vback-porch": (3, ANY)},
               checks=(quirks.rcar_colour_management,)),
    Controller("R-Car LVDS with two links",
               ("renesas,r8a7799[05]-lvds", "renesas,r8a774c0-lvds"), "renesas/rcar-du/rcar_lvds.c",
               {"clock-frequency": (0, 148_500_000)}, beyond_limits="lowers the clock",
               outputs=(1,),
               checks=(lvds_quirks.link_runs_without_power,), is_encoder=True, is_lvds=True),
    Controller("Other R-Car LVDS", ("renesas,r8a*-lvds",), "renesas/rcar-du/rcar_lvds.c",
               {"clock-frequency": (0, 148_500_000)}, beyond_limits="lowers the clock",
               outputs=(1,),
               checks=(lvds_quirks.one_link_only,), is_encoder=True, is_lvds=True),

    Controller("Rockchip VOP", ("rockchip,px30-vop*", "rockchip,rk3[0-3]*-vop*"),
               "rockchip/rockchip_vop_reg.c", blocks=("rockchip,display-subsystem",)),
    Controller("Rockchip RK3288 LVDS", ("rockchip,rk3288-lvds",), "rockchip/rockchip_lvds.c",
               checks=(lvds_quirks.rockchip_data_mapping, lvds_quirks.rockchip_output),
               outputs=(1,), is_encoder=True, is_lvds=True, has_one_output=True),
    Controller("Rockchip PX30 LVDS", ("rockchip,px30-lvds",), "rockchip/rockchip_lvds.c",
               checks=(lvds_quirks.one_link_only,), is_encoder=True, is_lvds=True,
               outputs=(1,), has_one_output=True),

    Controller("STM32 LTDC", ("st,stm32-ltdc", "st,stm32mp25*-ltdc"), "stm/ltdc.c",
               {"clock-frequency": (0, 150_000_000)}, outputs=(0,), has_fixed_lanes=True,
               note="Some versions drop a mode above 65 or 90 MHz."),
    Controller("STM32MP25 LVDS", ("st,stm32mp25*-lvds",), "stm/lvds.c",
               checks=(lvds_quirks.link_runs_without_power, lvds_quirks.link_starts_without_power),
               outputs=(1, 2), is_encoder=True, is_lvds=True),

    Controller("Allwinner TCON", ("allwinner,*-tcon*",), "sun4i/sun4i_rgb.c",
               {"hsync-len": (1, 1023), "vsync-len": (1, 1023)}, outputs=(1,),
               checks=(lvds_quirks.one_link_only, quirks.panel_on_endpoint_0),
               blocks=("allwinner,*-display-engine",),
               note="It rounds the pixel clock with no check.", has_fixed_lanes=True,
               has_one_output=True),

    Controller("STi DVO", ("st,stih407-dvo",), "sti/sti_dvo.c", checks=(quirks.never_prepares,)),
    Controller("Qualcomm MDP4", ("qcom,mdp4",), "msm/disp/mdp4/mdp4_lcdc_encoder.c", is_lvds=True,
               note="Linux 6.12 enables the panel before the video, and disables it after. That "
                    "breaks the waits for video. Linux 7.3 does not."),

    Controller("A plain LVDS encoder", ("lvds-encoder",), "bridge/lvds-codec.c", is_encoder=True,
               outputs=(1,), is_lvds=True),
)


def find(device: Node) -> tuple[Controller, Node] | None:
    """A device's row, and the node that has its compatible. Atmel has that in the parent."""
    for node in device.lineage[:2]:
        for controller in TABLE:
            if (node.is_compatible(*controller.compatibles) and
                    (controller.machine == "*" or node.root.is_compatible(controller.machine))):
                return controller, node
    return None


def describe_outputs(controller: Controller) -> str:
    return " or ".join(f"port@{number}" for number in controller.outputs)


def describe_limit(least: int, most: int) -> str:
    if most == ANY:
        return f"at least {least}"
    return f"{least} to {most}" if least else f"at most {most}"

# SPDX-License-Identifier: GPL-2.0
"""The review on trees that we did not write: each of mainline's boards with a parallel panel."""

import re
import unittest

from auo_check import panels
from auo_check.devicetree import fdt, wiring
from auo_check.review import checks
from common import host
from guest import kernel
from tests.helpers import mainline

# These boards work. Each finding was read against the board's source, and is true all the same.
TRUE_FINDINGS = {
    # The default mode of our panel does not suit tilcdc.
    "am335x-evm": "rising edge", "am335x-evmsk": "rising edge",
    "imx6dl-apf6dev": "default-brightness-level", "imx6q-apf6dev": "default-brightness-level",
    # Only the driver of the board's own panel knows that it has 18 bits.
    "imx6ull-uti260b": "multiplexes only 22",
    # These leave the pins to the bootloader.
    "imx7d-nitrogen7": "has none for DCLK", "omap3-ldp": "has none for DCLK",
    "sun4i-a10-topwise-a721": "has none for DCLK",
    "r8a7745-iwg22d-sodimm": "flag in /regulator-vccq-panel says active low",
}
PIN_PROPERTIES = ("fsl,pins", "fsl,pinmux-ids", "pinmux", "pins", "pinctrl-single,pins",
                  "atmel,pins", "rockchip,pins")
# From the SoCs' headers and manuals: the GPIO that shares a pin with one of the video's signals
VIDEO_GPIOS = {
    "imx6ul-14x14-evk": ("gpio3", 5), "imx6q-sabrelite": ("gpio4", 21), "imx7d-sdb": ("gpio3", 5),
    "imx28-evk": ("gpio1", 0), "stm32mp135f-dk": ("gpiod", 9), "am335x-evm": ("gpio2", 6),
    "sun8i-a33-sinlinx-sina33": ("pio", 3, 2), "at91sam9g15ek": ("pioC", 0),
}


def review(node):
    return checks.review_board(node, panels.PANELS["a050fw02"])


def plant_rival(node):
    """Gives a new device the first pin of the video's largest group. False if there is none."""
    device = wiring.owner(wiring.endpoints(node)[0].target("remote-endpoint"))
    groups = [(len(part.properties[name]), name, part) for user in (device, node)
              for group in map(node.with_phandle, user.cells("pinctrl-0"))
              for part in group.walk() for name in PIN_PROPERTIES if name in part.properties]
    if not groups:
        return False

    _, name, part = max(groups, key=lambda group: group[0])
    controller = next(each for each in part.lineage if each.compatibles)
    row = {"fsl,pins": 5 if controller.is_compatible("fsl,vf610-*") else 6, "atmel,pins": 4,
           "rockchip,pins": 4, "pinctrl-single,pins": 1 + (controller.cell("#pinctrl-cells") or 1)}
    value = part.properties[name]
    first = value[:value.index(0) + 1] if name == "pins" else value[:4 * row.get(name, 1)]
    mainline.add(part.parent, "rival-pins", {**part.properties, name: first,
                                             "phandle": mainline.cells(0x20000)})
    mainline.add(node.root, "rival", {"pinctrl-names": b"default\0",
                                      "pinctrl-0": mainline.cells(0x20000)})
    return True


class Mainline(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        if kernel.name_of(kernel.DEFAULT) != "6.12":
            raise host.Unavailable("the list of true findings is for the boards of Linux 6.12")
        cls.blobs = {blob.stem: blob for blob in mainline.compiled()
                     if mainline.with_our_panel(blob)}

    def test_no_finding_is_false(self):
        self.assertGreater(len(self.blobs), 150)
        for name, blob in self.blobs.items():
            wanted = f".*{TRUE_FINDINGS[name]}.*" if name in TRUE_FINDINGS else ""
            self.assertRegex("\n".join(review(mainline.with_our_panel(blob)).findings),
                             rf"\A{wanted}\Z", name)

    def test_a_rival_for_a_video_pin_is_found_wherever_the_binding_is_read(self):
        found = 0
        for name, blob in self.blobs.items():
            node = mainline.with_our_panel(blob)
            if plant_rival(node):
                result = review(node)
                is_found = any(re.search("Two users .*/rival ", text) for text in result.findings)
                is_unread = any("we do not read" in text for text in result.unchecked)
                self.assertNotEqual(is_found, is_unread, name)
                found += is_found
        self.assertGreater(found, 125)

    def test_a_gpio_on_a_video_pin_is_found(self):
        for name, (label, *line) in VIDEO_GPIOS.items():
            with self.subTest(name):
                node = mainline.with_our_panel(self.blobs[name])
                labels = fdt.load(self.blobs[name]).child("__symbols__")
                bank = node.at(labels.strings(label)[0])
                mainline.add(node.root, "rival",
                             {"gpios": mainline.cells(bank.cell("phandle"), *line, 0)})
                self.assertRegex("\n".join(review(node).findings), "Two users .*/rival ")

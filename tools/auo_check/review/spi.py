# SPDX-License-Identifier: GPL-2.0
"""Checks the serial bus: the chip select, and what the SPI controller can do."""

from auo_check import units
from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.review.findings import Review

# The drivers ask for no more than this.
DRIVERS_MOST_HZ = 1_500_000
# From the controllers' drivers. A slower transfer fails.
SLOWEST_HZ = {"microchip,sam9x7-spi": 1_046_000, "amlogic,meson-gx-spicc": 325_000,
              "amlogic,meson-axg-spicc": 325_000, "amlogic,meson-g12a-spicc": 50_000,
              "allwinner,sun*-spi": 3000}
NOTES = {
    ("spi-gpio",): "Mainline's spi-gpio ignores spi-max-frequency, so measure SCL.",
    ("allwinner,sun4i-a10-spi", "fsl,imx7ulp-spi", "fsl,imx8qxp-spi"):
        "On Linux 5.10 this SPI controller can run almost twice as fast as it is asked to."}


def _check_chip_select(review: Review, bus: Node, chip_select: int) -> None:
    for other in bus.children:
        if other is not review.node and not other.disabled_by and chip_select in other.cells("reg"):
            review.find(f"{other.path} has the panel's chip select, {chip_select}. Disable that "
                        "device, or give one of the two another reg.")

    if not wiring.gpio(bus, "cs-gpio", chip_select):
        review.find(f"{bus.path} uses its own chip select {chip_select}. If that rises between "
                    "two bytes, the panel discards every word. Give the pin in cs-gpios.")
    if "spi-cs-high" in review.node.properties:
        review.note("spi-cs-high makes the chip select active high, whatever the flag in cs-gpios "
                    "says. The panel's is active low. Remove the property unless the board has an "
                    "inverter.")
    review.has_checked("the chip select")


def _check_speed(review: Review, bus: Node) -> None:
    asked_hz = review.node.cell("spi-max-frequency") or DRIVERS_MOST_HZ
    slowest_hz = next((hz for name, hz in SLOWEST_HZ.items() if bus.is_compatible(name)), None)
    if not slowest_hz:
        review.cannot_check(f"whether {bus.path} can make the serial clock")
    elif asked_hz < slowest_hz:
        review.find(f"spi-max-frequency is {asked_hz}, and {bus.path} fails each transfer below "
                    f"{units.frequency(slowest_hz)}. "
                    f"Write spi-max-frequency = <{DRIVERS_MOST_HZ}>.")
    else:
        review.has_checked("the serial clock")

    for compatibles, text in NOTES.items():
        if bus.is_compatible(*compatibles):
            review.note(text)


def check(review: Review) -> None:
    bus, chip_select = review.node.parent, review.node.cell("reg")
    if not review.panel.has_spi:
        if bus:
            review.expect_enabled(bus, "its parent")
    elif not bus or not bus.parent or chip_select is None:
        review.find("The panel is not on an SPI bus. Move its node into an SPI controller's, "
                    "and give it a reg.")
    else:
        review.need(bus, "its SPI bus")
        _check_chip_select(review, bus, chip_select)
        _check_speed(review, bus)

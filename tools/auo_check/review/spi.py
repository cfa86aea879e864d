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
# These hold their own chip select low through a whole message.
MXS, SUN4I = "fsl,imx2[38]-spi", "allwinner,sun4i-a10-spi"
USE_ITS_OWN = ("Remove that property, and multiplex the controller's own chip select, which stays "
               "low for a whole word.")
NOTES = {
    ("spi-gpio",): "Mainline's spi-gpio ignores spi-max-frequency, so measure SCL.",
    (SUN4I, "fsl,imx7ulp-spi", "fsl,imx8qxp-spi"):
        "On Linux 5.10 this SPI controller can run almost twice as fast as it is asked to."}


def _check_chip_select(review: Review, bus: Node, chip_select: int) -> None:
    for other in bus.children:
        if other is not review.node and not other.disabled_by and chip_select in other.cells("reg"):
            review.find(f"{other.path} has the panel's chip select, {chip_select}. Disable that "
                        "device, or give one of the two another reg.")

    has_gpio = wiring.gpio(bus, "cs-gpio", chip_select) is not None
    if has_gpio and bus.is_compatible(MXS):
        review.find(f"The driver of {bus.path} ignores cs-gpios. {USE_ITS_OWN}")
    elif has_gpio and bus.is_compatible(SUN4I):
        review.note(f"In Linux 6.12, the driver of {bus.path} ignores cs-gpios. {USE_ITS_OWN}")
    elif not has_gpio and bus.is_compatible("spi-gpio"):
        review.find(f"{bus.path} has no pin for chip select {chip_select}. Give it in cs-gpios.")
    elif not has_gpio and not bus.is_compatible(MXS, SUN4I):
        review.find(f"{bus.path} uses its own chip select {chip_select}. If that rises between "
                    "two bytes, the panel discards every word. Give the pin in cs-gpios.")
    if "spi-cs-high" in review.node.properties:
        review.note("spi-cs-high makes the chip select active high, whatever the flag in cs-gpios "
                    "says. The panel's is active low. Remove the property unless the board has an "
                    "inverter.")
    review.has_checked("the chip select")


def _check_sending(review: Review, bus: Node) -> None:
    if "spi-slave" in bus.properties:
        review.find(f"{bus.path} has spi-slave, so it cannot drive the panel. Remove that.")
    for pin in ("sck", "mosi") if bus.is_compatible("spi-gpio") else ():
        if not {f"{pin}-gpios", f"{pin}-gpio", f"gpio-{pin}"} & set(bus.properties):
            review.find(f"{bus.path} cannot send, because it has no {pin}-gpios. Add that.")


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
        review.find("The panel is not on an SPI bus, or has no reg. Put its node into an SPI "
                    "controller's, with the number of its chip select as reg.")
    else:
        review.need(bus, "its SPI bus")
        _check_chip_select(review, bus, chip_select)
        _check_sending(review, bus)
        _check_speed(review, bus)

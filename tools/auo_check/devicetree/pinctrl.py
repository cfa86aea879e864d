# SPDX-License-Identifier: GPL-2.0
"""Reads the vendors' bindings for pin multiplexing. No SoC's pins are listed here.

Each binding numbers the pins of its controller, so that a group and a GPIO can be compared.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from auo_check.devicetree.fdt import Node
from auo_check.devicetree.wiring import Gpio

BANK_SIZE = 32
# The groups for sleep have this function, which carries no signal.
STM32_ANALOG = 0x11


class Setting(NamedTuple):
    """What a group does to one pin"""
    number: int
    function: int | str
    # None if the function's number means a GPIO only on some pins
    is_gpio: bool | None


@dataclass(frozen=True)
class Binding:
    # With wildcards
    compatibles: tuple[str, ...]
    # From the controller, and one node of a group
    settings: Callable[[Node, Node], Iterator[Setting]]
    # None if only a bank's gpio-ranges can tell the pin
    number_of: Callable[[Gpio], int] | None = None
    # None if a pin has no better name than its offset
    name_of: Callable[[int], str] | None = None
    # The driver sets the GPIO function itself when a GPIO is requested.
    muxes_gpios: bool = True


def _imx(controller: Node, node: Node) -> Iterator[Setting]:
    zero_is_an_offset = controller.is_compatible("*-lpsr", "*-snvs")
    # The GPIO is function 5. Some pins of the SoCs after the i.MX6 have it as function 0.
    of_zero = False if controller.is_compatible("fsl,imx6*") else None
    for mux_offset, config_offset, _, mux, _, _ in node.rows("fsl,pins", 6):
        offset = mux_offset if mux_offset or zero_is_an_offset else config_offset
        function = mux & 0xf
        yield Setting(offset // 4, function, function == 5 if function else of_zero)


def _imx_with_one_register(controller: Node, node: Node) -> Iterator[Setting]:
    gpio_function = 0 if controller.is_compatible("fsl,vf610-*") else 1
    for offset, _, function, _, _ in node.rows("fsl,pins", 5):
        yield Setting(offset // 4, function, function == gpio_function)


def _imx_with_pad_numbers(controller: Node, node: Node) -> Iterator[Setting]:
    for number, function, _ in node.rows("fsl,pins", 3):
        yield Setting(number, function, None)


def _mxs(controller: Node, node: Node) -> Iterator[Setting]:
    # A node without reg only configures its pins.
    for cell in node.cells("fsl,pinmux-ids") if "reg" in node.properties else ():
        bank, line, function = cell >> 12 & 0xf, cell >> 4 & 0xff, cell & 0xf
        yield Setting(bank * BANK_SIZE + line, function, function == 3)


def _stm32(controller: Node, node: Node) -> Iterator[Setting]:
    for cell in node.cells("pinmux"):
        bank, line = divmod(cell >> 8, 16)
        yield Setting(bank * BANK_SIZE + line, cell & 0xff, cell & 0xff in (0, STM32_ANALOG))


def _allwinner(controller: Node, node: Node) -> Iterator[Setting]:
    for function in node.strings("function") or node.strings("allwinner,function"):
        for pin in node.strings("pins") or node.strings("allwinner,pins"):
            if found := re.fullmatch(r"P([A-Z])(\d\d?)", pin):
                yield Setting(_bank_of_letter(found[1]) * BANK_SIZE + int(found[2]), function,
                              function in ("gpio_in", "gpio_out", "irq"))


def _pinctrl_single(controller: Node, node: Node) -> Iterator[Setting]:
    """The controller says how long a row is. The cells after the offset are ORed."""
    register_bits = controller.cell("pinctrl-single,register-width") or 32
    cells = controller.cell("#pinctrl-cells") or 1
    for offset, *values in node.rows("pinctrl-single,pins", 1 + cells):
        function = (values[0] | values[-1]) & 7
        yield Setting(offset * 8 // register_bits, function, function == 7)

    # In this form a register has several pins, and a mask chooses among them.
    pin_mask = controller.cell("pinctrl-single,function-mask") or 0xf
    for offset, value, mask in node.rows("pinctrl-single,bits", 3):
        for shift in range(0, 32, pin_mask.bit_length()):
            if mask >> shift & pin_mask:
                yield Setting((offset * 8 + shift) // pin_mask.bit_length(),
                              value >> shift & pin_mask, None)


def _broadcom(controller: Node, node: Node) -> Iterator[Setting]:
    """A node without a function only configures its pins."""
    pins, functions = node.cells("brcm,pins"), node.cells("brcm,function")
    for pin, function in zip(pins, functions * len(pins) if len(functions) == 1 else functions):
        yield Setting(pin, function, function in (0, 1))

    for name in node.strings("function"):
        for text in node.strings("pins") or node.strings("groups"):
            if found := re.fullmatch(r"gpio(\d\d?)", text):
                yield Setting(int(found[1]), name, name.startswith("gpio"))


def _rockchip(controller: Node, node: Node) -> Iterator[Setting]:
    for bank, line, function, _ in node.rows("rockchip,pins", 4):
        yield Setting(bank * BANK_SIZE + line, function, function == 0)


def _atmel(controller: Node, node: Node) -> Iterator[Setting]:
    for bank, line, function, _ in node.rows("atmel,pins", 4):
        yield Setting(bank * BANK_SIZE + line, function, function == 0)


def _atmel_pio4(controller: Node, node: Node) -> Iterator[Setting]:
    for cell in node.cells("pinmux"):
        function = cell >> 16 & 0xf
        yield Setting(cell & 0xffff, function, function == 0)


def _bank_of_letter(letter: str) -> int:
    return ord(letter) - ord("A")


def _by_line(gpio: Gpio) -> int:
    return gpio.cells[0]


def _by_bank_order(gpio: Gpio) -> int:
    siblings = gpio.bank.parent.children if gpio.bank.parent else []
    banks = [node for node in siblings if "gpio-controller" in node.properties or node is gpio.bank]
    return banks.index(gpio.bank) * BANK_SIZE + gpio.cells[0]


def _by_bank_name(gpio: Gpio) -> int:
    name = "".join(gpio.bank.strings("st,bank-name")) or "GPIOA"
    return _bank_of_letter(name[-1]) * BANK_SIZE + gpio.cells[0]


def _by_bank_cell(gpio: Gpio) -> int:
    """The second controller of an Allwinner SoC counts its banks from PL."""
    first = _bank_of_letter("L") if gpio.bank.is_compatible("*-r-pinctrl") else 0
    return (first + gpio.cells[0]) * BANK_SIZE + gpio.cells[-1]


def _lettered(number: int) -> str:
    bank, line = divmod(number, BANK_SIZE)
    return f"P{chr(ord('A') + bank)}{line}" if 0 <= bank < 26 else f"pin {number}"


def _mxs_name(number: int) -> str:
    return f"GPIO{number // BANK_SIZE}_{number % BANK_SIZE}"


def _rockchip_name(number: int) -> str:
    bank, line = divmod(number, BANK_SIZE)
    return f"GPIO{bank}_{'ABCD'[line // 8]}{line % 8}"


# The first that fits counts.
BINDINGS = (
    Binding(("fsl,vf610-iomuxc", "fsl,imx[78]ulp-iomuxc*"), _imx_with_one_register,
            muxes_gpios=False),
    Binding(("fsl,imx8q*-iomuxc", "fsl,imx8dxl-iomuxc", "fsl,imx1-iomuxc", "fsl,imx2[17]-iomuxc"),
            _imx_with_pad_numbers, name_of="pad {}".format, muxes_gpios=False),
    Binding(("fsl,imx*-iomuxc", "fsl,imx*-iomuxc-lpsr", "fsl,imx*-iomuxc-snvs"), _imx,
            muxes_gpios=False),
    Binding(("fsl,imx2[38]-pinctrl",), _mxs, _by_bank_order, _mxs_name, muxes_gpios=False),
    Binding(("st,stm32*-pinctrl",), _stm32, _by_bank_name, _lettered),
    Binding(("allwinner,*-pinctrl",), _allwinner, _by_bank_cell, _lettered),
    Binding(("pinctrl-single", "pinconf-single", "ti,*-padconf"), _pinctrl_single,
            muxes_gpios=False),
    Binding(("brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio"), _broadcom,
            _by_line, "GPIO {}".format),
    Binding(("rockchip,*-pinctrl",), _rockchip, _by_bank_order, _rockchip_name),
    Binding(("atmel,sama5d2-pinctrl", "microchip,sama7*-pinctrl"), _atmel_pio4, _by_line,
            _lettered),
    Binding(("atmel,*-pinctrl", "microchip,sam9x*-pinctrl"), _atmel, _by_bank_order, _lettered),
)


def binding_of(controller: Node) -> Binding | None:
    if not controller.compatibles:
        return None
    return next((each for each in BINDINGS if controller.is_compatible(*each.compatibles)), None)


def offset_of(controller: Node, number: int) -> int:
    """The place of a pin's register, as its group has it"""
    if "pinctrl-single,bit-per-mux" in controller.properties:
        return number // 8 * 4
    return number * (controller.cell("pinctrl-single,register-width") or 32) // 8

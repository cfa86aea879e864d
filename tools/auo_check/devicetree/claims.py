# SPDX-License-Identifier: GPL-2.0
"""Works out which enabled device of a tree claims which pin."""

import enum
from collections.abc import Iterator
from dataclasses import dataclass, field

from auo_check.devicetree import pinctrl, wiring
from auo_check.devicetree.fdt import Node
from auo_check.devicetree.wiring import Gpio

# The driver core selects these states before a device's probe.
STATES_AT_PROBE = ("default", "init")
STATES_AT_REST = ("sleep", "idle")


class Use(enum.Enum):
    MUX = enum.auto()
    # In a state that only the device's own driver may select
    LATER_MUX = enum.auto()
    GPIO = enum.auto()
    INTERRUPT = enum.auto()


@dataclass(frozen=True)
class Pad:
    # A pin controller, or a GPIO bank whose lines we cannot trace to one
    controller: Node
    number: int
    name: str = field(compare=False)


@dataclass(frozen=True)
class Claim:
    pad: Pad
    device: Node
    use: Use
    property: str
    # Only for a multiplexed pin
    setting: pinctrl.Setting | None = None


def controller_of(group: Node) -> Node:
    return next((node for node in group.lineage if node.compatibles), group.root)


def groups(device: Node) -> Iterator[tuple[str, Use, Node]]:
    """Each group with the property that names it. A state without a name is never selected."""
    # Rockchip's LVDS block selects a state of its own for RGB.
    sends_rgb = device.strings("rockchip,output") in ([], ["rgb"])
    at_probe = (*STATES_AT_PROBE, "lcdc") if sends_rgb else STATES_AT_PROBE
    for index, state in enumerate(device.strings("pinctrl-names")):
        name = f"pinctrl-{index}"
        for phandle in device.cells(name) if state not in STATES_AT_REST else ():
            if group := device.with_phandle(phandle):
                yield name, Use.MUX if state in at_probe else Use.LATER_MUX, group


def _muxed(device: Node) -> Iterator[Claim]:
    for name, use, group in groups(device):
        controller = controller_of(group)
        if not (binding := pinctrl.binding_of(controller)):
            continue
        settings = [each for node in group.walk() for each in binding.settings(controller, node)]
        for setting in settings:
            pin = (binding.name_of(setting.number) if binding.name_of else
                   f"offset {pinctrl.offset_of(controller, setting.number):#x} in {group.name}")
            yield Claim(Pad(controller, setting.number, pin), device, use, name, setting)


def pad_of(gpio: Gpio) -> Pad:
    """The pin behind a GPIO. An expander's lines are pins of their own."""
    for controller in gpio.bank.lineage[:2]:
        binding = pinctrl.binding_of(controller)
        if binding and binding.number_of and binding.name_of:
            number = binding.number_of(gpio)
            return Pad(controller, number, binding.name_of(number))

    # TI's banks are all called gpio@0.
    bank = gpio.bank.path if gpio.bank.name.endswith("@0") else gpio.bank.name
    name = f"line {' '.join(map(str, gpio.cells))} of {bank}"
    for phandle, first_line, first_pin, count in gpio.bank.rows("gpio-ranges", 4):
        ranged = gpio.bank.with_phandle(phandle)
        if ranged and pinctrl.binding_of(ranged) and 0 <= gpio.cells[0] - first_line < count:
            return Pad(ranged, first_pin + gpio.cells[0] - first_line, name)
    # A bank with two cells for a line has several ports.
    port = gpio.cells[0] if len(gpio.cells) > 1 else 0
    return Pad(gpio.bank, port << 32 | gpio.cells[-1], name)


def _gpios(device: Node) -> Iterator[Claim]:
    if "gpio-hog" in device.properties and device.parent:
        for cells in device.rows("gpios", device.parent.cell("#gpio-cells") or 2):
            yield Claim(pad_of(Gpio.of(device.parent, cells)), device, Use.GPIO, "gpio-hog")
        return

    for name in filter(wiring.GPIO_PROPERTY.fullmatch, device.properties):
        for entry in filter(None, wiring.readable_specifiers(device, name, "gpio")):
            yield Claim(pad_of(Gpio.of(*entry)), device, Use.GPIO, name)


def _interrupts(device: Node) -> Iterator[Claim]:
    entries = wiring.readable_specifiers(device, "interrupts-extended", "interrupt")
    if parent := device.target("interrupt-parent"):
        entries += [(parent, cells) for cells
                    in device.rows("interrupts", parent.cell("#interrupt-cells") or 1)]
    for bank, cells in filter(None, entries):
        if cells and len(cells) == bank.cell("#gpio-cells"):
            yield Claim(pad_of(Gpio.of(bank, cells)), device, Use.INTERRUPT, "an interrupt")


def of_tree(root: Node) -> list[Claim]:
    return [claim for device in root.enabled_nodes()
            for claim in (*_muxed(device), *_gpios(device), *_interrupts(device))]

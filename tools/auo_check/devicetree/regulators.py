# SPDX-License-Identifier: GPL-2.0
"""What switches a regulator in a device tree, what feeds it, and who else uses it."""

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.devicetree.wiring import Gpio
from auo_check.system import Failure

# These have a switch only if they have a GPIO. Any other regulator, such as a PMIC's, has one.
ENABLE_GPIOS = {"regulator-fixed": "gpio", "regulator-gpio": "enable-gpio",
                "pwm-regulator": "enable-gpio"}


def chain(regulator: Node) -> list[Node]:
    """The regulator, then its parent, and so on"""
    found = [regulator]
    while "vin-supply" in found[-1].properties:
        parent = wiring.provider(found[-1], "vin-supply")
        if parent in found:
            raise Failure(f"{parent.path} is its own parent through vin-supply: "
                          "make vin-supply name the regulator that feeds it")
        found.append(parent)
    return found


def enable_gpio(regulator: Node) -> Gpio | None:
    return next((wiring.gpio(regulator, name) for compatible, name in ENABLE_GPIOS.items()
                 if regulator.is_compatible(compatible)), None)


def gate(regulator: Node) -> Node | None:
    """The nearest regulator of the chain that has a switch"""
    return next((each for each in chain(regulator)
                 if enable_gpio(each) or not each.is_compatible(*ENABLE_GPIOS)), None)


def sharing_the_switch(switched: Node) -> list[Node]:
    """The regulator, and each fixed one that has the same GPIO"""
    gpio = enable_gpio(switched)
    return [switched, *(node for node in switched.root.enabled_nodes()
                        if gpio and node is not switched and node.is_compatible("regulator-fixed")
                        for name in ("gpio", "gpios")
                        for entry in wiring.readable_specifiers(node, name, "gpio")
                        if entry and Gpio.of(*entry) == gpio)]


def family(switched: Node) -> list[Node]:
    """The regulators that turn this one's switch on when they are enabled"""
    children = [node for node in switched.root.enabled_nodes() if "vin-supply" in node.properties
                and (node.is_compatible(*ENABLE_GPIOS) or "regulator-name" in node.properties)]
    members = sharing_the_switch(switched)
    # The list grows as it is walked.
    for member in members:
        members += [child for child in children
                    if child.target("vin-supply") is member and child not in members]
    return members


def held_on_by(switched: Node, setting: str = "regulator-always-on") -> Node | None:
    return next((member for member in family(switched) if setting in member.properties), None)


def consumers(switched: Node) -> list[Node]:
    """The devices that can turn this regulator's switch on"""
    members = family(switched)
    return [node for node in switched.root.enabled_nodes() if node not in members
            and any(name.endswith("-supply") and node.target(name) in members
                    for name in node.properties)]


def own_millivolts(regulator: Node) -> tuple[float, float] | None:
    """The least and the most, as magnitudes"""
    values = [abs(int.from_bytes(regulator.properties[name][:4], "big", signed=True)) / 1000
              for name in ("regulator-min-microvolt", "regulator-max-microvolt")
              if name in regulator.properties]
    return (min(values), max(values)) if len(values) == 2 and any(values) else None


def millivolts(regulator: Node) -> tuple[float, float] | None:
    """A fixed regulator without a voltage is a switch, and passes on that of its parent."""
    for each in chain(regulator):
        if own_millivolts(each) or not each.is_compatible("regulator-fixed"):
            return own_millivolts(each)
    return None

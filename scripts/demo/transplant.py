# SPDX-License-Identifier: GPL-2.0
"""Writes a simulated board that has a real board's panel node, with all that it refers to."""

from fnmatch import fnmatchcase

from auo_check.devicetree import fdt, regulators, wiring
from auo_check.devicetree.fdt import Node
from auo_check.devicetree.wiring import Gpio
from auo_check.native.model import MOST_RAILS, Pin
from auo_check.panels import Panel
from common import host

# The simulated GPIO chip has a line for each pin of the model. No panel listens to the spare ones.
SWITCH_LINES = range(Pin.SWITCH0, Pin.SWITCH0 + MOST_RAILS)
SPARE_LINES = range(16, 27)
PANEL_LINES = {"enable-gpio": Pin.ENABLE, "hvdsl-gpio": Pin.HVDSL}

# These make sense only in the real tree, and no panel driver reads them.
LEFT_OUT = ("name", "phandle", "linux,phandle", "status", "remote-endpoint", "pinctrl-*",
            "power-domain*", "assigned-clock*")
# Linux would wait for whatever node has such a phandle here. The driver needs only the name.
EMPTIED = ("clocks", "resets", "pwms", "phys", "dmas", "interrupt*", "io-channels", "nvmem-cells",
           "leds", "panel", "extcon", "iommus", "mboxes")
REGULATOR_SETTINGS = ("regulator-boot-on", "regulator-always-on", "regulator-enable-ramp-delay",
                      "startup-delay-us", "off-on-delay-us")
VOLTAGES = ("regulator-min-microvolt", "regulator-max-microvolt")


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def _copied(node: Node, names: tuple[str, ...]) -> list[str]:
    return [fdt.statement(name, node.properties[name]) for name in names if name in node.properties]


def _status(node: Node) -> list[str]:
    return ['status = "disabled";'] if node.disabled_by else []


class Transplant:
    """The source of the simulated board, and notes on what it cannot copy."""

    def __init__(self, node: Node, panel: Panel) -> None:
        self.notes: list[str] = []
        self.lines: dict[object, int] = {}
        self.inverted_lines: set[int] = set()
        self.regulator_labels: dict[Node, str] = {}
        self.regulators: list[str] = []

        backlight = self._backlight(node)
        panel_node = self._panel_on_spi(node) if panel.has_spi else self._panel_on_board(node)
        inverted = sum(1 << line for line in self.inverted_lines)
        self.source = "\n".join([
            "/dts-v1/;", "/plugin/;",
            f'#include "{"auo-board-spi.dtsi" if panel.has_spi else "auo-board.dtsi"}"',
            fdt.block("&board", self.regulators), backlight, panel_node,
            fdt.block("&pins", [f"inverted-lines = <{inverted:#x}>;"]), ""])

    def line(self, key: object, choices: range) -> int:
        """The line for a real GPIO, so that two users of one GPIO also share it here."""
        if key not in self.lines:
            free = [line for line in (*choices, *SPARE_LINES) if line not in self.lines.values()]
            if not free:
                raise host.Failure("the panel has more GPIOs than the simulated board: "
                                   "remove those that the panel does not use")
            self.lines[key] = free[0]
        return self.lines[key]

    def _specifier(self, line: int, active_low: bool) -> str:
        """We trust the tree's polarity, so an active-low line gets an inverter."""
        if active_low:
            self.inverted_lines.add(line)
        return f"<&pins {line} {int(active_low)}>"

    def pin(self, gpio: Gpio, wanted_line: int) -> str:
        return self._specifier(self.line(gpio, range(wanted_line, wanted_line + 1)),
                               gpio.active_low)

    def _regulator(self, node: Node, feeds_a_switch: bool = False) -> str:
        """Adds a regulator and its parents, and returns its label.

        The model follows only the switch that is nearest to the panel.
        """
        # This refuses a chain that is a circle.
        regulators.chain(node)
        if node in self.regulator_labels:
            return self.regulator_labels[node]

        choices = SPARE_LINES if feeds_a_switch else SWITCH_LINES
        if node.is_compatible("regulator-fixed"):
            voltages, switch = _copied(node, VOLTAGES), self._fixed_switch(node, choices)
            has_parent = "vin-supply" in node.properties
        else:
            voltages, switch = self._known_voltages(node), self._assumed_switch(node, choices)
            # A fixed regulator without a voltage would report that of its parent.
            has_parent = "vin-supply" in node.properties and bool(voltages)

        name = (node.strings("regulator-name") or [node.name])[0]
        statements = ['compatible = "regulator-fixed";',
                      fdt.statement("regulator-name", name.encode("ascii", "replace") + b"\0"),
                      *voltages, *switch, *_copied(node, REGULATOR_SETTINGS), *_status(node)]
        if has_parent:
            parent = self._regulator(wiring.provider(node, "vin-supply"),
                                     feeds_a_switch or bool(switch))
            statements.append(f"vin-supply = <&{parent}>;")

        number = len(self.regulators)
        self.regulator_labels[node] = f"regulator{number}"
        self.regulators.append(fdt.block(f"regulator{number}: {node.kind}-{number}", statements))
        return self.regulator_labels[node]

    def _fixed_switch(self, node: Node, choices: range) -> list[str]:
        gpio = wiring.gpio(node, "gpio")
        if not gpio:
            return []

        # Linux takes a fixed regulator's polarity from this property, and not from the flags.
        line = self.line(gpio, choices)
        if "enable-active-high" not in node.properties:
            self.inverted_lines.add(line)
        return [f"gpio = <&pins {line} {int(gpio.active_low)}>;",
                *_copied(node, ("enable-active-high",))]

    def _assumed_switch(self, node: Node, choices: range) -> list[str]:
        if "regulator-always-on" in node.properties:
            return []
        self.notes.append(f"{node.path} is simulated as a fixed regulator with a switch.")
        return [f"gpio = <&pins {self.line(node, choices)} 0>;", "enable-active-high;"]

    def _known_voltages(self, node: Node) -> list[str]:
        least, most = (node.cell(name) for name in VOLTAGES)
        if least and least == most:
            return _copied(node, VOLTAGES)
        return []

    def _backlight(self, panel: Node) -> str:
        """A panel without a backlight keeps the simulated board's, which shows the delays."""
        if "backlight" not in panel.properties:
            return ""

        node = wiring.provider(panel, "backlight")
        gpio = wiring.gpio(node, "gpio") if node.is_compatible("gpio-backlight") else None
        if not gpio:
            self.notes.append(f"{node.path} is simulated as an on/off pin, without its own "
                              "delays and supply.")
            return fdt.block("&backlight", _status(node))
        return fdt.block("&backlight", [f"gpios = {self.pin(gpio, Pin.BACKLIGHT)};",
                                        *_copied(node, ("default-on",)), *_status(node)])

    def _panel_property(self, node: Node, name: str) -> str:
        if name.endswith("-supply"):
            return f"{name} = <&{self._regulator(wiring.provider(node, name))}>;"
        if name.endswith(("-gpio", "-gpios")):
            stem = name.removesuffix("s")
            gpio = wiring.gpio(node, stem)
            if gpio:
                return f"{name} = {self.pin(gpio, PANEL_LINES.get(stem, SPARE_LINES[0]))};"
        return _plain_property(node, name)

    def _panel_statements(self, node: Node) -> list[str]:
        statements = [self._panel_property(node, name) for name in node.properties
                      if not _matches(name, (*LEFT_OUT, "reg", "backlight"))]
        statements.append("backlight = <&backlight>;")

        endpoints = wiring.endpoints(node)
        labels = {endpoints[0]: "panel_in"} if endpoints else {}
        statements += [_child_source(child, labels) for child in node.children]
        if not endpoints:
            statements.append("port { panel_in: endpoint { }; };")
        return statements

    def _panel_on_board(self, node: Node) -> str:
        return fdt.block("&board", [fdt.block("panel: panel", self._panel_statements(node))])

    def _panel_on_spi(self, node: Node) -> str:
        """The panel's chip select is active low, so spi-cs-high means an inverter."""
        bus = []
        if "spi-cs-high" in node.properties:
            self.inverted_lines.add(Pin.CSB)
            bus.append(f"cs-gpios = <&pins {Pin.CSB:d} 0>;")

        panel = fdt.block("panel: panel@0", ["reg = <0>;", *self._panel_statements(node)])
        return "\n".join([fdt.block("&spi", ["/delete-node/ panel@0;"]),
                          fdt.block("&spi", [*bus, panel])])


def _plain_property(node: Node, name: str) -> str:
    return fdt.statement(name, b"" if _matches(name, EMPTIED) else node.properties[name])


def _child_source(node: Node, labels: dict[Node, str]) -> str:
    """A node below the panel's. A native mode gets a label, because its phandle changes."""
    statements = [_plain_property(node, name) for name in node.properties
                  if not _matches(name, (*LEFT_OUT, "native-mode"))]
    native = node.target("native-mode")
    if native in node.children and native:
        labels = {**labels, native: "native_mode"}
        statements.append("native-mode = <&native_mode>;")

    statements += [_child_source(child, labels) for child in node.children]
    return fdt.block(f"{labels[node]}: {node.name}" if node in labels else node.name, statements)

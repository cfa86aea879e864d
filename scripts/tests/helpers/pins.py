# SPDX-License-Identifier: GPL-2.0
"""Works out which device of a compiled device tree claims which pin."""

import re
import struct
from collections import defaultdict, namedtuple
from functools import reduce
from itertools import combinations
from operator import or_

from auo_check.devicetree import fdt

# A pin is its controller's path and a number. The use is "mux" or "gpio".
Claim = namedtuple("Claim", "pin device use")


class Tree:
    def __init__(self, path):
        # The root's path is empty here, so that parent() works for its children too.
        self.nodes = {node.path.removesuffix("/"): node.properties
                      for node in fdt.load(path).walk()}
        self.paths = {self.cells(node, "phandle")[0]: node
                      for node, properties in self.nodes.items() if "phandle" in properties}

    def cells(self, node, name):
        return [cell for cell, in struct.iter_unpack(">I", self.nodes[node].get(name, b""))]

    def enabled(self, node):
        return not node or (self.nodes[node].get("status", b"okay\0") == b"okay\0" and
                            self.enabled(parent(node)))

    def target(self, node, name):
        return self.paths[self.cells(node, name)[0]]

    def below(self, top):
        return [node for node in self.nodes if within(node, top)]


def parent(node):
    return node.rpartition("/")[0]


def within(node, top):
    return f"{node}/".startswith(f"{top}/")


def pads(tree, group):
    """The value of each pad of a pinctrl-single group, by offset, as Linux reads them.

    The controller says how long a row is. The cells after the offset are ORed, and a row that
    is cut short is ignored.
    """
    cells = tree.cells(group, "pinctrl-single,pins")
    if not cells:
        return {}
    rows = zip(*[iter(cells)] * (1 + tree.cells(parent(group), "#pinctrl-cells")[0]))
    return {offset: reduce(or_, values) for offset, *values in rows}


def group_pins(tree, group):
    """The pins of a pinctrl group, numbered as the controller's driver does."""
    numbers = []
    for node in tree.below(group):
        numbers += tree.cells(node, "brcm,pins")
        numbers += map(int, re.findall(rb"gpio(\d+)", tree.nodes[node].get("pins", b"")))
        numbers += (offset // 4 for offset in pads(tree, node))
        numbers += (offset // 4 for offset in tree.cells(node, "fsl,pins")[::6])
    # A state of a multiplexer on the board names no pins, and takes all of it.
    return {(parent(group), number) for number in numbers or [0]}


def gpio_pin(tree, bank, line):
    """The pin behind a GPIO. An expander's lines are pins of their own."""
    ranges = iter(tree.cells(bank, "gpio-ranges"))
    for controller, first_line, first_pin, count in zip(ranges, ranges, ranges, ranges):
        if first_line <= line < first_line + count:
            return tree.paths[controller], first_pin + line - first_line
    return bank, line


def gpio_pins(tree, node, name):
    cells = tree.cells(node, name)
    if "gpio-hog" in tree.nodes[node]:
        yield from (gpio_pin(tree, parent(node), line) for line in cells[::2])
        return
    while cells:
        # A 0 is a hole in the list.
        if phandle := cells.pop(0):
            bank = tree.paths[phandle]
            yield gpio_pin(tree, bank, cells[0])
            del cells[:tree.cells(bank, "#gpio-cells")[0]]


def claims(tree):
    found = []
    for node in filter(tree.enabled, tree.nodes):
        if node in ("/__overrides__", "/__symbols__", "/aliases"):
            continue
        muxed = set()
        for name in tree.nodes[node]:
            if re.fullmatch(r"pinctrl-\d+", name):
                for group in tree.cells(node, name):
                    muxed |= group_pins(tree, tree.paths[group])
            elif re.fullmatch(r"(.*-)?gpios?", name):
                found += (Claim(pin, node, "gpio") for pin in gpio_pins(tree, node, name))
        found += (Claim(pin, node, "mux") for pin in muxed)
    return found


def serves(mux, gpio):
    """A device may mux a pin for its own use as a GPIO, or for a child's."""
    return (mux.use, gpio.use) == ("mux", "gpio") and mux.pin == gpio.pin and \
        within(gpio.device, mux.device)


def clashes(tree):
    """Each pair of claims that cannot both hold."""
    by_pin = defaultdict(list)
    for claim in sorted(claims(tree)):
        by_pin[claim.pin].append(claim)
    return {(one, other) for rivals in by_pin.values() for one, other in combinations(rivals, 2)
            if not serves(one, other) and not serves(other, one)}

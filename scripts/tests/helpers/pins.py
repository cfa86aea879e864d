# SPDX-License-Identifier: GPL-2.0
"""A compiled tree by its paths, and the clashes among all its devices, not only a panel's."""

import struct
from collections import defaultdict, namedtuple
from itertools import combinations

from auo_check.devicetree import fdt
from auo_check.devicetree.claims import Use, of_tree

# A pin is its controller's path and a number. The use is "mux" or "gpio".
Claim = namedtuple("Claim", "pin device use")


class Tree:
    def __init__(self, path):
        self.root = fdt.load(path)
        # The root's path is empty here, so that parent() works for its children too.
        self.nodes = {node.path.removesuffix("/"): node.properties for node in self.root.walk()}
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


def claims(tree):
    return [Claim((each.pad.controller.path, each.pad.number), each.device.path,
                  "mux" if each.setting else "gpio")
            for each in of_tree(tree.root) if each.use is not Use.INTERRUPT]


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

# SPDX-License-Identifier: GPL-2.0
"""What a real board's device tree says about how its panel is connected."""

import contextlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from auo_check.devicetree.fdt import Node
from auo_check.native.model import TIMING_PROPERTIES, Mode
from auo_check.panels import PANELS, Panel
from auo_check.system import Failure

GPIO_ACTIVE_LOW = 1
DEFAULT_BUS_WIDTH = 24
GPIO_PROPERTY = re.compile(r"(?!(.*,)?nr-)(.*[-,])?gpios?")


@dataclass(frozen=True)
class Gpio:
    bank: Node
    # The cells that name the line in its bank
    cells: tuple[int, ...]
    active_low: bool = field(default=False, compare=False)

    @staticmethod
    def of(bank: Node, cells: list[int]) -> "Gpio":
        """The flags are the last cell, if there is more than one."""
        if len(cells) == 1:
            return Gpio(bank, tuple(cells))
        return Gpio(bank, tuple(cells[:-1]), bool(cells[-1] & GPIO_ACTIVE_LOW))


def specifiers(node: Node, name: str, kind: str) -> Iterator[tuple[Node, list[int]] | None]:
    """Each provider in a list such as clocks or pwms, with its cells. An empty entry is None.

    The kind is the word in the provider's #...-cells.
    """
    cells = node.cells(name)
    while cells:
        phandle = cells.pop(0)
        provider = node.with_phandle(phandle)
        count = provider.cell(f"#{kind}-cells") if provider else None
        if not phandle:
            yield None
        elif not provider or count is None or (kind == "gpio" and not count):
            raise Failure(f"{node.path}: {name} refers to no {kind.upper()} controller: "
                          f"begin each entry with the label of a node that has #{kind}-cells")
        elif len(cells) < count:
            raise Failure(f"{node.path}: {name} is too short: "
                          f"{provider.path} needs {count} cells after its phandle")
        else:
            yield provider, cells[:count]
            del cells[:count]


def readable_specifiers(node: Node, name: str, kind: str) -> list[tuple[Node, list[int]] | None]:
    """The entries up to the first fault. Another device's faults are not the panel's business."""
    entries = []
    with contextlib.suppress(Failure):
        for entry in specifiers(node, name, kind):
            entries.append(entry)
    return entries


def gpio(node: Node, name: str, index: int = 0) -> Gpio | None:
    """One entry of NAMEs, or else of NAME, as Linux looks for it. NAME ends in "gpio"."""
    entries = list(specifiers(node, f"{name}s" if f"{name}s" in node.properties else name, "gpio"))
    entry = entries[index] if index < len(entries) else None
    return Gpio.of(*entry) if entry else None


def provider(node: Node, name: str) -> Node:
    """The node that a supply or a backlight refers to."""
    target = node.target(name)
    if not target:
        raise Failure(f"{node.path}: {name} refers to no node: write {name} = <&label>")
    return target


def _panel_of(node: Node) -> Panel | None:
    return next((panel for name, panel in PANELS.items() if f"auo,{name}" in node.compatibles),
                None)


def panel_nodes(root: Node, tree_name: str, wanted: Panel | None = None,
                wanted_by: str = "PANEL") -> list[tuple[Node, Panel]]:
    """The panels of ours in a tree. Disabled ones count only if there is no other."""
    found = [(node, panel) for node in root.walk() if (panel := _panel_of(node))]
    if not found:
        raise Failure(f"{tree_name} has no panel of ours: add its node, or apply its overlay. "
                      f"The compatibles are: {' '.join(f'auo,{each}' for each in PANELS)}")

    chosen = [(node, panel) for node, panel in found if wanted in (None, panel)]
    if wanted and not chosen:
        raise Failure(f"{wanted_by}={wanted.name}, but {tree_name} describes "
                      f"auo,{found[0][1].name}")
    return [(node, panel) for node, panel in chosen if not node.disabled_by] or chosen


def timing_node(panel: Node) -> Node | None:
    """A panel-timing wins over display-timings, of which the native or the first one counts."""
    timings = panel.child("display-timings")
    if panel.child("panel-timing") or not timings:
        return panel.child("panel-timing")
    return timings.target("native-mode") or next(iter(timings.children), None)


def mode_in(timing: Node | None) -> Mode | None:
    """Each value is one cell, or a least, a typical and a most one."""
    cells = [timing.cells(name) if timing else [] for name in TIMING_PROPERTIES]
    if any(len(each) not in (1, 3) for each in cells):
        return None
    mode = Mode(*(each[len(each) // 2] for each in cells))
    return mode if mode.clock_hz and mode.frame_ns else None


def stated_bus_width(panel: Node) -> int | None:
    return next((endpoint.cell("bus-width") for endpoint in endpoints(panel)), None)


def port_number(endpoint: Node) -> int:
    return (endpoint.parent.cell("reg") if endpoint.parent else None) or 0


def is_on_the_soc(device: Node) -> bool:
    """Whether it, or the block that it is a part of, has registers in memory"""
    block = device if "reg" in device.properties else device.parent
    return bool(block and "reg" in block.properties and block.parent
                and block.parent.cell("#size-cells"))


def endpoints(device: Node) -> list[Node]:
    """The endpoints of all of a device's ports. Some older trees have other names for them."""
    container = device.child("ports") or device
    return [endpoint for port in container.children if port.kind == "port"
            for endpoint in port.children]


def owner(endpoint: Node) -> Node:
    """The device that an endpoint belongs to, which may be above a node for one channel."""
    return next((node for node in endpoint.lineage if node.compatibles), endpoint.root)


def inputs_beside(output: Node) -> list[Node]:
    """The endpoints of port 0, in the node that has this endpoint of an encoder's output."""
    if not output.parent or not output.parent.parent:
        return []
    return [endpoint for port in output.parent.parent.children
            if port.kind == "port" and not port.cell("reg") and port is not output.parent
            for endpoint in port.children]

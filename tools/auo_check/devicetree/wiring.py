# SPDX-License-Identifier: GPL-2.0
"""What a real board's device tree says about how its panel is connected."""

from dataclasses import dataclass

from auo_check.devicetree.fdt import Node
from auo_check.panels import PANELS, Panel
from auo_check.system import Failure

GPIO_ACTIVE_LOW = 1


@dataclass(frozen=True)
class Gpio:
    # The controller's path and the line's cells, which tell whether two GPIOs are the same
    line: tuple[str, tuple[int, ...]]
    active_low: bool


def _gpios(node: Node, name: str) -> list[Gpio | None]:
    """The entries of a property that ends in -gpios or -gpio. An empty entry is None."""
    entries: list[Gpio | None] = []
    cells = node.cells(name)
    while cells:
        phandle = cells.pop(0)
        controller = node.with_phandle(phandle)
        count = controller.cell("#gpio-cells") if controller else None
        if not phandle:
            entries.append(None)
        elif not controller or not count:
            raise Failure(f"{node.path}: {name} refers to no GPIO controller: "
                          "begin each entry with one, as in <&gpio1 2 GPIO_ACTIVE_HIGH>")
        elif len(cells) < count:
            raise Failure(f"{node.path}: {name} is too short: "
                          f"{controller.path} needs {count} cells after its phandle")
        else:
            # The flags are the last cell, if there is more than one.
            line, flags = (cells[:count - 1], cells[count - 1]) if count > 1 else (cells[:1], 0)
            entries.append(Gpio((controller.path, tuple(line)), bool(flags & GPIO_ACTIVE_LOW)))
            del cells[:count]
    return entries


def gpio(node: Node, name: str, index: int = 0) -> Gpio | None:
    """One entry of NAMEs, or else of NAME, as Linux looks for it. NAME ends in "gpio"."""
    entries = _gpios(node, f"{name}s") or _gpios(node, name)
    return entries[index] if index < len(entries) else None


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

# SPDX-License-Identifier: GPL-2.0
"""Asks our schemas about one panel's node in a real board's device tree."""

import re
from pathlib import Path

from auo_check.devicetree import dtc, fdt
from auo_check.devicetree.fdt import Node
from auo_check.panels import Panel
from lint import dtschema

# dt-validate splits a list of phandles by these properties of their targets.
CELLS = re.compile(r"#.*-cells|phandle")


def _whole(node: Node) -> list[str]:
    return [*(fdt.statement(name, value) for name, value in node.properties.items()
              if name not in ("name", "linux,phandle")),
            *(fdt.block(child.name, _whole(child)) for child in node.children)]


def _bare(node: Node) -> list[str]:
    return [fdt.statement(name, value) for name, value in node.properties.items()
            if CELLS.fullmatch(name)]


def excerpt(node: Node, panel: Panel) -> str:
    """A tree with only the node and what it may refer to, which is much faster to check.

    The node keeps only our compatible, because a fallback gets a finding of its own.
    """
    inside = list(node.walk())
    cells = {cell for each in inside for name in each.properties for cell in each.cells(name)}
    targets = [fdt.block(f"target{each.cell('phandle')}", _bare(each)) for each in node.root.walk()
               if each.cell("phandle") in cells and each not in inside]

    own = [statement for statement in _whole(node) if not statement.startswith("compatible =")]
    panel_node = fdt.block(node.name, [f'compatible = "auo,{panel.name}";', *own])
    bus = fdt.block("parent", ["#address-cells = <1>;", "#size-cells = <0>;", panel_node])
    return "/dts-v1/;\n" + fdt.block("/", [*targets, bus])


def findings(node: Node, panel: Panel, work: Path) -> list[str]:
    source, blob = work / "node.dts", work / "node.dtb"
    source.write_text(excerpt(node, panel), encoding="utf-8")
    dtc.compile_unchecked(source, blob)

    found = dtschema.validate(dtschema.processed(dtschema.panel_schemas()), [blob])[blob]
    texts = [text.splitlines()[0].partition(": ")[2] for text in found
             if text.startswith(node.name)]
    # If one standard property is wrong, dt-validate also calls all the others unevaluated.
    texts = [text for text in texts if not text.startswith("Unevaluated")] or texts
    schema = f"dt-bindings/auo,{panel.module.removeprefix('panel-auo-')}.yaml"
    return [f"The schema says: {text}. Write the node as {schema} describes." for text in texts]

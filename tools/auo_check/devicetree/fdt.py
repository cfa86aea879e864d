# SPDX-License-Identifier: GPL-2.0
"""A compiled device tree as Python objects, and the way back to source."""

import functools
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

MAGIC = b"\xd0\x0d\xfe\xed"
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9
# Linux has the same limit.
MOST_LEVELS = 64


class Damaged(Exception):
    """The text says what is wrong, as the end of a sentence that begins with the file's name."""


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = None
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    @property
    def lineage(self) -> list["Node"]:
        """The node, then its parent, and so on to the root."""
        return [self, *self.parent.lineage] if self.parent else [self]

    @property
    def root(self) -> "Node":
        return self.lineage[-1]

    @property
    def path(self) -> str:
        return "/".join(node.name for node in reversed(self.lineage)) or "/"

    @property
    def kind(self) -> str:
        """The name without its unit address."""
        return self.name.partition("@")[0]

    @property
    def compatibles(self) -> list[str]:
        return self.strings("compatible")

    @property
    def disabled_by(self) -> "Node | None":
        """The nearest node, from this one upwards, whose status keeps its device away."""
        return next((node for node in self.lineage if not node._is_okay), None)

    @property
    def _is_okay(self) -> bool:
        return self.strings("status") in ([], ["okay"], ["ok"])

    def is_compatible(self, *patterns: str) -> bool:
        return any(fnmatchcase(name, pattern) for name in self.compatibles for pattern in patterns)

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode("ascii", "replace").split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return [int.from_bytes(value[at:at + 4], "big") for at in range(0, len(value) - 3, 4)]

    def rows(self, name: str, length: int) -> list[list[int]]:
        """The cells in rows. As in Linux, a row that is cut short does not count."""
        cells = self.cells(name)
        return [cells[at:at + length] for at in range(0, len(cells) - length + 1, length)]

    def cell(self, name: str) -> int | None:
        return next(iter(self.cells(name)), None)

    def child(self, kind: str) -> "Node | None":
        return next((child for child in self.children if child.kind == kind), None)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def enabled_nodes(self) -> Iterator["Node"]:
        """Like walk(), but without what is disabled, and without the tables of labels"""
        if not self.name.startswith(("__", "aliases")) and self._is_okay:
            yield self
            for child in self.children:
                yield from child.enabled_nodes()

    def at(self, path: str) -> "Node | None":
        return next((node for node in self.root.walk() if node.path == path), None)

    @functools.cached_property
    def _by_phandle(self) -> dict[int, "Node"]:
        return {phandle: node for node in self.walk()
                if (phandle := node.cell("phandle") or node.cell("linux,phandle"))}

    def with_phandle(self, phandle: int | None) -> "Node | None":
        return self.root._by_phandle.get(phandle or 0)

    def target(self, name: str) -> "Node | None":
        """The node that the first cell of a property refers to."""
        return self.with_phandle(self.cell(name))


def _parse_nodes(structure: bytes, names: bytes) -> Node:
    def text(block: bytes, start: int) -> str:
        return block[start:block.index(0, start)].decode("ascii")

    open_nodes: list[Node] = []
    at = 0
    while True:
        (token,) = struct.unpack_from(">I", structure, at)
        at += 4
        if token == BEGIN_NODE and len(open_nodes) < MOST_LEVELS:
            node = Node(text(structure, at), open_nodes[-1] if open_nodes else None)
            if node.parent:
                node.parent.children.append(node)
            open_nodes.append(node)
            at += len(node.name) + 1
        elif token == PROPERTY:
            size, name_offset = struct.unpack_from(">II", structure, at)
            open_nodes[-1].properties[text(names, name_offset)] = structure[at + 8:at + 8 + size]
            at += 8 + size
        elif token == END_NODE:
            node = open_nodes.pop()
            if not open_nodes:
                return node
        elif token != NOP:
            raise ValueError(token)
        at += -at % 4


def parse(blob: bytes) -> Node:
    """Returns the root."""
    if not blob.startswith(MAGIC):
        raise Damaged("is no compiled device tree")
    try:
        size, structure_offset, names_offset = struct.unpack_from(">III", blob, len(MAGIC))
    except struct.error as error:
        raise Damaged(f"is cut off after {len(blob)} bytes") from error
    if len(blob) < size:
        raise Damaged(f"is cut off: it has {len(blob)} of {size} bytes")

    try:
        return _parse_nodes(blob[structure_offset:size], blob[names_offset:size])
    except (struct.error, ValueError, IndexError) as error:
        raise Damaged("is damaged") from error


def load(blob: Path) -> Node:
    return parse(blob.read_bytes())


def statement(name: str, value: bytes) -> str:
    """A property as source, with the same bytes."""
    return f"{name} = [{value.hex(' ')}];" if value else f"{name};"


def block(name: str, statements: list[str]) -> str:
    """A node as source."""
    body = "\n".join(statements).replace("\n", "\n\t")
    return f"{name} {{\n\t{body}\n}};"

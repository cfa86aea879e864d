# SPDX-License-Identifier: GPL-2.0
"""Reads a device tree that a user has named. Each message names the option or the variable."""

import re
import tempfile
from pathlib import Path

from auo_check.devicetree import dtc, fdt
from auo_check.system import Failure

# The largest trees of real boards have less than a megabyte.
MOST_BYTES = 16 * 1024 * 1024
# dtc and Linux allow no other characters, and the names go into source again.
NODE_NAME = re.compile(r"[\w,.+@#-]*")
PROPERTY_NAME = re.compile(r"[\w,.+?*#-]+")


def read(variable: str, name: str, wanted: str) -> bytes:
    path = Path(name).expanduser()
    if not path.is_file():
        raise Failure(f"{variable}={name} is not a file: give {wanted}")
    try:
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise Failure(f"{variable}={name}: {error.strerror}") from error
    if len(data) > MOST_BYTES:
        raise Failure(f"{variable}={name} is too large for a device tree: give {wanted}")
    return data


def parse(variable: str, name: str, blob: bytes) -> fdt.Node:
    try:
        root = fdt.parse(blob)
    except fdt.Damaged as damage:
        raise Failure(f"{variable}={name} {damage}: copy or build it again") from damage

    for node in root.walk():
        if not NODE_NAME.fullmatch(node.name) or not all(map(PROPERTY_NAME.fullmatch,
                                                             node.properties)):
            raise Failure(f"{variable}={name} is damaged: copy or build it again")
    return root


def is_overlay(root: fdt.Node) -> bool:
    return any(child.child("__overlay__") for child in root.children)


def _pack_directory(variable: str, name: str) -> bytes:
    directory = Path(name).expanduser()
    if not (directory / "compatible").is_file():
        raise Failure(f"{variable}={name} is a directory, but no copy of /proc/device-tree: "
                      "it has no file named compatible")
    if not dtc.is_installed():
        raise Failure(f"{variable}={name} is a directory, and to read one needs dtc: "
                      "install device-tree-compiler")

    with tempfile.TemporaryDirectory() as work:
        blob = Path(work, "tree.dtb")
        try:
            said = dtc.compile_unchecked(directory, blob)
        except Failure as failure:
            said = str(failure)
        # dtc only warns of a file that it cannot read, and leaves it out.
        if not blob.exists() or "Cannot open" in said:
            raise Failure(f"{variable}={name} cannot be read: {said.splitlines()[-1]}")
        return blob.read_bytes()


def whole_tree(variable: str, name: str, overlay_cure: str) -> tuple[fdt.Node, bytes]:
    """A board's tree, from a .dtb or from a directory, and its compiled form"""
    if Path(name).expanduser().is_dir():
        data = _pack_directory(variable, name)
    else:
        data = read(variable, name, "a .dtb, or a copy made with cp -rL /proc/device-tree")

    if not data.startswith(fdt.MAGIC):
        cure = "compile it with dtc" if b"/dts-v1/" in data else "give a .dtb"
        raise Failure(f"{variable}={name} is no compiled device tree: {cure}")
    root = parse(variable, name, data)
    if is_overlay(root):
        raise Failure(f"{variable}={name} is an overlay: {overlay_cure}")
    return root, data

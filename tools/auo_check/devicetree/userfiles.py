# SPDX-License-Identifier: GPL-2.0
"""Reads the files that a user names in DTB= and OVERLAY=, or in --dtb."""

import re
import shutil
from pathlib import Path

from auo_check.devicetree import fdt
from common import host
from guest import kernel, simboard

# The largest trees of real boards have less than a megabyte.
MOST_BYTES = 16 * 1024 * 1024
# dtc and Linux allow no other characters, and the names go into source again.
NODE_NAME = re.compile(r"[\w,.+@#-]*")
PROPERTY_NAME = re.compile(r"[\w,.+?*#-]+")


def read(variable: str, name: str, wanted: str) -> bytes:
    path = Path(name).expanduser()
    if not path.is_file():
        raise host.Failure(f"{variable}={name} is not a file: give {wanted}")
    try:
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise host.Failure(f"{variable}={name}: {error.strerror}") from error
    if len(data) > MOST_BYTES:
        raise host.Failure(f"{variable}={name} is too large for a device tree: give {wanted}")
    return data


def parse(variable: str, name: str, blob: bytes) -> fdt.Node:
    try:
        root = fdt.parse(blob)
    except fdt.Damaged as damage:
        raise host.Failure(f"{variable}={name} {damage}: copy or build it again") from damage

    for node in root.walk():
        if not NODE_NAME.fullmatch(node.name) or not all(map(PROPERTY_NAME.fullmatch,
                                                             node.properties)):
            raise host.Failure(f"{variable}={name} is damaged: copy or build it again")
    return root


def is_overlay(root: fdt.Node) -> bool:
    return any(child.child("__overlay__") for child in root.children)


def overlay(name: str, work: Path) -> Path:
    """OVERLAY= as a compiled overlay."""
    data = read("OVERLAY", name, "an overlay, as source (.dtso) or compiled (.dtbo)")
    compiled = work / "user.dtbo"
    host.need(*simboard.TOOLS)
    if data.startswith(fdt.MAGIC):
        if not is_overlay(parse("OVERLAY", name, data)):
            raise host.Failure(f"OVERLAY={name} is a whole device tree: give it as DTB=")
        compiled.write_bytes(data)
        return compiled

    # The source's own /plugin/ may be in a file that it includes.
    if b"/plugin/" not in data and b"#include" not in data:
        raise host.Failure(f"OVERLAY={name} is not an overlay's source: it must be UTF-8 text "
                           "that begins with /dts-v1/; /plugin/;")
    host.need(*kernel.TOOLS)
    simboard.compile_source(Path(name).expanduser(), compiled, kernel.source())
    if not is_overlay(fdt.parse(compiled.read_bytes())):
        raise host.Failure(f"OVERLAY={name} changes no node: it must begin with /dts-v1/; "
                           "/plugin/; and refer to a node, as in &panel { ... };")
    return compiled


def pack_directory(variable: str, name: str, blob: Path) -> bytes:
    directory = Path(name).expanduser()
    if not (directory / "compatible").is_file():
        raise host.Failure(f"{variable}={name} is a directory, but no copy of /proc/device-tree: "
                           "it has no file named compatible")
    # auo-check comes here too, and it must install nothing.
    if not shutil.which("dtc"):
        raise host.Failure(f"{variable}={name} is a directory, and to read one needs dtc: "
                           "install device-tree-compiler")
    # A running kernel accepts trees that dtc's checks refuse.
    done = host.attempt("dtc", "-qq", "-f", "-I", "fs", "-O", "dtb", "-o", blob, directory)
    # dtc only warns of a file that it cannot read, and leaves it out.
    if done.returncode or "Cannot open" in done.stdout:
        raise host.Failure(f"{variable}={name} cannot be read: {done.stdout.splitlines()[-1]}")
    return blob.read_bytes()


def compiled_tree(variable: str, name: str, work: Path) -> bytes:
    if Path(name).expanduser().is_dir():
        data = pack_directory(variable, name, work / "user.dtb")
    else:
        data = read(variable, name, "a .dtb, or a copy made with cp -rL /proc/device-tree")

    if not data.startswith(fdt.MAGIC):
        cure = "compile it with dtc" if b"/dts-v1/" in data else "give a .dtb"
        raise host.Failure(f"{variable}={name} is no compiled device tree: {cure}")
    return data


def board_tree(name: str, overlay_name: str | None, work: Path) -> fdt.Node:
    """The root of DTB=, with OVERLAY= on top."""
    host.need(*simboard.TOOLS)
    data = compiled_tree("DTB", name, work)
    root = parse("DTB", name, data)
    if is_overlay(root):
        raise host.Failure(f"DTB={name} is an overlay: give it as OVERLAY=, "
                           "and the board's own tree as DTB=")
    if not overlay_name:
        return root

    blob = work / "user.dtb"
    blob.write_bytes(data)
    merge(root, blob, overlay(overlay_name, work), f"OVERLAY={overlay_name}", f"DTB={name}")
    return parse("OVERLAY", overlay_name, blob.read_bytes())


def merge(base: fdt.Node, blob: Path, compiled: Path, overlay_name: str, base_name: str) -> None:
    """Applies an overlay to a tree's file. The two names are for messages."""
    symbols = base.child("__symbols__")
    fixups = fdt.parse(compiled.read_bytes()).child("__fixups__")
    if fixups and not symbols:
        raise host.Failure(f"{base_name} has no labels, and {overlay_name} needs them: "
                           "build the tree with make DTC_FLAGS=-@ dtbs")
    if fixups and symbols and (unknown := sorted({*fixups.properties} - {*symbols.properties})):
        raise host.Failure(f"{overlay_name} refers to &{', &'.join(unknown)}, which {base_name} "
                           "lacks: use an overlay that is written for this tree")

    done = host.attempt("fdtoverlay", "-i", blob, "-o", blob, compiled)
    if done.returncode:
        raise host.Failure(f"{overlay_name} does not apply to {base_name} "
                           f"({done.stdout.split()[-1]}): check the paths of its targets")

# SPDX-License-Identifier: GPL-2.0
"""Builds the guest's device tree: the machine, a simulated board, and a user's overlay."""

from pathlib import Path

from auo_check.devicetree import dtc, fdt
from auo_check.panels import PANELS, Panel
from common import host

TOOLS = ("cpp", "device-tree-compiler")
BOARDS = host.TOP / "kunit/board"


def source_of(panel: Panel) -> Path:
    return BOARDS / f"auo-{panel.name}.dtso"


def fits_pl111(panel: Panel) -> bool:
    """QEMU's display controller drives the parallel panels, which are those with SPI."""
    return panel.has_spi


def compile_for_guest(source: Path, blob: Path, linux: Path, *defines: str) -> Path:
    """The source may include the headers of a kernel tree, and the parts of a simulated board."""
    dtc.compile_source(source, blob, [linux / "include", BOARDS], defines, quiet=True)
    return blob


def machine(work: Path, linux: Path) -> Path:
    """The machine alone: KUnit adds its own boards."""
    return compile_for_guest(host.TOP / "kunit/guest/vexpress.dts", work / "machine.dtb", linux)


def board(work: Path, linux: Path, source: Path, pl111: bool = False,
          encoder: bool = False) -> Path:
    """The machine with a simulated board, and a display controller connected to its panel."""
    dtb = machine(work, linux).rename(work / "board.dtb")
    defines = [name for name, wanted in (("PL111", pl111), ("ENCODER", encoder)) if wanted]
    for part in (source, host.TOP / "kunit/guest/display.dtso"):
        overlay = compile_for_guest(part, work / f"{part.stem}.dtbo", linux, *defines)
        dtc.apply_overlay(dtb, overlay, "the guest's tree", part.name)
    return dtb


def panel_of(overlay: Path) -> Panel | None:
    """The panel whose compatible a compiled overlay has, if any."""
    names = sorted({name.removeprefix("auo,") for node in fdt.load(overlay).walk()
                    for name in node.compatibles if name.startswith("auo,")})
    if len(names) > 1 or (names and names[0] not in PANELS):
        raise host.Failure(f"the overlay has auo,{' and auo,'.join(names)}. It may have one of: "
                           + " ".join(f"auo,{name}" for name in PANELS))
    return PANELS[names[0]] if names else None


def labelled_nodes(dtb: Path) -> dict[str, fdt.Node]:
    root = fdt.load(dtb)
    symbols = root.child("__symbols__")
    assert symbols
    return {label: node for label in symbols.properties
            if (node := root.at(symbols.strings(label)[0]))}


def apply(dtb: Path, overlay: Path) -> None:
    """Applies a user's overlay. One with a compatible replaces the panel's properties."""
    nodes = labelled_nodes(dtb)
    panel = nodes["panel"]
    if panel_of(overlay):
        host.run("fdtput", "-d", dtb, panel.path, *panel.properties.keys() - {"reg", "phandle"})

    dtc.apply_overlay(dtb, overlay, "the simulated board", "the overlay",
                      label_cure=f"use one of &{' &'.join(sorted(nodes))}")
    changed = fdt.load(dtb).at(panel.path)
    if not changed or not changed.compatibles:
        raise host.Failure(f"the overlay's panel must be &panel, which is {panel.path}")


def panel_overlay(work: Path, linux: Path, properties: str) -> Path:
    """An overlay that gives the panel of a simulated board some properties, in source form"""
    source = work / "edit.dtso"
    source.write_text(f"/dts-v1/; /plugin/; &panel {{ {properties} }};")
    return compile_for_guest(source, work / "edit.dtbo", linux)

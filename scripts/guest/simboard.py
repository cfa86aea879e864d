# SPDX-License-Identifier: GPL-2.0
"""Builds the guest's device tree: the machine, a simulated board, and a user's overlay."""

import re
from pathlib import Path

from auo_check.panels import PANELS, Panel
from common import host
from guest.kernel import CROSS_COMPILE

TOOLS = ("device-tree-compiler",)


def compile_source(source: Path, output: Path, tree: Path, *flags: host.Word) -> Path:
    """Compiles a .dts or .dtso, which may include the headers of a kernel tree."""
    text = output.with_suffix(".tmp")
    host.run(f"{CROSS_COMPILE}cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
             "-I", tree / "include", *flags, "-o", text, source)
    host.run("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", output, text)
    text.unlink()
    return output


def machine(work: Path, tree: Path) -> Path:
    """The machine alone: KUnit adds its own boards."""
    return compile_source(host.TOP / "kunit/guest/vexpress.dts", work / "machine.dtb", tree)


def board(work: Path, tree: Path, source: Path, pl111: bool = False,
          encoder: bool = False) -> Path:
    """The machine with a simulated board, and a display controller connected to its panel."""
    flags = [flag for flag, wanted in (("-DPL111", pl111), ("-DENCODER", encoder)) if wanted]
    parts = [
        compile_source(source, work / "board.dtbo", tree, "-I", host.TOP / "kunit/board"),
        compile_source(host.TOP / "kunit/guest/display.dtso", work / "display.dtbo", tree, *flags)]
    host.run("fdtoverlay", "-i", machine(work, tree), "-o", work / "board.dtb", *parts)
    return work / "board.dtb"


def panel_of(overlay: Path) -> Panel | None:
    """The panel whose compatible a compiled overlay has, if any."""
    source = host.run("dtc", "-q", "-I", "dtb", "-O", "dts", overlay)
    names = sorted(set(re.findall(r'compatible = "auo,([^"\\]*)', source)))
    if len(names) > 1 or (names and names[0] not in PANELS):
        raise host.Failure(f"the overlay has auo,{' and auo,'.join(names)}. It may have one of: "
                           + " ".join(f"auo,{name}" for name in PANELS))
    return PANELS[names[0]] if names else None


def apply(dtb: Path, overlay: Path) -> None:
    """Applies a user's overlay. One with a compatible replaces the panel's properties."""
    labels = host.run("fdtget", "-p", dtb, "/__symbols__").split()
    used = host.attempt("fdtget", "-p", overlay, "/__fixups__")
    unknown = [] if used.returncode else sorted(set(used.stdout.split()) - set(labels))
    if unknown:
        raise host.Failure(f"the overlay refers to &{', &'.join(unknown)}. The simulated board "
                           f"has: &{' &'.join(sorted(labels))}")

    node = host.run("fdtget", dtb, "/__symbols__", "panel").strip()
    own_node = panel_of(overlay)
    if own_node:
        names = set(host.run("fdtget", "-p", dtb, node).split()) - {"reg", "phandle"}
        host.run("fdtput", "-d", dtb, node, *names)

    host.run("fdtoverlay", "-i", dtb, "-o", dtb, overlay)
    if own_node and host.attempt("fdtget", dtb, node, "compatible").returncode:
        raise host.Failure(f"the overlay's panel must be &panel, which is {node}")


def panel_overlay(work: Path, tree: Path, properties: str) -> Path:
    """An overlay that gives the panel of a simulated board some properties, in source form"""
    source = work / "edit.dtso"
    source.write_text(f"/dts-v1/; /plugin/; &panel {{ {properties} }};")
    return compile_source(source, work / "edit.dtbo", tree)

# SPDX-License-Identifier: GPL-2.0
"""Runs the programs of the device-tree compiler."""

import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from auo_check import system
from auo_check.devicetree import fdt
from auo_check.system import Failure, Word

# dtc takes a fragment that aims at one of the board's endpoints for a misnamed one, and a
# dormant fragment for a device that lacks its address.
FALSE_ALARMS = ("-Wno-graph_port", "-Wno-graph_endpoint", "-Wno-unit_address_vs_reg")


def _dtc(source: Word, blob: Path, *options: str) -> str:
    return system.run("dtc", *options, "-O", "dtb", "-o", blob, "--", source)


def is_installed() -> bool:
    return shutil.which("dtc") is not None


def compile_source(source: Path, blob: Path, includes: Sequence[Path] = (),
                   defines: Sequence[str] = (), quiet: bool = False) -> str:
    """Compiles a tree or an overlay with its labels, as a kernel's build does. Returns warnings."""
    with tempfile.NamedTemporaryFile(suffix=".dts") as expanded:
        system.run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                   *(f"-D{name}" for name in ("__DTS__", *defines)),
                   *(f"-I{path}" for path in includes), "-o", expanded.name, source)
        return _dtc(expanded.name, blob, "-@", *(["-q"] if quiet else FALSE_ALARMS),
                    *(f"-i{path}" for path in (source.parent, *includes)))


def compile_unchecked(source: Path, blob: Path) -> str:
    """Compiles plain source, or a copy of /proc/device-tree. Returns what dtc says.

    A running kernel accepts trees that dtc's checks refuse.
    """
    return _dtc(source, blob, "-qq", "-f", "-I", "fs" if source.is_dir() else "dts")


def apply_overlay(blob: Path, overlay: Path, tree_name: str, overlay_name: str,
                  label_cure: str = "use an overlay that is written for this tree") -> None:
    """Changes a compiled tree's file. The names and the cure are for messages."""
    symbols = fdt.load(blob).child("__symbols__")
    fixups = fdt.load(overlay).child("__fixups__")
    if fixups and not symbols:
        raise Failure(f"{tree_name} has no labels, and {overlay_name} needs them: "
                      "build the tree with make DTC_FLAGS=-@ dtbs")
    if fixups and symbols and (unknown := sorted({*fixups.properties} - {*symbols.properties})):
        raise Failure(f"{overlay_name} refers to &{', &'.join(unknown)}, which {tree_name} "
                      f"lacks: {label_cure}")

    done = system.attempt("fdtoverlay", "-i", blob, "-o", blob, overlay)
    if done.returncode:
        raise Failure(f"{overlay_name} does not apply to {tree_name} "
                      f"({done.stdout.split()[-1]}): check the paths of its targets")

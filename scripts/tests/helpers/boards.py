# SPDX-License-Identifier: GPL-2.0
"""The trees that the overlays are tested on: mainline's, and those reshaped like a vendor's."""

import shutil
from dataclasses import dataclass
from pathlib import Path

import overlays
from auo_check.devicetree import dtc
from common import host
from guest import kernel

RESHAPINGS = host.TOP / "scripts/tests/inputs/trees"


@dataclass(frozen=True)
class Board:
    name: str
    arch: str
    # The board's file in mainline. The directories below dts/ differ between kernels.
    source: str
    # What to include in its place: files from beside it, or from trees/.
    parts: tuple[str, ...] = ()
    versions: tuple[str, ...] = tuple(kernel.SUITES)


def bone(name: str, *parts: str) -> Board:
    return Board(name, "arm", "am335x-boneblack.dts", parts)


def bone_with_pairs(name: str, *parts: str) -> Board:
    return bone(name, "pad-pairs.dtsi", *parts, "one-pinctrl-cell.dtsi")


RPI4, RPI5 = "bcm2711-rpi-4-b.dts", "bcm2712-rpi-5-b.dts"
# By the start of an overlay's name. The first of each list is the overlay's usual tree.
BOARDS = {
    "rpi4": [Board("rpi4", "arm", RPI4),
             Board("rpi4-dtparams", "arm", RPI4, (RPI4, "rpi4-dtparams.dtsi"))],
    "rpi5": [Board("rpi5", "arm64", RPI5, (RPI5, "rpi5-header.dtsi"), versions=("6.12",))],
    "boneblack": [bone("boneblack"), bone_with_pairs("boneblack-pairs", "am335x-boneblack.dts")],
    "boneblack-uboot": [
        bone_with_pairs("uboot-univ-pairs", "boneblack-uboot.dtsi", "header-helpers.dtsi"),
        bone_with_pairs("uboot-pairs", "boneblack-uboot.dtsi"),
        bone("uboot", "boneblack-uboot.dtsi")],
    # 6.1 has no LVDS bridge in this tree.
    "imx8mp-evk": [Board("imx8mp-evk", "arm64", "imx8mp-evk.dts", versions=("6.12", "7.3"))],
}
NAMES = sorted(source.stem for source in overlays.SOURCES.glob("*.dtso"))


def boards_of(name: str) -> list[Board]:
    return BOARDS[name.partition("-auo-")[0]]


def base_tree(board: Board, work: Path, version: str = kernel.DEFAULT) -> Path:
    """A board's .dtb, which is compiled once for each directory."""
    blob = work / f"{board.name}-{version}.dtb"
    if not blob.exists():
        linux = kernel.source(version)
        original = next((linux / f"arch/{board.arch}/boot/dts").rglob(board.source))
        source = blob.with_suffix(".dts")
        source.write_text("/dts-v1/;\n" + "".join(f'#include "{part}"\n'
                                                  for part in board.parts or [board.source]))
        dtc.compile_source(source, blob, [original.parent, RESHAPINGS,
                                          linux / "scripts/dtc/include-prefixes"])
    return blob


def merge(base: Path, overlay: Path) -> Path:
    """Applies a .dtbo to a tree. The result lies beside the overlay."""
    blob = overlay.with_name(f"{overlay.stem}-on-{base.name}")
    shutil.copy(base, blob)
    dtc.apply_overlay(blob, overlay, base.name, overlay.name)
    return blob


def merged_trees(work: Path) -> dict[str, Path]:
    """Every shipped overlay on its usual tree from the default kernel, by the overlay's name."""
    return {overlay.stem: merge(base_tree(boards_of(overlay.stem)[0], work), overlay)
            for overlay in overlays.build(work)}

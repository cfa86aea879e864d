# SPDX-License-Identifier: GPL-2.0
"""Reads the files that a user names in DTB= and OVERLAY=."""

from pathlib import Path

from auo_check.devicetree import dtc, fdt, userfiles
from common import host
from guest import kernel, simboard


def _include_path() -> list[Path]:
    """A kernel keeps the headers for an SoC's pins beside that SoC's trees."""
    linux = kernel.source()
    headers = [*linux.glob("arch/arm/boot/dts/**/*.h"), *linux.glob("arch/arm64/boot/dts/**/*.h")]
    return [linux / "include", simboard.BOARDS, linux / "scripts/dtc/include-prefixes",
            *sorted({header.parent for header in headers})]


def overlay(name: str, work: Path) -> Path:
    """OVERLAY= as a compiled overlay"""
    data = userfiles.read("OVERLAY", name, "an overlay, as source (.dtso) or compiled (.dtbo)")
    compiled = work / "user.dtbo"
    host.need(*simboard.TOOLS)
    if data.startswith(fdt.MAGIC):
        if not userfiles.is_overlay(userfiles.parse("OVERLAY", name, data)):
            raise host.Failure(f"OVERLAY={name} is a whole device tree: give it as DTB=")
        compiled.write_bytes(data)
        return compiled

    # The source's own /plugin/ may be in a file that it includes.
    if b"/plugin/" not in data and b"#include" not in data:
        raise host.Failure(f"OVERLAY={name} is not an overlay's source: it must be UTF-8 text "
                           "that begins with /dts-v1/; /plugin/;")
    dtc.compile_source(Path(name).expanduser(), compiled, _include_path(), quiet=True)
    if not userfiles.is_overlay(fdt.load(compiled)):
        raise host.Failure(f"OVERLAY={name} changes no node: it must begin with /dts-v1/; "
                           "/plugin/; and refer to a node, as in &panel { ... };")
    return compiled


def board_tree(name: str, overlay_name: str | None, work: Path) -> fdt.Node:
    """The root of DTB=, with OVERLAY= on top"""
    host.need(*simboard.TOOLS)
    root, data = userfiles.whole_tree("DTB", name,
                                      "give it as OVERLAY=, and the board's own tree as DTB=")
    if not overlay_name:
        return root

    blob = work / "user.dtb"
    blob.write_bytes(data)
    dtc.apply_overlay(blob, overlay(overlay_name, work), f"DTB={name}", f"OVERLAY={overlay_name}")
    return userfiles.parse("OVERLAY", overlay_name, blob.read_bytes())

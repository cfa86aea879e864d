# SPDX-License-Identifier: GPL-2.0
"""make overlays: builds the overlays for real boards. It needs no kernel tree."""

import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from common import host

SOURCES = host.TOP / "overlays"

# dtc takes a fragment that aims at one of the board's endpoints for a misnamed one, and a
# dormant fragment for a device that lacks its address.
DTC = ("dtc", "-@", "-Wno-graph_port", "-Wno-graph_endpoint", "-Wno-unit_address_vs_reg",
       "-O", "dtb")


def compile_tree(source: Path, blob: Path, includes: Sequence[Path] = ()) -> str:
    """Compiles a device tree or an overlay with its symbols, and returns dtc's warnings."""
    host.need("cpp", "device-tree-compiler")
    with tempfile.NamedTemporaryFile(suffix=".dts") as expanded:
        host.run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-D__DTS__",
                 *(f"-I{path}" for path in includes), "-o", expanded.name, source)
        return host.run(*DTC, *(f"-i{path}" for path in (source.parent, *includes)),
                        "-o", blob, expanded.name)


def build(into: Path) -> list[Path]:
    """Builds every overlay into a directory, and returns the .dtbo files."""
    into.mkdir(parents=True, exist_ok=True)
    blobs = []
    for source in sorted(SOURCES.glob("*.dtso")):
        blobs.append(into / f"{source.stem}.dtbo")
        if warnings := compile_tree(source, blobs[-1]):
            host.say(warnings.rstrip())
    return blobs


def main() -> bool:
    output = host.fresh_directory(host.BUILD / "overlays")
    # The Raspberry Pi's dtoverlay looks for its help beside the overlays.
    shutil.copy(SOURCES / "README", output)
    for blob in build(output):
        host.say(str(blob.relative_to(host.TOP)))
    return True

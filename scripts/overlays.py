# SPDX-License-Identifier: GPL-2.0
"""make overlays: builds the overlays for real boards. It needs no kernel tree."""

import shutil
from pathlib import Path

from auo_check.devicetree import dtc
from common import host

SOURCES = host.TOP / "overlays"


def build(into: Path) -> list[Path]:
    """Builds every overlay into a directory, and returns the .dtbo files."""
    host.need("cpp", "device-tree-compiler")
    into.mkdir(parents=True, exist_ok=True)
    blobs = []
    for source in sorted(SOURCES.glob("*.dtso")):
        blobs.append(into / f"{source.stem}.dtbo")
        if warnings := dtc.compile_source(source, blobs[-1]):
            host.say(warnings.rstrip())
    return blobs


def main() -> bool:
    output = host.fresh_directory(host.BUILD / "overlays")
    # The Raspberry Pi's dtoverlay looks for its help beside the overlays.
    shutil.copy(SOURCES / "README", output)
    for blob in build(output):
        host.say(str(blob.relative_to(host.TOP)))
    return True

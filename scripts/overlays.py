# SPDX-License-Identifier: GPL-2.0
"""make overlays: builds the overlays for real boards into build/overlays."""

import shutil

from rig import host, overlays


def main() -> bool:
    output = host.fresh_directory(host.BUILD / "overlays")
    # The Raspberry Pi's dtoverlay looks for its help beside the overlays.
    shutil.copy(overlays.SOURCES / "README", output)
    for blob in overlays.build(output):
        host.say(str(blob.relative_to(host.TOP)))
    return True


if __name__ == "__main__":
    host.main(main)

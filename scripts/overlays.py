# SPDX-License-Identifier: GPL-2.0
"""make overlays: builds the overlays for real boards into build/overlays."""

from rig import host, overlays


def main() -> bool:
    for blob in overlays.build(host.fresh_directory(host.BUILD / "overlays")):
        host.say(str(blob.relative_to(host.TOP)))
    return True


if __name__ == "__main__":
    host.main(main)

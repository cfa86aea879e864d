# SPDX-License-Identifier: GPL-2.0
"""Sets an overlay's parameters as the Raspberry Pi's firmware does, for the two kinds in use."""

import re
import shutil

from common import host
from tests.helpers import pins


def names(overlay):
    return sorted(pins.Tree(overlay).nodes.get("/__overrides__", {}))


def switch_fragment(overlay, number, on):
    """Renames the node, and the paths to it. Both names are equally long, so nothing moves."""
    overlay.write_bytes(re.sub(rb"(fragment@%d[\0/].*?)__(overlay|dormant)__" % int(number),
                               rb"\1__overlay__" if on else rb"\1__dormant__",
                               overlay.read_bytes(), flags=re.DOTALL))


def apply(overlay, name, value):
    """Returns a copy of a .dtbo, with one parameter set to a number."""
    copy = shutil.copy(overlay, overlay.with_stem(f"{overlay.stem}-{name}-{value}"))
    tree = pins.Tree(overlay)
    override = tree.nodes["/__overrides__"][name]
    phandle, action = int.from_bytes(override[:4], "big"), override[4:-1].decode()
    if phandle:
        cell = re.fullmatch(r"([\w-]+):0", action)[1]
        host.run("fdtput", "-t", "u", copy, tree.paths[phandle], cell, str(value))
    else:
        for sign, number in re.findall(r"([=!])(\d+)", action):
            switch_fragment(copy, number, (sign == "=") == bool(value))
    return copy

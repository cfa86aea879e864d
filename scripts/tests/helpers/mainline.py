# SPDX-License-Identifier: GPL-2.0
"""Mainline's boards that have a parallel panel, with one of ours in its place."""

import functools
import re
from collections import defaultdict

from auo_check.devicetree import dtc, fdt, regulators, wiring
from common import host
from guest import kernel

# The A050FW02's default mode suits most controllers, and it needs only 3.3 V.
OURS = b"auo,a050fw02\0"
# What the board's panel node says of the board, and not of its panel
CARRIED = re.compile(r"backlight|enable-gpios|pinctrl-.*|phandle")
OWN_WIDTHS = {"rgb24": 24, "bgr666": 18, "lvds666": 18, "rgb565": 16}


@functools.cache
def parallel_panels():
    """The compatibles of the kernel's parallel panels, each with its bits if its driver has them"""
    drivers = kernel.source() / "drivers/gpu/drm/panel"
    simple = (drivers / "panel-simple.c").read_text()
    descriptions = dict(re.findall(r"(?s)struct panel_desc (\w+) = {(.*?)\n};", simple))
    panels = {"panel-dpi": None}
    for compatible, name in re.findall(r'\.compatible = "(.*)",\s+\.data = &(\w+)', simple):
        text = descriptions.get(name, "")
        bits = re.search(r"MEDIA_BUS_FMT_RGB(\d)(\d)(\d)_1X\d\d", text)
        if bits or "CONNECTOR_DPI" in text:
            panels[compatible] = bits and sum(map(int, bits.groups()))
    for text in (path.read_text() for path in drivers.glob("*.c") if path.stem != "panel-simple"):
        if "CONNECTOR_DPI" in text:
            panels |= dict.fromkeys(re.findall(r'\.compatible = "(.*?)"', text))
    return panels


def sources():
    """The boards' files that name a parallel panel, or include a file that does"""
    includers, found = defaultdict(list), []
    for path in kernel.source().glob("arch/arm*/boot/dts/**/*.dts*"):
        text = path.read_text(errors="replace")
        for name in re.findall(r'include/? +["<](?:.*/)?(.*\.dtsi?)', text):
            includers[name].append(path)
        if parallel_panels().keys() & set(re.findall(r'"([\w,.-]+)"', text)):
            found.append(path)
    for path in found:
        found += [includer for includer in includers[path.name] if includer not in found]
    return sorted(path for path in found if path.suffix == ".dts")


def compiled():
    """The .dtb files of those boards, which stay in the cache"""
    def fill(into):
        for source in sources():
            dtc.compile_source(source, into / f"{source.stem}.dtb",
                               [linux / "scripts/dtc/include-prefixes"], quiet=True)

    host.need("cpp", "device-tree-compiler")
    linux = kernel.source()
    return sorted(host.cached(f"boards-{host.digest(sources())}", fill).glob("*.dtb"))


def cells(*values):
    return b"".join(value.to_bytes(4, "big") for value in values)


def add(parent, name, properties):
    parent.children.append(fdt.Node(name, parent, properties))
    # A tree remembers its phandles from the first search on.
    vars(parent.root).pop("_by_phandle", None)
    return parent.children[-1]


def bits_of(panel, output):
    """The board's own word on its wiring counts most."""
    formats = wiring.owner(output).strings("interface-pix-fmt")
    own = [output.cell("bus-width"), output.cell("data-lines"), *map(OWN_WIDTHS.get, formats),
           *map(parallel_panels().get, panel.compatibles)]
    return next(filter(None, own), None)


def with_our_panel(blob):
    """Returns our panel's node, or None if the board's panel is not in use.

    The panel keeps the board's video link, backlight, enable pin and pin groups, and a supply of
    3.3 V. The rest is on a new GPIO expander, since a tree does not tell which pins are free.
    """
    root = fdt.load(blob)
    found = [(node, bits_of(node, output)) for node in root.walk()
             if parallel_panels().keys() & set(node.compatibles) and not node.disabled_by
             for endpoint in wiring.endpoints(node)
             if (output := endpoint.target("remote-endpoint")) and not output.disabled_by
             # This is OMAP's serial interface.
             and "datapairs" not in output.properties]
    if not found:
        return None

    old, bits = found[0]
    old.parent.children.remove(old)
    expander, supply, backlight = 0x10000, 0x10001, 0x10002
    add(root, "our-backlight", {"phandle": cells(backlight), "compatible": b"gpio-backlight\0",
                                "gpios": cells(expander, 3, 0)})
    add(root, "expander", {"phandle": cells(expander), "gpio-controller": b"",
                           "#gpio-cells": cells(2)})
    add(root, "supply", {"phandle": cells(supply), "compatible": b"regulator-fixed\0",
                         "regulator-min-microvolt": cells(3300000),
                         "regulator-max-microvolt": cells(3300000)})
    own = old.target("power-supply")
    suits = own and regulators.millivolts(own) in (None, (3300, 3300))
    rail = old.properties["power-supply"] if suits else cells(supply)
    bus = add(root, "our-spi", {"compatible": b"spi-gpio\0", "sck-gpios": cells(expander, 0, 0),
                                "mosi-gpios": cells(expander, 1, 0),
                                "cs-gpios": cells(expander, 2, 1)})
    panel = add(bus, "panel@0", {
        "backlight": cells(backlight),
        **{name: value for name, value in old.properties.items() if CARRIED.fullmatch(name)},
        "compatible": OURS, "reg": cells(0), "dvdd-supply": rail, "avdd-supply": rail})
    panel.children = [child for child in old.children if child.kind in ("port", "ports")]
    for child in panel.children:
        child.parent = panel
    if bits in (16, 18):
        wiring.endpoints(panel)[0].properties["bus-width"] = cells(bits)
    return panel

# SPDX-License-Identifier: GPL-2.0
"""Small device trees for auo-check --dtb."""

from auo_check.devicetree import dtc
from common import host

RAILS = ("vcc", "avdd", "vgl", "vgh")
OWN_SWITCHES = "".join(f"{rail}-supply = <&{rail}>;" for rail in RAILS)
BOARD = """/dts-v1/;
/ {{
    compatible = "test,board";
    gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
    fixed: fixed {{ compatible = "regulator-fixed"; regulator-min-microvolt = <3300000>; }};
    child: child {{ compatible = "regulator-fixed"; vin-supply = <&vcc>; }};
    {regulators}
    panel {{ compatible = "auo,{panel}"; {node} }};
    {more}
}};
"""


def tree(path, panel, node, more=""):
    """&vcc, &avdd, &vgl and &vgh have a switch each, &fixed has none, and &child has &vcc's."""
    host.need("device-tree-compiler")
    regulators = "".join(f'{rail}: {rail} {{ compatible = "regulator-fixed"; '
                         f"gpio = <&gpio {line} 0>; }};" for line, rail in enumerate(RAILS))
    source = path.with_suffix(".dts")
    source.write_text(BOARD.format(regulators=regulators, panel=panel, node=node, more=more))
    dtc.compile_unchecked(source, path)
    return path

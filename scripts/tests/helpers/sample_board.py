# SPDX-License-Identifier: GPL-2.0
"""Changed copies of sample-board.dts, which the tests of make demo DTB= share."""

from auo_check.devicetree import dtc, fdt
from common import host

WORK = host.BUILD / "tests/board"

# The A070VW04's default mode
MODE = {"clock-frequency": 33000000, "hactive": 800, "hfront-porch": 40, "hsync-len": 64,
        "hback-porch": 152, "vactive": 480, "vfront-porch": 2, "vsync-len": 3, "vback-porch": 21}

# This change puts an M215HW03 behind an encoder, in the place of the SPI panel.
LVDS = """
/delete-node/ &lcd_panel;
&lcd { compatible = "fsl,imx8mp-lcdif"; };
&lcd_out { remote-endpoint = <&encoder_in>; };
&lcd_5v { regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>; };
/ {
    encoder: encoder {
        compatible = "fsl,imx8mp-ldb";
        ports {
            port@0 { reg = <0>; encoder_in: endpoint { remote-endpoint = <&lcd_out>; }; };
            port@1 { reg = <1>; odd_out: endpoint { remote-endpoint = <&odd_in>; }; };
            port@2 { reg = <2>; even_out: endpoint { remote-endpoint = <&even_in>; }; };
        };
    };
    monitor: monitor {
        compatible = "auo,m215hw03";
        power-supply = <&lcd_5v>;
        backlight = <&backlight>;
        ports {
            #address-cells = <1>;
            #size-cells = <0>;
            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;
                odd_in: endpoint { remote-endpoint = <&odd_out>; };
            };
            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;
                even_in: endpoint { remote-endpoint = <&even_out>; };
            };
        };
    };
};
"""


def timing(changes, name="panel-timing"):
    values = "".join(f"{key} = <{value}>;" for key, value in {**MODE, **changes}.items())
    return f"{name} {{ {values} }};"


def compiled(name, change=""):
    WORK.mkdir(parents=True, exist_ok=True)
    source = WORK / f"{name}.dts"
    source.write_text((host.TOP / "scripts/tests/inputs/sample-board.dts").read_text() + change)
    dtc.compile_source(source, source.with_suffix(".dtb"))
    return source.with_suffix(".dtb")


def parsed(name, change=""):
    return fdt.load(compiled(name, change))

# SPDX-License-Identifier: GPL-2.0
"""Changed copies of sample-board.dts, which the tests of the review and of make demo DTB= share."""

import threading
import unittest

from auo_check.devicetree import dtc, fdt, wiring
from auo_check.review import checks
from common import host

WORK = host.BUILD / "tests/board"

# The A070VW04's default mode
MODE = {"clock-frequency": 33000000, "hactive": 800, "hfront-porch": 40, "hsync-len": 64,
        "hback-porch": 152, "vactive": 480, "vfront-porch": 2, "vsync-len": 3, "vback-porch": 21}
A050_MODE = dict(zip(MODE, (9000000, 480, 5, 1, 39, 272, 8, 1, 7)))
M215_MODE = dict(zip(MODE, (148500000, 1920, 88, 44, 148, 1080, 4, 5, 36)))

A050 = """&lcd_panel {
    compatible = "auo,a050fw02";
    /delete-property/ vcc-supply;
    dvdd-supply = <&lcd_3v3>;
    avdd-supply = <&lcd_3v3>;
};"""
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


def timing(changes, name="panel-timing", mode=MODE):
    values = "".join(f"{key} = <{value}>;" for key, value in {**mode, **changes}.items())
    return f"{name} {{ {values} }};"


def compiled(name, change=""):
    WORK.mkdir(parents=True, exist_ok=True)
    source = WORK / f"{name}.dts"
    source.write_text((host.TOP / "scripts/tests/inputs/sample-board.dts").read_text() + change)
    dtc.compile_source(source, source.with_suffix(".dtb"))
    return source.with_suffix(".dtb")


def parsed(name, change=""):
    return fdt.load(compiled(name, change))


def review(change):
    # Several files of tests run at once.
    root = parsed(f"review-{threading.get_ident()}", change)
    ((node, panel),) = wiring.panel_nodes(root, "board")
    return checks.review_board(node, panel)


class Reviewing(unittest.TestCase):
    def assert_one(self, texts, pattern):
        """A pattern of None stands for no text at all."""
        self.assertEqual(len(texts), bool(pattern), texts)
        if pattern:
            self.assertRegex(texts[0], pattern)

    def assert_findings(self, cases):
        """Each case is a change to the board, and the one finding that it must draw, if any."""
        for change, finding in cases:
            with self.subTest(change[-200:]):
                self.assert_one(review(change).findings, finding)

    def assert_notes(self, cases):
        """Each case is a change that draws no finding, and a note that only it draws."""
        for change, note in cases:
            with self.subTest(change[-200:]):
                result = review(change)
                self.assertEqual(result.findings, [])
                self.assertRegex("\n".join(result.notes), note)
                self.assertNotRegex("\n".join(review("").notes), note)

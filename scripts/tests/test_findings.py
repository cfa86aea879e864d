# SPDX-License-Identifier: GPL-2.0
"""make demo DTB= finds each mistake that only the real board would show. No guest boots here."""

import random
import unittest

import docs
from auo_check.devicetree import userfiles, wiring
from auo_check.review import findings
from common import host
from demo import nodecheck, transplant
from tests.helpers import sample_board
from tests.helpers.sample_board import LVDS, MODE, WORK

A050 = '&lcd_panel { compatible = "auo,a050fw02"; };'
PI4 = '/ { compatible = "brcm,bcm2711"; }; &lcd { compatible = "brcm,bcm2835-dpi"; };'
RISING_EDGE = f"&lcd_panel {{ {sample_board.timing({'pixelclk-active': 1})} }};"
ONE_OUTPUT = "&even_in { /delete-property/ remote-endpoint; };"


def controller(compatible, more=""):
    return f'&lcd {{ compatible = "{compatible}"; {more} }};'


def encoder(compatible, more=""):
    return f'{LVDS} &encoder {{ compatible = "{compatible}"; {more} }};'


# A change to the board, a change to the mode, and the one finding that they must draw, if any
CASES = [
    ("", {}, None),
    (LVDS, {}, None),

    ('&bus { status = "disabled"; };', {}, '/spi is disabled.*SPI bus. Write status = "okay"'),
    ('&lcd_panel { status = "disabled"; };', {}, "The panel is disabled"),
    ('&lcd { status = "disabled"; };', {}, "/lcd-controller is disabled.*source of video"),
    ('&{/pmic} { status = "disabled"; };', {}, "/pmic is disabled.*avdd-supply"),
    ('&backlight { status = "fail"; };', {}, "/backlight is disabled"),
    ('&gpio { status = "disabled"; };', {}, "/gpio is disabled.*enable-gpios"),
    ('&lcd_5v { status = "disabled"; };', {}, "/regulator-5v is disabled.*vin-supply of /regul"),
    ('/ { pwm: pwm { status = "disabled"; }; }; &backlight { pwms = <&pwm 0 50000>; };', {},
     "/pwm is disabled.*pwms of /backlight"),
    ("&lcd_panel { /delete-property/ backlight; };", {}, "no backlight property"),
    ("&lcd_panel { /delete-property/ reg; };", {}, "not on an SPI bus"),
    ("&bus { /delete-property/ cs-gpios; };", {}, "its own chip select 1.*cs-gpios"),
    ("&bus { cs-gpios = <&gpio 9 1>, <0>; };", {}, "its own chip select 1"),
    ("&bus { cs-gpios = <&gpio 9 1>; };", {}, "its own chip select 1"),
    ('&lcd_panel { compatible = "auo,a070vw04", "simple-panel"; };', {},
     '"simple-panel" may bind first.*Remove'),

    ("&lcd_in { /delete-property/ remote-endpoint; };", {}, "endpoint is not linked. Give it"),
    ("&lcd_out { /delete-property/ remote-endpoint; };", {}, "does not link back to /spi/"),
    ("&lcd_out { remote-endpoint = <&gpio>; };", {}, "does not link back"),
    ("&lcd_out { /delete-property/ remote-endpoint; }; &lcd_panel { /delete-node/ port; };", {},
     "has no endpoint"),
    (LVDS + ONE_OUTPUT, {}, "port@1/endpoint is not linked"),
    (LVDS + "&lcd_out { /delete-property/ remote-endpoint; };", {}, "link back to /encoder/"),
    (LVDS + '&lcd { status = "disabled"; };', {}, "/lcd-controller is disabled"),

    ("", {"hsync-len": 65}, "SAMA5D3 .* drops the mode: hsync-len is 65, and must be 1 to 64"),
    ("", {"vfront-porch": 0}, "vfront-porch is 0, and must be 1 to 64"),
    (controller("atmel,sama5d4-hlcdc"), {"hsync-len": 128}, None),
    (controller("fsl,imx6q-ipu"), {}, None),
    (controller("fsl,imx6q-ipu"), {"vfront-porch": 1}, "changes the timing.*at least 2"),
    (controller("ti,am625-dss"), {"hback-porch": 0}, "hback-porch is 0"),
    (controller("renesas,du-r8a7795"), {"hsync-len": 1, "hback-porch": 39}, None),
    (controller("renesas,du-r8a7795", "renesas,cmms;"), {"hsync-len": 1, "hback-porch": 44}, None),
    (controller("renesas,du-r8a7795", "renesas,cmms;"), {"hsync-len": 1, "hback-porch": 43},
     "44 is below 45"),
    (controller("ti,am33xx-tilcdc") + A050, {}, "pixelclk-active = <1> in a panel-timing.$"),
    (controller("ti,am33xx-tilcdc"), {}, "and invert DCLK on the adapter"),
    (controller("ti,am33xx-tilcdc") + A050 + RISING_EDGE, {}, None),

    (PI4, {}, "only 18.5 ns. The panel needs 25.0 ns. Write clock-frequency = <27000000>"),
    (PI4, {"clock-frequency": 27000001}, "only 18.5 ns"),
    (PI4, {"clock-frequency": 27000000}, None),
    (PI4 + A050, {"clock-frequency": 9000000}, None),
    (PI4 + A050, {"clock-frequency": 11000000}, "74.1 ns. The panel needs 83.3 ns.*<10800000>"),

    (LVDS, {"clock-frequency": 160000000}, None),
    (LVDS, {"clock-frequency": 160001000}, "LDB .* must be at most 160000000"),
    (encoder("renesas,r8a7795-lvds"), {"clock-frequency": 150000000}, "lowers the clock"),
    (encoder("st,stm32mp25-lvds"), {}, "breaks T5"),
    (encoder("rockchip,px30-lvds"), {}, "cannot send two links"),
    (encoder("fsl,imx6q-ldb") + ONE_OUTPUT, {}, "Write fsl,dual-channel"),
    (encoder("rockchip,rk3288-lvds", 'rockchip,output = "duallvds";') + ONE_OUTPUT, {},
     "sends 18 bits.*data-mapping"),
    (encoder("rockchip,rk3288-lvds") + '&monitor { data-mapping = "vesa-24"; };', {},
     "sends one link"),
]


def review(change, mode):
    ((node, panel),) = wiring.panel_nodes(sample_board.parsed("finding", change), "board", None)
    return findings.review_board(node, panel, mode)


class Findings(unittest.TestCase):
    def test_each_mistake_draws_one_finding(self):
        for change, mode, finding in CASES:
            with self.subTest(f"{change.replace(LVDS, 'LVDS ')} {mode}"):
                found = review(change, {**MODE, **mode}).findings
                self.assertEqual(len(found), bool(finding), found)
                if finding:
                    self.assertRegex(found[0], finding)

    def test_encoder_and_controller_are_both_checked(self):
        self.assertEqual(review(LVDS, MODE).notes,
                         ["i.MX8MP LDB (/encoder) takes this mode.",
                          "i.MX8MP and i.MX93 LCDIF (/lcd-controller) takes this mode."])

    def test_unknown_controller_is_named_as_not_checked(self):
        """An older Pi has the Pi 4's compatible, and other clocks."""
        for compatible in ("test,lcdc", "brcm,bcm2835-dpi"):
            result = review(f'&{{/lcd-controller/display-controller}} {{ compatible = '
                            f'"{compatible}"; }}; &lcd {{ /delete-property/ compatible; }};', MODE)
            self.assertEqual(result.findings, [])
            self.assertRegex("\n".join(result.notes), rf"\ANot checked: .*\({compatible}\).*\Z")

    def test_refused_panel_leaves_the_controller_not_checked(self):
        self.assertRegex("\n".join(review("", None).notes), r"\ANot checked: the display.*\Z")

    def test_manual_has_the_same_table(self):
        self.assertEqual(docs.PAGE.read_text(), docs.render(),
                         "run make docs")


class Schema(unittest.TestCase):
    def findings(self, change):
        ((node, panel),) = wiring.panel_nodes(sample_board.parsed("schema", change), "board", None)
        return nodecheck.findings(node, panel, WORK)

    def test_good_nodes_pass(self):
        self.assertEqual(self.findings(""), [])
        self.assertEqual(self.findings(LVDS), [])

    def test_mistake_is_reported_with_the_schemas_name(self):
        (finding,) = self.findings("&lcd_panel { rotate = <180>; };")
        self.assertRegex(finding, "The schema says: .*'rotate'.*dt-bindings/auo,a070vw04.yaml")

    def test_one_wrong_standard_property_does_not_blame_the_others(self):
        (finding,) = self.findings("&lcd_panel { rotation = <45>; };")
        self.assertIn("rotation: 45 is not one of", finding)


class Damage(unittest.TestCase):
    def test_damaged_tree_gives_a_line_and_no_traceback(self):
        """Each try cuts the file off, or changes a few of its bytes. The seed is fixed."""
        generator, refused, tries = random.Random(1), 0, 1500
        whole = sample_board.compiled("damage").read_bytes()
        for _ in range(tries):
            blob = bytearray(whole)
            if generator.random() < 0.1:
                del blob[generator.randrange(len(blob)):]
            for _ in range(generator.randrange(1, 4) if blob else 0):
                blob[generator.randrange(len(blob))] = generator.choice((0, 1, 2, 3, 9, 97, 255))
            try:
                root = userfiles.parse("DTB", "board.dtb", bytes(blob))
                for node, panel in wiring.panel_nodes(root, "board.dtb", None):
                    transplant.Transplant(node, panel)
                    findings.review_board(node, panel, MODE)
                    nodecheck.excerpt(node, panel)
            except host.Failure as failure:
                self.assertNotIn("\n", str(failure))
                refused += 1
        self.assertTrue(0 < refused < tries)

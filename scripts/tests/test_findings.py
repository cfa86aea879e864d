# SPDX-License-Identifier: GPL-2.0
"""The review finds each mistake in the links, the bus and the controllers. No guest boots here."""

import random
import unittest

import docs
from auo_check.devicetree import userfiles, wiring
from auo_check.review import checks
from common import host
from demo import nodecheck, transplant
from tests.helpers import sample_board
from tests.helpers.sample_board import A050, A050_MODE, LVDS, M215_MODE, MODE, WORK

PI4 = '/ { compatible = "brcm,bcm2711"; }; &lcd { compatible = "brcm,bcm2835-dpi"; };'
ONE_OUTPUT = "&even_in { /delete-property/ remote-endpoint; };"
SAM9X75_SPI = '&bus { compatible = "microchip,sam9x7-spi", "atmel,at91rm9200-spi"; };'
CROSSED = """&odd_in { remote-endpoint = <&even_out>; }; &even_out { remote-endpoint = <&odd_in>; };
    &even_in { remote-endpoint = <&odd_out>; }; &odd_out { remote-endpoint = <&even_in>; };"""
AM62 = """&lcd {{
    compatible = "ti,am625-dss";
    /delete-node/ display-controller;
    ports {{ port {{ reg = <{port}>; out: endpoint {{ remote-endpoint = <&lcd_in>; }}; }}; }};
}}; &lcd_in {{ remote-endpoint = <&out>; }};"""
IPU = """/ { parallel {
    compatible = "fsl,imx-parallel-display";
    port@0 { reg = <0>; in: endpoint { remote-endpoint = <&lcd_out>; }; };
    out_port: port@1 { reg = <1>; out: endpoint { remote-endpoint = <&lcd_in>; }; };
}; }; &lcd { compatible = "fsl,imx6q-ipu"; };
&lcd_out { remote-endpoint = <&in>; }; &lcd_in { remote-endpoint = <&out>; };"""
ON_PORT_1 = "&{/lcd-controller/display-controller/port} { reg = <1>; };"
TCON = '&lcd { compatible = "allwinner,sun8i-a33-tcon"; };' + ON_PORT_1
# The clocks' numbers are IMX8MP_VIDEO_PLL1, and IMX6QDL_CLK_LDB_DI0_SEL and _PLL3_USB_OTG.
VIDEO_PLL = """/ {{
    clk: ccm {{ compatible = "fsl,imx8mp-ccm"; #clock-cells = <1>; }};
    media {{ assigned-clocks = <&clk 1>, <&clk 20>; assigned-clock-rates = <0>, <{hz}>; }};
}};"""
PLL3 = """/ { clk: ccm { compatible = "fsl,imx6q-ccm"; #clock-cells = <1>;
    assigned-clocks = <&clk 33>; assigned-clock-parents = <&clk 172>; }; };"""


def controller(compatible, more=""):
    return f'&lcd {{ compatible = "{compatible}"; {more} }};'


def encoder(compatible, more=""):
    return f'{LVDS} &encoder {{ compatible = "{compatible}"; {more} }};'


def block(compatible):
    return f'/ {{ block {{ compatible = "{compatible}"; status = "disabled"; }}; }};'


def imx6(channel=""):
    """Channel 1 is disabled, as it must be, though the panel's port@1 is linked to it."""
    return encoder("fsl,imx6q-ldb", f"""fsl,dual-channel;
        /delete-node/ ports;
        lvds-channel@0 {{
            {channel}
            port@0 {{ reg = <0>; in0: endpoint {{ remote-endpoint = <&lcd_out>; }}; }};
            port@4 {{ reg = <4>; out0: endpoint {{ remote-endpoint = <&odd_in>; }}; }};
        }};
        second: lvds-channel@1 {{
            reg = <1>;
            status = "disabled";
            port@4 {{ reg = <4>; out1: endpoint {{ remote-endpoint = <&even_in>; }}; }};
        }};""") + """&lcd_out { remote-endpoint = <&in0>; };
        &odd_in { remote-endpoint = <&out0>; }; &even_in { remote-endpoint = <&out1>; };"""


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

    (ON_PORT_1, {}, "SAMA5D3 .* does not look at .*/endpoint. Move that endpoint to port@0"),
    (controller("fsl,imx6sx-lcdif") + ON_PORT_1, {}, "Move that endpoint to port@0"),
    (controller("allwinner,sun8i-a33-tcon"), {}, "Move that endpoint to port@1"),
    (TCON, {}, None),
    (IPU + "&out_port { reg = <2>; };", {}, "parallel display .* Move that endpoint to port@1"),
    (controller("fsl,imx6q-ipu"), {}, "takes no panel itself"),
    ("&{/lcd-controller/display-controller} { /delete-property/ compatible; };", {},
     "Move the port into hlcdc-display-controller"),

    ("", {"hsync-len": 65}, "SAMA5D3 .* drops the mode: hsync-len is 65, and must be 1 to 64"),
    ("", {"vfront-porch": 0}, "vfront-porch is 0, and must be 1 to 64"),
    (controller("atmel,sama5d4-hlcdc"), {"hsync-len": 128}, None),
    (IPU, {}, None),
    (IPU, {"vfront-porch": 1}, "changes the timing.*at least 2"),
    (controller("ti,am65x-dss"), {"hback-porch": 0}, "hback-porch is 0"),
    (controller("renesas,du-r8a7795"), {"hsync-len": 1, "hback-porch": 39}, None),
    (controller("renesas,du-r8a7795", "renesas,cmms;"), {"hsync-len": 1, "hback-porch": 44}, None),
    (controller("renesas,du-r8a7795", "renesas,cmms;"), {"hsync-len": 1, "hback-porch": 43},
     "44 is below 45"),
    (controller("ti,am33xx-tilcdc") + A050, {}, "pixelclk-active = <1> in a panel-timing.$"),
    (controller("ti,am33xx-tilcdc"), {}, "and invert DCLK on the adapter"),
    (controller("ti,am33xx-tilcdc") + A050, {"pixelclk-active": 1}, None),

    (PI4, {}, "only 18.5 ns. The panel needs 25.0 ns. Write clock-frequency = <27000000>"),
    (PI4, {"clock-frequency": 27000001}, "only 18.5 ns"),
    (PI4, {"clock-frequency": 27000000}, None),
    (PI4 + A050, {"clock-frequency": 9000000}, None),
    (PI4 + A050, {"clock-frequency": 11000000, "hback-porch": 139},
     "74.1 ns. The panel needs 83.3 ns.*<10800000>"),

    (LVDS, {"clock-frequency": 160000000}, None),
    (LVDS, {"clock-frequency": 160001000}, "LDB .* must be at most 160000000"),
    (encoder("renesas,r8a7795-lvds"), {}, "cannot send two links"),
    (encoder("renesas,r8a77990-lvds"), {}, "breaks T5"),
    (encoder("renesas,r8a774c0-lvds"), {}, "breaks T5"),
    (encoder("rockchip,px30-lvds"), {}, "cannot send two links"),
    (encoder("fsl,imx6q-ldb") + ONE_OUTPUT, {}, "Write fsl,dual-channel"),
    (encoder("rockchip,rk3288-lvds", 'rockchip,output = "duallvds";') + ONE_OUTPUT, {},
     "sends 18 bits.*data-mapping"),
    (encoder("rockchip,rk3288-lvds") + '&monitor { data-mapping = "vesa-24"; };', {},
     "sends one link"),

    ('&bus { dac@1 { reg = <1>; }; };', {}, "/spi/dac@1 has the panel's chip select, 1"),
    ('&bus { dac@1 { reg = <1>; status = "disabled"; }; dac@0 { reg = <0>; }; };', {}, None),
    ('&bus { compatible = "fsl,imx28-spi"; };', {}, "ignores cs-gpios"),
    ('&bus { compatible = "fsl,imx28-spi"; /delete-property/ cs-gpios; };', {}, None),
    ('&bus { compatible = "allwinner,sun4i-a10-spi"; /delete-property/ cs-gpios; };', {}, None),
    ('&bus { compatible = "spi-gpio"; sck-gpios = <&gpio 20 0>; };', {}, "has no mosi-gpios"),
    ("&bus { spi-slave; };", {}, "has spi-slave"),
    (SAM9X75_SPI, {}, "is 1000000, and /spi fails each transfer below 1.046 MHz.*<1500000>"),
    (SAM9X75_SPI + "&lcd_panel { spi-max-frequency = <1046000>; };", {}, None),

    ("", {"clock-frequency": 65000000}, "refuses .* 65000000 is outside 25000000..40000000"),
    ("", {"vactive": 600}, "refuses .* it has 800x600, and the panel 800x480"),
    (A050, {"clock-frequency": 12000000}, "refuses .* a line of 525 clocks"),
    ("&lcd_panel { panel-timing { hactive = <800>; }; };", {}, "needs a value for each of"),
    (controller("microchip,sam9x75-xlcdc"), {"hsync-len": 128}, None),
    (controller("microchip,sama7d65-xlcdc"), {"vfront-porch": 0}, "must be 1 to 1024"),
    (controller("st,stih407-dvo"), {}, "never calls the panel's prepare"),
    (controller("ti,am33xx-tilcdc", "max-pixelclock = <8000>;") + A050, {"pixelclk-active": 1},
     "max-pixelclock is 8000 kHz, and the mode has 9000"),
    (AM62.format(port=0), {}, "takes no panel on port@0.*Link it to port@1"),
    (AM62.format(port=1), {}, None),
    (TCON + block("allwinner,sun8i-a33-display-engine"), {},
     "/block is disabled.*Allwinner"),
    (PI4 + block("brcm,bcm2711-vc5"), {"clock-frequency": 27000000}, "/block is disabled"),

    ("&lcd_in { bus-width = <20>; };", {}, "bus-width is 20.*16, 18 or 24"),
    ("&lcd_out { bus-width = <18>; };", {}, None),
    ("&lcd_out { bus-width = <24>; };", {}, "has 24 data lines.*bus-width of 18"),
    (controller("ti,omap3-dss") + "&lcd_out { data-lines = <16>; };", {}, "has 16 data lines"),
    ("&lcd_panel { bus-format = <0x1013>; };", {}, "red and blue.*Cross the wires back"),
    (controller("ti,am33xx-tilcdc") + A050 + "&lcd_panel { bus-format = <0x1013>; };",
     {"pixelclk-active": 1}, "red and blue.*blue-and-red-wiring"),

    (LVDS + "/delete-node/ &even_in; /delete-node/ &even_out;", {}, "Only one of the panel's two"),
    (LVDS + "&{/monitor/ports/port@1} { /delete-property/ dual-lvds-even-pixels; };", {},
     "cannot tell the two links apart"),
    (TCON + "&lcd_out { reg = <1>; };", {}, "only on endpoint 0"),
    (LVDS + CROSSED, {}, "odd pixels on its first link, but that is linked to the panel's port@1"),
    (LVDS + "&{/monitor/ports/port@0} { dual-lvds-even-pixels; };", {}, "links are crossed"),
    (LVDS + VIDEO_PLL.format(hz=1039500000), {}, None),
    (LVDS + VIDEO_PLL.format(hz=1039500000), {"clock-frequency": 140000000},
     "cannot make 140 MHz: /media sets the video PLL to 1039.5 MHz.*Write 980000000"),
    (LVDS + VIDEO_PLL.format(hz=980000000), {"clock-frequency": 140000000}, None),
    (imx6(), {}, None),
    (imx6('fsl,data-mapping = "spwg"; fsl,data-width = <24>;'), {}, None),
    (imx6('fsl,data-mapping = "spwg"; fsl,data-width = <18>;'), {},
     '"spwg" with 18 bits, and the panel takes vesa-24'),
    (imx6('fsl,data-mapping = "jeida"; fsl,data-width = <24>;'), {}, '"jeida" with 24 bits'),
    (imx6("reg = <1>;"), {}, "odd pixels on its first link"),
    (imx6() + PLL3, {}, "only 137 MHz, and not 148.5 MHz"),
    (imx6() + PLL3, {"clock-frequency": 137142857}, None),
    (imx6(), {"clock-frequency": 171000000}, "must be at most 170000000"),
]


def review(change, changes_to_the_mode):
    label, mode = (("monitor", M215_MODE) if LVDS in change else
                   ("lcd_panel", A050_MODE if A050 in change else MODE))
    if changes_to_the_mode:
        change += f"&{label} {{ {sample_board.timing(changes_to_the_mode, mode=mode)} }};"
    return sample_board.review(change)


class Findings(sample_board.Reviewing):
    def test_each_mistake_draws_one_finding(self):
        for change, mode, finding in CASES:
            with self.subTest(f"{change.replace(LVDS, 'LVDS ')} {mode}"):
                self.assert_one(review(change, mode).findings, finding)

    def test_what_depends_on_the_wiring_or_the_kernel_is_a_note(self):
        def with_timing(changes):
            return f"&lcd_panel {{ {sample_board.timing(changes)} }};"

        self.assert_notes([
            ("&lcd_panel { spi-cs-high; };", "spi-cs-high .* unless the board has an inverter"),
            (with_timing({"pixelclk-active": 1}), "needs an inverter in DCLK"),
            (with_timing({"hback-porch": 400}), "outside the datasheet's limits.*must send DE"),
            ("&lcd_panel { display-timings { t { }; }; };", "takes the default mode"),
            (imx6() + '&second { status = "okay"; };', "ignores lvds-channel@1.*Disable"),
            (controller("qcom,mdp4"), "enables the panel before the video"),
            ('&bus { compatible = "allwinner,sun4i-a10-spi"; };', "6.12, .* ignores cs-gpios")])

    def test_both_faults_of_the_stm32mp25_are_named(self):
        self.assertRegex("\n".join(review(encoder("st,stm32mp25-lvds"), {}).findings),
                         r"\A.*breaks T5.*\n.*through T6.*\Z")

    def test_encoder_and_controller_are_both_checked(self):
        self.assertRegex("\n".join(review(LVDS, {}).checked),
                         r"of i.MX8MP LDB \(/encoder\)\n.*i.MX93 LCDIF \(/lcd-controller\)")

    def test_unknown_controller_is_named_as_not_checked(self):
        """An older Pi has the Pi 4's compatible, and other clocks."""
        for compatible in ("test,lcdc", "brcm,bcm2835-dpi"):
            result = review(f'&{{/lcd-controller/display-controller}} {{ compatible = '
                            f'"{compatible}"; }}; &lcd {{ /delete-property/ compatible; }};', {})
            self.assertEqual(result.findings, [])
            self.assertRegex("\n".join(result.unchecked), rf"what .*\({compatible}\) does")
            self.assertNotIn("the mode and", "\n".join(result.checked))

    def test_refused_panel_leaves_the_controller_not_checked(self):
        self.assertIn("the display controller, because the panel has no mode",
                      review("", {"hactive": 640}).unchecked)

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
                    checks.review_board(node, panel)
                    nodecheck.excerpt(node, panel)
            except host.Failure as failure:
                self.assertNotIn("\n", str(failure))
                refused += 1
        self.assertTrue(0 < refused < tries)

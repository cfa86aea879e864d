# SPDX-License-Identifier: GPL-2.0
"""The review finds the mistakes in the supplies and the backlight. The limits are datasheets'."""

from tests.helpers import sample_board
from tests.helpers.sample_board import A050, LVDS

# On the sample board, VCC has the switch of its parent, &lcd_5v.
VCC_ALWAYS_ON = "&lcd_3v3 { regulator-always-on; };"
SWITCH = "gpio = <&gpio 20 0>; enable-active-high;"


def volts(label, least_mv, most_mv=None):
    return (f"&{label} {{ regulator-min-microvolt = <({least_mv * 1000})>; "
            f"regulator-max-microvolt = <({(most_mv or least_mv) * 1000})>; }};")


def fixed(label, properties=""):
    return f'/ {{ {label}: {label} {{ compatible = "regulator-fixed"; {properties} }}; }};'


def rail(name, properties=""):
    return fixed(name, properties) + f"&lcd_panel {{ {name}-supply = <&{name}>; }};"


def pwm(cells, properties="", pwm_cells=3):
    return (f"/ {{ pwm: pwm {{ #pwm-cells = <{pwm_cells}>; }}; }}; &backlight {{ "
            f'compatible = "pwm-backlight"; pwms = <&pwm {cells}>; {properties} }};')


def leds(*milliamps):
    nodes = "".join(f"led{n}: led{n} {{ led-max-microamp = <{each * 1000}>; }};"
                    for n, each in enumerate(milliamps))
    labels = " ".join(f"&led{n}" for n in range(len(milliamps)))
    return f'/ {{ {nodes} }}; &backlight {{ compatible = "led-backlight"; leds = <{labels}>; }};'


class Supplies(sample_board.Reviewing):
    def test_voltages(self):
        self.assert_findings([
            (volts("lcd_3v3", 3100), None),
            (volts("lcd_3v3", 3600), None),
            (volts("lcd_3v3", 3000), "gives 3 V, and the panel needs 3.1 V to 3.6 V. Use"),
            (volts("lcd_3v3", 5000), "gives 5 V, and the panel needs 3.1 V to 3.6 V. Use"),
            (volts("lcd_3v3", 5500, 6000), "5.5 V to 6 V.*above the absolute maximum, 5 V"),
            (volts("lcd_3v3", 3200, 3300), "is a fixed regulator with a range"),
            (volts("buck", 12000, 14000), "avdd-supply .* needs 10.5 V to 11.5 V"),
            (rail("vgl", SWITCH + "vin-supply = <&buck>;") + volts("vgl", -7000), None),
            (rail("vgl", SWITCH) + volts("vgl", 9000), "vgl-supply .* needs 6.5 V to 7.5 V"),
            (LVDS + volts("lcd_5v", 12000), "power-supply .* absolute maximum, 6 V"),
            (A050 + rail("dvdd") + volts("dvdd", 3600), "3.6 V, which is above the 3.3 V of avdd"),
            ("&lcd_panel { /delete-property/ vcc-supply; };", "has no vcc-supply"),
            (A050 + "&lcd_panel { /delete-property/ avdd-supply; };", "has no avdd-supply")])

    def test_a_load_switch_has_the_voltage_of_its_parent_and_a_converter_has_not(self):
        five = volts("lcd_5v", 5000)
        self.assert_findings([
            (five + "&lcd_panel { vcc-supply = <&load>; };"
             + fixed("load", "vin-supply = <&lcd_5v>;"), "/load. gives 5 V"),
            (five + rail("avdd", SWITCH + "vin-supply = <&lcd_5v>;"), None)])

    def test_a_bias_rail_that_can_be_on_alone(self):
        parent = fixed("boost", SWITCH) + rail("vgh", "vin-supply = <&boost>;")
        self.assert_findings([
            (rail("vgh", SWITCH), None),
            (parent, None),
            (rail("vgh"), "VGH can be on while VCC is off.*/vgh has no switch"),
            (rail("vgh", SWITCH + "regulator-always-on;"), "/vgh has regulator-always-on"),
            (rail("vgh", SWITCH + "regulator-boot-on;"), "/vgh has regulator-boot-on"),
            (rail("vgh", SWITCH) + "/ { fan { fan-supply = <&vgh>; }; };", "/fan can turn on /vgh"),
            (rail("vgh", SWITCH) + '/ { fan { fan-supply = <&vgh>; status = "disabled"; }; };',
             None),
            (parent + "&boost { regulator-always-on; };", "/boost has regulator-always-on"),
            (parent + fixed("usb", "vin-supply = <&boost>;") + "/ { hub { v-supply = <&usb>; }; };",
             "/hub can turn on /boost"),
            (parent + "&lcd_5v { vin-supply = <&boost>; };", "comes on with /regulator-3v3"),
            (rail("vgh", "gpio = <&gpio 3 1>;"), "VGH can be on while AVDD is off.*comes on with"),
            (rail("vgh", SWITCH) + fixed("twin", SWITCH + "regulator-always-on;"),
             "/twin has regulator-always-on"),
            (VCC_ALWAYS_ON + rail("vgh"), "VGH can be on while AVDD is off"),
            (A050 + rail("avdd") + volts("avdd", 3300), "AVDD can be on while DVDD is off"),
            (A050 + VCC_ALWAYS_ON, None)])

    def test_polarity(self):
        self.assert_findings([
            ("&lcd_5v { gpio = <&gpio 3 0>; };", "says active high.*drives the switch active low"),
            ("&lcd_5v { enable-active-high; };", "says active low.*drives the switch active high"),
            ("&lcd_5v { gpio = <&gpio 3 0>; enable-active-high; };", None),
            ('&lcd_5v { compatible = "regulator-gpio"; /delete-property/ gpio; '
             "enable-gpios = <&gpio 3 0>; };", "says active high")])

    def test_signals_above_a_low_dvdd(self):
        low = A050 + rail("dvdd") + volts("dvdd", 1800) + fixed("io")
        expander = "&gpio { vcc-supply = <&io>; };"
        self.assert_findings([
            (low + expander + volts("io", 3300), "line 9 of gpio .* 3.3 V.*above dvdd-supply"),
            (low + expander + volts("io", 1800), None)])
        self.assert_notes([(low, "DVDD is only 1.8 V.*level shifter")])

    def test_what_is_assumed_is_said(self):
        self.assertRegex("\n".join(sample_board.review("").notes),
                         "no supply for VGL and VGH. We assume a converter that enable-gpios .*\n"
                         "VCC is switched.*buffers")
        self.assertNotIn("buffers", "\n".join(sample_board.review(VCC_ALWAYS_ON).notes))
        self.assert_notes([
            ("&lcd_panel { /delete-property/ enable-gpios; };", "stops with the rail before"),
            (volts("buck", 9000, 11000), "9 V to 11 V.*narrow the regulator's range"),
            (VCC_ALWAYS_ON + "&buck { regulator-always-on; };", "Linux cannot switch AVDD off")])


class Backlight(sample_board.Reviewing):
    def test_pwm_and_brightness(self):
        dark = "default-brightness-level = <0>;"
        self.assert_findings([
            (pwm("0 50000 0"), None),
            (pwm("0 50000", pwm_cells=2), None),
            (pwm("0 50000"), "has 2 cells after its phandle, and /pwm takes 3"),
            (pwm("0 50000 0", pwm_cells=2), "has 3 cells after its phandle, and /pwm takes 2"),
            (pwm("0 0 0"), "a period of 0"),
            ('&backlight { compatible = "pwm-backlight"; };', "has no PWM"),
            (pwm("0 50000 0", dark + "brightness-levels = <0 255>;"), "is 0, so the panel stays"),
            (pwm("0 50000 0", "brightness-levels = <0 255>;"), "fails to probe without default"),
            (pwm("0 50000 0", "brightness-levels = <255 0>; default-brightness-level = <1>;"),
             "is 0, so the panel stays"),
            ("&backlight { /delete-property/ gpios; };", "has no pin"),
            ('&backlight { compatible = "test,pwm"; #pwm-cells = <2>; };', "which is a PWM"),
            (pwm("0 50000 0", dark + "brightness-levels = <255 0>;"), None)])
        self.assert_notes([(pwm("0 50000 1"), "is inverted.*only if the board has an inverter")])

    def test_current(self):
        self.assert_findings([
            (leds(175), None),
            (leds(176), "176 mA, and the panel takes 175 mA at most"),
            (leds(100, 100), "200 mA, and the panel takes 175 mA"),
            (A050 + leds(22, 22), None),
            (A050 + leds(45), "takes 44 mA"),
            ('&lcd_panel { compatible = "auo,a080sn01"; };' + leds(201), "takes 200 mA"),
            ('&lcd_panel { compatible = "auo,a104sn03"; };' + leds(301), "takes 300 mA")])

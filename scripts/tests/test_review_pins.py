# SPDX-License-Identifier: GPL-2.0
"""The review finds a pin with two users, or with no multiplexing, in each vendor's binding."""

from collections import namedtuple

from tests.helpers import sample_board

# The pins are a function of their numbers. The GPIO is the one behind the video's third pin.
Vendor = namedtuple("Vendor", "controller video as_gpio gpio name")
BANK = "gpio-controller; #gpio-cells = <2>;"


def cells(name, row):
    return lambda pins: f"{name} = <{' '.join(str(cell) for pin in pins for cell in row(pin))}>;"


def strings(function, form):
    return lambda pins: (f'function = "{function}"; pins = '
                         + ", ".join(f'"{form}{pin}"' for pin in pins) + ";")


def ranged(compatible, more=""):
    """Lines 10 to 41 of the bank are the pins 0x40 to 0x5f."""
    return (f'compatible = "{compatible}"; {more} '
            f"bank: bank {{ {BANK} gpio-ranges = <&pins 10 0x40 32>; }};")


def second_bank(compatible, more=""):
    return f'compatible = "{compatible}"; first {{ {BANK} }}; bank: second {{ {BANK} {more} }};'


def imx(mode):
    return cells("fsl,pins", lambda pin: (0x100 + 4 * pin, 0x400 + 4 * pin, 0, mode, 0, 0x79))


def ti(mode):
    return cells("pinctrl-single,pins", lambda pin: (0x100 + 4 * pin, 8, mode))


def mxs(mode):
    return lambda pins: "reg = <0>;" + cells("fsl,pinmux-ids",
                                             lambda pin: [0x1000 | pin << 4 | mode])(pins)


def stm32(mode):
    return cells("pinmux", lambda pin: [(4 * 16 + 4 + pin) << 8 | mode])


def broadcom(mode):
    return lambda pins: f"brcm,function = <{mode}>;" + cells("brcm,pins", lambda pin: [pin])(pins)


def by_bank(name, mode):
    return cells(name, lambda pin: (1, pin, mode, 0))


def pio4(mode):
    return cells("pinmux", lambda pin: [32 + pin | mode << 16 | 1 << 20])


VENDORS = {
    "i.MX6": Vendor(ranged("fsl,imx6ul-iomuxc"), imx(0), imx(5), "&bank 12 0",
                    "offset 0x108 in video|line 12 of bank"),
    "i.MX8M": Vendor(ranged("fsl,imx8mm-iomuxc"), imx(0), imx(5), "&bank 12 0",
                     "offset 0x108 in video|line 12 of bank"),
    "MXS": Vendor(second_bank("fsl,imx28-pinctrl"), mxs(0), mxs(3), "&bank 2 0", "GPIO1_2"),
    "STM32": Vendor(second_bank("st,stm32mp157-pinctrl", 'st,bank-name = "GPIOE";'), stm32(15),
                    stm32(0), "&bank 6 0", "PE6"),
    "Allwinner": Vendor('compatible = "allwinner,sun8i-a33-pinctrl"; #gpio-cells = <3>;',
                        strings("lcd0", "PD"), strings("gpio_out", "PD"), "&pins 3 2 0", "PD2"),
    "Allwinner PL": Vendor('compatible = "allwinner,sun8i-a23-r-pinctrl"; #gpio-cells = <3>;',
                           strings("lcd0", "PL"), strings("gpio_in", "PL"), "&pins 0 2 0", "PL2"),
    "TI": Vendor(ranged("pinctrl-single", "#pinctrl-cells = <2>;"), ti(0), ti(7), "&bank 12 0",
                 "offset 0x108 in video|line 12 of bank"),
    "Broadcom": Vendor(f'compatible = "brcm,bcm2711-gpio"; {BANK}', broadcom(6), broadcom(1),
                       "&pins 2 0", "GPIO 2"),
    "RP1": Vendor(f'compatible = "raspberrypi,rp1-gpio"; {BANK}', strings("dpi", "gpio"),
                  strings("gpio", "gpio"), "&pins 2 0", "GPIO 2"),
    "Rockchip": Vendor(second_bank("rockchip,rk3288-pinctrl"), by_bank("rockchip,pins", 1),
                       by_bank("rockchip,pins", 0), "&bank 2 0", "GPIO1_A2"),
    "Atmel": Vendor(second_bank("atmel,sama5d3-pinctrl"), by_bank("atmel,pins", 1),
                    by_bank("atmel,pins", 0), "&bank 2 0", "PB2"),
    "Atmel PIO4": Vendor(f'compatible = "atmel,sama5d2-pinctrl"; {BANK}', pio4(1), pio4(0),
                         "&pins 34 0", "PB2"),
}
PI = VENDORS["Broadcom"]
ON_THE_SOC = "reg = <0x1000 0x100>;"


def uses(label, state="default"):
    return f'pinctrl-0 = <&{label}>; pinctrl-names = "{state}";'


def board(vendor, count=22):
    """The sample board has a bus of 18 bits."""
    return (f"/ {{ pins: pins {{ {vendor.controller} "
            f"video: video {{ {vendor.video(range(count))} }}; }}; }};"
            f"&lcd {{ {uses('video')} }}; &lcd_panel {{ /delete-property/ pinctrl-0; }};")


def group(label, settings):
    return f"&pins {{ {label}: {label} {{ {settings} }}; }};"


def rival(properties):
    return f'/ {{ rival {{ compatible = "test,rival"; {properties} }}; }};'


class Bindings(sample_board.Reviewing):
    def test_a_rival_is_named_with_the_pin(self):
        for vendor in VENDORS.values():
            both = rf"claim ({vendor.name}): /lcd-controller .* and /rival "
            theirs = board(vendor) + group("theirs", vendor.video([2]))
            self.assert_findings([
                (board(vendor), None),
                (theirs + rival(uses("theirs")), both),
                (theirs + rival(uses("theirs") + 'status = "disabled";'), None),
                (board(vendor) + rival(f"reset-gpios = <{vendor.gpio}>;"), both)])

    def test_one_device_may_prepare_a_gpio_for_another(self):
        for vendor in VENDORS.values():
            self.assert_findings([(
                board(vendor, 1) + group("rest", vendor.video(range(3, 25)))
                + group("enable", vendor.as_gpio([2])) + "&lcd { pinctrl-0 = <&rest &enable>; };"
                + f"&lcd_panel {{ enable-gpios = <{vendor.gpio}>; }};", None)])

    def test_pins_that_are_not_multiplexed(self):
        for vendor in VENDORS.values():
            self.assert_findings([
                (board(vendor, 20), None),
                (board(vendor, 19), "18 bits, which need 22 pins .* multiplexes only 19: "),
                (board(vendor) + "&lcd_in { bus-width = <24>; };", "24 bits, which need 28"),
                (board(vendor) + "&lcd { /delete-property/ pinctrl-0; };", "are not multiplexed")])


class Users(sample_board.Reviewing):
    def test_each_gpio_that_the_panel_needs(self):
        self.assert_findings([
            (rival("gpios = <&gpio 5 0>;"), r"line 5 of gpio: the panel \(enable-gpios.*/rival"),
            (rival("gpios = <&gpio 7 0>;"), "/backlight .*its backlight.* and /rival"),
            (rival("gpios = <&gpio 3 0>;"), "/regulator-5v .* and /rival"),
            (rival("gpios = <&gpio 9 0>;"), r"/spi \(cs-gpios; its SPI bus\) and /rival"),
            ("&lcd_panel { enable-gpios = <&gpio 9 0>; };", "line 9 of gpio: /spi .* the panel"),
            ("&gpio { hog { gpio-hog; gpios = <5 0>; }; };", r"/gpio/hog \(gpio-hog\)"),
            ("&gpio { #interrupt-cells = <2>; };"
             + rival("interrupt-parent = <&gpio>; interrupts = <5 2>;"), "an interrupt"),
            (rival("gpios = <&gpio 6 0>; snps,nr-gpios = <1>; odd-gpios = <&gpio>;"), None),
            ('/ { twin { compatible = "regulator-fixed"; gpio = <&gpio 3 1>; }; };', None)])

    def test_an_stm32s_group_for_sleep_carries_no_video(self):
        asleep = VENDORS["STM32"]._replace(video=stm32(0x11))
        self.assert_findings([(board(asleep), "The video's pins are not multiplexed")])

    def test_a_state_counts_only_if_linux_selects_it(self):
        theirs = board(PI) + group("theirs", PI.video([2]))
        self.assert_findings([
            (theirs + rival(uses("theirs", "sleep")), None),
            (theirs + "&pins { " + uses("theirs") + " };", "GPIO 2: /lcd-controller .* and /pins"),
            (board(PI) + "&lcd { /delete-property/ pinctrl-names; };", "only with pinctrl-names")])
        self.assert_notes([(theirs + rival(uses("theirs", "i2c0")), "may claim GPIO 2")])

    def test_a_bus_and_a_pwm_on_the_soc_need_their_pins(self):
        spi = board(PI) + f"&bus {{ {ON_THE_SOC} }};"
        pwm = (board(PI) + f"/ {{ pwm: pwm {{ {ON_THE_SOC} #pwm-cells = <2>; }}; }};"
               '&backlight { compatible = "pwm-backlight"; pwms = <&pwm 0 50000>; };')
        self.assert_findings([
            (spi, "SCL and SDA are not multiplexed: /spi"),
            (spi + group("spi", PI.video([23, 24])) + f"&bus {{ {uses('spi')} }};", None),
            (pwm, "PWM's pins are not multiplexed: /pwm"),
            (pwm + group("out", PI.video([23])) + f"&backlight {{ {uses('out')} }};", None)])

    def test_a_chip_select_on_a_pin_with_another_function(self):
        """An i.MX does not make a pin a GPIO when that is requested, and a Raspberry Pi does."""
        for name, line, finding in (("i.MX6", "&bank 40", "line 40 of bank"),
                                    ("Broadcom", "&pins 30", None)):
            vendor = VENDORS[name]
            self.assert_findings([(
                board(vendor) + group("spi", vendor.video([28, 29, 30]))
                + f"&bus {{ {uses('spi')} cs-gpios = <0>, <{line} 1>; }};", finding)])

    def test_a_gpio_in_no_group_is_a_note(self):
        change = board(VENDORS["i.MX6"]) + "&lcd_panel { enable-gpios = <&bank 40 0>; };"
        self.assert_notes([(change, "No pin group has line 40 of bank")])

    def test_an_unknown_binding_is_not_checked(self):
        result = sample_board.review(board(PI._replace(controller='compatible = "test,pins";'), 1))
        self.assertEqual(result.findings, [])
        self.assertIn("the pins on /pins, whose binding (test,pins) we do not read",
                      result.unchecked)
        self.assertIn("whether the video's pins are multiplexed", result.unchecked)

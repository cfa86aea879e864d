# SPDX-License-Identifier: GPL-2.0
"""Each overlay fits its board's device tree: mainline's, and one reshaped like the vendor's."""

import functools
import re
import tempfile
import unittest
from pathlib import Path

import overlays
from auo_check.devicetree import claims, dtc
from common import host
from guest import kernel
from lint import dtschema
from tests.helpers import boards, parameters, pins

# Mistakes that the pin check must catch: an overlay, a change, and the pin's number.
THIEF = '&{/} { thief { gpios = <&%s 0>; }; };'
CLASHES = [
    ("rpi4-auo-a070vw04", '&uart1 { status = "okay"; };', {14, 15}),
    ("rpi4-auo-a070vw04", '&i2c1 { status = "okay"; };', {2, 3}),
    ("rpi4-auo-a070vw04", THIEF % "gpio 21", {21}),
    ("rpi4-auo-a070vw04", THIEF % "gpio 24", {24}),
    ("rpi5-auo-a070vw04", '&uart0 { status = "okay"; };', {14, 15}),
    ("boneblack-auo-a050fw02", THIEF % "gpio2 6", {0x0a0 // 4}),
    ("boneblack-auo-a050fw02", THIEF % "gpio1 18", {0x048 // 4}),
    ("boneblack-uboot-auo-a050fw02", '&{/ocp/P9_14_pinmux} { status = "okay"; };', {0x048 // 4}),
    # Where a pad is two cells, these two triples are three pads, and one is the eMMC's DAT0.
    ("boneblack-uboot-auo-a050fw02",
     '&am33xx_pinmux { triples: triples { pinctrl-single,pins = <0x30 0 0x34>, <0 0 7>; }; };'
     '&{/} { thief { pinctrl-0 = <&triples>; pinctrl-names = "default"; }; };', {0}),
    ("imx8mp-evk-auo-m215hw03", THIEF % "gpio1 10", {0x03c // 4}),
]

# The mux mode of each pad in the BeagleBone's wiring table, by its offset.
BONE_MODES = {0x044: 7, 0x048: 6, 0x04c: 7, 0x150: 0, 0x158: 0, 0x15c: 7,
              **dict.fromkeys(range(0x0a0, 0x0f0, 4), 0)}

PI4_CRYSTAL_HZ = 54_000_000
# From the datasheets: the pixel clock in MHz, the line in clocks, and the frame in lines.
LIMITS = {
    "a050fw02": ((5, 12), (520, 800), (277, 400)),
    "a070vw04": ((25, 40), (986, 1183), (497, 512)),
    "a080sn01": ((25, 45), (986, 1183), (620, 635)),
    "a104sn03": ((25, 45), (1026, 1183), (628, 635)),
}


def named(start):
    return [name for name in boards.NAMES if name.startswith(start)]


def model_of(name):
    return name.rpartition("-")[2]


def panel_of(tree):
    panel, = (node for node, properties in tree.nodes.items()
              if properties.get("compatible", b"").startswith(b"auo,"))
    return panel


class OnBoards(unittest.TestCase):
    version = kernel.DEFAULT

    @classmethod
    def setUpClass(cls):
        directory = tempfile.TemporaryDirectory()
        cls.addClassCleanup(directory.cleanup)
        cls.work = Path(directory.name)
        overlays.build(cls.work)

    @classmethod
    def overlay(cls, name):
        return cls.work / f"{name}.dtbo"

    @classmethod
    def base(cls, name, board=None):
        return boards.base_tree(board or boards.boards_of(name)[0], cls.work, cls.version)

    @classmethod
    @functools.cache
    def merged(cls, name, board=None):
        return boards.merge(cls.base(name, board), cls.overlay(name))

    def new_clashes(self, base, blob):
        """The boards' own trees have a few pins that one device muxes for another."""
        return pins.clashes(pins.Tree(blob)) - pins.clashes(pins.Tree(base))


class Fit:
    """What holds on every kernel, and on every shape of a board's tree."""

    def pairs(self, start=""):
        return [(name, board) for name in named(start) for board in boards.boards_of(name)
                if self.version in board.versions]

    def test_applies_and_links_the_panel(self):
        for name, board in self.pairs():
            with self.subTest(f"{name} on {board.name}"):
                tree = pins.Tree(self.merged(name, board))
                panel = panel_of(tree)
                self.assertEqual(tree.nodes[panel]["compatible"],
                                 f"auo,{model_of(name)}\0".encode())
                endpoints = [node for node in tree.below(panel) if node.endswith("/endpoint")]
                self.assertTrue(endpoints)
                for endpoint in endpoints:
                    remote = tree.target(endpoint, "remote-endpoint")
                    self.assertEqual(tree.target(remote, "remote-endpoint"), endpoint)
                    self.assertTrue(tree.enabled(endpoint) and tree.enabled(remote))

    def test_claims_no_pin_twice(self):
        for name, board in self.pairs():
            with self.subTest(f"{name} on {board.name}"):
                self.assertEqual(
                    self.new_clashes(self.base(name, board), self.merged(name, board)), set())

    def test_bone_muxes_the_pads_of_its_wiring(self):
        for name, board in self.pairs("boneblack"):
            with self.subTest(f"{name} on {board.name}"):
                tree = pins.Tree(self.merged(name, board))
                panel = panel_of(tree)
                output = tree.target(f"{panel}/port/endpoint", "remote-endpoint")
                devices = (pins.parent(panel), pins.parent(pins.parent(output)),
                           tree.target(panel, "avdd-supply"), tree.target(panel, "dvdd-supply"),
                           tree.target(tree.target(panel, "backlight"), "pwms"))
                modes = {claim.pad.number * 4: claim.setting.function
                         for claim in claims.of_tree(tree.root)
                         if claim.setting and claim.device.path in devices}
                # HDMI's group also has XDMA_EVENT_INTR0, which is on no header.
                modes.pop(0x1b0, None)
                self.assertEqual(modes, BONE_MODES)

    def test_bone_panel_has_its_chip_select_to_itself(self):
        for name, board in self.pairs("boneblack"):
            with self.subTest(f"{name} on {board.name}"):
                tree = pins.Tree(self.merged(name, board))
                panel = panel_of(tree)
                self.assertEqual([node for node in tree.nodes
                                  if pins.parent(node) == pins.parent(panel) and
                                  tree.enabled(node) and tree.cells(node, "reg") == [0]], [panel])


class Linux61(Fit, OnBoards):
    version = "6.1"


class Linux73(Fit, OnBoards):
    version = "7.3"


class Linux612(Fit, OnBoards):
    version = "6.12"

    def test_builds_without_a_warning(self):
        for name in boards.NAMES:
            with self.subTest(name):
                source = overlays.SOURCES / f"{name}.dtso"
                self.assertEqual(dtc.compile_source(source, self.work / "scratch.dtbo"), "")

    def test_adds_no_finding(self):
        merged = {blob: self.base(name) for name, blob in boards.merged_trees(self.work).items()}
        self.assertEqual(len(merged), len(boards.NAMES))
        name = "rpi4-auo-a070vw04"
        dimmed = parameters.apply(self.overlay(name), "backlight-pwm", 1)
        merged[boards.merge(self.base(name), dimmed)] = self.base(name)

        schema = dtschema.processed(dtschema.schemas(kernel.source(), dtschema.ours()))
        findings = dtschema.validate(schema, sorted({*merged, *merged.values()}))
        for blob, base in merged.items():
            with self.subTest(blob.name):
                self.assertEqual([finding for finding in findings[blob]
                                  if finding not in findings[base]], [])

    def test_muxes_each_gpio(self):
        """A wrong pad offset shows here. Only the Pi muxes a GPIO when it is requested."""
        for name in named("boneblack") + named("imx8mp"):
            with self.subTest(name):
                merged = pins.claims(pins.Tree(self.merged(name)))
                added = set(merged) - set(pins.claims(pins.Tree(self.base(name))))
                gpios = [claim for claim in added if claim.use == "gpio"]
                self.assertTrue(gpios)
                for gpio in gpios:
                    self.assertTrue(any(pins.serves(mux, gpio) for mux in merged), gpio)

    def test_pin_check_catches_a_clash(self):
        source, overlay = self.work / "clash.dtso", self.work / "clash.dtbo"
        for name, change, numbers in CLASHES:
            with self.subTest(f"{name}: {change}"):
                source.write_text(f"/dts-v1/; /plugin/; {change}")
                dtc.compile_source(source, overlay)
                clashes = self.new_clashes(self.base(name),
                                           boards.merge(self.merged(name), overlay))
                self.assertEqual({claim.pin[1] for claim, _ in clashes}, numbers)

    def test_bone_touch_has_each_property_that_its_driver_reads(self):
        driver = kernel.source() / "drivers/input/touchscreen/ti_am335x_tsc.c"
        # The driver also takes a misspelling, for old trees.
        wanted = set(re.findall(r'"(ti,[\w-]+)",', driver.read_text())) - {
            "ti,coordiante-readouts", "ti,am3359-tsc"}
        self.assertTrue(wanted)
        for name in named("boneblack"):
            with self.subTest(name):
                tree = pins.Tree(self.merged(name))
                touch, = (node for node in tree.nodes if node.endswith("/tsc"))
                self.assertEqual(wanted - set(tree.nodes[touch]), set())


class RaspberryPi(OnBoards):
    def timing(self, name):
        tree = pins.Tree(self.merged(name))
        node = f"{panel_of(tree)}/panel-timing"
        self.assertIn(node, list(tree.nodes))
        return {key: tree.cells(node, key)[0] for key in tree.nodes[node]}

    def with_parameter(self, name, parameter, value):
        return boards.merge(self.base(name), parameters.apply(self.overlay(name), parameter, value))

    def test_timing_is_in_the_datasheet_limits(self):
        for name in named("rpi"):
            with self.subTest(name):
                timing = self.timing(name)
                totals = (sum(timing[axis + part]
                              for part in ("active", "front-porch", "sync-len", "back-porch"))
                          for axis in "hv")
                values = (timing["clock-frequency"] / 1e6, *totals)
                for value, (least, most) in zip(values, LIMITS[model_of(name)]):
                    self.assertTrue(least <= value <= most, value)

    def test_pi4_clock_is_a_whole_division_of_the_crystal(self):
        """A fractional divider mixes short periods with long ones."""
        for name in named("rpi4"):
            with self.subTest(name):
                self.assertEqual(PI4_CRYSTAL_HZ % self.timing(name)["clock-frequency"], 0)

    def test_one_adapter_fits_both_pis(self):
        def wiring(name):
            tree = pins.Tree(self.merged(name))
            added = set(pins.claims(tree)) - set(pins.claims(pins.Tree(self.base(name))))
            return {(claim.pin[1], claim.use == "gpio" and claim.device) for claim in added}

        for model in LIMITS:
            with self.subTest(model):
                self.assertEqual({pin for pin, _ in wiring(f"rpi4-auo-{model}")}, set(range(28)))
                self.assertEqual(wiring(f"rpi5-auo-{model}"), wiring(f"rpi4-auo-{model}"))

    def test_serial_clock_is_slow_enough_to_get_delays(self):
        """Raspberry Pi's spi-gpio waits between edges only up to 1 MHz."""
        for name in named("rpi"):
            with self.subTest(name):
                tree = pins.Tree(self.merged(name))
                self.assertLessEqual(tree.cells(panel_of(tree), "spi-max-frequency")[0], 1_000_000)

    def test_names_its_soc(self):
        for name in named("rpi"):
            with self.subTest(name):
                self.assertIn(pins.Tree(self.overlay(name)).nodes[""].get("compatible", b"?")[:-1],
                              pins.Tree(self.base(name)).nodes[""]["compatible"].split(b"\0")[:-1])

    def test_a_pi4_refuses_the_overlays_of_a_pi5(self):
        """Loaders do not check an overlay's compatible, and its clock is wrong for a Pi 4."""
        for name in named("rpi5"):
            for board in boards.BOARDS["rpi4"]:
                with self.subTest(f"{name} on {board.name}"):
                    base = self.base(name, board)
                    with self.assertRaisesRegex(host.Failure, "refers to &rp1_.* lacks"):
                        boards.merge(base, self.overlay(name))

    def test_a_number_reaches_its_property(self):
        for name in named("rpi"):
            for parameter, value, child, key in (
                    ("rotate", 180, "", "rotation"),
                    ("clock-frequency", 26_000_000, "/panel-timing", "clock-frequency")):
                with self.subTest(f"{name},{parameter}"):
                    tree = pins.Tree(self.with_parameter(name, parameter, value))
                    self.assertEqual(tree.cells(panel_of(tree) + child, key), [value])

    def test_backlight_pwm_chooses_who_drives_gpio_25(self):
        for name in named("rpi"):
            for value, compatible in enumerate((b"gpio-backlight\0", b"pwm-backlight\0")):
                with self.subTest(f"{name},backlight-pwm={value}"):
                    blob = self.with_parameter(name, "backlight-pwm", value)
                    tree = pins.Tree(blob)
                    backlight = tree.target(panel_of(tree), "backlight")
                    self.assertEqual(tree.nodes[backlight]["compatible"], compatible)
                    driver = tree.target(backlight, "pwms") if value else backlight
                    self.assertEqual(tree.cells(driver, "gpios")[1], 25)
                    self.assertEqual(self.new_clashes(self.base(name), blob), set())

    def test_readme_lists_each_overlay_and_parameter(self):
        entries = re.findall(r"^Name: +(\S+)\nInfo: .*?^Load: +dtoverlay=\1,<param>=<val>\n"
                             r"Params: (.*?)(?:\n\n|\Z)",
                             (overlays.SOURCES / "README").read_text(), re.MULTILINE | re.DOTALL)
        self.assertEqual({name: sorted(re.findall(r"^(?: {8})?(\S+)", text, re.MULTILINE))
                          for name, text in entries},
                         {name: parameters.names(self.overlay(name)) for name in named("rpi")})

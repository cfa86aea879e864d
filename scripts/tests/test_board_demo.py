# SPDX-License-Identifier: GPL-2.0
"""make demo DTB=: each form of input, and what it carries over to the simulated board."""

import re
import unittest

from auo_check import panels
from auo_check.devicetree import dtc, fdt
from common import host
from demo import realboard
from runner.results import slow
from tests.helpers.sample_board import A050, LVDS, WORK, compiled, timing

MS = 1_000_000


def written(name, data):
    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_bytes(data)
    return WORK / name


def overlay(name, body):
    return written(f"{name}.dtso", f"/dts-v1/;\n/plugin/;\n{body}\n".encode())


def unpack(node, directory):
    """Writes a tree as /proc/device-tree shows it."""
    directory.mkdir(exist_ok=True)
    for name, value in {**node.properties, "name": node.kind.encode() + b"\0"}.items():
        (directory / name).write_bytes(value)
    for child in node.children:
        unpack(child, directory / child.name)
    return directory


def trial(tree, change=None):
    (only,) = realboard.try_tree(str(tree), change and str(change), None, WORK / "demo",
                                 say=lambda _: None)
    return only


@slow
class Carried(unittest.TestCase):
    def test_regulators_pins_and_bus(self):
        """Three of this board's lines are active low, and VCC's switch is its parent's."""
        result = trial(compiled("plain"))
        self.assertTrue(result.passed, realboard.report(result))
        self.assertEqual(result.lighting.complaints, [])

        seen = result.lighting.trace
        self.assertEqual([edge.pin for edge in seen.power_edges if edge.level],
                         ["video", "vcc", "avdd", "vgl+vgh", "backlight"])
        self.assertGreater(seen.times("avdd", True)[0] - seen.times("vcc", True)[0], 8 * MS)
        # Mode 3 sends a filler byte before the five start-up words, and one before the standby.
        self.assertEqual(len(seen.times("csb", False)), 1 + 5 + 1 + 1)
        self.assertIn("/pmic/regulators/buck1 is simulated as a fixed regulator with a switch.",
                      result.notes)

    def test_copy_of_proc_with_a_compiled_overlay(self):
        tree = unpack(fdt.load(compiled("proc")), host.fresh_directory(WORK / "proc"))
        modes = (timing({}, "timing0") +
                 timing({"hsync-len": 128, "hback-porch": 100}, "own: timing1"))
        source = overlay("modes", f"""&lcd_panel {{
            spi-cs-high;
            display-timings {{ native-mode = <&own>; {modes} }};
        }};""")
        dtc.compile_source(source, WORK / "modes.dtbo")

        result = trial(tree, WORK / "modes.dtbo")
        self.assertTrue(result.lighting.passed, realboard.report(result))
        self.assertIn("R2=08C", realboard.report(result))
        self.assertRegex("\n".join(result.findings), r"\AAtmel SAMA5D3 .* hsync-len is 128.*\Z")

    def test_dual_link_panel_with_an_overlay_as_source(self):
        result = trial(compiled("lvds", LVDS),
                       overlay("led", '&backlight { compatible = "led-backlight"; };'))
        self.assertTrue(result.passed, realboard.report(result))
        self.assertIn("/backlight is simulated as an on/off pin", "\n".join(result.notes))

    def test_refusal_and_findings_fail_the_command(self):
        tree = compiled("refused", """&lcd_3v3 { regulator-min-microvolt = <12000000>;
                                                 regulator-max-microvolt = <12000000>; };
                                      &bus { status = "disabled"; };""")
        done = host.attempt("make", "-C", host.TOP, "demo", f"DTB={tree}")
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"Finding: /spi is disabled(.|\n)*Building the modules(.|\n)*"
                                      r"vcc-supply: 12000000 uV is above the absolute maximum")
        self.assertEqual(re.findall("Verdict: .*", done.stdout), ["Verdict: not lit; 2 findings"])

    def test_a_panel_that_stays_dark_does_not_end_with_no_finding(self):
        """Only the driver knows that this value is too low for the panel's AVDD."""
        change = A050 + "&lcd_panel { auo,vcom-high-microvolt = <3100000>; };"
        result = trial(compiled("dark", change))
        self.assertEqual((result.findings, realboard.verdict([result])), ([], "Verdict: not lit"))


class BadInput(unittest.TestCase):
    def test_each_gets_one_line(self):
        good = compiled("good")
        plugin = WORK / "plugin.dtbo"
        dtc.compile_source(overlay("plugin", "&lcd_panel { rotation = <180>; };"), plugin)
        unlabelled = WORK / "unlabelled.dtb"
        dtc.compile_unchecked(good.with_suffix(".dts"), unlabelled)

        for tree, change, message in (
            (WORK / "nowhere.dtb", None, "nowhere.dtb is not a file"),
            (written("empty.dtb", b""), None, "is no compiled device tree: give a .dtb"),
            (host.TOP / "COPYING", None, "is no compiled device tree: give a .dtb"),
            (good.with_suffix(".dts"), None, "is no compiled device tree: compile it with dtc"),
            (written("cut.dtb", good.read_bytes()[:700]), None,
             r"cut off: it has 700 of \d+ bytes"),
            (written("stub.dtb", good.read_bytes()[:6]), None, "is cut off after 6 bytes"),
            (host.TOP / "drivers", None, "no copy of /proc/device-tree"),
            (plugin, None, "is an overlay: give it as OVERLAY="),
            (good, good, "is a whole device tree: give it as DTB="),
            (good, written("cut.dtbo", plugin.read_bytes()[:90]), "OVERLAY=.* is cut off"),
            (unlabelled, plugin, "has no labels.*DTC_FLAGS=-@"),
            (good, overlay("label", "&spi7 { a; };"), "refers to &spi7, which DTB=.* lacks"),
            (good, overlay("path", "&{/soc} { a; };"), "does not apply to DTB="),
            (compiled("other", '&lcd_panel { compatible = "auo,b101aw03"; };'), None,
             "has no panel of ours.*auo,a070vw04"),
            (compiled("loop", "&lcd_5v { vin-supply = <&lcd_3v3>; };"), None, "its own parent"),
            (compiled("dangling", "&lcd_panel { vcc-supply = <999>; };"), None,
             "vcc-supply refers to no node"),
            (compiled("short", "&lcd_panel { enable-gpios = <&gpio 5>; };"), None,
             "enable-gpios is too short: /gpio needs 2 cells"),
        ):
            with self.subTest(f"{tree.name}: {message}"):
                with self.assertRaisesRegex(host.Failure, rf"\A.*{message}.*\Z"):
                    trial(tree, change)

    def test_panel_must_agree_with_the_tree(self):
        with self.assertRaisesRegex(host.Failure, "PANEL=a050fw02, but .* describes auo,a070vw04"):
            realboard.try_tree(str(compiled("good")), None, panels.PANELS["a050fw02"], WORK)

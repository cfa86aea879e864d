# SPDX-License-Identifier: GPL-2.0
"""make demo: what it prints, the files that it leaves, and a user's own overlay."""

import dataclasses
import re
from xml.etree import ElementTree

from auo_check import panels, trace
from common import figures, host
from demo import demo, lighting
from guest import guest, pinlog, programs
from runner.results import slow
from tests.helpers import captures, checking, panel_program, pictures

WORK = host.BUILD / "tests/demo"

EXPECTED = {name: figures.of(name) for name in panels.PANELS}
SPI_EXPECTED = {name: expected for name, expected in EXPECTED.items() if expected.start}
NAMES = " ".join(panels.PANELS)


def make_demo(*variables):
    return host.attempt("make", "-C", host.TOP, "demo", *variables,
                        env={"PANEL": "", "OVERLAY": "", "DTB": ""})


def overlay(name, body, newline="\n", encoding="utf-8"):
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{name}.dtso"
    path.write_text(f"/dts-v1/;\n/plugin/;\n{body}\n", newline=newline, encoding=encoding)
    return str(path)


def captures_of(seen, work):
    """The edges of a trace, as each analyser would save them"""
    initial = {edge.pin: not edge.level for edge in reversed(seen.edges)}
    pins = captures.Pins(initial, seen.edges, seen.end_ns)
    pins = pins.between(seen.edges[0].ns - 1_000_000, seen.edges[-1].ns + 1_000_000)
    return [captures.sigrok(work / "sigrok", pins, 10_000_000),
            *(captures.save(work / form.__name__, form(pins)) for form in captures.ANALYSERS)]


class WithCheck(checking.Checking):
    def assert_same_verdict(self, name):
        """auo-check finds the words, the waits and the broken rules that the guest has found."""
        seen = pinlog.parse((host.BUILD / f"{name}.log").read_text())
        files = [host.BUILD / f"{name}.vcd", *captures_of(seen, self.work)]
        results = checking.check_all([[file, "--panel", name] for file in files])
        broken = {rule for _, rule in seen.broken}
        for file, result in zip(files, results):
            with self.subTest(name, file=file.name):
                self.assertEqual((result.status, result.rules("broken")), (bool(broken), broken))
                self.assertEqual(result.words, [f"{word:04X}" for _, word in seen.words])
                if not broken:
                    self.assertLessEqual({wait.rule for wait in seen.waits}, result.rules("kept"))


class AllPanels(WithCheck):
    @classmethod
    def setUpClass(cls):
        host.need("sigrok-cli")
        cls.done = make_demo()

    def test_every_panel_is_lit(self):
        self.assertEqual(self.done.returncode, 0, self.done.stdout)
        self.assertEqual(self.done.stdout.count("Verdict: lit, no rule broken"), len(EXPECTED))
        self.assertEqual(len(EXPECTED), figures.TABLE.read_text().count(".name = "))
        self.assertNotIn("panel-auo-", self.done.stdout)
        # pl111 starts before the panel has power. The M215HW03's display does not.
        self.assertEqual(self.done.stdout.count("safety is not shown, because video runs while"),
                         len(SPI_EXPECTED))
        self.assertRegex(self.done.stdout, r"\n\nNext: .*\n.*make demo DTB=board.dtb\n")
        self.assertIn("write R0=2D3 R2=080 R3=008 R4=19F R6=1CE", self.done.stdout)
        self.assertIn("M215HW03: 1920x1080 at 148.5 MHz", self.done.stdout)

    def test_screenshot_is_the_card(self):
        programs.for_guest()
        for name, expected in EXPECTED.items():
            with self.subTest(name):
                shot = pictures.from_png((host.BUILD / f"{name}.png").read_bytes())
                self.assertEqual(shot.size, expected.size)
                self.assertTrue(shot == panel_program.saved("card", name))

    def test_the_manuals_picture_is_the_card(self):
        self.assertTrue(pictures.from_png((host.TOP / "Documentation/card.png").read_bytes()) ==
                        panel_program.saved("card", "a050fw02"), "copy build/a050fw02.png over it")

    @slow
    def test_screenshot_has_the_colour_bars(self):
        """A guest without auo-panel has modetest show them."""
        bars = ["111", "110", "011", "010", "101", "100", "001"]
        usual = guest.build()
        root = host.fresh_directory(WORK / "modetest") / "root"
        host.run("cp", "-a", usual.work / "root", root)
        (root / "bin/auo-panel").unlink(missing_ok=True)
        machine = dataclasses.replace(usual, initramfs=guest.archive(root))
        for name, expected in SPI_EXPECTED.items():
            with self.subTest(name):
                self.assertTrue(lighting.light(machine, panels.PANELS[name], root.parent).passed)
                shot = pictures.from_png((root.parent / f"{name}.png").read_bytes())
                self.assertEqual(shot.size, expected.size)
                middles = [shot.pixel(shot.size[0] * (2 * bar + 1) // 14, 0) for bar in range(7)]
                self.assertEqual(["".join(str(c // 128) for c in rgb) for rgb in middles], bars)

    def test_diagram_has_each_wait_beside_its_limit(self):
        for name, expected in EXPECTED.items():
            with self.subTest(name):
                limits = {wait.least_ms for wait in expected.waits.values() if wait.times}
                text = " ".join(ElementTree.parse(host.BUILD / f"{name}.svg").getroot().itertext())
                waits = re.findall(r"([\d.]+) ≥ ([\d.]+) ms", text)
                drawn = {float(limit) for _, limit in waits}
                for drawn_ms, limit_ms in zip(sorted(drawn), sorted(limits), strict=True):
                    self.assertAlmostEqual(drawn_ms, limit_ms, delta=0.01)
                self.assertTrue(all(float(wait) >= float(limit) for wait, limit in waits))

    def test_sigrok_decodes_the_words(self):
        for name, expected in SPI_EXPECTED.items():
            with self.subTest(name):
                output = host.run("sigrok-cli", "-I", "vcd:compress=1000",
                                  "-i", host.BUILD / f"{name}.vcd", "-A", "spi=mosi-data",
                                  "-P", "spi:clk=scl:mosi=sda:cs=csb:wordsize=16")
                decoded = [word.zfill(4) for word in re.findall(r"spi-1: (\w+)", output)]
                self.assertEqual(" ".join(decoded), f"{expected.start} {expected.standby}")

    @slow
    def test_auo_check_gives_the_guests_verdict_from_each_format(self):
        for name in EXPECTED:
            self.assert_same_verdict(name)


class UsersOverlay(WithCheck):
    def light(self, panel, path):
        (result,) = demo.light_all(panel, path, WORK)
        return result

    @slow
    def test_example_is_lit(self):
        result = self.light(None, str(host.TOP / "Documentation/example.dtso"))
        self.assertTrue(result.passed, lighting.report(result))
        # The node replaces the default one, which has four supplies.
        self.assertEqual([edge.pin for edge in result.trace.power_edges if edge.level],
                         ["video", "vcc", "avdd+vgl+vgh", "backlight"])
        self.assertIn("R0=2E3 R2=08C", lighting.report(result))
        self.assertGreater(result.trace.times("avdd+vgl+vgh", True)[0]
                           - result.trace.times("vcc", True)[0], 9 * trace.NS_PER_MS)

    @slow
    def test_slow_converter_gets_its_time(self):
        result = self.light(None, str(host.TOP / "Documentation/example-converter.dtso"))
        self.assertEqual((result.passed, result.complaints), (True, []))
        waited_ns = result.trace.words[0][0] - result.trace.times("avdd+vgl+vgh", True)[0]
        self.assertGreater(waited_ns / trace.NS_PER_MS,
                           40 + EXPECTED["a080sn01"].waits["VIDEO_BEFORE_WORDS"].least_ms)

    @slow
    def test_refusal_is_printed(self):
        path = overlay("refused", "&panel {\nrotation = <45>;\n};", "\r\n", "utf-8-sig")
        result = self.light("A080sn01", path)
        self.assertFalse(result.passed)
        self.assertRegex(lighting.report(result),
                         r"rotation 45 is not 0, 90, 180 or 270\n  Verdict: not lit")

    @slow
    def test_suppliers_own_error_is_printed(self):
        result = self.light("a070vw04", overlay("supplier", "&backlight { gpios = <&pins 5>; };"))
        self.assertRegex(lighting.report(result),
                         r"gpio-backlight auo-board:backlight: .*gpios(.|\n)*Verdict: not lit")

    @slow
    def test_generic_fallback_is_named(self):
        result = self.light(None, overlay("fallback", """&panel {
            compatible = "auo,m215hw03", "panel-lvds";
            power-supply = <&power>;
            backlight = <&backlight>;
        };"""))
        self.assertTrue(result.passed)
        self.assertRegex("\n".join(result.complaints), r"\A.*remove panel-lvds; .*bind first.*\Z")

    @slow
    def test_broken_rule_fails_the_demo(self):
        done = make_demo("PANEL=a050fw02",
                         "OVERLAY=" + overlay("early", "&avdd { regulator-boot-on; };"))
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("Verdict: rules broken: supply-order", done.stdout)
        self.assert_same_verdict("a050fw02")

    def test_bad_input_is_named(self):
        for panel, path, message in (
            ("a070", None, f"PANEL=a070 is unknown. The panels are: {NAMES}"),
            (None, "/nowhere.dtso", "OVERLAY=/nowhere.dtso is not a file"),
            (None, str(host.TOP / "COPYING"), "is not an overlay's source"),
            (None, overlay("utf-16", "&panel { };", encoding="utf-16"), "must be UTF-8"),
            (None, overlay("syntax", "&panel { rotation = 1 };"), "syntax.dtso:3"),
            (None, overlay("nameless", "&panel { rotation = <0>; };"), f"one of: {NAMES}"),
            (None, overlay("other", '&panel { compatible = "auo,b101"; };'), "has auo,b101"),
            ("a070vw04", overlay("clash", '&panel { compatible = "auo,a050fw02"; };'),
             "PANEL=a070vw04, but the overlay describes auo,a050fw02"),
            ("a070vw04", overlay("label", "&panel { vcc-supply = <&reg_3v3>; };"),
             "refers to &reg_3v3, which the simulated board lacks: .*&vcc"),
            (None, overlay("elsewhere", '&board { lcd { compatible = "auo,a070vw04"; }; };'),
             "must be &panel"),
        ):
            with self.subTest(message), self.assertRaisesRegex(host.Failure, message):
                demo.light_all(panel, path, WORK)

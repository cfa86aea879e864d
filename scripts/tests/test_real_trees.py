# SPDX-License-Identifier: GPL-2.0
"""make demo DTB= on the trees of real boards: ours pass, and two known faults are caught."""

import unittest

import overlays
from common import host
from demo import realboard
from tests.helpers import boards
from tests.helpers.sample_board import timing

WORK = host.BUILD / "tests/real-trees"
XPLAINED = "at91-sama5d3_xplained.dts"
SAMA5D3 = boards.Board("sama5d3", "arm", XPLAINED, (XPLAINED, "sama5d3-panel.dtsi"))


def trial(tree, overlay=None):
    (only,) = realboard.try_tree(str(tree), overlay and str(overlay), None, WORK / "demo",
                                 say=lambda _: None)
    return only


class RealTrees(unittest.TestCase):
    def setUp(self):
        host.fresh_directory(WORK)

    def expect_no_finding(self, result):
        report = realboard.report(result)
        self.assertTrue(result.passed, f"{result.findings}\n{report}")
        self.assertEqual(result.lighting.complaints, [])
        self.assertRegex("\n".join(result.review.checked), "the mode and the settings of")
        self.assertNotRegex("\n".join(result.review.unchecked), "table of controllers|the schema")

    def test_every_shipped_overlay_has_no_finding(self):
        trees = boards.merged_trees(WORK)
        self.assertEqual(sorted(trees), boards.NAMES)
        for name, tree in trees.items():
            with self.subTest(name):
                self.expect_no_finding(trial(tree))

    def test_each_example_of_the_manual_has_no_finding(self):
        """One of them includes a header that is beside its SoC's trees."""
        examples = sorted(host.TOP.glob("Documentation/examples/*.dtso"))
        self.assertEqual(len(examples), 3)
        for example in examples:
            with self.subTest(example.name):
                board = boards.Board(example.stem, "arm", f"{example.stem}.dts")
                self.expect_no_finding(trial(boards.base_tree(board, WORK), example))

    def test_the_readmes_example_has_no_finding(self):
        node = (host.TOP / "README.md").read_text().partition("```dts")[2].partition("```")[0]
        (WORK / "readme.dtsi").write_text(node)
        board = boards.Board("readme", "arm", "imx6ul-14x14-evk.dts",
                             ("imx6ul-14x14-evk.dts", "imx6ul-readme.dtsi", WORK / "readme.dtsi"))
        self.expect_no_finding(trial(boards.base_tree(board, WORK)))

    def test_pi4_with_the_default_clock_is_caught(self):
        """The first release's overlays had no panel-timing."""
        base = boards.base_tree(boards.BOARDS["rpi4"][0], WORK)
        compiled = {overlay.stem: overlay for overlay in overlays.build(WORK)}
        for panel in ("a070vw04", "a080sn01", "a104sn03"):
            with self.subTest(panel):
                tree = boards.merge(base, compiled[f"rpi4-auo-{panel}"])
                host.run("fdtput", "-r", tree, "/spi/panel@0/panel-timing")
                self.assertRegex("\n".join(trial(tree).findings),
                                 r"\ARaspberry Pi 4 .* last only 18.5 ns.*<27000000>.*\Z")

    def test_sama5d3_takes_the_default_mode(self):
        self.expect_no_finding(trial(boards.base_tree(SAMA5D3, WORK)))

    def test_sama5d3_with_a_long_hsync_is_caught(self):
        overlay = WORK / "long-hsync.dtso"
        mode = timing({"hsync-len": 128, "hback-porch": 88})
        overlay.write_text(f"/dts-v1/;\n/plugin/;\n&panel {{ {mode} }};\n")
        result = trial(boards.base_tree(SAMA5D3, WORK), overlay)
        self.assertTrue(result.lighting.passed, realboard.report(result))
        self.assertRegex("\n".join(result.findings),
                         r"\AAtmel SAMA5D3 .* hsync-len is 128, and must be 1 to 64.*\Z")

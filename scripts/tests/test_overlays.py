# SPDX-License-Identifier: GPL-2.0
"""Each overlay fits its board's device tree from the kernel's source."""

import functools
import tempfile
import unittest
from pathlib import Path

from rig import dtschema, host, kernel, overlays
from tests import pins

# By the start of an overlay's name. The directories below dts/ differ between kernels.
BOARDS = {
    "rpi4": ("arm", "bcm2711-rpi-4-b.dts"),
    "boneblack": ("arm", "am335x-boneblack.dts"),
    "imx8mp-evk": ("arm64", "imx8mp-evk.dts"),
}
NAMES = sorted(source.stem for source in overlays.SOURCES.glob("*.dtso"))

# Mistakes that the pin check must catch: an overlay, a change, and the pin's number.
THIEF = '&{/} { thief { gpios = <&%s 0>; }; };'
CLASHES = [
    ("rpi4-auo-a070vw04", '&uart1 { status = "okay"; };', {14, 15}),
    ("rpi4-auo-a070vw04", '&i2c1 { status = "okay"; };', {2, 3}),
    ("rpi4-auo-a070vw04", THIEF % "gpio 21", {21}),
    ("rpi4-auo-a070vw04", THIEF % "gpio 24", {24}),
    ("boneblack-auo-a050fw02", THIEF % "gpio2 6", {0x0a0 // 4}),
    ("boneblack-auo-a050fw02", THIEF % "gpio1 18", {0x048 // 4}),
    ("imx8mp-evk-auo-m215hw03", THIEF % "gpio1 10", {0x03c // 4}),
]


def board_of(name):
    return name.partition("-auo-")[0]


class Fit:
    """What holds on every kernel."""

    names = NAMES

    @classmethod
    def setUpClass(cls):
        cls.source = kernel.source(cls.version)
        directory = tempfile.TemporaryDirectory()
        cls.addClassCleanup(directory.cleanup)
        cls.work = Path(directory.name)
        overlays.build(cls.work)

    @classmethod
    @functools.cache
    def base(cls, name):
        arch, file = BOARDS[board_of(name)]
        blob = cls.work / f"{board_of(name)}.dtb"
        if not blob.exists():
            overlays.compile_tree(next((cls.source / f"arch/{arch}/boot/dts").rglob(file)), blob,
                                  [cls.source / "scripts/dtc/include-prefixes"])
        return blob

    @classmethod
    @functools.cache
    def merged(cls, name):
        blob = cls.work / f"{name}.dtb"
        host.run("fdtoverlay", "-i", cls.base(name), "-o", blob, cls.work / f"{name}.dtbo")
        return blob

    def new_clashes(self, name, blob):
        """The boards' own trees have a few pins that one device muxes for another."""
        return pins.clashes(pins.Tree(blob)) - pins.clashes(pins.Tree(self.base(name)))

    def test_applies_and_links_the_panel(self):
        for name in self.names:
            with self.subTest(name):
                tree = pins.Tree(self.merged(name))
                compatible = f"auo,{name.rpartition('-')[2]}\0".encode()
                panel, = (node for node, properties in tree.nodes.items()
                          if properties.get("compatible") == compatible)
                endpoints = [node for node in tree.below(panel) if node.endswith("/endpoint")]
                self.assertTrue(endpoints)
                for endpoint in endpoints:
                    remote = tree.paths[tree.cells(endpoint, "remote-endpoint")[0]]
                    self.assertEqual(tree.paths[tree.cells(remote, "remote-endpoint")[0]], endpoint)
                    self.assertTrue(tree.enabled(endpoint) and tree.enabled(remote))

    def test_claims_no_pin_twice(self):
        for name in self.names:
            with self.subTest(name):
                self.assertEqual(self.new_clashes(name, self.merged(name)), set())


class Linux61(Fit, unittest.TestCase):
    version = "6.1"
    # It has no LVDS bridge in the i.MX8MP's tree.
    names = [name for name in NAMES if board_of(name) != "imx8mp-evk"]


class Linux73(Fit, unittest.TestCase):
    version = "7.3"


class Linux612(Fit, unittest.TestCase):
    version = "6.12"

    def test_builds_without_a_warning(self):
        for name in NAMES:
            with self.subTest(name):
                source = overlays.SOURCES / f"{name}.dtso"
                self.assertEqual(overlays.compile_tree(source, self.work / "scratch.dtbo"), "")

    def test_adds_no_finding(self):
        schema = dtschema.processed(dtschema.schemas(self.source, dtschema.ours()))
        blobs = {blob for name in NAMES for blob in (self.base(name), self.merged(name))}
        findings = dtschema.validate(schema, sorted(blobs))
        for name in NAMES:
            with self.subTest(name):
                self.assertEqual([finding for finding in findings[self.merged(name)]
                                  if finding not in findings[self.base(name)]], [])

    def test_muxes_each_gpio(self):
        """A wrong pad offset shows here. Only the Pi muxes a GPIO when it is requested."""
        for name in (name for name in NAMES if board_of(name) != "rpi4"):
            with self.subTest(name):
                claims = pins.claims(pins.Tree(self.merged(name)))
                added = set(claims) - set(pins.claims(pins.Tree(self.base(name))))
                gpios = [claim for claim in added if claim.use == "gpio"]
                self.assertTrue(gpios)
                for gpio in gpios:
                    self.assertTrue(any(pins.serves(mux, gpio) for mux in claims), gpio)

    def test_pin_check_catches_a_clash(self):
        source, overlay, blob = (self.work / f"clash.{end}" for end in ("dtso", "dtbo", "dtb"))
        for name, change, numbers in CLASHES:
            with self.subTest(f"{name}: {change}"):
                source.write_text(f"/dts-v1/; /plugin/; {change}")
                overlays.compile_tree(source, overlay)
                host.run("fdtoverlay", "-i", self.merged(name), "-o", blob, overlay)
                self.assertEqual({claim.pin[1] for claim, _ in self.new_clashes(name, blob)},
                                 numbers)

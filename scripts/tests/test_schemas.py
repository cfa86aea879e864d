# SPDX-License-Identifier: GPL-2.0
"""The schemas accept what a board may write, and reject each mistake for its own reason."""

import re
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path

from auo_check.devicetree import dtc
from common import host
from lint import dtschema
from runner.results import slow

A070, A050, M215 = "a070vw04", "a050fw02", "m215hw03"


def family() -> dict[str, str]:
    """The 60-pin panels, each with the comment beside its compatible.

    The comment gives the size and says "CABC". The tests hold the schema's rules to it.
    """
    schema = (dtschema.OURS / f"auo,{A070}.yaml").read_text()
    compatible = schema.partition("\n  compatible:\n")[2].partition("\n\n")[0]
    return dict(re.findall(r"- auo,(\w+)(.*)", compatible))


def size_in(comment: str) -> tuple[int, int]:
    size = re.search(r"(\d+)x(\d+)", comment)
    if not size:
        raise host.Failure(f"each compatible in auo,{A070}.yaml needs a comment with its size")
    return int(size[1]), int(size[2])


FAMILY = tuple(family())
WITH_CABC = tuple(panel for panel, comment in family().items() if "CABC" in comment)
SPI = (*FAMILY, A050)
ALL = (*SPI, M215)

SIZES = {**{panel: size_in(comment) for panel, comment in family().items()},
         A050: (480, 272), M215: (1920, 1080)}

PORT = "port { endpoint { remote-endpoint = <&remote>; }; };"
LEAST = {
    **dict.fromkeys(FAMILY, f"reg = <0>; vcc-supply = <&supply>; {PORT}"),
    A050: f"reg = <0>; dvdd-supply = <&supply>; avdd-supply = <&supply>; {PORT}",
    M215: """power-supply = <&supply>;
             ports {
                 #address-cells = <1>; #size-cells = <0>;
                 port@0 { reg = <0>; dual-lvds-odd-pixels; endpoint { }; };
                 port@1 { reg = <1>; dual-lvds-even-pixels; endpoint { }; };
             };""",
}

# A case is the least node of a panel, and a change to it.
TREE = """/dts-v1/;
/ {{
    compatible = "foo"; model = "test"; #address-cells = <1>; #size-cells = <1>;
    supply: supply {{ }};
    backlight: backlight {{ }};
    remote: remote {{ }};
    gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
    board {{
        {cells}
        panel: panel{address} {{ compatible = "auo,{panel}"; {least} }};
    }};
}};
&panel {{ {change} }};
"""


def timing(more: str = "", node: str = "panel-timing") -> str:
    """The numbers are the driver's to judge, so one set serves every panel."""
    values = {"clock-frequency": "<33000000>", "hactive": "<WIDTH>", "vactive": "<HEIGHT>",
              "hfront-porch": "<40>", "hsync-len": "<128>", "hback-porch": "<88>",
              "vfront-porch": "<1>", "vsync-len": "<3>", "vback-porch": "<21>"}
    kept = "".join(f"{name} = {value};" for name, value in values.items() if name not in more)
    return f"{node} {{ {kept} {more} }};"


def timings(more: str = "") -> str:
    """A list of two timings, of which the second has the change."""
    return f"""display-timings {{
                   native-mode = <&native>;
                   {timing(node="native: timing0")} {timing(more, "timing1")}
               }};"""


def bus_width(bits: int) -> str:
    return f"port {{ endpoint {{ bus-width = <{bits}>; }}; }};"


def link(number: int, change: str) -> str:
    return f"ports {{ port@{number} {{ {change} }}; }};"


def unknown(name: str) -> str:
    return rf"'{name}'.* (unexpected|not match any of the regexes)"


def missing(name: str) -> str:
    return f"'{name}' is a required property"


# dt-validate does not name a property that a schema sets to false.
FORBIDDEN = "False schema does not allow"

GOOD: list[tuple[str, Sequence[str], str]] = [
    ("only what is required", ALL, ""),
    ("the common options", ALL,
     'backlight = <&backlight>; enable-gpios = <&gpio 1 0>; rotation = <270>; label = "LCD";'),
    ("flips", (A070, A050), "flip-horizontal; flip-vertical; rotation = <180>;"),
    ("a timing without flags", ALL, timing()),
    # dt-schema's own clock.yaml rejects a triplet in clock-frequency, on any panel.
    ("a timing with triplets", ALL, timing("hfront-porch = <10 40 60>; vsync-len = <1 3 16>;")),
    ("a timing with flags", ALL,
     timing("hsync-active = <0>; vsync-active = <0>; de-active = <1>; pixelclk-active = <1>;")),
    ("positive syncs", ALL, timing("hsync-active = <1>; vsync-active = <1>;")),
    ("an odd porch", (M215,), timing("hfront-porch = <41>; hback-porch = <87>;")),
    ("a list of timings", ALL, timings("hsync-active = <1>; vsync-active = <1>; de-active = <1>;")),
    ("the size", ALL, "width-mm = <152>; height-mm = <91>;"),
    ("properties of any device", ALL,
     'status = "okay"; pinctrl-names = "default"; pinctrl-0 = <&remote>;'),
    *((f"the mapping {name}", (M215,), f'data-mapping = "{name}";')
      for name in ("jeida-18", "jeida-24", "vesa-24")),
    ("a property of the SPI controller's", (A070, A050), "pl022,com-mode = <1>;"),
    ("a numbered endpoint", (A070, A050),
     """port { #address-cells = <1>; #size-cells = <0>; /delete-node/ endpoint;
               endpoint@0 { reg = <0>; bus-width = <18>; }; };"""),
    ("the SPI options", SPI,
     "spi-cpol; spi-cpha; spi-cs-high; spi-3wire; spi-max-frequency = <50000000>;"),
    *((f"{bits} data lines", (A070, A050), bus_width(bits)) for bits in (16, 18, 24)),
    ("all supplies", FAMILY,
     "avdd-supply = <&supply>; vgl-supply = <&supply>; vgh-supply = <&supply>;"),
    ("all gamma references", FAMILY, "auo,gamma-references = <9 8 7 4 3 2>;"),
    ("one gamma reference", (A070,), "auo,gamma-references = <7>;"),
    ("no gamma reference", (A070,), "auo,gamma-references = <0>;"),
    ("CABC", WITH_CABC, "auo,cabc;"),
    ("a driven mode pin", (A050,), "hvdsl-gpios = <&gpio 2 0>; auo,hv-mode;"),
    ("a strapped mode pin", (A050,), "auo,hv-mode;"),
    ("the least VCOM", (A050,),
     "auo,vcom-high-microvolt = <2460000>; auo,vcom-low-microvolt = <460000>;"),
    ("the most VCOM", (A050,),
     "auo,vcom-high-microvolt = <5000000>; auo,vcom-low-microvolt = <3000000>; auo,vcom-inverted;"),
]

# The last column must match a finding. A mistake often draws more than one, such as a second
# that calls a faulty property of panel-common.yaml unevaluated.
BAD: list[tuple[str, Sequence[str], str, str]] = [
    *((f"no {name}", panels, f"/delete-property/ {name};", missing(name)) for name, panels in (
        ("reg", (A070, A050)), ("vcc-supply", FAMILY), ("dvdd-supply", (A050,)),
        ("avdd-supply", (A050,)), ("power-supply", (M215,)))),
    ("no port", (A070, A050), "/delete-node/ port;", missing("port")),
    ("no ports", (M215,), "/delete-node/ ports;", missing("ports")),
    ("one link", (M215,), "ports { /delete-node/ port@1; };", missing("port@1")),
    ("an unmarked link", (M215,), link(1, "/delete-property/ dual-lvds-even-pixels;"),
     missing("dual-lvds-even-pixels")),
    ("even pixels on the first link", (M215,), link(0, "dual-lvds-even-pixels;"),
     unknown("dual-lvds-even-pixels")),
    ("a bus width on LVDS", (M215,), link(0, "endpoint { bus-width = <24>; };"),
     unknown("bus-width")),
    ("20 data lines", (A070, A050), bus_width(20), "bus-width.* 20 is not one of"),
    ("a bus width outside the endpoint", (A070, A050), "bus-width = <18>;", unknown("bus-width")),
    ("SPI mode 1", (A070, A050), "spi-cpha;", "'spi-cpol' is a dependency"),
    ("SPI mode 2", (A070, A050), "spi-cpol;", "'spi-cpha' is a dependency"),
    ("LSB first", (A070, A050), "spi-lsb-first;", FORBIDDEN),
    ("a slant", (A070, A050, M215), "rotation = <45>;", "rotation.* 45 is not one of"),
    ("two enable lines", (A070, A050, M215), "enable-gpios = <&gpio 1 0>, <&gpio 2 0>;",
     "enable-gpios.* is too long"),

    *((f"{name} in {node}", panels, text, reason)
      for name, panels, change, reason in (
        ("DE active low", ALL, "de-active = <0>;", "de-active.* 1 was expected"),
        ("another width", ALL, "hactive = <642>;", r"hactive.* \d+ was expected"),
        ("another height", ALL, "vactive = <770>;", r"vactive.* \d+ was expected"),
        ("an interlaced mode", (A070, A050, M215), "interlaced;", FORBIDDEN),
        ("a stray property", (A070, A050, M215), "hsync-width = <1>;", unknown("hsync-width")),
        ("a pair", (A070, A050, M215), "hsync-len = <1 128>;",
         "hsync-len: 'oneOf' conditional failed"))
      for node, text in (("panel-timing", timing(change)), ("display-timings", timings(change)))),

    ("a 30-bit mapping", (M215,), 'data-mapping = "vesa-30";', "'vesa-30' is not one of"),
    ("a generic fallback", (M215,), 'compatible = "auo,m215hw03", "panel-lvds";',
     r"compatible: .*'panel-lvds'. is too long\s+from schema .*/auo,m215hw03"),
    ("a width without a height", (A070, A050, M215), "width-mm = <152>;",
     "'height-mm' is a dependency"),
    ("a stray property in the endpoint", (A070, A050), "port { endpoint { bus-format = <1>; }; };",
     unknown("bus-format")),

    *((f"gamma references <{pins}>", (A070,), f"auo,gamma-references = <{pins}>;",
       "auo,gamma-references: 'oneOf' conditional failed") for pins in ("5", "2 2", "0 2", "0 0")),
    *((f"VCOM {level} of {value}", (A050,), f"auo,vcom-{level}-microvolt = <{value}>;",
       f"auo,vcom-{level}-microvolt.* {reason}") for level, value, reason in (
        ("high", 2440000, "less than the minimum"), ("high", 5020000, "greater than the maximum"),
        ("high", 4010000, "not a multiple"), ("low", 440000, "less than the minimum"),
        ("low", 3020000, "greater than the maximum"), ("low", 1010000, "not a multiple"))),

    ("CABC", [panel for panel in FAMILY if panel not in WITH_CABC], "auo,cabc;", FORBIDDEN),
    *((f"another panel's {name}", panels, f"{name}{value};", unknown(name))
      for name, value, panels in (
        ("auo,cabc", "", (A050, M215)),
        ("auo,gamma-references", " = <2>", (A050, M215)),
        ("auo,hv-mode", "", (A070, M215)),
        ("auo,vcom-high-microvolt", " = <4000000>", (A070, M215)),
        ("auo,vcom-low-microvolt", " = <1000000>", (A070, M215)),
        ("auo,vcom-inverted", "", (A070, M215)),
        ("hvdsl-gpios", " = <&gpio 2 0>", (A070, M215)),
        ("vgh-supply", " = <&supply>", (A050, M215)),
        ("data-mapping", ' = "vesa-24"', (A070, A050)),
        ("reset-gpios", " = <&gpio 3 0>", (M215,)))),
    *((f"panel-common's {change}", (A070, A050), change, FORBIDDEN)
      for change in ("ddc-i2c-bus = <&remote>;", "hpd-gpios = <&gpio 3 0>;", "no-hpd;",
                     "power-supply = <&supply>;", "reset-gpios = <&gpio 3 0>;",
                     "te-gpios = <&gpio 3 0>;")),
    *((f"{name} without the function", panels, f"{name};", finding)
      for name in ("flip-horizontal", "flip-vertical")
      for panels, finding in (([panel for panel in FAMILY if panel != A070], FORBIDDEN),
                              ((M215,), unknown(name)))),
]


def compile_case(panel: str, change: str, blob: Path) -> None:
    width, height = SIZES[panel]
    source = TREE.format(panel=panel, least=LEAST[panel], change=change,
                         address="@0" if panel in SPI else "",
                         cells="#address-cells = <1>; #size-cells = <0>;" if panel in SPI else "")
    blob.with_suffix(".dts").write_text(
        source.replace("WIDTH", str(width)).replace("HEIGHT", str(height)))
    dtc.compile_unchecked(blob.with_suffix(".dts"), blob)


@slow
class Schemas(unittest.TestCase):
    findings: dict[tuple[str, str], list[str]]

    @classmethod
    def setUpClass(cls) -> None:
        host.need("device-tree-compiler")
        schema = dtschema.processed(dtschema.panel_schemas())
        cases = [(panel, row[2]) for row in GOOD + BAD for panel in row[1]]
        with tempfile.TemporaryDirectory() as directory:
            blobs = {case: Path(directory, f"{n}.dtb") for n, case in enumerate(cases)}
            for case, blob in blobs.items():
                compile_case(*case, blob)
            findings = dtschema.validate(schema, list(blobs.values()))
        cls.findings = {case: findings[blob] for case, blob in blobs.items()}

    def test_family_is_read_from_the_schema(self) -> None:
        self.assertIn(A070, FAMILY)
        self.assertTrue(WITH_CABC)

    def test_accepts(self) -> None:
        for name, panels, change in GOOD:
            for panel in panels:
                with self.subTest(f"{panel}: {name}"):
                    self.assertEqual(self.findings[panel, change], [])

    def test_rejects(self) -> None:
        for name, panels, change, reason in BAD:
            for panel in panels:
                with self.subTest(f"{panel}: {name}"):
                    self.assertTrue(self.findings[panel, change], "it was accepted")
                    self.assertRegex("\n".join(self.findings[panel, change]), reason)

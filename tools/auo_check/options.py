# SPDX-License-Identifier: GPL-2.0
"""The command line."""

import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from auo_check import panels
from auo_check.captures import sampling
from auo_check.captures.capture import MOST_VOLTS
from auo_check.pins import roles
from auo_check.system import Failure

THE_PANELS = f"The panels are: {' '.join(panels.PANELS)}"
DESCRIPTION = """\
Judges the pins of an AUO panel from a logic analyser's or a scope's file: a
sigrok .sr file, a VCD or a CSV. Each rule is kept, broken or not judged.
A remark is worth knowing, but does not fail the board.
With --dtb and no capture, it reviews a board's device tree for mistakes."""
EPILOG = f"""\
roles:
  {' '.join(roles.RAILS)} enable backlight hvdsl {' '.join(roles.BUS)},
  and for video any of {' '.join(roles.VIDEO)}.
  A channel that has a role's name, in any letter case, needs no --pin.

examples:
  auo-check --dtb board.dtb
  auo-check --dtb /proc/device-tree
  auo-check boot.sr --panel a080sn01
  auo-check boot.csv --panel a050fw02 --pin csb=D0 --pin scl=D1 --pin sda=D2
  auo-check boot.vcd --dtb board.dtb --invert enable --svg boot.svg
  auo-check scope.csv --panel m215hw03 --pin power=CH1 --pin backlight=CH2
  auo-check any.sr --words --pin csb='CS#' --pin scl=CLK --pin sda=MOSI

exit status:
  0 if no rule is broken, 1 if one is, and 2 if nothing can be judged.
  A review gives 0 for no finding, 1 for a finding, and 2 for bad input."""


@dataclass(frozen=True)
class Options:
    file: Path
    panel: str | None
    dtb: str | None
    words: bool
    channels: bool
    svg: Path | None
    pins: dict[str, str]
    inverted: set[str]
    switches: set[str]
    thresholds_mv: dict[str, float]
    sample_hz: float | None

    @property
    def roles(self) -> set[str]:
        """Those that any option names"""
        return {*self.pins, *self.inverted, *self.switches, *self.thresholds_mv}


@dataclass(frozen=True)
class ReviewOptions:
    dtb: str
    panel: str | None


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Failure(f"{message}: see --help")


def version() -> str:
    """The package has the changelog's first line beside the tool."""
    top = Path(__file__).resolve().parents[2]
    for name in ("tools/version", "debian/changelog"):
        if (top / name).is_file():
            return (top / name).read_text(encoding="utf-8").partition("(")[2].partition(")")[0]
    return "of an unknown version"


def parser() -> Parser:
    made = Parser(prog="auo-check", description=DESCRIPTION, epilog=EPILOG, allow_abbrev=False,
                  formatter_class=argparse.RawDescriptionHelpFormatter)
    made.add_argument("file", metavar="FILE", nargs="?", help="the capture")
    made.add_argument("--panel", metavar="NAME", help=f"one of {', '.join(panels.PANELS)}")
    made.add_argument("--dtb", metavar="FILE",
                      help="the board's device tree: review it, or take from it the panel, the "
                           "mode and the wiring for a capture")
    made.add_argument("--pin", metavar="ROLE=CHANNEL", action="append", default=[],
                      help="give a role to a channel; @3 is the file's third")
    made.add_argument("--invert", metavar="ROLE", action="append", default=[],
                      help="the probe sees the opposite of the panel's level")
    made.add_argument("--switch", metavar="RAIL", action="append", default=[], type=str.lower,
                      choices=roles.RAILS,
                      help="the analog probe is on the pin that switches the rail")
    made.add_argument("--threshold", metavar="ROLE=VOLTS", action="append", default=[],
                      help="where an analog channel changes between off and on")
    made.add_argument("--sample-rate", metavar="RATE",
                      help="such as 24MHz. It rescales a .sr file; for a file with times, it "
                           "gives only their resolution")
    made.add_argument("--version", action="version", version=f"auo-check {version()}")
    job = made.add_mutually_exclusive_group()
    job.add_argument("--svg", metavar="FILE", help="also write the timing diagram")
    job.add_argument("--words", action="store_true",
                     help="only list the serial transfers: seconds, bits, value in hexadecimal")
    job.add_argument("--channels", action="store_true", help="only list the file's channels")
    return made


def _role_of(option: str, text: str) -> str:
    if text.strip().lower() not in roles.ALL:
        raise Failure(f'{option}: "{text}" is no role. The roles are: {" ".join(roles.ALL)}')
    return text.strip().lower()


def _pairs(option: str, texts: list[str], value_name: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts:
        name, _, value = text.partition("=")
        if not value:
            raise Failure(f"{option} {text}: write {option} ROLE={value_name}")
        if found.setdefault(_role_of(option, name), value) != value:
            raise Failure(f"{option} gives {name} two values: remove one")
    return found


def _millivolts(role: str, text: str) -> float:
    found = re.fullmatch(r"([-+]?[0-9]*[.,]?[0-9]+) ?v?", text.lower())
    volts = float(found[1].replace(",", ".")) if found else 0
    if not 0 < abs(volts) <= MOST_VOLTS:
        raise Failure(f"--threshold {role}={text}: give volts other than 0, such as {role}=1.5")
    return 1000 * volts


def _review_options(given: argparse.Namespace, panel: str | None) -> ReviewOptions:
    if not given.dtb:
        raise Failure("give a capture to judge, or --dtb FILE to review a device tree: see --help")
    for name, value in vars(given).items():
        if name not in ("dtb", "panel") and value not in (None, False, []):
            raise Failure(f"--{name.replace('_', '-')} is for a capture: give its file, or remove "
                          "the option to review the tree")
    return ReviewOptions(given.dtb, panel)


def parse(arguments: list[str]) -> Options | ReviewOptions:
    given = parser().parse_args(arguments)
    panel = given.panel and given.panel.lower().removeprefix("auo,")
    if given.panel is not None and panel not in panels.PANELS:
        raise Failure(f"--panel {given.panel} is unknown. {THE_PANELS}")
    if given.file is None:
        return _review_options(given, panel)
    if not (panel or given.dtb or given.words or given.channels):
        raise Failure("add --panel NAME or --dtb FILE to judge the capture, or --words or "
                      f"--channels to list it. {THE_PANELS}")

    sample_hz = None if given.sample_rate is None else sampling.parse_rate(given.sample_rate)
    if given.sample_rate is not None and not sample_hz:
        raise Failure(f"--sample-rate {given.sample_rate} is no rate: write one such as 24MHz")
    if given.svg is not None and Path(given.svg).suffix.lower() != ".svg":
        raise Failure(f"--svg {given.svg}: give the name of a file that ends in .svg")

    thresholds = _pairs("--threshold", given.threshold, "VOLTS")
    return Options(Path(given.file), panel, given.dtb, given.words, given.channels,
                   Path(given.svg) if given.svg else None, _pairs("--pin", given.pin, "CHANNEL"),
                   {_role_of("--invert", role) for role in given.invert}, set(given.switch),
                   {role: _millivolts(role, text) for role, text in thresholds.items()}, sample_hz)

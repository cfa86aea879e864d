# SPDX-License-Identifier: GPL-2.0
"""Writes auo-check's man page from its options into build/. The package's build runs this."""

from auo_check import options
from common import host

PAGE = host.BUILD / "auo-check.1"


def _escaped(text: str) -> str:
    return text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")


def render() -> str:
    lines = [f'.TH AUO-CHECK 1 "" "auo-check {options.version()}"', ".SH NAME",
             r"auo-check \- judge the pins of an AUO panel, or review a device tree",
             ".SH SYNOPSIS", r"\fBauo-check\fR [\fIFILE\fR] [\fIOPTION\fR]...",
             ".SH DESCRIPTION", _escaped(options.DESCRIPTION), ".SH OPTIONS"]
    # argparse has no public list of its options.
    for action in options.parser()._actions:
        names = ", ".join(rf"\fB{_escaped(name)}\fR" for name in action.option_strings)
        value = rf" \fI{action.metavar}\fR" if action.metavar else ""
        lines += [".TP", f"{names}{value}".strip(), _escaped(action.help or "")]

    for section in options.EPILOG.split("\n\n"):
        title, *body = section.splitlines()
        lines.append(f".SH {title.rstrip(':').upper()}")
        for line in body:
            lines += [_escaped(line.strip()), ".br"]
        lines.pop()
    return "\n".join([*lines, ".SH SEE ALSO",
                      "checking.rst and review.rst in /usr/share/doc/auo-panels-dkms", ""])


def main() -> bool:
    PAGE.parent.mkdir(exist_ok=True)
    PAGE.write_text(render(), encoding="utf-8")
    return True

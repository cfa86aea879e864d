# SPDX-License-Identifier: GPL-2.0
"""make demo DTB=: lights a real board's panel on the simulated board, and reviews its tree."""

import textwrap
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.panels import Panel
from auo_check.review import findings
from common import host
from demo import inputs, lighting, nodecheck
from demo.transplant import Transplant
from guest import guest


@dataclass(frozen=True)
class Trial:
    node: Node
    lighting: lighting.Lighting
    findings: list[str]
    notes: list[str]

    @property
    def passed(self) -> bool:
        return self.lighting.passed and not self.findings


def _try_node(node: Node, panel: Panel, into: Path) -> Trial:
    transplant = Transplant(node, panel)
    work = host.fresh_directory(into / "dt/board")
    (work / "board.dtso").write_text(transplant.source, encoding="utf-8")

    with ThreadPoolExecutor(1) as pool:
        schema_job = pool.submit(nodecheck.findings, node, panel, work)
        lit = lighting.light(guest.build(), panel, into, board=work / "board.dtso")

    review = findings.review_board(node, panel, lit.mode)
    try:
        review.findings += schema_job.result()
    except host.Unavailable as unavailable:
        review.notes.append(f"Not checked: the schema. {unavailable}")
    return Trial(node, lit, review.findings, [*review.notes, *transplant.notes])


def try_tree(name: str, overlay_name: str | None, wanted: Panel | None, into: Path) -> list[Trial]:
    """Tries each panel of the tree. A second one leaves its files in a directory of its own."""
    into.mkdir(parents=True, exist_ok=True)
    nodes = wiring.panel_nodes(inputs.board_tree(name, overlay_name, into), f"DTB={name}", wanted)
    host.need(*guest.TOOLS)
    return [_try_node(node, panel, into / f"panel{number}" if number > 1 else into)
            for number, (node, panel) in enumerate(nodes, 1)]


def report(trial: Trial) -> str:
    def paragraphs(label: str, texts: list[str]) -> list[str]:
        return [textwrap.fill(text, 100, initial_indent=f"  {label}: ", subsequent_indent="    ",
                              break_long_words=False, break_on_hyphens=False) for text in texts]

    count = len(trial.findings)
    return "\n".join([lighting.report(trial.lighting), "",
                      f"On the real board, for {trial.node.path}:",
                      *paragraphs("Note", trial.notes), *paragraphs("Finding", trial.findings),
                      f"  Verdict: {count or 'no'} finding{'s' if count > 1 else ''}"])

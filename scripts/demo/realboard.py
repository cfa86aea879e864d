# SPDX-License-Identifier: GPL-2.0
"""make demo DTB=: reviews a real board's tree, and lights its panel on the simulated board."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from auo_check.devicetree import wiring
from auo_check.panels import Panel
from auo_check.review import checks, findings
from auo_check.review.findings import Review
from common import host
from demo import inputs, lighting, nodecheck
from demo.transplant import Transplant
from guest import guest


@dataclass(frozen=True)
class Trial:
    review: Review
    lighting: lighting.Lighting
    schema_findings: list[str]
    # What the simulated board cannot copy
    notes: list[str]

    @property
    def findings(self) -> list[str]:
        return self.review.findings + self.schema_findings

    @property
    def passed(self) -> bool:
        return self.lighting.passed and not self.findings


def _try_node(review: Review, transplant: Transplant, into: Path) -> Trial:
    work = host.fresh_directory(into / "dt/board")
    (work / "board.dtso").write_text(transplant.source, encoding="utf-8")

    with ThreadPoolExecutor(1) as pool:
        schema_job = pool.submit(nodecheck.findings, review.node, review.panel, work)
        lit = lighting.light(guest.build(), review.panel, into, board=work / "board.dtso")

    review.unchecked.remove(checks.SPELLING)
    review.has_checked("the node, by the real driver on a simulated board")
    try:
        schema_findings = schema_job.result()
        review.has_checked("the node, by its schema")
    except host.Unavailable as unavailable:
        schema_findings = []
        review.cannot_check(f"the schema: {unavailable}")
    return Trial(review, lit, schema_findings, transplant.notes)


def try_tree(name: str, overlay_name: str | None, wanted: Panel | None, into: Path,
             say: Callable[[str], None] = host.say) -> list[Trial]:
    """Tries each panel of the tree. A second one leaves its files in a directory of its own.

    The review needs no kernel, so it is said before one is built.
    """
    into.mkdir(parents=True, exist_ok=True)
    nodes = wiring.panel_nodes(inputs.board_tree(name, overlay_name, into), f"DTB={name}", wanted)
    boards = [(checks.review_board(node, panel), Transplant(node, panel)) for node, panel in nodes]
    for review, _ in boards:
        say("\n".join([*findings.body(review),
                       f"  The review has {findings.counted(len(review.findings))}. The schema and "
                       "the real driver are asked next.\n"]))

    host.need(*guest.TOOLS)
    return [_try_node(review, transplant, into / f"panel{number}" if number > 1 else into)
            for number, (review, transplant) in enumerate(boards, 1)]


def report(trial: Trial) -> str:
    """What the schema and the simulated board add to the review"""
    return "\n".join([lighting.report(trial.lighting, "Result"),
                      *findings.paragraphs("Note", trial.notes),
                      *findings.paragraphs("Finding", trial.schema_findings),
                      *findings.scope(trial.review)])


def verdict(trials: list[Trial]) -> str:
    """One line for all. A run that fails names only its faults."""
    faults = [trial.lighting.outcome for trial in trials if not trial.lighting.passed]
    if count := sum(len(trial.findings) for trial in trials):
        faults.append(findings.counted(count))
    parts = faults or [trials[0].lighting.outcome, "no finding"]
    if warnings := sum(len(trial.lighting.complaints) for trial in trials if trial.lighting.lit):
        parts.append(f"{warnings} warning{'s' * (warnings > 1)} in the kernel's log")
    caution = next(filter(None, (trial.lighting.caution for trial in trials)), "")
    return f"Verdict: {'; '.join(parts)}{caution}"

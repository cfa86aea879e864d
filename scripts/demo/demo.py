# SPDX-License-Identifier: GPL-2.0
"""make demo: lights the panels under QEMU and shows what happened."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from auo_check import panels
from common import host
from demo import inputs, lighting, realboard
from guest import guest, simboard

NEXT_AFTER_THE_PANELS = ("Next: describe your panel as Documentation/describing.rst shows, and try "
                         "your board's\ntree with: make demo DTB=board.dtb")
NEXT_AFTER_A_BOARD = "Next: put the drivers on the board, as Documentation/install.rst shows."
NEXT_AFTER_A_FAULT = ("Next: mend what is named above, and run this again. "
                      "Documentation/troubleshooting.rst explains\nthe messages.")


def _panel_named(name: str | None) -> panels.Panel | None:
    if name and name.lower() not in panels.PANELS:
        raise host.Failure(f"PANEL={name} is unknown. The panels are: {' '.join(panels.PANELS)}")
    return panels.PANELS[name.lower()] if name else None


def _choose(name: str | None, overlay: Path | None) -> list[panels.Panel]:
    named = _panel_named(name)
    if not overlay:
        return [named] if named else list(panels.PANELS.values())

    described = simboard.panel_of(overlay)
    if named and described and named != described:
        raise host.Failure(f"PANEL={name}, but the overlay describes auo,{described.name}")
    panel = named or described
    if not panel:
        raise host.Failure("the overlay has no panel's compatible, so set PANEL= to one of: "
                           + " ".join(panels.PANELS))
    return [panel]


def light_all(panel: str | None, overlay_name: str | None, into: Path) -> list[lighting.Lighting]:
    into.mkdir(parents=True, exist_ok=True)
    overlay = inputs.overlay(overlay_name, into) if overlay_name else None
    chosen = _choose(panel, overlay)
    machine = guest.build()
    with ThreadPoolExecutor(host.CORES) as pool:
        return list(pool.map(lambda each: lighting.light(machine, each, into, overlay), chosen))


def _demo_of_a_board(tree: str, panel: str | None, overlay_name: str | None) -> bool:
    trials = realboard.try_tree(tree, overlay_name, _panel_named(panel), host.BUILD)
    for trial in trials:
        host.say(f"\n{realboard.report(trial)}")
    passed = all(trial.passed for trial in trials)
    host.say(f"\n{NEXT_AFTER_A_BOARD if passed else NEXT_AFTER_A_FAULT}")
    host.say(realboard.verdict(trials))
    return passed


def main() -> bool:
    panel, overlay_name, tree = (os.environ.get(name) for name in ("PANEL", "OVERLAY", "DTB"))
    if tree:
        return _demo_of_a_board(tree, panel, overlay_name)

    results = light_all(panel, overlay_name, host.BUILD)
    for result in results:
        host.say(f"\n{lighting.report(result)}")
    passed = all(result.passed for result in results)
    host.say(f"\n{NEXT_AFTER_THE_PANELS if passed else NEXT_AFTER_A_FAULT}")
    return passed

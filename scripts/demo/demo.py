# SPDX-License-Identifier: GPL-2.0
"""make demo: lights the panels under QEMU and shows what happened."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from auo_check import panels
from auo_check.devicetree import userfiles
from common import host
from demo import lighting, realboard
from guest import guest, simboard


def choose(name: str | None, overlay: Path | None) -> list[panels.Panel]:
    named = panels.by_name(name) if name else None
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
    overlay = userfiles.overlay(overlay_name, into) if overlay_name else None
    chosen = choose(panel, overlay)
    machine = guest.build()
    with ThreadPoolExecutor(host.CORES) as pool:
        return list(pool.map(lambda each: lighting.light(machine, each, into, overlay), chosen))


def demo_of_a_board(tree: str, panel: str | None, overlay_name: str | None) -> bool:
    wanted = panels.by_name(panel) if panel else None
    trials = realboard.try_tree(tree, overlay_name, wanted, host.BUILD)
    for trial in trials:
        host.say(f"\n{realboard.report(trial)}")
    return all(trial.passed for trial in trials)


def main() -> bool:
    panel, overlay_name, tree = (os.environ.get(name) for name in ("PANEL", "OVERLAY", "DTB"))
    if tree:
        return demo_of_a_board(tree, panel, overlay_name)

    results = light_all(panel, overlay_name, host.BUILD)
    for result in results:
        host.say(f"\n{lighting.report(result)}")
    return all(result.passed for result in results)

# SPDX-License-Identifier: GPL-2.0
"""make demo: lights the panels under QEMU and shows what happened."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig import devicetree, guest, host, kernel, lighting, panels


def compile_overlay(name: str, into: Path) -> Path:
    source = Path(name).expanduser()
    if not source.is_file():
        raise host.Failure(f"OVERLAY={name} is not a file: give an overlay's source (.dtso)")
    try:
        text = source.read_bytes().decode("utf-8", "replace")
    except OSError as error:
        raise host.Failure(f"OVERLAY={name}: {error.strerror}") from error
    if "/plugin/" not in text:
        raise host.Failure(f"OVERLAY={name} is not an overlay's source: it must be UTF-8 text "
                           "that begins with /dts-v1/; /plugin/;")

    host.need(*kernel.TOOLS, *guest.TOOLS)
    into.mkdir(parents=True, exist_ok=True)
    return devicetree.compile_source(source, into / "user.dtbo", kernel.source())


def choose(name: str | None, overlay: Path | None) -> list[panels.Panel]:
    named = panels.by_name(name) if name else None
    if not overlay:
        return [named] if named else list(panels.PANELS.values())

    described = devicetree.panel_of(overlay)
    if named and described and named != described:
        raise host.Failure(f"PANEL={name}, but the overlay describes auo,{described.name}")
    panel = named or described
    if not panel:
        raise host.Failure("the overlay has no panel's compatible, so set PANEL= to one of: "
                           + " ".join(panels.PANELS))
    return [panel]


def light_all(panel: str | None, overlay_name: str | None, into: Path) -> list[lighting.Lighting]:
    overlay = compile_overlay(overlay_name, into) if overlay_name else None
    chosen = choose(panel, overlay)
    machine = guest.build()
    with ThreadPoolExecutor(host.CORES) as pool:
        return list(pool.map(lambda each: lighting.light(machine, each, into, overlay), chosen))


def demo() -> bool:
    results = light_all(os.environ.get("PANEL"), os.environ.get("OVERLAY"), host.BUILD)
    for result in results:
        host.say(f"\n{lighting.report(result)}")
    return all(result.passed for result in results)


if __name__ == "__main__":
    host.main(demo)

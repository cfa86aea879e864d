# SPDX-License-Identifier: GPL-2.0
"""Lights one panel with auo-panel in a guest, and tells what happened."""

import re
from dataclasses import dataclass
from pathlib import Path

from auo_check import diagram, trace
from auo_check.native.model import TIMING_PROPERTIES, Spec
from auo_check.panels import Panel
from common import host
from demo import waveform
from guest import pinlog, programs, qemu, simboard
from guest.guest import Guest
from guest.png import from_pixmap

# Lockdep would stretch each word to a third of a millisecond. The system tests keep it.
JOB = """
complaints() {{
    dmesg -r | sed -n 's/^<[0-4]>\\[[^]]*] /@complaint /p'
}}
modprobe auo-lockdep-off
# The drivers of the regulators and the backlight are built in, and have already probed.
complaints | grep auo-board || true
dmesg -c >/dev/null
start_board
if [ -e /dev/dri/card0 ]; then
    if command -v auo-panel; then turn_on auo-panel show; else turn_on; fi
    {screenshot}
    turn_off
fi
sed 's/^/@deferred /' $debugfs/devices_deferred
complaints
trace
"""
# A failed probe has given its reason in the line before, and all our modules taint the kernel.
# The blend mode is a fault that Linux 7.3 finds in pl111, whatever the panel is.
ROUTINE_COMPLAINT = re.compile("probe (of|with driver) .* failed|taints kernel|"
                               "pl111 .* blend mode not setup")


@dataclass(frozen=True)
class Lighting:
    panel: Panel
    console: str
    trace: trace.Trace
    files: list[Path]

    @property
    def lit(self) -> bool:
        return bool(self.trace.times("backlight", True))

    @property
    def passed(self) -> bool:
        return self.lit and not self.trace.broken

    @property
    def outcome(self) -> str:
        if self.trace.broken:
            return "rules broken: " + ", ".join(sorted({rule for _, rule in self.trace.broken}))
        return "lit, no rule broken" if self.lit else "not lit"

    @property
    def caution(self) -> str:
        """What the verdict adds if video has run while the logic supply was off"""
        logic = Spec(self.panel.name).logic_rail
        edges = [edge for edge in self.trace.power_edges
                 if edge.pin == "video" or logic in edge.pin.split("+")]
        if all(edge.pin == "video" for edge in edges):
            return ""
        has_video = has_power = False
        for edge in edges:
            if edge.pin == "video":
                has_video = edge.level
            else:
                has_power = edge.level
            if has_video and not has_power:
                return (f"; safety is not shown, because video runs while {logic} is off, and so "
                        "needs a buffer")
        return ""

    @property
    def mode(self) -> dict[str, int] | None:
        """The mode that the driver has offered, if it has taken the panel."""
        line = re.search(r"^@mode \S+((?: \d+){9})$", self.console, re.MULTILINE)
        return dict(zip(TIMING_PROPERTIES, map(int, line[1].split()))) if line else None

    @property
    def complaints(self) -> list[str]:
        """The warnings and errors of the panel's driver, and of all that it depends on."""
        lines = re.findall(r"^@complaint (.*)", self.console, re.MULTILINE)
        return [line for line in lines if not ROUTINE_COMPLAINT.search(line)]


def _save_card(panel: Panel, work: Path, png: Path) -> None:
    """QEMU has no display for this panel to take a screenshot of."""
    try:
        host.run(programs.auo_panel(), "show", "--panel", panel.name, "--save", work / "card.ppm")
    except host.Unavailable as reason:
        host.say(f"note: the {panel.name.upper()} gets no picture: {reason}")
        return
    png.write_bytes(from_pixmap((work / "card.ppm").read_bytes()))


def light(guest: Guest, panel: Panel, into: Path, overlay: Path | None = None,
          board: Path | None = None) -> Lighting:
    """Leaves the log, and the pictures of a panel that was lit, in a directory.

    The board is the source of a simulated board, in place of the panel's own.
    """
    into.mkdir(parents=True, exist_ok=True)
    log, png, svg, dump = (into / f"{panel.name}.{kind}" for kind in ("log", "png", "svg", "vcd"))
    for stale in (png, svg, dump):
        stale.unlink(missing_ok=True)

    work = host.fresh_directory(into / "dt" / panel.name)
    pl111 = simboard.fits_pl111(panel)
    dtb = simboard.board(work, guest.kernel.source, board or simboard.source_of(panel), pl111)
    if overlay:
        simboard.apply(dtb, overlay)

    job = JOB.format(screenshot="screenshot" if pl111 else "")
    console = qemu.boot(guest, dtb, job, log, picture=png)
    seen = pinlog.parse(console)
    # The saved card names the default mode, which another node may not have.
    if not pl111 and not overlay and not board and seen.times("backlight", True):
        _save_card(panel, work, png)
    if seen.power_edges:
        svg.write_text(diagram.render(seen, f"{panel.name.upper()}: power on and off"),
                       encoding="utf-8")
        dump.write_text(waveform.render(seen))
    return Lighting(panel, console, seen, [path for path in (png, svg, dump) if path.exists()])


def _describe_words(panel: Panel, words: list[int]) -> str:
    shift = panel.address_shift or 0
    return "write " + " ".join(f"R{word >> shift}={word % (1 << shift):03X}" for word in words)


def _timeline(lighting: Lighting) -> list[str]:
    seen = lighting.trace
    events = [(edge.ns, f"{edge.pin} {'on' if edge.level else 'off'}") for edge in seen.power_edges]
    events += [(burst[0][0], _describe_words(lighting.panel, [word for _, word in burst]))
               for burst in diagram.bursts(seen)]
    events += [(ns, f"BROKEN: {rule}") for ns, rule in seen.broken]
    events.sort(key=lambda event: event[0])
    return [f"{(ns - events[0][0]) / trace.NS_PER_MS:9.2f} ms  {what}" for ns, what in events]


def report(lighting: Lighting, label: str = "Verdict") -> str:
    heading = lighting.panel.name.upper()
    display = re.search(r"^@mode (\S+)", lighting.console, re.MULTILINE)
    if display and (mode := lighting.mode):
        heading += (f": {mode['hactive']}x{mode['vactive']} at {mode['clock-frequency'] / 1e6:g} "
                    f"MHz, through {display[1]}")

    lines = [*lighting.complaints, *_timeline(lighting)]
    if not lighting.lit:
        lines += re.findall(r"^@(deferred \S+\t\S.*)", lighting.console, re.MULTILINE)
    lines.append(f"{label}: {lighting.outcome}{lighting.caution}")
    lines += [f"Wrote {' '.join(str(path.relative_to(host.TOP)) for path in lighting.files)}"
              ] if lighting.files else []
    return "\n  ".join([heading, *lines])

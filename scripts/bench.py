# SPDX-License-Identifier: GPL-2.0
"""make bench: the drivers' speed and size, beside two of the kernel's own."""

import re
import statistics
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from rig import devicetree, facts, guest, host, kernel, panels, qemu, trace

JOB = """
modprobe auo-panel-sim
coldplug platform
coldplug spi
sleep 1
modprobe auo-bench
"""
MOST_OVER_FLOOR = 1.02
MOST_SPIN_NS = 10_000
MOST_BYTES = 19 * 1024
# The shortest of the panels' waits
MOST_PROBE_NS = 1_000_000
RESTART_REST_MS = 600


@dataclass(frozen=True)
class Subject:
    name: str
    board: Path
    modules: tuple[str, ...]
    # The least that the datasheet allows, or that a peer's driver asks for
    on_floor_ms: float
    off_floor_ms: float | None = None
    off_to_on_ms: float = 0


def ours(panel: panels.Panel) -> Subject:
    expected = facts.of(panel.name)
    return Subject(panel.name.upper(), panel.board, ("panel-auo-common", panel.module),
                   expected.on_floor_ms, expected.off_floor_ms, expected.off_to_on_ms)


OURS = tuple(map(ours, panels.PANELS.values()))
PEERS = (
    Subject("panel-simple", host.TOP / "kunit/guest/auo-peer-simple.dtso", ("panel-simple",), 110),
    Subject("a030jtn01", host.TOP / "kunit/guest/auo-peer-a030jtn01.dtso",
            ("panel-auo-a030jtn01",), 103.1))

Samples = dict[str, list[int]]


def measure(machine: guest.Guest, subject: Subject) -> Samples:
    work = host.fresh_directory(host.BUILD / "bench" / subject.name)
    dtb = devicetree.board(work, machine.kernel.source, subject.board)
    samples: Samples = defaultdict(list)
    console = qemu.boot(machine, dtb, JOB, work / "console.log")
    for name, value in re.findall(r"@bench (\S+) (\d+)", console):
        samples[name].append(int(value))

    files = [next((machine.work / "root").rglob(f"{module}.ko")) for module in subject.modules]
    totals = host.run(f"{kernel.CROSS_COMPILE}size", "--totals", *files).splitlines()[-1]
    samples["bytes"] = [int(totals.split()[3])]
    return samples


def times(samples: list[int], floor_ms: float | None) -> list[str]:
    if floor_ms is None:
        return ["-"] * 4
    median, worst = (ns / trace.NS_PER_MS for ns in (statistics.median(samples), max(samples)))
    return [f"{floor_ms:.1f}", f"{median:.1f}", f"{worst:.1f}", f"{worst / floor_ms:.3f}"]


ROWS = ("on: floor, ms", "on: median, ms", "on: worst, ms", "on: worst / floor",
        "off: floor, ms", "off: median, ms", "off: worst, ms", "off: worst / floor",
        f"wait after {RESTART_REST_MS} ms off, ms", "probe, ms", "asynchronous probe",
        "wake-ups in 10 s, lit", "wake-ups in 10 s, dark", "longest busy-wait, us", "size, KiB")


def column(subject: Subject, samples: Samples) -> list[str]:
    return [subject.name, *times(samples["on"], subject.on_floor_ms),
            *times(samples["off"], subject.off_floor_ms),
            f"{samples['restart'][0] / trace.NS_PER_MS:.1f}",
            f"{samples['probe'][0] / trace.NS_PER_MS:.2f}", "yes" if samples["async"][0] else "no",
            str(samples["lit-wakeups"][0]), str(samples["dark-wakeups"][0]),
            f"{samples['spin'][0] / 1000:.1f}", f"{samples['bytes'][0] / 1024:.1f}"]


def table(columns: list[list[str]]) -> str:
    """In reStructuredText, as the manual has it."""
    widths = [max(map(len, cells)) for cells in columns]
    rule = " ".join("=" * width for width in widths)
    head, *body = (" ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
                   for row in zip(*columns))
    return "\n".join([rule, head, rule, *body, rule])


def misses(subject: Subject, samples: Samples) -> list[str]:
    def within(name: str, floor_ms: float) -> bool:
        return max(samples[name]) / trace.NS_PER_MS <= floor_ms * MOST_OVER_FLOOR

    targets = {
        "no rule broken": not samples["broken"][0],
        "power-on time": within("on", subject.on_floor_ms),
        "power-off time": within("off", subject.off_floor_ms or 0),
        "wait at a quick restart": within("restart",
                                          max(subject.off_to_on_ms - RESTART_REST_MS, 1)),
        "probe time": samples["probe"][0] < MOST_PROBE_NS,
        "asynchronous probe": bool(samples["async"][0]),
        "wake-ups while dark": not samples["dark-wakeups"][0],
        "busy-waiting": samples["spin"][0] <= MOST_SPIN_NS,
        "size": samples["bytes"][0] <= MOST_BYTES,
    }
    return [f"{subject.name} misses its target: {name}" for name, met in targets.items() if not met]


def bench() -> bool:
    machine = guest.build(flavour="bench")
    subjects = (*OURS, *PEERS)
    with ThreadPoolExecutor(host.CORES) as pool:
        results = list(pool.map(lambda subject: measure(machine, subject), subjects))

    host.say(table([["Driver", *ROWS], *map(column, subjects, results)]))
    missed = [miss for subject, samples in zip(OURS, results) for miss in misses(subject, samples)]
    host.say("\n".join(missed) or "Every target is met.")
    return not missed


if __name__ == "__main__":
    host.main(bench)

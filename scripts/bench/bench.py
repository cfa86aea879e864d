# SPDX-License-Identifier: GPL-2.0
"""make bench: the drivers' speed and size, beside two of the kernel's own."""

import re
import statistics
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from auo_check import panels, trace
from common import figures, host, tables
from guest import guest, kernel, qemu, simboard

JOB = """
modprobe auo-panel-sim
coldplug platform
coldplug spi
sleep 1
modprobe auo-bench
"""
MODE_3 = "spi-cpol; spi-cpha;"
MOST_OVER_FLOOR = 1.005
MOST_OVER_FLOOR_IN_MODE_3 = 1.01
MOST_LIT_RUNS = 25
MOST_SPIN_NS = 10_000
# The size has no target. This limit only keeps it from growing unnoticed.
MOST_KIB = 22
# The shortest of the panels' waits
MOST_PROBE_NS = 1_000_000
RESTART_REST_MS = 600


@dataclass(frozen=True)
class _Subject:
    name: str
    board: Path
    modules: tuple[str, ...]
    # The least that the datasheet allows, or that a peer's driver asks for
    on_floor_ms: float
    off_floor_ms: float | None = None
    off_to_on_ms: float = 0
    # Only our SPI panels have a rewrite. They alone run in mode 3.
    rewrite_words: int = 0


def _ours(panel: panels.Panel) -> _Subject:
    expected = figures.of(panel.name)
    return _Subject(panel.name.upper(), simboard.source_of(panel),
                    ("panel-auo-common", panel.module), expected.on_floor_ms,
                    expected.off_floor_ms, expected.off_to_on_ms, len(expected.rewrite.split()))


OURS = tuple(map(_ours, panels.PANELS.values()))
PEERS = (
    _Subject("panel-simple", host.TOP / "kunit/guest/auo-peer-simple.dtso", ("panel-simple",), 110),
    _Subject("a030jtn01", host.TOP / "kunit/guest/auo-peer-a030jtn01.dtso",
             ("panel-auo-a030jtn01",), 103.1))

Samples = dict[str, list[int]]


@dataclass(frozen=True)
class _Result:
    samples: Samples
    kib: float
    mode_3: Samples | None = None


def _take_samples(subject: _Subject, in_mode_3: bool = False) -> Samples:
    machine = guest.build(flavour="bench")
    work = host.fresh_directory(
        host.BUILD / "bench" / (f"{subject.name}-mode-3" if in_mode_3 else subject.name))
    dtb = simboard.board(work, machine.kernel.source, subject.board)
    if in_mode_3:
        simboard.apply(dtb, simboard.panel_overlay(work, machine.kernel.source, MODE_3))

    samples: Samples = defaultdict(list)
    console = qemu.boot(machine, dtb, JOB, work / "console.log")
    for name, value in re.findall(r"@bench (\S+) (\d+)", console):
        samples[name].append(int(value))
    return samples


def _size_kib(subject: _Subject) -> float:
    root = guest.build(flavour="bench").work / "root"
    files = [next(root.rglob(f"{module}.ko")) for module in subject.modules]
    totals = host.run(f"{kernel.CROSS_COMPILE}size", "--totals", *files).splitlines()[-1]
    return int(totals.split()[3]) / 1024


def _measure(subject: _Subject) -> _Result:
    if not subject.rewrite_words:
        return _Result(_take_samples(subject), _size_kib(subject))
    return _Result(_take_samples(subject), _size_kib(subject),
                   _take_samples(subject, in_mode_3=True))


def _worst_ms(samples: Samples, name: str) -> float:
    return max(samples[name]) / trace.NS_PER_MS


def _time_cells(result: _Result, name: str, floor_ms: float) -> dict[str, str]:
    median_ms = statistics.median(result.samples[name]) / trace.NS_PER_MS
    cells = {f"{name}: floor, ms": f"{floor_ms:.1f}",
             f"{name}: median, ms": f"{median_ms:.1f}",
             f"{name}: worst, ms": f"{_worst_ms(result.samples, name):.1f}",
             f"{name}: worst / floor": f"{_worst_ms(result.samples, name) / floor_ms:.3f}"}
    if result.mode_3:
        cells[f"{name}: the same in mode 3"] = f"{_worst_ms(result.mode_3, name) / floor_ms:.3f}"
    return cells


def _cells_of(subject: _Subject, result: _Result) -> dict[str, str]:
    """By the name of the row. A row that does not apply to the subject is left out."""
    first = {name: values[0] for name, values in result.samples.items()}
    cells = _time_cells(result, "on", subject.on_floor_ms)
    if subject.off_floor_ms:
        cells |= _time_cells(result, "off", subject.off_floor_ms)

    cells |= {f"wait after {RESTART_REST_MS} ms off, ms":
              f"{_worst_ms(result.samples, 'restart'):.1f}",
              "probe, ms": f"{_worst_ms(result.samples, 'probe'):.2f}",
              "asynchronous probe": "yes" if first["async"] else "no",
              "runs in 10 s, lit": str(first["lit-runs"]),
              "runs in 10 s, dark": str(first["dark-runs"])}
    if subject.rewrite_words:
        rewrites = first["lit-messages"] / subject.rewrite_words
        cells["one rewrite: CPU, us"] = f"{first['lit-cpu'] / rewrites / 1000:.1f}"
        cells["one rewrite: sleeps"] = f"{first['lit-sleeps'] / rewrites:.0f}"

    cells["longest busy-wait, us"] = f"{first['spin'] / 1000:.1f}"
    cells["size, KiB"] = f"{result.kib:.1f}"
    return cells


def _targets_on_bus(subject: _Subject, samples: Samples, most_over_floor: float) -> dict[str, bool]:
    """These targets hold in each SPI mode. The value says whether one is met."""
    off_floor_ms = subject.off_floor_ms or 0
    restart_floor_ms = max(subject.off_to_on_ms - RESTART_REST_MS, 1)
    return {
        "no rule broken": not samples["broken"][0],
        "power-on time": _worst_ms(samples, "on") <= subject.on_floor_ms * most_over_floor,
        "power-off time": _worst_ms(samples, "off") <= off_floor_ms * most_over_floor,
        "quick restart": _worst_ms(samples, "restart") <= restart_floor_ms * most_over_floor,
        "probe time": samples["probe"][0] < MOST_PROBE_NS,
        "asynchronous probe": bool(samples["async"][0]),
        "runs while lit": samples["lit-runs"][0] <= MOST_LIT_RUNS,
        "runs while dark": not samples["dark-runs"][0],
        "busy-waiting": samples["spin"][0] <= MOST_SPIN_NS,
    }


def _misses(subject: _Subject, result: _Result) -> list[str]:
    targets = _targets_on_bus(subject, result.samples, MOST_OVER_FLOOR)
    targets["size"] = result.kib <= MOST_KIB
    if result.mode_3:
        in_mode_3 = _targets_on_bus(subject, result.mode_3, MOST_OVER_FLOOR_IN_MODE_3)
        targets |= {f"{name}, in mode 3": met for name, met in in_mode_3.items()}
    return [f"{subject.name} misses its target: {name}" for name, met in targets.items() if not met]


def main() -> bool:
    guest.build(flavour="bench")
    with ThreadPoolExecutor(host.CORES) as pool:
        results = dict(zip((*OURS, *PEERS), pool.map(_measure, (*OURS, *PEERS))))

    cells = {subject.name: _cells_of(subject, result) for subject, result in results.items()}
    fullest = max(cells.values(), key=len)
    rows = list(fullest)
    columns = [[name, *(own.get(row, "-") for row in rows)] for name, own in cells.items()]
    return tables.report([["Driver", *rows], *columns],
                         [miss for subject in OURS for miss in _misses(subject, results[subject])])

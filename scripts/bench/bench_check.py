# SPDX-License-Identifier: GPL-2.0
"""The second part of make bench: auo-check on long captures, beside sigrok-cli and unpacking."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from bench import session
from bench.sequence import MS, Sequence
from common import host, tables

PANEL = "a050fw02"
CHECK = (sys.executable, "-B", str(host.TOP / "scripts/auo-check"))
RATE_HZ = 24_000_000
SHORT_S, LONG_S = 10, 100
# The best try counts, since other work on the host can only add time.
TRIES, LONG_TRIES = 15, 3
MOST_OVER_UNPACKING = 1.5
MOST_MB = 200

# This is faster than unzip -t, so it is the harder one to keep up with.
UNPACK = """
import sys, zipfile
with zipfile.ZipFile(sys.argv[1]) as archive:
    for name in archive.namelist():
        with archive.open(name) as part:
            while part.read(64 * 1024):
                pass
"""


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def _capture(work: Path, seconds: int, with_clock: bool) -> Path:
    """The panel comes on, has its registers rewritten once a second, and goes off."""
    sequence = Sequence(PANEL)
    sequence.start()
    while sequence.ns < (seconds - 2) * 1000 * MS:
        sequence.sleep(1000 * MS)
        sequence.words(" ".join(sequence.expected.start.split()[2:]))
    sequence.stop()
    return session.sample(work / f"{seconds}-{'clock' if with_clock else 'idle'}.sr",
                          sequence.initial, sequence.edges, seconds * 1000 * MS, RATE_HZ,
                          sequence.expected.clock_hz * with_clock)


def cost(*command: host.Word) -> Cost:
    started = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise host.Failure(f"{' '.join(map(str, command))} failed: run it to see why")
    return Cost(time.monotonic() - started, usage.ru_maxrss * 1024 / 1e6)


def _measure(work: Path, with_clock: bool) -> tuple[list[str], list[str]]:
    """Returns a column of the table, and the targets that are missed."""
    short, long = (_capture(work, seconds, with_clock) for seconds in (SHORT_S, LONG_S))
    check = (*CHECK, "--panel", PANEL)
    tries = [(cost(*check, short), cost(sys.executable, "-c", UNPACK, short))
             for _ in range(TRIES)]
    ours, unpacking = min(pair[0] for pair in tries), min(pair[1] for pair in tries)
    ours_long = min(cost(*check, long) for _ in range(LONG_TRIES))
    sigrok = cost("sigrok-cli", "-i", short, "-A", "spi=mosi-data",
                  "-P", "spi:clk=scl:mosi=sda:cs=csb:wordsize=16")

    name = "running clock" if with_clock else "mostly idle"
    over_unpacking, growth = ours.seconds / unpacking.seconds, ours_long.seconds / ours.seconds
    targets = {"faster than sigrok-cli": ours.seconds < sigrok.seconds,
               "near to unpacking": over_unpacking <= MOST_OVER_UNPACKING,
               "time in step with length": growth <= LONG_S / SHORT_S,
               "memory": max(ours.megabytes, ours_long.megabytes) < MOST_MB}
    values = (ours.seconds, sigrok.seconds, unpacking.seconds, over_unpacking, ours_long.seconds,
              growth)
    return ([name, *(f"{value:.2f}" for value in values), f"{ours.megabytes:.0f}",
             f"{ours_long.megabytes:.0f}"],
            [f"auo-check misses its target, {name}: {target}"
             for target, met in targets.items() if not met])


ROWS = ("Capture", "auo-check, s", "sigrok-cli, s", "unpacking, s", "auo-check / unpacking",
        "ten times as long, s", "long / short", "memory, MB", "memory, long, MB")


def main() -> bool:
    host.need("gcc", "sigrok-cli")
    work = host.fresh_directory(host.BUILD / "bench/check")
    results = [_measure(work, with_clock) for with_clock in (False, True)]
    return tables.report([list(ROWS), *(column for column, _ in results)],
                         [miss for _, misses in results for miss in misses])

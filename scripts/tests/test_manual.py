# SPDX-License-Identifier: GPL-2.0
"""The manual's tables say what the drivers, the schemas and the runner do."""

import re
import unittest
from dataclasses import dataclass

from auo_check import panels
from auo_check.trace import NS_PER_MS
from common import figures, host
from guest import guest, pinlog, qemu, simboard
from runner import run_tests, targets
from runner.results import slow

MANUAL = host.TOP / "Documentation"
# The second cycle follows at once, so that it shows the wait after the last supply.
JOB = "modprobe auo-lockdep-off; start_board; turn_on; turn_off; turn_on; turn_off; trace"
FRAME_MARGIN = 1.05
# What a step itself may take: a word, the gap before it, and the display driver's work
STEP_MS = 1


@dataclass(frozen=True)
class Step:
    what: str
    wait_ms: float


def steps_of(name):
    """The rows of a panel's power sequence, with a step for each word"""
    page = MANUAL / f"panels/{panels.PANELS[name].module.removeprefix('panel-auo-')}.rst"
    rows = re.search(r"(?ms)^Step +Then wait.*?^=[= ]+\n(.*?)^=", page.read_text())[1]
    expected = figures.of(name)
    frame_ms = 1000 * expected.total[0] * expected.total[1] / expected.clock_hz

    steps = []
    for only_for, what, number, unit in re.findall(
            r"(?m)^(?:(A\w+(?:, A\w+)*): )?(\S.*?)(?:$|  +(?:(\d+) (ms|frame))?)", rows):
        if only_for and name.upper() not in only_for:
            continue
        wait_ms = int(number or 0) * (FRAME_MARGIN * frame_ms if unit == "frame" else 1)
        *earlier, last = re.findall(r"\b[0-9A-F]{4}\b", what) or [what.lower()]
        steps += [*(Step(word, 0) for word in earlier), Step(last, wait_ms)]
    return steps


class Sequences(unittest.TestCase):
    def events(self, name):
        """The demo's guest, but with the test-only display, which sends video only when needed"""
        machine = guest.build()
        work = host.fresh_directory(machine.work / "manual" / name)
        dtb = simboard.board(work, machine.kernel.source, simboard.source_of(panels.PANELS[name]))
        console = qemu.boot(machine, dtb, JOB, work / "console.log")
        seen = pinlog.parse(console)
        self.assertEqual(seen.broken, [])

        events = [(ns / NS_PER_MS, f"{word:04X}") for ns, word in seen.words]
        for edge in seen.power_edges:
            pin = "vdd" if edge.pin == "power" else edge.pin
            events.append((edge.ns / NS_PER_MS, f"{pin} {'on' if edge.level else 'off'}"))
        return sorted(events), re.search(r"(?m)^@mode \S+ (.*)", console)[1].split()

    @slow
    def test_each_panels_words_waits_and_default_mode_are_the_drivers(self):
        properties = (MANUAL / "properties.rst").read_text()
        for name in panels.PANELS:
            with self.subTest(name):
                steps, (events, mode) = steps_of(name), self.events(name)
                self.assertEqual([what for _, what in events], 2 * [step.what for step in steps])
                for step, (start_ms, _), (end_ms, _) in zip(steps, events, events[1:]):
                    self.assertGreaterEqual(end_ms - start_ms, step.wait_ms, step)
                    if step.what != "backlight on" and step is not steps[-1]:
                        self.assertLess(end_ms - start_ms, step.wait_ms + STEP_MS, step)

                row = re.search(rf"(?m)^{name.upper()} +(\d.*)", properties)[1]
                clock, _, *horizontal, _, vfront, vsync, vback = mode
                self.assertEqual(re.findall(r"\d+", row),
                                 [clock, *horizontal, vfront, vsync, vback])


class Lists(unittest.TestCase):
    def test_the_table_of_properties_has_those_of_the_schemas(self):
        schemas = "".join(re.search(r"(?ms)^properties:(.*?)^required:", path.read_text())[1]
                          for path in host.TOP.glob("dt-bindings/*.yaml"))
        allowed = set(re.findall(r"(?m)^  ([\w,-]+):(?! false)", schemas))
        allowed |= set(re.findall(r"(?m)^ +(bus-width|dual-lvds-\S+):", schemas))
        first_cells = re.findall(r"(?m)^   \* - (``.*)", (MANUAL / "properties.rst").read_text())
        # The SPI core's own schema brings the clock's limit.
        self.assertCountEqual(re.findall(r"``(.*?)``", " ".join(first_cells)),
                              allowed | {"spi-max-frequency"})

    def test_each_suite_and_file_is_under_the_first_target_that_runs_it(self):
        text = (MANUAL / "testing.rst").read_text()
        sections = dict(re.findall(r"(?s)\nmake (\S+)\n=+\n.*?\n==+  =+\n(.*?)\n==+  =+\n", text))
        earlier = set()
        for target in targets.TARGETS:
            run = {name.partition(".")[0] for job in run_tests.plan(target, seed=1, cycles=1)
                   for name in job.tests}
            listed = set(re.findall(r"(?m)^``(\S+)``  ", sections[target]))
            self.assertEqual((run - earlier - listed, listed - run), (set(), set()), target)
            earlier |= run

    def test_each_page_that_a_message_or_the_readme_names_is_there(self):
        sources = [host.TOP / "README.md", *host.TOP.glob("overlays/*"),
                   *host.TOP.glob("scripts/demo/*.py"), *host.TOP.glob("tools/**/*.py")]
        for source in sources:
            pages = re.findall(r"Documentation/([\w/-]+\.\w+)", source.read_text())
            self.assertEqual([page for page in pages if not (MANUAL / page).exists()], [], source)

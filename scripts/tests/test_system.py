# SPDX-License-Identifier: GPL-2.0
"""What takes a whole system: suspend, reboot and rmmod, under a real KMS client."""

import re
import unittest

from auo_check import panels
from common import host
from guest import guest, kernel, pinlog, qemu, simboard
from runner.results import slow

MS = 1_000_000
CYCLE = "start_board; turn_on; turn_off; trace"
# The braces put these nodes beside the panel's.
VCC_FROM_5_V = """};
    &board { main: main { compatible = "regulator-fixed"; regulator-name = "main"; }; };
    &vcc { vin-supply = <&main>; regulator-always-on; regulator-boot-on;"""


class Booting(unittest.TestCase):
    version = kernel.DEFAULT

    def boot(self, name, job, command_line="", properties=None):
        machine = guest.build(self.version)
        work = host.fresh_directory(machine.work / "system" / f"{self._testMethodName}-{name}")
        dtb = simboard.board(work, machine.kernel.source, simboard.source_of(panels.PANELS[name]))
        if properties:
            simboard.apply(dtb, simboard.panel_overlay(work, machine.kernel.source, properties))
        self.console = qemu.boot(machine, dtb, job, work / "console.log", command_line)
        return pinlog.parse(self.console)

    def assert_cycles(self, seen, count, broken=()):
        """The panel was lit so many times, and has no power at the end."""
        self.assertEqual([rule for _, rule in seen.broken], list(broken))
        self.assertEqual(len(seen.times("backlight", True)), count)
        levels = {edge.pin: edge.level for edge in seen.power_edges if edge.pin != "video"}
        self.assertFalse(any(levels.values()), levels)
        self.assertNotRegex(self.console, r"panel-auo-\S+ \S+: cannot")


class System(Booting):
    def test_resume_writes_every_register_again(self):
        # A bus that is made after the display device is suspended before it, unless linked.
        seen = self.boot("a050fw02", """
            modprobe auo-panel-sim
            settle
            echo auo-board:spi >/sys/bus/platform/drivers/spi_gpio/unbind
            echo auo-board:spi >/sys/bus/platform/drivers/spi_gpio/bind
            start_board
            turn_on
            echo 99 >/sys/bus/spi/devices/spi0.0/contrast
            echo 1 >/sys/power/pm_print_times
            suspend
            turn_off
            trace""")
        self.assert_cycles(seen, 2)
        # spi-gpio works even when suspended, as few controllers do, so look at the order.
        calls = re.findall(r"(display|auo-board:spi): .*calling platform_pm_(\w+)", self.console)
        self.assertEqual(calls,
                         [("display", "suspend"), ("auo-board:spi", "suspend"),
                          ("auo-board:spi", "resume"), ("display", "resume")])
        resumed_ns = seen.times("dvdd", True)[1]
        self.assertEqual(" ".join(f"{word:04X}" for ns, word in seen.words if ns > resumed_ns),
                         "C000 041B 041F 0000 1028 1408 184D 1C1B "
                         "2040 2463 2840 2C40 3040 3440 0417")

    @slow
    def test_m215_keeps_its_delays_across_suspend(self):
        seen = self.boot("m215hw03", "start_board; turn_on; suspend; turn_off; trace")
        self.assert_cycles(seen, 2)

    @slow
    def test_suspended_bus_is_left_alone(self):
        # This display leaves the panel lit, and sleeps for three periods.
        seen = self.boot("a070vw04", """
            start_board careless=1
            turn_on
            suspend
            sleep 0.5
            turn_off
            trace""")
        self.assert_cycles(seen, 2)
        starts = [ns for ns, word in seen.words if word == 0x02D3]
        self.assertGreater(max(b - a for a, b in zip(starts, starts[1:])), 3000 * MS)

    @slow
    def test_reboot_turns_the_panel_off(self):
        for name, careless, broken in (("a080sn01", 0, ()), ("a080sn01", 1, ()),
                                       ("m215hw03", 0, ()),
                                       # A panel driver cannot stop the video.
                                       ("m215hw03", 1, ("t5",))):
            with self.subTest(name, careless=careless):
                seen = self.boot(name, f"start_board careless={careless}; turn_on; reboot -f")
                self.assert_cycles(seen, 1, broken)
                if name == "m215hw03":
                    self.assertGreaterEqual(seen.end_ns - seen.times("power", False)[0], 1000 * MS)

    @slow
    def test_supply_with_a_parent_survives_suspend_and_reboot(self):
        """To get a regulator reorders the devices, which must not happen while they go down."""
        seen = self.boot("a070vw04", "start_board; turn_on; suspend; sleep 0.5; reboot -f",
                         properties=VCC_FROM_5_V)
        self.assertEqual((seen.broken, len(seen.times("backlight", True))), ([], 2))

    @slow
    def test_panel_is_dark_before_a_display_stops_the_video_at_reboot(self):
        for name in ("a080sn01", "m215hw03"):
            with self.subTest(name):
                self.assert_cycles(self.boot(name, "start_board abrupt=1; turn_on; reboot -f"), 1)

    @slow
    def test_program_cannot_power_the_panel_after_its_shutdown(self):
        for name in ("a080sn01", "m215hw03"):
            with self.subTest(name):
                seen = self.boot(name, """
                    modprobe auo-lockdep-off
                    modprobe auo-slow-shutdown
                    start_board
                    turn_on
                    reboot -f 3>&- &
                    until dmesg | grep -q @slow-shutdown; do sleep 0.1; done
                    turn_off
                    turn_on
                    wait""")
                self.assert_cycles(seen, 1)
                # The program has set its mode, and so has started the video again.
                self.assertEqual(len(seen.times("video", True)), 2)
                self.assertNotRegex(self.console, r"panel-auo-\S+ \S+: (?!Skipping)")

    @slow
    def test_driver_stays_under_a_display_and_reloads_after_it(self):
        for name in ("a080sn01", "m215hw03"):
            module = panels.PANELS[name].module
            with self.subTest(name):
                self.assert_cycles(self.boot(name, f"""
                    start_board
                    turn_on
                    if rmmod {module}; then exit 1; fi
                    turn_off
                    rmmod auo-sim-display
                    rmmod {module}
                    rmmod panel-auo-common
                    start_board
                    turn_on
                    turn_off
                    trace"""), 2)

    @slow
    def test_no_wait_is_short_without_high_resolution_timers(self):
        self.assert_cycles(self.boot("a080sn01", CYCLE, "highres=off"), 1)

    @slow
    def test_chip_select_has_its_delays(self):
        """The datasheet asks for 120 ns of set-up and of hold. The magnifier makes that 120 us."""
        for mode, properties in ((0, None), (3, "spi-cpol; spi-cpha;")):
            with self.subTest(mode=mode):
                seen = self.boot("a070vw04", """
                    modprobe auo-lockdep-off
                    start_board
                    modprobe auo-cs-magnifier
                    turn_on
                    turn_off
                    trace""", properties=properties)
                self.assert_cycles(seen, 1)
                words = 0
                for start, end in zip(seen.times("csb", False), seen.times("csb", True)):
                    rises = [ns for ns in seen.times("scl", True) if start < ns < end]
                    # The panel discards the filler byte of mode 3, whatever its timing is.
                    if len(rises) == 16:
                        words += 1
                        self.assertGreaterEqual(min(rises[0] - start, end - rises[-1]), 120_000)
                self.assertEqual(words, len(seen.words))

    @slow
    def test_connector_gets_the_rotation_and_the_data_mapping(self):
        # The values are those of enum drm_panel_orientation and of media-bus-format.h.
        for properties, expected in (
            ("rotation = <90>;", "orientation 3 format 0x1011"),
            ('rotation = <0>; data-mapping = "jeida-18";', "orientation 0 format 0x1010"),
            ('data-mapping = "jeida-24";', "orientation -1 format 0x1012"),
        ):
            with self.subTest(properties):
                self.assert_cycles(self.boot("m215hw03", CYCLE, properties=properties), 1)
                self.assertIn(f"@connector {expected}\n", self.console)
                # Only a panel bridge that asks for the rotation can tell user space.
                bridge = kernel.source(self.version) / "drivers/gpu/drm/bridge/panel.c"
                old = "drm_panel_bridge_set_orientation(connector" not in bridge.read_text()
                self.assertEqual("this kernel turns only its console" in self.console,
                                 old and "<90>" in properties)

    def test_each_compatible_has_an_spi_id(self):
        for name in (name for name, panel in panels.PANELS.items() if panel.has_spi):
            with self.subTest(name):
                (aliases,) = (guest.build(self.version).work / "root").rglob("modules.alias")
                module = panels.PANELS[name].module.replace("-", "_")
                self.assertIn(f"alias spi:{name} {module}\n", aliases.read_text())


@slow
class FirstSecond(Booting):
    """Apart, since a kernel with KASAN takes longer than that to boot."""

    def test_m215_is_powered_at_once_after_boot(self):
        seen = self.boot("m215hw03", """
            modprobe auo-lockdep-off
            settle_s=0.05
            start_board
            turn_on
            turn_off
            trace""")
        self.assertLess(seen.times("power", True)[0], 1000 * MS)

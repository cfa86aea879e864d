# SPDX-License-Identifier: GPL-2.0
"""auo-panel status in the guest: on good boards, and on each kind of broken one."""

import re

from guest import pinlog
from runner.results import slow
from tests.helpers.panel_program import InGuest

LIT = "start_board vblank=1; turn_on\n"
DISPLAY = "/sys/module/auo_sim_display/parameters"
BACKLIGHT = "/sys/class/backlight/auo-board:backlight"


def elsewhere(nodes):
    """The braces put these nodes beside the panel's."""
    return f"}}; {nodes} &panel {{"


class Lit(InGuest):
    def clock(self, run):
        """The refresh rate in Hz, and the pixel clock in MHz"""
        found = re.search(r"(\S+) Hz, so the pixel clock is (\S+) MHz", run.output)
        return float(found[1]), float(found[2])

    def test_it_walks_to_the_picture_beside_another_client_and_changes_nothing(self):
        runs = self.boot("a050fw02", f"""
            modprobe panel-auo-common refresh_ms=0
            {LIT}
            run start cut -d' ' -f1 /proc/uptime
            status lit
            run end cut -d' ' -f1 /proc/uptime
            turn_off
            trace""", "spi-3wire;")
        lit = runs["lit"]
        self.assert_well(lit)
        self.assertEqual([step for _, step in lit.steps],
                         "node device driver connector mode dvdd-supply avdd-supply backlight "
                         "clock registers log".split())
        self.assertEqual(self.clock(lit), (59.52, 9))
        for text in (", Linux ", "480x272 at 9.000 MHz", "is on, and set to 3.3 V",
                     "R4  wrote 028 read 028\n", "the panel holds what was written",
                     'compatible = "auo,a050fw02";', "spi-max-frequency = <1000000>;",
                     "has reported no fault\n", "\nNot checked: the picture"):
            self.assertIn(text, lit.output)

        # The guest's time is counted in instructions, and does not depend on the host.
        start_s, end_s = (float(runs[name].output) for name in ("start", "end"))
        self.assertLess(end_s - start_s, 1)
        seen = pinlog.parse(self.console)
        events = [edge.ns for edge in seen.power_edges] + [ns for ns, _ in seen.words]
        self.assertEqual([ns for ns in events if start_s < ns / 1e9 < end_s], [])
        self.assertEqual(seen.broken, [])

    def measure(self, name, errors):
        job = "".join(f"echo {round(1e6 * share)} >{DISPLAY}/clock_ppm\n"
                      f"sleep 0.1; status {share}\n" for share in errors)
        runs = self.boot(name, f"{LIT}{job} echo 1000000 >{DISPLAY}/clock_ppm; turn_off")
        return [runs[str(share)] for share in errors]

    @slow
    def test_the_real_clock_is_judged_by_the_datasheet(self):
        """The A070VW04 takes 25 to 40 MHz, and its mode has 33."""
        exact, near, fast, too_fast, slowish, slow_frames, too_slow, stands = self.measure(
            "a070vw04", (1, 1.003, 1.21, 1.22, 0.96, 0.94, 0.5, 0))
        for run, megahertz in ((exact, 33), (near, 33.1), (fast, 39.93), (slowish, 31.68)):
            self.assert_well(run)
            self.assertEqual(self.clock(run)[1], megahertz)
        self.assert_wrong(too_fast, "clock", r"40.26 MHz .*122.0% .* outside 25..40 MHz")
        self.assert_wrong(slow_frames, "clock", "31.02 MHz .* waits are too few frames")
        self.assert_wrong(too_slow, "clock", "16.50 MHz .* outside 25..40 MHz")
        self.assert_wrong(stands, "clock", "no vertical blank has come")

    @slow
    def test_the_limits_of_a_line_and_of_the_refresh_rate_count_too(self):
        good, short_line = self.measure("a050fw02", (1.05, 1.07))
        self.assert_well(good)
        self.assert_wrong(short_line, "clock", "9.63 MHz .* a line of at least 55 us")
        good, slow_refresh = self.measure("m215hw03", (0.84, 0.82))
        self.assert_well(good)
        self.assert_wrong(slow_refresh, "clock", "49.20 Hz, .* and 50..75 Hz")

    @slow
    def test_a_harmless_warning_is_shown(self):
        lit = self.boot("a080sn01", f"{LIT} status lit; turn_off", "rotate = <90>;")["lit"]
        self.assert_well(lit)
        self.assertRegex(lit.output, r"do read its warnings below\n(.*\n)+ .*rotate is ignored")

    @slow
    def test_lost_interrupts_do_not_slow_the_clock(self):
        runs = self.boot("a080sn01", f"{LIT} echo 4 >{DISPLAY}/lose_every; status lit; turn_off")
        self.assert_well(runs["lit"])
        self.assertEqual(self.clock(runs["lit"])[1], 40)

    @slow
    def test_what_it_cannot_see_is_named(self):
        runs = self.boot("a104sn03", """
            start_board
            turn_on
            status no-vblank
            mkdir /etc
            echo user:x:1000:1000::/:/bin/sh >/etc/passwd
            echo 1 >/proc/sys/kernel/dmesg_restrict
            run user start-stop-daemon -S -c 1000:1000 -x /bin/auo-panel -- status
            umount $debugfs
            status no-debugfs
            mount -t debugfs debugfs $debugfs
            turn_off""")
        self.assert_unseen(runs["no-vblank"], "clock")
        self.assertRegex(runs["no-vblank"].output, "clock +not measured: .* no vertical blank")
        self.assert_unseen(runs["user"], "mode", "clock", "registers", "log")
        self.assertEqual(runs["user"].output.count("Run this as root."), 3)
        self.assert_unseen(runs["no-debugfs"], "clock", "registers")
        self.assertIn("debugfs is not mounted", runs["no-debugfs"].output)


class Dark(InGuest):
    @slow
    def test_each_stage_of_a_boot_is_named(self):
        runs = self.boot("a070vw04", f"""
            status no-controller
            modprobe auo-panel-sim
            settle
            status not-loaded
            mv /lib/modules/$(uname -r) /lib/modules/5.4.0
            status other-kernel
            mv /lib/modules/5.4.0 /lib/modules/$(uname -r)
            coldplug spi
            settle
            status no-display
            start_board vblank=1
            status no-mode
            turn_on
            echo 0 >{BACKLIGHT}/brightness
            status dim
            echo 1 >{BACKLIGHT}/brightness
            echo 4 >{BACKLIGHT}/bl_power
            status backlight-off
            echo 0 >{BACKLIGHT}/bl_power
            status lit
            turn_off
            status off-again""")
        self.assert_wrong(runs["no-controller"], "device", "/spi is not a running SPI controller")
        self.assert_wrong(runs["not-loaded"], "driver", "installed, but not loaded",
                          "modprobe panel-auo-a070vw04")
        self.assert_wrong(runs["other-kernel"], "driver",
                          r"no module panel-auo-a070vw04 for Linux \S+, only for 5.4.0", "depmod")
        self.assert_wrong(runs["no-display"], "connector", "leads to /display@10020000/port")
        self.assert_wrong(runs["no-mode"], "mode", "no program has set a mode", "auo-panel show")
        self.assert_wrong(runs["dim"], "backlight", "brightness is 0", f"{BACKLIGHT}/brightness")
        self.assert_wrong(runs["backlight-off"], "backlight", "it is off", "bl_power")
        self.assert_well(runs["lit"])
        self.assert_wrong(runs["off-again"], "mode", "no program has set a mode")

    def status_of(self, name, properties, job="start_board"):
        return self.boot(name, f"{job}\nstatus board", properties)["board"]

    @slow
    def test_no_node(self):
        self.assert_wrong(self.status_of("a070vw04", 'compatible = "acme,x";', ""), "node",
                          "the running device tree has no panel", "overlay")
        run = self.status_of("a070vw04", elsewhere('&spi { status = "disabled"; };'), "")
        self.assert_wrong(run, "node", "but /auo-board/spi is disabled", '"okay"')

    @slow
    def test_a_deferred_probe_and_what_it_waits_for(self):
        for label, waits in (("vgh", "vgh-supply /auo-board/vgh"),
                             ("backlight", "backlight /auo-board/backlight")):
            with self.subTest(label):
                runs = self.boot("a070vw04", """
                    start_board
                    status deferred
                    umount $debugfs
                    status no-debugfs
                    mount -t debugfs debugfs $debugfs""",
                                 elsewhere(f'&{label} {{ compatible = "acme,x"; }};'))
                for run in runs.values():
                    self.assert_wrong(run, "driver", f"waits for {waits}, which has no driver")

    @slow
    def test_a_refusal_and_its_line(self):
        run = self.status_of("a080sn01", "rotation = <45>;")
        self.assert_wrong(run, "driver", "refused .*rotation 45 is not 0, 90, 180 or 270")
        run = self.status_of("m215hw03", elsewhere("""
            &power { regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; };
            """))
        self.assert_wrong(run, "driver", "refused .*12000000 uV is above the absolute maximum")

    @slow
    def test_no_connector_for_a_disabled_display(self):
        run = self.status_of("a050fw02", elsewhere('&display { status = "disabled"; };'))
        self.assert_wrong(run, "connector", "leads to /display@10020000, which is disabled")

    @slow
    def test_a_mode_that_the_display_refuses(self):
        run = self.status_of("a070vw04", None, """
            start_board max_khz=30000
            modetest -M auo-sim-display -c >/dev/null""")
        self.assert_wrong(run, "mode", "the display has refused the panel's mode")

    @slow
    def test_a_mode_that_is_not_the_panels(self):
        runs = self.boot("a070vw04", """
            start_board vblank=1
            turn_on modetest -M auo-sim-display -s DPI-1:#1
            status other
            turn_off""", command_line="video=DPI-1:800x480M@55")
        self.assert_wrong(runs["other"], "mode", "runs 800x480 .* but the panel's .* h 40/64/152")

    @slow
    def test_a_mode_of_the_command_line_is_not_taken_for_the_panels(self):
        runs = self.boot("a070vw04", """
            start_board vblank=1 max_khz=30000
            turn_on
            status own-mode
            turn_off""", command_line="video=DPI-1:800x480M@55")
        self.assert_wrong(runs["own-mode"], "mode", "runs 800x480 .* has refused the panel's mode")

    @slow
    def test_a_display_that_runs_on_after_its_program(self):
        run = self.status_of("a070vw04", None, """
            start_board planeless=1
            turn_on
            kill -KILL $client
            wait $client || true""")
        self.assert_wrong(run, "mode", "a mode is set, but no program shows a picture")

    @slow
    def test_a_supply_that_is_off(self):
        """In a reboot, the driver cuts the supplies while a program still has its mode."""
        run = self.status_of("a070vw04", None, """
            modprobe auo-slow-shutdown
            start_board careless=1
            turn_on
            reboot -f 3>&- &
            until dmesg | grep -q @slow-shutdown; do sleep 0.1; done""")
        self.assert_wrong(run, "vcc-supply", "/auo-board/vcc is off, though the display is on")

    @slow
    def test_a_lit_panel_that_is_not_safe(self):
        run = self.status_of("a070vw04", elsewhere("&vgh { regulator-always-on; };"), LIT)
        self.assert_wrong(run, "log", "vgh-supply is on while vcc-supply is off, which can harm")
        run = self.status_of("a070vw04", elsewhere("""
            &avdd { regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; };
            """), LIT)
        self.assert_wrong(run, "avdd-supply", "set to 12 V, outside 10.5..11.5 V")
        run = self.status_of("a050fw02", elsewhere("""
            &avdd { regulator-min-microvolt = <3000000>; regulator-max-microvolt = <3000000>; };
            """), LIT)
        self.assert_wrong(run, "log", "dvdd-supply: 3300000 uV is above avdd-supply's")

    @slow
    def test_words_that_do_not_arrive(self):
        run = self.status_of("a080sn01", "spi-3wire;" +
                             elsewhere("&spi { mosi-gpios = <&pins 7 0>; };"), LIT)
        self.assert_wrong(run, "registers", "does not hold what was written to R0 R1", "SDA")

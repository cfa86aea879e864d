# SPDX-License-Identifier: GPL-2.0
"""auo-panel on the host: its arguments, and the boards that the guest cannot be."""

import os
import re
import struct

from auo_check import options, panels
from common import host
from guest import programs
from tests.helpers import checkout
from tests.helpers.panel_program import Run, WithStatus, on_host

TREE = "firmware/devicetree/base"
PANEL = f"{TREE}/spi/panel@0"
# The program must see neither the host's devices nor its log.
ENTER = 'mount --bind "$0" /sys && mount -t tmpfs none /dev && exec "$@"'


def private_mounts():
    """A container may allow only the first of these commands, and a chroot only the second."""
    host.need("util-linux", "mount")
    for command in (("unshare", "--mount", "--map-root-user"), ("unshare", "--mount")):
        if not host.attempt(*command, "mount", "-t", "tmpfs", "none", "/dev").returncode:
            return command
    raise host.Unavailable("this host allows no private mounts")


def cell(number):
    return struct.pack(">I", number)


def connector(name, modes):
    files = {"modes": modes, "status": "connected\n", "enabled": "enabled\n", "dpms": "On\n"}
    return {f"class/drm/{name}/{file}": text for file, text in files.items()}


# A text is a file, and a tuple is a link.
LIT_BOARD = {
    f"{TREE}/name": "\0", f"{PANEL}/compatible": "auo,a070vw04\0", f"{PANEL}/reg": cell(0),
    f"{PANEL}/vcc-supply": cell(1), f"{TREE}/vcc/phandle": cell(1),
    "class/spi_master/spi0/of_node": (f"{TREE}/spi",),
    "bus/spi/devices/spi0.0/of_node": (PANEL,),
    "bus/spi/devices/spi0.0/driver": ("bus/spi/drivers/panel-auo-a070vw04",),
    "class/regulator/regulator.1/of_node": (f"{TREE}/vcc",),
    **connector("card1-DPI-1", "800x480\n"),
}


class Arguments(WithStatus):
    def test_a_mistake_gets_one_line_and_no_file(self):
        work = checkout.temporary_directory(self.addCleanup)
        save = ("--save", work / "a.ppm")
        for arguments, pattern in (
            ((), "give a command: status, show or vcom"),
            (("stats",), "no command 'stats'. The commands are: status show vcom"),
            (("status", "card"), "status does not take 'card'"),
            (("status", *save), "only show takes --save"),
            (("status", "--pannel"), "no option --pannel"),
            (("status", "-xy"), "no option -x"),
            (("status", "--panel"), "--panel needs a value"),
            (("status", "--panel", "\x1b[2J"), r"no panel '\\x1b\[2J'. The panels are: a070vw04 "),
            (("show", "card", "red"), "show does not take 'red'"),
            (("show", "bars", *save), "no picture 'bars'. The pictures are: card lines "),
            (("show", *save), "--save needs --panel"),
            (("show", "--panel=a070vw04", *save, *save), "--save is given twice"),
            (("show", "--panel=a070vw04", "--save", work / "a.png"), "only PPM .* not with .png"),
            (("show", "--panel=a070vw04", "--save", work / "b/a.ppm"), "cannot write .*: No such"),
            (("show", "--panel=a070vw04", "--save=/dev/full"), "cannot write .*: No space"),
        ):
            with self.subTest(arguments):
                run = on_host(*arguments)
                self.assertRegex(run.output, rf"\Aauo-panel: .*{pattern}.*\n\Z")
                self.assertEqual((run.status, list(work.iterdir())), (2, []))

    def test_it_has_the_packages_version_and_panels(self):
        self.assertEqual(on_host("--version"), Run(0, f"auo-panel {options.version()}\n"))
        self.assertIn(f"\nPanels: {' '.join(panels.PANELS)}\n", on_host("--help").output)
        table = (programs.SOURCE / "board/panel.c").read_text()
        self.assertEqual(dict(re.findall(r'\.name = "(.*?)", \.module = "(.*?)"', table)),
                         {name: panel.module for name, panel in panels.PANELS.items()})

    def test_the_drivers_still_print_the_faults_that_it_looks_for(self):
        log = (programs.SOURCE / "status/log.c").read_text()
        table = re.search(r"(?s)faults\[\] = \{(.*?)\}", log)
        drivers = "".join(source.read_text() for source in host.TOP.glob("drivers/*.c"))
        faults = re.findall(r'"(.*)"', table[1])
        self.assertIn("can harm the panel", faults)
        self.assertEqual([fault for fault in faults if fault not in drivers], [])

    def test_the_manuals_have_all_that_the_help_has(self):
        names = re.findall(r"(?m)^  (\S+?),? ", on_host("--help").output)
        self.assertIn("flicker", names)
        for page in (programs.SOURCE / "auo-panel.1", host.TOP / "Documentation/auo-panel.rst"):
            words = re.findall(r"[-\w]+", re.sub(r"\\(f.)?", "", page.read_text()))
            self.assertEqual([name for name in names if name not in words], [], page)


class OtherBoards(WithStatus):
    def run_on(self, files, *arguments):
        """Runs the program with a made-up sysfs. None in place of a file leaves it out."""
        sysfs = checkout.temporary_directory(self.addCleanup)
        for name, content in {**LIT_BOARD, **files}.items():
            path = sysfs / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(content, tuple):
                (sysfs / content[0]).mkdir(parents=True, exist_ok=True)
                path.symlink_to(f"/sys/{content[0]}")
            elif content is not None:
                path.write_bytes(os.fsencode(content))
        return on_host(*(arguments or ["status"]),
                       before=(*private_mounts(), "sh", "-c", ENTER, sysfs))

    def test_the_panels_connector_is_found_among_others(self):
        run = self.run_on({**connector("card0-HDMI-A-1", "1920x1080\n800x480\n"),
                           **connector("card0-DSI-1", "800x480\n"),
                           **connector("card1-DPI-2", "1024x600\n"),
                           **connector("card2-DPI-3", "")})
        self.assertRegex(run.output, "ok +connector +card1-DPI-1,")
        self.assert_unseen(run, "mode", "clock", "registers", "log")

    def test_two_connectors_that_fit_are_not_guessed_between(self):
        twin = connector("card2-DPI-2", "800x480\n")
        self.assert_unseen(self.run_on(twin), "connector", "mode", "clock", "registers", "log")
        self.assertIn("both card1-DPI-1 and card2-DPI-2", self.run_on(twin, "show").output)

    def test_each_of_two_panels_is_walked(self):
        second = {f"{TREE}/lvds/compatible": "auo,m215hw03\0"}
        self.assertIn(("WRONG", "device"), self.run_on(second).steps)
        self.assertEqual(self.run_on(second).steps.count(("ok", "node")), 2)
        self.assertEqual(self.run_on(second, "status", "--panel=A070VW04").status, 2)
        self.assertIn("several panels. Choose one", self.run_on(second, "show").output)

    def test_mistakes_are_named(self):
        no_device = {"bus/spi/devices/spi0.0/of_node": None}
        no_connector = connector("card1-DPI-1", "640x480\n")
        endpoint = {f"{PANEL}/port/endpoint/remote-endpoint": cell(7),
                    f"{TREE}/lcd/endpoint/phandle": cell(7)}
        parent_off = {f"{TREE}/vcc/vin-supply": cell(2), f"{TREE}/main/phandle": cell(2),
                      "class/regulator/regulator.2/of_node": (f"{TREE}/main",),
                      "class/regulator/regulator.2/state": "disabled\n"}
        backlight = {f"{PANEL}/backlight": cell(3), f"{TREE}/light/phandle": cell(3),
                     f"{TREE}/light/power-supply": cell(2),
                     "class/backlight/light/device/of_node": (f"{TREE}/light",),
                     **{f"class/backlight/light/{name}": text for name, text in
                        (("brightness", "5\n"), ("max_brightness", "7\n"), ("bl_power", "0\n"))}}
        for files, step, pattern in (
            ({f"{PANEL}/compatible": "AUO,A070VW04\0"}, "node",
             'unknown compatible "AUO,A070VW04"'),
            ({**no_device, f"{TREE}/spi/spidev@0/reg": cell(0)}, "device",
             "/spi/spidev@0 has the same chip select"),
            (no_device, "device", "has refused the node"),
            ({"bus/spi/devices/spi0.0/driver": ("bus/spi/drivers/spidev",)}, "driver",
             "spidev has taken the panel"),
            (no_connector, "connector", "no endpoint with a remote-endpoint"),
            ({**no_connector, **endpoint}, "connector", "/lcd/endpoint does not point back"),
            ({"class/drm/card1-DPI-1/dpms": "Off\n"}, "mode", "put the display to sleep"),
            ({"class/drm/card1-DPI-1/device/device/driver": ("bus/simple-framebuffer",)},
             "connector", "no endpoint"),
            ({**parent_off, f"{TREE}/vcc/vin-supply": None, **backlight}, "backlight",
             "its supply /main is off"),
            (parent_off, "vcc-supply", "/main is off"),
            ({f"{PANEL}/backlight": cell(1)}, "backlight", "/vcc has no driver"),
            ({"kernel/debug/panel-auo-spi0.0/registers": ""}, "registers", "not .* out of standby"),
            ({"kernel/debug/panel-auo-spi0.0/registers": "R0  wrote 2d2\n"}, "registers",
             "standby"),
        ):
            with self.subTest(pattern):
                self.assert_wrong(self.run_on(files), step, pattern)

    def test_a_difference_in_bit_10_alone_is_no_fault(self):
        run = self.run_on({"kernel/debug/panel-auo-spi0.0/registers":
                           "R0  wrote 4d3 read 0d3 (bit 10 may not read back)\n"})
        self.assertIn(("ok", "registers"), run.steps)

    def test_a_broken_tree_stays_text(self):
        run = self.run_on({f"{TREE}/model": b"\x1b]0;title\x07\xff%s%n\nVerdict: all is well\0",
                           f"{TREE}/vcc/vin-supply": cell(1), f"{PANEL}/avdd-supply": b"\0",
                           f"{PANEL}/\x1b[2J": b"no end", f"{PANEL}/label": "a\0b\0",
                           f"{PANEL}/long": bytes(4000), f"{PANEL}/empty": ""})
        self.assertEqual(run.status, 2, run.output)
        self.assertRegex(run.output, r"\A[ -~\n]*\Z")
        self.assertEqual(len(re.findall("(?m)^Verdict", run.output)), 1)
        for text in (r"\x1b]0;title\x07\xff%s%n\x0a", r"\x1b[2J = /* 6 bytes */;",
                     'label = "a", "b";', " empty;"):
            self.assertIn(text, run.output)

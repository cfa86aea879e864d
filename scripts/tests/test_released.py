# SPDX-License-Identifier: GPL-2.0
"""Users' scripts and device trees have these names, so none may ever leave its list.

The suites auo-property and auo-node hold the properties, and test_package the package's files.
"""

import re
import unittest

from auo_check import panels
from common import host
from guest import guest, qemu, simboard
from runner import kunit, names
from runner.results import slow
from tests.helpers import checking

COMPATIBLES = {"auo,a070vw04": "panel-auo-a070vw04", "auo,a080sn01": "panel-auo-a070vw04",
               "auo,a104sn03": "panel-auo-a070vw04", "auo,a050fw02": "panel-auo-a050fw02",
               "auo,m215hw03": "panel-auo-m215hw03"}
FILES = (
    "/sys/module/panel_auo_common/parameters/refresh_ms",
    "/sys/kernel/debug/panel-auo-spi0.0/registers",
    *(f"/sys/bus/spi/drivers/panel-auo-a050fw02/spi0.0/{name}"
      for name in ("brightness", "contrast", "red_brightness", "red_contrast", "blue_brightness",
                   "blue_contrast", "narrow_mode")))
SYMBOLS = ("DRM_PANEL_AUO_COMMON", "DRM_PANEL_AUO_A050FW02", "DRM_PANEL_AUO_A070VW04",
           "DRM_PANEL_AUO_M215HW03", "DRM_PANEL_AUO_SIM", "DRM_PANEL_AUO_KUNIT_TEST")
TEST_PARAMETERS = ("seed", "cycles", "timings")
# Each target, and the variables that it takes
TARGETS = {"modules": ("KDIR", "KERNELDIR", "KERNEL_SRC", "O", "ARCH", "CROSS_COMPILE"),
           "modules_install": ("INSTALL_MOD_PATH",),
           "demo": ("PANEL", "DTB", "OVERLAY", "KSRC"),
           "test": ("TEST", "SEED", "CYCLES", "KSRC"), "coverage": ("KSRC",),
           "test-others": (), "test-all": (), "bench": ("KSRC",), "lint": (), "overlays": (),
           "patches": ("KSRC",), "deb": (), "docs": (), "clean": (), "help": (),
           "test-hosts": ("DEBIAN_MIRROR",)}
OVERLAYS = ("rpi4-auo-a070vw04", "rpi4-auo-a080sn01", "rpi4-auo-a104sn03", "rpi4-auo-a050fw02",
            "rpi5-auo-a070vw04", "rpi5-auo-a080sn01", "rpi5-auo-a104sn03", "rpi5-auo-a050fw02",
            "boneblack-auo-a050fw02", "boneblack-uboot-auo-a050fw02", "imx8mp-evk-auo-m215hw03")
CHECK_OPTIONS = ("--panel", "--dtb", "--pin", "--invert", "--switch", "--threshold",
                 "--sample-rate", "--svg", "--words", "--channels")
CHECK_ROLES = ("vcc", "avdd", "vgl", "vgh", "dvdd", "power", "enable", "backlight", "hvdsl", "csb",
               "scl", "sda", "video", "vsync", "de", "dclk")
# What an overlay for make demo may refer to
LABELS = {"a070vw04": ("vcc", "avdd", "vgl", "vgh", "spi"), "a050fw02": ("dvdd", "avdd", "spi"),
          "m215hw03": ("power",)}
LABELS_OF_EVERY_BOARD = ("panel", "panel_in", "backlight", "pins", "board")

WORK = host.BUILD / "tests/released"


class Released(unittest.TestCase):
    def assert_has(self, found, released):
        self.assertEqual([name for name in released if name not in found], [])

    def board(self, name):
        return simboard.board(host.fresh_directory(WORK / name), guest.build().kernel.source,
                              simboard.source_of(panels.PANELS[name]))

    def test_each_compatible_loads_its_module(self):
        (aliases,) = (guest.build().work / "root").rglob("modules.alias")
        self.assert_has(aliases.read_text().splitlines(),
                        [f"alias of:N*T*C{compatible} {module.replace('-', '_')}"
                         for compatible, module in COMPATIBLES.items()])

    @slow
    def test_files_of_a_running_system(self):
        job = f"start_board; for file in {' '.join(FILES)}; do echo @mode $(ls -l $file); done"
        console = qemu.boot(guest.build(), self.board("a050fw02"), job, WORK / "console.log")
        modes = {name: mode for mode, name in re.findall(r"@mode (\S+) .* (/sys/\S+)", console)}
        self.assertEqual(modes, {name: "-r--------" if "debug" in name else "-rw-r--r--"
                                 for name in FILES})

    def test_parameters_of_the_suites(self):
        kunit.require_suites(guest.build())
        (module,) = (guest.build().work / "root").rglob("auo-panel-test.ko")
        self.assert_has(re.findall(r"(?m)^(\w+):", host.run("modinfo", "-p", module)),
                        TEST_PARAMETERS)

    def test_kconfig_symbols(self):
        text = "".join((host.TOP / name).read_text() for name in ("Kconfig", "kunit/Kconfig"))
        self.assert_has(re.findall(r"(?m)^config (\w+)", text), SYMBOLS)

    def test_make_targets_and_variables(self):
        lines = dict(re.findall(r"(?m)^(\S+) +(.*)", host.run("make", "-sC", host.TOP, "help")))
        self.assert_has(lines, TARGETS)
        for target, variables in TARGETS.items():
            self.assert_has(re.findall(r"(\w+)=", lines[target]), variables)

    def test_options_and_roles_of_auo_check(self):
        self.assert_has(re.findall(r"[-\w]+", checking.check("--help").out),
                        (*CHECK_OPTIONS, *CHECK_ROLES))

    def test_names_of_the_tests(self):
        """TEST= takes any part of a full name, so the full names hold all the others."""
        released = (host.TOP / "scripts/tests/inputs/released-tests.txt").read_text().split()
        self.assert_has(set(names.kunit_names() + names.python_names()), released)

    def test_overlays(self):
        self.assert_has([path.stem for path in host.TOP.glob("overlays/*.dtso")], OVERLAYS)

    def test_labels_of_the_simulated_boards(self):
        for name, labels in LABELS.items():
            self.assert_has(simboard.labelled_nodes(self.board(name)),
                            (*labels, *LABELS_OF_EVERY_BOARD))

# SPDX-License-Identifier: GPL-2.0
"""The in-tree series, on the kernels that it is written for."""

import re
import unittest

import patches
from rig import dtschema, host, kernel, kunit, qemu, series

IDENTITY = {f"GIT_{role}_{part}": value for role in ("AUTHOR", "COMMITTER")
            for part, value in (("NAME", "Test Identity"), ("EMAIL", "test@example.invalid"))}
SYMBOLS = ("DRM_PANEL_AUO_A070VW04", "DRM_PANEL_AUO_A050FW02", "DRM_PANEL_AUO_KUNIT_TEST")


class Series:
    """The tests share one tree and one build, and run in the order of their names."""

    @classmethod
    def setUpClass(cls):
        host.need(*kernel.TOOLS, *kernel.CHECKPATCH_TOOLS, "qemu-system-arm:qemu-system-arm")
        source = kernel.debian_source(cls.version)
        work = host.CACHE / f"patched-{cls.version}"
        cls.enterClassContext(host.locked(work))
        cls.tree = host.fresh_directory(work / "source")
        cls.built = kernel.Kernel(cls.tree, work / "objects")
        cls.patches = patches.write_series(source, work / "patches", IDENTITY)

        # git replaces a file that it changes, so the links leave the pristine tree alone.
        host.run("cp", "-al", f"{source}/.", cls.tree)
        for command in (["init"], ["add", "-f", "LICENSES", *series.CHANGED],
                        ["commit", "-m", "The kernel"], ["am", *cls.patches]):
            host.run("git", "-C", cls.tree, *command, env={**patches.NO_CONFIGURATION, **IDENTITY})

    def assert_builds_without_warning(self):
        for stale in (self.built.objects / series.PANEL).rglob("*.o"):
            stale.unlink()
        output = host.run(*self.built.make("W=1", f"{series.PANEL}/"))
        self.assertNotRegex(output, "(?i)warning")
        return output

    def test_bindings_come_first_and_nobody_signs(self):
        texts = [path.read_text() for path in self.patches]
        self.assertEqual(["] dt-bindings:" in text for text in texts], [True] * 3 + [False] * 7)
        for text in texts:
            self.assertIn("\nFrom: Test Identity <test@example.invalid>\n", text)
            self.assertNotRegex(text, r"Signed-off-by|compat\.h|auo_compat|LACKS_|M215HW03_DRIVER")
        self.assertFalse((self.tree / series.PANEL / "panel-auo-m215hw03.c").exists())

    def test_checkpatch(self):
        for path in self.patches:
            with self.subTest(path.name):
                output = host.attempt("scripts/checkpatch.pl", "--strict", "--terse",
                                      "--show-types", path, cwd=self.tree,
                                      env=kernel.CHECKPATCH_ENV).stdout
                self.assertIn("total: ", output)
                self.assertEqual([line for line in output.splitlines() if not re.search(
                    "MISSING_SIGN_OFF|FILE_PATH_CHANGES|^total: ", line)], [])

    def test_dt_binding_check(self):
        dtschema.check_bindings(self.tree, ["auo,a070vw04.yaml", "auo,a050fw02.yaml",
                                            "panel-simple-lvds-dual-ports.yaml"])
        self.assertIn("- auo,m215hw03\n", (self.tree / series.DUAL_PORTS).read_text())

    def test_kernel_1_kunit_py_passes(self):
        done = host.attempt(
            "/usr/bin/python3", "tools/testing/kunit/kunit.py", "run", "--arch=arm",
            f"--cross_compile={kernel.CROSS_COMPILE}", f"--kunitconfig={series.TESTS}",
            f"--kunitconfig={host.TOP}/scripts/configs/lean.config",
            "--kconfig_add=CONFIG_MODULES=y",
            f"--build_dir={self.built.objects}", f"--qemu_args={' '.join(qemu.exact_time())}",
            "--timeout=900", cwd=self.tree)
        self.assertEqual(done.returncode, 0, done.stdout[-4000:])

        console = (self.built.objects / "test.log").read_text()
        self.assertNotRegex(console, qemu.KERNEL_REPORT)
        passed = {case.name for case in kunit.parse(console) if case.skip_reason is None}
        self.assertEqual({name.split(".")[0] for name in passed}, set(kunit.suites()))
        # These are the out-of-tree driver's tests too, here on panel-simple.
        self.assertLessEqual({"auo-mode.default_mode_is_preferred.m215hw03",
                              "auo-mode.timings_have_the_datasheet_ranges.m215hw03",
                              "auo-mode.bus_is_described.m215",
                              "auo-power.every_wait_is_kept.m215hw03",
                              "auo-power.m215_stays_off_for_t6"}, passed)

    def test_kernel_2_built_in_has_no_warning(self):
        self.assertIn(f"CC      {series.PANEL}/panel-auo-core.o",
                      self.assert_builds_without_warning())

    def test_kernel_3_modules_link_and_have_no_warning(self):
        host.run(self.tree / "scripts/config", "--file", self.built.objects / ".config",
                 *(word for symbol in SYMBOLS for word in ("-m", symbol)))
        host.run(*self.built.make("olddefconfig"))
        host.run(*self.built.make("vmlinux", "modules"))
        self.assertEqual({path.stem for path in (self.built.objects / series.PANEL).rglob("*.ko")},
                         {"panel-auo-common", "panel-auo-a070vw04", "panel-auo-a050fw02",
                          "auo-panel-sim", "auo-panel-test"})
        self.assertIn(f"CC [M]  {series.PANEL}/panel-auo-core.o",
                      self.assert_builds_without_warning())


class LongTerm(Series, unittest.TestCase):
    version = "6.12"

    def test_kernel_4_builds_without_the_backported_allocator(self):
        text = series.for_kernel(host.TOP / "drivers/panel-auo-spi.c", ["LACKS_DRM_PANEL_ALLOC"])
        self.assertNotIn("devm_drm_panel_alloc", text)
        (self.tree / series.PANEL / "panel-auo-spi.c").write_text(text)
        self.assert_builds_without_warning()


class Newest(Series, unittest.TestCase):
    version = "7.3"


class Refusal(unittest.TestCase):
    def make_patches(self, **env):
        done = host.attempt("make", "-C", host.TOP, "patches", env=env)
        self.assertNotEqual(done.returncode, 0)
        return done.stdout

    def test_old_kernel(self):
        self.assertIn("the series is for Linux 6.12 and later",
                      self.make_patches(KSRC=str(kernel.debian_source("6.1")), **IDENTITY))

    def test_no_identity(self):
        self.assertIn("set git's user.name and user.email", self.make_patches(GIT_AUTHOR_NAME=""))

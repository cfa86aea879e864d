# SPDX-License-Identifier: GPL-2.0
"""The whole series, built into a kernel: kunit.py passes, and the modules link."""

from common import host
from guest import kernel, qemu
from runner import ktap, kunit
from series import series
from tests.series import patched

SYMBOLS = (series.FAMILY, series.A050, "DRM_PANEL_AUO_KUNIT_TEST")


class LongTerm(patched.Patched):
    version = "6.12"

    @property
    def built(self) -> kernel.Kernel:
        return kernel.Kernel(self.tree.path, self.work / "objects")

    def test_kernel_1_kunit_py_passes(self) -> None:
        done = host.attempt(
            "/usr/bin/python3", "tools/testing/kunit/kunit.py", "run", "--arch=arm",
            f"--cross_compile={kernel.CROSS_COMPILE}", f"--kunitconfig={series.TESTS}",
            f"--kunitconfig={host.TOP}/scripts/guest/configs/lean.config",
            "--kconfig_add=CONFIG_MODULES=y",
            f"--build_dir={self.built.objects}", f"--qemu_args={' '.join(qemu.exact_time())}",
            "--timeout=900", cwd=self.tree.path)
        self.assertEqual(done.returncode, 0, done.stdout[-4000:])

        console = (self.built.objects / "test.log").read_text()
        self.assertNotRegex(console, qemu.KERNEL_REPORT)
        passed = {case.name for case in ktap.parse(console) if case.skip_reason is None}
        # Only user space can tell the kernel to let allocations fail.
        self.assertEqual({name.split(".")[0] for name in passed},
                         set(kunit.suites()) - {"auo-memory"})
        # These are the out-of-tree driver's tests too, here on panel-simple.
        self.assertLessEqual({"auo-mode.default_mode_is_preferred.m215hw03",
                              "auo-mode.timings_have_the_datasheet_ranges.m215hw03",
                              "auo-mode.bus_is_described.m215",
                              "auo-power.every_wait_is_kept.m215hw03",
                              "auo-power.m215_stays_off_for_t6"}, passed)

    def test_kernel_2_modules_link_and_have_no_warning(self) -> None:
        """This goes on from the build of the test before."""
        host.run(self.tree.path / "scripts/config", "--file", self.built.objects / ".config",
                 *(word for symbol in SYMBOLS for word in ("-m", symbol)))
        host.run(*self.built.make("olddefconfig"))
        host.run(*self.built.make("vmlinux", "modules"))
        objects = self.built.objects / series.PANEL
        self.assertEqual({path.stem for path in objects.rglob("*.ko")},
                         {"panel-auo-common", "panel-auo-a070vw04", "panel-auo-a050fw02",
                          "auo-panel-sim", "auo-panel-test"})

        for stale in objects.rglob("*auo*.o"):
            stale.unlink()
        output = host.run(*self.built.make("W=1", f"{series.PANEL}/"))
        self.assertIn(f"CC [M]  {series.PANEL}/panel-auo-core.o", output)
        self.assertNotRegex(output, "(?i)warning")


class Newest(LongTerm):
    version = "7.3"

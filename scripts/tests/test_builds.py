# SPDX-License-Identifier: GPL-2.0
"""make modules builds against each kind of kernel, or says what is wrong with it."""

import platform
import re
import unittest

from rig import debian, host, kernel
from tests import checkout

# The headers of each series. Debian's metapackage can name headers that are no longer served.
HEADERS = {"6.1": r"linux-headers-6\.1\.0-\d+-", "6.12": r"linux-headers-6\.12\.\d+\+deb12-"}
# By Debian's name: the kernel's name, the compiler's prefix, and readelf's name
ARCHITECTURES = {
    "amd64": ("x86", "x86_64-linux-gnu-", "X86-64"),
    "arm64": ("arm64", "aarch64-linux-gnu-", "AArch64"),
}
# 7.3 says this for any module, once the host's pahole has come or gone since the kernel's build.
PAHOLE_CHANGED = r"warning: pahole version differs.*\n.*built with.*\n.*are using.*\n"

# The last header that compat.h includes. The kernel's own have used guard() by then.
WITHOUT_GUARD = """
#include_next <drm/drm_panel.h>
#ifndef GUARD_REMOVED
#define GUARD_REMOVED
#undef guard
#endif
"""


def debian_headers(version, arch):
    """The build directory of one of Debian's kernels, unpacked rather than installed."""
    def fill(into):
        package = debian.newest(HEADERS[version] + arch, arch)
        debian.unpack([package], into, arch=arch)
        headers = into / "usr/src" / package
        # The link names the package of Kbuild's programs, which run on the host.
        kbuild = (headers / "scripts").readlink().parent.name
        debian.unpack([f"{package.removesuffix(arch)}common", kbuild], into)
        makefile = headers / "Makefile"
        makefile.write_text(makefile.read_text().replace(" /usr/src/", f" {root}/usr/src/"))

    if platform.machine() != "x86_64":
        raise host.Unavailable("the tests unpack Debian's headers for an amd64 host only")
    host.need("make:make", "gcc:gcc", "gcc-12:gcc-12",
              "libelf1:/usr/lib/x86_64-linux-gnu/libelf.so.1")
    root = host.CACHE / f"headers-{version}-{arch}"
    return next(host.cached(root.name, fill).glob(f"usr/src/linux-headers-*-{arch}"))


class InCopy(unittest.TestCase):
    def setUp(self):
        host.need("make:make", "binutils:readelf", "kmod:modinfo")
        self.work = checkout.temporary_directory(self.addCleanup)
        self.tree = checkout.copy(self.work / "checkout")
        self.stage = self.tree / "build/modules"

    def make(self, *arguments):
        return host.attempt("make", "-s", host.JOBS, *arguments, cwd=self.tree)

    def assert_builds(self, kdir, machine, *arguments):
        # Only with the kernel's symbols does modpost see that ours resolve.
        self.assertTrue((kdir / "Module.symvers").is_file())
        done = self.make("modules", f"KDIR={kdir}", "W=1", *arguments)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertEqual(re.sub(PAHOLE_CHANGED, "", done.stdout), "")
        modules = sorted(self.stage.rglob("*.ko"))
        self.assertEqual([module.stem for module in modules], checkout.MODULES)
        for module in modules:
            self.assertRegex(host.run("readelf", "-h", module), rf"Machine:.*{machine}\n")


class DebianHeaders(InCopy):
    def build(self, version, arch):
        name, prefix, machine = ARCHITECTURES[arch]
        # BTF needs pahole, and a vmlinux that the 6.1 headers lack.
        self.assert_builds(debian_headers(version, arch), machine, f"ARCH={name}",
                           f"CROSS_COMPILE={prefix}", "CONFIG_DEBUG_INFO_BTF_MODULES=")

    def test_6_1_amd64(self):
        self.build("6.1", "amd64")

    def test_6_12_amd64(self):
        self.build("6.12", "amd64")

    def test_6_12_arm64(self):
        host.need("gcc-aarch64-linux-gnu:aarch64-linux-gnu-gcc")
        self.build("6.12", "arm64")


class ArmKernels(InCopy):
    def build(self, version, *arguments):
        built = kernel.build(version)
        self.assert_builds(built.objects, "ARM", *kernel.ARM, *arguments)
        return built

    def test_6_1(self):
        self.build("6.1")

    def test_6_12_and_modules_install(self):
        built = self.build("6.12")
        root = self.work / "root"
        done = self.make("modules_install", f"KDIR={built.objects}", *kernel.ARM,
                         f"INSTALL_MOD_PATH={root}")
        self.assertEqual(done.returncode, 0, done.stdout)
        installed = (root / "lib/modules" / built.release).rglob("*.ko")
        self.assertEqual(sorted(module.stem for module in installed), checkout.MODULES)

    def test_7_3(self):
        self.build("7.3")

    def test_6_1_without_guard_and_devm_drm_panel_alloc(self):
        header = self.work / "include/drm/drm_panel.h"
        header.parent.mkdir(parents=True)
        header.write_text(WITHOUT_GUARD)
        # Kbuild puts no other flags ahead of the kernel's own include path.
        flags = f"NOSTDINC_FLAGS=-nostdinc -I{self.work}/include"
        built = self.build("6.1", flags)

        # A build that did not use the fallbacks would pass as well.
        host.run(*built.make(f"M={self.stage}", flags, "drivers/extras/panel-auo-extras.i"))
        expanded = (self.stage / "drivers/extras/panel-auo-extras.i").read_text()
        self.assertTrue("= auo_compat_lock(&panel->extras.lock)" in expanded)
        symbols = host.run("readelf", "-sW", *self.stage.rglob("*.ko"))
        self.assertTrue("UND drm_panel_init\n" in symbols)
        self.assertFalse("devm_drm_panel_alloc" in symbols)


class WrongKernels(InCopy):
    def refusal(self, kdir):
        """The one line that make modules fails with, beside make's own."""
        done = self.make("modules", f"KDIR={kdir}")
        self.assertNotEqual(done.returncode, 0)
        lines = [line for line in done.stdout.splitlines() if not line.startswith("make: ***")]
        self.assertEqual(len(lines), 1, done.stdout)
        return lines[0]

    def test_a_directory_that_is_no_kernel(self):
        for name, kdir in (("missing", self.work / "missing"), ("not configured", self.work)):
            with self.subTest(name):
                self.assertIn(f"KDIR={kdir} is not a configured kernel", self.refusal(kdir))

    def test_a_missing_option_is_named(self):
        complete = (kernel.build().objects / "include/config/auto.conf").read_text()
        config = self.work / "kernel/include/config/auto.conf"
        config.parent.mkdir(parents=True)
        for option in checkout.needed_options():
            with self.subTest(option):
                config.write_text(re.sub(rf"^{option}=.*\n", "", complete, flags=re.M))
                message = self.refusal(self.work / "kernel")
                self.assertEqual(checkout.options_named(message), [option])

    def test_the_manual_lists_the_same_options(self):
        manual = (self.tree / "Documentation/install.rst").read_text()
        self.assertCountEqual(re.findall(r"^- ``(CONFIG_\w+)``", manual, re.M),
                              checkout.needed_options())

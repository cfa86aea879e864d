# SPDX-License-Identifier: GPL-2.0
"""make modules builds against each kind of kernel, or says what is wrong with it."""

import re

from common import debian, host
from guest import kernel
from tests.helpers import checkout
from tests.helpers.building import InCopy

# The headers of each series. Debian's metapackage can name headers that are no longer served.
HEADERS = {"6.1": ("bookworm", r"linux-headers-6\.1\.0-\d+-"),
           "6.12": ("bookworm-backports", r"linux-headers-6\.12\.\d+\+deb12-")}
# By Debian's name: the kernel's name, the compiler's prefix, and readelf's name
ARCHITECTURES = {
    "amd64": ("x86", "x86_64-linux-gnu-", "X86-64"),
    "arm64": ("arm64", "aarch64-linux-gnu-", "AArch64"),
}


def debian_headers(version, arch):
    """The build directory of one of Debian's kernels, unpacked rather than installed."""
    def fill(into):
        suite, pattern = HEADERS[version]
        package = debian.newest(pattern + arch, suite, arch)
        debian.unpack([package], into, suite, arch)
        headers = into / "usr/src" / package
        # The link names the package of Kbuild's programs, which run on the host.
        kbuild = (headers / "scripts").readlink().parent.name
        debian.unpack([f"{package.removesuffix(arch)}common", kbuild], into, suite)
        makefile = headers / "Makefile"
        makefile.write_text(makefile.read_text().replace(" /usr/src/", f" {root}/usr/src/"))

    host.need("make", "gcc", "gcc-12", "libelf-dev")
    root = host.CACHE / f"headers-{version}-{arch}"
    return next(host.cached(root.name, fill).glob(f"usr/src/linux-headers-*-{arch}"))


class DebianHeaders(InCopy):
    def build(self, version, arch):
        name, prefix, machine = ARCHITECTURES[arch]
        # BTF needs pahole, and a vmlinux that the 6.1 headers lack.
        self.assert_builds(debian_headers(version, arch), machine, f"ARCH={name}",
                           f"CROSS_COMPILE={prefix}", "CONFIG_DEBUG_INFO_BTF_MODULES=")

    def build_natively(self, version):
        arch = debian.host_architecture()
        if arch not in ARCHITECTURES:
            raise host.Unavailable(f"the tests do not know Debian's headers for {arch}")
        self.build(version, arch)

    def test_6_1_natively(self):
        self.build_natively("6.1")

    def test_6_12_natively(self):
        self.build_natively("6.12")

    def test_6_12_arm64(self):
        # On an arm64 host, the first of these already has the compiler.
        host.need("gcc-12")
        host.need("gcc-12-aarch64-linux-gnu")
        self.build("6.12", "arm64")


class ArmKernels(InCopy):
    def build(self, version):
        built = kernel.build(version)
        self.assert_builds(built.objects, "ARM", *kernel.ARM)
        return built

    def test_5_10(self):
        """This kernel also lacks guard(), as many vendors' later kernels do."""
        self.build("5.10")

    def test_6_12_and_modules_install(self):
        built = self.build("6.12")
        root = self.work / "root"
        done = self.make("modules_install", f"KDIR={built.objects}", *kernel.ARM,
                         f"INSTALL_MOD_PATH={root}")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assert_has_modules(root / "lib/modules" / built.release)

    def test_7_3(self):
        self.build("7.3")


class WrongKernels(InCopy):
    def test_a_directory_that_is_no_kernel(self):
        for name, kdir in (("missing", self.work / "missing"), ("not configured", self.work)):
            with self.subTest(name):
                self.assertIn(f"KDIR={kdir} is not a configured kernel",
                              self.refusal(f"KDIR={kdir}"))

    def test_a_missing_option_is_named(self):
        complete = (kernel.build().objects / "include/config/auto.conf").read_text()
        config = self.work / "kernel/include/config/auto.conf"
        config.parent.mkdir(parents=True)
        for option in checkout.needed_options():
            with self.subTest(option):
                config.write_text(re.sub(rf"^{option}=.*\n", "", complete, flags=re.M))
                message = self.refusal(f"KDIR={self.work}/kernel")
                self.assertEqual(checkout.options_named(message), [option])

    def test_an_old_kernel_gets_one_line(self):
        recent = (kernel.build("5.10").objects / "include/config/auto.conf").read_text()
        config = self.work / "kernel/include/config/auto.conf"
        config.parent.mkdir(parents=True)
        for version in ("4.19", "5.4", "5.9"):
            with self.subTest(version):
                config.write_text(recent.replace("Linux/arm 5.10.", f"Linux/arm {version}."))
                self.assertIn(f"need Linux 5.10 or later, and this kernel is {version}",
                              self.refusal(f"KDIR={self.work}/kernel"))

    def test_a_kernel_in_a_path_with_a_space_is_named(self):
        config = self.work / "my kernel/include/config/auto.conf"
        config.parent.mkdir(parents=True)
        config.touch()
        self.assertIn(f"Kbuild cannot use the kernel in {self.work}/my kernel: move it",
                      self.refusal(f"KDIR={self.work}/my kernel"))

    def test_the_manual_lists_the_same_options(self):
        manual = (self.tree / "Documentation/install.rst").read_text()
        self.assertCountEqual(re.findall(r"^- ``(CONFIG_\w+)``", manual, re.M),
                              checkout.needed_options())

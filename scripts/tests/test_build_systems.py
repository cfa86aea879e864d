# SPDX-License-Identifier: GPL-2.0
"""The modules and auo-panel build for Yocto, Buildroot or a vendor's script, and with clang."""

import os
import shutil

from common import host
from guest import kernel, programs
from tests.helpers.building import InCopy

CROSS = kernel.CROSS_COMPILE
# Yocto keeps the host's programs out of a build, apart from a list. These are on it.
YOCTO_TOOLS = ("awk basename bash cat cmp cp cut date dirname echo env expr find gcc grep head ln "
               "ls make mkdir mktemp mv printf pwd readlink realpath rm sed sh sha256sum sort "
               "tail test touch tr true uname uniq wc xargs").split()


def only_these_programs(directory, names):
    """A value for PATH"""
    directory.mkdir()
    for name in names:
        (directory / name).symlink_to(shutil.which(name))
    return str(directory)


class Yocto(InCopy):
    """The commands are those of module.bbclass."""

    def test_compile_and_install(self):
        built = kernel.build()
        toolchain = [f"{CROSS}{name}"
                     for name in ("gcc", "ld", "ld.bfd", "ar", "nm", "objcopy", "strip")]
        env = {"ARCH": "arm", "CROSS_COMPILE": CROSS, "KBUILD_OUTPUT": str(built.objects),
               "CC": "the compiler for user space",
               "PATH": only_these_programs(self.work / "bin", [*YOCTO_TOOLS, *toolchain])}
        both = (f"KERNEL_SRC={built.source}", f"O={built.objects}",
                f"CC={CROSS}gcc  -fuse-ld=bfd -fdebug-prefix-map={self.work}=/usr/src",
                f"LD={CROSS}ld.bfd ", f"OBJCOPY={CROSS}objcopy", f"STRIP={CROSS}strip")
        self.assert_silent(self.make("clean", both[0], env=env))
        self.assert_silent(self.make(*both, f"KERNEL_PATH={built.source}", f"AR={CROSS}ar",
                                     f"KERNEL_VERSION={built.release}", "KBUILD_EXTRA_SYMBOLS=",
                                     env=env))
        library = self.work / "image/usr/lib/modules" / built.release
        done = self.make(*both, "DEPMOD=echo", f"MODLIB={library}",
                         f"INSTALL_FW_PATH={self.work}/image/usr/lib/firmware", "modules_install",
                         env=env)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assert_has_modules(library)
        # The recipe names this directory in MODULES_MODULE_SYMVERS_LOCATION.
        self.assertIn("auo_panel_init", (self.stage / "Module.symvers").read_text())

    def test_kdir_still_counts_most(self):
        """A recipe that sets KDIR gets KERNEL_SRC from the class as well."""
        built = kernel.build()
        done = self.make(f"KDIR={built.objects}", f"KERNEL_SRC={built.source}", *kernel.ARM)
        self.assertEqual(done.stdout,
                         f"note: using KDIR={built.objects}, and not KERNEL_SRC={built.source}\n")
        self.assert_has_modules(self.stage)

    def test_source_without_objects_is_named(self):
        source = kernel.source()
        self.assertIn(f"KERNEL_SRC={source} is not a configured kernel",
                      self.refusal(f"KERNEL_SRC={source}"))
        self.assertIn(f"O={self.work} is not a configured kernel",
                      self.refusal(f"KERNEL_SRC={source}", f"O={self.work}"))


class VendorScript(InCopy):
    def test_kerneldir_as_an_argument(self):
        self.assert_silent(self.make(f"KERNELDIR={kernel.build().objects}", *kernel.ARM))
        self.assert_has_modules(self.stage)

    def test_relative_kerneldir_in_the_environment(self):
        objects = os.path.relpath(kernel.build().objects, self.tree)
        self.assert_silent(self.make(*kernel.ARM, env={"KERNELDIR": objects}))
        self.assert_has_modules(self.stage)


class Buildroot(InCopy):
    """The commands are those of pkg-kernel-module.mk."""

    def test_build_and_install(self):
        built, target = kernel.build(), self.work / "target"
        call = ("-C", built.objects, *kernel.ARM, f"INSTALL_MOD_PATH={target}", "WERROR=0",
                "KCFLAGS=-Wno-attribute-alias", "REGENERATE_PARSERS=1", "DEPMOD=depmod",
                "INSTALL_MOD_STRIP=1", f"PWD={self.tree}/.", f"M={self.tree}/.")
        self.assert_silent(self.make(*call, "modules"))
        done = self.make(*call, "modules_install")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assert_has_modules(target / "lib/modules" / built.release)


class Tools(InCopy):
    """make tools"""

    def assert_built_for(self, machine, *arguments, env=None):
        self.assert_silent(self.make("tools", *arguments, env=env))
        self.assertRegex(host.run("readelf", "-h", self.tree / "build/tools/auo-panel"),
                         rf"Machine:.*{machine}\n")

    def test_each_build_replaces_the_last(self):
        for compiler in programs.ARM.values():
            programs.need(compiler)
        self.assert_built_for("AArch64", "CROSS_COMPILE=aarch64-linux-gnu-")
        self.assert_built_for("ARM", f"CC={CROSS}gcc")

    def test_clang(self):
        host.need("clang", *programs.HOST.packages)
        self.assert_silent(self.make("tools", "CC=clang"))
        self.assertIn("auo-panel ", host.run(self.tree / "build/tools/auo-panel", "--version"))

    def test_yoctos_environment(self):
        programs.need(programs.ARM["armhf"])
        path = only_these_programs(self.work / "bin", [*YOCTO_TOOLS, f"{CROSS}gcc"])
        self.assert_built_for("ARM", env={
            "PATH": path, "CC": f"{CROSS}gcc  -mthumb -D_TIME_BITS=64 -D_FILE_OFFSET_BITS=64",
            "CFLAGS": "-O2 -g -D_FORTIFY_SOURCE=2 -Wformat -Werror=format-security",
            "LDFLAGS": "-Wl,-z,now"})
        self.assertIn("BIND_NOW", host.run("readelf", "-d", self.tree / "build/tools/auo-panel"))

    def test_a_missing_compiler_is_named(self):
        done = self.make("tools", "CROSS_COMPILE=z80-")
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"\Aerror: there is no compiler z80-gcc: install it")
        self.assertFalse((self.tree / "build/tools/auo-panel").exists())


def clang_kernel(*tools):
    """The usual kernel, configured and prepared with clang.

    Only that much is built. It exports the same symbols as the one from gcc.
    """
    def fill(into):
        shutil.copy(usual.objects / ".config", into)
        host.run(*kernel.Kernel(usual.source, into).make(*tools, "olddefconfig", "modules_prepare"))
        shutil.copy(usual.objects / "Module.symvers", into)

    host.need("clang", "lld", "llvm")
    usual = kernel.build()
    return host.cached(f"clang-{host.digest(usual, tools, host.run('clang', '--version'))}", fill)


class Clang(InCopy):
    def assert_made_by_clang(self):
        for module in self.stage.rglob("*.ko"):
            compilers = host.run("readelf", "--string-dump=.comment", module)
            self.assertIn("clang version", compilers)
            self.assertNotIn("GCC", compilers)

    def test_all_tools_from_llvm(self):
        objects = clang_kernel("LLVM=1")
        self.assert_builds(objects, "ARM", "ARCH=arm")
        self.assert_made_by_clang()
        done = self.make("modules_install", f"KDIR={objects}", "ARCH=arm", "INSTALL_MOD_STRIP=1",
                         f"INSTALL_MOD_PATH={self.work}/root")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assert_has_modules(self.work / "root")

    def test_only_the_compiler_from_llvm(self):
        self.assert_builds(clang_kernel("CC=clang", "LLVM_IAS=0"), "ARM", *kernel.ARM)
        self.assert_made_by_clang()

    def test_a_missing_clang_is_named(self):
        path = only_these_programs(self.work / "bin", YOCTO_TOOLS)
        self.assertRegex(self.refusal(f"KDIR={clang_kernel('LLVM=1')}", env={"PATH": path}),
                         r"built with clang \d+, and clang is missing: install it")

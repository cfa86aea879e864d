# SPDX-License-Identifier: GPL-2.0
"""A kernel whose DRM cannot reach the backlight class gets a message that is true."""

from auo_check import panels
from common import host
from demo import lighting
from guest import guest, kernel
from tests.helpers.building import InCopy

OPTION = "CONFIG_BACKLIGHT_CLASS_DEVICE"


class BacklightClass(InCopy):
    def kernel_with(self, value):
        """Only the configuration differs. The kernel's header then has its stub all the same."""
        usual = kernel.build()
        other = kernel.Kernel(usual.source, self.work / "kernel")
        host.run("cp", "-rs", usual.objects, other.objects)
        for name, old, new in (
            ("include/config/auto.conf", f"{OPTION}=y", f"{OPTION}=m" if value else ""),
            ("include/generated/autoconf.h", f"#define {OPTION} 1",
             f"#define {OPTION}_MODULE 1" if value else ""),
        ):
            (other.objects / name).unlink()
            (other.objects / name).write_text((usual.objects / name).read_text().replace(old, new))
        return other

    def complaints_under(self, built):
        machine = guest.build_on(built, self.tree, ("CONFIG_DRM_PANEL_AUO_KUNIT_TEST=",))
        self.addCleanup(host.run, "rm", "-rf", machine.work)
        return "\n".join(lighting.light(machine, panels.PANELS["a070vw04"],
                                        machine.work / "lit").complaints)

    def test_a_module_under_a_built_in_drm_is_named(self):
        built = self.kernel_with("m")
        done = self.make("modules", f"KDIR={built.objects}", *kernel.ARM)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertRegex(done.stdout, rf"\Awarning: .* needs {OPTION}=y, not =m\n\Z")
        self.assertRegex(self.complaints_under(built),
                         rf"\A.*backlight is ignored; a built-in DRM needs {OPTION}=y, not =m\Z")

    def test_a_kernel_without_the_class_is_named(self):
        self.assertRegex(self.complaints_under(self.kernel_with(None)),
                         rf"\A.*backlight is ignored; the kernel needs {OPTION}\Z")

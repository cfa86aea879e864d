# SPDX-License-Identifier: GPL-2.0
"""Each patch builds in the kernel's tree. Only the panels' directory is compiled."""

import shutil

from common import host
from guest import kernel
from series import fitting, series
from tests.series import patched


class Builds(patched.Patched):
    def configure(self) -> kernel.Kernel:
        """A small configuration, with every option of ours that the tree has by now."""
        built = kernel.Kernel(self.tree.path, self.work / "each-patch")
        options = self.work / "each-patch.config"
        options.write_text("".join((host.TOP / name).read_text() for name in (
            "scripts/guest/configs/vexpress.config", "kunit/.kunitconfig")))
        host.run(*built.make(f"KCONFIG_ALLCONFIG={options}", "allnoconfig"))
        return built

    def assert_compiles(self, built: kernel.Kernel, names: list[str]) -> None:
        """The files have no warning with W=1, and the compiler has read each of them."""
        objects = built.objects / series.PANEL
        self.assertNotRegex(host.run(*built.make("W=1", f"{series.PANEL}/")), "(?i)warning")

        # Kbuild notes there which files went into each object.
        read = {(built.objects / word).resolve() for notes in objects.rglob(".*.cmd")
                for word in notes.read_text().split() if series.PANEL in word and len(word) < 250}
        self.assertEqual([name for name in names if name.endswith((".c", ".h", ".dtso", ".dtsi"))
                          and (self.tree.path / name).resolve() not in read], [])

    def test_each_patch_builds_its_code_without_a_warning(self) -> None:
        # What an earlier run has compiled must not count for this one.
        shutil.rmtree(self.work / "each-patch" / series.PANEL, ignore_errors=True)
        for step, commit in self.commits.items():
            if names := self.files(f"{commit}^", commit):
                with self.subTest(step.__name__):
                    self.check_out(commit)
                    self.assert_compiles(self.configure(), names)

    def test_entry_has_the_figures_of_the_module(self) -> None:
        """The suites show that a delay is long enough. This shows that it is the same."""
        self.check_out(self.commits[series.protections])
        features = host.run(*host.script("kernel-features"), self.tree.path).split()
        for source in (host.TOP / "drivers/panel-auo-m215hw03.c",
                       host.TOP / "scripts/tests/inputs/m215-figures.c"):
            self.tree.write(f"{series.PANEL}/{source.name}", fitting.fit(source, features))
            self.addCleanup((self.tree.path / series.PANEL / source.name).unlink)
        output = host.run(*self.configure().make("W=1", f"{series.PANEL}/m215-figures.o"))
        self.assertIn(f"CC      {series.PANEL}/m215-figures.o", output)

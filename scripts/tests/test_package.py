# SPDX-License-Identifier: GPL-2.0
"""The DKMS package builds, installs, follows kernel upgrades and leaves nothing."""

import fnmatch
import re
import shutil
import unittest
from pathlib import Path

import deb
import overlays
from auo_check import panels
from common import debian, host
from demo import lighting
from guest import guest
from tests.helpers import captures, check_trees, checkout, panel_program, pictures, throwaway

NAME = "auo-panels"
PACKAGE = f"{NAME}-dkms"
VERSION = re.search(r"\((.*?)\)", (host.TOP / "debian/changelog").read_text())[1]
SOURCE = f"usr/src/{NAME}-{VERSION}"
# The commit of each version that users may have
RELEASES = {"1.0": "bfca010", "1.2": "0e07e03"}
# The programs that the manual has a user run, and that neither Debian's base nor DKMS brings
PROGRAMS = {"auo-panel": "auo-panel", "cpp": "cpp", "dtc": "device-tree-compiler",
            "fdtoverlay": "device-tree-compiler", "evtest": "evtest", "mokutil": "mokutil",
            "update-initramfs": "initramfs-tools", "sigrok-cli": "sigrok-cli",
            "PulseView": "pulseview"}

# Gives a kernel's headers a second name, and takes some options from them.
NEW_KERNEL = """
old=$1 new=$2
shift 2
cp -a "/usr/src/linux-headers-$old" "/usr/src/linux-headers-$new"
mkdir "/lib/modules/$new"
depmod "$new"
ln -s "/usr/src/linux-headers-$new" "/lib/modules/$new/build"
cd "/usr/src/linux-headers-$new"
sed -i "s/$old/$new/" .kernelvariables include/config/kernel.release include/generated/utsrelease.h
for option; do
    sed -i "/^$option=/d" .config include/config/auto.conf
done
"""


def make_deb(work):
    """Builds the package from a copy with no history. Returns the copy and the .deb."""
    tree = checkout.copy(work / NAME)
    return tree, tree / host.run("make", "-s", "deb", cwd=tree).splitlines()[-1]


def names(directory):
    return {path.relative_to(directory) for path in directory.rglob("*")}


class Build(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.work = checkout.temporary_directory(cls.addClassCleanup)
        cls.tree, cls.deb = make_deb(cls.work)

    def test_the_changelog_has_the_version_of_dkms_conf(self):
        self.assertEqual(self.deb, self.tree / f"build/deb/{PACKAGE}_{VERSION}_all.deb")
        self.assertEqual(list(self.tree.glob("build/deb/*.deb")), [self.deb])
        self.assertEqual(host.run("dpkg-deb", "--field", self.deb, "Version").strip(), VERSION)
        self.assertEqual(host.run("bash", "-c", ". ./dkms.conf; echo $PACKAGE_VERSION",
                                  cwd=host.TOP), f"{VERSION}\n")

    def test_it_ships_only_what_the_tool_needs(self):
        listing = host.run("dpkg-deb", "--contents", self.deb)
        shared = set(re.findall(rf"(?m) \./usr/share/{NAME}/((?:scripts/)?[^/\s]+)", listing))
        self.assertEqual(shared, {"model", "overlays", "scripts", "scripts/auo-check", "tools"})

    def manual(self):
        root = checkout.temporary_directory(self.addCleanup)
        host.run("dpkg-deb", "--extract", self.deb, root)
        pages = sorted((root / "usr/share/doc" / PACKAGE).rglob("*.rst"))
        self.assertIn("boards.rst", [page.name for page in pages])
        return pages

    def test_it_has_every_file_that_its_pages_refer_to(self):
        for page in self.manual():
            text = page.read_text()
            files = [f"{name}.rst" for name in re.findall(r":doc:`(?:[^`<]*<)?([^`>]+)", text)]
            files += re.findall(r":download:`(?:[^`<]*<)?([^`>]+)", text)
            files += re.findall(r"(?:include|image):: (\S+)", text)
            missing = [name for name in files if not (page.parent / name).exists()]
            self.assertEqual(missing, [], page)

    def test_it_suggests_the_programs_of_its_pages(self):
        text = "".join(page.read_text() for page in self.manual())
        fields = host.run("dpkg-deb", "--field", self.deb, "Recommends", "Suggests")
        for program, package in PROGRAMS.items():
            self.assertIn(program, text)
            self.assertIn(package, re.split(r"[\s,]+", fields))

    def test_auo_panel_runs_on_each_board_without_a_library(self):
        host.need("qemu-user")
        for architecture, emulator in (("armhf", "qemu-arm"), ("arm64", "qemu-aarch64")):
            with self.subTest(architecture):
                root = checkout.temporary_directory(self.addCleanup)
                name = f"{architecture}/auo-panel_{VERSION}_{architecture}.deb"
                host.run("dpkg-deb", "--extract", self.deb.parent / name, root)
                self.assertTrue((root / "usr/share/man/man1/auo-panel.1.gz").is_file())
                host.run(emulator, "-L", root, root / "usr/bin/auo-panel", "show",
                         "--panel=a070vw04", "--save", root / "card.ppm")
                self.assertTrue(pictures.from_pixmap((root / "card.ppm").read_bytes()) ==
                                panel_program.saved("card", "a070vw04"))

    def test_it_writes_only_into_build(self):
        fresh = checkout.temporary_directory(self.addCleanup)
        checkout.copy(fresh / NAME)
        self.assertEqual({path for path in names(self.work) - names(fresh)
                          if not path.is_relative_to(f"{NAME}/build")}, set())

    def test_lintian_accepts_it_and_its_source(self):
        host.need("lintian")
        work = checkout.temporary_directory(self.addCleanup)
        host.run("dpkg-source", "--build", checkout.copy(work / NAME), cwd=work)
        done = host.attempt("lintian", "--no-cfg", "--allow-root", "--fail-on", "error,warning",
                            *self.deb.parent.rglob("*.changes"), *work.glob("*.dsc"))
        self.assertEqual(done.returncode, 0, done.stdout)


class InSystem(unittest.TestCase):
    suite = "bookworm"

    @classmethod
    def setUpClass(cls):
        root = throwaway.root_of(cls.suite, "dkms", "python3",
                                 f"linux-headers-{debian.host_architecture()}")
        cls.fresh = throwaway.System(checkout.temporary_directory(cls.addClassCleanup), root)
        cls.release, = cls.fresh.run("ls", "/lib/modules").split()
        # A kernel's image would have brought these indexes.
        cls.fresh.run("depmod", cls.release)

    def branch(self, parent):
        return throwaway.System(checkout.temporary_directory(self.addCleanup), parent)

    def assert_installed(self, system, release):
        self.assertRegex(system.run("dkms", "status", "-k", release),
                         rf"{NAME}/{VERSION}, {re.escape(release)}, \w+: installed\n")
        for module in checkout.MODULES:
            magic = system.run("modinfo", "-k", release, "-F", "vermagic", module)
            self.assertEqual(magic.split()[0], release)


class Clone(InSystem):
    def test_dkms_installs_from_a_git_url(self):
        origin = checkout.repository(checkout.temporary_directory(self.addCleanup) / NAME)
        system = self.branch(self.fresh)
        checkout.git("clone", origin.as_uri(), system.changes / "clone")
        system.run("env", "--chdir=/clone", "dkms", "install", ".", "-k", self.release)
        system.run("rm", "-r", "/clone")
        self.assert_installed(system, self.release)

        system.run("dkms", "remove", f"{NAME}/{VERSION}", "--all")
        system.run("rm", "-r", f"/{SOURCE}")
        self.assertEqual(system.files() ^ self.fresh.files(), set())


class Upgrade(InSystem):
    """From the releases, which are taken from git's history"""

    def start_with(self, version):
        host.need("git", *deb.TOOLS)
        if host.attempt("git", "cat-file", "-e", RELEASES[version], cwd=host.TOP).returncode:
            raise host.Unavailable(f"this checkout does not have version {version} in its history")
        self.system = self.branch(self.fresh)
        self.old = self.system.changes / "old"
        host.run("git", "archive", "--prefix=old/", "--output", self.system.work / "old.tar",
                 RELEASES[version], cwd=host.TOP)
        host.run("tar", "-xf", self.system.work / "old.tar", "-C", self.system.changes)

    def assert_only_the_new_version(self, old):
        self.assert_installed(self.system, self.release)
        self.assertEqual(len(self.system.run("dkms", "status").splitlines()), 1)
        files = [name for name in self.system.files() if not name.startswith(("/old", "/new"))]
        self.assertEqual([name for name in files if re.search(rf"{NAME}[-/]{old}\b", name)], [])

        modules = [name for name in files if re.match(r"(/usr)?/lib/modules/.*auo", name)]
        self.assertEqual(len(modules), len(checkout.MODULES), modules)
        for module in modules:
            pattern = f"/var/lib/dkms/{NAME}/{VERSION}/*/{Path(module).name}"
            (built,) = fnmatch.filter(files, pattern)
            self.system.run("cmp", module, built)

    def assert_the_package_replaces(self, version):
        self.start_with(version)
        old_deb = host.run("make", "-s", "deb", cwd=self.old).splitlines()[-1]
        _, new_deb = make_deb(checkout.temporary_directory(self.addCleanup))
        shutil.copy(new_deb, self.system.changes / "new.deb")

        self.system.run("dpkg", "--install", f"/old/{old_deb}")
        self.assertRegex(self.system.run("dkms", "status"), rf"{NAME}/{version}, .*: installed")
        self.system.run("dpkg", "--install", "/new.deb")
        self.assert_only_the_new_version(version)

        self.assertEqual(self.system.run("auo-check", "--version"), f"auo-check {VERSION}\n")
        shared = {name for name in self.system.files() if re.match(f"/usr/share/.*{NAME}", name)}
        self.assertEqual(shared - set(self.system.run("dpkg", "--listfiles", PACKAGE).split()),
                         set())

    def test_the_package_replaces_version_1_0(self):
        self.assert_the_package_replaces("1.0")

    def test_the_package_replaces_version_1_2(self):
        self.assert_the_package_replaces("1.2")

    def test_the_manuals_steps_replace_version_1_0_from_a_clone(self):
        self.start_with("1.0")
        checkout.copy(self.system.changes / "new")
        self.system.run("env", "--chdir=/old", "dkms", "install", ".", "-k", self.release)
        self.system.run("dkms", "remove", f"{NAME}/1.0", "--all")
        self.system.run("rm", "-r", f"/usr/src/{NAME}-1.0")
        self.system.run("env", "--chdir=/new", "dkms", "install", ".", "-k", self.release)
        self.assert_only_the_new_version("1.0")


class Installed(InSystem):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        _, package = make_deb(checkout.temporary_directory(cls.addClassCleanup))
        shutil.copy(package, cls.fresh.changes / "package.deb")
        cls.system = throwaway.System(checkout.temporary_directory(cls.addClassCleanup), cls.fresh)
        cls.system.run("dpkg", "--install", "/package.deb")

    def upgrade_kernel(self, system, release, *lacking):
        """Adds a kernel, and runs the hooks that its image's and headers' packages run."""
        system.run("sh", "-ec", NEW_KERNEL, "sh", self.release, release, *lacking)
        output = ""
        for hooks in ("postinst.d", "header_postinst.d"):
            done = system.attempt("run-parts", "--exit-on-error", f"--arg={release}",
                                  f"/etc/kernel/{hooks}")
            self.assertEqual(done.returncode, 0, done.stdout)
            output += done.stdout
        return output

    def test_it_builds_the_modules_for_the_installed_headers(self):
        self.assert_installed(self.system, self.release)

    def test_it_ships_the_overlays(self):
        built = overlays.build(checkout.temporary_directory(self.addCleanup))
        shipped = (self.system.changes / f"usr/share/{NAME}/overlays").iterdir()
        readme = overlays.SOURCES / "README"
        self.assertTrue(built)
        self.assertEqual({path.name: path.read_bytes() for path in shipped},
                         {path.name: path.read_bytes() for path in (*built, readme)})

    def test_auo_check_runs_for_an_ordinary_user(self):
        system = self.branch(self.system)
        captures.save(system.changes / "capture", "Time [ms],power\n0,1\n10.5,0\n900.25,1\n")
        check_trees.tree(system.changes / "board.dtb", "m215hw03", "power-supply = <&vcc>;")
        for option in ("--panel=m215hw03", "--dtb=/board.dtb"):
            done = system.attempt("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups",
                                  "env", "HOME=/tmp", "auo-check", "/capture", option)
            self.assertEqual(done.returncode, 1, done.stdout)
            self.assertIn("Verdict: rules broken: t6 ", done.stdout)
        self.assertIn("\nVerdict: ", system.attempt("auo-check", "--dtb=/board.dtb").stdout)
        self.assertEqual(system.run("auo-check", "--version"), f"auo-check {VERSION}\n")

    def test_a_new_kernel_gets_the_modules(self):
        system = self.branch(self.system)
        self.upgrade_kernel(system, "6.1.0-998-lacking", "CONFIG_SPI")
        self.upgrade_kernel(system, "6.1.0-999-new")
        self.assert_installed(system, "6.1.0-999-new")

    def test_a_new_kernel_that_lacks_an_option_is_told_which_and_upgrades(self):
        for option in checkout.needed_options():
            with self.subTest(option):
                system = self.branch(self.system)
                output = self.upgrade_kernel(system, "6.1.0-999-lacking", option)
                self.assertEqual(set(checkout.options_named(output)), {option}, output)
                self.assertNotIn("lacking", system.run("dkms", "status"))

    def test_it_installs_where_the_only_kernel_lacks_an_option(self):
        system = self.branch(self.fresh)
        system.run("sed", "-i", "/^CONFIG_SPI=/d", f"/lib/modules/{self.release}/build/.config")
        output = system.run("dpkg", "--install", "/package.deb")
        self.assertEqual(set(checkout.options_named(output)), {"CONFIG_SPI"}, output)
        output = self.upgrade_kernel(system, "6.1.0-999-lacking")
        self.assertEqual(set(checkout.options_named(output)), {"CONFIG_SPI"}, output)
        self.assertEqual(system.run("dkms", "status"), f"{NAME}/{VERSION}: added\n")

    def test_purging_leaves_nothing(self):
        system = self.branch(self.system)
        system.run("dpkg", "--purge", PACKAGE)
        self.assertEqual(system.files() ^ self.fresh.files(), {"/var/log/dpkg.log"})
        self.assertNotIn("auo", system.run("cat", f"/lib/modules/{self.release}/modules.dep"))

    def test_the_installed_source_lights_a_panel_of_each_driver(self):
        machine = guest.build(drivers=self.system.changes / SOURCE)
        # The build directory is named after the source's, which is gone by the next run.
        self.addCleanup(shutil.rmtree, machine.work)
        for panel in {panel.module: panel for panel in panels.PANELS.values()}.values():
            with self.subTest(panel.name):
                result = lighting.light(machine, panel, machine.work / "demo")
                self.assertTrue(result.passed, lighting.report(result))

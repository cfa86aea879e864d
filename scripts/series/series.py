# SPDX-License-Identifier: GPL-2.0
"""The patches of the series: one function each, which changes a kernel's files."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from common import host
from series import fitting
from series.scratch import Repository

DRIVERS = host.TOP / "drivers"
PANEL = "drivers/gpu/drm/panel"
TESTS = f"{PANEL}/tests/auo"
BINDINGS = "Documentation/devicetree/bindings/display/panel"
MANUAL = "Documentation/gpu/panel-auo"
ABI = "Documentation/ABI/testing"
PANEL_COMMON = f"{BINDINGS}/panel-common.yaml"
DUAL_PORTS = f"{BINDINGS}/panel-simple-lvds-dual-ports.yaml"
# The files of the kernel that the series changes
CHANGED = (f"{PANEL}/Kconfig", f"{PANEL}/Makefile", f"{PANEL}/panel-simple.c", PANEL_COMMON,
           DUAL_PORTS, "Documentation/gpu/drivers.rst", "MAINTAINERS")

COMMON, FAMILY, A050 = "DRM_PANEL_AUO_COMMON", "DRM_PANEL_AUO_A070VW04", "DRM_PANEL_AUO_A050FW02"
MAILING_LIST = "dri-devel@lists.freedesktop.org"
SECTION = "DRM DRIVER FOR AUO A050FW02 AND A070VW04 PANELS"

M215_COMPATIBLE = """\
        # AU Optronics Corporation 21.5" FHD (1920x1080) TFT LCD panel
      - auo,m215hw03
"""
M215_MAPPING = """\
  - if:
      properties:
        compatible:
          contains:
            const: auo,m215hw03
    then:
      properties:
        data-mapping:
          enum: [jeida-18, jeida-24, vesa-24]
          default: vesa-24
"""


@dataclass(frozen=True)
class Tree(Repository):
    # What scripts/kernel-features prints for the kernel
    features: list[str]
    # The directory that has the drivers in the form of the RFC
    rfc_drivers: Path


def text(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def _add_binding(tree: Tree, name: str) -> None:
    tree.write(f"{BINDINGS}/{name}", (host.TOP / "dt-bindings" / name).read_text(encoding="utf-8"))
    tree.replace(f"{BINDINGS}/{name}", f"  - {MAILING_LIST}\n", f"  - {tree.sender}\n")


def _copy(tree: Tree, into: str, base: Path, patterns: list[str]) -> None:
    """Copies files of ours, fitted to the kernel."""
    for pattern in patterns:
        for source in base.glob(pattern):
            tree.write(f"{into}/{source.relative_to(base)}", fitting.fit(source, tree.features))


def _add_module(tree: Tree, symbol: str) -> None:
    module = fitting.module(symbol, tree.rfc_drivers)
    tree.insert(f"{PANEL}/Kconfig", r"^config (\w+)", symbol, fitting.kconfig_entry(symbol))
    tree.insert(f"{PANEL}/Makefile", r"^obj-\$\(CONFIG_(\w+)", symbol, module.rules)
    _copy(tree, PANEL, tree.rfc_drivers, module.sources)


def _maintain(tree: Tree, *names: str) -> None:
    """Adds files to our section of MAINTAINERS, in the order that checkpatch wants."""
    section = SECTION + tree.read("MAINTAINERS").partition(SECTION)[2].partition("\n\n")[0]
    head, *files = section.split("\nF:\t")
    tree.replace("MAINTAINERS", section, "\nF:\t".join([head, *sorted([*files, *names])]))


def common_binding(tree: Tree) -> None:
    if "bus-width:" in tree.read(PANEL_COMMON):
        raise host.Failure(f"the kernel's {PANEL_COMMON} already has bus-width")
    tree.git("apply", host.TOP / "dt-bindings/panel-common.patch")


def family_binding(tree: Tree) -> None:
    _add_binding(tree, "auo,a070vw04.yaml")


def a050_binding(tree: Tree) -> None:
    _add_binding(tree, "auo,a050fw02.yaml")


def m215_binding(tree: Tree) -> None:
    tree.insert(DUAL_PORTS, r"^ +#.*\n +- (\w+,\S+)$", "auo,m215hw03", M215_COMPATIBLE)
    # The top-level allOf ends where the properties begin.
    tree.replace(DUAL_PORTS, "\n\nproperties:\n", f"\n{M215_MAPPING}\nproperties:\n")


def family_driver(tree: Tree) -> None:
    _copy(tree, PANEL, tree.rfc_drivers, ["panel-auo-*.h"])
    _add_module(tree, COMMON)
    _add_module(tree, FAMILY)


def a050_driver(tree: Tree) -> None:
    _add_module(tree, A050)


def m215_entry(tree: Tree) -> None:
    name = f"{PANEL}/panel-simple.c"
    tree.insert(name, r"^static const struct (?:display_timing|drm_display_mode) (auo_\w+)",
                "auo_m215hw03_timings", text("m215_entry.c") + "\n")
    tree.insert(name, r'^\t\t\.compatible = "(auo,\w+)"', "auo,m215hw03",
                '\t\t.compatible = "auo,m215hw03",\n\t\t.data = &auo_m215hw03,\n\t}, {\n')


def maintainers(tree: Tree) -> None:
    tree.insert("MAINTAINERS", r"^(DRM DRIVER FOR .*)", SECTION,
                f"{SECTION}\nM:\t{tree.sender}\nL:\t{MAILING_LIST}\nS:\tMaintained\n\n")
    # No pattern tells our files from the A030JTN01's, so each is named.
    _maintain(tree, *(name for name in tree.git("ls-files").split() if name not in CHANGED))


def protections(tree: Tree) -> None:
    _copy(tree, PANEL, DRIVERS, ["panel-auo-*.h"])
    for symbol in (COMMON, FAMILY, A050):
        short, full = fitting.module(symbol, tree.rfc_drivers), fitting.module(symbol, DRIVERS)
        tree.replace(f"{PANEL}/Makefile", short.rules, full.rules)
        _copy(tree, PANEL, DRIVERS, full.sources)
    _copy(tree, ABI, host.TOP / ABI, ["*"])
    _maintain(tree, *tree.git("ls-files", "--others").split())


def tests(tree: Tree) -> None:
    _copy(tree, TESTS, host.TOP, ["model/*.[ch]", "kunit/board/*", "kunit/helpers/*.[ch]",
                                  "kunit/*-suites/*.[ch]"])
    _copy(tree, TESTS, host.TOP / "kunit", ["Kconfig", ".kunitconfig"])
    tree.write(f"{TESTS}/kunit/Makefile", (host.TOP / "kunit/Kbuild").read_text(encoding="utf-8"))
    tree.replace(f"{PANEL}/Kconfig", "\nendmenu", f'\n\nsource "{TESTS}/Kconfig"\n\nendmenu')
    rule = "obj-$(CONFIG_DRM_PANEL_AUO_SIM) += tests/auo/kunit/\n"
    tree.write(f"{PANEL}/Makefile", tree.read(f"{PANEL}/Makefile") + f"\n{rule}")
    _maintain(tree, f"{TESTS}/")


def manual(tree: Tree) -> None:
    _copy(tree, MANUAL, host.TOP / "Documentation/panels", ["*.rst"])
    tree.replace("Documentation/gpu/drivers.rst", "   pl111\n", "   panel-auo/index\n   pl111\n")
    _maintain(tree, f"{MANUAL}/")


# Each patch's commit message is in messages/, under its function's name.
Step = Callable[[Tree], None]
RFC: tuple[Step, ...] = (common_binding, family_binding, a050_binding, m215_binding,
                         family_driver, a050_driver, m215_entry, maintainers)
REST: tuple[Step, ...] = (protections, tests, manual)

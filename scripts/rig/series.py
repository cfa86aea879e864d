# SPDX-License-Identifier: GPL-2.0
"""Puts the one source where a kernel tree wants it, a patch at a time."""

import re
from collections.abc import Callable
from pathlib import Path

from . import host

PANEL = "drivers/gpu/drm/panel"
TESTS = f"{PANEL}/tests/auo"
BINDINGS = "Documentation/devicetree/bindings/display/panel"
MANUAL = "Documentation/gpu/panel-auo"
ABI = "Documentation/ABI/testing"
DUAL_PORTS = f"{BINDINGS}/panel-simple-lvds-dual-ports.yaml"
# The files of the kernel that the series changes
CHANGED = (f"{PANEL}/Kconfig", f"{PANEL}/Makefile", f"{PANEL}/panel-simple.c", DUAL_PORTS,
           "Documentation/gpu/drivers.rst")

ALLOCATION = re.compile(r"\tpanel = devm_drm_panel_alloc\(.*?return panel;\n", re.DOTALL)
OLD_ALLOCATION = """\
\tpanel = devm_kzalloc(&spi->dev, sizeof(*panel), GFP_KERNEL);
\tif (!panel)
\t\treturn ERR_PTR(-ENOMEM);

\tdrm_panel_init(&panel->common.base, &spi->dev, &auo_panel_funcs, DRM_MODE_CONNECTOR_DPI);
"""


def ours(name: str) -> str:
    return (host.TOP / name).read_text(encoding="utf-8")


def for_kernel(source: Path, features: list[str]) -> str:
    """A C file as it must read for one kernel, without the compat layer or its macros."""
    text = source.read_text(encoding="utf-8")
    macros = set(re.findall(r"#ifn?def ((?:LACKS|HAS)_\w+|AUO_M215HW03_DRIVER)", text))
    if macros:
        text = host.run("unifdef", "-x2", "-B", *(f"-{'D' if macro in features else 'U'}{macro}"
                                                  for macro in macros), source)
    if "LACKS_DRM_OF_GET_PANEL_ORIENTATION" in features:
        text = text.replace("drm_of_get_panel_orientation", "of_drm_get_panel_orientation")
        text = text.replace("#include <drm/drm_of.h>\n", "")
    if "LACKS_DRM_PANEL_ALLOC" in features:
        text = ALLOCATION.sub(OLD_ALLOCATION, text)
    return text


class Tree:
    """A directory that has the files of a kernel which the series changes."""

    def __init__(self, path: Path, features: list[str]) -> None:
        self.path = path
        self.features = features

    def write(self, name: str, text: str) -> None:
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).write_text(text, encoding="utf-8")

    def copy(self, into: str, base: str, *patterns: str) -> None:
        for pattern in patterns:
            for source in (host.TOP / base).glob(pattern):
                self.write(f"{into}/{source.relative_to(host.TOP / base)}",
                           for_kernel(source, self.features))

    def append(self, name: str, text: str) -> None:
        self.write(name, (self.path / name).read_text(encoding="utf-8") + text)

    def insert(self, name: str, entry: str, key: str, text: str) -> None:
        """Inserts text before the first entry, a pattern with one group, that sorts after key."""
        old = (self.path / name).read_text(encoding="utf-8")
        matches = list(re.finditer(entry, old, re.MULTILINE))
        if any(match[1] == key for match in matches):
            raise host.Failure(f"the kernel's {name} already has {key}")
        later = [match.start() for match in matches if match[1] > key]
        if not later:
            raise host.Failure(f"cannot tell where {key} belongs in the kernel's {name}")
        self.write(name, old[:later[0]] + text + old[later[0]:])

    def add_symbol(self, symbol: str) -> None:
        """Carries a Kconfig entry and its Makefile lines over."""
        (entry,) = re.findall(rf"(?ms)^config {symbol}\n.*?(?=^config )", ours("Kconfig"))
        (rule,) = re.findall(rf"(?ms)^obj-\$\(CONFIG_{symbol}\).*?(?=^obj-)",
                             ours("drivers/Kbuild"))
        self.insert(f"{PANEL}/Kconfig", r"^config (\w+)", symbol, entry)
        self.insert(f"{PANEL}/Makefile", r"^obj-\$\(CONFIG_(\w+)", symbol, rule)


def family_binding(tree: Tree) -> None:
    tree.copy(BINDINGS, "dt-bindings", "auo,a070vw04.yaml")


def a050_binding(tree: Tree) -> None:
    tree.copy(BINDINGS, "dt-bindings", "auo,a050fw02.yaml")


def m215_binding(tree: Tree) -> None:
    tree.insert(DUAL_PORTS, r"^ +#.*\n +- (\w+,\S+)$", "auo,m215hw03",
                '        # AU Optronics Corporation 21.5" FHD (1920x1080) TFT LCD panel\n'
                "      - auo,m215hw03\n")


def common_code(tree: Tree) -> None:
    objects = re.findall(r"panel-auo-[\w-]+(?=\.o)", ours("drivers/Kbuild").split("-y :=")[1]
                         .split("obj-")[0])
    tree.copy(PANEL, "drivers", "panel-auo-*.h", *(f"{name}.c" for name in objects))
    tree.copy(ABI, ABI, "debugfs-*")
    tree.add_symbol("DRM_PANEL_AUO_COMMON")


def family_driver(tree: Tree) -> None:
    tree.copy(PANEL, "drivers", "panel-auo-a070vw04.c")
    tree.add_symbol("DRM_PANEL_AUO_A070VW04")


def a050_driver(tree: Tree) -> None:
    tree.copy(PANEL, "drivers", "panel-auo-a050fw02.c")
    tree.copy(ABI, ABI, "sysfs-*")
    tree.add_symbol("DRM_PANEL_AUO_A050FW02")


def m215_entry(tree: Tree) -> None:
    """The figures come from the out-of-tree driver."""
    driver = ours("drivers/panel-auo-m215hw03.c")
    (timing,) = re.findall(r"(?s)\.timing = \{\n(.*?\n)\t\},", driver)
    figures = dict(re.findall(r"(?m)^\t\.(\w+) = (?:\{ \.ms = )?(\w+)", driver))
    entry = ours("scripts/series/m215_entry.c.in").format(timing=timing.replace("\t\t", "\t"),
                                                          **figures)
    name = f"{PANEL}/panel-simple.c"
    tree.insert(name, r"^static const struct (?:display_timing|drm_display_mode) (auo_\w+)",
                "auo_m215hw03_timings", f"{entry}\n")
    tree.insert(name, r'^\t\t\.compatible = "(auo,\w+)"', "auo,m215hw03",
                '\t\t.compatible = "auo,m215hw03",\n\t\t.data = &auo_m215hw03,\n\t}, {\n')


def model(tree: Tree) -> None:
    tree.copy(TESTS, "kunit", "model/*.[ch]")


def suites(tree: Tree) -> None:
    tree.copy(TESTS, "kunit", "*.c", "rig/*.[ch]", "boards/*.dts[io]", "Kconfig", ".kunitconfig")
    tree.write(f"{TESTS}/Makefile", ours("kunit/Kbuild"))
    tree.insert(f"{PANEL}/Kconfig", r"^(endmenu)", "", f'\nsource "{TESTS}/Kconfig"\n\n')
    tree.append(f"{PANEL}/Makefile", "\nobj-$(CONFIG_DRM_PANEL_AUO_SIM) += tests/auo/\n")


def manual(tree: Tree) -> None:
    tree.copy(MANUAL, "Documentation/panels", "*.rst")
    tree.insert("Documentation/gpu/drivers.rst", r"^   (pl111)$", "", "   panel-auo/index\n")


# Each step's commit message is in scripts/series, under the step's name.
STEPS: tuple[Callable[[Tree], None], ...] = (
    family_binding, a050_binding, m215_binding, common_code, family_driver, a050_driver,
    m215_entry, model, suites, manual)

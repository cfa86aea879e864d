# SPDX-License-Identifier: GPL-2.0
"""Gives our sources as they must read inside one kernel's tree."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from common import host

# These macros exist only out of tree.
CONDITION = re.compile(r"\b(?:LACKS_\w+|HAS_\w+|AUO_M215HW03_DRIVER)\b")
# For each thing that a kernel may lack, the identifier that it has instead. Both are equally
# long, so that arguments stay aligned.
OLD_NAMES = {"LACKS_DRM_OF_GET_PANEL_ORIENTATION":
             ("drm_of_get_panel_orientation", "of_drm_get_panel_orientation"),
             "LACKS_DRM_PANEL_ALLOC": ("devm_drm_panel_alloc", "devm_auo_panel_alloc")}
COMMON_HEADER = '#include "panel-auo-common.h"\n'


def _with_own_allocator(text: str) -> str:
    """A file that allocates a panel, with compat.h's function for that after its includes."""
    compat = (host.TOP / "drivers/compat.h").read_text(encoding="utf-8")
    allocator = compat.partition("#ifdef LACKS_DRM_PANEL_ALLOC\n")[2].partition("#endif")[0]
    allocator = allocator.replace("auo_compat_panel_alloc", "__devm_auo_panel_alloc")
    return text.replace(COMMON_HEADER, f"{COMMON_HEADER}\n{allocator}")


def _without_bridge_references(text: str) -> str:
    text = re.sub(r"\n+\tdrm_bridge_put\(bridge\);", "", text)
    return text.replace("of_drm_find_and_get_bridge", "of_drm_find_bridge")


def fit(source: Path, defined: Collection[str]) -> str:
    """A file without our conditionals, resolved for the macros that are defined."""
    text = source.read_text(encoding="utf-8")
    macros = set(CONDITION.findall(text))
    if macros and source.suffix in (".c", ".h"):
        text = host.run("unifdef", "-x2", "-B", *(f"-{'D' if macro in defined else 'U'}{macro}"
                                                  for macro in macros), source)
    if "LACKS_DRM_PANEL_ALLOC" in defined and "devm_drm_panel_alloc" in text:
        text = _with_own_allocator(text)
    if "LACKS_OF_DRM_FIND_AND_GET_BRIDGE" in defined:
        text = _without_bridge_references(text)
    for macro, (new, old) in OLD_NAMES.items():
        if macro in defined:
            text = re.sub(rf"\b{new}\b", old, text)
    return text


@dataclass(frozen=True)
class Module:
    # Its lines of a Makefile
    rules: str
    # Its C files
    sources: list[str]


def module(symbol: str, drivers: Path) -> Module:
    """What the Kbuild file of a directory builds for a Kconfig symbol."""
    kbuild = (drivers / "Kbuild").read_text(encoding="utf-8")
    lines = re.findall(r"(?m)^(?:.*\\\n)*.*\n", kbuild)

    (rule,) = (line for line in lines if line.startswith(f"obj-$(CONFIG_{symbol})"))
    name = rule.split()[-1].removesuffix(".o")
    parts = "".join(line for line in lines if line.startswith(f"{name}-y"))
    objects = re.findall(r"(\S+)\.o\b", parts) or [name]
    return Module(rule + parts, [f"{stem}.c" for stem in objects])


def kconfig_entry(symbol: str) -> str:
    """A symbol's entry in our Kconfig, with a blank line after it."""
    entries = re.split(r"(?m)^(?=config )", (host.TOP / "Kconfig").read_text(encoding="utf-8"))
    (entry,) = (entry for entry in entries if entry.startswith(f"config {symbol}\n"))
    return entry.rstrip() + "\n\n"

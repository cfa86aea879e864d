# SPDX-License-Identifier: GPL-2.0
"""Builds the model and the C files of this folder into a library, once, in the user's cache."""

import ctypes
import functools
import os
import re
import shutil
from pathlib import Path

from auo_check import system
from auo_check.system import Failure

NATIVE = Path(__file__).parent
TOOLS = Path(__file__).resolve().parents[2]
MODEL = TOOLS.parent / "model"
# Python has already loaded the C library, so the few functions that we call are there.
FLAGS = ("-O3", "-shared", "-fPIC", "-fno-semantic-interposition", "-ffreestanding", "-nostdlib")


def _sources(suffix: str) -> list[Path]:
    return sorted([*MODEL.glob(f"*{suffix}"), *NATIVE.glob(f"*{suffix}"),
                   *TOOLS.glob(f"*{suffix}")])


def _find_compiler() -> str:
    """CC is not used: in an embedded engineer's shell, it is often a cross-compiler."""
    # A kernel's headers bring only a compiler with a version in its name.
    versioned = [path.name for directory in os.get_exec_path()
                 for path in Path(directory).glob("gcc-[0-9]*")]
    for name in ("cc", "gcc", "clang", *versioned):
        if shutil.which(name):
            return name
    raise Failure("the first run builds the model, and needs a C compiler: install gcc")


def build(into: Path, *flags: str) -> Path:
    compiler = _find_compiler()
    (into / "linux").mkdir()
    for source in (*_sources(".c"), *_sources(".h")):
        for header in re.findall(r"#include <(linux/.*)>", source.read_text(encoding="utf-8")):
            (into / header).touch()
    system.run(compiler, *FLAGS, *flags, f"-I{into}", f"-I{MODEL}", "-include", TOOLS / "kernel.h",
               "-o", into / "model.so", *_sources(".c"), "-lgcc")
    return into / "model.so"


def cache_name() -> str:
    key = system.digest(os.uname().machine, FLAGS,
                        [source.read_bytes() for source in (*_sources(".c"), *_sources(".h"))])
    return f"model-{key}"


@functools.cache
def load() -> ctypes.CDLL:
    def fill(into: Path) -> None:
        build(into)

    try:
        return ctypes.CDLL(str(system.cached(cache_name(), fill) / "model.so"))
    except OSError as error:
        raise Failure(f"cannot keep the model in {system.CACHE} ({error}): set XDG_CACHE_HOME "
                      "to a directory that you can write to and run programs from") from error

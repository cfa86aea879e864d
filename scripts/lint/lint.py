# SPDX-License-Identifier: GPL-2.0
"""make lint: runs every linter, and fails on any warning."""

import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from auo_check.native import library
from common import host
from guest import guest, kernel, programs
from lint import dtschema

TOOLS = ("gcc", "sparse", "shellcheck", "flake8", "mypy")
SHELL = (".ci/run", "dkms.conf", "kunit/guest/init", "scripts/check-compiler",
         "scripts/check-config", "scripts/kernel-features", "scripts/modules", "scripts/need")
# The kernel leaves out the same two warnings.
WARNINGS = ("-Wall", "-Wextra", "-Werror", "-Wno-sign-compare", "-Wno-unused-parameter")


def _files(*patterns: str) -> list[Path]:
    return sorted(path for pattern in patterns for path in host.TOP.glob(pattern))


def _checkpatch() -> None:
    """tools/kernel.h is left out, because it defines the macros that checkpatch asks for."""
    sources = _files("drivers/*.[ch]", "model/*.[ch]", "kunit/**/*.[ch]", "kunit/**/*.dts*",
                     "overlays/*.dts*", "Kconfig", "kunit/Kconfig", "dt-bindings/*.yaml",
                     "tools/*/**/*.[ch]")
    tree = kernel.source()
    # checkpatch reads its settings where it runs, and may leave a cache file there.
    work = host.fresh_directory(host.BUILD / "checkpatch")
    shutil.copy(host.TOP / ".checkpatch.conf", work)
    host.run(tree / "scripts/checkpatch.pl", f"--root={tree}", "--terse", "--no-summary",
             "--file", *sources, cwd=work, env=kernel.CHECKPATCH_ENV)


def _sparse() -> None:
    stage = guest.stage_sources(host.fresh_directory(host.for_kbuild(host.BUILD / "lint")))
    output = host.run(*kernel.build().make(f"M={stage}", "AUO_TESTS=1", "W=1", "C=1",
                                           "-s", "modules"))
    if output:
        raise host.Failure(output.replace(f"{stage}/", ""))


def _host_compiler() -> None:
    library.build(host.fresh_directory(host.BUILD / "lint-model"), *WARNINGS)


def _auo_panel() -> None:
    """The sizes of its types differ between the host and 32-bit ARM, and so do the warnings."""
    warnings = " ".join(("-O2", *WARNINGS, "-Wformat=2", "-Wmissing-prototypes", "-Wshadow"))
    for compiler in (programs.HOST, programs.ARM["armhf"]):
        programs.auo_panel(compiler, warnings)
    # Those builds may have come from the cache, on a host that lacks the headers.
    programs.need(programs.HOST)
    output = host.run("make", "-s", "-C", programs.SOURCE, "sparse")
    if output:
        raise host.Failure(output)


def _shellcheck() -> None:
    host.run("shellcheck", *SHELL, cwd=host.TOP)


def _flake8() -> None:
    host.run("/usr/bin/flake8", cwd=host.TOP)


def _mypy() -> None:
    host.run("/usr/bin/mypy", cwd=host.TOP)


def _dt_binding_check() -> None:
    dtschema.lint()


def _check(linter: Callable[[], None]) -> bool:
    name = linter.__name__.lstrip("_")
    try:
        linter()
    except host.Failure as failure:
        host.say(f"{name}: FAILED\n{failure}")
        return False
    host.say(f"{name}: clean")
    return True


def main() -> bool:
    host.need(*TOOLS, *kernel.CHECKPATCH_TOOLS)
    with ThreadPoolExecutor(host.CORES) as pool:
        return all(list(pool.map(_check, (_sparse, _dt_binding_check, _checkpatch, _mypy, _flake8,
                                          _shellcheck, _host_compiler, _auo_panel))))

# SPDX-License-Identifier: GPL-2.0
"""make lint: runs every linter, and fails on any warning."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from auo_check.native import library
from common import host
from guest import guest, kernel
from lint import dtschema

TOOLS = ("gcc", "sparse", "shellcheck", "flake8", "mypy")
SHELL = (".ci/run", "dkms.conf", "kunit/guest/init", "scripts/check-config",
         "scripts/kernel-features", "scripts/modules", "scripts/need")


def _files(*patterns: str) -> list[Path]:
    return sorted(path for pattern in patterns for path in host.TOP.glob(pattern))


def _checkpatch() -> None:
    sources = _files("drivers/*.[ch]", "model/*.[ch]", "kunit/**/*.[ch]", "kunit/**/*.dts*",
                     "overlays/*.dts*", "Kconfig", "kunit/Kconfig", "dt-bindings/*.yaml",
                     "tools/auo_check/native/*.c")
    tree = kernel.source()
    # Our bindings are not in this tree; the test of the series checks the compatibles.
    # checkpatch may leave a cache file where it runs.
    host.run(tree / "scripts/checkpatch.pl", f"--root={tree}", "--strict", "--terse",
             "--no-summary", "--ignore=UNDOCUMENTED_DT_STRING", "--file", *sources,
             cwd=host.fresh_directory(host.BUILD / "checkpatch"), env=kernel.CHECKPATCH_ENV)


def _sparse() -> None:
    stage = guest.stage_sources(host.fresh_directory(host.for_kbuild(host.BUILD / "lint")))
    output = host.run(*kernel.build().make(f"M={stage}", "AUO_TESTS=1", "W=1", "C=1",
                                           "-s", "modules"))
    if output:
        raise host.Failure(output.replace(f"{stage}/", ""))


def _host_compiler() -> None:
    """auo-check builds the model for the host. The kernel leaves out the same two warnings."""
    library.build(host.fresh_directory(host.BUILD / "lint-model"), "-Wall", "-Wextra", "-Werror",
                  "-Wno-sign-compare", "-Wno-unused-parameter")


def _shellcheck() -> None:
    host.run("shellcheck", *SHELL, cwd=host.TOP)


def _flake8() -> None:
    host.run("/usr/bin/flake8", "--max-line-length=100", "scripts", "scripts/auo-check",
             "tools", "Documentation", cwd=host.TOP)


def _mypy() -> None:
    sources = [source for source in _files("scripts/**/*.py", "scripts/auo-check", "tools/**/*.py")
               if not source.is_relative_to(host.TOP / "scripts/tests")]
    host.run("/usr/bin/mypy", "--strict", f"--cache-dir={host.BUILD}/mypy", *sources, cwd=host.TOP)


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
                                          _shellcheck, _host_compiler))))

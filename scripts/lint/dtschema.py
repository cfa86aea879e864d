# SPDX-License-Identifier: GPL-2.0
"""Finds a recent dt-schema, and checks bindings and device trees with it."""

import functools
import hashlib
import os
import re
import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path

from common import debian, host
from guest import kernel

# What Linux 7.3 asks for. Debian 12's is older.
OLDEST = (2024, 4)
SUITE = "trixie"

OURS = host.TOP / "dt-bindings"
BINDINGS = Path("Documentation/devicetree/bindings")
PANELS = BINDINGS / "display/panel"

# Each gives a property a second type, in 6.12 and in 7.3, and dt-schema 2025.08
# crashes while it warns of that. Neither has to do with displays.
UNREADABLE = {"fsl,sec-v4.0.yaml", "ti,irq-crossbar.yaml"}

# The programs need a newer Python and C library than the host's, so they run
# through their own root's loader. -I keeps the host's Python modules out.
WRAPPER = """#!/bin/sh
root=$(dirname "$0")/../root
exec "$root/{loader}" --library-path "$root/{loader.parent}" \\
\t"$root/usr/bin/python3" -I "$root/usr/bin/{name}" "$@"
"""


def panel_common(tree: Path) -> Path:
    """A kernel's panel-common.yaml with the series' change, which our schemas need."""
    if kernel.series_of(tree) < (6, 12):
        raise host.Unavailable(f"our schemas refer to those of Linux 6.12; {tree} is older")

    original, change = tree / PANELS / "panel-common.yaml", OURS / "panel-common.patch"
    if "bus-width:" in original.read_text(encoding="utf-8"):
        return original

    def fill(into: Path) -> None:
        host.run("patch", "--output", into / original.name, original, change)

    host.need("patch")
    key = host.digest(original.read_bytes(), change.read_bytes())
    return host.cached(f"panel-common-{key}", fill) / original.name


def ours() -> list[Path]:
    """The schemas that the default kernel needs in order to check our panels."""
    return [*sorted(OURS.glob("*.yaml")), panel_common(kernel.source())]


def panel_schemas() -> list[Path]:
    """Ours and all that they refer to: the kernel's whole set is slow to process."""
    bindings = kernel.source() / BINDINGS
    # The SPI mode flags have their types from the controller's schema.
    files = [*ours(), bindings / "spi/spi-controller.yaml"]
    for file in files:
        home = file.parent if file.is_relative_to(bindings) else bindings / "display/panel"
        for name in re.findall(r"\$ref: [\"']?([^\s#]+\.yaml)", file.read_text()):
            path = Path(os.path.normpath(home / name.replace("/schemas/", f"{bindings}/")))
            # The rest come with dt-schema.
            if path.exists() and path.name not in (known.name for known in files):
                files.append(path)
    return files


def _version(env: dict[str, str]) -> tuple[int, ...]:
    """The version of the dt-schema on a PATH: empty if there is none that runs."""
    if not shutil.which("dt-validate", path=env["PATH"]):
        return ()
    output = host.attempt("dt-validate", "--version", env=env).stdout
    found = re.search(r"^(\d{4})\.(\d+)", output, re.MULTILINE)
    return tuple(map(int, found.groups())) if found else ()


def _fetch(into: Path) -> None:
    """Unpacks a later Debian's dt-schema with all that it needs. Nothing is installed."""
    host.need("mmdebstrap")
    backports, root = f"{SUITE}-backports", into / "root"
    host.say(f"Fetching dt-schema from Debian's {backports}")
    done = host.attempt("mmdebstrap", f"--mode={debian.mmdebstrap_mode()}",
                        "--variant=extract", f"--include=dt-schema/{backports},python3",
                        SUITE, root, debian.source_line(SUITE), debian.source_line(backports))
    if done.returncode:
        if re.search("does not have a Release file|for 'dt-schema' was not found", done.stdout):
            raise host.Unavailable(f"Debian's {backports} no longer serves dt-schema: "
                                   f"put version {OLDEST[0]}.{OLDEST[1]} or later on the PATH")
        raise host.Failure(f"cannot fetch dt-schema:\n{done.stdout}")

    loader = next(root.glob("usr/lib/*/ld-*.so.*")).relative_to(root)
    wrappers = host.fresh_directory(into / "bin")
    for program in root.glob("usr/bin/dt-*"):
        (wrappers / program.name).write_text(WRAPPER.format(loader=loader, name=program.name))
        (wrappers / program.name).chmod(0o755)


@functools.cache
def _environment() -> dict[str, str]:
    """The env= under which dt-schema's programs are found: the user's own, if recent."""
    path = host.environment()["PATH"]
    if _version({"PATH": path}) < OLDEST:
        path = f"{host.cached(f'dt-schema-{SUITE}', _fetch)}/bin:{path}"
    return {"PATH": path}


def schemas(tree: Path, extra: Sequence[Path] = ()) -> list[Path]:
    """All of a kernel's schemas, and some more, which replace any of the same name."""
    left_out = UNREADABLE | {path.name for path in extra}
    return [*(path for path in sorted((tree / BINDINGS).rglob("*.yaml"))
              if path.name not in left_out), *extra]


def processed(files: Sequence[Path]) -> Path:
    """Some schemas as the one file that dt-validate reads. Its log lies beside it."""
    def fill(into: Path) -> None:
        if len(files) > 1000:
            host.say(f"Processing {len(files)} schemas (again only when one changes)")
        (into / "files").write_text("".join(f"{path}\n" for path in files))
        log = host.run("dt-mk-schema", "--json", "--outfile", into / "schema.json",
                       f"@{into}/files", env=_environment())
        (into / "schema.log").write_text(log)

    contents = sorted(hashlib.sha256(path.read_bytes()).digest() for path in files)
    key = host.digest(_version(_environment()), contents)
    return host.cached(f"schema-{key}", fill) / "schema.json"


def validate(schema: Path, blobs: Sequence[Path]) -> dict[Path, list[str]]:
    """What dt-validate finds in each device tree, an unknown compatible included."""
    output = host.run("dt-validate", "--show-unmatched", "--schema", schema, *blobs,
                      env=_environment())
    findings: dict[Path, list[str]] = {blob: [] for blob in blobs}
    # A finding starts with its file's name, and goes on in indented lines.
    for finding in filter(None, re.split(r"\n(?=\S)", output.strip())):
        name, _, text = finding.partition(": ")
        if Path(name) not in findings:
            raise host.Failure(f"dt-validate: {finding}")
        findings[Path(name)].append(text)
    return findings


def _link_tree(tree: Path, into: Path, extra: Sequence[Path]) -> None:
    """A kernel tree of symbolic links, with some more schemas among its panels'."""
    host.fresh_directory(into)
    (into / PANELS).mkdir(parents=True)
    # make would follow a link to the Makefile back into the real tree.
    shutil.copy2(tree / "Makefile", into)
    for path in extra:
        shutil.copy(path, into / PANELS)
    for directory in (PANELS, *PANELS.parents):
        for entry in (tree / directory).iterdir():
            link = into / directory / entry.name
            if not link.exists() and entry.name != ".config":
                link.symlink_to(entry)


def check_bindings(tree: Path, names: Sequence[str], extra: Sequence[Path] = ()) -> None:
    """Runs the kernel's dt_binding_check on the named files of display/panel.

    The schemas in extra are added there first. The tree itself is only read.
    """
    host.need("gcc", "libc6-dev", "make", "flex", "bison", "yamllint", "python3-ruamel.yaml")
    tree = tree.resolve()
    for name in names:
        if not (tree / PANELS / name).is_file() and name not in (path.name for path in extra):
            raise host.Failure(f"{tree / PANELS} has no {name}")
    schema = processed(schemas(tree, extra))

    # One directory a kernel version, so that its dtc is built once.
    work = host.CACHE / f"binding-check-{host.digest((tree / 'Makefile').read_bytes())}"
    with host.locked(work):
        _link_tree(tree, work / "source", extra)
        shutil.rmtree(work / "objects" / BINDINGS, ignore_errors=True)
        # The cached schema stands in for dt-mk-schema's run over the whole tree.
        output = host.run("make", "-s", "-C", work / "source", f"O={work}/objects",
                          f"DT_MK_SCHEMA=sh -c {shlex.quote(f'cat {shlex.quote(str(schema))}')} -",
                          f"DT_SCHEMA_FILES={':'.join(names)}", "PYTHON3=/usr/bin/python3",
                          "dt_binding_check", env=_environment())

    # The target succeeds whatever it finds, but under -s it prints nothing else.
    findings = [line for line in schema.with_suffix(".log").read_text().splitlines()
                if any(name in line for name in names)] + output.splitlines()
    if findings:
        raise host.Failure("dt_binding_check found:\n" + "\n".join(findings))


def lint() -> None:
    """Checks our schemas against the default kernel."""
    check_bindings(kernel.source(), [path.name for path in ours()], ours())

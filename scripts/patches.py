# SPDX-License-Identifier: GPL-2.0
"""make patches: writes the series that adds the panels to a kernel tree."""

import re
import tempfile
from pathlib import Path

from rig import host, kernel, series

# A user's hooks, signing and mail settings are not for our scratch repository.
NO_CONFIGURATION = {"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_NOSYSTEM": "1"}


def author() -> dict[str, str]:
    """The user's git identity, as git's environment takes it."""
    answer = host.attempt("git", "-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT",
                          cwd=host.TOP)
    found = re.fullmatch(r"(.+) <(.+)> \d+ \S+\n", answer.stdout)
    if not found:
        raise host.Failure("the patches need an author: set git's user.name and user.email")
    return {f"GIT_{role}_{part}": value for role in ("AUTHOR", "COMMITTER")
            for part, value in (("NAME", found[1]), ("EMAIL", found[2]))}


def write_series(source: Path, into: Path, identity: dict[str, str]) -> list[Path]:
    """Only reads the kernel tree."""
    host.need("git:git", "unifdef:unifdef")
    for name in (*series.CHANGED, "include/kunit/of.h"):
        if not (source / name).is_file():
            raise host.Failure(f"{source} lacks {name}: the series is for Linux 6.12 and later")

    with tempfile.TemporaryDirectory() as scratch:
        def git(*arguments: host.Word) -> None:
            host.run("git", "-C", scratch, *arguments, env={**NO_CONFIGURATION, **identity})

        features = host.run(host.TOP / "scripts/kernel-features", source).split()
        tree = series.Tree(Path(scratch), features)
        for name in series.CHANGED:
            tree.write(name, (source / name).read_text(encoding="utf-8"))
        git("init")
        git("add", ".")
        git("commit", "-m", "The kernel")

        for step in series.STEPS:
            step(tree)
            git("add", ".")
            git("commit", "-F", host.TOP / f"scripts/series/{step.__name__}.txt")
        git("format-patch", "--no-renames", f"-{len(series.STEPS)}",
            "-o", host.fresh_directory(into))
    return sorted(into.glob("*.patch"))


def patches() -> bool:
    host.need("git:git")
    identity = author()
    source = kernel.user_source() or kernel.source()
    for path in write_series(source, host.BUILD / "patches", identity):
        host.say(str(path.relative_to(host.TOP)))
    host.say(f"Apply them in {source if kernel.user_source() else 'a Linux 6.12 tree'} with "
             "git am; add --signoff to sign them off.")
    return True


if __name__ == "__main__":
    host.main(patches)

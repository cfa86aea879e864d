# SPDX-License-Identifier: GPL-2.0
"""make patches: writes the series that adds the panels to a kernel tree, and its RFC."""

import re
import tempfile
from pathlib import Path

from common import host
from guest import kernel
from series import rfc, series
from series.scratch import Person

# The kernel asks for this tag on what a model has written. Only the sender may sign off.
TRAILER = "Assisted-by: LLM"


def _sender() -> Person:
    """The user's git identity."""
    answer = host.attempt("git", "-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT",
                          cwd=host.TOP)
    found = re.fullmatch(r"(.+) <(.+)> \d+ \S+\n", answer.stdout)
    if not found:
        raise host.Failure("the patches need an author: set git's user.name and user.email")
    return Person(found[1], found[2])


def base_commit(source: Path) -> str | None:
    """The commit that a kernel tree has checked out, if it is a git checkout."""
    # Without this test, git would answer for a repository that merely contains the tree.
    if not (source / ".git").exists():
        return None
    answer = host.attempt("git", "-C", source, "rev-parse", "--verify", "HEAD")
    return None if answer.returncode else answer.stdout.strip()


def _commit(tree: series.Tree, steps: tuple[series.Step, ...]) -> None:
    for step in steps:
        step(tree)
        tree.commit(f"{series.text(f'messages/{step.__name__}.txt')}\n{TRAILER}")


def _export(tree: series.Tree, into: Path, base: str | None, *options: str) -> list[Path]:
    """Writes every commit so far as a mail. The first mail names the base, as git's would."""
    tree.git("format-patch", "--no-renames", "--no-signature", *options, "-o", into, "base")
    mails = sorted(into.glob("*.patch"))
    if base:
        with open(mails[0], "a", encoding="utf-8") as first:
            first.write(f"\nbase-commit: {base}\n")
    return mails


def _fill_cover_letter(path: Path) -> None:
    subject, _, body = series.text("messages/cover_letter.txt").partition("\n\n")
    blank = path.read_text(encoding="utf-8")
    path.write_text(blank.replace("*** SUBJECT HERE ***", subject)
                    .replace("*** BLURB HERE ***\n", body), encoding="utf-8")


def write_series(source: Path, into: Path, author: Person) -> tuple[list[Path], list[Path]]:
    """Returns the RFC, whose cover letter is first, and the full series. Only reads the kernel."""
    host.need("git", "unifdef")
    for name in (*series.CHANGED, "include/kunit/of.h"):
        if not (source / name).is_file():
            raise host.Failure(f"{source} lacks {name}: the series is for Linux 6.12 and later")
    base = base_commit(source)
    rfc_drivers = rfc.write_sources(into.with_name("rfc-drivers"), author)

    with tempfile.TemporaryDirectory() as scratch:
        features = host.run(*host.script("kernel-features"), source).split()
        tree = series.Tree(Path(scratch), author, features, rfc_drivers)
        for name in series.CHANGED:
            tree.write(name, (source / name).read_text(encoding="utf-8"))
        tree.git("init")
        tree.commit("The kernel")
        tree.git("tag", "base")

        _commit(tree, series.RFC)
        short = _export(tree, host.fresh_directory(into) / "rfc", base, "--rfc", "--cover-letter")
        _fill_cover_letter(short[0])
        _commit(tree, series.REST)
        return short, _export(tree, into, base)


def main() -> bool:
    host.need("git")
    author = _sender()
    source = kernel.user_source() or kernel.source()
    short, full = write_series(source, host.BUILD / "patches", author)
    for path in (*short, *full):
        host.say(str(path.relative_to(host.TOP)))
    host.say(f"Apply build/patches/*.patch in "
             f"{source if kernel.user_source() else 'a Linux 6.12 tree'} with "
             "git am; add --signoff to sign them off.")
    host.say("build/patches/rfc/ is the part to mail. Read Documentation/upstream.rst first.")
    return True

# SPDX-License-Identifier: GPL-2.0
"""Every line of drivers/ must be run by a test, or be listed here with the reason."""

from dataclasses import dataclass

from coverage import gcov


@dataclass(frozen=True)
class Unreached:
    file: str
    # Whole lines in a row, without their indentation. They must be in the file only once.
    code: tuple[str, ...]
    reason: str


LISTED = (
    Unreached("panel-auo-unload.c", ("put_device(unload->user);", "return ret;"),
              "bus_register_notifier() fails only for a bus that is not registered, or for a "
              "notifier that already is. The user is a device on that bus, and the notifier is "
              "new."),
)


def source_of(name: str) -> list[str]:
    return [line.strip() for line in (gcov.DRIVERS / name).read_text(encoding="utf-8").splitlines()]


def _numbers_of(entry: Unreached) -> list[int]:
    """The numbers of an entry's lines, or none if the file does not have them exactly once"""
    source, length = source_of(entry.file), len(entry.code)
    starts = [index + 1 for index in range(len(source))
              if tuple(source[index:index + length]) == entry.code]
    return list(range(starts[0], starts[0] + length)) if len(starts) == 1 else []


def explanations(listed: tuple[Unreached, ...] = LISTED) -> list[str]:
    return [f"No test can reach {entry.file}:{','.join(map(str, _numbers_of(entry)))}: "
            f"{entry.reason}" for entry in listed if _numbers_of(entry)]


def complaints(files: list[gcov.File], listed: tuple[Unreached, ...] = LISTED) -> list[str]:
    """One for each line that is neither run nor listed, and for each entry that is out of date"""
    not_run = {(file.name, number) for file in files
               for number, count in file.lines.items() if not count}
    found = []
    for entry in listed:
        lines = {(entry.file, number) for number in _numbers_of(entry)}
        if not lines or not lines <= not_run:
            found.append(f"{entry.file}: '{entry.code[0]}' has changed, or a test runs it: "
                         "correct scripts/coverage/unreached.py")
        not_run -= lines

    return found + [f"{name}:{number}: no test runs '{source_of(name)[number - 1]}': add a test, "
                    "or give the reason in scripts/coverage/unreached.py"
                    for name, number in sorted(not_run)]

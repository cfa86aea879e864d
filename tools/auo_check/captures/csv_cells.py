# SPDX-License-Identifier: GPL-2.0
"""The cells of a CSV file's head: how they are separated, and the times and units in them."""

import csv
import re
import unicodedata
from decimal import Decimal

# The power of ten that turns each unit into nanoseconds. Both signs for micro occur.
TIME_UNITS = {"s": 9, "sec": 9, "second": 9, "seconds": 9, "ms": 6, "us": 3, "\u00b5s": 3,
              "\u03bcs": 3, "ns": 0, "ps": -3, "milliseconds": 6, "microseconds": 3,
              "nanoseconds": 0}
# The power of ten that turns each unit into millivolts
VOLT_UNITS = {"v": 3, "volt": 3, "volts": 3, "mv": 0, "uv": -3, "\u00b5v": -3, "\u03bcv": -3}

NUMBER = r"[-+]?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:e[-+]?0?[0-9]{1,2})?"
TIME = re.compile(rf"({NUMBER})({'|'.join(TIME_UNITS)})?")
DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt ][0-9]{2}:[0-9]{2}:[0-9]{2}[-+.,:0-9Zz]*")
# Some programs put spaces between groups of digits, and some a typographic minus.
PLAIN = str.maketrans({",": ".", "\u2212": "-", " ": None, "\u00a0": None, "\u202f": None})


def split(line: str, separator: str) -> list[str]:
    """The cells of a line, without the empty ones at its end"""
    cells = line.split(separator)
    if '"' in line:
        cells = next(csv.reader([line.replace("\0", "?")], delimiter=separator,
                                skipinitialspace=True))
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _plain(cell: str) -> str:
    return cell.translate(PLAIN).lower()


def number_and_unit(cell: str) -> tuple[Decimal, str | None] | None:
    found = TIME.fullmatch(_plain(cell))
    return (Decimal(found[1]), found[2]) if found else None


def is_time(cell: str) -> bool:
    return number_and_unit(cell) is not None or DATE.fullmatch(cell) is not None


def bare_unit(cell: str) -> str:
    return cell.strip("()[] ").lower()


def name_and_unit(cell: str) -> tuple[str, str | None]:
    """Splits a heading such as "Time [s]", "CH1(V)", "C1 in V" or "Time/us"."""
    found = re.fullmatch(r"(.*?)(?: ?[(\[]| in |[_ /]|^)(\w+)[)\]]?",
                         unicodedata.normalize("NFKC", cell))
    if found and found[2].lower() in (*TIME_UNITS, *(VOLT_UNITS if found[1] else ())):
        return found[1] or cell, found[2].lower()
    return cell, None

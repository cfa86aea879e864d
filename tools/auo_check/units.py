# SPDX-License-Identifier: GPL-2.0
"""Figures as the report prints them."""


def _scaled(value: float, units: tuple[str, ...], digits: int) -> str:
    """Each of the units is a thousand times the one before."""
    for unit in units[:-1]:
        if abs(value) < 1000:
            return f"{value:.{digits}g} {unit}"
        value /= 1000
    return f"{value:.{digits}g} {units[-1]}"


def duration(ns: float) -> str:
    return _scaled(ns, ("ns", "us", "ms", "s"), 6)


def frequency(hz: float) -> str:
    return _scaled(hz, ("Hz", "kHz", "MHz", "GHz"), 4)


def moment(ns: int) -> str:
    """A time on the file's own axis"""
    return f"{decimal(ns, 6)} ms"


def decimal(number: int, places: int) -> str:
    """The number with its point moved to the left, and no digit lost"""
    whole, fraction = divmod(abs(number), 10 ** places)
    return f"{'-' if number < 0 else ''}{whole}.{fraction:0{places}}"


def volts(millivolts: float) -> str:
    return f"{millivolts / 1000:.4g} V"

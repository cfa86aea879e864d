# SPDX-License-Identifier: GPL-2.0
"""The little that the host must know of the panels."""

from dataclasses import dataclass
from pathlib import Path

from . import host


@dataclass(frozen=True)
class Panel:
    name: str
    module: str
    # Where the address lies in a serial word; None without registers
    address_shift: int | None
    fits_pl111: bool = True

    @property
    def board(self) -> Path:
        return host.TOP / f"kunit/boards/auo-{self.name}.dtso"


PANELS = {panel.name: panel for panel in (
    Panel("a070vw04", "panel-auo-a070vw04", 12),
    Panel("a080sn01", "panel-auo-a070vw04", 12),
    Panel("a104sn03", "panel-auo-a070vw04", 12),
    Panel("a050fw02", "panel-auo-a050fw02", 10),
    Panel("m215hw03", "panel-auo-m215hw03", None, fits_pl111=False),
)}


def by_name(name: str) -> Panel:
    if name.lower() not in PANELS:
        raise host.Failure(f"PANEL={name} is unknown. The panels are: {' '.join(PANELS)}")
    return PANELS[name.lower()]

# SPDX-License-Identifier: GPL-2.0
"""The panels that the drivers support, and the little that the host must know of them."""

import re
from dataclasses import dataclass
from pathlib import Path

from common import host


@dataclass(frozen=True)
class Driver:
    module: str
    # Where the address lies in a serial word; None without registers
    address_shift: int | None
    fits_pl111: bool = True
    # A register selects the edge on which the panel samples.
    picks_clock_edge: bool = False

    @property
    def panel_names(self) -> list[str]:
        source = (host.TOP / f"drivers/{self.module}.c").read_text(encoding="utf-8")
        return re.findall(r'"auo,([a-z]\d{3}[a-z]{2}\d{2})"', source)


@dataclass(frozen=True)
class Panel:
    name: str
    driver: Driver

    @property
    def module(self) -> str:
        return self.driver.module

    @property
    def has_spi(self) -> bool:
        return self.driver.address_shift is not None

    @property
    def board(self) -> Path:
        return host.TOP / f"kunit/board/auo-{self.name}.dtso"


DRIVERS = (
    Driver("panel-auo-a070vw04", address_shift=12),
    Driver("panel-auo-a050fw02", address_shift=10, picks_clock_edge=True),
    Driver("panel-auo-m215hw03", address_shift=None, fits_pl111=False),
)
PANELS = {name: Panel(name, driver) for driver in DRIVERS for name in driver.panel_names}


def by_name(name: str) -> Panel:
    if name.lower() not in PANELS:
        raise host.Failure(f"PANEL={name} is unknown. The panels are: {' '.join(PANELS)}")
    return PANELS[name.lower()]

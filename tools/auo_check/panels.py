# SPDX-License-Identifier: GPL-2.0
"""The panels that the drivers support, and the little that a tool must know beside the model."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Panel:
    name: str
    module: str
    # Where the address lies in a serial word; None without registers
    address_shift: int | None
    # A register selects the edge on which the panel samples.
    picks_clock_edge: bool = False

    @property
    def has_spi(self) -> bool:
        return self.address_shift is not None


PANELS = {panel.name: panel for panel in (
    Panel("a070vw04", "panel-auo-a070vw04", address_shift=12),
    Panel("a080sn01", "panel-auo-a070vw04", address_shift=12),
    Panel("a104sn03", "panel-auo-a070vw04", address_shift=12),
    Panel("a050fw02", "panel-auo-a050fw02", address_shift=10, picks_clock_edge=True),
    Panel("m215hw03", "panel-auo-m215hw03", address_shift=None),
)}

# SPDX-License-Identifier: GPL-2.0
"""Runs every check of a panel's node, and of all that it refers to."""

import re

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.native.model import Spec
from auo_check.panels import Panel
from auo_check.review import backlight, display, links, muxing, signal_levels, spi, supplies
from auo_check.review.findings import Review

REFERS_TO_A_PROVIDER = re.compile(rf"backlight|leds|pwms|.*-supply|{wiring.GPIO_PROPERTY.pattern}")
# Only the schema and the real driver know the names of the properties.
SPELLING = ("the names and the values of the node's other properties. make demo DTB= asks the "
            "schema and the real driver")


def _check_compatible(review: Review) -> None:
    names = review.node.compatibles
    for fallback in names[names.index(f"auo,{review.panel.name}") + 1:]:
        review.find(f'The driver for "{fallback}" may bind first, and it does not keep the '
                    "panel's power sequence. Remove that compatible.")


def _check_providers(review: Review) -> None:
    node = review.node
    review.needed[node] = "its own node"
    if node.disabled_by is node:
        review.find('The panel is disabled. Write status = "okay" in its node.')

    # The list grows as it is walked, because a regulator or a backlight has providers too.
    consumers = [node]
    for consumer in consumers:
        for name in filter(REFERS_TO_A_PROVIDER.fullmatch, consumer.properties):
            if wiring.GPIO_PROPERTY.fullmatch(name):
                # This refuses a list that cannot be read.
                wiring.gpio(consumer, name.removesuffix("s"))
            provider = consumer.target(name)
            if provider and provider not in consumers:
                consumers.append(provider)
                review.need(provider, f"its {name}" if consumer is node
                            else f"the {name} of {consumer.path}")


def review_board(node: Node, panel: Panel) -> Review:
    review = Review(node, panel, Spec(panel.name))
    _check_compatible(review)
    _check_providers(review)
    supplies.check(review)
    backlight.check(review)
    spi.check(review)
    path = links.check(review)
    display.check(review, path)
    signals = muxing.check(review, path)
    signal_levels.check(review, signals)
    review.cannot_check("the board's real wiring, voltages and timing. auo-check judges those from "
                        "a capture")
    review.cannot_check(SPELLING)
    return review

# SPDX-License-Identifier: GPL-2.0
"""The mistakes in a real board's device tree that the simulated board cannot show.

A finding says what is wrong and what to change. A note says what could not be checked.
"""

import re
from dataclasses import dataclass, field

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.panels import Panel
from auo_check.review import controllers, quirks
from auo_check.review.controllers import Controller

REFERS_TO_A_PROVIDER = re.compile(r"backlight|pwms|.*-supply|((?!nr-).*-)?gpios?")


@dataclass
class Review:
    node: Node
    panel: Panel
    findings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The devices between the panel and the frame buffer that the table has
    chain: list[tuple[Controller, Node]] = field(default_factory=list)

    def find(self, text: str) -> None:
        if text not in self.findings:
            self.findings.append(text)

    def expect_enabled(self, node: Node, role: str) -> None:
        if disabled := node.disabled_by:
            self.find(f'{disabled.path} is disabled, and the panel needs it as {role}. '
                      'Write status = "okay" there.')


def _check_compatible(review: Review) -> None:
    names = review.node.compatibles
    for fallback in names[names.index(f"auo,{review.panel.name}") + 1:]:
        review.find(f'The driver for "{fallback}" may bind first, and it does not keep the '
                    "panel's power sequence. Remove that compatible.")


def _check_providers(review: Review) -> None:
    node = review.node
    if node.disabled_by is node:
        review.find('The panel is disabled. Write status = "okay" in its node.')

    # The list grows as it is walked, because a regulator or a backlight has providers too.
    consumers = [node]
    for consumer in consumers:
        for name in consumer.properties:
            provider = consumer.target(name) if REFERS_TO_A_PROVIDER.fullmatch(name) else None
            if provider and provider not in consumers:
                consumers.append(provider)
                owner = "its own node" if consumer is node else consumer.path
                review.expect_enabled(provider, f"the {name} of {owner}")

    if "backlight" not in node.properties:
        review.find("The panel has no backlight property, so the driver cannot keep the backlight "
                    "off while the panel starts and stops. Add one.")


def _check_bus(review: Review) -> None:
    bus, chip_select = review.node.parent, review.node.cell("reg")
    if not bus or not review.panel.has_spi:
        if bus:
            review.expect_enabled(bus, "its parent")
        return

    if chip_select is None or not bus.parent:
        review.find("The panel is not on an SPI bus. Move its node into an SPI controller's, "
                    "and give it a reg.")
        return

    review.expect_enabled(bus, "its SPI bus")
    if not wiring.gpio(bus, "cs-gpio", chip_select):
        review.find(f"{bus.path} uses its own chip select {chip_select}. If that rises between "
                    "two bytes, the panel discards every word. Give the pin in cs-gpios.")
    if bus.is_compatible("spi-gpio"):
        review.notes.append("Not checked: the serial clock. Mainline's spi-gpio ignores "
                            "spi-max-frequency, so measure SCL.")


def _linked_endpoint(review: Review, endpoint: Node) -> Node | None:
    """The other end of a link, which must also point back."""
    remote = endpoint.target("remote-endpoint")
    if not remote:
        review.find(f"{endpoint.path} is not linked. Give it a remote-endpoint that names the "
                    "endpoint of the display controller's output.")
    elif remote.target("remote-endpoint") is not endpoint:
        review.find(f"{remote.path} does not link back to {endpoint.path}. "
                    "Give it a remote-endpoint that names that endpoint.")
    return remote


def _follow_link(review: Review, endpoint: Node) -> None:
    """Checks the device at the other end, and goes on through it if it is an encoder."""
    remote = _linked_endpoint(review, endpoint)
    if not remote:
        return

    device = wiring.owner(remote)
    review.expect_enabled(remote, "its source of video")
    found = controllers.find(device)
    if not found:
        note = (f"Not checked: what {device.path} ({' '.join(device.compatibles)}) does to the "
                "mode. The table of controllers does not have it.")
        review.notes += [note] if note not in review.notes else []
    elif found not in review.chain:
        review.chain.append(found)
        if found[0].is_encoder:
            _follow_input(review, device, wiring.inputs_beside(remote))


def _follow_input(review: Review, encoder: Node, inputs: list[Node]) -> None:
    """An encoder may have several sources, of which one is enough."""
    def is_live(endpoint: Node) -> bool:
        remote = endpoint.target("remote-endpoint")
        return remote is not None and not remote.disabled_by

    if inputs:
        _follow_link(review, next(filter(is_live, inputs), inputs[0]))
    else:
        review.find(f"{encoder.path} has no input. Link its port@0 to a display controller.")


def _check_links(review: Review) -> None:
    endpoints = wiring.endpoints(review.node)
    if not endpoints:
        review.find("The panel has no endpoint. Add a port with one, and link it to the display "
                    "controller in both directions.")

    for endpoint in endpoints:
        shares_a_link = review.chain and review.chain[0][0].has_one_output
        if "remote-endpoint" in endpoint.properties or not shares_a_link:
            _follow_link(review, endpoint)


def _check_mode(review: Review, mode: dict[str, int]) -> None:
    mode = {**mode, "hsync-len + hback-porch": mode["hsync-len"] + mode["hback-porch"]}
    for controller, node in review.chain:
        subject = f"{controller.name} ({node.path})"
        earlier = len(review.findings)
        for name, (least, most) in controller.limits.items():
            if not least <= mode[name] <= most:
                review.find(f"{subject} {controller.beyond_limits}: {name} is {mode[name]}, and "
                            f"must be {controllers.describe_limit(least, most)}. "
                            "Change it in a panel-timing.")

        for check in controller.checks:
            if text := check(quirks.Setup(review.panel, review.node, node, mode)):
                review.find(f"{subject} {text}")

        if len(review.findings) == earlier:
            review.notes.append(f"{subject} takes this mode.")
        if controller.note:
            review.notes.append(f"{controller.name}: {controller.note}")


def review_board(node: Node, panel: Panel, mode: dict[str, int] | None) -> Review:
    """The mode is the one that the driver has chosen, if it has taken the panel."""
    review = Review(node, panel)
    _check_compatible(review)
    _check_providers(review)
    _check_bus(review)
    _check_links(review)
    if mode:
        _check_mode(review, mode)
    elif review.chain:
        review.notes.append("Not checked: the display controller, because the panel has no mode.")
    return review

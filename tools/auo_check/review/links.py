# SPDX-License-Identifier: GPL-2.0
"""Follows the video's links from the panel back to the display controller."""

from dataclasses import dataclass

from auo_check.devicetree import wiring
from auo_check.devicetree.fdt import Node
from auo_check.review import controllers
from auo_check.review.controllers import Controller
from auo_check.review.findings import Review

VIDEO = "its source of video"


@dataclass(frozen=True)
class Stage:
    """One device that the video passes"""
    # Its endpoint towards the panel
    output: Node
    # The node that has the row's compatible, or else the endpoint's device
    node: Node
    # None if the table does not have it
    controller: Controller | None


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


def _follow_link(review: Review, endpoint: Node, path: list[Stage]) -> None:
    """Adds the device at the other end, and goes on through it if it is an encoder."""
    remote = _linked_endpoint(review, endpoint)
    if not remote:
        return

    device = wiring.owner(remote)
    review.expect_enabled(remote, VIDEO)
    review.need(device, VIDEO)
    controller, node = controllers.find(device) or (None, device)
    review.need(node, VIDEO)
    if all(stage.node is not node for stage in path):
        path.append(Stage(remote, node, controller))
        if controller and controller.is_encoder:
            _follow_input(review, device, wiring.inputs_beside(remote), path)


def _follow_input(review: Review, encoder: Node, inputs: list[Node], path: list[Stage]) -> None:
    """An encoder may have several sources, of which one is enough."""
    def is_live(endpoint: Node) -> bool:
        remote = endpoint.target("remote-endpoint")
        return remote is not None and not remote.disabled_by

    if inputs:
        _follow_link(review, next(filter(is_live, inputs), inputs[0]), path)
    else:
        review.find(f"{encoder.path} has no input. Link its port@0 to a display controller.")


def _check_pixel_order(review: Review, endpoints: list[Node]) -> None:
    for endpoint in endpoints:
        wrong = "dual-lvds-odd-pixels" if wiring.port_number(endpoint) else "dual-lvds-even-pixels"
        if endpoint.parent and wrong in endpoint.parent.properties:
            review.find("The panel's links are crossed: port@0 takes the odd pixels, and port@1 "
                        "the even ones. Mark the ports so.")


def check(review: Review) -> list[Stage]:
    """Returns the devices that the video passes, from the panel's side on."""
    endpoints = sorted(wiring.endpoints(review.node), key=wiring.port_number)
    if not endpoints:
        review.find("The panel has no endpoint. Add a port with one, and link it to the display "
                    "controller in both directions.")
    if not review.panel.has_spi:
        _check_pixel_order(review, endpoints)

    path: list[Stage] = []
    for endpoint in endpoints:
        # The other link of such an encoder needs no endpoint, and its node may be disabled.
        if not (path and path[0].controller and path[0].controller.has_one_output):
            _follow_link(review, endpoint, path)
    has_one_output = path and path[0].controller and path[0].controller.has_one_output
    if not review.panel.has_spi and len(endpoints) == 1 and path and not has_one_output:
        review.find("Only one of the panel's two links has an endpoint. Link both port@0 and "
                    "port@1 to the encoder.")
    review.has_checked("the video's links, and that each device that the panel needs is enabled")
    return path

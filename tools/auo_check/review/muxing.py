# SPDX-License-Identifier: GPL-2.0
"""Checks the pins of all that the panel needs: that each is multiplexed, and has one user."""

from collections import Counter, defaultdict

from auo_check.devicetree import claims, pinctrl, regulators, wiring
from auo_check.devicetree.claims import Claim, Pad, Use
from auo_check.devicetree.fdt import Node
from auo_check.review import links, quirks
from auo_check.review.findings import Review, listing
from auo_check.review.links import Stage

# A panel needs DCLK, and DE or both syncs.
LEAST_CONTROL_PINS = 2
NARROWEST_BUS = 16
MUXES = (Use.MUX, Use.LATER_MUX)


def _names(pads: list[Pad]) -> str:
    """Three or more pins in a row are named by the first and the last."""
    runs: list[list[Pad]] = []
    for pad in sorted(set(pads), key=lambda pad: pad.number):
        if runs and pad.number == runs[-1][-1].number + 1:
            runs[-1].append(pad)
        else:
            runs.append([pad])
    return listing(f"{run[0].name} to {run[-1].name}" if len(run) > 2
                   else ", ".join(pad.name for pad in run) for run in runs)


class _Pins:
    def __init__(self, review: Review) -> None:
        self.review = review
        self.claims = claims.of_tree(review.node.root)
        self.by_pad: dict[Pad, list[Claim]] = defaultdict(list)
        for claim in self.claims:
            self.by_pad[claim.pad].append(claim)
        self.ours = [claim for claim in self.claims
                     if claim.device in review.needed and claim.use in (Use.MUX, Use.GPIO)]

    def functional(self, device: Node) -> list[Claim]:
        """The pins that a device multiplexes for another function than GPIO"""
        return [claim for claim in self.claims if claim.device is device and claim.use is Use.MUX
                and claim.setting and not claim.setting.is_gpio]

    def _is_gpio(self, mux: Claim) -> bool | None:
        """A function that may be a GPIO is none if most of the video's pins have it."""
        assert mux.setting
        if mux.setting.is_gpio is None and self.review.needed.get(mux.device) == links.VIDEO:
            functions = Counter(claim.setting.function for claim in self.functional(mux.device)
                                if claim.setting)
            if functions[mux.setting.function] > functions.total() / 2:
                return False
        return mux.setting.is_gpio

    def _clash(self, ours: Claim, other: Claim) -> bool | None:
        """Whether two claims on one pin cannot both hold. None if the tree does not tell."""
        muxes = [claim for claim in (ours, other) if claim.use in MUXES]
        if not muxes:
            # Linux lets regulators share a switch.
            return other is not ours and not all(
                claim.device.is_compatible(*regulators.ENABLE_GPIOS) for claim in (ours, other))

        is_same_device = ours.device is other.device
        if len(muxes) == 2:
            clash: bool | None = not is_same_device
        else:
            binding = pinctrl.binding_of(ours.pad.controller)
            is_gpio = self._is_gpio(muxes[0])
            if is_gpio or (is_same_device and binding and binding.muxes_gpios):
                clash = False
            elif is_gpio is None:
                # A device, or the pin controller itself, may well prepare a GPIO for another.
                is_helper = muxes[0].device in (*self.review.needed, ours.pad.controller)
                clash = False if is_helper else None
            else:
                clash = True
        return None if clash and other.use is Use.LATER_MUX else clash

    def _user(self, claim: Claim) -> str:
        role = self.review.needed.get(claim.device)
        if claim.device is self.review.node:
            return f"the panel ({claim.property} in {claim.device.path})"
        return f"{claim.device.path} ({claim.property}{f'; {role}' if role else ''})"

    def check_rivals(self) -> None:
        found: dict[tuple[str, str, bool], list[Pad]] = defaultdict(list)
        for ours in self.ours:
            for other in self.by_pad[ours.pad]:
                clash = self._clash(ours, other)
                # Two of our own claims would meet twice.
                if clash is not False and (self._user(other), self._user(ours), True) not in found:
                    # A GPIO's name tells more than an offset does.
                    pad = other.pad if other.use not in MUXES else ours.pad
                    found[self._user(ours), self._user(other), bool(clash)].append(pad)

        for (first, second, is_sure), pads in found.items():
            if is_sure:
                self.review.find(f"Two users claim {_names(pads)}: {first} and {second}. Give "
                                 "one of them other pins, or disable one that is not needed.")
            else:
                self.review.note(f"Two users may claim {_names(pads)}: {first} and {second}. The "
                                 "tree does not show whether both need the pin at once.")

    def check_gpios(self) -> None:
        for claim in self.ours:
            binding = pinctrl.binding_of(claim.pad.controller)
            if claim.use is not Use.GPIO:
                continue
            if not binding and wiring.is_on_the_soc(claim.pad.controller):
                self.review.cannot_check(f"the multiplexing of {claim.pad.name}, because the tree "
                                         "does not say which pin that is")
            elif (binding and not binding.muxes_gpios
                  and not any(other.use in MUXES for other in self.by_pad[claim.pad])):
                self.review.note(f"No pin group has {claim.pad.name}, which is {claim.property} of "
                                 f"{claim.device.path}. It works only if the pin is a GPIO after "
                                 "reset, or the bootloader makes it one.")

    def check_bindings(self) -> None:
        for device in self.review.needed:
            for _, _, group in claims.groups(device):
                controller = claims.controller_of(group)
                if pinctrl.binding_of(controller):
                    self.review.has_checked(f"the pins on {controller.path}")
                else:
                    self.review.cannot_check(f"the pins on {controller.path}, whose binding "
                                             f"({' '.join(controller.compatibles)}) we do not read")
        self.review.has_checked("that no GPIO has two users")

    def check_muxed(self, devices: list[Node], what: str, least: int) -> list[Claim] | None:
        """Returns the devices' pins if they are known to be too few."""
        muxed = [claim for device in devices for claim in self.functional(device)]
        if len({claim.pad for claim in muxed}) >= least:
            self.review.has_checked(f"the number of {what}, but not their functions")
            return None

        known = [node for node in self.review.node.root.enabled_nodes() if pinctrl.binding_of(node)]
        is_unread = any(not pinctrl.binding_of(claims.controller_of(group))
                        for device in devices for _, _, group in claims.groups(device))
        is_elsewhere = any(len(self.functional(node)) + len(muxed) >= least for node in known)
        # On a DRA7, only the bootloader may change the multiplexing.
        is_done_before = not known or self.review.node.root.is_compatible("ti,dra7")
        if is_unread or is_elsewhere or is_done_before or devices[0].disabled_by:
            self.review.cannot_check(f"whether {what} are multiplexed")
            return None
        return muxed


def _cure(devices: list[Node]) -> str:
    if any("pinctrl-0" in device.properties and "default" not in device.strings("pinctrl-names")
           for device in devices):
        return 'Linux applies pinctrl-0 only with pinctrl-names = "default", so add that.'
    return ('Give it their group in pinctrl-0, with pinctrl-names = "default". Until then they '
            "work only if the bootloader has set them.")


def _check_video(review: Review, pins: _Pins, stage: Stage) -> None:
    device = wiring.owner(stage.output)
    if not stage.controller or stage.controller.is_lvds:
        review.cannot_check(f"whether {device.path} needs its pins multiplexed")
        return

    stated = quirks.own_bus_width(stage.node, stage.output) or wiring.stated_bus_width(review.node)
    bits = stated or wiring.DEFAULT_BUS_WIDTH
    devices = list(dict.fromkeys((device, stage.node, review.node)))
    muxed = pins.check_muxed(devices, "the video's pins", bits + LEAST_CONTROL_PINS)
    if muxed is None:
        return
    if not muxed:
        review.find(f"The video's pins are not multiplexed: {device.path} has none for DCLK, DE, "
                    f"the syncs or the {bits} data lines. {_cure(devices)}")
        return

    text = (f"The bus has {bits} bits, which need {bits + 4} pins with DCLK, DE and the syncs. But "
            f"{device.path} multiplexes only {len(muxed)}: {_names([each.pad for each in muxed])}. "
            "So some data or control pins are not multiplexed. Add them. If the board has fewer "
            "data lines, write their number as bus-width in the panel's endpoint.")
    is_narrow_bus = not stated and len(muxed) >= NARROWEST_BUS + LEAST_CONTROL_PINS
    if is_narrow_bus and stage.controller.has_fixed_lanes:
        review.note(text)
    else:
        review.find(text)


def _check_controller(review: Review, pins: _Pins, device: Node, what: str, least: int) -> None:
    if not wiring.is_on_the_soc(device):
        return
    # A board may have the group in the node of the device that uses the controller.
    users = [node for node in review.needed if device in (node.parent, node.target("pwms"))]
    if pins.check_muxed([device, *users], what, least) is not None:
        review.find(f"{what[0].upper()}{what[1:]} are not multiplexed: {device.path} lacks them. "
                    + _cure([device, *users]))


def check(review: Review, path: list[Stage]) -> dict[Pad, bool]:
    """Returns the pins whose signals reach the panel, and whether each carries video."""
    pins = _Pins(review)
    pins.check_rivals()
    pins.check_gpios()
    pins.check_bindings()

    bus = review.node.parent if review.node.parent in review.needed else None
    if review.panel.has_spi and path:
        _check_video(review, pins, path[0])
    if bus:
        _check_controller(review, pins, bus, "the pins for SCL and SDA", least=2)
    for pwm in filter(None, [node.target("pwms") for node in review.needed]):
        _check_controller(review, pins, pwm, "the PWM's pins", least=1)

    video = pins.functional(wiring.owner(path[0].output)) if path else []
    others = [claim for claim in pins.ours
              if claim.device is bus or claim.property.startswith("hvdsl")]
    return {claim.pad: claim in video for claim in (*video, *others)}

# SPDX-License-Identifier: GPL-2.0
"""Checks the supplies: their voltages, their switches, and that none is on before its turn."""

from auo_check import units
from auo_check.devicetree import regulators, wiring
from auo_check.devicetree.fdt import Node
from auo_check.review.findings import Review, listing

# One converter may make these three, and so they need no regulator each.
BIAS_RAILS = ("avdd", "vgl", "vgh")


def volts(least_mv: float, most_mv: float) -> str:
    if least_mv == most_mv:
        return units.volts(least_mv)
    return f"{units.volts(least_mv)} to {units.volts(most_mv)}"


def _is_bias(review: Review, rail: str) -> bool:
    return "vgh" in review.spec.rails and rail in BIAS_RAILS


def _check_voltage(review: Review, rail: str, regulator: Node) -> None:
    # A converter does not pass on the voltage of its input.
    found = (regulators.own_millivolts(regulator) if _is_bias(review, rail)
             else regulators.millivolts(regulator))
    limits = review.spec.rails[rail]
    least_mv, most_mv = limits.millivolts.min, limits.millivolts.max
    if not found:
        review.cannot_check(f"the voltage of {rail}-supply, because {regulator.path} gives none")
        return

    text = (f"{rail}-supply ({regulator.path}) gives {volts(*found)}, and the panel needs "
            f"{volts(least_mv, most_mv)}.")
    if found[0] > limits.absolute_max_millivolts:
        text += (" That is above the absolute maximum, "
                 f"{units.volts(limits.absolute_max_millivolts)}.")
    is_fixed = regulator.is_compatible("regulator-fixed") and regulators.own_millivolts(regulator)
    if found[0] > most_mv or found[1] < least_mv:
        review.find(f"{text} Use another regulator, or correct its voltage.")
    elif is_fixed and found[0] != found[1]:
        review.find(f"{regulator.path} is a fixed regulator with a range, {volts(*found)}, and "
                    "Linux refuses it. Give it one voltage as both its least and its most.")
    elif found[0] < least_mv or found[1] > most_mv:
        review.note(f"{text} The driver sets no voltage, so narrow the regulator's range.")
        review.cannot_check(f"the voltage that {rail}-supply has within its range")
    else:
        review.has_checked(f"the voltage of {rail}-supply")


def _check_dvdd_below_avdd(review: Review, named: dict[str, Node]) -> None:
    dvdd, avdd = (regulators.millivolts(named[rail]) if rail in named else None
                  for rail in ("dvdd", "avdd"))
    if dvdd and avdd and dvdd[0] > avdd[1]:
        review.find(f"dvdd-supply gives {volts(*dvdd)}, which is above the {volts(*avdd)} of "
                    "avdd-supply. Use one rail for both, or a lower DVDD.")


def polarity_fault(regulator: Node) -> str | None:
    """Linux takes these regulators' polarity from enable-active-high, and not from the flag."""
    gpio = regulators.enable_gpio(regulator)
    is_driven_high = "enable-active-high" in regulator.properties
    if not gpio or gpio.active_low != is_driven_high or regulator.is_compatible("pwm-regulator"):
        return None
    if is_driven_high:
        return (f"The GPIO's flag in {regulator.path} says active low, but the kernel drives the "
                "switch active high, because of enable-active-high. Remove that property, or "
                "write GPIO_ACTIVE_HIGH if a high level switches it on.")
    return (f"The GPIO's flag in {regulator.path} says active high, but the kernel drives the "
            "switch active low. Add enable-active-high, or write GPIO_ACTIVE_LOW if a low level "
            "switches it on.")


def _check_polarity(review: Review, regulator: Node) -> None:
    for each in regulators.chain(regulator):
        # A board whose main rail had the wrong polarity would not have come this far.
        if (fault := polarity_fault(each)) and regulators.held_on_by(each):
            review.note(fault)
        elif fault:
            review.find(fault)


def _switch_that_goes_off(regulator: Node) -> Node | None:
    gate = regulators.gate(regulator)
    return gate if gate and not regulators.held_on_by(gate) else None


def _why_on_alone(review: Review, later: Node, up_to_earlier: list[Node],
                  earlier_gate: Node) -> str | None:
    """Why the later regulator can be on while the last of the earlier ones is off, and the cure"""
    if set(regulators.chain(later)) & set(regulators.sharing_the_switch(earlier_gate)):
        return None

    own_switch = "Give it a switch that only this supply uses."
    gate = regulators.gate(later)
    if not gate:
        return f"{later.path} has no switch. {own_switch}"
    if holder := regulators.held_on_by(gate):
        return f"{holder.path} has regulator-always-on. Remove that, or use another switch."
    if first := next((each for each in up_to_earlier if each in regulators.family(gate)), None):
        return (f"its switch, {gate.path}, comes on with {first.path}. Give it a GPIO of its own, "
                "and feed no earlier supply from it.")
    # The panel's own backlight is on only while the panel is.
    others = [device.path for device in regulators.consumers(gate)
              if device not in (review.node, review.node.target("backlight"))]
    if others:
        return f"{listing(others)} can turn on {gate.path} too. {own_switch}"

    holder = regulators.held_on_by(gate, "regulator-boot-on")
    if holder and not regulators.held_on_by(earlier_gate, "regulator-boot-on"):
        return f"{holder.path} has regulator-boot-on, and {earlier_gate.path} has not. Remove it."
    return None


def _check_order(review: Review, named: dict[str, Node]) -> None:
    rails, nodes = list(named), list(named.values())
    for index, later in enumerate(rails):
        for place, earlier in enumerate(rails[:index]):
            gate = _switch_that_goes_off(named[earlier])
            if gate and (why := _why_on_alone(review, named[later], nodes[:place + 1], gate)):
                review.find(f"{later.upper()} can be on while {earlier.upper()} is off, which can "
                            f"harm the panel: {why}")
                break
    if len(rails) > 1:
        review.has_checked("that no supply can be on before an earlier one")


def _note_assumptions(review: Review, named: dict[str, Node]) -> None:
    logic, *others = review.spec.rails
    missing = [rail.upper() for rail in others if rail not in named and _is_bias(review, rail)]
    if missing:
        source = ("a converter that enable-gpios starts" if wiring.gpio(review.node, "enable-gpio")
                  else "a converter that starts and stops with the rail before")
        review.note(f"The tree has no supply for {listing(missing)}. We assume {source}, with the "
                    "right voltages and order.")
        review.cannot_check(f"the voltage and the order of {listing(missing)}")

    if always := [rail.upper() for rail in named
                  if _is_bias(review, rail) and not _switch_that_goes_off(named[rail])]:
        review.note(f"Linux cannot switch {listing(always)} off. The board itself must keep the "
                    "order of the supplies.")
    if review.panel.has_spi and logic in named and _switch_that_goes_off(named[logic]):
        review.note(f"{logic.upper()} is switched, so the video and the bus can feed the panel "
                    f"while it is off. Pass the signals through buffers that run from "
                    f"{logic.upper()}, or keep it always on.")


def check(review: Review) -> None:
    named = {}
    for rail in review.spec.rails:
        if f"{rail}-supply" in review.node.properties:
            named[rail] = wiring.provider(review.node, f"{rail}-supply")
            _check_voltage(review, rail, named[rail])
            _check_polarity(review, named[rail])
        elif not _is_bias(review, rail):
            review.find(f"The panel has no {rail}-supply, and the driver refuses it. Name the "
                        "rail's regulator there.")

    _check_dvdd_below_avdd(review, named)
    _check_order(review, named)
    _note_assumptions(review, named)
    if named:
        review.has_checked("the polarity of the supplies' switches")

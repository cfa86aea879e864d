# SPDX-License-Identifier: GPL-2.0
"""Checks the backlight's PWM, its brightness at boot, and its current."""

from auo_check.devicetree import regulators, wiring
from auo_check.devicetree.fdt import Node
from auo_check.review import supplies
from auo_check.review.findings import Review

PWM_POLARITY_INVERTED = 1
DEFAULTS = ("default-brightness-level", "default-brightness")
CURRENT_LIMITS = ("led-max-microamp", "qcom,current-limit-microamp")


def _check_pwm(review: Review, node: Node) -> None:
    pwm = node.target("pwms")
    wanted = pwm.cell("#pwm-cells") if pwm else None
    cells = node.cells("pwms")[1:]
    if not pwm or wanted is None:
        review.find(f"{node.path} has no PWM. Write pwms with the label of a node that has "
                    "#pwm-cells.")
    elif len(cells) != wanted:
        review.find(f"pwms in {node.path} has {len(cells)} cells after its phandle, and "
                    f"{pwm.path} takes {wanted}. Give that many: most PWMs take the channel, the "
                    "period in nanoseconds and, as a third, the flags.")
    elif wanted >= 2 and not any(cells[:2]):
        review.find(f"pwms in {node.path} has a period of 0. Give it in nanoseconds.")
    elif wanted >= 3 and cells[2] & PWM_POLARITY_INVERTED:
        review.note(f"The PWM of {node.path} is inverted. That is right only if the board has an "
                    "inverter, or its LED driver's input is active low. If not, off is full "
                    "brightness.")


def _check_brightness(review: Review, node: Node) -> None:
    levels = node.cells("brightness-levels")
    if levels and node.is_compatible("pwm-backlight") and node.cell(DEFAULTS[0]) is None:
        review.find(f"{node.path} has brightness-levels, and fails to probe without "
                    f"{DEFAULTS[0]}. Add that.")

    for name in DEFAULTS:
        level = node.cell(name)
        # With a table, the default is a place in it. Steps between its entries move the others.
        known = levels[:1] if "num-interpolated-steps" in node.properties else levels
        if level is not None and level < len(known):
            level = known[level]
        if level == 0:
            review.find(f"The brightness that {name} gives in {node.path} is 0, so the panel stays "
                        "dark until a program raises it. Give a higher one.")


def _check_current(review: Review, node: Node) -> None:
    most_ma = review.spec.limits.backlight_most_milliamps
    if not most_ma:
        return

    # The panel has one anode and one cathode, so the currents of several outputs add up.
    leds = [*node.walk(), *filter(None, map(node.with_phandle, node.cells("leds")))]
    total_ma = sum(led.cell(name) or 0 for led in leds for name in CURRENT_LIMITS) / 1000
    if not total_ma:
        review.cannot_check(f"the LED current, which the tree does not give. Keep it within "
                            f"{most_ma} mA")
    elif total_ma > most_ma:
        review.find(f"{node.path} allows an LED current of {total_ma:g} mA, and the panel takes "
                    f"{most_ma} mA at most. Lower the limit in its node.")
    else:
        review.has_checked("the LED current")


def check(review: Review) -> None:
    if "backlight" not in review.node.properties:
        review.find("The panel has no backlight property, so the driver cannot keep the backlight "
                    "off while the panel starts and stops. Add one.")
        return

    node = wiring.provider(review.node, "backlight")
    if node.is_compatible("pwm-backlight"):
        _check_pwm(review, node)
    elif node.is_compatible("gpio-backlight") and not wiring.gpio(node, "gpio"):
        review.find(f"{node.path} has no pin. Give it in gpios.")
    elif "#pwm-cells" in node.properties:
        review.find(f"backlight refers to {node.path}, which is a PWM. Add a pwm-backlight node "
                    "that uses it, and refer to that.")
    _check_brightness(review, node)
    _check_current(review, node)
    if supply := node.target("power-supply"):
        for fault in filter(None, map(supplies.polarity_fault, regulators.chain(supply))):
            if fault not in review.findings:
                review.note(fault)
    review.has_checked("the backlight's settings")

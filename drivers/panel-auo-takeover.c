// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: the state in which probe finds a panel
 *
 * A bootloader or a pull-up can leave any pin on. Probe never switches anything
 * on. It leaves a properly lit panel alone, and takes any other state down in
 * order. Otherwise the regulator core would cut the supplies later, in any order.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "panel-auo-internal.h"

/* What probe has found out about the supplies, and about the pins that switch power */
struct auo_power_found {
	bool any_is_off;
	bool any_is_left_on;	/* It could have gone off, so a bootloader has used the panel. */
};

static int auo_takeover_supplies(struct auo_panel *panel, struct auo_power_found *found)
{
	bool is_left_on[AUO_MAX_SUPPLIES] = { };
	int i, on;

	/* All are read before any is held, so that a failure changes nothing. */
	for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
		struct auo_supply *supply = &panel->supplies[i];

		if (!supply->regulator)
			continue;

		on = auo_supply_read_power(supply);
		if (on < 0)
			return dev_err_probe(panel->base.dev, on,
					     "cannot tell whether %s-supply is on; check its regulator\n",
					     supply->desc->name);

		is_left_on[i] = on && auo_supply_can_go_off(panel, supply);
		if (!on)
			found->any_is_off = true;
	}

	/* A reference to a supply that is on does not switch it. */
	for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
		if (!is_left_on[i])
			continue;

		if (!auo_regulator_enable(&panel->supplies[i]))
			panel->supplies[i].on = true;
		found->any_is_left_on = true;
	}

	return 0;
}

static void auo_takeover_pin(struct auo_panel *panel, struct auo_pin *pin)
{
	int level = gpiod_get_value_cansleep(pin->gpio);

	/* Such a pin is left as it is. A power-off then drives it low at the right step. */
	if (level < 0) {
		dev_warn(panel->base.dev, "cannot read %s-gpios: %d; assuming that it is on\n",
			 pin->desc->name, level);
		pin->on = true;
		return;
	}

	/* The pin may still be an input, held by a resistor. */
	pin->on = level;
	gpiod_direction_output(pin->gpio, level);
}

static void auo_takeover_pins(struct auo_panel *panel, struct auo_power_found *found)
{
	int i;

	for (i = 0; i < AUO_MAX_PINS; i++) {
		struct auo_pin *pin = &panel->pins[i];

		if (!pin->gpio)
			continue;

		auo_takeover_pin(panel, pin);
		if (!pin->desc->switches_power)
			continue;

		if (pin->on)
			found->any_is_left_on = true;
		else
			found->any_is_off = true;
	}
}

/* Nothing else can reach the panel yet, so this needs no lock. */
int auo_takeover_at_probe(struct auo_panel *panel)
{
	struct backlight_device *backlight = panel->base.backlight;
	struct auo_power_found found = { };
	bool backlight_on;
	int ret;

	ret = auo_takeover_supplies(panel, &found);
	if (ret)
		return ret;

	auo_takeover_pins(panel, &found);

	/* Without a backlight device, a panel that has been left on counts as lit. */
	backlight_on = backlight ? backlight_get_brightness(backlight) > 0 : found.any_is_left_on;

	if (!found.any_is_off && backlight_on) {
		panel->state = AUO_RUNNING;
		panel->inherited = true;
		return 0;
	}

	/* The panel may be awake although it is dark, so it gets its standby. */
	if (!found.any_is_off && found.any_is_left_on)
		panel->state = AUO_RUNNING;

	/* A regulator without regulator-boot-on may have cut a lit panel a moment ago. */
	if (backlight_on) {
		panel->last_switch = ktime_get_boottime();
		panel->last_settle_ms = panel->desc->supply_settle_ms;
	}

	backlight_disable(backlight);
	panel->base.funcs->unprepare(&panel->base);

	return 0;
}

/*
 * The bootloader's registers and mode are unknown, and the display driver is
 * about to restart the video. So the panel starts afresh, but keeps its power:
 * the steps of prepare() skip the supplies that are on.
 */
void auo_takeover_at_prepare(struct auo_panel *panel)
{
	/* After probe only prepare() uses this flag, and DRM makes one such call at a time. */
	if (!panel->inherited)
		return;

	panel->base.funcs->disable(&panel->base);

	guard(mutex)(&panel->lock);
	panel->inherited = false;
	panel->state = AUO_UNPREPARED;
}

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
#include <linux/regulator/consumer.h>

#include "panel-auo-internal.h"

/*
 * Takes a reference to a supply that has been left on, which does not switch it.
 * Returns whether the supply gives power.
 */
static bool auo_takeover_supply(struct auo_panel *panel, struct auo_supply *supply)
{
	if (!auo_supply_gives_power(panel, supply))
		return false;

	/* Such a supply is no sign that a bootloader has used the panel. */
	if (!auo_supply_can_go_off(panel, supply))
		return true;

	supply->on = !regulator_enable(supply->regulator);

	return supply->on;
}

/* A pin may still be an input, held by a resistor. It is driven at the level that it has. */
static void auo_takeover_pin(struct auo_pin *pin)
{
	pin->on = gpiod_get_value_cansleep(pin->gpio) > 0;
	gpiod_direction_output(pin->gpio, pin->on);
}

/* Notes what is on, and the state from which the panel must go down. Returns true if it is lit. */
static bool auo_takeover_find_state(struct auo_panel *panel)
{
	struct backlight_device *backlight = panel->base.backlight;
	bool has_full_power = true, anything_left_on = false;
	bool backlight_on;
	int i;

	guard(mutex)(&panel->lock);

	for (i = 0; i < AUO_MAX_PINS; i++) {
		struct auo_pin *pin = &panel->pins[i];

		if (!pin->gpio)
			continue;

		auo_takeover_pin(pin);
		if (pin->desc->switches_power && pin->on)
			anything_left_on = true;
		if (pin->desc->switches_power && !pin->on)
			has_full_power = false;
	}

	/* All are held before any is released, because one may be the parent of another. */
	for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
		struct auo_supply *supply = &panel->supplies[i];

		if (supply->regulator && !auo_takeover_supply(panel, supply))
			has_full_power = false;
		if (supply->on)
			anything_left_on = true;
	}

	/* Without a backlight device, a panel that has been left on counts as lit. */
	backlight_on = backlight ? backlight_get_brightness(backlight) > 0 : anything_left_on;

	if (has_full_power && backlight_on) {
		panel->state = AUO_RUNNING;
		panel->inherited = true;
		return true;
	}

	/* The panel may be awake although it is dark, so it gets its standby. */
	if (has_full_power && anything_left_on)
		panel->state = AUO_RUNNING;

	/* A regulator without regulator-boot-on may have cut a lit panel a moment ago. */
	if (backlight_on)
		panel->last_switch = ktime_get_boottime();

	backlight_disable(backlight);

	return false;
}

void auo_takeover_at_probe(struct auo_panel *panel)
{
	if (!auo_takeover_find_state(panel))
		panel->base.funcs->unprepare(&panel->base);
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
	panel->state = AUO_OFF;
}

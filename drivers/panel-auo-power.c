// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: the supplies and the pins
 *
 * The bulk calls of the regulator API do not fit. They start all supplies
 * together, and switch them on again if one fails to go off.
 */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string_helpers.h>
#include <linux/units.h>

#include "panel-auo-internal.h"

static int auo_get_supply(struct device *dev, struct auo_supply *supply)
{
	const struct auo_supply_desc *desc = supply->desc;
	char property[16];
	int uv;

	/*
	 * Without the property, the regulator core would return a dummy, or any
	 * regulator of the board that has the same name as the supply.
	 */
	snprintf(property, sizeof(property), "%s-supply", desc->name);
	if (!device_property_present(dev, property)) {
		if (desc->optional)
			return 0;

		return dev_err_probe(dev, -EINVAL, "%s is required\n", property);
	}

	supply->regulator = devm_regulator_get(dev, desc->name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s\n", property);

	uv = regulator_get_voltage(supply->regulator);
	if (uv == -EPROBE_DEFER)
		return dev_err_probe(dev, uv, "cannot get %s\n", property);

	supply->uv = max(uv, 0);
	if (supply->uv > desc->absolute_max_mv * MILLI)
		return dev_err_probe(dev, -EINVAL,
				     "%s: %d uV is above the absolute maximum %lu; use %lu..%lu\n",
				     property, uv, desc->absolute_max_mv * MILLI,
				     desc->min_mv * MILLI, desc->max_mv * MILLI);

	return 0;
}

static int auo_get_pin(struct device *dev, struct auo_pin *pin)
{
	/* The pin keeps its level, because the bootloader may have lit the panel. */
	pin->gpio = devm_gpiod_get_optional(dev, pin->desc->name, GPIOD_ASIS);
	if (IS_ERR(pin->gpio))
		return dev_err_probe(dev, PTR_ERR(pin->gpio), "cannot get %s-gpios\n",
				     pin->desc->name);

	return 0;
}

int auo_power_init(struct auo_panel *panel)
{
	const struct auo_panel_desc *desc = panel->desc;
	int i, ret;

	for (i = 0; i < AUO_MAX_SUPPLIES && desc->supplies[i].name; i++) {
		panel->supplies[i].desc = &desc->supplies[i];
		ret = auo_get_supply(panel->base.dev, &panel->supplies[i]);
		if (ret)
			return ret;
	}

	for (i = 0; i < AUO_MAX_PINS && desc->pins[i].name; i++) {
		panel->pins[i].desc = &desc->pins[i];
		ret = auo_get_pin(panel->base.dev, &panel->pins[i]);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * The time to settle counts from the end of the call. A switch may move at any
 * point of it: late, if the regulator has a slow bus, a parent or an off-on delay.
 */
static void auo_note_switch(struct auo_panel *panel, unsigned int settle_ms)
{
	panel->last_switch = ktime_get_boottime();
	panel->last_settle_ms = settle_ms;
}

static void auo_switch_supply(struct auo_seq *seq, unsigned int index, bool on, int tries)
{
	struct auo_panel *panel = seq->panel;
	struct auo_supply *supply = &panel->supplies[index];

	if (auo_stopped(seq) || !supply->regulator || supply->on == on)
		return;

	do {
		auo_sleep_until_settled(panel, panel->desc->switch_gap_ms);
		if (on)
			seq->err = auo_regulator_enable(supply);
		else
			seq->err = auo_regulator_disable(supply);
		auo_note_switch(panel, panel->desc->supply_settle_ms);
	} while (seq->err && --tries);

	if (seq->err)
		dev_err(panel->base.dev, "cannot switch %s %s: %d\n", supply->desc->name,
			str_on_off(on), seq->err);
	else
		supply->on = on;
}

static void auo_switch_pin(struct auo_seq *seq, unsigned int index, bool on, int tries)
{
	struct auo_panel *panel = seq->panel;
	struct auo_pin *pin = &panel->pins[index];

	if (auo_stopped(seq) || !pin->gpio)
		return;

	do {
		auo_sleep_until_settled(panel, panel->desc->switch_gap_ms);
		seq->err = gpiod_direction_output(pin->gpio, on);
		auo_note_switch(panel, pin->desc->settle_ms);
	} while (seq->err && --tries);

	if (seq->err)
		dev_err(panel->base.dev, "cannot switch %s-gpios %s: %d\n", pin->desc->name,
			str_on_off(on), seq->err);

	/* After a failure the pin has its old level or the new one, so it counts as on. */
	pin->on = on || seq->err;
}

/**
 * auo_supply_on - switch a supply on in its turn, and wait until it has risen
 * @seq: the run of steps
 * @index: of the supply in the panel's description
 */
void auo_supply_on(struct auo_seq *seq, unsigned int index)
{
	auo_switch_supply(seq, index, true, 1);
	auo_sleep_until_settled(seq->panel, 0);
}
EXPORT_SYMBOL_GPL(auo_supply_on);

/**
 * auo_supply_off - switch a supply off in its turn
 * @seq: the run of steps
 * @index: of the supply in the panel's description
 */
void auo_supply_off(struct auo_seq *seq, unsigned int index)
{
	auo_switch_supply(seq, index, false, AUO_TRIES);
}
EXPORT_SYMBOL_GPL(auo_supply_off);

/**
 * auo_pin_on - assert a pin in its turn, and wait until what it switches has risen
 * @seq: the run of steps
 * @index: of the pin in the panel's description
 */
void auo_pin_on(struct auo_seq *seq, unsigned int index)
{
	auo_switch_pin(seq, index, true, 1);
	auo_sleep_until_settled(seq->panel, 0);
}
EXPORT_SYMBOL_GPL(auo_pin_on);

/**
 * auo_pin_off - deassert a pin in its turn
 * @seq: the run of steps
 * @index: of the pin in the panel's description
 *
 * This does nothing if the pin is off. Probe has already made it an output.
 */
void auo_pin_off(struct auo_seq *seq, unsigned int index)
{
	/* A fault of a pin that is already off must not keep the supplies on. */
	if (seq->panel->pins[index].on)
		auo_switch_pin(seq, index, false, AUO_TRIES);
}
EXPORT_SYMBOL_GPL(auo_pin_off);

/**
 * auo_wait_off_time - wait for what is left of off_time_ms since the last power-off
 * @seq: the run of steps
 */
void auo_wait_off_time(struct auo_seq *seq)
{
	struct auo_panel *panel = seq->panel;

	if (!auo_stopped(seq))
		auo_sleep_after(panel->last_switch, panel->desc->off_time_ms * USEC_PER_MSEC);
}
EXPORT_SYMBOL_GPL(auo_wait_off_time);

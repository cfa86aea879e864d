// SPDX-License-Identifier: GPL-2.0
/* AUO panels: finding the supplies and checking their voltages, without switching any */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/units.h>

#include "panel-auo-common.h"

static int auo_panel_get_supply(struct device *dev, struct auo_supply *supply)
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

int auo_panel_get_supplies(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int i, ret;

	for (i = 0; i < AUO_MAX_SUPPLIES && panel->desc->supplies[i].name; i++) {
		panel->supplies[i].desc = &panel->desc->supplies[i];
		ret = auo_panel_get_supply(dev, &panel->supplies[i]);
		if (ret)
			return ret;
	}

	/* The pin keeps its level, because the bootloader may have lit the panel. */
	panel->enable_gpio = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(panel->enable_gpio))
		return dev_err_probe(dev, PTR_ERR(panel->enable_gpio), "cannot get enable-gpios\n");

	return 0;
}

void auo_panel_warn_of_supplies(struct auo_panel *panel)
{
	int i;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
		const struct auo_supply_desc *desc = &panel->desc->supplies[i];
		int min_uv = desc->min_mv * MILLI;
		int max_uv = desc->max_mv * MILLI;
		int uv = panel->supplies[i].uv;

		if (uv && (uv < min_uv || uv > max_uv))
			dev_warn(panel->base.dev, "%s-supply: %d uV is outside %d..%d\n",
				 desc->name, uv, min_uv, max_uv);
	}
}

// SPDX-License-Identifier: GPL-2.0
/* AUO panels: finding the supplies and checking their voltages, without switching any */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/units.h>

#include "panel-auo-common.h"

static int auo_panel_get_supply(struct auo_panel *panel, unsigned int index)
{
	const struct auo_supply *supply = &panel->desc->supplies[index];
	int min_uv = supply->min_mv * MILLI, max_uv = supply->max_mv * MILLI;
	int absolute_max_uv = supply->absolute_max_mv * MILLI;
	struct device *dev = panel->base.dev;
	struct regulator *regulator;
	char property[16];
	int uv;

	/*
	 * Without the property the regulator core would hand out a dummy, or any
	 * regulator on the board that happens to bear the supply's name.
	 */
	snprintf(property, sizeof(property), "%s-supply", supply->name);
	if (!device_property_present(dev, property))
		return supply->optional ? 0 :
		       dev_err_probe(dev, -EINVAL, "%s is required\n", property);

	regulator = devm_regulator_get(dev, supply->name);
	uv = IS_ERR(regulator) ? PTR_ERR(regulator) : regulator_get_voltage(regulator);
	if (IS_ERR(regulator) || uv == -EPROBE_DEFER)
		return dev_err_probe(dev, uv, "cannot get %s\n", property);

	if (uv > absolute_max_uv)
		return dev_err_probe(dev, -EINVAL,
				     "%s: %d uV is above the absolute maximum %d; use %d..%d\n",
				     property, uv, absolute_max_uv, min_uv, max_uv);

	panel->supplies[index] = regulator;
	panel->supply_uv[index] = max(uv, 0);

	return 0;
}

int auo_panel_get_supplies(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	unsigned int i;
	int ret;

	for (i = 0; i < AUO_MAX_SUPPLIES && panel->desc->supplies[i].name; i++) {
		ret = auo_panel_get_supply(panel, i);
		if (ret)
			return ret;
	}

	/* As it is: the bootloader may have lit the panel. */
	panel->enable_gpio = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(panel->enable_gpio))
		return dev_err_probe(dev, PTR_ERR(panel->enable_gpio), "cannot get enable-gpios\n");

	return 0;
}

/* Comes last in a probe, so that a refusal or a deferral is not buried in warnings. */
void auo_panel_warn_of_supplies(struct auo_panel *panel)
{
	unsigned int i;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
		const struct auo_supply *supply = &panel->desc->supplies[i];
		int min_uv = supply->min_mv * MILLI, max_uv = supply->max_mv * MILLI;
		int uv = panel->supply_uv[i];

		if (uv && (uv < min_uv || uv > max_uv))
			dev_warn(panel->base.dev, "%s-supply: %d uV is outside %d..%d\n",
				 supply->name, uv, min_uv, max_uv);
	}
}

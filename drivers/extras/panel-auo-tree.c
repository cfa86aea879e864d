// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: questions about a supply that depend on its parent regulators
 *
 * The regulator API does not show a consumer the parents, so they are found
 * through vin-supply in the device tree. This file is no extra of its own.
 */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "../panel-auo-common.h"

/*
 * A regulator without a switch always says that it is enabled, so its parents
 * must be asked too. Only the regulator's own device can get its vin-supply.
 */
static bool auo_regulator_is_on(struct regulator *regulator, struct device_node *node)
{
	struct platform_device *provider;
	struct device_node *parent_node;
	struct regulator *parent;
	bool on = true;

	if (regulator_is_enabled(regulator) <= 0)
		return false;

	parent_node = of_parse_phandle(node, "vin-supply", 0);
	if (!parent_node)
		return true;

	provider = of_find_device_by_node(node);
	if (provider) {
		parent = regulator_get_optional(&provider->dev, "vin");
		on = !IS_ERR(parent) && auo_regulator_is_on(parent, parent_node);
		if (!IS_ERR(parent))
			regulator_put(parent);
		put_device(&provider->dev);
	}
	of_node_put(parent_node);

	return on;
}

static bool auo_regulator_can_go_off(struct device_node *node)
{
	struct device_node *parent_node;
	bool can_go_off;

	if (!node || of_property_read_bool(node, "regulator-always-on"))
		return false;

	if (!of_device_is_compatible(node, "regulator-fixed") ||
	    of_find_property(node, "gpio", NULL) || of_find_property(node, "gpios", NULL))
		return true;

	parent_node = of_parse_phandle(node, "vin-supply", 0);
	can_go_off = auo_regulator_can_go_off(parent_node);
	of_node_put(parent_node);

	return can_go_off;
}

static struct device_node *auo_supply_node(struct auo_panel *panel, struct auo_supply *supply)
{
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", supply->desc->name);

	return of_parse_phandle(panel->base.dev->of_node, property, 0);
}

bool auo_supply_gives_power(struct auo_panel *panel, struct auo_supply *supply)
{
	struct device_node *node = auo_supply_node(panel, supply);
	bool on = auo_regulator_is_on(supply->regulator, node);

	of_node_put(node);

	return on;
}

bool auo_supply_can_go_off(struct auo_panel *panel, struct auo_supply *supply)
{
	struct device_node *node = auo_supply_node(panel, supply);
	bool can_go_off = auo_regulator_can_go_off(node);

	of_node_put(node);

	return can_go_off;
}

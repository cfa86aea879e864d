// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: what the regulator API does not tell of a supply
 *
 * The API does not show a consumer the parents of a supply, so they are found
 * through vin-supply in the device tree. No other file reads a regulator's node.
 *
 * Nor does an error tell what has happened. The switch may have moved all the
 * same. Or the error may be a parent's, and then the regulator core has already
 * dropped our reference.
 */

#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "panel-auo-internal.h"

/* One link of the chain of a supply's parents */
struct auo_parent {
	struct regulator *regulator;	/* an error pointer if the parent has no driver */
	struct device *consumer;	/* the device of the regulator that this one feeds */
	struct auo_parent *next;
};

static struct device_node *auo_supply_node(struct auo_panel *panel, struct auo_supply *supply)
{
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", supply->desc->name);

	return of_parse_phandle(panel->base.dev->of_node, property, 0);
}

static void auo_put_parent(void *data)
{
	struct auo_parent *parent = data;

	regulator_put(parent->regulator);
	put_device(parent->consumer);
}

/* Only a regulator's own device can get its vin-supply. So the inputs of a PMIC end the chain. */
static int auo_get_parents(struct device *dev, struct device_node *node, struct auo_parent **chain)
{
	struct platform_device *consumer = NULL;
	struct auo_parent *parent;
	int ret;

	if (of_find_property(node, "vin-supply", NULL))
		consumer = of_find_device_by_node(node);
	if (!consumer)
		return 0;

	parent = devm_kzalloc(dev, sizeof(*parent), GFP_KERNEL);
	if (!parent) {
		put_device(&consumer->dev);
		return -ENOMEM;
	}

	parent->consumer = &consumer->dev;
	parent->regulator = regulator_get_optional(parent->consumer, "vin");
	*chain = parent;

	ret = devm_add_action_or_reset(dev, auo_put_parent, parent);
	if (ret)
		return ret;

	/* Any other error means that the parent has no driver, and so gives no power. */
	if (IS_ERR(parent->regulator))
		return PTR_ERR(parent->regulator) == -ENOMEM ? -ENOMEM : 0;

	node = of_parse_phandle(node, "vin-supply", 0);
	ret = auo_get_parents(dev, node, &parent->next);
	of_node_put(node);

	return ret;
}

/*
 * Only probe may get a regulator. That makes a device link, which reorders the
 * devices, and so would break a suspend or a shutdown that is under way.
 */
int auo_regulator_get_parents(struct auo_panel *panel)
{
	struct device_node *node;
	int i, ret = 0;

	for (i = 0; i < AUO_MAX_SUPPLIES && !ret; i++) {
		if (!panel->supplies[i].regulator)
			continue;

		node = auo_supply_node(panel, &panel->supplies[i]);
		ret = auo_get_parents(panel->base.dev, node, &panel->supplies[i].parents);
		of_node_put(node);
	}

	return ret;
}

static int auo_regulator_read_switch(struct regulator *regulator)
{
	int tries = AUO_TRIES;
	int on;

	do {
		on = regulator_is_enabled(regulator);
	} while (on < 0 && --tries);

	/* The regulator core also takes this error for "off". */
	return on == -EINVAL ? 0 : on;
}

/*
 * The result is positive if the supply gives power, 0 if not, and an error if that is unknown.
 * A regulator without a switch always says that it is enabled, so its parents are asked too.
 */
int auo_supply_read_power(struct auo_supply *supply)
{
	int on = auo_regulator_read_switch(supply->regulator);
	struct auo_parent *parent;

	for (parent = supply->parents; parent && on > 0; parent = parent->next)
		on = IS_ERR(parent->regulator) ? 0 : auo_regulator_read_switch(parent->regulator);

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

bool auo_supply_can_go_off(struct auo_panel *panel, struct auo_supply *supply)
{
	struct device_node *node = auo_supply_node(panel, supply);
	bool can_go_off = auo_regulator_can_go_off(node);

	of_node_put(node);

	return can_go_off;
}

/* Returns whether a supply that has failed to go off may have gone off after all. */
bool auo_power_off_is_half_done(struct auo_panel *panel)
{
	int i;

	guard(mutex)(&panel->lock);

	if (panel->state != AUO_UNPREPARED)
		return false;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++)
		if (panel->supplies[i].on && auo_supply_read_power(&panel->supplies[i]) <= 0)
			return true;

	return false;
}

/* The caller holds the lock, and we have released all the supplies that we could. */
void auo_warn_of_stray_supply(struct auo_panel *panel)
{
	const char *first_off = NULL;
	int i, on;

	for (i = 0; i < AUO_MAX_SUPPLIES && !panel->has_warned_of_stray_supply; i++) {
		struct auo_supply *supply = &panel->supplies[i];

		if (!supply->regulator)
			continue;

		on = auo_supply_read_power(supply);
		if (!on && !first_off)
			first_off = supply->desc->name;

		if (on > 0 && first_off) {
			dev_warn(panel->base.dev,
				 "%s-supply is on while %s-supply is off, which can harm the panel; give it a switch that nothing else uses, and no regulator-always-on\n",
				 supply->desc->name, first_off);
			panel->has_warned_of_stray_supply = true;
		}
	}
}

struct auo_disable_watch {
	struct notifier_block notifier;
	bool own_switch_pending;
};

static int auo_watch_disable(struct notifier_block *block, unsigned long event, void *data)
{
	struct auo_disable_watch *watch = container_of(block, struct auo_disable_watch, notifier);

	if (event == REGULATOR_EVENT_PRE_DISABLE)
		watch->own_switch_pending = true;
	if (event == REGULATOR_EVENT_DISABLE)
		watch->own_switch_pending = false;

	return NOTIFY_OK;
}

int auo_regulator_disable(struct auo_supply *supply)
{
	/* The watch comes first, so that it also sees a disable that another consumer stops. */
	struct auo_disable_watch watch = {
		.notifier = { .notifier_call = auo_watch_disable, .priority = INT_MAX },
	};
	int ret;

	if (!supply->reference_lost) {
		regulator_register_notifier(supply->regulator, &watch.notifier);
		ret = regulator_disable(supply->regulator);
		regulator_unregister_notifier(supply->regulator, &watch.notifier);

		/* If the supply's own switch has failed, we still hold it and can try again. */
		if (!ret || watch.own_switch_pending)
			return ret;
	}

	/* We have no reference left. That matters only while the supply may still give power. */
	supply->reference_lost = auo_supply_read_power(supply) != 0;

	return supply->reference_lost ? -EIO : 0;
}

int auo_regulator_enable(struct auo_supply *supply)
{
	int ret = regulator_enable(supply->regulator);

	/* A supply that has come on without a reference could never go off. */
	if (ret && auo_regulator_read_switch(supply->regulator) > 0)
		ret = regulator_enable(supply->regulator);

	/* If it may be on all the same, the earlier supplies must not go off under it. */
	if (ret && auo_supply_read_power(supply) != 0) {
		supply->on = true;
		supply->reference_lost = true;
	}

	return ret;
}

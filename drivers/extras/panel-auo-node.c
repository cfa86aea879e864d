// SPDX-License-Identifier: GPL-2.0
/* AUO panels: naming what a device-tree node has in vain */

#include <linux/of.h>
#include <linux/string.h>

#include "../panel-auo-common.h"

static bool auo_node_is_own_supply(const struct auo_panel_desc *desc, const char *name)
{
	size_t length;
	int i;

	for (i = 0; i < AUO_MAX_SUPPLIES && desc->supplies[i].name; i++) {
		length = str_has_prefix(name, desc->supplies[i].name);
		if (length && !strcmp(name + length, "-supply"))
			return true;
	}

	return false;
}

/* To ignore a supply, a pin or a setting that the board counts on could harm the panel. */
int auo_node_refuse_foreign(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop) {
		const char *name = prop->name;

		if (!strcmp(name, "enable-gpios") || auo_node_is_own_supply(panel->desc, name) ||
		    match_string(panel->desc->properties, -1, name) >= 0)
			continue;

		if (strstarts(name, "auo,") || strstr(name, "-supply") || strstr(name, "-gpios"))
			return dev_err_probe(dev, -EINVAL, "%s is not a property of this panel\n",
					     name);
	}

	return 0;
}

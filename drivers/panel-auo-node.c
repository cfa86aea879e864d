// SPDX-License-Identifier: GPL-2.0
/* AUO panels: naming each part of a device-tree node that the drivers do not use */

#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/parser.h>
#include <linux/string.h>

#include "panel-auo-internal.h"

/* These lists have names with wildcards, and end with NULL. */
static const char * const auo_properties_of_any_node[] = {
	"name", "phandle", "linux,phandle", "reg", "#*-cells", "bootph-*", "u-boot,*", NULL
};

static const char * const auo_panel_properties[] = {
	/* The panel drivers read these. */
	"compatible", "backlight", "rotation", "enable-gpios", "enable-gpio",
	/* The kernel's cores read these, or they only inform. */
	"status", "label", "width-mm", "height-mm", "pinctrl-*", "assigned-clock*", "power-domain*",
	/* The SPI core and SPI controllers read these. */
	"spi-*", "*,spi-*", "rx-sample-delay-ns", "cdns,*", "nvidia,*-tap-delay", "pl022,*", NULL
};

static const char * const auo_flip_properties[] = { "flip-horizontal", "flip-vertical", NULL };

static const char * const auo_timing_properties[] = {
	"clock-frequency", "?active", "?front-porch", "?back-porch", "?sync-len", "?sync-active",
	"de-active", "pixelclk-active", "syncclk-active", "interlaced", "doublescan", "doubleclk",
	NULL
};

static const char * const auo_timings_properties[] = { "native-mode", NULL };
static const char * const auo_rgb_port_properties[] = { NULL };
static const char * const auo_lvds_port_properties[] = { "dual-lvds-*-pixels", NULL };
static const char * const auo_endpoint_properties[] = { "remote-endpoint", "bus-width", NULL };

/* Other drivers' names for what our bindings have too */
static const char * const auo_like_flip[] = { "*flip*", "*mirror*", NULL };
static const char * const auo_like_rotation[] = { "*rotat*", "*flip*", "*orientation*", NULL };
static const char * const auo_like_format[] = {
	"bus-format", "bus-width", "data-mapping", "data-width", "*pix-fmt", "*bpc", "*bpp", NULL
};

static bool auo_is_listed(const char * const *patterns, const char *name)
{
	for (; *patterns; patterns++)
		if (match_wildcard(*patterns, name))
			return true;

	return false;
}

static bool auo_is_lvds(struct auo_panel *panel)
{
	return panel->base.connector_type == DRM_MODE_CONNECTOR_LVDS;
}

static bool auo_is_own_supply(const struct auo_panel_desc *desc, const char *name)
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

static bool auo_is_panel_property(const struct auo_panel_desc *desc, const char *name)
{
	return auo_is_listed(auo_properties_of_any_node, name) ||
	       auo_is_listed(auo_panel_properties, name) ||
	       (desc->can_flip && auo_is_listed(auo_flip_properties, name)) ||
	       auo_is_listed(desc->properties, name) || auo_is_own_supply(desc, name);
}

static const char *auo_advice(struct auo_panel *panel, const char *name)
{
	if (panel->desc->can_flip && auo_is_listed(auo_like_flip, name))
		return "use flip-horizontal or flip-vertical";
	if (auo_is_listed(auo_like_rotation, name))
		return "use rotation";
	if (!auo_is_lvds(panel) && !strcmp(name, "bus-format"))
		return "the order of the colours is fixed; bus-width gives only their depth";
	if (auo_is_listed(auo_like_format, name))
		return auo_is_lvds(panel) ? "use data-mapping" : "use bus-width in the endpoint";
	if (auo_is_listed(auo_timing_properties, name) || strstr(name, "timing"))
		return "use a panel-timing node";
	if (strstr(name, "delay"))
		return "use a regulator's startup-delay-us or a backlight's post-pwm-on-delay-ms";
	if (strstr(name, "backlight"))
		return "use backlight";
	if (strstr(name, "reset-gpio"))
		return "the panel has no reset pin";
	if (strstr(name, "gpio"))
		return "use enable-gpios, or a regulator";

	return "remove it";
}

static int auo_refuse_supply(struct auo_panel *panel, const char *name)
{
	const struct auo_supply_desc *supplies = panel->desc->supplies;
	char ours[64];
	int i, length = 0;

	for (i = 0; i < AUO_MAX_SUPPLIES && supplies[i].name; i++)
		length += scnprintf(ours + length, sizeof(ours) - length, "%s%s-supply",
				    i ? ", " : "", supplies[i].name);

	return dev_err_probe(panel->base.dev, -EINVAL,
			     "%s is not a property of this panel; it has %s\n", name, ours);
}

/* To ignore a supply, a pin or a setting that the board counts on could harm the panel. */
int auo_node_refuse_foreign(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop) {
		const char *name = prop->name;

		if (auo_is_panel_property(panel->desc, name))
			continue;

		if (strstr(name, "-supply"))
			return auo_refuse_supply(panel, name);

		if (strstarts(name, "auo,") || strstr(name, "-gpios"))
			return dev_err_probe(dev, -EINVAL,
					     "%s is not a property of this panel; %s\n",
					     name, auo_advice(panel, name));
	}

	return 0;
}

/* @name is a property or a child of @node. */
static void auo_warn_ignored(struct auo_panel *panel, struct device_node *node, const char *name)
{
	struct device *dev = panel->base.dev;

	if (node == dev->of_node)
		dev_warn(dev, "%s is ignored; %s\n", name, auo_advice(panel, name));
	else
		dev_warn(dev, "%pOFP: %s is ignored; %s\n", node, name, auo_advice(panel, name));
}

static void auo_check_properties(struct auo_panel *panel, struct device_node *node,
				 const char * const *used)
{
	struct property *prop;

	for_each_property_of_node(node, prop)
		if (!auo_is_listed(auo_properties_of_any_node, prop->name) &&
		    !auo_is_listed(used, prop->name))
			auo_warn_ignored(panel, node, prop->name);
}

static void auo_check_timing(struct auo_panel *panel, struct device_node *timing)
{
	struct device_node *child;

	auo_check_properties(panel, timing, auo_timing_properties);
	for_each_child_of_node(timing, child)
		auo_warn_ignored(panel, timing, child->full_name);
}

static void auo_check_display_timings(struct auo_panel *panel, struct device_node *timings)
{
	struct device *dev = panel->base.dev;
	struct device_node *node;

	node = of_get_child_by_name(dev->of_node, "panel-timing");
	if (node) {
		of_node_put(node);
		dev_warn(dev, "display-timings is ignored, because there is a panel-timing\n");
		return;
	}

	if (of_get_child_count(timings) > 1)
		dev_warn(dev, "display-timings: only the native mode is used; remove the others\n");

	auo_check_properties(panel, timings, auo_timings_properties);
	for_each_child_of_node(timings, node)
		auo_check_timing(panel, node);
}

/* @node is "ports", a port or an endpoint. */
static void auo_check_graph(struct auo_panel *panel, struct device_node *node)
{
	struct device_node *child;

	if (of_node_name_eq(node, "endpoint"))
		auo_check_properties(panel, node, auo_endpoint_properties);
	else if (auo_is_lvds(panel))
		auo_check_properties(panel, node, auo_lvds_port_properties);
	else
		auo_check_properties(panel, node, auo_rgb_port_properties);

	for_each_child_of_node(node, child) {
		if (of_node_name_eq(child, "port") || of_node_name_eq(child, "endpoint"))
			auo_check_graph(panel, child);
		else
			auo_warn_ignored(panel, node, child->full_name);
	}
}

/* The kernel binds whichever matching driver is loaded first, not the best one. */
static void auo_check_fallbacks(struct device *dev)
{
	const char *compatible;
	bool after_ours = false;
	struct property *prop;

	of_property_for_each_string(dev->of_node, "compatible", prop, compatible) {
		if (after_ours)
			dev_warn(dev,
				 "compatible: remove %s; its driver may bind first, and break the power sequence\n",
				 compatible);
		if (strstarts(compatible, "auo,"))
			after_ours = true;
	}
}

static const char *auo_backlight_advice(void)
{
	if (!IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return "the kernel needs CONFIG_BACKLIGHT_CLASS_DEVICE";
	if (IS_BUILTIN(CONFIG_DRM) && IS_MODULE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return "a built-in DRM needs CONFIG_BACKLIGHT_CLASS_DEVICE=y, not =m";

	return "it needs a phandle";
}

/* A node that has a stray property still lights, because boards ship with such nodes. */
void auo_node_warn_of_ignored(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *child;
	struct property *prop;

	auo_check_fallbacks(dev);

	for_each_property_of_node(dev->of_node, prop)
		if (!auo_is_panel_property(panel->desc, prop->name))
			auo_warn_ignored(panel, dev->of_node, prop->name);

	if (of_find_property(dev->of_node, "backlight", NULL) && !panel->base.backlight)
		dev_warn(dev, "backlight is ignored; %s\n", auo_backlight_advice());

	for_each_child_of_node(dev->of_node, child) {
		if (of_node_name_eq(child, "panel-timing"))
			auo_check_timing(panel, child);
		else if (of_node_name_eq(child, "display-timings"))
			auo_check_display_timings(panel, child);
		else if (of_node_name_eq(child, "port") || of_node_name_eq(child, "ports"))
			auo_check_graph(panel, child);
		else if (!of_node_name_eq(child, "controller-data"))	/* for Samsung's SPI */
			auo_warn_ignored(panel, dev->of_node, child->full_name);
	}
}

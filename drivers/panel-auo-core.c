// SPDX-License-Identifier: GPL-2.0
/* AUO panels: making a DRM panel from a device-tree node */

#include <linux/gpio/consumer.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/units.h>

#include <drm/drm_modes.h>
#include <drm/drm_of.h>

#include "panel-auo-common.h"

static int auo_panel_prepare(struct drm_panel *base)
{
	return auo_panel_power_on(to_auo_panel(base), AUO_PANEL_POWERED);
}

static int auo_panel_enable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	/* The panel bridge calls enable() even if prepare() has failed. */
	if (panel->state == AUO_PANEL_OFF)
		return -EIO;

	return auo_panel_power_on(panel, AUO_PANEL_RUNNING);
}

static int auo_panel_disable(struct drm_panel *base)
{
	return auo_panel_power_off(to_auo_panel(base), AUO_PANEL_POWERED);
}

static int auo_panel_unprepare(struct drm_panel *base)
{
	/* After an error here, the DRM core would skip the next prepare(). */
	auo_panel_power_off(to_auo_panel(base), AUO_PANEL_OFF);

	return 0;
}

static int auo_panel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct auo_panel *panel = to_auo_panel(base);
	struct drm_display_mode *mode;

	if (drm_display_info_set_bus_formats(info, &panel->bus_format, 1))
		return 0;

	drm_bus_flags_from_videomode(&panel->mode, &info->bus_flags);
	info->bpc = panel->bpc;
	info->width_mm = panel->desc->width_mm;
	info->height_mm = panel->desc->height_mm;

	mode = drm_mode_create(connector->dev);
	if (!mode)
		return 0;

	drm_display_mode_from_videomode(&panel->mode, mode);
	mode->width_mm = info->width_mm;
	mode->height_mm = info->height_mm;
	mode->type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	drm_mode_probed_add(connector, mode);

	return 1;
}

static int auo_panel_get_timings(struct drm_panel *base, unsigned int num_timings,
				 struct display_timing *timings)
{
	if (timings && num_timings)
		*timings = to_auo_panel(base)->desc->timing;

	return 1;
}

static enum drm_panel_orientation auo_panel_get_orientation(struct drm_panel *base)
{
	return to_auo_panel(base)->orientation;
}

static const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_panel_prepare,
	.enable = auo_panel_enable,
	.disable = auo_panel_disable,
	.unprepare = auo_panel_unprepare,
	.get_modes = auo_panel_get_modes,
	.get_timings = auo_panel_get_timings,
	.get_orientation = auo_panel_get_orientation,
};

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

static int auo_panel_get_supplies(struct auo_panel *panel)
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
	panel->enable.name = "enable";
	panel->enable.gpio = devm_gpiod_get_optional(dev, panel->enable.name, GPIOD_ASIS);
	if (IS_ERR(panel->enable.gpio))
		return dev_err_probe(dev, PTR_ERR(panel->enable.gpio), "cannot get enable-gpios\n");

	return 0;
}

static int auo_panel_get_bus_width(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *endpoint;
	u32 width = 24;

	endpoint = of_graph_get_next_endpoint(dev->of_node, NULL);
	of_property_read_u32(endpoint, "bus-width", &width);
	of_node_put(endpoint);

	if (width == 24)
		panel->bus_format = MEDIA_BUS_FMT_RGB888_1X24;
	else if (width == 18)
		panel->bus_format = MEDIA_BUS_FMT_RGB666_1X18;
	else if (width == 16)
		panel->bus_format = MEDIA_BUS_FMT_RGB565_1X16;
	else
		return dev_err_probe(dev, -EINVAL, "bus-width %u is not 16, 18 or 24\n", width);

	panel->bpc = width == 24 ? 8 : 6;

	return 0;
}

/* Allocates a panel, and reads what all panels have in their node. Nothing is switched. */
struct auo_panel *auo_panel_create(struct device *dev, const struct auo_panel_desc *desc)
{
	struct auo_panel *panel;
	int i, ret;

#ifdef AUO_EXTRAS
	/* The SPI core also matches a compatible with another vendor, and -ENODEV is not logged. */
	if (!desc && dev->of_node)
		dev_err(dev, "compatible must have the prefix \"auo,\"\n");

#endif
	if (!desc || !dev->of_node)
		return ERR_PTR(-ENODEV);

#ifdef AUO_EXTRAS
	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_extras_funcs,
				     desc->connector_type);
#else
	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_panel_funcs,
				     desc->connector_type);
#endif
	if (IS_ERR(panel))
		return panel;

	panel->desc = desc;
	for (i = 0; i < desc->num_writes; i++)
		if (!desc->writes[i].literal)
			panel->registers[desc->writes[i].address] = desc->writes[i].value;

#ifdef AUO_EXTRAS
	ret = auo_extras_init(panel, &auo_panel_funcs);
	if (ret)
		return ERR_PTR(ret);

#endif
	ret = auo_panel_get_supplies(panel);
	if (ret)
		return ERR_PTR(ret);

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot get the backlight\n"));

	ret = drm_of_get_panel_orientation(dev->of_node, &panel->orientation);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "rotation is not 0, 90, 180 or 270\n"));

	if (desc->can_rotate && panel->orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP) {
		panel->rotated = true;
		panel->orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL;
	}

	ret = auo_panel_get_bus_width(panel);
	if (ret)
		return ERR_PTR(ret);

	ret = auo_panel_get_mode(panel);
	if (ret)
		return ERR_PTR(ret);

	return panel;
}

#ifdef AUO_EXTRAS
EXPORT_SYMBOL_GPL(auo_panel_create);
#endif

static void auo_panel_remove(void *base)
{
	drm_panel_remove(base);
}

/**
 * auo_panel_add - offer a panel to DRM until its driver is unbound
 * @panel: the panel
 *
 * Return: 0, or a negative error code.
 */
int auo_panel_add(struct auo_panel *panel)
{
#ifdef AUO_EXTRAS
	int ret = auo_extras_add(panel);

	if (ret)
		return ret;

#endif
	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(panel->base.dev, auo_panel_remove, &panel->base);
}
EXPORT_SYMBOL_GPL(auo_panel_add);

MODULE_DESCRIPTION("Common code of the AUO panel drivers");
MODULE_LICENSE("GPL");

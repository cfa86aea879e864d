// SPDX-License-Identifier: GPL-2.0
/* AUO panels: making a DRM panel from a device-tree node */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>

#include <drm/drm_of.h>

#include "panel-auo-internal.h"

static int auo_get_rotation_and_flips(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	u32 degrees;

	if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation)) {
		if (of_property_read_u32(dev->of_node, "rotation", &degrees))
			return dev_err_probe(dev, -EINVAL, "rotation needs one cell\n");

		return dev_err_probe(dev, -EINVAL, "rotation %u is not 0, 90, 180 or 270\n",
				     degrees);
	}

	if (!panel->desc->can_flip)
		return 0;

	panel->flip_horizontal = device_property_present(dev, "flip-horizontal");
	panel->flip_vertical = device_property_present(dev, "flip-vertical");

	/* A turn by 180 degrees is a flip of both axes, so DRM need not know of it. */
	if (panel->orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP) {
		panel->flip_horizontal = !panel->flip_horizontal;
		panel->flip_vertical = !panel->flip_vertical;
		panel->orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL;
	}

	return 0;
}

static int auo_get_rgb_bus_width(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *endpoint;
	u32 width = 24;
	int ret;

	endpoint = of_graph_get_next_endpoint(dev->of_node, NULL);
	ret = of_property_read_u32(endpoint, "bus-width", &width);
	of_node_put(endpoint);

	/* -EINVAL means that the property is absent. */
	if (ret && ret != -EINVAL)
		return dev_err_probe(dev, -EINVAL, "bus-width needs one cell\n");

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

/**
 * auo_panel_init - read what all panels have in their node
 * @panel: a panel that the driver has allocated
 * @desc: what the datasheet says of it
 *
 * Return: 0, or a negative error code.
 */
int auo_panel_init(struct auo_panel *panel, const struct auo_panel_desc *desc)
{
	struct device *dev = panel->base.dev;
	int ret;

	if (!dev->of_node)
		return dev_err_probe(dev, -ENODEV, "the panel needs a device-tree node\n");

	panel->desc = desc;
	dev_set_drvdata(dev, panel);

	ret = devm_mutex_init(dev, &panel->lock);
	if (ret)
		return ret;

	ret = auo_node_refuse_foreign(panel);
	if (ret)
		return ret;

	ret = auo_power_init(panel);
	if (ret)
		return ret;

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get the backlight\n");

	ret = auo_get_rotation_and_flips(panel);
	if (ret)
		return ret;

	if (panel->base.connector_type == DRM_MODE_CONNECTOR_DPI) {
		ret = auo_get_rgb_bus_width(panel);
		if (ret)
			return ret;
	}

	return auo_mode_init(panel);
}
EXPORT_SYMBOL_GPL(auo_panel_init);

static void auo_panel_remove(void *base)
{
	drm_panel_remove(base);
}

/**
 * auo_panel_add - offer a panel to DRM until its driver is unbound
 * @panel: the panel, with all its settings
 *
 * Return: 0, or a negative error code.
 */
int auo_panel_add(struct auo_panel *panel)
{
	int ret;

	ret = auo_rewrite_init(panel);
	if (ret)
		return ret;

	ret = auo_unload_init(panel);
	if (ret)
		return ret;

	ret = auo_regulator_get_parents(panel);
	if (ret)
		return ret;

	ret = auo_debugfs_add(panel);
	if (ret)
		return ret;

	/* The warnings come here, so that they do not hide a refusal or repeat at each deferral. */
	auo_node_warn_of_ignored(panel);
	auo_limits_warn(panel);

	ret = auo_takeover_at_probe(panel);
	if (ret)
		return ret;

	ret = auo_shutdown_init(panel);
	if (ret)
		return ret;

	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(panel->base.dev, auo_panel_remove, &panel->base);
}
EXPORT_SYMBOL_GPL(auo_panel_add);

MODULE_DESCRIPTION("Common code of the AUO panel drivers");
MODULE_LICENSE("GPL");

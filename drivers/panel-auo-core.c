// SPDX-License-Identifier: GPL-2.0
/* AUO panels: what the device tree says of a panel, and what DRM is told of it */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_of.h>

#include <video/videomode.h>

#include "panel-auo-common.h"

static int auo_panel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct auo_panel *panel = to_auo_panel(base);
	struct drm_display_mode *mode;
	struct videomode vm;

	/*
	 * The display driver turns the panel off and on when it suspends and
	 * resumes, and the panel's bus must be awake for both. Only here do we
	 * learn which device that is. Failing a link, the order stays as it is.
	 */
	device_link_add(connector->dev->dev, base->dev, DL_FLAG_AUTOPROBE_CONSUMER);

	if (drm_display_info_set_bus_formats(info, &panel->bus_format, 1))
		return 0;

	mode = drm_mode_create(connector->dev);
	if (!mode)
		return 0;

	videomode_from_timing(&panel->timing, &vm);
	drm_display_mode_from_videomode(&vm, mode);
	drm_bus_flags_from_videomode(&vm, &info->bus_flags);
	info->bpc = panel->bpc;
	info->width_mm = panel->desc->width_mm;
	info->height_mm = panel->desc->height_mm;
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
		*timings = to_auo_panel(base)->timing;

	return 1;
}

static enum drm_panel_orientation auo_panel_get_orientation(struct drm_panel *base)
{
	return to_auo_panel(base)->orientation;
}

const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_panel_prepare,
	.enable = auo_panel_enable,
	.disable = auo_panel_disable,
	.unprepare = auo_panel_unprepare,
	.get_modes = auo_panel_get_modes,
	.get_timings = auo_panel_get_timings,
	.get_orientation = auo_panel_get_orientation,
};
EXPORT_SYMBOL_GPL(auo_panel_funcs);

/* To ignore a supply, a pin or a setting that the board counts on could harm the panel. */
static int auo_panel_check_properties(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop)
		if ((strstarts(prop->name, "auo,") || strstr(prop->name, "-supply") ||
		     strstr(prop->name, "-gpios")) &&
		    match_string(panel->desc->properties, -1, prop->name) < 0)
			return dev_err_probe(dev, -EINVAL, "%s is not a property of this panel\n",
					     prop->name);

	return 0;
}

static int auo_panel_get_rotation(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	u32 degrees;

	if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation)) {
		if (of_property_read_u32(dev->of_node, "rotation", &degrees))
			return dev_err_probe(dev, -EINVAL, "rotation needs one cell\n");

		return dev_err_probe(dev, -EINVAL, "rotation %u is not 0, 90, 180 or 270\n",
				     degrees);
	}

	if (panel->desc->can_rotate && panel->orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP) {
		panel->rotated = true;
		panel->orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL;
	}

	return 0;
}

static int auo_panel_get_bus_format(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *endpoint;
	u32 width = 24;
	int ret;

	panel->bpc = 8;
	panel->bus_format = panel->desc->bus_format;
	if (panel->bus_format)
		return 0;

	endpoint = of_graph_get_next_endpoint(dev->of_node, NULL);
	ret = of_property_read_u32(endpoint, "bus-width", &width);
	of_node_put(endpoint);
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

	if (width < 24)
		panel->bpc = 6;

	return 0;
}

/* Reads and checks what every panel's node has. Switches nothing. */
int auo_panel_init(struct auo_panel *panel, const struct auo_panel_desc *desc)
{
	struct device *dev = panel->base.dev;
	int ret;

	if (!dev->of_node)
		return -ENODEV;

	panel->desc = desc;
	mutex_init(&panel->lock);
	dev_set_drvdata(dev, panel);

	ret = auo_panel_check_properties(panel) ?:
	      auo_panel_get_timing(panel) ?:
	      auo_panel_get_rotation(panel) ?:
	      auo_panel_get_bus_format(panel) ?:
	      auo_panel_get_supplies(panel);
	if (ret)
		return ret;

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get the backlight\n");

	return 0;
}
EXPORT_SYMBOL_GPL(auo_panel_init);

static void auo_panel_remove(void *data)
{
	struct auo_panel *panel = data;

	drm_panel_remove(&panel->base);
	auo_panel_shutdown(panel);
}

/* Offers the panel to DRM, until its driver is unbound. */
int auo_panel_add(struct auo_panel *panel)
{
	auo_panel_warn_of_supplies(panel);
	auo_panel_adopt(panel);
	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(panel->base.dev, auo_panel_remove, panel);
}
EXPORT_SYMBOL_GPL(auo_panel_add);

MODULE_DESCRIPTION("Common code of the AUO panel drivers");
MODULE_LICENSE("GPL");

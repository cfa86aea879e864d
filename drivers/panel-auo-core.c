// SPDX-License-Identifier: GPL-2.0
/* AUO panels: the panel as DRM sees it */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>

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

static int auo_panel_get_bus_width(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *endpoint;
	u32 width = 24;
	int ret;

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

	panel->bpc = width == 24 ? 8 : 6;

	return 0;
}

/**
 * auo_panel_create - allocate a panel, and read what all panels have in their node
 * @dev: the panel's device
 * @desc: what the datasheet says of the panel
 * @connector_type: DRM_MODE_CONNECTOR_*
 *
 * Nothing is switched. The caller sets the registers, and calls auo_panel_add().
 *
 * Return: the panel, or an error pointer after the reason has been logged.
 */
struct auo_panel *auo_panel_create(struct device *dev, const struct auo_panel_desc *desc,
				   int connector_type)
{
	struct auo_panel *panel;
	int ret;

	if (!desc || !dev->of_node)
		return ERR_PTR(-ENODEV);

	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_panel_funcs, connector_type);
	if (IS_ERR(panel))
		return panel;

	panel->desc = desc;
	memcpy(panel->registers, desc->registers, sizeof(panel->registers));

#ifdef AUO_EXTRAS
	ret = auo_extras_init(panel);
	if (ret)
		return ERR_PTR(ret);

#endif
	ret = auo_panel_get_supplies(panel);
	if (ret)
		return ERR_PTR(ret);

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot get the backlight\n"));

	ret = auo_panel_get_rotation(panel);
	if (ret)
		return ERR_PTR(ret);

	if (connector_type == DRM_MODE_CONNECTOR_DPI) {
		ret = auo_panel_get_bus_width(panel);
		if (ret)
			return ERR_PTR(ret);
	}

	ret = auo_panel_get_mode(panel);
	if (ret)
		return ERR_PTR(ret);

	return panel;
}
EXPORT_SYMBOL_GPL(auo_panel_create);

static void auo_panel_remove(void *base)
{
	drm_panel_remove(base);
}

/**
 * auo_panel_add - offer a panel to DRM until its driver is unbound
 * @panel: the panel
 *
 * The warnings come here, so that they do not hide a refusal or repeat at each deferral.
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
	auo_panel_warn_of_supplies(panel);
	auo_panel_warn_of_mode(panel);
	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(panel->base.dev, auo_panel_remove, &panel->base);
}
EXPORT_SYMBOL_GPL(auo_panel_add);

MODULE_DESCRIPTION("Common code of the AUO panel drivers");
MODULE_LICENSE("GPL");

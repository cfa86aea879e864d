// SPDX-License-Identifier: GPL-2.0
/* AUO panels: choosing the mode, checking it against the datasheet, and telling DRM of it */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/units.h>

#include <drm/drm_modes.h>

#include <video/of_display_timing.h>
#include <video/of_videomode.h>

#include "panel-auo-internal.h"

/* Chosen: a board's pixel clock is rarely exact, and may be slower than asked. */
#define AUO_FRAME_MARGIN_PERCENT	5
/* Chosen: a longer line or frame is a typing error, and would make the delays very long. */
#define AUO_MAX_TOTAL			4095
#define AUO_UNUSABLE_FLAGS		(DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_INTERLACED | \
					 DISPLAY_FLAGS_DOUBLESCAN | DISPLAY_FLAGS_DOUBLECLK)

static const enum display_flags auo_polarities[] = {
	DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_HSYNC_HIGH,
	DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH,
	DISPLAY_FLAGS_DE_HIGH,
	DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_PIXDATA_POSEDGE,
	DISPLAY_FLAGS_SYNC_NEGEDGE | DISPLAY_FLAGS_SYNC_POSEDGE,
};

/**
 * auo_in_range - check one value of a mode
 * @reason: has AUO_REASON_SIZE bytes, and gets the message if the check fails
 * @name: of the value, for the message
 * @value: the value
 * @min: the least that is allowed
 * @max: the most that is allowed
 *
 * Return: whether the value is in the range.
 */
bool auo_in_range(char *reason, const char *name, u64 value, u32 min, u32 max)
{
	if (value >= min && value <= max)
		return true;

	snprintf(reason, AUO_REASON_SIZE, "%s %llu is outside %u..%u", name, value, min, max);

	return false;
}
EXPORT_SYMBOL_GPL(auo_in_range);

/* Returns false, and writes @reason, for a mode that can harm the panel or cannot work. */
static bool auo_mode_is_usable(const struct auo_panel_desc *desc, const struct videomode *mode,
			       char *reason)
{
	const struct display_timing *limits = &desc->timing;

	if (mode->flags & AUO_UNUSABLE_FLAGS) {
		strscpy(reason, "remove de-active = <0>, interlaced, doublescan and doubleclk",
			AUO_REASON_SIZE);
		return false;
	}

	if (!auo_in_range(reason, "horizontal total", auo_htotal(mode), 0, AUO_MAX_TOTAL) ||
	    !auo_in_range(reason, "vertical total", auo_vtotal(mode), 0, AUO_MAX_TOTAL))
		return false;

	if (desc->mode_is_usable && !desc->mode_is_usable(mode, reason))
		return false;

	return auo_in_range(reason, "clock-frequency", mode->pixelclock,
			    limits->pixelclock.min, limits->pixelclock.max) &&
	       auo_in_range(reason, "hactive", mode->hactive,
			    limits->hactive.min, limits->hactive.max) &&
	       auo_in_range(reason, "vactive", mode->vactive,
			    limits->vactive.min, limits->vactive.max);
}

/* A board may have the older display-timings for other software, so a bad one is no error. */
static void auo_get_native_mode(struct auo_panel *panel)
{
	char reason[AUO_REASON_SIZE] = "a mode is missing or incomplete";
	struct device *dev = panel->base.dev;
	struct device_node *node;
	struct videomode mode;

	node = of_get_child_by_name(dev->of_node, "display-timings");
	if (!node)
		return;
	of_node_put(node);

	if (of_get_videomode(dev->of_node, &mode, OF_USE_NATIVE_MODE) ||
	    !auo_mode_is_usable(panel->desc, &mode, reason)) {
		dev_warn(dev, "display-timings: %s; using the default mode\n", reason);
		return;
	}

	panel->mode = mode;
	panel->mode_source = "display-timings";
}

int auo_mode_init(struct auo_panel *panel)
{
	const struct auo_panel_desc *desc = panel->desc;
	struct display_timing timing = desc->timing;
	struct videomode *mode = &panel->mode;
	struct device *dev = panel->base.dev;
	char reason[AUO_REASON_SIZE];
	u32 frame_us;
	int i, ret;

	/* The parser logs its own errors. Of a min/typ/max triplet, only typ is used. */
	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret && ret != -ENOENT)
		return ret;

	videomode_from_timing(&timing, mode);
	if (!auo_mode_is_usable(desc, mode, reason))
		return dev_err_probe(dev, -EINVAL, "panel-timing: %s\n", reason);

	panel->mode_source = "panel-timing";
	if (ret == -ENOENT)
		auo_get_native_mode(panel);

	/* A polarity that the board leaves out is the panel's default. */
	for (i = 0; i < ARRAY_SIZE(auo_polarities); i++)
		if (!(mode->flags & auo_polarities[i]))
			mode->flags |= desc->timing.flags & auo_polarities[i];

	/* DRM rounds the clock down to kilohertz, which makes the frame longer. */
	frame_us = DIV_ROUND_UP_ULL(auo_htotal(mode) * auo_vtotal(mode) * USEC_PER_MSEC,
				    mode->pixelclock / KILO);
	panel->frame_us = DIV_ROUND_UP(frame_us * (100 + AUO_FRAME_MARGIN_PERCENT), 100);

	return 0;
}

int auo_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct auo_panel *panel = to_auo_panel(base);
	struct drm_display_mode *mode;

	auo_unload_hold_for_display(panel, connector->dev);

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
EXPORT_SYMBOL_GPL(auo_get_modes);

int auo_get_timings(struct drm_panel *base, unsigned int num_timings,
		    struct display_timing *timings)
{
	if (timings && num_timings)
		*timings = to_auo_panel(base)->desc->timing;

	return 1;
}
EXPORT_SYMBOL_GPL(auo_get_timings);

enum drm_panel_orientation auo_get_orientation(struct drm_panel *base)
{
	auo_unload_hold_for_bridge(to_auo_panel(base));

	return to_auo_panel(base)->orientation;
}
EXPORT_SYMBOL_GPL(auo_get_orientation);

// SPDX-License-Identifier: GPL-2.0
/* AUO panels: choosing the mode, and checking it against the datasheet's limits */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/units.h>

#include <video/of_display_timing.h>

#include "panel-auo-common.h"

/* Chosen: a board's pixel clock is rarely exact, and may be slower than asked. */
#define AUO_FRAME_MARGIN_PERCENT	5
/* Chosen: a longer line or frame is a typing error, and would make the delays very long. */
#define AUO_MAX_TOTAL			4095

static const struct {
	enum display_flags flag;
	const char *reason;
} auo_unusable_flags[] = {
	{ DISPLAY_FLAGS_DE_LOW, "de-active 0 is not 1" },
	{ DISPLAY_FLAGS_INTERLACED, "interlaced is not supported" },
	{ DISPLAY_FLAGS_DOUBLESCAN, "doublescan is not supported" },
	{ DISPLAY_FLAGS_DOUBLECLK, "doubleclk is not supported" },
};

static const enum display_flags auo_polarities[] = {
	DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_HSYNC_HIGH,
	DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH,
	DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_DE_HIGH,
	DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_PIXDATA_POSEDGE,
	DISPLAY_FLAGS_SYNC_NEGEDGE | DISPLAY_FLAGS_SYNC_POSEDGE,
};

/**
 * auo_in_range - check one value of a mode
 * @reason: gets the value and the range if the check fails; AUO_REASON_SIZE bytes
 * @name: what the device tree calls the value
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

/* Returns false only for a mode that can harm the panel or cannot work. */
static bool auo_mode_is_usable(const struct auo_panel_desc *desc, const struct videomode *mode,
			       char *reason)
{
	const struct display_timing *limits = &desc->timing;
	int i;

	for (i = 0; i < ARRAY_SIZE(auo_unusable_flags); i++) {
		if (mode->flags & auo_unusable_flags[i].flag) {
			strscpy(reason, auo_unusable_flags[i].reason, AUO_REASON_SIZE);
			return false;
		}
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

int auo_panel_get_mode(struct auo_panel *panel)
{
	const struct auo_panel_desc *desc = panel->desc;
	struct display_timing timing = desc->timing;
	struct videomode *mode = &panel->mode;
	struct device *dev = panel->base.dev;
	char reason[AUO_REASON_SIZE];
	u64 padded_clocks;
	int i, ret;

	/* The parser logs its own errors. Of a min/typ/max triplet, only typ is used. */
	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret && ret != -ENOENT)
		return ret;

	panel->mode_source = "panel-timing";
	videomode_from_timing(&timing, mode);
	if (!auo_mode_is_usable(desc, mode, reason))
		return dev_err_probe(dev, -EINVAL, "panel-timing: %s\n", reason);

	/* A polarity that the board leaves out is the panel's default. */
	for (i = 0; i < ARRAY_SIZE(auo_polarities); i++)
		if (!(mode->flags & auo_polarities[i]))
			mode->flags |= desc->timing.flags & auo_polarities[i];

	/* DRM rounds the clock down to kilohertz, which makes the frame longer. */
	padded_clocks = auo_htotal(mode) * auo_vtotal(mode) * (100 + AUO_FRAME_MARGIN_PERCENT);
	panel->frame_us = DIV_ROUND_UP_ULL(padded_clocks * (USEC_PER_MSEC / 100),
					   mode->pixelclock / KILO);

	return 0;
}

static void auo_warn_of_blanking(struct auo_panel *panel, const char *name, u32 value,
				 u32 min, u32 max)
{
	char reason[AUO_REASON_SIZE];

	if (!auo_in_range(reason, name, value, min, max))
		dev_warn(panel->base.dev, "%s: %s; the board must send DE\n", panel->mode_source,
			 reason);
}

/* Inferred from shipped products: a panel that gets DE follows it, with any blanking. */
void auo_panel_warn_of_mode(struct auo_panel *panel)
{
	const struct auo_panel_desc *desc = panel->desc;
	const struct display_timing *limits = &desc->timing;
	const struct videomode *mode = &panel->mode;

	auo_warn_of_blanking(panel, "hfront-porch", mode->hfront_porch,
			     limits->hfront_porch.min, limits->hfront_porch.max);
	auo_warn_of_blanking(panel, "hsync-len", mode->hsync_len,
			     limits->hsync_len.min, limits->hsync_len.max);
	auo_warn_of_blanking(panel, "hback-porch", mode->hback_porch,
			     limits->hback_porch.min, limits->hback_porch.max);
	auo_warn_of_blanking(panel, "hsync-len + hback-porch", mode->hsync_len + mode->hback_porch,
			     desc->hstart.min, desc->hstart.max);
	auo_warn_of_blanking(panel, "horizontal total", auo_htotal(mode),
			     desc->htotal.min, desc->htotal.max);

	auo_warn_of_blanking(panel, "vfront-porch", mode->vfront_porch,
			     limits->vfront_porch.min, limits->vfront_porch.max);
	auo_warn_of_blanking(panel, "vsync-len", mode->vsync_len,
			     limits->vsync_len.min, limits->vsync_len.max);
	auo_warn_of_blanking(panel, "vback-porch", mode->vback_porch,
			     limits->vback_porch.min, limits->vback_porch.max);
	auo_warn_of_blanking(panel, "vsync-len + vback-porch", mode->vsync_len + mode->vback_porch,
			     desc->vstart.min, desc->vstart.max);
	auo_warn_of_blanking(panel, "vertical total", auo_vtotal(mode),
			     desc->vtotal.min, desc->vtotal.max);

	if (desc->syncs_are_active_low && (mode->flags & DISPLAY_FLAGS_HSYNC_HIGH))
		dev_warn(panel->base.dev, "%s: hsync-active 1 is not 0; the board must send DE\n",
			 panel->mode_source);
	if (desc->syncs_are_active_low && (mode->flags & DISPLAY_FLAGS_VSYNC_HIGH))
		dev_warn(panel->base.dev, "%s: vsync-active 1 is not 0; the board must send DE\n",
			 panel->mode_source);
}

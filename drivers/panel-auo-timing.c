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

#define AUO_FLAGS_NEVER	(DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_INTERLACED | \
			 DISPLAY_FLAGS_DOUBLESCAN | DISPLAY_FLAGS_DOUBLECLK)

/* In the order of struct display_timing */
static const char * const auo_timing_names[] = {
	"clock-frequency",
	"hactive", "hfront-porch", "hback-porch", "hsync-len",
	"vactive", "vfront-porch", "vback-porch", "vsync-len",
};

/* A polarity that the board leaves out is the panel's default. */
static const enum display_flags auo_timing_polarities[] = {
	DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_HSYNC_HIGH,
	DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH,
	DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_DE_HIGH,
	DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_PIXDATA_POSEDGE,
	DISPLAY_FLAGS_SYNC_NEGEDGE | DISPLAY_FLAGS_SYNC_POSEDGE,
};

static const struct {
	enum display_flags flag;
	const char *refusal;
} auo_timing_refusals[] = {
	{ DISPLAY_FLAGS_HSYNC_HIGH, "hsync-active 1 is not 0" },
	{ DISPLAY_FLAGS_VSYNC_HIGH, "vsync-active 1 is not 0" },
	{ DISPLAY_FLAGS_DE_LOW, "de-active 0 is not 1" },
	{ DISPLAY_FLAGS_INTERLACED, "interlaced is not supported" },
	{ DISPLAY_FLAGS_DOUBLESCAN, "doublescan is not supported" },
	{ DISPLAY_FLAGS_DOUBLECLK, "doubleclk is not supported" },
};

int auo_panel_check_timing(struct auo_panel *panel, const char *what, u32 value, u32 min, u32 max)
{
	if (value >= min && value <= max)
		return 0;

	return dev_err_probe(panel->base.dev, -EINVAL, "panel-timing: %s %u is outside %u..%u\n",
			     what, value, min, max);
}
EXPORT_SYMBOL_GPL(auo_panel_check_timing);

/* Of a min/typ/max triplet only the typical value is ever used, so only it is checked. */
static int auo_panel_check_singles(struct auo_panel *panel)
{
	const struct timing_entry *limits = (const void *)&panel->desc->timing;
	struct timing_entry *entries = (void *)&panel->timing;
	unsigned int i;
	int ret;

	static_assert(offsetof(struct display_timing, flags) ==
		      ARRAY_SIZE(auo_timing_names) * sizeof(struct timing_entry));

	for (i = 0; i < ARRAY_SIZE(auo_timing_names); i++) {
		entries[i].min = limits[i].min;
		entries[i].max = limits[i].max;
		ret = auo_panel_check_timing(panel, auo_timing_names[i], entries[i].typ,
					     limits[i].min, limits[i].max);
		if (ret)
			return ret;
	}

	return 0;
}

static int auo_panel_check_flags(struct auo_panel *panel)
{
	enum display_flags *flags = &panel->timing.flags;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(auo_timing_refusals); i++)
		if (*flags & (panel->desc->refused_flags | AUO_FLAGS_NEVER) &
		    auo_timing_refusals[i].flag)
			return dev_err_probe(panel->base.dev, -EINVAL, "panel-timing: %s\n",
					     auo_timing_refusals[i].refusal);

	for (i = 0; i < ARRAY_SIZE(auo_timing_polarities); i++)
		if (!(*flags & auo_timing_polarities[i]))
			*flags |= panel->desc->timing.flags & auo_timing_polarities[i];

	return 0;
}

static int auo_panel_check_sum(struct auo_panel *panel, const char *what, u32 value,
			       struct auo_range range)
{
	return auo_panel_check_timing(panel, what, value, range.min, range.max);
}

int auo_panel_get_timing(struct auo_panel *panel)
{
	const struct auo_panel_desc *desc = panel->desc;
	const struct display_timing *t = &panel->timing;
	struct device *dev = panel->base.dev;
	u32 clock_khz;
	int ret;

	panel->timing = desc->timing;
	ret = of_get_display_timing(dev->of_node, "panel-timing", &panel->timing);
	if (ret && ret != -ENOENT)
		return ret; /* The parser has named the property. */

	/* The single values come first: once they are in range, nothing overflows. */
	ret = auo_panel_check_singles(panel) ?: auo_panel_check_flags(panel);
	if (ret)
		return ret;

	panel->hstart = t->hsync_len.typ + t->hback_porch.typ;
	panel->vstart = t->vsync_len.typ + t->vback_porch.typ;
	panel->htotal = panel->hstart + t->hactive.typ + t->hfront_porch.typ;
	panel->vtotal = panel->vstart + t->vactive.typ + t->vfront_porch.typ;

	/* DRM drops the hertz, which makes the frame longer. */
	clock_khz = t->pixelclock.typ / KILO;
	panel->frame_us = DIV_ROUND_UP_ULL(mul_u32_u32(panel->htotal * panel->vtotal,
						       (100 + AUO_FRAME_MARGIN_PERCENT) * 10),
					   clock_khz);

	return auo_panel_check_sum(panel, "hsync-len + hback-porch", panel->hstart, desc->hstart) ?:
	       auo_panel_check_sum(panel, "vsync-len + vback-porch", panel->vstart, desc->vstart) ?:
	       auo_panel_check_sum(panel, "horizontal total", panel->htotal, desc->htotal) ?:
	       auo_panel_check_sum(panel, "vertical total", panel->vtotal, desc->vtotal);
}

// SPDX-License-Identifier: GPL-2.0
/* AUO panels: choosing the mode, and checking it against the datasheet's limits */

#ifdef AUO_EXTRAS
#include <linux/export.h>
#endif
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/units.h>

#include <video/of_display_timing.h>

#include "panel-auo-common.h"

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

/* Writes the value and the range to @reason if the check fails. */
bool auo_in_range(char *reason, const char *name, u64 value, u32 min, u32 max)
{
	if (value >= min && value <= max)
		return true;

	snprintf(reason, AUO_REASON_SIZE, "%s %llu is outside %u..%u", name, value, min, max);

	return false;
}

#ifdef AUO_EXTRAS
EXPORT_SYMBOL_GPL(auo_in_range);
#endif

/* Returns false, and writes @reason, for a mode that can harm the panel or cannot work. */
bool auo_mode_is_usable(const struct auo_panel_desc *desc, const struct videomode *mode,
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

#ifdef AUO_EXTRAS
	if (desc->mode_is_usable && !desc->mode_is_usable(mode, reason))
		return false;

#endif
	if (auo_htotal(mode) * USEC_PER_SEC < (u64)desc->line_min_us * mode->pixelclock) {
		snprintf(reason, AUO_REASON_SIZE,
			 "for a long enough line, clock-frequency %lu is outside %u..%llu",
			 mode->pixelclock, limits->pixelclock.min,
			 div_u64(auo_htotal(mode) * USEC_PER_SEC, desc->line_min_us));
		return false;
	}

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
	u32 frame_us;
	int i, ret;

	/* The parser logs its own errors. Of a min/typ/max triplet, only typ is used. */
	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret && ret != -ENOENT)
		return ret;

	videomode_from_timing(&timing, mode);
	if (!auo_mode_is_usable(desc, mode, reason))
		return dev_err_probe(dev, -EINVAL, "panel-timing: %s\n", reason);

#ifdef AUO_EXTRAS
	if (ret == -ENOENT)
		auo_timings_get_native_mode(panel);

#endif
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

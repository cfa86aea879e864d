// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: warnings about values outside the datasheet's operating range
 *
 * What can harm the panel has been refused by now. The values here only risk a
 * bad picture.
 */

#include <linux/units.h>

#include "panel-auo-internal.h"

static void auo_warn_of_supplies(struct auo_panel *panel)
{
	int i;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
		const struct auo_supply_desc *desc = &panel->desc->supplies[i];
		int min_uv = desc->min_mv * MILLI;
		int max_uv = desc->max_mv * MILLI;
		int uv = panel->supplies[i].uv;

		if (uv && (uv < min_uv || uv > max_uv))
			dev_warn(panel->base.dev, "%s-supply: %d uV is outside %d..%d\n",
				 desc->name, uv, min_uv, max_uv);
	}
}

static void auo_warn_if_outside(struct auo_panel *panel, const char *name, u32 value,
				u32 min, u32 max)
{
	if (value < min || value > max)
		dev_warn(panel->base.dev, "%s: %s %u is outside %u..%u; the board must send DE\n",
			 panel->mode_source, name, value, min, max);
}

/* Inferred from shipped products: a panel that gets DE follows it, with any blanking. */
static void auo_warn_of_blanking(struct auo_panel *panel)
{
	const struct auo_panel_desc *desc = panel->desc;
	const struct display_timing *limits = &desc->timing;
	const struct videomode *mode = &panel->mode;

	auo_warn_if_outside(panel, "hfront-porch", mode->hfront_porch,
			    limits->hfront_porch.min, limits->hfront_porch.max);
	auo_warn_if_outside(panel, "hsync-len", mode->hsync_len,
			    limits->hsync_len.min, limits->hsync_len.max);
	auo_warn_if_outside(panel, "hback-porch", mode->hback_porch,
			    limits->hback_porch.min, limits->hback_porch.max);
	auo_warn_if_outside(panel, "hsync-len + hback-porch", mode->hsync_len + mode->hback_porch,
			    desc->hstart.min, desc->hstart.max);
	auo_warn_if_outside(panel, "horizontal total", auo_htotal(mode),
			    desc->htotal.min, desc->htotal.max);

	auo_warn_if_outside(panel, "vfront-porch", mode->vfront_porch,
			    limits->vfront_porch.min, limits->vfront_porch.max);
	auo_warn_if_outside(panel, "vsync-len", mode->vsync_len,
			    limits->vsync_len.min, limits->vsync_len.max);
	auo_warn_if_outside(panel, "vback-porch", mode->vback_porch,
			    limits->vback_porch.min, limits->vback_porch.max);
	auo_warn_if_outside(panel, "vsync-len + vback-porch", mode->vsync_len + mode->vback_porch,
			    desc->vstart.min, desc->vstart.max);
	auo_warn_if_outside(panel, "vertical total", auo_vtotal(mode),
			    desc->vtotal.min, desc->vtotal.max);
}

static void auo_warn_if_inverted(struct auo_panel *panel, const char *name, enum display_flags high)
{
	if (panel->desc->syncs_are_active_low && (panel->mode.flags & high))
		dev_warn(panel->base.dev, "%s: %s 1 is not 0; the board must send DE\n",
			 panel->mode_source, name);
}

void auo_limits_warn(struct auo_panel *panel)
{
	auo_warn_of_supplies(panel);
	auo_warn_of_blanking(panel);
	auo_warn_if_inverted(panel, "hsync-active", DISPLAY_FLAGS_HSYNC_HIGH);
	auo_warn_if_inverted(panel, "vsync-active", DISPLAY_FLAGS_VSYNC_HIGH);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: the older display-timings node
 *
 * A board may have this node for its bootloader alone, so a bad one is no error.
 */

#include <linux/of.h>

#include <video/of_display_timing.h>
#include <video/of_videomode.h>

#include "../panel-auo-common.h"

/* Replaces the default mode, if the board has a usable native mode. */
void auo_timings_get_native_mode(struct auo_panel *panel)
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
	panel->extras.mode_source = "display-timings";
}

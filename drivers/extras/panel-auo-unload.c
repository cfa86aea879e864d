// SPDX-License-Identifier: GPL-2.0
/* AUO panels: the order of suspend, and safe unloading */

#include <linux/module.h>

#include <drm/drm_device.h>

#include "../panel-auo-common.h"

/* The panel's bus must be awake when the display driver suspends and resumes. */
void auo_unload_link_display(struct auo_panel *panel, struct drm_device *drm)
{
	device_link_add(drm->dev, panel->base.dev, DL_FLAG_AUTOPROBE_CONSUMER);
}

/* The display driver would be left with a freed bridge after an rmmod. */
void auo_unload_pin(struct auo_panel *panel, bool pin)
{
	struct module *module = panel->base.dev->driver->owner;

	if (pin && !panel->extras.pins_module) {
		panel->extras.pins_module = try_module_get(module);
	} else if (!pin && panel->extras.pins_module) {
		module_put(module);
		panel->extras.pins_module = false;
	}
}

// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: turning a panel off before a reboot, and when its driver is unbound
 *
 * Some display drivers leave their panel on, and the supplies would then fall in
 * any order.
 */

#include <linux/export.h>

#include "panel-auo-internal.h"

/**
 * auo_shutdown - turn a panel off for good
 * @dev: the panel's device
 */
void auo_shutdown(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	/* The lock is not taken for this, so that an enable() which is under way sees it. */
	WRITE_ONCE(panel->retired, true);
	panel->base.funcs->disable(&panel->base);
	panel->base.funcs->unprepare(&panel->base);

	/* Whoever powers the panel next cannot know how long it has been off. */
	guard(mutex)(&panel->lock);
	auo_sleep_until_settled(panel, panel->desc->switch_gap_ms);
	auo_sleep_after(panel->last_switch, panel->desc->off_time_ms * USEC_PER_MSEC);
}
EXPORT_SYMBOL_GPL(auo_shutdown);

/**
 * auo_spi_shutdown - auo_shutdown() as an SPI driver's callback
 * @spi: the panel's device
 */
void auo_spi_shutdown(struct spi_device *spi)
{
	auo_shutdown(&spi->dev);
}
EXPORT_SYMBOL_GPL(auo_spi_shutdown);

static void auo_shutdown_at_removal(void *dev)
{
	auo_shutdown(dev);
}

int auo_shutdown_init(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;

	return devm_add_action_or_reset(dev, auo_shutdown_at_removal, dev);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: turning a panel off before a reboot, and when its driver is unbound
 *
 * Some display drivers leave their panel on, and the supplies would then fall in
 * any order. Programs also run until the very end, and may still set modes. So
 * the panel is first retired, which refuses each later power-on in silence.
 */

#include <linux/export.h>
#include <linux/reboot.h>

#include "panel-auo-internal.h"

static void auo_retire(struct auo_panel *panel)
{
	/* The lock is not taken for this, so that an enable() which is under way sees it. */
	WRITE_ONCE(panel->retired, true);
	panel->base.funcs->disable(&panel->base);
}

/**
 * auo_shutdown - turn a panel off for good
 * @dev: the panel's device
 */
void auo_shutdown(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_retire(panel);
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

/*
 * The Raspberry Pi 5's display driver stops the video in its own shutdown, and
 * never calls the panel. This runs before any device is shut down, while the
 * video still runs. The supplies follow in auo_shutdown(), after the video.
 */
static int auo_notify_of_reboot(struct notifier_block *block, unsigned long mode, void *command)
{
	auo_retire(container_of(block, struct auo_panel, reboot_notifier));

	return NOTIFY_DONE;
}

static void auo_shutdown_at_removal(void *dev)
{
	auo_shutdown(dev);
}

int auo_shutdown_init(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int ret;

	ret = devm_add_action_or_reset(dev, auo_shutdown_at_removal, dev);
	if (ret)
		return ret;

	panel->reboot_notifier.notifier_call = auo_notify_of_reboot;

	return devm_register_reboot_notifier(dev, &panel->reboot_notifier);
}

// SPDX-License-Identifier: GPL-2.0
/* AUO panels: programming the registers, and keeping them so against static discharge */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>

#include "panel-auo-spi.h"

/* Outside the refresh, a lost word would cost the picture or the standby. */
#define AUO_SPI_TRIES			3
/* The SPI core logs each failure, so a dead bus is asked ever more rarely. */
#define AUO_SPI_MAX_BACKOFF_SHIFT	5
#define AUO_SPI_MAX_BACKOFF_BASE	(1UL * MAX_JIFFY_OFFSET >> AUO_SPI_MAX_BACKOFF_SHIFT)

static unsigned int refresh_ms = 1000;
module_param(refresh_ms, uint, 0644);
MODULE_PARM_DESC(refresh_ms, "How often a lit panel's registers are rewritten (0: never)");

/* The workqueue is frozen before any bus is suspended. */
static void auo_spi_queue_refresh(struct auo_spi_panel *panel, unsigned long delay)
{
	queue_delayed_work(system_freezable_wq, &panel->refresh, delay);
}

static void auo_spi_next_refresh(struct auo_spi_panel *panel)
{
	unsigned long period = msecs_to_jiffies(READ_ONCE(refresh_ms));
	unsigned long spent = jiffies - panel->refresh_started;

	panel->refresh_index = 0;
	if (!period)
		return;

	/* The timer wheel may fire a tick, or an eighth of the delay, late. */
	period -= period / 8 + 1;
	if (panel->refresh_failures)
		period = min(period + 1, AUO_SPI_MAX_BACKOFF_BASE) << (panel->refresh_failures - 1);

	auo_spi_queue_refresh(panel, period > spent ? period - spent : 1);
}

/* Sends one word a run, so that cancelling it waits for no more than that. */
static void auo_spi_refresh(struct work_struct *work)
{
	struct auo_spi_panel *panel = container_of(work, struct auo_spi_panel, refresh.work);
	const struct auo_spi_write *write = &panel->program[panel->refresh_index];
	int ret = 0;

	guard(mutex)(&panel->bus_lock);

	if (!panel->refresh_index++)
		panel->refresh_started = jiffies;

	if (!(write->flags & AUO_SPI_START_ONLY))
		ret = auo_spi_write(panel, write->address, write->value, 1);

	if (ret) {
		if (!panel->refresh_failures)
			dev_warn(&panel->spi->dev, "cannot rewrite the registers, retrying: %d\n",
				 ret);
		if (panel->refresh_failures <= AUO_SPI_MAX_BACKOFF_SHIFT)
			panel->refresh_failures++;
		auo_spi_next_refresh(panel);
	} else if (panel->refresh_index == panel->desc->program_length) {
		panel->refresh_failures = 0;
		auo_spi_next_refresh(panel);
	} else if (write->flags & AUO_SPI_FRAME_AFTER) {
		/* One more, since the current tick may be all but over. */
		auo_spi_queue_refresh(panel, usecs_to_jiffies(panel->common.frame_us) + 1);
	} else {
		auo_spi_queue_refresh(panel, 0);
	}
}

static int auo_spi_program(struct auo_panel *common)
{
	struct auo_spi_panel *panel = to_auo_spi_panel(common);
	unsigned int i;
	int ret;

	guard(mutex)(&panel->bus_lock);

	panel->refresh_started = jiffies;
	panel->refresh_failures = 0;

	for (i = 0; i < panel->desc->program_length; i++) {
		const struct auo_spi_write *write = &panel->program[i];

		if (write->flags & AUO_SPI_REFRESH_ONLY)
			continue;

		ret = auo_spi_write(panel, write->address, write->value, AUO_SPI_TRIES);
		if (ret)
			return ret;

		if (write->flags & AUO_SPI_FRAME_AFTER)
			panel->next_word = auo_deadline(common->frame_us);
	}

	auo_spi_next_refresh(panel);

	return 0;
}

/* Returns the entry of the program that leaves a register at its working value. */
struct auo_spi_write *auo_spi_find(struct auo_spi_panel *panel, u8 address)
{
	struct auo_spi_write *write = panel->program;

	while (write->address != address || (write->flags & AUO_SPI_START_ONLY))
		write++;

	return write;
}
EXPORT_SYMBOL_GPL(auo_spi_find);

static void auo_spi_standby(struct auo_panel *common)
{
	struct auo_spi_panel *panel = to_auo_spi_panel(common);
	const struct auo_spi_write *write = auo_spi_find(panel, panel->desc->standby_address);
	int ret;

	cancel_delayed_work_sync(&panel->refresh);

	guard(mutex)(&panel->bus_lock);

	ret = auo_spi_write(panel, write->address, write->value & ~panel->desc->standby_bit,
			    AUO_SPI_TRIES);
	if (ret)
		dev_err(&panel->spi->dev, "cannot enter standby: %d\n", ret);
}

/* Changes some bits of the program, and of the panel too if it is lit. */
int auo_spi_update(struct auo_spi_panel *panel, u8 address, u16 mask, u16 value)
{
	struct auo_spi_write *write = auo_spi_find(panel, address);
	int ret = 0;

	guard(mutex)(&panel->common.lock);
	guard(mutex)(&panel->bus_lock);

	value |= write->value & ~mask;
	if (panel->common.state == AUO_PANEL_LIT)
		ret = auo_spi_write(panel, address, value, AUO_SPI_TRIES);
	if (!ret)
		write->value = value;

	return ret;
}
EXPORT_SYMBOL_GPL(auo_spi_update);

/* The caller fits the panel's copy of the program to the board, then calls auo_panel_add(). */
struct auo_spi_panel *auo_spi_create(struct spi_device *spi, const struct auo_panel_desc *desc,
				     const struct auo_spi_desc *spi_desc)
{
	struct auo_spi_panel *panel;
	int ret;

	if (spi_desc->program_length > AUO_SPI_MAX_WRITES)
		return ERR_PTR(-EINVAL);

	panel = devm_drm_panel_alloc(&spi->dev, struct auo_spi_panel, common.base,
				     &auo_panel_funcs, DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(panel))
		return panel;

	panel->spi = spi;
	panel->desc = spi_desc;
	panel->common.program = auo_spi_program;
	panel->common.standby = auo_spi_standby;
	memcpy(panel->program, spi_desc->program,
	       spi_desc->program_length * sizeof(*panel->program));
	mutex_init(&panel->bus_lock);
	INIT_DELAYED_WORK(&panel->refresh, auo_spi_refresh);

	ret = auo_panel_init(&panel->common, desc) ?:
	      auo_spi_setup_bus(panel) ?:
	      auo_spi_add_debugfs(panel);

	return ret ? ERR_PTR(ret) : panel;
}
EXPORT_SYMBOL_GPL(auo_spi_create);

void auo_spi_shutdown(struct spi_device *spi)
{
	auo_panel_shutdown(spi_get_drvdata(spi));
}
EXPORT_SYMBOL_GPL(auo_spi_shutdown);

// SPDX-License-Identifier: GPL-2.0
/* AUO panels: when each extra runs. The callbacks here wrap those of the core. */

#include <linux/jiffies.h>
#include <linux/module.h>

#include "../panel-auo-common.h"

static int auo_extras_prepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret;

	guard(mutex)(&panel->extras.lock);

	ret = auo_retry_before_power_on(panel);
	if (ret)
		return ret;

	auo_takeover_prepare(panel);

	ret = panel->extras.core_funcs->prepare(base);
	if (ret)
		auo_retry_power_off(panel);

	return ret;
}

static int auo_extras_enable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	unsigned long start = jiffies;
	int ret;

	guard(mutex)(&panel->extras.lock);

	if (panel->state == AUO_PANEL_RUNNING)
		return 0;

	auo_filler_set_shared(panel, true);
	ret = panel->extras.core_funcs->enable(base);
	auo_filler_set_shared(panel, false);
	if (ret)
		return ret;

	auo_rewrite_start(panel, start);

	return 0;
}

static int auo_extras_disable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	auo_rewrite_stop(panel);

	guard(mutex)(&panel->extras.lock);

	return panel->extras.core_funcs->disable(base);
}

static int auo_extras_unprepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	auo_rewrite_stop(panel);

	guard(mutex)(&panel->extras.lock);

	/* After an error here, the DRM core would skip the next prepare(). */
	auo_retry_power_off(panel);

	return 0;
}

static int auo_extras_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct auo_panel *panel = to_auo_panel(base);

	auo_unload_hold_for_display(panel, connector->dev);

	return panel->extras.core_funcs->get_modes(base, connector);
}

static int auo_extras_get_timings(struct drm_panel *base, unsigned int num_timings,
				  struct display_timing *timings)
{
	return to_auo_panel(base)->extras.core_funcs->get_timings(base, num_timings, timings);
}

static enum drm_panel_orientation auo_extras_get_orientation(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	auo_unload_hold_for_bridge(panel);

	return panel->extras.core_funcs->get_orientation(base);
}

const struct drm_panel_funcs auo_extras_funcs = {
	.prepare = auo_extras_prepare,
	.enable = auo_extras_enable,
	.disable = auo_extras_disable,
	.unprepare = auo_extras_unprepare,
	.get_modes = auo_extras_get_modes,
	.get_timings = auo_extras_get_timings,
	.get_orientation = auo_extras_get_orientation,
};

/* Runs before the core reads the node. */
int auo_extras_init(struct auo_panel *panel, const struct drm_panel_funcs *core_funcs)
{
	struct device *dev = panel->base.dev;
	int ret;

	ret = devm_mutex_init(dev, &panel->extras.lock);
	if (ret)
		return ret;

	dev_set_drvdata(dev, panel);
	panel->extras.mode_source = "panel-timing";
	panel->extras.core_funcs = core_funcs;

	return auo_node_refuse_mistakes(panel);
}

/**
 * auo_extras_shutdown - turn a panel off before a reboot, or when its driver is unbound
 * @dev: the panel's device
 *
 * Some display drivers leave their panel on. Whoever powers the panel next
 * cannot know how long it has been off, so that delay is waited for here.
 */
void auo_extras_shutdown(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_extras_unprepare(&panel->base);

	guard(mutex)(&panel->extras.lock);
	auo_sleep_after(panel->last_switch, panel->desc->supply_to_supply_ms * USEC_PER_MSEC);
	auo_sleep_after(panel->last_switch, panel->desc->power_off_to_on_ms * USEC_PER_MSEC);
}
EXPORT_SYMBOL_GPL(auo_extras_shutdown);

/**
 * auo_extras_spi_shutdown - auo_extras_shutdown() as an SPI driver's callback
 * @spi: the panel's device
 */
void auo_extras_spi_shutdown(struct spi_device *spi)
{
	auo_extras_shutdown(&spi->dev);
}
EXPORT_SYMBOL_GPL(auo_extras_spi_shutdown);

static void auo_extras_remove(void *dev)
{
	auo_extras_shutdown(dev);
}

/* Runs when the node has been accepted, before DRM can find the panel. */
int auo_extras_add(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int ret;

	auo_rewrite_init(panel);
	auo_unload_link_backlight(panel);

	ret = auo_unload_watch_user(panel);
	if (ret)
		return ret;

	if (panel->spi) {
		panel->extras.word = devm_kzalloc(dev, sizeof(*panel->extras.word), GFP_KERNEL);
		if (!panel->extras.word)
			return -ENOMEM;

		ret = auo_filler_init(panel);
		if (ret)
			return ret;

		ret = auo_debugfs_add(panel);
		if (ret)
			return ret;
	}

	/* The warnings come here, so that they do not hide a refusal or repeat at each deferral. */
	auo_node_warn_of_ignored(panel);
	auo_limits_warn(panel);

	mutex_lock(&panel->extras.lock);
	if (!auo_takeover_probe(panel))
		auo_retry_power_off(panel);
	mutex_unlock(&panel->extras.lock);

	return devm_add_action_or_reset(dev, auo_extras_remove, dev);
}

/* Sends some transfers under one chip select, and keeps the gap between two words. */
int auo_extras_transfer(struct auo_panel *panel, struct spi_transfer *xfers, unsigned int count)
{
	int ret;

	lockdep_assert_held(&panel->extras.lock);

	auo_sleep_after(panel->last_word, panel->desc->word_to_word_us);
	ret = auo_filler_transfer(panel, xfers, count);
	panel->last_word = ktime_get_boottime();

	return ret;
}

/* Tries once to write a register, and logs no error. */
int auo_extras_write(struct auo_panel *panel, u8 address, u16 value)
{
	struct spi_transfer xfer = { .tx_buf = panel->extras.word, .len = sizeof(__be16) };
	u16 word = address << panel->desc->address_shift | value;
	int ret;

	*panel->extras.word = cpu_to_be16(word);
	ret = auo_extras_transfer(panel, &xfer, 1);
	if (ret)
		return ret;

	auo_debugfs_note_write(panel, word);

	return 0;
}

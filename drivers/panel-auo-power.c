// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: the power sequence
 *
 * An encoder may send video only from just before enable() to just after
 * disable(). So prepare() and unprepare() switch the supplies and no more.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>

#include "panel-auo-common.h"

#define AUO_SLEEP_SLACK_US	10
#define AUO_SWITCH_OFF_TRIES	3

/*
 * The clock runs through suspend, which counts as time without power. Without
 * high-resolution timers it may lag by a tick, which must not shorten a wait.
 */
ktime_t auo_deadline(u32 us)
{
	return us ? ktime_add_us(ktime_get_boottime(), us) + hrtimer_resolution : 0;
}

/* msleep() and fsleep() would add up to two ticks, or a multiple of the wait. */
void auo_sleep_until(ktime_t deadline)
{
	s64 left_ns = deadline - ktime_get_boottime();
	unsigned long left_us;

	if (left_ns <= 0)
		return;

	left_us = ktime_to_us(left_ns) + 1;
	usleep_range(left_us, left_us + AUO_SLEEP_SLACK_US);
}

static void auo_panel_wait(struct auo_panel *panel, struct auo_wait wait)
{
	auo_sleep_until(auo_deadline(wait.ms * USEC_PER_MSEC + wait.frames * panel->frame_us));
}

/* The error may be a parent regulator's. Then this one is off, and not ours to disable again. */
static int auo_supply_off(struct regulator *supply)
{
	int ret = regulator_disable(supply);

	return ret && regulator_is_enabled(supply) ? ret : 0;
}

static int auo_panel_switch(struct auo_panel *panel, unsigned int rung, bool on)
{
	const struct auo_panel_desc *desc = panel->desc;
	bool is_supply = rung < AUO_MAX_SUPPLIES;
	unsigned int gap_ms = desc->supply_to_supply_ms;
	int ret;

	if (is_supply ? !panel->supplies[rung] : !panel->enable_gpio)
		return 0;

	auo_sleep_until(panel->next_switch);

	if (!is_supply)
		ret = gpiod_direction_output(panel->enable_gpio, on);
	else if (on)
		ret = regulator_enable(panel->supplies[rung]);
	else
		ret = auo_supply_off(panel->supplies[rung]);

	if (!rung && !on)
		gap_ms += desc->power_off_to_on_ms;
	panel->next_switch = auo_deadline(gap_ms * USEC_PER_MSEC);

	if (ret)
		dev_err(panel->base.dev, "cannot switch %s %s: %d\n",
			is_supply ? desc->supplies[rung].name : "enable-gpios",
			on ? "on" : "off", ret);

	return ret;
}

/* The only way down, from any state: after a failure, a request or a shutdown. */
static void auo_panel_descend(struct auo_panel *panel, enum auo_panel_state target)
{
	const struct auo_panel_desc *desc = panel->desc;
	unsigned int failures = 0;

	/* Only a call of disable() has the core do this for us. */
	if (panel->state > target)
		backlight_disable(panel->base.backlight);

	if (panel->state == AUO_PANEL_LIT) {
		if (panel->standby)
			panel->standby(panel);
		auo_panel_wait(panel, desc->standby_to_video_off);
		panel->state = AUO_PANEL_POWERED;
	}

	if (target != AUO_PANEL_OFF)
		return;

	if (panel->state != AUO_PANEL_OFF) {
		auo_sleep_until(auo_deadline(desc->video_off_to_power_off_ms * USEC_PER_MSEC));
		gpiod_set_value_cansleep(panel->strap_gpio, 0);
	}

	while (panel->state != AUO_PANEL_OFF) {
		if (!auo_panel_switch(panel, panel->state - 1, false)) {
			panel->state--;
			failures = 0;
		} else if (++failures == AUO_SWITCH_OFF_TRIES) {
			/*
			 * Cutting the supplies below a stuck one could harm the
			 * panel. The next call, up or down, goes on from here.
			 */
			return;
		}
	}

	if (panel->pins_module)
		module_put(panel->base.dev->driver->owner);
	panel->pins_module = false;
}

/*
 * Takes over a panel that has power already, without switching anything. Or the
 * regulator core would cut its unused supplies after boot, in any order.
 */
void auo_panel_adopt(struct auo_panel *panel)
{
	unsigned int i;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++)
		if (panel->supplies[i] && regulator_is_enabled(panel->supplies[i]) <= 0)
			return;

	if (panel->enable_gpio && gpiod_get_value_cansleep(panel->enable_gpio) <= 0)
		return;

	for (; panel->state < AUO_MAX_SUPPLIES; panel->state++)
		if (panel->supplies[panel->state] &&
		    regulator_enable(panel->supplies[panel->state]))
			return;

	panel->state = AUO_PANEL_POWERED;
}

int auo_panel_prepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret = 0;

	guard(mutex)(&panel->lock);

	if (panel->state == AUO_PANEL_LIT)
		return 0;

	/* The bootloader may have left it on, and the panel is about to be reset. */
	backlight_disable(base->backlight);

	/* The display driver would be left with a freed bridge after an rmmod. */
	if (!panel->pins_module && !try_module_get(base->dev->driver->owner))
		return -ENODEV;
	panel->pins_module = true;

	while (panel->state != AUO_PANEL_POWERED && !ret) {
		ret = auo_panel_switch(panel, panel->state, true);
		if (!ret)
			panel->state++;
	}

	if (!ret && panel->strap_gpio)
		ret = gpiod_direction_output(panel->strap_gpio, panel->strap_level);

	if (ret)
		auo_panel_descend(panel, AUO_PANEL_OFF);

	return ret;
}

int auo_panel_enable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret;

	guard(mutex)(&panel->lock);

	if (panel->state == AUO_PANEL_LIT)
		return 0;

	/* The panel bridge calls us even if prepare() failed. Keep the backlight off. */
	if (panel->state != AUO_PANEL_POWERED)
		return -EIO;

	auo_panel_wait(panel, panel->desc->video_to_program);

	/* Even half a program calls for standby on the way down. */
	panel->state = AUO_PANEL_LIT;
	ret = panel->program ? panel->program(panel) : 0;
	if (ret) {
		dev_err(base->dev, "cannot program the panel: %d\n", ret);
		auo_panel_descend(panel, AUO_PANEL_POWERED);
		return ret;
	}

	auo_panel_wait(panel, panel->desc->program_to_backlight);

	return 0;
}

/* Never fails: after an error the core would skip the next power-on. */
static int auo_panel_turn_down(struct drm_panel *base, enum auo_panel_state target)
{
	struct auo_panel *panel = to_auo_panel(base);

	guard(mutex)(&panel->lock);
	auo_panel_descend(panel, target);

	return 0;
}

int auo_panel_disable(struct drm_panel *base)
{
	return auo_panel_turn_down(base, AUO_PANEL_POWERED);
}

int auo_panel_unprepare(struct drm_panel *base)
{
	return auo_panel_turn_down(base, AUO_PANEL_OFF);
}

/*
 * Not every display driver turns its panel off at shutdown. And whoever powers
 * the panel next cannot know since when it has been off, so wait that out here.
 */
void auo_panel_shutdown(struct auo_panel *panel)
{
	guard(mutex)(&panel->lock);
	auo_panel_descend(panel, AUO_PANEL_OFF);
	auo_sleep_until(panel->next_switch);
}
EXPORT_SYMBOL_GPL(auo_panel_shutdown);

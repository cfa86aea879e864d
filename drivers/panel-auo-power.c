// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: the power sequence
 *
 * The panel takes register writes only while video runs. So DRM calls each of
 * the two sequences twice, and the first call stops halfway:
 *
 *   prepare()    auo_panel_power_on(POWERED)    steps 1 to 3, before video starts
 *   enable()     auo_panel_power_on(RUNNING)    steps 4 to 6
 *   disable()    auo_panel_power_off(POWERED)   steps 1 and 2, before video stops
 *   unprepare()  auo_panel_power_off(OFF)       steps 3 and 4
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/regulator/consumer.h>
#include <linux/string_helpers.h>

#include "panel-auo-common.h"

#define AUO_SLEEP_SLACK_US	10

/*
 * Waits until @us have passed since @event. msleep() and fsleep() may sleep much
 * longer than asked, which adds up to a fifth of a panel's start-up time.
 * An @event of 0 has never happened, so there is nothing to wait for.
 */
void auo_sleep_after(ktime_t event, u32 us)
{
	/* Without high-resolution timers the clock may lag by a tick, so one is added. */
	s64 left_ns = ktime_add_us(event, us) + hrtimer_resolution - ktime_get_boottime();
	unsigned long left_us = ktime_to_us(left_ns) + 1;

	if (!event || !us || left_ns <= 0)
		return;

#ifdef AUO_EXTRAS
	/* The rewrite would otherwise wake the CPU again for each short gap between its words. */
	if (left_us < AUO_SLEEP_SLACK_US) {
		udelay(left_us);
		return;
	}

#endif
	usleep_range(left_us, left_us + AUO_SLEEP_SLACK_US);
}

static void auo_panel_wait(struct auo_panel *panel, struct auo_delay delay)
{
	u32 us = delay.ms * USEC_PER_MSEC + delay.frames * panel->frame_us;

#ifdef AUO_EXTRAS
	auo_filler_release_bus(panel);
#endif
	auo_sleep_after(ktime_get_boottime(), us);
}

static int auo_panel_switch_supply(struct auo_panel *panel, struct auo_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->on == on)
		return 0;

	auo_sleep_after(panel->last_switch, panel->desc->supply_to_supply_ms * USEC_PER_MSEC);
#ifdef AUO_EXTRAS
	ret = auo_retry_switch_supply(panel, supply, on);
#else
	if (on)
		ret = regulator_enable(supply->regulator);
	else
		ret = regulator_disable(supply->regulator);
#endif
	panel->last_switch = ktime_get_boottime();
	if (ret) {
		dev_err(panel->base.dev, "cannot switch %s %s: %d\n", supply->desc->name,
			str_on_off(on), ret);
		return ret;
	}

	supply->on = on;

	return 0;
}

static int auo_panel_switch_pin(struct auo_panel *panel, struct auo_gpio *pin, bool on)
{
	int ret;

	if (!pin->gpio)
		return 0;

	auo_sleep_after(panel->last_switch, panel->desc->supply_to_supply_ms * USEC_PER_MSEC);
	ret = gpiod_direction_output(pin->gpio, on);
	panel->last_switch = ktime_get_boottime();
	if (ret)
		dev_err(panel->base.dev, "cannot switch %s-gpios %s: %d\n", pin->name,
			str_on_off(on), ret);

	/* After a failure the pin has its old level or the new one. Either may be on. */
	pin->on = on || (ret && pin->on);

	return ret;
}

int auo_panel_power_on(struct auo_panel *panel, enum auo_panel_state target)
{
	const struct auo_panel_desc *desc = panel->desc;
	int i, ret;

	if (panel->state == AUO_PANEL_OFF) {
		/* 1. The backlight goes off, in case its own driver has lit it. */
		backlight_disable(panel->base.backlight);
#ifdef AUO_EXTRAS
		auo_sleep_after(panel->last_switch, desc->power_off_to_on_ms * USEC_PER_MSEC);
#endif

		/* 2. The supplies come on in order, then enable-gpios, with a gap before each. */
		for (i = 0; i < AUO_MAX_SUPPLIES; i++) {
			ret = auo_panel_switch_supply(panel, &panel->supplies[i], true);
			if (ret)
				goto err_power_off;
		}

		ret = auo_panel_switch_pin(panel, &panel->enable, true);
		if (ret)
			goto err_power_off;

		/* 3. HVDSL may be high only now that the panel has power. */
		ret = auo_panel_switch_pin(panel, &panel->hvdsl, panel->hv_mode);
		if (ret)
			goto err_power_off;

		panel->state = AUO_PANEL_POWERED;
	}

	/* prepare() ends here. */
	if (target == AUO_PANEL_POWERED)
		return 0;

	/* 4. Video runs before the first write. */
	auo_panel_wait(panel, desc->video_to_writes);
	panel->state = AUO_PANEL_RUNNING;

	/* 5. The registers are written, in the order of the panel's table. */
	for (i = 0; i < desc->num_writes; i++) {
		const struct auo_write *write = &desc->writes[i];
		u16 value = write->literal ? write->value : panel->registers[write->address];

		if (write->cabc_only && !panel->cabc)
			continue;

		ret = auo_spi_write(panel, write->address, value);
		if (ret)
			goto err_standby;

		if (write->wait_frame)
			auo_panel_wait(panel, (struct auo_delay){ .frames = 1 });
	}

	/* 6. The picture settles. The DRM core then turns the backlight on. */
	auo_panel_wait(panel, desc->writes_to_backlight);

	return 0;

err_standby:
	auo_panel_power_off(panel, AUO_PANEL_POWERED);
	return ret;

err_power_off:
	auo_panel_power_off(panel, AUO_PANEL_OFF);
	return ret;
}

/*
 * If a pin or a supply does not go off, the earlier ones stay on, because the
 * wrong order can harm the panel. The next call continues from there.
 */
int auo_panel_power_off(struct auo_panel *panel, enum auo_panel_state target)
{
	const struct auo_panel_desc *desc = panel->desc;
	int i, ret;

	/* 1. The backlight goes off. The DRM core does this only before disable(). */
	if (panel->state != AUO_PANEL_OFF)
		backlight_disable(panel->base.backlight);

	/* 2. The panel enters standby while video still runs. It goes off even if that fails. */
	if (panel->state == AUO_PANEL_RUNNING) {
		u16 standby = panel->registers[desc->control_address] & ~desc->no_standby_bit;

		auo_spi_write(panel, desc->control_address, standby);
		auo_panel_wait(panel, desc->standby_to_video_off);
		panel->state = AUO_PANEL_POWERED;
	}

	/* disable() ends here. */
	if (target == AUO_PANEL_POWERED)
		return 0;

#ifdef AUO_EXTRAS
	if (panel->state == AUO_PANEL_POWERED)
		auo_panel_wait(panel, desc->video_off_to_power_off);

#endif
	panel->state = AUO_PANEL_OFF;

	/* 3. HVDSL goes low while the panel still has power. */
	if (panel->hvdsl.on && auo_panel_switch_pin(panel, &panel->hvdsl, false))
		return -EIO;

	/* 4. enable-gpios goes off, and then the supplies in reverse order. */
	if (panel->enable.on && auo_panel_switch_pin(panel, &panel->enable, false))
		return -EIO;

	for (i = AUO_MAX_SUPPLIES - 1; i >= 0; i--) {
		ret = auo_panel_switch_supply(panel, &panel->supplies[i], false);
		if (ret)
			return ret;
	}

	return 0;
}

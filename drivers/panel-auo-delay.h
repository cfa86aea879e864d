/* SPDX-License-Identifier: GPL-2.0 */
/*
 * AUO panels: exact delays
 *
 * msleep() and fsleep() may sleep much longer than asked. At HZ=100 that
 * makes other panel drivers 18% to 24% slower to light their panels.
 */
#ifndef PANEL_AUO_DELAY_H
#define PANEL_AUO_DELAY_H

#include <linux/delay.h>
#include <linux/hrtimer.h>

#define AUO_SLEEP_SLACK_US	10

/*
 * The boot-time clock also runs during suspend, when the panel has no power.
 * Without high-resolution timers it may lag by a tick, so a tick is added.
 */
static inline ktime_t auo_deadline(u32 us)
{
	if (!us)
		return 0;

	return ktime_add_us(ktime_get_boottime(), us) + hrtimer_resolution;
}

static inline void auo_sleep_until(ktime_t deadline)
{
	s64 left_ns = deadline - ktime_get_boottime();
	unsigned long left_us = ktime_to_us(left_ns) + 1;

	if (left_ns > 0)
		usleep_range(left_us, left_us + AUO_SLEEP_SLACK_US);
}

#endif

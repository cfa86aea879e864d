// SPDX-License-Identifier: GPL-2.0
/* AUO panels: the locks that a run of steps holds, and its waits */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/pm_runtime.h>

#include "panel-auo-internal.h"

/* Chosen: no clock is exact, so each microsecond of a wait lasts 0.1% longer. */
#define AUO_NS_PER_WAITED_US	1001
#define AUO_SLEEP_SLACK_US	10
/* A sleep would wake the CPU once more for each short gap between two words. */
#define AUO_SHORTEST_SLEEP_US	10

struct auo_seq auo_begin(struct auo_panel *panel)
{
	mutex_lock(&panel->lock);

	return (struct auo_seq){ .panel = panel, .start_jiffies = jiffies };
}

int auo_end(struct auo_seq *seq)
{
	auo_unlock_bus(seq);
	mutex_unlock(&seq->panel->lock);

	return seq->err;
}

/*
 * Nothing changes the clock's idle level while the bus is locked. For that the
 * controller must also stay awake: spi-sun4i forgets the level when it resumes.
 */
void auo_lock_bus(struct auo_seq *seq)
{
	struct spi_controller *controller = seq->panel->spi->controller;

	spi_bus_lock(controller);
	/* If the controller does not wake up, the next message reports that. */
	if (controller->auto_runtime_pm)
		pm_runtime_get_sync(controller->dev.parent);
	seq->has_bus = true;
}

void auo_unlock_bus(struct auo_seq *seq)
{
	struct spi_controller *controller;

	if (!seq->has_bus)
		return;

	controller = seq->panel->spi->controller;
	if (controller->auto_runtime_pm)
		pm_runtime_put_autosuspend(controller->dev.parent);
	spi_bus_unlock(controller);
	seq->has_bus = false;
}

/*
 * Waits until @us have passed since @event. msleep() and fsleep() may sleep much
 * longer than asked, which adds up to a fifth of a panel's start-up time.
 * An @event of 0 has never happened, so there is nothing to wait for.
 */
void auo_sleep_after(ktime_t event, u32 us)
{
	ktime_t end = ktime_add_ns(event, (u64)us * AUO_NS_PER_WAITED_US);
	/* Without high-resolution timers the clock may lag by a tick, so one is added. */
	s64 left_ns = end + hrtimer_resolution - ktime_get_boottime();
	unsigned long left_us = ktime_to_us(left_ns) + 1;

	if (!event || !us || left_ns <= 0)
		return;

	if (left_us < AUO_SHORTEST_SLEEP_US)
		udelay(left_us);
	else
		usleep_range(left_us, left_us + AUO_SLEEP_SLACK_US);
}

/* Waits until the supply or pin that was switched last has been settled for @more_ms. */
void auo_sleep_until_settled(struct auo_panel *panel, unsigned int more_ms)
{
	auo_sleep_after(panel->last_switch, (panel->last_settle_ms + more_ms) * USEC_PER_MSEC);
}

static void auo_wait_us(struct auo_seq *seq, u32 us)
{
	if (auo_stopped(seq))
		return;

	auo_unlock_bus(seq);

	/* A power-off can cut this wait short. It counts ticks, and one may be almost over. */
	if (auo_is_rewrite(seq))
		wait_for_completion_timeout(seq->cancel, usecs_to_jiffies(us) + 1);
	else
		auo_sleep_after(ktime_get_boottime(), us);
}

/**
 * auo_wait_ms - wait for a time
 * @seq: the run of steps
 * @ms: the least time, from now
 */
void auo_wait_ms(struct auo_seq *seq, unsigned int ms)
{
	auo_wait_us(seq, ms * USEC_PER_MSEC);
}
EXPORT_SYMBOL_GPL(auo_wait_ms);

/**
 * auo_wait_frames - wait for more than some frames of the panel's mode
 * @seq: the run of steps
 * @frames: the number of frames, from now
 */
void auo_wait_frames(struct auo_seq *seq, unsigned int frames)
{
	auo_wait_us(seq, frames * seq->panel->frame_us);
}
EXPORT_SYMBOL_GPL(auo_wait_frames);

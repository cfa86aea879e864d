// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: rewriting the registers of a running panel
 *
 * Static discharge can change a register, so all are written again in each
 * period. That includes those of CABC, so that it cannot stay on by
 * accident. It leaves out the literal writes, as a lit panel must not be reset.
 */

#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "../panel-auo-common.h"

/* The SPI core logs each failure, so the delay doubles after each one, up to this often. */
#define AUO_MAX_DOUBLINGS	5
#define AUO_MAX_BASE_DELAY	((unsigned long)MAX_JIFFY_OFFSET >> AUO_MAX_DOUBLINGS)

static unsigned int refresh_ms = 1000;
module_param(refresh_ms, uint, 0644);
MODULE_PARM_DESC(refresh_ms, "How often a lit panel's registers are rewritten (0: never)");

/* This workqueue is frozen before any bus is suspended. */
static void auo_rewrite_queue(struct auo_rewrite *rewrite, unsigned long delay)
{
	queue_delayed_work(system_freezable_wq, &rewrite->work, delay);
}

static void auo_rewrite_queue_next_period(struct auo_rewrite *rewrite)
{
	unsigned long period = msecs_to_jiffies(READ_ONCE(refresh_ms));
	unsigned long spent = jiffies - rewrite->period_start;

	rewrite->next_write = 0;
	if (!period)
		return;

	/* The timer may fire late by a tick, or by an eighth of its delay. */
	period -= period / 8 + 1;
	if (rewrite->failures)
		period = min(period + 1, AUO_MAX_BASE_DELAY) << (rewrite->failures - 1);

	auo_rewrite_queue(rewrite, period > spent ? period - spent : 1);
}

static void auo_rewrite_retry_later(struct auo_panel *panel, int error)
{
	struct auo_rewrite *rewrite = &panel->extras.rewrite;

	if (!rewrite->failures)
		dev_warn(panel->base.dev, "cannot rewrite the registers, retrying: %d\n", error);
	if (rewrite->failures <= AUO_MAX_DOUBLINGS)
		rewrite->failures++;

	auo_rewrite_queue_next_period(rewrite);
}

/* One run sends all the words, unless a frame must pass between two of them. */
static void auo_rewrite_work(struct work_struct *work)
{
	struct auo_panel *panel = container_of(work, struct auo_panel, extras.rewrite.work.work);
	struct auo_rewrite *rewrite = &panel->extras.rewrite;
	int ret;

	guard(mutex)(&panel->extras.lock);

	if (rewrite->next_write == 0)
		rewrite->period_start = jiffies;

	while (rewrite->next_write < panel->desc->num_writes) {
		const struct auo_write *write = &panel->desc->writes[rewrite->next_write++];

		/* A power-off must not wait for more than the word that is on the bus. */
		cond_resched();
		if (READ_ONCE(rewrite->stopping) || panel->state != AUO_PANEL_RUNNING)
			return;

		if (write->literal)
			continue;

		ret = auo_extras_write(panel, write->address, panel->registers[write->address]);
		if (ret) {
			auo_rewrite_retry_later(panel, ret);
			return;
		}

		if (write->wait_frame) {
			/* One tick is added, because the current one may be almost over. */
			auo_rewrite_queue(rewrite, usecs_to_jiffies(panel->frame_us) + 1);
			return;
		}
	}

	rewrite->failures = 0;
	auo_rewrite_queue_next_period(rewrite);
}

void auo_rewrite_init(struct auo_panel *panel)
{
	INIT_DELAYED_WORK(&panel->extras.rewrite.work, auo_rewrite_work);
}

/* The caller holds the lock. The registers were written after @period_start. */
void auo_rewrite_start(struct auo_panel *panel, unsigned long period_start)
{
	struct auo_rewrite *rewrite = &panel->extras.rewrite;

	if (!panel->desc->num_writes)
		return;

	rewrite->period_start = period_start;
	rewrite->failures = 0;
	WRITE_ONCE(rewrite->stopping, false);
	auo_rewrite_queue_next_period(rewrite);
}

/* The caller must not hold the lock, because the work takes it. */
void auo_rewrite_stop(struct auo_panel *panel)
{
	WRITE_ONCE(panel->extras.rewrite.stopping, true);
	cancel_delayed_work_sync(&panel->extras.rewrite.work);
}

// SPDX-License-Identifier: GPL-2.0
/* AUO panels: rewriting the registers of a running panel, as static discharge can change them */

#include <linux/jiffies.h>
#include <linux/moduleparam.h>

#include "panel-auo-internal.h"

/* The SPI core logs each failure, so the delay doubles after each one, up to this often. */
#define AUO_MAX_DOUBLINGS	5
#define AUO_MAX_BASE_DELAY	((unsigned long)MAX_JIFFY_OFFSET >> AUO_MAX_DOUBLINGS)

static unsigned int refresh_ms = 1000;
module_param(refresh_ms, uint, 0644);
MODULE_PARM_DESC(refresh_ms, "How often a lit panel's registers are rewritten (0: never)");

static void auo_rewrite_queue(struct auo_panel *panel, unsigned long written_jiffies)
{
	unsigned long period = msecs_to_jiffies(READ_ONCE(refresh_ms));
	unsigned long spent = jiffies - written_jiffies;

	if (!period)
		return;

	/* The timer may fire late by a tick, or by an eighth of its delay. */
	period -= period / 8 + 1;
	if (panel->rewrite_failures)
		period = min(period + 1, AUO_MAX_BASE_DELAY) << (panel->rewrite_failures - 1);

	/* This workqueue is frozen before any bus is suspended. */
	queue_delayed_work(system_freezable_wq, &panel->rewrite_work,
			   period > spent ? period - spent : 1);
}

static void auo_rewrite_count_failures(struct auo_panel *panel, int err)
{
	if (!err) {
		panel->rewrite_failures = 0;
		return;
	}

	if (!panel->rewrite_failures)
		dev_warn(panel->base.dev, "cannot rewrite the registers, retrying: %d\n", err);
	if (panel->rewrite_failures <= AUO_MAX_DOUBLINGS)
		panel->rewrite_failures++;
}

static void auo_rewrite_work(struct work_struct *work)
{
	struct auo_panel *panel = container_of(work, struct auo_panel, rewrite_work.work);
	struct auo_seq seq = auo_begin(panel);

	seq.skip = panel->state != AUO_RUNNING;
	seq.cancel = &panel->rewrite_cancel;

	panel->desc->rewrite(&seq);

	if (!seq.skip && !completion_done(seq.cancel)) {
		auo_rewrite_count_failures(panel, seq.err);
		auo_rewrite_queue(panel, seq.start_jiffies);
	}

	auo_end(&seq);
}

/* The caller holds the lock, and has written the registers since @written_jiffies. */
void auo_rewrite_start(struct auo_panel *panel, unsigned long written_jiffies)
{
	if (!panel->desc->rewrite)
		return;

	panel->rewrite_failures = 0;
	reinit_completion(&panel->rewrite_cancel);
	auo_rewrite_queue(panel, written_jiffies);
}

/* The caller must not hold the lock, because the work takes it. */
void auo_rewrite_stop(struct auo_panel *panel)
{
	complete_all(&panel->rewrite_cancel);
	cancel_delayed_work_sync(&panel->rewrite_work);
}

/* This comes after the panel's last callback, which may have started the rewrite. */
static void auo_rewrite_remove(void *panel)
{
	auo_rewrite_stop(panel);
}

int auo_rewrite_init(struct auo_panel *panel)
{
	INIT_DELAYED_WORK(&panel->rewrite_work, auo_rewrite_work);
	init_completion(&panel->rewrite_cancel);

	return devm_add_action_or_reset(panel->base.dev, auo_rewrite_remove, panel);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: the begin and the end of each of a driver's four callbacks
 *
 *                    prepare()                 enable()
 *   AUO_UNPREPARED  ----------->  AUO_POWERED  --------->  AUO_RUNNING
 *                   <-----------               <---------
 *                   unprepare()                disable()
 *
 * The calls may come in any order, and some display drivers leave one out.
 * Only the driver knows the way down. Its disable() and unprepare() are
 * therefore also used to undo a failure, and they take the lock themselves.
 */

#include <linux/backlight.h>
#include <linux/export.h>

#include "panel-auo-internal.h"

/* A supply that has reported a failure may have gone off after all. The rest must then follow. */
static int auo_finish_power_off(struct auo_panel *panel)
{
	if (!auo_power_off_is_half_done(panel))
		return 0;

	panel->base.funcs->unprepare(&panel->base);

	/* If that has failed too, a power-on would skip the supply and break the order. */
	return auo_power_off_is_half_done(panel) ? -EIO : 0;
}

/**
 * auo_begin_prepare - begin a driver's prepare(), and turn the backlight off
 * @base: the panel
 *
 * Return: a run of steps, which do nothing if the panel has power.
 */
struct auo_seq auo_begin_prepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	struct auo_seq seq;
	int ret;

	ret = auo_finish_power_off(panel);
	/* A panel that the bootloader has lit is running, and must go to standby first. */
	auo_takeover_at_prepare(panel);

	seq = auo_begin(panel);
	seq.skip = panel->state != AUO_UNPREPARED;
	seq.err = ret;
	if (!seq.skip && READ_ONCE(panel->retired))
		seq.err = -ENODEV;

	if (auo_stopped(&seq))
		return seq;

	/* The backlight's own driver may have lit it. */
	backlight_disable(base->backlight);
	auo_warn_of_stray_supply(panel);

	return seq;
}
EXPORT_SYMBOL_GPL(auo_begin_prepare);

/**
 * auo_end_prepare - end a driver's prepare(). After a failure, the panel goes off in order.
 * @seq: the run of steps
 *
 * Return: 0, or the first error.
 */
int auo_end_prepare(struct auo_seq *seq)
{
	struct auo_panel *panel = seq->panel;

	if (!auo_stopped(seq))
		panel->state = AUO_POWERED;
	panel->prepare_has_failed = seq->err;
	auo_end(seq);

	if (seq->err)
		panel->base.funcs->unprepare(&panel->base);

	return seq->err;
}
EXPORT_SYMBOL_GPL(auo_end_prepare);

static int auo_refuse_enable(struct auo_panel *panel)
{
	/* The panel bridge calls enable() even after a failed prepare(), which has said why. */
	if (!panel->prepare_has_failed)
		dev_err(panel->base.dev,
			"cannot enable without power; the display driver must call drm_panel_prepare() first\n");

	return -EIO;
}

/**
 * auo_begin_enable - begin a driver's enable()
 * @base: the panel
 *
 * Return: a run of steps, which do nothing if the panel has no power or is running.
 */
struct auo_seq auo_begin_enable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	struct auo_seq seq = auo_begin(panel);

	if (READ_ONCE(panel->retired))
		seq.err = -ENODEV;
	else if (panel->state == AUO_UNPREPARED)
		seq.err = auo_refuse_enable(panel);
	else if (panel->state == AUO_RUNNING)
		seq.skip = true;
	else
		panel->state = AUO_RUNNING;

	/* In SPI mode 3 each filler byte costs a gap between words, which delays the picture. */
	seq.shares_filler = true;

	return seq;
}
EXPORT_SYMBOL_GPL(auo_begin_enable);

/**
 * auo_end_enable - end a driver's enable(). After a failure, the panel goes to standby.
 * @seq: the run of steps
 *
 * Return: 0, or the first error. After an error the DRM core leaves the backlight off.
 */
int auo_end_enable(struct auo_seq *seq)
{
	struct auo_panel *panel = seq->panel;

	/* A shutdown that waits for the lock must not find the backlight coming on. */
	if (READ_ONCE(panel->retired))
		seq->err = -ENODEV;

	if (!auo_stopped(seq))
		auo_rewrite_start(panel, seq->start_jiffies);
	auo_end(seq);

	if (seq->err)
		panel->base.funcs->disable(&panel->base);

	return seq->err;
}
EXPORT_SYMBOL_GPL(auo_end_enable);

/**
 * auo_begin_disable - begin a driver's disable(), and turn the backlight off
 * @base: the panel
 *
 * Return: a run of steps, which do nothing unless the panel is running.
 */
struct auo_seq auo_begin_disable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	struct auo_seq seq;

	auo_rewrite_stop(panel);

	seq = auo_begin(panel);
	seq.skip = panel->state != AUO_RUNNING;

	/* The DRM core has done this only if it is the caller. */
	if (panel->state != AUO_UNPREPARED)
		backlight_disable(base->backlight);

	return seq;
}
EXPORT_SYMBOL_GPL(auo_begin_disable);

/**
 * auo_end_disable - end a driver's disable()
 * @seq: the run of steps
 *
 * Return: 0, or the first error.
 */
int auo_end_disable(struct auo_seq *seq)
{
	if (!seq->skip)
		seq->panel->state = AUO_POWERED;

	return auo_end(seq);
}
EXPORT_SYMBOL_GPL(auo_end_disable);

/**
 * auo_begin_unprepare - begin a driver's unprepare(), after its disable()
 * @base: the panel
 *
 * Return: a run of steps. They always run, because the last power-off may have failed halfway.
 */
struct auo_seq auo_begin_unprepare(struct drm_panel *base)
{
	/* This does nothing, unless the caller has left it out. */
	base->funcs->disable(base);

	return auo_begin(to_auo_panel(base));
}
EXPORT_SYMBOL_GPL(auo_begin_unprepare);

/**
 * auo_end_unprepare - end a driver's unprepare()
 * @seq: the run of steps
 *
 * After a failed step the remaining supplies stay on, because the wrong order
 * can harm the panel. The next unprepare() continues from there.
 *
 * Return: always 0, because after an error the DRM core would skip the next prepare().
 */
int auo_end_unprepare(struct auo_seq *seq)
{
	seq->panel->state = AUO_UNPREPARED;
	auo_warn_of_stray_supply(seq->panel);
	auo_end(seq);

	return 0;
}
EXPORT_SYMBOL_GPL(auo_end_unprepare);

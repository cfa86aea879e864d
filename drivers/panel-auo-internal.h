/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the files of the module panel-auo-common share
 *
 * A file calls only those that stand above it here. A file that is not listed
 * serves only the drivers.
 */
#ifndef PANEL_AUO_INTERNAL_H
#define PANEL_AUO_INTERNAL_H

#include "panel-auo-common.h"

/* This is how often a call is tried, if it is safe to repeat. */
#define AUO_TRIES	3

static inline bool auo_stopped(const struct auo_seq *seq)
{
	return seq->skip || seq->err;
}

static inline bool auo_is_rewrite(const struct auo_seq *seq)
{
	return seq->cancel;
}

/* panel-auo-seq.c */
struct auo_seq auo_begin(struct auo_panel *panel);
int auo_end(struct auo_seq *seq);
void auo_lock_bus(struct auo_seq *seq);
void auo_unlock_bus(struct auo_seq *seq);
void auo_sleep_after(ktime_t event, u32 us);
void auo_sleep_until_settled(struct auo_panel *panel, unsigned int more_ms);

/* panel-auo-spi.c */
int auo_spi_transfer(struct auo_seq *seq, struct spi_transfer *xfers, unsigned int count);

/* panel-auo-rewrite.c */
int auo_rewrite_init(struct auo_panel *panel);
void auo_rewrite_start(struct auo_panel *panel, unsigned long written_jiffies);
void auo_rewrite_stop(struct auo_panel *panel);

/* panel-auo-debugfs.c */
int auo_debugfs_add(struct auo_panel *panel);

/* panel-auo-node.c */
int auo_node_refuse_foreign(struct auo_panel *panel);
void auo_node_warn_of_ignored(struct auo_panel *panel);

/* panel-auo-limits.c */
void auo_limits_warn(struct auo_panel *panel);

/* panel-auo-regulator.c */
int auo_regulator_get_parents(struct auo_panel *panel);
int auo_supply_read_power(struct auo_supply *supply);
bool auo_supply_can_go_off(struct auo_panel *panel, struct auo_supply *supply);
bool auo_power_off_is_half_done(struct auo_panel *panel);
void auo_warn_of_stray_supply(struct auo_panel *panel);
int auo_regulator_enable(struct auo_supply *supply);
int auo_regulator_disable(struct auo_supply *supply);

/* panel-auo-takeover.c */
int auo_takeover_at_probe(struct auo_panel *panel);
void auo_takeover_at_prepare(struct auo_panel *panel);

/* panel-auo-shutdown.c */
int auo_shutdown_init(struct auo_panel *panel);

/* panel-auo-unload.c */
int auo_unload_init(struct auo_panel *panel);
void auo_unload_hold_for_display(struct auo_panel *panel, struct drm_device *drm);
void auo_unload_hold_for_bridge(struct auo_panel *panel);

/* panel-auo-power.c */
int auo_power_init(struct auo_panel *panel);

/* panel-auo-mode.c */
int auo_mode_init(struct auo_panel *panel);

#endif

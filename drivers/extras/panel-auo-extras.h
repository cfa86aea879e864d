/* SPDX-License-Identifier: GPL-2.0 */
/*
 * AUO panels: protections that the core does not need to light a panel
 *
 * Each extra is one file, and calls no other extra. panel-auo-extras.c connects
 * them to the core.
 */
#ifndef PANEL_AUO_EXTRAS_H
#define PANEL_AUO_EXTRAS_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>

struct auo_panel;
struct auo_supply;
struct drm_device;

struct auo_range {
	u16 min;
	u16 max;
};

struct auo_filler {
	u8 *byte;			/* allocated on its own, for DMA */
	bool shared;			/* The bus stays locked after a word. */
	bool has_bus;
};

struct auo_rewrite {
	struct delayed_work work;
	unsigned int next_write;	/* an index into the panel's table of writes */
	unsigned int failures;
	unsigned long period_start;	/* in jiffies */
	bool stopping;			/* It is set without the lock, which the work holds. */
};

struct auo_unload {
	struct device *user;		/* NULL if the panel's port leads to no device */
	bool user_owns_port;		/* The port is in the user's own node. */
	bool user_is_linked;
	bool user_pins_panel;
	struct notifier_block notifier;
};

struct auo_extras {
	const struct drm_panel_funcs *core_funcs;
	/*
	 * DRM does not call the core twice at once, but the extras run beside it.
	 * This lock guards the panel's state, its registers and its bus.
	 */
	struct mutex lock;

	struct auo_filler filler;
	struct auo_rewrite rewrite;
	struct auo_unload unload;
	struct auo_debugfs *debugfs;
	__be16 *word;			/* allocated on its own, for DMA */
	const char *mode_source;	/* the name of the mode's node, for messages */
	bool lit_by_bootloader;		/* and no prepare() has come since */
};

/* A sysfs file that shows and sets some bits of a register */
struct auo_control {
	struct device_attribute attr;
	u8 address;
	u8 mask;
};

#define AUO_CONTROL(_name, _address, _mask) \
	struct auo_control control_##_name = { \
		.attr = __ATTR(_name, 0644, auo_control_show, auo_control_store), \
		.address = _address, \
		.mask = _mask, \
	}

/* panel-auo-extras.c */
extern const struct drm_panel_funcs auo_extras_funcs;
int auo_extras_init(struct auo_panel *panel, const struct drm_panel_funcs *core_funcs);
int auo_extras_add(struct auo_panel *panel);
int auo_extras_write(struct auo_panel *panel, u8 address, u16 value);
int auo_extras_transfer(struct auo_panel *panel, struct spi_transfer *xfers, unsigned int count);
void auo_extras_shutdown(struct device *dev);
void auo_extras_spi_shutdown(struct spi_device *spi);

/* panel-auo-controls.c */
ssize_t auo_control_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t auo_control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count);

/* panel-auo-cycles.c */
int auo_cycles_spi_setup(struct spi_device *spi);

/* panel-auo-debugfs.c */
int auo_debugfs_add(struct auo_panel *panel);
void auo_debugfs_note_write(struct auo_panel *panel, u16 word);

/* panel-auo-filler.c */
int auo_filler_init(struct auo_panel *panel);
void auo_filler_set_shared(struct auo_panel *panel, bool shared);
void auo_filler_release_bus(struct auo_panel *panel);
int auo_filler_transfer(struct auo_panel *panel, struct spi_transfer *xfers, unsigned int count);

/* panel-auo-limits.c */
void auo_limits_warn(struct auo_panel *panel);

/* panel-auo-node.c */
int auo_node_refuse_mistakes(struct auo_panel *panel);
void auo_node_warn_of_ignored(struct auo_panel *panel);

/* panel-auo-retry.c */
int auo_retry_write(struct auo_panel *panel, u8 address, u16 value);
int auo_retry_switch_supply(struct auo_panel *panel, struct auo_supply *supply, bool on);
int auo_retry_before_power_on(struct auo_panel *panel);
int auo_retry_power_off(struct auo_panel *panel);

/* panel-auo-rewrite.c */
void auo_rewrite_init(struct auo_panel *panel);
void auo_rewrite_start(struct auo_panel *panel, unsigned long period_start);
void auo_rewrite_stop(struct auo_panel *panel);

/* panel-auo-takeover.c */
bool auo_takeover_probe(struct auo_panel *panel);
void auo_takeover_prepare(struct auo_panel *panel);

/* panel-auo-timings.c */
void auo_timings_get_native_mode(struct auo_panel *panel);

/* panel-auo-tree.c */
bool auo_supply_gives_power(struct auo_panel *panel, struct auo_supply *supply);
bool auo_supply_can_go_off(struct auo_panel *panel, struct auo_supply *supply);

/* panel-auo-unload.c */
void auo_unload_link_backlight(struct auo_panel *panel);
int auo_unload_watch_user(struct auo_panel *panel);
void auo_unload_hold_for_display(struct auo_panel *panel, struct drm_device *drm);
void auo_unload_hold_for_bridge(struct auo_panel *panel);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* What the drivers of the AUO A070VW04 family and the A050FW02 share */
#ifndef PANEL_AUO_COMMON_H
#define PANEL_AUO_COMMON_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>

#define AUO_MAX_SUPPLIES	4

/* Voltages are magnitudes, since regulators know no negative ones. */
struct auo_supply {
	const char *name;
	u16 min_mv;
	u16 max_mv;
	u16 absolute_max_mv;
	bool optional;
};

/* A wait, which is the sum of its two parts */
struct auo_wait {
	u16 ms;
	u16 frames;
};

struct auo_range {
	u16 min;
	u16 max;
};

/**
 * struct auo_panel_desc - what the datasheet says of one panel
 * @timing: the limits of each single value; the typical ones are the default mode
 * @refused_flags: the sync polarities that the panel cannot follow
 * @hstart: the limits of horizontal sync plus back porch, in pixels
 * @vstart: the limits of vertical sync plus back porch, in lines
 * @htotal: the limits of a whole line, in pixels
 * @vtotal: the limits of a whole frame, in lines
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @bus_format: the only format, or 0 for parallel RGB as wide as the board has it
 * @can_rotate: the panel can turn its own picture by 180 degrees
 * @properties: the supplies, GPIOs and vendor properties that it has; ends in NULL
 * @supplies: in power-on order
 * @supply_to_supply_ms: between two supplies, going up or down
 * @video_to_program: from the start of video to the first register write
 * @program_to_backlight: from the last write, or from video if there is none
 * @standby_to_video_off: from standby, or from backlight off if there is none
 * @video_off_to_power_off_ms: from the end of video to the first supply off
 * @power_off_to_on_ms: from the last supply off to the first one on
 */
struct auo_panel_desc {
	struct display_timing timing;
	enum display_flags refused_flags;
	struct auo_range hstart;
	struct auo_range vstart;
	struct auo_range htotal;
	struct auo_range vtotal;
	u16 width_mm;
	u16 height_mm;
	u32 bus_format;
	bool can_rotate;
	const char * const *properties;

	struct auo_supply supplies[AUO_MAX_SUPPLIES];
	u16 supply_to_supply_ms;
	struct auo_wait video_to_program;
	struct auo_wait program_to_backlight;
	struct auo_wait standby_to_video_off;
	u16 video_off_to_power_off_ms;
	u16 power_off_to_on_ms;
};

/*
 * A ladder that is climbed and descended a rung at a time. A state between OFF
 * and POWERED counts the supplies that are on; enable-gpios is the last rung.
 */
enum auo_panel_state {
	AUO_PANEL_OFF,
	AUO_PANEL_POWERED = AUO_MAX_SUPPLIES + 1,
	AUO_PANEL_LIT,
};

struct auo_panel {
	struct drm_panel base;
	const struct auo_panel_desc *desc;

	/* For a panel with registers. Called under @lock, with power and video on. */
	int (*program)(struct auo_panel *panel);
	void (*standby)(struct auo_panel *panel);

	/* The board. A supply that it lacks is NULL; an unknown voltage is 0. */
	struct regulator *supplies[AUO_MAX_SUPPLIES];
	int supply_uv[AUO_MAX_SUPPLIES];
	struct gpio_desc *enable_gpio;
	/* An input of the panel that is held at @strap_level while it has power */
	struct gpio_desc *strap_gpio;
	bool strap_level;
	/* The datasheet's limits, around the mode in use as the typical values */
	struct display_timing timing;
	u32 hstart, vstart, htotal, vtotal;
	u32 frame_us;
	u32 bus_format;
	u8 bpc;
	enum drm_panel_orientation orientation;
	bool rotated;

	struct mutex lock; /* guards what follows */
	enum auo_panel_state state;
	ktime_t next_switch;
	bool pins_module;
};

static inline struct auo_panel *to_auo_panel(struct drm_panel *base)
{
	return container_of(base, struct auo_panel, base);
}

/* For the panel drivers */
extern const struct drm_panel_funcs auo_panel_funcs;
int auo_panel_init(struct auo_panel *panel, const struct auo_panel_desc *desc);
int auo_panel_check_timing(struct auo_panel *panel, const char *what, u32 value, u32 min, u32 max);
int auo_panel_add(struct auo_panel *panel);
void auo_panel_shutdown(struct auo_panel *panel);

/* Between the files of the common module */
int auo_panel_get_timing(struct auo_panel *panel);
int auo_panel_get_supplies(struct auo_panel *panel);
void auo_panel_warn_of_supplies(struct auo_panel *panel);
ktime_t auo_deadline(u32 us);
void auo_sleep_until(ktime_t deadline);
void auo_panel_adopt(struct auo_panel *panel);
int auo_panel_prepare(struct drm_panel *base);
int auo_panel_enable(struct drm_panel *base);
int auo_panel_disable(struct drm_panel *base);
int auo_panel_unprepare(struct drm_panel *base);

#endif

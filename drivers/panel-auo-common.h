/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The library of the drivers for AUO panels
 *
 * A driver has its own prepare(), enable(), disable() and unprepare(). Each is a
 * begin, the datasheet's steps, and an end. The panel is locked from the begin
 * to the end. After a step has failed, the later steps do nothing.
 *
 * The library also calls the driver's disable() and unprepare(): to undo a failed
 * power-on, and if the display driver has left one of them out.
 */
#ifndef PANEL_AUO_COMMON_H
#define PANEL_AUO_COMMON_H

#include <linux/completion.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>
#include <video/videomode.h>

#define AUO_MAX_SUPPLIES	4
#define AUO_MAX_PINS		2
#define AUO_NUM_REGISTERS	16
#define AUO_REASON_SIZE		160

struct auo_seq;

/* The voltages are magnitudes, because regulators cannot report negative ones. */
struct auo_supply_desc {
	const char *name;		/* The property is NAME-supply. */
	u16 min_mv, max_mv;		/* the operating range, which is not enforced */
	u16 absolute_max_mv;
	bool optional;
};

/* Every pin is optional. */
struct auo_pin_desc {
	const char *name;		/* The property is NAME-gpios. */
	u16 settle_ms;			/* for what it switches to rise or to fall */
	bool switches_power;
};

struct auo_range {
	u16 min, max;
};

/* What the datasheet says of one panel, apart from its sequences */
struct auo_panel_desc {
	/* The typical values are the default mode. The limits of the blanking are not enforced. */
	struct display_timing timing;
	/* This check is optional. It writes the reason when it returns false. */
	bool (*mode_is_usable)(const struct videomode *mode, char *reason);
	u16 width_mm, height_mm;
	bool can_flip;			/* each axis alone */

	struct auo_supply_desc supplies[AUO_MAX_SUPPLIES];	/* in power-on order */
	struct auo_pin_desc pins[AUO_MAX_PINS];
	u16 supply_settle_ms;		/* for each supply to rise or to fall */
	u16 switch_gap_ms;		/* from a settled supply or pin to the next one */
	u16 off_time_ms;		/* from the last switch going off to the next power-on */

	/* A serial word is the address, a read bit and the data, in 16 bits. */
	u8 word_gap_us;
	u8 address_shift;
	/* These steps write every setting of a running panel again, with no reset. */
	void (*rewrite)(struct auo_seq *seq);

	/* The library uses the rest only for warnings and for debugfs. */
	struct auo_range hstart, vstart;	/* sync + back porch */
	struct auo_range htotal, vtotal;
	bool syncs_are_active_low;
	u8 data_bits;			/* that the panel drives in a read */
	const char * const *properties;	/* that only this panel has. NULL ends the list. */
};

struct auo_supply {
	const struct auo_supply_desc *desc;
	struct regulator *regulator;	/* NULL if the board has none */
	struct auo_parent *parents;
	int uv;				/* 0 if the voltage is unknown */
	bool on;
	bool reference_lost;		/* It is on, but a fault has left us no reference. */
};

struct auo_pin {
	const struct auo_pin_desc *desc;
	struct gpio_desc *gpio;		/* NULL if the board has none */
	bool on;			/* or perhaps on, after a fault */
};

enum auo_state {
	AUO_UNPREPARED,	/* All is off, unless a fault or other software has left it on. */
	AUO_POWERED,
	AUO_RUNNING,	/* The panel has video, and may be out of standby. */
};

struct auo_panel {
	struct drm_panel base;
	const struct auo_panel_desc *desc;
	struct spi_device *spi;		/* NULL for an LVDS panel */

	struct videomode mode;
	const char *mode_source;	/* the name of the mode's node, for messages */
	u32 frame_us;
	u32 bus_format;
	u8 bpc;
	enum drm_panel_orientation orientation;
	bool flip_horizontal, flip_vertical;	/* The panel does this itself. */

	struct auo_unload *unload;
	struct notifier_block reboot_notifier;
	bool retired;			/* The panel is going down for good. */

	struct mutex lock;		/* guards all that follows */
	enum auo_state state;
	bool prepare_has_failed;
	bool inherited;			/* The bootloader has lit it, and no prepare() has come. */
	struct auo_supply supplies[AUO_MAX_SUPPLIES];
	bool has_warned_of_stray_supply;
	struct auo_pin pins[AUO_MAX_PINS];
	ktime_t last_switch;		/* of a supply or of a pin */
	unsigned int last_settle_ms;	/* what that one needs */

	u16 settings[AUO_NUM_REGISTERS];	/* what the registers should hold */
	u16 written[AUO_NUM_REGISTERS];		/* what they have last been sent */
	bool was_written[AUO_NUM_REGISTERS];
	struct auo_read_buffer *read_buffer;
	struct auo_spi_buffer *spi_buffer;
	ktime_t last_word;

	struct delayed_work rewrite_work;
	struct completion rewrite_cancel;
	unsigned int rewrite_failures;
};

/**
 * struct auo_seq - a run of steps, like struct mipi_dsi_multi_context
 * @panel: the panel, which is locked until the end of the run
 * @err: the first error. The steps after it do nothing.
 * @skip: the panel is already as the caller wants it, so all steps do nothing
 * @shares_filler: words in a row share one filler byte in SPI mode 3; see panel-auo-spi.c
 * @has_bus: the SPI bus is locked, until the next wait or the end
 * @cancel: only a rewrite has this. Its completion stops the run with -ECANCELED.
 * @start_jiffies: the time of the begin
 */
struct auo_seq {
	struct auo_panel *panel;
	int err;
	bool skip;
	bool shares_filler;
	bool has_bus;
	struct completion *cancel;
	unsigned long start_jiffies;
};

static inline struct auo_panel *to_auo_panel(struct drm_panel *base)
{
	return container_of(base, struct auo_panel, base);
}

static inline u64 auo_htotal(const struct videomode *mode)
{
	return (u64)mode->hactive + mode->hfront_porch + mode->hsync_len + mode->hback_porch;
}

static inline u64 auo_vtotal(const struct videomode *mode)
{
	return (u64)mode->vactive + mode->vfront_porch + mode->vsync_len + mode->vback_porch;
}

/* Probe calls these in this order. Only the last one can switch anything, and only off. */
int auo_panel_init(struct auo_panel *panel, const struct auo_panel_desc *desc);
int auo_spi_init(struct auo_panel *panel, struct spi_device *spi);
int auo_panel_add(struct auo_panel *panel);

/* prepare() comes before video starts. Its begin turns the backlight off. */
struct auo_seq auo_begin_prepare(struct drm_panel *base);
int auo_end_prepare(struct auo_seq *seq);
/* enable() comes when video runs. The DRM core then turns the backlight on. */
struct auo_seq auo_begin_enable(struct drm_panel *base);
int auo_end_enable(struct auo_seq *seq);
/* disable() comes while video still runs. Its begin turns the backlight off. */
struct auo_seq auo_begin_disable(struct drm_panel *base);
int auo_end_disable(struct auo_seq *seq);
/* unprepare() comes when the display driver has had its chance to stop the video. */
struct auo_seq auo_begin_unprepare(struct drm_panel *base);
int auo_end_unprepare(struct auo_seq *seq);

/*
 * Each of these steps first waits until the last one has settled, and then for
 * switch_gap_ms. A step that switches on also waits until it has settled itself.
 * A step does nothing, and does not wait, if the board lacks the supply or pin.
 */
void auo_supply_on(struct auo_seq *seq, unsigned int index);
void auo_supply_off(struct auo_seq *seq, unsigned int index);
void auo_pin_on(struct auo_seq *seq, unsigned int index);
void auo_pin_off(struct auo_seq *seq, unsigned int index);

/* These steps wait. Each time gets 0.1% more, and a frame counts as 5% longer. */
void auo_wait_off_time(struct auo_seq *seq);
void auo_wait_ms(struct auo_seq *seq, unsigned int ms);
void auo_wait_frames(struct auo_seq *seq, unsigned int frames);

/* These steps send one word each. A setting's value is in the panel's settings[]. */
void auo_write(struct auo_seq *seq, u8 address, u16 value);
void auo_write_setting(struct auo_seq *seq, u8 address);
void auo_write_ignore_error(struct auo_seq *seq, u8 address, u16 value);

/* All panels have the same callbacks for their mode. */
int auo_get_modes(struct drm_panel *base, struct drm_connector *connector);
int auo_get_timings(struct drm_panel *base, unsigned int num_timings,
		    struct display_timing *timings);
enum drm_panel_orientation auo_get_orientation(struct drm_panel *base);
bool auo_in_range(char *reason, const char *name, u64 value, u32 min, u32 max);

void auo_shutdown(struct device *dev);
void auo_spi_shutdown(struct spi_device *spi);

#endif

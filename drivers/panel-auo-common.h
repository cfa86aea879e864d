/* SPDX-License-Identifier: GPL-2.0 */
/* Common code of the drivers for the AUO A070VW04 family and the A050FW02 */
#ifndef PANEL_AUO_COMMON_H
#define PANEL_AUO_COMMON_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>
#include <video/videomode.h>

#ifdef AUO_EXTRAS
#include "extras/panel-auo-extras.h"

#endif
#define AUO_MAX_SUPPLIES	4
#define AUO_NUM_REGISTERS	16
#define AUO_REASON_SIZE		160

/* The voltages are magnitudes, because regulators cannot report negative ones. */
struct auo_supply_desc {
	const char *name;
	u16 min_mv, max_mv;	/* the operating range, which is not enforced */
	u16 absolute_max_mv;
	bool optional;
};

/* A delay is the sum of its two parts. */
struct auo_delay {
	u16 ms;
	u16 frames;
};

/* One write of the start-up sequence */
struct auo_write {
	u8 address;
	u16 value;		/* It goes to auo_panel.registers, where probe may change it. */
	bool literal;		/* The value is only sent, and not kept. A reset is one. */
	bool cabc_only;		/* It is sent only if the board asks for CABC. */
	bool wait_frame;	/* More than one video frame must pass after it. */
};

/* What the datasheet says of one panel */
struct auo_panel_desc {
	/* The typical values are the default mode. The limits of the blanking are not enforced. */
	struct display_timing timing;
	u8 line_min_us;				/* 0 if only the clock is limited */
	u16 width_mm, height_mm;
	int connector_type;
	bool can_rotate;			/* by 180 degrees */

	struct auo_supply_desc supplies[AUO_MAX_SUPPLIES];	/* in power-on order */
	u16 supply_to_supply_ms;
	struct auo_delay video_to_writes;
	struct auo_delay writes_to_backlight;
	struct auo_delay standby_to_video_off;

	/* A serial word is the address, a read bit and the data, in 16 bits. */
	u32 max_speed_hz;
	u8 word_to_word_us;
	u8 address_shift;
	u8 control_address;
	u8 no_standby_bit;			/* in the control register */
	u8 dither_bit;				/* in the control register; 0 if none */
	const struct auo_write *writes;
	unsigned int num_writes;
#ifdef AUO_EXTRAS

	struct auo_delay video_off_to_power_off;
	u16 power_off_to_on_ms;
	struct auo_range hstart, vstart;	/* sync + back porch */
	struct auo_range htotal, vtotal;
	bool syncs_are_active_low;
	/* Optional. It writes the reason when it returns false. */
	bool (*mode_is_usable)(const struct videomode *mode, char *reason);
	u8 data_bits;				/* that the panel drives in a read */
	/* The properties that only this panel has, apart from supplies. NULL ends the list. */
	const char * const *properties;
#endif
};

struct auo_supply {
	const struct auo_supply_desc *desc;
	struct regulator *regulator;	/* NULL if the board has none */
	int uv;				/* 0 if the voltage is unknown */
	bool on;
#ifdef AUO_EXTRAS
	bool reference_lost;		/* It is on, because a parent has failed to go off. */
#endif
};

struct auo_gpio {
	const char *name;
	struct gpio_desc *gpio;		/* NULL if the board has none */
	bool on;
};

enum auo_panel_state {
	AUO_PANEL_OFF,		/* Some supplies may be on, if one of them has failed. */
	AUO_PANEL_POWERED,
	AUO_PANEL_RUNNING,	/* The panel has video, and may be out of standby. */
};

struct auo_panel {
	struct drm_panel base;
	const struct auo_panel_desc *desc;
	struct spi_device *spi;

	struct auo_supply supplies[AUO_MAX_SUPPLIES];
	struct auo_gpio enable;
	struct auo_gpio hvdsl;		/* The A050FW02 follows the syncs if it is high, or DE. */
	bool hv_mode;

	struct videomode mode;
	u32 frame_us;
	u32 bus_format;
	u8 bpc;
	enum drm_panel_orientation orientation;
	bool rotated;			/* The panel turns the picture itself. */
	u16 registers[AUO_NUM_REGISTERS];
	bool cabc;			/* content-adaptive backlight control */

	enum auo_panel_state state;
	ktime_t last_switch;		/* of a supply or of a pin */
	ktime_t last_word;
#ifdef AUO_EXTRAS

	struct auo_extras extras;
#endif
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

/* panel-auo-core.c */
struct auo_panel *auo_panel_create(struct device *dev, const struct auo_panel_desc *desc);
int auo_panel_add(struct auo_panel *panel);

/* panel-auo-mode.c */
bool auo_in_range(char *reason, const char *name, u64 value, u32 min, u32 max);
bool auo_mode_is_usable(const struct auo_panel_desc *desc, const struct videomode *mode,
			char *reason);
int auo_panel_get_mode(struct auo_panel *panel);

/* panel-auo-power.c */
void auo_sleep_after(ktime_t event, u32 us);
int auo_panel_power_on(struct auo_panel *panel, enum auo_panel_state target);
int auo_panel_power_off(struct auo_panel *panel, enum auo_panel_state target);

/* panel-auo-spi.c */
struct auo_panel *auo_spi_create(struct spi_device *spi, const struct auo_panel_desc *desc);
int auo_spi_write(struct auo_panel *panel, u8 address, u16 value);

#endif

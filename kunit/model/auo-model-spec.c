// SPDX-License-Identifier: GPL-2.0
/*
 * The five panels and their limits, as data.
 *
 * A number is stated by the panel's datasheet unless its comment says that it
 * is inferred from other evidence or chosen by us.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "auo-model-internal.h"

#define UNLIMITED	{ 0, U32_MAX }
#define MS(ms)		{ .ns = (ms) * NSEC_PER_MSEC }
#define US(us)		{ .ns = (us) * NSEC_PER_USEC }
#define NS(time)	{ .ns = (time) }
#define FRAMES(count)	{ .frames = (count) }

/* Chosen: a board's pixel clock is rarely exact, so frames count 5% longer. */
#define PADDED_NSEC_PER_SEC	1050000000ULL

#define REG(_initial, _recommended, _free_bits) \
	.exists = true, .initial = (_initial), .recommended = (_recommended), \
	.free_bits = (_free_bits)

/* The A070VW04's recommended R6 is cut short: its value is inferred from the default. */
#define ELEVEN_BIT_REGISTERS \
	[2] = { REG(0x080, 0x080, 0x0ff) }, \
	[3] = { REG(0x008, 0x008, 0x00f) }, \
	[4] = { REG(0x11f, 0x19f, 0) }, \
	[6] = { REG(0x1ce, 0x1ce, 0x1ce), .gamma_bits = 0x1ce }

/*
 * What a long frame does is stated for the A080SN01, and inferred for the other
 * two. That R3 adds lines above code 8 is stated for the A070VW04, and inferred
 * for the other two, whose tables repeat the minus signs of the codes below 8.
 */
#define ELEVEN_BIT_CONTROLLER(typical_lines) \
	.address_bits = 4, \
	.data_bits = 11, \
	.takes_long_frames = true, \
	.control = 0, \
	.standby_bit = BIT(0), \
	.reset_bit = BIT(1), \
	.hdelay = { .address = 2, .offset = 216 - 0x80 }, \
	.vdelay = { .address = 3, .offset = (typical_lines) - 8 }

/*
 * Chosen: the supply gap and both 80 ms, to cover every reading of the labels of
 * the A104SN03's figures. The two frames are stated, except for the A070VW04.
 */
#define ELEVEN_BIT_TIMES \
	[AUO_RULE_SUPPLY_GAP] = MS(1), \
	[AUO_RULE_VIDEO_BEFORE_WORDS] = FRAMES(2), \
	[AUO_RULE_BACKLIGHT_DELAY] = MS(80), \
	[AUO_RULE_STANDBY_DELAY] = MS(80), \
	[AUO_RULE_CLOCK_PERIOD] = NS(320), \
	[AUO_RULE_CLOCK_HIGH] = NS(120), \
	[AUO_RULE_CLOCK_LOW] = NS(120), \
	[AUO_RULE_DATA_SETUP] = NS(120), \
	[AUO_RULE_DATA_HOLD] = NS(120), \
	[AUO_RULE_CS_SETUP] = NS(120), \
	[AUO_RULE_CS_HOLD] = NS(120)

/* The order is chosen, like the gap. */
#define ELEVEN_BIT_RAILS	{ "vcc", "avdd", "vgl", "vgh" }

static const struct auo_controller_spec a070vw04_controller = {
	ELEVEN_BIT_CONTROLLER(24),
	.registers = {
		[0] = { REG(0x2d3, 0x2d3, 0x033) },
		ELEVEN_BIT_REGISTERS,
	},
};

static const struct auo_model_spec a070vw04 = {
	.compatible = "auo,a070vw04",
	.rails = ELEVEN_BIT_RAILS,
	.mode = { 33000000, 800, 40, 128, 88, 480, 1, 3, 21 },
	.clock_hz = { 25000000, 40000000 },
	/* Chosen: the front porches have only typical values, so the totals bound them. */
	.h = {
		.front = UNLIMITED, .sync = { 1, 136 }, .back = { 10, 342 },
		.start = { 146, 343 }, .total = { 986, 1183 },
	},
	.v = {
		.front = UNLIMITED, .sync = { 1, 16 }, .back = UNLIMITED,
		.start = { 16, 31 }, .total = { 497, 512 },
	},
	.least = {
		ELEVEN_BIT_TIMES,
		[AUO_RULE_CS_HIGH] = US(1),
	},
	.controller = &a070vw04_controller,
};

static const struct auo_controller_spec a080sn01_controller = {
	ELEVEN_BIT_CONTROLLER(27),
	.needs_reset = true,
	.registers = {
		[0] = { REG(0x2db, 0x4d3, 0x043) },
		[1] = { REG(0x16f, 0x16f, 0) },
		ELEVEN_BIT_REGISTERS,
		[8] = { REG(0x03a, 0x03b, 0), .cabc_only = true, .cabc_bits = BIT(0) },
		[13] = { REG(0x4c8, 0x4f4, 0), .cabc_only = true },
		[14] = { REG(0x050, 0x0d0, 0), .cabc_only = true, .cabc_bits = BIT(7) },
		/* That the bank starts at 0 is inferred. */
		[AUO_BANK_REGISTER] = { REG(0, 0, 0) },
	},
};

static const struct auo_model_spec a080sn01 = {
	.compatible = "auo,a080sn01",
	.rails = ELEVEN_BIT_RAILS,
	.mode = { 40000000, 800, 40, 128, 88, 600, 1, 3, 24 },
	.clock_hz = { 25000000, 45000000 },
	/* The front porches are chosen as for the A070VW04. */
	.h = {
		.front = UNLIMITED, .sync = { 1, 136 }, .back = { 10, 342 },
		.start = { 88, 343 }, .total = { 986, 1183 },
	},
	.v = {
		.front = UNLIMITED, .sync = { 1, 16 }, .back = UNLIMITED,
		.start = { 19, 34 }, .total = { 620, 635 },
	},
	.least = {
		ELEVEN_BIT_TIMES,
		[AUO_RULE_CS_HIGH] = US(120),
		[AUO_RULE_BANK_DELAY] = FRAMES(1),
	},
	.controller = &a080sn01_controller,
};

static const struct auo_controller_spec a104sn03_controller = {
	ELEVEN_BIT_CONTROLLER(27),
	.needs_reset = true,
	.registers = {
		[0] = { REG(0x2db, 0x4d3, 0x043) },
		ELEVEN_BIT_REGISTERS,
		/* That the bank starts at 0 is inferred. */
		[AUO_BANK_REGISTER] = { REG(0, 0, 0) },
	},
};

static const struct auo_model_spec a104sn03 = {
	.compatible = "auo,a104sn03",
	.rails = ELEVEN_BIT_RAILS,
	.mode = { 40000000, 800, 40, 128, 88, 600, 1, 3, 24 },
	.clock_hz = { 25000000, 45000000 },
	.h = {
		.front = { 10, 167 }, .sync = { 1, 136 }, .back = { 80, 215 },
		.start = { 216, 216 }, .total = { 1026, 1183 },
	},
	/* Chosen: the front porch and the total have no minimum, so the typical serves. */
	.v = {
		.front = { 1, 8 }, .sync = { 1, 16 }, .back = UNLIMITED,
		.start = { 27, 27 }, .total = { 628, 635 },
	},
	.least = {
		ELEVEN_BIT_TIMES,
		[AUO_RULE_CS_HIGH] = US(1),
		[AUO_RULE_BANK_DELAY] = FRAMES(1),
	},
	.controller = &a104sn03_controller,
};

static const struct auo_controller_spec a050fw02_controller = {
	.address_bits = 6,
	.data_bits = 8,
	.needs_reset = true,	/* inferred from TomTom's driver for this panel */
	.control = 1,
	.standby_bit = BIT(3),
	.reset_bit = BIT(2),
	.hdelay = { .address = 4 },
	.vdelay = { .address = 5 },
	.min_avdd_microvolt = 3000000,
	.vcom_high_base_microvolt = 2460000,
	.vcom_high_step_microvolt = 20000,
	/* Chosen: we lack the suggested values, so the defaults stand for them. */
	.registers = {
		[0] = { REG(0x00, 0x00, 0xf9) },
		[1] = { REG(0x1f, 0x1f, 0x0f) },
		[4] = { REG(0x28, 0x28, 0xff) },
		[5] = { REG(0x08, 0x08, 0x1f) },
		[6] = { REG(0x4d, 0x4d, 0xff), .vcom_high_select = BIT(7) },
		[7] = { REG(0x1b, 0x1b, 0xff) },
		[8] = { REG(0x40, 0x40, 0xff) },
		[9] = { REG(0x40, 0x40, 0xff) },
		[10] = { REG(0x40, 0x40, 0x7f) },
		[11] = { REG(0x40, 0x40, 0x7f) },
		[12] = { REG(0x40, 0x40, 0x7f) },
		[13] = { REG(0x40, 0x40, 0x7f) },
	},
};

static const struct auo_model_spec a050fw02 = {
	.compatible = "auo,a050fw02",
	.rails = { "dvdd", "avdd" },
	.has_hvdsl = true,
	/* Chosen: the shortest syncs. Only their sums with the back porches are typical. */
	.mode = { 9000000, 480, 5, 1, 39, 272, 8, 1, 7 },
	.clock_hz = { 5000000, 12000000 },
	.min_line_ns = 55000,
	.h = {
		.front = { 4, 65 }, .sync = { 1, U32_MAX }, .back = UNLIMITED,
		.start = { 36, 255 }, .total = { 520, 800 },
	},
	.v = {
		.front = { 2, 93 }, .sync = { 1, U32_MAX }, .back = UNLIMITED,
		.start = { 3, 31 }, .total = { 277, 400 },
	},
	.least = {
		/* Chosen */
		[AUO_RULE_SUPPLY_GAP] = MS(1),
		[AUO_RULE_CLOCK_PERIOD] = US(1),
		[AUO_RULE_CS_HIGH] = US(3),
		/* Inferred from TomTom's driver, like the order of the rails */
		[AUO_RULE_VIDEO_BEFORE_WORDS] = MS(50),
		[AUO_RULE_BACKLIGHT_DELAY] = FRAMES(10),
		[AUO_RULE_STANDBY_DELAY] = FRAMES(7),
	},
	.controller = &a050fw02_controller,
};

/* The datasheet counts one LVDS link: clocks and horizontal values are twice its own. */
static const struct auo_model_spec m215hw03 = {
	.compatible = "auo,m215hw03",
	.rails = { "power" },
	/* Chosen: in range, and exactly 60 Hz, which the typical values are not. */
	.mode = { 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36 },
	.clock_hz = { 80000000, 180000000 },
	.refresh_hz = { 50, 75 },
	.h = {
		.front = UNLIMITED, .sync = UNLIMITED, .back = UNLIMITED,
		.start = UNLIMITED, .total = { 2068, 4094 }, .even = true,
	},
	.v = {
		.front = UNLIMITED, .sync = UNLIMITED, .back = UNLIMITED,
		.start = UNLIMITED, .total = { 1088, 2047 },
	},
	/* The edges that these separate are inferred from AUO's other monitors. */
	.least = {
		[AUO_RULE_T3] = MS(500),
		[AUO_RULE_T4] = MS(200),
		[AUO_RULE_T5] = MS(40),
		[AUO_RULE_T6] = MS(1000),
	},
};

static const struct auo_model_spec *const panels[] = {
	&a070vw04, &a080sn01, &a104sn03, &a050fw02, &m215hw03,
};

static const char *const rule_names[AUO_NUM_RULES] = {
	[AUO_RULE_SUPPLY_ORDER] = "supply-order",
	[AUO_RULE_SUPPLY_GAP] = "supply-gap",
	[AUO_RULE_SUPPLY_WHILE_LIT] = "supply-while-lit",
	[AUO_RULE_VIDEO_WHILE_LIT] = "video-while-lit",
	[AUO_RULE_HVDSL_UNPOWERED] = "hvdsl-unpowered",
	[AUO_RULE_FRAME_UNPOWERED] = "frame-unpowered",
	[AUO_RULE_LONG_FRAME] = "long-frame",
	[AUO_RULE_CLOCK_PERIOD] = "clock-period",
	[AUO_RULE_CLOCK_HIGH] = "clock-high",
	[AUO_RULE_CLOCK_LOW] = "clock-low",
	[AUO_RULE_DATA_SETUP] = "data-setup",
	[AUO_RULE_DATA_HOLD] = "data-hold",
	[AUO_RULE_CS_SETUP] = "cs-setup",
	[AUO_RULE_CS_HOLD] = "cs-hold",
	[AUO_RULE_CS_HIGH] = "cs-high",
	[AUO_RULE_WORD_WITHOUT_VIDEO] = "word-without-video",
	[AUO_RULE_VIDEO_BEFORE_WORDS] = "video-before-words",
	[AUO_RULE_UNKNOWN_ADDRESS] = "unknown-address",
	[AUO_RULE_RESERVED_BITS] = "reserved-bits",
	[AUO_RULE_CABC_UNWIRED] = "cabc-unwired",
	[AUO_RULE_GAMMA_UNDRIVEN] = "gamma-undriven",
	[AUO_RULE_VCOM_HIGH] = "vcom-high",
	[AUO_RULE_NO_BANK_SELECT] = "no-bank-select",
	[AUO_RULE_BANK_DELAY] = "bank-delay",
	[AUO_RULE_RESET_WHILE_LIT] = "reset-while-lit",
	[AUO_RULE_STANDBY_WHILE_LIT] = "standby-while-lit",
	[AUO_RULE_BACKLIGHT_UNPOWERED] = "backlight-unpowered",
	[AUO_RULE_BACKLIGHT_WITHOUT_VIDEO] = "backlight-without-video",
	[AUO_RULE_BACKLIGHT_ASLEEP] = "backlight-asleep",
	[AUO_RULE_NO_RESET] = "no-reset",
	[AUO_RULE_UNPROGRAMMED] = "unprogrammed",
	[AUO_RULE_DELAY_REGISTERS] = "delay-registers",
	[AUO_RULE_MODE] = "mode",
	[AUO_RULE_BACKLIGHT_DELAY] = "backlight-delay",
	[AUO_RULE_NO_STANDBY] = "no-standby",
	[AUO_RULE_STANDBY_DELAY] = "standby-delay",
	[AUO_RULE_T3] = "t3",
	[AUO_RULE_T4] = "t4",
	[AUO_RULE_T5] = "t5",
	[AUO_RULE_T6] = "t6",
};

const struct auo_model_spec *auo_model_find(const char *compatible)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i]->compatible, compatible))
			return panels[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(auo_model_find);

const char *auo_model_rail_name(const struct auo_model_spec *spec, unsigned int rail)
{
	return rail < AUO_MODEL_MAX_RAILS ? spec->rails[rail] : NULL;
}
EXPORT_SYMBOL_GPL(auo_model_rail_name);

const char *auo_model_rule_name(enum auo_rule rule)
{
	return rule < AUO_NUM_RULES ? rule_names[rule] : NULL;
}
EXPORT_SYMBOL_GPL(auo_model_rule_name);

static u64 line_clocks(const struct auo_model_mode *mode)
{
	return (u64)mode->hactive + mode->hfront + mode->hsync + mode->hback;
}

static u64 frame_lines(const struct auo_model_mode *mode)
{
	return (u64)mode->vactive + mode->vfront + mode->vsync + mode->vback;
}

/* The bounds are far from any allowed mode, and keep the others from overflowing. */
static u32 padded_frame_ns(const struct auo_model_mode *mode)
{
	u64 clocks = min_t(u64, line_clocks(mode), U16_MAX) *
		     min_t(u64, frame_lines(mode), U16_MAX);
	u64 ns = div_u64(clocks * PADDED_NSEC_PER_SEC, max(mode->clock_hz, 1U));

	return min_t(u64, ns, U32_MAX);
}

u64 auo_model_least_ns(const struct auo_model *model, enum auo_rule rule)
{
	const struct auo_duration *least = &model->spec->least[rule];

	if (least->frames)
		return (u64)least->frames * padded_frame_ns(&model->mode);

	return least->ns;
}

static bool within(const struct auo_range *range, u64 value)
{
	return value >= range->min && value <= range->max;
}

static bool axis_allowed(const struct auo_axis_limits *limits, u32 front, u32 sync, u32 back,
			 u64 total)
{
	if (limits->even && (front | sync | back) & 1)
		return false;

	return within(&limits->front, front) && within(&limits->sync, sync) &&
	       within(&limits->back, back) && within(&limits->start, (u64)sync + back) &&
	       within(&limits->total, total);
}

bool auo_model_mode_allowed(const struct auo_model_spec *spec, const struct auo_model_mode *mode)
{
	u64 clocks = line_clocks(mode);
	u64 lines = frame_lines(mode);

	if (mode->hactive != spec->mode.hactive || mode->vactive != spec->mode.vactive ||
	    !within(&spec->clock_hz, mode->clock_hz) ||
	    !axis_allowed(&spec->h, mode->hfront, mode->hsync, mode->hback, clocks) ||
	    !axis_allowed(&spec->v, mode->vfront, mode->vsync, mode->vback, lines))
		return false;

	/* The totals are small by now, so no product overflows. */
	if (clocks * NSEC_PER_SEC < (u64)spec->min_line_ns * mode->clock_hz)
		return false;

	return !spec->refresh_hz.max ||
	       (mode->clock_hz >= spec->refresh_hz.min * clocks * lines &&
		mode->clock_hz <= spec->refresh_hz.max * clocks * lines);
}
EXPORT_SYMBOL_GPL(auo_model_mode_allowed);

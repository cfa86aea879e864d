// SPDX-License-Identifier: GPL-2.0
/*
 * Describes the panels and their limits. Each panel is one entry of panels[].
 *
 * A number is stated by the panel's datasheet unless its comment says that it
 * is inferred from other evidence or chosen by us.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "auo-model-internal.h"

#define UNLIMITED	{ 0, U32_MAX }
#define MS(ms)		{ .ns = (ms) * NSEC_PER_MSEC }
#define US(us)		{ .ns = (us) * NSEC_PER_USEC }
#define NS(time)	{ .ns = (time) }
#define FRAMES(count)	{ .frames = (count) }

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
 * What a long transfer does is stated for the A080SN01, and inferred for the other
 * two. That R3 adds lines above code 8 is stated for the A070VW04, and inferred
 * for the other two, whose tables repeat the minus signs of the codes below 8.
 */
#define ELEVEN_BIT_CONTROLLER(typical_lines) \
	.address_bits = 4, \
	.data_bits = 11, \
	.takes_long_transfers = true, \
	.control = 0, \
	.standby_bit = BIT(0), \
	.reset_bit = BIT(1), \
	.hdelay = { .address = 2, .offset = 216 - 0x80 }, \
	.vdelay = { .address = 3, .offset = (typical_lines) - 8 }

/*
 * Chosen: the supply gap and both 80 ms. The A104SN03's diagrams give such times,
 * but our copy does not show which edges they separate, and other readings are
 * possible. The two frames are stated, except for the A070VW04.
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

/* Chosen: this is the usual order for such panels. */
#define ELEVEN_BIT_RAILS	{ "vcc", "avdd", "vgl", "vgh" }

/*
 * Chosen, in the default modes of the 60-pin panels: an HSYNC of 64 clocks and a
 * vertical front porch of 2 lines, which more display controllers can make than
 * the typical 128 and 1. Each sum of a sync and its back porch is typical.
 */
static const struct auo_model_spec panels[] = {
	{
		.compatible = "auo,a070vw04",
		.rails = ELEVEN_BIT_RAILS,
		.mode = {
			.clock_hz = 33000000,
			.hactive = 800, .hfront = 40, .hsync = 64, .hback = 152,
			.vactive = 480, .vfront = 2, .vsync = 3, .vback = 21,
		},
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
		.has_registers = true,
		.controller = {
			ELEVEN_BIT_CONTROLLER(24),
			.registers = {
				[0] = { REG(0x2d3, 0x2d3, 0x033) },
				ELEVEN_BIT_REGISTERS,
			},
		},
	},
	{
		.compatible = "auo,a080sn01",
		.rails = ELEVEN_BIT_RAILS,
		.mode = {
			.clock_hz = 40000000,
			.hactive = 800, .hfront = 40, .hsync = 64, .hback = 152,
			.vactive = 600, .vfront = 2, .vsync = 3, .vback = 24,
		},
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
		.has_registers = true,
		.controller = {
			ELEVEN_BIT_CONTROLLER(27),
			.needs_reset = true,
			.registers = {
				[0] = { REG(0x2db, 0x4d3, 0x043) },
				[1] = { REG(0x16f, 0x16f, 0) },
				ELEVEN_BIT_REGISTERS,
				[8] = { REG(0x03a, 0x03b, 0), .cabc_only = true,
					.cabc_bits = BIT(0) },
				[13] = { REG(0x4c8, 0x4f4, 0), .cabc_only = true },
				[14] = { REG(0x050, 0x0d0, 0), .cabc_only = true,
					 .cabc_bits = BIT(7) },
				/* That the bank starts at 0 is inferred. */
				[AUO_BANK_REGISTER] = { REG(0, 0, 0) },
			},
		},
	},
	{
		.compatible = "auo,a104sn03",
		.rails = ELEVEN_BIT_RAILS,
		.mode = {
			.clock_hz = 40000000,
			.hactive = 800, .hfront = 40, .hsync = 64, .hback = 152,
			.vactive = 600, .vfront = 2, .vsync = 3, .vback = 24,
		},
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
		.has_registers = true,
		.controller = {
			ELEVEN_BIT_CONTROLLER(27),
			.needs_reset = true,
			.registers = {
				[0] = { REG(0x2db, 0x4d3, 0x043) },
				ELEVEN_BIT_REGISTERS,
				/* That the bank starts at 0 is inferred. */
				[AUO_BANK_REGISTER] = { REG(0, 0, 0) },
			},
		},
	},
	{
		.compatible = "auo,a050fw02",
		/* Chosen: the order. TomTom's driver for this panel switches no supply. */
		.rails = { "dvdd", "avdd" },
		.has_hvdsl = true,
		/* Chosen: the shortest syncs. Only their sums with the back porches are typical. */
		.mode = {
			.clock_hz = 9000000,
			.hactive = 480, .hfront = 5, .hsync = 1, .hback = 39,
			.vactive = 272, .vfront = 8, .vsync = 1, .vback = 7,
		},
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
			/* Inferred from TomTom's driver */
			[AUO_RULE_VIDEO_BEFORE_WORDS] = MS(50),
			[AUO_RULE_BACKLIGHT_DELAY] = FRAMES(10),
			[AUO_RULE_STANDBY_DELAY] = FRAMES(7),
		},
		.has_registers = true,
		.controller = {
			.address_bits = 6,
			.data_bits = 8,
			/*
			 * Inferred: at every start, TomTom's driver writes 0 to R48 and then
			 * resets the panel. Our datasheet has no R48.
			 */
			.discharge_word = 0xc000,
			.needs_reset = true,
			.control = 1,
			.standby_bit = BIT(3),
			.reset_bit = BIT(2),
			.hdelay = { .address = 4, .least_setting = 0x24 },
			.vdelay = { .address = 5, .least_setting = 0x02 },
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
		},
	},
	/* The datasheet counts one LVDS link: clocks and horizontal values are twice its own. */
	{
		.compatible = "auo,m215hw03",
		.rails = { "power" },
		/* Chosen: in range, and exactly 60 Hz, which the typical values are not. */
		.mode = {
			.clock_hz = 148500000,
			.hactive = 1920, .hfront = 88, .hsync = 44, .hback = 148,
			.vactive = 1080, .vfront = 4, .vsync = 5, .vback = 36,
		},
		.clock_hz = { 80000000, 180000000 },
		.refresh_hz = { 50, 75 },
		.h = {
			.front = UNLIMITED, .sync = UNLIMITED, .back = UNLIMITED,
			.start = UNLIMITED, .total = { 2068, 4094 }, .even = true,
			.total_is_strict = true,
		},
		.v = {
			.front = UNLIMITED, .sync = UNLIMITED, .back = UNLIMITED,
			.start = UNLIMITED, .total = { 1088, 2047 },
			.total_is_strict = true,
		},
		/* The edges that these separate are inferred from AUO's other monitors. */
		.least = {
			[AUO_RULE_T3] = MS(500),
			[AUO_RULE_T4] = MS(200),
			[AUO_RULE_T5] = MS(40),
			[AUO_RULE_T6] = MS(1000),
		},
	},
};

const struct auo_model_spec *auo_model_find(const char *compatible)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].compatible, compatible))
			return &panels[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(auo_model_find);

const char *auo_model_rail_name(const struct auo_model_spec *spec, unsigned int rail)
{
	if (rail >= AUO_MODEL_MAX_RAILS)
		return NULL;

	return spec->rails[rail];
}
EXPORT_SYMBOL_GPL(auo_model_rail_name);

// SPDX-License-Identifier: GPL-2.0
/*
 * Describes the panels and their limits. Each panel is one entry of panels[].
 *
 * A number is stated by the panel's datasheet unless its comment says that it
 * is inferred from other evidence or chosen by us. Each rule names its own basis.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "auo-model-internal.h"

#define UNLIMITED	{ 0, U32_MAX }
#define MS(ms)		.ns = (ms) * NSEC_PER_MSEC
#define US(us)		.ns = (us) * NSEC_PER_USEC
#define NS(time)	.ns = (time)
#define FRAMES(count)	.frames = (count)

#define RAIL(_name, least_mv, most_mv, absolute_mv) \
	.name = (_name), .millivolts = { (least_mv), (most_mv) }, \
	.absolute_max_millivolts = (absolute_mv)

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

/* The chosen rules keep the usual order of the supplies, and keep each change out of sight. */
#define SPI_PANEL_RULES \
	[AUO_RULE_SUPPLY_ORDER] = { AUO_CHOSEN }, \
	[AUO_RULE_SUPPLY_GAP] = { AUO_CHOSEN, MS(1) }, \
	[AUO_RULE_SUPPLY_WHILE_LIT] = { AUO_CHOSEN }, \
	[AUO_RULE_VIDEO_WHILE_LIT] = { AUO_CHOSEN }, \
	[AUO_RULE_FRAME_UNPOWERED] = { AUO_CHOSEN }, \
	[AUO_RULE_UNKNOWN_ADDRESS] = { AUO_INFERRED }, \
	[AUO_RULE_RESET_WHILE_LIT] = { AUO_CHOSEN }, \
	[AUO_RULE_STANDBY_WHILE_LIT] = { AUO_CHOSEN }, \
	[AUO_RULE_BACKLIGHT_UNPOWERED] = { AUO_CHOSEN }, \
	[AUO_RULE_BACKLIGHT_WITHOUT_VIDEO] = { AUO_CHOSEN }, \
	[AUO_RULE_BACKLIGHT_ASLEEP] = { AUO_CHOSEN }, \
	[AUO_RULE_DELAY_REGISTERS] = { AUO_INFERRED }, \
	[AUO_RULE_MODE] = { AUO_STATED }

/*
 * The A104SN03's diagrams give such times as the supply gap and both 80 ms, but our
 * copy does not show which edges they separate, and other readings are possible.
 */
#define ELEVEN_BIT_RULES \
	[AUO_RULE_CLOCK_PERIOD] = { AUO_STATED, NS(320) }, \
	[AUO_RULE_CLOCK_HIGH] = { AUO_STATED, NS(120) }, \
	[AUO_RULE_CLOCK_LOW] = { AUO_STATED, NS(120) }, \
	[AUO_RULE_DATA_SETUP] = { AUO_STATED, NS(120) }, \
	[AUO_RULE_DATA_HOLD] = { AUO_STATED, NS(120) }, \
	[AUO_RULE_CS_SETUP] = { AUO_STATED, NS(120) }, \
	[AUO_RULE_CS_HOLD] = { AUO_STATED, NS(120) }, \
	[AUO_RULE_WORD_WITHOUT_VIDEO] = { AUO_STATED }, \
	[AUO_RULE_RESERVED_BITS] = { AUO_STATED }, \
	[AUO_RULE_GAMMA_UNDRIVEN] = { AUO_STATED }, \
	[AUO_RULE_BACKLIGHT_DELAY] = { AUO_CHOSEN, MS(80) }, \
	[AUO_RULE_NO_STANDBY] = { AUO_CHOSEN }, \
	[AUO_RULE_STANDBY_DELAY] = { AUO_CHOSEN, MS(80) }, \
	SPI_PANEL_RULES

/* The datasheets of the panels with register banks give the steps of a start-up. */
#define BANKED_PANEL_RULES \
	[AUO_RULE_VIDEO_BEFORE_WORDS] = { AUO_STATED, FRAMES(2) }, \
	[AUO_RULE_NO_BANK_SELECT] = { AUO_STATED }, \
	[AUO_RULE_BANK_DELAY] = { AUO_STATED, FRAMES(1) }, \
	[AUO_RULE_NO_RESET] = { AUO_STATED }, \
	[AUO_RULE_UNPROGRAMMED] = { AUO_STATED }, \
	ELEVEN_BIT_RULES

/*
 * Chosen: the rails of the 60-pin panels are in the usual order for such panels.
 *
 * Inferred: their typical LED current is also the most, because more shortens the
 * LEDs' life, and the datasheets give no maximum.
 *
 * Chosen, in the default modes of the 60-pin panels: an HSYNC of 64 clocks and a
 * vertical front porch of 2 lines, which more display controllers can make than
 * the typical 128 and 1. Each sum of a sync and its back porch is typical.
 */
static const struct auo_model_spec panels[] = {
	{
		.compatible = "auo,a070vw04",
		.board_limits = {
			.backlight_most_milliamps = 175,
			.most_gate_span_millivolts = 40000,
			.least_cs_to_vsync_ns = 1000,
			.duty_percent = { 40, 60 },
			.vendor_registers = BIT(1),
		},
		.rails = {
			{ RAIL("vcc", 3100, 3600, 5000) },
			{ RAIL("avdd", 10500, 11500, 15000) },
			{ RAIL("vgl", 6500, 7500, 20000), .is_negative = true },
			{ RAIL("vgh", 17500, 18500, 40000) },
		},
		.vcom_input_millivolts = { 3300, 3900 },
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
		.rules = {
			ELEVEN_BIT_RULES,
			[AUO_RULE_LONG_FRAME] = { AUO_INFERRED },
			[AUO_RULE_CS_HIGH] = { AUO_STATED, US(1) },
			[AUO_RULE_VIDEO_BEFORE_WORDS] = { AUO_CHOSEN, FRAMES(2) },
			[AUO_RULE_UNPROGRAMMED] = { AUO_INFERRED },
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
		.board_limits = {
			.backlight_most_milliamps = 200,
			.most_gate_span_millivolts = 40000,
			.least_cs_to_vsync_ns = 120000,
		},
		.rails = {
			{ RAIL("vcc", 3000, 3600, 5000) },
			{ RAIL("avdd", 11000, 12000, 15000) },
			{ RAIL("vgl", 5000, 7500, 20000), .is_negative = true },
			{ RAIL("vgh", 14000, 16000, 42000) },
		},
		.vcom_input_millivolts = { 3400, 3800 },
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
		.rules = {
			BANKED_PANEL_RULES,
			[AUO_RULE_LONG_FRAME] = { AUO_STATED },
			[AUO_RULE_CS_HIGH] = { AUO_STATED, US(120) },
			[AUO_RULE_CABC_UNWIRED] = { AUO_INFERRED },
		},
		.has_registers = true,
		.controller = {
			ELEVEN_BIT_CONTROLLER(27),
			.needs_reset = true,
			.registers = {
				/* Bit 3 is SHDB1, the switch of the panel's AVDD converter. */
				[0] = { REG(0x2db, 0x4d3, 0x04b) },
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
		.board_limits = {
			.backlight_most_milliamps = 300,
			.most_gate_span_millivolts = 40000,
			.least_cs_to_vsync_ns = 1000,
		},
		.rails = {
			{ RAIL("vcc", 3000, 3600, 5000) },
			{ RAIL("avdd", 10500, 11500, 15000) },
			{ RAIL("vgl", 6500, 7500, 20000), .is_negative = true },
			{ RAIL("vgh", 14000, 16000, 42000) },
		},
		.vcom_input_millivolts = { 3750, 4150 },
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
		.rules = {
			BANKED_PANEL_RULES,
			[AUO_RULE_LONG_FRAME] = { AUO_INFERRED },
			[AUO_RULE_CS_HIGH] = { AUO_STATED, US(1) },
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
		/* Two strings are in parallel, of at most 22 mA each. */
		.board_limits = { .backlight_most_milliamps = 2 * 22 },
		/* Chosen: the order. TomTom's driver for this panel switches no supply. */
		.rails = {
			/* DVDD must not exceed AVDD. */
			{ RAIL("dvdd", 1700, 3600, 5000), .max_is_inferred = true },
			{ RAIL("avdd", 3000, 3600, 5000) },
		},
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
		.rules = {
			SPI_PANEL_RULES,
			[AUO_RULE_HVDSL_UNPOWERED] = { AUO_STATED },
			[AUO_RULE_LONG_FRAME] = { AUO_STATED },
			[AUO_RULE_VCOM_HIGH] = { AUO_STATED },
			[AUO_RULE_CLOCK_PERIOD] = { AUO_CHOSEN, NS(666) },	/* 1.5 MHz */
			[AUO_RULE_CS_HIGH] = { AUO_CHOSEN, US(3) },
			[AUO_RULE_RESERVED_BITS] = { AUO_CHOSEN },
			[AUO_RULE_DISCHARGE_WHILE_LIT] = { AUO_CHOSEN },
			/* The evidence for these is TomTom's driver. */
			[AUO_RULE_WORD_WITHOUT_VIDEO] = { AUO_INFERRED },
			[AUO_RULE_VIDEO_BEFORE_WORDS] = { AUO_INFERRED, MS(50) },
			[AUO_RULE_NO_DISCHARGE] = { AUO_INFERRED },
			[AUO_RULE_NO_RESET] = { AUO_INFERRED },
			[AUO_RULE_UNPROGRAMMED] = { AUO_INFERRED },
			[AUO_RULE_BACKLIGHT_DELAY] = { AUO_INFERRED, FRAMES(10) },
			[AUO_RULE_NO_STANDBY] = { AUO_INFERRED },
			[AUO_RULE_STANDBY_DELAY] = { AUO_INFERRED, FRAMES(7) },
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
			.vcom_high_address = 6,
			.vcom_low_address = 7,
			.vcom_high_base_microvolt = 2460000,
			.vcom_low_base_microvolt = 460000,
			.vcom_step_microvolt = 20000,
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
		/* This is the datasheet's T2. */
		.board_limits = { .most_video_delay_ns = 50 * NSEC_PER_MSEC },
		.rails = {
			/* The rise time is the datasheet's T1. */
			{ RAIL("power", 4500, 5500, 6000),
			  .rise_ns = { 500 * NSEC_PER_USEC, 10 * NSEC_PER_MSEC } },
		},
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
		/* The order of the edges is inferred from AUO's other monitors. */
		.rules = {
			[AUO_RULE_SUPPLY_ORDER] = { AUO_CHOSEN },
			[AUO_RULE_SUPPLY_WHILE_LIT] = { AUO_INFERRED },
			[AUO_RULE_VIDEO_WHILE_LIT] = { AUO_INFERRED },
			[AUO_RULE_BACKLIGHT_UNPOWERED] = { AUO_INFERRED },
			[AUO_RULE_BACKLIGHT_WITHOUT_VIDEO] = { AUO_INFERRED },
			[AUO_RULE_MODE] = { AUO_STATED },
			[AUO_RULE_T3] = { AUO_STATED, MS(500) },
			[AUO_RULE_T4] = { AUO_STATED, MS(200) },
			[AUO_RULE_T5] = { AUO_STATED, MS(40) },
			[AUO_RULE_T6] = { AUO_STATED, MS(1000) },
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

	return spec->rails[rail].name;
}
EXPORT_SYMBOL_GPL(auo_model_rail_name);

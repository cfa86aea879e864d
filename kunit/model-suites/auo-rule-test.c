// SPDX-License-Identifier: GPL-2.0
/*
 * These tests break each rule of the model, since a model that misses a fault
 * would pass any driver.
 *
 * The tester makes up the times, so each wait is tried at its limit and 1 ns under it.
 */

#include <linux/kernel.h>

#include "auo-tester-script.h"

/* A board may boot with these pins high. */
#define POWERED		(BIT(PIN_VCC) | BIT(PIN_AVDD) | BIT(PIN_VGL) | BIT(PIN_VGH))
#define LIT		(POWERED | BIT(PIN_VIDEO) | BIT(PIN_BACKLIGHT))

/* This bit makes a word for a 60-pin panel a read. */
#define READ_BIT	BIT(11)

/* These are values for the A050FW02. Bit 7 selects a VCOMH over the factory's. */
#define A050_TURNED	0x1c
#define A050_NARROW	BIT(3)
#define VCOMH_MV(mv)	(BIT(7) | ((mv) - 2460) / 20)

static const struct auo_model_board enable_board = {
	.rail_pin = OWN_SWITCHES,
	.has_enable = true,
	.gamma_pins = ALL_GAMMA_PINS,
};

static const struct auo_model_board cabc_board = {
	.rail_pin = OWN_SWITCHES,
	.gamma_pins = ALL_GAMMA_PINS,
	.cabc = true,
};

static const struct auo_model_board avdd_3v3_board = {
	.rail_pin = OWN_SWITCHES,
	.avdd_microvolt = 3300000,
};

static const struct auo_model_board no_v9_board = {
	.rail_pin = OWN_SWITCHES,
	.gamma_pins = ALL_GAMMA_PINS & ~GAMMA_PIN(9),
};

/* AVDD's switch also switches VGL and VGH. */
static const struct auo_model_board shared_board = {
	.rail_pin = { PIN_VCC, PIN_AVDD, PIN_AVDD, PIN_AVDD },
	.gamma_pins = ALL_GAMMA_PINS,
};

/* VCC is always on, and one converter makes the other rails. */
static const struct auo_model_board converter_board = {
	.rail_pin = { AUO_RAIL_ALWAYS_ON, PIN_ENABLE, PIN_ENABLE, PIN_ENABLE },
	.has_enable = true,
	.gamma_pins = ALL_GAMMA_PINS,
};

static const struct auo_model_board always_on_board = {
	.rail_pin = { AUO_RAIL_ALWAYS_ON, AUO_RAIL_ALWAYS_ON,
		      AUO_RAIL_ALWAYS_ON, AUO_RAIL_ALWAYS_ON },
	.gamma_pins = ALL_GAMMA_PINS,
};

/* Each of these modes gives only what differs from the panel's default mode. */
static const struct auo_model_mode a070_slow = { .clock_hz = 25000000 };
static const struct auo_model_mode a070_too_fast = { .clock_hz = 40000001 };
static const struct auo_model_mode m215_odd_porches = { .hfront = 87, .hback = 149 };

/* A frame of a070_slow lasts 1056 * 506 / 25 MHz, plus 5%. */
#define A070_SLOW_FRAME_NS	22442112U

/* The first pixel is 10 clocks and 2 lines later than by default. */
static const struct auo_model_mode a070_late = { .hfront = 30, .hback = 162, .vback = 23 };
/* The first pixel is one clock and one line after the syncs start. */
static const struct auo_model_mode a050_very_early = { .hfront = 44, .hback = ZERO, .vback = ZERO };
/* The first pixel is one clock and one line beyond what the delay registers can hold. */
static const struct auo_model_mode a070_very_late = { .hback = 280, .vback = 29 };
static const struct auo_model_mode a080_very_early = { .hback = 23, .vback = 15 };
static const struct auo_model_mode a050_very_late = { .hback = 255, .vback = 31 };

/* None of these scripts breaks a rule. */
static const struct auo_tester_script legal_scripts[] = {
	/* These run the whole sequence. */
	{ .name = "a070 twice", .panel = &tester_a070,
	  .actions = { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ .name = "a080 twice", .panel = &tester_a080,
	  .actions = { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ .name = "a104 twice", .panel = &tester_a104,
	  .actions = { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ .name = "a050 twice", .panel = &tester_a050,
	  .actions = { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ .name = "m215", .panel = &tester_m215,
	  .actions = { START, M215_STOP, POWER_OFF } },

	/* These choose other settings and modes. */
	{ .name = "a070 turned", .panel = &tester_a070,
	  .actions = { READY, STARTUP_WORDS,
		       WRITE_REG(REG_CONTROL, (A070_CONTROL | SCAN_UP) & ~SHIFT_RIGHT), LIGHT } },
	{ .name = "a050 turned", .panel = &tester_a050,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(A050_CONTROL, A050_TURNED), LIGHT } },
	{ .name = "a104 without dithering", .panel = &tester_a104,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(REG_CONTROL, A104_CONTROL & ~DITHER),
		       LIGHT } },
	{ .name = "a070 with delays that follow the mode", .panel = &tester_a070,
	  .mode = &a070_late,
	  .actions = { READY, SLEEP(MS), STARTUP_WORDS, WRITE_REG(REG_HDELAY, 0x8a),
		       WRITE_REG(REG_VDELAY, 0x0a), LIGHT } },
	{ .name = "a070 with delays beyond its registers", .panel = &tester_a070,
	  .mode = &a070_very_late,
	  .actions = { READY, SLEEP(100 * MS), STARTUP_WORDS, WRITE_REG(REG_HDELAY, 0xff),
		       WRITE_REG(REG_VDELAY, 0x0f), LIGHT } },
	{ .name = "a080 with delays below its registers", .panel = &tester_a080,
	  .mode = &a080_very_early,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(REG_HDELAY, 0x00), WRITE_REG(REG_VDELAY, 0),
		       LIGHT } },
	{ .name = "a050 with delays beyond its registers", .panel = &tester_a050,
	  .mode = &a050_very_late,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(A050_HDELAY, 255),
		       WRITE_REG(A050_VDELAY, 31), SLEEP(200 * MS), LIGHT } },
	{ .name = "a050 with delays below its least settings", .panel = &tester_a050,
	  .mode = &a050_very_early,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(A050_HDELAY, 36), WRITE_REG(A050_VDELAY, 2),
		       LIGHT } },
	{ .name = "m215 with odd porches", .panel = &tester_m215, .mode = &m215_odd_porches,
	  .actions = { START } },
	{ .name = "a080 with CABC", .panel = &tester_a080, .board = &cabc_board,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(REG_CABC_TUNING, 0x4f4),
		       WRITE_REG(REG_CABC_I2C, 0xd0), WRITE_REG(REG_CABC, 0x3b), LIGHT } },
	{ .name = "a080 with the CABC registers' defaults", .panel = &tester_a080,
	  .actions = { START, WRITE_REG(REG_CABC_TUNING, 0x4c8), WRITE_REG(REG_CABC_I2C, 0x50),
		       WRITE_REG(REG_CABC, 0x3a) } },
	{ .name = "gamma buffer off for an open pin", .panel = &tester_a070, .board = &no_v9_board,
	  .actions = { READY, WAKE_WORD, WRITE_REG(REG_HDELAY, 0x80), WRITE_REG(REG_VDELAY, 8),
		       WRITE_REG(REG_INTERNAL, 0x19f),
		       WRITE_REG(REG_GAMMA, ALL_BUFFERS & ~V9_BUFFER), LIGHT } },
	{ .name = "VCOMH just above AVDD", .panel = &tester_a050, .board = &avdd_3v3_board,
	  .actions = { READY, WRITE_REG(A050_VCOMH, VCOMH_MV(3320)) } },
	{ .name = "low VCOMH that is not selected", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(A050_VCOMH, 0) } },
	{ .name = "a050 ignores bit 8", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(A050_BRIGHTNESS, BIT(8) | 0x40) } },

	/* These vary the supplies and their wiring. */
	{ .name = "video first on and last off", .panel = &tester_a070,
	  .actions = { HIGH(PIN_VIDEO), SLEEP(MS), START, STANDBY, POWER_OFF, LOW(PIN_VIDEO) } },
	{ .name = "power-on abandoned half way", .panel = &tester_a070,
	  .actions = { HIGH(PIN_VCC), SLEEP(MS), HIGH(PIN_AVDD), LOW(PIN_AVDD), SLEEP(MS),
		       LOW(PIN_VCC) } },
	{ .name = "never written, so no standby", .panel = &tester_a080,
	  .actions = { READY, LOW(PIN_VIDEO), POWER_OFF } },
	{ .name = "only read, so no standby", .panel = &tester_a050,
	  .actions = { READY, READ_REG(A050_CONTROL), POWER_OFF } },
	{ .name = "rails that share a pin", .panel = &tester_a070, .board = &shared_board,
	  .actions = { HIGH(PIN_VCC), SLEEP(MS), HIGH(PIN_AVDD), HIGH(PIN_VIDEO),
		       SLEEP(2 * A070_FRAME_NS), STARTUP_WORDS, LIGHT, STANDBY, LOW(PIN_AVDD),
		       SLEEP(MS), LOW(PIN_VCC) } },
	{ .name = "rails behind the enable pin", .panel = &tester_a070, .board = &converter_board,
	  .actions = { HIGH(PIN_ENABLE), START, STANDBY, LOW(PIN_ENABLE) } },
	{ .name = "rails always on", .panel = &tester_a050, .board = &always_on_board,
	  .actions = { HIGH(PIN_HVDSL), START, STANDBY, LOW(PIN_VIDEO), START } },
	{ .name = "m215 enable pin needs no gap", .panel = &tester_m215, .board = &enable_board,
	  .actions = { POWER_ON, HIGH(PIN_ENABLE), LOW(PIN_ENABLE), POWER_OFF } },
	{ .name = "HVDSL high with DVDD", .panel = &tester_a050,
	  .actions = { HIGH(PIN_DVDD), HIGH(PIN_HVDSL), LOW(PIN_HVDSL), LOW(PIN_DVDD) } },
	{ .name = "HVDSL on a panel without it", .panel = &tester_a070,
	  .actions = { HIGH(PIN_HVDSL) } },

	/* These put edges on the bus that make no word. */
	{ .name = "CSB pulse without power", .panel = &tester_a070,
	  .actions = { LOW(PIN_CSB), HIGH(PIN_CSB) } },
	{ .name = "another device's clock without power", .panel = &tester_a070,
	  .actions = { HIGH(PIN_SCL), HIGH(PIN_SDA), LOW(PIN_SCL) } },
	{ .name = "short transfers without video", .panel = &tester_a070,
	  .actions = { POWER_ON, SHORT_TRANSFER, TRANSFER(0, 9) } },
	{ .name = "short transfer after the bank select", .panel = &tester_a080,
	  .actions = { READY, BANK_WORD, SHORT_TRANSFER } },

	/* These send words after the start-up. */
	{ .name = "rewrite while lit", .panel = &tester_a080,
	  .actions = { START, SLEEP(1000 * MS), REWRITE } },
	{ .name = "backlight on just after a rewrite", .panel = &tester_a070,
	  .actions = { READY, STARTUP_WORDS, SLEEP(1000 * MS), REWRITE, HIGH(PIN_BACKLIGHT) } },
	{ .name = "backlight dimmed to nothing and back", .panel = &tester_a050,
	  .actions = { START, LOW(PIN_BACKLIGHT), WRITE_REG(A050_BRIGHTNESS, 128),
		       HIGH(PIN_BACKLIGHT) } },
	{ .name = "picture controls while lit", .panel = &tester_a050,
	  .actions = { START, WRITE_REG(A050_BRIGHTNESS, 255),
		       WRITE_REG(A050_FORMAT, A050_NARROW) } },
	{ .name = "power-off interrupts a rewrite", .panel = &tester_a104,
	  .actions = { START, BANK_WORD, STANDBY, POWER_OFF } },
	{ .name = "standby into a corrupted bank", .panel = &tester_a104,
	  .actions = { START, CORRUPT(REG_BANK, 1), STANDBY, POWER_OFF } },
	{ .name = "started again without a power cycle", .panel = &tester_a080,
	  .actions = { START, STANDBY, STARTUP_WORDS, LIGHT } },

	/* These start from the levels that a board boots with. */
	{ .name = "a080 lit by a bootloader", .panel = &tester_a080, .high_at_boot = LIT,
	  .actions = { LOW(PIN_BACKLIGHT), HIGH(PIN_BACKLIGHT), REWRITE, STANDBY, POWER_OFF } },
	{ .name = "enable pin high at boot without VCC", .panel = &tester_a070,
	  .board = &enable_board,
	  .high_at_boot = BIT(PIN_ENABLE),
	  .actions = { LOW(PIN_ENABLE), SLEEP(MS), POWER_ON, SLEEP(MS), HIGH(PIN_ENABLE) } },
	{ .name = "AVDD and VGH on at boot", .panel = &tester_a080,
	  .high_at_boot = BIT(PIN_AVDD) | BIT(PIN_VGH),
	  .actions = { LOW(PIN_VGH), SLEEP(MS), LOW(PIN_AVDD), SLEEP(MS), START } },
	{ .name = "HVDSL and the backlight high at boot", .panel = &tester_a050,
	  .high_at_boot = BIT(PIN_HVDSL) | BIT(PIN_BACKLIGHT),
	  .actions = { LOW(PIN_BACKLIGHT), LOW(PIN_HVDSL), START } },
	{ .name = "a070 standby without video", .panel = &tester_a070, .high_at_boot = POWERED,
	  .actions = { STANDBY, POWER_OFF, START } },
	{ .name = "a080 standby without video", .panel = &tester_a080, .high_at_boot = POWERED,
	  .actions = { STANDBY, POWER_OFF, START } },
	{ .name = "a104 standby without video", .panel = &tester_a104, .high_at_boot = POWERED,
	  .actions = { STANDBY, POWER_OFF, START } },
	{ .name = "a050 standby without video", .panel = &tester_a050, .high_at_boot = POWERED,
	  .actions = { STANDBY, POWER_OFF, START } },

	/* These stop before the backlight has been on. */
	{ .name = "standby as the video starts", .panel = &tester_a080,
	  .actions = { POWER_ON, HIGH(PIN_VIDEO), STANDBY, POWER_OFF } },
	{ .name = "m215 never lit", .panel = &tester_m215,
	  .actions = { READY, LOW(PIN_VIDEO), SLEEP(40 * MS), POWER_OFF } },
	{ .name = "m215 video only before power", .panel = &tester_m215,
	  .actions = { HIGH(PIN_VIDEO), LOW(PIN_VIDEO), POWER_ON, POWER_OFF } },
};

/* Each of these scripts breaks one rule. */
static const struct auo_tester_script wrong_scripts[] = {
	/* These get the supplies or the video wrong. */
	{ .name = "AVDD before VCC", .panel = &tester_a070,
	  .actions = { HIGH(PIN_AVDD) }, .rule = AUO_RULE_SUPPLY_ORDER },
	{ .name = "VGH before VGL", .panel = &tester_a080,
	  .actions = { HIGH(PIN_VCC), SLEEP(MS), HIGH(PIN_AVDD), SLEEP(MS), HIGH(PIN_VGH) },
	  .rule = AUO_RULE_SUPPLY_ORDER },
	{ .name = "DVDD off before AVDD", .panel = &tester_a050,
	  .actions = { READY, LOW(PIN_DVDD) }, .rule = AUO_RULE_SUPPLY_ORDER },
	{ .name = "enable before the supply", .panel = &tester_m215, .board = &enable_board,
	  .actions = { HIGH(PIN_ENABLE) }, .rule = AUO_RULE_SUPPLY_ORDER },
	{ .name = "VCC on under an enable pin that was high at boot", .panel = &tester_a070,
	  .board = &enable_board, .high_at_boot = BIT(PIN_ENABLE),
	  .actions = { HIGH(PIN_VCC) }, .rule = AUO_RULE_SUPPLY_ORDER },
	{ .name = "AVDD off under a VGH that was on at boot", .panel = &tester_a070,
	  .high_at_boot = BIT(PIN_AVDD) | BIT(PIN_VGH),
	  .actions = { LOW(PIN_AVDD) }, .rule = AUO_RULE_SUPPLY_ORDER },
	{ .name = "power on under the backlight", .panel = &tester_a070,
	  .high_at_boot = BIT(PIN_BACKLIGHT),
	  .actions = { HIGH(PIN_VCC) }, .rule = AUO_RULE_SUPPLY_WHILE_LIT },
	{ .name = "power off under the backlight", .panel = &tester_m215,
	  .high_at_boot = POWERED | BIT(PIN_BACKLIGHT),
	  .actions = { POWER_OFF }, .rule = AUO_RULE_SUPPLY_WHILE_LIT },
	{ .name = "video off under the backlight", .panel = &tester_m215,
	  .actions = { START, LOW(PIN_VIDEO) }, .rule = AUO_RULE_VIDEO_WHILE_LIT },
	{ .name = "HVDSL high before DVDD", .panel = &tester_a050,
	  .actions = { HIGH(PIN_HVDSL) }, .rule = AUO_RULE_HVDSL_UNPOWERED },
	{ .name = "HVDSL high after DVDD", .panel = &tester_a050,
	  .actions = { POWER_ON, HIGH(PIN_HVDSL), POWER_OFF }, .rule = AUO_RULE_HVDSL_UNPOWERED },

	/* These get a transfer wrong. */
	{ .name = "word with only VCC", .panel = &tester_a070,
	  .actions = { HIGH(PIN_VCC), WAKE_WORD }, .rule = AUO_RULE_FRAME_UNPOWERED },
	{ .name = "short transfer without power", .panel = &tester_a050,
	  .actions = { SHORT_TRANSFER }, .rule = AUO_RULE_FRAME_UNPOWERED },
	{ .name = "word before the enable pin", .panel = &tester_a070, .board = &enable_board,
	  .actions = { READY, WAKE_WORD }, .rule = AUO_RULE_FRAME_UNPOWERED },
	{ .name = "a070 with 17 bits", .panel = &tester_a070,
	  .actions = { READY, TRANSFER(0x002d3, 17) }, .rule = AUO_RULE_LONG_FRAME },
	{ .name = "a050 with 17 bits", .panel = &tester_a050,
	  .actions = { READY, TRANSFER(0x0041f, 17) }, .rule = AUO_RULE_LONG_FRAME },

	/* These get a word wrong. */
	{ .name = "word without video", .panel = &tester_a070,
	  .actions = { POWER_ON, WAKE_WORD }, .rule = AUO_RULE_WORD_WITHOUT_VIDEO },
	{ .name = "reset with the standby bit clear, without video", .panel = &tester_a070,
	  .actions = { POWER_ON, WRITE_REG(REG_CONTROL, A070_CONTROL & ~NOT_RESET & ~NOT_STANDBY) },
	  .rule = AUO_RULE_WORD_WITHOUT_VIDEO },
	{ .name = "read that looks like standby, without video", .panel = &tester_a070,
	  .actions = { POWER_ON, WORD(READ_BIT | (A070_CONTROL & ~NOT_STANDBY)) },
	  .rule = AUO_RULE_WORD_WITHOUT_VIDEO },
	{ .name = "a070 bank select", .panel = &tester_a070,
	  .actions = { READY, BANK_WORD }, .rule = AUO_RULE_UNKNOWN_ADDRESS },
	{ .name = "a104 R1", .panel = &tester_a104,
	  .actions = { READY, WRITE_REG(REG_VCOM, 0x16f) }, .rule = AUO_RULE_UNKNOWN_ADDRESS },
	{ .name = "a070 with the a050's discharge", .panel = &tester_a070,
	  .actions = { READY, WORD(0xc000) }, .rule = AUO_RULE_UNKNOWN_ADDRESS },
	{ .name = "a050 R49", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(49, 0) }, .rule = AUO_RULE_UNKNOWN_ADDRESS },
	{ .name = "a050 read of R48", .panel = &tester_a050,
	  .actions = { READY, READ_REG(A050_DISCHARGE) }, .rule = AUO_RULE_UNKNOWN_ADDRESS },
	{ .name = "a050 read of R2", .panel = &tester_a050,
	  .actions = { READY, READ_REG(2) }, .rule = AUO_RULE_UNKNOWN_ADDRESS },
	{ .name = "R4 at its default", .panel = &tester_a070,
	  .actions = { READY, WRITE_REG(REG_INTERNAL, 0x11f) }, .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "a070 without dithering", .panel = &tester_a070,
	  .actions = { READY, WRITE_REG(REG_CONTROL, A070_CONTROL & ~DITHER) },
	  .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "a080 turned", .panel = &tester_a080,
	  .actions = { READY, WRITE_REG(REG_CONTROL, (A080_CONTROL | SCAN_UP) & ~SHIFT_RIGHT) },
	  .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "another bank", .panel = &tester_a080,
	  .actions = { READY, WRITE_REG(REG_BANK, 1) }, .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "CABC's R13 without CABC", .panel = &tester_a080,
	  .actions = { READY, WRITE_REG(REG_CABC_TUNING, 0x4f4) }, .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "default R13 with CABC", .panel = &tester_a080, .board = &cabc_board,
	  .actions = { READY, WRITE_REG(REG_CABC_TUNING, 0x4c8) }, .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "a050 red brightness of 128", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(A050_RED_BRIGHTNESS, 128) },
	  .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "discharge with data", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(A050_DISCHARGE, 1) }, .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "discharge with bit 8", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(A050_DISCHARGE, BIT(8)) }, .rule = AUO_RULE_RESERVED_BITS },
	{ .name = "CABC on", .panel = &tester_a080,
	  .actions = { READY, WRITE_REG(REG_CABC, 0x3b) }, .rule = AUO_RULE_CABC_UNWIRED },
	{ .name = "CABC's I2C on", .panel = &tester_a080,
	  .actions = { READY, WRITE_REG(REG_CABC_I2C, 0xd0) }, .rule = AUO_RULE_CABC_UNWIRED },
	{ .name = "buffer on for an open pin", .panel = &tester_a070, .board = &no_v9_board,
	  .actions = { READY, WRITE_REG(REG_GAMMA, V9_BUFFER) }, .rule = AUO_RULE_GAMMA_UNDRIVEN },
	{ .name = "backlight with a buffer on for an open pin", .panel = &tester_a070,
	  .board = &no_v9_board, .high_at_boot = LIT,
	  .actions = { LOW(PIN_BACKLIGHT), CORRUPT(REG_GAMMA, ALL_BUFFERS), LIGHT },
	  .rule = AUO_RULE_GAMMA_UNDRIVEN },
	{ .name = "VCOMH of 3 V", .panel = &tester_a050,
	  .actions = { READY, WRITE_REG(A050_VCOMH, VCOMH_MV(3000)) }, .rule = AUO_RULE_VCOM_HIGH },
	{ .name = "VCOMH equal to AVDD", .panel = &tester_a050, .board = &avdd_3v3_board,
	  .actions = { READY, WRITE_REG(A050_VCOMH, VCOMH_MV(3300)) }, .rule = AUO_RULE_VCOM_HIGH },
	{ .name = "reset first", .panel = &tester_a104,
	  .actions = { READY, RESET_WORD }, .rule = AUO_RULE_NO_BANK_SELECT },
	{ .name = "standby just after the bank changed", .panel = &tester_a104,
	  .actions = { START, CORRUPT(REG_BANK, 1), BANK_WORD, STANDBY },
	  .rule = AUO_RULE_BANK_DELAY },
	{ .name = "reset without discharge", .panel = &tester_a050,
	  .actions = { READY, RESET_WORD }, .rule = AUO_RULE_NO_DISCHARGE },
	{ .name = "second start without discharge", .panel = &tester_a050,
	  .actions = { START, STANDBY, RESET_WORD }, .rule = AUO_RULE_NO_DISCHARGE },
	{ .name = "discharge before a standby", .panel = &tester_a050,
	  .actions = { READY, DISCHARGE_WORD, STANDBY, RESET_WORD },
	  .rule = AUO_RULE_NO_DISCHARGE },
	{ .name = "discharge before a power cycle", .panel = &tester_a050,
	  .actions = { START, STANDBY, DISCHARGE_WORD, POWER_OFF, READY, RESET_WORD },
	  .rule = AUO_RULE_NO_DISCHARGE },
	{ .name = "discharge while lit", .panel = &tester_a050,
	  .actions = { START, DISCHARGE_WORD }, .rule = AUO_RULE_DISCHARGE_WHILE_LIT },
	{ .name = "rewrite with the reset", .panel = &tester_a080,
	  .actions = { START, STARTUP_WORDS }, .rule = AUO_RULE_RESET_WHILE_LIT },
	{ .name = "standby before backlight off", .panel = &tester_a050,
	  .actions = { START, STANDBY_WORD }, .rule = AUO_RULE_STANDBY_WHILE_LIT },

	/* These light a panel that is not ready. */
	{ .name = "backlight without power", .panel = &tester_m215,
	  .actions = { HIGH(PIN_VIDEO), LIGHT }, .rule = AUO_RULE_BACKLIGHT_UNPOWERED },
	{ .name = "backlight without video", .panel = &tester_m215,
	  .actions = { POWER_ON, LIGHT }, .rule = AUO_RULE_BACKLIGHT_WITHOUT_VIDEO },
	{ .name = "backlight in standby", .panel = &tester_a070,
	  .actions = { START, STANDBY, LIGHT }, .rule = AUO_RULE_BACKLIGHT_ASLEEP },
	{ .name = "backlight in reset", .panel = &tester_a050,
	  .actions = { READY, STARTUP_WORDS, DISCHARGE_WORD, RESET_WORD, LIGHT },
	  .rule = AUO_RULE_BACKLIGHT_ASLEEP },
	{ .name = "a080 without reset", .panel = &tester_a080,
	  .actions = { READY, REWRITE, LIGHT }, .rule = AUO_RULE_NO_RESET },
	{ .name = "a104 without reset", .panel = &tester_a104,
	  .actions = { READY, REWRITE, LIGHT }, .rule = AUO_RULE_NO_RESET },
	{ .name = "a050 without reset the second time", .panel = &tester_a050,
	  .actions = { START, STANDBY, POWER_OFF, READY, REWRITE, LIGHT },
	  .rule = AUO_RULE_NO_RESET },
	{ .name = "R6 left out", .panel = &tester_a070,
	  .actions = { READY, WAKE_WORD, WRITE_REG(REG_HDELAY, 0x80), WRITE_REG(REG_VDELAY, 8),
		       WRITE_REG(REG_INTERNAL, 0x19f), LIGHT },
	  .rule = AUO_RULE_UNPROGRAMMED },
	{ .name = "reset after the words", .panel = &tester_a104,
	  .actions = { READY, STARTUP_WORDS, RESET_WORD, WAKE_WORD, LIGHT },
	  .rule = AUO_RULE_UNPROGRAMMED },
	{ .name = "CABC words left out", .panel = &tester_a080, .board = &cabc_board,
	  .actions = { START }, .rule = AUO_RULE_UNPROGRAMMED },
	{ .name = "only woken after a power cycle that spared VCC", .panel = &tester_a070,
	  .board = &converter_board, .high_at_boot = LIT | BIT(PIN_ENABLE),
	  .actions = { STANDBY, LOW(PIN_ENABLE), HIGH(PIN_ENABLE), READY, WAKE_WORD, LIGHT },
	  .rule = AUO_RULE_UNPROGRAMMED },
	{ .name = "one clock late", .panel = &tester_a070,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(REG_HDELAY, 0x81), LIGHT },
	  .rule = AUO_RULE_DELAY_REGISTERS },
	{ .name = "one line early", .panel = &tester_a050,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(A050_VDELAY, 7), LIGHT },
	  .rule = AUO_RULE_DELAY_REGISTERS },
	{ .name = "one clock below the longest delay", .panel = &tester_a070,
	  .mode = &a070_very_late,
	  .actions = { READY, SLEEP(100 * MS), STARTUP_WORDS, WRITE_REG(REG_HDELAY, 0xfe),
		       WRITE_REG(REG_VDELAY, 0x0f), LIGHT },
	  .rule = AUO_RULE_DELAY_REGISTERS },
	{ .name = "one line above the shortest delay", .panel = &tester_a080,
	  .mode = &a080_very_early,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(REG_HDELAY, 0x00), WRITE_REG(REG_VDELAY, 1),
		       LIGHT },
	  .rule = AUO_RULE_DELAY_REGISTERS },
	{ .name = "long delay that wraps to zero", .panel = &tester_a050, .mode = &a050_very_late,
	  .actions = { READY, STARTUP_WORDS, WRITE_REG(A050_HDELAY, 255), WRITE_REG(A050_VDELAY, 0),
		       SLEEP(200 * MS), LIGHT },
	  .rule = AUO_RULE_DELAY_REGISTERS },
	{ .name = "clock too fast", .panel = &tester_a070, .mode = &a070_too_fast,
	  .actions = { START }, .rule = AUO_RULE_MODE },

	/* These get the power-off wrong. */
	{ .name = "power off awake", .panel = &tester_a070,
	  .actions = { START, LOW(PIN_BACKLIGHT), POWER_OFF }, .rule = AUO_RULE_NO_STANDBY },
	{ .name = "video off awake", .panel = &tester_a050,
	  .actions = { START, LOW(PIN_BACKLIGHT), LOW(PIN_VIDEO) }, .rule = AUO_RULE_NO_STANDBY },
	{ .name = "power off after one word", .panel = &tester_a080,
	  .actions = { READY, BANK_WORD, POWER_OFF }, .rule = AUO_RULE_NO_STANDBY },
	{ .name = "power off after the discharge", .panel = &tester_a050,
	  .actions = { READY, DISCHARGE_WORD, POWER_OFF }, .rule = AUO_RULE_NO_STANDBY },
	{ .name = "woken again by a rewrite", .panel = &tester_a070,
	  .actions = { START, STANDBY, REWRITE, POWER_OFF }, .rule = AUO_RULE_NO_STANDBY },
	{ .name = "power off as a bootloader left it", .panel = &tester_a070, .high_at_boot = LIT,
	  .actions = { LOW(PIN_BACKLIGHT), POWER_OFF }, .rule = AUO_RULE_NO_STANDBY },
	{ .name = "VDD off under video", .panel = &tester_m215,
	  .actions = { READY, POWER_OFF }, .rule = AUO_RULE_T5 },
};

/* Each of these scripts breaks one rule if its LIMIT is any shorter. */
static const struct auo_tester_script wait_scripts[] = {
	{ .name = "VCC to AVDD", .panel = &tester_a070,
	  .actions = { HIGH(PIN_VCC), LIMIT(MS), HIGH(PIN_AVDD) }, .rule = AUO_RULE_SUPPLY_GAP },
	{ .name = "VGH off to VGL off", .panel = &tester_a104,
	  .actions = { READY, LOW(PIN_VGH), LIMIT(MS), LOW(PIN_VGL) },
	  .rule = AUO_RULE_SUPPLY_GAP },
	{ .name = "DVDD to AVDD", .panel = &tester_a050,
	  .actions = { HIGH(PIN_DVDD), LIMIT(MS), HIGH(PIN_AVDD) }, .rule = AUO_RULE_SUPPLY_GAP },
	{ .name = "VGH to enable", .panel = &tester_a080, .board = &enable_board,
	  .actions = { POWER_ON, LIMIT(MS), HIGH(PIN_ENABLE) }, .rule = AUO_RULE_SUPPLY_GAP },
	{ .name = "a070 CSB high", .panel = &tester_a070,
	  .actions = { READY, WAKE_WORD, LIMIT(US), WRITE_REG(REG_HDELAY, 0x80) },
	  .rule = AUO_RULE_CS_HIGH },
	{ .name = "a080 CSB high after a short transfer", .panel = &tester_a080,
	  .actions = { READY, SHORT_TRANSFER, LIMIT(120 * US), BANK_WORD },
	  .rule = AUO_RULE_CS_HIGH },
	{ .name = "a104 CSB high before a short transfer", .panel = &tester_a104,
	  .actions = { READY, BANK_WORD, LIMIT(US), SHORT_TRANSFER }, .rule = AUO_RULE_CS_HIGH },
	{ .name = "a050 CSB high", .panel = &tester_a050,
	  .actions = { READY, DISCHARGE_WORD, LIMIT(3 * US), RESET_WORD },
	  .rule = AUO_RULE_CS_HIGH },
	{ .name = "a070 video to word", .panel = &tester_a070,
	  .actions = { POWER_ON, SLEEP(100 * MS), HIGH(PIN_VIDEO), LIMIT(2 * A070_FRAME_NS),
		       WAKE_WORD },
	  .rule = AUO_RULE_VIDEO_BEFORE_WORDS },
	{ .name = "a070 video to word at 25 MHz", .panel = &tester_a070, .mode = &a070_slow,
	  .actions = { POWER_ON, HIGH(PIN_VIDEO), LIMIT(2 * A070_SLOW_FRAME_NS), WAKE_WORD },
	  .rule = AUO_RULE_VIDEO_BEFORE_WORDS },
	{ .name = "a080 power to word", .panel = &tester_a080,
	  .actions = { HIGH(PIN_VIDEO), SLEEP(100 * MS), POWER_ON, LIMIT(2 * A080_FRAME_NS),
		       BANK_WORD },
	  .rule = AUO_RULE_VIDEO_BEFORE_WORDS },
	{ .name = "a050 video to word", .panel = &tester_a050,
	  .actions = { POWER_ON, HIGH(PIN_VIDEO), LIMIT(50 * MS), DISCHARGE_WORD },
	  .rule = AUO_RULE_VIDEO_BEFORE_WORDS },
	{ .name = "video to the word after a standby", .panel = &tester_a070,
	  .actions = { POWER_ON, HIGH(PIN_VIDEO), STANDBY_WORD, LIMIT(2 * A070_FRAME_NS - WORD_NS),
		       WAKE_WORD },
	  .rule = AUO_RULE_VIDEO_BEFORE_WORDS },
	{ .name = "a080 bank select to reset", .panel = &tester_a080,
	  .actions = { READY, BANK_WORD, LIMIT(A080_FRAME_NS), RESET_WORD },
	  .rule = AUO_RULE_BANK_DELAY },
	{ .name = "a104 bank select to rewrite", .panel = &tester_a104,
	  .actions = { START, BANK_WORD, LIMIT(A104_FRAME_NS), WAKE_WORD },
	  .rule = AUO_RULE_BANK_DELAY },
	{ .name = "a080 words to backlight", .panel = &tester_a080,
	  .actions = { READY, STARTUP_WORDS, LIMIT(80 * MS), HIGH(PIN_BACKLIGHT) },
	  .rule = AUO_RULE_BACKLIGHT_DELAY },
	{ .name = "a070 words to backlight after standby", .panel = &tester_a070,
	  .actions = { START, STANDBY, STARTUP_WORDS, LIMIT(80 * MS), HIGH(PIN_BACKLIGHT) },
	  .rule = AUO_RULE_BACKLIGHT_DELAY },
	{ .name = "a050 words to backlight", .panel = &tester_a050,
	  .actions = { READY, STARTUP_WORDS, LIMIT(10 * A050_FRAME_NS), HIGH(PIN_BACKLIGHT) },
	  .rule = AUO_RULE_BACKLIGHT_DELAY },
	{ .name = "a070 standby to video off", .panel = &tester_a070,
	  .actions = { START, LOW(PIN_BACKLIGHT), STANDBY_WORD, LIMIT(80 * MS), LOW(PIN_VIDEO),
		       POWER_OFF },
	  .rule = AUO_RULE_STANDBY_DELAY },
	{ .name = "a050 standby to power off", .panel = &tester_a050,
	  .actions = { START, LOW(PIN_BACKLIGHT), STANDBY_WORD, LIMIT(7 * A050_FRAME_NS),
		       POWER_OFF },
	  .rule = AUO_RULE_STANDBY_DELAY },
	{ .name = "a104 standby without video to power off", .panel = &tester_a104,
	  .high_at_boot = POWERED,
	  .actions = { STANDBY_WORD, LIMIT(80 * MS), POWER_OFF }, .rule = AUO_RULE_STANDBY_DELAY },
	{ .name = "a050 standby without video to power off", .panel = &tester_a050,
	  .high_at_boot = POWERED,
	  .actions = { STANDBY_WORD, LIMIT(7 * A050_FRAME_NS), POWER_OFF },
	  .rule = AUO_RULE_STANDBY_DELAY },
	{ .name = "T3 from video", .panel = &tester_m215,
	  .actions = { POWER_ON, SLEEP(MS), HIGH(PIN_VIDEO), LIMIT(500 * MS), HIGH(PIN_BACKLIGHT) },
	  .rule = AUO_RULE_T3 },
	{ .name = "T3 from power", .panel = &tester_m215,
	  .actions = { HIGH(PIN_VIDEO), SLEEP(MS), POWER_ON, LIMIT(500 * MS), HIGH(PIN_BACKLIGHT) },
	  .rule = AUO_RULE_T3 },
	{ .name = "T4", .panel = &tester_m215,
	  .actions = { START, LOW(PIN_BACKLIGHT), LIMIT(200 * MS), LOW(PIN_VIDEO) },
	  .rule = AUO_RULE_T4 },
	{ .name = "T5", .panel = &tester_m215,
	  .actions = { READY, LOW(PIN_VIDEO), LIMIT(40 * MS), POWER_OFF }, .rule = AUO_RULE_T5 },
	{ .name = "T6", .panel = &tester_m215,
	  .actions = { POWER_ON, POWER_OFF, LIMIT(1000 * MS), POWER_ON }, .rule = AUO_RULE_T6 },
	{ .name = "T6 after a bootloader", .panel = &tester_m215, .high_at_boot = LIT,
	  .actions = { M215_STOP, POWER_OFF, LIMIT(1000 * MS), POWER_ON }, .rule = AUO_RULE_T6 },
};

KUNIT_ARRAY_PARAM_DESC(legal, legal_scripts, name);
KUNIT_ARRAY_PARAM_DESC(wrong, wrong_scripts, name);
KUNIT_ARRAY_PARAM_DESC(wait, wait_scripts, name);

static void legal_sequence_breaks_nothing(struct kunit *test)
{
	auo_tester_expect_broken(auo_tester_run(test, test->param_value, 0), 0);
}

static void wrong_sequence_breaks_its_rule(struct kunit *test)
{
	const struct auo_tester_script *script = test->param_value;

	auo_tester_expect_broken(auo_tester_run(test, script, 0), BIT_ULL(script->rule));
}

static void wait_is_judged_to_the_nanosecond(struct kunit *test)
{
	const struct auo_tester_script *script = test->param_value;

	auo_tester_expect_broken(auo_tester_run(test, script, 0), 0);
	auo_tester_expect_broken(auo_tester_run(test, script, 1), BIT_ULL(script->rule));
}

/* The time of such a frame must not overflow, nor be divided by zero. */
static void mode_without_a_clock_has_very_long_frames(struct kunit *test)
{
	static const struct auo_model_mode mode = {
		.clock_hz = 0,
		.hactive = U32_MAX, .hfront = U32_MAX, .hsync = U32_MAX, .hback = U32_MAX,
		.vactive = U32_MAX, .vfront = U32_MAX, .vsync = U32_MAX, .vback = U32_MAX,
	};
	struct auo_tester *tester = auo_tester_new(test, &tester_a070, NULL, 0);

	auo_model_set_mode(&tester->model, &mode);
	auo_tester_ready(tester);
	tester->now_ns += 1000 * MS;
	auo_tester_word(tester, tester_a070.wake);

	auo_tester_expect_broken(tester, BIT_ULL(AUO_RULE_VIDEO_BEFORE_WORDS));
}

/* The two timings of a row differ by 1 ns. */
static const struct bus_case {
	const char *name;
	const struct auo_tester_panel *panel;
	enum auo_rule rule;
	struct auo_tester_bus at_limit, beyond;
} bus_cases[] = {
	{ .name = "clock period", .panel = &tester_a070, .rule = AUO_RULE_CLOCK_PERIOD,
	  .at_limit = { .cs_setup_ns = 500, .high_ns = 160, .low_ns = 160, .data_ns = 160,
			.cs_hold_ns = 500 },
	  .beyond = { .cs_setup_ns = 500, .high_ns = 160, .low_ns = 159, .data_ns = 160,
		      .cs_hold_ns = 500 } },
	{ .name = "a050 clock period", .panel = &tester_a050, .rule = AUO_RULE_CLOCK_PERIOD,
	  .at_limit = { .cs_setup_ns = 0, .high_ns = 333, .low_ns = 333, .data_ns = 0,
			.cs_hold_ns = 0, .idles_high = true },
	  .beyond = { .cs_setup_ns = 0, .high_ns = 333, .low_ns = 332, .data_ns = 0,
		      .cs_hold_ns = 0, .idles_high = true } },
	{ .name = "clock high", .panel = &tester_a080, .rule = AUO_RULE_CLOCK_HIGH,
	  .at_limit = { .cs_setup_ns = 500, .high_ns = 120, .low_ns = 500, .data_ns = 200,
			.cs_hold_ns = 500 },
	  .beyond = { .cs_setup_ns = 500, .high_ns = 119, .low_ns = 500, .data_ns = 200,
		      .cs_hold_ns = 500 } },
	{ .name = "clock low", .panel = &tester_a104, .rule = AUO_RULE_CLOCK_LOW,
	  .at_limit = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 120, .data_ns = 200,
			.cs_hold_ns = 500 },
	  .beyond = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 119, .data_ns = 200,
		      .cs_hold_ns = 500 } },
	{ .name = "data set-up", .panel = &tester_a070, .rule = AUO_RULE_DATA_SETUP,
	  .at_limit = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 500, .data_ns = 880,
			.cs_hold_ns = 500 },
	  .beyond = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 500, .data_ns = 881,
		      .cs_hold_ns = 500 } },
	{ .name = "data hold", .panel = &tester_a070, .rule = AUO_RULE_DATA_HOLD,
	  .at_limit = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 500, .data_ns = 120,
			.cs_hold_ns = 500 },
	  .beyond = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 500, .data_ns = 119,
		      .cs_hold_ns = 500 } },
	{ .name = "CSB set-up", .panel = &tester_a070, .rule = AUO_RULE_CS_SETUP,
	  .at_limit = { .cs_setup_ns = 120, .high_ns = 500, .low_ns = 500, .data_ns = 500,
			.cs_hold_ns = 500 },
	  .beyond = { .cs_setup_ns = 119, .high_ns = 500, .low_ns = 500, .data_ns = 500,
		      .cs_hold_ns = 500 } },
	{ .name = "CSB hold", .panel = &tester_a070, .rule = AUO_RULE_CS_HOLD,
	  .at_limit = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 500, .data_ns = 500,
			.cs_hold_ns = 120, .idles_high = true },
	  .beyond = { .cs_setup_ns = 500, .high_ns = 500, .low_ns = 500, .data_ns = 500,
		      .cs_hold_ns = 119, .idles_high = true } },
};

KUNIT_ARRAY_PARAM_DESC(bus, bus_cases, name);

/* Only the bits of a word are judged, so a short transfer may be too fast. */
static void bit_timing_is_judged_to_the_nanosecond(struct kunit *test)
{
	const struct bus_case *row = test->param_value;
	struct auo_tester *tester = auo_tester_new(test, row->panel, NULL, 0);

	auo_tester_ready(tester);
	tester->bus = row->at_limit;
	auo_tester_word(tester, row->panel->wake);
	tester->bus = row->beyond;
	auo_tester_transfer(tester, 0x2aaa, 15);
	auo_tester_expect_broken(tester, 0);

	auo_tester_word(tester, row->panel->wake);
	auo_tester_expect_broken(tester, BIT_ULL(row->rule));
}

/* A new rule fails this case until a table above breaks it and it has a name of its own. */
static void every_rule_has_a_row_and_a_name(struct kunit *test)
{
	enum auo_rule rule, other;
	u64 covered = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wrong_scripts); i++)
		covered |= BIT_ULL(wrong_scripts[i].rule);
	for (i = 0; i < ARRAY_SIZE(wait_scripts); i++)
		covered |= BIT_ULL(wait_scripts[i].rule);
	for (i = 0; i < ARRAY_SIZE(bus_cases); i++)
		covered |= BIT_ULL(bus_cases[i].rule);
	KUNIT_EXPECT_EQ(test, covered, GENMASK_ULL(AUO_NUM_RULES - 1, 0));

	for (rule = 0; rule < AUO_NUM_RULES; rule++) {
		KUNIT_ASSERT_NOT_NULL(test, auo_model_rule_name(rule));
		for (other = 0; other < rule; other++)
			KUNIT_EXPECT_STRNEQ(test, auo_model_rule_name(rule),
					    auo_model_rule_name(other));
	}
}

struct wait {
	enum auo_rule rule;
	u32 min_ns;
};

/* Expects these waits and no others, each as long as its limit. */
static void expect_waits(struct auo_tester *tester, const struct wait *waits, unsigned int count)
{
	unsigned int i, seen = 0;

	for (i = 0; i < tester->num_events; i++) {
		const struct auo_event *event = &tester->events[i];

		if (event->kind != AUO_EVENT_WAIT)
			continue;

		KUNIT_ASSERT_LT(tester->test, seen, count);
		KUNIT_EXPECT_EQ(tester->test, event->rule, waits[seen].rule);
		KUNIT_EXPECT_EQ(tester->test, event->min_ns, waits[seen].min_ns);
		KUNIT_EXPECT_EQ(tester->test, event->time_ns - event->since_ns, waits[seen].min_ns);
		seen++;
	}

	KUNIT_EXPECT_EQ(tester->test, seen, count);
}

/* The second rising edge of the backlight must not report its wait again. */
static void a080_reports_each_wait_once(struct kunit *test)
{
	static const struct auo_tester_script script = {
		.panel = &tester_a080,
		.actions = { START, LOW(PIN_BACKLIGHT), HIGH(PIN_BACKLIGHT), STANDBY,
			     LOW(PIN_VIDEO), POWER_OFF },
	};
	static const struct wait waits[] = {
		{ .rule = AUO_RULE_SUPPLY_GAP, .min_ns = MS },
		{ .rule = AUO_RULE_SUPPLY_GAP, .min_ns = MS },
		{ .rule = AUO_RULE_SUPPLY_GAP, .min_ns = MS },
		{ .rule = AUO_RULE_VIDEO_BEFORE_WORDS, .min_ns = 2 * A080_FRAME_NS },
		{ .rule = AUO_RULE_BANK_DELAY, .min_ns = A080_FRAME_NS },
		{ .rule = AUO_RULE_BACKLIGHT_DELAY, .min_ns = 80 * MS },
		{ .rule = AUO_RULE_STANDBY_DELAY, .min_ns = 80 * MS },
		{ .rule = AUO_RULE_SUPPLY_GAP, .min_ns = MS },
		{ .rule = AUO_RULE_SUPPLY_GAP, .min_ns = MS },
		{ .rule = AUO_RULE_SUPPLY_GAP, .min_ns = MS },
	};

	expect_waits(auo_tester_run(test, &script, 0), waits, ARRAY_SIZE(waits));
}

static void m215_reports_each_wait_once(struct kunit *test)
{
	static const struct auo_tester_script script = {
		.panel = &tester_m215,
		.actions = { START, LOW(PIN_BACKLIGHT), HIGH(PIN_BACKLIGHT), M215_STOP, POWER_OFF,
			     SLEEP(1000 * MS), POWER_ON },
	};
	static const struct wait waits[] = {
		{ .rule = AUO_RULE_T3, .min_ns = 500 * MS },
		{ .rule = AUO_RULE_T4, .min_ns = 200 * MS },
		{ .rule = AUO_RULE_T5, .min_ns = 40 * MS },
		{ .rule = AUO_RULE_T6, .min_ns = 1000 * MS },
	};

	expect_waits(auo_tester_run(test, &script, 0), waits, ARRAY_SIZE(waits));
}

/* Setting VCC a second time is no edge, so the wait still runs from the first. */
static void short_wait_is_reported_and_broken(struct kunit *test)
{
	struct auo_tester *tester = auo_tester_new(test, &tester_a070, NULL, 0);

	auo_model_set_pin(&tester->model, PIN_VCC, true, 100);
	auo_model_set_pin(&tester->model, PIN_VCC, true, 200);
	auo_model_set_pin(&tester->model, PIN_AVDD, true, 300);

	KUNIT_ASSERT_EQ(test, tester->num_events, 2);
	KUNIT_EXPECT_EQ(test, tester->events[0].kind, AUO_EVENT_WAIT);
	KUNIT_EXPECT_EQ(test, tester->events[0].since_ns, 100);
	KUNIT_EXPECT_EQ(test, tester->events[0].time_ns, 300);
	KUNIT_EXPECT_EQ(test, tester->events[1].kind, AUO_EVENT_BROKEN);
	KUNIT_EXPECT_EQ(test, tester->events[1].time_ns, 300);
	auo_tester_expect_broken(tester, BIT_ULL(AUO_RULE_SUPPLY_GAP));
}

static struct kunit_case auo_rule_cases[] = {
	KUNIT_CASE_PARAM(legal_sequence_breaks_nothing, legal_gen_params),
	KUNIT_CASE_PARAM(wrong_sequence_breaks_its_rule, wrong_gen_params),
	KUNIT_CASE_PARAM(wait_is_judged_to_the_nanosecond, wait_gen_params),
	KUNIT_CASE(mode_without_a_clock_has_very_long_frames),
	KUNIT_CASE_PARAM(bit_timing_is_judged_to_the_nanosecond, bus_gen_params),
	KUNIT_CASE(every_rule_has_a_row_and_a_name),
	KUNIT_CASE(a080_reports_each_wait_once),
	KUNIT_CASE(m215_reports_each_wait_once),
	KUNIT_CASE(short_wait_is_reported_and_broken),
	{}
};

static struct kunit_suite auo_rule_suite = {
	.name = "auo-rule",
	.init = auo_announce_case,
	.test_cases = auo_rule_cases,
};

kunit_test_suite(auo_rule_suite);

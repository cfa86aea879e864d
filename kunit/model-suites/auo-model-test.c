// SPDX-License-Identifier: GPL-2.0
/*
 * These tests check the model's registers, and the transfers that write and read
 * them. A test of the decoding gives its words as the bits on the wire.
 */

#include <linux/kernel.h>

#include "auo-tester.h"

#define EXPECT_REGISTER(tester, address, value) \
	expect_register(tester, address, value, __LINE__)

static void expect_register(struct auo_tester *tester, unsigned int address, u16 value, int line)
{
	KUNIT_EXPECT_EQ_MSG(tester->test, auo_model_register(&tester->model, address), value,
			    "R%u, line %d", address, line);
}

static struct auo_tester *ready_tester(struct kunit *test, const struct auo_tester_panel *panel)
{
	struct auo_tester *tester = auo_tester_new(test, panel, NULL, 0);

	auo_tester_ready(tester);

	return tester;
}

#define DEFAULT(_value)	{ .exists = true, .value = (_value) }

/* A new panel in the 60-pin family needs no row here. */
static const struct table_case {
	const char *name;
	const struct auo_tester_panel *panel;
	const char *rails[AUO_MODEL_MAX_RAILS + 1];
	struct auo_model_mode mode;
	struct {
		bool exists;
		u16 value;
	} registers[AUO_MODEL_MAX_REGISTERS];
	u32 first_clock, first_line;
} table_cases[] = {
	{
		.name = "auo,a070vw04",
		.panel = &tester_a070,
		.rails = { "vcc", "avdd", "vgl", "vgh" },
		.mode = {
			.clock_hz = 33000000,
			.hactive = 800, .hfront = 40, .hsync = 64, .hback = 152,
			.vactive = 480, .vfront = 2, .vsync = 3, .vback = 21,
		},
		.registers = {
			[REG_CONTROL] = DEFAULT(0x2d3),
			[REG_HDELAY] = DEFAULT(0x080),
			[REG_VDELAY] = DEFAULT(0x008),
			[REG_INTERNAL] = DEFAULT(0x11f),
			[REG_GAMMA] = DEFAULT(0x1ce),
		},
		.first_clock = 216,
		.first_line = 24,
	},
	{
		.name = "auo,a080sn01",
		.panel = &tester_a080,
		.rails = { "vcc", "avdd", "vgl", "vgh" },
		.mode = {
			.clock_hz = 40000000,
			.hactive = 800, .hfront = 40, .hsync = 64, .hback = 152,
			.vactive = 600, .vfront = 2, .vsync = 3, .vback = 24,
		},
		.registers = {
			[REG_CONTROL] = DEFAULT(0x2db),
			[REG_VCOM] = DEFAULT(0x16f),
			[REG_HDELAY] = DEFAULT(0x080),
			[REG_VDELAY] = DEFAULT(0x008),
			[REG_INTERNAL] = DEFAULT(0x11f),
			[REG_GAMMA] = DEFAULT(0x1ce),
			[REG_CABC] = DEFAULT(0x03a),
			[REG_CABC_TUNING] = DEFAULT(0x4c8),
			[REG_CABC_I2C] = DEFAULT(0x050),
			[REG_BANK] = DEFAULT(0x000),
		},
		.first_clock = 216,
		.first_line = 27,
	},
	{
		.name = "auo,a104sn03",
		.panel = &tester_a104,
		.rails = { "vcc", "avdd", "vgl", "vgh" },
		.mode = {
			.clock_hz = 40000000,
			.hactive = 800, .hfront = 40, .hsync = 64, .hback = 152,
			.vactive = 600, .vfront = 2, .vsync = 3, .vback = 24,
		},
		.registers = {
			[REG_CONTROL] = DEFAULT(0x2db),
			[REG_HDELAY] = DEFAULT(0x080),
			[REG_VDELAY] = DEFAULT(0x008),
			[REG_INTERNAL] = DEFAULT(0x11f),
			[REG_GAMMA] = DEFAULT(0x1ce),
			[REG_BANK] = DEFAULT(0x000),
		},
		.first_clock = 216,
		.first_line = 27,
	},
	{
		.name = "auo,a050fw02",
		.panel = &tester_a050,
		.rails = { "dvdd", "avdd" },
		.mode = {
			.clock_hz = 9000000,
			.hactive = 480, .hfront = 5, .hsync = 1, .hback = 39,
			.vactive = 272, .vfront = 8, .vsync = 1, .vback = 7,
		},
		.registers = {
			[A050_FORMAT] = DEFAULT(0x00),
			[A050_CONTROL] = DEFAULT(0x1f),
			[A050_HDELAY] = DEFAULT(0x28),
			[A050_VDELAY] = DEFAULT(0x08),
			[A050_VCOMH] = DEFAULT(0x4d),
			[A050_VCOML] = DEFAULT(0x1b),
			[A050_BRIGHTNESS] = DEFAULT(0x40),
			[A050_CONTRAST] = DEFAULT(0x40),
			[A050_RED_BRIGHTNESS] = DEFAULT(0x40),
			[A050_RED_CONTRAST] = DEFAULT(0x40),
			[A050_BLUE_BRIGHTNESS] = DEFAULT(0x40),
			[A050_BLUE_CONTRAST] = DEFAULT(0x40),
		},
		.first_clock = 40,
		.first_line = 8,
	},
	{
		.name = "auo,m215hw03",
		.panel = &tester_m215,
		.rails = { "power" },
		.mode = {
			.clock_hz = 148500000,
			.hactive = 1920, .hfront = 88, .hsync = 44, .hback = 148,
			.vactive = 1080, .vfront = 4, .vsync = 5, .vback = 36,
		},
	},
};

KUNIT_ARRAY_PARAM_DESC(table, table_cases, name);

static void panel_starts_as_its_tables_say(struct kunit *test)
{
	const struct table_case *row = test->param_value;
	struct auo_tester *tester = ready_tester(test, row->panel);
	u32 clocks, lines;
	unsigned int i;

	for (i = 0; row->rails[i]; i++) {
		KUNIT_ASSERT_LT(test, i, tester->num_rails);
		KUNIT_EXPECT_STREQ(test, auo_model_rail_name(tester->model.spec, i), row->rails[i]);
	}
	KUNIT_EXPECT_EQ(test, tester->num_rails, i);

	for (i = 0; i < ARRAY_SIZE(row->registers); i++) {
		bool exists = auo_model_registers(&tester->model) & BIT(i);

		KUNIT_EXPECT_EQ_MSG(test, exists, row->registers[i].exists, "R%u", i);
		EXPECT_REGISTER(tester, i, row->registers[i].value);
	}

	auo_model_first_pixel(&tester->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(test, clocks, row->first_clock);
	KUNIT_EXPECT_EQ(test, lines, row->first_line);

	KUNIT_EXPECT_MEMEQ(test, &tester->model.mode, &row->mode, sizeof(row->mode));
	KUNIT_EXPECT_TRUE(test, auo_model_mode_allowed(tester->model.spec, &row->mode));
}

static void other_panels_are_unknown(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, auo_model_find("auo,a030jtn01"));
}

/* The first word goes out in SPI mode 0, and the second in mode 3. */
static void words_are_decoded_in_both_clock_modes(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a080);
	u32 clocks, lines;

	auo_tester_word(tester, 0x20ff);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->kind, AUO_EVENT_WRITE);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->word, 0x20ff);
	tester->bus.idles_high = true;
	auo_tester_word(tester, 0x300f);

	auo_model_first_pixel(&tester->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(test, clocks, 343);
	KUNIT_EXPECT_EQ(test, lines, 34);
	auo_tester_expect_broken(tester, 0);
}

static void short_transfer_is_discarded(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a070);

	tester->num_events = 0;
	auo_tester_transfer(tester, 0x20ff >> 1, 15);

	EXPECT_REGISTER(tester, REG_HDELAY, 0x80);
	KUNIT_EXPECT_EQ(test, tester->num_events, 0);
}

/* A 60-pin panel misreads a transfer of more than 16 bits, and the A050FW02 ignores it. */
static void long_transfer_is_misread_or_ignored(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a080);

	/* One stray edge before a word for R4 makes it a word for R2. */
	auo_tester_transfer(tester, 0x0419f, 17);
	EXPECT_REGISTER(tester, REG_HDELAY, 0x19f);
	EXPECT_REGISTER(tester, REG_INTERNAL, 0x11f);

	tester = ready_tester(test, &tester_a050);
	auo_tester_transfer(tester, 0x201155, 24);
	EXPECT_REGISTER(tester, A050_BRIGHTNESS, 0x40);
}

/* A write is lost while another bank is selected, and a rewrite selects bank 0 again. */
static void other_bank_hides_the_registers(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a104);

	auo_model_corrupt(&tester->model, REG_BANK, 1);
	auo_tester_write(tester, REG_INTERNAL, 0x19f);
	EXPECT_REGISTER(tester, REG_INTERNAL, 0x11f);

	auo_tester_rewrite(tester);
	EXPECT_REGISTER(tester, REG_BANK, 0);
	EXPECT_REGISTER(tester, REG_INTERNAL, 0x19f);
	auo_tester_expect_broken(tester, 0);
}

static void reset_holds_the_defaults_until_released(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a080);

	auo_tester_startup_words(tester);
	auo_tester_word(tester, tester_a080.reset);
	EXPECT_REGISTER(tester, REG_CONTROL, 0x2db & ~NOT_RESET);
	auo_tester_write(tester, REG_INTERNAL, 0x19f);
	EXPECT_REGISTER(tester, REG_INTERNAL, 0x11f);

	auo_tester_write(tester, REG_CONTROL, A080_CONTROL & ~DITHER);
	EXPECT_REGISTER(tester, REG_CONTROL, A080_CONTROL & ~DITHER);
	auo_tester_expect_broken(tester, 0);
}

/* R48 and R0 have the same low four bits in their addresses. */
static void discharge_changes_no_register(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a050);

	auo_tester_write(tester, A050_FORMAT, 0x01);
	auo_tester_write(tester, A050_DISCHARGE, 0);

	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->kind, AUO_EVENT_WRITE);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->word, 0xc000);
	EXPECT_REGISTER(tester, A050_FORMAT, 0x01);
	auo_tester_expect_broken(tester, 0);
}

static void only_the_logic_rail_clears_the_registers(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a050);

	auo_tester_write(tester, A050_BRIGHTNESS, 0xaa);
	auo_tester_standby(tester);
	auo_tester_set_pin(tester, PIN_AVDD, false);
	EXPECT_REGISTER(tester, A050_BRIGHTNESS, 0xaa);
	auo_tester_set_pin(tester, PIN_DVDD, false);
	EXPECT_REGISTER(tester, A050_BRIGHTNESS, 0x40);
}

/* Static discharge resets the panel, and then selects another bank. */
static void rewrite_repairs_a_corrupted_reset_bit(struct kunit *test)
{
	struct auo_tester *tester = auo_tester_new(test, &tester_a080, NULL, 0);

	auo_tester_start(tester);
	auo_model_corrupt(&tester->model, REG_CONTROL, 0);
	EXPECT_REGISTER(tester, REG_INTERNAL, 0x11f);
	auo_model_corrupt(&tester->model, REG_BANK, 0xffff);
	EXPECT_REGISTER(tester, REG_BANK, 0x7ff);

	auo_tester_rewrite(tester);
	EXPECT_REGISTER(tester, REG_CONTROL, A080_CONTROL);
	EXPECT_REGISTER(tester, REG_INTERNAL, 0x19f);
	auo_tester_expect_broken(tester, 0);
}

/* The panel drives the last 8 bits, whatever the controller would have sent. */
static void a050_answers_a_read(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a050);

	auo_tester_write(tester, A050_CONTRAST, 0xa5);
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0x2600), 0x26a5);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->kind, AUO_EVENT_READ);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->word, 0x26a5);

	tester->bus.idles_high = true;
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0x06ff), 0x061f);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->word, 0x061f);
	EXPECT_REGISTER(tester, A050_CONTROL, 0x1f);
	auo_tester_expect_broken(tester, 0);
}

/* The controller sends the address and the read bit, and the panel drives the other 11 bits. */
static void expect_answers(struct kunit *test, const struct auo_tester_panel *panel,
			   bool idles_high)
{
	struct auo_tester *tester = ready_tester(test, panel);

	tester->bus.idles_high = idles_high;
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0x6800), 0x69ce);
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0x6fff), 0x69ce);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->kind, AUO_EVENT_READ);
	KUNIT_EXPECT_EQ(test, auo_tester_last_event(tester)->word, 0x69ce);
	EXPECT_REGISTER(tester, REG_GAMMA, 0x1ce);

	auo_model_corrupt(&tester->model, REG_INTERNAL, 0x555);
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0x4aaa), 0x4d55);
	auo_tester_expect_broken(tester, 0);
}

static void sixty_pin_panels_answer_a_read(struct kunit *test)
{
	expect_answers(test, &tester_a070, false);
	expect_answers(test, &tester_a070, true);
	expect_answers(test, &tester_a080, false);
	expect_answers(test, &tester_a080, true);
	expect_answers(test, &tester_a104, false);
	expect_answers(test, &tester_a104, true);
}

/* Four more clocks follow a read of R4, which ends in 1, and of R6, which ends in 0. */
static void long_read_repeats_the_last_bit(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a080);

	KUNIT_EXPECT_EQ(test, auo_tester_transfer(tester, 0x48000, 20), 0x491ff);
	KUNIT_EXPECT_EQ(test, auo_tester_transfer(tester, 0x6ffff, 20), 0x69ce0);
	auo_tester_expect_broken(tester, BIT_ULL(AUO_RULE_LONG_FRAME));
}

/* The panel lets go of SDA when CSB rises, so the next write arrives. */
static void short_read_is_cut_off(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a080);

	KUNIT_EXPECT_EQ(test, auo_tester_transfer(tester, 0x680, 12), 0x69c);
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0x2081), 0x2081);
	EXPECT_REGISTER(tester, REG_HDELAY, 0x81);
	auo_tester_expect_broken(tester, 0);
}

/* The set-up and hold times are for the controller, so they end with the read bit. */
static void data_edges_of_a_read_are_not_judged(struct kunit *test)
{
	struct auo_tester *tester = ready_tester(test, &tester_a080);

	/* In a read of R15, SDA stands still until the read bit has been sampled. */
	tester->bus.data_ns = 1;
	auo_tester_word(tester, 0xfaaa);
	tester->bus.data_ns = 999;
	KUNIT_EXPECT_EQ(test, auo_tester_word(tester, 0xfaaa), 0xf800);
	auo_tester_expect_broken(tester, 0);
}

static struct kunit_case auo_model_cases[] = {
	KUNIT_CASE_PARAM(panel_starts_as_its_tables_say, table_gen_params),
	KUNIT_CASE(other_panels_are_unknown),
	KUNIT_CASE(words_are_decoded_in_both_clock_modes),
	KUNIT_CASE(short_transfer_is_discarded),
	KUNIT_CASE(long_transfer_is_misread_or_ignored),
	KUNIT_CASE(other_bank_hides_the_registers),
	KUNIT_CASE(reset_holds_the_defaults_until_released),
	KUNIT_CASE(discharge_changes_no_register),
	KUNIT_CASE(only_the_logic_rail_clears_the_registers),
	KUNIT_CASE(rewrite_repairs_a_corrupted_reset_bit),
	KUNIT_CASE(a050_answers_a_read),
	KUNIT_CASE(sixty_pin_panels_answer_a_read),
	KUNIT_CASE(long_read_repeats_the_last_bit),
	KUNIT_CASE(short_read_is_cut_off),
	KUNIT_CASE(data_edges_of_a_read_are_not_judged),
	{}
};

static struct kunit_suite auo_model_suite = {
	.name = "auo-model",
	.init = auo_announce_case,
	.test_cases = auo_model_cases,
};

kunit_test_suite(auo_model_suite);

// SPDX-License-Identifier: GPL-2.0
/* Tests of the model itself: its decoding, its registers and the modes that it allows */

#include <linux/kernel.h>
#include <linux/string.h>

#include "rig/auo-jig.h"

#define EXPECT_REGISTER(b, address, value) \
	expect_register(b, address, value, __LINE__)

static void expect_register(struct auo_jig *b, unsigned int address, u16 value, int line)
{
	KUNIT_EXPECT_EQ_MSG(b->test, auo_model_register(&b->model, address), value,
			    "R%u, line %d", address, line);
}

static struct auo_jig *ready_jig(struct kunit *test, const struct auo_jig_panel *panel)
{
	struct auo_jig *b = auo_jig_new(test, panel, NULL, 0);

	auo_jig_ready(b);

	return b;
}

static const struct table_case {
	const struct auo_jig_panel *panel;
	const char *rails[AUO_MODEL_MAX_RAILS + 1];
	u16 registers;
	u16 defaults[16];
	u32 clocks, lines;
	struct auo_model_mode mode;
} table_cases[] = {
	{ &jig_a070, { "vcc", "avdd", "vgl", "vgh" }, 0x005d,
	  { 0x2d3, 0, 0x80, 8, 0x11f, 0, 0x1ce }, 216, 24,
	  { 33000000, 800, 40, 64, 152, 480, 2, 3, 21 } },
	{ &jig_a080, { "vcc", "avdd", "vgl", "vgh" }, 0xe15f,
	  { 0x2db, 0x16f, 0x80, 8, 0x11f, 0, 0x1ce, 0, 0x3a, [13] = 0x4c8, 0x50 }, 216, 27,
	  { 40000000, 800, 40, 64, 152, 600, 2, 3, 24 } },
	{ &jig_a104, { "vcc", "avdd", "vgl", "vgh" }, 0x805d,
	  { 0x2db, 0, 0x80, 8, 0x11f, 0, 0x1ce }, 216, 27,
	  { 40000000, 800, 40, 64, 152, 600, 2, 3, 24 } },
	{ &jig_a050, { "dvdd", "avdd" }, 0x3ff3,
	  { 0, 0x1f, 0, 0, 0x28, 8, 0x4d, 0x1b, 0x40, 0x40, 0x40, 0x40, 0x40, 0x40 }, 40, 8,
	  { 9000000, 480, 5, 1, 39, 272, 8, 1, 7 } },
	{ &jig_m215, { "power" }, .mode = { 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36 } },
};

static void table_case_name(const struct table_case *row, char *name)
{
	strscpy(name, row->panel->compatible, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(table, table_cases, table_case_name);

static void panel_starts_as_its_tables_say(struct kunit *test)
{
	const struct table_case *row = test->param_value;
	struct auo_jig *b = ready_jig(test, row->panel);
	u32 clocks, lines;
	unsigned int i;

	for (i = 0; row->rails[i]; i++) {
		KUNIT_ASSERT_LT(test, i, b->num_rails);
		KUNIT_EXPECT_STREQ(test, auo_model_rail_name(b->model.spec, i), row->rails[i]);
	}
	KUNIT_EXPECT_EQ(test, b->num_rails, i);

	KUNIT_EXPECT_EQ(test, auo_model_registers(&b->model), row->registers);
	for (i = 0; i < ARRAY_SIZE(row->defaults); i++)
		EXPECT_REGISTER(b, i, row->defaults[i]);

	auo_model_first_pixel(&b->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(test, clocks, row->clocks);
	KUNIT_EXPECT_EQ(test, lines, row->lines);

	KUNIT_EXPECT_MEMEQ(test, &b->model.mode, &row->mode, sizeof(row->mode));
	KUNIT_EXPECT_TRUE(test, auo_model_mode_allowed(b->model.spec, &row->mode));
}

static void other_panels_are_unknown(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, auo_model_find("auo,a030jtn01"));
}

static void words_are_decoded_in_both_clock_modes(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a080);
	u32 clocks, lines;

	auo_jig_word(b, 0x20ff);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->kind, AUO_EVENT_WRITE);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->word, 0x20ff);
	b->bus.idles_high = true;
	auo_jig_word(b, 0x300f);

	auo_model_first_pixel(&b->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(test, clocks, 343);
	KUNIT_EXPECT_EQ(test, lines, 34);
	auo_jig_expect_broken(b, 0);
}

static void short_frame_is_discarded(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a070);

	b->num_events = 0;
	auo_jig_frame(b, 0x20ff >> 1, 15);

	EXPECT_REGISTER(b, 2, 0x80);
	KUNIT_EXPECT_EQ(test, b->num_events, 0);
}

static void long_frame_is_misread_or_ignored(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a080);

	/* One stray edge before a word for R4 makes it a word for R2. */
	auo_jig_frame(b, 0x0419f, 17);
	EXPECT_REGISTER(b, 2, 0x19f);
	EXPECT_REGISTER(b, 4, 0x11f);

	b = ready_jig(test, &jig_a050);
	auo_jig_frame(b, 0x201155, 24);
	EXPECT_REGISTER(b, 8, 0x40);
}

static void other_bank_hides_the_registers(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a104);

	auo_model_corrupt(&b->model, 15, 1);
	auo_jig_word(b, 0x419f);
	EXPECT_REGISTER(b, 4, 0x11f);

	auo_jig_program(b, false);
	EXPECT_REGISTER(b, 15, 0);
	EXPECT_REGISTER(b, 4, 0x19f);
	auo_jig_expect_broken(b, 0);
}

static void reset_holds_the_defaults_until_released(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a080);

	auo_jig_program(b, true);
	auo_jig_word(b, 0x04d1);
	EXPECT_REGISTER(b, 0, 0x2d9);
	auo_jig_word(b, 0x419f);
	EXPECT_REGISTER(b, 4, 0x11f);

	auo_jig_word(b, 0x0493);
	EXPECT_REGISTER(b, 0, 0x493);
	auo_jig_expect_broken(b, 0);
}

static void discharge_changes_no_register(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a050);

	auo_jig_word(b, 0x0001);
	auo_jig_word(b, 0xc000);

	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->kind, AUO_EVENT_WRITE);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->word, 0xc000);
	EXPECT_REGISTER(b, 0, 0x01);
	auo_jig_expect_broken(b, 0);
}

static void only_the_logic_rail_clears_the_registers(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a050);

	auo_jig_word(b, 0x20aa);
	auo_jig_standby(b);
	auo_jig_set_pin(b, AUO_PIN_SWITCH1, false);
	EXPECT_REGISTER(b, 8, 0xaa);
	auo_jig_set_pin(b, AUO_PIN_SWITCH0, false);
	EXPECT_REGISTER(b, 8, 0x40);
}

static void rewrite_repairs_a_corrupted_reset_bit(struct kunit *test)
{
	struct auo_jig *b = auo_jig_new(test, &jig_a080, NULL, 0);

	auo_jig_start(b);
	auo_model_corrupt(&b->model, 0, 0);
	EXPECT_REGISTER(b, 4, 0x11f);
	auo_model_corrupt(&b->model, 15, 0xffff);
	EXPECT_REGISTER(b, 15, 0x7ff);

	auo_jig_program(b, false);
	EXPECT_REGISTER(b, 0, 0x4d3);
	EXPECT_REGISTER(b, 4, 0x19f);
	auo_jig_expect_broken(b, 0);
}

static void a050_answers_a_read(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a050);

	auo_jig_word(b, 0x24a5);
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0x2600), 0x26a5);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->kind, AUO_EVENT_READ);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->word, 0x26a5);

	b->bus.idles_high = true;
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0x06ff), 0x061f);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->word, 0x061f);
	EXPECT_REGISTER(b, 1, 0x1f);
	auo_jig_expect_broken(b, 0);
}

/* The controller sends the address and the read bit, and the panel drives the other 11 bits. */
static void expect_answers(struct kunit *test, const struct auo_jig_panel *panel, bool idles_high)
{
	struct auo_jig *b = ready_jig(test, panel);

	b->bus.idles_high = idles_high;
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0x6800), 0x69ce);
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0x6fff), 0x69ce);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->kind, AUO_EVENT_READ);
	KUNIT_EXPECT_EQ(test, auo_jig_last_event(b)->word, 0x69ce);
	EXPECT_REGISTER(b, 6, 0x1ce);

	auo_model_corrupt(&b->model, 4, 0x555);
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0x4aaa), 0x4d55);
	auo_jig_expect_broken(b, 0);
}

static void sixty_pin_panels_answer_a_read(struct kunit *test)
{
	expect_answers(test, &jig_a070, false);
	expect_answers(test, &jig_a070, true);
	expect_answers(test, &jig_a080, false);
	expect_answers(test, &jig_a080, true);
	expect_answers(test, &jig_a104, false);
	expect_answers(test, &jig_a104, true);
}

static void long_read_repeats_the_last_bit(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a080);

	KUNIT_EXPECT_EQ(test, auo_jig_frame(b, 0x48000, 20), 0x491ff);
	KUNIT_EXPECT_EQ(test, auo_jig_frame(b, 0x6ffff, 20), 0x69ce0);
	auo_jig_expect_broken(b, BIT_ULL(AUO_RULE_LONG_FRAME));
}

static void short_read_is_cut_off(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a080);

	KUNIT_EXPECT_EQ(test, auo_jig_frame(b, 0x680, 12), 0x69c);
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0x2081), 0x2081);
	EXPECT_REGISTER(b, 2, 0x81);
	auo_jig_expect_broken(b, 0);
}

static void data_edges_of_a_read_are_not_judged(struct kunit *test)
{
	struct auo_jig *b = ready_jig(test, &jig_a080);

	/* Reading R15, SDA stands still until the read bit has been sampled. */
	b->bus.data_ns = 1;
	auo_jig_word(b, 0xfaaa);
	b->bus.data_ns = 999;
	KUNIT_EXPECT_EQ(test, auo_jig_word(b, 0xfaaa), 0xf800);
	auo_jig_expect_broken(b, 0);
}

/* A mode at a limit, and the one step that takes it beyond */
static const struct mode_case {
	const char *name;
	const struct auo_jig_panel *panel;
	struct auo_model_mode mode;
	size_t field;
	int step;
	bool usable_beyond;
} mode_cases[] = {
#define EDGE(panel, name, field, step, ...) \
	{ #panel " " name, &jig_##panel, { __VA_ARGS__ }, \
	  offsetof(struct auo_model_mode, field), step, true }
#define HARD(panel, name, field, step, ...) \
	{ #panel " " name, &jig_##panel, { __VA_ARGS__ }, \
	  offsetof(struct auo_model_mode, field), step, false }
	HARD(a070, "width", hactive, 1, 33000000, 800, 40, 128, 88, 480, 1, 3, 21),
	HARD(a070, "height", vactive, -1, 33000000, 800, 40, 128, 88, 480, 1, 3, 21),
	HARD(a070, "slowest", clock_hz, -1, 25000000, 800, 40, 128, 88, 480, 1, 3, 21),
	HARD(a070, "fastest", clock_hz, 1, 40000000, 800, 40, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "shortest line", hfront, -1, 33000000, 800, 40, 128, 18, 480, 1, 3, 21),
	EDGE(a070, "longest line", hfront, 1, 33000000, 800, 167, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "shortest H sync", hsync, -1, 33000000, 800, 40, 1, 215, 480, 1, 3, 21),
	EDGE(a070, "longest H sync", hsync, 1, 33000000, 800, 40, 136, 80, 480, 1, 3, 21),
	EDGE(a070, "earliest pixel", hback, -1, 33000000, 800, 99, 128, 18, 480, 1, 3, 21),
	EDGE(a070, "latest pixel", hback, 1, 33000000, 800, 0, 128, 215, 480, 1, 3, 21),
	EDGE(a070, "shortest frame", vfront, -1, 33000000, 800, 40, 128, 88, 480, 1, 3, 13),
	EDGE(a070, "longest frame", vfront, 1, 33000000, 800, 40, 128, 88, 480, 8, 3, 21),
	EDGE(a070, "shortest V sync", vsync, -1, 33000000, 800, 40, 128, 88, 480, 1, 1, 23),
	EDGE(a070, "longest V sync", vsync, 1, 33000000, 800, 40, 128, 88, 480, 1, 16, 0),
	EDGE(a070, "earliest line", vback, -1, 33000000, 800, 40, 128, 88, 480, 5, 3, 13),
	EDGE(a070, "latest line", vback, 1, 33000000, 800, 40, 128, 88, 480, 0, 3, 28),
	HARD(a080, "fastest", clock_hz, 1, 45000000, 800, 40, 128, 88, 600, 1, 3, 24),
	EDGE(a080, "shortest H back porch", hback, -1, 40000000, 800, 99, 128, 10, 600, 1, 3, 24),
	EDGE(a080, "earliest pixel", hback, -1, 40000000, 800, 150, 8, 80, 600, 1, 3, 24),
	EDGE(a080, "shortest frame", vfront, -1, 40000000, 800, 40, 128, 88, 600, 1, 3, 16),
	EDGE(a080, "longest frame", vfront, 1, 40000000, 800, 40, 128, 88, 600, 8, 3, 24),
	EDGE(a080, "earliest line", vback, -1, 40000000, 800, 40, 128, 88, 600, 5, 3, 16),
	EDGE(a080, "latest line", vback, 1, 40000000, 800, 40, 128, 88, 600, 0, 3, 31),
	HARD(a104, "fastest", clock_hz, 1, 45000000, 800, 40, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "shortest line", hfront, -1, 40000000, 800, 10, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "longest line", hfront, 1, 40000000, 800, 167, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "earliest pixel", hback, -1, 40000000, 800, 40, 1, 215, 600, 1, 3, 24),
	EDGE(a104, "latest pixel", hback, 1, 40000000, 800, 40, 136, 80, 600, 1, 3, 24),
	EDGE(a104, "shortest frame", vfront, -1, 40000000, 800, 40, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "longest frame", vfront, 1, 40000000, 800, 40, 128, 88, 600, 8, 3, 24),
	EDGE(a104, "earliest line", vback, -1, 40000000, 800, 40, 128, 88, 600, 4, 3, 24),
	EDGE(a104, "latest line", vback, 1, 40000000, 800, 40, 128, 88, 600, 4, 3, 24),
	HARD(a050, "slowest", clock_hz, -1, 5000000, 480, 5, 1, 39, 272, 8, 1, 7),
	HARD(a050, "fastest", clock_hz, 1, 12000000, 480, 65, 1, 254, 272, 8, 1, 7),
	HARD(a050, "line of 55 us", clock_hz, 1, 10000000, 480, 30, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "shortest H front porch", hfront, -1, 9000000, 480, 4, 40, 0, 272, 8, 1, 7),
	EDGE(a050, "longest H front porch", hfront, 1, 9000000, 480, 65, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "shortest H sync", hsync, -1, 9000000, 480, 5, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "earliest pixel", hback, -1, 9000000, 480, 5, 1, 35, 272, 8, 1, 7),
	EDGE(a050, "latest pixel", hback, 1, 9000000, 480, 5, 1, 254, 272, 8, 1, 7),
	EDGE(a050, "shortest V front porch", vfront, -1, 9000000, 480, 5, 1, 39, 272, 2, 8, 0),
	EDGE(a050, "longest V front porch", vfront, 1, 9000000, 480, 5, 1, 39, 272, 93, 1, 7),
	EDGE(a050, "shortest V sync", vsync, -1, 9000000, 480, 5, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "earliest line", vback, -1, 9000000, 480, 5, 1, 39, 272, 8, 1, 2),
	EDGE(a050, "latest line", vback, 1, 9000000, 480, 5, 1, 39, 272, 8, 1, 30),
	HARD(m215, "fastest", clock_hz, 1, 180000000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	HARD(m215, "50 Hz", clock_hz, -1, 123750000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	HARD(m215, "75 Hz", clock_hz, 1, 168748800, 1920, 148, 0, 0, 1080, 8, 0, 0),
	HARD(m215, "shortest line", hback, -2, 148500000, 1920, 0, 0, 148, 1080, 0, 0, 45),
	HARD(m215, "shortest frame", vback, -1, 148500000, 1920, 88, 44, 148, 1080, 0, 0, 8),
	HARD(m215, "odd front porch", hfront, 1, 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	HARD(m215, "odd sync", hsync, 1, 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	HARD(m215, "odd back porch", hback, 1, 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36),
};

static void mode_case_name(const struct mode_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mode, mode_cases, mode_case_name);

static void mode_limit_is_exact(struct kunit *test)
{
	const struct mode_case *row = test->param_value;
	const struct auo_model_spec *spec = auo_model_find(row->panel->compatible);
	struct auo_model_mode mode = row->mode;
	u32 *field = (void *)&mode + row->field;

	KUNIT_EXPECT_TRUE(test, auo_model_mode_allowed(spec, &mode));
	KUNIT_EXPECT_TRUE(test, auo_model_mode_usable(spec, &mode));
	*field += row->step;
	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &mode));
	KUNIT_EXPECT_EQ(test, auo_model_mode_usable(spec, &mode), row->usable_beyond);
}

/* Modes that the datasheet does not allow */
static const struct outside_case {
	const char *name;
	const struct auo_jig_panel *panel;
	struct auo_model_mode mode;
	bool usable;
} outside_cases[] = {
	{ "a070 as on the WM8505", &jig_a070, { 34000000, 800, 40, 128, 216, 480, 1, 3, 24 }, 1 },
	{ "a080 as in a photo frame", &jig_a080, { 32000000, 800, 14, 1, 43, 600, 1, 1, 1 }, 1 },
	{ "a104 without blanking", &jig_a104, { 40000000, 800, 0, 0, 0, 600, 0, 0, 0 }, 1 },
	{ "a070 line of 4095", &jig_a070, { 33000000, 800, 3079, 64, 152, 480, 2, 3, 21 }, 1 },
	{ "a070 line of 4096", &jig_a070, { 33000000, 800, 3080, 64, 152, 480, 2, 3, 21 }, 0 },
	{ "a050 frame of 4095", &jig_a050, { 9000000, 480, 5, 1, 39, 272, 3815, 1, 7 }, 1 },
	{ "a050 frame of 4096", &jig_a050, { 9000000, 480, 5, 1, 39, 272, 3816, 1, 7 }, 0 },
	{ "a050 short line of 55 us", &jig_a050, { 9000000, 480, 5, 1, 9, 272, 8, 1, 7 }, 1 },
	{ "a050 short line under 55 us", &jig_a050, { 9000000, 480, 5, 1, 8, 272, 8, 1, 7 }, 0 },
	{ "m215 odd porches", &jig_m215, { 148500000, 1920, 87, 44, 149, 1080, 4, 5, 36 }, 1 },
	{ "m215 odd sync", &jig_m215, { 148500000, 1920, 88, 45, 147, 1080, 4, 5, 36 }, 1 },
};

KUNIT_ARRAY_PARAM_DESC(outside, outside_cases, name);

static void mode_outside_the_limits_may_be_usable(struct kunit *test)
{
	const struct outside_case *row = test->param_value;
	const struct auo_model_spec *spec = auo_model_find(row->panel->compatible);

	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &row->mode));
	KUNIT_EXPECT_EQ(test, auo_model_mode_usable(spec, &row->mode), row->usable);
}

/* In 32 bits, each of these would add up to the default mode's totals. */
static void sums_that_wrap_are_refused(struct kunit *test)
{
	static const struct auo_model_mode modes[] = {
		{ 148500000, 1920, U32_MAX - 1, 44, 238, 1080, 4, 5, 36 },
		{ 148500000, 1920, 88, 44, 148, 1080, 4, U32_MAX, 42 },
	};
	const struct auo_model_spec *spec = auo_model_find(jig_m215.compatible);

	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &modes[0]));
	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &modes[1]));
	KUNIT_EXPECT_FALSE(test, auo_model_mode_usable(spec, &modes[0]));
	KUNIT_EXPECT_FALSE(test, auo_model_mode_usable(spec, &modes[1]));
}

static struct kunit_case auo_model_cases[] = {
	KUNIT_CASE_PARAM(panel_starts_as_its_tables_say, table_gen_params),
	KUNIT_CASE(other_panels_are_unknown),
	KUNIT_CASE(words_are_decoded_in_both_clock_modes),
	KUNIT_CASE(short_frame_is_discarded),
	KUNIT_CASE(long_frame_is_misread_or_ignored),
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
	KUNIT_CASE_PARAM(mode_limit_is_exact, mode_gen_params),
	KUNIT_CASE_PARAM(mode_outside_the_limits_may_be_usable, outside_gen_params),
	KUNIT_CASE(sums_that_wrap_are_refused),
	{}
};

static struct kunit_suite auo_model_suite = {
	.name = "auo-model",
	.test_cases = auo_model_cases,
};

kunit_test_suite(auo_model_suite);

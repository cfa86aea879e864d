// SPDX-License-Identifier: GPL-2.0
/* These tests check which modes the model calls allowed, and which it calls usable. */

#include <linux/kernel.h>

#include "auo-tester.h"

struct limit_case {
	const char *name;
	const struct auo_tester_panel *panel;
	struct auo_model_mode at_limit;		/* what differs from the default mode */
	struct auo_model_mode beyond;		/* what differs from @at_limit */
};

/* A mode beyond one of these limits is not allowed, but it is usable. */
static const struct limit_case blanking_limits[] = {
	{ .name = "a070 shortest line", .panel = &tester_a070,
	  .at_limit = { .hback = 82 }, .beyond = { .hfront = 39 } },
	{ .name = "a070 longest line", .panel = &tester_a070,
	  .at_limit = { .hfront = 167 }, .beyond = { .hfront = 168 } },
	{ .name = "a070 shortest H sync", .panel = &tester_a070,
	  .at_limit = { .hsync = 1, .hback = 215 }, .beyond = { .hsync = ZERO } },
	{ .name = "a070 longest H sync", .panel = &tester_a070,
	  .at_limit = { .hsync = 136, .hback = 80 }, .beyond = { .hsync = 137 } },
	{ .name = "a070 earliest pixel", .panel = &tester_a070,
	  .at_limit = { .hfront = 99, .hback = 82 }, .beyond = { .hback = 81 } },
	{ .name = "a070 latest pixel", .panel = &tester_a070,
	  .at_limit = { .hfront = ZERO, .hback = 279 }, .beyond = { .hback = 280 } },
	{ .name = "a070 shortest frame", .panel = &tester_a070,
	  .at_limit = { .vfront = 1, .vback = 13 }, .beyond = { .vfront = ZERO } },
	{ .name = "a070 longest frame", .panel = &tester_a070,
	  .at_limit = { .vfront = 8 }, .beyond = { .vfront = 9 } },
	{ .name = "a070 shortest V sync", .panel = &tester_a070,
	  .at_limit = { .vsync = 1, .vback = 23 }, .beyond = { .vsync = ZERO } },
	{ .name = "a070 longest V sync", .panel = &tester_a070,
	  .at_limit = { .vsync = 16, .vback = ZERO }, .beyond = { .vsync = 17 } },
	{ .name = "a070 earliest line", .panel = &tester_a070,
	  .at_limit = { .vfront = 5, .vback = 13 }, .beyond = { .vback = 12 } },
	{ .name = "a070 latest line", .panel = &tester_a070,
	  .at_limit = { .vfront = ZERO, .vback = 28 }, .beyond = { .vback = 29 } },
	{ .name = "a080 shortest H back porch", .panel = &tester_a080,
	  .at_limit = { .hfront = 99, .hsync = 128, .hback = 10 }, .beyond = { .hback = 9 } },
	{ .name = "a080 earliest pixel", .panel = &tester_a080,
	  .at_limit = { .hfront = 150, .hsync = 8, .hback = 80 }, .beyond = { .hback = 79 } },
	{ .name = "a080 shortest frame", .panel = &tester_a080,
	  .at_limit = { .vfront = 1, .vback = 16 }, .beyond = { .vfront = ZERO } },
	{ .name = "a080 longest frame", .panel = &tester_a080,
	  .at_limit = { .vfront = 8 }, .beyond = { .vfront = 9 } },
	{ .name = "a080 earliest line", .panel = &tester_a080,
	  .at_limit = { .vfront = 5, .vback = 16 }, .beyond = { .vback = 15 } },
	{ .name = "a080 latest line", .panel = &tester_a080,
	  .at_limit = { .vfront = ZERO, .vback = 31 }, .beyond = { .vback = 32 } },
	{ .name = "a104 shortest line", .panel = &tester_a104,
	  .at_limit = { .hfront = 10 }, .beyond = { .hfront = 9 } },
	{ .name = "a104 longest line", .panel = &tester_a104,
	  .at_limit = { .hfront = 167 }, .beyond = { .hfront = 168 } },
	{ .name = "a104 earliest pixel", .panel = &tester_a104,
	  .at_limit = { .hsync = 1, .hback = 215 }, .beyond = { .hback = 214 } },
	{ .name = "a104 latest pixel", .panel = &tester_a104,
	  .at_limit = { .hsync = 136, .hback = 80 }, .beyond = { .hback = 81 } },
	{ .name = "a104 shortest frame", .panel = &tester_a104,
	  .at_limit = { .vfront = 1 }, .beyond = { .vfront = ZERO } },
	{ .name = "a104 longest frame", .panel = &tester_a104,
	  .at_limit = { .vfront = 8 }, .beyond = { .vfront = 9 } },
	{ .name = "a104 earliest line", .panel = &tester_a104,
	  .at_limit = { .vfront = 4 }, .beyond = { .vback = 23 } },
	{ .name = "a104 latest line", .panel = &tester_a104,
	  .at_limit = { .vfront = 4 }, .beyond = { .vback = 25 } },
	{ .name = "a050 shortest H front porch", .panel = &tester_a050,
	  .at_limit = { .hfront = 4, .hsync = 40, .hback = ZERO }, .beyond = { .hfront = 3 } },
	{ .name = "a050 longest H front porch", .panel = &tester_a050,
	  .at_limit = { .hfront = 65 }, .beyond = { .hfront = 66 } },
	{ .name = "a050 shortest H sync", .panel = &tester_a050,
	  .at_limit = { .hsync = 1 }, .beyond = { .hsync = ZERO } },
	{ .name = "a050 earliest pixel", .panel = &tester_a050,
	  .at_limit = { .hback = 35 }, .beyond = { .hback = 34 } },
	{ .name = "a050 latest pixel", .panel = &tester_a050,
	  .at_limit = { .hback = 254 }, .beyond = { .hback = 255 } },
	{ .name = "a050 shortest V front porch", .panel = &tester_a050,
	  .at_limit = { .vfront = 2, .vsync = 8, .vback = ZERO }, .beyond = { .vfront = 1 } },
	{ .name = "a050 longest V front porch", .panel = &tester_a050,
	  .at_limit = { .vfront = 93 }, .beyond = { .vfront = 94 } },
	{ .name = "a050 shortest V sync", .panel = &tester_a050,
	  .at_limit = { .vsync = 1 }, .beyond = { .vsync = ZERO } },
	{ .name = "a050 earliest line", .panel = &tester_a050,
	  .at_limit = { .vback = 2 }, .beyond = { .vback = 1 } },
	{ .name = "a050 latest line", .panel = &tester_a050,
	  .at_limit = { .vback = 30 }, .beyond = { .vback = 31 } },
};

/* A mode beyond one of these limits is neither allowed nor usable. */
static const struct limit_case strict_limits[] = {
	{ .name = "a070 width", .panel = &tester_a070,
	  .at_limit = { .hactive = 800 }, .beyond = { .hactive = 801 } },
	{ .name = "a070 height", .panel = &tester_a070,
	  .at_limit = { .vactive = 480 }, .beyond = { .vactive = 479 } },
	{ .name = "a070 slowest", .panel = &tester_a070,
	  .at_limit = { .clock_hz = 25000000 }, .beyond = { .clock_hz = 24999999 } },
	{ .name = "a070 fastest", .panel = &tester_a070,
	  .at_limit = { .clock_hz = 40000000 }, .beyond = { .clock_hz = 40000001 } },
	{ .name = "a080 fastest", .panel = &tester_a080,
	  .at_limit = { .clock_hz = 45000000 }, .beyond = { .clock_hz = 45000001 } },
	{ .name = "a104 fastest", .panel = &tester_a104,
	  .at_limit = { .clock_hz = 45000000 }, .beyond = { .clock_hz = 45000001 } },
	{ .name = "a050 slowest", .panel = &tester_a050,
	  .at_limit = { .clock_hz = 5000000 }, .beyond = { .clock_hz = 4999999 } },
	{ .name = "a050 fastest", .panel = &tester_a050,
	  .at_limit = { .clock_hz = 12000000, .hfront = 65, .hback = 254 },
	  .beyond = { .clock_hz = 12000001 } },
	{ .name = "a050 line of 55 us", .panel = &tester_a050,
	  .at_limit = { .clock_hz = 10000000, .hfront = 30 }, .beyond = { .clock_hz = 10000001 } },
	{ .name = "m215 fastest", .panel = &tester_m215,
	  .at_limit = { .clock_hz = 180000000 }, .beyond = { .clock_hz = 180000001 } },
	{ .name = "m215 50 Hz", .panel = &tester_m215,
	  .at_limit = { .clock_hz = 123750000 }, .beyond = { .clock_hz = 123749999 } },
	{ .name = "m215 75 Hz", .panel = &tester_m215,
	  .at_limit = { .clock_hz = 168748800, .hfront = 148, .hsync = ZERO, .hback = ZERO,
			.vfront = 8, .vsync = ZERO, .vback = ZERO },
	  .beyond = { .clock_hz = 168748801 } },
	{ .name = "m215 shortest line", .panel = &tester_m215,
	  .at_limit = { .hfront = ZERO, .hsync = ZERO, .hback = 148 }, .beyond = { .hback = 146 } },
	{ .name = "m215 shortest frame", .panel = &tester_m215,
	  .at_limit = { .vfront = ZERO, .vsync = ZERO, .vback = 8 }, .beyond = { .vback = 7 } },
	{ .name = "m215 odd line by its front porch", .panel = &tester_m215,
	  .at_limit = { .hfront = 88 }, .beyond = { .hfront = 89 } },
	{ .name = "m215 odd line by its sync", .panel = &tester_m215,
	  .at_limit = { .hsync = 44 }, .beyond = { .hsync = 45 } },
	{ .name = "m215 odd line by its back porch", .panel = &tester_m215,
	  .at_limit = { .hback = 148 }, .beyond = { .hback = 149 } },
};

KUNIT_ARRAY_PARAM_DESC(blanking, blanking_limits, name);
KUNIT_ARRAY_PARAM_DESC(strict, strict_limits, name);

static bool allowed(const struct auo_tester *tester)
{
	return auo_model_mode_allowed(tester->model.spec, &tester->model.mode);
}

static bool usable(const struct auo_tester *tester)
{
	return auo_model_mode_usable(tester->model.spec, &tester->model.mode);
}

static void expect_limit(struct kunit *test, const struct limit_case *row, bool usable_beyond)
{
	struct auo_tester *tester = auo_tester_new(test, row->panel, NULL, 0);

	auo_tester_change_mode(tester, &row->at_limit);
	KUNIT_EXPECT_TRUE(test, allowed(tester));
	KUNIT_EXPECT_TRUE(test, usable(tester));

	auo_tester_change_mode(tester, &row->beyond);
	KUNIT_EXPECT_FALSE(test, allowed(tester));
	KUNIT_EXPECT_EQ(test, usable(tester), usable_beyond);
}

static void blanking_limit_is_exact(struct kunit *test)
{
	expect_limit(test, test->param_value, true);
}

static void strict_limit_is_exact(struct kunit *test)
{
	expect_limit(test, test->param_value, false);
}

/* The datasheets allow none of these modes. The first two are like those of shipped products. */
static const struct outside_case {
	const char *name;
	const struct auo_tester_panel *panel;
	struct auo_model_mode mode;		/* what differs from the default mode */
	bool usable;
} outside_cases[] = {
	{ .name = "a070 as on the WM8505", .panel = &tester_a070,
	  .mode = { .clock_hz = 34000000, .hback = 280, .vfront = 1, .vback = 24 },
	  .usable = true },
	{ .name = "a080 as in a photo frame", .panel = &tester_a080,
	  .mode = { .clock_hz = 32000000, .hfront = 14, .hsync = 1, .hback = 43, .vfront = 1,
		    .vsync = 1, .vback = 1 },
	  .usable = true },
	{ .name = "a104 without blanking", .panel = &tester_a104,
	  .mode = { .hfront = ZERO, .hsync = ZERO, .hback = ZERO, .vfront = ZERO, .vsync = ZERO,
		    .vback = ZERO },
	  .usable = true },
	{ .name = "a070 line of 4095", .panel = &tester_a070,
	  .mode = { .hfront = 3079 }, .usable = true },
	{ .name = "a070 line of 4096", .panel = &tester_a070,
	  .mode = { .hfront = 3080 }, .usable = false },
	{ .name = "a050 frame of 4095", .panel = &tester_a050,
	  .mode = { .vfront = 3815 }, .usable = true },
	{ .name = "a050 frame of 4096", .panel = &tester_a050,
	  .mode = { .vfront = 3816 }, .usable = false },
	{ .name = "a050 short line of 55 us", .panel = &tester_a050,
	  .mode = { .hback = 9 }, .usable = true },
	{ .name = "a050 short line under 55 us", .panel = &tester_a050,
	  .mode = { .hback = 8 }, .usable = false },
	{ .name = "m215 odd porches", .panel = &tester_m215,
	  .mode = { .hfront = 87, .hback = 149 }, .usable = true },
	{ .name = "m215 odd sync", .panel = &tester_m215,
	  .mode = { .hsync = 45, .hback = 147 }, .usable = true },
};

KUNIT_ARRAY_PARAM_DESC(outside, outside_cases, name);

static void mode_outside_the_limits_may_be_usable(struct kunit *test)
{
	const struct outside_case *row = test->param_value;
	struct auo_tester *tester = auo_tester_new(test, row->panel, NULL, 0);

	auo_tester_change_mode(tester, &row->mode);
	KUNIT_EXPECT_FALSE(test, allowed(tester));
	KUNIT_EXPECT_EQ(test, usable(tester), row->usable);
}

/* In 32 bits, each of these modes would add up to the default mode's totals. */
static void sums_that_wrap_are_refused(struct kunit *test)
{
	struct auo_tester *tester = auo_tester_new(test, &tester_m215, NULL, 0);
	struct auo_model_mode long_line = tester->model.mode;
	struct auo_model_mode long_frame = tester->model.mode;

	long_line.hfront = U32_MAX - 1;
	long_line.hback = 238;
	auo_model_set_mode(&tester->model, &long_line);
	KUNIT_EXPECT_FALSE(test, allowed(tester));
	KUNIT_EXPECT_FALSE(test, usable(tester));

	long_frame.vsync = U32_MAX;
	long_frame.vback = 42;
	auo_model_set_mode(&tester->model, &long_frame);
	KUNIT_EXPECT_FALSE(test, allowed(tester));
	KUNIT_EXPECT_FALSE(test, usable(tester));
}

static struct kunit_case auo_model_mode_cases[] = {
	KUNIT_CASE_PARAM(blanking_limit_is_exact, blanking_gen_params),
	KUNIT_CASE_PARAM(strict_limit_is_exact, strict_gen_params),
	KUNIT_CASE_PARAM(mode_outside_the_limits_may_be_usable, outside_gen_params),
	KUNIT_CASE(sums_that_wrap_are_refused),
	{}
};

static struct kunit_suite auo_model_mode_suite = {
	.name = "auo-model-mode",
	.init = auo_announce_case,
	.test_cases = auo_model_mode_cases,
};

kunit_test_suite(auo_model_mode_suite);

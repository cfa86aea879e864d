// SPDX-License-Identifier: GPL-2.0
/* panel-timing: both sides of every limit, and random timings against the model's rules */

#include <linux/prandom.h>

#include "rig/auo-rig.h"

/* The values of struct auo_model_mode */
enum field { CLOCK, HACTIVE, HFRONT, HSYNC, HBACK, VACTIVE, VFRONT, VSYNC, VBACK, NUM_FIELDS };

static u32 *field_of(const struct auo_model_mode *mode, enum field field)
{
	return (u32 *)mode + field;
}

/*
 * A mode that is just allowed, and the step in one value that takes it past a
 * limit. A clock of 0, and a direction left out, stand for the default mode's.
 */
static const struct limit_row {
	enum auo_panel_id panel;
	u32 clock_hz;
	u32 h[3], v[3]; /* front porch, sync, back porch */
	enum field field;
	int step;
	const char *message;
} limit_rows[] = {
	{ A070, 25000000, {}, {}, CLOCK, -1, "frequency 24999999 is outside 25000000..40000000" },
	{ A070, 40000000, {}, {}, CLOCK, 1, "frequency 40000001 is outside 25000000..40000000" },
	{ A070, 0, { 40, 1, 215 }, {}, HSYNC, -1, "hsync-len 0 is outside 1..136" },
	{ A070, 0, { 40, 136, 88 }, {}, HSYNC, 1, "hsync-len 137 is outside 1..136" },
	{ A070, 0, { 50, 136, 10 }, {}, HBACK, -1, "hback-porch 9 is outside 10..342" },
	{ A070, 0, { 0, 1, 342 }, {}, HBACK, 1, "hback-porch 343 is outside 10..342" },
	{ A070, 0, { 50, 58, 88 }, {}, HBACK, -1, "+ hback-porch 145 is outside 146..343" },
	{ A070, 0, { 0, 128, 215 }, {}, HBACK, 1, "+ hback-porch 344 is outside 146..343" },
	{ A070, 0, { 10, 88, 88 }, {}, HFRONT, -1, "horizontal total 985 is outside 986..1183" },
	{ A070, 0, { 167, 128, 88 }, {}, HFRONT, 1, "horizontal total 1184 is outside 986..1183" },
	{ A070, 0, {}, { 1, 1, 23 }, VSYNC, -1, "vsync-len 0 is outside 1..16" },
	{ A070, 0, {}, { 1, 16, 0 }, VSYNC, 1, "vsync-len 17 is outside 1..16" },
	{ A070, 0, {}, { 5, 3, 13 }, VBACK, -1, "+ vback-porch 15 is outside 16..31" },
	{ A070, 0, {}, { 0, 3, 28 }, VBACK, 1, "+ vback-porch 32 is outside 16..31" },
	{ A070, 0, {}, { 1, 3, 13 }, VFRONT, -1, "vertical total 496 is outside 497..512" },
	{ A070, 0, {}, { 8, 3, 21 }, VFRONT, 1, "vertical total 513 is outside 497..512" },

	{ A080, 25000000, {}, {}, CLOCK, -1, "frequency 24999999 is outside 25000000..45000000" },
	{ A080, 45000000, {}, {}, CLOCK, 1, "frequency 45000001 is outside 25000000..45000000" },
	{ A080, 0, { 40, 1, 215 }, {}, HSYNC, -1, "hsync-len 0 is outside 1..136" },
	{ A080, 0, { 40, 136, 88 }, {}, HSYNC, 1, "hsync-len 137 is outside 1..136" },
	{ A080, 0, { 60, 128, 10 }, {}, HBACK, -1, "hback-porch 9 is outside 10..342" },
	{ A080, 0, { 0, 1, 342 }, {}, HBACK, 1, "hback-porch 343 is outside 10..342" },
	{ A080, 0, { 120, 8, 80 }, {}, HBACK, -1, "+ hback-porch 87 is outside 88..343" },
	{ A080, 0, { 0, 128, 215 }, {}, HBACK, 1, "+ hback-porch 344 is outside 88..343" },
	{ A080, 0, { 10, 88, 88 }, {}, HFRONT, -1, "horizontal total 985 is outside 986..1183" },
	{ A080, 0, { 167, 128, 88 }, {}, HFRONT, 1, "horizontal total 1184 is outside 986..1183" },
	{ A080, 0, {}, { 1, 1, 26 }, VSYNC, -1, "vsync-len 0 is outside 1..16" },
	{ A080, 0, {}, { 1, 16, 3 }, VSYNC, 1, "vsync-len 17 is outside 1..16" },
	{ A080, 0, {}, { 5, 3, 16 }, VBACK, -1, "+ vback-porch 18 is outside 19..34" },
	{ A080, 0, {}, { 0, 3, 31 }, VBACK, 1, "+ vback-porch 35 is outside 19..34" },
	{ A080, 0, {}, { 1, 3, 16 }, VFRONT, -1, "vertical total 619 is outside 620..635" },
	{ A080, 0, {}, { 8, 3, 24 }, VFRONT, 1, "vertical total 636 is outside 620..635" },

	/* With the first pixel fixed, the A104's front porches reach its totals' limits. */
	{ A104, 25000000, {}, {}, CLOCK, -1, "frequency 24999999 is outside 25000000..45000000" },
	{ A104, 45000000, {}, {}, CLOCK, 1, "frequency 45000001 is outside 25000000..45000000" },
	{ A104, 0, { 10, 128, 88 }, {}, HFRONT, -1, "hfront-porch 9 is outside 10..167" },
	{ A104, 0, { 167, 128, 88 }, {}, HFRONT, 1, "hfront-porch 168 is outside 10..167" },
	{ A104, 0, { 40, 1, 215 }, {}, HSYNC, -1, "hsync-len 0 is outside 1..136" },
	{ A104, 0, { 40, 136, 80 }, {}, HSYNC, 1, "hsync-len 137 is outside 1..136" },
	{ A104, 0, { 40, 136, 80 }, {}, HBACK, -1, "hback-porch 79 is outside 80..215" },
	{ A104, 0, { 40, 1, 215 }, {}, HBACK, 1, "hback-porch 216 is outside 80..215" },
	{ A104, 0, {}, {}, HBACK, -1, "+ hback-porch 215 is outside 216..216" },
	{ A104, 0, {}, {}, HBACK, 1, "+ hback-porch 217 is outside 216..216" },
	{ A104, 0, {}, { 1, 3, 24 }, VFRONT, -1, "vfront-porch 0 is outside 1..8" },
	{ A104, 0, {}, { 8, 3, 24 }, VFRONT, 1, "vfront-porch 9 is outside 1..8" },
	{ A104, 0, {}, { 1, 1, 26 }, VSYNC, -1, "vsync-len 0 is outside 1..16" },
	{ A104, 0, {}, { 1, 16, 11 }, VSYNC, 1, "vsync-len 17 is outside 1..16" },
	{ A104, 0, {}, {}, VBACK, -1, "+ vback-porch 26 is outside 27..27" },
	{ A104, 0, {}, {}, VBACK, 1, "+ vback-porch 28 is outside 27..27" },

	/* The A050's porches reach 800 clocks and 277..396 lines, and no further. */
	{ A050, 5000000, {}, {}, CLOCK, -1, "frequency 4999999 is outside 5000000..12000000" },
	{ A050, 12000000, { 65, 1, 254 }, {}, CLOCK, 1, "12000001 is outside 5000000..12000000" },
	{ A050, 9545454, {}, {}, CLOCK, 1,
	  "for a line of 55 us, clock-frequency 9545455 is outside 5000000..9545454" },
	{ A050, 12000000, { 30, 1, 149 }, {}, HFRONT, -1,
	  "for a line of 55 us, clock-frequency 12000000 is outside 5000000..11981818" },
	{ A050, 0, { 4, 1, 39 }, {}, HFRONT, -1, "hfront-porch 3 is outside 4..65" },
	{ A050, 0, { 65, 1, 39 }, {}, HFRONT, 1, "hfront-porch 66 is outside 4..65" },
	{ A050, 0, {}, {}, HSYNC, -1, "hsync-len 0 is outside 1..255" },
	{ A050, 0, { 4, 36, 0 }, {}, HSYNC, -1, "+ hback-porch 35 is outside 36..255" },
	{ A050, 0, { 5, 55, 200 }, {}, HBACK, 1, "+ hback-porch 256 is outside 36..255" },
	{ A050, 0, {}, { 2, 1, 2 }, VFRONT, -1, "vfront-porch 1 is outside 2..93" },
	{ A050, 0, {}, { 93, 1, 30 }, VFRONT, 1, "vfront-porch 94 is outside 2..93" },
	{ A050, 0, {}, {}, VSYNC, -1, "vsync-len 0 is outside 1..31" },
	{ A050, 0, {}, { 8, 1, 2 }, VBACK, -1, "+ vback-porch 2 is outside 3..31" },
	{ A050, 0, {}, { 8, 11, 20 }, VBACK, 1, "+ vback-porch 32 is outside 3..31" },

#ifdef AUO_M215HW03_DRIVER
	/* The shortest frame takes 112 MHz for 50 Hz, so no mode can be at 80 MHz. */
	{ M215, 180000000, {}, {}, CLOCK, 1, "180000001 is outside 80000000..180000000" },
	{ M215, 123750000, {}, {}, CLOCK, -1,
	  "50..75 Hz, clock-frequency 123749999 is outside 123750000..185625000" },
	{ M215, 178080000, { 80, 40, 80 }, { 4, 5, 31 }, CLOCK, 1,
	  "50..75 Hz, clock-frequency 178080001 is outside 118720000..178080000" },
	{ M215, 0, { 48, 50, 50 }, {}, HFRONT, -2, "horizontal total 2066 is outside 2068..4094" },
	{ M215, 0, {}, { 2, 2, 4 }, VFRONT, -1, "vertical total 1087 is outside 1088..2047" },
#endif
};

static void limit_name(const struct limit_row *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s", auo_facts[row->panel].name, row->message);
}

KUNIT_ARRAY_PARAM(limit, limit_rows, limit_name);

static bool probe_with(struct auo_rig *rig, const struct auo_model_mode *mode)
{
	auo_rig_set_timing(rig, mode);

	return auo_rig_rebind(rig);
}

static void expect_picture(struct auo_rig *rig, const struct auo_model_mode *mode)
{
	u32 clocks, lines;

	auo_rig_expect_mode(rig, mode);

	/* The M215 has no registers, and none of its waits counts frames. */
	if (rig->facts == &auo_facts[M215])
		return;

	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(rig->test, auo_rig_lit(rig));
	auo_model_first_pixel(&rig->socket->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(rig->test, clocks, mode->hsync + mode->hback);
	KUNIT_EXPECT_EQ(rig->test, lines, mode->vsync + mode->vback);
	auo_rig_off(rig);
	auo_sim_clear_log(rig->sim);
}

static void limit_is_exact(struct kunit *test)
{
	const struct limit_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[row->panel], "timing:");
	struct auo_model_mode mode = rig->facts->mode;

	mode.clock_hz = row->clock_hz ?: mode.clock_hz;
	if (row->h[1])
		memcpy(field_of(&mode, HFRONT), row->h, sizeof(row->h));
	if (row->v[1])
		memcpy(field_of(&mode, VFRONT), row->v, sizeof(row->v));

	KUNIT_ASSERT_TRUE(test, probe_with(rig, &mode));
	expect_picture(rig, &mode);

	*field_of(&mode, row->field) += row->step;
	probe_with(rig, &mode);
	auo_rig_expect_refusal(rig, row->message);
}

static u32 random_in(struct rnd_state *random, u32 min, u32 max)
{
	return min + prandom_u32_state(random) % (max - min + 1);
}

/* Finds how far one value can go in one direction, by bisection over the model's verdicts. */
static void push_to_limit(const struct auo_model_spec *spec, struct auo_model_mode *mode,
			  enum field field, int direction)
{
	u32 *value = field_of(mode, field);
	unsigned int bit;

	for (bit = 28; bit--;) {
		u32 before = *value;

		*value += direction * BIT(bit);
		if (!auo_model_mode_allowed(spec, mode))
			*value = before;
	}
}

/* Wanders among the allowed modes to a limit, then stays on it, steps over it, or leaps. */
static struct auo_model_mode random_mode(struct auo_rig *rig, struct rnd_state *random)
{
	static const u32 leaps[] = { 0, 0x10000, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff };
	const struct auo_model_spec *spec = rig->socket->model.spec;
	const struct auo_facts *facts = rig->facts;
	struct auo_model_mode mode = facts->mode;
	int i, direction = 1;
	enum field field;

	for (i = 0; i < 30; i++) {
		struct auo_model_mode next = mode;
		enum field other = random_in(random, 0, NUM_FIELDS - 1);
		u32 before;

		field = random_in(random, 0, NUM_FIELDS - 1);
		before = *field_of(&next, field);
		*field_of(&next, field) = random_in(random, *field_of(&facts->min, field),
						    *field_of(&facts->max, field));
		/* Where a sum is fixed, two values must move together. */
		if (i % 2)
			*field_of(&next, other) += before - *field_of(&next, field);
		if (auo_model_mode_allowed(spec, &next))
			mode = next;
	}

	for (i = random_in(random, 0, 3); i; i--) {
		field = random_in(random, 0, NUM_FIELDS - 1);
		direction = random_in(random, 0, 1) ? 1 : -1;
		push_to_limit(spec, &mode, field, direction);
	}

	i = random_in(random, 0, 9);
	if (i < 5)
		*field_of(&mode, field) += direction * random_in(random, 1, 2);
	else if (i == 5)
		*field_of(&mode, field) = leaps[random_in(random, 0, ARRAY_SIZE(leaps) - 1)];
	else if (i == 6)
		*field_of(&mode, field) += BIT(random_in(random, 16, 31));

	return mode;
}

/* Each panel's timings come in parts, so that none runs into KUnit's time limit. */
#define NUM_PARTS	5

static const struct part_row {
	enum auo_panel_id panel;
	unsigned int part;
} part_rows[] = {
	{ A070, 0 }, { A070, 1 }, { A070, 2 }, { A070, 3 }, { A070, 4 },
	{ A080, 0 }, { A080, 1 }, { A080, 2 }, { A080, 3 }, { A080, 4 },
	{ A104, 0 }, { A104, 1 }, { A104, 2 }, { A104, 3 }, { A104, 4 },
	{ A050, 0 }, { A050, 1 }, { A050, 2 }, { A050, 3 }, { A050, 4 },
#ifdef AUO_M215HW03_DRIVER
	{ M215, 0 }, { M215, 1 }, { M215, 2 }, { M215, 3 }, { M215, 4 },
#endif
};

static void part_name(const struct part_row *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s part %u", auo_facts[row->panel].name, row->part);
}

KUNIT_ARRAY_PARAM(part, part_rows, part_name);

static void driver_and_model_agree_on_random_timings(struct kunit *test)
{
	const struct part_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[row->panel], "timing:");
	unsigned int count = DIV_ROUND_UP(auo_timings, NUM_PARTS), accepted = 0, i;
	struct rnd_state random;

	auo_rig_set_refresh(rig, 0);
	prandom_seed_state(&random, (u64)auo_seed * ARRAY_SIZE(part_rows) + (row - part_rows));

	for (i = 0; i < count; i++) {
		struct auo_model_mode m = random_mode(rig, &random);
		bool allowed = auo_model_mode_allowed(rig->socket->model.spec, &m);

		KUNIT_ASSERT_EQ_MSG(test, probe_with(rig, &m), allowed,
				    "%u Hz, %u %u %u %u, %u %u %u %u", m.clock_hz, m.hactive,
				    m.hfront, m.hsync, m.hback,
				    m.vactive, m.vfront, m.vsync, m.vback);
		auo_rig_expect_log(rig, allowed ? NULL : "panel-timing: ");
		if (allowed)
			expect_picture(rig, &m);
		accepted += allowed;
	}

	kunit_info(test, "seed %u: %u of %u timings accepted\n", auo_seed, accepted, count);
	if (count >= 100)
		KUNIT_EXPECT_TRUE(test, accepted > count / 5 && accepted < count * 4 / 5);
}

static struct kunit_case auo_timing_cases[] = {
	KUNIT_CASE_PARAM(limit_is_exact, limit_gen_params),
	KUNIT_CASE_PARAM(driver_and_model_agree_on_random_timings, part_gen_params),
	{}
};

static struct kunit_suite auo_timing_suite = {
	.name = "auo-timing",
	.test_cases = auo_timing_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_timing_suite);

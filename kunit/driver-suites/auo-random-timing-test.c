// SPDX-License-Identifier: GPL-2.0
/* Random timings near the limits, which the driver and the model must judge alike */

#include <linux/prandom.h>

#include "../helpers/auo-rig.h"

/* Each panel's timings come in parts, so that none runs into KUnit's time limit. */
#define PART_SIZE	100U
#define NUM_MOVES	30

typedef bool (*auo_verdict)(const struct auo_model_spec *spec, const struct auo_model_mode *mode);

static u32 random_in(struct rnd_state *random, u32 min, u32 max)
{
	return min + prandom_u32_state(random) % (max - min + 1);
}

static bool judge(struct auo_rig *rig, auo_verdict verdict, const struct auo_timing *timing)
{
	struct auo_model_mode mode = auo_timing_to_mode(timing);

	return verdict(rig->socket->model.spec, &mode);
}

/* Makes random moves from the default timing, and keeps those that the datasheet allows. */
static struct auo_timing random_allowed_timing(struct auo_rig *rig, struct rnd_state *random)
{
	struct auo_timing timing = auo_default_timing(rig->figures);
	int move;

	for (move = 0; move < NUM_MOVES; move++) {
		enum auo_value which = random_in(random, 0, AUO_NUM_VALUES - 1);
		enum auo_value other = random_in(random, 0, AUO_NUM_VALUES - 1);
		const struct auo_limit *limit = &rig->figures->timing[which];
		struct auo_timing next = timing;

		next.values[which] = random_in(random, limit->min, limit->max);
		/* Where a sum is fixed, two values must move together. */
		if (move % 2)
			next.values[other] += timing.values[which] - next.values[which];
		if (judge(rig, auo_model_mode_allowed, &next))
			timing = next;
	}

	return timing;
}

/* Moves one value in one direction for as long as the verdict holds, by bisection. */
static void push_to_limit(struct auo_rig *rig, auo_verdict verdict, struct auo_timing *timing,
			  enum auo_value which, int direction)
{
	int bit;

	for (bit = 27; bit >= 0; bit--) {
		struct auo_timing next = *timing;

		next.values[which] += direction * BIT(bit);
		if (judge(rig, verdict, &next))
			*timing = next;
	}
}

/* Goes to a limit, and then stays on it, steps over it, or leaps far away. */
static struct auo_timing random_timing(struct auo_rig *rig, struct rnd_state *random)
{
	static const u32 leaps[] = { 0, 0x10000, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff };
	auo_verdict verdict = random_in(random, 0, 7) ? auo_model_mode_allowed :
							auo_model_mode_usable;
	struct auo_timing timing = random_allowed_timing(rig, random);
	int pushes, direction, choice;
	enum auo_value which;

	for (pushes = random_in(random, 1, 3); pushes; pushes--) {
		which = random_in(random, 0, AUO_NUM_VALUES - 1);
		direction = random_in(random, 0, 1) ? 1 : -1;
		push_to_limit(rig, verdict, &timing, which, direction);
	}

	choice = random_in(random, 0, 9);
	if (choice < 5) {
		timing.values[which] += direction * random_in(random, 1, 2);
	} else if (choice == 5) {
		timing.values[which] = leaps[random_in(random, 0, ARRAY_SIZE(leaps) - 1)];
	} else if (choice == 6) {
		timing.values[which] += BIT(random_in(random, 16, 31));
	} else if (choice == 7) {
		/* This makes two porches odd, in a line of the same length. */
		timing.values[AUO_HFRONT]--;
		timing.values[AUO_HBACK]++;
	}

	return timing;
}

struct part {
	const struct auo_figures *figures;
	unsigned int number;
};

static AUO_GENERATOR(each_part)
{
	static struct part part;

	if (!prev)
		part = (struct part){ .figures = auo_figures_table };
	else if (++part.number * PART_SIZE >= auo_timings)
		part = (struct part){ .figures = part.figures + 1 };

	if (!part.figures->name)
		return NULL;

	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s part %u", part.figures->name, part.number);

	return &part;
}

/* The driver refuses what is not usable, and warns of what is usable but not allowed. */
static void driver_and_model_agree(struct kunit *test)
{
	const struct part *part = test->param_value;
	unsigned int count = min(auo_timings - part->number * PART_SIZE, PART_SIZE);
	unsigned int lit = 0, warned = 0, i;
	struct rnd_state random;
	struct auo_rig *rig;

	if (!auo_has_own_driver(part->figures))
		kunit_skip(test, "panel-simple checks fewer limits");

	rig = auo_rig_create(test, part->figures, "timing:");
	auo_rig_set_rewrite_period(rig, 0);
	prandom_seed_state(&random, (u64)auo_seed << 16 | (part->figures - auo_figures_table) << 8 |
				    part->number);

	for (i = 0; i < count; i++) {
		struct auo_timing timing = random_timing(rig, &random);
		bool allowed = judge(rig, auo_model_mode_allowed, &timing);
		bool usable = judge(rig, auo_model_mode_usable, &timing);
		bool bound, logged;

		auo_rig_set_timing(rig, &timing);
		bound = auo_rig_rebind(rig);
		logged = strstr(auo_rig_read_log(rig), "panel-timing: ");
		KUNIT_ASSERT_TRUE_MSG(test, bound == usable && logged == !allowed,
				      "timing %u (%*ph) logged: %s",
				      i, (int)sizeof(timing), &timing, rig->text);

		/* A panel without registers has the same sequence in every mode. */
		if (usable && rig->figures->max_spi_hz)
			auo_rig_expect_picture(rig, &timing);
		else if (usable)
			auo_rig_expect_mode(rig, &timing);

		lit += usable;
		warned += usable && !allowed;
	}

	kunit_info(test, "seed %u: of %u timings %u lit, %u of them with a warning\n",
		   auo_seed, count, lit, warned);
	if (count == PART_SIZE)
		KUNIT_EXPECT_TRUE(test, lit > count / 5 && lit < count * 4 / 5);
}

static struct kunit_case auo_random_timing_cases[] = {
	KUNIT_CASE_PARAM(driver_and_model_agree, each_part),
	{}
};

static struct kunit_suite auo_random_timing_suite = {
	.name = "auo-random-timing",
	.init = auo_announce_case,
	.test_cases = auo_random_timing_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_random_timing_suite);

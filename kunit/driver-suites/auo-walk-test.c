// SPDX-License-Identifier: GPL-2.0
/* A random walk over power calls, rewrites, corruption and faults, beside sysfs writes */

#include <kunit/resource.h>

#include <linux/kthread.h>
#include <linux/prandom.h>

#include "../helpers/auo-faults.h"

#define PERIOD_MS		400
#define BANK_REGISTER		15
#define BRIGHTNESS_REGISTER	8

struct walk {
	struct auo_rig *rig;
	struct rnd_state random;
	bool bank_corrupted;

	/* A second thread writes to the brightness control, if the panel has one. */
	struct task_struct *writer;
	struct rnd_state writer_random;
	unsigned int brightness;
};

static u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

static int write_brightness(void *data)
{
	struct walk *walk = data;

	while (!kthread_should_stop()) {
		unsigned int value = below(&walk->writer_random, 256);
		char text[12];

		snprintf(text, sizeof(text), "%u", value);
		if (!auo_rig_write_attribute(walk->rig, "brightness", text))
			walk->brightness = value;
		auo_sleep_ms(1 + below(&walk->writer_random, 500));
	}

	return 0;
}

KUNIT_DEFINE_ACTION_WRAPPER(stop_writer, kthread_stop, struct task_struct *);

static void corrupt(struct walk *walk)
{
	unsigned int address = below(&walk->random, AUO_MODEL_MAX_REGISTERS);

	auo_rig_corrupt(walk->rig, address, 1 + below(&walk->random, 0x7ff));
	walk->bank_corrupted |= address == BANK_REGISTER;
}

static void corrupt_and_expect_repair(struct walk *walk, const u16 *good)
{
	u16 now[AUO_MODEL_MAX_REGISTERS];

	corrupt(walk);
	auo_sleep_ms(PERIOD_MS);
	auo_rig_get_registers(walk->rig, now);
	if (walk->writer)
		now[BRIGHTNESS_REGISTER] = good[BRIGHTNESS_REGISTER];
	KUNIT_EXPECT_MEMEQ(walk->rig->test, now, good, sizeof(now));
}

static void step_while_on(struct walk *walk, const u16 *good, bool faultless)
{
	switch (below(&walk->random, 8)) {
	case 0:
		auo_sleep_ms(below(&walk->random, PERIOD_MS));
		break;
	case 1:
		if (faultless)
			corrupt_and_expect_repair(walk, good);
		break;
	case 2:
		auo_rig_call(walk->rig, AUO_DISABLE);
		auo_rig_call(walk->rig, AUO_ENABLE);
		break;
	case 3:
		auo_rig_call(walk->rig, below(&walk->random, 2) ? AUO_PREPARE : AUO_ENABLE);
		break;
	default:
		corrupt(walk);
	}
}

static bool walk_one_cycle(struct walk *walk, const u16 *good)
{
	bool faultless = below(&walk->random, 4);
	struct auo_rig *rig = walk->rig;
	unsigned int steps;

	walk->bank_corrupted = false;
	rig->untracked = below(&walk->random, 2);
	if (!faultless)
		auo_faults_arm(1 + below(&walk->random, 20), below(&walk->random, 2));

	auo_rig_on(rig);
	if (!auo_faults.failures && !auo_rig_lit(rig))
		return false;

	for (steps = below(&walk->random, 3); steps; steps--)
		step_while_on(walk, good, faultless);

	/* Out of order: the supply goes while video runs. */
	if (!below(&walk->random, 8)) {
		auo_rig_call(rig, AUO_UNPREPARE);
		auo_rig_allow_broken(rig, AUO_RULE_T5);
	}
	auo_rig_off(rig);

	/* A power-off does not wait out the frame after a rewrite has repaired the bank. */
	if (walk->bank_corrupted)
		auo_rig_allow_broken(rig, AUO_RULE_BANK_DELAY);

	return auo_faults_recover(rig);
}

static void random_walk(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct walk *walk = kunit_kzalloc(test, sizeof(*walk), GFP_KERNEL);
	/* Each seed takes every second panel through mode 3, which has its own locking. */
	bool in_mode_3 = figures->max_spi_hz && (auo_seed + (figures - auo_figures_table)) % 2;
	u16 good[AUO_MODEL_MAX_REGISTERS];
	struct auo_rig *rig;
	unsigned int cycle;

	KUNIT_ASSERT_NOT_NULL(test, walk);
	kunit_info(test, "seed %u, %u cycles\n", auo_seed, auo_cycles);
	prandom_seed_state(&walk->random, (u64)auo_seed << 8 | (figures - auo_figures_table));
	prandom_seed_state(&walk->writer_random, prandom_u32_state(&walk->random));

	rig = auo_faults_create(test, figures, in_mode_3 ? "spi-cpol spi-cpha" : "");
	walk->rig = rig;
	auo_rig_set_rewrite_period(rig, PERIOD_MS);
	auo_rig_on(rig);
	auo_rig_get_registers(rig, good);
	auo_rig_off(rig);

	if (figures == auo_figures_of(A050)) {
		walk->writer = kthread_run(write_brightness, walk, "auo-writer");
		KUNIT_ASSERT_NOT_ERR_OR_NULL(test, walk->writer);
		KUNIT_ASSERT_EQ(test, 0,
				kunit_add_action_or_reset(test, stop_writer, walk->writer));
	}

	for (cycle = 0; cycle < auo_cycles; cycle++)
		KUNIT_ASSERT_TRUE_MSG(test, walk_one_cycle(walk, good), "cycle %u", cycle);

	if (walk->writer) {
		auo_rig_on(rig);
		kunit_release_action(test, stop_writer, walk->writer);
		KUNIT_EXPECT_EQ(test, auo_model_register(&rig->socket->model, BRIGHTNESS_REGISTER),
				walk->brightness);
		auo_rig_off(rig);
	}
}

static struct kunit_case auo_walk_cases[] = {
	KUNIT_CASE_PARAM(random_walk, auo_own_panels),
	{}
};

static struct kunit_suite auo_walk_suite = {
	.name = "auo-walk",
	.init = auo_announce_case,
	.test_cases = auo_walk_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_walk_suite);

// SPDX-License-Identifier: GPL-2.0
/*
 * Fails the first, the second, and so on to the last SPI transfer and regulator
 * call of each phase: once, and then for as long as the phase lasts.
 */

#include "../helpers/auo-faults.h"

#define PERIOD_MS	300

/* Each phase arms the fault for its own part of a power cycle, and leaves the panel off. */
typedef void (*auo_phase)(struct auo_rig *rig, unsigned int call, bool lasting);

static void probe_phase(struct auo_rig *rig, unsigned int call, bool lasting)
{
	auo_faults_arm(call, lasting);
	/* A voltage that cannot be read is an unknown one. */
	KUNIT_EXPECT_EQ(rig->test, !auo_rig_rebind(rig), auo_faults.kind == AUO_FAULT_SETUP);
	auo_rig_expect_no_event(rig);

	auo_faults.lasting = false;
	auo_faults.failing_call = 0;
	KUNIT_ASSERT_TRUE(rig->test, auo_rig_rebind(rig));
}

static void power_on_phase(struct auo_rig *rig, unsigned int call, bool lasting)
{
	bool must_light;

	auo_faults_arm(call, lasting);
	auo_rig_on(rig);
	auo_faults.failing_call = 0;

	if (auo_faults.kind == AUO_FAULT_BUS)
		must_light = !lasting;
	else
		must_light = !auo_faults.failures || auo_faults.takes_effect;
	KUNIT_EXPECT_EQ(rig->test, auo_rig_lit(rig), must_light);
	if (auo_faults.kind == AUO_FAULT_SWITCH_ON && !must_light)
		KUNIT_EXPECT_EQ(rig->test, rig->socket->pins & AUO_POWER_PINS, 0);

	auo_rig_off(rig);
}

static void rewrite_phase(struct auo_rig *rig, unsigned int call, bool lasting)
{
	unsigned int num_words = auo_count_words(rig->figures->rewrite);

	auo_rig_on(rig);
	auo_faults_arm(call <= num_words ? call : 0, lasting);
	auo_sleep_ms(PERIOD_MS);

	auo_faults.lasting = false;
	auo_sim_clear_log(rig->sim);
	auo_sleep_ms(3 * PERIOD_MS);
	KUNIT_EXPECT_NOT_NULL(rig->test, strstr(auo_rig_events(rig), rig->figures->rewrite));
	KUNIT_EXPECT_TRUE(rig->test, auo_rig_lit(rig));
	auo_rig_off(rig);
}

static void power_off_phase(struct auo_rig *rig, unsigned int call, bool lasting)
{
	auo_rig_on(rig);
	auo_faults_arm(call, lasting);
	auo_rig_off(rig);
}

static struct auo_rig *create(struct kunit *test)
{
	return auo_faults_create(test, test->param_value, "");
}

static void fail_each_call(struct auo_rig *rig, auo_phase phase, unsigned int period_ms)
{
	struct kunit *test = rig->test;
	unsigned int lasting, call;

	for (lasting = 0; lasting < 2; lasting++) {
		for (call = 1;; call++) {
			auo_rig_set_rewrite_period(rig, period_ms);
			phase(rig, call, lasting);
			if (!auo_faults.failures)
				break;

			KUNIT_ASSERT_TRUE_MSG(test, auo_faults_recover(rig), "call %u, lasting %u",
					      call, lasting);
			auo_rig_set_rewrite_period(rig, 0);
			auo_rig_expect_default_cycle(rig);
			KUNIT_EXPECT_TRUE(test, auo_faults_all_off(rig));
		}
		KUNIT_EXPECT_GT(test, call, 1);
		auo_faults_heal();
		auo_sim_clear_log(rig->sim);
	}
}

static void faults_of_probe(struct kunit *test)
{
	fail_each_call(create(test), probe_phase, 0);
}

static void faults_of_power_on(struct kunit *test)
{
	fail_each_call(create(test), power_on_phase, 0);
}

static void faults_of_rewrite(struct kunit *test)
{
	fail_each_call(create(test), rewrite_phase, PERIOD_MS);
}

static void faults_of_power_off(struct kunit *test)
{
	fail_each_call(create(test), power_off_phase, 0);
}

/* A bus that stayed locked after a fault would hang the next word. */
static void faults_of_power_on_in_mode_3(struct kunit *test)
{
	fail_each_call(auo_faults_create(test, auo_figures_of(A080), "spi-cpol spi-cpha"),
		       power_on_phase, 0);
}

/* This happens when a PMIC takes a command, and its answer is lost. */
static void regulator_faults_that_take_effect(struct kunit *test)
{
	struct auo_rig *rig = create(test);

	auo_faults.takes_effect = true;
	fail_each_call(rig, power_on_phase, 0);
	fail_each_call(rig, power_off_phase, 0);
}

static struct kunit_case auo_fault_cases[] = {
	KUNIT_CASE_PARAM(faults_of_probe, auo_own_panels),
	KUNIT_CASE_PARAM(faults_of_power_on, auo_own_panels),
	KUNIT_CASE_PARAM(faults_of_rewrite, auo_spi_panels),
	KUNIT_CASE_PARAM(faults_of_power_off, auo_own_panels),
	KUNIT_CASE(faults_of_power_on_in_mode_3),
	KUNIT_CASE_PARAM(regulator_faults_that_take_effect, auo_first_of_each_family),
	{}
};

static struct kunit_suite auo_fault_suite = {
	.name = "auo-fault",
	.init = auo_announce_case,
	.test_cases = auo_fault_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_fault_suite);

// SPDX-License-Identifier: GPL-2.0
/*
 * Fails the first, the second, and so on to the last SPI transfer and regulator
 * call of each phase: once, and then for as long as the phase lasts.
 */

#include "rig/auo-faults.h"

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

	must_light = !auo_faults.failures || (auo_faults.kind == AUO_FAULT_BUS && !lasting);
	KUNIT_EXPECT_EQ(rig->test, auo_rig_lit(rig), must_light);
	if (auo_faults.kind == AUO_FAULT_SWITCH_ON)
		KUNIT_EXPECT_EQ(rig->test, rig->socket->pins & AUO_POWER_PINS, 0);

	auo_rig_off(rig);
}

static void rewrite_phase(struct auo_rig *rig, unsigned int call, bool lasting)
{
	unsigned int num_words = auo_count_words(rig->facts->rewrite);

	auo_rig_on(rig);
	auo_faults_arm(call <= num_words ? call : 0, lasting);
	auo_sleep_ms(PERIOD_MS);

	auo_faults.lasting = false;
	auo_sim_clear_log(rig->sim);
	auo_sleep_ms(3 * PERIOD_MS);
	KUNIT_EXPECT_NOT_NULL(rig->test, strstr(auo_rig_events(rig), rig->facts->rewrite));
	KUNIT_EXPECT_TRUE(rig->test, auo_rig_lit(rig));
	auo_rig_off(rig);
}

static void power_off_phase(struct auo_rig *rig, unsigned int call, bool lasting)
{
	auo_rig_on(rig);
	auo_faults_arm(call, lasting);
	auo_rig_off(rig);
}

static void fail_each_call(struct kunit *test, auo_phase phase, unsigned int period_ms)
{
	struct auo_rig *rig = auo_faults_create(test, test->param_value, "");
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
	fail_each_call(test, probe_phase, 0);
}

static void faults_of_power_on(struct kunit *test)
{
	fail_each_call(test, power_on_phase, 0);
}

static void faults_of_rewrite(struct kunit *test)
{
	fail_each_call(test, rewrite_phase, PERIOD_MS);
}

static void faults_of_power_off(struct kunit *test)
{
	fail_each_call(test, power_off_phase, 0);
}

/* VGH must not be left on over a dead VCC. */
static void stuck_supply_keeps_those_below_it(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_facts_of(A070), "");

	auo_rig_on(rig);
	auo_rig_call(rig, AUO_DISABLE);
	auo_sim_clear_log(rig->sim);
	auo_faults_arm(2, true);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_events(rig, "-vgh");

	auo_faults_heal();
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+vgh +video %s +backlight", rig->facts->start);
	auo_rig_off(rig);
	KUNIT_EXPECT_TRUE(test, auo_faults_all_off(rig));
}

/* VGH's own switch opens, and then the converter that feeds it fails to stop. */
static void failure_of_a_parent_regulator_skips_no_supply(struct kunit *test)
{
	/* The board's vgl regulator plays that converter, on a line that is not the panel's. */
	const char *edits = "-vgl-supply vgh: vin-supply=&vgl vgl: gpio=&pins,18,0";
	struct auo_rig *rig = auo_faults_create(test, auo_facts_of(A070), edits);

	auo_rig_on(rig);
	auo_rig_call(rig, AUO_DISABLE);
	auo_sim_clear_log(rig->sim);
	auo_faults_arm(2, false);
	auo_rig_call(rig, AUO_UNPREPARE);
	KUNIT_EXPECT_EQ(test, auo_faults.kind, AUO_FAULT_SWITCH_OFF);
	auo_rig_expect_events(rig, "-vgh -avdd -vcc");
	KUNIT_EXPECT_EQ(test, auo_faults_release_parent(), 0);

	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+vcc +avdd +vgh +video %s +backlight", rig->facts->start);
	auo_rig_off(rig);
}

static void failed_supply_is_named(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_facts_of(A070), "");

	auo_faults_arm(3, true);
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+vcc +avdd -avdd -vcc +video");
	auo_rig_expect_log(rig, "cannot switch vgl on: -5");
}

static struct kunit_case auo_fault_cases[] = {
	KUNIT_CASE_PARAM(faults_of_probe, auo_own_panels),
	KUNIT_CASE_PARAM(faults_of_power_on, auo_own_panels),
	KUNIT_CASE_PARAM(faults_of_rewrite, auo_spi_panels),
	KUNIT_CASE_PARAM(faults_of_power_off, auo_own_panels),
	KUNIT_CASE(stuck_supply_keeps_those_below_it),
	KUNIT_CASE(failure_of_a_parent_regulator_skips_no_supply),
	KUNIT_CASE(failed_supply_is_named),
	{}
};

static struct kunit_suite auo_fault_suite = {
	.name = "auo-fault",
	.test_cases = auo_fault_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_fault_suite);

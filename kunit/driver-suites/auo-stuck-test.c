// SPDX-License-Identifier: GPL-2.0
/* Single cases of a supply or a pin that fails to switch */

#include "../helpers/auo-faults.h"

/* Lights the panel and disables it. The next events are those of unprepare(). */
static void run_until_unprepare(struct auo_rig *rig)
{
	auo_rig_on(rig);
	auo_rig_call(rig, AUO_DISABLE);
	auo_sim_clear_log(rig->sim);
}

/* VGH must not be left on over a dead VCC. */
static void stuck_supply_keeps_those_below_it(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), "");

	run_until_unprepare(rig);
	auo_faults_arm(2, true);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_events(rig, "-vgh");

	auo_faults_heal();
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+vgh +video %s +backlight", rig->figures->start);
	auo_rig_off(rig);
	KUNIT_EXPECT_TRUE(test, auo_faults_all_off(rig));
}

/* VGH's own switch opens, and then the converter that feeds it fails to stop. */
static void failure_of_a_parent_regulator_skips_no_supply(struct kunit *test)
{
	/* The board's vgl regulator plays that converter, on a pin that this panel lacks. */
	const char *edits = "-vgl-supply vgh: vin-supply=&vgl vgl: gpio=&pins,hvdsl,0";
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), edits);

	run_until_unprepare(rig);
	auo_faults_arm(2, false);
	auo_rig_call(rig, AUO_UNPREPARE);
	KUNIT_EXPECT_EQ(test, auo_faults.kind, AUO_FAULT_SWITCH_OFF);
	auo_rig_expect_events(rig, "-vgh -avdd -vcc");
	KUNIT_EXPECT_EQ(test, auo_faults_release_parent_of("vgh"), 0);
	auo_sim_clear_log(rig->sim);

	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+vcc +avdd +hvdsl +vgh +video %s +backlight",
			      rig->figures->start);
	auo_rig_off(rig);
}

#define VGH_WITHOUT_A_SWITCH \
	"board: +ldo-vgh " AUO_LDO " vin-supply=&vgh panel: vgh-supply=&ldo-vgh"

/* VGH has no switch of its own, and its parent's switch fails to open. */
static void supply_behind_a_failed_parent_keeps_those_below_it(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), VGH_WITHOUT_A_SWITCH);

	run_until_unprepare(rig);
	auo_faults_arm(1, false);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_no_event(rig);

	/* The regulator core will never try that parent again. The panel still works. */
	auo_rig_on(rig);
	auo_rig_off(rig);
	auo_rig_expect_events(rig, "+video %s +backlight -backlight %s -video",
			      rig->figures->start, rig->figures->standby);

	KUNIT_EXPECT_EQ(test, auo_faults_release_parent_of("ldo-vgh"), 0);
	auo_sleep_ms(2);
	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(test, auo_rig_lit(rig));
	auo_rig_off(rig);
	KUNIT_EXPECT_TRUE(test, auo_faults_all_off(rig));
}

/* The parent's bus is dead, so it neither opens its switch nor says that it is still on. */
static void supply_behind_an_unreadable_parent_keeps_those_below_it(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), VGH_WITHOUT_A_SWITCH);

	run_until_unprepare(rig);
	auo_faults_arm(1, false);
	auo_faults.unreadable_rail = "vgh";
	auo_faults.failing_reads = UINT_MAX;
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_no_event(rig);

	auo_faults.failing_reads = 0;
	KUNIT_EXPECT_EQ(test, auo_faults_release_parent_of("ldo-vgh"), 0);
	auo_sleep_ms(2);
}

/* The regulator's bus dies during the power-on, so nobody knows whether VGH has come on. */
static void supply_that_may_have_come_on_keeps_those_below_it(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), "");

	auo_faults.unreadable_rail = "vgh";
	auo_faults.failing_reads = UINT_MAX;
	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_expect_events(rig, "+vcc +avdd +vgl");

	auo_faults.failing_reads = 0;
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "-vgl -avdd -vcc %s +video %s +backlight",
			      rig->figures->supplies_on, rig->figures->start);
	auo_rig_off(rig);
	KUNIT_EXPECT_TRUE(test, auo_faults_all_off(rig));
}

static void failed_supply_is_named(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), "");

	auo_faults_arm(3, true);
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+vcc +avdd -avdd -vcc +video");
	auo_rig_expect_log(rig, "cannot switch vgl on: -5");
}

/* The supply has opened its switch each time, and has reported a failure each time. */
static void supply_that_keeps_failing_stops_the_next_power_on(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), "");

	run_until_unprepare(rig);
	auo_faults.takes_effect = true;
	auo_faults_arm(1, true);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_on(rig);
	auo_rig_off(rig);
	auo_rig_expect_events(rig, "-vgh +video -video");

	KUNIT_EXPECT_TRUE(test, auo_faults_recover(rig));
}

/* This happens while the regulator's own parent has no driver yet. */
static void voltage_that_is_not_yet_known_defers_the_probe(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A070), "");

	auo_faults_set_voltage("vcc", -EPROBE_DEFER);
	KUNIT_EXPECT_FALSE(test, auo_rig_rebind(rig));
	KUNIT_ASSERT_NOT_NULL(test, auo_rig_read_debugfs(rig, "devices_deferred"));
	KUNIT_EXPECT_NOT_NULL(test, strstr(rig->text, "cannot get vcc-supply"));

	auo_faults_set_voltage("vcc", 3300000);
	KUNIT_ASSERT_TRUE(test, auo_rig_rebind(rig));
	auo_rig_expect_default_cycle(rig);
}

KUNIT_ARRAY_PARAM_DESC(pin, auo_a050_pins, name);

static struct auo_rig *create_with_flaky_pin(struct kunit *test)
{
	const struct auo_pin_row *row = test->param_value;
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A050), row->edits);

	auo_faults.flaky_pins = BIT(row->pin);

	return rig;
}

static void pin_that_does_not_come_on_is_named(struct kunit *test)
{
	const struct auo_pin_row *row = test->param_value;
	struct auo_rig *rig = create_with_flaky_pin(test);
	char message[48];

	auo_faults_arm(3, false);
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+dvdd +avdd -avdd -dvdd +video");
	snprintf(message, sizeof(message), "cannot switch %s-gpios on: -5", row->name);
	auo_rig_expect_log(rig, message);
}

static void stuck_pin_keeps_the_supplies_on(struct kunit *test)
{
	struct auo_rig *rig = create_with_flaky_pin(test);

	run_until_unprepare(rig);
	auo_faults_arm(1, true);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_no_event(rig);

	auo_faults_heal();
	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(test, auo_rig_lit(rig));
	auo_rig_off(rig);
	KUNIT_EXPECT_TRUE(test, auo_faults_all_off(rig));
}

static void pin_that_fails_once_still_goes_off_first(struct kunit *test)
{
	const struct auo_pin_row *row = test->param_value;
	struct auo_rig *rig = create_with_flaky_pin(test);

	run_until_unprepare(rig);
	auo_faults_arm(1, false);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_events(rig, "-%s -avdd -dvdd", row->name);
}

/* Without auo,hv-mode the pin is low all the time, so its failure cannot harm the panel. */
static void stuck_pin_that_is_low_keeps_no_supply_on(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A050), HVDSL_GPIO);

	auo_faults.flaky_pins = BIT(AUO_PIN_HVDSL);
	run_until_unprepare(rig);

	/* From here on, each call for the pin fails, and no other. */
	auo_faults.kind = AUO_FAULT_PIN;
	auo_faults.lasting = true;
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_events(rig, "-avdd -dvdd");
}

static struct kunit_case auo_stuck_cases[] = {
	KUNIT_CASE(stuck_supply_keeps_those_below_it),
	KUNIT_CASE(failure_of_a_parent_regulator_skips_no_supply),
	KUNIT_CASE(supply_behind_a_failed_parent_keeps_those_below_it),
	KUNIT_CASE(supply_behind_an_unreadable_parent_keeps_those_below_it),
	KUNIT_CASE(supply_that_may_have_come_on_keeps_those_below_it),
	KUNIT_CASE(failed_supply_is_named),
	KUNIT_CASE(supply_that_keeps_failing_stops_the_next_power_on),
	KUNIT_CASE(voltage_that_is_not_yet_known_defers_the_probe),
	KUNIT_CASE_PARAM(pin_that_does_not_come_on_is_named, pin_gen_params),
	KUNIT_CASE_PARAM(stuck_pin_keeps_the_supplies_on, pin_gen_params),
	KUNIT_CASE_PARAM(pin_that_fails_once_still_goes_off_first, pin_gen_params),
	KUNIT_CASE(stuck_pin_that_is_low_keeps_no_supply_on),
	{}
};

static struct kunit_suite auo_stuck_suite = {
	.name = "auo-stuck",
	.init = auo_announce_case,
	.test_cases = auo_stuck_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_stuck_suite);

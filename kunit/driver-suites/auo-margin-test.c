// SPDX-License-Identifier: GPL-2.0
/*
 * The time that a real rail gets to rise and to fall. The simulated ones need
 * none, so the model cannot miss it. test_slow_rails gives the same pins ramps.
 */

#include <linux/timekeeping.h>

#include "../helpers/auo-rig.h"

#define GAP_MS	1

static void expect_wait(struct auo_rig *rig, u64 from_ns, u64 to_ns, u32 least_ms)
{
	KUNIT_EXPECT_GE(rig->test, (s64)(to_ns - from_ns),
			(s64)auo_with_margin_ns(least_ms * USEC_PER_MSEC));
}

static void expect_between(struct auo_rig *rig, enum auo_pin first, enum auo_pin second,
			   bool level, u32 least_ms)
{
	expect_wait(rig, auo_rig_edge_ns(rig, first, level), auo_rig_edge_ns(rig, second, level),
		    least_ms);
}

/* The rig starts the video as soon as prepare() has returned. */
static void video_waits_until_the_last_supply_has_risen(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, figures, "");

	auo_rig_on(rig);
	expect_between(rig, auo_count_supplies(figures) - 1, AUO_PIN_VIDEO, true,
		       figures->supply_settle_ms);
	auo_rig_off(rig);
}

static void each_rail_settles_before_the_next(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, figures, ENABLE_GPIO);
	unsigned int last = auo_count_supplies(figures) - 1, i;

	auo_rig_on(rig);
	auo_rig_off(rig);

	for (i = 0; i < last; i++) {
		expect_between(rig, i, i + 1, true, figures->supply_settle_ms + GAP_MS);
		expect_between(rig, i + 1, i, false, figures->supply_settle_ms + GAP_MS);
	}
	expect_between(rig, last, AUO_PIN_ENABLE, true, figures->supply_settle_ms + GAP_MS);
	expect_between(rig, AUO_PIN_ENABLE, AUO_PIN_VIDEO, true, figures->enable_settle_ms);
	expect_between(rig, AUO_PIN_ENABLE, last, false, figures->enable_settle_ms + GAP_MS);
}

static void hvdsl_waits_until_avdd_has_risen(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A050), HVDSL_GPIO "auo,hv-mode");

	auo_rig_on(rig);
	auo_rig_off(rig);
	expect_between(rig, AUO_PIN_SWITCH1, AUO_PIN_HVDSL, true,
		       rig->figures->supply_settle_ms + GAP_MS);
	expect_between(rig, AUO_PIN_HVDSL, AUO_PIN_SWITCH1, false, GAP_MS);
}

static u32 off_time_ms(const struct auo_figures *figures)
{
	if (figures->fall_before_t6_ms)
		return figures->fall_before_t6_ms + 1000;

	return figures->supply_settle_ms + GAP_MS;
}

static void first_supply_falls_before_a_restart(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_on(rig);
	auo_rig_off(rig);
	auo_rig_on(rig);
	expect_wait(rig, auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, false),
		    auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, true), off_time_ms(rig->figures));
	auo_rig_off(rig);
}

static void first_supply_falls_before_a_shutdown_ends(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_on(rig);
	auo_rig_off(rig);
	auo_rig_shut_down(rig);
	expect_wait(rig, auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, false), ktime_get_boottime_ns(),
		    off_time_ms(rig->figures));
}

static void slower_rail_gets_the_time_that_its_regulator_gives(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070),
					     "vcc: startup-delay-us=30000");

	auo_rig_on(rig);
	expect_between(rig, AUO_PIN_SWITCH0, AUO_PIN_SWITCH1, true, 30 + GAP_MS);
	auo_rig_off(rig);
}

/* The regulator core first waits for the parent, and only then moves the supply's own switch. */
static void rail_that_is_switched_late_in_its_call_still_settles(struct kunit *test)
{
	/* The board's vgl regulator plays that parent, on a pin that this panel lacks. */
	const char *edits =
		"-vgl-supply vgh: vin-supply=&vgl vgl: gpio=&pins,hvdsl,0 startup-delay-us=30000";
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), edits);

	auo_rig_on(rig);
	expect_between(rig, AUO_PIN_HVDSL, AUO_PIN_SWITCH3, true, 29);
	expect_between(rig, AUO_PIN_SWITCH3, AUO_PIN_VIDEO, true, rig->figures->supply_settle_ms);
	auo_rig_off(rig);
}

static struct kunit_case auo_margin_cases[] = {
	KUNIT_CASE_PARAM(video_waits_until_the_last_supply_has_risen, auo_all_panels),
	KUNIT_CASE_PARAM(each_rail_settles_before_the_next, auo_own_panels),
	KUNIT_CASE(hvdsl_waits_until_avdd_has_risen),
	KUNIT_CASE_PARAM(first_supply_falls_before_a_restart, auo_all_panels),
	KUNIT_CASE_PARAM(first_supply_falls_before_a_shutdown_ends, auo_own_panels),
	KUNIT_CASE(slower_rail_gets_the_time_that_its_regulator_gives),
	KUNIT_CASE(rail_that_is_switched_late_in_its_call_still_settles),
	{}
};

static struct kunit_suite auo_margin_suite = {
	.name = "auo-margin",
	.init = auo_announce_case,
	.test_cases = auo_margin_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_margin_suite);

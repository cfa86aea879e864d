// SPDX-License-Identifier: GPL-2.0
/* The power sequences, on each way that a board can supply a panel */

#include <linux/timekeeping.h>

#include "../helpers/auo-rig.h"

static void probe_touches_no_pin(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	auo_rig_expect_log(rig, NULL);
}

static void two_cycles_are_alike(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_expect_default_cycle(rig);
	auo_rig_expect_default_cycle(rig);
	auo_rig_expect_log(rig, NULL);
}

/* The model must have measured each delay. It is not enough that it saw no short one. */
static void every_wait_is_kept(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, figures, "");
	unsigned int w, i;

	auo_rig_on(rig);
	auo_rig_off(rig);

	for (w = 0; w < ARRAY_SIZE(figures->waits) && figures->waits[w].times; w++) {
		const struct auo_wait_figures *wait = &figures->waits[w];
		const char *name = auo_model_rule_name(wait->rule);
		u64 least_ns = wait->in_frames ? (u64)wait->least_us * NSEC_PER_USEC :
						 auo_with_margin_ns(wait->least_us);
		unsigned int times = 0;

		for (i = 0; i < rig->socket->num_entries; i++) {
			const struct auo_event *event = &rig->socket->log[i].event;

			if (event->kind != AUO_EVENT_WAIT || event->rule != wait->rule)
				continue;

			times++;
			KUNIT_EXPECT_GE_MSG(test, event->time_ns - event->since_ns, least_ns,
					    "%s", name);
		}
		KUNIT_EXPECT_EQ_MSG(test, times, wait->times, "%s", name);
	}
}

static void prepare_only_switches_supplies(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, figures, "");

	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_expect_events(rig, "%s", figures->supplies_on);

	/* Time with power but without video must not count. */
	auo_sleep_ms(600);
	auo_rig_call(rig, AUO_ENABLE);
	auo_rig_expect_events(rig, "+video %s +backlight", figures->start);
	auo_rig_call(rig, AUO_DISABLE);
	auo_rig_expect_events(rig, "-backlight %s -video", figures->standby);
	auo_rig_call(rig, AUO_ENABLE);
	auo_rig_expect_events(rig, "+video %s +backlight", figures->start);
	auo_rig_off(rig);
}

#define VCC_ALONE	"-avdd-supply -vgl-supply -vgh-supply "

static const struct wiring_row {
	const char *name;
	const char *panel;
	const char *edits;
	const char *on, *off;
} wiring_rows[] = {
	{ .name = "vcc alone", .panel = A070, .edits = VCC_ALONE, .on = "+vcc", .off = "-vcc" },
	{ .name = "converter with an enable pin", .panel = A080, .edits = VCC_ALONE ENABLE_GPIO,
	  .on = "+vcc +enable", .off = "-enable -vcc" },
	{ .name = "converter as one regulator", .panel = A080,
	  .edits = "vgl-supply=&avdd vgh-supply=&avdd avdd: " NO_VOLTAGE, .on = "+vcc +avdd",
	  .off = "-avdd -vcc" },
	{ .name = "four supplies and an enable pin", .panel = A070, .edits = ENABLE_GPIO,
	  .on = "+vcc +avdd +vgl +vgh +enable", .off = "-enable -vgh -vgl -avdd -vcc" },
	{ .name = "vcc always on", .panel = A080, .edits = "vcc: regulator-always-on",
	  .on = "+avdd +vgl +vgh", .off = "-vgh -vgl -avdd" },
	{ .name = "a050 on one regulator", .panel = A050, .edits = "avdd-supply=&dvdd",
	  .on = "+dvdd", .off = "-dvdd" },
	{ .name = "a050 always on", .panel = A050,
	  .edits = "dvdd: regulator-always-on avdd: regulator-always-on", .on = "", .off = "" },
	{ .name = "a050 with an enable pin", .panel = A050, .edits = ENABLE_GPIO,
	  .on = "+dvdd +avdd +enable", .off = "-enable -avdd -dvdd" },
	{ .name = "a050 mode pin low", .panel = A050, .edits = HVDSL_GPIO, .on = "+dvdd +avdd",
	  .off = "-avdd -dvdd" },
	{ .name = "a050 mode pin high", .panel = A050, .edits = HVDSL_GPIO "auo,hv-mode",
	  .on = "+dvdd +avdd +hvdsl", .off = "-hvdsl -avdd -dvdd" },
	{ .name = "a050 mode pin strapped high", .panel = A050, .edits = "auo,hv-mode",
	  .on = "+dvdd +avdd", .off = "-avdd -dvdd" },
	{ .name = "m215 with a load switch", .panel = M215, .edits = ENABLE_GPIO,
	  .on = "+power +enable", .off = "-enable -power" },
#ifdef AUO_M215HW03_DRIVER
	{ .name = "m215 always on, behind a load switch", .panel = M215,
	  .edits = ENABLE_GPIO "power: regulator-always-on", .on = "+enable", .off = "-enable" },
#endif
};

KUNIT_ARRAY_PARAM_DESC(wiring, wiring_rows, name);

static void wiring_is_followed(struct kunit *test)
{
	const struct wiring_row *row = test->param_value;
	const struct auo_figures *figures = auo_figures_of(row->panel);
	struct auo_rig *rig = auo_rig_create(test, figures, row->edits);
	unsigned int cycle;

	auo_sim_clear_log(rig->sim);
	for (cycle = 0; cycle < 2; cycle++) {
		auo_rig_on(rig);
		auo_rig_expect_events(rig, "%s +video %s +backlight", row->on, figures->start);
		auo_rig_off(rig);
		auo_rig_expect_events(rig, "-backlight %s -video %s", figures->standby, row->off);
	}
	auo_rig_expect_log(rig, NULL);
}

/* The panel is off for 600 ms, so the next power-on waits only for the rest of T6. */
static void m215_stays_off_for_t6(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(M215), "");
	unsigned int least_ms = rig->figures->fall_before_t6_ms + 1000;
	u64 off_ns, gap_ns;

	auo_rig_on(rig);
	auo_rig_off(rig);
	off_ns = auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, false);
	auo_sleep_ms(600);
	auo_rig_on(rig);
	gap_ns = auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, true) - off_ns;
	auo_rig_off(rig);

	KUNIT_EXPECT_GE(test, gap_ns, auo_with_margin_ns(least_ms * USEC_PER_MSEC));
	/* The 600 ms that have passed are not slept again. */
	KUNIT_EXPECT_LT(test, gap_ns, 1500ULL * NSEC_PER_MSEC);
}

static void m215_first_power_on_is_not_delayed(struct kunit *test)
{
	u64 start_ns = ktime_get_boottime_ns();
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(M215), "");

	auo_rig_on(rig);
	KUNIT_EXPECT_LT(test, auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, true) - start_ns,
			900ULL * NSEC_PER_MSEC);
	auo_rig_off(rig);
}

static struct kunit_case auo_power_cases[] = {
	KUNIT_CASE_PARAM(probe_touches_no_pin, auo_all_panels),
	KUNIT_CASE_PARAM(two_cycles_are_alike, auo_all_panels),
	KUNIT_CASE_PARAM(every_wait_is_kept, auo_all_panels),
	KUNIT_CASE_PARAM(prepare_only_switches_supplies, auo_all_panels),
	KUNIT_CASE_PARAM(wiring_is_followed, wiring_gen_params),
	KUNIT_CASE(m215_stays_off_for_t6),
	KUNIT_CASE(m215_first_power_on_is_not_delayed),
	{}
};

static struct kunit_suite auo_power_suite = {
	.name = "auo-power",
	.init = auo_announce_case,
	.test_cases = auo_power_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_power_suite);

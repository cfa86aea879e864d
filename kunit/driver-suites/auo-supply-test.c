// SPDX-License-Identifier: GPL-2.0
/* Both sides of every limit on a voltage */

#include <linux/regulator/consumer.h>

#include "../helpers/auo-faults.h"

/* VGH - VGL has this limit, so VGH alone cannot reach a higher one of its own. */
#define GATE_SPAN_MAX_UV	40000000

static void probe_at(struct auo_rig *rig, const char *rail, u32 uv)
{
	auo_faults_set_voltage(rail, uv);
	auo_rig_rebind(rig);
}

static void expect_accepted(struct auo_rig *rig, const struct auo_supply_figures *supply, u32 uv)
{
	u32 min_uv = supply->min_mv * 1000, max_uv = supply->max_mv * 1000;
	char message[80];

	probe_at(rig, supply->name, uv);
	KUNIT_EXPECT_NOT_NULL(rig->test, rig->panel);
	snprintf(message, sizeof(message), "%s-supply: %u uV is outside %u..%u",
		 supply->name, uv, min_uv, max_uv);
	auo_rig_expect_log(rig, uv < min_uv || uv > max_uv ? message : NULL);
}

static void check_supply(struct auo_rig *rig, const struct auo_supply_figures *supply)
{
	u32 absolute_max_uv = min(supply->absolute_max_mv * 1000, GATE_SPAN_MAX_UV);
	char message[80];

	expect_accepted(rig, supply, supply->min_mv * 1000 - 1);
	expect_accepted(rig, supply, supply->min_mv * 1000);
	expect_accepted(rig, supply, supply->max_mv * 1000);
	expect_accepted(rig, supply, supply->max_mv * 1000 + 1);
	expect_accepted(rig, supply, absolute_max_uv);

	probe_at(rig, supply->name, absolute_max_uv + 1);
	snprintf(message, sizeof(message), "-supply: %u uV is above the absolute maximum %u",
		 absolute_max_uv + 1, absolute_max_uv);
	auo_rig_expect_refusal(rig, message);
}

/* Each supply is checked while the voltages of the others are unknown. */
static void each_supply_is_checked(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, test->param_value, "");
	const struct auo_supply_figures *supplies = rig->figures->supplies;
	unsigned int i;

	for (i = 0; i < auo_count_supplies(rig->figures); i++)
		auo_faults_set_voltage(supplies[i].name, 0);

	for (i = 0; i < auo_count_supplies(rig->figures); i++) {
		check_supply(rig, &supplies[i]);
		auo_faults_set_voltage(supplies[i].name, 0);
	}
}

static void gate_supplies_are_checked_together(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, test->param_value, "vgl: microvolt=7000000");

	probe_at(rig, "vgh", 33000000);
	KUNIT_EXPECT_NOT_NULL(test, rig->panel);
	auo_rig_expect_log(rig, "vgh-supply: 33000000 uV is outside");

	probe_at(rig, "vgh", 33000001);
	auo_rig_expect_refusal(rig,
			       "vgl-supply: 40000001 uV is above the absolute maximum 40000000");
}

static void a050_warns_if_dvdd_is_above_avdd(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A050),
						"avdd: microvolt=3000000");

	auo_rig_expect_log(rig, "dvdd-supply: 3300000 uV is above avdd-supply's 3000000");

	probe_at(rig, "dvdd", 3000001);
	auo_rig_expect_log(rig, "dvdd-supply: 3000001 uV is above avdd-supply's 3000000");
	auo_rig_expect_default_cycle(rig);

	probe_at(rig, "dvdd", 3000000);
	auo_rig_expect_log(rig, NULL);
}

static const struct vcom_row {
	const char *name;
	const char *property;
	const char *edits;
	u32 allowed_uv, refused_uv;
	const char *range;
} vcom_rows[] = {
	{ .name = "high, above avdd", .property = "high", .edits = "", .allowed_uv = 3320000,
	  .refused_uv = 3300000, .range = "3320000..5000000" },
	{ .name = "high, above an odd avdd", .property = "high", .edits = "avdd: microvolt=3015000",
	  .allowed_uv = 3020000, .refused_uv = 3000000, .range = "3020000..5000000" },
	{ .name = "high, above an unknown avdd", .property = "high", .edits = "avdd: " NO_VOLTAGE,
	  .allowed_uv = 3620000, .refused_uv = 3600000, .range = "3620000..5000000" },
	{ .name = "high, most", .property = "high", .edits = "", .allowed_uv = 5000000,
	  .refused_uv = 5020000, .range = "3320000..5000000" },
	{ .name = "low, least", .property = "low", .edits = "", .allowed_uv = 460000,
	  .refused_uv = 440000, .range = "460000..3000000" },
	{ .name = "low, most", .property = "low", .edits = "", .allowed_uv = 3000000,
	  .refused_uv = 3020000, .range = "460000..3000000" },
};

KUNIT_ARRAY_PARAM_DESC(vcom, vcom_rows, name);

static struct auo_rig *try_vcom(struct kunit *test, u32 uv)
{
	const struct vcom_row *row = test->param_value;
	char edits[128];

	snprintf(edits, sizeof(edits), "auo,vcom-%s-microvolt=%u %s",
		 row->property, uv, row->edits);

	return auo_rig_try(test, auo_figures_of(A050), edits);
}

static void vcom_at_the_limit_lights(struct kunit *test)
{
	const struct vcom_row *row = test->param_value;
	struct auo_rig *rig = try_vcom(test, row->allowed_uv);

	KUNIT_ASSERT_NOT_NULL(test, rig->panel);
	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(test, auo_rig_lit(rig));
	auo_rig_off(rig);
}

static void vcom_past_the_limit_is_refused(struct kunit *test)
{
	const struct vcom_row *row = test->param_value;
	char message[80];

	snprintf(message, sizeof(message), "auo,vcom-%s-microvolt %u is outside %s",
		 row->property, row->refused_uv, row->range);
	auo_rig_expect_refusal(try_vcom(test, row->refused_uv), message);
}

static int write_vcom(struct auo_rig *rig, u32 uv)
{
	const struct vcom_row *row = rig->test->param_value;
	char name[32], text[16];

	snprintf(name, sizeof(name), "vcom_%s_microvolt", row->property);
	snprintf(text, sizeof(text), "%u\n", uv);

	return auo_rig_write_attribute(rig, name, text);
}

static void vcom_has_the_same_limits_in_sysfs(struct kunit *test)
{
	const struct vcom_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A050), row->edits);
	char message[80];

	auo_rig_skip_log(rig);
	auo_rig_set_rewrite_period(rig, 0);
	auo_rig_on(rig);
	KUNIT_EXPECT_EQ(test, write_vcom(rig, row->allowed_uv), 0);
	auo_sim_clear_log(rig->sim);

	KUNIT_EXPECT_EQ(test, write_vcom(rig, row->refused_uv), -EINVAL);
	snprintf(message, sizeof(message), "vcom_%s_microvolt %u is outside %s",
		 row->property, row->refused_uv, row->range);
	auo_rig_expect_log(rig, message);
	auo_rig_expect_no_event(rig);
	auo_rig_off(rig);
}

static const struct stray_row {
	const char *name;
	const char *panel;
	const char *edits;
	const char *warning;
} stray_rows[] = {
	{ .name = "vgh always on", .panel = A070, .edits = "vgh: regulator-always-on",
	  .warning = "vgh-supply is on while vcc-supply is off" },
	{ .name = "vgl without a switch", .panel = A080, .edits = "vgl: -gpio",
	  .warning = "vgl-supply is on while vcc-supply is off" },
	{ .name = "vcc and vgh always on", .panel = A080,
	  .edits = "vcc: regulator-always-on vgh: regulator-always-on",
	  .warning = "vgh-supply is on while avdd-supply is off" },
	{ .name = "vgh behind a parent that is always on", .panel = A070,
	  .edits = "vgh: regulator-always-on board: +ldo-vgh " AUO_LDO
		   " vin-supply=&vgh panel: vgh-supply=&ldo-vgh",
	  .warning = "vgh-supply is on while vcc-supply is off" },
	{ .name = "a050 avdd always on", .panel = A050, .edits = "avdd: regulator-always-on",
	  .warning = "avdd-supply is on while dvdd-supply is off" },
};

KUNIT_ARRAY_PARAM_DESC(stray, stray_rows, name);

static void supply_that_never_goes_off_gets_one_warning(struct kunit *test)
{
	const struct stray_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(row->panel), row->edits);

	auo_rig_expect_log(rig, row->warning);
	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(test, auo_rig_lit(rig));
	auo_rig_off(rig);
	auo_rig_expect_log(rig, NULL);
}

/* Another consumer takes VGH before the call. It breaks the order, and no driver can help that. */
static void expect_warning_of_another_consumer(struct kunit *test, enum auo_call warning_call)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), "");
	struct regulator *vgh = regulator_get_optional(NULL, "vgh");
	enum auo_call call;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, vgh);
	for (call = AUO_PREPARE; call < AUO_NUM_CALLS; call++) {
		if (call == warning_call)
			KUNIT_EXPECT_EQ(test, regulator_enable(vgh), 0);
		auo_rig_call(rig, call);
		auo_rig_expect_log(rig, call == warning_call ? "a switch that nothing else uses" :
							       NULL);
	}

	auo_sleep_ms(2);
	regulator_disable(vgh);
	regulator_put(vgh);
	auo_rig_allow_broken(rig, AUO_RULE_SUPPLY_ORDER);
	auo_rig_allow_broken(rig, AUO_RULE_SUPPLY_GAP);
}

static void supply_that_another_consumer_keeps_on_is_named(struct kunit *test)
{
	expect_warning_of_another_consumer(test, AUO_UNPREPARE);
}

static void supply_that_another_consumer_has_switched_on_is_named(struct kunit *test)
{
	expect_warning_of_another_consumer(test, AUO_PREPARE);
}

static struct kunit_case auo_supply_cases[] = {
	KUNIT_CASE_PARAM(each_supply_is_checked, auo_own_panels),
	KUNIT_CASE_PARAM(gate_supplies_are_checked_together, auo_60_pin_panels),
	KUNIT_CASE(a050_warns_if_dvdd_is_above_avdd),
	KUNIT_CASE_PARAM(vcom_at_the_limit_lights, vcom_gen_params),
	KUNIT_CASE_PARAM(vcom_past_the_limit_is_refused, vcom_gen_params),
	KUNIT_CASE_PARAM(vcom_has_the_same_limits_in_sysfs, vcom_gen_params),
	KUNIT_CASE_PARAM(supply_that_never_goes_off_gets_one_warning, stray_gen_params),
	KUNIT_CASE(supply_that_another_consumer_keeps_on_is_named),
	KUNIT_CASE(supply_that_another_consumer_has_switched_on_is_named),
	{}
};

static struct kunit_suite auo_supply_suite = {
	.name = "auo-supply",
	.init = auo_announce_case,
	.test_cases = auo_supply_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_supply_suite);

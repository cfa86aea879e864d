// SPDX-License-Identifier: GPL-2.0
/* Both sides of every limit on a voltage */

#include "rig/auo-faults.h"

static const struct supply_row {
	enum auo_panel_id panel;
	const char *rail;
	u32 min_uv, max_uv, absolute_max_uv;
	/* The other gate supply, left out so that VGH - VGL is no obstacle */
	const char *edits;
} supply_rows[] = {
	{ A070, "vcc", 3100000, 3600000, 5000000 },
	{ A070, "avdd", 10500000, 11500000, 15000000 },
	{ A070, "vgl", 6500000, 7500000, 20000000 },
	{ A070, "vgh", 17500000, 18500000, 40000000, "-vgl-supply" },
	{ A080, "vcc", 3000000, 3600000, 5000000 },
	{ A080, "avdd", 11000000, 12000000, 15000000 },
	{ A080, "vgl", 5000000, 7500000, 20000000 },
	/* With VGL at 0 V or below, VGH - VGL stops VGH before its own 42 V. */
	{ A080, "vgh", 14000000, 16000000, 40000000, "-vgl-supply" },
	{ A104, "vcc", 3000000, 3600000, 5000000 },
	{ A104, "avdd", 10500000, 11500000, 15000000 },
	{ A104, "vgl", 6500000, 7500000, 20000000 },
	{ A104, "vgh", 14000000, 16000000, 40000000, "-vgl-supply" },
	{ A050, "dvdd", 1700000, 3600000, 5000000 },
	{ A050, "avdd", 3000000, 3600000, 5000000 },
#ifdef AUO_M215HW03_DRIVER
	{ M215, "power", 4500000, 5500000, 6000000 },
#endif
};

static void supply_name(const struct supply_row *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s", auo_facts[row->panel].name, row->rail);
}

KUNIT_ARRAY_PARAM(supply, supply_rows, supply_name);

static void probe_at(struct auo_rig *rig, const char *rail, u32 uv)
{
	auo_faults_set_voltage(rail, uv);
	auo_rig_rebind(rig);
}

static void expect_warning(struct auo_rig *rig, const struct supply_row *row, u32 uv)
{
	char message[80];

	probe_at(rig, row->rail, uv);
	KUNIT_EXPECT_NOT_NULL(rig->test, rig->panel);
	snprintf(message, sizeof(message), "%s-supply: %u uV is outside %u..%u",
		 row->rail, uv, row->min_uv, row->max_uv);
	auo_rig_expect_log(rig, uv >= row->min_uv && uv <= row->max_uv ? NULL : message);
}

static void supply_is_checked(struct kunit *test)
{
	const struct supply_row *row = test->param_value;
	struct auo_rig *rig = auo_faults_create(test, &auo_facts[row->panel], row->edits ?: "");
	char message[80];

	expect_warning(rig, row, row->min_uv - 1);
	expect_warning(rig, row, row->min_uv);
	expect_warning(rig, row, row->max_uv);
	expect_warning(rig, row, row->max_uv + 1);
	expect_warning(rig, row, row->absolute_max_uv);

	probe_at(rig, row->rail, row->absolute_max_uv + 1);
	snprintf(message, sizeof(message), "-supply: %u uV is above the absolute maximum %u",
		 row->absolute_max_uv + 1, row->absolute_max_uv);
	auo_rig_expect_refusal(rig, message);
}

AUO_PANEL_PARAMS(gate, A104 + 1);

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

#define UNKNOWN_AVDD	"avdd: -regulator-min-microvolt -regulator-max-microvolt"

static const struct vcom_row {
	const char *name;
	const char *property;
	const char *edits;
	u32 allowed_uv, refused_uv;
	const char *range;
} vcom_rows[] = {
	{ "high, above avdd", "high", "", 3320000, 3300000, "3320000..5000000" },
	{ "high, above an odd avdd", "high", "avdd: microvolt=3015000", 3020000, 3000000,
	  "3020000..5000000" },
	{ "high, above an unknown avdd", "high", UNKNOWN_AVDD, 3620000, 3600000,
	  "3620000..5000000" },
	{ "high, most", "high", "", 5000000, 5020000, "3320000..5000000" },
	{ "low, least", "low", "", 460000, 440000, "460000..3000000" },
	{ "low, most", "low", "", 3000000, 3020000, "460000..3000000" },
};

KUNIT_ARRAY_PARAM_DESC(vcom, vcom_rows, name);

static struct auo_rig *try_vcom(struct kunit *test, u32 uv)
{
	const struct vcom_row *row = test->param_value;
	char edits[128];

	snprintf(edits, sizeof(edits), "auo,vcom-%s-microvolt=%u %s",
		 row->property, uv, row->edits);

	return auo_rig_try(test, &auo_facts[A050], edits);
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

static struct kunit_case auo_supply_cases[] = {
	KUNIT_CASE_PARAM(supply_is_checked, supply_gen_params),
	KUNIT_CASE_PARAM(gate_supplies_are_checked_together, gate_gen_params),
	KUNIT_CASE_PARAM(vcom_at_the_limit_lights, vcom_gen_params),
	KUNIT_CASE_PARAM(vcom_past_the_limit_is_refused, vcom_gen_params),
	{}
};

static struct kunit_suite auo_supply_suite = {
	.name = "auo-supply",
	.test_cases = auo_supply_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_supply_suite);

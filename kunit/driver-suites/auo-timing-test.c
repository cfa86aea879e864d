// SPDX-License-Identifier: GPL-2.0
/* panel-timing: both sides of every limit, and timings that products ship with */

#include "../helpers/auo-rig.h"

static bool probe_with(struct auo_rig *rig, const struct auo_timing *timing)
{
	auo_rig_set_timing(rig, timing);

	return auo_rig_rebind(rig);
}

/* The default timing with one value changed. A sum is changed through one of its porches. */
static struct auo_timing timing_with(const struct auo_figures *figures, enum auo_value which,
				     u32 value)
{
	struct auo_timing timing = auo_default_timing(figures);
	u32 *values = timing.values;

	/* At the slowest clock, even a short line of an SPI panel lasts long enough. */
	if (figures->max_spi_hz)
		values[AUO_CLOCK] = figures->timing[AUO_CLOCK].min;

	if (which == AUO_HSTART) {
		values[AUO_HSYNC] = 1;
		values[AUO_HBACK] = value - 1;
	} else if (which == AUO_VSTART) {
		values[AUO_VSYNC] = 1;
		values[AUO_VBACK] = value - 1;
	} else if (which == AUO_HTOTAL) {
		values[AUO_HFRONT] = 1;
		values[AUO_HBACK] = value - values[AUO_HACTIVE] - 1 - values[AUO_HSYNC];
	} else if (which == AUO_VTOTAL) {
		values[AUO_VFRONT] = 1;
		values[AUO_VBACK] = value - values[AUO_VACTIVE] - 1 - values[AUO_VSYNC];
	} else {
		values[which] = value;
	}

	return timing;
}

/* Other limits may be passed too, so this looks only for the warning about @which. */
static void expect_lit_with(struct auo_rig *rig, enum auo_value which, u32 value)
{
	const struct auo_limit *limit = &rig->figures->timing[which];
	struct auo_timing timing = timing_with(rig->figures, which, value);
	bool outside = value < limit->min || value > limit->max;
	char message[96];

	KUNIT_ASSERT_TRUE_MSG(rig->test, probe_with(rig, &timing), "%s %u",
			      auo_value_names[which], value);

	if (outside)
		snprintf(message, sizeof(message),
			 "timing: %s %u is outside %u..%u; the board must send DE",
			 auo_value_names[which], value, limit->min, limit->max);
	else
		snprintf(message, sizeof(message), "timing: %s %u ", auo_value_names[which], value);
	KUNIT_EXPECT_EQ_MSG(rig->test, !!strstr(auo_rig_read_log(rig), message), outside,
			    "%s, logged: %s", message, rig->text);

	auo_rig_expect_picture(rig, &timing);
}

static void blanking_past_a_limit_gets_a_warning_and_lights(struct kunit *test)
{
	static const enum auo_value blanking[] = {
		AUO_HFRONT, AUO_HSYNC, AUO_HBACK, AUO_HSTART, AUO_HTOTAL,
		AUO_VFRONT, AUO_VSYNC, AUO_VBACK, AUO_VSTART, AUO_VTOTAL,
	};
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "timing:");
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(blanking); i++) {
		const struct auo_limit *limit = &rig->figures->timing[blanking[i]];

		if (limit->min > 0)
			expect_lit_with(rig, blanking[i], limit->min - 1);
		expect_lit_with(rig, blanking[i], limit->min);
		expect_lit_with(rig, blanking[i], limit->max);
		expect_lit_with(rig, blanking[i], limit->max + 1);
	}
}

static void expect_refused_with(struct auo_rig *rig, enum auo_value which, u32 value)
{
	const struct auo_limit *limit = &rig->figures->timing[which];
	struct auo_timing timing = timing_with(rig->figures, which, value);
	char message[96];

	probe_with(rig, &timing);
	snprintf(message, sizeof(message), "panel-timing: %s %u is outside %u..%u",
		 auo_value_names[which], value, limit->min, limit->max);
	auo_rig_expect_refusal(rig, message);
}

static void another_active_size_is_refused(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "timing:");
	const struct auo_limit *limits = rig->figures->timing;

	expect_refused_with(rig, AUO_HACTIVE, limits[AUO_HACTIVE].min - 2);
	expect_refused_with(rig, AUO_HACTIVE, limits[AUO_HACTIVE].max + 2);
	expect_refused_with(rig, AUO_VACTIVE, limits[AUO_VACTIVE].min - 1);
	expect_refused_with(rig, AUO_VACTIVE, limits[AUO_VACTIVE].max + 1);
}

#ifdef AUO_M215HW03_DRIVER
static void timing_of_one_link_is_refused_with_a_hint(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(M215), "timing:");
	const char *hint = "the clock and the horizontal values count both links";
	struct auo_timing timing = timing_with(rig->figures, AUO_CLOCK, 74250000);

	probe_with(rig, &timing);
	auo_rig_expect_refusal(rig, hint);

	timing = timing_with(rig->figures, AUO_HACTIVE, 960);
	probe_with(rig, &timing);
	auo_rig_expect_refusal(rig, hint);
}
#endif

static void clock_past_a_limit_is_refused(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "timing:");
	const struct auo_limit *clock = &rig->figures->timing[AUO_CLOCK];

	expect_lit_with(rig, AUO_CLOCK, clock->min);
	expect_lit_with(rig, AUO_CLOCK, clock->max);
	expect_refused_with(rig, AUO_CLOCK, clock->min - 1);
	expect_refused_with(rig, AUO_CLOCK, clock->max + 1);
}

/* Each row has a timing that just works, and one more edit that takes it past a limit. */
static const struct edge_row {
	const char *panel;
	const char *at_limit, *past_limit;
	const char *message;
} edge_rows[] = {
	{ .panel = A070, .at_limit = "hfront-porch=3079", .past_limit = "hfront-porch=3080",
	  .message = "horizontal total 4096 is outside 0..4095" },
	{ .panel = A070, .at_limit = "vfront-porch=3591", .past_limit = "vfront-porch=3592",
	  .message = "vertical total 4096 is outside 0..4095" },
	{ .panel = A050, .at_limit = "clock-frequency=5000000",
	  .past_limit = "clock-frequency=4999999",
	  .message = "clock-frequency 4999999 is outside 5000000..12000000" },
	{ .panel = A050, .at_limit = "clock-frequency=12000000 hfront-porch=65 hback-porch=254",
	  .past_limit = "clock-frequency=12000001",
	  .message = "clock-frequency 12000001 is outside 5000000..12000000" },
	{ .panel = A050, .at_limit = "clock-frequency=9545454",
	  .past_limit = "clock-frequency=9545455",
	  .message =
		"for a long enough line, clock-frequency 9545455 is outside 5000000..9545454",
	},
	{ .panel = A050, .at_limit = "clock-frequency=12000000 hfront-porch=30 hback-porch=149",
	  .past_limit = "hfront-porch=29",
	  .message =
		"for a long enough line, clock-frequency 12000000 is outside 5000000..11981818",
	},
#ifdef AUO_M215HW03_DRIVER
	/* The shortest frame needs 112 MHz for 50 Hz, so no mode can be at 80 MHz. */
	{ .panel = M215, .at_limit = "clock-frequency=180000000",
	  .past_limit = "clock-frequency=180000001",
	  .message = "clock-frequency 180000001 is outside 80000000..180000000" },
	{ .panel = M215, .at_limit = "clock-frequency=123750000",
	  .past_limit = "clock-frequency=123749999",
	  .message = "50..75 Hz, clock-frequency 123749999 is outside 123750000..185625000" },
	{ .panel = M215, .at_limit = "clock-frequency=178080000 hfront-porch=8 vback-porch=31",
	  .past_limit = "clock-frequency=178080001",
	  .message = "50..75 Hz, clock-frequency 178080001 is outside 118720000..178080000" },
	{ .panel = M215, .at_limit = "hback-porch=16", .past_limit = "hback-porch=14",
	  .message = "horizontal total 2066 is outside 2068..4094" },
	{ .panel = M215, .at_limit = "hback-porch=150", .past_limit = "hback-porch=149",
	  .message = "horizontal total 2201 is odd" },
	{ .panel = M215, .at_limit = "vfront-porch=2 vsync-len=2 vback-porch=4",
	  .past_limit = "vfront-porch=1", .message = "vertical total 1087 is outside 1088..2047" },
#endif
};

KUNIT_ARRAY_PARAM_DESC(edge, edge_rows, message);

static void limit_that_protects_the_panel_is_exact(struct kunit *test)
{
	const struct edge_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(row->panel), "");

	auo_rig_edit(rig, "timing: %s", row->at_limit);
	KUNIT_ASSERT_TRUE(test, auo_rig_rebind(rig));
	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(test, auo_rig_lit(rig));
	auo_rig_off(rig);

	auo_sim_clear_log(rig->sim);
	auo_rig_skip_log(rig);
	auo_rig_edit(rig, "timing: %s", row->past_limit);
	auo_rig_rebind(rig);
	auo_rig_expect_refusal(rig, row->message);
}

static const struct warning_row {
	const char *name;
	const char *panel;
	const char *edits;
	const char *warning;
	const char *start;
} warning_rows[] = {
	{ .name = "the kernel of the WonderMedia WM8505", .panel = A070,
	  .edits = "timing: clock-frequency=34000000 hback-porch=280 vback-porch=24 vfront-porch=1",
	  .warning = "horizontal total 1184 is outside 986..1183",
	  .start = "02D3 20FF 300B 419F 61CE" },
	{ .name = "a Generalplus photo frame", .panel = A080,
	  .edits =
		"timing: clock-frequency=32000000 hfront-porch=14 hsync-len=4 hback-porch=40 vfront-porch=1 vsync-len=1 vback-porch=1",
	  .warning = "vsync-len + vback-porch 2 is outside 19..34; the board must send DE",
	  .start = "F000 04D1 04D3 116F 2000 3000 419F 61CE" },
	/* The datasheet gives 36 and 2 as the least settings of R4 and R5. */
	{ .name = "delays below the A050FW02's registers", .panel = A050,
	  .edits = "timing: hfront-porch=43 hback-porch=1 vback-porch=0",
	  .warning = "hsync-len + hback-porch 2 is outside 36..255",
	  .start = "C000 041B 041F 0000 1024 1402 184D 1C1B 2040 2440 2840 2C40 3040 3440" },
	{ .name = "inverted HSYNC", .panel = A070, .edits = "timing: hsync-active=1",
	  .warning = "hsync-active 1 is not 0", .start = "02D3 2080 3008 419F 61CE" },
	{ .name = "inverted VSYNC", .panel = A070, .edits = "timing: vsync-active=1",
	  .warning = "vsync-active 1 is not 0", .start = "02D3 2080 3008 419F 61CE" },
#ifdef AUO_M215HW03_DRIVER
	{ .name = "odd front porch", .panel = M215, .edits = "timing: hfront-porch=89 hsync-len=43",
	  .warning = "hfront-porch 89 is odd", .start = "" },
	{ .name = "odd sync", .panel = M215, .edits = "timing: hsync-len=43 hback-porch=149",
	  .warning = "hsync-len 43 is odd", .start = "" },
	{ .name = "odd back porch", .panel = M215, .edits = "timing: hsync-len=43 hback-porch=149",
	  .warning = "hback-porch 149 is odd", .start = "" },
#endif
};

KUNIT_ARRAY_PARAM_DESC(warning, warning_rows, name);

static void harmless_timing_gets_a_warning_and_lights(struct kunit *test)
{
	const struct warning_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(row->panel), row->edits);

	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(auo_rig_read_log(rig), row->warning),
				  "logged: %s", rig->text);
	auo_rig_expect_cycle(rig, row->start, rig->figures->standby);
}

static struct kunit_case auo_timing_cases[] = {
	KUNIT_CASE_PARAM(blanking_past_a_limit_gets_a_warning_and_lights, auo_spi_panels),
	KUNIT_CASE_PARAM(another_active_size_is_refused, auo_own_panels),
#ifdef AUO_M215HW03_DRIVER
	KUNIT_CASE(timing_of_one_link_is_refused_with_a_hint),
#endif
	KUNIT_CASE_PARAM(clock_past_a_limit_is_refused, auo_60_pin_panels),
	KUNIT_CASE_PARAM(limit_that_protects_the_panel_is_exact, edge_gen_params),
	KUNIT_CASE_PARAM(harmless_timing_gets_a_warning_and_lights, warning_gen_params),
	{}
};

static struct kunit_suite auo_timing_suite = {
	.name = "auo-timing",
	.init = auo_announce_case,
	.test_cases = auo_timing_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_timing_suite);

// SPDX-License-Identifier: GPL-2.0
/* Each property of a panel's node: the words that it gives, or its refusal */

#include "../helpers/auo-rig.h"

#define A050_WORDS(r1, r0, r4_to_r7) \
	"C000 041B " r1 " " r0 " " r4_to_r7 " 2040 2440 2840 2C40 3040 3440"
#define A050_FORMAT(r0)		A050_WORDS("041F", r0, "1028 1408 184D 1C1B")
#define A050_VCOM(r6, r7)	A050_WORDS("041F", "0000", "1028 1408 " r6 " " r7)

static const struct words_row {
	const char *name;
	const char *panel;
	const char *edits;
	const char *start, *standby;
} words_rows[] = {
	{ .name = "a070 turned", .panel = A070, .edits = "rotation=180",
	  .start = "02E3 2080 3008 419F 61CE", .standby = "02E2" },
	{ .name = "a070 on its side", .panel = A070, .edits = "rotation=90",
	  .start = "02D3 2080 3008 419F 61CE", .standby = "02D2" },
	{ .name = "a050 turned", .panel = A050, .edits = "rotation=180",
	  .start = A050_WORDS("041C", "0000", "1028 1408 184D 1C1B"), .standby = "0414" },

	{ .name = "a070 flipped across", .panel = A070, .edits = "flip-horizontal",
	  .start = "02C3 2080 3008 419F 61CE", .standby = "02C2" },
	{ .name = "a070 flipped over", .panel = A070, .edits = "flip-vertical",
	  .start = "02F3 2080 3008 419F 61CE", .standby = "02F2" },
	{ .name = "a070 flipped both ways", .panel = A070, .edits = "flip-horizontal flip-vertical",
	  .start = "02E3 2080 3008 419F 61CE", .standby = "02E2" },
	{ .name = "a070 turned and flipped across", .panel = A070,
	  .edits = "rotation=180 flip-horizontal",
	  .start = "02F3 2080 3008 419F 61CE", .standby = "02F2" },
	{ .name = "a070 turned back by both flips", .panel = A070,
	  .edits = "rotation=180 flip-horizontal flip-vertical",
	  .start = "02D3 2080 3008 419F 61CE", .standby = "02D2" },
	{ .name = "a070 on its side and flipped across", .panel = A070,
	  .edits = "rotation=90 flip-horizontal",
	  .start = "02C3 2080 3008 419F 61CE", .standby = "02C2" },
	{ .name = "a050 flipped across", .panel = A050, .edits = "flip-horizontal",
	  .start = A050_WORDS("041D", "0000", "1028 1408 184D 1C1B"), .standby = "0415" },
	{ .name = "a050 flipped over", .panel = A050, .edits = "flip-vertical",
	  .start = A050_WORDS("041E", "0000", "1028 1408 184D 1C1B"), .standby = "0416" },
	{ .name = "a050 turned and flipped over", .panel = A050,
	  .edits = "rotation=180 flip-vertical",
	  .start = A050_WORDS("041D", "0000", "1028 1408 184D 1C1B"), .standby = "0415" },

	{ .name = "a080 16 bits", .panel = A080, .edits = "endpoint: bus-width=16",
	  .start = "F000 04D1 0493 116F 2080 3008 419F 61CE", .standby = "0492" },

	{ .name = "a070 earliest pixel", .panel = A070,
	  .edits = "timing: hback-porch=82 vback-porch=13", .start = "02D3 203A 3000 419F 61CE",
	  .standby = "02D2" },
	{ .name = "a070 latest pixel", .panel = A070,
	  .edits = "timing: hback-porch=279 vback-porch=28 vfront-porch=1",
	  .start = "02D3 20FF 300F 419F 61CE", .standby = "02D2" },
	{ .name = "a080 earliest pixel", .panel = A080,
	  .edits = "timing: hsync-len=8 hback-porch=80 hfront-porch=98 vback-porch=16",
	  .start = "F000 04D1 04D3 116F 2000 3000 419F 61CE", .standby = "04D2" },
	{ .name = "a080 a line later", .panel = A080, .edits = "timing: vback-porch=25",
	  .start = "F000 04D1 04D3 116F 2080 3009 419F 61CE", .standby = "04D2" },
	{ .name = "a080 at its slowest", .panel = A080,
	  .edits = "timing: clock-frequency=25000000 hfront-porch=167",
	  .start = "F000 04D1 04D3 116F 2080 3008 419F 61CE", .standby = "04D2" },
	{ .name = "a050 latest pixel", .panel = A050,
	  .edits = "timing: hback-porch=254 vback-porch=30",
	  .start = A050_WORDS("041F", "0000", "10FF 141F 184D 1C1B"), .standby = "0417" },

	{ .name = "a050 hsync high", .panel = A050, .edits = "timing: hsync-active=1",
	  .start = A050_FORMAT("0080"), .standby = "0417" },
	{ .name = "a050 vsync high", .panel = A050, .edits = "timing: vsync-active=1",
	  .start = A050_FORMAT("0040"), .standby = "0417" },
	{ .name = "a050 driven on the rising edge", .panel = A050,
	  .edits = "timing: pixelclk-active=1", .start = A050_FORMAT("0020"), .standby = "0417" },
	{ .name = "a050 default polarities", .panel = A050,
	  .edits = "timing: hsync-active=0 vsync-active=0 de-active=1 pixelclk-active=0",
	  .start = A050_FORMAT("0000"), .standby = "0417" },

	{ .name = "gamma low pins", .panel = A070, .edits = "auo,gamma-references=2,3,4",
	  .start = "02D3 2080 3008 419F 600E", .standby = "02D2" },
	{ .name = "gamma outer pins", .panel = A080, .edits = "auo,gamma-references=9,2",
	  .start = "F000 04D1 04D3 116F 2080 3008 419F 6102", .standby = "04D2" },
	{ .name = "gamma all pins", .panel = A070, .edits = "auo,gamma-references=2,3,4,7,8,9",
	  .start = "02D3 2080 3008 419F 61CE", .standby = "02D2" },
	{ .name = "gamma no pin", .panel = A070, .edits = "auo,gamma-references=0",
	  .start = "02D3 2080 3008 419F 6000", .standby = "02D2" },
	{ .name = "cabc", .panel = A080, .edits = "auo,cabc",
	  .start = "F000 04D1 04D3 116F 2080 3008 419F 61CE D4F4 E0D0 803B", .standby = "04D2" },

	{ .name = "vcom inverted", .panel = A050, .edits = "auo,vcom-inverted",
	  .start = A050_FORMAT("0010"), .standby = "0417" },
	{ .name = "vcom high 4 V", .panel = A050, .edits = "auo,vcom-high-microvolt=4000000",
	  .start = A050_VCOM("18CD", "1C1B"), .standby = "0417" },
	{ .name = "vcom high 5 V", .panel = A050, .edits = "auo,vcom-high-microvolt=5000000",
	  .start = A050_VCOM("18FF", "1C1B"), .standby = "0417" },
	{ .name = "vcom low -0.46 V", .panel = A050, .edits = "auo,vcom-low-microvolt=460000",
	  .start = A050_VCOM("184D", "1C80"), .standby = "0417" },
	{ .name = "vcom low -2 V", .panel = A050, .edits = "auo,vcom-low-microvolt=2000000",
	  .start = A050_VCOM("184D", "1CCD"), .standby = "0417" },
};

KUNIT_ARRAY_PARAM_DESC(words, words_rows, name);

static void property_gives_its_words(struct kunit *test)
{
	const struct words_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(row->panel), row->edits);

	auo_rig_expect_cycle(rig, row->start, row->standby);
	auo_rig_expect_log(rig, NULL);
}

static void expect_start(struct kunit *test, const char *edits, const char *words)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, edits);

	auo_rig_on(rig);
	auo_rig_expect_events(rig, "%s +video %s +backlight", rig->figures->supplies_on, words);
	auo_rig_off(rig);
}

static void upside_down_gives_its_words(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;

	expect_start(test, "rotation=180", figures->start_turned);
}

static void narrow_bus_gives_its_words(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;

	expect_start(test, "endpoint: bus-width=18", figures->start_18_bits);
}

#define UNUSABLE_FLAG	"panel-timing: remove de-active = <0>, interlaced, doublescan and doubleclk"
#define FOREIGN(name)	name " is not a property of this panel"

static const struct refusal_row {
	const char *panel;
	const char *edits;
	const char *message;
} refusal_rows[] = {
	{ .panel = A070, .edits = "-vcc-supply", .message = "vcc-supply is required" },
	{ .panel = A050, .edits = "-avdd-supply", .message = "avdd-supply is required" },
	{ .panel = A070, .edits = "spi-cpol",
	  .message = "spi-cpol and spi-cpha: give both or neither" },
	{ .panel = A050, .edits = "spi-cpha",
	  .message = "spi-cpol and spi-cpha: give both or neither" },
	{ .panel = A080, .edits = "spi-lsb-first", .message = "spi-lsb-first is not supported" },
	{ .panel = A070, .edits = "rotation=45",
	  .message = "rotation 45 is not 0, 90, 180 or 270" },
	{ .panel = A070, .edits = "rotation=360",
	  .message = "rotation 360 is not 0, 90, 180 or 270" },
	{ .panel = A070, .edits = "rotation", .message = "rotation needs one cell" },
	{ .panel = A080, .edits = "endpoint: bus-width=8",
	  .message = "bus-width 8 is not 16, 18 or 24" },
	{ .panel = A080, .edits = "endpoint: bus-width", .message = "bus-width needs one cell" },

	{ .panel = A080, .edits = "timing: de-active=0", .message = UNUSABLE_FLAG },
	{ .panel = A050, .edits = "timing: de-active=0", .message = UNUSABLE_FLAG },
	{ .panel = A070, .edits = "timing: interlaced", .message = UNUSABLE_FLAG },
	{ .panel = A070, .edits = "timing: doublescan", .message = UNUSABLE_FLAG },
	{ .panel = A050, .edits = "timing: doubleclk", .message = UNUSABLE_FLAG },
	{ .panel = A080, .edits = "timing: clock-frequency=65000000",
	  .message = "panel-timing: clock-frequency 65000000 is outside 25000000..45000000" },
	{ .panel = A050, .edits = "timing: clock-frequency=0",
	  .message = "clock-frequency 0 is outside 5000000..12000000" },
	{ .panel = A070, .edits = "timing: hfront-porch=0xffffffff",
	  .message = "horizontal total 4294968311 is outside 0..4095" },
	/* The kernel's parser logs this one itself. */
	{ .panel = A070, .edits = "timing: -hsync-len", .message = NULL },

	{ .panel = A070, .edits = "auo,gamma-references=2,5",
	  .message = "auo,gamma-references 5 is not 2, 3, 4, 7, 8 or 9" },
	{ .panel = A070, .edits = "auo,gamma-references=1",
	  .message = "auo,gamma-references 1 is not" },
	{ .panel = A080, .edits = "auo,gamma-references=10",
	  .message = "auo,gamma-references 10 is not" },
	{ .panel = A080, .edits = "auo,gamma-references=34",
	  .message = "auo,gamma-references 34 is not" },
	{ .panel = A080, .edits = "auo,gamma-references=0,2",
	  .message = "auo,gamma-references 0 is not" },
	{ .panel = A080, .edits = "auo,gamma-references",
	  .message = "auo,gamma-references needs 1..6 cells" },
	{ .panel = A080, .edits = "auo,gamma-references=2,3,4,7,8,9,9",
	  .message = "auo,gamma-references needs 1..6 cells" },
	{ .panel = A050, .edits = "auo,vcom-low-microvolt=1010000",
	  .message =
		"auo,vcom-low-microvolt 1010000 is outside 460000..3000000 in steps of 20000",
	},
	{ .panel = A050, .edits = "auo,vcom-high-microvolt",
	  .message = "auo,vcom-high-microvolt 0 is outside" },

	{ .panel = A050, .edits = "auo,gamma-references=2",
	  .message = FOREIGN("auo,gamma-references") },
	{ .panel = A050, .edits = "vgh-supply=&avdd",
	  .message = FOREIGN("vgh-supply") "; it has dvdd-supply, avdd-supply\n" },
	{ .panel = A070, .edits = "-vcc-supply power-supply=&vcc",
	  .message = FOREIGN("power-supply") "; it has vcc-supply, avdd-supply, vgl-supply" },
	{ .panel = A070, .edits = "reset-gpios=&pins,hvdsl,1",
	  .message = FOREIGN("reset-gpios") "; the panel has no reset pin" },
	{ .panel = A070, .edits = "auo,hv-mode", .message = FOREIGN("auo,hv-mode") },
	{ .panel = A080, .edits = "hvdsl-gpios=&pins,hvdsl,0", .message = FOREIGN("hvdsl-gpios") },
	{ .panel = A080, .edits = "auo,vcom-inverted", .message = FOREIGN("auo,vcom-inverted") },
	{ .panel = A080, .edits = "auo,vcom-high-microvolt=4000000",
	  .message = FOREIGN("auo,vcom-high-microvolt") },
#ifdef AUO_M215HW03_DRIVER
	{ .panel = M215, .edits = "-power-supply", .message = "power-supply is required" },
	{ .panel = M215, .edits = "endpoint: bus-width=24", .message = FOREIGN("bus-width") },
	{ .panel = M215, .edits = "port: -dual-lvds-odd-pixels",
	  .message = "ports: port@0 needs dual-lvds-odd-pixels" },
#endif
};

static void refusal_name(const struct refusal_row *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s", row->panel, row->edits);
}

KUNIT_ARRAY_PARAM(refusal, refusal_rows, refusal_name);

static void mistake_is_refused(struct kunit *test)
{
	const struct refusal_row *row = test->param_value;

	auo_rig_expect_refusal(auo_rig_try(test, auo_figures_of(row->panel), row->edits),
			       row->message);
}

static void cabc_is_refused_on_a_panel_without_it(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_try(test, test->param_value, "auo,cabc");

	if (rig->figures->has_cabc)
		KUNIT_EXPECT_NOT_NULL(test, rig->panel);
	else
		auo_rig_expect_refusal(rig, FOREIGN("auo,cabc"));
}

static struct kunit_case auo_property_cases[] = {
	KUNIT_CASE_PARAM(property_gives_its_words, words_gen_params),
	KUNIT_CASE_PARAM(upside_down_gives_its_words, auo_spi_panels),
	KUNIT_CASE_PARAM(narrow_bus_gives_its_words, auo_spi_panels),
	KUNIT_CASE_PARAM(mistake_is_refused, refusal_gen_params),
	KUNIT_CASE_PARAM(cabc_is_refused_on_a_panel_without_it, auo_own_panels),
	{}
};

static struct kunit_suite auo_property_suite = {
	.name = "auo-property",
	.init = auo_announce_case,
	.test_cases = auo_property_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_property_suite);

// SPDX-License-Identifier: GPL-2.0
/* Each property of a panel's node: the words that it gives, or its refusal */

#include "rig/auo-rig.h"

#define A050_WORDS(r1, r0, r4_to_r7) \
	"C000 041B " r1 " " r0 " " r4_to_r7 " 2040 2440 2840 2C40 3040 3440"
#define A050_FORMAT(r0)		A050_WORDS("041F", r0, "1028 1408 184D 1C1B"), "0417"
#define A050_VCOM(r6, r7)	A050_WORDS("041F", "0000", "1028 1408 " r6 " " r7), "0417"

static const struct words_row {
	const char *name;
	enum auo_panel_id panel;
	const char *edits;
	const char *start, *standby;
} words_rows[] = {
	{ "a070 turned", A070, "rotation=180", "02E3 2080 3008 419F 61CE", "02E2" },
	{ "a070 on its side", A070, "rotation=90", "02D3 2080 3008 419F 61CE", "02D2" },
	{ "a080 cannot turn", A080, "rotation=180",
	  "F000 04D1 04D3 116F 2080 3008 419F 61CE", "04D2" },
	{ "a050 turned", A050, "rotation=180",
	  A050_WORDS("041C", "0000", "1028 1408 184D 1C1B"), "0414" },

	{ "a070 has no dithering bit", A070, "endpoint: bus-width=18",
	  "02D3 2080 3008 419F 61CE", "02D2" },
	{ "a080 18 bits", A080, "endpoint: bus-width=18",
	  "F000 04D1 0493 116F 2080 3008 419F 61CE", "0492" },
	{ "a104 16 bits", A104, "endpoint: bus-width=16",
	  "F000 04D1 0493 2080 3008 419F 61CE", "0492" },
	{ "a050 18 bits", A050, "endpoint: bus-width=18", A050_FORMAT("0001") },

	{ "a070 earliest pixel", A070, "timing: hback-porch=82 vback-porch=13",
	  "02D3 203A 3000 419F 61CE", "02D2" },
	{ "a070 latest pixel", A070,
	  "timing: hback-porch=279 vback-porch=28 vfront-porch=1",
	  "02D3 20FF 300F 419F 61CE", "02D2" },
	{ "a080 earliest pixel", A080,
	  "timing: hsync-len=8 hback-porch=80 hfront-porch=98 vback-porch=16",
	  "F000 04D1 04D3 116F 2000 3000 419F 61CE", "04D2" },
	{ "a080 a line later", A080, "timing: vback-porch=25",
	  "F000 04D1 04D3 116F 2080 3009 419F 61CE", "04D2" },
	{ "a104 at its slowest", A104, "timing: clock-frequency=25000000 hfront-porch=167",
	  "F000 04D1 04D3 2080 3008 419F 61CE", "04D2" },
	{ "a050 latest pixel", A050, "timing: hback-porch=254 vback-porch=30",
	  A050_WORDS("041F", "0000", "10FF 141F 184D 1C1B"), "0417" },

	{ "a050 hsync high", A050, "timing: hsync-active=1", A050_FORMAT("0080") },
	{ "a050 vsync high", A050, "timing: vsync-active=1", A050_FORMAT("0040") },
	{ "a050 driven on the rising edge", A050, "timing: pixelclk-active=1",
	  A050_FORMAT("0020") },
	{ "a050 default polarities", A050,
	  "timing: hsync-active=0 vsync-active=0 de-active=1 pixelclk-active=0",
	  A050_FORMAT("0000") },

	{ "gamma low pins", A070, "auo,gamma-references=2,3,4",
	  "02D3 2080 3008 419F 600E", "02D2" },
	{ "gamma outer pins", A104, "auo,gamma-references=9,2",
	  "F000 04D1 04D3 2080 3008 419F 6102", "04D2" },
	{ "gamma all pins", A070, "auo,gamma-references=2,3,4,7,8,9",
	  "02D3 2080 3008 419F 61CE", "02D2" },
	{ "gamma no pin", A070, "auo,gamma-references=0", "02D3 2080 3008 419F 6000", "02D2" },
	{ "cabc", A080, "auo,cabc",
	  "F000 04D1 04D3 116F 2080 3008 419F 61CE D4F4 E0D0 803B", "04D2" },

	{ "vcom inverted", A050, "auo,vcom-inverted", A050_FORMAT("0010") },
	{ "vcom high 4 V", A050, "auo,vcom-high-microvolt=4000000", A050_VCOM("18CD", "1C1B") },
	{ "vcom high 5 V", A050, "auo,vcom-high-microvolt=5000000", A050_VCOM("18FF", "1C1B") },
	{ "vcom low -0.46 V", A050, "auo,vcom-low-microvolt=460000", A050_VCOM("184D", "1C80") },
	{ "vcom low -2 V", A050, "auo,vcom-low-microvolt=2000000", A050_VCOM("184D", "1CCD") },
};

KUNIT_ARRAY_PARAM_DESC(words, words_rows, name);

static void property_gives_its_words(struct kunit *test)
{
	const struct words_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[row->panel], row->edits);

	auo_rig_expect_cycle(rig, row->start, row->standby);
	auo_rig_expect_log(rig, NULL);
}

#define FOREIGN(name)	name " is not a property of this panel"

static const struct refusal_row {
	enum auo_panel_id panel;
	const char *edits;
	const char *message;
} refusal_rows[] = {
	{ A070, "-vcc-supply", "vcc-supply is required" },
	{ A050, "-avdd-supply", "avdd-supply is required" },
	{ A070, "spi-cpol", "spi-cpol and spi-cpha: give both or neither" },
	{ A050, "spi-cpha", "spi-cpol and spi-cpha: give both or neither" },
	{ A080, "spi-lsb-first", "spi-lsb-first is not supported" },
	{ A070, "rotation=45", "rotation 45 is not 0, 90, 180 or 270" },
	{ A070, "rotation", "rotation needs one cell" },
	{ A104, "endpoint: bus-width=8", "bus-width 8 is not 16, 18 or 24" },
	{ A104, "endpoint: bus-width", "bus-width needs one cell" },

	{ A070, "timing: hsync-active=1", "panel-timing: hsync-active 1 is not 0" },
	{ A080, "timing: vsync-active=1", "panel-timing: vsync-active 1 is not 0" },
	{ A104, "timing: de-active=0", "panel-timing: de-active 0 is not 1" },
	{ A050, "timing: de-active=0", "panel-timing: de-active 0 is not 1" },
	{ A070, "timing: interlaced", "panel-timing: interlaced is not supported" },
	{ A070, "timing: doublescan", "panel-timing: doublescan is not supported" },
	{ A050, "timing: doubleclk", "panel-timing: doubleclk is not supported" },
	{ A080, "timing: clock-frequency=65000000",
	  "panel-timing: clock-frequency 65000000 is outside 25000000..45000000" },
	{ A050, "timing: clock-frequency=0", "clock-frequency 0 is outside 5000000..12000000" },
	{ A070, "timing: hfront-porch=0xffffffff", "hfront-porch 4294967295 is outside 0..237" },
	{ A070, "timing: hactive=801", "hactive 801 is outside 800..800" },
	{ A080, "timing: vactive=480", "vactive 480 is outside 600..600" },
	/* The kernel's parser logs this one itself. */
	{ A070, "timing: -hsync-len", NULL },

	{ A070, "auo,gamma-references=2,5", "auo,gamma-references 5 is not 2, 3, 4, 7, 8 or 9" },
	{ A070, "auo,gamma-references=1", "auo,gamma-references 1 is not" },
	{ A080, "auo,gamma-references=10", "auo,gamma-references 10 is not" },
	{ A080, "auo,gamma-references=34", "auo,gamma-references 34 is not" },
	{ A104, "auo,gamma-references=0,2", "auo,gamma-references 0 is not" },
	{ A104, "auo,gamma-references", "auo,gamma-references needs 1..6 cells" },
	{ A104, "auo,gamma-references=2,3,4,7,8,9,9", "auo,gamma-references needs 1..6 cells" },
	{ A050, "auo,vcom-low-microvolt=1010000",
	  "auo,vcom-low-microvolt 1010000 is outside 460000..3000000 in steps of 20000" },
	{ A050, "auo,vcom-high-microvolt", "auo,vcom-high-microvolt 0 is outside" },

	{ A070, "auo,cabc", FOREIGN("auo,cabc") },
	{ A104, "auo,cabc", FOREIGN("auo,cabc") },
	{ A050, "auo,cabc", FOREIGN("auo,cabc") },
	{ A050, "auo,gamma-references=2", FOREIGN("auo,gamma-references") },
	{ A050, "vgh-supply=&avdd", FOREIGN("vgh-supply") },
	{ A070, "vdd-supply=&vcc", FOREIGN("vdd-supply") },
	{ A070, "auo,hv-mode", FOREIGN("auo,hv-mode") },
	{ A080, "hvdsl-gpios=&pins,7,0", FOREIGN("hvdsl-gpios") },
	{ A080, "auo,vcom-inverted", FOREIGN("auo,vcom-inverted") },
	{ A104, "auo,vcom-high-microvolt=4000000", FOREIGN("auo,vcom-high-microvolt") },
#ifdef AUO_M215HW03_DRIVER
	{ M215, "-power-supply", "power-supply is required" },
	{ M215, "auo,cabc", FOREIGN("auo,cabc") },
	{ M215, "endpoint: bus-width=24", FOREIGN("bus-width") },
	{ M215, "port: -dual-lvds-odd-pixels", "ports: port@0 needs dual-lvds-odd-pixels" },
	{ M215, "timing: hfront-porch=89", "panel-timing: hfront-porch 89 is odd" },
	{ M215, "timing: hback-porch=147", "panel-timing: hback-porch 147 is odd" },
	{ M215, "timing: hsync-len=43", "panel-timing: hsync-len 43 is odd" },
#endif
};

static void refusal_name(const struct refusal_row *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s", auo_facts[row->panel].name, row->edits);
}

KUNIT_ARRAY_PARAM(refusal, refusal_rows, refusal_name);

static void mistake_is_refused(struct kunit *test)
{
	const struct refusal_row *row = test->param_value;

	auo_rig_expect_refusal(auo_rig_try(test, &auo_facts[row->panel], row->edits), row->message);
}

static struct kunit_case auo_property_cases[] = {
	KUNIT_CASE_PARAM(property_gives_its_words, words_gen_params),
	KUNIT_CASE_PARAM(mistake_is_refused, refusal_gen_params),
	{}
};

static struct kunit_suite auo_property_suite = {
	.name = "auo-property",
	.test_cases = auo_property_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_property_suite);

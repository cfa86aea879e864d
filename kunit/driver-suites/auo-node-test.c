// SPDX-License-Identifier: GPL-2.0
/* Nodes as people write them: each still lights, and what is ignored gets one warning */

#include <linux/media-bus-format.h>
#include <linux/platform_device.h>

#include "../helpers/auo-rig.h"

#define USE_BUS_WIDTH	" is ignored; use bus-width in the endpoint"
#define USE_TIMING	" is ignored; use a panel-timing node"
#define USE_DELAYS	" is ignored; use a regulator's startup-delay-us " \
			"or a backlight's post-pwm-on-delay-ms"
/* One mode of display-timings, which the edits after it change */
#define ONE_MODE	"+display-timings +timing0 default-mode "

struct node_row {
	const char *panel;
	const char *edits;
	const char *warning;	/* NULL if the probe must print nothing */
};

static const struct node_row stray_rows[] = {
	{ .panel = A050, .edits = "rotate=180", .warning = "rotate is ignored; use rotation" },
	{ .panel = A080, .edits = "flip-vertical",
	  .warning = "flip-vertical is ignored; use rotation" },
	{ .panel = "a104sn03", .edits = "flip-horizontal",
	  .warning = "flip-horizontal is ignored; use rotation" },
	{ .panel = A070, .edits = "mirror-x",
	  .warning = "mirror-x is ignored; use flip-horizontal or flip-vertical" },
	{ .panel = A080, .edits = "bus-format=0x1013",
	  .warning = "bus-format is ignored; the order of the colours is fixed" },
	{ .panel = A080, .edits = "bus-width=18", .warning = "bus-width" USE_BUS_WIDTH },
	{ .panel = A070, .edits = "data-mapping='jeida-18'",
	  .warning = "data-mapping" USE_BUS_WIDTH },
	{ .panel = A080, .edits = "prepare-delay-ms=200",
	  .warning = "prepare-delay-ms" USE_DELAYS },
	{ .panel = A050, .edits = "reset-gpio=&pins,hvdsl,1",
	  .warning = "reset-gpio is ignored; the panel has no reset pin" },
	{ .panel = A070, .edits = "power-gpio=&pins,enable,0",
	  .warning = "power-gpio is ignored; use enable-gpios, or a regulator" },
	{ .panel = A070, .edits = "clock-frequency=30000000",
	  .warning = "clock-frequency" USE_TIMING },
	{ .panel = A070, .edits = "hsync-active=1", .warning = "hsync-active" USE_TIMING },
	{ .panel = A070, .edits = "lcd-backlight=&backlight",
	  .warning = "lcd-backlight is ignored; use backlight" },
	{ .panel = A070, .edits = "colour=1", .warning = "colour is ignored; remove it" },

	{ .panel = A070, .edits = "+panel-timings default-mode",
	  .warning = "panel-timings" USE_TIMING },
	{ .panel = A050, .edits = "+touch", .warning = "touch is ignored; remove it" },
	{ .panel = A070, .edits = "timing: pixel-clk-active=1",
	  .warning = "panel-timing: pixel-clk-active is ignored; remove it" },
	{ .panel = A070, .edits = "timing: +timing0",
	  .warning = "panel-timing: timing0 is ignored" },
	{ .panel = A070, .edits = ONE_MODE "swap-rb=1",
	  .warning = "timing0: swap-rb is ignored" },
	{ .panel = A080, .edits = "endpoint: data-shift=2",
	  .warning = "endpoint: data-shift is ignored" },
	{ .panel = A080, .edits = "endpoint: +link", .warning = "endpoint: link is ignored" },
	{ .panel = A080, .edits = "port: bus-width=18",
	  .warning = "port: bus-width" USE_BUS_WIDTH },
	{ .panel = A080, .edits = "port: dual-lvds-odd-pixels",
	  .warning = "port: dual-lvds-odd-pixels is ignored" },

	{ .panel = A070, .edits = "timing: panel: " ONE_MODE "clock-frequency=30000000",
	  .warning = "display-timings is ignored, because there is a panel-timing" },
	{ .panel = A070, .edits = ONE_MODE "parent: +timing1 default-mode",
	  .warning = "display-timings: only the native mode is used; remove the others" },
	{ .panel = A070, .edits = ONE_MODE "clock-frequency=65000000",
	  .warning = "display-timings: clock-frequency 65000000 is outside 25000000..40000000; "
		     "using the default mode" },
	{ .panel = A050, .edits = ONE_MODE "de-active=0",
	  .warning = "display-timings: remove de-active = <0>" },
	{ .panel = A070, .edits = ONE_MODE "-hactive",
	  .warning = "display-timings: a mode is missing or incomplete; using the default mode" },
	{ .panel = A070, .edits = "+display-timings",
	  .warning = "display-timings: a mode is missing or incomplete; using the default mode" },

	{ .panel = A080, .edits = "compatible='auo,a080sn01';'simple-panel'",
	  .warning = "compatible: remove simple-panel; its driver may bind first" },
	{ .panel = A080, .edits = "compatible='test,module';'auo,a080sn01'" },

	{ .panel = A070, .edits = "status='okay' label='lcd' width-mm=152 height-mm=91" },
	{ .panel = A070, .edits = "pinctrl-names='default' spi-cs-setup-delay-ns=200 bootph-all" },
	{ .panel = A070, .edits = "ti,spi-wdelay=1 nvidia,tx-clk-tap-delay=1 +controller-data" },
#ifdef AUO_M215HW03_DRIVER
	{ .panel = M215, .edits = "bus-format=0x1011",
	  .warning = "bus-format is ignored; use data-mapping" },
	{ .panel = M215, .edits = "port: dual-lvds-even-pixels",
	  .warning =
		"port@0 is the link for dual-lvds-odd-pixels; remove its dual-lvds-even-pixels",
	},
	{ .panel = M215, .edits = "data-mapping='vesa-30'",
	  .warning = "data-mapping is not jeida-18, jeida-24 or vesa-24; using vesa-24" },
	{ .panel = M215, .edits = "data-mapping",
	  .warning = "data-mapping is not jeida-18, jeida-24 or vesa-24; using vesa-24" },
	{ .panel = M215, .edits = "flip-vertical", .warning = "flip-vertical is ignored" },
	{ .panel = M215, .edits = "data-mirror", .warning = "data-mirror is ignored" },
#endif
};

static void row_name(const struct node_row *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s", row->panel, row->edits);
}

KUNIT_ARRAY_PARAM(stray, stray_rows, row_name);

static void stray_property_is_named_and_changes_nothing(struct kunit *test)
{
	const struct node_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(row->panel), row->edits);
	struct auo_timing timing = auo_default_timing(rig->figures);

	auo_rig_expect_log(rig, row->warning);
	auo_rig_expect_mode(rig, &timing);
	auo_rig_expect_default_cycle(rig);
	auo_rig_expect_log(rig, NULL);
}

static void each_stray_property_gets_its_own_line(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080),
					     "prepare-delay-ms=200 enable-delay-ms=300");
	const char *log = auo_rig_read_log(rig);

	KUNIT_EXPECT_NOT_NULL(test, strstr(log, "prepare-delay-ms" USE_DELAYS "\n"));
	KUNIT_EXPECT_NOT_NULL(test, strstr(log, "enable-delay-ms" USE_DELAYS "\n"));
}

static void warning_does_not_hide_a_refusal(struct kunit *test)
{
	auo_rig_expect_refusal(auo_rig_try(test, auo_figures_of(A070),
					   "rotate=180 auo,gamma-references=1"),
			       "auo,gamma-references 1 is not");
}

/* The SPI core drops the vendor from a compatible, and then finds the driver by the rest. */
static void compatible_of_another_vendor_is_refused(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A080));

	auo_rig_populate(rig, "spi");
	auo_rig_edit(rig, "compatible='auoptronics,a080sn01'");
	auo_rig_add_device(rig, "spi");
	auo_rig_find_panel(rig);
	auo_rig_expect_refusal(rig, "compatible must have the prefix \"auo,\"");
}

/* A board file can make such a device, which matches the driver by its name. */
static void device_without_a_node_is_refused(struct kunit *test)
{
	struct platform_device *pdev;
	struct auo_rig *rig;

	if (!auo_has_own_driver(auo_figures_of(M215)))
		kunit_skip(test, "panel-simple drives this panel");

	rig = auo_rig_describe(test, auo_figures_of(M215));
	pdev = platform_device_register_simple("panel-auo-m215hw03", PLATFORM_DEVID_NONE, NULL, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
	auo_rig_wait_for_probes();
	KUNIT_EXPECT_NULL(test, pdev->dev.driver);
	auo_rig_expect_log(rig, "the panel needs a device-tree node");
	platform_device_unregister(pdev);
}

/* The kernel takes -gpio for -gpios, so these are used, and need no warning. */
static void old_suffix_of_our_own_pins_works(struct kunit *test)
{
	const char *edits = "enable-gpio=&pins,enable,0 auo,hv-mode hvdsl-gpio=&pins,hvdsl,0";
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A050), edits);

	auo_rig_expect_log(rig, NULL);
	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_expect_events(rig, "+dvdd +avdd +enable +hvdsl");
	auo_rig_call(rig, AUO_UNPREPARE);
}

static void backlight_that_cannot_be_used_is_named(struct kunit *test)
{
	auo_rig_expect_log(auo_rig_create(test, auo_figures_of(A070), "backlight"),
			   "backlight is ignored; it needs a phandle\n");
}

static void display_timings_gives_the_mode(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_timing timing = auo_default_timing(figures);
	struct auo_rig *rig = auo_rig_describe(test, figures);

	timing.values[AUO_CLOCK] -= 1000000;
	auo_rig_edit(rig, ONE_MODE "clock-frequency=%u", timing.values[AUO_CLOCK]);
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));

	auo_rig_expect_log(rig, NULL);
	auo_rig_expect_mode(rig, &timing);
	auo_rig_expect_default_cycle(rig);
}

/* The native mode is neither the first nor the last, and its first pixel is 12 clocks late. */
static void native_mode_is_chosen(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A070));
	struct auo_timing timing = auo_default_timing(rig->figures);

	auo_rig_edit(rig, ONE_MODE "parent: +native default-mode %s %s",
		     "clock-frequency=30000000 hback-porch=164",
		     "parent: +timing2 default-mode parent: native-mode=&native");
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));

	timing.values[AUO_CLOCK] = 30000000;
	timing.values[AUO_HBACK] = 164;
	auo_rig_expect_mode(rig, &timing);
	auo_rig_expect_cycle(rig, "02D3 208C 3008 419F 61CE", "02D2");
}

static void warning_of_blanking_names_display_timings(struct kunit *test)
{
	auo_rig_expect_log(auo_rig_create(test, auo_figures_of(A050), ONE_MODE "hfront-porch=66"),
			   "display-timings: hfront-porch 66 is outside 4..65");
}

static const struct mapping_row {
	const char *name;
	const char *edits;
	u32 format, bpc;
} mapping_rows[] = {
	{ .name = "vesa-24", .edits = "data-mapping='vesa-24'",
	  .format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, .bpc = 8 },
	{ .name = "jeida-24", .edits = "data-mapping='jeida-24'",
	  .format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, .bpc = 8 },
	{ .name = "jeida-18", .edits = "data-mapping='jeida-18'",
	  .format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, .bpc = 6 },
#ifdef AUO_M215HW03_DRIVER
	{ .name = "unusable", .edits = "data-mapping='jeida-30'",
	  .format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, .bpc = 8 },
#endif
};

KUNIT_ARRAY_PARAM_DESC(mapping, mapping_rows, name);

static void data_mapping_gives_the_bus_format(struct kunit *test)
{
	const struct mapping_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(M215), row->edits);
	const struct drm_display_info *info = &rig->connector->display_info;

	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], row->format);
	KUNIT_EXPECT_EQ(test, info->bpc, row->bpc);
}

static struct kunit_case auo_node_cases[] = {
	KUNIT_CASE_PARAM(stray_property_is_named_and_changes_nothing, stray_gen_params),
	KUNIT_CASE(each_stray_property_gets_its_own_line),
	KUNIT_CASE(warning_does_not_hide_a_refusal),
	KUNIT_CASE(compatible_of_another_vendor_is_refused),
	KUNIT_CASE(device_without_a_node_is_refused),
	KUNIT_CASE(old_suffix_of_our_own_pins_works),
	KUNIT_CASE(backlight_that_cannot_be_used_is_named),
	KUNIT_CASE_PARAM(display_timings_gives_the_mode, auo_own_panels),
	KUNIT_CASE(native_mode_is_chosen),
	KUNIT_CASE(warning_of_blanking_names_display_timings),
	KUNIT_CASE_PARAM(data_mapping_gives_the_bus_format, mapping_gen_params),
	{}
};

static struct kunit_suite auo_node_suite = {
	.name = "auo-node",
	.init = auo_announce_case,
	.test_cases = auo_node_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_node_suite);

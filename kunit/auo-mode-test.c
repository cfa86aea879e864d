// SPDX-License-Identifier: GPL-2.0
/* What DRM is told of each panel */

#include <linux/media-bus-format.h>

#include <video/display_timing.h>

#include "rig/auo-rig.h"

#define SAMPLED_RISING	(DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE | \
			 DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE)
#define SAMPLED_FALLING	(DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE | \
			 DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE)
#define SYNCS_LOW	(DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
#define RGB888		MEDIA_BUS_FMT_RGB888_1X24
#define LVDS		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG

AUO_PANEL_PARAMS(all, AUO_NUM_PANELS);

static void default_mode_is_preferred(struct kunit *test)
{
	const struct auo_facts *facts = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, facts, "");

	auo_rig_expect_mode(rig, &facts->mode);
	KUNIT_EXPECT_EQ(test, rig->mode.type, DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED);
	KUNIT_EXPECT_EQ(test, rig->connector->display_info.width_mm, facts->width_mm);
	KUNIT_EXPECT_EQ(test, rig->connector->display_info.height_mm, facts->height_mm);
	KUNIT_EXPECT_EQ(test, rig->panel->connector_type, facts == &auo_facts[M215] ?
			DRM_MODE_CONNECTOR_LVDS : DRM_MODE_CONNECTOR_DPI);
}

static void timings_have_the_datasheet_ranges(struct kunit *test)
{
	const struct auo_facts *facts = test->param_value;
	const struct auo_model_mode *expected[] = { &facts->min, &facts->mode, &facts->max };
	struct drm_panel *panel = auo_rig_create(test, facts, "")->panel;
	struct display_timing t;
	unsigned int i;

	KUNIT_EXPECT_EQ(test, panel->funcs->get_timings(panel, 0, NULL), 1);
	KUNIT_ASSERT_EQ(test, panel->funcs->get_timings(panel, 1, &t), 1);

	for (i = 0; i < ARRAY_SIZE(expected); i++) {
#define PICK(entry) (((u32 *)&t.entry)[i])
		struct auo_model_mode got = {
			PICK(pixelclock),
			PICK(hactive), PICK(hfront_porch), PICK(hsync_len), PICK(hback_porch),
			PICK(vactive), PICK(vfront_porch), PICK(vsync_len), PICK(vback_porch),
		};

		KUNIT_EXPECT_MEMEQ(test, &got, expected[i], sizeof(got));
	}
}

static const struct bus_row {
	const char *name;
	enum auo_panel_id panel;
	const char *edits;
	u32 format, bpc, bus_flags, mode_flags;
} bus_rows[] = {
	{ "a070", A070, "", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "a080", A080, "", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "a104", A104, "", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "a050", A050, "", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "m215", M215, "", LVDS, 8, DRM_BUS_FLAG_DE_HIGH, 0 },
	{ "24 bits", A104, "endpoint: bus-width=24", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "18 bits", A070, "endpoint: bus-width=18",
	  MEDIA_BUS_FMT_RGB666_1X18, 6, SAMPLED_RISING, SYNCS_LOW },
	{ "16 bits", A050, "endpoint: bus-width=16",
	  MEDIA_BUS_FMT_RGB565_1X16, 6, SAMPLED_RISING, SYNCS_LOW },
	{ "a080 timing without flags", A080, "timing:", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "a050 timing without flags", A050, "timing:", RGB888, 8, SAMPLED_RISING, SYNCS_LOW },
	{ "a070 other clock edge", A070, "timing: pixelclk-active=1",
	  RGB888, 8, SAMPLED_FALLING, SYNCS_LOW },
	{ "a050 other polarities", A050, "timing: hsync-active=1 vsync-active=1 pixelclk-active=1",
	  RGB888, 8, SAMPLED_FALLING, DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC },
#ifdef AUO_M215HW03_DRIVER
	{ "m215 any syncs", M215, "timing: hsync-active=1 vsync-active=0",
	  LVDS, 8, DRM_BUS_FLAG_DE_HIGH, DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC },
#endif
};

KUNIT_ARRAY_PARAM_DESC(bus, bus_rows, name);

static void bus_is_described(struct kunit *test)
{
	const struct bus_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[row->panel], row->edits);
	const struct drm_display_info *info = &rig->connector->display_info;

	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], row->format);
	KUNIT_EXPECT_EQ(test, info->bpc, row->bpc);
	KUNIT_EXPECT_EQ(test, info->bus_flags, row->bus_flags);
	KUNIT_EXPECT_EQ(test, rig->mode.flags, row->mode_flags);
}

static const struct orientation_row {
	const char *name;
	enum auo_panel_id panel;
	const char *edits;
	enum drm_panel_orientation orientation;
} orientation_rows[] = {
	{ "not given", A070, "", DRM_MODE_PANEL_ORIENTATION_UNKNOWN },
	{ "a070 0", A070, "rotation=0", DRM_MODE_PANEL_ORIENTATION_NORMAL },
	{ "a070 90", A070, "rotation=90", DRM_MODE_PANEL_ORIENTATION_RIGHT_UP },
	{ "a070 180", A070, "rotation=180", DRM_MODE_PANEL_ORIENTATION_NORMAL },
	{ "a080 180", A080, "rotation=180", DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP },
	{ "a104 180", A104, "rotation=180", DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP },
	{ "a050 180", A050, "rotation=180", DRM_MODE_PANEL_ORIENTATION_NORMAL },
	{ "a050 270", A050, "rotation=270", DRM_MODE_PANEL_ORIENTATION_LEFT_UP },
	{ "m215 180", M215, "rotation=180", DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP },
};

KUNIT_ARRAY_PARAM_DESC(orientation, orientation_rows, name);

static void orientation_is_reported(struct kunit *test)
{
	const struct orientation_row *row = test->param_value;
	struct drm_panel *panel = auo_rig_create(test, &auo_facts[row->panel], row->edits)->panel;

	KUNIT_EXPECT_EQ(test, panel->funcs->get_orientation(panel), row->orientation);
}

static void triplet_gives_its_typical_value(struct kunit *test)
{
	const char *edits =
		"timing: clock-frequency=1,30000000,99000000 hback-porch=0,164,999 vsync-len=1,4,9";
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[A070], edits);
	struct auo_model_mode mode = { 30000000, 800, 40, 64, 164, 480, 2, 4, 21 };

	auo_rig_expect_mode(rig, &mode);
	auo_rig_expect_cycle(rig, "02D3 208C 3009 419F 61CE", "02D2");
}

/* These limits are from the sources of the display drivers; the manual names the files. */
static void display_controllers_take_the_default_mode(struct kunit *test)
{
	const struct drm_display_mode *mode = &auo_rig_create(test, test->param_value, "")->mode;
	int hfront = mode->hsync_start - mode->hdisplay;
	int hsync = mode->hsync_end - mode->hsync_start;
	int hback = mode->htotal - mode->hsync_end;
	int vfront = mode->vsync_start - mode->vdisplay;
	int vsync = mode->vsync_end - mode->vsync_start;
	int vback = mode->vtotal - mode->vsync_end;

	/* Atmel's sam9n12 has the narrowest fields. OMAP2 and the first tilcdc match it. */
	KUNIT_EXPECT_TRUE(test, hfront >= 1 && hfront <= 256);
	KUNIT_EXPECT_TRUE(test, hsync >= 1 && hsync <= 64);
	KUNIT_EXPECT_TRUE(test, hback >= 1 && hback <= 256);
	KUNIT_EXPECT_TRUE(test, vsync >= 1 && vsync <= 64);
	KUNIT_EXPECT_LE(test, vfront, 64);
	KUNIT_EXPECT_LE(test, vback, 63);

	/* The IPUv3 of i.MX6 would take a line from the back porch. */
	KUNIT_EXPECT_GE(test, vfront, 2);

	/* R-Car, without its colour management unit */
	KUNIT_EXPECT_GE(test, hsync + hback, 20);
	KUNIT_EXPECT_GE(test, vback, 3);
}

static struct kunit_case auo_mode_cases[] = {
	KUNIT_CASE_PARAM(default_mode_is_preferred, all_gen_params),
	KUNIT_CASE_PARAM(display_controllers_take_the_default_mode, all_gen_params),
	KUNIT_CASE_PARAM(timings_have_the_datasheet_ranges, all_gen_params),
	KUNIT_CASE_PARAM(bus_is_described, bus_gen_params),
	KUNIT_CASE_PARAM(orientation_is_reported, orientation_gen_params),
	KUNIT_CASE(triplet_gives_its_typical_value),
	{}
};

static struct kunit_suite auo_mode_suite = {
	.name = "auo-mode",
	.test_cases = auo_mode_cases,
};

kunit_test_suite(auo_mode_suite);

// SPDX-License-Identifier: GPL-2.0
/* What DRM is told of each panel */

#include <linux/media-bus-format.h>

#include <video/display_timing.h>

#include "../helpers/auo-rig.h"

#define SAMPLED_RISING	(DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE | \
			 DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE)
#define SAMPLED_FALLING	(DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE | \
			 DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE)
#define SYNCS_LOW	(DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
#define RGB888		MEDIA_BUS_FMT_RGB888_1X24
#define LVDS		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG

static void default_mode_is_preferred(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, figures, "");
	struct auo_timing timing = auo_default_timing(figures);

	auo_rig_expect_mode(rig, &timing);
	KUNIT_EXPECT_EQ(test, rig->mode.type, DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED);
	KUNIT_EXPECT_EQ(test, rig->connector->display_info.width_mm, figures->width_mm);
	KUNIT_EXPECT_EQ(test, rig->connector->display_info.height_mm, figures->height_mm);
	KUNIT_EXPECT_EQ(test, rig->panel->connector_type,
			figures->max_spi_hz ? DRM_MODE_CONNECTOR_DPI : DRM_MODE_CONNECTOR_LVDS);
}

static void expect_range(struct kunit *test, const struct timing_entry *entry, enum auo_value value)
{
	const struct auo_figures *figures = test->param_value;
	const struct auo_limit *limit = &figures->timing[value];

	KUNIT_EXPECT_EQ_MSG(test, entry->min, limit->min, "%s", auo_value_names[value]);
	KUNIT_EXPECT_EQ_MSG(test, entry->typ, limit->in_default_mode, "%s", auo_value_names[value]);
	KUNIT_EXPECT_EQ_MSG(test, entry->max, limit->max, "%s", auo_value_names[value]);
}

static void timings_have_the_datasheet_ranges(struct kunit *test)
{
	struct drm_panel *panel = auo_rig_create(test, test->param_value, "")->panel;
	struct display_timing timing;

	KUNIT_EXPECT_EQ(test, panel->funcs->get_timings(panel, 0, NULL), 1);
	KUNIT_ASSERT_EQ(test, panel->funcs->get_timings(panel, 1, &timing), 1);

	expect_range(test, &timing.pixelclock, AUO_CLOCK);
	expect_range(test, &timing.hactive, AUO_HACTIVE);
	expect_range(test, &timing.hfront_porch, AUO_HFRONT);
	expect_range(test, &timing.hsync_len, AUO_HSYNC);
	expect_range(test, &timing.hback_porch, AUO_HBACK);
	expect_range(test, &timing.vactive, AUO_VACTIVE);
	expect_range(test, &timing.vfront_porch, AUO_VFRONT);
	expect_range(test, &timing.vsync_len, AUO_VSYNC);
	expect_range(test, &timing.vback_porch, AUO_VBACK);
}

static void parallel_bus_is_rgb888_by_default(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");
	const struct drm_display_info *info = &rig->connector->display_info;

	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], RGB888);
	KUNIT_EXPECT_EQ(test, info->bpc, 8);
	KUNIT_EXPECT_EQ(test, info->bus_flags, SAMPLED_RISING);
	KUNIT_EXPECT_EQ(test, rig->mode.flags, SYNCS_LOW);
}

static const struct bus_row {
	const char *name;
	const char *panel;
	const char *edits;
	u32 format, bpc, bus_flags, mode_flags;
} bus_rows[] = {
	{ .name = "m215", .panel = M215, .edits = "", .format = LVDS, .bpc = 8,
	  .bus_flags = DRM_BUS_FLAG_DE_HIGH, .mode_flags = 0 },
	{ .name = "24 bits", .panel = A080, .edits = "endpoint: bus-width=24", .format = RGB888,
	  .bpc = 8, .bus_flags = SAMPLED_RISING, .mode_flags = SYNCS_LOW },
	{ .name = "18 bits", .panel = A070, .edits = "endpoint: bus-width=18",
	  .format = MEDIA_BUS_FMT_RGB666_1X18, .bpc = 6, .bus_flags = SAMPLED_RISING,
	  .mode_flags = SYNCS_LOW },
	{ .name = "16 bits", .panel = A050, .edits = "endpoint: bus-width=16",
	  .format = MEDIA_BUS_FMT_RGB565_1X16, .bpc = 6, .bus_flags = SAMPLED_RISING,
	  .mode_flags = SYNCS_LOW },
	{ .name = "a080 timing without flags", .panel = A080, .edits = "timing:", .format = RGB888,
	  .bpc = 8, .bus_flags = SAMPLED_RISING, .mode_flags = SYNCS_LOW },
	{ .name = "a050 timing without flags", .panel = A050, .edits = "timing:", .format = RGB888,
	  .bpc = 8, .bus_flags = SAMPLED_RISING, .mode_flags = SYNCS_LOW },
	{ .name = "a070 other clock edge", .panel = A070, .edits = "timing: pixelclk-active=1",
	  .format = RGB888, .bpc = 8, .bus_flags = SAMPLED_FALLING, .mode_flags = SYNCS_LOW },
	{ .name = "a050 other polarities", .panel = A050,
	  .edits = "timing: hsync-active=1 vsync-active=1 pixelclk-active=1", .format = RGB888,
	  .bpc = 8, .bus_flags = SAMPLED_FALLING,
	  .mode_flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC },
#ifdef AUO_M215HW03_DRIVER
	{ .name = "m215 any syncs", .panel = M215, .edits = "timing: hsync-active=1 vsync-active=0",
	  .format = LVDS, .bpc = 8, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
	  .mode_flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC },
#endif
};

KUNIT_ARRAY_PARAM_DESC(bus, bus_rows, name);

static void bus_is_described(struct kunit *test)
{
	const struct bus_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(row->panel), row->edits);
	const struct drm_display_info *info = &rig->connector->display_info;

	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], row->format);
	KUNIT_EXPECT_EQ(test, info->bpc, row->bpc);
	KUNIT_EXPECT_EQ(test, info->bus_flags, row->bus_flags);
	KUNIT_EXPECT_EQ(test, rig->mode.flags, row->mode_flags);
}

static const struct orientation_row {
	const char *name;
	const char *panel;
	const char *edits;
	enum drm_panel_orientation orientation;
} orientation_rows[] = {
	{ .name = "not given", .panel = A070, .edits = "",
	  .orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN },
	{ .name = "a070 0", .panel = A070, .edits = "rotation=0",
	  .orientation = DRM_MODE_PANEL_ORIENTATION_NORMAL },
	{ .name = "a070 90", .panel = A070, .edits = "rotation=90",
	  .orientation = DRM_MODE_PANEL_ORIENTATION_RIGHT_UP },
	{ .name = "a050 270", .panel = A050, .edits = "rotation=270",
	  .orientation = DRM_MODE_PANEL_ORIENTATION_LEFT_UP },
	{ .name = "m215 180", .panel = M215, .edits = "rotation=180",
	  .orientation = DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP },
};

KUNIT_ARRAY_PARAM_DESC(orientation, orientation_rows, name);

static void orientation_is_reported(struct kunit *test)
{
	const struct orientation_row *row = test->param_value;
	struct drm_panel *panel = auo_rig_create(test, auo_figures_of(row->panel),
						 row->edits)->panel;

	KUNIT_EXPECT_EQ(test, panel->funcs->get_orientation(panel), row->orientation);
}

/* A panel either turns the picture itself, or DRM is told that it is upside down. */
static void upside_down_is_turned_or_reported(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct drm_panel *panel = auo_rig_create(test, figures, "rotation=180")->panel;
	bool turns_itself = strcmp(figures->start_turned, figures->start);

	KUNIT_EXPECT_EQ(test, panel->funcs->get_orientation(panel), turns_itself ?
			DRM_MODE_PANEL_ORIENTATION_NORMAL : DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP);
}

static void triplet_gives_its_typical_value(struct kunit *test)
{
	const char *edits =
		"timing: clock-frequency=1,30000000,99000000 hback-porch=0,164,999 vsync-len=1,4,9";
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), edits);
	struct auo_timing timing = auo_default_timing(rig->figures);

	timing.values[AUO_CLOCK] = 30000000;
	timing.values[AUO_HBACK] = 164;
	timing.values[AUO_VSYNC] = 4;
	auo_rig_expect_mode(rig, &timing);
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
	KUNIT_CASE_PARAM(default_mode_is_preferred, auo_all_panels),
	KUNIT_CASE_PARAM(display_controllers_take_the_default_mode, auo_all_panels),
	KUNIT_CASE_PARAM(timings_have_the_datasheet_ranges, auo_all_panels),
	KUNIT_CASE_PARAM(parallel_bus_is_rgb888_by_default, auo_spi_panels),
	KUNIT_CASE_PARAM(bus_is_described, bus_gen_params),
	KUNIT_CASE_PARAM(orientation_is_reported, orientation_gen_params),
	KUNIT_CASE_PARAM(upside_down_is_turned_or_reported, auo_spi_panels),
	KUNIT_CASE(triplet_gives_its_typical_value),
	{}
};

static struct kunit_suite auo_mode_suite = {
	.name = "auo-mode",
	.init = auo_announce_case,
	.test_cases = auo_mode_cases,
};

kunit_test_suite(auo_mode_suite);

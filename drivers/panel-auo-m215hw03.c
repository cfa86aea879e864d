// SPDX-License-Identifier: GPL-2.0
/*
 * AUO M215HW03: a dual-link LVDS panel without registers
 *
 * A figure is stated by the datasheet (V0), unless a comment says that it is
 * inferred or chosen. The datasheet counts one link, but the clocks and the
 * horizontal values here count both.
 *
 * This driver is only built out of tree. In the kernel tree the panel is an
 * entry in panel-simple.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_of.h>

#include "panel-auo-common.h"

#define REFRESH_MIN_HZ	50
#define REFRESH_MAX_HZ	75

/* The delays are stated. What each one separates is inferred from AUO's other monitor panels. */
#define T3_MS	500	/* from video to the backlight */
#define T4_MS	200	/* from the backlight going off to the end of video */
#define T5_MS	40	/* from the end of video to VDD going off */
#define T6_MS	1000	/* from VDD going off to VDD coming on again */

/*
 * These times are chosen. T1 lets VDD take 10 ms from 10% to 90%, and a straight
 * ramp is then at 90% after 11.25 ms.
 */
#define VDD_RISE_MS	12
#define VDD_FALL_MS	100
#define SWITCH_GAP_MS	1

enum { SUPPLY_VDD };
enum { PIN_ENABLE };	/* A board may have a load switch between its supply and VDD. */

/* The supply and the pin each get VDD_RISE_MS, and SWITCH_GAP_MS lie between them. */
static int m215hw03_prepare(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_prepare(base);

	auo_wait_off_time(&seq);	/* what is left of VDD_FALL_MS + T6_MS */
	auo_supply_on(&seq, SUPPLY_VDD);
	auo_pin_on(&seq, PIN_ENABLE);

	return auo_end_prepare(&seq);
}

/* Video runs by now. The DRM core turns the backlight on after this. */
static int m215hw03_enable(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_enable(base);

	auo_wait_ms(&seq, T3_MS);

	return auo_end_enable(&seq);
}

/* The backlight is off by now. Video stops after this. */
static int m215hw03_disable(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_disable(base);

	auo_wait_ms(&seq, T4_MS);

	return auo_end_disable(&seq);
}

static int m215hw03_unprepare(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_unprepare(base);

	/* Probe also comes here, to make sure that a dark panel is off. */
	if (seq.panel->state != AUO_UNPREPARED)
		auo_wait_ms(&seq, T5_MS);
	auo_pin_off(&seq, PIN_ENABLE);
	auo_supply_off(&seq, SUPPLY_VDD);

	return auo_end_unprepare(&seq);
}

static const struct drm_panel_funcs m215hw03_funcs = {
	.prepare = m215hw03_prepare,
	.enable = m215hw03_enable,
	.disable = m215hw03_disable,
	.unprepare = m215hw03_unprepare,
	.get_modes = auo_get_modes,
	.get_timings = auo_get_timings,
	.get_orientation = auo_get_orientation,
};

static const struct auo_panel_desc m215hw03_desc;

static bool m215hw03_clock_and_line_are_usable(const struct videomode *mode, char *reason)
{
	const struct display_timing *limits = &m215hw03_desc.timing;
	const struct auo_range *line = &m215hw03_desc.htotal;
	u32 frame_pixels = auo_htotal(mode) * auo_vtotal(mode);

	return auo_in_range(reason, "clock-frequency", mode->pixelclock,
			    limits->pixelclock.min, limits->pixelclock.max) &&
	       auo_in_range(reason, "hactive", mode->hactive,
			    limits->hactive.min, limits->hactive.max) &&
	       auo_in_range(reason, "horizontal total", auo_htotal(mode), line->min, line->max) &&
	       auo_in_range(reason, "for a refresh rate of 50..75 Hz, clock-frequency",
			    mode->pixelclock, frame_pixels * REFRESH_MIN_HZ,
			    frame_pixels * REFRESH_MAX_HZ);
}

static bool m215hw03_mode_is_usable(const struct videomode *mode, char *reason)
{
	const struct auo_range *frame = &m215hw03_desc.vtotal;

	if (!auo_in_range(reason, "vertical total", auo_vtotal(mode), frame->min, frame->max))
		return false;

	/* The datasheet counts one link, so a board may have copied half of each value. */
	if (!m215hw03_clock_and_line_are_usable(mode, reason)) {
		strlcat(reason, "; the clock and the horizontal values count both links",
			AUO_REASON_SIZE);
		return false;
	}

	if (auo_htotal(mode) & 1) {
		snprintf(reason, AUO_REASON_SIZE,
			 "horizontal total %llu is odd; two links need an even line",
			 auo_htotal(mode));
		return false;
	}

	return true;
}

static const char * const m215hw03_properties[] = { "data-mapping", NULL };

static const struct auo_panel_desc m215hw03_desc = {
	/*
	 * The panel follows DE alone, so only the sum of the blanking is stated.
	 * Chosen: the common 1080p mode, as the typical values give 63.2 Hz.
	 */
	.timing = {
		.pixelclock = { 80000000, 148500000, 180000000 },
		.hactive = { 1920, 1920, 1920 },
		.hfront_porch = { 0, 88, 2174 },
		.hback_porch = { 0, 148, 2174 },
		.hsync_len = { 0, 44, 2174 },
		.vactive = { 1080, 1080, 1080 },
		.vfront_porch = { 0, 4, 967 },
		.vback_porch = { 0, 36, 967 },
		.vsync_len = { 0, 5, 967 },
		.flags = DISPLAY_FLAGS_DE_HIGH,
	},
	/* These two are all that the totals allow, so they give no warning of their own. */
	.hstart = { 0, 2174 },
	.vstart = { 0, 967 },
	.htotal = { 2068, 4094 },
	.vtotal = { 1088, 2047 },
	.mode_is_usable = m215hw03_mode_is_usable,
	.width_mm = 477,
	.height_mm = 268,
	.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
		[SUPPLY_VDD] = { "power", 4500, 5500, 6000 },
	},
	.pins = {
		[PIN_ENABLE] = { "enable", .settle_ms = VDD_RISE_MS, .switches_power = true },
	},
	.supply_settle_ms = VDD_RISE_MS,
	.switch_gap_ms = SWITCH_GAP_MS,
	.off_time_ms = VDD_FALL_MS + T6_MS,
	.properties = m215hw03_properties,
};

/* A shipped scaler drives this panel with an odd porch, so this is no reason to refuse. */
static void m215hw03_warn_if_odd(struct auo_panel *panel, const char *name, u32 pixels)
{
	if (pixels % 2)
		dev_warn(panel->base.dev, "%s: %s %u is odd; some LVDS encoders need even values\n",
			 panel->mode_source, name, pixels);
}

/* The panel takes the odd pixels on its first link, and the even ones on its second. */
static int m215hw03_check_port(struct device *dev, u32 id, const char *pixels, const char *others)
{
	struct device_node *port = of_graph_get_port_by_id(dev->of_node, id);
	struct device_node *endpoint = of_get_child_by_name(port, "endpoint");
	int ret = 0;

	if (!of_find_property(port, pixels, NULL))
		ret = dev_err_probe(dev, -EINVAL, "ports: port@%u needs %s\n", id, pixels);
	else if (of_find_property(endpoint, "bus-width", NULL))
		ret = dev_err_probe(dev, -EINVAL,
				    "bus-width is not a property of this panel; use data-mapping\n");
	else if (of_find_property(port, others, NULL))
		dev_warn(dev, "ports: port@%u is the link for %s; remove its %s\n", id, pixels,
			 others);

	of_node_put(endpoint);
	of_node_put(port);

	return ret;
}

static void m215hw03_get_data_mapping(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int format;

	/* Inferred from AUO's T215HVN01, and from scaler firmware for this panel */
	panel->bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	panel->bpc = 8;

	if (!of_find_property(dev->of_node, "data-mapping", NULL))
		return;

	format = drm_of_lvds_get_data_mapping(dev->of_node);
	switch (format) {
	case MEDIA_BUS_FMT_RGB666_1X7X3_SPWG:
		panel->bus_format = format;
		panel->bpc = 6;
		break;
	case MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA:
	case MEDIA_BUS_FMT_RGB888_1X7X4_SPWG:
		panel->bus_format = format;
		break;
	default:
		dev_warn(dev, "data-mapping is not jeida-18, jeida-24 or vesa-24; using vesa-24\n");
	}
}

static int m215hw03_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct auo_panel *panel;
	int ret;

	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &m215hw03_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	ret = auo_panel_init(panel, &m215hw03_desc);
	if (ret)
		return ret;

	ret = m215hw03_check_port(dev, 0, "dual-lvds-odd-pixels", "dual-lvds-even-pixels");
	if (ret)
		return ret;

	ret = m215hw03_check_port(dev, 1, "dual-lvds-even-pixels", "dual-lvds-odd-pixels");
	if (ret)
		return ret;

	m215hw03_warn_if_odd(panel, "hfront-porch", panel->mode.hfront_porch);
	m215hw03_warn_if_odd(panel, "hsync-len", panel->mode.hsync_len);
	m215hw03_warn_if_odd(panel, "hback-porch", panel->mode.hback_porch);
	m215hw03_get_data_mapping(panel);

	return auo_panel_add(panel);
}

static void m215hw03_shutdown(struct platform_device *pdev)
{
	auo_shutdown(&pdev->dev);
}

static const struct of_device_id m215hw03_of_match[] = {
	{ .compatible = "auo,m215hw03" },
	{ }
};
MODULE_DEVICE_TABLE(of, m215hw03_of_match);

static struct platform_driver m215hw03_driver = {
	.driver = {
		.name = "panel-auo-m215hw03",
		.of_match_table = m215hw03_of_match,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = m215hw03_probe,
	.shutdown = m215hw03_shutdown,
};
module_platform_driver(m215hw03_driver);

MODULE_DESCRIPTION("AUO M215HW03 panel driver");
MODULE_LICENSE("GPL");

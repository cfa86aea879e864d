// SPDX-License-Identifier: GPL-2.0
/*
 * AUO M215HW03: a dual-link LVDS panel without registers
 *
 * A figure is stated by the datasheet unless a comment says otherwise. The
 * datasheet counts one link; clocks and horizontal values here are for both.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include "panel-auo-common.h"

#define REFRESH_MIN_HZ	50
#define REFRESH_MAX_HZ	75

static const char * const m215hw03_properties[] = { "enable-gpios", "power-supply", NULL };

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
	.hstart = { 0, 2174 },
	.vstart = { 0, 967 },
	.htotal = { 2068, 4094 },
	.vtotal = { 1088, 2047 },
	.width_mm = 477,
	.height_mm = 268,
	/* Inferred from AUO's T215HVN01, and from scaler firmware for this panel */
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.properties = m215hw03_properties,
	.supplies = { { "power", 4500, 5500, 6000 } },
	/* T3 to T6. What each separates is inferred from AUO's other monitor panels. */
	.program_to_backlight = { .ms = 500 },
	.standby_to_video_off = { .ms = 200 },
	.video_off_to_power_off_ms = 40,
	.power_off_to_on_ms = 1000,
};

static int m215hw03_check_even(struct device *dev, const char *name, u32 pixels)
{
	if (pixels % 2)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: %s %u is odd; two links need even values\n",
				     name, pixels);

	return 0;
}

static int m215hw03_check_port(struct device *dev, u32 id, const char *pixels)
{
	struct device_node *port = of_graph_get_port_by_id(dev->of_node, id);
	struct device_node *endpoint = of_get_child_by_name(port, "endpoint");
	int ret = 0;

	if (!of_find_property(port, pixels, NULL))
		ret = dev_err_probe(dev, -EINVAL, "ports: port@%u needs %s\n", id, pixels);
	else if (of_find_property(endpoint, "bus-width", NULL))
		ret = dev_err_probe(dev, -EINVAL, "bus-width is not a property of this panel\n");

	of_node_put(endpoint);
	of_node_put(port);

	return ret;
}

static int m215hw03_probe(struct platform_device *pdev)
{
	const struct display_timing *timing;
	struct device *dev = &pdev->dev;
	struct auo_panel *panel;
	u32 frame_pixels;
	int ret;

	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	ret = auo_panel_init(panel, &m215hw03_desc);
	if (ret)
		return ret;

	timing = &panel->timing;
	frame_pixels = panel->htotal * panel->vtotal;

	return m215hw03_check_even(dev, "hfront-porch", timing->hfront_porch.typ) ?:
	       m215hw03_check_even(dev, "hback-porch", timing->hback_porch.typ) ?:
	       m215hw03_check_even(dev, "hsync-len", timing->hsync_len.typ) ?:
	       auo_panel_check_timing(panel, "for a refresh rate of 50..75 Hz, clock-frequency",
				      timing->pixelclock.typ, frame_pixels * REFRESH_MIN_HZ,
				      frame_pixels * REFRESH_MAX_HZ) ?:
	       m215hw03_check_port(dev, 0, "dual-lvds-odd-pixels") ?:
	       m215hw03_check_port(dev, 1, "dual-lvds-even-pixels") ?:
	       auo_panel_add(panel);
}

static void m215hw03_shutdown(struct platform_device *pdev)
{
	auo_panel_shutdown(platform_get_drvdata(pdev));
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

// SPDX-License-Identifier: GPL-2.0
/*
 * A display controller that scans out nothing, at any size: pl111 stops at
 * 1024x768. Like the least helpful real encoder, it sends video only from just
 * before the panel's enable() to just after its disable().
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_simple_kms_helper.h>

#include "auo-sim-display-compat.h"

/* Only tests make this device, so it has no binding. */
#define AUO_DISPLAY_COMPATIBLE	"test,auo-sim-display"
#define AUO_DISPLAY_ASLEEP_MS	3000

static bool careless;
module_param(careless, bool, 0444);
MODULE_PARM_DESC(careless, "Leave the panel on at suspend and shutdown, as some drivers do");

static bool abrupt;
module_param(abrupt, bool, 0444);
MODULE_PARM_DESC(abrupt, "Stop the video at shutdown and tell no panel, as a Raspberry Pi 5 does");

struct auo_display {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
	struct clk *pixel_clock;
};

static struct clk *auo_display_clock(struct drm_encoder *encoder)
{
	return container_of(encoder->dev, struct auo_display, drm)->pixel_clock;
}

/* The tests read this line to see what the panel has told the connector. */
static void auo_display_report(struct drm_device *drm)
{
	const struct drm_display_info *info =
		&list_first_entry(&drm->mode_config.connector_list, struct drm_connector,
				  head)->display_info;

	pr_info("@connector orientation %d format %#x\n", info->panel_orientation,
		info->num_bus_formats ? info->bus_formats[0] : 0);
}

static void auo_display_video_on(struct drm_encoder *encoder)
{
	auo_display_report(encoder->dev);
	WARN_ON(clk_prepare_enable(auo_display_clock(encoder)));
}

static void auo_display_video_off(struct drm_encoder *encoder)
{
	clk_disable_unprepare(auo_display_clock(encoder));
}

static const struct drm_encoder_helper_funcs auo_display_encoder_funcs = {
	.enable = auo_display_video_on,
	.disable = auo_display_video_off,
};

static const struct drm_mode_config_funcs auo_display_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_DMA_FOPS(auo_display_fops);

/* This is not const, because Linux 5.10 writes to it. */
static struct drm_driver auo_display_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,
	.name = "auo-sim-display",
	.desc = "Display controller for simulated panels",
#ifdef HAS_DRM_DRIVER_DATE
	.date = "0",
#endif
	.fops = &auo_display_fops,
	DRM_GEM_DMA_DRIVER_OPS,
};

static void auo_display_unregister(void *drm)
{
	drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);
}

static int auo_display_probe(struct platform_device *pdev)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	struct device *dev = &pdev->dev;
	struct auo_display *display;
	struct drm_bridge *bridge;
	struct drm_device *drm;
	int ret;

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	display = devm_drm_dev_alloc(dev, &auo_display_drm_driver, struct auo_display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	display->pixel_clock = devm_clk_get(dev, NULL);
	if (IS_ERR(display->pixel_clock))
		return PTR_ERR(display->pixel_clock);

	drm = &display->drm;
	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.funcs = &auo_display_config_funcs;

	ret = drm_simple_display_pipe_init(drm, &display->pipe, NULL, &format, 1, NULL, NULL);
	if (ret)
		return ret;

	ret = drm_simple_display_pipe_attach_bridge(&display->pipe, bridge);
	if (ret)
		return ret;

	drm_encoder_helper_add(&display->pipe.encoder, &auo_display_encoder_funcs);
	drm_mode_config_reset(drm);
	platform_set_drvdata(pdev, drm);

	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, auo_display_unregister, drm);
}

static void auo_display_shutdown(struct platform_device *pdev)
{
	struct drm_device *drm = platform_get_drvdata(pdev);
	struct auo_display *display = container_of(drm, struct auo_display, drm);

	if (abrupt)
		auo_display_video_off(&display->pipe.encoder);
	else if (!careless)
		drm_atomic_helper_shutdown(drm);
}

static int auo_display_suspend(struct device *dev)
{
	return careless ? 0 : drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int auo_display_resume(struct device *dev)
{
	return careless ? 0 : drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

/* Nothing could wake the guest, so this stands for the time asleep. All buses are down by now. */
static int auo_display_suspend_late(struct device *dev)
{
	msleep(AUO_DISPLAY_ASLEEP_MS);

	return 0;
}

static const struct dev_pm_ops auo_display_pm_ops = {
	.suspend = auo_display_suspend,
	.suspend_late = auo_display_suspend_late,
	.resume = auo_display_resume,
};

static const struct of_device_id auo_display_of_match[] = {
	{ .compatible = AUO_DISPLAY_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_display_of_match);

static struct platform_driver auo_display_driver = {
	.driver = {
		.name = "auo-sim-display",
		.of_match_table = auo_display_of_match,
		.pm = &auo_display_pm_ops,
	},
	.probe = auo_display_probe,
	.shutdown = auo_display_shutdown,
};
module_platform_driver(auo_display_driver);

MODULE_DESCRIPTION("Display controller for the simulated AUO panels");
MODULE_LICENSE("GPL");

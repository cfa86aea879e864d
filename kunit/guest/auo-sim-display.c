// SPDX-License-Identifier: GPL-2.0
/*
 * A display controller that scans out nothing, at any size: pl111 stops at
 * 1024x768. Like the least helpful real encoder, it sends video only from just
 * before the panel's enable() to just after its disable().
 */

#include <linux/clk.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_bridge.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_simple_kms_helper.h>
#include <drm/drm_vblank.h>

#include "auo-sim-display-compat.h"

/* Only tests make this device, so it has no binding. */
#define AUO_DISPLAY_COMPATIBLE	"test,auo-sim-display"
#define AUO_DISPLAY_ASLEEP_MS	3000
#define AUO_GAMMA_SIZE		256
#define AUO_PPM			1000000

static bool careless;
module_param(careless, bool, 0444);
MODULE_PARM_DESC(careless, "Leave the panel on at suspend and shutdown, as some drivers do");

static bool abrupt;
module_param(abrupt, bool, 0444);
MODULE_PARM_DESC(abrupt, "Stop the video at shutdown and tell no panel, as a Raspberry Pi 5 does");

static bool rgb565;
module_param(rgb565, bool, 0444);
MODULE_PARM_DESC(rgb565, "Have only this pixel format, and not XRGB8888");

static bool planeless;
module_param(planeless, bool, 0444);
MODULE_PARM_DESC(planeless, "Keep running with no picture, as vc4 does");

static unsigned int max_khz = UINT_MAX;
module_param(max_khz, uint, 0444);
MODULE_PARM_DESC(max_khz, "Refuse a mode with a faster pixel clock");

static bool vblank;
module_param(vblank, bool, 0444);
MODULE_PARM_DESC(vblank, "Have a vertical blank, from a timer");

static unsigned int clock_ppm = AUO_PPM;
module_param(clock_ppm, uint, 0644);
MODULE_PARM_DESC(clock_ppm, "The real pixel clock, in millionths of the mode's (0: it stands)");

static unsigned int lose_every;
module_param(lose_every, uint, 0644);
MODULE_PARM_DESC(lose_every, "Lose one of so many vertical blanks, as a busy system may");

struct auo_display {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
	struct drm_crtc_helper_funcs crtc_funcs;
	struct clk *pixel_clock;
	struct hrtimer frame_timer;
	u64 mode_frame_ns;
	unsigned int frames;
	struct debugfs_blob_wrapper frame;
	struct dentry *frame_file;
};

static struct auo_display *to_auo_display(struct drm_device *drm)
{
	return container_of(drm, struct auo_display, drm);
}

static struct clk *auo_display_clock(struct drm_encoder *encoder)
{
	return to_auo_display(encoder->dev)->pixel_clock;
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

static enum hrtimer_restart auo_display_end_frame(struct hrtimer *timer)
{
	struct auo_display *display = container_of(timer, struct auo_display, frame_timer);
	unsigned int ppm = READ_ONCE(clock_ppm), every = READ_ONCE(lose_every);
	bool is_lost = every && !(++display->frames % every);

	if (ppm && !is_lost)
		drm_crtc_handle_vblank(&display->pipe.crtc);

	hrtimer_forward_now(timer, div_u64(display->mode_frame_ns * AUO_PPM, ppm ? ppm : AUO_PPM));

	return HRTIMER_RESTART;
}

static enum drm_mode_status auo_display_mode_valid(struct drm_simple_display_pipe *pipe,
						   const struct drm_display_mode *mode)
{
	return mode->clock > max_khz ? MODE_CLOCK_HIGH : MODE_OK;
}

static void auo_display_enable(struct drm_simple_display_pipe *pipe, struct drm_crtc_state *crtc,
			       struct drm_plane_state *plane)
{
	struct auo_display *display = to_auo_display(pipe->crtc.dev);
	const struct drm_display_mode *mode = &crtc->mode;

	if (!vblank)
		return;

	display->mode_frame_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC,
					 mode->clock);
	drm_crtc_vblank_on(&pipe->crtc);
	hrtimer_start(&display->frame_timer, display->mode_frame_ns, HRTIMER_MODE_REL);
}

static void auo_display_disable(struct drm_simple_display_pipe *pipe)
{
	if (!vblank)
		return;

	hrtimer_cancel(&to_auo_display(pipe->crtc.dev)->frame_timer);
	drm_crtc_vblank_off(&pipe->crtc);
}

/* A test reads the pixels from debugfs, and does not change the picture meanwhile. */
static void auo_display_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old)
{
	struct auo_display *display = to_auo_display(pipe->crtc.dev);
	struct drm_framebuffer *fb = pipe->plane.state->fb;
	struct drm_crtc_state *crtc = pipe->crtc.state;

	display->frame.data = fb ? to_drm_gem_dma_obj(fb->obj[0])->vaddr : NULL;
	display->frame.size = fb ? fb->pitches[0] * fb->height : 0;

	/* Without a vertical blank, DRM's helpers send this event. */
	if (vblank && crtc->event) {
		spin_lock_irq(&display->drm.event_lock);
		drm_crtc_send_vblank_event(&pipe->crtc, crtc->event);
		spin_unlock_irq(&display->drm.event_lock);
		crtc->event = NULL;
	}
}

/* The timer runs whenever the display does. */
static int auo_display_enable_vblank(struct drm_simple_display_pipe *pipe)
{
	return 0;
}

static const struct drm_simple_display_pipe_funcs auo_display_pipe_funcs = {
	.mode_valid = auo_display_mode_valid,
	.enable = auo_display_enable,
	.disable = auo_display_disable,
	.update = auo_display_update,
	.enable_vblank = auo_display_enable_vblank,
};

static int auo_display_init_pipe(struct auo_display *display)
{
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888 };
	struct drm_simple_display_pipe *pipe = &display->pipe;
	int ret;

	hrtimer_setup(&display->frame_timer, auo_display_end_frame, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);
	ret = vblank ? drm_vblank_init(&display->drm, 1) : 0;
	if (ret)
		return ret;

#ifdef HAS_DRM_IRQ_INSTALL
	/* Such a kernel gives programs no vertical blank unless the driver has set this. */
	display->drm.irq_enabled = vblank;
#endif

	ret = drm_simple_display_pipe_init(&display->drm, pipe, &auo_display_pipe_funcs, formats,
					   rgb565 ? 1 : ARRAY_SIZE(formats), NULL, NULL);
	if (ret)
		return ret;

	/* The simple pipe's check is the one that asks for a plane. */
	if (planeless) {
		display->crtc_funcs = *pipe->crtc.helper_private;
		display->crtc_funcs.atomic_check = NULL;
		drm_crtc_helper_add(&pipe->crtc, &display->crtc_funcs);
	}

	/* These settings do nothing here, but a test can see who leaves them changed. */
	drm_crtc_enable_color_mgmt(&pipe->crtc, 0, false, AUO_GAMMA_SIZE);

	return drm_plane_create_rotation_property(&pipe->plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180);
}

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
	debugfs_remove(to_auo_display(drm)->frame_file);
	drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);
}

static int auo_display_probe(struct platform_device *pdev)
{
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

	ret = auo_display_init_pipe(display);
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

	display->frame_file = debugfs_create_blob("auo-sim-frame", 0400, NULL, &display->frame);

	return devm_add_action_or_reset(dev, auo_display_unregister, drm);
}

static void auo_display_shutdown(struct platform_device *pdev)
{
	struct drm_device *drm = platform_get_drvdata(pdev);

	if (abrupt)
		auo_display_video_off(&to_auo_display(drm)->pipe.encoder);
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

// SPDX-License-Identifier: GPL-2.0
/* The display controller's part: asking for the mode, sending video, and the four calls */

#include <kunit/resource.h>

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/pm_runtime.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_modes.h>

#include "auo-rig.h"

static const struct drm_driver auo_rig_drm_driver = {
	.driver_features = DRIVER_MODESET,
	.name = "auo-rig",
};

static const struct drm_connector_funcs auo_rig_connector_funcs;

KUNIT_DEFINE_ACTION_WRAPPER(auo_rig_remove_parent, root_device_unregister, struct device *);
KUNIT_DEFINE_ACTION_WRAPPER(auo_rig_put_drm, drm_dev_put, struct drm_device *);

static void auo_rig_remove_display(struct auo_rig *rig)
{
	struct drm_device *drm = rig->connector->dev;
	struct device *parent = drm->dev;

	kunit_release_action(rig->test, auo_rig_put_drm, drm);
	kunit_release_action(rig->test, auo_rig_remove_parent, parent);
}

/* Makes a DRM device that has not yet met the panel, in place of any earlier one. */
void auo_rig_new_display(struct auo_rig *rig)
{
	struct kunit *test = rig->test;
	struct drm_connector *connector;
	struct drm_device *drm;
	struct device *parent;

	if (rig->connector)
		auo_rig_remove_display(rig);

	/* It has no driver, so it outlives the unbinding of the panel that it is linked to. */
	parent = root_device_register(rig->socket_index ? "auo-rig-1" : "auo-rig-0");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, parent);
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, auo_rig_remove_parent, parent));

	drm = drm_dev_alloc(&auo_rig_drm_driver, parent);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, drm);
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, auo_rig_put_drm, drm));
	KUNIT_ASSERT_EQ(test, 0, drmm_mode_config_init(drm));

	connector = drmm_kzalloc(drm, sizeof(*connector), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, connector);
	KUNIT_ASSERT_EQ(test, 0, drmm_connector_init(drm, connector, &auo_rig_connector_funcs,
						     rig->panel->connector_type, NULL));
	rig->connector = connector;
}

/* Returns how many modes the driver has added to the connector. */
int auo_rig_ask_for_modes(struct auo_rig *rig)
{
	guard(mutex)(&rig->connector->dev->mode_config.mutex);

	return drm_panel_get_modes(rig->panel, rig->connector);
}

/* Takes the panel's one mode, and sends it whenever video is on. */
void auo_rig_get_mode(struct auo_rig *rig)
{
	struct drm_display_mode *offered, *m = &rig->mode;

	if (!rig->connector)
		auo_rig_new_display(rig);

	KUNIT_ASSERT_EQ(rig->test, auo_rig_ask_for_modes(rig), 1);

	offered = list_first_entry(&rig->connector->probed_modes, struct drm_display_mode, head);
	list_del(&offered->head);
	drm_mode_copy(m, offered);
	drm_mode_destroy(rig->connector->dev, offered);

	auo_model_set_mode(&rig->socket->model, &(struct auo_model_mode){
		.clock_hz = m->clock * 1000,
		.hactive = m->hdisplay,
		.hfront = m->hsync_start - m->hdisplay,
		.hsync = m->hsync_end - m->hsync_start,
		.hback = m->htotal - m->hsync_end,
		.vactive = m->vdisplay,
		.vfront = m->vsync_start - m->vdisplay,
		.vsync = m->vsync_end - m->vsync_start,
		.vback = m->vtotal - m->vsync_end,
	});
}

void auo_rig_expect_mode(struct auo_rig *rig, const struct auo_timing *timing)
{
	struct auo_model_mode expected = auo_timing_to_mode(timing);

	/* DRM counts kilohertz. */
	expected.clock_hz = rounddown(expected.clock_hz, 1000);
	KUNIT_EXPECT_MEMEQ(rig->test, &rig->socket->model.mode, &expected, sizeof(expected));
}

void auo_rig_video(struct auo_rig *rig, bool on)
{
	auo_sim_set_line(rig->sim, rig->socket_index * AUO_SIM_SOCKET_LINES + AUO_PIN_VIDEO, on);
}

static void auo_rig_call_untracked(struct drm_panel *panel, enum auo_call call)
{
	if (call == AUO_PREPARE) {
		panel->funcs->prepare(panel);
	} else if (call == AUO_ENABLE) {
		if (!panel->funcs->enable(panel))
			backlight_enable(panel->backlight);
	} else if (call == AUO_DISABLE) {
		backlight_disable(panel->backlight);
		panel->funcs->disable(panel);
	} else {
		panel->funcs->unprepare(panel);
	}
}

/*
 * Like the panel bridge, this ignores errors. Like the least helpful encoder,
 * it sends video only from just before enable() to just after disable().
 */
void auo_rig_call(struct auo_rig *rig, enum auo_call call)
{
	if (call == AUO_ENABLE)
		auo_rig_video(rig, true);

	if (rig->untracked)
		auo_rig_call_untracked(rig->panel, call);
	else if (call == AUO_PREPARE)
		drm_panel_prepare(rig->panel);
	else if (call == AUO_ENABLE)
		drm_panel_enable(rig->panel);
	else if (call == AUO_DISABLE)
		drm_panel_disable(rig->panel);
	else
		drm_panel_unprepare(rig->panel);

	if (call == AUO_DISABLE)
		auo_rig_video(rig, false);
}

void auo_rig_on(struct auo_rig *rig)
{
	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_call(rig, AUO_ENABLE);
}

void auo_rig_off(struct auo_rig *rig)
{
	auo_rig_call(rig, AUO_DISABLE);
	auo_rig_call(rig, AUO_UNPREPARE);

	/* panel-simple leaves the supply to runtime PM. */
	while (pm_runtime_enabled(rig->dev) && !pm_runtime_status_suspended(rig->dev))
		auo_sleep_ms(10);
}

/* Unlike msleep(), this is exact to the microsecond. */
void auo_sleep_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + 1);
}

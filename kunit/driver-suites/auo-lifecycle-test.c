// SPDX-License-Identifier: GPL-2.0
/* Deferred probe, calls out of order, removal and shutdown */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/reboot.h>
#include <linux/workqueue.h>

#include "../helpers/auo-rig.h"

static const struct deferral_row {
	const char *name;
	const char *panel;
	const char *late;
	const char *reason;
} deferral_rows[] = {
	{ .name = "first supply", .panel = A070, .late = "vcc", .reason = "cannot get vcc-supply" },
	{ .name = "optional supply", .panel = A080, .late = "vgh",
	  .reason = "cannot get vgh-supply" },
	{ .name = "backlight", .panel = A050, .late = "backlight",
	  .reason = "cannot get the backlight" },
#ifdef AUO_M215HW03_DRIVER
	{ .name = "m215 supply", .panel = M215, .late = "power",
	  .reason = "cannot get power-supply" },
#endif
};

KUNIT_ARRAY_PARAM_DESC(deferral, deferral_rows, name);

static void late_provider_defers_the_probe_quietly(struct kunit *test)
{
	const struct deferral_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(row->panel));
	struct device_node *late = of_get_child_by_name(rig->board, row->late);

	/* The driver core would hold the probe back, and the driver's own part would not run. */
	fw_devlink_purge_absent_suppliers(of_fwnode_handle(late));
	of_node_put(late);

	auo_rig_populate(rig, row->late);
	KUNIT_EXPECT_FALSE(test, auo_rig_find_panel(rig));
	KUNIT_ASSERT_NOT_NULL(test, auo_rig_read_debugfs(rig, "devices_deferred"));
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(rig->text, row->reason), "%s", rig->text);

	auo_rig_add_device(rig, row->late);
	auo_rig_wait_for_probes();
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	auo_rig_expect_default_cycle(rig);
	auo_rig_expect_log(rig, NULL);

	/* The late provider goes first. */
	auo_rig_unbind(rig);
}

/* Most kernels put this mark on the nodes of every overlay. */
static void board_probes_with_nodes_that_are_marked_as_no_device(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A070));
	struct device_node *node;

	for_each_child_of_node(rig->board, node)
		fwnode_set_flag(of_fwnode_handle(node), FWNODE_FLAG_NOT_DEVICE);

	auo_rig_populate(rig, NULL);
	KUNIT_EXPECT_TRUE(test, auo_rig_find_panel(rig));
}

static void call_and_check(struct auo_rig *rig, enum auo_call call)
{
	bool video = test_bit(AUO_PIN_VIDEO, &rig->socket->pins);

	auo_rig_call(rig, call);
	if (call == AUO_UNPREPARE && video)
		auo_rig_allow_broken(rig, AUO_RULE_T5);
	if (call == AUO_UNPREPARE)
		KUNIT_EXPECT_EQ(rig->test, rig->socket->pins & AUO_POWER_PINS, 0);
}

/* Makes every sequence of three calls, one after the other. */
static void call_in_any_order(struct auo_rig *rig)
{
	enum auo_call first, second, third;

	for (first = 0; first < AUO_NUM_CALLS; first++) {
		for (second = 0; second < AUO_NUM_CALLS; second++) {
			for (third = 0; third < AUO_NUM_CALLS; third++) {
				call_and_check(rig, first);
				call_and_check(rig, second);
				call_and_check(rig, third);
				KUNIT_ASSERT_TRUE_MSG(rig->test, auo_rig_expect_unbroken(rig),
						      "calls %d, %d, %d", first, second, third);
			}
		}
	}

	auo_rig_off(rig);
	auo_rig_expect_default_cycle(rig);
}

static void any_order_of_calls_is_harmless(struct kunit *test)
{
	call_in_any_order(auo_rig_create(test, test->param_value, ""));
}

static void any_order_is_harmless_without_the_core_tracking_it(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	rig->untracked = true;
	call_in_any_order(rig);
}

static void repeated_calls_do_nothing(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");
	enum auo_call call;

	rig->untracked = true;
	for (call = AUO_PREPARE; call < AUO_NUM_CALLS; call++) {
		auo_rig_call(rig, call);
		auo_sim_clear_log(rig->sim);
		auo_rig_call(rig, call);
		if (call == AUO_ENABLE)
			auo_rig_call(rig, AUO_PREPARE);
		KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	}
}

/* Skips the case if nothing can pin the driver. */
static int count_module_references(struct auo_rig *rig)
{
#ifdef CONFIG_MODULE_UNLOAD
	if (rig->dev->driver->owner)
		return module_refcount(rig->dev->driver->owner);
#endif
	kunit_skip(rig->test, "the driver is not a module that can be unloaded");
}

/* The rig's DRM device lives until the case ends, and each case starts without one. */
static void display_pins_the_module_once(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	KUNIT_EXPECT_EQ(test, count_module_references(rig), 1);
	auo_rig_get_mode(rig);
	auo_rig_on(rig);
	KUNIT_EXPECT_EQ(test, count_module_references(rig), 1);
	auo_rig_off(rig);
	KUNIT_EXPECT_EQ(test, count_module_references(rig), 1);
}

/* An encoder may have its driver before the panel has one, and may keep its ports in channels. */
static void early_user_pins_the_module_until_it_is_unbound(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), AUO_EARLY_USER);

	/* The rig's display holds the other reference. */
	KUNIT_EXPECT_EQ(test, count_module_references(rig), 2);
	device_release_driver(auo_rig_node(rig, "ldo-last")->fwnode.dev);
	KUNIT_EXPECT_EQ(test, count_module_references(rig), 1);
}

/* A node's own pointer to its device holds no reference, so a driver must not follow it. */
static void user_is_found_without_the_pointer_in_its_node(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), AUO_EARLY_USER);
	struct fwnode_handle *fwnode = of_fwnode_handle(auo_rig_node(rig, "ldo-last"));
	int references = count_module_references(rig);
	struct device *user = fwnode->dev;

	fwnode->dev = NULL;
	KUNIT_EXPECT_TRUE(test, auo_rig_rebind(rig));
	fwnode->dev = user;
	KUNIT_EXPECT_EQ(test, count_module_references(rig), references);
}

KUNIT_DEFINE_ACTION_WRAPPER(remove_soc, root_device_unregister, struct device *);

static void use_an_soc_device(struct auo_rig *rig)
{
	struct kunit *test = rig->test;

	rig->parent = root_device_register("auo-soc");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rig->parent);
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, remove_soc, rig->parent));
}

/* Zynq, Tegra and i.MX28 put their devices below an SoC device, not below the platform bus. */
static void user_is_found_below_an_soc_device(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A070));

	use_an_soc_device(rig);
	auo_rig_edit(rig, AUO_EARLY_USER);
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	KUNIT_EXPECT_EQ(test, count_module_references(rig), 2);
}

/* On such a machine, the devices of an overlay can still come below the platform bus. */
static void user_is_found_outside_the_soc_device_of_the_panel(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A070));

	auo_rig_edit(rig, AUO_EARLY_USER);
	auo_rig_populate(rig, "spi");
	use_an_soc_device(rig);
	auo_rig_add_device(rig, "spi");
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	KUNIT_EXPECT_EQ(test, count_module_references(rig), 2);
}

/* Otherwise a new device at the same address would seem to be protected already. */
static void display_keeps_the_device_of_its_panel(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), "");
	struct kref *count = &rig->dev->kobj.kref;
	unsigned int references;

	auo_rig_new_display(rig);
	device_link_wait_removal();
	references = kref_read(count);

	/* The display's device link has one reference too. */
	auo_rig_get_mode(rig);
	KUNIT_EXPECT_EQ(test, kref_read(count), references + 2);

	auo_rig_new_display(rig);
	device_link_wait_removal();
	KUNIT_EXPECT_EQ(test, kref_read(count), references);
}

static void sysfs_offers_no_unbind(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, "driver/uevent", "change"), 0);
	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, "driver/unbind", dev_name(rig->dev)),
			-ENOENT);
}

/* Neither removal nor shutdown can stop the video, so T5 is lost. */
static void expect_teardown_under_video(struct auo_rig *rig)
{
	auo_rig_expect_events(rig, "-backlight %s %s",
			      rig->figures->standby, rig->figures->supplies_off);
	auo_rig_allow_broken(rig, AUO_RULE_T5);
}

/* This happens when the panel's bus goes away. */
static void removal_turns_a_lit_panel_off(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);
	KUNIT_ASSERT_TRUE(test, auo_rig_rebind(rig));
	expect_teardown_under_video(rig);

	auo_rig_video(rig, false);
	auo_rig_expect_default_cycle(rig);
}

struct modeset {
	struct work_struct work;
	struct drm_panel *panel;
};

static void enable_panel(struct work_struct *work)
{
	drm_panel_enable(container_of(work, struct modeset, work)->panel);
}

/* A rewrite that outlived the panel would use freed memory, which KASAN reports. */
static void removal_overtakes_an_enable_that_is_under_way(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");
	struct modeset modeset = { .panel = rig->panel };

	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_video(rig, true);
	auo_sim_clear_log(rig->sim);

	INIT_WORK_ONSTACK(&modeset.work, enable_panel);
	queue_work(system_long_wq, &modeset.work);
	auo_sleep_ms(10);
	auo_rig_unbind(rig);
	flush_work(&modeset.work);
	destroy_work_on_stack(&modeset.work);

	auo_sleep_ms(2000);
	auo_rig_expect_events(rig, "%s %s %s", rig->figures->start, rig->figures->standby,
			      rig->figures->supplies_off);
	auo_rig_allow_broken(rig, AUO_RULE_T5);
}

static void new_driver_instance_keeps_the_off_time(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_expect_default_cycle(rig);
	KUNIT_ASSERT_TRUE(test, auo_rig_rebind(rig));
	auo_rig_expect_default_cycle(rig);
}

static void shutdown_turns_a_lit_panel_off(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);
	auo_rig_shut_down(rig);
	expect_teardown_under_video(rig);

	/* The display driver's own shutdown may come later. */
	auo_rig_off(rig);
	auo_rig_expect_events(rig, "-video");
}

static void panel_stays_off_after_shutdown(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_shut_down(rig);
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+video");
	auo_rig_expect_log(rig, NULL);
}

static int ignore_reboot(struct notifier_block *block, unsigned long mode, void *command)
{
	return NOTIFY_DONE;
}

/* A test cannot reboot. But the driver's notifier is the next in the chain after this one. */
static void coming_reboot_darkens_the_panel_and_keeps_its_power(struct kunit *test)
{
	struct notifier_block mark = { .notifier_call = ignore_reboot };
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");
	struct notifier_block *drivers;

	auo_rig_unbind(rig);
	register_reboot_notifier(&mark);
	KUNIT_EXPECT_EQ(test, device_attach(rig->dev), 1);
	drivers = rcu_access_pointer(mark.next);
	unregister_reboot_notifier(&mark);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	KUNIT_ASSERT_NOT_NULL(test, drivers);

	rig->untracked = true;
	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);
	drivers->notifier_call(drivers, SYS_POWER_OFF, NULL);
	auo_rig_expect_events(rig, "-backlight %s", rig->figures->standby);

	auo_rig_on(rig);
	auo_rig_expect_no_event(rig);

	auo_rig_video(rig, false);
	auo_rig_shut_down(rig);
	auo_rig_expect_events(rig, "-video %s", rig->figures->supplies_off);
	auo_rig_expect_log(rig, NULL);
}

static void enable_without_prepare_says_why_it_fails(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_call(rig, AUO_ENABLE);
	auo_rig_expect_events(rig, "+video");
	auo_rig_expect_log(rig, "the display driver must call drm_panel_prepare() first");
}

static struct kunit_case auo_lifecycle_cases[] = {
	KUNIT_CASE_PARAM(late_provider_defers_the_probe_quietly, deferral_gen_params),
	KUNIT_CASE(board_probes_with_nodes_that_are_marked_as_no_device),
	KUNIT_CASE_PARAM(any_order_of_calls_is_harmless, auo_own_panels),
	KUNIT_CASE_PARAM(any_order_is_harmless_without_the_core_tracking_it, auo_own_panels),
	KUNIT_CASE_PARAM(repeated_calls_do_nothing, auo_own_panels),
	KUNIT_CASE_PARAM(display_pins_the_module_once, auo_own_panels),
	KUNIT_CASE(early_user_pins_the_module_until_it_is_unbound),
	KUNIT_CASE(user_is_found_without_the_pointer_in_its_node),
	KUNIT_CASE(user_is_found_below_an_soc_device),
	KUNIT_CASE(user_is_found_outside_the_soc_device_of_the_panel),
	KUNIT_CASE(display_keeps_the_device_of_its_panel),
	KUNIT_CASE_PARAM(sysfs_offers_no_unbind, auo_own_panels),
	KUNIT_CASE_PARAM(removal_turns_a_lit_panel_off, auo_own_panels),
	KUNIT_CASE_PARAM(removal_overtakes_an_enable_that_is_under_way, auo_own_panels),
	KUNIT_CASE_PARAM(new_driver_instance_keeps_the_off_time, auo_own_panels),
	KUNIT_CASE_PARAM(shutdown_turns_a_lit_panel_off, auo_own_panels),
	KUNIT_CASE_PARAM(panel_stays_off_after_shutdown, auo_own_panels),
	KUNIT_CASE_PARAM(coming_reboot_darkens_the_panel_and_keeps_its_power, auo_own_panels),
	KUNIT_CASE_PARAM(enable_without_prepare_says_why_it_fails, auo_own_panels),
	{}
};

static struct kunit_suite auo_lifecycle_suite = {
	.name = "auo-lifecycle",
	.init = auo_announce_case,
	.test_cases = auo_lifecycle_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_lifecycle_suite);

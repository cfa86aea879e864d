// SPDX-License-Identifier: GPL-2.0
/* Makes and removes the devices of a simulated board */

#include <kunit/of.h>
#include <kunit/resource.h>

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>

#include "auo-rig.h"

/*
 * The kernel switches unused regulators off once, 30 seconds after its initcalls. That
 * would hit a test whose supplies are on at boot, so no board is made until it is over.
 * The kernel has no event for it that a module could wait for.
 */
#define AUO_RIG_START_S	45

unsigned int auo_seed = 1;
module_param_named(seed, auo_seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of the random timings and the random walk");

unsigned int auo_cycles = 10;
module_param_named(cycles, auo_cycles, uint, 0444);
MODULE_PARM_DESC(cycles, "Power cycles of each panel's random walk");

unsigned int auo_timings = 50;
module_param_named(timings, auo_timings, uint, 0444);
MODULE_PARM_DESC(timings, "Random timings to try on each panel");

bool auo_all_starts;
module_param_named(all_starts, auo_all_starts, bool, 0444);
MODULE_PARM_DESC(all_starts, "Try every start state on each panel, not on one of each family");

unsigned int auo_start_step = 1;
module_param_named(start_step, auo_start_step, uint, 0444);
MODULE_PARM_DESC(start_step, "Try only one in this many of the boards for start states");

/*
 * Returns a copy of an overlay, in which the node that lists the labels has another name.
 * The kernel refuses that node if the live tree has none, and else warns of a leak.
 */
static void *auo_rig_hide_symbols(struct kunit *test, const u8 *blob, size_t size)
{
	static const char symbols[] = "__symbols__";
	u8 *copy = kunit_kmalloc(test, size, GFP_KERNEL);
	size_t i;

	KUNIT_ASSERT_NOT_NULL(test, copy);
	memcpy(copy, blob, size);
	for (i = 0; i + sizeof(symbols) <= size; i++)
		if (!memcmp(&copy[i], symbols, sizeof(symbols)))
			copy[i] = 'x';

	return copy;
}

/* Applies the board's overlay. It has no devices yet, so its nodes can be edited. */
struct auo_rig *auo_rig_describe(struct kunit *test, const struct auo_figures *figures)
{
	const struct auo_overlay *overlay = &figures->overlay;
	struct auo_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	size_t size = overlay->end - overlay->begin;
	void *blob = auo_rig_hide_symbols(test, overlay->begin, size);
	struct device_node *pins;
	int id;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->figures = figures;
	while (ktime_get_boottime_seconds() < AUO_RIG_START_S)
		ssleep(1);
	auo_rig_mount(rig);

	KUNIT_ASSERT_EQ(test, 0, of_overlay_fdt_apply_kunit(test, blob, size, &id));
	rig->board = of_find_node_by_path("/auo-board");
	KUNIT_ASSERT_NOT_NULL(test, rig->board);
	of_node_put_kunit(test, rig->board);

	pins = of_get_child_by_name(rig->board, "pins");
	rig->node = of_parse_phandle(pins, "panels", 0);
	of_node_put(pins);
	of_node_put_kunit(test, rig->node);

	auo_rig_skip_log(rig);

	return rig;
}

static void auo_rig_remove_device(void *dev)
{
	of_platform_device_destroy(dev, NULL);
}

struct device *auo_rig_add_device(struct auo_rig *rig, const char *name)
{
	struct device_node *node = of_get_child_by_name(rig->board, name);
	struct platform_device *pdev;

	/*
	 * Some kernels mark each node of an overlay as no device, and leave it to the
	 * bus to undo that. With the mark, fw_devlink would wait for this one for ever.
	 */
	KUNIT_ASSERT_NOT_NULL(rig->test, node);
	fwnode_clear_flag(of_fwnode_handle(node), FWNODE_FLAG_NOT_DEVICE);
	pdev = of_platform_device_create(node, NULL, rig->parent);
	of_node_put(node);
	KUNIT_ASSERT_NOT_NULL(rig->test, pdev);
	KUNIT_ASSERT_EQ(rig->test, 0,
			kunit_add_action_or_reset(rig->test, auo_rig_remove_device, &pdev->dev));

	return &pdev->dev;
}

static void auo_rig_last_verdict(void *rig)
{
	auo_rig_expect_unbroken(rig);
}

static bool auo_rig_is_wanted(struct auo_rig *rig, const char *name, const char *except)
{
	struct device_node *node = of_get_child_by_name(rig->board, name);

	of_node_put(node);

	return node && !(except && !strcmp(name, except));
}

/*
 * Fixed regulators probe at the same time. Linux 7.3 warns, and uses freed memory,
 * when it removes one that has come before its parent.
 */
static void auo_rig_wait_for_parent(struct auo_rig *rig, const char *name)
{
	struct device_node *node = of_get_child_by_name(rig->board, name);

	if (of_property_present(node, "vin-supply"))
		auo_rig_wait_for_probes();
	of_node_put(node);
}

/* Makes every device but one, providers first, so that removal goes the other way. */
void auo_rig_populate(struct auo_rig *rig, const char *except)
{
	static const char * const providers[] = {
		"vcc", "dvdd", "avdd", "vgl", "vgh", "power",
		"ldo-vcc", "ldo-dvdd", "ldo-avdd", "ldo-vgl", "ldo-vgh", "ldo-power", "ldo-last",
		"backlight", "second-backlight",
	};
	unsigned int i;

	auo_rig_add_device(rig, "pins");
	rig->sim = auo_sim_get();
	KUNIT_ASSERT_NOT_NULL(rig->test, rig->sim);
	rig->socket = &rig->sim->sockets[0];
	KUNIT_ASSERT_EQ(rig->test, 0, kunit_add_action(rig->test, auo_rig_last_verdict, rig));

	for (i = 0; i < ARRAY_SIZE(providers); i++) {
		if (!auo_rig_is_wanted(rig, providers[i], except))
			continue;

		auo_rig_wait_for_parent(rig, providers[i]);
		rig->providers[rig->num_providers++] = auo_rig_add_device(rig, providers[i]);
	}

	if (auo_rig_is_wanted(rig, "spi", except))
		auo_rig_add_device(rig, "spi");
	if (auo_rig_is_wanted(rig, "panel", except))
		auo_rig_add_device(rig, "panel");
}

static atomic_t auo_rig_bus_events;

static int auo_rig_count_bus_event(struct notifier_block *block, unsigned long action, void *dev)
{
	atomic_inc(&auo_rig_bus_events);

	return NOTIFY_DONE;
}

/*
 * An asynchronous probe that ends during wait_for_device_probe() starts the deferred
 * ones too late for that call. So the rig waits again, until no probe has begun or ended.
 */
void auo_rig_wait_for_probes(void)
{
	struct notifier_block platform = { .notifier_call = auo_rig_count_bus_event };
	struct notifier_block spi = { .notifier_call = auo_rig_count_bus_event };

	bus_register_notifier(&platform_bus_type, &platform);
	bus_register_notifier(&spi_bus_type, &spi);

	do {
		atomic_set(&auo_rig_bus_events, 0);
		wait_for_device_probe();
	} while (atomic_read(&auo_rig_bus_events));

	bus_unregister_notifier(&spi_bus_type, &spi);
	bus_unregister_notifier(&platform_bus_type, &platform);
}

/* Returns whether a driver has taken the panel. */
bool auo_rig_find_panel(struct auo_rig *rig)
{
	if (!rig->dev) {
		auo_rig_wait_for_probes();
		rig->dev = bus_find_device_by_of_node(&spi_bus_type, rig->node);
		if (!rig->dev)
			rig->dev = bus_find_device_by_of_node(&platform_bus_type, rig->node);
		KUNIT_ASSERT_NOT_NULL(rig->test, rig->dev);
		put_device(rig->dev);
	}

	rig->panel = of_drm_find_panel(rig->node);
	if (IS_ERR(rig->panel)) {
		rig->panel = NULL;
		return false;
	}
#ifndef LACKS_DRM_PANEL_REFERENCES
	drm_panel_put(rig->panel);
#endif

	auo_rig_get_mode(rig);

	return true;
}

/* A whole board, whose panel the driver may have refused */
struct auo_rig *auo_rig_try(struct kunit *test, const struct auo_figures *figures,
			    const char *edits)
{
	struct auo_rig *rig = auo_rig_describe(test, figures);

	auo_rig_edit(rig, "%s", edits);
	auo_rig_populate(rig, NULL);
	auo_rig_find_panel(rig);

	return rig;
}

struct auo_rig *auo_rig_create(struct kunit *test, const struct auo_figures *figures,
			       const char *edits)
{
	struct auo_rig *rig = auo_rig_try(test, figures, edits);

	KUNIT_ASSERT_NOT_NULL_MSG(test, rig->panel, "the driver has refused the panel");

	return rig;
}

void auo_rig_unbind(struct auo_rig *rig)
{
	rig->panel = NULL;
	device_release_driver(rig->dev);
}

/* The driver starts afresh, as after a reload of its module. */
bool auo_rig_rebind(struct auo_rig *rig)
{
	auo_rig_unbind(rig);

	return device_attach(rig->dev) > 0 && auo_rig_find_panel(rig);
}

/* The pins get the levels of a new boot, and the regulators, backlight and panel probe again. */
void auo_rig_reboot(struct auo_rig *rig, u32 high_lines, u32 input_lines)
{
	int i;

	auo_rig_unbind(rig);
	for (i = rig->num_providers - 1; i >= 0; i--)
		device_release_driver(rig->providers[i]);

	auo_sim_boot(rig->sim, high_lines, input_lines);

	for (i = 0; i < rig->num_providers; i++)
		KUNIT_ASSERT_EQ(rig->test, device_attach(rig->providers[i]), 1);
	KUNIT_ASSERT_EQ(rig->test, device_attach(rig->dev), 1);
	KUNIT_ASSERT_TRUE(rig->test, auo_rig_find_panel(rig));
}

/* Calls the driver as a reboot does. */
void auo_rig_shut_down(struct auo_rig *rig)
{
	if (rig->dev->bus->shutdown)
		rig->dev->bus->shutdown(rig->dev);
	else
		rig->dev->driver->shutdown(rig->dev);
}

MODULE_DESCRIPTION("KUnit tests of the AUO panel drivers");
MODULE_LICENSE("GPL");

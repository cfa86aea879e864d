// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: safe unloading, and the order of suspend
 *
 * Whoever finds a panel keeps pointers into its memory, and the DRM core takes no
 * reference to its module. So two holders pin modules here:
 *
 * - The "user" is the device at the other end of the panel's port: an encoder or
 *   a display controller. While it has a driver, the panel's driver must stay.
 * - A DRM device lives until its last file is closed. Until then, every driver
 *   whose removal would unbind the panel or its encoder must stay.
 *
 * A driver can also be unbound through sysfs, which cannot be refused. Device
 * links then unbind the display first, then the encoder, and then the panel.
 * They also keep the panel's bus awake while the display suspends and resumes.
 */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/rcupdate.h>
#include <linux/string.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "panel-auo-internal.h"

enum { HOLD_BUS, HOLD_BACKLIGHT, HOLD_ENCODER, HOLD_PANEL, NUM_HOLDS };

struct auo_unload {
	struct device *panel_dev;
	struct device *user;		/* NULL if the panel's port leads to no device */
	bool user_owns_port;		/* The port is in the user's own node. */
	bool user_is_linked;
	bool user_pins_panel;
	struct module *panel_module;
	struct notifier_block notifier;
};

/* The modules that one DRM device pins for one panel. It may outlive the panel. */
struct auo_display_hold {
	struct list_head list;
	struct drm_device *drm;
	struct device *panel_dev;
	struct module *modules[NUM_HOLDS];
};

static LIST_HEAD(auo_display_holds);
/* Guards that list, and each panel's user_pins_panel. */
static DEFINE_MUTEX(auo_unload_lock);

/*
 * A device holds no reference to its driver, and its lock may be held by our
 * caller. But a module is freed only an RCU grace period after its drivers are gone.
 */
static struct module *auo_module_of(struct device *dev)
{
	struct device_driver *driver = dev ? READ_ONCE(dev->driver) : NULL;

	RCU_LOCKDEP_WARN(!rcu_read_lock_held(), "a driver is used outside an RCU read section");

	return driver ? driver->owner : NULL;
}

struct auo_search {
	struct device_node *node;
	struct device *found;
};

static int auo_search_below(struct device *dev, void *data)
{
	struct auo_search *search = data;

	if (!dev->bus || dev->of_node != search->node)
		return device_for_each_child(dev, search, auo_search_below);

	search->found = get_device(dev);

	return 1;
}

/*
 * Returns a reference to the device of @node or of its nearest parent, on any bus.
 * A node's own pointer to its device is not safe to follow while devices can go away.
 */
static struct device *auo_get_device_of(struct device *panel_dev, struct device_node *node)
{
	struct auo_search search = { .node = of_node_get(node) };
	struct device *root = panel_dev;

	/* Some machines have their devices below an SoC device, and not below the platform bus. */
	while (root->parent)
		root = root->parent;

	while (of_device_is_available(search.node)) {
		if (auo_search_below(root, &search))
			break;
		if (root != &platform_bus && auo_search_below(&platform_bus, &search))
			break;

		search.node = of_get_next_parent(search.node);
	}
	of_node_put(search.node);

	return search.found;
}

/* A failure leaves the order as it is. It happens if the supplier needs the consumer too. */
static bool auo_link(struct device *consumer, struct device *supplier)
{
	return device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
}

static void auo_link_supplier(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	struct device *supplier = auo_get_device_of(dev, node);

	if (supplier && READ_ONCE(supplier->driver))
		auo_link(dev, supplier);

	put_device(supplier);
	of_node_put(node);
}

/*
 * Unbinds the panel with its backlight, its regulators and its GPIO chips, or it
 * would go on using one that is gone. fw_devlink makes these links too, but not
 * after the panel's bus has been bound again.
 */
static void auo_link_suppliers(struct device *dev)
{
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop)
		if (!strcmp(prop->name, "backlight") || strstr(prop->name, "-supply") ||
		    strstr(prop->name, "-gpio"))
			auo_link_supplier(dev, prop->name);
}

/* Returns the module that has been pinned, or NULL. A display must not pin its own. */
static struct module *auo_pin_for_display(struct drm_device *drm, struct device *dev)
{
	struct module *module;

	rcu_read_lock();
	module = auo_module_of(dev);
	if (module == auo_module_of(drm->dev) || !try_module_get(module))
		module = NULL;
	rcu_read_unlock();

	return module;
}

static void auo_release_display_hold(struct drm_device *drm, void *data)
{
	struct auo_display_hold *hold = data;
	int i;

	mutex_lock(&auo_unload_lock);
	list_del(&hold->list);
	mutex_unlock(&auo_unload_lock);

	for (i = 0; i < NUM_HOLDS; i++)
		module_put(hold->modules[i]);
	put_device(hold->panel_dev);
}

/* Returns NULL if the display already holds this panel, or if there is no memory. */
static struct auo_display_hold *auo_new_display_hold(struct drm_device *drm, struct device *dev)
{
	struct auo_display_hold *hold;

	guard(mutex)(&auo_unload_lock);

	list_for_each_entry(hold, &auo_display_holds, list)
		if (hold->drm == drm && hold->panel_dev == dev)
			return NULL;

	hold = drmm_kzalloc(drm, sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return NULL;

	hold->drm = drm;
	hold->panel_dev = get_device(dev);
	list_add(&hold->list, &auo_display_holds);

	return hold;
}

static bool auo_is_encoder(struct device *dev)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(dev->of_node);
	bool has_bridge = bridge;

	drm_bridge_put(bridge);

	return has_bridge;
}

void auo_unload_hold_for_display(struct auo_panel *panel, struct drm_device *drm)
{
	struct backlight_device *backlight = panel->base.backlight;
	struct device *user = panel->unload->user;
	struct device *dev = panel->base.dev;
	struct auo_display_hold *hold;
	bool linked = false;

	hold = auo_new_display_hold(drm, dev);
	if (!hold)
		return;

	hold->modules[HOLD_PANEL] = auo_pin_for_display(drm, dev);

	if (panel->spi)
		hold->modules[HOLD_BUS] = auo_pin_for_display(drm, dev->parent->parent);
	if (backlight)
		hold->modules[HOLD_BACKLIGHT] = auo_pin_for_display(drm, backlight->dev.parent);
	if (user && user != drm->dev && auo_is_encoder(user)) {
		linked = auo_link(drm->dev, user) && READ_ONCE(panel->unload->user_is_linked);
		hold->modules[HOLD_ENCODER] = auo_pin_for_display(drm, user);
	}

	/* Many kernels warn at an unbind if the display has a second path to the panel. */
	if (!linked)
		auo_link(drm->dev, dev);

	if (drmm_add_action_or_reset(drm, auo_release_display_hold, hold))
		dev_warn(dev, "cannot protect the display against unloading\n");
}

/* A display makes a connector for the panel's bridge long before it asks for modes. */
void auo_unload_hold_for_bridge(struct auo_panel *panel)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(panel->base.dev->of_node);

	if (bridge && bridge->dev)
		auo_unload_hold_for_display(panel, bridge->dev);
	drm_bridge_put(bridge);
}

static void auo_pin_for_user(struct auo_unload *unload, bool user_has_driver)
{
	guard(mutex)(&auo_unload_lock);

	if (user_has_driver && !unload->user_pins_panel) {
		unload->user_pins_panel = try_module_get(unload->panel_module);
		if (unload->user_owns_port)
			WRITE_ONCE(unload->user_is_linked,
				   auo_link(unload->user, unload->panel_dev));
	} else if (!user_has_driver && unload->user_pins_panel) {
		unload->user_pins_panel = false;
		module_put(unload->panel_module);
	}
}

static int auo_user_event(struct notifier_block *block, unsigned long event, void *dev)
{
	struct auo_unload *unload = container_of(block, struct auo_unload, notifier);

	if (dev != unload->user)
		return NOTIFY_DONE;

	if (event == BUS_NOTIFY_BIND_DRIVER)
		auo_pin_for_user(unload, true);
	if (event == BUS_NOTIFY_DRIVER_NOT_BOUND || event == BUS_NOTIFY_UNBOUND_DRIVER)
		auo_pin_for_user(unload, false);

	return NOTIFY_OK;
}

/* Some encoders have only one endpoint for both links of a panel. */
static struct device_node *auo_first_remote(struct device_node *panel_node)
{
	struct device_node *endpoint, *remote;

	for_each_endpoint_of_node(panel_node, endpoint) {
		remote = of_graph_get_remote_port_parent(endpoint);
		if (remote) {
			of_node_put(endpoint);
			return remote;
		}
	}

	return NULL;
}

/* The port may be in a child node of the user, such as one channel of an encoder. */
static void auo_find_user(struct auo_unload *unload)
{
	struct device_node *node = auo_first_remote(unload->panel_dev->of_node);

	unload->user = auo_get_device_of(unload->panel_dev, node);
	unload->user_owns_port = unload->user && unload->user->of_node == node;
	of_node_put(node);
}

static void auo_forget_user(void *data)
{
	struct auo_unload *unload = data;

	bus_unregister_notifier(unload->user->bus, &unload->notifier);
	auo_pin_for_user(unload, false);
	put_device(unload->user);
	unload->user = NULL;
}

static int auo_watch_user(struct auo_unload *unload)
{
	int ret;

	auo_find_user(unload);
	if (!unload->user)
		return 0;

	unload->notifier.notifier_call = auo_user_event;
	ret = bus_register_notifier(unload->user->bus, &unload->notifier);
	if (ret) {
		put_device(unload->user);
		return ret;
	}

	if (READ_ONCE(unload->user->driver))
		auo_pin_for_user(unload, true);

	return devm_add_action_or_reset(unload->panel_dev, auo_forget_user, unload);
}

int auo_unload_init(struct auo_panel *panel)
{
	panel->unload = devm_kzalloc(panel->base.dev, sizeof(*panel->unload), GFP_KERNEL);
	if (!panel->unload)
		return -ENOMEM;

	panel->unload->panel_dev = panel->base.dev;
	panel->unload->panel_module = panel->base.dev->driver->owner;
	auo_link_suppliers(panel->base.dev);

	return auo_watch_user(panel->unload);
}

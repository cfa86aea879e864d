/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The drivers are written for the newest kernel. Out of tree, Kbuild puts this
 * file in front of each, and it fills in what an older kernel lacks. The
 * LACKS_ macros come from scripts/kernel-features, which reads the headers:
 * stable kernels backport, so a version number tells nothing.
 */
#ifndef PANEL_AUO_COMPAT_H
#define PANEL_AUO_COMPAT_H

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#ifdef LACKS_DRM_PANEL_ALLOC
static inline void *auo_compat_panel_alloc(struct device *dev, size_t size, size_t offset,
					   const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	auo_compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

/*
 * Linux 6.0 added get_orientation(), but the panel bridge of 6.1 does not call it. No
 * header shows the fix, so a later change stands for it. The adapter below does no
 * harm on a kernel that has the fix.
 */
#ifdef LACKS_DRM_PANEL_FOLLOWERS
/* The drivers fill in this table. The kernel gets a copy that has another get_modes(). */
struct auo_compat_panel_funcs {
	int (*prepare)(struct drm_panel *panel);
	int (*enable)(struct drm_panel *panel);
	int (*disable)(struct drm_panel *panel);
	int (*unprepare)(struct drm_panel *panel);
	int (*get_modes)(struct drm_panel *panel, struct drm_connector *connector);
	int (*get_timings)(struct drm_panel *panel, unsigned int num_timings,
			   struct display_timing *timings);
	enum drm_panel_orientation (*get_orientation)(struct drm_panel *panel);
};

struct auo_compat_adapter {
	struct drm_panel_funcs copy;
	const struct auo_compat_panel_funcs *funcs;
};

/*
 * The connector is registered by now, so it can no longer get the property that
 * tells user space the orientation. The kernel's console reads the field instead.
 */
static inline int auo_compat_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	const struct auo_compat_panel_funcs *funcs =
		container_of(panel->funcs, struct auo_compat_adapter, copy)->funcs;
	struct drm_display_info *info = &connector->display_info;

	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN) {
		info->panel_orientation = funcs->get_orientation(panel);
		if (info->panel_orientation > DRM_MODE_PANEL_ORIENTATION_NORMAL)
			dev_warn(panel->dev,
				 "rotation: this kernel turns only its console; set the rotation in your program too\n");
	}

	return funcs->get_modes(panel, connector);
}

static inline void *auo_compat_adapted_alloc(struct device *dev, size_t size, size_t offset,
					     const struct auo_compat_panel_funcs *funcs,
					     int connector_type)
{
	struct auo_compat_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return ERR_PTR(-ENOMEM);

	adapter->funcs = funcs;
	adapter->copy.prepare = funcs->prepare;
	adapter->copy.enable = funcs->enable;
	adapter->copy.disable = funcs->disable;
	adapter->copy.unprepare = funcs->unprepare;
	adapter->copy.get_modes = auo_compat_get_modes;
	adapter->copy.get_timings = funcs->get_timings;
#ifndef LACKS_DRM_PANEL_GET_ORIENTATION
	adapter->copy.get_orientation = funcs->get_orientation;
#endif

	return auo_compat_panel_alloc(dev, size, offset, &adapter->copy, connector_type);
}

#define auo_compat_panel_alloc auo_compat_adapted_alloc
#define drm_panel_funcs auo_compat_panel_funcs
#endif

#ifdef LACKS_DRM_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* Such a kernel offers no way to find a bridge together with a reference. */
#ifdef LACKS_OF_DRM_FIND_AND_GET_BRIDGE
#define of_drm_find_and_get_bridge of_drm_find_bridge
#define drm_bridge_put(bridge) ((void)(bridge))
#endif

#ifdef LACKS_DRM_OF_LVDS_GET_DATA_MAPPING
static inline int drm_of_lvds_get_data_mapping(const struct device_node *node)
{
	if (of_property_match_string(node, "data-mapping", "jeida-18") == 0)
		return MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;
	if (of_property_match_string(node, "data-mapping", "jeida-24") == 0)
		return MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;
	if (of_property_match_string(node, "data-mapping", "vesa-24") == 0)
		return MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;

	return -EINVAL;
}
#endif

/* Linux 5.10 lacks guard(), and so do the vendors' kernels from before its backport. */
#ifndef guard
static inline struct mutex *auo_compat_lock(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void auo_compat_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define guard(type) \
	struct type *__UNIQUE_ID(guard) __attribute__((cleanup(auo_compat_unlock))) = \
		auo_compat_lock
#endif

#ifndef devm_mutex_init
#define devm_mutex_init(dev, lock) ({ (void)(dev); mutex_init(lock); 0; })
#endif

#ifdef LACKS_SPI_GET_DEVICE_MATCH_DATA
#define spi_get_device_match_data(spi) device_get_match_data(&(spi)->dev)
#endif

/* The chip-select delays once belonged to the whole bus. The drivers only ever raise them. */
#ifdef LACKS_SPI_DEVICE_CS_DELAYS
#define cs_setup controller->cs_setup
#define cs_hold controller->cs_hold
#endif

/*
 * Until Linux 5.17, the SPI core waited for cs_setup before it asserted chip
 * select. No header shows the fix, so a change of the next release stands for it.
 */
#ifdef LACKS_SPI_VOID_REMOVE
/* The delays become part of the message. An empty transfer at its start has the set-up time. */
static inline int auo_compat_send(struct spi_device *spi, struct spi_message *message,
				  int (*send)(struct spi_device *spi, struct spi_message *message))
{
	struct spi_transfer setup = { .delay = spi->cs_setup };
	struct spi_transfer *last;

	last = list_last_entry(&message->transfers, struct spi_transfer, transfer_list);
	last->delay = spi->cs_hold;

	/* A controller that handles whole messages may not expect an empty transfer. */
	if (spi->controller->transfer_one)
		list_add(&setup.transfer_list, &message->transfers);

	return send(spi, message);
}

static inline int auo_compat_sync_locked(struct spi_device *spi, struct spi_message *message)
{
	return auo_compat_send(spi, message, spi_sync_locked);
}

static inline int auo_compat_sync_transfer(struct spi_device *spi, struct spi_transfer *xfers,
					   unsigned int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, xfers, count);

	return auo_compat_send(spi, &message, spi_sync);
}

#define spi_sync_locked auo_compat_sync_locked
#define spi_sync_transfer auo_compat_sync_transfer
#endif

#ifdef LACKS_STR_ON_OFF
#define str_on_off(on) ((on) ? "on" : "off")
#endif

#ifndef KILO
#define KILO	1000UL
#define MILLI	1000UL
#endif

/* Older kernels lack it without CONFIG_OF, where there are no properties to walk. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(node, prop) for ((void)(node), (prop) = NULL; false;)
#endif

#endif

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
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/property.h>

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

#ifdef LACKS_DRM_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* Vendors still ship 6.1 kernels from before guard() was backported. */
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

/* Older kernels lack it without CONFIG_OF, where there are no properties to walk. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(node, prop) for ((void)(node), (prop) = NULL; false;)
#endif

#endif

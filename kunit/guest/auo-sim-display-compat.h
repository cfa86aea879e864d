/* SPDX-License-Identifier: GPL-2.0 */
/* What the test-only display needs of kernels before Linux 6.13 */
#ifndef AUO_SIM_DISPLAY_COMPAT_H
#define AUO_SIM_DISPLAY_COMPAT_H

#include <linux/hrtimer.h>

#include <drm/drm_bridge.h>
#include <drm/drm_of.h>

#ifdef LACKS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef LACKS_DRM_GEM_DMA_HELPER
#include <drm/drm_gem_cma_helper.h>

#define DEFINE_DRM_GEM_DMA_FOPS		DEFINE_DRM_GEM_CMA_FOPS
#define DRM_GEM_DMA_DRIVER_OPS		DRM_GEM_CMA_DRIVER_OPS
#define to_drm_gem_dma_obj		to_drm_gem_cma_obj
#else
#include <drm/drm_gem_dma_helper.h>
#endif

#ifdef LACKS_DEVM_DRM_OF_GET_BRIDGE
static inline struct drm_bridge *devm_drm_of_get_bridge(struct device *dev,
							struct device_node *node,
							u32 port, u32 endpoint)
{
	struct drm_bridge *bridge;
	struct drm_panel *panel;
	int ret;

	ret = drm_of_find_panel_or_bridge(node, port, endpoint, &panel, &bridge);
	if (ret)
		return ERR_PTR(ret);

	return panel ? devm_drm_panel_bridge_add(dev, panel) : bridge;
}
#endif

#endif

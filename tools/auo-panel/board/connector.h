/* SPDX-License-Identifier: GPL-2.0 */
/* The DRM connector of a panel */
#ifndef CONNECTOR_H
#define CONNECTOR_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>

#include "board/panel.h"

/* Chosen: no list of connectors, planes, properties or a panel's modes is longer. */
#define MAX_OBJECTS	128

struct connector {
	const char *directory;		/* in sysfs */
	const char *name;		/* such as card0-DPI-1 */
	const char *card;		/* such as /dev/dri/card0 */

	/* connector_open() fills in the rest. */
	int fd;
	u32 id;
	struct drm_mode_modeinfo panel_mode;	/* all zero if the connector lacks it */
	struct drm_mode_crtc crtc;		/* the one in use, or else a free one */
	unsigned int crtc_index;
	bool has_crtc;				/* The connector is using that CRTC. */
};

struct list *connector_candidates(const struct panel *panel);
const char *connector_driver(const char *directory);
struct connector *connector_at(const char *directory);
bool connector_is_on(const struct connector *connector);

/* These return 0 or a negative error code. */
int connector_open(struct connector *connector, bool as_master);
int connector_ioctl(const struct connector *connector, unsigned long request, void *argument);

u32 connector_plane(const struct connector *connector, u32 framebuffer);
struct auo_model_mode mode_from_drm(const struct drm_mode_modeinfo *mode);

/* An ioctl takes each pointer as a 64-bit number. */
static inline u64 user_pointer(const void *pointer)
{
	return (unsigned long)pointer;
}

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * The DRM connector of a panel
 *
 * Linux does not tell which panel is behind a connector. So the connector is
 * found by its type and by the size of its mode.
 */

#include <fcntl.h>
#include <sys/ioctl.h>

#include "board/connector.h"

/* An encoder in front of the panel may give the connector its own type, or none. */
static const char * const panel_types[] = {
	[DRM_MODE_CONNECTOR_Unknown] = "Unknown",
	[DRM_MODE_CONNECTOR_LVDS] = "LVDS",
	[DRM_MODE_CONNECTOR_DSI] = "DSI",
	[DRM_MODE_CONNECTOR_DPI] = "DPI",
};

static bool has_type(const char *directory, unsigned int type)
{
	return panel_types[type] && strstr(last_part(directory), format("-%s-", panel_types[type]));
}

const char *connector_driver(const char *directory)
{
	const char *driver = follow_link(directory, "device/device/driver");

	return driver ? last_part(driver) : "an unknown driver";
}

static bool may_have_a_panel(const char *directory)
{
	unsigned int type;

	/* This driver only keeps a bootloader's picture, and knows of no panel. */
	if (!strcmp(connector_driver(directory), "simple-framebuffer"))
		return false;

	for (type = 0; type < ARRAY_SIZE(panel_types); type++)
		if (has_type(directory, type))
			return true;

	return false;
}

/*
 * Returns the directories of the connectors that fit the panel best. A connector
 * has no modes until a program asks for them, or if the display refuses them all.
 */
struct list *connector_candidates(const struct panel *panel)
{
	const char *size = format("%ux%u", panel->spec->mode.hactive, panel->spec->mode.vactive);
	unsigned int own_type = panel->is_lvds ? DRM_MODE_CONNECTOR_LVDS : DRM_MODE_CONNECTOR_DPI;
	struct list *best = NULL;
	const struct list *entry;
	int best_score = 0;

	for (entry = list_directory("/sys/class/drm"); entry; entry = entry->next) {
		const struct list *sizes = split_lines(read_value(entry->text, "modes"));
		int score = 0;

		if (!may_have_a_panel(entry->text) || (sizes && !contains(sizes, size)))
			continue;

		/* The right size counts for more than the right type. */
		if (sizes)
			score += 2;
		if (has_type(entry->text, own_type))
			score += 1;

		if (score > best_score) {
			best_score = score;
			best = NULL;
		}
		if (score == best_score)
			append(&best, entry->text);
	}

	return best;
}

struct connector *connector_at(const char *directory)
{
	struct connector *connector = allocate(sizeof(*connector));
	const char *name = last_part(directory);

	connector->directory = directory;
	connector->name = name;
	connector->card = format("/dev/dri/%.*s", (int)strcspn(name, "-"), name);
	connector->fd = -1;

	return connector;
}

bool connector_is_on(const struct connector *connector)
{
	return value_is(connector->directory, "enabled", "enabled") &&
	       value_is(connector->directory, "dpms", "On");
}

int connector_ioctl(const struct connector *connector, unsigned long request, void *argument)
{
	while (ioctl(connector->fd, request, argument))
		if (errno != EINTR && errno != EAGAIN)
			return -errno;

	return 0;
}

/* With no room for modes the kernel would probe the connector, which can disturb a display. */
static int get_connector(struct connector *connector, struct drm_mode_get_connector *info,
			 struct drm_mode_modeinfo *modes, u32 *encoders)
{
	*info = (struct drm_mode_get_connector) {
		.connector_id = connector->id,
		.modes_ptr = user_pointer(modes),
		.count_modes = MAX_OBJECTS,
		.encoders_ptr = user_pointer(encoders),
		.count_encoders = MAX_OBJECTS,
	};

	return connector_ioctl(connector, DRM_IOCTL_MODE_GETCONNECTOR, info);
}

static bool has_its_name(const struct connector *connector,
			 const struct drm_mode_get_connector *info)
{
	return info->connector_type < ARRAY_SIZE(panel_types) &&
	       has_type(connector->directory, info->connector_type) &&
	       !strcmp(strrchr(connector->name, '-'), format("-%u", info->connector_type_id));
}

static int get_crtc(struct connector *connector, const u32 *crtcs, unsigned int index)
{
	connector->crtc = (struct drm_mode_crtc) { .crtc_id = crtcs[index] };
	connector->crtc_index = index;

	return connector_ioctl(connector, DRM_IOCTL_MODE_GETCRTC, &connector->crtc);
}

/* A CRTC that has a mode for another connector is not taken. */
static int find_crtc(struct connector *connector, u32 encoder_id, const u32 *crtcs,
		     unsigned int num_crtcs)
{
	struct drm_mode_get_encoder encoder = { .encoder_id = encoder_id };
	unsigned int i;
	int ret;

	ret = connector_ioctl(connector, DRM_IOCTL_MODE_GETENCODER, &encoder);
	if (ret)
		return ret;

	connector->has_crtc = encoder.crtc_id;
	for (i = 0; i < num_crtcs; i++) {
		if (!(encoder.possible_crtcs & BIT(i)))
			continue;

		ret = get_crtc(connector, crtcs, i);
		if (ret)
			return ret;

		if (connector->has_crtc ? crtcs[i] == encoder.crtc_id : !connector->crtc.mode_valid)
			return 0;
	}

	return -ENOSPC;
}

/* The panel's mode is the preferred one, which comes first. Others may come from video=. */
static int describe(struct connector *connector, bool may_probe)
{
	u32 crtcs[MAX_OBJECTS] = {}, connectors[MAX_OBJECTS] = {}, encoders[MAX_OBJECTS] = {};
	struct drm_mode_modeinfo modes[MAX_OBJECTS] = {};
	struct drm_mode_get_connector info;
	struct drm_mode_card_res card = {
		.crtc_id_ptr = user_pointer(crtcs),
		.count_crtcs = MAX_OBJECTS,
		.connector_id_ptr = user_pointer(connectors),
		.count_connectors = MAX_OBJECTS,
	};
	unsigned int i;
	int ret;

	ret = connector_ioctl(connector, DRM_IOCTL_MODE_GETRESOURCES, &card);
	if (ret)
		return ret;

	for (i = 0; i < MAX_OBJECTS && connectors[i]; i++) {
		connector->id = connectors[i];
		if (get_connector(connector, &info, modes, encoders) ||
		    !has_its_name(connector, &info))
			continue;

		if (may_probe && !info.count_modes) {
			info = (struct drm_mode_get_connector) { .connector_id = connector->id };
			connector_ioctl(connector, DRM_IOCTL_MODE_GETCONNECTOR, &info);
			get_connector(connector, &info, modes, encoders);
		}

		if (info.count_modes && (modes[0].type & DRM_MODE_TYPE_PREFERRED))
			connector->panel_mode = modes[0];

		return find_crtc(connector, info.encoder_id ? info.encoder_id : encoders[0], crtcs,
				 card.count_crtcs);
	}

	return -ENODEV;
}

/* Only the master may set a mode. -EBUSY says that another program is the master. */
int connector_open(struct connector *connector, bool as_master)
{
	connector->fd = open(connector->card, O_RDWR | O_CLOEXEC);
	if (connector->fd < 0)
		return -errno;

	/* The first to open a card becomes its master, which would lock a compositor out. */
	if (!as_master)
		connector_ioctl(connector, DRM_IOCTL_DROP_MASTER, NULL);
	else if (connector_ioctl(connector, DRM_IOCTL_SET_MASTER, NULL))
		return -EBUSY;

	return describe(connector, as_master);
}

/* Returns the plane that shows @framebuffer on the connector's CRTC, or 0. 0 stands for any. */
u32 connector_plane(const struct connector *connector, u32 framebuffer)
{
	struct drm_set_client_cap all_planes = { DRM_CLIENT_CAP_UNIVERSAL_PLANES, true };
	u32 planes[MAX_OBJECTS] = {};
	struct drm_mode_get_plane_res list = {
		.plane_id_ptr = user_pointer(planes),
		.count_planes = MAX_OBJECTS,
	};
	int i;

	connector_ioctl(connector, DRM_IOCTL_SET_CLIENT_CAP, &all_planes);
	connector_ioctl(connector, DRM_IOCTL_MODE_GETPLANERESOURCES, &list);
	for (i = 0; i < MAX_OBJECTS && planes[i]; i++) {
		struct drm_mode_get_plane plane = { .plane_id = planes[i] };

		connector_ioctl(connector, DRM_IOCTL_MODE_GETPLANE, &plane);
		if (plane.crtc_id == connector->crtc.crtc_id && plane.fb_id &&
		    (!framebuffer || plane.fb_id == framebuffer))
			return planes[i];
	}

	return 0;
}

struct auo_model_mode mode_from_drm(const struct drm_mode_modeinfo *mode)
{
	return (struct auo_model_mode) {
		.clock_hz = mode->clock * 1000,
		.hactive = mode->hdisplay,
		.hfront = mode->hsync_start - mode->hdisplay,
		.hsync = mode->hsync_end - mode->hsync_start,
		.hback = mode->htotal - mode->hsync_end,
		.vactive = mode->vdisplay,
		.vfront = mode->vsync_start - mode->vdisplay,
		.vsync = mode->vsync_end - mode->vsync_start,
		.vback = mode->vtotal - mode->vsync_end,
	};
}

// SPDX-License-Identifier: GPL-2.0
/*
 * A new mode keeps the colour tables and the rotation that the console or another
 * program has left. A test picture must reach the panel as it is, so they are
 * made neutral while it is shown.
 */

#include "screen.h"

struct old_setting {
	struct old_setting *next;
	struct drm_mode_obj_set_property request;
};

/* Returns false if the object does not have the property. */
static bool find_property(const struct connector *connector, const char *name,
			  struct drm_mode_obj_set_property *found)
{
	u64 values[MAX_OBJECTS] = {};
	u32 ids[MAX_OBJECTS] = {};
	struct drm_mode_obj_get_properties list = {
		.obj_id = found->obj_id,
		.obj_type = found->obj_type,
		.props_ptr = user_pointer(ids),
		.prop_values_ptr = user_pointer(values),
		.count_props = MAX_OBJECTS,
	};
	int i;

	connector_ioctl(connector, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (i = 0; i < MAX_OBJECTS && ids[i]; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		connector_ioctl(connector, DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!strcmp(property.name, name)) {
			found->prop_id = ids[i];
			found->value = values[i];
			return true;
		}
	}

	return false;
}

/* The kernel frees a table when nothing uses it, so the one to put back must be a copy. */
static u32 copy_table(const struct connector *connector, u32 id)
{
	struct drm_mode_get_blob table = { .blob_id = id };
	struct drm_mode_create_blob copy = {};

	connector_ioctl(connector, DRM_IOCTL_MODE_GETPROPBLOB, &table);
	table.data = user_pointer(allocate(table.length));
	connector_ioctl(connector, DRM_IOCTL_MODE_GETPROPBLOB, &table);

	copy.data = table.data;
	copy.length = table.length;
	connector_ioctl(connector, DRM_IOCTL_MODE_CREATEPROPBLOB, &copy);

	return copy.blob_id;
}

static void make_neutral(struct screen *screen, u32 type, u32 id, const char *name, u64 neutral)
{
	struct drm_mode_obj_set_property request = { .obj_id = id, .obj_type = type };
	struct old_setting *old = allocate(sizeof(*old));

	if (!find_property(screen->connector, name, &request) || request.value == neutral)
		return;

	old->request = request;
	if (type == DRM_MODE_OBJECT_CRTC)
		old->request.value = copy_table(screen->connector, request.value);

	request.value = neutral;
	if (connector_ioctl(screen->connector, DRM_IOCTL_MODE_OBJ_SETPROPERTY, &request)) {
		say("The display keeps its %s, so the picture may show a false fault.", name);
		return;
	}

	old->next = screen->old_settings;
	screen->old_settings = old;
}

void neutral_begin(struct screen *screen)
{
	u32 crtc = screen->connector->crtc.crtc_id;
	u32 plane = connector_plane(screen->connector, screen->framebuffer);

	make_neutral(screen, DRM_MODE_OBJECT_CRTC, crtc, "DEGAMMA_LUT", 0);
	make_neutral(screen, DRM_MODE_OBJECT_CRTC, crtc, "CTM", 0);
	make_neutral(screen, DRM_MODE_OBJECT_CRTC, crtc, "GAMMA_LUT", 0);
	make_neutral(screen, DRM_MODE_OBJECT_PLANE, plane, "rotation", DRM_MODE_ROTATE_0);
}

void neutral_end(struct screen *screen)
{
	struct old_setting *old;

	for (old = screen->old_settings; old; old = old->next)
		connector_ioctl(screen->connector, DRM_IOCTL_MODE_OBJ_SETPROPERTY, &old->request);
}

// SPDX-License-Identifier: GPL-2.0
/* Takes the panel's display, shows a canvas on it, and puts the display back */

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "screen.h"

#define SEE_STATUS	"\"auo-panel status\" says why"

static bool has_open(const char *process, const char *path)
{
	const char *files = format("%s/fd", process);
	const struct list *file;

	for (file = list_directory(files); file; file = file->next) {
		const char *target = follow_link(files, last_part(file->text));

		if (target && !strcmp(target, path))
			return true;
	}

	return false;
}

/* Only root sees the files of other users' programs. */
static const char *programs_with_open(const char *card)
{
	const struct list *process;
	struct list *names = NULL;

	for (process = list_subdirectories("/proc"); process; process = process->next) {
		const char *id = last_part(process->text);
		const char *name = read_value(process->text, "comm");

		if (name && strtol(id, NULL, 10) != getpid() && has_open(process->text, card))
			append(&names, format("%s (pid %s)", name, id));
	}

	return names ? format(": %s", join(names, ", ")) : "";
}

static struct connector *take_connector(const struct panel *panel)
{
	const char *device = panel_device(panel);
	const struct list *found = connector_candidates(panel);
	struct connector *connector;
	int ret;

	if (!device || !exists(device, "driver"))
		fail("the panel has no driver. " SEE_STATUS);
	if (!found)
		fail("the panel has no connector. " SEE_STATUS);
	if (found->next)
		fail("both %s and %s may be the panel's. Disable the other display",
		     last_part(found->text), last_part(found->next->text));

	connector = connector_at(found->text);
	ret = connector_open(connector, true);
	if (ret == -EBUSY)
		fail("another program holds the display%s. Stop it, or change to a text console",
		     programs_with_open(connector->card));
	if (ret == -EACCES)
		fail("cannot open %s. Run this as root, or join the group of that file",
		     connector->card);
	if (ret == -ENOSPC)
		fail("other screens use all the CRTCs of %s. Turn one off", connector->card);
	if (ret)
		fail("cannot use %s: %s", connector->card, strerror(-ret));

	if (connector->panel_mode.hdisplay != panel->spec->mode.hactive ||
	    connector->panel_mode.vdisplay != panel->spec->mode.vactive)
		fail("%s does not offer the panel's mode. " SEE_STATUS, connector->name);

	return connector;
}

/* The kernel frees the buffer when the program ends. */
static int make_buffer(struct screen *screen)
{
	struct drm_mode_create_dumb *buffer = &screen->buffer;
	const struct connector *connector = screen->connector;
	struct drm_mode_map_dumb map = {};
	struct drm_mode_fb_cmd2 framebuffer = {
		.width = screen->canvas.width,
		.height = screen->canvas.height,
		.pixel_format = screen->canvas.is_rgb565 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
	};
	int ret;

	*buffer = (struct drm_mode_create_dumb) {
		.width = framebuffer.width,
		.height = framebuffer.height,
		.bpp = screen->canvas.is_rgb565 ? 16 : 32,
	};
	ret = connector_ioctl(connector, DRM_IOCTL_MODE_CREATE_DUMB, buffer);
	if (ret)
		return ret;

	framebuffer.handles[0] = buffer->handle;
	framebuffer.pitches[0] = buffer->pitch;
	ret = connector_ioctl(connector, DRM_IOCTL_MODE_ADDFB2, &framebuffer);
	if (ret)
		return ret;

	screen->framebuffer = framebuffer.fb_id;
	map.handle = buffer->handle;
	ret = connector_ioctl(connector, DRM_IOCTL_MODE_MAP_DUMB, &map);
	if (ret)
		return ret;

	screen->memory = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED,
			      connector->fd, map.offset);

	return screen->memory == MAP_FAILED ? -errno : 0;
}

static u16 to_rgb565(u32 colour)
{
	u8 red = colour >> 16, green = colour >> 8, blue = colour;

	return (red >> 3) << 11 | (green >> 2) << 5 | blue >> 3;
}

void screen_update(struct screen *screen)
{
	struct drm_mode_fb_dirty_cmd dirty = { .fb_id = screen->framebuffer };
	const struct canvas *canvas = &screen->canvas;
	int x, y;

	for (y = 0; y < canvas->height; y++) {
		const u32 *colours = &canvas->pixels[y * canvas->width];
		void *row = screen->memory + y * screen->buffer.pitch;

		if (!canvas->is_rgb565) {
			memcpy(row, colours, canvas->width * sizeof(*colours));
			continue;
		}

		for (x = 0; x < canvas->width; x++)
			((u16 *)row)[x] = to_rgb565(colours[x]);
	}

	/* Most displays need no notice of a change, and refuse it. */
	connector_ioctl(screen->connector, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

static int set_crtc(struct connector *connector, struct drm_mode_crtc crtc)
{
	if (crtc.mode_valid) {
		crtc.set_connectors_ptr = user_pointer(&connector->id);
		crtc.count_connectors = 1;
	}

	return connector_ioctl(connector, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

static void turn_off(struct connector *connector)
{
	set_crtc(connector, (struct drm_mode_crtc) { .crtc_id = connector->crtc.crtc_id });
}

/* mxsfb and lcdif accept another pixel format at any time, but use it only from a new start. */
static void turn_off_if_formats_differ(struct screen *screen)
{
	if (screen->old_bpp && screen->old_bpp != screen->buffer.bpp)
		turn_off(screen->connector);
}

static int try_format(struct screen *screen, const struct picture *picture, bool is_rgb565)
{
	struct connector *connector = screen->connector;
	int ret;

	screen->canvas.is_rgb565 = is_rgb565;
	ret = make_buffer(screen);
	if (ret)
		return ret;

	picture_draw(picture, &screen->canvas);
	screen_update(screen);
	turn_off_if_formats_differ(screen);

	return set_crtc(connector, (struct drm_mode_crtc) {
		.crtc_id = connector->crtc.crtc_id,
		.fb_id = screen->framebuffer,
		.mode = connector->panel_mode,
		.mode_valid = true,
	});
}

static void put_old_picture_back(struct screen *screen)
{
	struct connector *connector = screen->connector;

	if (!screen->old_bpp) {
		turn_off(connector);
		return;
	}

	turn_off_if_formats_differ(screen);
	if (set_crtc(connector, connector->crtc)) {
		say("The picture from before is gone, so the display goes off.");
		turn_off(connector);
	}
}

void screen_show(struct screen *screen, const struct panel *panel, const struct picture *picture)
{
	struct connector *connector = take_connector(panel);
	struct drm_mode_fb_cmd old = { .fb_id = connector->crtc.fb_id };
	int ret;

	if (connector_is_on(connector))
		connector_ioctl(connector, DRM_IOCTL_MODE_GETFB, &old);

	*screen = (struct screen) { .connector = connector, .old_bpp = old.bpp };
	canvas_init(&screen->canvas, panel, mode_from_drm(&connector->panel_mode));

	/* A display that is wired for 16 bits, as on a BeagleBone, may lack XRGB8888. */
	ret = try_format(screen, picture, false);
	if (ret)
		ret = try_format(screen, picture, true);
	if (ret) {
		put_old_picture_back(screen);
		fail("%s takes neither XRGB8888 nor RGB565 at the panel's mode: %s. See dmesg",
		     connector->card, strerror(-ret));
	}

	neutral_begin(screen);
}

void screen_restore(struct screen *screen)
{
	neutral_end(screen);
	put_old_picture_back(screen);
}

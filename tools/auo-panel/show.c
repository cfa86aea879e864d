// SPDX-License-Identifier: GPL-2.0
/* auo-panel show: puts a picture on the panel, or into a file */

#include <stdio.h>

#include "commands.h"
#include "screen.h"

/* The file is a binary PPM. */
static void save(const struct canvas *canvas, const char *path)
{
	FILE *file = fopen(path, "we");
	int i;

	if (!file)
		fail("cannot write %s: %s", path, strerror(errno));

	fprintf(file, "P6\n%d %d\n255\n", canvas->width, canvas->height);
	for (i = 0; i < canvas->width * canvas->height; i++) {
		u32 colour = canvas->pixels[i];
		u8 bytes[] = { colour >> 16, colour >> 8, colour };

		fwrite(bytes, sizeof(bytes), 1, file);
	}

	if (ferror(file) || fclose(file))
		fail("cannot write %s: %s", path, strerror(errno));
}

static void draw_into_file(const struct picture *picture, const struct options *options)
{
	const char *suffix = strrchr(last_part(options->save), '.');
	const struct panel *panel;
	struct canvas canvas;

	if (!options->panel)
		fail("--save needs --panel, with one of: %s", panel_names());
	if (suffix && strcasecmp(suffix, ".ppm"))
		fail("--save writes only PPM files. End the name with .ppm, not with %s", suffix);

	panel = panel_named(options->panel);
	canvas_init(&canvas, panel, panel->spec->mode);
	picture_draw(picture, &canvas);
	save(&canvas, options->save);
}

int run_show(const struct options *options)
{
	const struct picture *picture = picture_named(options->picture);
	struct screen screen;

	if (options->save) {
		draw_into_file(picture, options);
		return EXIT_WELL;
	}

	keys_hold_signals();
	screen_show(&screen, the_boards_panel(options->panel), picture);
	say("%s shows \"%s\" in %s. Press Enter to end.", screen.connector->name, picture->name,
	    canvas_format(&screen.canvas));
	keys_wait_for_enter();
	screen_restore(&screen);

	return EXIT_WELL;
}

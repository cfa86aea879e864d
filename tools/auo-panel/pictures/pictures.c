// SPDX-License-Identifier: GPL-2.0
/* The table of the test pictures */

#include <strings.h>

#include "pictures/pictures.h"

const struct picture pictures[] = {
	{ "card", "Position, mirroring and colours. This is the default.", BLACK, draw_card },
	{ "lines", "A data line that is stuck, open or swapped", BLACK, draw_lines },
	{ "pixels", "The clock's edge, and the order of the LVDS links", BLACK, draw_pixels },
	{ "flicker", "VCOM", BLACK, draw_flicker },
	{ "white", "Dark pixels, and dirt", WHITE, NULL },
	{ "black", "Bright pixels, and light at the edges", BLACK, NULL },
	{ "grey", "Uneven areas", GREY, NULL },
	{ "red", "Dead red dots", RED, NULL },
	{ "green", "Dead green dots", GREEN, NULL },
	{ "blue", "Dead blue dots", BLUE, NULL },
	{ }
};

const struct picture *picture_named(const char *name)
{
	const struct picture *picture;
	struct list *names = NULL;

	for (picture = pictures; picture->name; picture++) {
		if (!name || !strcasecmp(name, picture->name))
			return picture;

		append(&names, picture->name);
	}

	fail("there is no picture '%s'. The pictures are: %s", name, join(names, " "));
}

void picture_draw(const struct picture *picture, struct canvas *canvas)
{
	canvas_fill(canvas, canvas_area(canvas), picture->background);
	if (picture->draw)
		picture->draw(canvas);
}

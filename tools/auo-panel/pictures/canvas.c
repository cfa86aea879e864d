// SPDX-License-Identifier: GPL-2.0
/* A picture in memory, and what draws on it */

#include <ctype.h>

#include "pictures/canvas.h"

/* Chosen: every panel then has room for 64 characters in a line, and for 24 lines. */
#define LEAST_DOTS_ACROSS	400
#define CHARACTER_DOTS		(GLYPH_WIDTH + 1)
#define LINE_DOTS		(GLYPH_HEIGHT + 3)

void canvas_init(struct canvas *canvas, const struct panel *panel, struct auo_model_mode mode)
{
	int dot = mode.hactive / LEAST_DOTS_ACROSS;

	*canvas = (struct canvas) {
		.panel = panel,
		.mode = mode,
		.width = mode.hactive,
		.height = mode.vactive,
		.dot = dot,
		.line_height = LINE_DOTS * dot,
		.pixels = allocate(mode.hactive * mode.vactive * sizeof(*canvas->pixels)),
	};
}

const char *canvas_format(const struct canvas *canvas)
{
	return canvas->is_rgb565 ? "RGB565" : "XRGB8888";
}

struct area canvas_area(const struct canvas *canvas)
{
	return (struct area) { .width = canvas->width, .height = canvas->height };
}

/* What lies outside the canvas is left out. */
void canvas_fill(struct canvas *canvas, struct area area, u32 colour)
{
	int right = min_t(int, area.x + area.width, canvas->width);
	int bottom = min_t(int, area.y + area.height, canvas->height);
	int x, y;

	for (y = max(area.y, 0); y < bottom; y++)
		for (x = max(area.x, 0); x < right; x++)
			canvas->pixels[y * canvas->width + x] = colour;
}

static void draw_character(struct canvas *canvas, int left, int top, char character)
{
	int dot = canvas->dot;
	int x, y;

	for (y = 0; y < GLYPH_HEIGHT; y++) {
		for (x = 0; x < GLYPH_WIDTH; x++) {
			struct area square = { left + x * dot, top + y * dot, dot, dot };

			if (font_has_dot(toupper(character), x, y))
				canvas_fill(canvas, square, WHITE);
		}
	}
}

void canvas_write(struct canvas *canvas, struct area *area, enum align align, const char *text)
{
	struct area line = area_cut_top(area, canvas->line_height);
	int spare = line.width - ((int)strlen(text) * CHARACTER_DOTS - 1) * canvas->dot;
	int x = line.x;

	if (align == ALIGN_CENTRE)
		x += spare / 2;
	else if (align == ALIGN_RIGHT)
		x += spare;

	for (; *text; text++) {
		draw_character(canvas, x, line.y + canvas->dot, *text);
		x += CHARACTER_DOTS * canvas->dot;
	}
}

struct area area_inset(struct area area, int margin)
{
	return (struct area) {
		area.x + margin, area.y + margin, area.width - 2 * margin, area.height - 2 * margin
	};
}

/* Returns the strip that @area loses. */
struct area area_cut_top(struct area *area, int height)
{
	struct area strip = { area->x, area->y, area->width, height };

	area->y += height;
	area->height -= height;

	return strip;
}

struct area area_cut_bottom(struct area *area, int height)
{
	area->height -= height;

	return (struct area) { area->x, area->y + area->height, area->width, height };
}

/* Returns one of @count equal parts. */
struct area area_column(struct area area, int index, int count)
{
	area.width /= count;
	area.x += index * area.width;

	return area;
}

struct area area_row(struct area area, int index, int count)
{
	area.height /= count;
	area.y += index * area.height;

	return area;
}

// SPDX-License-Identifier: GPL-2.0
/* The pictures that are made of fields, each with a pattern of single pixels or dots */

#include "pictures/pictures.h"

#define LINE_PITCH	12

/* The colour is that of a pixel of the whole picture, from 0 at the left and at the top. */
struct field {
	const char *name;
	u32 (*colour)(int x, int y);
};

static void draw_fields(struct canvas *canvas, struct area row, const struct field *fields,
			int count)
{
	int i, x, y;

	for (i = 0; i < count; i++) {
		struct area area = area_inset(area_column(row, i, count), 2 * canvas->dot);

		canvas_write(canvas, &area, ALIGN_CENTRE, fields[i].name);
		for (y = area.y; y < area.y + area.height; y++)
			for (x = area.x; x < area.x + area.width; x++)
				canvas->pixels[y * canvas->width + x] = fields[i].colour(x, y);
	}
}

/* The first pixel of a line is on the odd link, because the datasheet counts from 1. */
static u32 odd_pixels(int x, int y)
{
	return x % 2 ? BLACK : WHITE;
}

static u32 even_pixels(int x, int y)
{
	return x % 2 ? WHITE : BLACK;
}

static u32 checker(int x, int y)
{
	return odd_pixels(x + y, 0);
}

/* No data line moves within a row, so this field is clean on either edge of the clock. */
static u32 rows(int x, int y)
{
	return odd_pixels(y, 0);
}

/* Both pixels of a line go out in one clock, so crossed links only exchange them. */
static u32 lines_in_one_clock(int x, int y)
{
	return x % LINE_PITCH < 2 ? WHITE : BLACK;
}

/* The two pixels go out in two clocks, so crossed links move them apart. */
static u32 lines_in_two_clocks(int x, int y)
{
	return lines_in_one_clock(x + 1, y);
}

static void draw_links(struct canvas *canvas, struct area area)
{
	static const struct field fields[] = {
		{ "odd link", odd_pixels },
		{ "even link", even_pixels },
		{ "lines A", lines_in_one_clock },
		{ "lines B", lines_in_two_clocks },
	};
	struct area legend = area_cut_bottom(&area, 2 * canvas->line_height);

	draw_fields(canvas, area, fields, ARRAY_SIZE(fields));
	canvas_write(canvas, &legend, ALIGN_CENTRE, "A black field: that link is dead.");
	canvas_write(canvas, &legend, ALIGN_CENTRE, "Lines B split in two: the links are crossed.");
}

void draw_pixels(struct canvas *canvas)
{
	static const struct field fields[] = {
		{ "columns", odd_pixels },
		{ "checker", checker },
		{ "rows", rows },
	};
	struct area area = area_inset(canvas_area(canvas), 2 * canvas->dot);
	struct area legend;

	if (canvas->panel->is_lvds)
		draw_links(canvas, area_cut_bottom(&area, area.height / 2));

	legend = area_cut_bottom(&area, 2 * canvas->line_height);
	draw_fields(canvas, area, fields, ARRAY_SIZE(fields));
	canvas_write(canvas, &legend, ALIGN_CENTRE,
		     "The three fields must be calm, and have no colour.");
	canvas_write(canvas, &legend, ALIGN_CENTRE, canvas->panel->is_lvds ?
		     "Noise in columns and checker: check the cable and the clock." :
		     "Noise in columns and checker: the edge of the clock is wrong.");
}

/*
 * A panel drives neighbouring dots with opposite polarities, which hides a wrong
 * VCOM. A field that lights the dots of only one polarity flickers. The datasheets
 * do not say which dots those are, so there is a field for each usual scheme.
 */
static u32 every_second_row(int x, int y)
{
	return y % 2 ? BLACK : GREY;
}

/* A pixel is three dots side by side. */
static u32 every_second_column(int x, int y)
{
	return GREY & (x % 2 ? GREEN : RED | BLUE);
}

static u32 every_second_dot(int x, int y)
{
	return every_second_column(x + y, 0);
}

static u32 every_second_pair(int x, int y)
{
	return every_second_column(x + y / 2, 0);
}

void draw_flicker(struct canvas *canvas)
{
	static const struct field fields[] = {
		{ "rows", every_second_row },
		{ "columns", every_second_column },
		{ "dots", every_second_dot },
		{ "pairs of dots", every_second_pair },
	};
	struct area area = area_inset(canvas_area(canvas), 2 * canvas->dot);
	struct area legend = area_cut_bottom(&area, 2 * canvas->line_height);

	draw_fields(canvas, area_row(area, 0, 2), &fields[0], 2);
	draw_fields(canvas, area_row(area, 1, 2), &fields[2], 2);
	canvas_write(canvas, &legend, ALIGN_CENTRE,
		     "Tune VCOM until the field that flickers is calm.");
	if (canvas->caption)
		canvas_write(canvas, &legend, ALIGN_CENTRE, canvas->caption);
}

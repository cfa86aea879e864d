// SPDX-License-Identifier: GPL-2.0
/* The card shows a picture that is shifted or mirrored, and colours that are wrong. */

#include "pictures/pictures.h"

#define NUM_LEVELS	256

static const struct ramp {
	const char *name;
	u32 colour;
} ramps[] = {
	{ "red", RED }, { "green", GREEN }, { "blue", BLUE }, { "grey", WHITE },
};

static void draw_corners(struct canvas *canvas, struct area line, const char *side)
{
	struct area same_line = line;

	canvas_write(canvas, &line, ALIGN_LEFT, format("%s left", side));
	canvas_write(canvas, &same_line, ALIGN_RIGHT, format("%s right", side));
}

static void draw_ramp(struct canvas *canvas, struct area area, const struct ramp *ramp)
{
	int x;

	canvas_write(canvas, &area, ALIGN_LEFT, ramp->name);
	area_cut_bottom(&area, canvas->line_height / 2);

	for (x = 0; x < area.width; x++) {
		struct area column = { area.x + x, area.y, 1, area.height };
		u32 level = x * NUM_LEVELS / area.width;

		canvas_fill(canvas, column, (level << 16 | level << 8 | level) & ramp->colour);
	}
}

static const char *describe_mode(const struct canvas *canvas)
{
	const struct auo_model_mode *mode = &canvas->mode;
	double htotal = mode->hactive + mode->hfront + mode->hsync + mode->hback;
	double vtotal = mode->vactive + mode->vfront + mode->vsync + mode->vback;

	return format("%u x %u, %g MHz, %.1f Hz, %s", mode->hactive, mode->vactive,
		      mode->clock_hz / 1e6, mode->clock_hz / htotal / vtotal,
		      canvas_format(canvas));
}

void draw_card(struct canvas *canvas)
{
	struct area area = canvas_area(canvas);
	int line_height = canvas->line_height;
	struct area legend;
	unsigned int i;

	canvas_fill(canvas, area, WHITE);
	canvas_fill(canvas, area_inset(area, 1), BLACK);

	area = area_inset(area, line_height / 2);
	draw_corners(canvas, area_cut_top(&area, line_height), "top");
	draw_corners(canvas, area_cut_bottom(&area, line_height), "bottom");

	area = area_inset(area, line_height / 2);
	canvas_write(canvas, &area, ALIGN_CENTRE, format("AUO %s", canvas->panel->name));
	canvas_write(canvas, &area, ALIGN_CENTRE, describe_mode(canvas));

	legend = area_cut_bottom(&area, 2 * line_height);
	canvas_write(canvas, &legend, ALIGN_CENTRE,
		     "A thin white border must show on all four sides.");
	canvas_write(canvas, &legend, ALIGN_CENTRE,
		     "Each ramp must rise evenly, in its own colour.");

	for (i = 0; i < ARRAY_SIZE(ramps); i++)
		draw_ramp(canvas, area_row(area, i, ARRAY_SIZE(ramps)), &ramps[i]);
}

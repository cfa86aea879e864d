// SPDX-License-Identifier: GPL-2.0
/*
 * This picture has a cell for each data line. The box in a cell differs from the
 * grey around it in that line alone. So a line that does not move loses its
 * box, and two lines that are swapped have each other's.
 */

#include "pictures/pictures.h"

#define NUM_BITS	8
/* The top bit is set in GREY, so its cells have the grey just below. */
#define DARKER_GREY	0x7f7f7f

enum { R, G, B, NUM_COLOURS };

/* The M215HW03's datasheet states the pins of the four pairs of each link. */
static const char * const pair_pins[][2] = {
	{ "1-2", "12-13" }, { "3-4", "15-16" }, { "5-6", "18-19" }, { "10-11", "22-23" },
};

/* These are the pairs of six bits of each colour, from the lowest. Pair 3 has the other two. */
static const u8 six_bit_pairs[NUM_COLOURS][6] = {
	[R] = { 0, 0, 0, 0, 0, 0 },
	[G] = { 0, 1, 1, 1, 1, 1 },
	[B] = { 1, 1, 2, 2, 2, 2 },
};

static bool has_mapping(const struct panel *panel, const char *mapping)
{
	return panel->node && contains(node_strings(panel->node, "data-mapping"), mapping);
}

/* VESA has the upper two bits on pair 3, and JEIDA the lower two. */
static int lvds_pair(const struct panel *panel, int colour, int bit)
{
	if (has_mapping(panel, "jeida-18") || has_mapping(panel, "jeida-24"))
		bit -= 2;

	return bit >= 0 && bit < 6 ? six_bit_pairs[colour][bit] : 3;
}

/* A narrow bus, and a narrow pixel format, have only the upper bits. */
static int lowest_used_bit(const struct canvas *canvas, int colour)
{
	const struct panel *panel = canvas->panel;
	const struct node *endpoint = panel->node ? node_first_endpoint(panel->node) : NULL;
	u32 width = 24;

	if (endpoint && !panel->is_lvds)
		node_cell(endpoint, "bus-width", &width);

	if (canvas->is_rgb565 || width == 16)
		return colour == G ? 2 : 3;
	if (width == 18 || has_mapping(panel, "jeida-18"))
		return 2;

	return 0;
}

static void write_pins(struct canvas *canvas, struct area *area, int colour, int bit)
{
	const struct panel *panel = canvas->panel;
	const char * const *pins;

	if (!panel->is_lvds) {
		canvas_write(canvas, area, ALIGN_CENTRE,
			     format("pin %d", panel->first_data_pin + colour * NUM_BITS + bit));
		return;
	}

	pins = pair_pins[lvds_pair(panel, colour, bit)];
	canvas_write(canvas, area, ALIGN_CENTRE, pins[0]);
	canvas_write(canvas, area, ALIGN_CENTRE, pins[1]);
}

static void draw_cell(struct canvas *canvas, struct area area, int colour, int bit)
{
	u32 line = BIT((B - colour) * NUM_BITS + bit);
	u32 grey = bit == NUM_BITS - 1 ? DARKER_GREY : GREY;

	canvas_write(canvas, &area, ALIGN_CENTRE, format("%c%d", "RGB"[colour], bit));
	write_pins(canvas, &area, colour, bit);
	area = area_inset(area, canvas->dot);
	area_cut_bottom(&area, canvas->line_height / 2);

	if (bit < lowest_used_bit(canvas, colour)) {
		canvas_write(canvas, &area, ALIGN_CENTRE, "not");
		canvas_write(canvas, &area, ALIGN_CENTRE, "tested");
		return;
	}

	canvas_fill(canvas, area, grey);
	canvas_fill(canvas, area_inset(area, min_t(int, area.width, area.height) / 4), grey | line);
}

void draw_lines(struct canvas *canvas)
{
	struct area area = area_inset(canvas_area(canvas), 2 * canvas->dot);
	struct area legend = area_cut_bottom(&area, 4 * canvas->line_height);
	int colour, column;

	for (colour = R; colour <= B; colour++) {
		struct area row = area_row(area, colour, NUM_COLOURS);

		for (column = 0; column < NUM_BITS; column++)
			draw_cell(canvas, area_column(row, column, NUM_BITS), colour,
				  NUM_BITS - 1 - column);
	}

	canvas_write(canvas, &legend, ALIGN_LEFT,
		     "The boxes must be red, green, blue, and fade to the right.");
	canvas_write(canvas, &legend, ALIGN_LEFT,
		     "No box, or a noisy one: that line is stuck or open.");
	canvas_write(canvas, &legend, ALIGN_LEFT, canvas->panel->is_lvds ?
		     "Boxes out of order: check data-mapping. The numbers are pins." :
		     "Two boxes have changed places: those lines are swapped.");
	canvas_write(canvas, &legend, ALIGN_LEFT, "No eye sees bits 0 and 1. Bit 2 is very faint.");
}

/* SPDX-License-Identifier: GPL-2.0 */
/* A picture in memory, and what draws on it */
#ifndef CANVAS_H
#define CANVAS_H

#include "board/panel.h"

#define BLACK		0x000000
#define GREY		0x808080
#define WHITE		0xffffff
#define RED		0xff0000
#define GREEN		0x00ff00
#define BLUE		0x0000ff

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7

struct canvas {
	const struct panel *panel;
	struct auo_model_mode mode;
	bool is_rgb565;		/* The display will get only the upper bits of the pixels. */
	const char *caption;	/* a line that changes while the picture is shown, or NULL */

	int width, height;
	int dot;		/* the side of a font's dot, in pixels */
	int line_height;	/* of text */
	u32 *pixels;		/* 0xRRGGBB */
};

struct area {
	int x, y, width, height;
};

enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

void canvas_init(struct canvas *canvas, const struct panel *panel, struct auo_model_mode mode);
const char *canvas_format(const struct canvas *canvas);
struct area canvas_area(const struct canvas *canvas);
void canvas_fill(struct canvas *canvas, struct area area, u32 colour);

/* The text is white, and in capitals. It takes one line from the top of @area. */
void canvas_write(struct canvas *canvas, struct area *area, enum align align, const char *text);

struct area area_inset(struct area area, int margin);
struct area area_cut_top(struct area *area, int height);
struct area area_cut_bottom(struct area *area, int height);
struct area area_column(struct area area, int index, int count);
struct area area_row(struct area area, int index, int count);

/* font.c */
bool font_has_dot(char character, int x, int y);

#endif

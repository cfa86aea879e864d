/* SPDX-License-Identifier: GPL-2.0 */
/* The test pictures. Each has a legend that says how a fault looks in it. */
#ifndef PICTURES_H
#define PICTURES_H

#include "pictures/canvas.h"

struct picture {
	const char *name;
	const char *summary;
	u32 background;
	void (*draw)(struct canvas *canvas);	/* NULL for a plain colour */
};

/* An entry with no name ends the table. */
extern const struct picture pictures[];

/* NULL stands for the first picture. An unknown name ends the program. */
const struct picture *picture_named(const char *name);
void picture_draw(const struct picture *picture, struct canvas *canvas);

void draw_card(struct canvas *canvas);		/* card.c */
void draw_lines(struct canvas *canvas);		/* lines.c */
void draw_pixels(struct canvas *canvas);	/* fields.c */
void draw_flicker(struct canvas *canvas);	/* fields.c */

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The panels that this program knows, and those that the board has */
#ifndef PANEL_H
#define PANEL_H

#include "board/tree.h"

#include "auo-model-internal.h"

struct panel {
	struct panel *next;
	const char *name;
	const char *module;
	bool is_lvds;
	int first_data_pin;			/* R0's, on a parallel panel */
	const struct auo_model_spec *spec;	/* has all the limits */
	const struct node *node;		/* NULL unless the panel is on this board */
};

const char *panel_names(void);
bool is_meant_as_a_panel(const char *compatible);
const char *panel_device(const struct panel *panel);

/* The first two end the program if there is no such panel. A NULL name stands for any. */
struct panel *panel_named(const char *name);
struct panel *the_boards_panel(const char *name);
struct panel *the_boards_panels(const char *name);

#endif

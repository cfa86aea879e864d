/* SPDX-License-Identifier: GPL-2.0 */
/* The panel as a screen that this program draws on, and the keys of its user */
#ifndef SCREEN_H
#define SCREEN_H

#include "board/connector.h"
#include "pictures/pictures.h"

struct screen {
	struct connector *connector;
	u32 old_bpp;		/* of the picture that was there; 0 if there was none */
	struct old_setting *old_settings;
	struct canvas canvas;
	struct drm_mode_create_dumb buffer;
	u32 framebuffer;
	u8 *memory;
};

/* screen.c: the first one ends the program if it fails, and has then changed nothing. */
void screen_show(struct screen *screen, const struct panel *panel, const struct picture *picture);
void screen_update(struct screen *screen);
void screen_restore(struct screen *screen);

/* neutral.c */
void neutral_begin(struct screen *screen);
void neutral_end(struct screen *screen);

/* keys.c */
enum { KEY_END = -1, KEY_UP = 0x100, KEY_DOWN, KEY_OTHER };

void keys_hold_signals(void);
void keys_wait_for_enter(void);
void keys_take_terminal(void);
void keys_restore_terminal(void);
int keys_read(void);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Drives a bare model's pins at made-up times, for the tests of the model itself */
#ifndef AUO_JIG_H
#define AUO_JIG_H

#include <kunit/test.h>
#include <linux/bits.h>

#include "../model/auo-model.h"

#define US		1000U
#define MS		1000000U

/* Clocks a line * lines a frame * 1.05 / clock, in the default modes */
#define A070_FRAME_NS	17001600U
#define A080_FRAME_NS	17435880U
#define A104_FRAME_NS	17435880U
#define A050_FRAME_NS	17640000U

/* How long CSB is low for a word, at the jig's own bus timing */
#define WORD_NS		16500U

#define MAX_EVENTS	128

/* A serial controller's timing. SDA changes @data_ns after each rising edge. */
struct auo_jig_bus {
	u32 cs_setup_ns, high_ns, low_ns, data_ns, cs_hold_ns;
	bool idles_high;
};

struct auo_jig_panel {
	const char *compatible;
	u32 gap_ns, video_ns, bank_ns, backlight_ns, standby_ns;
	u16 discharge, reset, standby;
	u16 words[13];
	unsigned int num_words;
};

#define ALWAYS		AUO_RAIL_ALWAYS_ON
#define ALL_GAMMA	.gamma_pins = BIT(2) | BIT(3) | BIT(4) | BIT(7) | BIT(8) | BIT(9)
#define OWN_SWITCHES	.rail_pin = { AUO_PIN_SWITCH0, AUO_PIN_SWITCH1, \
				      AUO_PIN_SWITCH2, AUO_PIN_SWITCH3 }

/* A model, the controller that drives its pins, and all that it has reported */
struct auo_jig {
	struct auo_model model;
	struct kunit *test;
	const struct auo_jig_panel *panel;
	unsigned int num_rails;
	struct auo_jig_bus bus;
	u64 now_ns;
	u64 deselect_ns;
	u64 broken;
	struct auo_event events[MAX_EVENTS];
	unsigned int num_events;
};

extern const struct auo_jig_panel jig_a070, jig_a080, jig_a104, jig_a050, jig_m215;

/* A NULL @board has a switch for each rail, and drives all the gamma pins. */
struct auo_jig *auo_jig_new(struct kunit *test, const struct auo_jig_panel *panel,
			    const struct auo_model_board *board, unsigned long pins);
void auo_jig_expect_broken(struct auo_jig *b, u64 rules);
const struct auo_event *auo_jig_last_event(struct auo_jig *b);
void auo_jig_set_pin(struct auo_jig *b, enum auo_pin pin, bool level);
u32 auo_jig_frame(struct auo_jig *b, u32 bits, unsigned int count);
u16 auo_jig_word(struct auo_jig *b, u16 word);
void auo_jig_supplies(struct auo_jig *b, bool on);
void auo_jig_ready(struct auo_jig *b);
void auo_jig_program(struct auo_jig *b, bool with_reset);
void auo_jig_light(struct auo_jig *b);
void auo_jig_start(struct auo_jig *b);
void auo_jig_standby(struct auo_jig *b);
void auo_jig_stop_m215(struct auo_jig *b);

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * This file has a correct sequence for each panel, with every wait at its limit.
 * A sequence comes in pieces, so that a test can leave one out or change it.
 */

#include "auo-tester.h"

const struct auo_jig_panel jig_a070 = {
	.compatible = "auo,a070vw04",
	.gap_ns = MS,
	.video_ns = 2 * A070_FRAME_NS,
	.backlight_ns = 80 * MS,
	.standby_ns = 80 * MS,
	.address_shift = 12,
	.wake = 0x02d3,
	.standby = 0x02d2,
	.settings = { 0x2080, 0x3008, 0x419f, 0x61ce },
	.num_settings = 4,
};

const struct auo_jig_panel jig_a080 = {
	.compatible = "auo,a080sn01",
	.gap_ns = MS,
	.video_ns = 2 * A080_FRAME_NS,
	.bank_ns = A080_FRAME_NS,
	.backlight_ns = 80 * MS,
	.standby_ns = 80 * MS,
	.address_shift = 12,
	.reset = 0x04d1,
	.wake = 0x04d3,
	.standby = 0x04d2,
	.settings = { 0x116f, 0x2080, 0x3008, 0x419f, 0x61ce },
	.num_settings = 5,
};

const struct auo_jig_panel jig_a104 = {
	.compatible = "auo,a104sn03",
	.gap_ns = MS,
	.video_ns = 2 * A104_FRAME_NS,
	.bank_ns = A104_FRAME_NS,
	.backlight_ns = 80 * MS,
	.standby_ns = 80 * MS,
	.address_shift = 12,
	.reset = 0x04d1,
	.wake = 0x04d3,
	.standby = 0x04d2,
	.settings = { 0x2080, 0x3008, 0x419f, 0x61ce },
	.num_settings = 4,
};

const struct auo_jig_panel jig_a050 = {
	.compatible = "auo,a050fw02",
	.gap_ns = MS,
	.video_ns = 50 * MS,
	.backlight_ns = 10 * A050_FRAME_NS,
	.standby_ns = 7 * A050_FRAME_NS,
	.address_shift = 10,
	.discharge = 0xc000,
	.reset = 0x041b,
	.wake = 0x041f,
	.standby = 0x0417,
	.settings = { 0x0000, 0x1028, 0x1408, 0x184d, 0x1c1b,
		      0x2040, 0x2440, 0x2840, 0x2c40, 0x3040, 0x3440 },
	.num_settings = 11,
};

const struct auo_jig_panel jig_m215 = {
	.compatible = "auo,m215hw03",
	.backlight_ns = 500 * MS,
};

void auo_jig_power_on(struct auo_jig *jig)
{
	unsigned int rail;

	for (rail = 0; rail < jig->num_rails; rail++) {
		if (rail > 0)
			jig->now_ns += jig->panel->gap_ns;
		auo_jig_set_pin(jig, AUO_PIN_SWITCH0 + rail, true);
	}
}

void auo_jig_power_off(struct auo_jig *jig)
{
	int rail;

	for (rail = jig->num_rails - 1; rail >= 0; rail--) {
		auo_jig_set_pin(jig, AUO_PIN_SWITCH0 + rail, false);
		if (rail > 0)
			jig->now_ns += jig->panel->gap_ns;
	}
}

/* Switches the power and the video on, and waits until the panel takes words. */
void auo_jig_ready(struct auo_jig *jig)
{
	auo_jig_power_on(jig);
	auo_jig_set_pin(jig, PIN_VIDEO, true);
	jig->now_ns += jig->panel->video_ns;
}

static void select_bank(struct auo_jig *jig)
{
	if (!jig->panel->bank_ns)
		return;

	auo_jig_write(jig, REG_BANK, 0);
	jig->now_ns += jig->panel->bank_ns;
}

static void send_settings(struct auo_jig *jig)
{
	const struct auo_jig_panel *panel = jig->panel;
	unsigned int i;

	if (panel->wake)
		auo_jig_word(jig, panel->wake);
	for (i = 0; i < panel->num_settings; i++)
		auo_jig_word(jig, panel->settings[i]);
}

void auo_jig_startup_words(struct auo_jig *jig)
{
	select_bank(jig);
	if (jig->panel->discharge)
		auo_jig_word(jig, jig->panel->discharge);
	if (jig->panel->reset)
		auo_jig_word(jig, jig->panel->reset);
	send_settings(jig);
}

/* Sends the start-up words without the discharge and the reset. */
void auo_jig_rewrite(struct auo_jig *jig)
{
	select_bank(jig);
	send_settings(jig);
}

/* Waits, and switches the backlight on. */
void auo_jig_light(struct auo_jig *jig)
{
	jig->now_ns += jig->panel->backlight_ns;
	auo_jig_set_pin(jig, PIN_BACKLIGHT, true);
}

void auo_jig_start(struct auo_jig *jig)
{
	auo_jig_ready(jig);
	auo_jig_startup_words(jig);
	auo_jig_light(jig);
}

/* Switches the backlight off, sends the standby word, and waits. */
void auo_jig_standby(struct auo_jig *jig)
{
	auo_jig_set_pin(jig, PIN_BACKLIGHT, false);
	auo_jig_word(jig, jig->panel->standby);
	jig->now_ns += jig->panel->standby_ns;
}

/* Switches the backlight off, waits for T4, stops the video, and waits for T5. */
void auo_jig_stop_m215(struct auo_jig *jig)
{
	auo_jig_set_pin(jig, PIN_BACKLIGHT, false);
	jig->now_ns += 200 * MS;
	auo_jig_set_pin(jig, PIN_VIDEO, false);
	jig->now_ns += 40 * MS;
}

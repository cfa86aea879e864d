// SPDX-License-Identifier: GPL-2.0
/*
 * This file has a correct sequence for each panel, with every wait at its limit.
 * A sequence comes in pieces, so that a test can leave one out or change it.
 */

#include "auo-tester.h"

const struct auo_tester_panel tester_a070 = {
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

const struct auo_tester_panel tester_a080 = {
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

const struct auo_tester_panel tester_a104 = {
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

const struct auo_tester_panel tester_a050 = {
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

const struct auo_tester_panel tester_m215 = {
	.compatible = "auo,m215hw03",
	.backlight_ns = 500 * MS,
};

void auo_tester_power_on(struct auo_tester *tester)
{
	unsigned int rail;

	for (rail = 0; rail < tester->num_rails; rail++) {
		if (rail > 0)
			tester->now_ns += tester->panel->gap_ns;
		auo_tester_set_pin(tester, AUO_PIN_SWITCH0 + rail, true);
	}
}

void auo_tester_power_off(struct auo_tester *tester)
{
	int rail;

	for (rail = tester->num_rails - 1; rail >= 0; rail--) {
		auo_tester_set_pin(tester, AUO_PIN_SWITCH0 + rail, false);
		if (rail > 0)
			tester->now_ns += tester->panel->gap_ns;
	}
}

/* Switches the power and the video on, and waits until the panel takes words. */
void auo_tester_ready(struct auo_tester *tester)
{
	auo_tester_power_on(tester);
	auo_tester_set_pin(tester, PIN_VIDEO, true);
	tester->now_ns += tester->panel->video_ns;
}

static void select_bank(struct auo_tester *tester)
{
	if (!tester->panel->bank_ns)
		return;

	auo_tester_write(tester, REG_BANK, 0);
	tester->now_ns += tester->panel->bank_ns;
}

static void send_settings(struct auo_tester *tester)
{
	const struct auo_tester_panel *panel = tester->panel;
	unsigned int i;

	if (panel->wake)
		auo_tester_word(tester, panel->wake);
	for (i = 0; i < panel->num_settings; i++)
		auo_tester_word(tester, panel->settings[i]);
}

void auo_tester_startup_words(struct auo_tester *tester)
{
	select_bank(tester);
	if (tester->panel->discharge)
		auo_tester_word(tester, tester->panel->discharge);
	if (tester->panel->reset)
		auo_tester_word(tester, tester->panel->reset);
	send_settings(tester);
}

/* Sends the start-up words without the discharge and the reset. */
void auo_tester_rewrite(struct auo_tester *tester)
{
	select_bank(tester);
	send_settings(tester);
}

/* Waits, and switches the backlight on. */
void auo_tester_light(struct auo_tester *tester)
{
	tester->now_ns += tester->panel->backlight_ns;
	auo_tester_set_pin(tester, PIN_BACKLIGHT, true);
}

void auo_tester_start(struct auo_tester *tester)
{
	auo_tester_ready(tester);
	auo_tester_startup_words(tester);
	auo_tester_light(tester);
}

/* Switches the backlight off, sends the standby word, and waits. */
void auo_tester_standby(struct auo_tester *tester)
{
	auo_tester_set_pin(tester, PIN_BACKLIGHT, false);
	auo_tester_word(tester, tester->panel->standby);
	tester->now_ns += tester->panel->standby_ns;
}

/* Switches the backlight off, waits for T4, stops the video, and waits for T5. */
void auo_tester_stop_m215(struct auo_tester *tester)
{
	auo_tester_set_pin(tester, PIN_BACKLIGHT, false);
	tester->now_ns += 200 * MS;
	auo_tester_set_pin(tester, PIN_VIDEO, false);
	tester->now_ns += 40 * MS;
}

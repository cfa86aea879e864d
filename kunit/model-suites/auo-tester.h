/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The tester takes the place of the driver and the board, to test the model itself.
 * It makes up the time of each edge, and records what the model reports.
 */
#ifndef AUO_TESTER_H
#define AUO_TESTER_H

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/limits.h>

#include "../../model/auo-model.h"
#include "../helpers/auo-announce.h"

/* All times are in nanoseconds. */
#define US		1000U
#define MS		1000000U

/* A frame of the default mode lasts clocks * lines / pixel clock, plus 5%. */
#define A070_FRAME_NS	17001600U
#define A080_FRAME_NS	17435880U
#define A104_FRAME_NS	17435880U
#define A050_FRAME_NS	17640000U

/* CSB is low for this long for one word, unless a test changes the bus timing. */
#define WORD_NS		16500U

/* These pins switch the rails on a board that has a switch for each rail. */
#define PIN_VCC		AUO_PIN_SWITCH0
#define PIN_DVDD	AUO_PIN_SWITCH0		/* A050FW02 */
#define PIN_AVDD	AUO_PIN_SWITCH1
#define PIN_VGL		AUO_PIN_SWITCH2
#define PIN_VGH		AUO_PIN_SWITCH3
#define OWN_SWITCHES	{ PIN_VCC, PIN_AVDD, PIN_VGL, PIN_VGH }

/* The other pins get short names of the same form. */
#define PIN_ENABLE	AUO_PIN_ENABLE
#define PIN_BACKLIGHT	AUO_PIN_BACKLIGHT
#define PIN_VIDEO	AUO_PIN_VIDEO
#define PIN_HVDSL	AUO_PIN_HVDSL
#define PIN_CSB		AUO_PIN_CSB
#define PIN_SCL		AUO_PIN_SCL
#define PIN_SDA		AUO_PIN_SDA

/* These gamma reference pins have a buffer in the 60-pin panels. */
#define GAMMA_PIN(n)	BIT(n)
#define ALL_GAMMA_PINS	(GAMMA_PIN(2) | GAMMA_PIN(3) | GAMMA_PIN(4) | \
			 GAMMA_PIN(7) | GAMMA_PIN(8) | GAMMA_PIN(9))

/* The 60-pin panels have some or all of these registers. */
enum {
	REG_CONTROL = 0,
	REG_VCOM = 1,
	REG_HDELAY = 2,
	REG_VDELAY = 3,
	REG_INTERNAL = 4,	/* No datasheet says what it does. */
	REG_GAMMA = 6,
	REG_CABC = 8,
	REG_CABC_TUNING = 13,
	REG_CABC_I2C = 14,
	REG_BANK = 15,
};

/* These are the recommended values of REG_CONTROL, and its bits. */
#define A070_CONTROL	0x2d3
#define A080_CONTROL	0x4d3
#define A104_CONTROL	0x4d3
#define NOT_STANDBY	BIT(0)
#define NOT_RESET	BIT(1)
#define SHIFT_RIGHT	BIT(4)
#define SCAN_UP		BIT(5)
#define DITHER		BIT(6)

/* These are bits of REG_GAMMA. */
#define ALL_BUFFERS	0x1ce
#define V9_BUFFER	BIT(8)

/* The A050FW02 has these registers. */
enum {
	A050_FORMAT = 0,
	A050_CONTROL = 1,
	A050_HDELAY = 4,
	A050_VDELAY = 5,
	A050_VCOMH = 6,
	A050_VCOML = 7,
	A050_BRIGHTNESS = 8,
	A050_CONTRAST = 9,
	A050_RED_BRIGHTNESS = 10,
	A050_RED_CONTRAST = 11,
	A050_BLUE_BRIGHTNESS = 12,
	A050_BLUE_CONTRAST = 13,
	A050_DISCHARGE = 48,
};

/* In a change to a mode, 0 keeps a field as it is, and ZERO sets it to 0. */
#define ZERO		U32_MAX

#define MAX_EVENTS	128

/* The tester sends each transfer with this timing. */
struct auo_tester_bus {
	u32 cs_setup_ns, cs_hold_ns;
	u32 high_ns, low_ns;
	u32 data_ns;		/* from a rising edge of SCL until SDA changes */
	bool idles_high;	/* SPI mode 3, not mode 0 */
};

/* The tester starts and stops a panel with these waits and words. */
struct auo_tester_panel {
	const char *compatible;
	u32 gap_ns;		/* between two supplies */
	u32 video_ns;		/* from the video to the first word */
	u32 bank_ns;		/* after the bank select; 0 if there is no bank */
	u32 backlight_ns;	/* before the backlight */
	u32 standby_ns;		/* after the standby word */
	unsigned int address_shift;
	u16 discharge, reset;	/* 0 if the start-up has no such word */
	u16 wake, standby;
	u16 settings[12];	/* the words after @wake */
	unsigned int num_settings;
};

struct auo_tester {
	struct auo_model model;
	struct kunit *test;
	const struct auo_tester_panel *panel;
	unsigned int num_rails;
	struct auo_tester_bus bus;
	u64 now_ns;		/* A test waits by adding to this. */
	u64 deselect_ns;	/* when the last transfer ended */
	u64 broken;		/* bit n for rule n */
	struct auo_event events[MAX_EVENTS];
	unsigned int num_events;
};

/* auo-tester.c drives the pins, and records what the model reports. */
struct auo_tester *auo_tester_new(struct kunit *test, const struct auo_tester_panel *panel,
				  const struct auo_model_board *board, unsigned long pins);
void auo_tester_expect_broken(struct auo_tester *tester, u64 rules);
const struct auo_event *auo_tester_last_event(struct auo_tester *tester);
void auo_tester_change_mode(struct auo_tester *tester, const struct auo_model_mode *change);
void auo_tester_set_pin(struct auo_tester *tester, enum auo_pin pin, bool level);
u32 auo_tester_transfer(struct auo_tester *tester, u32 bits, unsigned int count);
u16 auo_tester_word(struct auo_tester *tester, u16 word);
void auo_tester_write(struct auo_tester *tester, unsigned int address, u16 value);
void auo_tester_read(struct auo_tester *tester, unsigned int address);

/* auo-tester-panels.c has a correct sequence for each panel. */
extern const struct auo_tester_panel tester_a070, tester_a080, tester_a104;
extern const struct auo_tester_panel tester_a050, tester_m215;

void auo_tester_power_on(struct auo_tester *tester);
void auo_tester_power_off(struct auo_tester *tester);
void auo_tester_ready(struct auo_tester *tester);
void auo_tester_startup_words(struct auo_tester *tester);
void auo_tester_rewrite(struct auo_tester *tester);
void auo_tester_light(struct auo_tester *tester);
void auo_tester_start(struct auo_tester *tester);
void auo_tester_standby(struct auo_tester *tester);
void auo_tester_stop_m215(struct auo_tester *tester);

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of the model's rules: a judge that misses a fault would pass any driver.
 *
 * Times are synthetic, so each wait is tried at its limit and 1 ns under it.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "rig/auo-jig.h"

static const struct auo_model_board enable_board = { OWN_SWITCHES, ALL_GAMMA, .has_enable = true };
static const struct auo_model_board cabc_board = { OWN_SWITCHES, ALL_GAMMA, .cabc = true };
static const struct auo_model_board avdd_3v3_board = { OWN_SWITCHES, .avdd_microvolt = 3300000 };

static const struct auo_model_board no_v9_board = {
	OWN_SWITCHES, .gamma_pins = BIT(2) | BIT(3) | BIT(4) | BIT(7) | BIT(8),
};

static const struct auo_model_board shared_board = {
	.rail_pin = { AUO_PIN_SWITCH0, AUO_PIN_SWITCH1, AUO_PIN_SWITCH1, AUO_PIN_SWITCH1 },
	ALL_GAMMA,
};

static const struct auo_model_board converter_board = {
	.rail_pin = { ALWAYS, AUO_PIN_ENABLE, AUO_PIN_ENABLE, AUO_PIN_ENABLE },
	.has_enable = true, ALL_GAMMA,
};

static const struct auo_model_board always_on_board = {
	.rail_pin = { ALWAYS, ALWAYS, ALWAYS, ALWAYS }, ALL_GAMMA,
};

/* Scripts: pin sequences short enough to be table rows */

enum op {
	OP_END, OP_PIN, OP_SLEEP, OP_LIMIT, OP_FRAME, OP_CORRUPT, OP_MODE,
	OP_SUPPLIES, OP_READY, OP_WORDS, OP_LIGHT, OP_START, OP_STANDBY, OP_M215_STOP,
};

struct action {
	enum op op;
	u32 first, second;
};

#define HIGH(pin)		{ OP_PIN, AUO_PIN_##pin, true }
#define LOW(pin)		{ OP_PIN, AUO_PIN_##pin, false }
#define SLEEP(ns)		{ OP_SLEEP, ns }
#define LIMIT(ns)		{ OP_LIMIT, ns }	/* the wait under test */
#define FRAME(bits, count)	{ OP_FRAME, bits, count }
#define WORD(word)		FRAME(word, 16)
#define CORRUPT(address, value)	{ OP_CORRUPT, address, value }
#define MODE(index)		{ OP_MODE, index }
#define POWER_ON		{ OP_SUPPLIES, true }
#define POWER_OFF		{ OP_SUPPLIES, false }
#define READY			{ OP_READY }		/* power, video and the wait */
#define PROGRAM			{ OP_WORDS, true }
#define REWRITE			{ OP_WORDS, false }	/* the words without the reset */
#define LIGHT			{ OP_LIGHT }		/* the wait and the backlight */
#define START			{ OP_START }		/* READY, PROGRAM and LIGHT */
#define STANDBY			{ OP_STANDBY }		/* backlight, word and wait */
#define M215_STOP		{ OP_M215_STOP }	/* backlight, T4, video and T5 */

#define SWITCHES		GENMASK(AUO_PIN_SWITCH3, AUO_PIN_SWITCH0)
#define LIT			(SWITCHES | BIT(AUO_PIN_VIDEO) | BIT(AUO_PIN_BACKLIGHT))

enum {
	A070_LATE, A070_SLOW, A070_TOO_FAST, A070_VERY_LATE, A080_VERY_EARLY, A050_VERY_LATE,
	A050_VERY_EARLY, M215_ODD_PORCHES, ABSURD
};

static const struct auo_model_mode script_modes[] = {
	[A070_LATE] = { 33000000, 800, 30, 128, 98, 480, 1, 3, 23 },
	[A070_SLOW] = { 25000000, 800, 40, 128, 88, 480, 1, 3, 21 },
	[A070_TOO_FAST] = { 40000001, 800, 40, 128, 88, 480, 1, 3, 21 },
	[A070_VERY_LATE] = { 33000000, 800, 40, 64, 280, 480, 2, 3, 29 },
	[A080_VERY_EARLY] = { 40000000, 800, 40, 64, 23, 600, 2, 3, 15 },
	[A050_VERY_LATE] = { 9000000, 480, 5, 1, 255, 272, 8, 1, 31 },
	[A050_VERY_EARLY] = { 9000000, 480, 44, 1, 0, 272, 8, 1, 0 },
	[M215_ODD_PORCHES] = { 148500000, 1920, 87, 44, 149, 1080, 4, 5, 36 },
	[ABSURD] = { 0, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX },
};

struct script {
	const char *name;
	const struct auo_jig_panel *panel;
	struct action actions[16];
	enum auo_rule rule;
	const struct auo_model_board *board;	/* NULL for the plain one */
	unsigned long pins;			/* high from the start */
};

static void run_action(struct auo_jig *b, const struct action *action, u32 shortfall_ns)
{
	switch (action->op) {
	case OP_END:
		break;
	case OP_PIN:
		auo_jig_set_pin(b, action->first, action->second);
		break;
	case OP_SLEEP:
		b->now_ns += action->first;
		break;
	case OP_LIMIT:
		b->now_ns += action->first - shortfall_ns;
		break;
	case OP_FRAME:
		auo_jig_frame(b, action->first, action->second);
		break;
	case OP_CORRUPT:
		auo_model_corrupt(&b->model, action->first, action->second);
		break;
	case OP_MODE:
		auo_model_set_mode(&b->model, &script_modes[action->first]);
		break;
	case OP_SUPPLIES:
		auo_jig_supplies(b, action->first);
		break;
	case OP_READY:
		auo_jig_ready(b);
		break;
	case OP_WORDS:
		auo_jig_program(b, action->first);
		break;
	case OP_LIGHT:
		auo_jig_light(b);
		break;
	case OP_START:
		auo_jig_start(b);
		break;
	case OP_STANDBY:
		auo_jig_standby(b);
		break;
	case OP_M215_STOP:
		auo_jig_stop_m215(b);
		break;
	}
}

static struct auo_jig *run_script(struct kunit *test, const struct script *script, u32 shortfall_ns)
{
	struct auo_jig *b = auo_jig_new(test, script->panel, script->board, script->pins);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(script->actions); i++)
		run_action(b, &script->actions[i], shortfall_ns);

	return b;
}

static const struct script legal_scripts[] = {
	{ "a070 twice", &jig_a070, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "a080 twice", &jig_a080, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "a104 twice", &jig_a104, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "a050 twice", &jig_a050, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "m215", &jig_m215, { START, M215_STOP, POWER_OFF } },
	{ "a070 turned", &jig_a070, { READY, PROGRAM, WORD(0x02e3), LIGHT } },
	{ "a050 turned", &jig_a050, { READY, PROGRAM, WORD(0x041c), LIGHT } },
	{ "a104 without dithering", &jig_a104, { READY, PROGRAM, WORD(0x0493), LIGHT } },
	{ "a070 with delays that follow the mode", &jig_a070,
	  { MODE(A070_LATE), READY, SLEEP(MS), PROGRAM, WORD(0x208a), WORD(0x300a), LIGHT } },
	{ "a070 with delays beyond its registers", &jig_a070,
	  { MODE(A070_VERY_LATE), READY, SLEEP(100 * MS), PROGRAM, WORD(0x20ff), WORD(0x300f),
	    LIGHT } },
	{ "a080 with delays below its registers", &jig_a080,
	  { MODE(A080_VERY_EARLY), READY, PROGRAM, WORD(0x2000), WORD(0x3000), LIGHT } },
	{ "a050 with delays beyond its registers", &jig_a050,
	  { MODE(A050_VERY_LATE), READY, PROGRAM, WORD(0x10ff), WORD(0x141f), SLEEP(200 * MS),
	    LIGHT } },
	{ "a050 with delays of one clock and one line", &jig_a050,
	  { MODE(A050_VERY_EARLY), READY, PROGRAM, WORD(0x1001), WORD(0x1401), LIGHT } },
	{ "m215 with odd porches", &jig_m215, { MODE(M215_ODD_PORCHES), START } },
	{ "a080 with CABC", &jig_a080,
	  { READY, PROGRAM, WORD(0xd4f4), WORD(0xe0d0), WORD(0x803b), LIGHT },
	  .board = &cabc_board },
	{ "a080 with the CABC registers' defaults", &jig_a080,
	  { START, WORD(0xd4c8), WORD(0xe050), WORD(0x803a) } },
	{ "gamma buffer off for an open pin", &jig_a070,
	  { READY, WORD(0x02d3), WORD(0x2080), WORD(0x3008), WORD(0x419f), WORD(0x60ce), LIGHT },
	  .board = &no_v9_board },
	{ "VCOMH just above AVDD", &jig_a050, { READY, WORD(0x18ab) }, .board = &avdd_3v3_board },
	{ "low VCOMH that is not selected", &jig_a050, { READY, WORD(0x1800) } },
	{ "a050 ignores bit 8", &jig_a050, { READY, WORD(0x2140) } },
	{ "video first on and last off", &jig_a070,
	  { HIGH(VIDEO), SLEEP(MS), START, STANDBY, POWER_OFF, LOW(VIDEO) } },
	{ "power-on abandoned half way", &jig_a070,
	  { HIGH(SWITCH0), SLEEP(MS), HIGH(SWITCH1), LOW(SWITCH1), SLEEP(MS), LOW(SWITCH0) } },
	{ "never written, so no standby", &jig_a080, { READY, LOW(VIDEO), POWER_OFF } },
	{ "only read, so no standby", &jig_a050, { READY, WORD(0x0600), POWER_OFF } },
	{ "rails that share a pin", &jig_a070,
	  { HIGH(SWITCH0), SLEEP(MS), HIGH(SWITCH1), HIGH(VIDEO), SLEEP(2 * A070_FRAME_NS),
	    PROGRAM, LIGHT, STANDBY, LOW(SWITCH1), SLEEP(MS), LOW(SWITCH0) },
	  .board = &shared_board },
	{ "rails behind the enable pin", &jig_a070,
	  { HIGH(ENABLE), START, STANDBY, LOW(ENABLE) }, .board = &converter_board },
	{ "rails always on", &jig_a050,
	  { HIGH(HVDSL), START, STANDBY, LOW(VIDEO), START }, .board = &always_on_board },
	{ "m215 enable pin needs no gap", &jig_m215,
	  { POWER_ON, HIGH(ENABLE), LOW(ENABLE), POWER_OFF }, .board = &enable_board },
	{ "HVDSL high with DVDD", &jig_a050,
	  { HIGH(SWITCH0), HIGH(HVDSL), LOW(HVDSL), LOW(SWITCH0) } },
	{ "HVDSL on a panel without it", &jig_a070, { HIGH(HVDSL) } },
	{ "CSB pulse without power", &jig_a070, { LOW(CSB), HIGH(CSB) } },
	{ "another device's clock without power", &jig_a070, { HIGH(SCL), HIGH(SDA), LOW(SCL) } },
	{ "short frames without video", &jig_a070, { POWER_ON, FRAME(0, 8), FRAME(0, 9) } },
	{ "short frame after the bank select", &jig_a080, { READY, WORD(0xf000), FRAME(0, 8) } },
	{ "rewrite while lit", &jig_a080, { START, SLEEP(1000 * MS), REWRITE } },
	{ "backlight on just after a rewrite", &jig_a070,
	  { READY, PROGRAM, SLEEP(1000 * MS), REWRITE, HIGH(BACKLIGHT) } },
	{ "backlight dimmed to nothing and back", &jig_a050,
	  { START, LOW(BACKLIGHT), WORD(0x2080), HIGH(BACKLIGHT) } },
	{ "picture controls while lit", &jig_a050, { START, WORD(0x20ff), WORD(0x0008) } },
	{ "power-off interrupts a rewrite", &jig_a104,
	  { START, WORD(0xf000), STANDBY, POWER_OFF } },
	{ "standby into a corrupted bank", &jig_a104,
	  { START, CORRUPT(15, 1), STANDBY, POWER_OFF } },
	{ "programmed again without a power cycle", &jig_a080, { START, STANDBY, PROGRAM, LIGHT } },
	{ "a080 lit by a bootloader", &jig_a080,
	  { LOW(BACKLIGHT), HIGH(BACKLIGHT), REWRITE, STANDBY, POWER_OFF }, .pins = LIT },
	{ "enable pin high at boot without VCC", &jig_a070,
	  { LOW(ENABLE), SLEEP(MS), POWER_ON, SLEEP(MS), HIGH(ENABLE) },
	  .board = &enable_board, .pins = BIT(AUO_PIN_ENABLE) },
	{ "AVDD and VGH on at boot", &jig_a080,
	  { LOW(SWITCH3), SLEEP(MS), LOW(SWITCH1), SLEEP(MS), START },
	  .pins = BIT(AUO_PIN_SWITCH1) | BIT(AUO_PIN_SWITCH3) },
	{ "HVDSL and the backlight high at boot", &jig_a050,
	  { LOW(BACKLIGHT), LOW(HVDSL), START },
	  .pins = BIT(AUO_PIN_HVDSL) | BIT(AUO_PIN_BACKLIGHT) },
	{ "a070 standby without video", &jig_a070, { STANDBY, POWER_OFF, START },
	  .pins = SWITCHES },
	{ "a080 standby without video", &jig_a080, { STANDBY, POWER_OFF, START },
	  .pins = SWITCHES },
	{ "a104 standby without video", &jig_a104, { STANDBY, POWER_OFF, START },
	  .pins = SWITCHES },
	{ "a050 standby without video", &jig_a050, { STANDBY, POWER_OFF, START },
	  .pins = SWITCHES },
	{ "standby as the video starts", &jig_a080, { POWER_ON, HIGH(VIDEO), STANDBY, POWER_OFF } },
	{ "m215 never lit", &jig_m215, { READY, LOW(VIDEO), SLEEP(40 * MS), POWER_OFF } },
	{ "m215 video only before power", &jig_m215,
	  { HIGH(VIDEO), LOW(VIDEO), POWER_ON, POWER_OFF } },
};

static const struct script wrong_scripts[] = {
	{ "AVDD before VCC", &jig_a070, { HIGH(SWITCH1) }, AUO_RULE_SUPPLY_ORDER },
	{ "VGH before VGL", &jig_a080,
	  { HIGH(SWITCH0), SLEEP(MS), HIGH(SWITCH1), SLEEP(MS), HIGH(SWITCH3) },
	  AUO_RULE_SUPPLY_ORDER },
	{ "DVDD off before AVDD", &jig_a050, { READY, LOW(SWITCH0) }, AUO_RULE_SUPPLY_ORDER },
	{ "enable before the supply", &jig_m215, { HIGH(ENABLE) },
	  AUO_RULE_SUPPLY_ORDER, &enable_board },
	{ "VCC on under an enable pin that was high at boot", &jig_a070, { HIGH(SWITCH0) },
	  AUO_RULE_SUPPLY_ORDER, &enable_board, BIT(AUO_PIN_ENABLE) },
	{ "AVDD off under a VGH that was on at boot", &jig_a070, { LOW(SWITCH1) },
	  AUO_RULE_SUPPLY_ORDER, .pins = BIT(AUO_PIN_SWITCH1) | BIT(AUO_PIN_SWITCH3) },
	{ "power on under the backlight", &jig_a070, { HIGH(SWITCH0) },
	  AUO_RULE_SUPPLY_WHILE_LIT, .pins = BIT(AUO_PIN_BACKLIGHT) },
	{ "power off under the backlight", &jig_m215, { POWER_OFF },
	  AUO_RULE_SUPPLY_WHILE_LIT, .pins = SWITCHES | BIT(AUO_PIN_BACKLIGHT) },
	{ "video off under the backlight", &jig_m215, { START, LOW(VIDEO) },
	  AUO_RULE_VIDEO_WHILE_LIT },
	{ "HVDSL high before DVDD", &jig_a050, { HIGH(HVDSL) }, AUO_RULE_HVDSL_UNPOWERED },
	{ "HVDSL high after DVDD", &jig_a050, { POWER_ON, HIGH(HVDSL), POWER_OFF },
	  AUO_RULE_HVDSL_UNPOWERED },
	{ "word with only VCC", &jig_a070, { HIGH(SWITCH0), WORD(0x02d3) },
	  AUO_RULE_FRAME_UNPOWERED },
	{ "short frame without power", &jig_a050, { FRAME(0, 8) }, AUO_RULE_FRAME_UNPOWERED },
	{ "word before the enable pin", &jig_a070, { READY, WORD(0x02d3) },
	  AUO_RULE_FRAME_UNPOWERED, &enable_board },
	{ "a070 with 17 bits", &jig_a070, { READY, FRAME(0x002d3, 17) }, AUO_RULE_LONG_FRAME },
	{ "a050 with 17 bits", &jig_a050, { READY, FRAME(0x0041f, 17) }, AUO_RULE_LONG_FRAME },
	{ "word without video", &jig_a070, { POWER_ON, WORD(0x02d3) },
	  AUO_RULE_WORD_WITHOUT_VIDEO },
	{ "reset with the standby bit clear, without video", &jig_a070, { POWER_ON, WORD(0x02d0) },
	  AUO_RULE_WORD_WITHOUT_VIDEO },
	{ "read that looks like standby, without video", &jig_a070, { POWER_ON, WORD(0x0ad2) },
	  AUO_RULE_WORD_WITHOUT_VIDEO },
	{ "a070 bank select", &jig_a070, { READY, WORD(0xf000) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a104 R1", &jig_a104, { READY, WORD(0x116f) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a070 with the a050's discharge", &jig_a070, { READY, WORD(0xc000) },
	  AUO_RULE_UNKNOWN_ADDRESS },
	{ "a050 R49", &jig_a050, { READY, WORD(0xc400) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a050 read of R48", &jig_a050, { READY, WORD(0xc200) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a050 read of R2", &jig_a050, { READY, WORD(0x0a00) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "R4 at its default", &jig_a070, { READY, WORD(0x411f) }, AUO_RULE_RESERVED_BITS },
	{ "a070 without dithering", &jig_a070, { READY, WORD(0x0293) }, AUO_RULE_RESERVED_BITS },
	{ "a080 turned", &jig_a080, { READY, WORD(0x04e3) }, AUO_RULE_RESERVED_BITS },
	{ "another bank", &jig_a080, { READY, WORD(0xf001) }, AUO_RULE_RESERVED_BITS },
	{ "CABC's R13 without CABC", &jig_a080, { READY, WORD(0xd4f4) }, AUO_RULE_RESERVED_BITS },
	{ "default R13 with CABC", &jig_a080, { READY, WORD(0xd4c8) },
	  AUO_RULE_RESERVED_BITS, &cabc_board },
	{ "a050 red brightness of 128", &jig_a050, { READY, WORD(0x2880) },
	  AUO_RULE_RESERVED_BITS },
	{ "discharge with data", &jig_a050, { READY, WORD(0xc001) }, AUO_RULE_RESERVED_BITS },
	{ "discharge with bit 8", &jig_a050, { READY, WORD(0xc100) }, AUO_RULE_RESERVED_BITS },
	{ "CABC on", &jig_a080, { READY, WORD(0x803b) }, AUO_RULE_CABC_UNWIRED },
	{ "CABC's I2C on", &jig_a080, { READY, WORD(0xe0d0) }, AUO_RULE_CABC_UNWIRED },
	{ "buffer on for an open pin", &jig_a070, { READY, WORD(0x6100) },
	  AUO_RULE_GAMMA_UNDRIVEN, &no_v9_board },
	{ "backlight with a buffer on for an open pin", &jig_a070,
	  { LOW(BACKLIGHT), CORRUPT(6, 0x1ce), LIGHT },
	  AUO_RULE_GAMMA_UNDRIVEN, &no_v9_board, LIT },
	{ "VCOMH of 3 V", &jig_a050, { READY, WORD(0x189b) }, AUO_RULE_VCOM_HIGH },
	{ "VCOMH equal to AVDD", &jig_a050, { READY, WORD(0x18aa) },
	  AUO_RULE_VCOM_HIGH, &avdd_3v3_board },
	{ "reset first", &jig_a104, { READY, WORD(0x04d1) }, AUO_RULE_NO_BANK_SELECT },
	{ "standby just after the bank changed", &jig_a104,
	  { START, CORRUPT(15, 1), WORD(0xf000), STANDBY }, AUO_RULE_BANK_DELAY },
	{ "reset without discharge", &jig_a050, { READY, WORD(0x041b) }, AUO_RULE_NO_DISCHARGE },
	{ "second start without discharge", &jig_a050, { START, STANDBY, WORD(0x041b) },
	  AUO_RULE_NO_DISCHARGE },
	{ "discharge before a standby", &jig_a050, { READY, WORD(0xc000), STANDBY, WORD(0x041b) },
	  AUO_RULE_NO_DISCHARGE },
	{ "discharge before a power cycle", &jig_a050,
	  { START, STANDBY, WORD(0xc000), POWER_OFF, READY, WORD(0x041b) }, AUO_RULE_NO_DISCHARGE },
	{ "discharge while lit", &jig_a050, { START, WORD(0xc000) }, AUO_RULE_DISCHARGE_WHILE_LIT },
	{ "rewrite with the reset", &jig_a080, { START, PROGRAM }, AUO_RULE_RESET_WHILE_LIT },
	{ "standby before backlight off", &jig_a050, { START, WORD(0x0417) },
	  AUO_RULE_STANDBY_WHILE_LIT },
	{ "backlight without power", &jig_m215, { HIGH(VIDEO), LIGHT },
	  AUO_RULE_BACKLIGHT_UNPOWERED },
	{ "backlight without video", &jig_m215, { POWER_ON, LIGHT },
	  AUO_RULE_BACKLIGHT_WITHOUT_VIDEO },
	{ "backlight in standby", &jig_a070, { START, STANDBY, LIGHT }, AUO_RULE_BACKLIGHT_ASLEEP },
	{ "backlight in reset", &jig_a050,
	  { READY, PROGRAM, WORD(0xc000), WORD(0x041b), LIGHT }, AUO_RULE_BACKLIGHT_ASLEEP },
	{ "a080 without reset", &jig_a080, { READY, REWRITE, LIGHT }, AUO_RULE_NO_RESET },
	{ "a104 without reset", &jig_a104, { READY, REWRITE, LIGHT }, AUO_RULE_NO_RESET },
	{ "a050 without reset the second time", &jig_a050,
	  { START, STANDBY, POWER_OFF, READY, REWRITE, LIGHT }, AUO_RULE_NO_RESET },
	{ "R6 left out", &jig_a070,
	  { READY, WORD(0x02d3), WORD(0x2080), WORD(0x3008), WORD(0x419f), LIGHT },
	  AUO_RULE_UNPROGRAMMED },
	{ "reset after the words", &jig_a104, { READY, PROGRAM, WORD(0x04d1), WORD(0x04d3), LIGHT },
	  AUO_RULE_UNPROGRAMMED },
	{ "CABC words left out", &jig_a080, { START }, AUO_RULE_UNPROGRAMMED, &cabc_board },
	{ "only woken after a power cycle that spared VCC", &jig_a070,
	  { STANDBY, LOW(ENABLE), HIGH(ENABLE), READY, WORD(0x02d3), LIGHT },
	  AUO_RULE_UNPROGRAMMED, &converter_board, LIT | BIT(AUO_PIN_ENABLE) },
	{ "one clock late", &jig_a070, { READY, PROGRAM, WORD(0x2081), LIGHT },
	  AUO_RULE_DELAY_REGISTERS },
	{ "one line early", &jig_a050, { READY, PROGRAM, WORD(0x1407), LIGHT },
	  AUO_RULE_DELAY_REGISTERS },
	{ "one clock below the longest delay", &jig_a070,
	  { MODE(A070_VERY_LATE), READY, SLEEP(100 * MS), PROGRAM, WORD(0x20fe), WORD(0x300f),
	    LIGHT }, AUO_RULE_DELAY_REGISTERS },
	{ "one line above the shortest delay", &jig_a080,
	  { MODE(A080_VERY_EARLY), READY, PROGRAM, WORD(0x2000), WORD(0x3001), LIGHT },
	  AUO_RULE_DELAY_REGISTERS },
	{ "long delay that wraps to zero", &jig_a050,
	  { MODE(A050_VERY_LATE), READY, PROGRAM, WORD(0x10ff), WORD(0x1400), SLEEP(200 * MS),
	    LIGHT }, AUO_RULE_DELAY_REGISTERS },
	{ "clock too fast", &jig_a070, { MODE(A070_TOO_FAST), START }, AUO_RULE_MODE },
	{ "no clock and endless porches", &jig_a070,
	  { MODE(ABSURD), READY, SLEEP(1000 * MS), WORD(0x02d3) }, AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "power off awake", &jig_a070, { START, LOW(BACKLIGHT), POWER_OFF }, AUO_RULE_NO_STANDBY },
	{ "video off awake", &jig_a050, { START, LOW(BACKLIGHT), LOW(VIDEO) },
	  AUO_RULE_NO_STANDBY },
	{ "power off after one word", &jig_a080, { READY, WORD(0xf000), POWER_OFF },
	  AUO_RULE_NO_STANDBY },
	{ "power off after the discharge", &jig_a050, { READY, WORD(0xc000), POWER_OFF },
	  AUO_RULE_NO_STANDBY },
	{ "woken again by a rewrite", &jig_a070, { START, STANDBY, REWRITE, POWER_OFF },
	  AUO_RULE_NO_STANDBY },
	{ "power off as a bootloader left it", &jig_a070, { LOW(BACKLIGHT), POWER_OFF },
	  AUO_RULE_NO_STANDBY, .pins = LIT },
	{ "VDD off under video", &jig_m215, { READY, POWER_OFF }, AUO_RULE_T5 },
};

static const struct script wait_scripts[] = {
	{ "VCC to AVDD", &jig_a070, { HIGH(SWITCH0), LIMIT(MS), HIGH(SWITCH1) },
	  AUO_RULE_SUPPLY_GAP },
	{ "VGH off to VGL off", &jig_a104, { READY, LOW(SWITCH3), LIMIT(MS), LOW(SWITCH2) },
	  AUO_RULE_SUPPLY_GAP },
	{ "DVDD to AVDD", &jig_a050, { HIGH(SWITCH0), LIMIT(MS), HIGH(SWITCH1) },
	  AUO_RULE_SUPPLY_GAP },
	{ "VGH to enable", &jig_a080, { POWER_ON, LIMIT(MS), HIGH(ENABLE) },
	  AUO_RULE_SUPPLY_GAP, &enable_board },
	{ "a070 CSB high", &jig_a070, { READY, WORD(0x02d3), LIMIT(US), WORD(0x2080) },
	  AUO_RULE_CS_HIGH },
	{ "a080 CSB high after a short frame", &jig_a080,
	  { READY, FRAME(0, 8), LIMIT(120 * US), WORD(0xf000) }, AUO_RULE_CS_HIGH },
	{ "a104 CSB high before a short frame", &jig_a104,
	  { READY, WORD(0xf000), LIMIT(US), FRAME(0, 8) }, AUO_RULE_CS_HIGH },
	{ "a050 CSB high", &jig_a050, { READY, WORD(0xc000), LIMIT(3 * US), WORD(0x041b) },
	  AUO_RULE_CS_HIGH },
	{ "a070 video to word", &jig_a070,
	  { POWER_ON, SLEEP(100 * MS), HIGH(VIDEO), LIMIT(2 * A070_FRAME_NS), WORD(0x02d3) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a070 video to word at 25 MHz", &jig_a070,
	  { MODE(A070_SLOW), POWER_ON, HIGH(VIDEO), LIMIT(2 * 22397760), WORD(0x02d3) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a080 power to word", &jig_a080,
	  { HIGH(VIDEO), SLEEP(100 * MS), POWER_ON, LIMIT(2 * A080_FRAME_NS), WORD(0xf000) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a050 video to word", &jig_a050, { POWER_ON, HIGH(VIDEO), LIMIT(50 * MS), WORD(0xc000) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "video to the word after a standby", &jig_a070,
	  { POWER_ON, HIGH(VIDEO), WORD(0x02d2), LIMIT(2 * A070_FRAME_NS - WORD_NS), WORD(0x02d3) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a080 bank select to reset", &jig_a080,
	  { READY, WORD(0xf000), LIMIT(A080_FRAME_NS), WORD(0x04d1) }, AUO_RULE_BANK_DELAY },
	{ "a104 bank select to rewrite", &jig_a104,
	  { START, WORD(0xf000), LIMIT(A104_FRAME_NS), WORD(0x04d3) }, AUO_RULE_BANK_DELAY },
	{ "a080 words to backlight", &jig_a080, { READY, PROGRAM, LIMIT(80 * MS), HIGH(BACKLIGHT) },
	  AUO_RULE_BACKLIGHT_DELAY },
	{ "a070 words to backlight after standby", &jig_a070,
	  { START, STANDBY, PROGRAM, LIMIT(80 * MS), HIGH(BACKLIGHT) }, AUO_RULE_BACKLIGHT_DELAY },
	{ "a050 words to backlight", &jig_a050,
	  { READY, PROGRAM, LIMIT(10 * A050_FRAME_NS), HIGH(BACKLIGHT) },
	  AUO_RULE_BACKLIGHT_DELAY },
	{ "a070 standby to video off", &jig_a070,
	  { START, LOW(BACKLIGHT), WORD(0x02d2), LIMIT(80 * MS), LOW(VIDEO), POWER_OFF },
	  AUO_RULE_STANDBY_DELAY },
	{ "a050 standby to power off", &jig_a050,
	  { START, LOW(BACKLIGHT), WORD(0x0417), LIMIT(7 * A050_FRAME_NS), POWER_OFF },
	  AUO_RULE_STANDBY_DELAY },
	{ "a104 standby without video to power off", &jig_a104,
	  { WORD(0x04d2), LIMIT(80 * MS), POWER_OFF }, AUO_RULE_STANDBY_DELAY, .pins = SWITCHES },
	{ "a050 standby without video to power off", &jig_a050,
	  { WORD(0x0417), LIMIT(7 * A050_FRAME_NS), POWER_OFF },
	  AUO_RULE_STANDBY_DELAY, .pins = SWITCHES },
	{ "T3 from video", &jig_m215,
	  { POWER_ON, SLEEP(MS), HIGH(VIDEO), LIMIT(500 * MS), HIGH(BACKLIGHT) }, AUO_RULE_T3 },
	{ "T3 from power", &jig_m215,
	  { HIGH(VIDEO), SLEEP(MS), POWER_ON, LIMIT(500 * MS), HIGH(BACKLIGHT) }, AUO_RULE_T3 },
	{ "T4", &jig_m215, { START, LOW(BACKLIGHT), LIMIT(200 * MS), LOW(VIDEO) }, AUO_RULE_T4 },
	{ "T5", &jig_m215, { READY, LOW(VIDEO), LIMIT(40 * MS), POWER_OFF }, AUO_RULE_T5 },
	{ "T6", &jig_m215, { POWER_ON, POWER_OFF, LIMIT(1000 * MS), POWER_ON }, AUO_RULE_T6 },
	{ "T6 after a bootloader", &jig_m215, { M215_STOP, POWER_OFF, LIMIT(1000 * MS), POWER_ON },
	  AUO_RULE_T6, .pins = LIT },
};

static void script_name(const struct script *script, char *name)
{
	strscpy(name, script->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(legal, legal_scripts, script_name);
KUNIT_ARRAY_PARAM(wrong, wrong_scripts, script_name);
KUNIT_ARRAY_PARAM(wait, wait_scripts, script_name);

static void legal_sequence_breaks_nothing(struct kunit *test)
{
	auo_jig_expect_broken(run_script(test, test->param_value, 0), 0);
}

static void wrong_sequence_breaks_its_rule(struct kunit *test)
{
	const struct script *script = test->param_value;

	auo_jig_expect_broken(run_script(test, script, 0), BIT_ULL(script->rule));
}

static void wait_is_judged_to_the_nanosecond(struct kunit *test)
{
	const struct script *script = test->param_value;

	auo_jig_expect_broken(run_script(test, script, 0), 0);
	auo_jig_expect_broken(run_script(test, script, 1), BIT_ULL(script->rule));
}

static const struct bus_case {
	const char *name;
	const struct auo_jig_panel *panel;
	enum auo_rule rule;
	struct auo_jig_bus at_limit, under;
} bus_cases[] = {
	{ "clock period", &jig_a070, AUO_RULE_CLOCK_PERIOD,
	  { 500, 160, 160, 160, 500 }, { 500, 160, 159, 160, 500 } },
	{ "a050 clock period", &jig_a050, AUO_RULE_CLOCK_PERIOD,
	  { 0, 500, 500, 0, 0, true }, { 0, 500, 499, 0, 0, true } },
	{ "clock high", &jig_a080, AUO_RULE_CLOCK_HIGH,
	  { 500, 120, 500, 200, 500 }, { 500, 119, 500, 200, 500 } },
	{ "clock low", &jig_a104, AUO_RULE_CLOCK_LOW,
	  { 500, 500, 120, 200, 500 }, { 500, 500, 119, 200, 500 } },
	{ "data set-up", &jig_a070, AUO_RULE_DATA_SETUP,
	  { 500, 500, 500, 880, 500 }, { 500, 500, 500, 881, 500 } },
	{ "data hold", &jig_a070, AUO_RULE_DATA_HOLD,
	  { 500, 500, 500, 120, 500 }, { 500, 500, 500, 119, 500 } },
	{ "CSB set-up", &jig_a070, AUO_RULE_CS_SETUP,
	  { 120, 500, 500, 500, 500 }, { 119, 500, 500, 500, 500 } },
	{ "CSB hold", &jig_a070, AUO_RULE_CS_HOLD,
	  { 500, 500, 500, 500, 120, true }, { 500, 500, 500, 500, 119, true } },
};

static void bus_case_name(const struct bus_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(bus, bus_cases, bus_case_name);

static void bit_timing_is_judged_to_the_nanosecond(struct kunit *test)
{
	const struct bus_case *row = test->param_value;
	struct auo_jig *b = auo_jig_new(test, row->panel, NULL, 0);

	auo_jig_ready(b);
	b->bus = row->at_limit;
	auo_jig_word(b, row->panel->words[0]);
	b->bus = row->under;
	auo_jig_frame(b, 0x2aaa, 15);
	auo_jig_expect_broken(b, 0);

	auo_jig_word(b, row->panel->words[0]);
	auo_jig_expect_broken(b, BIT_ULL(row->rule));
}

static void every_rule_has_a_row_and_a_name(struct kunit *test)
{
	enum auo_rule rule, other;
	u64 covered = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wrong_scripts); i++)
		covered |= BIT_ULL(wrong_scripts[i].rule);
	for (i = 0; i < ARRAY_SIZE(wait_scripts); i++)
		covered |= BIT_ULL(wait_scripts[i].rule);
	for (i = 0; i < ARRAY_SIZE(bus_cases); i++)
		covered |= BIT_ULL(bus_cases[i].rule);
	KUNIT_EXPECT_EQ(test, covered, GENMASK_ULL(AUO_NUM_RULES - 1, 0));

	for (rule = 0; rule < AUO_NUM_RULES; rule++) {
		KUNIT_ASSERT_NOT_NULL(test, auo_model_rule_name(rule));
		for (other = 0; other < rule; other++)
			KUNIT_EXPECT_STRNEQ(test, auo_model_rule_name(rule),
					    auo_model_rule_name(other));
	}
}

struct wait {
	enum auo_rule rule;
	u32 min_ns;
};

/* Expects these waits and no others, each as long as its limit. */
static void expect_waits(struct auo_jig *b, const struct wait *waits, unsigned int count)
{
	unsigned int i, seen = 0;

	for (i = 0; i < b->num_events; i++) {
		const struct auo_event *event = &b->events[i];

		if (event->kind != AUO_EVENT_WAIT)
			continue;

		KUNIT_ASSERT_LT(b->test, seen, count);
		KUNIT_EXPECT_EQ(b->test, event->rule, waits[seen].rule);
		KUNIT_EXPECT_EQ(b->test, event->min_ns, waits[seen].min_ns);
		KUNIT_EXPECT_EQ(b->test, event->time_ns - event->since_ns, waits[seen].min_ns);
		seen++;
	}

	KUNIT_EXPECT_EQ(b->test, seen, count);
}

static void a080_reports_each_wait_once(struct kunit *test)
{
	static const struct script script = {
		.panel = &jig_a080,
		.actions = { START, LOW(BACKLIGHT), HIGH(BACKLIGHT), STANDBY, LOW(VIDEO),
			     POWER_OFF },
	};
	static const struct wait waits[] = {
		{ AUO_RULE_SUPPLY_GAP, MS },
		{ AUO_RULE_SUPPLY_GAP, MS },
		{ AUO_RULE_SUPPLY_GAP, MS },
		{ AUO_RULE_VIDEO_BEFORE_WORDS, 2 * A080_FRAME_NS },
		{ AUO_RULE_BANK_DELAY, A080_FRAME_NS },
		{ AUO_RULE_BACKLIGHT_DELAY, 80 * MS },
		{ AUO_RULE_STANDBY_DELAY, 80 * MS },
		{ AUO_RULE_SUPPLY_GAP, MS },
		{ AUO_RULE_SUPPLY_GAP, MS },
		{ AUO_RULE_SUPPLY_GAP, MS },
	};

	expect_waits(run_script(test, &script, 0), waits, ARRAY_SIZE(waits));
}

static void m215_reports_each_wait_once(struct kunit *test)
{
	static const struct script script = {
		.panel = &jig_m215,
		.actions = { START, LOW(BACKLIGHT), HIGH(BACKLIGHT), M215_STOP, POWER_OFF,
			     SLEEP(1000 * MS), POWER_ON },
	};
	static const struct wait waits[] = {
		{ AUO_RULE_T3, 500 * MS },
		{ AUO_RULE_T4, 200 * MS },
		{ AUO_RULE_T5, 40 * MS },
		{ AUO_RULE_T6, 1000 * MS },
	};

	expect_waits(run_script(test, &script, 0), waits, ARRAY_SIZE(waits));
}

static void short_wait_is_reported_and_broken(struct kunit *test)
{
	struct auo_jig *b = auo_jig_new(test, &jig_a070, NULL, 0);

	auo_model_set_pin(&b->model, AUO_PIN_SWITCH0, true, 100);
	auo_model_set_pin(&b->model, AUO_PIN_SWITCH0, true, 200);
	auo_model_set_pin(&b->model, AUO_PIN_SWITCH1, true, 300);

	KUNIT_ASSERT_EQ(test, b->num_events, 2);
	KUNIT_EXPECT_EQ(test, b->events[0].kind, AUO_EVENT_WAIT);
	KUNIT_EXPECT_EQ(test, b->events[0].since_ns, 100);
	KUNIT_EXPECT_EQ(test, b->events[0].time_ns, 300);
	KUNIT_EXPECT_EQ(test, b->events[1].kind, AUO_EVENT_BROKEN);
	KUNIT_EXPECT_EQ(test, b->events[1].time_ns, 300);
	auo_jig_expect_broken(b, BIT_ULL(AUO_RULE_SUPPLY_GAP));
}

static struct kunit_case auo_rule_cases[] = {
	KUNIT_CASE_PARAM(legal_sequence_breaks_nothing, legal_gen_params),
	KUNIT_CASE_PARAM(wrong_sequence_breaks_its_rule, wrong_gen_params),
	KUNIT_CASE_PARAM(wait_is_judged_to_the_nanosecond, wait_gen_params),
	KUNIT_CASE_PARAM(bit_timing_is_judged_to_the_nanosecond, bus_gen_params),
	KUNIT_CASE(every_rule_has_a_row_and_a_name),
	KUNIT_CASE(a080_reports_each_wait_once),
	KUNIT_CASE(m215_reports_each_wait_once),
	KUNIT_CASE(short_wait_is_reported_and_broken),
	{}
};

static struct kunit_suite auo_rule_suite = {
	.name = "auo-rule",
	.test_cases = auo_rule_cases,
};

kunit_test_suite(auo_rule_suite);

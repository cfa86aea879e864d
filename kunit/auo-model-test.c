// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of the model itself: a judge that misses a fault would pass any driver.
 *
 * Times are synthetic, so each wait is tried at its limit and 1 ns under it.
 */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "model/auo-model.h"

#define US		1000U
#define MS		1000000U

/* Clocks a line * lines a frame * 1.05 / clock, in the default modes */
#define A070_FRAME_NS	16968000U
#define A080_FRAME_NS	17408160U
#define A104_FRAME_NS	17408160U
#define A050_FRAME_NS	17640000U

#define MAX_EVENTS	128

/* A serial controller's timing. SDA changes @data_ns after each rising edge. */
struct bus {
	u32 cs_setup_ns, high_ns, low_ns, data_ns, cs_hold_ns;
	bool idles_high;
};

static const struct bus slow_bus = { 500, 500, 500, 500, 500 };

struct panel {
	const char *compatible;
	u32 gap_ns, video_ns, bank_ns, backlight_ns, standby_ns;
	u16 reset, standby;
	u16 words[13];
	unsigned int num_words;
};

static const struct panel a070 = {
	.compatible = "auo,a070vw04",
	.gap_ns = MS, .video_ns = 2 * A070_FRAME_NS,
	.backlight_ns = 80 * MS, .standby_ns = 80 * MS,
	.standby = 0x02d2,
	.words = { 0x02d3, 0x2080, 0x3008, 0x419f, 0x61ce }, .num_words = 5,
};

static const struct panel a080 = {
	.compatible = "auo,a080sn01",
	.gap_ns = MS, .video_ns = 2 * A080_FRAME_NS, .bank_ns = A080_FRAME_NS,
	.backlight_ns = 80 * MS, .standby_ns = 80 * MS,
	.reset = 0x04d1, .standby = 0x04d2,
	.words = { 0x04d3, 0x116f, 0x2080, 0x3008, 0x419f, 0x61ce }, .num_words = 6,
};

static const struct panel a104 = {
	.compatible = "auo,a104sn03",
	.gap_ns = MS, .video_ns = 2 * A104_FRAME_NS, .bank_ns = A104_FRAME_NS,
	.backlight_ns = 80 * MS, .standby_ns = 80 * MS,
	.reset = 0x04d1, .standby = 0x04d2,
	.words = { 0x04d3, 0x2080, 0x3008, 0x419f, 0x61ce }, .num_words = 5,
};

static const struct panel a050 = {
	.compatible = "auo,a050fw02",
	.gap_ns = MS, .video_ns = 50 * MS,
	.backlight_ns = 10 * A050_FRAME_NS, .standby_ns = 7 * A050_FRAME_NS,
	.reset = 0x041b, .standby = 0x0417,
	.words = { 0x041f, 0x0000, 0x1028, 0x1408, 0x184d, 0x1c1b,
		   0x2040, 0x2440, 0x2840, 0x2c40, 0x3040, 0x3440 },
	.num_words = 12,
};

static const struct panel m215 = { .compatible = "auo,m215hw03", .backlight_ns = 500 * MS };

#define ALWAYS		AUO_RAIL_ALWAYS_ON
#define ALL_GAMMA	.gamma_pins = BIT(2) | BIT(3) | BIT(4) | BIT(7) | BIT(8) | BIT(9)
#define OWN_SWITCHES	.rail_pin = { AUO_PIN_SWITCH0, AUO_PIN_SWITCH1, \
				      AUO_PIN_SWITCH2, AUO_PIN_SWITCH3 }

static const struct auo_model_board plain_board = { OWN_SWITCHES, ALL_GAMMA };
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

/* A model, the controller that drives its pins, and all that it has reported */
struct bench {
	struct auo_model model;
	struct kunit *test;
	const struct panel *panel;
	unsigned int num_rails;
	struct bus bus;
	u64 now_ns;
	u64 deselect_ns;
	u64 broken;
	struct auo_event events[MAX_EVENTS];
	unsigned int num_events;
};

static void record(struct auo_model *model, const struct auo_event *event)
{
	struct bench *b = container_of(model, struct bench, model);

	if (event->kind == AUO_EVENT_BROKEN)
		b->broken |= BIT_ULL(event->rule);

	KUNIT_ASSERT_LT(b->test, b->num_events, MAX_EVENTS);
	b->events[b->num_events++] = *event;
}

static struct bench *new_bench(struct kunit *test, const struct panel *panel,
			       const struct auo_model_board *board, unsigned long pins)
{
	const struct auo_model_spec *spec = auo_model_find(panel->compatible);
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, spec);
	KUNIT_ASSERT_NOT_NULL(test, b);

	b->test = test;
	b->panel = panel;
	b->bus = slow_bus;
	b->deselect_ns = U64_MAX;
	while (auo_model_rail_name(spec, b->num_rails))
		b->num_rails++;
	auo_model_init(&b->model, spec, board ?: &plain_board, pins | BIT(AUO_PIN_CSB), record);

	return b;
}

/* Expects that exactly this set of rules has been broken. */
static void expect_broken(struct bench *b, u64 rules)
{
	enum auo_rule rule;

	for (rule = 0; rule < AUO_NUM_RULES; rule++)
		KUNIT_EXPECT_EQ_MSG(b->test, b->broken & BIT_ULL(rule), rules & BIT_ULL(rule),
				    "rule %s", auo_model_rule_name(rule));
}

static const struct auo_event *last_event(struct bench *b)
{
	KUNIT_ASSERT_GT(b->test, b->num_events, 0);

	return &b->events[b->num_events - 1];
}

static void set_pin(struct bench *b, enum auo_pin pin, bool level)
{
	auo_model_set_pin(&b->model, pin, level, b->now_ns);
}

/* From one rising edge of SCL up to the next */
static void next_bit(struct bench *b, bool level)
{
	const struct bus *bus = &b->bus;
	u64 rise_ns = b->now_ns;

	if (bus->data_ns < bus->high_ns)
		auo_model_set_pin(&b->model, AUO_PIN_SDA, level, rise_ns + bus->data_ns);
	auo_model_set_pin(&b->model, AUO_PIN_SCL, false, rise_ns + bus->high_ns);
	if (bus->data_ns >= bus->high_ns)
		auo_model_set_pin(&b->model, AUO_PIN_SDA, level, rise_ns + bus->data_ns);

	b->now_ns += bus->high_ns + bus->low_ns;
}

/* Returns what SDA showed after each rising edge. */
static u32 send_frame(struct bench *b, u32 bits, unsigned int count)
{
	u32 seen = 0;

	/* Frames with no wait of their own between them get one that suits every panel. */
	if (b->now_ns == b->deselect_ns)
		b->now_ns += 120 * US;

	set_pin(b, AUO_PIN_SCL, b->bus.idles_high);
	set_pin(b, AUO_PIN_SDA, bits & BIT(count - 1));
	set_pin(b, AUO_PIN_CSB, false);
	set_pin(b, AUO_PIN_SCL, false);
	b->now_ns += b->bus.cs_setup_ns;

	while (count--) {
		set_pin(b, AUO_PIN_SCL, true);
		seen = seen << 1 | auo_model_get_sda(&b->model);
		if (count)
			next_bit(b, bits & BIT(count - 1));
	}

	if (!b->bus.idles_high) {
		b->now_ns += b->bus.high_ns;
		set_pin(b, AUO_PIN_SCL, false);
	}
	b->now_ns += b->bus.cs_hold_ns;
	set_pin(b, AUO_PIN_CSB, true);
	b->deselect_ns = b->now_ns;

	return seen;
}

static u16 send_word(struct bench *b, u16 word)
{
	return send_frame(b, word, 16);
}

static void switch_supplies(struct bench *b, bool on)
{
	unsigned int i;

	for (i = 0; i < b->num_rails; i++) {
		if (i)
			b->now_ns += b->panel->gap_ns;
		set_pin(b, AUO_PIN_SWITCH0 + (on ? i : b->num_rails - 1 - i), on);
	}
}

static void make_ready(struct bench *b)
{
	switch_supplies(b, true);
	set_pin(b, AUO_PIN_VIDEO, true);
	b->now_ns += b->panel->video_ns;
}

static void send_words(struct bench *b, bool with_reset)
{
	const struct panel *panel = b->panel;
	unsigned int i;

	if (panel->bank_ns) {
		send_word(b, 0xf000);
		b->now_ns += panel->bank_ns;
	}
	if (with_reset && panel->reset)
		send_word(b, panel->reset);
	for (i = 0; i < panel->num_words; i++)
		send_word(b, panel->words[i]);
}

static void light(struct bench *b)
{
	b->now_ns += b->panel->backlight_ns;
	set_pin(b, AUO_PIN_BACKLIGHT, true);
}

static void start(struct bench *b)
{
	make_ready(b);
	send_words(b, true);
	light(b);
}

static void put_in_standby(struct bench *b)
{
	set_pin(b, AUO_PIN_BACKLIGHT, false);
	send_word(b, b->panel->standby);
	b->now_ns += b->panel->standby_ns;
}

static void stop_m215(struct bench *b)
{
	set_pin(b, AUO_PIN_BACKLIGHT, false);
	b->now_ns += 200 * MS;
	set_pin(b, AUO_PIN_VIDEO, false);
	b->now_ns += 40 * MS;
}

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

enum { A070_LATE, A070_SLOW, A070_TOO_FAST, ABSURD };

static const struct auo_model_mode script_modes[] = {
	[A070_LATE] = { 33000000, 800, 30, 128, 98, 480, 1, 3, 23 },
	[A070_SLOW] = { 25000000, 800, 40, 128, 88, 480, 1, 3, 21 },
	[A070_TOO_FAST] = { 40000001, 800, 40, 128, 88, 480, 1, 3, 21 },
	[ABSURD] = { 0, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX, U32_MAX },
};

struct script {
	const char *name;
	const struct panel *panel;
	struct action actions[16];
	enum auo_rule rule;
	const struct auo_model_board *board;	/* NULL for the plain one */
	unsigned long pins;			/* high from the start */
};

static void run_action(struct bench *b, const struct action *action, u32 shortfall_ns)
{
	switch (action->op) {
	case OP_END:
		break;
	case OP_PIN:
		set_pin(b, action->first, action->second);
		break;
	case OP_SLEEP:
		b->now_ns += action->first;
		break;
	case OP_LIMIT:
		b->now_ns += action->first - shortfall_ns;
		break;
	case OP_FRAME:
		send_frame(b, action->first, action->second);
		break;
	case OP_CORRUPT:
		auo_model_corrupt(&b->model, action->first, action->second);
		break;
	case OP_MODE:
		auo_model_set_mode(&b->model, &script_modes[action->first]);
		break;
	case OP_SUPPLIES:
		switch_supplies(b, action->first);
		break;
	case OP_READY:
		make_ready(b);
		break;
	case OP_WORDS:
		send_words(b, action->first);
		break;
	case OP_LIGHT:
		light(b);
		break;
	case OP_START:
		start(b);
		break;
	case OP_STANDBY:
		put_in_standby(b);
		break;
	case OP_M215_STOP:
		stop_m215(b);
		break;
	}
}

static struct bench *run_script(struct kunit *test, const struct script *script, u32 shortfall_ns)
{
	struct bench *b = new_bench(test, script->panel, script->board, script->pins);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(script->actions); i++)
		run_action(b, &script->actions[i], shortfall_ns);

	return b;
}

static const struct script legal_scripts[] = {
	{ "a070 twice", &a070, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "a080 twice", &a080, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "a104 twice", &a104, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "a050 twice", &a050, { START, STANDBY, POWER_OFF, START, STANDBY, POWER_OFF } },
	{ "m215", &m215, { START, M215_STOP, POWER_OFF } },
	{ "a070 turned", &a070, { READY, PROGRAM, WORD(0x02e3), LIGHT } },
	{ "a050 turned", &a050, { READY, PROGRAM, WORD(0x041c), LIGHT } },
	{ "a104 without dithering", &a104, { READY, PROGRAM, WORD(0x0493), LIGHT } },
	{ "a070 with delays that follow the mode", &a070,
	  { MODE(A070_LATE), READY, SLEEP(MS), PROGRAM, WORD(0x208a), WORD(0x300a), LIGHT } },
	{ "a080 with CABC", &a080,
	  { READY, PROGRAM, WORD(0xd4f4), WORD(0xe0d0), WORD(0x803b), LIGHT },
	  .board = &cabc_board },
	{ "a080 with the CABC registers' defaults", &a080,
	  { START, WORD(0xd4c8), WORD(0xe050), WORD(0x803a) } },
	{ "gamma buffer off for an open pin", &a070,
	  { READY, WORD(0x02d3), WORD(0x2080), WORD(0x3008), WORD(0x419f), WORD(0x60ce), LIGHT },
	  .board = &no_v9_board },
	{ "VCOMH just above AVDD", &a050, { READY, WORD(0x18ab) }, .board = &avdd_3v3_board },
	{ "low VCOMH that is not selected", &a050, { READY, WORD(0x1800) } },
	{ "a050 ignores bit 8", &a050, { READY, WORD(0x2140) } },
	{ "video first on and last off", &a070,
	  { HIGH(VIDEO), SLEEP(MS), START, STANDBY, POWER_OFF, LOW(VIDEO) } },
	{ "power-on abandoned half way", &a070,
	  { HIGH(SWITCH0), SLEEP(MS), HIGH(SWITCH1), LOW(SWITCH1), SLEEP(MS), LOW(SWITCH0) } },
	{ "never written, so no standby", &a080, { READY, LOW(VIDEO), POWER_OFF } },
	{ "only read, so no standby", &a050, { READY, WORD(0x0600), POWER_OFF } },
	{ "rails that share a pin", &a070,
	  { HIGH(SWITCH0), SLEEP(MS), HIGH(SWITCH1), HIGH(VIDEO), SLEEP(2 * A070_FRAME_NS),
	    PROGRAM, LIGHT, STANDBY, LOW(SWITCH1), SLEEP(MS), LOW(SWITCH0) },
	  .board = &shared_board },
	{ "rails behind the enable pin", &a070,
	  { HIGH(ENABLE), START, STANDBY, LOW(ENABLE) }, .board = &converter_board },
	{ "rails always on", &a050,
	  { HIGH(HVDSL), START, STANDBY, LOW(VIDEO), START }, .board = &always_on_board },
	{ "m215 enable pin needs no gap", &m215,
	  { POWER_ON, HIGH(ENABLE), LOW(ENABLE), POWER_OFF }, .board = &enable_board },
	{ "HVDSL high with DVDD", &a050,
	  { HIGH(SWITCH0), HIGH(HVDSL), LOW(HVDSL), LOW(SWITCH0) } },
	{ "HVDSL on a panel without it", &a070, { HIGH(HVDSL) } },
	{ "CSB pulse without power", &a070, { LOW(CSB), HIGH(CSB) } },
	{ "another device's clock without power", &a070, { HIGH(SCL), HIGH(SDA), LOW(SCL) } },
	{ "short frames without video", &a070, { POWER_ON, FRAME(0, 8), FRAME(0, 9) } },
	{ "short frame after the bank select", &a080, { READY, WORD(0xf000), FRAME(0, 8) } },
	{ "rewrite while lit", &a080, { START, SLEEP(1000 * MS), REWRITE } },
	{ "backlight on just after a rewrite", &a070,
	  { READY, PROGRAM, SLEEP(1000 * MS), REWRITE, HIGH(BACKLIGHT) } },
	{ "backlight dimmed to nothing and back", &a050,
	  { START, LOW(BACKLIGHT), WORD(0x2080), HIGH(BACKLIGHT) } },
	{ "picture controls while lit", &a050, { START, WORD(0x20ff), WORD(0x0008) } },
	{ "power-off interrupts a rewrite", &a104, { START, WORD(0xf000), STANDBY, POWER_OFF } },
	{ "standby into a corrupted bank", &a104, { START, CORRUPT(15, 1), STANDBY, POWER_OFF } },
	{ "programmed again without a power cycle", &a080, { START, STANDBY, PROGRAM, LIGHT } },
	{ "a080 lit by a bootloader", &a080,
	  { LOW(BACKLIGHT), HIGH(BACKLIGHT), REWRITE, STANDBY, POWER_OFF }, .pins = LIT },
	{ "m215 never lit", &m215, { READY, LOW(VIDEO), SLEEP(40 * MS), POWER_OFF } },
	{ "m215 video only before power", &m215, { HIGH(VIDEO), LOW(VIDEO), POWER_ON, POWER_OFF } },
};

static const struct script wrong_scripts[] = {
	{ "AVDD before VCC", &a070, { HIGH(SWITCH1) }, AUO_RULE_SUPPLY_ORDER },
	{ "VGH before VGL", &a080,
	  { HIGH(SWITCH0), SLEEP(MS), HIGH(SWITCH1), SLEEP(MS), HIGH(SWITCH3) },
	  AUO_RULE_SUPPLY_ORDER },
	{ "DVDD off before AVDD", &a050, { READY, LOW(SWITCH0) }, AUO_RULE_SUPPLY_ORDER },
	{ "enable before the supply", &m215, { HIGH(ENABLE) },
	  AUO_RULE_SUPPLY_ORDER, &enable_board },
	{ "power on under the backlight", &a070, { HIGH(SWITCH0) },
	  AUO_RULE_SUPPLY_WHILE_LIT, .pins = BIT(AUO_PIN_BACKLIGHT) },
	{ "power off under the backlight", &m215, { POWER_OFF },
	  AUO_RULE_SUPPLY_WHILE_LIT, .pins = SWITCHES | BIT(AUO_PIN_BACKLIGHT) },
	{ "video off under the backlight", &m215, { START, LOW(VIDEO) }, AUO_RULE_VIDEO_WHILE_LIT },
	{ "HVDSL high before DVDD", &a050, { HIGH(HVDSL) }, AUO_RULE_HVDSL_UNPOWERED },
	{ "HVDSL high after DVDD", &a050, { POWER_ON, HIGH(HVDSL), POWER_OFF },
	  AUO_RULE_HVDSL_UNPOWERED },
	{ "word with only VCC", &a070, { HIGH(SWITCH0), WORD(0x02d3) }, AUO_RULE_FRAME_UNPOWERED },
	{ "short frame without power", &a050, { FRAME(0, 8) }, AUO_RULE_FRAME_UNPOWERED },
	{ "word before the enable pin", &a070, { READY, WORD(0x02d3) },
	  AUO_RULE_FRAME_UNPOWERED, &enable_board },
	{ "a070 with 17 bits", &a070, { READY, FRAME(0x002d3, 17) }, AUO_RULE_LONG_FRAME },
	{ "a050 with 17 bits", &a050, { READY, FRAME(0x0041f, 17) }, AUO_RULE_LONG_FRAME },
	{ "word without video", &a070, { POWER_ON, WORD(0x02d3) }, AUO_RULE_WORD_WITHOUT_VIDEO },
	{ "a070 bank select", &a070, { READY, WORD(0xf000) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a104 R1", &a104, { READY, WORD(0x116f) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a050 R48", &a050, { READY, WORD(0xc000) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "a050 read of R2", &a050, { READY, WORD(0x0a00) }, AUO_RULE_UNKNOWN_ADDRESS },
	{ "R4 at its default", &a070, { READY, WORD(0x411f) }, AUO_RULE_RESERVED_BITS },
	{ "a070 without dithering", &a070, { READY, WORD(0x0293) }, AUO_RULE_RESERVED_BITS },
	{ "a080 turned", &a080, { READY, WORD(0x04e3) }, AUO_RULE_RESERVED_BITS },
	{ "another bank", &a080, { READY, WORD(0xf001) }, AUO_RULE_RESERVED_BITS },
	{ "CABC's R13 without CABC", &a080, { READY, WORD(0xd4f4) }, AUO_RULE_RESERVED_BITS },
	{ "default R13 with CABC", &a080, { READY, WORD(0xd4c8) },
	  AUO_RULE_RESERVED_BITS, &cabc_board },
	{ "a050 red brightness of 128", &a050, { READY, WORD(0x2880) }, AUO_RULE_RESERVED_BITS },
	{ "CABC on", &a080, { READY, WORD(0x803b) }, AUO_RULE_CABC_UNWIRED },
	{ "CABC's I2C on", &a080, { READY, WORD(0xe0d0) }, AUO_RULE_CABC_UNWIRED },
	{ "buffer on for an open pin", &a070, { READY, WORD(0x6100) },
	  AUO_RULE_GAMMA_UNDRIVEN, &no_v9_board },
	{ "backlight with a buffer on for an open pin", &a070,
	  { LOW(BACKLIGHT), CORRUPT(6, 0x1ce), LIGHT },
	  AUO_RULE_GAMMA_UNDRIVEN, &no_v9_board, LIT },
	{ "VCOMH of 3 V", &a050, { READY, WORD(0x189b) }, AUO_RULE_VCOM_HIGH },
	{ "VCOMH equal to AVDD", &a050, { READY, WORD(0x18aa) },
	  AUO_RULE_VCOM_HIGH, &avdd_3v3_board },
	{ "reset first", &a104, { READY, WORD(0x04d1) }, AUO_RULE_NO_BANK_SELECT },
	{ "standby just after the bank changed", &a104,
	  { START, CORRUPT(15, 1), WORD(0xf000), STANDBY }, AUO_RULE_BANK_DELAY },
	{ "rewrite with the reset", &a080, { START, PROGRAM }, AUO_RULE_RESET_WHILE_LIT },
	{ "standby before backlight off", &a050, { START, WORD(0x0417) },
	  AUO_RULE_STANDBY_WHILE_LIT },
	{ "backlight without power", &m215, { HIGH(VIDEO), LIGHT }, AUO_RULE_BACKLIGHT_UNPOWERED },
	{ "backlight without video", &m215, { POWER_ON, LIGHT }, AUO_RULE_BACKLIGHT_WITHOUT_VIDEO },
	{ "backlight in standby", &a070, { START, STANDBY, LIGHT }, AUO_RULE_BACKLIGHT_ASLEEP },
	{ "backlight in reset", &a050, { READY, PROGRAM, WORD(0x041b), LIGHT },
	  AUO_RULE_BACKLIGHT_ASLEEP },
	{ "a080 without reset", &a080, { READY, REWRITE, LIGHT }, AUO_RULE_NO_RESET },
	{ "a104 without reset", &a104, { READY, REWRITE, LIGHT }, AUO_RULE_NO_RESET },
	{ "a050 without reset the second time", &a050,
	  { START, STANDBY, POWER_OFF, READY, REWRITE, LIGHT }, AUO_RULE_NO_RESET },
	{ "R6 left out", &a070,
	  { READY, WORD(0x02d3), WORD(0x2080), WORD(0x3008), WORD(0x419f), LIGHT },
	  AUO_RULE_UNPROGRAMMED },
	{ "reset after the words", &a104, { READY, PROGRAM, WORD(0x04d1), WORD(0x04d3), LIGHT },
	  AUO_RULE_UNPROGRAMMED },
	{ "CABC words left out", &a080, { START }, AUO_RULE_UNPROGRAMMED, &cabc_board },
	{ "only woken after a power cycle that spared VCC", &a070,
	  { STANDBY, LOW(ENABLE), HIGH(ENABLE), READY, WORD(0x02d3), LIGHT },
	  AUO_RULE_UNPROGRAMMED, &converter_board, LIT | BIT(AUO_PIN_ENABLE) },
	{ "one clock late", &a070, { READY, PROGRAM, WORD(0x2081), LIGHT },
	  AUO_RULE_DELAY_REGISTERS },
	{ "one line early", &a050, { READY, PROGRAM, WORD(0x1407), LIGHT },
	  AUO_RULE_DELAY_REGISTERS },
	{ "clock too fast", &a070, { MODE(A070_TOO_FAST), START }, AUO_RULE_MODE },
	{ "no clock and endless porches", &a070,
	  { MODE(ABSURD), READY, SLEEP(1000 * MS), WORD(0x02d3) }, AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "power off awake", &a070, { START, LOW(BACKLIGHT), POWER_OFF }, AUO_RULE_NO_STANDBY },
	{ "video off awake", &a050, { START, LOW(BACKLIGHT), LOW(VIDEO) }, AUO_RULE_NO_STANDBY },
	{ "power off after one word", &a080, { READY, WORD(0xf000), POWER_OFF },
	  AUO_RULE_NO_STANDBY },
	{ "woken again by a rewrite", &a070, { START, STANDBY, REWRITE, POWER_OFF },
	  AUO_RULE_NO_STANDBY },
	{ "power off as a bootloader left it", &a070, { LOW(BACKLIGHT), POWER_OFF },
	  AUO_RULE_NO_STANDBY, .pins = LIT },
	{ "VDD off under video", &m215, { READY, POWER_OFF }, AUO_RULE_T5 },
};

static const struct script wait_scripts[] = {
	{ "VCC to AVDD", &a070, { HIGH(SWITCH0), LIMIT(MS), HIGH(SWITCH1) }, AUO_RULE_SUPPLY_GAP },
	{ "VGH off to VGL off", &a104, { READY, LOW(SWITCH3), LIMIT(MS), LOW(SWITCH2) },
	  AUO_RULE_SUPPLY_GAP },
	{ "DVDD to AVDD", &a050, { HIGH(SWITCH0), LIMIT(MS), HIGH(SWITCH1) }, AUO_RULE_SUPPLY_GAP },
	{ "VGH to enable", &a080, { POWER_ON, LIMIT(MS), HIGH(ENABLE) },
	  AUO_RULE_SUPPLY_GAP, &enable_board },
	{ "a070 CSB high", &a070, { READY, WORD(0x02d3), LIMIT(US), WORD(0x2080) },
	  AUO_RULE_CS_HIGH },
	{ "a080 CSB high after a short frame", &a080,
	  { READY, FRAME(0, 8), LIMIT(120 * US), WORD(0xf000) }, AUO_RULE_CS_HIGH },
	{ "a104 CSB high before a short frame", &a104,
	  { READY, WORD(0xf000), LIMIT(US), FRAME(0, 8) }, AUO_RULE_CS_HIGH },
	{ "a050 CSB high", &a050, { READY, WORD(0x041b), LIMIT(3 * US), WORD(0x041f) },
	  AUO_RULE_CS_HIGH },
	{ "a070 video to word", &a070,
	  { POWER_ON, SLEEP(100 * MS), HIGH(VIDEO), LIMIT(2 * A070_FRAME_NS), WORD(0x02d3) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a070 video to word at 25 MHz", &a070,
	  { MODE(A070_SLOW), POWER_ON, HIGH(VIDEO), LIMIT(2 * 22397760), WORD(0x02d3) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a080 power to word", &a080,
	  { HIGH(VIDEO), SLEEP(100 * MS), POWER_ON, LIMIT(2 * A080_FRAME_NS), WORD(0xf000) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a050 video to word", &a050, { POWER_ON, HIGH(VIDEO), LIMIT(50 * MS), WORD(0x041b) },
	  AUO_RULE_VIDEO_BEFORE_WORDS },
	{ "a080 bank select to reset", &a080,
	  { READY, WORD(0xf000), LIMIT(A080_FRAME_NS), WORD(0x04d1) }, AUO_RULE_BANK_DELAY },
	{ "a104 bank select to rewrite", &a104,
	  { START, WORD(0xf000), LIMIT(A104_FRAME_NS), WORD(0x04d3) }, AUO_RULE_BANK_DELAY },
	{ "a080 words to backlight", &a080, { READY, PROGRAM, LIMIT(80 * MS), HIGH(BACKLIGHT) },
	  AUO_RULE_BACKLIGHT_DELAY },
	{ "a070 words to backlight after standby", &a070,
	  { START, STANDBY, PROGRAM, LIMIT(80 * MS), HIGH(BACKLIGHT) }, AUO_RULE_BACKLIGHT_DELAY },
	{ "a050 words to backlight", &a050,
	  { READY, PROGRAM, LIMIT(10 * A050_FRAME_NS), HIGH(BACKLIGHT) },
	  AUO_RULE_BACKLIGHT_DELAY },
	{ "a070 standby to video off", &a070,
	  { START, LOW(BACKLIGHT), WORD(0x02d2), LIMIT(80 * MS), LOW(VIDEO), POWER_OFF },
	  AUO_RULE_STANDBY_DELAY },
	{ "a050 standby to power off", &a050,
	  { START, LOW(BACKLIGHT), WORD(0x0417), LIMIT(7 * A050_FRAME_NS), POWER_OFF },
	  AUO_RULE_STANDBY_DELAY },
	{ "T3 from video", &m215,
	  { POWER_ON, SLEEP(MS), HIGH(VIDEO), LIMIT(500 * MS), HIGH(BACKLIGHT) }, AUO_RULE_T3 },
	{ "T3 from power", &m215,
	  { HIGH(VIDEO), SLEEP(MS), POWER_ON, LIMIT(500 * MS), HIGH(BACKLIGHT) }, AUO_RULE_T3 },
	{ "T4", &m215, { START, LOW(BACKLIGHT), LIMIT(200 * MS), LOW(VIDEO) }, AUO_RULE_T4 },
	{ "T5", &m215, { READY, LOW(VIDEO), LIMIT(40 * MS), POWER_OFF }, AUO_RULE_T5 },
	{ "T6", &m215, { POWER_ON, POWER_OFF, LIMIT(1000 * MS), POWER_ON }, AUO_RULE_T6 },
	{ "T6 after a bootloader", &m215, { M215_STOP, POWER_OFF, LIMIT(1000 * MS), POWER_ON },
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
	expect_broken(run_script(test, test->param_value, 0), 0);
}

static void wrong_sequence_breaks_its_rule(struct kunit *test)
{
	const struct script *script = test->param_value;

	expect_broken(run_script(test, script, 0), BIT_ULL(script->rule));
}

static void wait_is_judged_to_the_nanosecond(struct kunit *test)
{
	const struct script *script = test->param_value;

	expect_broken(run_script(test, script, 0), 0);
	expect_broken(run_script(test, script, 1), BIT_ULL(script->rule));
}

static const struct bus_case {
	const char *name;
	const struct panel *panel;
	enum auo_rule rule;
	struct bus at_limit, under;
} bus_cases[] = {
	{ "clock period", &a070, AUO_RULE_CLOCK_PERIOD,
	  { 500, 160, 160, 160, 500 }, { 500, 160, 159, 160, 500 } },
	{ "a050 clock period", &a050, AUO_RULE_CLOCK_PERIOD,
	  { 0, 500, 500, 0, 0, true }, { 0, 500, 499, 0, 0, true } },
	{ "clock high", &a080, AUO_RULE_CLOCK_HIGH,
	  { 500, 120, 500, 200, 500 }, { 500, 119, 500, 200, 500 } },
	{ "clock low", &a104, AUO_RULE_CLOCK_LOW,
	  { 500, 500, 120, 200, 500 }, { 500, 500, 119, 200, 500 } },
	{ "data set-up", &a070, AUO_RULE_DATA_SETUP,
	  { 500, 500, 500, 880, 500 }, { 500, 500, 500, 881, 500 } },
	{ "data hold", &a070, AUO_RULE_DATA_HOLD,
	  { 500, 500, 500, 120, 500 }, { 500, 500, 500, 119, 500 } },
	{ "CSB set-up", &a070, AUO_RULE_CS_SETUP,
	  { 120, 500, 500, 500, 500 }, { 119, 500, 500, 500, 500 } },
	{ "CSB hold", &a070, AUO_RULE_CS_HOLD,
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
	struct bench *b = new_bench(test, row->panel, NULL, 0);

	make_ready(b);
	b->bus = row->at_limit;
	send_word(b, row->panel->words[0]);
	b->bus = row->under;
	send_frame(b, 0x2aaa, 15);
	expect_broken(b, 0);

	send_word(b, row->panel->words[0]);
	expect_broken(b, BIT_ULL(row->rule));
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
static void expect_waits(struct bench *b, const struct wait *waits, unsigned int count)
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
		.panel = &a080,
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
		.panel = &m215,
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
	struct bench *b = new_bench(test, &a070, NULL, 0);

	auo_model_set_pin(&b->model, AUO_PIN_SWITCH0, true, 100);
	auo_model_set_pin(&b->model, AUO_PIN_SWITCH0, true, 200);
	auo_model_set_pin(&b->model, AUO_PIN_SWITCH1, true, 300);

	KUNIT_ASSERT_EQ(test, b->num_events, 2);
	KUNIT_EXPECT_EQ(test, b->events[0].kind, AUO_EVENT_WAIT);
	KUNIT_EXPECT_EQ(test, b->events[0].since_ns, 100);
	KUNIT_EXPECT_EQ(test, b->events[0].time_ns, 300);
	KUNIT_EXPECT_EQ(test, b->events[1].kind, AUO_EVENT_BROKEN);
	KUNIT_EXPECT_EQ(test, b->events[1].time_ns, 300);
	expect_broken(b, BIT_ULL(AUO_RULE_SUPPLY_GAP));
}

#define EXPECT_REGISTER(b, address, value) \
	expect_register(b, address, value, __LINE__)

static void expect_register(struct bench *b, unsigned int address, u16 value, int line)
{
	KUNIT_EXPECT_EQ_MSG(b->test, auo_model_register(&b->model, address), value,
			    "R%u, line %d", address, line);
}

static struct bench *ready_bench(struct kunit *test, const struct panel *panel)
{
	struct bench *b = new_bench(test, panel, NULL, 0);

	make_ready(b);

	return b;
}

static const struct table_case {
	const struct panel *panel;
	const char *rails[AUO_MODEL_MAX_RAILS + 1];
	u16 registers;
	u16 defaults[16];
	u32 clocks, lines;
} table_cases[] = {
	{ &a070, { "vcc", "avdd", "vgl", "vgh" }, 0x005d,
	  { 0x2d3, 0, 0x80, 8, 0x11f, 0, 0x1ce }, 216, 24 },
	{ &a080, { "vcc", "avdd", "vgl", "vgh" }, 0xe15f,
	  { 0x2db, 0x16f, 0x80, 8, 0x11f, 0, 0x1ce, 0, 0x3a, [13] = 0x4c8, 0x50 }, 216, 27 },
	{ &a104, { "vcc", "avdd", "vgl", "vgh" }, 0x805d,
	  { 0x2db, 0, 0x80, 8, 0x11f, 0, 0x1ce }, 216, 27 },
	{ &a050, { "dvdd", "avdd" }, 0x3ff3,
	  { 0, 0x1f, 0, 0, 0x28, 8, 0x4d, 0x1b, 0x40, 0x40, 0x40, 0x40, 0x40, 0x40 }, 40, 8 },
	{ &m215, { "power" } },
};

static void table_case_name(const struct table_case *row, char *name)
{
	strscpy(name, row->panel->compatible, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(table, table_cases, table_case_name);

static void panel_starts_as_its_tables_say(struct kunit *test)
{
	const struct table_case *row = test->param_value;
	struct bench *b = ready_bench(test, row->panel);
	u32 clocks, lines;
	unsigned int i;

	for (i = 0; row->rails[i]; i++) {
		KUNIT_ASSERT_LT(test, i, b->num_rails);
		KUNIT_EXPECT_STREQ(test, auo_model_rail_name(b->model.spec, i), row->rails[i]);
	}
	KUNIT_EXPECT_EQ(test, b->num_rails, i);

	KUNIT_EXPECT_EQ(test, auo_model_registers(&b->model), row->registers);
	for (i = 0; i < ARRAY_SIZE(row->defaults); i++)
		EXPECT_REGISTER(b, i, row->defaults[i]);

	auo_model_first_pixel(&b->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(test, clocks, row->clocks);
	KUNIT_EXPECT_EQ(test, lines, row->lines);
}

static void other_panels_are_unknown(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, auo_model_find("auo,a030jtn01"));
}

static void words_are_decoded_in_both_clock_modes(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a080);
	u32 clocks, lines;

	send_word(b, 0x20ff);
	KUNIT_EXPECT_EQ(test, last_event(b)->kind, AUO_EVENT_WRITE);
	KUNIT_EXPECT_EQ(test, last_event(b)->word, 0x20ff);
	b->bus.idles_high = true;
	send_word(b, 0x300f);

	auo_model_first_pixel(&b->model, &clocks, &lines);
	KUNIT_EXPECT_EQ(test, clocks, 343);
	KUNIT_EXPECT_EQ(test, lines, 34);
	expect_broken(b, 0);
}

static void short_frame_is_discarded(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a070);

	b->num_events = 0;
	send_frame(b, 0x20ff >> 1, 15);

	EXPECT_REGISTER(b, 2, 0x80);
	KUNIT_EXPECT_EQ(test, b->num_events, 0);
}

static void long_frame_is_misread_or_ignored(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a080);

	/* One stray edge before a word for R4 makes it a word for R2. */
	send_frame(b, 0x0419f, 17);
	EXPECT_REGISTER(b, 2, 0x19f);
	EXPECT_REGISTER(b, 4, 0x11f);

	b = ready_bench(test, &a050);
	send_frame(b, 0x201155, 24);
	EXPECT_REGISTER(b, 8, 0x40);
}

static void other_bank_hides_the_registers(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a104);

	auo_model_corrupt(&b->model, 15, 1);
	send_word(b, 0x419f);
	EXPECT_REGISTER(b, 4, 0x11f);

	send_words(b, false);
	EXPECT_REGISTER(b, 15, 0);
	EXPECT_REGISTER(b, 4, 0x19f);
	expect_broken(b, 0);
}

static void reset_holds_the_defaults_until_released(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a080);

	send_words(b, true);
	send_word(b, 0x04d1);
	EXPECT_REGISTER(b, 0, 0x2d9);
	send_word(b, 0x419f);
	EXPECT_REGISTER(b, 4, 0x11f);

	send_word(b, 0x0493);
	EXPECT_REGISTER(b, 0, 0x493);
	expect_broken(b, 0);
}

static void only_the_logic_rail_clears_the_registers(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a050);

	send_word(b, 0x20aa);
	put_in_standby(b);
	set_pin(b, AUO_PIN_SWITCH1, false);
	EXPECT_REGISTER(b, 8, 0xaa);
	set_pin(b, AUO_PIN_SWITCH0, false);
	EXPECT_REGISTER(b, 8, 0x40);
}

static void rewrite_repairs_a_corrupted_reset_bit(struct kunit *test)
{
	struct bench *b = new_bench(test, &a080, NULL, 0);

	start(b);
	auo_model_corrupt(&b->model, 0, 0);
	EXPECT_REGISTER(b, 4, 0x11f);
	auo_model_corrupt(&b->model, 15, 0xffff);
	EXPECT_REGISTER(b, 15, 0x7ff);

	send_words(b, false);
	EXPECT_REGISTER(b, 0, 0x4d3);
	EXPECT_REGISTER(b, 4, 0x19f);
	expect_broken(b, 0);
}

static void a050_answers_a_read(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a050);

	send_word(b, 0x24a5);
	KUNIT_EXPECT_EQ(test, send_word(b, 0x2600), 0x26a5);
	KUNIT_EXPECT_EQ(test, last_event(b)->kind, AUO_EVENT_READ);
	KUNIT_EXPECT_EQ(test, last_event(b)->word, 0x26a5);

	b->bus.idles_high = true;
	KUNIT_EXPECT_EQ(test, send_word(b, 0x06ff), 0x061f);
	KUNIT_EXPECT_EQ(test, last_event(b)->word, 0x061f);
	EXPECT_REGISTER(b, 1, 0x1f);
	expect_broken(b, 0);
}

static void data_edges_of_a_read_are_not_judged(struct kunit *test)
{
	struct bench *b = ready_bench(test, &a080);

	/* Reading R15, SDA stands still until the read bit has been sampled. */
	b->bus.data_ns = 1;
	send_word(b, 0xfaaa);
	b->bus.data_ns = 999;
	KUNIT_EXPECT_EQ(test, send_word(b, 0xfaaa), 0xf800);
	expect_broken(b, 0);
}

/* A mode at a limit, and the one step that takes it beyond */
static const struct mode_case {
	const char *name;
	const struct panel *panel;
	struct auo_model_mode mode;
	size_t field;
	int step;
} mode_cases[] = {
#define EDGE(panel, name, field, step, ...) \
	{ #panel " " name, &(panel), { __VA_ARGS__ }, offsetof(struct auo_model_mode, field), step }
	EDGE(a070, "width", hactive, 1, 33000000, 800, 40, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "height", vactive, -1, 33000000, 800, 40, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "slowest", clock_hz, -1, 25000000, 800, 40, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "fastest", clock_hz, 1, 40000000, 800, 40, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "shortest line", hfront, -1, 33000000, 800, 40, 128, 18, 480, 1, 3, 21),
	EDGE(a070, "longest line", hfront, 1, 33000000, 800, 167, 128, 88, 480, 1, 3, 21),
	EDGE(a070, "shortest H sync", hsync, -1, 33000000, 800, 40, 1, 215, 480, 1, 3, 21),
	EDGE(a070, "longest H sync", hsync, 1, 33000000, 800, 40, 136, 80, 480, 1, 3, 21),
	EDGE(a070, "earliest pixel", hback, -1, 33000000, 800, 99, 128, 18, 480, 1, 3, 21),
	EDGE(a070, "latest pixel", hback, 1, 33000000, 800, 0, 128, 215, 480, 1, 3, 21),
	EDGE(a070, "shortest frame", vfront, -1, 33000000, 800, 40, 128, 88, 480, 1, 3, 13),
	EDGE(a070, "longest frame", vfront, 1, 33000000, 800, 40, 128, 88, 480, 8, 3, 21),
	EDGE(a070, "shortest V sync", vsync, -1, 33000000, 800, 40, 128, 88, 480, 1, 1, 23),
	EDGE(a070, "longest V sync", vsync, 1, 33000000, 800, 40, 128, 88, 480, 1, 16, 0),
	EDGE(a070, "earliest line", vback, -1, 33000000, 800, 40, 128, 88, 480, 5, 3, 13),
	EDGE(a070, "latest line", vback, 1, 33000000, 800, 40, 128, 88, 480, 0, 3, 28),
	EDGE(a080, "fastest", clock_hz, 1, 45000000, 800, 40, 128, 88, 600, 1, 3, 24),
	EDGE(a080, "shortest H back porch", hback, -1, 40000000, 800, 99, 128, 10, 600, 1, 3, 24),
	EDGE(a080, "earliest pixel", hback, -1, 40000000, 800, 150, 8, 80, 600, 1, 3, 24),
	EDGE(a080, "shortest frame", vfront, -1, 40000000, 800, 40, 128, 88, 600, 1, 3, 16),
	EDGE(a080, "longest frame", vfront, 1, 40000000, 800, 40, 128, 88, 600, 8, 3, 24),
	EDGE(a080, "earliest line", vback, -1, 40000000, 800, 40, 128, 88, 600, 5, 3, 16),
	EDGE(a080, "latest line", vback, 1, 40000000, 800, 40, 128, 88, 600, 0, 3, 31),
	EDGE(a104, "fastest", clock_hz, 1, 45000000, 800, 40, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "shortest line", hfront, -1, 40000000, 800, 10, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "longest line", hfront, 1, 40000000, 800, 167, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "earliest pixel", hback, -1, 40000000, 800, 40, 1, 215, 600, 1, 3, 24),
	EDGE(a104, "latest pixel", hback, 1, 40000000, 800, 40, 136, 80, 600, 1, 3, 24),
	EDGE(a104, "shortest frame", vfront, -1, 40000000, 800, 40, 128, 88, 600, 1, 3, 24),
	EDGE(a104, "longest frame", vfront, 1, 40000000, 800, 40, 128, 88, 600, 8, 3, 24),
	EDGE(a104, "earliest line", vback, -1, 40000000, 800, 40, 128, 88, 600, 4, 3, 24),
	EDGE(a104, "latest line", vback, 1, 40000000, 800, 40, 128, 88, 600, 4, 3, 24),
	EDGE(a050, "slowest", clock_hz, -1, 5000000, 480, 5, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "fastest", clock_hz, 1, 12000000, 480, 65, 1, 254, 272, 8, 1, 7),
	EDGE(a050, "line of 55 us", clock_hz, 1, 10000000, 480, 30, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "shortest H front porch", hfront, -1, 9000000, 480, 4, 40, 0, 272, 8, 1, 7),
	EDGE(a050, "longest H front porch", hfront, 1, 9000000, 480, 65, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "shortest H sync", hsync, -1, 9000000, 480, 5, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "earliest pixel", hback, -1, 9000000, 480, 5, 1, 35, 272, 8, 1, 7),
	EDGE(a050, "latest pixel", hback, 1, 9000000, 480, 5, 1, 254, 272, 8, 1, 7),
	EDGE(a050, "shortest V front porch", vfront, -1, 9000000, 480, 5, 1, 39, 272, 2, 8, 0),
	EDGE(a050, "longest V front porch", vfront, 1, 9000000, 480, 5, 1, 39, 272, 93, 1, 7),
	EDGE(a050, "shortest V sync", vsync, -1, 9000000, 480, 5, 1, 39, 272, 8, 1, 7),
	EDGE(a050, "earliest line", vback, -1, 9000000, 480, 5, 1, 39, 272, 8, 1, 2),
	EDGE(a050, "latest line", vback, 1, 9000000, 480, 5, 1, 39, 272, 8, 1, 30),
	EDGE(m215, "fastest", clock_hz, 1, 180000000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	EDGE(m215, "50 Hz", clock_hz, -1, 123750000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	EDGE(m215, "75 Hz", clock_hz, 1, 168748800, 1920, 148, 0, 0, 1080, 8, 0, 0),
	EDGE(m215, "shortest line", hback, -2, 148500000, 1920, 0, 0, 148, 1080, 0, 0, 45),
	EDGE(m215, "shortest frame", vback, -1, 148500000, 1920, 88, 44, 148, 1080, 0, 0, 8),
	EDGE(m215, "odd front porch", hfront, 1, 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	EDGE(m215, "odd sync", hsync, 1, 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36),
	EDGE(m215, "odd back porch", hback, 1, 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36),
};

static void mode_case_name(const struct mode_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mode, mode_cases, mode_case_name);

static void mode_limit_is_exact(struct kunit *test)
{
	const struct mode_case *row = test->param_value;
	const struct auo_model_spec *spec = auo_model_find(row->panel->compatible);
	struct auo_model_mode mode = row->mode;
	u32 *field = (void *)&mode + row->field;

	KUNIT_EXPECT_TRUE(test, auo_model_mode_allowed(spec, &mode));
	*field += row->step;
	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &mode));
}

/* In 32 bits, each of these would add up to the default mode's totals. */
static void sums_that_wrap_are_refused(struct kunit *test)
{
	static const struct auo_model_mode modes[] = {
		{ 148500000, 1920, U32_MAX - 1, 44, 238, 1080, 4, 5, 36 },
		{ 148500000, 1920, 88, 44, 148, 1080, 4, U32_MAX, 42 },
	};
	const struct auo_model_spec *spec = auo_model_find(m215.compatible);

	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &modes[0]));
	KUNIT_EXPECT_FALSE(test, auo_model_mode_allowed(spec, &modes[1]));
}

static struct kunit_case auo_model_cases[] = {
	KUNIT_CASE_PARAM(legal_sequence_breaks_nothing, legal_gen_params),
	KUNIT_CASE_PARAM(wrong_sequence_breaks_its_rule, wrong_gen_params),
	KUNIT_CASE_PARAM(wait_is_judged_to_the_nanosecond, wait_gen_params),
	KUNIT_CASE_PARAM(bit_timing_is_judged_to_the_nanosecond, bus_gen_params),
	KUNIT_CASE(every_rule_has_a_row_and_a_name),
	KUNIT_CASE(a080_reports_each_wait_once),
	KUNIT_CASE(m215_reports_each_wait_once),
	KUNIT_CASE(short_wait_is_reported_and_broken),
	KUNIT_CASE_PARAM(panel_starts_as_its_tables_say, table_gen_params),
	KUNIT_CASE(other_panels_are_unknown),
	KUNIT_CASE(words_are_decoded_in_both_clock_modes),
	KUNIT_CASE(short_frame_is_discarded),
	KUNIT_CASE(long_frame_is_misread_or_ignored),
	KUNIT_CASE(other_bank_hides_the_registers),
	KUNIT_CASE(reset_holds_the_defaults_until_released),
	KUNIT_CASE(only_the_logic_rail_clears_the_registers),
	KUNIT_CASE(rewrite_repairs_a_corrupted_reset_bit),
	KUNIT_CASE(a050_answers_a_read),
	KUNIT_CASE(data_edges_of_a_read_are_not_judged),
	KUNIT_CASE_PARAM(mode_limit_is_exact, mode_gen_params),
	KUNIT_CASE(sums_that_wrap_are_refused),
	{}
};

static struct kunit_suite auo_model_suite = {
	.name = "auo-model",
	.test_cases = auo_model_cases,
};

kunit_test_suite(auo_model_suite);

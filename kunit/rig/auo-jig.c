// SPDX-License-Identifier: GPL-2.0
/* Correct pin sequences for each panel, in pieces that a test can spoil */

#include "auo-jig.h"

const struct auo_jig_panel jig_a070 = {
	.compatible = "auo,a070vw04",
	.gap_ns = MS, .video_ns = 2 * A070_FRAME_NS,
	.backlight_ns = 80 * MS, .standby_ns = 80 * MS,
	.standby = 0x02d2,
	.words = { 0x02d3, 0x2080, 0x3008, 0x419f, 0x61ce }, .num_words = 5,
};

const struct auo_jig_panel jig_a080 = {
	.compatible = "auo,a080sn01",
	.gap_ns = MS, .video_ns = 2 * A080_FRAME_NS, .bank_ns = A080_FRAME_NS,
	.backlight_ns = 80 * MS, .standby_ns = 80 * MS,
	.reset = 0x04d1, .standby = 0x04d2,
	.words = { 0x04d3, 0x116f, 0x2080, 0x3008, 0x419f, 0x61ce }, .num_words = 6,
};

const struct auo_jig_panel jig_a104 = {
	.compatible = "auo,a104sn03",
	.gap_ns = MS, .video_ns = 2 * A104_FRAME_NS, .bank_ns = A104_FRAME_NS,
	.backlight_ns = 80 * MS, .standby_ns = 80 * MS,
	.reset = 0x04d1, .standby = 0x04d2,
	.words = { 0x04d3, 0x2080, 0x3008, 0x419f, 0x61ce }, .num_words = 5,
};

const struct auo_jig_panel jig_a050 = {
	.compatible = "auo,a050fw02",
	.gap_ns = MS, .video_ns = 50 * MS,
	.backlight_ns = 10 * A050_FRAME_NS, .standby_ns = 7 * A050_FRAME_NS,
	.discharge = 0xc000, .reset = 0x041b, .standby = 0x0417,
	.words = { 0x041f, 0x0000, 0x1028, 0x1408, 0x184d, 0x1c1b,
		   0x2040, 0x2440, 0x2840, 0x2c40, 0x3040, 0x3440 },
	.num_words = 12,
};

const struct auo_jig_panel jig_m215 = { .compatible = "auo,m215hw03", .backlight_ns = 500 * MS };

static const struct auo_model_board auo_jig_plain_board = { OWN_SWITCHES, ALL_GAMMA };

static void record(struct auo_model *model, const struct auo_event *event)
{
	struct auo_jig *b = container_of(model, struct auo_jig, model);

	if (event->kind == AUO_EVENT_BROKEN)
		b->broken |= BIT_ULL(event->rule);

	KUNIT_ASSERT_LT(b->test, b->num_events, MAX_EVENTS);
	b->events[b->num_events++] = *event;
}

struct auo_jig *auo_jig_new(struct kunit *test, const struct auo_jig_panel *panel,
			    const struct auo_model_board *board, unsigned long pins)
{
	const struct auo_model_spec *spec = auo_model_find(panel->compatible);
	struct auo_jig *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, spec);
	KUNIT_ASSERT_NOT_NULL(test, b);

	b->test = test;
	b->panel = panel;
	b->bus = (struct auo_jig_bus){ 500, 500, 500, 500, 500 };
	b->deselect_ns = U64_MAX;
	while (auo_model_rail_name(spec, b->num_rails))
		b->num_rails++;
	auo_model_init(&b->model, spec, board ?: &auo_jig_plain_board,
		       pins | BIT(AUO_PIN_CSB), record);

	return b;
}

/* Expects that exactly this set of rules has been broken. */
void auo_jig_expect_broken(struct auo_jig *b, u64 rules)
{
	enum auo_rule rule;

	for (rule = 0; rule < AUO_NUM_RULES; rule++)
		KUNIT_EXPECT_EQ_MSG(b->test, b->broken & BIT_ULL(rule), rules & BIT_ULL(rule),
				    "rule %s", auo_model_rule_name(rule));
}

const struct auo_event *auo_jig_last_event(struct auo_jig *b)
{
	KUNIT_ASSERT_GT(b->test, b->num_events, 0);

	return &b->events[b->num_events - 1];
}

void auo_jig_set_pin(struct auo_jig *b, enum auo_pin pin, bool level)
{
	auo_model_set_pin(&b->model, pin, level, b->now_ns);
}

/* From one rising edge of SCL up to the next */
static void next_bit(struct auo_jig *b, bool level)
{
	const struct auo_jig_bus *bus = &b->bus;
	u64 rise_ns = b->now_ns;

	if (bus->data_ns < bus->high_ns)
		auo_model_set_pin(&b->model, AUO_PIN_SDA, level, rise_ns + bus->data_ns);
	auo_model_set_pin(&b->model, AUO_PIN_SCL, false, rise_ns + bus->high_ns);
	if (bus->data_ns >= bus->high_ns)
		auo_model_set_pin(&b->model, AUO_PIN_SDA, level, rise_ns + bus->data_ns);

	b->now_ns += bus->high_ns + bus->low_ns;
}

/* Returns what SDA showed after each rising edge. */
u32 auo_jig_frame(struct auo_jig *b, u32 bits, unsigned int count)
{
	u32 seen = 0;

	/* Frames with no wait of their own between them get one that suits every panel. */
	if (b->now_ns == b->deselect_ns)
		b->now_ns += 120 * US;

	auo_jig_set_pin(b, AUO_PIN_SCL, b->bus.idles_high);
	auo_jig_set_pin(b, AUO_PIN_SDA, bits & BIT(count - 1));
	auo_jig_set_pin(b, AUO_PIN_CSB, false);
	auo_jig_set_pin(b, AUO_PIN_SCL, false);
	b->now_ns += b->bus.cs_setup_ns;

	while (count--) {
		auo_jig_set_pin(b, AUO_PIN_SCL, true);
		seen = seen << 1 | auo_model_get_sda(&b->model);
		if (count)
			next_bit(b, bits & BIT(count - 1));
	}

	if (!b->bus.idles_high) {
		b->now_ns += b->bus.high_ns;
		auo_jig_set_pin(b, AUO_PIN_SCL, false);
	}
	b->now_ns += b->bus.cs_hold_ns;
	auo_jig_set_pin(b, AUO_PIN_CSB, true);
	b->deselect_ns = b->now_ns;

	return seen;
}

u16 auo_jig_word(struct auo_jig *b, u16 word)
{
	return auo_jig_frame(b, word, 16);
}

void auo_jig_supplies(struct auo_jig *b, bool on)
{
	unsigned int i;

	for (i = 0; i < b->num_rails; i++) {
		if (i)
			b->now_ns += b->panel->gap_ns;
		auo_jig_set_pin(b, AUO_PIN_SWITCH0 + (on ? i : b->num_rails - 1 - i), on);
	}
}

void auo_jig_ready(struct auo_jig *b)
{
	auo_jig_supplies(b, true);
	auo_jig_set_pin(b, AUO_PIN_VIDEO, true);
	b->now_ns += b->panel->video_ns;
}

void auo_jig_program(struct auo_jig *b, bool with_reset)
{
	const struct auo_jig_panel *panel = b->panel;
	unsigned int i;

	if (panel->bank_ns) {
		auo_jig_word(b, 0xf000);
		b->now_ns += panel->bank_ns;
	}
	if (with_reset && panel->discharge)
		auo_jig_word(b, panel->discharge);
	if (with_reset && panel->reset)
		auo_jig_word(b, panel->reset);
	for (i = 0; i < panel->num_words; i++)
		auo_jig_word(b, panel->words[i]);
}

void auo_jig_light(struct auo_jig *b)
{
	b->now_ns += b->panel->backlight_ns;
	auo_jig_set_pin(b, AUO_PIN_BACKLIGHT, true);
}

void auo_jig_start(struct auo_jig *b)
{
	auo_jig_ready(b);
	auo_jig_program(b, true);
	auo_jig_light(b);
}

void auo_jig_standby(struct auo_jig *b)
{
	auo_jig_set_pin(b, AUO_PIN_BACKLIGHT, false);
	auo_jig_word(b, b->panel->standby);
	b->now_ns += b->panel->standby_ns;
}

void auo_jig_stop_m215(struct auo_jig *b)
{
	auo_jig_set_pin(b, AUO_PIN_BACKLIGHT, false);
	b->now_ns += 200 * MS;
	auo_jig_set_pin(b, AUO_PIN_VIDEO, false);
	b->now_ns += 40 * MS;
}

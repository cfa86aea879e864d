// SPDX-License-Identifier: GPL-2.0
/* This file drives a model's pins, and records what the model reports. */

#include "auo-tester.h"

/* The plain board has a switch for each rail, and drives all the gamma pins. */
static const struct auo_model_board plain_board = {
	.rail_pin = OWN_SWITCHES,
	.gamma_pins = ALL_GAMMA_PINS,
};

/* A bus of 1 MHz suits every panel. */
static const struct auo_tester_bus plain_bus = {
	.cs_setup_ns = 500,
	.cs_hold_ns = 500,
	.high_ns = 500,
	.low_ns = 500,
	.data_ns = 500,
};

static void record(struct auo_model *model, const struct auo_event *event)
{
	struct auo_tester *tester = container_of(model, struct auo_tester, model);

	if (event->kind == AUO_EVENT_BROKEN) {
		tester->broken |= BIT_ULL(event->rule);
		KUNIT_EXPECT_NE_MSG(tester->test, auo_model_rule_basis(model->spec, event->rule),
				    AUO_NO_RULE, "rule %s", auo_model_rule_name(event->rule));
	}

	KUNIT_ASSERT_LT(tester->test, tester->num_events, MAX_EVENTS);
	tester->events[tester->num_events++] = *event;
}

/* @pins are high from the start. A NULL @board stands for the plain board. */
struct auo_tester *auo_tester_new(struct kunit *test, const struct auo_tester_panel *panel,
				  const struct auo_model_board *board, unsigned long pins)
{
	const struct auo_model_spec *spec = auo_model_find(panel->compatible);
	struct auo_tester *tester = kunit_kzalloc(test, sizeof(*tester), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, spec);
	KUNIT_ASSERT_NOT_NULL(test, tester);

	tester->test = test;
	tester->panel = panel;
	tester->bus = plain_bus;
	tester->deselect_ns = U64_MAX;
	while (auo_model_rail_name(spec, tester->num_rails))
		tester->num_rails++;

	if (!board)
		board = &plain_board;
	auo_model_init(&tester->model, spec, board, pins | BIT(PIN_CSB), record);

	return tester;
}

/* Expects that exactly this set of rules has been broken. */
void auo_tester_expect_broken(struct auo_tester *tester, u64 rules)
{
	enum auo_rule rule;

	for (rule = 0; rule < AUO_NUM_RULES; rule++)
		KUNIT_EXPECT_EQ_MSG(tester->test, tester->broken & BIT_ULL(rule),
				    rules & BIT_ULL(rule),
				    "rule %s", auo_model_rule_name(rule));
}

const struct auo_event *auo_tester_last_event(struct auo_tester *tester)
{
	KUNIT_ASSERT_GT(tester->test, tester->num_events, 0);

	return &tester->events[tester->num_events - 1];
}

static u32 changed(u32 value, u32 change)
{
	if (change == 0)
		return value;
	if (change == ZERO)
		return 0;

	return change;
}

/* Sets those fields of the model's mode that @change gives. */
void auo_tester_change_mode(struct auo_tester *tester, const struct auo_model_mode *change)
{
	struct auo_model_mode mode = tester->model.mode;

	mode.clock_hz = changed(mode.clock_hz, change->clock_hz);
	mode.hactive = changed(mode.hactive, change->hactive);
	mode.hfront = changed(mode.hfront, change->hfront);
	mode.hsync = changed(mode.hsync, change->hsync);
	mode.hback = changed(mode.hback, change->hback);
	mode.vactive = changed(mode.vactive, change->vactive);
	mode.vfront = changed(mode.vfront, change->vfront);
	mode.vsync = changed(mode.vsync, change->vsync);
	mode.vback = changed(mode.vback, change->vback);
	auo_model_set_mode(&tester->model, &mode);
}

void auo_tester_set_pin(struct auo_tester *tester, enum auo_pin pin, bool level)
{
	auo_model_set_pin(&tester->model, pin, level, tester->now_ns);
}

/* Drives SCL and SDA from one rising edge of SCL until just before the next. */
static void next_bit(struct auo_tester *tester, bool level)
{
	const struct auo_tester_bus *bus = &tester->bus;
	u64 rise_ns = tester->now_ns;

	if (bus->data_ns < bus->high_ns)
		auo_model_set_pin(&tester->model, PIN_SDA, level, rise_ns + bus->data_ns);
	auo_model_set_pin(&tester->model, PIN_SCL, false, rise_ns + bus->high_ns);
	if (bus->data_ns >= bus->high_ns)
		auo_model_set_pin(&tester->model, PIN_SDA, level, rise_ns + bus->data_ns);

	tester->now_ns += bus->high_ns + bus->low_ns;
}

/* Sends @count bits under one chip select. Returns what SDA showed after each rising edge. */
u32 auo_tester_transfer(struct auo_tester *tester, u32 bits, unsigned int count)
{
	u32 seen = 0;

	/* If the test has not waited since the last transfer, wait as long as any panel needs. */
	if (tester->now_ns == tester->deselect_ns)
		tester->now_ns += 120 * US;

	auo_tester_set_pin(tester, PIN_SCL, tester->bus.idles_high);
	auo_tester_set_pin(tester, PIN_SDA, bits & BIT(count - 1));
	auo_tester_set_pin(tester, PIN_CSB, false);
	auo_tester_set_pin(tester, PIN_SCL, false);
	tester->now_ns += tester->bus.cs_setup_ns;

	while (count--) {
		auo_tester_set_pin(tester, PIN_SCL, true);
		seen = seen << 1 | auo_model_get_sda(&tester->model);
		if (count)
			next_bit(tester, bits & BIT(count - 1));
	}

	if (!tester->bus.idles_high) {
		tester->now_ns += tester->bus.high_ns;
		auo_tester_set_pin(tester, PIN_SCL, false);
	}
	tester->now_ns += tester->bus.cs_hold_ns;
	auo_tester_set_pin(tester, PIN_CSB, true);
	tester->deselect_ns = tester->now_ns;

	return seen;
}

u16 auo_tester_word(struct auo_tester *tester, u16 word)
{
	return auo_tester_transfer(tester, word, 16);
}

void auo_tester_write(struct auo_tester *tester, unsigned int address, u16 value)
{
	auo_tester_word(tester, address << tester->panel->address_shift | value);
}

void auo_tester_read(struct auo_tester *tester, unsigned int address)
{
	u16 read_bit = BIT(tester->panel->address_shift - 1);

	auo_tester_word(tester, address << tester->panel->address_shift | read_bit);
}

// SPDX-License-Identifier: GPL-2.0
/* This file drives a model's pins, and records what the model reports. */

#include "auo-tester.h"

/* The plain board has a switch for each rail, and drives all the gamma pins. */
static const struct auo_model_board plain_board = {
	.rail_pin = OWN_SWITCHES,
	.gamma_pins = ALL_GAMMA_PINS,
};

/* A bus of 1 MHz suits every panel. */
static const struct auo_jig_bus plain_bus = {
	.cs_setup_ns = 500,
	.cs_hold_ns = 500,
	.high_ns = 500,
	.low_ns = 500,
	.data_ns = 500,
};

static void record(struct auo_model *model, const struct auo_event *event)
{
	struct auo_jig *jig = container_of(model, struct auo_jig, model);

	if (event->kind == AUO_EVENT_BROKEN) {
		jig->broken |= BIT_ULL(event->rule);
		KUNIT_EXPECT_NE_MSG(jig->test, auo_model_rule_basis(model->spec, event->rule),
				    AUO_NO_RULE, "rule %s", auo_model_rule_name(event->rule));
	}

	KUNIT_ASSERT_LT(jig->test, jig->num_events, MAX_EVENTS);
	jig->events[jig->num_events++] = *event;
}

/* @pins are high from the start. A NULL @board stands for the plain board. */
struct auo_jig *auo_jig_new(struct kunit *test, const struct auo_jig_panel *panel,
			    const struct auo_model_board *board, unsigned long pins)
{
	const struct auo_model_spec *spec = auo_model_find(panel->compatible);
	struct auo_jig *jig = kunit_kzalloc(test, sizeof(*jig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, spec);
	KUNIT_ASSERT_NOT_NULL(test, jig);

	jig->test = test;
	jig->panel = panel;
	jig->bus = plain_bus;
	jig->deselect_ns = U64_MAX;
	while (auo_model_rail_name(spec, jig->num_rails))
		jig->num_rails++;

	if (!board)
		board = &plain_board;
	auo_model_init(&jig->model, spec, board, pins | BIT(PIN_CSB), record);

	return jig;
}

/* Expects that exactly this set of rules has been broken. */
void auo_jig_expect_broken(struct auo_jig *jig, u64 rules)
{
	enum auo_rule rule;

	for (rule = 0; rule < AUO_NUM_RULES; rule++)
		KUNIT_EXPECT_EQ_MSG(jig->test, jig->broken & BIT_ULL(rule), rules & BIT_ULL(rule),
				    "rule %s", auo_model_rule_name(rule));
}

const struct auo_event *auo_jig_last_event(struct auo_jig *jig)
{
	KUNIT_ASSERT_GT(jig->test, jig->num_events, 0);

	return &jig->events[jig->num_events - 1];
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
void auo_jig_change_mode(struct auo_jig *jig, const struct auo_model_mode *change)
{
	struct auo_model_mode mode = jig->model.mode;

	mode.clock_hz = changed(mode.clock_hz, change->clock_hz);
	mode.hactive = changed(mode.hactive, change->hactive);
	mode.hfront = changed(mode.hfront, change->hfront);
	mode.hsync = changed(mode.hsync, change->hsync);
	mode.hback = changed(mode.hback, change->hback);
	mode.vactive = changed(mode.vactive, change->vactive);
	mode.vfront = changed(mode.vfront, change->vfront);
	mode.vsync = changed(mode.vsync, change->vsync);
	mode.vback = changed(mode.vback, change->vback);
	auo_model_set_mode(&jig->model, &mode);
}

void auo_jig_set_pin(struct auo_jig *jig, enum auo_pin pin, bool level)
{
	auo_model_set_pin(&jig->model, pin, level, jig->now_ns);
}

/* Drives SCL and SDA from one rising edge of SCL until just before the next. */
static void next_bit(struct auo_jig *jig, bool level)
{
	const struct auo_jig_bus *bus = &jig->bus;
	u64 rise_ns = jig->now_ns;

	if (bus->data_ns < bus->high_ns)
		auo_model_set_pin(&jig->model, PIN_SDA, level, rise_ns + bus->data_ns);
	auo_model_set_pin(&jig->model, PIN_SCL, false, rise_ns + bus->high_ns);
	if (bus->data_ns >= bus->high_ns)
		auo_model_set_pin(&jig->model, PIN_SDA, level, rise_ns + bus->data_ns);

	jig->now_ns += bus->high_ns + bus->low_ns;
}

/* Sends @count bits under one chip select. Returns what SDA showed after each rising edge. */
u32 auo_jig_transfer(struct auo_jig *jig, u32 bits, unsigned int count)
{
	u32 seen = 0;

	/* If the test has not waited since the last transfer, wait as long as any panel needs. */
	if (jig->now_ns == jig->deselect_ns)
		jig->now_ns += 120 * US;

	auo_jig_set_pin(jig, PIN_SCL, jig->bus.idles_high);
	auo_jig_set_pin(jig, PIN_SDA, bits & BIT(count - 1));
	auo_jig_set_pin(jig, PIN_CSB, false);
	auo_jig_set_pin(jig, PIN_SCL, false);
	jig->now_ns += jig->bus.cs_setup_ns;

	while (count--) {
		auo_jig_set_pin(jig, PIN_SCL, true);
		seen = seen << 1 | auo_model_get_sda(&jig->model);
		if (count)
			next_bit(jig, bits & BIT(count - 1));
	}

	if (!jig->bus.idles_high) {
		jig->now_ns += jig->bus.high_ns;
		auo_jig_set_pin(jig, PIN_SCL, false);
	}
	jig->now_ns += jig->bus.cs_hold_ns;
	auo_jig_set_pin(jig, PIN_CSB, true);
	jig->deselect_ns = jig->now_ns;

	return seen;
}

u16 auo_jig_word(struct auo_jig *jig, u16 word)
{
	return auo_jig_transfer(jig, word, 16);
}

void auo_jig_write(struct auo_jig *jig, unsigned int address, u16 value)
{
	auo_jig_word(jig, address << jig->panel->address_shift | value);
}

void auo_jig_read(struct auo_jig *jig, unsigned int address)
{
	u16 read_bit = BIT(jig->panel->address_shift - 1);

	auo_jig_word(jig, address << jig->panel->address_shift | read_bit);
}

// SPDX-License-Identifier: GPL-2.0
/* What the simulated panel has seen, and what it makes of it */

#include <linux/seq_buf.h>
#include <linux/string.h>

#include "auo-rig.h"

/* A switch is named after the rail that it switches on the default board. */
static const char *auo_rig_pin_name(struct auo_rig *rig, enum auo_pin pin)
{
	const char *rail = auo_model_rail_name(rig->socket->model.spec, pin);

	return rail ? rail : auo_sim_pin_name(pin);
}

/*
 * Lists the events since the last call, such as "+vcc +video 02D3 -backlight":
 * the words that were written, and the edges of all pins but the serial ones.
 */
const char *auo_rig_events(struct auo_rig *rig)
{
	struct auo_sim_socket *socket = rig->socket;
	struct seq_buf events;
	unsigned int i;

	KUNIT_ASSERT_LE(rig->test, socket->num_entries, AUO_SIM_LOG_SIZE);
	seq_buf_init(&events, rig->text, sizeof(rig->text));

	for (i = 0; i < socket->num_entries; i++) {
		const struct auo_sim_entry *entry = &socket->log[i];

		if (entry->is_edge && entry->pin < AUO_PIN_CSB)
			seq_buf_printf(&events, " %c%s", entry->level ? '+' : '-',
				       auo_rig_pin_name(rig, entry->pin));
		else if (!entry->is_edge && entry->event.kind == AUO_EVENT_WRITE)
			seq_buf_printf(&events, " %04X", entry->event.word);
	}
	socket->num_entries = 0;

	return skip_spaces(seq_buf_str(&events));
}

/* Like the other checks here that return a value, this returns whether it has passed. */
bool auo_rig_expect_events(struct auo_rig *rig, const char *fmt, ...)
{
	const char *wanted, *events;
	char expected[256], *gap;
	va_list args;

	va_start(args, fmt);
	vsnprintf(expected, sizeof(expected), fmt, args);
	va_end(args);

	/* A panel without words leaves two spaces. */
	while ((gap = strstr(expected, "  ")))
		memmove(gap, gap + 1, strlen(gap));

	wanted = strim(expected);
	events = auo_rig_events(rig);
	KUNIT_EXPECT_STREQ(rig->test, events, wanted);

	return !strcmp(events, wanted);
}

bool auo_rig_expect_no_event(struct auo_rig *rig)
{
	return auo_rig_expect_events(rig, "%s", "");
}

/* Returns when a pin last went to a level. Listing the events forgets them. */
u64 auo_rig_edge_ns(struct auo_rig *rig, enum auo_pin pin, bool level)
{
	const struct auo_sim_entry *entry = &rig->socket->log[rig->socket->num_entries];

	KUNIT_ASSERT_LE(rig->test, rig->socket->num_entries, AUO_SIM_LOG_SIZE);
	do {
		KUNIT_ASSERT_PTR_NE_MSG(rig->test, entry, &rig->socket->log[0], "no such edge");
		entry--;
	} while (!entry->is_edge || entry->pin != pin || entry->level != level);

	return entry->event.time_ns;
}

/*
 * Expects all the delays of a power-off between the backlight and the first cut.
 * The model judges some of them only when video stops, which a bootloader's does not.
 */
bool auo_rig_expect_power_off_delays(struct auo_rig *rig)
{
	const struct auo_power_state *power = &rig->socket->model.power;
	const struct auo_wait_figures *waits = rig->figures->waits;
	u64 least_ns = 0, waited_ns;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rig->figures->waits); i++)
		if (waits[i].rule == AUO_RULE_STANDBY_DELAY || waits[i].rule == AUO_RULE_T4 ||
		    waits[i].rule == AUO_RULE_T5)
			least_ns += (u64)waits[i].least_us * NSEC_PER_USEC;

	waited_ns = auo_rig_edge_ns(rig, power->steps[power->num_steps - 1], false) -
		    auo_rig_edge_ns(rig, AUO_PIN_BACKLIGHT, false);
	KUNIT_EXPECT_GE(rig->test, waited_ns, least_ns);

	return waited_ns >= least_ns;
}

bool auo_rig_lit(struct auo_rig *rig)
{
	return test_bit(AUO_PIN_BACKLIGHT, &rig->socket->pins);
}

/* Forgets a broken rule, in a case that has made the rule impossible to keep. */
void auo_rig_allow_broken(struct auo_rig *rig, enum auo_rule rule)
{
	rig->socket->broken &= ~BIT_ULL(rule);
}

bool auo_rig_expect_unbroken(struct auo_rig *rig)
{
	u64 broken = rig->socket->broken;
	enum auo_rule rule;

	for (rule = 0; rule < AUO_NUM_RULES; rule++)
		if (broken & BIT_ULL(rule))
			KUNIT_FAIL(rig->test, "broken rule: %s", auo_model_rule_name(rule));
	rig->socket->broken = 0;

	return !broken;
}

/* Runs a power cycle on a board with the default supplies, and expects these words. */
void auo_rig_expect_cycle(struct auo_rig *rig, const char *start, const char *standby)
{
	auo_sim_clear_log(rig->sim);
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "%s +video %s +backlight", rig->figures->supplies_on, start);
	auo_rig_off(rig);
	auo_rig_expect_events(rig, "-backlight %s -video %s", standby, rig->figures->supplies_off);
	auo_rig_expect_unbroken(rig);
}

void auo_rig_expect_default_cycle(struct auo_rig *rig)
{
	auo_rig_expect_cycle(rig, rig->figures->start, rig->figures->standby);
}

/* Expects that DRM has this timing, and that the panel lights with it and breaks no rule. */
void auo_rig_expect_picture(struct auo_rig *rig, const struct auo_timing *timing)
{
	auo_rig_expect_mode(rig, timing);

	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(rig->test, auo_rig_lit(rig));
	auo_rig_off(rig);

	auo_rig_expect_unbroken(rig);
	auo_sim_clear_log(rig->sim);
}

void auo_rig_corrupt(struct auo_rig *rig, unsigned int address, u16 flipped_bits)
{
	struct auo_model *model = &rig->socket->model;

	spin_lock_irq(&rig->sim->lock);
	auo_model_corrupt(model, address, auo_model_register(model, address) ^ flipped_bits);
	spin_unlock_irq(&rig->sim->lock);
}

void auo_rig_get_registers(struct auo_rig *rig, u16 values[AUO_MODEL_MAX_REGISTERS])
{
	unsigned int address;

	spin_lock_irq(&rig->sim->lock);
	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++)
		values[address] = auo_model_register(&rig->socket->model, address);
	spin_unlock_irq(&rig->sim->lock);
}

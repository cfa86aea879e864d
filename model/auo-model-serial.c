// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the edges of CSB, SCL and SDA into words, and judges their timing.
 *
 * Chosen, since we lack the timing diagrams: CSB's set-up and hold count from
 * SCL's rising edges, the only ones that the panel samples on.
 */

#include <linux/export.h>

#include "auo-model-internal.h"

static struct auo_span *shortest(struct auo_model *model, enum auo_rule rule)
{
	return &model->serial.shortest[rule - AUO_RULE_CLOCK_PERIOD];
}

/* A time is only noted for now, since the bits of a short transfer do not matter. */
static void time_since(struct auo_model *model, enum auo_rule rule, s64 since_ns)
{
	struct auo_span *span = shortest(model, rule);

	if (since_ns == AUO_LONG_AGO)
		return;

	if (span->since_ns == AUO_LONG_AGO ||
	    model->now_ns - since_ns < span->end_ns - span->since_ns)
		*span = (struct auo_span) { .since_ns = since_ns, .end_ns = model->now_ns };
}

/* From the read bit on, SDA is no longer the controller's. */
static bool reading(const struct auo_model *model)
{
	return auo_word_is_read(&model->spec->controller, model->serial.first_bits);
}

static void clear_transfer(struct auo_model *model)
{
	enum auo_rule rule;

	model->serial = (struct auo_serial_state) {
		.deselect_ns = model->serial.deselect_ns,
		.select_ns = AUO_LONG_AGO,
		.rise_ns = AUO_LONG_AGO,
		.fall_ns = AUO_LONG_AGO,
		.data_ns = AUO_LONG_AGO,
	};

	for (rule = AUO_RULE_CLOCK_PERIOD; rule <= AUO_RULE_CS_HIGH; rule++)
		shortest(model, rule)->since_ns = AUO_LONG_AGO;
}

void auo_model_serial_init(struct auo_model *model)
{
	model->serial.deselect_ns = AUO_LONG_AGO;
	clear_transfer(model);
}

static void clock_rises(struct auo_model *model)
{
	struct auo_serial_state *serial = &model->serial;
	bool bit = auo_model_pin(model, AUO_PIN_SDA);

	if (!serial->num_bits)
		time_since(model, AUO_RULE_CS_SETUP, serial->select_ns);
	time_since(model, AUO_RULE_CLOCK_PERIOD, serial->rise_ns);
	time_since(model, AUO_RULE_CLOCK_LOW, serial->fall_ns);
	if (!reading(model))
		time_since(model, AUO_RULE_DATA_SETUP, serial->data_ns);

	serial->rise_ns = model->now_ns;
	serial->num_bits++;
	if (serial->num_bits <= AUO_WORD_BITS)
		serial->first_bits |= bit << (AUO_WORD_BITS - serial->num_bits);
	serial->last_bits = serial->last_bits << 1 | bit;
}

static void take_transfer(struct auo_model *model)
{
	const struct auo_controller_spec *controller = &model->spec->controller;
	const struct auo_serial_state *serial = &model->serial;
	u16 data_mask = auo_data_mask(controller);
	bool is_long = serial->num_bits > AUO_WORD_BITS;
	/* A long transfer gives its first bits as the address and its last as the data. */
	u16 word = (serial->first_bits & ~data_mask) | (serial->last_bits & data_mask);

	if (!is_long || controller->takes_long_transfers)
		auo_model_take_word(model, word, serial->select_ns);
	auo_model_require_value(model, AUO_RULE_LONG_FRAME, !is_long, serial->num_bits,
				AUO_WORD_BITS);
}

static void transfer_ends(struct auo_model *model)
{
	struct auo_serial_state *serial = &model->serial;
	enum auo_rule rule;

	if (!auo_model_require(model, AUO_RULE_FRAME_UNPOWERED, !serial->unpowered))
		return;

	if (serial->num_bits >= AUO_WORD_BITS) {
		time_since(model, AUO_RULE_CS_HOLD, serial->rise_ns);
		take_transfer(model);
		for (rule = AUO_RULE_CLOCK_PERIOD; rule < AUO_RULE_CS_HIGH; rule++)
			auo_model_require_time(model, rule, *shortest(model, rule));
	}

	auo_model_require_time(model, AUO_RULE_CS_HIGH, *shortest(model, AUO_RULE_CS_HIGH));
}

void auo_model_serial_edge(struct auo_model *model, enum auo_pin pin, bool level)
{
	struct auo_serial_state *serial = &model->serial;

	/* Another device on the bus is being spoken to. */
	if (pin != AUO_PIN_CSB && auo_model_pin(model, AUO_PIN_CSB))
		return;

	if (!auo_model_powered(model))
		serial->unpowered = true;

	if (pin == AUO_PIN_CSB && !level) {
		time_since(model, AUO_RULE_CS_HIGH, serial->deselect_ns);
		serial->select_ns = model->now_ns;
	} else if (pin == AUO_PIN_CSB) {
		if (serial->num_bits)
			transfer_ends(model);
		serial->deselect_ns = model->now_ns;
		clear_transfer(model);
	} else if (pin == AUO_PIN_SCL && level) {
		clock_rises(model);
	} else if (pin == AUO_PIN_SCL) {
		time_since(model, AUO_RULE_CLOCK_HIGH, serial->rise_ns);
		serial->fall_ns = model->now_ns;
	} else if (!reading(model)) {
		time_since(model, AUO_RULE_DATA_HOLD, serial->rise_ns);
		serial->data_ns = model->now_ns;
	}
}

/*
 * The bit of the word that belongs on SDA now, from 15 down to 0. Inferred: a bit
 * goes out as SCL falls, and so stands on both sides of its rising edge. That
 * bit 0 stays until CSB rises is stated for the A080SN01, and chosen for the others.
 */
static unsigned int current_bit(const struct auo_model *model)
{
	unsigned int bits_begun = model->serial.num_bits;

	if (!auo_model_pin(model, AUO_PIN_SCL))
		bits_begun++;
	if (bits_begun > AUO_WORD_BITS)
		return 0;

	return AUO_WORD_BITS - bits_begun;
}

bool auo_model_get_sda(const struct auo_model *model)
{
	const struct auo_controller_spec *controller = &model->spec->controller;
	const struct auo_serial_state *serial = &model->serial;
	unsigned int bit = current_bit(model);
	unsigned int address;

	if (!reading(model) || serial->unpowered || bit >= controller->data_bits)
		return auo_model_pin(model, AUO_PIN_SDA);

	address = auo_word_address(controller, serial->first_bits);

	return auo_model_register(model, address) & BIT(bit);
}
EXPORT_SYMBOL_GPL(auo_model_get_sda);

// SPDX-License-Identifier: GPL-2.0
/*
 * The model's pins, and the rules for the supplies, the video and the backlight.
 *
 * A step is a pin that switches power: one rail, several, or a converter.
 */

#include <linux/export.h>

#include "auo-model-internal.h"

/* @pin's place in the power-on order, or -1 if it switches nothing */
static int step_of(const struct auo_model *model, enum auo_pin pin)
{
	unsigned int i;

	for (i = 0; i < model->power.num_steps; i++)
		if (model->power.steps[i] == pin)
			return i;

	return -1;
}

static void find_steps(struct auo_model *model)
{
	struct auo_power_state *power = &model->power;
	bool has_enable = model->board.has_enable;
	unsigned int rail;

	for (rail = 0; auo_model_rail_name(model->spec, rail); rail++) {
		int pin = model->board.rail_pin[rail];

		if (pin == AUO_PIN_ENABLE)
			has_enable = true;
		else if (pin != AUO_RAIL_ALWAYS_ON && step_of(model, pin) < 0)
			power->steps[power->num_steps++] = pin;
	}

	if (has_enable)
		power->steps[power->num_steps++] = AUO_PIN_ENABLE;
}

bool auo_model_powered(const struct auo_model *model)
{
	unsigned int i;

	for (i = 0; i < model->power.num_steps; i++)
		if (!auo_model_pin(model, model->power.steps[i]))
			return false;

	return true;
}

static void check_hvdsl(struct auo_model *model)
{
	int logic_pin = model->board.rail_pin[0];

	if (model->spec->has_hvdsl && auo_model_pin(model, AUO_PIN_HVDSL) &&
	    logic_pin != AUO_RAIL_ALWAYS_ON && !auo_model_pin(model, logic_pin))
		auo_model_broken(model, AUO_RULE_HVDSL_UNPOWERED);
}

/* On the way up and on the way down, the earlier steps are on and the later ones off. */
static bool step_in_order(const struct auo_model *model, unsigned int step)
{
	unsigned int i;

	for (i = 0; i < model->power.num_steps; i++) {
		bool on = auo_model_pin(model, model->power.steps[i]);

		if ((i < step && !on) || (i > step && on))
			return false;
	}

	return true;
}

static void power_lost(struct auo_model *model)
{
	struct auo_power_state *power = &model->power;

	/* Video that still runs has been off for no time at all. */
	if (auo_model_pin(model, AUO_PIN_VIDEO))
		power->video_off_ns = model->now_ns;
	auo_model_end_wait(model, AUO_RULE_T5, &power->video_off_ns, model->now_ns);

	auo_model_check_standby(model);
	auo_model_forget_startup(model);
}

static void step_edge(struct auo_model *model, unsigned int step, bool on, bool was_powered)
{
	struct auo_power_state *power = &model->power;
	int pin = power->steps[step];

	if (auo_model_pin(model, AUO_PIN_BACKLIGHT))
		auo_model_broken(model, AUO_RULE_SUPPLY_WHILE_LIT);
	if (!step_in_order(model, step))
		auo_model_broken(model, AUO_RULE_SUPPLY_ORDER);

	/* The gap orders two steps. A step that turns back has no other to wait for. */
	if (pin != power->last_step)
		auo_model_end_wait(model, AUO_RULE_SUPPLY_GAP, &power->last_step_ns, model->now_ns);
	power->last_step = pin;
	power->last_step_ns = model->now_ns;

	/* Chosen: T6 runs from the last step off to the first on, whichever of them is VDD. */
	if (on) {
		auo_model_end_wait(model, AUO_RULE_T6, &power->supply_off_ns, model->now_ns);
		power->ready_ns = model->now_ns;
	} else {
		power->supply_off_ns = model->now_ns;
	}

	if (was_powered)
		power_lost(model);

	if (pin == model->board.rail_pin[0]) {
		auo_model_load_defaults(model);
		check_hvdsl(model);
	}
}

static void video_edge(struct auo_model *model, bool on)
{
	struct auo_power_state *power = &model->power;

	if (auo_model_pin(model, AUO_PIN_BACKLIGHT))
		auo_model_broken(model, AUO_RULE_VIDEO_WHILE_LIT);

	/* Display controllers start first and stop last: a panel driver cannot help that. */
	if (on) {
		power->ready_ns = model->now_ns;
	} else if (auo_model_powered(model)) {
		auo_model_end_wait(model, AUO_RULE_T4, &power->backlight_off_ns, model->now_ns);
		auo_model_check_standby(model);
		power->video_off_ns = model->now_ns;
	}

	power->backlight_off_ns = AUO_LONG_AGO;
}

void auo_model_word_needs_video(struct auo_model *model, s64 start_ns)
{
	if (auo_model_pin(model, AUO_PIN_VIDEO))
		auo_model_end_wait(model, AUO_RULE_VIDEO_BEFORE_WORDS, &model->power.ready_ns,
				   start_ns);
	else
		auo_model_broken(model, AUO_RULE_WORD_WITHOUT_VIDEO);
}

static void backlight_on(struct auo_model *model)
{
	model->power.backlight_off_ns = AUO_LONG_AGO;

	if (!auo_model_powered(model)) {
		auo_model_broken(model, AUO_RULE_BACKLIGHT_UNPOWERED);
		return;
	}
	if (!auo_model_pin(model, AUO_PIN_VIDEO)) {
		auo_model_broken(model, AUO_RULE_BACKLIGHT_WITHOUT_VIDEO);
		return;
	}

	if (!auo_model_mode_allowed(model->spec, &model->mode))
		auo_model_broken(model, AUO_RULE_MODE);
	auo_model_end_wait(model, AUO_RULE_T3, &model->power.ready_ns, model->now_ns);
	if (model->spec->controller)
		auo_model_check_startup(model);
}

void auo_model_set_pin(struct auo_model *model, enum auo_pin pin, bool level, u64 time_ns)
{
	bool was_powered = auo_model_powered(model);
	int step = step_of(model, pin);

	if (auo_model_pin(model, pin) == level)
		return;

	model->pins ^= BIT(pin);
	model->now_ns = time_ns;

	switch (pin) {
	case AUO_PIN_BACKLIGHT:
		if (level)
			backlight_on(model);
		else
			model->power.backlight_off_ns = model->now_ns;
		break;
	case AUO_PIN_VIDEO:
		video_edge(model, level);
		break;
	case AUO_PIN_HVDSL:
		check_hvdsl(model);
		break;
	case AUO_PIN_CSB:
	case AUO_PIN_SCL:
	case AUO_PIN_SDA:
		if (model->spec->controller)
			auo_model_serial_edge(model, pin, level);
		break;
	default:
		if (step >= 0)
			step_edge(model, step, level, was_powered);
	}
}
EXPORT_SYMBOL_GPL(auo_model_set_pin);

void auo_model_set_mode(struct auo_model *model, const struct auo_model_mode *mode)
{
	model->mode = *mode;
}
EXPORT_SYMBOL_GPL(auo_model_set_mode);

void auo_model_init(struct auo_model *model, const struct auo_model_spec *spec,
		    const struct auo_model_board *board, unsigned long pins,
		    void (*report)(struct auo_model *, const struct auo_event *))
{
	*model = (struct auo_model) {
		.spec = spec,
		.board = *board,
		.mode = spec->mode,
		.report = report,
		.pins = pins,
		.power = {
			.last_step_ns = AUO_LONG_AGO,
			.supply_off_ns = AUO_LONG_AGO,
			.ready_ns = AUO_LONG_AGO,
			.video_off_ns = AUO_LONG_AGO,
			.backlight_off_ns = AUO_LONG_AGO,
		},
	};

	find_steps(model);
	auo_model_serial_init(model);
	auo_model_registers_init(model, auo_model_powered(model) && pins & BIT(AUO_PIN_BACKLIGHT));
}
EXPORT_SYMBOL_GPL(auo_model_init);

// SPDX-License-Identifier: GPL-2.0
/*
 * Judges the supplies, the video and the backlight.
 *
 * A step is a pin that switches power: one rail, several, or a converter.
 */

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

void auo_model_power_init(struct auo_model *model)
{
	model->power = (struct auo_power_state) {
		.last_step_ns = AUO_LONG_AGO,
		.supply_off_ns = AUO_LONG_AGO,
		.ready_ns = AUO_LONG_AGO,
		.video_off_ns = AUO_LONG_AGO,
		.backlight_off_ns = AUO_LONG_AGO,
	};

	find_steps(model);
}

bool auo_model_powered(const struct auo_model *model)
{
	unsigned int i;

	for (i = 0; i < model->power.num_steps; i++)
		if (!auo_model_pin(model, model->power.steps[i]))
			return false;

	return true;
}

void auo_model_check_hvdsl(struct auo_model *model)
{
	int logic_pin = model->board.rail_pin[0];
	bool logic_on = logic_pin == AUO_RAIL_ALWAYS_ON || auo_model_pin(model, logic_pin);

	if (model->spec->has_hvdsl)
		auo_model_require(model, AUO_RULE_HVDSL_UNPOWERED,
				  logic_on || !auo_model_pin(model, AUO_PIN_HVDSL));
}

static bool earlier_steps_on(const struct auo_model *model, unsigned int step)
{
	unsigned int i;

	for (i = 0; i < step; i++)
		if (!auo_model_pin(model, model->power.steps[i]))
			return false;

	return true;
}

static bool later_steps_off(const struct auo_model *model, unsigned int step)
{
	unsigned int i;

	for (i = step + 1; i < model->power.num_steps; i++)
		if (auo_model_pin(model, model->power.steps[i]))
			return false;

	return true;
}

/*
 * A board may boot with a step on and an earlier one off. The way out of that is
 * to switch the step off, so only the later steps matter on the way down.
 */
static bool step_in_order(const struct auo_model *model, unsigned int step, bool on)
{
	if (on && !earlier_steps_on(model, step))
		return false;

	return later_steps_off(model, step);
}

/* If so, the panel had its power until @step went off. */
static bool other_steps_on(const struct auo_model *model, unsigned int step)
{
	unsigned int i;

	for (i = 0; i < model->power.num_steps; i++)
		if (i != step && !auo_model_pin(model, model->power.steps[i]))
			return false;

	return true;
}

/* The waits for video run from the later of the power and the video. */
static void restart_video_waits(struct auo_model *model)
{
	model->power.ready_ns = model->now_ns;
	auo_model_restart_video_wait(model);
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

void auo_model_switch_edge(struct auo_model *model, enum auo_pin pin, bool on)
{
	struct auo_power_state *power = &model->power;
	int step = step_of(model, pin);

	if (step < 0)
		return;

	auo_model_require_dark(model, AUO_RULE_SUPPLY_WHILE_LIT);
	auo_model_require(model, AUO_RULE_SUPPLY_ORDER, step_in_order(model, step, on));

	/* The gap orders two steps. A step that turns back has no other to wait for. */
	if (pin != power->last_step)
		auo_model_end_wait(model, AUO_RULE_SUPPLY_GAP, &power->last_step_ns, model->now_ns);
	power->last_step = pin;
	power->last_step_ns = model->now_ns;

	/* Chosen: T6 runs from the last step off to the first on, whichever of them is VDD. */
	if (on) {
		auo_model_end_wait(model, AUO_RULE_T6, &power->supply_off_ns, model->now_ns);
		restart_video_waits(model);
	} else {
		power->supply_off_ns = model->now_ns;
		if (other_steps_on(model, step))
			power_lost(model);
	}

	if ((int)pin == model->board.rail_pin[0]) {
		auo_model_load_defaults(model);
		auo_model_check_hvdsl(model);
	}
}

void auo_model_video_edge(struct auo_model *model, bool on)
{
	struct auo_power_state *power = &model->power;

	auo_model_require_dark(model, AUO_RULE_VIDEO_WHILE_LIT);

	/* Display controllers start first and stop last: a panel driver cannot help that. */
	if (on) {
		restart_video_waits(model);
	} else if (auo_model_powered(model)) {
		auo_model_end_wait(model, AUO_RULE_T4, &power->backlight_off_ns, model->now_ns);
		auo_model_check_standby(model);
		power->video_off_ns = model->now_ns;
	}

	power->backlight_off_ns = AUO_LONG_AGO;
}

static void backlight_on(struct auo_model *model)
{
	model->power.backlight_off_ns = AUO_LONG_AGO;

	if (!auo_model_require(model, AUO_RULE_BACKLIGHT_UNPOWERED, auo_model_powered(model)))
		return;
	if (!auo_model_require(model, AUO_RULE_BACKLIGHT_WITHOUT_VIDEO,
			       auo_model_pin(model, AUO_PIN_VIDEO)))
		return;

	auo_model_require(model, AUO_RULE_MODE, auo_model_mode_usable(model->spec, &model->mode));
	auo_model_end_wait(model, AUO_RULE_T3, &model->power.ready_ns, model->now_ns);
	if (model->spec->has_registers)
		auo_model_check_startup(model);
}

void auo_model_backlight_edge(struct auo_model *model, bool on)
{
	if (on)
		backlight_on(model);
	else
		model->power.backlight_off_ns = model->now_ns;
}

// SPDX-License-Identifier: GPL-2.0
/* Gives model.py the parts of the model that have no function of their own. */

#include "auo-model-internal.h"

enum auo_host_action {
	AUO_HOST_WRITE,
	AUO_HOST_READ,
	AUO_HOST_RESET,
	AUO_HOST_STANDBY,
};

struct auo_host_word {
	enum auo_host_action action;
	u32 address;
	u32 value;
};

const size_t auo_host_model_size = sizeof(struct auo_model);

/* The checks have all that the events have. */
static void ignore_event(struct auo_model *model, const struct auo_event *event)
{
}

void auo_host_start(struct auo_model *model, const struct auo_model_spec *spec,
		    const struct auo_model_board *board, unsigned long pins,
		    void (*observe)(struct auo_model *, const struct auo_check *))
{
	auo_model_init(model, spec, board, pins, ignore_event);
	model->observe = observe;
}

const struct auo_model_mode *auo_host_default_mode(const struct auo_model_spec *spec)
{
	return &spec->mode;
}

const struct auo_range *auo_host_clock_hz(const struct auo_model_spec *spec)
{
	return &spec->clock_hz;
}

const struct auo_board_limits *auo_host_board_limits(const struct auo_model_spec *spec)
{
	return &spec->board_limits;
}

/* A panel without limits of its own has those that follow from its clock and its totals. */
void auo_host_refresh_millihertz(const struct auo_model_spec *spec, struct auo_range *range)
{
	if (spec->refresh_hz.max) {
		range->min = 1000 * spec->refresh_hz.min;
		range->max = 1000 * spec->refresh_hz.max;
	} else {
		range->min = 1000ULL * spec->clock_hz.min / (spec->h.total.max * spec->v.total.max);
		range->max = 1000ULL * spec->clock_hz.max / (spec->h.total.min * spec->v.total.min);
	}
}

const struct auo_rule_spec *auo_host_rule(const struct auo_model_spec *spec, enum auo_rule rule)
{
	return &spec->rules[rule];
}

const struct auo_rail_spec *auo_host_rail(const struct auo_model_spec *spec, unsigned int rail)
{
	return auo_model_rail_name(spec, rail) ? &spec->rails[rail] : NULL;
}

void auo_host_decode(const struct auo_model *model, u16 word, struct auo_host_word *decoded)
{
	const struct auo_controller_spec *controller = &model->spec->controller;

	decoded->address = auo_word_address(controller, word);
	decoded->value = word & auo_data_mask(controller);

	if (auo_word_is_read(controller, word))
		decoded->action = AUO_HOST_READ;
	else if (auo_model_is_reset(model, decoded->address, decoded->value))
		decoded->action = AUO_HOST_RESET;
	else if (auo_model_is_standby(model, decoded->address, decoded->value))
		decoded->action = AUO_HOST_STANDBY;
	else
		decoded->action = AUO_HOST_WRITE;
}

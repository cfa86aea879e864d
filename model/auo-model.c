// SPDX-License-Identifier: GPL-2.0
/* Starts a model, and passes each edge on to the file that judges it. */

#include <linux/export.h>

#include "auo-model-internal.h"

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
	};

	auo_model_load_defaults(model);
	auo_model_words_init(model);
	auo_model_power_init(model);
	auo_model_serial_init(model);

	if (spec->has_registers && auo_model_powered(model) &&
	    auo_model_pin(model, AUO_PIN_BACKLIGHT))
		auo_model_assume_startup(model);
}
EXPORT_SYMBOL_GPL(auo_model_init);

void auo_model_set_mode(struct auo_model *model, const struct auo_model_mode *mode)
{
	model->mode = *mode;
}
EXPORT_SYMBOL_GPL(auo_model_set_mode);

void auo_model_set_pin(struct auo_model *model, enum auo_pin pin, bool level, u64 time_ns)
{
	if (auo_model_pin(model, pin) == level)
		return;

	model->pins ^= BIT(pin);
	model->now_ns = time_ns;

	switch (pin) {
	case AUO_PIN_BACKLIGHT:
		auo_model_backlight_edge(model, level);
		break;
	case AUO_PIN_VIDEO:
		auo_model_video_edge(model, level);
		break;
	case AUO_PIN_HVDSL:
		auo_model_check_hvdsl(model);
		break;
	case AUO_PIN_CSB:
	case AUO_PIN_SCL:
	case AUO_PIN_SDA:
		if (model->spec->has_registers)
			auo_model_serial_edge(model, pin, level);
		break;
	default:
		auo_model_switch_edge(model, pin, level);
	}
}
EXPORT_SYMBOL_GPL(auo_model_set_pin);

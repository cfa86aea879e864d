// SPDX-License-Identifier: GPL-2.0
/* Reports waits, and kept and broken rules, to the model's user. */

#include <linux/export.h>
#include <linux/minmax.h>

#include "auo-model-internal.h"

static const char *const rule_names[AUO_NUM_RULES] = {
	[AUO_RULE_SUPPLY_ORDER] = "supply-order",
	[AUO_RULE_SUPPLY_GAP] = "supply-gap",
	[AUO_RULE_SUPPLY_WHILE_LIT] = "supply-while-lit",
	[AUO_RULE_VIDEO_WHILE_LIT] = "video-while-lit",
	[AUO_RULE_HVDSL_UNPOWERED] = "hvdsl-unpowered",
	[AUO_RULE_FRAME_UNPOWERED] = "frame-unpowered",
	[AUO_RULE_LONG_FRAME] = "long-frame",
	[AUO_RULE_CLOCK_PERIOD] = "clock-period",
	[AUO_RULE_CLOCK_HIGH] = "clock-high",
	[AUO_RULE_CLOCK_LOW] = "clock-low",
	[AUO_RULE_DATA_SETUP] = "data-setup",
	[AUO_RULE_DATA_HOLD] = "data-hold",
	[AUO_RULE_CS_SETUP] = "cs-setup",
	[AUO_RULE_CS_HOLD] = "cs-hold",
	[AUO_RULE_CS_HIGH] = "cs-high",
	[AUO_RULE_WORD_WITHOUT_VIDEO] = "word-without-video",
	[AUO_RULE_VIDEO_BEFORE_WORDS] = "video-before-words",
	[AUO_RULE_UNKNOWN_ADDRESS] = "unknown-address",
	[AUO_RULE_RESERVED_BITS] = "reserved-bits",
	[AUO_RULE_CABC_UNWIRED] = "cabc-unwired",
	[AUO_RULE_GAMMA_UNDRIVEN] = "gamma-undriven",
	[AUO_RULE_VCOM_HIGH] = "vcom-high",
	[AUO_RULE_NO_BANK_SELECT] = "no-bank-select",
	[AUO_RULE_BANK_DELAY] = "bank-delay",
	[AUO_RULE_NO_DISCHARGE] = "no-discharge",
	[AUO_RULE_DISCHARGE_WHILE_LIT] = "discharge-while-lit",
	[AUO_RULE_RESET_WHILE_LIT] = "reset-while-lit",
	[AUO_RULE_STANDBY_WHILE_LIT] = "standby-while-lit",
	[AUO_RULE_BACKLIGHT_UNPOWERED] = "backlight-unpowered",
	[AUO_RULE_BACKLIGHT_WITHOUT_VIDEO] = "backlight-without-video",
	[AUO_RULE_BACKLIGHT_ASLEEP] = "backlight-asleep",
	[AUO_RULE_NO_RESET] = "no-reset",
	[AUO_RULE_UNPROGRAMMED] = "unprogrammed",
	[AUO_RULE_DELAY_REGISTERS] = "delay-registers",
	[AUO_RULE_MODE] = "mode",
	[AUO_RULE_BACKLIGHT_DELAY] = "backlight-delay",
	[AUO_RULE_NO_STANDBY] = "no-standby",
	[AUO_RULE_STANDBY_DELAY] = "standby-delay",
	[AUO_RULE_T3] = "t3",
	[AUO_RULE_T4] = "t4",
	[AUO_RULE_T5] = "t5",
	[AUO_RULE_T6] = "t6",
};

const char *auo_model_rule_name(enum auo_rule rule)
{
	if (rule >= AUO_NUM_RULES)
		return NULL;

	return rule_names[rule];
}
EXPORT_SYMBOL_GPL(auo_model_rule_name);

enum auo_basis auo_model_rule_basis(const struct auo_model_spec *spec, enum auo_rule rule)
{
	return spec->rules[rule].basis;
}
EXPORT_SYMBOL_GPL(auo_model_rule_basis);

u64 auo_model_least_ns(const struct auo_model *model, enum auo_rule rule)
{
	const struct auo_rule_spec *least = &model->spec->rules[rule];

	if (least->frames)
		return (u64)least->frames * auo_model_frame_ns(&model->mode);

	return least->ns;
}

static void report_check(struct auo_model *model, const struct auo_check *check)
{
	const struct auo_event broken = {
		.kind = AUO_EVENT_BROKEN,
		.time_ns = model->now_ns,
		.rule = check->rule,
	};

	if (model->observe)
		model->observe(model, check);
	if (!check->kept)
		model->report(model, &broken);
}

/* Returns @kept, as the next function does. */
bool auo_model_require_value(struct auo_model *model, enum auo_rule rule, bool kept,
			     u32 found, u32 wanted)
{
	const struct auo_check check = {
		.rule = rule,
		.kept = kept,
		.found = found,
		.wanted = wanted,
	};

	report_check(model, &check);

	return kept;
}

bool auo_model_require(struct auo_model *model, enum auo_rule rule, bool kept)
{
	return auo_model_require_value(model, rule, kept, 0, 0);
}

void auo_model_require_dark(struct auo_model *model, enum auo_rule rule)
{
	auo_model_require(model, rule, !auo_model_pin(model, AUO_PIN_BACKLIGHT));
}

/* A time that began long ago is long enough. */
void auo_model_require_time(struct auo_model *model, enum auo_rule rule, struct auo_span span)
{
	u64 min_ns = auo_model_least_ns(model, rule);
	const struct auo_check check = {
		.rule = rule,
		.kept = span.since_ns == AUO_LONG_AGO || span.end_ns - span.since_ns >= min_ns,
		.span = span,
		.min_ns = min_ns,
	};

	if (min_ns)
		report_check(model, &check);
}

/* Judges the wait that began at *@since_ns, and clears that so as to judge it once. */
void auo_model_end_wait(struct auo_model *model, enum auo_rule rule, s64 *since_ns, s64 end_ns)
{
	const struct auo_span span = { .since_ns = *since_ns, .end_ns = max(end_ns, *since_ns) };
	const struct auo_event event = {
		.kind = AUO_EVENT_WAIT,
		.time_ns = span.end_ns,
		.rule = rule,
		.since_ns = span.since_ns,
		.min_ns = auo_model_least_ns(model, rule),
	};

	if (span.since_ns != AUO_LONG_AGO && event.min_ns) {
		*since_ns = AUO_LONG_AGO;
		model->report(model, &event);
	}

	auo_model_require_time(model, rule, span);
}

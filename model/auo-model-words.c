// SPDX-License-Identifier: GPL-2.0
/* Judges the words: each one as it comes, and those that a start-up or a power-off lacks. */

#include "auo-model-internal.h"

/* The next power-on needs the whole start-up, even if the logic rail keeps the values. */
void auo_model_forget_startup(struct auo_model *model)
{
	struct auo_word_state *words = &model->words;

	auo_model_forget_writes(model);
	words->startup_ns = AUO_LONG_AGO;
	words->bank_ns = AUO_LONG_AGO;
	words->standby_ns = AUO_LONG_AGO;
	words->bank_selected = false;
	words->discharged = false;
	words->was_reset = false;
	words->standby_sent = false;
}

void auo_model_words_init(struct auo_model *model)
{
	model->words.video_ns = AUO_LONG_AGO;
	auo_model_forget_startup(model);
}

/* A bootloader has sent a correct start-up. */
void auo_model_assume_startup(struct auo_model *model)
{
	struct auo_word_state *words = &model->words;

	auo_model_load_recommended(model);
	words->bank_selected = true;
	words->was_reset = true;
	words->needs_standby = true;
}

void auo_model_restart_video_wait(struct auo_model *model)
{
	model->words.video_ns = model->now_ns;
}

static void check_video(struct auo_model *model, s64 start_ns)
{
	if (auo_model_require(model, AUO_RULE_WORD_WITHOUT_VIDEO,
			      auo_model_pin(model, AUO_PIN_VIDEO)))
		auo_model_end_wait(model, AUO_RULE_VIDEO_BEFORE_WORDS, &model->words.video_ns,
				   start_ns);
}

static void check_vcom_high(struct auo_model *model, const struct auo_register_spec *reg, u16 value)
{
	const struct auo_controller_spec *controller = &model->spec->controller;
	u32 avdd_microvolt = model->board.avdd_microvolt;
	u32 steps, vcom_high_microvolt;

	/* Without this bit, the panel keeps the factory's VCOMH. */
	if (!(value & reg->vcom_high_select)) {
		auo_model_require(model, AUO_RULE_VCOM_HIGH, true);
		return;
	}

	if (!avdd_microvolt)
		avdd_microvolt = controller->min_avdd_microvolt;

	steps = value & (reg->vcom_high_select - 1);
	vcom_high_microvolt = controller->vcom_high_base_microvolt +
			      steps * controller->vcom_step_microvolt;

	auo_model_require_value(model, AUO_RULE_VCOM_HIGH, vcom_high_microvolt > avdd_microvolt,
				vcom_high_microvolt, avdd_microvolt);
}

static void check_bits(struct auo_model *model, enum auo_rule rule, u16 value, u16 wrong_bits)
{
	auo_model_require_value(model, rule, !wrong_bits, value, value ^ wrong_bits);
}

static void check_gamma(struct auo_model *model, const struct auo_register_spec *reg, u16 value)
{
	if (reg->gamma_bits)
		check_bits(model, AUO_RULE_GAMMA_UNDRIVEN, value,
			   value & auo_model_undriven_gamma(model, reg));
}

static void check_value(struct auo_model *model, const struct auo_register_spec *reg, u16 value)
{
	u16 changed_bits = value ^ auo_model_recommended(model, reg);
	u16 unwired_bits = 0;

	if (!model->board.cabc)
		unwired_bits = reg->cabc_bits;

	check_bits(model, AUO_RULE_RESERVED_BITS, value,
		   changed_bits & ~reg->free_bits & ~unwired_bits);
	check_bits(model, AUO_RULE_CABC_UNWIRED, value, value & unwired_bits);
	check_gamma(model, reg, value);
	if (reg->vcom_high_select)
		check_vcom_high(model, reg, value);
}

/*
 * Goes by what was sent, not by what arrived: a driver cannot know that static
 * discharge has just switched the bank.
 */
static void check_control(struct auo_model *model, unsigned int address, u16 value)
{
	struct auo_word_state *words = &model->words;
	bool standby = auo_model_is_standby(model, address, value);

	if (auo_model_is_reset(model, address, value)) {
		auo_model_require_dark(model, AUO_RULE_RESET_WHILE_LIT);
		if (auo_model_find_register(model, AUO_BANK_REGISTER))
			auo_model_require(model, AUO_RULE_NO_BANK_SELECT, words->bank_selected);
		if (model->spec->controller.discharge_word)
			auo_model_require(model, AUO_RULE_NO_DISCHARGE, words->discharged);
		words->was_reset = true;
	}

	/* A reset uses the discharge up. Chosen: so does a standby or a wake-up. */
	words->discharged = false;

	if (standby)
		auo_model_require_dark(model, AUO_RULE_STANDBY_WHILE_LIT);
	if (standby && !words->standby_sent)
		words->standby_ns = model->now_ns;
	words->standby_sent = standby;
}

static void note_bank_select(struct auo_model *model, u16 bank)
{
	struct auo_word_state *words = &model->words;

	words->bank_changed = auo_model_register(model, AUO_BANK_REGISTER) != bank;
	words->bank_selected = true;
	words->bank_ns = model->now_ns;
}

static bool is_discharge_address(const struct auo_controller_spec *controller, unsigned int address)
{
	return controller->discharge_word &&
	       address == auo_word_address(controller, controller->discharge_word);
}

/* Chosen: only the one word is known to be safe, and only while the panel is dark. */
static void take_discharge(struct auo_model *model, u16 word)
{
	u16 safe_word = model->spec->controller.discharge_word;

	auo_model_require_dark(model, AUO_RULE_DISCHARGE_WHILE_LIT);
	if (auo_model_require_value(model, AUO_RULE_RESERVED_BITS, word == safe_word, word,
				    safe_word))
		model->words.discharged = true;

	model->words.needs_standby = true;
}

static void report_word(struct auo_model *model, enum auo_event_kind kind, u16 word)
{
	const struct auo_event event = { .kind = kind, .time_ns = model->now_ns, .word = word };

	model->report(model, &event);
}

static void take_read(struct auo_model *model, u16 word, s64 start_ns)
{
	const struct auo_controller_spec *controller = &model->spec->controller;
	unsigned int address = auo_word_address(controller, word);
	u16 request = word & ~auo_data_mask(controller);

	check_video(model, start_ns);
	auo_model_end_wait(model, AUO_RULE_BANK_DELAY, &model->words.bank_ns, start_ns);
	report_word(model, AUO_EVENT_READ, request | auo_model_register(model, address));
	auo_model_require(model, AUO_RULE_UNKNOWN_ADDRESS, auo_model_find_register(model, address));
}

static void take_write(struct auo_model *model, u16 word, s64 start_ns)
{
	const struct auo_controller_spec *controller = &model->spec->controller;
	unsigned int address = auo_word_address(controller, word);
	const struct auo_register_spec *reg = auo_model_find_register(model, address);
	struct auo_word_state *words = &model->words;
	u16 value = word & auo_data_mask(controller);
	bool standby = auo_model_is_standby(model, address, value);

	/*
	 * The standby word needs no video, and leaves the wait to the words after it.
	 *
	 * Stated for the 60-pin panels: the standby bit does not wait for VSYNC. That
	 * it also works before VSYNC has run is inferred from this. Chosen for the
	 * A050FW02, whose datasheet does not say when a write takes effect.
	 */
	if (!standby)
		check_video(model, start_ns);

	/* A power-off may interrupt a periodic rewrite, whose bank select changed nothing. */
	if (standby && !words->bank_changed)
		words->bank_ns = AUO_LONG_AGO;
	auo_model_end_wait(model, AUO_RULE_BANK_DELAY, &words->bank_ns, start_ns);
	report_word(model, AUO_EVENT_WRITE, word);

	if (is_discharge_address(controller, address)) {
		take_discharge(model, word);
		return;
	}
	if (!auo_model_require(model, AUO_RULE_UNKNOWN_ADDRESS, reg))
		return;

	words->needs_standby = true;
	check_value(model, reg, value);
	if (address == controller->control)
		check_control(model, address, value);
	if (address == AUO_BANK_REGISTER)
		note_bank_select(model, value);

	/* Only a start-up write holds up the backlight. A rewrite does not. */
	if (auo_model_write_register(model, address, value))
		words->startup_ns = model->now_ns;
}

/* @start_ns is when CSB fell. */
void auo_model_take_word(struct auo_model *model, u16 word, s64 start_ns)
{
	if (auo_word_is_read(&model->spec->controller, word))
		take_read(model, word, start_ns);
	else
		take_write(model, word, start_ns);
}

/* Chosen: a register that cannot hold the mode's delay must come as near to it as it can. */
static u32 nearest_delay(const struct auo_model *model, const struct auo_delay_spec *delay,
			 u32 sync, u32 back)
{
	const struct auo_register_spec *reg = auo_model_find_register(model, delay->address);
	u32 shortest = delay->offset + delay->least_setting;
	u32 longest = delay->offset + reg->free_bits;
	u64 wanted = (u64)sync + back;

	if (wanted < shortest)
		return shortest;
	if (wanted > longest)
		return longest;

	return wanted;
}

static void check_delay(struct auo_model *model, u32 found, u32 wanted)
{
	auo_model_require_value(model, AUO_RULE_DELAY_REGISTERS, found == wanted, found, wanted);
}

static void check_picture(struct auo_model *model)
{
	const struct auo_controller_spec *controller = &model->spec->controller;
	const struct auo_model_mode *mode = &model->mode;
	unsigned int address;
	u32 clocks, lines;

	auo_model_first_pixel(model, &clocks, &lines);
	check_delay(model, clocks,
		    nearest_delay(model, &controller->hdelay, mode->hsync, mode->hback));
	check_delay(model, lines,
		    nearest_delay(model, &controller->vdelay, mode->vsync, mode->vback));

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = auo_model_find_register(model, address);

		if (reg)
			check_gamma(model, reg, model->regs.values[address]);
	}
}

/* Names only the first thing missing, since the rest follow from it. */
void auo_model_check_startup(struct auo_model *model)
{
	u16 unwritten = auo_model_startup_registers(model) & ~model->regs.programmed;
	bool asleep = auo_model_in_reset(model) || auo_model_in_standby(model);
	struct auo_word_state *words = &model->words;

	if (!auo_model_require(model, AUO_RULE_BACKLIGHT_ASLEEP, !asleep))
		return;
	if (!auo_model_require_value(model, AUO_RULE_UNPROGRAMMED, !unwritten, unwritten, 0))
		return;
	if (model->spec->controller.needs_reset &&
	    !auo_model_require(model, AUO_RULE_NO_RESET, words->was_reset))
		return;

	check_picture(model);
	auo_model_end_wait(model, AUO_RULE_BACKLIGHT_DELAY, &words->startup_ns, model->now_ns);
}

/* Called when the video or the power goes: the first of the two ends the wait. */
void auo_model_check_standby(struct auo_model *model)
{
	struct auo_word_state *words = &model->words;

	if (!words->needs_standby)
		return;

	words->needs_standby = false;
	if (auo_model_require(model, AUO_RULE_NO_STANDBY, words->standby_sent))
		auo_model_end_wait(model, AUO_RULE_STANDBY_DELAY, &words->standby_ns,
				   model->now_ns);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * The register file, and the rules for the words that reach it.
 *
 * Chosen: a write takes effect at once. The real panels hold most writes until
 * VSYNC, whose edges the model does not see.
 */

#include <linux/export.h>

#include "auo-model-internal.h"

/* NULL if the panel has no such register */
static const struct auo_register_spec *find_register(const struct auo_model *model,
						     unsigned int address)
{
	const struct auo_controller_spec *controller = model->spec->controller;

	if (!controller || address >= AUO_MODEL_MAX_REGISTERS ||
	    !controller->registers[address].exists)
		return NULL;

	return &controller->registers[address];
}

static bool board_uses(const struct auo_model *model, const struct auo_register_spec *reg)
{
	return !reg->cabc_only || model->board.cabc;
}

static u16 recommended_value(const struct auo_model *model, const struct auo_register_spec *reg)
{
	return board_uses(model, reg) ? reg->recommended : reg->initial;
}

static u16 undriven_gamma_bits(const struct auo_model *model, const struct auo_register_spec *reg)
{
	return reg->gamma_bits & ~(model->board.gamma_pins >> 1);
}

/* The bank select is not among them: it comes before the reset, and has a rule of its own. */
static u16 startup_registers(const struct auo_model *model)
{
	unsigned int address;
	u16 set = 0;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = find_register(model, address);

		if (reg && board_uses(model, reg) && address != AUO_BANK_REGISTER)
			set |= BIT(address);
	}

	return set;
}

u16 auo_model_registers(const struct auo_model *model)
{
	unsigned int address;
	u16 set = 0;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++)
		if (find_register(model, address))
			set |= BIT(address);

	return set;
}
EXPORT_SYMBOL_GPL(auo_model_registers);

u16 auo_model_register(const struct auo_model *model, unsigned int address)
{
	return find_register(model, address) ? model->regs.values[address] : 0;
}
EXPORT_SYMBOL_GPL(auo_model_register);

static u32 delay_of(const struct auo_model *model, const struct auo_delay_spec *delay)
{
	const struct auo_register_spec *reg = find_register(model, delay->address);

	return delay->offset + (model->regs.values[delay->address] & reg->free_bits);
}

void auo_model_first_pixel(const struct auo_model *model, u32 *clocks, u32 *lines)
{
	const struct auo_controller_spec *controller = model->spec->controller;

	*clocks = controller ? delay_of(model, &controller->hdelay) : 0;
	*lines = controller ? delay_of(model, &controller->vdelay) : 0;
}
EXPORT_SYMBOL_GPL(auo_model_first_pixel);

void auo_model_load_defaults(struct auo_model *model)
{
	unsigned int address;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = find_register(model, address);

		model->regs.values[address] = reg ? reg->initial : 0;
	}

	model->regs.programmed = 0;
	model->regs.started = 0;
}

/* The next power-on needs the whole start-up, even if the logic rail keeps the values. */
void auo_model_forget_startup(struct auo_model *model)
{
	struct auo_register_state *regs = &model->regs;

	regs->programmed = 0;
	regs->started = 0;
	regs->startup_ns = AUO_LONG_AGO;
	regs->bank_ns = AUO_LONG_AGO;
	regs->standby_ns = AUO_LONG_AGO;
	regs->bank_selected = false;
	regs->was_reset = false;
	regs->standby_sent = false;
}

void auo_model_registers_init(struct auo_model *model, bool programmed)
{
	struct auo_register_state *regs = &model->regs;
	unsigned int address;

	auo_model_load_defaults(model);
	auo_model_forget_startup(model);
	if (!programmed || !model->spec->controller)
		return;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = find_register(model, address);

		if (reg)
			regs->values[address] = recommended_value(model, reg) &
						~undriven_gamma_bits(model, reg);
	}

	regs->programmed = startup_registers(model);
	regs->started = regs->programmed;
	regs->bank_selected = true;
	regs->was_reset = true;
	regs->needs_standby = true;
}

static bool resets(const struct auo_model *model, unsigned int address, u16 value)
{
	const struct auo_controller_spec *controller = model->spec->controller;

	return address == controller->control && !(value & controller->reset_bit);
}

/* A reset overrides the standby bit, as it does every other. */
static bool enters_standby(const struct auo_model *model, unsigned int address, u16 value)
{
	const struct auo_controller_spec *controller = model->spec->controller;

	return address == controller->control && !(value & controller->standby_bit) &&
	       !resets(model, address, value);
}

static bool in_reset(const struct auo_model *model)
{
	unsigned int control = model->spec->controller->control;

	return resets(model, control, model->regs.values[control]);
}

static bool in_standby(const struct auo_model *model)
{
	unsigned int control = model->spec->controller->control;

	return enters_standby(model, control, model->regs.values[control]);
}

static void store(struct auo_model *model, unsigned int address, u16 value)
{
	if (resets(model, address, value)) {
		auo_model_load_defaults(model);
		model->regs.values[address] &= ~model->spec->controller->reset_bit;
	} else {
		model->regs.values[address] = value;
	}
}

void auo_model_corrupt(struct auo_model *model, unsigned int address, u16 value)
{
	if (find_register(model, address))
		store(model, address, value & auo_data_mask(model->spec->controller));
}
EXPORT_SYMBOL_GPL(auo_model_corrupt);

static bool vcom_high_too_low(const struct auo_model *model, const struct auo_register_spec *reg,
			      u16 value)
{
	const struct auo_controller_spec *controller = model->spec->controller;
	u32 avdd_microvolt = model->board.avdd_microvolt ?: controller->min_avdd_microvolt;
	u32 steps = value & (reg->vcom_high_select - 1);

	if (!(value & reg->vcom_high_select))
		return false;

	return controller->vcom_high_base_microvolt +
	       steps * controller->vcom_high_step_microvolt <= avdd_microvolt;
}

static void check_value(struct auo_model *model, const struct auo_register_spec *reg, u16 value)
{
	u16 unwired_bits = model->board.cabc ? 0 : reg->cabc_bits;

	if ((value ^ recommended_value(model, reg)) & ~(reg->free_bits | unwired_bits))
		auo_model_broken(model, AUO_RULE_RESERVED_BITS);
	if (value & unwired_bits)
		auo_model_broken(model, AUO_RULE_CABC_UNWIRED);
	if (value & undriven_gamma_bits(model, reg))
		auo_model_broken(model, AUO_RULE_GAMMA_UNDRIVEN);
	if (vcom_high_too_low(model, reg, value))
		auo_model_broken(model, AUO_RULE_VCOM_HIGH);
}

/*
 * Goes by what was sent, not by what arrived: a driver cannot know that static
 * discharge has just switched the bank.
 */
static void check_control(struct auo_model *model, unsigned int address, u16 value)
{
	struct auo_register_state *regs = &model->regs;
	bool lit = auo_model_pin(model, AUO_PIN_BACKLIGHT);
	bool standby = enters_standby(model, address, value);

	if (resets(model, address, value)) {
		if (lit)
			auo_model_broken(model, AUO_RULE_RESET_WHILE_LIT);
		if (find_register(model, AUO_BANK_REGISTER) && !regs->bank_selected)
			auo_model_broken(model, AUO_RULE_NO_BANK_SELECT);
		regs->was_reset = true;
	}

	if (standby && lit)
		auo_model_broken(model, AUO_RULE_STANDBY_WHILE_LIT);
	if (standby && !regs->standby_sent)
		regs->standby_ns = model->now_ns;
	regs->standby_sent = standby;
}

static void select_bank(struct auo_model *model, u16 bank)
{
	struct auo_register_state *regs = &model->regs;

	regs->bank_changed = regs->values[AUO_BANK_REGISTER] != bank;
	regs->values[AUO_BANK_REGISTER] = bank;
	regs->bank_selected = true;
	regs->bank_ns = model->now_ns;
}

static void write_register(struct auo_model *model, unsigned int address, u16 value)
{
	struct auo_register_state *regs = &model->regs;

	if (regs->values[AUO_BANK_REGISTER])
		return;
	/* Inferred: the reset holds the other registers at their defaults. */
	if (in_reset(model) && address != model->spec->controller->control)
		return;

	store(model, address, value);
	if (in_reset(model))
		return;

	regs->programmed |= BIT(address);
	if (in_standby(model)) {
		regs->started = 0;
	} else if (startup_registers(model) & ~regs->started & BIT(address)) {
		/* Only a register's first write: a rewrite does not hold up the backlight. */
		regs->started |= BIT(address);
		regs->startup_ns = model->now_ns;
	}
}

void auo_model_take_word(struct auo_model *model, u16 word, s64 start_ns)
{
	const struct auo_controller_spec *controller = model->spec->controller;
	unsigned int address = auo_word_address(controller, word);
	const struct auo_register_spec *reg = find_register(model, address);
	struct auo_event event = { .kind = AUO_EVENT_WRITE, .time_ns = model->now_ns };
	bool is_read = auo_word_is_read(controller, word);
	struct auo_register_state *regs = &model->regs;
	u16 value = word & auo_data_mask(controller);

	auo_model_word_needs_video(model, start_ns);

	/* A power-off may interrupt a periodic rewrite, whose bank select changed nothing. */
	if (!is_read && enters_standby(model, address, value) && !regs->bank_changed)
		regs->bank_ns = AUO_LONG_AGO;
	auo_model_end_wait(model, AUO_RULE_BANK_DELAY, &regs->bank_ns, start_ns);

	event.word = word;
	if (is_read) {
		event.kind = AUO_EVENT_READ;
		event.word &= ~auo_data_mask(controller);
		event.word |= auo_model_register(model, address);
	}
	model->report(model, &event);

	if (!reg) {
		auo_model_broken(model, AUO_RULE_UNKNOWN_ADDRESS);
		return;
	}
	if (is_read)
		return;

	regs->needs_standby = true;
	check_value(model, reg, value);
	if (address == controller->control)
		check_control(model, address, value);

	if (address == AUO_BANK_REGISTER)
		select_bank(model, value);
	else
		write_register(model, address, value);
}

static void check_picture(struct auo_model *model)
{
	const struct auo_model_mode *mode = &model->mode;
	unsigned int address;
	u32 clocks, lines;

	auo_model_first_pixel(model, &clocks, &lines);
	if (clocks != (u64)mode->hsync + mode->hback || lines != (u64)mode->vsync + mode->vback)
		auo_model_broken(model, AUO_RULE_DELAY_REGISTERS);

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = find_register(model, address);

		if (reg && model->regs.values[address] & undriven_gamma_bits(model, reg))
			auo_model_broken(model, AUO_RULE_GAMMA_UNDRIVEN);
	}
}

/* Names only the first thing missing, since the rest follow from it. */
void auo_model_check_startup(struct auo_model *model)
{
	struct auo_register_state *regs = &model->regs;

	if (in_reset(model) || in_standby(model)) {
		auo_model_broken(model, AUO_RULE_BACKLIGHT_ASLEEP);
	} else if (startup_registers(model) & ~regs->programmed) {
		auo_model_broken(model, AUO_RULE_UNPROGRAMMED);
	} else if (model->spec->controller->needs_reset && !regs->was_reset) {
		auo_model_broken(model, AUO_RULE_NO_RESET);
	} else {
		check_picture(model);
		auo_model_end_wait(model, AUO_RULE_BACKLIGHT_DELAY, &regs->startup_ns,
				   model->now_ns);
	}
}

/* Called when the video or the power goes: the first of the two ends the wait. */
void auo_model_check_standby(struct auo_model *model)
{
	struct auo_register_state *regs = &model->regs;

	if (!regs->needs_standby)
		return;

	regs->needs_standby = false;
	if (regs->standby_sent)
		auo_model_end_wait(model, AUO_RULE_STANDBY_DELAY, &regs->standby_ns, model->now_ns);
	else
		auo_model_broken(model, AUO_RULE_NO_STANDBY);
}

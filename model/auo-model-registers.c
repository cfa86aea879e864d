// SPDX-License-Identifier: GPL-2.0
/*
 * Holds the panel's registers.
 *
 * Chosen: a write takes effect at once. The real panels hold most writes until
 * VSYNC, whose edges the model does not see.
 */

#include <linux/export.h>

#include "auo-model-internal.h"

/* NULL if the panel has no such register */
const struct auo_register_spec *auo_model_find_register(const struct auo_model *model,
							unsigned int address)
{
	const struct auo_controller_spec *controller = &model->spec->controller;

	if (address >= AUO_MODEL_MAX_REGISTERS || !controller->registers[address].exists)
		return NULL;

	return &controller->registers[address];
}

static bool board_uses(const struct auo_model *model, const struct auo_register_spec *reg)
{
	return !reg->cabc_only || model->board.cabc;
}

u16 auo_model_recommended(const struct auo_model *model, const struct auo_register_spec *reg)
{
	if (!board_uses(model, reg))
		return reg->initial;

	return reg->recommended;
}

u16 auo_model_undriven_gamma(const struct auo_model *model, const struct auo_register_spec *reg)
{
	/* Bit n of the register buffers the pin V(n + 1). */
	u16 driven_bits = model->board.gamma_pins >> 1;

	return reg->gamma_bits & ~driven_bits;
}

/* The bank select is not among them: it comes before the reset, and has a rule of its own. */
u16 auo_model_startup_registers(const struct auo_model *model)
{
	unsigned int address;
	u16 set = 0;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = auo_model_find_register(model, address);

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
		if (auo_model_find_register(model, address))
			set |= BIT(address);

	return set;
}
EXPORT_SYMBOL_GPL(auo_model_registers);

u16 auo_model_register(const struct auo_model *model, unsigned int address)
{
	if (!auo_model_find_register(model, address))
		return 0;

	return model->regs.values[address];
}
EXPORT_SYMBOL_GPL(auo_model_register);

static u32 delay_of(const struct auo_model *model, const struct auo_delay_spec *delay)
{
	const struct auo_register_spec *reg = auo_model_find_register(model, delay->address);

	if (!reg)
		return 0;

	return delay->offset + (model->regs.values[delay->address] & reg->free_bits);
}

void auo_model_first_pixel(const struct auo_model *model, u32 *clocks, u32 *lines)
{
	*clocks = delay_of(model, &model->spec->controller.hdelay);
	*lines = delay_of(model, &model->spec->controller.vdelay);
}
EXPORT_SYMBOL_GPL(auo_model_first_pixel);

void auo_model_forget_writes(struct auo_model *model)
{
	model->regs.programmed = 0;
	model->regs.started = 0;
}

void auo_model_load_defaults(struct auo_model *model)
{
	unsigned int address;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++)
		model->regs.values[address] = model->spec->controller.registers[address].initial;

	auo_model_forget_writes(model);
}

/* Leaves the registers as a correct start-up on this board would. */
void auo_model_load_recommended(struct auo_model *model)
{
	struct auo_register_state *regs = &model->regs;
	unsigned int address;

	for (address = 0; address < AUO_MODEL_MAX_REGISTERS; address++) {
		const struct auo_register_spec *reg = auo_model_find_register(model, address);

		if (reg)
			regs->values[address] = auo_model_recommended(model, reg) &
						~auo_model_undriven_gamma(model, reg);
	}

	regs->programmed = auo_model_startup_registers(model);
	regs->started = regs->programmed;
}

bool auo_model_is_reset(const struct auo_model *model, unsigned int address, u16 value)
{
	const struct auo_controller_spec *controller = &model->spec->controller;

	return address == controller->control && !(value & controller->reset_bit);
}

/* A reset overrides the standby bit, as it does every other. */
bool auo_model_is_standby(const struct auo_model *model, unsigned int address, u16 value)
{
	const struct auo_controller_spec *controller = &model->spec->controller;

	return address == controller->control && !(value & controller->standby_bit) &&
	       !auo_model_is_reset(model, address, value);
}

bool auo_model_in_reset(const struct auo_model *model)
{
	unsigned int control = model->spec->controller.control;

	return auo_model_is_reset(model, control, model->regs.values[control]);
}

bool auo_model_in_standby(const struct auo_model *model)
{
	unsigned int control = model->spec->controller.control;

	return auo_model_is_standby(model, control, model->regs.values[control]);
}

static void store(struct auo_model *model, unsigned int address, u16 value)
{
	if (auo_model_is_reset(model, address, value)) {
		auo_model_load_defaults(model);
		model->regs.values[address] &= ~model->spec->controller.reset_bit;
	} else {
		model->regs.values[address] = value;
	}
}

void auo_model_corrupt(struct auo_model *model, unsigned int address, u16 value)
{
	if (auo_model_find_register(model, address))
		store(model, address, value & auo_data_mask(&model->spec->controller));
}
EXPORT_SYMBOL_GPL(auo_model_corrupt);

/* Returns true if this is a start-up write: the register's first since reset or standby. */
bool auo_model_write_register(struct auo_model *model, unsigned int address, u16 value)
{
	struct auo_register_state *regs = &model->regs;

	if (address == AUO_BANK_REGISTER) {
		regs->values[address] = value;
		return false;
	}
	if (regs->values[AUO_BANK_REGISTER])
		return false;
	/* Inferred: the reset holds the other registers at their defaults. */
	if (auo_model_in_reset(model) && address != model->spec->controller.control)
		return false;

	store(model, address, value);
	if (auo_model_in_reset(model))
		return false;

	regs->programmed |= BIT(address);
	if (auo_model_in_standby(model)) {
		regs->started = 0;
		return false;
	}
	if (regs->started & BIT(address) || !(auo_model_startup_registers(model) & BIT(address)))
		return false;

	regs->started |= BIT(address);

	return true;
}

// SPDX-License-Identifier: GPL-2.0
/* This file runs a script on a jig. */

#include <linux/kernel.h>

#include "auo-tester-script.h"

static void run_action(struct auo_jig *jig, const struct auo_jig_action *action, u32 shortfall_ns)
{
	switch (action->op) {
	case OP_END:
		break;
	case OP_PIN:
		auo_jig_set_pin(jig, action->pin, action->level);
		break;
	case OP_SLEEP:
		jig->now_ns += action->ns;
		break;
	case OP_LIMIT:
		jig->now_ns += action->ns - shortfall_ns;
		break;
	case OP_TRANSFER:
		auo_jig_transfer(jig, action->value, action->num_bits);
		break;
	case OP_WRITE:
		auo_jig_write(jig, action->address, action->value);
		break;
	case OP_READ:
		auo_jig_read(jig, action->address);
		break;
	case OP_CORRUPT:
		auo_model_corrupt(&jig->model, action->address, action->value);
		break;
	case OP_RESET_WORD:
		auo_jig_word(jig, jig->panel->reset);
		break;
	case OP_WAKE_WORD:
		auo_jig_word(jig, jig->panel->wake);
		break;
	case OP_STANDBY_WORD:
		auo_jig_word(jig, jig->panel->standby);
		break;
	case OP_CALL:
		action->call(jig);
		break;
	}
}

struct auo_jig *auo_jig_run(struct kunit *test, const struct auo_jig_script *script,
			    u32 shortfall_ns)
{
	struct auo_jig *jig = auo_jig_new(test, script->panel, script->board, script->high_at_boot);
	unsigned int i;

	if (script->mode)
		auo_jig_change_mode(jig, script->mode);
	for (i = 0; i < ARRAY_SIZE(script->actions); i++)
		run_action(jig, &script->actions[i], shortfall_ns);

	return jig;
}

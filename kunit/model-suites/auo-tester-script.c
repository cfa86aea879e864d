// SPDX-License-Identifier: GPL-2.0
/* This file runs a script on a tester. */

#include <linux/kernel.h>

#include "auo-tester-script.h"

static void run_action(struct auo_tester *tester, const struct auo_tester_action *action,
		       u32 shortfall_ns)
{
	switch (action->op) {
	case OP_END:
		break;
	case OP_PIN:
		auo_tester_set_pin(tester, action->pin, action->level);
		break;
	case OP_SLEEP:
		tester->now_ns += action->ns;
		break;
	case OP_LIMIT:
		tester->now_ns += action->ns - shortfall_ns;
		break;
	case OP_TRANSFER:
		auo_tester_transfer(tester, action->value, action->num_bits);
		break;
	case OP_WRITE:
		auo_tester_write(tester, action->address, action->value);
		break;
	case OP_READ:
		auo_tester_read(tester, action->address);
		break;
	case OP_CORRUPT:
		auo_model_corrupt(&tester->model, action->address, action->value);
		break;
	case OP_RESET_WORD:
		auo_tester_word(tester, tester->panel->reset);
		break;
	case OP_WAKE_WORD:
		auo_tester_word(tester, tester->panel->wake);
		break;
	case OP_STANDBY_WORD:
		auo_tester_word(tester, tester->panel->standby);
		break;
	case OP_CALL:
		action->call(tester);
		break;
	}
}

struct auo_tester *auo_tester_run(struct kunit *test, const struct auo_tester_script *script,
				  u32 shortfall_ns)
{
	struct auo_tester *tester = auo_tester_new(test, script->panel, script->board,
						   script->high_at_boot);
	unsigned int i;

	if (script->mode)
		auo_tester_change_mode(tester, script->mode);
	for (i = 0; i < ARRAY_SIZE(script->actions); i++)
		run_action(tester, &script->actions[i], shortfall_ns);

	return tester;
}

// SPDX-License-Identifier: GPL-2.0
/* KUnit names a case only when it has ended. This names it before, in case it hangs. */

#include <linux/moduleparam.h>
#include <linux/printk.h>

#include "auo-announce.h"

static bool announce;
module_param(announce, bool, 0444);
MODULE_PARM_DESC(announce, "Name each case on the console when it starts, at any log level");

int auo_announce_case(struct kunit *test)
{
	if (!announce)
		return 0;

	if (test->param_value)
		pr_emerg("@case %s, row %d\n", test->name, test->param_index + 1);
	else
		pr_emerg("@case %s\n", test->name);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Loading this turns lockdep off until the next boot. It is for runs that it
 * would slow down badly, on paths that other runs take under lockdep.
 */

#include <linux/debug_locks.h>
#include <linux/module.h>

static int __init auo_lockdep_off_init(void)
{
	debug_locks_off();

	return 0;
}
module_init(auo_lockdep_off_init);

MODULE_DESCRIPTION("Turns lockdep off, for speed");
MODULE_LICENSE("GPL");

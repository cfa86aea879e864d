/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_BENCH_H
#define AUO_BENCH_H

#include <linux/types.h>

/* What the panel modules have done in the background */
struct auo_bench_work {
	unsigned int runs;	/* of their work items and timers */
	unsigned long sleeps;	/* inside those work items */
	unsigned int messages;	/* that the work items have sent over SPI */
	u64 cpu_ns;		/* of the work items, outside those messages */
};

struct auo_bench_work auo_bench_watch_work(unsigned int ms);

#endif

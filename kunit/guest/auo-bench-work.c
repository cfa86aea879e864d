// SPDX-License-Identifier: GPL-2.0
/* Watches the work items and timers of the panel modules, at the kernel's tracepoints */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kallsyms.h>
#include <linux/sched.h>
#include <linux/sched/clock.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#include "auo-bench.h"

static struct auo_bench_work seen;

/* The guest has one CPU and one panel, so one work item runs at a time. */
static struct task_struct *worker;
static unsigned long sleeps_before;
static bool on_bus;
static u64 stopwatch_start_ns;

static void start_stopwatch(void)
{
	stopwatch_start_ns = local_clock();
}

static void stop_stopwatch(void)
{
	seen.cpu_ns += local_clock() - stopwatch_start_ns;
}

static bool is_panel_code(void *function)
{
	char symbol[KSYM_SYMBOL_LEN];

	sprint_symbol(symbol, (unsigned long)function);

	return strstr(symbol, "[panel_");
}

static void on_timer(void *unused, struct timer_list *timer, unsigned long now)
{
	if (is_panel_code(timer->function))
		seen.runs++;
}

static void on_hrtimer(void *unused, struct hrtimer *timer, ktime_t *now)
{
	if (is_panel_code(ACCESS_PRIVATE(timer, function)))
		seen.runs++;
}

static void on_work_start(void *unused, struct work_struct *work)
{
	if (!is_panel_code(work->func))
		return;

	seen.runs++;
	worker = current;
	sleeps_before = current->nvcsw;
	start_stopwatch();
}

static void on_work_end(void *unused, struct work_struct *work, work_func_t function)
{
	if (current != worker)
		return;

	stop_stopwatch();
	seen.sleeps += current->nvcsw - sleeps_before;
	worker = NULL;
}

/* The SPI core runs a message in the caller's thread while the bus is idle. */
static void on_message_start(void *unused, void *message)
{
	if (current != worker)
		return;

	stop_stopwatch();
	seen.messages++;
	on_bus = true;
}

static void on_message_done(void *unused, void *message)
{
	if (current != worker)
		return;

	on_bus = false;
	start_stopwatch();
}

static void on_switch(void *unused, bool preempt, struct task_struct *prev,
		      struct task_struct *next, unsigned int prev_state)
{
	if (on_bus)
		return;

	if (prev == worker)
		stop_stopwatch();
	if (next == worker)
		start_stopwatch();
}

static const struct {
	const char *name;
	void *probe;
} probes[] = {
	{ "timer_expire_entry", on_timer },
	{ "hrtimer_expire_entry", on_hrtimer },
	{ "workqueue_execute_start", on_work_start },
	{ "workqueue_execute_end", on_work_end },
	{ "spi_message_start", on_message_start },
	{ "spi_message_done", on_message_done },
	{ "sched_switch", on_switch },
};

static void *probe_for(const struct tracepoint *point)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(probes); i++)
		if (!strcmp(point->name, probes[i].name))
			return probes[i].probe;

	return NULL;
}

static void attach_probe(struct tracepoint *point, void *attached)
{
	if (probe_for(point) && !tracepoint_probe_register(point, probe_for(point), NULL))
		++*(unsigned int *)attached;
}

static void detach_probe(struct tracepoint *point, void *unused)
{
	if (probe_for(point))
		WARN_ON(tracepoint_probe_unregister(point, probe_for(point), NULL));
}

struct auo_bench_work auo_bench_watch_work(unsigned int ms)
{
	unsigned int attached = 0;

	seen = (struct auo_bench_work){};
	worker = NULL;
	on_bus = false;

	for_each_kernel_tracepoint(attach_probe, &attached);
	WARN_ON(attached != ARRAY_SIZE(probes));
	msleep(ms);
	for_each_kernel_tracepoint(detach_probe, NULL);

	return seen;
}

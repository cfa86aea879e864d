// SPDX-License-Identifier: GPL-2.0
/*
 * Loading this measures the panel in the first socket, whoever's driver it has,
 * and prints "@bench NAME VALUE" for each sample. Times are nanoseconds at the pins.
 */

#include <linux/delay.h>
#include <linux/kallsyms.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/timekeeping.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>

#include "../model/auo-sim.h"

#define CYCLES		20
#define WATCH_MS	10000
#define REST_MS		600

static struct auo_sim *sim;
static struct drm_panel *panel;

static void sample(const char *name, u64 value)
{
	pr_info("@bench %s %llu\n", name, value);
}

static void sleep_us(unsigned long us)
{
	usleep_range(us, us + 1);
}

static u64 first_edge_ns(enum auo_pin pin, bool level)
{
	const struct auo_sim_socket *socket = &sim->sockets[0];
	unsigned int i;

	for (i = 0; i < min(socket->num_entries, AUO_SIM_LOG_SIZE); i++)
		if (socket->log[i].is_edge && socket->log[i].pin == pin &&
		    socket->log[i].level == level)
			return socket->log[i].event.time_ns;

	return 0;
}

/* The video is there as soon as it may be, so that only the driver is measured. */
static void turn_on(void)
{
	auo_sim_clear_log(sim);
	drm_panel_prepare(panel);
	auo_sim_set_line(sim, AUO_PIN_VIDEO, true);
	drm_panel_enable(panel);
}

static void turn_off(void)
{
	drm_panel_disable(panel);
	auo_sim_set_line(sim, AUO_PIN_VIDEO, false);
	drm_panel_unprepare(panel);

	/* panel-simple leaves the supply to runtime PM. */
	while (pm_runtime_enabled(panel->dev) && !pm_runtime_status_suspended(panel->dev))
		sleep_us(1000);
}

static void measure_cycles(void)
{
	unsigned int cycle;

	for (cycle = 0; cycle < CYCLES; cycle++) {
		/* msleep() ends on a tick. Start each cycle a twentieth further into it. */
		msleep(2000);
		sleep_us(cycle * TICK_USEC / CYCLES);
		turn_on();
		sample("on", first_edge_ns(AUO_PIN_BACKLIGHT, true) -
			     first_edge_ns(AUO_PIN_SWITCH0, true));

		/* Spread the power-offs over the tick too. */
		sleep_us(cycle * TICK_USEC / CYCLES);
		turn_off();
		sample("off", first_edge_ns(AUO_PIN_SWITCH0, false) -
			      first_edge_ns(AUO_PIN_BACKLIGHT, false));
	}
}

static void measure_quick_restart(void)
{
	u64 asked_ns;

	sleep_us(REST_MS * USEC_PER_MSEC);
	asked_ns = ktime_get_boottime_ns();
	turn_on();
	sample("restart", first_edge_ns(AUO_PIN_SWITCH0, true) - asked_ns);
	turn_off();
}

static void measure_probe(void)
{
	struct device *dev = panel->dev;
	u64 start_ns;

	device_release_driver(dev);
	start_ns = ktime_get_boottime_ns();
	WARN_ON(device_attach(dev) != 1);
	sample("probe", ktime_get_boottime_ns() - start_ns);
	sample("async", dev->driver->probe_type == PROBE_PREFER_ASYNCHRONOUS);
}

static unsigned int wakeups;

static void count_if_panel(void *function)
{
	char symbol[KSYM_SYMBOL_LEN];

	sprint_symbol(symbol, (unsigned long)function);
	if (strstr(symbol, "[panel_"))
		wakeups++;
}

static void on_work(void *unused, struct work_struct *work)
{
	count_if_panel(work->func);
}

static void on_timer(void *unused, struct timer_list *timer, unsigned long now)
{
	count_if_panel(timer->function);
}

static void on_hrtimer(void *unused, struct hrtimer *timer, ktime_t *now)
{
	count_if_panel(ACCESS_PRIVATE(timer, function));
}

static void *probe_for(const struct tracepoint *point)
{
	if (!strcmp(point->name, "workqueue_execute_start"))
		return on_work;
	if (!strcmp(point->name, "timer_expire_entry"))
		return on_timer;
	if (!strcmp(point->name, "hrtimer_expire_entry"))
		return on_hrtimer;

	return NULL;
}

static void attach_probe(struct tracepoint *point, void *unused)
{
	if (probe_for(point))
		WARN_ON(tracepoint_probe_register(point, probe_for(point), NULL));
}

static void detach_probe(struct tracepoint *point, void *unused)
{
	if (probe_for(point))
		WARN_ON(tracepoint_probe_unregister(point, probe_for(point), NULL));
}

/* Counts the work items and timers that run a panel module's code. */
static void measure_wakeups(const char *name)
{
	wakeups = 0;
	for_each_kernel_tracepoint(attach_probe, NULL);
	msleep(WATCH_MS);
	for_each_kernel_tracepoint(detach_probe, NULL);
	sample(name, wakeups);
}

static struct arm_delay_ops real_delay;
static u64 longest_spin_ns;

static void time_spin(void (*spin)(unsigned long), unsigned long argument)
{
	u64 start_ns = ktime_get_ns();

	spin(argument);
	longest_spin_ns = max(longest_spin_ns, ktime_get_ns() - start_ns);
}

static void timed_udelay(unsigned long us)
{
	time_spin(real_delay.udelay, us);
}

static void timed_const_udelay(unsigned long loops)
{
	time_spin(real_delay.const_udelay, loops);
}

/* Every udelay() and ndelay() counts, the SPI core's on the driver's behalf too. */
static void measure_spins_and_wakeups(void)
{
	real_delay = arm_delay_ops;
	arm_delay_ops.udelay = timed_udelay;
	arm_delay_ops.const_udelay = timed_const_udelay;

	turn_on();
	measure_wakeups("lit-wakeups");
	turn_off();
	measure_wakeups("dark-wakeups");

	arm_delay_ops = real_delay;
	sample("spin", longest_spin_ns);
}

static int __init auo_bench_init(void)
{
	struct device_node *node;

	/* That would keep us from replacing arm_delay_ops. */
	if (IS_ENABLED(CONFIG_STRICT_KERNEL_RWX))
		return -EPERM;

	sim = auo_sim_get();
	if (!sim)
		return -ENODEV;

	node = of_parse_phandle(sim->chip.parent->of_node, "panels", 0);
	panel = of_drm_find_panel(node);
	of_node_put(node);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	measure_spins_and_wakeups();
	measure_cycles();
	measure_quick_restart();
	sample("broken", sim->sockets[0].broken);
	measure_probe();

	return 0;
}
module_init(auo_bench_init);

MODULE_DESCRIPTION("Benchmark of a panel driver, at the pins of the simulated panel");
MODULE_LICENSE("GPL");

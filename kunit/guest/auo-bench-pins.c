// SPDX-License-Identifier: GPL-2.0
/*
 * Loading this measures the panel in the first socket, whoever's driver it has,
 * and prints "@bench NAME VALUE" for each sample. Times are nanoseconds at the pins.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/timekeeping.h>

#include <drm/drm_panel.h>

#include "../board/auo-sim.h"
#include "auo-bench.h"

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

static void measure_work(const char *state)
{
	struct auo_bench_work work = auo_bench_watch_work(WATCH_MS);

	pr_info("@bench %s-runs %u\n", state, work.runs);
	pr_info("@bench %s-sleeps %lu\n", state, work.sleeps);
	pr_info("@bench %s-messages %u\n", state, work.messages);
	pr_info("@bench %s-cpu %llu\n", state, work.cpu_ns);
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
static void measure_spins_and_work(void)
{
	real_delay = arm_delay_ops;
	arm_delay_ops.udelay = timed_udelay;
	arm_delay_ops.const_udelay = timed_const_udelay;

	turn_on();
	measure_work("lit");
	turn_off();
	measure_work("dark");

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

	measure_spins_and_work();
	measure_cycles();
	measure_quick_restart();
	sample("broken", sim->sockets[0].broken);
	measure_probe();

	return 0;
}
module_init(auo_bench_init);

MODULE_DESCRIPTION("Benchmark of a panel driver, at the pins of the simulated panel");
MODULE_LICENSE("GPL");

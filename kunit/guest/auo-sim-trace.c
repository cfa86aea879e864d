// SPDX-License-Identifier: GPL-2.0
/*
 * Hands the first socket's log to the host, as lines on the console.
 *
 * In debugfs, auo-sim/mode takes the video mode (the clock in Hz, then the
 * active part, front porch, sync and back porch of a line and of a frame), and
 * reading auo-sim/trace gives the log. At a reboot, when user space is gone,
 * the log is printed instead.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "../board/auo-sim.h"

static struct dentry *auo_trace_dir;

static __printf(2, 3) void auo_trace_line(struct seq_file *file, const char *fmt, ...)
{
	va_list args;
	struct va_format line = { fmt, &args };

	va_start(args, fmt);
	if (file)
		seq_printf(file, "@trace %pV\n", &line);
	else
		pr_emerg("@trace %pV\n", &line);
	va_end(args);
}

static void auo_trace_entry(struct seq_file *file, const struct auo_sim_entry *entry)
{
	const struct auo_event *event = &entry->event;

	if (entry->is_edge)
		auo_trace_line(file, "edge %llu %s %d", event->time_ns,
			       auo_sim_pin_name(entry->pin), entry->level);
	else if (event->kind == AUO_EVENT_WRITE)
		auo_trace_line(file, "write %llu %04X", event->time_ns, event->word);
	else if (event->kind == AUO_EVENT_WAIT)
		auo_trace_line(file, "wait %llu %s %llu %llu", event->time_ns,
			       auo_model_rule_name(event->rule), event->since_ns, event->min_ns);
	else if (event->kind == AUO_EVENT_BROKEN)
		auo_trace_line(file, "broken %llu %s", event->time_ns,
			       auo_model_rule_name(event->rule));
}

static int auo_trace_show(struct seq_file *file, void *unused)
{
	struct auo_sim_socket *socket = &auo_sim_get()->sockets[0];
	const struct auo_model *model = &socket->model;
	const char *rail;
	unsigned int i;

	for (i = 0; model->spec && (rail = auo_model_rail_name(model->spec, i)); i++)
		if (model->board.rail_pin[i] != AUO_RAIL_ALWAYS_ON)
			auo_trace_line(file, "rail %s %s", rail,
				       auo_sim_pin_name(model->board.rail_pin[i]));

	for (i = 0; i < min(socket->num_entries, AUO_SIM_LOG_SIZE); i++)
		auo_trace_entry(file, &socket->log[i]);

	auo_trace_line(file, "%s %llu", i < socket->num_entries ? "overflow" : "end",
		       ktime_get_boottime_ns());

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(auo_trace);

static ssize_t auo_trace_write_mode(struct file *file, const char __user *user, size_t count,
				    loff_t *pos)
{
	char *text = memdup_user_nul(user, count);
	struct auo_model_mode mode;
	int found;

	if (IS_ERR(text))
		return PTR_ERR(text);

	found = sscanf(text, "%u %u %u %u %u %u %u %u %u", &mode.clock_hz,
		       &mode.hactive, &mode.hfront, &mode.hsync, &mode.hback,
		       &mode.vactive, &mode.vfront, &mode.vsync, &mode.vback);
	kfree(text);
	if (found != 9)
		return -EINVAL;

	auo_model_set_mode(&auo_sim_get()->sockets[0].model, &mode);

	return count;
}

static const struct file_operations auo_trace_mode_fops = {
	.owner = THIS_MODULE,
	.write = auo_trace_write_mode,
};

/* Runs where a real board would be reset. */
static int auo_trace_restart(struct notifier_block *block, unsigned long mode, void *command)
{
	auo_trace_show(NULL, NULL);
	pr_emerg("@exit 0\n");

	return NOTIFY_DONE;
}

static struct notifier_block auo_trace_restart_block = { .notifier_call = auo_trace_restart };

static int __init auo_trace_init(void)
{
	if (!auo_sim_get())
		return -ENODEV;

	auo_trace_dir = debugfs_create_dir("auo-sim", NULL);
	debugfs_create_file("trace", 0400, auo_trace_dir, NULL, &auo_trace_fops);
	debugfs_create_file("mode", 0200, auo_trace_dir, NULL, &auo_trace_mode_fops);

	return register_restart_handler(&auo_trace_restart_block);
}
module_init(auo_trace_init);

MODULE_DESCRIPTION("The log of the simulated AUO panel, for the host");
MODULE_LICENSE("GPL");

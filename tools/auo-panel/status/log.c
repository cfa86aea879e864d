// SPDX-License-Identifier: GPL-2.0
/* The kernel's log: the lines about a panel, and the step that looks for faults in them */

#include <fcntl.h>
#include <stdio.h>
#include <syslog.h>
#include <unistd.h>

#include "status/status.h"

/* The kernel fails a read of /dev/kmsg that has less room than its longest record. */
#define RECORD_SIZE	8192

/* After a line with one of these, the panel is not safe, has missed a step or has wrong colours. */
static const char * const faults[] = {
	"can harm the panel",
	"may bind first",
	"is above avdd-supply",
	"backlight is ignored",
	"data-mapping is not",
	"cannot enable",
	"cannot rewrite",
	"cannot switch",
	"cannot tell",
	"cannot write",
};

/* The driver's lines have the device's name, and those of the tree's parsers its path. */
static bool is_from_the_device(const struct walk *walk, const char *text)
{
	return walk->device && strstr(text, format(" %s: ", last_part(walk->device)));
}

static bool is_about_the_panel(const struct walk *walk, const char *text)
{
	return is_from_the_device(walk, text) || strstr(text, walk->panel->node->path) ||
	       starts_with(text, "panel_auo_");
}

/* A record is "priority,number,time,flags;text", and then lines of its own fields. */
static void take_record(struct walk *walk, char *record, bool is_first)
{
	char *text = strchr(record, ';');
	unsigned long long number;
	unsigned int priority;

	if (!text || sscanf(record, "%u,%llu", &priority, &number) != 2)
		return;

	if (is_first && number)
		walk->log_is_cut = true;

	text++;
	text[strcspn(text, "\n")] = '\0';
	/* A higher priority has a facility in it, and so comes from a program. */
	if (priority > LOG_DEBUG || !is_about_the_panel(walk, text))
		return;

	text = format("%s", text);
	if (!contains(walk->log, text))
		append(&walk->log, text);

	/* The kernel itself warns of each module that is built out of its tree. */
	if (priority <= LOG_WARNING && !strstr(text, "taint"))
		walk->has_warning = true;

	/* The kernel's own "probe with driver ... failed" follows the reason. */
	if (priority <= LOG_ERR && is_from_the_device(walk, text) && !strstr(text, ": probe "))
		walk->last_error = text;
}

void read_log(struct walk *walk)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[RECORD_SIZE];
	bool is_first = true;
	ssize_t size;

	if (fd < 0)
		return;

	while ((size = read(fd, record, sizeof(record) - 1))) {
		/* EPIPE says that the kernel has dropped the next records, and that more follow. */
		if (size < 0 && errno != EPIPE)
			break;

		if (size < 0) {
			walk->log_is_cut = true;
			continue;
		}

		record[size] = '\0';
		take_record(walk, record, is_first);
		is_first = false;
		walk->has_log = true;
	}

	close(fd);
}

bool check_log(struct walk *walk)
{
	const struct list *line;
	unsigned int i;

	if (!walk->has_log)
		return report_unseen("log", "Run this as root.", "cannot read /dev/kmsg");

	for (line = walk->log; line; line = line->next)
		for (i = 0; i < ARRAY_SIZE(faults); i++)
			if (strstr(line->text, faults[i]))
				return report_wrong("log", "Mend that, and boot again.",
						    "%s", line->text);

	/* The driver gives its warnings about harm only once. */
	if (walk->log_is_cut)
		return report_unseen("log", "Run this soon after boot, or raise log_buf_len.",
				     "the kernel has dropped its oldest lines");

	return report_ok("log", "the driver has reported no fault%s",
			 walk->has_warning ? ", but do read its warnings below" : "");
}

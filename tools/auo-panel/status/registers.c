// SPDX-License-Identifier: GPL-2.0
/* The step of an SPI panel's registers, from the driver's file in debugfs */

#include <stdio.h>

#include "status/status.h"

/* The driver marks a line so if the two values differ only in a bit that proves nothing. */
#define DOUBTFUL	"may not read back"

static bool report_unreadable(const char *directory)
{
	if (errno == EACCES || errno == EPERM)
		return report_unseen("registers", "Run this as root.", "cannot read %s", DEBUGFS);

	if (errno != ENOENT)
		return report_wrong("registers", "Look for the SPI controller's fault in dmesg.",
				    "the read-back has failed: %s", strerror(errno));

	if (!exists(DEBUGFS, "devices_deferred"))
		return report_unseen("registers", "Run: mount -t debugfs none " DEBUGFS,
				     "debugfs is not mounted");

	return report_unseen("registers", NULL, "the driver has no %s", directory);
}

bool check_registers(struct walk *walk)
{
	const struct auo_controller_spec *controller = &walk->panel->spec->controller;
	const char *directory = format(DEBUGFS "/panel-auo-%s", last_part(walk->device));
	bool is_awake = false, has_read_back = false;
	struct list *differing = NULL;
	const struct list *line;
	const char *text;

	if (!walk->panel->spec->has_registers)
		return true;

	text = read_value(directory, "registers");
	if (!text)
		return report_unreadable(directory);

	for (line = split_lines(text); line; line = line->next) {
		unsigned int address, wrote, read;
		int count = sscanf(line->text, "R%u wrote %x read %x", &address, &wrote, &read);

		report_note("registers", "%s", line->text);
		if (count >= 2 && address == controller->control)
			is_awake = wrote & controller->standby_bit;
		if (count == 3)
			has_read_back = true;
		if (count == 3 && read != wrote && !strstr(line->text, DOUBTFUL))
			append(&differing, format("R%u", address));
	}

	if (!is_awake)
		return report_wrong("registers",
				    "Look in the log below. The display must call the panel's enable().",
				    "the driver has not taken the panel out of standby");

	if (differing)
		return report_wrong("registers", "Check CSB, SCL and SDA. Use cs-gpios.",
				    "the panel does not hold what was written to %s",
				    join(differing, " "));

	if (!has_read_back)
		return report_ok("registers",
				 "sent; only a read-back would show that they arrive");

	return report_ok("registers", "the panel holds what was written");
}

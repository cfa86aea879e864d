// SPDX-License-Identifier: GPL-2.0
/* auo-panel status: walks from the device tree to the picture, up to the first fault */

#include <sys/utsname.h>

#include "commands.h"
#include "status/status.h"

static bool take_steps(struct walk *walk)
{
	return check_device(walk) &&
	       check_driver(walk) &&
	       check_connector(walk) &&
	       check_mode(walk) &&
	       check_supplies(walk) &&
	       check_backlight(walk) &&
	       check_clock(walk) &&
	       check_registers(walk) &&
	       check_log(walk);
}

/* The log and the node follow the steps, so that the output is a whole report. */
static void walk_to_the_picture(const struct panel *panel)
{
	struct walk walk = { .panel = panel, .device = panel_device(panel) };
	const struct list *line;

	read_log(&walk);
	report_ok("node", "%s is an %s", panel->node->path, panel->spec->compatible);
	take_steps(&walk);

	say("%s", "");
	if (walk.log)
		say("The kernel's log:");
	for (line = walk.log; line; line = line->next)
		say("    %s", line->text);

	say("The node:");
	node_print(panel->node);
	say("%s", "");
}

int run_status(const struct options *options)
{
	const struct panel *panel = the_boards_panels(options->panel);
	const char *board = read_value(TREE_ROOT, "model");
	struct utsname kernel;

	uname(&kernel);
	say("auo-panel %s on %s, Linux %s, %s", VERSION, board ? board : "an unnamed board",
	    kernel.release, kernel.machine);

	if (!panel)
		check_missing_node(options->panel);
	for (; panel; panel = panel->next)
		walk_to_the_picture(panel);

	return report_verdict();
}

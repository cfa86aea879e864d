// SPDX-License-Identifier: GPL-2.0
/* The steps of the supplies and the backlight, as their drivers report them */

#include <stdlib.h>

#include "status/status.h"

/* Chosen: no real supply has so many parents. A tree may have a circle of them. */
#define MAX_PARENTS	16

const char *regulator_of(const struct node *node)
{
	return node_device(node, "/sys/class/regulator", "of_node");
}

const char *backlight_of(const struct node *node)
{
	return node_device(node, "/sys/class/backlight", "device/of_node");
}

/* Returns the regulator, or the nearest parent of it, that is in the given state. */
static const struct node *find_state(const struct node *node, const char *state)
{
	int depth;

	for (depth = 0; node && depth < MAX_PARENTS; depth++) {
		const char *regulator = regulator_of(node);

		if (regulator && value_is(regulator, "state", state))
			return node;

		node = node_target(node, "vin-supply");
	}

	return NULL;
}

static bool check_supply(const struct node *panel, const struct auo_rail_spec *rail)
{
	const char *step = format("%s-supply", rail->name);
	const struct node *node = node_target(panel, step);
	const char *regulator, *microvolts;
	const struct node *off;
	double volts;

	if (!node)
		return report_note(step, "the node has none, so the board must make this rail");

	regulator = regulator_of(node);
	if (!regulator)
		return report_unseen(step, NULL, "%s has no regulator in sysfs", node->path);

	off = find_state(node, "disabled");
	if (off)
		return report_wrong(step, "Look for the reason in the log below, and in dmesg.",
				    "%s is off, though the display is on", off->path);

	if (find_state(node, "unknown"))
		return report_unseen(step, NULL, "%s cannot tell whether it is on", node->path);

	/* A regulator that has failed to read its voltage gives a negative error code. */
	microvolts = read_value(regulator, "microvolts");
	volts = microvolts ? strtod(microvolts, NULL) / 1e6 : 0;
	if (volts <= 0)
		return report_ok(step, "%s is on, and does not know its voltage", node->path);

	if (volts < rail->millivolts.min / 1e3 || volts > rail->millivolts.max / 1e3)
		return report_wrong(step, "Measure the rail. Then correct it, or its node.",
				    "%s is set to %g V, outside %g..%g V", node->path, volts,
				    rail->millivolts.min / 1e3, rail->millivolts.max / 1e3);

	return report_ok(step, "%s is on, and set to %g V", node->path, volts);
}

bool check_supplies(struct walk *walk)
{
	const struct auo_rail_spec *rails = walk->panel->spec->rails;
	int i;

	for (i = 0; i < AUO_MODEL_MAX_RAILS && rails[i].name; i++)
		if (!check_supply(walk->panel->node, &rails[i]))
			return false;

	return true;
}

bool check_backlight(struct walk *walk)
{
	const struct node *node = node_target(walk->panel->node, "backlight");
	const char *backlight, *level, *most;
	const struct node *off;

	if (!node)
		return report_note("backlight", "the node has none, so the board must switch it");

	backlight = backlight_of(node);
	if (!backlight)
		return report_wrong("backlight",
				    "Enable CONFIG_BACKLIGHT_CLASS_DEVICE, and that node's driver.",
				    "%s has no driver", node->path);

	level = read_value(backlight, "brightness");
	most = read_value(backlight, "max_brightness");
	if (!level || !most)
		return report_unseen("backlight", NULL, "cannot read the files in %s", backlight);

	if (!strcmp(level, "0"))
		return report_wrong("backlight",
				    format("Write 1..%s to %s/brightness.", most, backlight),
				    "its brightness is 0");

	if (!value_is(backlight, "bl_power", "0"))
		return report_wrong("backlight",
				    format("Read the log below, or write 0 to %s/bl_power.",
					   backlight),
				    "it is off, after a failed start or by a program's wish");

	/* pwm-backlight keeps its brightness when it has failed to switch its supply on. */
	off = find_state(node_target(node, "power-supply"), "disabled");
	if (off)
		return report_wrong("backlight", "Look for the reason in dmesg.",
				    "its supply %s is off", off->path);

	return report_ok("backlight", "%s is on, at %s of %s", node->path, level, most);
}

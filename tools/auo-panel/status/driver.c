// SPDX-License-Identifier: GPL-2.0
/* The step in which a driver takes the panel, and the reasons why none has */

#include <sys/utsname.h>

#include "status/status.h"

#define MODULES		"/lib/modules"

static bool kernel_has_module(const char *directory, const char *module)
{
	const char *index = read_value(directory, "modules.dep");

	/* A module's path is followed by a colon, or by the suffix of its compression. */
	return index && strstr(index, format("%s.ko", module));
}

static bool report_missing_module(const char *module)
{
	struct list *other_kernels = NULL;
	const struct list *entry;
	struct utsname kernel;

	uname(&kernel);
	if (kernel_has_module(format(MODULES "/%s", kernel.release), module))
		return report_wrong("driver",
				    format("Run \"modprobe %s\", and read its message.", module),
				    "the module %s is installed, but not loaded", module);

	for (entry = list_directory(MODULES); entry; entry = entry->next)
		if (kernel_has_module(entry->text, module))
			append(&other_kernels, last_part(entry->text));

	return report_wrong("driver", "Build and install the drivers for this kernel. Run depmod.",
			    "there is no module %s for Linux %s%s%s", module, kernel.release,
			    other_kernels ? ", only for " : "", join(other_kernels, " and "));
}

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

static bool supplier_is_missing(const char *property, const struct node *target)
{
	if (ends_with(property, "-supply"))
		return !regulator_of(target);
	if (ends_with(property, "-gpios") || ends_with(property, "-gpio"))
		return !node_device(target, "/sys/bus/gpio/devices", "of_node");
	if (!strcmp(property, "backlight"))
		return !backlight_of(target);

	return false;
}

/* The kernel often gives no reason for a deferral, and gives none without debugfs. */
static struct list *missing_suppliers(const struct node *node)
{
	struct list *missing = NULL;
	const struct list *entry;

	for (entry = list_directory(node->directory); entry; entry = entry->next) {
		const char *property = last_part(entry->text);
		const struct node *target = node_target(node, property);

		if (target && supplier_is_missing(property, target))
			append(&missing, format("%s %s, which %s", property, target->path,
						node_disabled_by(target) ? "is disabled" :
									   "has no driver"));
	}

	return missing;
}

/* Returns the kernel's reason, which may be empty, or NULL if the probe is not known to wait. */
static const char *deferral(const struct walk *walk)
{
	const char *start = format("%s\t", last_part(walk->device));
	const struct list *line;

	for (line = split_lines(read_value(DEBUGFS, "devices_deferred")); line; line = line->next)
		if (starts_with(line->text, start))
			return line->text + strlen(start);

	return NULL;
}

static bool report_deferral(const char *reason, const struct list *missing)
{
	if (reason && *reason)
		report_note("driver", "the kernel says: %s", reason);

	return report_wrong("driver", "Enable that node, and load its driver or mend its probe.",
			    "the probe waits for %s",
			    missing ? join(missing, ", and for ") : "another device");
}

static bool report_no_driver(const struct walk *walk)
{
	const struct list *missing = missing_suppliers(walk->panel->node);
	const char *module = walk->panel->module;
	const char *reason = deferral(walk);

	if (reason)
		return report_deferral(reason, missing);

	if (!exists(walk->device, format("subsystem/drivers/%s", module)))
		return report_missing_module(module);

	if (walk->last_error)
		return report_wrong("driver", "Correct what that line names, and boot again.",
				    "it has refused the panel: %s", walk->last_error);

	if (missing)
		return report_deferral(NULL, missing);

	return report_wrong("driver", "Run this as root soon after boot, to see the reason.",
			    "%s is loaded, but has not taken the panel", module);
}

bool check_driver(struct walk *walk)
{
	const char *directory = follow_link(walk->device, "driver");
	const char *driver;

	if (!directory)
		return report_no_driver(walk);

	driver = last_part(directory);

	/* In the kernel's own tree, the M215HW03 is an entry of panel-simple. */
	if (!strcmp(driver, walk->panel->module) ||
	    (walk->panel->is_lvds && !strcmp(driver, "panel-simple")))
		return report_ok("driver", "%s", driver);

	return report_wrong("driver", format("Leave only \"%s\" in the node's compatible.",
					     walk->panel->spec->compatible),
			    "%s has taken the panel, and does not know its power sequence", driver);
}

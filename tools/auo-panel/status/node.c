// SPDX-License-Identifier: GPL-2.0
/* The first steps: the device tree has the panel, and the kernel has made a device of it */

#include "status/status.h"

#define SPI_CONTROLLERS	"/sys/class/spi_master"

static const char *meant_compatible(const struct node *node, const char *name)
{
	const struct list *compatible;

	for (compatible = node_strings(node, "compatible"); compatible;
	     compatible = compatible->next)
		if (is_meant_as_a_panel(compatible->text) &&
		    (!name || strcasestr(compatible->text, name)))
			return compatible->text;

	return NULL;
}

/* This step runs when the tree has no usable panel, or none with the user's @name. */
bool check_missing_node(const char *name)
{
	const struct node *node;

	if (!tree_root())
		return report_unseen("node", "Run this on the board, with sysfs mounted on /sys.",
				     "there is no device tree in %s", TREE_ROOT);

	for (node = tree_root(); node; node = node->next) {
		const char *compatible = meant_compatible(node, name);
		const struct node *disabled = node_disabled_by(node);

		if (compatible && disabled)
			return report_wrong("node", "Give that node: status = \"okay\";",
					    "%s has \"%s\", but %s is disabled", node->path,
					    compatible, disabled->path);
		if (compatible)
			return report_wrong("node", format("Write \"auo,\" and one of: %s",
							   panel_names()),
					    "%s has the unknown compatible \"%s\"", node->path,
					    compatible);
	}

	return report_wrong("node",
			    "Check that the bootloader loads your tree, and applies your overlay.",
			    "the running device tree has no panel of these: %s",
			    name ? name : panel_names());
}

/* Returns the SPI device that has the panel's chip select, or NULL. */
static const char *rival_on_the_bus(const struct node *panel)
{
	const struct node *node;
	u32 own = 0, other;

	node_cell(panel, "reg", &own);
	for (node = tree_root(); node; node = node->next)
		if (node->parent == panel->parent && node != panel && !node_disabled_by(node) &&
		    node_cell(node, "reg", &other) && other == own)
			return node->path;

	return NULL;
}

bool check_device(struct walk *walk)
{
	const struct node *node = walk->panel->node;
	const char *parent = node->parent ? node->parent->path : node->path;
	const char *rival;

	if (walk->device)
		return report_ok("device", "%s", last_part(walk->device));

	if (walk->panel->is_lvds)
		return report_wrong("device", "Move the node to the root of the tree.",
				    "the kernel has made no platform device below %s", parent);

	if (!node->parent || !node_device(node->parent, SPI_CONTROLLERS, "of_node"))
		return report_wrong("device",
				    "Put the node below an SPI controller, and load that one's driver.",
				    "%s is not a running SPI controller", parent);

	rival = rival_on_the_bus(node);
	if (rival)
		return report_wrong("device", "Disable that node, or give the panel another reg.",
				    "%s has the same chip select", rival);

	return report_wrong("device",
			    "Check reg against the controller's chip selects, and the SPI mode.",
			    "the SPI controller %s has refused the node", parent);
}

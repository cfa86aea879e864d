// SPDX-License-Identifier: GPL-2.0
/* The panels that this program knows, and those that the board has */

#include <strings.h>

#include "board/panel.h"

/* The datasheets state the pins. R0..R7, G0..G7 and B0..B7 follow each other. */
static const struct panel known[] = {
	{ .name = "a070vw04", .module = "panel-auo-a070vw04", .first_data_pin = 4 },
	{ .name = "a080sn01", .module = "panel-auo-a070vw04", .first_data_pin = 4 },
	{ .name = "a104sn03", .module = "panel-auo-a070vw04", .first_data_pin = 4 },
	{ .name = "a050fw02", .module = "panel-auo-a050fw02", .first_data_pin = 5 },
	{ .name = "m215hw03", .module = "panel-auo-m215hw03", .is_lvds = true },
};

const char *panel_names(void)
{
	struct list *names = NULL;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known); i++)
		append(&names, known[i].name);

	return join(names, " ");
}

/* A compatible with a wrong vendor, or in capitals, still has a panel's name in it. */
bool is_meant_as_a_panel(const char *compatible)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known); i++)
		if (strcasestr(compatible, known[i].name))
			return true;

	return false;
}

static struct panel *new_panel(const struct panel *model, const struct node *node)
{
	struct panel *panel = allocate(sizeof(*panel));

	*panel = *model;
	panel->spec = auo_model_find(format("auo,%s", model->name));
	panel->node = node;

	return panel;
}

struct panel *panel_named(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known); i++)
		if (!strcasecmp(name, known[i].name))
			return new_panel(&known[i], NULL);

	fail("there is no panel '%s'. The panels are: %s", name, panel_names());
}

static const struct panel *model_of(const struct node *node)
{
	const struct list *compatibles = node_strings(node, "compatible");
	unsigned int i;

	for (i = 0; compatibles && i < ARRAY_SIZE(known); i++)
		if (contains(compatibles, format("auo,%s", known[i].name)))
			return &known[i];

	return NULL;
}

/* A node that is disabled does not count. */
struct panel *the_boards_panels(const char *name)
{
	const char *wanted = name ? panel_named(name)->name : NULL;
	struct panel *panels = NULL, **end = &panels;
	const struct node *node;

	for (node = tree_root(); node; node = node->next) {
		const struct panel *model = model_of(node);

		if (!model || node_disabled_by(node) || (wanted && strcmp(wanted, model->name)))
			continue;

		*end = new_panel(model, node);
		end = &(*end)->next;
	}

	return panels;
}

struct panel *the_boards_panel(const char *name)
{
	struct panel *panel = the_boards_panels(name);

	if (!panel)
		fail("this board has no %s. \"auo-panel status\" says why", name ? name : "panel");
	if (panel->next && name)
		fail("this board has several %s panels. Disable all but one in the device tree",
		     name);
	if (panel->next)
		fail("this board has several panels. Choose one, as in --panel %s", panel->name);

	return panel;
}

/* Returns the device's directory in sysfs, or NULL if the kernel has not made the device. */
const char *panel_device(const struct panel *panel)
{
	return node_device(panel->node, panel->is_lvds ? "/sys/bus/platform/devices" :
							 "/sys/bus/spi/devices", "of_node");
}

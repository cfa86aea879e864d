// SPDX-License-Identifier: GPL-2.0
/*
 * Edits of a board's device tree, written as words with spaces between them:
 *
 *   name            sets an empty property
 *   name=1,&pins    sets cells; &node is the phandle of a child of the board
 *   -name           deletes a property
 *   microvolt=1     sets both voltages of a regulator
 *   node:           goes on in "panel" (where an edit starts), "port", "endpoint",
 *                   "timing" (which starts as the default mode), or a child of the board
 */

#include <kunit/of.h>
#include <kunit/resource.h>

#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "auo-rig.h"

#define AUO_MAX_CELLS	8

/* In the order of struct auo_model_mode */
static const char * const auo_timing_names[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch",
};

static void auo_rig_revert(void *changes)
{
	of_changeset_revert(changes);
	of_changeset_destroy(changes);
}

/* Starts a change by taking away the property @name, if it is there. */
static struct of_changeset *auo_rig_begin(struct auo_rig *rig, struct device_node *node,
					  const char *name)
{
	struct of_changeset *changes = kunit_kzalloc(rig->test, sizeof(*changes), GFP_KERNEL);
	struct property *old = of_find_property(node, name, NULL);

	KUNIT_ASSERT_NOT_NULL(rig->test, changes);
	of_changeset_init(changes);
	if (old)
		KUNIT_ASSERT_EQ(rig->test, 0, of_changeset_remove_property(changes, node, old));

	return changes;
}

static void auo_rig_commit(struct auo_rig *rig, struct of_changeset *changes, int error)
{
	KUNIT_ASSERT_EQ(rig->test, 0, error ?: of_changeset_apply(changes));
	KUNIT_ASSERT_EQ(rig->test, 0,
			kunit_add_action_or_reset(rig->test, auo_rig_revert, changes));
}

static void auo_rig_set_cells(struct auo_rig *rig, struct device_node *node, const char *name,
			      const u32 *cells, unsigned int count)
{
	struct of_changeset *changes = auo_rig_begin(rig, node, name);

	auo_rig_commit(rig, changes,
		       count ? of_changeset_add_prop_u32_array(changes, node, name, cells, count) :
			       of_changeset_add_prop_bool(changes, node, name));
}

void auo_rig_set_compatible(struct auo_rig *rig, struct device_node *node, const char *compatible)
{
	struct of_changeset *changes = auo_rig_begin(rig, node, "compatible");

	auo_rig_commit(rig, changes,
		       of_changeset_add_prop_string(changes, node, "compatible", compatible));
}

/* The overlay keeps its nodes alive for as long as the test runs. */
static struct device_node *auo_rig_borrow(struct device_node *node)
{
	of_node_put(node);

	return node;
}

static struct device_node *auo_rig_timing_node(struct auo_rig *rig)
{
	struct device_node *node = auo_rig_borrow(of_get_child_by_name(rig->node, "panel-timing"));
	const u32 *values = (const u32 *)&rig->facts->mode;
	struct of_changeset *changes;
	unsigned int i;

	if (node)
		return node;

	changes = auo_rig_begin(rig, rig->node, "panel-timing");
	node = of_changeset_create_node(changes, rig->node, "panel-timing");
	KUNIT_ASSERT_NOT_NULL(rig->test, node);
	of_node_put_kunit(rig->test, node);
	auo_rig_commit(rig, changes, 0);

	for (i = 0; i < ARRAY_SIZE(auo_timing_names); i++)
		auo_rig_set_cells(rig, node, auo_timing_names[i], &values[i], 1);

	return node;
}

/* Overwrites the cells in place, since a test may try thousands. */
void auo_rig_set_timing(struct auo_rig *rig, const struct auo_model_mode *mode)
{
	struct device_node *node = auo_rig_timing_node(rig);
	const u32 *values = (const u32 *)mode;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(auo_timing_names); i++) {
		__be32 *cell = of_find_property(node, auo_timing_names[i], NULL)->value;

		*cell = cpu_to_be32(values[i]);
	}
}

static struct device_node *auo_rig_node(struct auo_rig *rig, const char *name)
{
	struct device_node *node;

	if (!strcmp(name, "panel"))
		node = rig->node;
	else if (!strcmp(name, "timing"))
		node = auo_rig_timing_node(rig);
	else if (!strcmp(name, "endpoint"))
		node = auo_rig_borrow(of_graph_get_next_endpoint(rig->node, NULL));
	else if (!strcmp(name, "port"))
		node = auo_rig_borrow(of_graph_get_port_by_id(rig->node, 0));
	else
		node = auo_rig_borrow(of_get_child_by_name(rig->board, name));
	KUNIT_ASSERT_NOT_NULL_MSG(rig->test, node, "no node %s", name);

	return node;
}

static void auo_rig_set(struct auo_rig *rig, struct device_node *node, char *word)
{
	const char *name = strsep(&word, "=");
	u32 cells[AUO_MAX_CELLS];
	unsigned int count;

	for (count = 0; word && count < AUO_MAX_CELLS; count++) {
		const char *cell = strsep(&word, ",");

		if (cell[0] == '&')
			cells[count] = auo_rig_node(rig, &cell[1])->phandle;
		else
			KUNIT_ASSERT_EQ(rig->test, 0, kstrtou32(cell, 0, &cells[count]));
	}

	if (!strcmp(name, "microvolt")) {
		auo_rig_set_cells(rig, node, "regulator-min-microvolt", cells, count);
		name = "regulator-max-microvolt";
	}
	auo_rig_set_cells(rig, node, name, cells, count);
}

void auo_rig_edit(struct auo_rig *rig, const char *edits)
{
	struct device_node *node = rig->node;
	char *rest = rig->text, *word;

	strscpy(rig->text, edits);
	while ((word = strsep(&rest, " "))) {
		if (strchr(word, ':'))
			node = auo_rig_node(rig, strsep(&word, ":"));
		else if (word[0] == '-')
			auo_rig_commit(rig, auo_rig_begin(rig, node, &word[1]), 0);
		else if (word[0])
			auo_rig_set(rig, node, word);
	}
}

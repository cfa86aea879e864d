// SPDX-License-Identifier: GPL-2.0
/*
 * Edits of a board's device tree, written as words with spaces between them:
 *
 *   name              sets an empty property
 *   name=1,2          sets cells
 *   name=&pins,csb,0  "&pins" is the phandle of a node, and "csb" the line of that pin
 *   name='a'          sets a string; 'a';'b' sets two
 *   microvolt=1       sets both voltages of a regulator
 *   -name             deletes a property
 *   +name             adds a child node, and goes on in it
 *   default-mode      sets the nine values of a timing to those of the default mode
 *   name:             goes on in another node
 *
 * An edit starts in "panel". The other nodes are its "port" and "endpoint", its
 * panel-timing ("timing", which starts as the default mode), the "parent" of
 * the current node, the "board", and any node of the board by its name. A
 * phandle may also name a child of the current node, or the "newest" node.
 */

#include <kunit/of.h>
#include <kunit/resource.h>

#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "auo-rig.h"

#define AUO_MAX_CELLS		8
/* No overlay has a phandle as high as this. */
#define AUO_FIRST_PHANDLE	0x10000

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
	KUNIT_ASSERT_EQ(rig->test, 0, error);
	KUNIT_ASSERT_EQ(rig->test, 0, of_changeset_apply(changes));
	KUNIT_ASSERT_EQ(rig->test, 0,
			kunit_add_action_or_reset(rig->test, auo_rig_revert, changes));
}

static void auo_rig_set_cells(struct auo_rig *rig, struct device_node *node, const char *name,
			      const u32 *cells, unsigned int count)
{
	struct of_changeset *changes = auo_rig_begin(rig, node, name);
	int ret;

	if (count)
		ret = of_changeset_add_prop_u32_array(changes, node, name, cells, count);
	else
		ret = of_changeset_add_prop_bool(changes, node, name);
	auo_rig_commit(rig, changes, ret);
}

static void auo_rig_set_strings(struct auo_rig *rig, struct device_node *node, const char *name,
				const char **strings, unsigned int count)
{
	struct of_changeset *changes = auo_rig_begin(rig, node, name);

	auo_rig_commit(rig, changes,
		       of_changeset_add_prop_string_array(changes, node, name, strings, count));
}

void auo_rig_set_compatible(struct auo_rig *rig, struct device_node *node, const char *compatible)
{
	auo_rig_set_strings(rig, node, "compatible", &compatible, 1);
}

/* The overlay keeps its nodes alive for as long as the test runs. */
static struct device_node *auo_rig_borrow(struct device_node *node)
{
	of_node_put(node);

	return node;
}

static struct device_node *auo_rig_add_node(struct auo_rig *rig, struct device_node *parent,
					    const char *name)
{
	struct of_changeset *changes = auo_rig_begin(rig, parent, name);
	struct device_node *node = of_changeset_create_node(changes, parent, name);

	KUNIT_ASSERT_NOT_NULL(rig->test, node);
	of_node_put_kunit(rig->test, node);
	auo_rig_commit(rig, changes, 0);

	/* A change set gives its nodes no phandle. */
	node->phandle = AUO_FIRST_PHANDLE + rig->num_phandles++;

	return node;
}

static void auo_rig_set_default_mode(struct auo_rig *rig, struct device_node *node)
{
	struct auo_timing timing = auo_default_timing(rig->figures);
	enum auo_value value;

	for (value = 0; value < AUO_NUM_VALUES; value++)
		auo_rig_set_cells(rig, node, auo_value_names[value], &timing.values[value], 1);
}

static struct device_node *auo_rig_timing_node(struct auo_rig *rig)
{
	struct device_node *node = auo_rig_borrow(of_get_child_by_name(rig->node, "panel-timing"));

	if (!node) {
		node = auo_rig_add_node(rig, rig->node, "panel-timing");
		auo_rig_set_default_mode(rig, node);
	}

	return node;
}

/* The cells are overwritten in place, because a test may try thousands of timings. */
void auo_rig_set_timing(struct auo_rig *rig, const struct auo_timing *timing)
{
	struct device_node *node = auo_rig_timing_node(rig);
	enum auo_value value;

	for (value = 0; value < AUO_NUM_VALUES; value++) {
		__be32 *cell = of_find_property(node, auo_value_names[value], NULL)->value;

		*cell = cpu_to_be32(timing->values[value]);
	}
}

struct device_node *auo_rig_node(struct auo_rig *rig, const char *name)
{
	struct device_node *node;

	if (!strcmp(name, "panel"))
		node = rig->node;
	else if (!strcmp(name, "board"))
		node = rig->board;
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

static u32 auo_rig_parse_cell(struct auo_rig *rig, struct device_node *node, const char *text)
{
	enum auo_pin pin;
	u32 number = 0;

	if (text[0] == '&') {
		struct device_node *child = auo_rig_borrow(of_get_child_by_name(node, &text[1]));

		if (!strcmp(text, "&newest"))
			return AUO_FIRST_PHANDLE + rig->num_phandles - 1;

		return child ? child->phandle : auo_rig_node(rig, &text[1])->phandle;
	}

	for (pin = 0; pin < AUO_NUM_PINS; pin++)
		if (!strcmp(text, auo_sim_pin_name(pin)))
			return pin;

	KUNIT_ASSERT_EQ_MSG(rig->test, 0, kstrtou32(text, 0, &number), "%s", text);

	return number;
}

static void auo_rig_set(struct auo_rig *rig, struct device_node *node, char *word)
{
	const char *name = strsep(&word, "=");
	const char *strings[AUO_MAX_CELLS];
	u32 cells[AUO_MAX_CELLS];
	unsigned int count;

	if (word && word[0] == '\'') {
		strreplace(word, '\'', ' ');
		for (count = 0; word && count < AUO_MAX_CELLS; count++)
			strings[count] = strim(strsep(&word, ";"));
		auo_rig_set_strings(rig, node, name, strings, count);
		return;
	}

	for (count = 0; word && count < AUO_MAX_CELLS; count++)
		cells[count] = auo_rig_parse_cell(rig, node, strsep(&word, ","));

	if (!strcmp(name, "microvolt")) {
		auo_rig_set_cells(rig, node, "regulator-min-microvolt", cells, count);
		auo_rig_set_cells(rig, node, "regulator-max-microvolt", cells, count);
	} else {
		auo_rig_set_cells(rig, node, name, cells, count);
	}
}

void auo_rig_edit(struct auo_rig *rig, const char *fmt, ...)
{
	struct device_node *node = rig->node;
	char *rest = rig->text, *word;
	va_list args;

	va_start(args, fmt);
	vsnprintf(rig->text, sizeof(rig->text), fmt, args);
	va_end(args);

	while ((word = strsep(&rest, " "))) {
		if (!strcmp(word, "parent:"))
			node = node->parent;
		else if (strchr(word, ':'))
			node = auo_rig_node(rig, strsep(&word, ":"));
		else if (!strcmp(word, "default-mode"))
			auo_rig_set_default_mode(rig, node);
		else if (word[0] == '+')
			node = auo_rig_add_node(rig, node, &word[1]);
		else if (word[0] == '-')
			auo_rig_commit(rig, auo_rig_begin(rig, node, &word[1]), 0);
		else if (word[0])
			auo_rig_set(rig, node, word);
	}
}

/* The supply becomes a regulator without a switch. The board's old regulator is its parent. */
void auo_rig_put_behind_its_switch(struct auo_rig *rig, const char *supply)
{
	auo_rig_edit(rig, "board: +ldo-%s " AUO_LDO " vin-supply=&%s", supply, supply);
	auo_rig_edit(rig, "%s-supply=&ldo-%s", supply, supply);
}

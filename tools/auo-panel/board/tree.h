/* SPDX-License-Identifier: GPL-2.0 */
/* The running device tree, as sysfs shows it */
#ifndef TREE_H
#define TREE_H

#include "system.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"

struct node {
	struct node *next;	/* in the whole tree. A node's children follow it. */
	struct node *parent;
	const char *directory;
	const char *path;
	u32 phandle;
};

/* Returns NULL if the machine has no device tree. */
const struct node *tree_root(void);

struct list *node_strings(const struct node *node, const char *property);
bool node_cell(const struct node *node, const char *property, u32 *cell);
void node_print(const struct node *node);

/* Each of these returns NULL if there is none. */
const struct node *node_target(const struct node *node, const char *property);
const struct node *node_disabled_by(const struct node *node);
const struct node *node_first_endpoint(const struct node *node);
const char *node_device(const struct node *node, const char *devices, const char *link);

#endif

// SPDX-License-Identifier: GPL-2.0
/* The running device tree, as sysfs shows it: a directory for a node, a file for a property */

#include "board/tree.h"

#define CELL_SIZE	4
#define INDENT		4

static const char *read_property(const struct node *node, const char *property, size_t *size)
{
	return read_bytes(format("%s/%s", node->directory, property), size);
}

static u32 cell_at(const char *bytes)
{
	const u8 *cell = (const u8 *)bytes;

	return (u32)cell[0] << 24 | cell[1] << 16 | cell[2] << 8 | cell[3];
}

/* Reads a property's first cell. Returns false, and leaves @cell alone, if there is none. */
bool node_cell(const struct node *node, const char *property, u32 *cell)
{
	size_t size;
	const char *bytes = read_property(node, property, &size);

	if (!bytes || size < CELL_SIZE)
		return false;

	*cell = cell_at(bytes);

	return true;
}

struct list *node_strings(const struct node *node, const char *property)
{
	struct list *strings = NULL;
	size_t size, at;
	const char *bytes = read_property(node, property, &size);

	for (at = 0; bytes && at < size; at += strlen(bytes + at) + 1)
		append(&strings, bytes + at);

	return strings;
}

/* Links a node and all below it at @end. Returns the new end of the chain. */
static struct node **read_nodes(struct node **end, struct node *parent, const char *directory)
{
	struct node *node = allocate(sizeof(*node));
	const struct list *child;

	node->parent = parent;
	node->directory = directory;
	node->path = parent ? directory + strlen(TREE_ROOT) : "/";
	node_cell(node, "phandle", &node->phandle);

	*end = node;
	end = &node->next;
	for (child = list_subdirectories(directory); child; child = child->next)
		end = read_nodes(end, node, child->text);

	return end;
}

const struct node *tree_root(void)
{
	static struct node *root;

	if (!root && exists(TREE_ROOT, "name"))
		read_nodes(&root, NULL, TREE_ROOT);

	return root;
}

/* Returns the node to which a property's first cell points. */
const struct node *node_target(const struct node *node, const char *property)
{
	const struct node *target;
	u32 phandle;

	if (!node_cell(node, property, &phandle) || !phandle)
		return NULL;

	for (target = tree_root(); target; target = target->next)
		if (target->phandle == phandle)
			return target;

	return NULL;
}

/* Returns the node itself, or the nearest one above it, whose status is not "okay". */
const struct node *node_disabled_by(const struct node *node)
{
	for (; node; node = node->parent) {
		const struct list *status = node_strings(node, "status");

		if (status && !contains(status, "okay") && !contains(status, "ok"))
			return node;
	}

	return NULL;
}

const struct node *node_first_endpoint(const struct node *node)
{
	const char *inside = format("%s/", node->path);

	for (node = node->next; node && starts_with(node->path, inside); node = node->next)
		if (starts_with(last_part(node->path), "endpoint"))
			return node;

	return NULL;
}

/* Returns the entry of the directory @devices whose @link leads to the node. */
const char *node_device(const struct node *node, const char *devices, const char *link)
{
	const struct list *device;

	for (device = list_directory(devices); device; device = device->next) {
		const char *target = follow_link(device->text, link);

		if (target && !strcmp(target, node->directory))
			return device->text;
	}

	return NULL;
}

/* A tree does not record a property's type, so this is a guess, as dtc makes one. */
static bool looks_like_strings(const char *bytes, size_t size)
{
	size_t i;

	for (i = 0; i < size; i++) {
		bool ends_a_string = !bytes[i] && i && bytes[i - 1];

		if (!ends_a_string && (bytes[i] < ' ' || bytes[i] > '~'))
			return false;
	}

	return !bytes[size - 1];
}

static const char *describe_property(const struct node *node, const char *property)
{
	struct list *parts = NULL;
	size_t size, at;
	const char *bytes = read_property(node, property, &size);

	if (!bytes || !size)
		return property;

	if (looks_like_strings(bytes, size))
		return format("%s = \"%s\"", property,
			      join(node_strings(node, property), "\", \""));

	if (size % CELL_SIZE)
		return format("%s = /* %zu bytes */", property, size);

	for (at = 0; at < size; at += CELL_SIZE)
		append(&parts, format("%u", cell_at(bytes + at)));

	return format("%s = <%s>", property, join(parts, " "));
}

static void print_at(const struct node *node, int margin)
{
	const struct list *children = list_subdirectories(node->directory);
	const struct list *entry;
	const struct node *child;

	say("%*s%s {", margin, "", last_part(node->path));

	for (entry = list_directory(node->directory); entry; entry = entry->next) {
		const char *property = last_part(entry->text);

		/* The kernel has added "name" itself. */
		if (!contains(children, entry->text) && strcmp(property, "name"))
			say("%*s%s;", margin + INDENT, "", describe_property(node, property));
	}

	for (child = node->next; child; child = child->next)
		if (child->parent == node)
			print_at(child, margin + INDENT);

	say("%*s};", margin, "");
}

void node_print(const struct node *node)
{
	print_at(node, INDENT);
}

// SPDX-License-Identifier: GPL-2.0
/* Text, lists and files */

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "system.h"

/* Each block points to the one before, so that a leak checker finds them all in use. */
struct block {
	struct block *previous;
	max_align_t data[];
};

static struct block *newest_block;

void *allocate(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block) {
		perror("auo-panel");
		exit(EXIT_CANNOT_TELL);
	}

	block->previous = newest_block;
	newest_block = block;

	return block->data;
}

char *vformat(const char *fmt, va_list args)
{
	va_list copy;
	size_t size;
	char *text;

	va_copy(copy, args);
	size = vsnprintf(NULL, 0, fmt, copy) + 1;
	va_end(copy);

	text = allocate(size);
	vsnprintf(text, size, fmt, args);

	return text;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);

	return text;
}

/* A name from a device tree or from a process must not control the terminal. */
static void print_line(FILE *stream, const char *text)
{
	for (; *text; text++) {
		if (*text >= ' ' && *text <= '~')
			fputc(*text, stream);
		else
			fprintf(stream, "\\x%02x", (unsigned char)*text);
	}

	fputc('\n', stream);
	fflush(stream);
}

void say(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(stdout, vformat(fmt, args));
	va_end(args);
}

void fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(stderr, format("auo-panel: %s", vformat(fmt, args)));
	va_end(args);

	exit(EXIT_CANNOT_TELL);
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

void append(struct list **list, const char *text)
{
	while (*list)
		list = &(*list)->next;

	*list = allocate(sizeof(**list));
	(*list)->text = text;
}

bool contains(const struct list *list, const char *text)
{
	for (; list; list = list->next)
		if (!strcmp(list->text, text))
			return true;

	return false;
}

const char *join(const struct list *list, const char *separator)
{
	const char *text = "";

	for (; list; list = list->next)
		text = format("%s%s%s", text, list->text, list->next ? separator : "");

	return text;
}

/* A file of the kernel does not know its size. The bytes get a final zero, which is not counted. */
const char *read_bytes(const char *path, size_t *size)
{
	FILE *file = fopen(path, "re");
	size_t room = 64;
	char *bytes;
	int error;

	*size = 0;
	if (!file)
		return NULL;

	bytes = allocate(room + 1);
	for (;;) {
		*size += fread(bytes + *size, 1, room - *size, file);
		if (*size < room)
			break;

		room *= 2;
		bytes = memcpy(allocate(room + 1), bytes, *size);
	}

	error = ferror(file) ? errno : 0;
	fclose(file);
	errno = error;

	return error ? NULL : bytes;
}

/* Returns a file's text without the last newline. */
const char *read_value(const char *directory, const char *name)
{
	size_t size;
	const char *text = read_bytes(format("%s/%s", directory, name), &size);

	if (text && size && text[size - 1] == '\n')
		return format("%.*s", (int)size - 1, text);

	return text;
}

bool value_is(const char *directory, const char *name, const char *value)
{
	const char *text = read_value(directory, name);

	return text && !strcmp(text, value);
}

struct list *split_lines(const char *text)
{
	struct list *lines = NULL;

	while (text && *text) {
		int length = strcspn(text, "\n");

		append(&lines, format("%.*s", length, text));
		text += length;
		text += strspn(text, "\n");
	}

	return lines;
}

const char *follow_link(const char *directory, const char *name)
{
	char path[PATH_MAX];

	if (!realpath(format("%s/%s", directory, name), path))
		return NULL;

	return format("%s", path);
}

bool exists(const char *directory, const char *name)
{
	return !access(format("%s/%s", directory, name), F_OK);
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static int is_real_entry(const struct dirent *entry)
{
	return strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..");
}

static int is_subdirectory(const struct dirent *entry)
{
	return entry->d_type == DT_DIR && is_real_entry(entry);
}

static struct list *list_entries(const char *path, int (*is_wanted)(const struct dirent *))
{
	struct dirent **entries = NULL;
	int count = scandir(path, &entries, is_wanted, alphasort);
	struct list *paths = NULL;
	int i;

	for (i = 0; i < count; i++) {
		append(&paths, format("%s/%s", path, entries[i]->d_name));
		free(entries[i]);
	}
	free(entries);

	return paths;
}

struct list *list_directory(const char *path)
{
	return list_entries(path, is_real_entry);
}

struct list *list_subdirectories(const char *path)
{
	return list_entries(path, is_subdirectory);
}

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Text, lists and files. The program is short-lived, so all memory from here
 * lasts until it ends, and nobody frees it.
 */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum { EXIT_WELL, EXIT_WRONG, EXIT_CANNOT_TELL };

struct list {
	struct list *next;
	const char *text;
};

/* These print one line. A byte that is not printable ASCII appears as \xNN. */
__printf(1, 2) void say(const char *fmt, ...);
__printf(1, 2) __noreturn void fail(const char *fmt, ...);

void *allocate(size_t size);
__printf(1, 0) char *vformat(const char *fmt, va_list args);
__printf(1, 2) char *format(const char *fmt, ...);
bool starts_with(const char *text, const char *start);

void append(struct list **list, const char *text);
bool contains(const struct list *list, const char *text);
const char *join(const struct list *list, const char *separator);

/* Those that return a pointer return NULL for a file that cannot be read, and set errno. */
const char *read_bytes(const char *path, size_t *size);
const char *read_value(const char *directory, const char *name);
bool value_is(const char *directory, const char *name, const char *value);
struct list *split_lines(const char *text);
const char *follow_link(const char *directory, const char *name);
bool exists(const char *directory, const char *name);
const char *last_part(const char *path);

/* These give full paths in the order of their names, and none for a missing directory. */
struct list *list_directory(const char *path);
struct list *list_subdirectories(const char *path);

#endif

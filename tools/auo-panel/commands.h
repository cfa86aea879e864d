/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each returns the program's exit status. */
#ifndef COMMANDS_H
#define COMMANDS_H

/* What the user has not given is NULL. */
struct options {
	const char *picture;
	const char *panel;
	const char *save;
};

int run_status(const struct options *options);
int run_show(const struct options *options);
int run_vcom(const struct options *options);

#endif

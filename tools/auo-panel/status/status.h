/* SPDX-License-Identifier: GPL-2.0 */
/* auo-panel status: the steps from the device tree to the picture */
#ifndef STATUS_H
#define STATUS_H

#include "board/connector.h"

#define DEBUGFS		"/sys/kernel/debug"

/* What the steps learn of one panel, for the later steps */
struct walk {
	const struct panel *panel;
	const char *device;		/* its directory in sysfs */
	struct connector *connector;	/* NULL if it is not known */
	bool knows_mode;		/* The connector is open, and has the panel's mode. */

	bool has_log;
	bool has_warning;
	bool log_is_cut;		/* The kernel has dropped its oldest lines. */
	struct list *log;		/* the lines about the panel */
	const char *last_error;
};

/*
 * report.c: each prints a line for a step, and returns whether the walk goes on.
 * Only report_wrong() stops it. A @cure says what the user should do.
 */
__printf(2, 3) bool report_ok(const char *step, const char *fmt, ...);
__printf(2, 3) bool report_note(const char *step, const char *fmt, ...);
__printf(3, 4) bool report_unseen(const char *step, const char *cure, const char *fmt, ...);
__printf(3, 4) bool report_wrong(const char *step, const char *cure, const char *fmt, ...);
int report_verdict(void);

/* Each step returns whether the walk goes on. */
bool check_missing_node(const char *name);	/* node.c */
bool check_device(struct walk *walk);		/* node.c */
bool check_driver(struct walk *walk);		/* driver.c */
bool check_connector(struct walk *walk);	/* display.c */
bool check_mode(struct walk *walk);		/* display.c */
bool check_supplies(struct walk *walk);		/* power.c */
bool check_backlight(struct walk *walk);	/* power.c */
bool check_clock(struct walk *walk);		/* clock.c */
bool check_registers(struct walk *walk);	/* registers.c */
bool check_log(struct walk *walk);		/* log.c */

/* power.c: each returns a directory in sysfs, or NULL if no driver has made one. */
const char *regulator_of(const struct node *node);
const char *backlight_of(const struct node *node);

/* log.c */
void read_log(struct walk *walk);

#endif

// SPDX-License-Identifier: GPL-2.0
/* The line of each step, and the verdict that follows from them */

#include "status/status.h"

#define MARK_WIDTH	9
#define STEP_WIDTH	12

static struct list *wrong_steps, *unseen_steps;

static void print_step(const char *mark, const char *step, const char *text, const char *cure)
{
	say("%-*s %-*s %s", MARK_WIDTH, mark, STEP_WIDTH, step, text);
	if (cure)
		say("%*s %-*s %s", MARK_WIDTH, "", STEP_WIDTH, "cure:", cure);
}

bool report_ok(const char *step, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_step("ok", step, vformat(fmt, args), NULL);
	va_end(args);

	return true;
}

bool report_note(const char *step, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_step("note", step, vformat(fmt, args), NULL);
	va_end(args);

	return true;
}

bool report_unseen(const char *step, const char *cure, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_step("not seen", step, vformat(fmt, args), cure);
	va_end(args);

	if (!contains(unseen_steps, step))
		append(&unseen_steps, step);

	return true;
}

bool report_wrong(const char *step, const char *cure, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_step("WRONG", step, vformat(fmt, args), cure);
	va_end(args);

	if (!contains(wrong_steps, step))
		append(&wrong_steps, step);

	return false;
}

/* Returns the program's exit status. */
int report_verdict(void)
{
	if (wrong_steps) {
		say("Verdict: wrong: %s", join(wrong_steps, ", "));
		return EXIT_WRONG;
	}

	if (unseen_steps) {
		say("Verdict: cannot tell. Nothing is wrong so far, but not seen: %s",
		    join(unseen_steps, ", "));
		return EXIT_CANNOT_TELL;
	}

	say("Not checked: the picture and its light (auo-panel show), the pins (auo-check)");
	say("Verdict: all is well, as far as Linux can see");

	return EXIT_WELL;
}

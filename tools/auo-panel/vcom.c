// SPDX-License-Identifier: GPL-2.0
/* auo-panel vcom: shows the flicker picture while the user tunes VCOM */

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "screen.h"

#define FACTORY		0
#define LEVEL_MASK	0x7f

enum { HIGH, LOW };

static const char * const files[] = {
	[HIGH] = "vcom_high_microvolt",
	[LOW] = "vcom_low_microvolt",
};

static const char * const properties[] = {
	[HIGH] = "auo,vcom-high-microvolt",
	[LOW] = "auo,vcom-low-microvolt",
};

/* Each is FACTORY, or microvolts with no sign, as the driver takes them. */
struct levels {
	long uv[2];
};

struct tuner {
	const struct auo_controller_spec *spec;
	const char *device;
	struct levels now;
};

static long base_uv(const struct tuner *tuner, int which)
{
	return which == HIGH ? tuner->spec->vcom_high_base_microvolt :
			       tuner->spec->vcom_low_base_microvolt;
}

/* The factory's level cannot be read. Chosen: the first step starts from the register's default. */
static long stepped(const struct tuner *tuner, int which, int steps)
{
	const struct auo_controller_spec *spec = tuner->spec;
	int address = which == HIGH ? spec->vcom_high_address : spec->vcom_low_address;
	long uv = tuner->now.uv[which];

	if (!steps)
		return uv;

	if (uv == FACTORY)
		uv = base_uv(tuner, which) +
		     (spec->registers[address].initial & LEVEL_MASK) * spec->vcom_step_microvolt;

	return uv + steps * (long)spec->vcom_step_microvolt;
}

static int write_level(struct tuner *tuner, int which, long uv)
{
	const char *text = uv == FACTORY ? "factory" : format("%ld", uv);
	int fd, ret = 0;

	if (uv == tuner->now.uv[which])
		return 0;

	fd = open(format("%s/%s", tuner->device, files[which]), O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;

	if (write(fd, text, strlen(text)) < 0)
		ret = -errno;
	else
		tuner->now.uv[which] = uv;
	close(fd);

	return ret;
}

/* The driver has the limits. If it refuses one level, the other stays too. */
static bool set_levels(struct tuner *tuner, struct levels levels)
{
	long old_high_uv = tuner->now.uv[HIGH];
	int ret;

	ret = write_level(tuner, HIGH, levels.uv[HIGH]);
	if (!ret)
		ret = write_level(tuner, LOW, levels.uv[LOW]);
	if (!ret)
		return true;

	write_level(tuner, HIGH, old_high_uv);
	if (ret == -EINVAL)
		say("That step would pass a limit of the panel.");
	else
		say("The driver cannot set the level: %s. See dmesg.", strerror(-ret));

	return false;
}

/* A step up takes VCOML nearer to ground, and so makes its number smaller. */
static void step(struct tuner *tuner, int high_steps, int low_steps)
{
	set_levels(tuner, (struct levels) {{
		[HIGH] = stepped(tuner, HIGH, high_steps),
		[LOW] = stepped(tuner, LOW, -low_steps),
	}});
}

static void take_key(struct tuner *tuner, int key)
{
	if (key == '+' || key == KEY_UP)
		step(tuner, 1, 1);
	else if (key == '-' || key == KEY_DOWN)
		step(tuner, -1, -1);
	else if (key == 'H' || key == 'h')
		step(tuner, key == 'H' ? 1 : -1, 0);
	else if (key == 'L' || key == 'l')
		step(tuner, 0, key == 'L' ? 1 : -1);
	else if (key == 'f')
		set_levels(tuner, (struct levels) {{ FACTORY, FACTORY }});
	else
		say("That key does nothing. The keys are: + - H h L l f q Enter");
}

static const char *describe_level(long uv, const char *sign)
{
	return uv == FACTORY ? "factory" : format("%s%.2f V", sign, uv / 1e6);
}

static const char *describe(const struct levels *levels)
{
	return format("VCOMH %s, VCOML %s", describe_level(levels->uv[HIGH], ""),
		      describe_level(levels->uv[LOW], "-"));
}

static void read_levels(struct tuner *tuner, const struct panel *panel)
{
	int which;

	tuner->spec = &panel->spec->controller;
	tuner->device = panel_device(panel);
	if (!tuner->device || !exists(tuner->device, "driver"))
		fail("the panel has no driver. \"auo-panel status\" says why");

	for (which = HIGH; which <= LOW; which++) {
		const char *text = read_value(tuner->device, files[which]);

		if (!text)
			fail("the driver has no %s. Install the drivers of version %s or later",
			     files[which], VERSION);
		if (access(format("%s/%s", tuner->device, files[which]), W_OK))
			fail("cannot write to %s in %s. Run this as root", files[which],
			     tuner->device);

		tuner->now.uv[which] = strcmp(text, "factory") ? strtol(text, NULL, 10) : FACTORY;
	}
}

static void print_properties(const struct levels *levels)
{
	int which;

	say("The levels last until the next boot. To keep them, give the panel's node:");
	for (which = HIGH; which <= LOW; which++) {
		if (levels->uv[which] == FACTORY)
			say("    /delete-property/ %s;", properties[which]);
		else
			say("    %s = <%ld>;", properties[which], levels->uv[which]);
	}
}

static int tune_registers(const struct panel *panel, const struct picture *flicker)
{
	struct screen screen;
	struct levels before;
	struct tuner tuner;
	int key;

	read_levels(&tuner, panel);
	before = tuner.now;
	screen_show(&screen, panel, flicker);
	keys_take_terminal();

	say("Make the flicker as weak as you can. A step is %u mV.",
	    tuner.spec->vcom_step_microvolt / 1000);
	say("  + and -, or the arrows: both levels up and down");
	say("  H and h, L and l: VCOMH, or VCOML, alone up and down");
	say("  f: the factory's levels    Enter: keep the levels    q: undo all, and quit");

	for (;;) {
		screen.canvas.caption = describe(&tuner.now);
		say("%s", screen.canvas.caption);
		picture_draw(flicker, &screen.canvas);
		screen_update(&screen);

		key = keys_read();
		if (key == '\n' || key == 'q' || key == KEY_END)
			break;

		take_key(&tuner, key);
	}

	if (key == '\n')
		before = tuner.now;
	set_levels(&tuner, before);
	keys_restore_terminal();
	screen_restore(&screen);

	if (key == '\n')
		print_properties(&tuner.now);
	else
		say("The panel has %s.", describe(&tuner.now));

	return memcmp(&before, &tuner.now, sizeof(before)) ? EXIT_CANNOT_TELL : EXIT_WELL;
}

static int tune_trimmer(const struct panel *panel, const struct picture *flicker)
{
	const struct auo_range *range = &panel->spec->vcom_input_millivolts;
	struct screen screen;

	say("The VCOM of an %s is set by the board, at pin 41. Its range is %g..%g V.",
	    panel->name, range->min / 1e3, range->max / 1e3);

	screen_show(&screen, panel, flicker);
	say("Turn that pin's trimmer until the flicker is weakest. Press Enter to end.");
	keys_wait_for_enter();
	screen_restore(&screen);

	return EXIT_WELL;
}

int run_vcom(const struct options *options)
{
	const struct panel *panel = the_boards_panel(options->panel);
	const struct picture *flicker = picture_named("flicker");

	keys_hold_signals();
	if (panel->spec->controller.vcom_step_microvolt)
		return tune_registers(panel, flicker);
	if (panel->spec->vcom_input_millivolts.max)
		return tune_trimmer(panel, flicker);

	fail("the %s has no VCOM that a user can set", panel->name);
}

// SPDX-License-Identifier: GPL-2.0
/* auo-panel: on the board, shows why a panel is dark, and whether its picture is right */

#include <getopt.h>
#include <stdio.h>

#include "commands.h"
#include "pictures/pictures.h"

#define SEE_HELP	"See \"auo-panel --help\""

static const char usage[] =
	"Usage: auo-panel status [--panel NAME]\n"
	"       auo-panel show [PICTURE] [--panel NAME] [--save FILE.ppm]\n"
	"       auo-panel vcom [--panel NAME]\n"
	"\n"
	"  status        Say why the panel is dark, or measure its pixel clock.\n"
	"                Exit with 0 if all is well, 1 if not, and 2 if it cannot tell.\n"
	"  show          Show a test picture until Enter is pressed.\n"
	"  vcom          Tune VCOM on the flicker picture.\n"
	"  --panel NAME  Choose one of the board's panels, or the panel to save for.\n"
	"  --save FILE   Write the picture to a file. This needs no display.\n"
	"  --help, --version\n";

static void print_help(void)
{
	const struct picture *picture;

	puts(usage);
	say("Panels: %s", panel_names());
	say("Pictures:");
	for (picture = pictures; picture->name; picture++)
		say("  %-13s %s", picture->name, picture->summary);
}

static void set_once(const char **option, const char *name)
{
	if (*option)
		fail("%s is given twice. Remove one", name);

	*option = optarg;
}

/* Returns false if an option has done all the work. */
static bool read_options(int argc, char **argv, struct options *options)
{
	static const struct option names[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "save", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'v' },
		{ }
	};

	for (;;) {
		switch (getopt_long(argc, argv, ":h", names, NULL)) {
		case -1:
			return true;
		case 'p':
			set_once(&options->panel, "--panel");
			break;
		case 's':
			set_once(&options->save, "--save");
			break;
		case 'h':
			print_help();
			return false;
		case 'v':
			say("auo-panel %s", VERSION);
			return false;
		case ':':
			fail("%s needs a value. " SEE_HELP, argv[optind - 1]);
		default:
			fail("there is no option %s. " SEE_HELP,
			     optopt && !starts_with(argv[optind - 1], "--") ?
			     format("-%c", optopt) : argv[optind - 1]);
		}
	}
}

int main(int argc, char **argv)
{
	struct options options = {};
	const char *command;
	bool is_show;

	if (!read_options(argc, argv, &options))
		return EXIT_WELL;

	if (optind == argc)
		fail("give a command: status, show or vcom. " SEE_HELP);

	command = argv[optind++];
	is_show = !strcmp(command, "show");
	if (!is_show && strcmp(command, "status") && strcmp(command, "vcom"))
		fail("there is no command '%s'. The commands are: status show vcom", command);

	if (is_show && optind < argc)
		options.picture = argv[optind++];
	if (optind < argc)
		fail("%s does not take '%s'. " SEE_HELP, command, argv[optind]);
	if (options.save && !is_show)
		fail("only show takes --save. To keep what %s prints, use >", command);

	if (is_show)
		return run_show(&options);

	return strcmp(command, "vcom") ? run_status(&options) : run_vcom(&options);
}

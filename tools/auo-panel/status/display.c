// SPDX-License-Identifier: GPL-2.0
/* The display's steps: the panel has a connector, and that runs the panel's mode */

#include "status/status.h"

#define LINK_BOTH	"Link the panel and the display in both directions."
#define START_A_PROGRAM	"Start your program, or run \"auo-panel show\"."

static bool report_no_connector(const struct node *remote)
{
	const struct list *line;

	if (!remote)
		return report_wrong("connector", LINK_BOTH,
				    "the node has no endpoint with a remote-endpoint");

	for (line = split_lines(read_value(DEBUGFS, "devices_deferred")); line; line = line->next) {
		int length = strcspn(line->text, "\t");

		report_note("connector", "the probe of %.*s waits", length, line->text);
	}

	return report_wrong("connector",
			    "Load the drivers of the display and its encoders, and read their log.",
			    "no display has a connector for the panel, whose port leads to %s",
			    remote->path);
}

/* An old display may name its panel in a property of its own, so a port is not required. */
bool check_connector(struct walk *walk)
{
	const struct node *endpoint = node_first_endpoint(walk->panel->node);
	const struct node *remote = endpoint ? node_target(endpoint, "remote-endpoint") : NULL;
	const struct list *found = connector_candidates(walk->panel);

	if (remote && node_disabled_by(remote))
		return report_wrong("connector", "Give that node: status = \"okay\";",
				    "the panel's port leads to %s, which is disabled",
				    node_disabled_by(remote)->path);

	if (remote && node_target(remote, "remote-endpoint") != endpoint)
		return report_wrong("connector", LINK_BOTH, "%s does not point back to the panel",
				    remote->path);

	if (!found)
		return report_no_connector(remote);

	if (found->next)
		return report_unseen("connector", "Disable the other display for this test.",
				     "both %s and %s may be the panel's", last_part(found->text),
				     last_part(found->next->text));

	walk->connector = connector_at(found->text);

	return report_ok("connector", "%s, of %s", walk->connector->name,
			 connector_driver(found->text));
}

static const char *describe_mode(const struct drm_mode_modeinfo *drm)
{
	struct auo_model_mode mode = mode_from_drm(drm);

	return format("%ux%u at %.3f MHz, h %u/%u/%u%s, v %u/%u/%u%s", mode.hactive, mode.vactive,
		      mode.clock_hz / 1e6,
		      mode.hfront, mode.hsync, mode.hback,
		      drm->flags & DRM_MODE_FLAG_PHSYNC ? " high" : "",
		      mode.vfront, mode.vsync, mode.vback,
		      drm->flags & DRM_MODE_FLAG_PVSYNC ? " high" : "");
}

/* The driver has set the panel's registers and its waits for the panel's mode alone. */
static bool judge_mode(struct walk *walk)
{
	const struct connector *connector = walk->connector;
	struct auo_model_mode mode = mode_from_drm(&connector->crtc.mode);
	const char *running = describe_mode(&connector->crtc.mode);
	const char *own = describe_mode(&connector->panel_mode);

	if (!connector->panel_mode.clock)
		return report_wrong("mode", "Give the node a panel-timing that the display takes.",
				    "the display runs %s, and has refused the panel's mode",
				    running);

	if (strcmp(running, own))
		return report_wrong("mode",
				    "Remove video= or the program's own mode. Use panel-timing instead.",
				    "the display runs %s, but the panel's mode is %s",
				    running, own);

	if (!auo_model_mode_usable(walk->panel->spec, &mode))
		return report_wrong("mode", "Correct the node's panel-timing, or remove it.",
				    "%s is outside the datasheet's limits", running);

	walk->knows_mode = true;

	return report_ok("mode", "%s (front porch/sync/back porch)", running);
}

static bool report_dark_connector(const char *directory)
{
	if (value_is(directory, "status", "disconnected"))
		return report_wrong("mode", "Remove video= from the kernel's command line.",
				    "the connector is switched off");

	if (value_is(directory, "status", "connected") && value_is(directory, "modes", ""))
		return report_wrong("mode",
				    "Run auo-check --dtb on the tree. It knows many displays' limits.",
				    "the display has refused the panel's mode");

	if (value_is(directory, "enabled", "enabled"))
		return report_wrong("mode", "Wake the screen, or turn its blanking off.",
				    "a program has put the display to sleep");

	return report_wrong("mode", START_A_PROGRAM,
			    "no program has set a mode, so the panel is off");
}

bool check_mode(struct walk *walk)
{
	struct connector *connector = walk->connector;
	int ret;

	if (!connector)
		return report_unseen("mode", NULL, "the connector is not known");

	/* To open and close a card can make the console take a dark display. */
	if (!connector_is_on(connector))
		return report_dark_connector(connector->directory);

	ret = connector_open(connector, false);
	if (ret)
		return report_unseen("mode", ret == -EACCES ? "Run this as root." : NULL,
				     "a mode is set, but %s does not show it: %s", connector->card,
				     strerror(-ret));

	if (!connector->has_crtc || !connector->crtc.mode_valid)
		return report_dark_connector(connector->directory);

	/* Many displays keep running when their program has ended or crashed. */
	if (!connector_plane(connector, 0))
		return report_wrong("mode", START_A_PROGRAM,
				    "a mode is set, but no program shows a picture");

	return judge_mode(walk);
}

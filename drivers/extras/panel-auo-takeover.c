// SPDX-License-Identifier: GPL-2.0
/* AUO panels: taking over a panel that has power at probe */

#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "../panel-auo-common.h"

/* The regulator core would cut unused supplies after boot, in any order. */
void auo_takeover_probe(struct auo_panel *panel)
{
	struct auo_supply *supplies = panel->supplies;
	int i;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++)
		if (supplies[i].regulator && regulator_is_enabled(supplies[i].regulator) <= 0)
			return;

	if (panel->enable_gpio && gpiod_get_value_cansleep(panel->enable_gpio) <= 0)
		return;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++)
		if (supplies[i].regulator)
			supplies[i].on = !regulator_enable(supplies[i].regulator);

	panel->enable_on = !!panel->enable_gpio;
	panel->state = AUO_PANEL_POWERED;
}

/* The core repeats its first steps, and skips the supplies that are on. */
void auo_takeover_prepare(struct auo_panel *panel)
{
	if (panel->state == AUO_PANEL_POWERED)
		panel->state = AUO_PANEL_OFF;
}

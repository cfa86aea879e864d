// SPDX-License-Identifier: GPL-2.0
/* AUO panels: trying again when the bus or a regulator fails */

#include <linux/regulator/consumer.h>

#include "../panel-auo-common.h"

#define AUO_TRIES	3

/* A lost write would cost the picture, or the standby before a power-off. */
int auo_retry_write(struct auo_panel *panel, u8 address, u16 value)
{
	int try, ret;

	for (try = 0; try < AUO_TRIES; try++) {
		ret = auo_spi_write(panel, address, value);
		if (!ret)
			break;
	}

	return ret;
}

/* Each try continues from the step at which the last one stopped. */
int auo_retry_power_off(struct auo_panel *panel)
{
	int try, ret;

	for (try = 0; try < AUO_TRIES; try++) {
		ret = auo_panel_power_off(panel, AUO_PANEL_OFF);
		if (!ret)
			break;
	}

	return ret;
}

int auo_retry_switch_supply(struct auo_supply *supply, bool on)
{
	int ret;

	if (on)
		return regulator_enable(supply->regulator);

	/* The error may be a parent regulator's. Then this one is off. */
	ret = regulator_disable(supply->regulator);
	if (ret && !regulator_is_enabled(supply->regulator))
		return 0;

	return ret;
}

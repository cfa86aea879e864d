// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: trying again when the bus or a regulator fails
 *
 * An error from a regulator does not tell what has happened. The switch may have
 * moved all the same. Or the error may be a parent's, and then the regulator core
 * has already dropped our reference.
 */

#include <linux/notifier.h>
#include <linux/regulator/consumer.h>

#include "../panel-auo-common.h"

#define AUO_TRIES	3

/* A lost write would cost the picture, or the standby before a power-off. */
int auo_retry_write(struct auo_panel *panel, u8 address, u16 value)
{
	int try, ret;

	/* An LVDS panel has no registers, and so it needs no standby. */
	if (!panel->spi)
		return 0;

	for (try = 0; try < AUO_TRIES; try++) {
		ret = auo_extras_write(panel, address, value);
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

/*
 * The core skips a supply that has failed to go off. If that supply has gone off
 * after all, the power-off must be finished before the next power-on.
 */
int auo_retry_before_power_on(struct auo_panel *panel)
{
	int i;

	if (panel->state != AUO_PANEL_OFF)
		return 0;

	for (i = 0; i < AUO_MAX_SUPPLIES; i++)
		if (panel->supplies[i].on && !auo_supply_gives_power(panel, &panel->supplies[i]))
			return auo_retry_power_off(panel);

	return 0;
}

struct auo_disable_watch {
	struct notifier_block notifier;
	bool own_switch_pending;
};

static int auo_retry_watch_disable(struct notifier_block *block, unsigned long event, void *data)
{
	struct auo_disable_watch *watch = container_of(block, struct auo_disable_watch, notifier);

	if (event == REGULATOR_EVENT_PRE_DISABLE)
		watch->own_switch_pending = true;
	if (event == REGULATOR_EVENT_DISABLE)
		watch->own_switch_pending = false;

	return NOTIFY_OK;
}

static int auo_retry_disable(struct auo_panel *panel, struct auo_supply *supply)
{
	/* The watch comes first, so that it also sees a disable that another consumer stops. */
	struct auo_disable_watch watch = {
		.notifier = { .notifier_call = auo_retry_watch_disable, .priority = INT_MAX },
	};
	int ret;

	if (!supply->reference_lost) {
		regulator_register_notifier(supply->regulator, &watch.notifier);
		ret = regulator_disable(supply->regulator);
		regulator_unregister_notifier(supply->regulator, &watch.notifier);

		/* If the supply's own switch has failed, we still hold it and can try again. */
		if (!ret || watch.own_switch_pending)
			return ret;
	}

	/* A parent has failed. That matters only while the supply still gives power. */
	supply->reference_lost = auo_supply_gives_power(panel, supply);

	return supply->reference_lost ? -EIO : 0;
}

static int auo_retry_enable(struct auo_supply *supply)
{
	int ret = regulator_enable(supply->regulator);

	/* A supply that has come on without a reference could never go off. */
	if (ret && regulator_is_enabled(supply->regulator) > 0)
		ret = regulator_enable(supply->regulator);

	return ret;
}

int auo_retry_switch_supply(struct auo_panel *panel, struct auo_supply *supply, bool on)
{
	return on ? auo_retry_enable(supply) : auo_retry_disable(panel, supply);
}

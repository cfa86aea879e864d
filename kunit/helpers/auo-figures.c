// SPDX-License-Identifier: GPL-2.0
/* Looking up the expected figures, and running a case for several panels */

#include <linux/string.h>

#include "auo-figures.h"

const char * const auo_value_names[AUO_NUM_LIMITS] = {
	[AUO_CLOCK] = "clock-frequency",
	[AUO_HACTIVE] = "hactive",
	[AUO_HFRONT] = "hfront-porch",
	[AUO_HSYNC] = "hsync-len",
	[AUO_HBACK] = "hback-porch",
	[AUO_HSTART] = "hsync-len + hback-porch",
	[AUO_HTOTAL] = "horizontal total",
	[AUO_VACTIVE] = "vactive",
	[AUO_VFRONT] = "vfront-porch",
	[AUO_VSYNC] = "vsync-len",
	[AUO_VBACK] = "vback-porch",
	[AUO_VSTART] = "vsync-len + vback-porch",
	[AUO_VTOTAL] = "vertical total",
};

const struct auo_facts *auo_facts_of(const char *name)
{
	const struct auo_facts *facts;

	for (facts = auo_facts_table; facts->name; facts++)
		if (!strcmp(facts->name, name))
			return facts;

	return NULL;
}

struct auo_timing auo_default_timing(const struct auo_facts *facts)
{
	struct auo_timing timing;
	enum auo_value value;

	for (value = 0; value < AUO_NUM_VALUES; value++)
		timing.values[value] = facts->timing[value].in_default_mode;

	return timing;
}

struct auo_model_mode auo_timing_to_mode(const struct auo_timing *timing)
{
	return (struct auo_model_mode){
		.clock_hz = timing->values[AUO_CLOCK],
		.hactive = timing->values[AUO_HACTIVE],
		.hfront = timing->values[AUO_HFRONT],
		.hsync = timing->values[AUO_HSYNC],
		.hback = timing->values[AUO_HBACK],
		.vactive = timing->values[AUO_VACTIVE],
		.vfront = timing->values[AUO_VFRONT],
		.vsync = timing->values[AUO_VSYNC],
		.vback = timing->values[AUO_VBACK],
	};
}

static const struct auo_facts *next_panel(const struct auo_facts *prev, char *desc,
					  bool (*wanted)(const struct auo_facts *facts))
{
	const struct auo_facts *facts;

	for (facts = prev ? prev + 1 : auo_facts_table; facts->name; facts++) {
		if (!wanted || wanted(facts)) {
			strscpy(desc, facts->name, KUNIT_PARAM_DESC_SIZE);
			return facts;
		}
	}

	return NULL;
}

static bool has_spi(const struct auo_facts *facts)
{
	return facts->max_spi_hz;
}

/* In the kernel tree the M215HW03 is left to panel-simple, which promises less. */
bool auo_has_own_driver(const struct auo_facts *facts)
{
#ifdef AUO_M215HW03_DRIVER
	return true;
#else
	return has_spi(facts);
#endif
}

/* The other panels of a family have the same supplies. */
bool auo_is_first_of_its_family(const struct auo_facts *facts)
{
	return auo_has_own_driver(facts) &&
	       (facts == auo_facts_table || strcmp(facts->supplies_on, facts[-1].supplies_on));
}

static bool has_60_pins(const struct auo_facts *facts)
{
	return !strcmp(facts->supplies[0].name, "vcc");
}

AUO_GENERATOR(auo_all_panels)
{
	return next_panel(prev, desc, NULL);
}

AUO_GENERATOR(auo_spi_panels)
{
	return next_panel(prev, desc, has_spi);
}

AUO_GENERATOR(auo_60_pin_panels)
{
	return next_panel(prev, desc, has_60_pins);
}

AUO_GENERATOR(auo_own_panels)
{
	return next_panel(prev, desc, auo_has_own_driver);
}

AUO_GENERATOR(auo_first_of_each_family)
{
	return next_panel(prev, desc, auo_is_first_of_its_family);
}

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

const struct auo_figures *auo_figures_of(const char *name)
{
	const struct auo_figures *figures;

	for (figures = auo_figures_table; figures->name; figures++)
		if (!strcmp(figures->name, name))
			return figures;

	return NULL;
}

struct auo_timing auo_default_timing(const struct auo_figures *figures)
{
	struct auo_timing timing;
	enum auo_value value;

	for (value = 0; value < AUO_NUM_VALUES; value++)
		timing.values[value] = figures->timing[value].in_default_mode;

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

static const struct auo_figures *next_panel(const struct auo_figures *prev, char *desc,
					    bool (*wanted)(const struct auo_figures *figures))
{
	const struct auo_figures *figures;

	for (figures = prev ? prev + 1 : auo_figures_table; figures->name; figures++) {
		if (!wanted || wanted(figures)) {
			strscpy(desc, figures->name, KUNIT_PARAM_DESC_SIZE);
			return figures;
		}
	}

	return NULL;
}

static bool has_spi(const struct auo_figures *figures)
{
	return figures->max_spi_hz;
}

/* In the kernel tree the M215HW03 is left to panel-simple, which promises less. */
bool auo_has_own_driver(const struct auo_figures *figures)
{
#ifdef AUO_M215HW03_DRIVER
	return true;
#else
	return has_spi(figures);
#endif
}

/* The other panels of a family have the same supplies. */
bool auo_is_first_of_its_family(const struct auo_figures *figures)
{
	return auo_has_own_driver(figures) &&
	       (figures == auo_figures_table ||
		strcmp(figures->supplies_on, figures[-1].supplies_on));
}

static bool has_60_pins(const struct auo_figures *figures)
{
	return !strcmp(figures->supplies[0].name, "vcc");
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

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * These are the figures that the tests expect of a panel. They come from its
 * datasheet, never from its driver.
 */
#ifndef AUO_FIGURES_H
#define AUO_FIGURES_H

#include <kunit/test.h>

#include "../../model/auo-model.h"

/* The panels that single cases name. Most cases run for every panel in the table. */
#define A070	"a070vw04"
#define A080	"a080sn01"
#define A050	"a050fw02"
#define M215	"m215hw03"

/* The values of a panel-timing node, and then the sums that datasheets limit */
enum auo_value {
	AUO_CLOCK,
	AUO_HACTIVE, AUO_HFRONT, AUO_HSYNC, AUO_HBACK,
	AUO_VACTIVE, AUO_VFRONT, AUO_VSYNC, AUO_VBACK,
	AUO_NUM_VALUES,
	AUO_HSTART = AUO_NUM_VALUES, AUO_HTOTAL,
	AUO_VSTART, AUO_VTOTAL,
	AUO_NUM_LIMITS,
};

struct auo_timing {
	u32 values[AUO_NUM_VALUES];
};

struct auo_limit {
	u32 min, in_default_mode, max;
};

struct auo_overlay {
	u8 *begin, *end;
};

#define AUO_DECLARE_OVERLAY(name) extern u8 __dtbo_##name##_begin[], __dtbo_##name##_end[]
#define AUO_OVERLAY(name) { __dtbo_##name##_begin, __dtbo_##name##_end }

struct auo_supply_figures {
	const char *name;
	u32 min_mv, max_mv, absolute_max_mv;
};

struct auo_wait_figures {
	enum auo_rule rule;
	unsigned int times;	/* in one power cycle */
	u32 least_us;
	bool in_frames;		/* It has its margin already. Other waits get 0.1% more. */
};

struct auo_figures {
	const char *name;
	struct auo_overlay overlay;
	struct auo_limit timing[AUO_NUM_LIMITS];
	u32 width_mm, height_mm;
	struct auo_supply_figures supplies[AUO_MODEL_MAX_RAILS];
	struct auo_wait_figures waits[5];
	/* These are our margins, and no rules of the panel. A rail gets them to rise or to fall. */
	u32 supply_settle_ms, enable_settle_ms, fall_before_t6_ms;
	u32 max_spi_hz;		/* our chosen ceiling; 0 for a panel without registers */
	u32 word_gap_us;	/* The benchmark counts it into the least time to light. */
	bool has_cabc;

	/* The edges and the words, as auo_rig_events() lists them */
	const char *supplies_on, *supplies_off;
	const char *start, *rewrite, *standby;
	const char *start_turned;	/* with rotation = <180> */
	const char *start_18_bits;	/* with bus-width = <18> */
};

/* An entry without a name ends the table. */
extern const struct auo_figures auo_figures_table[];

/* The name of each value, in a device tree or in the drivers' messages */
extern const char * const auo_value_names[AUO_NUM_LIMITS];

const struct auo_figures *auo_figures_of(const char *name);
bool auo_has_own_driver(const struct auo_figures *figures);
bool auo_is_first_of_its_family(const struct auo_figures *figures);
struct auo_timing auo_default_timing(const struct auo_figures *figures);
struct auo_model_mode auo_timing_to_mode(const struct auo_timing *timing);

static inline unsigned int auo_count_supplies(const struct auo_figures *figures)
{
	unsigned int count = 0;

	while (count < AUO_MODEL_MAX_RAILS && figures->supplies[count].name)
		count++;

	return count;
}

static inline u64 auo_with_margin_ns(u32 us)
{
	return (u64)us * (NSEC_PER_USEC + 1);
}

static inline unsigned int auo_count_words(const char *words)
{
	return (strlen(words) + 1) / strlen("0000 ");
}

/* Starts the definition of a function that gives KUnit the parameter after @prev. */
#ifdef LACKS_KUNIT_GENERATOR_TEST
#define AUO_GENERATOR(name) const void *(name)(const void *prev, char *desc)
#else
#define AUO_GENERATOR(name) const void *(name)(struct kunit *test, const void *prev, char *desc)
#endif

/* These run a case for some panels. Its parameter is the panel's figures. */
AUO_GENERATOR(auo_all_panels);
AUO_GENERATOR(auo_spi_panels);
AUO_GENERATOR(auo_60_pin_panels);
AUO_GENERATOR(auo_own_panels);
AUO_GENERATOR(auo_first_of_each_family);

#endif

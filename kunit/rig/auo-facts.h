/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests expect of each panel: from its datasheet, never from its driver */
#ifndef AUO_FACTS_H
#define AUO_FACTS_H

#include <kunit/test.h>

#include "../model/auo-model.h"

enum auo_panel_id { A070, A080, A104, A050, M215, AUO_NUM_PANELS };

#define AUO_NUM_SPI_PANELS	M215
/* The M215HW03 may be left to panel-simple, which promises less. */
#ifdef AUO_M215HW03_DRIVER
#define AUO_NUM_OWN_PANELS	AUO_NUM_PANELS
#else
#define AUO_NUM_OWN_PANELS	AUO_NUM_SPI_PANELS
#endif

struct auo_overlay {
	u8 *begin, *end;
};

#define AUO_DECLARE_OVERLAY(name) extern u8 __dtbo_##name##_begin[], __dtbo_##name##_end[]
#define AUO_OVERLAY(name) { __dtbo_##name##_begin, __dtbo_##name##_end }

struct auo_wait_fact {
	enum auo_rule rule;
	unsigned int times; /* in one power cycle */
	u32 least_us;
};

struct auo_facts {
	const char *name;
	struct auo_overlay overlay;
	/* The default mode, and the least and most that each of its values can be */
	struct auo_model_mode mode, min, max;
	u32 width_mm, height_mm;
	/* The supplies' edges, and the words, as auo_rig_story() tells them */
	const char *supplies_on, *supplies_off;
	const char *start, *rewrite, *standby;
	struct auo_wait_fact waits[5];
	u32 max_spi_hz;
};

extern const struct auo_facts auo_facts[AUO_NUM_PANELS];

/* Defines @prefix##_gen_params, which runs a case for each of the first @count panels. */
#define AUO_PANEL_PARAMS(prefix, count) \
	KUNIT_ARRAY_PARAM_DESC(prefix, (*(const struct auo_facts (*)[count])auo_facts), name)

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * This file compiles only if the M215HW03's entry in panel-simple has the
 * figures of the out-of-tree module. The compiler compares them, so the layout
 * of the two sources does not matter. The KUnit suites check the remaining
 * fields of the entry: the bus and the connector.
 */

#include "panel-simple.c"
#include "panel-auo-m215hw03.c"

#define SAME(entry, module)	BUILD_BUG_ON((entry) != (module))
/* The module adds 0.1% to each wait, and the entry counts whole milliseconds. */
#define SAME_DELAY(field, ms)	SAME(auo_m215hw03.delay.field, DIV_ROUND_UP((ms) * 1001, 1000))
#define SAME_TIMING(field)	SAME(auo_m215hw03_timings.field, m215hw03_desc.timing.field)
#define SAME_RANGE(field) \
	do { \
		SAME_TIMING(field.min); \
		SAME_TIMING(field.typ); \
		SAME_TIMING(field.max); \
	} while (0)

static void __used compare_figures(void)
{
	SAME_RANGE(pixelclock);
	SAME_RANGE(hactive);
	SAME_RANGE(hfront_porch);
	SAME_RANGE(hback_porch);
	SAME_RANGE(hsync_len);
	SAME_RANGE(vactive);
	SAME_RANGE(vfront_porch);
	SAME_RANGE(vback_porch);
	SAME_RANGE(vsync_len);
	SAME_TIMING(flags);

	SAME(auo_m215hw03.size.width, m215hw03_desc.width_mm);
	SAME(auo_m215hw03.size.height, m215hw03_desc.height_mm);

	SAME_DELAY(prepare, m215hw03_desc.supply_settle_ms);
	SAME_DELAY(enable, T3_MS);
	SAME_DELAY(disable, T4_MS);
	SAME_DELAY(unprepare, m215hw03_desc.off_time_ms);
}

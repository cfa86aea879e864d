// SPDX-License-Identifier: GPL-2.0
/* Judges a video mode, and gives the time of its frame. */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "auo-model-internal.h"

/* Chosen: a board's pixel clock is rarely exact, so frames count 5% longer. */
#define PADDED_NSEC_PER_SEC	1050000000ULL

/* Chosen: no usable line has more clocks, and no usable frame has more lines. */
#define MAX_TOTAL		4095

static u64 line_clocks(const struct auo_model_mode *mode)
{
	return (u64)mode->hactive + mode->hfront + mode->hsync + mode->hback;
}

static u64 frame_lines(const struct auo_model_mode *mode)
{
	return (u64)mode->vactive + mode->vfront + mode->vsync + mode->vback;
}

/* The bounds are far from any usable mode, and keep the others from overflowing. */
u32 auo_model_frame_ns(const struct auo_model_mode *mode)
{
	u64 clocks = min_t(u64, line_clocks(mode), U16_MAX) *
		     min_t(u64, frame_lines(mode), U16_MAX);
	u64 ns = div_u64(clocks * PADDED_NSEC_PER_SEC, max(mode->clock_hz, 1U));

	return min_t(u64, ns, U32_MAX);
}

static bool within(const struct auo_range *range, u64 value)
{
	return value >= range->min && value <= range->max;
}

static bool total_usable(const struct auo_axis_limits *limits, u64 total)
{
	if (total > MAX_TOTAL)
		return false;
	if (limits->even && total % 2)
		return false;
	if (limits->total_is_strict)
		return within(&limits->total, total);

	return true;
}

/*
 * Inferred: blanking outside the limits does no harm, since shipped products run
 * the A070VW04 and the A080SN01 like that, and the M215HW03 with an odd porch.
 * Chosen: the same holds for the other panels.
 */
bool auo_model_mode_usable(const struct auo_model_spec *spec, const struct auo_model_mode *mode)
{
	u64 clocks = line_clocks(mode);
	u64 lines = frame_lines(mode);

	if (mode->hactive != spec->mode.hactive || mode->vactive != spec->mode.vactive)
		return false;
	if (!within(&spec->clock_hz, mode->clock_hz))
		return false;
	if (!total_usable(&spec->h, clocks) || !total_usable(&spec->v, lines))
		return false;

	/* The totals are small by now, so no product overflows. */
	if (clocks * NSEC_PER_SEC < (u64)spec->min_line_ns * mode->clock_hz)
		return false;

	if (!spec->refresh_hz.max)
		return true;

	return mode->clock_hz >= spec->refresh_hz.min * clocks * lines &&
	       mode->clock_hz <= spec->refresh_hz.max * clocks * lines;
}
EXPORT_SYMBOL_GPL(auo_model_mode_usable);

static bool axis_allowed(const struct auo_axis_limits *limits, u32 front, u32 sync, u32 back,
			 u64 total)
{
	if (limits->even && (front % 2 || sync % 2 || back % 2))
		return false;

	return within(&limits->front, front) && within(&limits->sync, sync) &&
	       within(&limits->back, back) && within(&limits->start, (u64)sync + back) &&
	       within(&limits->total, total);
}

bool auo_model_mode_allowed(const struct auo_model_spec *spec, const struct auo_model_mode *mode)
{
	return auo_model_mode_usable(spec, mode) &&
	       axis_allowed(&spec->h, mode->hfront, mode->hsync, mode->hback, line_clocks(mode)) &&
	       axis_allowed(&spec->v, mode->vfront, mode->vsync, mode->vback, frame_lines(mode));
}
EXPORT_SYMBOL_GPL(auo_model_mode_allowed);

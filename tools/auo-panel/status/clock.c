// SPDX-License-Identifier: GPL-2.0
/*
 * The step of the pixel clock. DRM knows only the clock that was asked for. The
 * real one follows from the times of the vertical blanks, and the mode's totals.
 */

#include <poll.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "status/status.h"

/* Chosen: so many blanks take 0.4 s at 60 Hz. */
#define NUM_BLANKS	24
#define FEWEST_BLANKS	4
/* Chosen: no blank for so long means that the display has stopped. */
#define SILENCE_MS	250
/* Chosen: a slow display is timed over fewer frames, so that the whole walk stays quick. */
#define LONGEST_S	0.6
/* Chosen: what two crystals and the delay of an interrupt may add up to */
#define ERROR		0.001

/* The kernel stamps each event in the interrupt, so it does not matter when we read it. */
static int ask_for_blanks(const struct connector *connector)
{
	int i, ret;

	for (i = 1; i <= NUM_BLANKS; i++) {
		union drm_wait_vblank wait = {
			.request.type = _DRM_VBLANK_RELATIVE | _DRM_VBLANK_EVENT |
					connector->crtc_index << _DRM_VBLANK_HIGH_CRTC_SHIFT,
			.request.sequence = i,
		};

		ret = connector_ioctl(connector, DRM_IOCTL_WAIT_VBLANK, &wait);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Returns how many different times it has read. The events' numbers are not used,
 * because the kernel may have worked them out from the clock that was asked for.
 */
static int read_blanks(int fd, double *seconds)
{
	struct pollfd card = { .fd = fd, .events = POLLIN };
	struct drm_event_vblank event;
	int i, count = 0;

	for (i = 0; i < NUM_BLANKS; i++) {
		if (poll(&card, 1, SILENCE_MS) != 1 ||
		    read(fd, &event, sizeof(event)) != sizeof(event))
			break;

		seconds[count] = event.tv_sec + event.tv_usec / 1e6;
		if (!count || seconds[count] > seconds[count - 1])
			count++;
		if (count >= FEWEST_BLANKS && seconds[count - 1] - seconds[0] > LONGEST_S)
			break;
	}

	return count;
}

static int compare_times(const void *first, const void *second)
{
	double a = *(const double *)first, b = *(const double *)second;

	return (a > b) - (a < b);
}

static double median(double *values, int count)
{
	qsort(values, count, sizeof(*values), compare_times);

	return values[count / 2];
}

/*
 * A lost interrupt leaves a gap of two frames, so the median gap numbers the frames.
 * A late interrupt spoils only one of several long spans, so their median is exact.
 */
static double frame_seconds(const double *seconds, int count)
{
	double spans[NUM_BLANKS] = {}, frames[NUM_BLANKS] = {};
	int i, half = count / 2;
	double rough;

	for (i = 1; i < count; i++)
		spans[i - 1] = seconds[i] - seconds[i - 1];
	rough = median(spans, count - 1);

	for (i = 1; i < count; i++) {
		u64 passed = (seconds[i] - seconds[i - 1]) / rough + 0.5;

		frames[i] = frames[i - 1] + max(passed, 1);
	}

	for (i = 0; i + half < count; i++)
		spans[i] = (seconds[i + half] - seconds[i]) / (frames[i + half] - frames[i]);

	return median(spans, count - half);
}

static double read_clock(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);

	return now.tv_sec + now.tv_nsec / 1e9;
}

static bool is_usable_at(const struct auo_model_spec *spec, struct auo_model_mode mode, double hz)
{
	mode.clock_hz = hz < U32_MAX ? hz : U32_MAX;

	return auo_model_mode_usable(spec, &mode);
}

static const char *describe_limits(const struct auo_model_spec *spec)
{
	const char *limits = format("%g..%g MHz", spec->clock_hz.min / 1e6,
				    spec->clock_hz.max / 1e6);

	if (spec->refresh_hz.max)
		return format("%s and %u..%u Hz", limits, spec->refresh_hz.min,
			      spec->refresh_hz.max);
	if (spec->min_line_ns)
		return format("%s, with a line of at least %g us", limits, spec->min_line_ns / 1e3);

	return limits;
}

static bool judge_clock(const struct auo_model_spec *spec, const struct drm_mode_modeinfo *drm,
			double frame_s)
{
	const char *cure = "Give panel-timing a clock-frequency that the board can make.";
	struct auo_model_mode mode = mode_from_drm(drm);
	double hz = (double)drm->htotal * drm->vtotal / frame_s;
	const char *found = format("%.2f Hz, so the pixel clock is %.2f MHz (%.1f%% of the mode's)",
				   1 / frame_s, hz / 1e6, 100 * hz / mode.clock_hz);

	if (!is_usable_at(spec, mode, hz * (1 - ERROR)) &&
	    !is_usable_at(spec, mode, hz * (1 + ERROR)))
		return report_wrong("clock", cure, "%s, outside %s", found, describe_limits(spec));

	/* The panels with registers are those whose sequences count frames. */
	if (spec->has_registers && frame_s * 1e9 > auo_model_frame_ns(&mode))
		return report_wrong("clock", cure, "%s, so the driver's waits are too few frames",
				    found);

	return report_ok("clock", "%s", found);
}

bool check_clock(struct walk *walk)
{
	double start = read_clock(CLOCK_MONOTONIC), raw_start = read_clock(CLOCK_MONOTONIC_RAW);
	double seconds[NUM_BLANKS], speed;
	int count, ret;

	if (!walk->knows_mode)
		return report_unseen("clock", NULL, "not measured: the mode is not known");

	ret = ask_for_blanks(walk->connector);
	if (ret)
		return report_unseen("clock", "Measure it with a scope.",
				     "not measured: the display's driver gives no vertical blank (%s)",
				     strerror(-ret));

	count = read_blanks(walk->connector->fd, seconds);
	if (count < FEWEST_BLANKS)
		return report_wrong("clock", "Check the display's clocks and its interrupt.",
				    "no vertical blank has come for %d ms", SILENCE_MS);

	/* The stamps come from a clock that a time service may be speeding up or slowing down. */
	speed = (read_clock(CLOCK_MONOTONIC) - start) /
		(read_clock(CLOCK_MONOTONIC_RAW) - raw_start);

	return judge_clock(walk->panel->spec, &walk->connector->crtc.mode,
			   frame_seconds(seconds, count) / speed);
}

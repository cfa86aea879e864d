// SPDX-License-Identifier: GPL-2.0
/* Collects the times and the values of a file, in its order. */

#include "recorder.h"

void auo_fail(struct auo_recorder *recorder, struct auo_fault *fault, enum auo_fault_kind kind,
	      struct auo_text text)
{
	size_t length = min_t(size_t, text.end - text.at, AUO_QUOTE_BYTES - 1);

	if (fault->kind)
		return;

	fault->kind = kind;
	fault->line = recorder->line;
	if (length)
		memcpy(fault->quote, text.at, length);
}

static s64 common_divisor(s64 a, s64 b)
{
	while (b) {
		s64 rest = a % b;

		a = b;
		b = rest;
	}

	return a;
}

/* The shortest steps stay sorted, and each is there once. */
static void take_step(struct auo_steps *steps, s64 step_ns)
{
	s64 *shortest = steps->shortest_ns;
	s64 low = 0, high = steps->num_shortest;

	while (low < high) {
		s64 middle = (low + high) / 2;

		if (shortest[middle] == step_ns)
			return;
		if (shortest[middle] < step_ns)
			low = middle + 1;
		else
			high = middle;
	}

	steps->divisor_ns = common_divisor(step_ns, steps->divisor_ns);
	steps->longest_ns = max(steps->longest_ns, step_ns);
	if (low == AUO_STEPS_KEPT)
		return;

	if (steps->num_shortest < AUO_STEPS_KEPT)
		steps->num_shortest++;
	memmove(&shortest[low + 1], &shortest[low], (steps->num_shortest - 1 - low) * sizeof(s64));
	shortest[low] = step_ns;
}

/* The first and the last step are held back: a file may begin and end between two samples. */
static void add_step(struct auo_steps *steps, s64 step_ns)
{
	if (steps->count > 1)
		take_step(steps, steps->latest_ns);
	if (!steps->count)
		steps->first_ns = step_ns;
	steps->latest_ns = step_ns;
	steps->count++;
}

/* The values before the first time are those at that time. */
static void begin(struct auo_recorder *recorder, struct auo_time time)
{
	s64 i;

	recorder->start_ns = time.ns;
	recorder->now = time;
	for (i = 0; i < recorder->num_lanes; i++)
		if (recorder->lanes[i].has_early_value)
			auo_record(recorder, &recorder->lanes[i], recorder->lanes[i].value);
}

void auo_advance(struct auo_recorder *recorder, struct auo_time time, struct auo_text text)
{
	if (recorder->start_ns == AUO_NEVER) {
		begin(recorder, time);
	} else if (time.ns < recorder->now.ns) {
		auo_fail(recorder, &recorder->fault, AUO_FAULT_TIME_GOES_BACK, text);
	} else if (time.ns > recorder->now.ns) {
		add_step(&recorder->steps, time.ns - recorder->now.ns);
		recorder->is_blurred = false;
	} else if (time.rest != recorder->now.rest) {
		recorder->is_blurred = true;
		recorder->was_blurred = true;
	}
	recorder->now = time;
}

void auo_set_level(struct auo_lane *lane, s64 ns, bool level)
{
	struct auo_run *open = &lane->open;

	if (lane->first_data_ns == AUO_NEVER) {
		lane->first_data_ns = ns;
		lane->initial = level;
		lane->value = level;
	}
	if (level == lane->value)
		return;
	lane->value = level;

	if (open->num_edges && ns - open->last > lane->gap_ns) {
		memcpy(&lane->cells[lane->num_cells], open, sizeof(*open));
		lane->num_cells += sizeof(*open) / sizeof(s64);
		open->num_edges = 0;
	}
	if (!open->num_edges)
		open->first = ns;
	open->last = ns;
	open->num_edges++;
}

static void set_millivolts(struct auo_lane *lane, s64 ns, s32 millivolts)
{
	if (lane->first_data_ns == AUO_NEVER)
		lane->first_data_ns = ns;
	else if (millivolts == lane->value)
		return;

	lane->value = millivolts;
	lane->cells[lane->num_cells++] = ns;
	lane->cells[lane->num_cells++] = millivolts;
}

/* @value is a level, or the millivolts of an analog lane. */
void auo_record(struct auo_recorder *recorder, struct auo_lane *lane, s32 value)
{
	s64 ns = recorder->now.ns;

	if (recorder->start_ns == AUO_NEVER) {
		lane->has_early_value = true;
		lane->value = value;
	} else if (lane->is_analog) {
		set_millivolts(lane, ns, value);
	} else if (recorder->is_blurred && value != lane->value && lane->open.num_edges &&
		   lane->open.last == ns) {
		auo_fail(recorder, &recorder->fault, AUO_FAULT_STEP_TOO_SHORT,
			 (struct auo_text) { });
	} else {
		auo_set_level(lane, ns, value);
	}

	if (lane->num_cells >= recorder->most_cells)
		recorder->is_full = true;
}

void auo_record_no_data(struct auo_recorder *recorder, struct auo_lane *lane)
{
	lane->has_early_value = false;
	if (lane->first_data_ns == AUO_NEVER || lane->lost_data_ns != AUO_NEVER)
		return;

	/* Data that has lasted no time was none. */
	if (lane->first_data_ns == recorder->now.ns) {
		lane->first_data_ns = AUO_NEVER;
		lane->open.num_edges = 0;
	} else {
		lane->lost_data_ns = recorder->now.ns;
	}
}

void auo_record_volts(struct auo_recorder *recorder, struct auo_lane *lane,
		      const struct auo_number *number, struct auo_text text)
{
	struct auo_time millivolts;

	if (auo_scale(number, lane->power, &millivolts) &&
	    millivolts.ns >= -AUO_MOST_MILLIVOLTS && millivolts.ns <= AUO_MOST_MILLIVOLTS)
		auo_record(recorder, lane, millivolts.ns);
	else
		auo_fail(recorder, &lane->fault, AUO_FAULT_TOO_MANY_VOLTS, text);
}

/*
 * Records the volts of a sigrok file in the first lane, which has room for all of
 * them. The recorder's line counts the samples.
 */
void auo_read_floats(struct auo_recorder *recorder, const u8 *bytes, size_t count, double sample_ns)
{
	struct auo_lane *lane = recorder->lanes;
	double millivolts;
	float volts;
	size_t i;

	for (i = 0; i < count; i++, recorder->line++) {
		memcpy(&volts, &bytes[i * sizeof(volts)], sizeof(volts));
		millivolts = 1000.0 * volts;
		/* This form also refuses what is no number. */
		if (!(millivolts >= -AUO_MOST_MILLIVOLTS && millivolts <= AUO_MOST_MILLIVOLTS)) {
			auo_fail(recorder, &lane->fault, AUO_FAULT_TOO_MANY_VOLTS,
				 (struct auo_text) { });
			return;
		}
		set_millivolts(lane, recorder->line * sample_ns,
			       millivolts + (millivolts < 0 ? -0.5 : 0.5));
	}
}

// SPDX-License-Identifier: GPL-2.0
/* Measures an analog channel, block by block, for analog.py. */

#include "recorder.h"

struct auo_change {
	s64 ns;
	s64 millivolts;
};

/* The first change of the first block may be earlier than @from_ns, and counts from then. */
struct auo_changes {
	const struct auo_change *rows;
	s64 count;
	s64 from_ns;
	/* -1 turns a negative rail over. */
	s64 sign;
};

struct auo_histogram {
	/* The middle of this array is 0 V. */
	s64 *ns_at;
	/* AUO_NEVER before the first change */
	s64 since_ns;
	s64 level;
	s64 lowest;
	s64 highest;
};

struct auo_comparator {
	double threshold;
	/* The level must pass the threshold by this. The edge is where it last crossed it. */
	double band;
	s64 crossed_ns;
	bool is_above;
};

/* A stretch of time outside a range */
struct auo_excursion {
	s64 least;
	s64 most;
	/* A stretch that ends sooner is passed over. */
	s64 shortest_ns;
	/* AUO_NEVER while the level is in the range */
	s64 since_ns;
	s64 furthest;
	/* A rail that is still rising has not left its range. */
	bool has_risen;
	bool has_ended;
};

static struct auo_change change_at(const struct auo_changes *changes, s64 i)
{
	return (struct auo_change) { max(changes->rows[i].ns, changes->from_ns),
				     changes->sign * changes->rows[i].millivolts };
}

/* The caller adds the time of the last level. */
void auo_count_levels(const struct auo_changes *changes, struct auo_histogram *histogram)
{
	struct auo_histogram now = *histogram;
	s64 i;

	for (i = 0; i < changes->count; i++) {
		struct auo_change change = change_at(changes, i);

		if (now.since_ns != AUO_NEVER)
			now.ns_at[AUO_MOST_MILLIVOLTS + now.level] += change.ns - now.since_ns;
		now.since_ns = change.ns;
		now.level = change.millivolts;
		now.lowest = min_t(s64, now.lowest, now.level);
		now.highest = max(now.highest, now.level);
	}
	*histogram = now;
}

/* @lane has room for a run a change. */
void auo_find_edges(const struct auo_changes *changes, struct auo_comparator *comparator,
		    struct auo_lane *lane)
{
	double band = comparator->band;
	s64 i;

	for (i = 0; i < changes->count; i++) {
		struct auo_change change = change_at(changes, i);
		double distance = change.millivolts - comparator->threshold;
		bool is_first = lane->first_data_ns == AUO_NEVER;
		bool is_above = distance > 0;

		if (is_first || is_above != comparator->is_above) {
			comparator->is_above = is_above;
			comparator->crossed_ns = change.ns;
		}
		if (is_first || (is_above != lane->value && max(distance, -distance) >= band))
			auo_set_level(lane, comparator->crossed_ns, is_above);
	}
}

static s64 distance_of(const struct auo_excursion *excursion, s64 level)
{
	return max(excursion->least - level, level - excursion->most);
}

/* Stops at the end of the first excursion that is long enough. The last one may stay open. */
void auo_find_excursion(const struct auo_changes *changes, struct auo_excursion *excursion)
{
	s64 i;

	for (i = 0; i < changes->count && !excursion->has_ended; i++) {
		struct auo_change change = change_at(changes, i);
		s64 distance = distance_of(excursion, change.millivolts);
		bool is_open = excursion->since_ns != AUO_NEVER;

		excursion->has_risen |= change.millivolts >= excursion->least;
		if (distance > 0 && excursion->has_risen) {
			if (!is_open)
				excursion->since_ns = change.ns;
			if (!is_open || distance > distance_of(excursion, excursion->furthest))
				excursion->furthest = change.millivolts;
		} else if (is_open && change.ns - excursion->since_ns >= excursion->shortest_ns) {
			excursion->has_ended = true;
		} else {
			excursion->since_ns = AUO_NEVER;
		}
	}
}

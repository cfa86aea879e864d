/* SPDX-License-Identifier: GPL-2.0 */
/* What the readers of captures share. recorder.py mirrors these structures. */
#ifndef AUO_RECORDER_H
#define AUO_RECORDER_H

#define AUO_MOST_NS		((1LL << 62) - 1)
#define AUO_NEVER		S64_MIN
#define AUO_MOST_MILLIVOLTS	100000
#define AUO_NO_LANE		(-1)
#define AUO_STEPS_KEPT		256
#define AUO_QUOTE_BYTES		96

enum auo_fault_kind {
	AUO_NO_FAULT,

	/* These end the reading. */
	AUO_FAULT_NO_TIME,
	AUO_FAULT_TIME_TOO_LARGE,
	AUO_FAULT_TIME_GOES_BACK,
	AUO_FAULT_STEP_TOO_SHORT,
	AUO_FAULT_MORE_COLUMNS,
	AUO_FAULT_FEWER_COLUMNS,
	AUO_FAULT_NO_VARIABLE,

	/* These end only one lane. */
	AUO_FAULT_NO_VALUE,
	AUO_FAULT_OVER_RANGE,
	AUO_FAULT_TOO_MANY_VOLTS,
	AUO_FAULT_NOT_DIGITAL,
};

/* A piece of the file. It has no terminator. */
struct auo_text {
	const u8 *at;
	const u8 *end;
};

struct auo_fault {
	s64 line;
	enum auo_fault_kind kind;
	u8 quote[AUO_QUOTE_BYTES];
};

/* Edges of one channel that are close together, by their times or their samples' numbers */
struct auo_run {
	s64 first;
	s64 last;
	s64 num_edges;
};

/* One probe on one channel of the file */
struct auo_lane {
	/* Each row is a run, or for an analog lane a time and the millivolts from then on. */
	s64 *cells;
	s64 num_cells;
	s64 gap_ns;
	s64 first_data_ns;
	s64 lost_data_ns;
	/* The latest run is in no row yet. Without edges there is none. */
	struct auo_run open;
	struct auo_fault fault;
	/* The next lane on the same column or variable */
	s32 next;
	/* For a column in hexadecimal: the bit that is this channel. Otherwise it is negative. */
	s32 bit;
	/* The power of ten that turns the file's numbers into millivolts */
	s32 power;
	s32 value;
	bool is_analog;
	bool initial;
	bool has_early_value;
};

/* The times between the rows, without the first and the last of them */
struct auo_steps {
	s64 count;
	s64 first_ns;
	s64 latest_ns;
	s64 divisor_ns;
	s64 longest_ns;
	s64 num_shortest;
	s64 shortest_ns[AUO_STEPS_KEPT];
};

/* A time, with what is left when it is rounded to nanoseconds, in any unit */
struct auo_time {
	s64 ns;
	u64 rest;
};

/* The length of one count of a file that counts its time */
struct auo_tick {
	s64 ns;
	s64 femtoseconds;
};

struct auo_recorder {
	struct auo_lane *lanes;
	s64 num_lanes;
	/* A reader stops when a lane has this many cells. Each lane has room for two rows more. */
	s64 most_cells;
	s64 line;
	s64 start_ns;
	struct auo_time now;
	struct auo_steps steps;
	struct auo_fault fault;
	bool is_full;
	/* Two different times have fallen into the present nanosecond, and into any. */
	bool is_blurred;
	bool was_blurred;
};

/* A number is its digits, times ten to a power. */
struct auo_number {
	u64 digits;
	s32 power;
	bool is_negative;
};

/* numbers.c */
u8 auo_next_char(struct auo_text *text);
bool auo_is_word(struct auo_text text, const char *word);
bool auo_read_number(struct auo_text *text, struct auo_number *number);
bool auo_scale(const struct auo_number *number, s32 power, struct auo_time *result);
bool auo_count_ticks(u64 count, const struct auo_tick *tick, struct auo_time *time);
bool auo_read_date(struct auo_text text, s64 *seconds, s64 *ns);

/* recorder.c */
void auo_fail(struct auo_recorder *recorder, struct auo_fault *fault, enum auo_fault_kind kind,
	      struct auo_text text);
void auo_advance(struct auo_recorder *recorder, struct auo_time time, struct auo_text text);
void auo_set_level(struct auo_lane *lane, s64 ns, bool level);
void auo_record(struct auo_recorder *recorder, struct auo_lane *lane, s32 value);
void auo_record_no_data(struct auo_recorder *recorder, struct auo_lane *lane);
void auo_record_volts(struct auo_recorder *recorder, struct auo_lane *lane,
		      const struct auo_number *number, struct auo_text text);

#endif

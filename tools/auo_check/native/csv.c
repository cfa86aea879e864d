// SPDX-License-Identifier: GPL-2.0
/* Reads the rows of a CSV file. csv_head.py has found its layout. */

#include "recorder.h"

#define MOST_COLUMNS	520
#define NO_TIME_COLUMN	(-1)

struct auo_csv {
	/* For each column, its first lane */
	const s32 *lanes;
	s64 first_line;
	s32 num_columns;
	s32 time_column;
	/* The power of ten that turns a time without a unit into nanoseconds */
	s32 time_power;
	u8 separator;
	bool counts_down;
	/* The time column counts ticks from start_ns. Without that column, the rows do. */
	bool is_counted;
	struct auo_tick tick;
	s64 start_ns;

	/* What the rows have shown */
	s64 num_rows;
	s64 first_date_seconds;
	s64 first_date_ns;
	bool has_bare_times;
	bool has_fractions;
};

static const struct {
	const char *name;
	s32 power;
} time_units[] = {
	{ "s", 9 }, { "ms", 6 }, { "us", 3 }, { "ns", 0 }, { "ps", -3 }, { "sec", 9 },
	{ "second", 9 }, { "seconds", 9 }, { "milliseconds", 6 }, { "microseconds", 3 },
	{ "nanoseconds", 0 },
};

static bool is_empty(struct auo_text text)
{
	return !auo_next_char(&text);
}

static enum auo_fault_kind count_time(const struct auo_csv *csv, u64 count, struct auo_time *time)
{
	if (!auo_count_ticks(count, &csv->tick, time) || time->ns + csv->start_ns > AUO_MOST_NS)
		return AUO_FAULT_TIME_TOO_LARGE;
	time->ns += csv->start_ns;

	return AUO_NO_FAULT;
}

/* The time counts from the file's first date. */
static enum auo_fault_kind read_date(struct auo_csv *csv, struct auo_text cell,
				     struct auo_time *time)
{
	s64 seconds, ns;

	if (!auo_read_date(cell, &seconds, &ns))
		return AUO_FAULT_NO_TIME;
	if (!csv->first_date_seconds) {
		csv->first_date_seconds = seconds;
		csv->first_date_ns = ns;
	}

	seconds -= csv->first_date_seconds;
	if (max(seconds, -seconds) >= AUO_MOST_NS / NSEC_PER_SEC)
		return AUO_FAULT_TIME_TOO_LARGE;
	*time = (struct auo_time) { .ns = seconds * NSEC_PER_SEC + ns - csv->first_date_ns };

	return AUO_NO_FAULT;
}

static enum auo_fault_kind read_bare_time(struct auo_csv *csv, const struct auo_number *number,
					  struct auo_time *time)
{
	struct auo_time whole;

	if (csv->is_counted) {
		if (!auo_scale(number, 0, &whole) || whole.ns < 0 || whole.rest)
			return AUO_FAULT_NO_TIME;
		return count_time(csv, whole.ns, time);
	}

	csv->has_bare_times |= number->digits != 0;
	if (!csv->has_fractions && auo_scale(number, 0, &whole))
		csv->has_fractions = whole.rest;

	return auo_scale(number, csv->time_power, time) ? AUO_NO_FAULT : AUO_FAULT_TIME_TOO_LARGE;
}

static enum auo_fault_kind read_time(struct auo_csv *csv, struct auo_text cell,
				     struct auo_time *time)
{
	struct auo_text unit = cell;
	struct auo_number number;
	size_t i;

	if (!auo_read_number(&unit, &number))
		return AUO_FAULT_NO_TIME;
	number.is_negative ^= csv->counts_down;
	if (is_empty(unit))
		return read_bare_time(csv, &number, time);

	for (i = 0; i < ARRAY_SIZE(time_units); i++)
		if (auo_is_word(unit, time_units[i].name))
			return auo_scale(&number, time_units[i].power, time) ?
			       AUO_NO_FAULT : AUO_FAULT_TIME_TOO_LARGE;

	return read_date(csv, cell, time);
}

static bool read_hexadecimal(struct auo_text cell, u64 *value)
{
	u8 c;

	if (auo_next_char(&cell) != '0' || auo_next_char(&cell) != 'x' || is_empty(cell))
		return false;

	for (*value = 0; (c = auo_next_char(&cell));) {
		if (c >= '0' && c <= '9')
			*value = *value << 4 | (c - '0');
		else if (c >= 'a' && c <= 'f')
			*value = *value << 4 | (c - 'a' + 10);
		else
			return false;
	}

	return true;
}

static void read_other_value(struct auo_recorder *recorder, struct auo_lane *lane,
			     struct auo_text cell)
{
	struct auo_text unsigned_part = cell;
	u8 sign = auo_next_char(&unsigned_part);

	if (sign != '+' && sign != '-')
		unsigned_part = cell;

	if (!sign || auo_is_word(cell, "x"))
		auo_record_no_data(recorder, lane);
	else if (auo_is_word(unsigned_part, "~") || auo_is_word(unsigned_part, "inf") ||
		 auo_is_word(unsigned_part, "infinity"))
		auo_fail(recorder, &lane->fault, AUO_FAULT_OVER_RANGE, cell);
	else
		auo_fail(recorder, &lane->fault, AUO_FAULT_NO_VALUE, cell);
}

static void read_value(struct auo_recorder *recorder, struct auo_lane *lane, struct auo_text cell)
{
	struct auo_text rest = cell;
	struct auo_number number;
	struct auo_time level;
	u64 bits;

	/* Most cells of an analyser's file are like this. */
	if (!lane->is_analog && lane->bit < 0 && cell.end - cell.at == 1 &&
	    (*cell.at == '0' || *cell.at == '1')) {
		auo_record(recorder, lane, *cell.at == '1');
	} else if (lane->bit >= 0 && read_hexadecimal(cell, &bits)) {
		auo_record(recorder, lane, bits >> lane->bit & 1);
	} else if (lane->bit >= 0 || !auo_read_number(&rest, &number) || !is_empty(rest)) {
		read_other_value(recorder, lane, cell);
	} else if (lane->is_analog) {
		auo_record_volts(recorder, lane, &number, cell);
	} else if (auo_scale(&number, 0, &level) && !level.rest && level.ns >= 0 && level.ns <= 1) {
		auo_record(recorder, lane, level.ns);
	} else {
		auo_fail(recorder, &lane->fault, AUO_FAULT_NOT_DIGITAL, cell);
		/* The caller starts again, so it must hear of this soon. */
		recorder->is_full = true;
	}
}

/* Returns the number of cells. The one after the last column has all the rest of the line. */
static s32 split(const struct auo_csv *csv, struct auo_text line, struct auo_text *cells)
{
	bool is_quoted = false;
	s32 count = 0;
	const u8 *at;

	cells[0].at = line.at;
	for (at = line.at; at < line.end && count < csv->num_columns; at++) {
		is_quoted ^= *at == '"';
		if (*at == csv->separator && !is_quoted) {
			cells[count].end = at;
			cells[++count].at = at + 1;
		}
	}
	cells[count].end = line.end;

	return count + 1;
}

static bool has_only_empty_cells(const struct auo_csv *csv, struct auo_text text)
{
	for (; text.at < text.end; text.at++)
		if (*text.at != csv->separator && *text.at != ' ' && *text.at != '\t' &&
		    *text.at != '"')
			return false;

	return true;
}

static void read_row(struct auo_recorder *recorder, struct auo_csv *csv, struct auo_text line)
{
	struct auo_text cells[MOST_COLUMNS + 1], time_cell = line;
	s32 count = split(csv, line, cells), column, i;
	enum auo_fault_kind fault;
	struct auo_time time;

	if (csv->time_column == NO_TIME_COLUMN) {
		fault = count_time(csv, csv->num_rows, &time);
	} else if (csv->time_column < count) {
		time_cell = cells[csv->time_column];
		fault = read_time(csv, time_cell, &time);
	} else {
		fault = AUO_FAULT_FEWER_COLUMNS;
	}
	csv->num_rows++;

	if (!fault && count < csv->num_columns)
		fault = AUO_FAULT_FEWER_COLUMNS;
	if (!fault && count > csv->num_columns && !has_only_empty_cells(csv, cells[count - 1]))
		fault = AUO_FAULT_MORE_COLUMNS;
	if (fault) {
		auo_fail(recorder, &recorder->fault, fault, time_cell);
		return;
	}

	auo_advance(recorder, time, time_cell);
	for (column = 0; column < csv->num_columns && !recorder->fault.kind; column++)
		for (i = csv->lanes[column]; i != AUO_NO_LANE; i = recorder->lanes[i].next)
			if (!recorder->lanes[i].fault.kind)
				read_value(recorder, &recorder->lanes[i], cells[column]);
}

/* Reads whole lines from @start on. Returns where it has stopped. */
size_t auo_read_csv(struct auo_recorder *recorder, struct auo_csv *csv, const u8 *bytes,
		    size_t start, size_t length)
{
	while (start < length && !recorder->is_full && !recorder->fault.kind) {
		const u8 *end = memchr(&bytes[start], '\n', length - start);
		struct auo_text line = { &bytes[start], end ? end : &bytes[length] };

		if (recorder->line >= csv->first_line && !has_only_empty_cells(csv, line))
			read_row(recorder, csv, line);
		recorder->line++;
		start = line.end - bytes + 1;
	}

	return start;
}

// SPDX-License-Identifier: GPL-2.0
/* Reads the changes of a value change dump. vcd.py has read its head. */

#include "recorder.h"

struct auo_variable {
	/* An identifier is known by its hash. 0 marks a free place in the table. */
	u64 hash;
	s32 first_lane;
};

struct auo_vcd {
	/* Its size is a power of two, and it is never full. */
	struct auo_variable *table;
	u64 table_size;
	struct auo_tick tick;

	/* A vector's or a real's value is a word before its identifier, even a block before. */
	u8 value[AUO_QUOTE_BYTES];
	u32 value_length;
	bool is_in_comment;
	bool is_after_head;
};

/* This is FNV-1a. Returns the identifier's place, or the free one that it would get. */
static struct auo_variable *look_up(const struct auo_vcd *vcd, struct auo_text identifier,
				    u64 *hash)
{
	u64 place;

	for (*hash = 0xcbf29ce484222325ULL; identifier.at < identifier.end; identifier.at++)
		*hash = (*hash ^ *identifier.at) * 0x100000001b3ULL;

	place = *hash & (vcd->table_size - 1);
	while (vcd->table[place].hash && vcd->table[place].hash != *hash)
		place = (place + 1) & (vcd->table_size - 1);

	return &vcd->table[place];
}

void auo_declare_variable(struct auo_vcd *vcd, const u8 *identifier, size_t length, s32 first_lane)
{
	struct auo_variable *variable;
	u64 hash;

	variable = look_up(vcd, (struct auo_text) { identifier, identifier + length }, &hash);
	*variable = (struct auo_variable) { hash, first_lane };
}

static void read_level(struct auo_recorder *recorder, struct auo_lane *lane, struct auo_text value)
{
	switch (value.end - value.at == 1 ? *value.at : '?') {
	case '0': case 'l': case 'L':
		auo_record(recorder, lane, 0);
		break;
	case '1': case 'h': case 'H':
		auo_record(recorder, lane, 1);
		break;
	case 'x': case 'X': case 'z': case 'Z': case 'u': case 'U': case 'w': case 'W': case '-':
		auo_record_no_data(recorder, lane);
		break;
	default:
		auo_fail(recorder, &lane->fault, AUO_FAULT_NO_VALUE, value);
	}
}

static void read_real(struct auo_recorder *recorder, struct auo_lane *lane, struct auo_text value)
{
	struct auo_text rest = value;
	struct auo_number number;

	if (auo_read_number(&rest, &number) && rest.at == rest.end)
		auo_record_volts(recorder, lane, &number, value);
	else if (auo_is_word(value, "nan") || auo_is_word(value, "-nan") || auo_is_word(value, "x"))
		auo_record_no_data(recorder, lane);
	else
		auo_fail(recorder, &lane->fault, AUO_FAULT_NO_VALUE, value);
}

static void read_change(struct auo_recorder *recorder, const struct auo_vcd *vcd,
			struct auo_text value, struct auo_text identifier, struct auo_text word)
{
	const struct auo_variable *variable;
	struct auo_lane *lane;
	u64 hash;
	s32 i;

	variable = look_up(vcd, identifier, &hash);
	if (!variable->hash) {
		auo_fail(recorder, &recorder->fault, AUO_FAULT_NO_VARIABLE, word);
		return;
	}

	for (i = variable->first_lane; i != AUO_NO_LANE; i = lane->next) {
		lane = &recorder->lanes[i];
		if (lane->fault.kind)
			continue;
		if (lane->is_analog)
			read_real(recorder, lane, value);
		else
			read_level(recorder, lane, value);
	}
}

static void read_time(struct auo_recorder *recorder, const struct auo_vcd *vcd,
		      struct auo_text word)
{
	bool is_too_large = false;
	struct auo_time time;
	const u8 *at;
	u64 count = 0;

	for (at = word.at + 1; at < word.end && *at >= '0' && *at <= '9'; at++) {
		is_too_large |= __builtin_mul_overflow(count, 10, &count);
		is_too_large |= __builtin_add_overflow(count, *at - '0', &count);
	}

	if (at < word.end || at == word.at + 1)
		auo_fail(recorder, &recorder->fault, AUO_FAULT_NO_TIME, word);
	else if (is_too_large || !auo_count_ticks(count, &vcd->tick, &time))
		auo_fail(recorder, &recorder->fault, AUO_FAULT_TIME_TOO_LARGE, word);
	else
		auo_advance(recorder, time, word);
}

static void read_keyword(struct auo_vcd *vcd, struct auo_text word)
{
	if (vcd->is_in_comment)
		vcd->is_in_comment = !auo_is_word(word, "$end");
	else if (auo_is_word(word, "$comment"))
		vcd->is_in_comment = true;
	else if (auo_is_word(word, "$enddefinitions"))
		vcd->is_after_head = true;
}

static bool begins_long_value(u8 c)
{
	return c == 'b' || c == 'B' || c == 'r' || c == 'R' || c == 's' || c == 'S';
}

static void read_word(struct auo_recorder *recorder, struct auo_vcd *vcd, struct auo_text word)
{
	if (vcd->value_length) {
		struct auo_text whole = { vcd->value, &vcd->value[vcd->value_length] };
		struct auo_text value = { whole.at + 1, whole.end };

		read_change(recorder, vcd, value, word, whole);
		vcd->value_length = 0;
	} else if (*word.at == '$') {
		read_keyword(vcd, word);
	} else if (vcd->is_in_comment || !vcd->is_after_head) {
		return;
	} else if (*word.at == '#') {
		read_time(recorder, vcd, word);
	} else if (begins_long_value(*word.at)) {
		vcd->value_length = min_t(size_t, word.end - word.at, sizeof(vcd->value));
		memcpy(vcd->value, word.at, vcd->value_length);
	} else {
		read_change(recorder, vcd, (struct auo_text) { word.at, word.at + 1 },
			    (struct auo_text) { word.at + 1, word.end }, word);
	}
}

static bool is_space(u8 c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Reads whole lines from @start on. Returns where it has stopped. */
size_t auo_read_vcd(struct auo_recorder *recorder, struct auo_vcd *vcd, const u8 *bytes,
		    size_t start, size_t length)
{
	size_t end;

	for (; start < length && !recorder->is_full && !recorder->fault.kind; start = end) {
		end = start + 1;
		if (is_space(bytes[start])) {
			recorder->line += bytes[start] == '\n';
			continue;
		}

		while (end < length && !is_space(bytes[end]))
			end++;
		read_word(recorder, vcd, (struct auo_text) { &bytes[start], &bytes[end] });
	}

	return start;
}

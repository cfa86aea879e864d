// SPDX-License-Identifier: GPL-2.0
/* Reads the numbers and the dates of a text file, which is in UTF-8. No digit of a time is lost. */

#include "recorder.h"

/* Another digit would not fit 64 bits. */
#define MOST_DIGITS		1844674407370955160ULL
#define MOST_POWER		999
#define FEMTOSECONDS_A_NS	1000000

static const u64 powers_of_ten[] = {
	1ULL, 10ULL, 100ULL, 1000ULL, 10000ULL, 100000ULL, 1000000ULL, 10000000ULL, 100000000ULL,
	1000000000ULL, 10000000000ULL, 100000000000ULL, 1000000000000ULL, 10000000000000ULL,
	100000000000000ULL, 1000000000000000ULL, 10000000000000000ULL, 100000000000000000ULL,
	1000000000000000000ULL, 10000000000000000000ULL,
};

/* What some programs write in place of a plain character */
static const struct {
	const char *bytes;
	u8 plain;
} spellings[] = {
	{ "\xc2\xa0", ' ' },		/* a space that does not break */
	{ "\xe2\x80\xaf", ' ' },	/* a narrow one */
	{ "\xe2\x88\x92", '-' },	/* a minus */
	{ "\xc2\xb5", 'u' },		/* micro */
	{ "\xce\xbc", 'u' },		/* mu */
	{ "\xe2\x88\x9e", '~' },	/* infinity */
};

static bool is_digit(u8 c)
{
	return c >= '0' && c <= '9';
}

static u8 next_wide_char(struct auo_text *text)
{
	size_t i, length;

	for (i = 0; i < ARRAY_SIZE(spellings); i++) {
		length = __builtin_strlen(spellings[i].bytes);
		if (length <= (size_t)(text->end - text->at) &&
		    !__builtin_memcmp(text->at, spellings[i].bytes, length)) {
			text->at += length;
			return spellings[i].plain;
		}
	}
	text->at++;

	return '?';
}

static inline u8 next_char(struct auo_text *text)
{
	while (text->at < text->end) {
		u8 c = *text->at < 0x80 ? *text->at++ : next_wide_char(text);

		if (c >= '-' && c <= '9')
			return c;
		if (c == ',')
			return '.';
		if (c >= 'A' && c <= 'Z')
			return c - 'A' + 'a';
		if (c != ' ' && c != '\t' && c != '"')
			return c ? c : '?';
	}

	return 0;
}

/* Gives small letters, and a point for a comma. It passes over spaces and quotes. 0 is the end. */
u8 auo_next_char(struct auo_text *text)
{
	return next_char(text);
}

bool auo_is_word(struct auo_text text, const char *word)
{
	for (; *word; word++)
		if (next_char(&text) != (u8)*word)
			return false;

	return !next_char(&text);
}

/* Returns whether the sign is a minus, and gives the character after any sign. */
static bool read_sign(struct auo_text *text, u8 *c)
{
	bool is_negative;

	*c = next_char(text);
	is_negative = *c == '-';
	if (*c == '-' || *c == '+')
		*c = next_char(text);

	return is_negative;
}

static bool read_exponent(struct auo_text *text, s32 *power)
{
	struct auo_text rest = *text;
	s32 exponent = 0;
	bool is_negative;
	u8 c;

	is_negative = read_sign(&rest, &c);
	if (!is_digit(c))
		return false;

	for (; is_digit(c); c = next_char(&rest)) {
		exponent = min_t(s32, 10 * exponent + c - '0', MOST_POWER);
		*text = rest;
	}
	*power += is_negative ? -exponent : exponent;

	return true;
}

/* Leaves @text after the number, where a unit may follow. */
bool auo_read_number(struct auo_text *text, struct auo_number *number)
{
	bool has_digit = false, has_point = false;
	struct auo_text rest = *text;
	const u8 *after = text->at;
	u64 digits = 0;
	s32 power = 0;
	u8 c;

	number->is_negative = read_sign(&rest, &c);
	for (; is_digit(c) || (c == '.' && !has_point); c = next_char(&rest)) {
		if (c == '.') {
			has_point = true;
		} else if (digits <= MOST_DIGITS) {
			digits = 10 * digits + c - '0';
			power -= has_point;
			has_digit = true;
		} else {
			power += !has_point;
		}
		after = rest.at;
	}

	number->digits = digits;
	number->power = power;
	text->at = c == 'e' ? rest.at : after;

	return has_digit && (c != 'e' || read_exponent(text, &number->power));
}

/* Multiplies by ten to @power, and rounds. Returns false if the result is too large for a time. */
bool auo_scale(const struct auo_number *number, s32 power, struct auo_time *result)
{
	u64 whole = number->digits, divisor;

	power += number->power;
	result->rest = 0;

	if (power > 0 && whole) {
		if (power >= (s32)ARRAY_SIZE(powers_of_ten) ||
		    __builtin_mul_overflow(whole, powers_of_ten[power], &whole))
			return false;
	} else if (-power >= (s32)ARRAY_SIZE(powers_of_ten)) {
		result->rest = whole;
		whole = 0;
	} else if (power < 0) {
		divisor = powers_of_ten[-power];
		result->rest = whole % divisor;
		whole = whole / divisor + (result->rest >= divisor / 2);
	}

	if (whole > AUO_MOST_NS)
		return false;
	result->ns = number->is_negative ? -(s64)whole : (s64)whole;

	return true;
}

/* Returns false if the time is too large. */
bool auo_count_ticks(u64 count, const struct auo_tick *tick, struct auo_time *time)
{
	u64 femtoseconds = count % FEMTOSECONDS_A_NS * tick->femtoseconds + FEMTOSECONDS_A_NS / 2;
	u64 ns;

	if (__builtin_mul_overflow(count, (u64)tick->ns, &ns) ||
	    __builtin_add_overflow(ns, count / FEMTOSECONDS_A_NS * tick->femtoseconds, &ns) ||
	    __builtin_add_overflow(ns, femtoseconds / FEMTOSECONDS_A_NS, &ns) || ns > AUO_MOST_NS)
		return false;

	time->ns = ns;
	time->rest = femtoseconds % FEMTOSECONDS_A_NS;

	return true;
}

static bool skip(struct auo_text *text, u8 wanted)
{
	struct auo_text rest = *text;

	if (next_char(&rest) != wanted)
		return false;
	*text = rest;

	return true;
}

/* Returns a negative number if the digits are missing, or give more than @most. */
static s64 read_field(struct auo_text *text, int num_digits, int most)
{
	s64 value = 0;

	while (num_digits--) {
		u8 c = next_char(text);

		if (!is_digit(c))
			return -1;
		value = 10 * value + c - '0';
	}

	return value <= most ? value : -1;
}

/* The year counts from March here, so that a leap day is its last. */
static s64 days_of(s64 year, s64 month, s64 day)
{
	if (month < 3) {
		year--;
		month += 12;
	}

	return 365 * year + year / 4 - year / 100 + year / 400 + (153 * (month - 3) + 2) / 5 + day;
}

static s64 read_fraction_ns(struct auo_text *text)
{
	s64 ns = 0, weight = NSEC_PER_SEC;

	for (; text->at < text->end && is_digit(*text->at); text->at++) {
		weight /= 10;
		ns += weight * (*text->at - '0');
	}

	return ns;
}

static bool read_zone(struct auo_text *text, s64 *seconds)
{
	s64 hours, minutes;
	int sign;

	skip(text, 'z');
	if (skip(text, '+'))
		sign = 1;
	else if (skip(text, '-'))
		sign = -1;
	else
		return true;

	hours = read_field(text, 2, 23);
	skip(text, ':');
	minutes = read_field(text, 2, 59);
	*seconds -= sign * (hours * 60 + minutes) * 60;

	return hours >= 0 && minutes >= 0;
}

/* Reads a time in ISO 8601. The seconds count from some day long ago. */
bool auo_read_date(struct auo_text text, s64 *seconds, s64 *ns)
{
	s64 year, month, day, hour, minute, second;

	year = read_field(&text, 4, 9999);
	month = skip(&text, '-') ? read_field(&text, 2, 12) : -1;
	day = skip(&text, '-') ? read_field(&text, 2, 31) : -1;
	skip(&text, 't');
	hour = read_field(&text, 2, 23);
	minute = skip(&text, ':') ? read_field(&text, 2, 59) : -1;
	second = skip(&text, ':') ? read_field(&text, 2, 59) : -1;
	if (year < 1 || month < 1 || day < 1 || hour < 0 || minute < 0 || second < 0)
		return false;

	*seconds = ((days_of(year, month, day) * 24 + hour) * 60 + minute) * 60 + second;
	*ns = skip(&text, '.') ? read_fraction_ns(&text) : 0;

	return read_zone(&text, seconds) && !next_char(&text);
}

// SPDX-License-Identifier: MIT
#include "protocol/value.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DAY_MS (24 * 3600 * 1000)
#define LONGEST_DAYS 3650

/* scan_int() and scan_number() return the text after the number, or NULL if there is no number. */
static const char *scan_int(const char *text, long long *value)
{
	char *end;

	if (!isdigit((unsigned char)text[*text == '-' || *text == '+']))
		return NULL;
	*value = strtoll(text, &end, 10);
	return end;
}

static const char *scan_number(const char *text, double *value)
{
	char *end;

	*value = strtod(text, &end);
	/* strtod() also takes blanks, hexadecimal, "inf" and "nan". */
	if (end == text || (size_t)(end - text) > strspn(text, "+-.0123456789eE") ||
	    !isfinite(*value))
		return NULL;
	return end;
}

/* Rounds to the nearest integer, but a positive value never to zero, which means "off". */
static int64_t round_above_zero(double value)
{
	return value > 0 ? max_int64((int64_t)(value + 0.5), 1) : 0;
}

int value_parse_int(const char *text, int min, int max, int *value, struct error *error)
{
	long long number;
	const char *end = scan_int(text, &number);

	if (!end || *end)
		return fail(error, -EINVAL,
			    "\"%.64s\" is not a whole number; give one from %d to %d", text, min,
			    max);
	if (number < min || number > max)
		return fail(error, -EINVAL, "%.64s is out of range; the limits are %d and %d", text,
			    min, max);
	*value = (int)number;
	return 0;
}

int value_parse_number(const char *text, double *value, struct error *error)
{
	const char *end = scan_number(text, value);

	if (!end || *end)
		return fail(error, -EINVAL,
			    "\"%.64s\" is not a number; give one such as 42 or -0.5", text);
	return 0;
}

int value_parse_percent(const char *text, int *hundredths, struct error *error)
{
	double percent;
	const char *end = scan_number(text, &percent);

	if (!end || end[*end == '%'] || percent < 0 || percent > 100)
		return fail(error, -EINVAL,
			    "\"%.64s\" is not a percentage; give 0 to 100, such as 42.5", text);
	*hundredths = (int)round_above_zero(percent * PERCENT_FULL / 100);
	return 0;
}

int value_parse_duration(const char *text, int64_t *ms, struct error *error)
{
	static const struct {
		char suffix[4];
		int ms;
	} units[] = {
		{ "", 1000 },	    { "ms", 1 },	  { "s", 1000 },
		{ "m", 60 * 1000 }, { "h", 3600 * 1000 }, { "d", DAY_MS },
	};
	double count;
	const char *end = scan_number(strcasecmp(text, "off") ? text : "0", &count);

	for (size_t i = 0; end && count >= 0 && i < ARRAY_SIZE(units); i++) {
		if (strcasecmp(end, units[i].suffix) != 0)
			continue;
		if (count * units[i].ms > (double)LONGEST_DAYS * DAY_MS)
			return fail(error, -EINVAL,
				    "%.64s is longer than the limit of %d days; use off for no end",
				    text, LONGEST_DAYS);
		*ms = round_above_zero(count * units[i].ms);
		return 0;
	}
	return fail(error, -EINVAL,
		    "\"%.64s\" is not a duration; give one such as 500ms, 10s, 5m or 2h, or off",
		    text);
}

int value_parse_choice(const char *text, const char *const *choices, int *index,
		       struct error *error)
{
	char list[256] = "";

	for (int i = 0; choices[i]; i++) {
		if (!strcasecmp(text, choices[i])) {
			*index = i;
			return 0;
		}
	}
	for (int i = 0; choices[i]; i++) {
		size_t used = strlen(list);
		const char *separator = choices[i + 1] ? ", " : " or ";

		snprintf(list + used, sizeof(list) - used, "%s%s", i ? separator : "", choices[i]);
	}
	return fail(error, -EINVAL, "\"%.64s\" is not a choice here; use %s", text, list);
}

int value_parse_pair(const char *text, char separator, int min, int max, int pair[2],
		     struct error *error)
{
	long long numbers[2];
	const char *end = scan_int(text, &numbers[0]);

	end = end && tolower((unsigned char)*end) == separator ? scan_int(end + 1, &numbers[1]) :
								 NULL;
	if (!end || *end)
		return fail(error, -EINVAL,
			    "\"%.64s\" is not two whole numbers; write them as in 32%c16", text,
			    separator);
	for (int i = 0; i < 2; i++) {
		if (numbers[i] < min || numbers[i] > max)
			return fail(error, -EINVAL,
				    "%.64s is out of range; the limits are %d and %d", text, min,
				    max);
		pair[i] = (int)numbers[i];
	}
	return 0;
}

int value_parse_area(const char *text, int limit, struct box *area, struct error *error)
{
	static const char after[] = ",,x"; /* what follows each of the four numbers */
	const char *at = text;
	long long numbers[sizeof(after)];

	for (size_t i = 0; i < sizeof(after); i++, at++) {
		at = scan_int(at, &numbers[i]);
		if (!at || tolower((unsigned char)*at) != after[i])
			return fail(error, -EINVAL,
				    "\"%.64s\" is not an area; write X,Y,WxH as in 0,16,128x48",
				    text);
		if (numbers[i] < (i < 2 ? -limit : 1) || numbers[i] > limit)
			return fail(
				error, -EINVAL,
				"%.64s is out of range; a size is at least 1, and the limit is %d",
				text, limit);
	}
	*area = (struct box){ (int)numbers[0], (int)numbers[1], (int)numbers[2], (int)numbers[3] };
	return 0;
}

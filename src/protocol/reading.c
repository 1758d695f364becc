// SPDX-License-Identifier: MIT
/* Reads a widget's value from the text that a tool or a sensor prints. */
#include <errno.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"
#include "protocol/value.h"

#define DIGITS "0123456789"

/* This holds any double that is printed with %f. */
#define READING_SIZE 512

static const char *const no_data[] = { "",     "-",	  "n/a",	 "null",
				       "none", "unknown", "unavailable", NULL };
static const char *const ignored_units[] = {
	"",	 "%",  "°",   "°C", "°F",  "'C",  "'F",	 "C",	 "F",	"℃",   "℉",   "B",
	"x",	 "A",  "mA",  "Ah", "mAh", "V",	  "mV",	 "VA",	 "RPM", "fps", "dB",  "dBm",
	"s",	 "ms", "us",  "µs", "Pa",  "hPa", "bar", "mbar", "psi", "%RH", "ppm", "ppb",
	"µg/m³", "lx", "lux", "mm", "cm",  "km",  "kg",	 "km/h", "mph", "mW",  NULL
};
/* Before these, a prefix is a power of 1000. Before the units of bytes, it is a power of 1024. */
static const char *const decimal_units[] = { "Hz", "W", "Wh", "bit", "bits", "bps", NULL };
static const char *const byte_units[] = { "", "B", "i", "iB", NULL };

static bool is_one_of(const char *text, const char *const *words)
{
	while (*words && strcasecmp(text, *words) != 0)
		words++;
	return *words != NULL;
}

/* Some locales put a no-break space, or a narrow one, between a number and its unit. */
static const char *skip_space(const char *text)
{
	for (const char *next = text;; text = next) {
		uint32_t code = utf8_next(&next);

		if (code != ' ' && (code < '\t' || code > '\r') && code != 0xa0 && code != 0x202f)
			return text;
	}
}

/* Copies the text without the white space around it. Returns false if it does not fit. */
static bool trim(char out[READING_SIZE], const char *text)
{
	size_t length = 0;

	text = skip_space(text);
	for (const char *at = text; *at; at = skip_space(at + 1))
		length = (size_t)(at + 1 - text);
	if (length >= READING_SIZE)
		return false;
	memcpy(out, text, length);
	out[length] = '\0';
	return true;
}

/* Returns the power that a prefix such as the G of "GiB" stands for, or 0. */
static int prefix_power(char letter)
{
	static const char prefixes[] = "KMGTPE";

	/* Only the k may be in lower case, because an m is as likely to mean milli or minutes. */
	for (int i = 0; prefixes[i]; i++)
		if ((letter == 'k' ? 'K' : letter) == prefixes[i])
			return i + 1;
	return 0;
}

/* Returns the factor that a unit stands for, or NaN if it is not a unit. */
static double unit_factor(const char *unit)
{
	static const double thousands[] = { 1, 1e3, 1e6, 1e9, 1e12, 1e15, 1e18 };
	int power = prefix_power(*unit);

	if (power && is_one_of(unit + 1, byte_units))
		return ldexp(1, 10 * power);
	if (power && is_one_of(unit + 1, decimal_units))
		return thousands[power];
	return is_one_of(unit, ignored_units) || is_one_of(unit, decimal_units) ? 1 : NAN;
}

/* The same for a unit that may end in "/s", which this removes. */
static double rate_factor(char *unit)
{
	char *slash = strrchr(unit, '/');

	/* An m is a unit only here, where it cannot mean minutes. */
	if (!strcmp(unit, "m/s"))
		return 1;
	if (slash && !strcasecmp(slash, "/s"))
		*slash = '\0';
	return unit_factor(unit);
}

/* Returns the seconds in "M:SS" or "H:MM:SS", which may have decimals, or NaN for other text. */
static double parse_time(const char *text)
{
	const char *at = text + strspn(text, DIGITS);
	double seconds = 0, fraction = 0;
	struct error ignored;

	if (at == text)
		return NAN;
	for (; text < at; text++)
		seconds = seconds * 10 + (*text - '0');
	for (int fields = 0; fields < 2 && *at == ':'; fields++, at += 3) {
		if (strspn(at + 1, DIGITS) != 2 || at[1] > '5')
			return NAN;
		seconds = seconds * 60 + (at[1] - '0') * 10 + (at[2] - '0');
	}
	if (*at && (*at != '.' || at[1 + strspn(at + 1, DIGITS)] ||
		    value_parse_number(at, &fraction, &ignored)))
		return NAN;
	return seconds + fraction;
}

static bool may_have_thousands_comma(const char *number)
{
	const char *digits = number + strspn(number, "+-");
	size_t count = strspn(digits, DIGITS);

	return count >= 1 && count <= 3 && *digits != '0' && digits[count] == ',' &&
	       strspn(digits + count + 1, DIGITS) == 3;
}

static int refuse(const char *text, struct error *error)
{
	return fail(error, -EINVAL,
		    "\"%.64s\" is not a number; give one such as 42, -0.5, 18%% or 1.2G", text);
}

int value_parse_quantity(const char *text, double *value, struct error *error)
{
	char number[READING_SIZE] = "", *comma;
	size_t length;
	double factor;

	if (!trim(number, text))
		return refuse(text, error);
	if (may_have_thousands_comma(number))
		return fail(
			error, -EINVAL,
			"the comma in \"%.64s\" may mark decimals or thousands; write a point, or leave it out",
			number);
	comma = strchr(number, ',');
	if (comma)
		*comma = '.';
	if (strchr(number, ':')) {
		*value = parse_time(number);
		return isfinite(*value) ? 0 : refuse(text, error);
	}

	/* The unit starts after the last digit or point. */
	length = strlen(number);
	while (length && !strchr(DIGITS ".", number[length - 1]))
		length--;
	factor = rate_factor(number + (skip_space(number + length) - number));
	number[length] = '\0';
	if (value_parse_number(number, value, error) || !isfinite(*value * factor))
		return refuse(text, error);
	*value *= factor;
	return 0;
}

int value_parse_reading(const char *text, double *value, struct error *error)
{
	char word[READING_SIZE];

	if (!trim(word, text) || !is_one_of(word, no_data))
		return value_parse_quantity(text, value, error);
	*value = NAN;
	return 0;
}

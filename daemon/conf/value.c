// SPDX-License-Identifier: MIT
/* The keys that exist, and values of each type. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "conf/reader.h"
#include "protocol/value.h"

static const struct group {
	const char *name; /* empty for the top level */
	const char *keys[21];
} groups[] = {
	{ "", { "panel",      "bus",	       "depth",		"rotate",
		"mirror",     "column_offset", "row_offset",	"bgr",
		"brightness", "gamma",	       "init",		"splash",
		"farewell",   "on_exit",       "refresh_every", "partial_updates",
		"ssd1305",    "page_every",    "care",		"allow_raw",
		"com_offset" } },
	{ "bus",
	  { "type", "device", "speed_hz", "address", "ignore_nak", "data", "dc", "cs", "wr", "rd",
	    "rw", "e", "reset", "vcc", "frame_sync", "card_detect", "wake_button" } },
	{ "care", { "shift_every", "dim_after", "sleep_after", "night" } },
	{ "gamma", { "red", "green", "blue" } },
	{ "ssd1305",
	  { "dim", "dim_contrast", "dim_brightness", "area_color", "low_power", "pulse_widths",
	    "banks" } },
};

/* No key is in two groups. */
static const struct group *home_of(const char *key)
{
	for (const struct group *group = groups; group < groups + ARRAY_SIZE(groups); group++)
		for (size_t i = 0; i < ARRAY_SIZE(group->keys) && group->keys[i]; i++)
			if (!strcasecmp(group->keys[i], key))
				return group;
	return NULL;
}

static void report_unknown(struct conf_reader *reader, const config_setting_t *setting,
			   const char *group_name)
{
	struct suggestion near = { .typed = config_setting_name(setting) };

	for (const struct group *group = groups; group < groups + ARRAY_SIZE(groups); group++)
		for (size_t i = 0; i < ARRAY_SIZE(group->keys) && group->keys[i]; i++)
			if (!strcasecmp(group->name, group_name))
				suggestion_offer(&near, group->keys[i]);
	conf_mistake_at(reader, config_setting_source_line(setting),
			"unknown key \"%.60s\"%s%s; %s", near.typed, *group_name ? " in " : "",
			group_name, suggestion_hint(&near, "oledd.conf(5) lists the keys"));
}

static void check_key(struct conf_reader *reader, const config_setting_t *setting)
{
	const config_setting_t *group = config_setting_parent(setting);
	const char *group_name = config_setting_is_root(group) ? "" : config_setting_name(group);
	const char *key = config_setting_name(setting);
	const config_setting_t *first = conf_member(group, key);
	const struct group *home = home_of(key);
	unsigned int line = config_setting_source_line(setting);

	if (!home)
		report_unknown(reader, setting, group_name);
	else if (!*home->name && *group_name)
		conf_mistake_at(reader, line, "\"%s\" does not belong in %s; move it past the }",
				key, group_name);
	else if (strcasecmp(home->name, group_name) != 0)
		conf_mistake_at(reader, line, "\"%s\" belongs inside %s = { ... }", key,
				home->name);
	else if (first != setting)
		conf_mistake_at(reader, line, "\"%s\" is already set on line %u; keep one of them",
				key, config_setting_source_line(first));
}

bool conf_check_group(struct conf_reader *reader, const config_setting_t *group)
{
	if (!group)
		return false;
	if (!config_setting_is_group(group)) {
		conf_mistake(reader, group, "must be a group, as in { KEY = VALUE; }");
		return false;
	}
	for (unsigned int i = 0; i < conf_length(group); i++)
		check_key(reader, config_setting_get_elem(group, i));
	return true;
}

const config_setting_t *conf_member(const config_setting_t *group, const char *key)
{
	for (unsigned int i = 0; i < conf_length(group); i++) {
		const config_setting_t *member = config_setting_get_elem(group, i);

		if (!strcasecmp(config_setting_name(member), key))
			return member;
	}
	return NULL;
}

bool conf_is_list(const config_setting_t *setting)
{
	return config_setting_is_list(setting) || config_setting_is_array(setting);
}

unsigned int conf_length(const config_setting_t *list)
{
	return (unsigned int)config_setting_length(list);
}

static bool is_string(const config_setting_t *setting)
{
	return config_setting_type(setting) == CONFIG_TYPE_STRING;
}

static bool wrong_type(struct conf_reader *reader, const config_setting_t *setting,
		       const char *wanted)
{
	conf_mistake(reader, setting, "must be %s%s", wanted,
		     is_string(setting) ? ", without quotes" : "");
	return false;
}

const char *conf_string(struct conf_reader *reader, const config_setting_t *setting)
{
	const char *text = setting ? config_setting_get_string(setting) : NULL;

	if (setting && !text)
		wrong_type(reader, setting, "text in double quotes");
	return text && !strstr(text, CONF_REPORTED) ? text : NULL;
}

bool conf_bool(struct conf_reader *reader, const config_setting_t *setting, bool *value)
{
	if (!setting)
		return false;
	if (config_setting_type(setting) != CONFIG_TYPE_BOOL)
		return wrong_type(reader, setting, "true or false");
	*value = config_setting_get_bool(setting);
	return true;
}

bool conf_number(struct conf_reader *reader, const config_setting_t *setting, double *value)
{
	if (!setting)
		return false;
	if (!config_setting_is_number(setting))
		return wrong_type(reader, setting, "a number");
	if (config_setting_type(setting) == CONFIG_TYPE_FLOAT)
		*value = config_setting_get_float(setting);
	else
		*value = (double)config_setting_get_int64(setting);
	return true;
}

bool conf_int(struct conf_reader *reader, const config_setting_t *setting, int min, int max,
	      int *value)
{
	double number;

	if (!conf_number(reader, setting, &number))
		return false;
	if (number >= min && number <= max && number == floor(number)) {
		*value = (int)number;
		return true;
	}
	if (min == max)
		conf_mistake(reader, setting, "can only be %d here, not %.10g", min, number);
	else
		conf_mistake(reader, setting, "must be a whole number from %d to %d, not %.10g",
			     min, max, number);
	return false;
}

bool conf_byte(struct conf_reader *reader, const config_setting_t *setting, int min, int max,
	       uint8_t *value)
{
	int number;

	if (!conf_int(reader, setting, min, max, &number))
		return false;
	*value = (uint8_t)number;
	return true;
}

bool conf_bytes(struct conf_reader *reader, const config_setting_t *setting, size_t count, int min,
		int max, uint8_t *values)
{
	bool good = true;

	if (!setting)
		return false;
	if (!conf_is_list(setting)) {
		conf_mistake(reader, setting, "must be a list of %zu numbers in [ ]", count);
		return false;
	}
	if (conf_length(setting) != count) {
		conf_mistake(reader, setting, "needs %zu numbers, not %u", count,
			     conf_length(setting));
		return false;
	}
	for (unsigned int i = 0; i < count; i++)
		good &= conf_byte(reader, config_setting_get_elem(setting, i), min, max,
				  &values[i]);
	return good;
}

#define NUMBER_BYTES 48

/* For values that may be bare numbers too, such as seconds and the bus type 8080. */
static const char *as_text(struct conf_reader *reader, const config_setting_t *setting,
			   char digits[NUMBER_BYTES])
{
	double number;

	if (!setting || !config_setting_is_number(setting) ||
	    !conf_number(reader, setting, &number))
		return conf_string(reader, setting);
	snprintf(digits, NUMBER_BYTES, "%.10g", number);
	return digits;
}

static bool parsed(struct conf_reader *reader, const config_setting_t *setting, int err,
		   const struct error *error)
{
	if (err)
		conf_mistake(reader, setting, "%s", error->text);
	return !err;
}

bool conf_choice(struct conf_reader *reader, const config_setting_t *setting,
		 const char *const *choices, int *index)
{
	char digits[NUMBER_BYTES];
	const char *text = as_text(reader, setting, digits);
	struct error error;

	return text &&
	       parsed(reader, setting, value_parse_choice(text, choices, index, &error), &error);
}

bool conf_duration(struct conf_reader *reader, const config_setting_t *setting, int64_t *ms)
{
	char digits[NUMBER_BYTES];
	const char *text = as_text(reader, setting, digits);
	struct error error;

	return text && parsed(reader, setting, value_parse_duration(text, ms, &error), &error);
}

bool conf_percent(struct conf_reader *reader, const config_setting_t *setting, int *hundredths)
{
	char digits[NUMBER_BYTES];
	const char *text = as_text(reader, setting, digits);
	struct error error;

	return text &&
	       parsed(reader, setting, value_parse_percent(text, hundredths, &error), &error);
}

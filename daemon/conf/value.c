// SPDX-License-Identifier: MIT
#include "conf/value.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "conf/report.h"
#include "protocol/value.h"

bool conf_is_list(const config_setting_t *setting)
{
	return config_setting_is_list(setting) || config_setting_is_array(setting);
}

unsigned int conf_length(const config_setting_t *list)
{
	return (unsigned int)config_setting_length(list);
}

static bool wrong_type(struct conf_reader *reader, const config_setting_t *setting,
		       const char *wanted)
{
	conf_mistake(reader, setting, "must be %s%s", wanted,
		     config_setting_get_string(setting) ? ", without quotes" : "");
	return false;
}

const char *conf_string(struct conf_reader *reader, const config_setting_t *setting)
{
	const char *text = config_setting_get_string(setting);

	if (!text)
		wrong_type(reader, setting, "text in double quotes");
	return text && !strstr(text, CONF_REPORTED) ? text : NULL;
}

void conf_read_bool(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	if (config_setting_type(setting) == CONFIG_TYPE_BOOL)
		*(bool *)field = config_setting_get_bool(setting);
	else
		wrong_type(reader, setting, "true or false");
}

bool conf_number(struct conf_reader *reader, const config_setting_t *setting, double *value)
{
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

void conf_read_byte(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	int number;

	if (conf_int(reader, setting, 0, UINT8_MAX, &number))
		*(uint8_t *)field = (uint8_t)number;
}

bool conf_bytes(struct conf_reader *reader, const config_setting_t *setting, size_t count, int min,
		int max, uint8_t *values)
{
	bool good = true;

	if (!conf_is_list(setting)) {
		conf_mistake(reader, setting, "must be a list of %zu numbers in [ ]", count);
		return false;
	}
	if (conf_length(setting) != count) {
		conf_mistake(reader, setting, "needs %zu numbers, not %u", count,
			     conf_length(setting));
		return false;
	}
	for (unsigned int i = 0; i < count; i++) {
		int number = 0;

		good &= conf_int(reader, config_setting_get_elem(setting, i), min, max, &number);
		values[i] = (uint8_t)number;
	}
	return good;
}

#define NUMBER_BYTES 48

/* As conf_string(), but also accepts a number, such as seconds or the bus type 8080. */
static const char *as_text(struct conf_reader *reader, const config_setting_t *setting,
			   char digits[NUMBER_BYTES])
{
	double number;

	if (!config_setting_is_number(setting) || !conf_number(reader, setting, &number))
		return conf_string(reader, setting);
	snprintf(digits, NUMBER_BYTES, "%.10g", number);
	return digits;
}

bool conf_choice(struct conf_reader *reader, const config_setting_t *setting,
		 const char *const *choices, int *index)
{
	char digits[NUMBER_BYTES];
	const char *text = as_text(reader, setting, digits);
	struct error error;

	if (text && !value_parse_choice(text, choices, index, &error))
		return true;
	if (text)
		conf_mistake(reader, setting, "%s", error.text);
	return false;
}

void conf_read_duration(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	char digits[NUMBER_BYTES];
	const char *text = as_text(reader, setting, digits);
	struct error error;

	if (text && value_parse_duration(text, field, &error))
		conf_mistake(reader, setting, "%s", error.text);
}

void conf_read_percent(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	char digits[NUMBER_BYTES];
	const char *text = as_text(reader, setting, digits);
	struct error error;

	if (text && value_parse_percent(text, field, &error))
		conf_mistake(reader, setting, "%s", error.text);
}

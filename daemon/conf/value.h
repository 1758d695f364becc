/* SPDX-License-Identifier: MIT */
/* Reads the value of a setting as one of the common types. */
#ifndef OLEDD_DAEMON_CONF_VALUE_H
#define OLEDD_DAEMON_CONF_VALUE_H

#include "conf/reader.h"

/* Both of libconfig's forms, ( ) and [ ], count as lists. */
bool conf_is_list(const config_setting_t *setting);
unsigned int conf_length(const config_setting_t *list);

/* The fields are a bool, a uint8_t, an int64_t of milliseconds and an int of 1/100 percent. */
conf_read_fn conf_read_bool, conf_read_byte, conf_read_duration, conf_read_percent;

/* If the value is wrong, these report it and return false or NULL. */
const char *conf_string(struct conf_reader *reader, const config_setting_t *setting);
bool conf_number(struct conf_reader *reader, const config_setting_t *setting, double *value);
bool conf_int(struct conf_reader *reader, const config_setting_t *setting, int min, int max,
	      int *value);
bool conf_choice(struct conf_reader *reader, const config_setting_t *setting,
		 const char *const *choices, int *index);
bool conf_bytes(struct conf_reader *reader, const config_setting_t *setting, size_t count, int min,
		int max, uint8_t *values);

#endif

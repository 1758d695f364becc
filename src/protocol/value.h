/* SPDX-License-Identifier: MIT */
/* Parsers for the values in commands and in the configuration. Each returns 0 or -EINVAL. */
#ifndef OLEDD_PROTOCOL_VALUE_H
#define OLEDD_PROTOCOL_VALUE_H

#include "base/box.h"
#include "base/error.h"

#define PERCENT_FULL 10000

int value_parse_int(const char *text, int min, int max, int *value, struct error *error);

/* A finite decimal number. */
int value_parse_number(const char *text, double *value, struct error *error);

/*
 * A widget's value, as tools print it: " 18%", "45.3°C", "1,5", "1.2GiB" (in powers of 1024),
 * "1.2M/s", "1200 RPM", or "1:23" (in seconds).
 * The result is finite, or NaN for text that means "no data", such as "", "-" and "N/A".
 */
int value_parse_reading(const char *text, double *value, struct error *error);

/* The same, but "no data" is refused. */
int value_parse_quantity(const char *text, double *value, struct error *error);

/* Parses 0 to 100, with an optional '%', into hundredths. A positive value never rounds to 0. */
int value_parse_percent(const char *text, int *hundredths, struct error *error);

/* "500ms", "10s", "5m", "2h" or bare seconds; "off" gives 0, and so does a zero. */
int value_parse_duration(const char *text, int64_t *ms, struct error *error);

/* The index of the word, in any letter case, in a list that ends with NULL. */
int value_parse_choice(const char *text, const char *const *choices, int *index,
		       struct error *error);

/* Two integers around a separator: "3,4" or "16x8". */
int value_parse_pair(const char *text, char separator, int min, int max, int pair[2],
		     struct error *error);

/* "X,Y,WxH", with a size of at least 1x1, and no number beyond `limit` in either direction. */
int value_parse_area(const char *text, int limit, struct box *area, struct error *error);

/* A CSS name, or rgb, rrggbb or rrggbbaa in hex, with or without '#'. */
int value_parse_color(const char *text, uint32_t *color, struct error *error);

#endif

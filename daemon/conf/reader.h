/* SPDX-License-Identifier: MIT */
/*
 * What the files of this folder share. text.c prepares the text for libconfig, which parses it
 * into settings. keys.c hands each setting to the function that a table of keys names for it.
 * The tables are in conf.c, panel.c and bus.c. report.c collects the mistakes and warnings.
 */
#ifndef OLEDD_DAEMON_CONF_READER_H
#define OLEDD_DAEMON_CONF_READER_H

#include <libconfig.h>

#include "base/buffer.h"
#include "conf/conf.h"

/* text.c replaces a value that it has reported with this string, which causes no second report. */
#define CONF_REPORTED "\x01"

#define CONF_ANY_BUS ((1U << BUS_TYPE_COUNT) - 1)
#define CONF_FIELD(member) offsetof(struct conf, member)

struct conf_reader {
	struct conf *conf;
	const char *path;
	const struct conf_reporter *reporter;
	unsigned int bus_types; /* the configured bus's bit; CONF_ANY_BUS until it is known */
	struct buffer findings; /* the mistakes and warnings so far; see report.c */
	size_t mistakes, left_out;
};

/* Stores the value of `setting` in `field`, a member of reader->conf, or reports a mistake. */
typedef void conf_read_fn(struct conf_reader *reader, const config_setting_t *setting, void *field);

/* A table of keys is read in order, and ends with an entry that has no name. */
struct conf_key {
	const char *name;
	conf_read_fn *read;	/* called only if the file has the key */
	size_t offset;		/* of `field` in struct conf */
	unsigned int bus_types; /* a bit for each type of bus that takes the key; 0 means all */
	enum feature feature;	/* what the panel must have for this key, or 0 */
	const char *example;	/* set if those types of bus require the key: a sample value */
};

extern const struct conf_key conf_daemon_keys[], conf_burn_in_keys[], conf_panel_keys[],
	conf_gamma_keys[], conf_ssd1305_keys[], conf_bus_keys[];

/* report.c */

/* Records a mistake on a line. Line 0 stands for the whole file. */
void conf_mistake_at(struct conf_reader *reader, unsigned int line, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Records a message that starts with the setting's key: "bus.address: ...". */
void conf_add_finding(struct conf_reader *reader, bool is_warning, const config_setting_t *setting,
		      const char *format, ...) PRINTF_LIKE(4, 5);
#define conf_mistake(reader, ...) conf_add_finding(reader, false, __VA_ARGS__)
#define conf_warning(reader, ...) conf_add_finding(reader, true, __VA_ARGS__)

/* Reports the findings in line order and frees them. Returns -EINVAL if any was a mistake. */
int conf_report(struct conf_reader *reader);

/* Appends a name to a string of the form "a, b or c", which starts out empty. */
void conf_list_add(char *list, size_t size, const char *name);

/* text.c */

/*
 * Rewrites UTF-8 text so that every version of libconfig reads it alike, and keeps its line
 * numbers. Returns false after a mistake that makes parsing pointless.
 */
bool conf_normalise(struct conf_reader *reader, const char *text, struct buffer *out);

/* keys.c */

/* Finds a key in any letter case. Returns NULL if the group lacks it. */
const config_setting_t *conf_member(const config_setting_t *group, const char *key);

/* Reports a mistake and returns false if the group has this key earlier, in any letter case. */
bool conf_check_unique(struct conf_reader *reader, const config_setting_t *setting);

/* Reports unknown, misplaced and repeated keys. Returns false if the setting is not a group. */
bool conf_check_group(struct conf_reader *reader, const config_setting_t *group);
void conf_read_keys(struct conf_reader *reader, const config_setting_t *group,
		    const struct conf_key *keys);

/* value.c */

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

/* panel.c and bus.c. If the panel is unknown, they skip the checks that depend on it. */

const struct profile *conf_find_profile(const char *name, struct error *error);

/* Reports a mistake and returns false if the panel is known to lack the feature. */
bool conf_needs(struct conf_reader *reader, const config_setting_t *setting, enum feature feature);

conf_read_fn conf_read_bus;

/* As conf_list_lines(), for the bus group alone. */
size_t conf_list_bus_lines(const struct conf *conf, struct conf_line lines[CONF_MAX_BUS_LINES]);

/* lines.c */

/* The fields are a struct gpio_name and a struct keys_conf. A line used twice is a mistake. */
conf_read_fn conf_read_line, conf_read_key_lines;

#endif

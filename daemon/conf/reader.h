/* SPDX-License-Identifier: MIT */
/* What the parts of the configuration reader share. */
#ifndef OLEDD_DAEMON_CONF_READER_H
#define OLEDD_DAEMON_CONF_READER_H

#include <libconfig.h>

#include "base/buffer.h"
#include "conf/conf.h"

/* The string that stands in for a value that is already reported, so that reading can go on. */
#define CONF_REPORTED "\x01"

struct conf_reader {
	struct conf *conf;
	const char *path;
	const struct conf_reporter *reporter;
	struct buffer findings;
	size_t mistakes, left_out;
};

/* conf-report.c. Findings are held back until the end, to come out in the order of their lines. */

/* Line 0 is the file as a whole. */
void conf_mistake_at(struct conf_reader *reader, unsigned int line, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* These put the setting's key in front: "bus.address: ...". */
void conf_mistake(struct conf_reader *reader, const config_setting_t *setting, const char *format,
		  ...) PRINTF_LIKE(3, 4);
void conf_warning(struct conf_reader *reader, const config_setting_t *setting, const char *format,
		  ...) PRINTF_LIKE(3, 4);

/* Hands the findings to the reporter and frees them. -EINVAL if any is a mistake. */
int conf_report(struct conf_reader *reader);

/* "a, b or c", from the names whose bit is in `chosen`. */
void conf_join(char *out, size_t size, const char *const *names, unsigned int chosen);

/* conf-text.c */

/*
 * Rewrites UTF-8 text so that every version of libconfig reads it alike, line for line. False if
 * a mistake leaves nothing worth parsing.
 */
bool conf_normalise(struct conf_reader *reader, const char *text, struct buffer *out);

/* conf-value.c */

/* Whether it is a group. Its unknown and repeated keys are reported. */
bool conf_check_group(struct conf_reader *reader, const config_setting_t *group);

/* In any letter case. NULL if the group lacks the key. */
const config_setting_t *conf_member(const config_setting_t *group, const char *key);

/* Lists and arrays are the same to us. */
bool conf_is_list(const config_setting_t *setting);
unsigned int conf_length(const config_setting_t *list);

/* These fail and store nothing if the setting is NULL, or if it is wrong, which they report. */
const char *conf_string(struct conf_reader *reader, const config_setting_t *setting);
bool conf_bool(struct conf_reader *reader, const config_setting_t *setting, bool *value);
bool conf_number(struct conf_reader *reader, const config_setting_t *setting, double *value);
bool conf_int(struct conf_reader *reader, const config_setting_t *setting, int min, int max,
	      int *value);
bool conf_byte(struct conf_reader *reader, const config_setting_t *setting, int min, int max,
	       uint8_t *value);
bool conf_choice(struct conf_reader *reader, const config_setting_t *setting,
		 const char *const *choices, int *index);
bool conf_duration(struct conf_reader *reader, const config_setting_t *setting, int64_t *ms);
bool conf_percent(struct conf_reader *reader, const config_setting_t *setting, int *hundredths);

/* A list of `count` numbers. A failure may leave some of them stored. */
bool conf_bytes(struct conf_reader *reader, const config_setting_t *setting, size_t count, int min,
		int max, uint8_t *values);

/* conf-panel.c and conf-bus.c. While the panel is unknown, they check what does not depend on it.
 */

const struct profile *conf_find_profile(const char *name, struct error *error);

/* False if the setting is NULL, or if the panel lacks the feature, which is reported. */
bool conf_needs(struct conf_reader *reader, const config_setting_t *setting, enum feature feature);

void conf_read_panel(struct conf_reader *reader, const config_setting_t *root);
void conf_read_bus(struct conf_reader *reader, const config_setting_t *root);

#endif

/* SPDX-License-Identifier: MIT */
/* Matches the settings in a group against a table of keys. */
#ifndef OLEDD_DAEMON_CONF_KEYS_H
#define OLEDD_DAEMON_CONF_KEYS_H

#include "conf/reader.h"

#define CONF_FIELD(member) offsetof(struct conf, member)

/* A table of keys is read in order, and ends with an entry that has no name. */
struct conf_key {
	const char *name;
	conf_read_fn *read;	/* called only if the file has the key */
	size_t offset;		/* of `field` in struct conf */
	unsigned int bus_types; /* a bit for each type of bus that takes the key; 0 means all */
	enum feature feature;	/* what the panel must have for this key, or 0 */
	const char *example;	/* set if those types of bus require the key: a sample value */
};

/* Says in which group a table's keys belong. A list of these ends with an entry that has no name.
 */
struct conf_group {
	const char *name; /* empty for the top level */
	const struct conf_key *keys;
};

/* Finds a key in any letter case. Returns NULL if the group lacks it. */
const config_setting_t *conf_member(const config_setting_t *group, const char *key);

/* Reports a mistake and returns false if the group has this key earlier, in any letter case. */
bool conf_check_unique(struct conf_reader *reader, const config_setting_t *setting);

/* Reports unknown, misplaced and repeated keys. Returns false if the setting is not a group. */
bool conf_check_group(struct conf_reader *reader, const config_setting_t *group);
void conf_read_keys(struct conf_reader *reader, const config_setting_t *group,
		    const struct conf_key *keys);

/* Reports a mistake and returns false if the panel is known to lack the feature. */
bool conf_needs(struct conf_reader *reader, const config_setting_t *setting, enum feature feature);

#endif

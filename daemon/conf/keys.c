// SPDX-License-Identifier: MIT
/* Matches the settings in a group against the tables of keys. */
#include <strings.h>

#include "base/suggest.h"
#include "conf/reader.h"

/* No key is in two groups. */
static const struct group {
	const char *name; /* empty for the top level */
	const struct conf_key *keys;
} groups[] = {
	{ "", conf_panel_keys },      { "", conf_daemon_keys },
	{ "bus", conf_bus_keys },     { "care", conf_burn_in_keys },
	{ "gamma", conf_gamma_keys }, { "ssd1305", conf_ssd1305_keys },
};

/* Returns the key's group, or NULL. Offers the keys of `group_name` as suggestions on the way. */
static const struct group *find_home(struct suggestion *near, const char *group_name)
{
	for (const struct group *group = groups; group < groups + ARRAY_SIZE(groups); group++) {
		for (const struct conf_key *key = group->keys; key->name; key++) {
			if (!strcasecmp(key->name, near->typed))
				return group;
			if (!strcasecmp(group->name, group_name))
				suggestion_offer(near, key->name);
		}
	}
	return NULL;
}

bool conf_check_unique(struct conf_reader *reader, const config_setting_t *setting)
{
	const char *key = config_setting_name(setting);
	const config_setting_t *first = conf_member(config_setting_parent(setting), key);

	if (first != setting)
		conf_mistake_at(reader, config_setting_source_line(setting),
				"\"%.60s\" is already set on line %u; keep one of them", key,
				config_setting_source_line(first));
	return first == setting;
}

static void check_key(struct conf_reader *reader, const config_setting_t *setting)
{
	const config_setting_t *group = config_setting_parent(setting);
	const char *group_name = config_setting_is_root(group) ? "" : config_setting_name(group);
	const char *key = config_setting_name(setting);
	struct suggestion near = { .typed = key };
	const struct group *home = find_home(&near, group_name);
	unsigned int line = config_setting_source_line(setting);

	if (!home)
		conf_mistake_at(reader, line, "unknown key \"%.60s\"%s%s; %s", key,
				*group_name ? " in " : "", group_name,
				suggestion_hint(&near, "oledd.conf(5) lists the keys"));
	else if (!*home->name && *group_name)
		conf_mistake_at(reader, line, "\"%s\" does not belong in %s; move it past the }",
				key, group_name);
	else if (strcasecmp(home->name, group_name) != 0)
		conf_mistake_at(reader, line, "\"%s\" belongs inside %s = { ... }", key,
				home->name);
	else
		conf_check_unique(reader, setting);
}

bool conf_check_group(struct conf_reader *reader, const config_setting_t *group)
{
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

void conf_read_keys(struct conf_reader *reader, const config_setting_t *group,
		    const struct conf_key *keys)
{
	for (const struct conf_key *key = keys; key->name; key++) {
		const config_setting_t *setting = conf_member(group, key->name);

		/* bus.c reports a key that is for another type of bus. */
		if (!setting || (key->bus_types && !(key->bus_types & reader->bus_types)))
			continue;
		if (!key->feature || conf_needs(reader, setting, key->feature))
			key->read(reader, setting, (char *)reader->conf + key->offset);
	}
}

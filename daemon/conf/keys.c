// SPDX-License-Identifier: MIT
#include "conf/keys.h"

#include <strings.h>

#include "base/suggest.h"
#include "conf/report.h"
#include "conf/value.h"

#define MAX_PANELS_NAMED 8 /* in one message */

/* Returns the key's group, or NULL. Offers the keys of `group_name` as suggestions on the way. */
static const struct conf_group *find_home(const struct conf_reader *reader, struct suggestion *near,
					  const char *group_name)
{
	for (const struct conf_group *group = reader->groups; group->name; group++) {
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
	const struct conf_group *home = find_home(reader, &near, group_name);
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

static const char *feature_name(enum feature feature)
{
	switch (feature) {
	case FEATURE_GAMMA:
		return "grey-scale table";
	case FEATURE_GAMMA_PER_COLOR:
		return "grey-scale table for each colour";
	case FEATURE_AREA_COLOR:
		return "dim mode or area colour";
	case FEATURE_FRAME_SYNC:
		return "FR pin";
	case FEATURE_CARD_SLOT:
		return "card slot";
	default:
		return "such feature";
	}
}

bool conf_needs(struct conf_reader *reader, const config_setting_t *setting, enum feature feature)
{
	const struct profile *profile = reader->conf->hardware.panel.profile;
	char others[256] = "";
	size_t named = 0;

	if (!profile || profile->features & feature)
		return true;
	for (size_t i = 0; i < profile_count && named <= MAX_PANELS_NAMED; i++)
		if (profiles[i].features & feature)
			conf_list_add(others, sizeof(others),
				      named++ < MAX_PANELS_NAMED ? profiles[i].name : "others");
	conf_mistake(reader, setting, "%s has no %s; that takes %s", profile->name,
		     feature_name(feature), others);
	return false;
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

// SPDX-License-Identifier: MIT
/* Batteries and UPSes in /sys/class/power_supply. */
#include <errno.h>

#include "status/source/source.h"

#define SUPPLIES "/sys/class/power_supply"

enum { LEVEL, STATUS, NAME };
static const char *const fields[] = { "level", "status", "name", NULL };

static const char *attribute(struct machine *machine, const char *supply, const char *name)
{
	return machine_read(machine, SUPPLIES "/%s/%s", supply, name);
}

static bool has(struct machine *machine, const char *supply, const char *name, const char *value)
{
	const char *text = attribute(machine, supply, name);

	return text && strcmp(text, value) == 0;
}

/* The scope "Device" marks the battery of a mouse or the like. */
static int list(const struct query *query)
{
	struct machine *machine = query->machine;
	const char *path;
	glob_t matches;

	machine_glob(machine, &matches, SUPPLIES "/*");
	for (size_t i = 0; (path = machine_match(machine, &matches, i)); i++) {
		const char *name = path_file_name(path);

		if ((has(machine, name, "type", "Battery") || has(machine, name, "type", "UPS")) &&
		    !has(machine, name, "scope", "Device") && !has(machine, name, "present", "0"))
			source_add_name(query, name);
	}
	globfree(&matches);
	return 0;
}

static int put_level(const struct query *query, const char *supply)
{
	static const char *const pairs[][2] = { { "energy_now", "energy_full" },
						{ "charge_now", "charge_full" } };
	struct machine *machine = query->machine;
	long long now, full;

	if (machine_parse_integer(attribute(machine, supply, "capacity"), &now))
		return source_put_percent(query, (double)now, 100);
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		if (machine_parse_integer(attribute(machine, supply, pairs[i][0]), &now) &&
		    machine_parse_integer(attribute(machine, supply, pairs[i][1]), &full))
			return source_put_percent(query, (double)now, (double)full);
	return -ENODATA;
}

static int get(const struct query *query)
{
	const char *supply = query->which;

	if (!supply)
		return source_get_first(&source_battery, query);
	switch (query->field) {
	case LEVEL:
		return put_level(query, supply);
	case STATUS:
		return source_put_text(query, attribute(query->machine, supply, "status"));
	default:
		return source_put_text(query,
				       attribute(query->machine, supply, "type") ? supply : NULL);
	}
}

const struct source source_battery = {
	.name = "battery", .fields = fields, .get = get, .list = list
};

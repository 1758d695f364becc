// SPDX-License-Identifier: MIT
/* The health of md arrays and ZFS pools. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>

#include "status/source/source.h"

#define POOLS "/proc/spl/kstat/zfs"

enum { STATUS, STATE, NAME };
static const char *const fields[] = { "status", "state", "name", NULL };

struct health {
	const char *state;
	char status[64];
};

/* An array's entry in /proc/mdstat: the line "md0 : active raid1 ..." and its indented lines. */
struct array {
	char name[64];
	char text[2048];
};

/* Reads the next array from *cursor. Returns false after the last. */
static bool next_array(const char **cursor, struct array *array)
{
	while (*cursor) {
		const char *start = *cursor;

		do
			*cursor = text_next_line(*cursor);
		while (*cursor && isblank((unsigned char)**cursor));
		if (!text_starts_with(start, "md"))
			continue;
		snprintf(array->name, sizeof(array->name), "%.*s", (int)strcspn(start, " \n"),
			 start);
		snprintf(array->text, sizeof(array->text), "%.*s",
			 (int)(*cursor ? (size_t)(*cursor - start) : strlen(start)), start);
		/* A container of firmware RAID only holds other arrays, and is always inactive. */
		if (!strstr(array->text, "external:imsm") && !strstr(array->text, "external:ddf"))
			return true;
	}
	return false;
}

/* "[3/2]" gives the number of disks that the array should have, and the number that work. */
static bool count_disks(const char *text, uint64_t *wanted, uint64_t *working)
{
	for (text = strchr(text, '['); text; text = strchr(text + 1, '[')) {
		const char *slash = text + 1 + strspn(text + 1, "0123456789");

		if (*slash == '/' && text_numbers(text + 1, wanted, 1) &&
		    text_numbers(slash + 1, working, 1))
			return true;
	}
	return false;
}

static void set_health(struct health *health, const char *state, const char *status)
{
	health->state = state;
	snprintf(health->status, sizeof(health->status), "%s", status);
}

static void judge_array(const char *text, struct health *health)
{
	static const struct {
		const char *key, *words, *state;
	} actions[] = {
		{ "recovery =", "rebuilding", "warn" },
		{ "reshape =", "reshaping", "warn" },
		{ "resync =", "syncing", "warn" },
		{ "check =", "checking", "ok" },
	};
	uint64_t wanted, working, percent;
	bool degraded = count_disks(text, &wanted, &working) && working < wanted;

	if (strstr(text, ": inactive")) {
		set_health(health, "alarm", "inactive");
		return;
	}
	if (strstr(text, ": broken")) {
		set_health(health, "alarm", "broken");
		return;
	}
	if (degraded)
		set_health(health, "alarm", "degraded");
	else if (strstr(text, "(F)"))
		set_health(health, "warn", "failed disk");
	else
		set_health(health, "ok", "clean");
	for (size_t i = 0; i < ARRAY_SIZE(actions); i++) {
		const char *found = strstr(text, actions[i].key);

		if (!found || !text_numbers(found + strlen(actions[i].key), &percent, 1))
			continue;
		/* A check repairs nothing, so it does not hide what is wrong. */
		if (strcmp(health->state, "ok") == 0)
			health->state = actions[i].state;
		else if (strcmp(actions[i].state, "ok") == 0)
			continue;
		snprintf(health->status, sizeof(health->status), "%s %d%%", actions[i].words,
			 (int)percent);
	}
}

static bool find_health(struct machine *machine, const char *name, struct health *health)
{
	const char *cursor = machine_read(machine, "/proc/mdstat"), *state;
	struct array array;

	while (next_array(&cursor, &array)) {
		if (strcmp(array.name, name) == 0) {
			judge_array(array.text, health);
			return true;
		}
	}
	state = machine_read(machine, POOLS "/%s/state", name);
	if (!state)
		return false;
	set_health(health, strcmp(state, "ONLINE") == 0 ? "ok" : "alarm", state);
	for (char *c = health->status; *c; c++)
		*c = (char)tolower((unsigned char)*c);
	return true;
}

static int get(const struct query *query)
{
	const char *name = query->which;
	struct health health;

	if (!name)
		return source_get_first(&source_raid, query);
	if (text_starts_with(name, "/dev/"))
		name += strlen("/dev/");
	if (!find_health(query->machine, name, &health))
		return -ENODATA;
	if (query->field == NAME)
		return source_put_text(query, name);
	return source_put_text(query, query->field == STATE ? health.state : health.status);
}

static int list(const struct query *query)
{
	const char *cursor = machine_read(query->machine, "/proc/mdstat");
	struct array array;
	glob_t matches;

	while (next_array(&cursor, &array))
		source_add_name(query, array.name);
	machine_glob(query->machine, &matches, POOLS "/*/state");
	for (size_t i = 0; i < matches.gl_pathc; i++) {
		char *path = matches.gl_pathv[i];

		path[strlen(path) - strlen("/state")] = '\0';
		source_add_name(query, path_file_name(path));
	}
	globfree(&matches);
	return 0;
}

const struct source source_raid = { .name = "raid", .fields = fields, .get = get, .list = list };

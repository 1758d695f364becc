/* SPDX-License-Identifier: MIT */
/* The operations that each source of figures provides, and the formats that they share. */
#ifndef OLEDD_CLI_STATUS_SOURCE_SOURCE_H
#define OLEDD_CLI_STATUS_SOURCE_SOURCE_H

#include "base/error.h"
#include "status/source/machine.h"

struct query {
	struct machine *machine;
	void *state; /* the source's own, zeroed at first */
	int field;
	const char *which; /* NULL for the default */
	struct buffer *out;
	struct error *error;
};

struct source {
	const char *name;
	const char *const *fields; /* ends with NULL; the first is the default */
	bool needs_which;
	size_t state_size;

	/* Appends the value. Returns 0, -ENODATA without a message, or another errno with one. */
	int (*get)(const struct query *query);
	/* Optional. Calls source_add_name() for each thing that "*" stands for. */
	int (*list)(const struct query *query);
	/* Optional. Frees what the state holds. */
	void (*finish)(void *state);
};

extern const struct source source_host, source_cpu, source_memory, source_swap, source_temp,
	source_fan, source_disk, source_net, source_battery, source_raid, source_file;

void source_add_name(const struct query *query, const char *name);

/* Gets the figure of the first thing that the source lists. */
int source_get_first(const struct source *source, const struct query *query);

/* These append a value and return 0. A text that is NULL or empty gives -ENODATA. */
int source_put_text(const struct query *query, const char *text);
int source_put_percent(const struct query *query, double part, double whole);

/* Writes "512", "1.2G" or "15G", in powers of 1024. `rounding` is ceil() or round(). */
int source_put_size(const struct query *query, double bytes, double (*rounding)(double));

/* Describes the failure of a call on a path. A path that does not exist has no data. */
int source_fail_path(const struct query *query, const char *path, int code);

/* Returns the start of the following line, or NULL after the last. */
const char *text_next_line(const char *text);

/* Returns what follows `key` on the first line that starts with it, after any spaces, or NULL. */
const char *text_after_key(const char *text, const char *key);

/* Reads up to `count` unsigned numbers from one line, and returns how many there were. */
size_t text_numbers(const char *text, uint64_t *numbers, size_t count);

bool text_starts_with(const char *text, const char *prefix);

/* Whether the text matches any of the shell patterns, which end with NULL, in any letter case. */
bool text_matches(const char *text, const char *const *patterns);

#endif

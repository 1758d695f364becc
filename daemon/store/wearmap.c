// SPDX-License-Identifier: MIT
/* The stored wear map: the number of entries, then the wear of each in milliseconds. */
#include <stdlib.h>

#include "store/formats.h"

/* A century, which is half of what struct wear can hold. */
#define MAX_WEAR_MS (HOUR_MS * 24 * 365 * 100)

static void write_wear(struct record *record, void *context)
{
	const struct stored *stored = context;
	const struct wear *wear = &stored->display->wear;

	record_put(record, (int64_t)wear->count);
	for (size_t i = 0; i < wear->count; i++)
		record_put(record, (int64_t)wear_get(wear, i, stored->now.ms));
}

static int read_wear(struct record *record, void *context, struct error *error)
{
	struct wear *wear = &((struct stored *)context)->display->wear;
	size_t count = wear->count;
	uint64_t *worn = calloc(count, sizeof(*worn));
	int err;

	if (!worn)
		return fail_no_memory(error);
	record_get(record, (int64_t)count, (int64_t)count);
	for (size_t i = 0; i < count; i++)
		worn[i] = (uint64_t)record_get(record, 0, MAX_WEAR_MS);
	err = record_end(record, error);
	for (size_t i = 0; !err && i < count; i++)
		wear_add(wear, i, worn[i]);
	free(worn);
	return err;
}

const struct record_format wear_format = { "oleddWEA", 1, true, write_wear, read_wear };

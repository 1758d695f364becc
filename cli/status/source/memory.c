// SPDX-License-Identifier: MIT
/* Memory and swap, as free(1) counts them, except that ZFS's cache is treated as any other. */
#include <errno.h>
#include <math.h>

#include "status/source/source.h"

enum { USAGE, USED, TOTAL };
static const char *const fields[] = { "usage", "used", "total", NULL };

/* Returns 0 if the line is missing. */
static double bytes_of(const char *meminfo, const char *key)
{
	uint64_t kib = 0;

	text_numbers(text_after_key(meminfo, key), &kib, 1);
	return (double)kib * 1024;
}

/* The kernel counts ZFS's cache as used, though it shrinks to c_min when memory is needed. */
static double reclaimable_by_zfs(struct machine *machine)
{
	const char *text = machine_read(machine, "/proc/spl/kstat/zfs/arcstats");
	uint64_t size[2] = { 0 }, least[2] = { 0 }; /* each is a type and a value */

	text_numbers(text_after_key(text, "size "), size, 2);
	text_numbers(text_after_key(text, "c_min "), least, 2);
	return size[1] > least[1] ? (double)(size[1] - least[1]) : 0;
}

/* As "free -h" does: to the nearest tenth below 10, and down to a whole number from there. */
static int put_size(const struct query *query, double bytes)
{
	double unit = 1;

	while (bytes / unit >= 1024)
		unit *= 1024;
	if (bytes / unit >= 10)
		bytes = floor(bytes / unit) * unit;
	return source_put_size(query, bytes, round);
}

static int put(const struct query *query, double total, double available)
{
	double used = fmax(total - available, 0);

	if (total <= 0)
		return -ENODATA;
	if (query->field == USAGE)
		return source_put_percent(query, used, total);
	return put_size(query, query->field == USED ? used : total);
}

static int get_memory(const struct query *query)
{
	const char *text = machine_read(query->machine, "/proc/meminfo");
	double available;

	if (text_after_key(text, "MemAvailable:"))
		available = bytes_of(text, "MemAvailable:");
	else
		available = bytes_of(text, "MemFree:") + bytes_of(text, "Buffers:") +
			    bytes_of(text, "Cached:") + bytes_of(text, "SReclaimable:") -
			    bytes_of(text, "Shmem:");
	return put(query, bytes_of(text, "MemTotal:"),
		   available + reclaimable_by_zfs(query->machine));
}

static int get_swap(const struct query *query)
{
	const char *text = machine_read(query->machine, "/proc/meminfo");

	return put(query, bytes_of(text, "SwapTotal:"), bytes_of(text, "SwapFree:"));
}

const struct source source_memory = { .name = "memory", .fields = fields, .get = get_memory };
const struct source source_swap = { .name = "swap", .fields = fields, .get = get_swap };

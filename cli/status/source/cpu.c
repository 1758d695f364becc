// SPDX-License-Identifier: MIT
/* The processors' usage, load and frequency. */
#include <errno.h>

#include "status/source/source.h"

enum { USAGE, LOAD, FREQUENCY };
static const char *const fields[] = { "usage", "load", "frequency", NULL };

/* The columns of /proc/stat. The guests' time, which follows, is already part of the first two. */
enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, COLUMNS };

struct times {
	double busy, total;
};

static struct times parse_times(const char *text)
{
	uint64_t ticks[COLUMNS] = { 0 };
	struct times times = { 0 };

	text_numbers(text_after_key(text, "cpu "), ticks, COLUMNS);
	for (int i = 0; i < COLUMNS; i++) {
		times.total += (double)ticks[i];
		if (i != IDLE && i != IOWAIT)
			times.busy += (double)ticks[i];
	}
	return times;
}

static int put_usage(const struct query *query)
{
	struct samples *samples = query->state;
	struct times before, after;

	if (machine_sample(query->machine, "/proc/stat", samples) < 0)
		return -ENODATA;
	before = parse_times(samples->before.data);
	after = parse_times(samples->after.data);
	/* Counters that stand still, as in a copy of /proc, give the usage since the start. */
	if (after.total <= before.total)
		before = (struct times){ 0 };
	return source_put_percent(query, after.busy - before.busy, after.total - before.total);
}

static int put_load(const struct query *query)
{
	const char *text = machine_read(query->machine, "/proc/loadavg");
	size_t length = text ? strcspn(text, " ") : 0;

	if (length == 0 || strspn(text, "0123456789.") != length)
		return -ENODATA;
	buffer_add(query->out, text, length);
	return 0;
}

/* That of the fastest core. Without cpufreq, as in a virtual machine, x86 has it in cpuinfo. */
static int64_t read_mhz(struct machine *machine)
{
	const char *path, *line;
	int64_t fastest = 0;
	glob_t matches;
	long long khz;
	uint64_t mhz;

	machine_glob(machine, &matches, "/sys/devices/system/cpu/cpu[0-9]*");
	for (size_t i = 0; (path = machine_match(machine, &matches, i)); i++)
		if (machine_parse_integer(
			    machine_read(machine, "%s/cpufreq/scaling_cur_freq", path), &khz))
			fastest = max_int64(fastest, khz / 1000);
	globfree(&matches);
	if (fastest > 0)
		return fastest;
	line = text_after_key(machine_read(machine, "/proc/cpuinfo"), "cpu MHz");
	if (line && text_numbers(line + strspn(line, " \t:"), &mhz, 1))
		return (int64_t)mhz;
	return 0;
}

static int put_frequency(const struct query *query)
{
	int64_t mhz = read_mhz(query->machine);

	if (mhz <= 0)
		return -ENODATA;
	if (mhz < 1000)
		buffer_printf(query->out, "%dMHz", (int)mhz);
	else
		buffer_printf(query->out, "%.1fGHz", (double)mhz / 1000);
	return 0;
}

static int get(const struct query *query)
{
	switch (query->field) {
	case USAGE:
		return put_usage(query);
	case LOAD:
		return put_load(query);
	default:
		return put_frequency(query);
	}
}

static void finish(void *state)
{
	samples_finish(state);
}

const struct source source_cpu = {
	.name = "cpu",
	.fields = fields,
	.state_size = sizeof(struct samples),
	.get = get,
	.finish = finish,
};

// SPDX-License-Identifier: MIT
/* Temperatures, and which of them is the CPU's. */
#include <errno.h>
#include <math.h>
#include <strings.h>

#include "status/source/sensors.h"

#define WARN_MILLIDEGREES 75000
#define ALARM_MILLIDEGREES 85000

enum { VALUE, NAME, STATE };
static const char *const fields[] = { "value", "name", "state", NULL };

#define PATTERNS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* How sure it is that a sensor is the CPU's. */
enum rank { NOT_CPU, ANY_ZONE, NAMED_SOC, NAMED_CPU, CPU_DRIVER, WHOLE_CPU };

static enum rank rank_of(const struct sensor *sensor)
{
	/* Some of AMD's processors add an offset to Tctl, and then have Tdie too. */
	if (text_matches(sensor->chip, PATTERNS("coretemp", "k8temp", "k10temp", "zenpower"))) {
		if (text_matches(sensor->label, PATTERNS("Package*", "Tdie")))
			return WHOLE_CPU;
		return text_starts_with(sensor->label, "Tccd") ? NAMED_CPU : CPU_DRIVER;
	}
	if (text_matches(sensor->chip, PATTERNS("*cpu*", "x86_pkg_temp")))
		return NAMED_CPU;
	if (text_matches(sensor->chip, PATTERNS("soc*", "package*", "*core[-_0-9]*", "cluster*")) ||
	    text_matches(sensor->label, PATTERNS("cpu*")))
		return NAMED_SOC;
	if (sensor->is_zone &&
	    !text_matches(sensor->chip, PATTERNS("*pmic*", "*bat*", "*charg*", "*gpu*", "*wifi*",
						 "*ddr*", "nvme*", "pch*")))
		return ANY_ZONE;
	return NOT_CPU;
}

/* Brings the list up to date, and marks the sensors with the best rank as the CPU's. */
static void scan(struct sensors *sensors, struct machine *machine)
{
	enum rank best = ANY_ZONE;

	if (!sensors_scan(sensors, machine, "temp"))
		return;
	for (size_t i = 0; i < sensors->count; i++) {
		enum rank rank = rank_of(&sensors->entries[i]);

		if (rank > best)
			best = rank;
	}
	for (size_t i = 0; i < sensors->count; i++)
		sensors->entries[i].is_cpu = rank_of(&sensors->entries[i]) == best;
}

/* Returns the hottest of the CPU's sensors. It reads no others. */
static const struct sensor *find_cpu(const struct sensors *sensors, struct machine *machine)
{
	const struct sensor *hottest = NULL;
	long long highest = LLONG_MIN, value;

	for (size_t i = 0; i < sensors->count; i++) {
		const struct sensor *sensor = &sensors->entries[i];

		if (sensor->is_cpu && sensor_read(sensor, machine, &value) && value > highest) {
			hottest = sensor;
			highest = value;
		}
	}
	return hottest;
}

static int get(const struct query *query)
{
	bool fahrenheit = query->machine->settings->fahrenheit;
	struct sensors *sensors = query->state;
	const struct sensor *sensor;
	long long millidegrees;
	double value;

	scan(sensors, query->machine);
	sensor = query->which ? sensors_find(sensors, query->which) : NULL;
	if (!query->which || (!sensor && strcasecmp(query->which, "cpu") == 0))
		sensor = find_cpu(sensors, query->machine);
	if (!sensor)
		return -ENODATA;
	if (query->field == NAME)
		return source_put_text(query, sensor->name);
	if (!sensor_read(sensor, query->machine, &millidegrees))
		return -ENODATA;
	if (query->field == STATE && millidegrees >= ALARM_MILLIDEGREES)
		return source_put_text(query, "alarm");
	if (query->field == STATE)
		return source_put_text(query, millidegrees >= WARN_MILLIDEGREES ? "warn" : "ok");
	value = (double)millidegrees;
	if (fahrenheit)
		value = value * 9 / 5 + 32000;
	buffer_printf(query->out, "%lld°%c", llround(value / 1000), fahrenheit ? 'F' : 'C');
	return 0;
}

/* The sensors of single cores, and a drive's further ones, would crowd out the rest. */
static int list(const struct query *query)
{
	struct sensors *sensors = query->state;

	scan(sensors, query->machine);
	for (size_t i = 0; i < sensors->count; i++)
		if (!text_matches(sensors->entries[i].name,
				  PATTERNS("Core [0-9]*", "Tccd[0-9]*", "Sensor [0-9]*")))
			source_add_name(query, sensors->entries[i].name);
	return 0;
}

static void finish(void *state)
{
	sensors_finish(state);
}

const struct source source_temp = {
	.name = "temp",
	.fields = fields,
	.state_size = sizeof(struct sensors),
	.get = get,
	.list = list,
	.finish = finish,
};

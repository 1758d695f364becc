// SPDX-License-Identifier: MIT
#include "status/source/sensors.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/utf8.h"

static int fold(char c)
{
	return c == '_' ? '-' : tolower((unsigned char)c);
}

static bool same_name(const char *a, const char *b)
{
	for (; *a && fold(*a) == fold(*b); a++)
		b++;
	return !*a && !*b;
}

static const struct sensor *find_by(const struct sensors *sensors, size_t member, const char *text)
{
	for (size_t i = 0; i < sensors->count; i++)
		if (same_name((const char *)&sensors->entries[i] + member, text))
			return &sensors->entries[i];
	return NULL;
}

const struct sensor *sensors_find(const struct sensors *sensors, const char *which)
{
	const struct sensor *sensor = find_by(sensors, offsetof(struct sensor, name), which);

	if (!sensor)
		sensor = find_by(sensors, offsetof(struct sensor, label), which);
	return sensor ? sensor : find_by(sensors, offsetof(struct sensor, chip), which);
}

static void copy_name(char name[SENSOR_NAME_SIZE], const char *text)
{
	utf8_copy_printable(name, SENSOR_NAME_SIZE, text ? text : "");
}

/* A name that is taken gets a number: "acpitz", "acpitz-2". */
static void add(struct sensors *sensors, struct sensor *sensor, const char *name)
{
	struct sensor *entries = realloc(sensors->entries, (sensors->count + 1) * sizeof(*entries));

	if (!entries)
		return;
	sensors->entries = entries;
	copy_name(sensor->name, name);
	for (int n = 2; find_by(sensors, offsetof(struct sensor, name), sensor->name); n++)
		snprintf(sensor->name, sizeof(sensor->name), "%.32s-%d", name, n);
	entries[sensors->count++] = *sensor;
}

static void add_zones(struct sensors *sensors, struct machine *machine)
{
	const char *zone;
	glob_t matches;

	machine_glob(machine, &matches, "/sys/class/thermal/thermal_zone*");
	for (size_t i = 0; (zone = machine_match(machine, &matches, i)); i++) {
		struct sensor sensor = { .is_zone = true };

		copy_name(sensor.chip, machine_read(machine, "%s/type", zone));
		snprintf(sensor.path, sizeof(sensor.path), "%s/temp", zone);
		add(sensors, &sensor, *sensor.chip ? sensor.chip : path_file_name(zone));
	}
	globfree(&matches);
}

/* Finds "sda" or "nvme0", if the chip is a drive. */
static bool find_drive(struct machine *machine, const char *folder, const char *chip,
		       char name[SENSOR_NAME_SIZE])
{
	glob_t matches;
	bool found;

	if (strcmp(chip, "drivetemp") == 0)
		machine_glob(machine, &matches, "%s/device/block/*", folder);
	else if (strcmp(chip, "nvme") == 0)
		machine_glob(machine, &matches, "%s/device/nvme[0-9]*", folder);
	else
		return false;
	found = matches.gl_pathc > 0;
	copy_name(name, found ? path_file_name(matches.gl_pathv[0]) : chip);
	globfree(&matches);
	/* A controller holds its namespaces, such as nvme0n1. */
	if (found && strcmp(chip, "nvme") == 0)
		name[strlen(chip) + strspn(name + strlen(chip), "0123456789")] = '\0';
	return true;
}

static void add_chip(struct sensors *sensors, struct machine *machine, const char *folder,
		     const char *kind)
{
	struct sensor sensor = { 0 };
	char drive[SENSOR_NAME_SIZE], name[2 * SENSOR_NAME_SIZE];
	const struct sensor *twin;
	const char *input;
	glob_t matches;
	bool is_drive;

	copy_name(sensor.chip, machine_read(machine, "%s/name", folder));
	/* The kernel shows most thermal zones a second time, as chips. */
	twin = find_by(sensors, offsetof(struct sensor, chip), sensor.chip);
	if (twin && twin->is_zone && *sensor.chip)
		return;
	is_drive = find_drive(machine, folder, sensor.chip, drive);
	machine_glob(machine, &matches, "%s/%s[0-9]*_input", folder, kind);
	for (size_t i = 0; (input = machine_match(machine, &matches, i)); i++) {
		const char *file = path_file_name(input);
		int length = (int)strcspn(file, "_");

		copy_name(sensor.label,
			  machine_read(machine, "%s/%.*s_label", folder, length, file));
		snprintf(sensor.path, sizeof(sensor.path), "%s", input);
		if (is_drive && i == 0)
			copy_name(name, drive);
		else if (*sensor.label)
			copy_name(name, sensor.label);
		else if (matches.gl_pathc == 1 && *sensor.chip)
			copy_name(name, sensor.chip);
		else
			snprintf(name, sizeof(name), "%.*s", length, file);
		add(sensors, &sensor, name);
	}
	globfree(&matches);
}

bool sensors_scan(struct sensors *sensors, struct machine *machine, const char *kind)
{
	const char *folder;
	glob_t matches;

	if (sensors->scan == machine->scan)
		return false;
	sensors->scan = machine->scan;
	sensors->count = 0;
	if (strcmp(kind, "temp") == 0)
		add_zones(sensors, machine);
	machine_glob(machine, &matches, "/sys/class/hwmon/hwmon*");
	for (size_t i = 0; (folder = machine_match(machine, &matches, i)); i++)
		add_chip(sensors, machine, folder, kind);
	globfree(&matches);
	return true;
}

void sensors_finish(struct sensors *sensors)
{
	free(sensors->entries);
}

bool sensor_read(const struct sensor *sensor, struct machine *machine, long long *value)
{
	return machine_parse_integer(machine_read(machine, "%s", sensor->path), value);
}

/* SPDX-License-Identifier: MIT */
/*
 * Finds the sensors in /sys/class/thermal and /sys/class/hwmon. It reads only their names, as
 * reading a disk's temperature can wake the disk.
 */
#ifndef OLEDD_CLI_STATUS_SOURCE_SENSORS_H
#define OLEDD_CLI_STATUS_SOURCE_SENSORS_H

#include "status/source/source.h"

#define SENSOR_NAME_SIZE 48

struct sensor {
	char name[SENSOR_NAME_SIZE];  /* unique */
	char chip[SENSOR_NAME_SIZE];  /* the chip's name, or the zone's type; may be empty */
	char label[SENSOR_NAME_SIZE]; /* may be empty */
	char path[96];		      /* of the value */
	bool is_zone;
	bool is_cpu; /* false after a scan, for temp.c to set */
};

struct sensors {
	struct sensor *entries;
	size_t count;
	uint64_t scan;
};

/* Brings the list up to date. `kind` is "temp" or "fan". Returns whether it looked again. */
bool sensors_scan(struct sensors *sensors, struct machine *machine, const char *kind);
void sensors_finish(struct sensors *sensors);

/* Tries names, then labels, then chips. Letter case is ignored, and '-' equals '_'. */
const struct sensor *sensors_find(const struct sensors *sensors, const char *which);
bool sensor_read(const struct sensor *sensor, struct machine *machine, long long *value);

#endif

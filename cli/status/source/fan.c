// SPDX-License-Identifier: MIT
/* Fans' speeds, in revolutions a minute. */
#include <errno.h>

#include "status/source/sensors.h"

enum { SPEED, NAME };
static const char *const fields[] = { "speed", "name", NULL };

static int get(const struct query *query)
{
	struct sensors *sensors = query->state;
	const struct sensor *fan;
	long long speed;

	sensors_scan(sensors, query->machine, "fan");
	if (sensors->count == 0)
		return -ENODATA;
	fan = query->which ? sensors_find(sensors, query->which) : &sensors->entries[0];
	if (!fan)
		return -ENODATA;
	if (query->field == NAME)
		return source_put_text(query, fan->name);
	if (!sensor_read(fan, query->machine, &speed))
		return -ENODATA;
	buffer_printf(query->out, "%lld", speed);
	return 0;
}

static int list(const struct query *query)
{
	struct sensors *sensors = query->state;

	sensors_scan(sensors, query->machine, "fan");
	for (size_t i = 0; i < sensors->count; i++)
		source_add_name(query, sensors->entries[i].name);
	return 0;
}

static void finish(void *state)
{
	sensors_finish(state);
}

const struct source source_fan = {
	.name = "fan",
	.fields = fields,
	.state_size = sizeof(struct sensors),
	.get = get,
	.list = list,
	.finish = finish,
};

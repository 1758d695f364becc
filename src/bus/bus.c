// SPDX-License-Identifier: MIT
#include "bus/bus.h"

#include <errno.h>

#include "bus/hwbus.h"

static const struct {
	const char *name;
	const struct hwbus_type *hw;
} types[BUS_TYPE_COUNT] = {
	[BUS_SPI] = { "spi", &hwbus_spi },	  [BUS_SPI3] = { "spi3", &hwbus_spi3 },
	[BUS_I2C] = { "i2c", &hwbus_i2c },	  [BUS_8080] = { "8080", &hwbus_parallel },
	[BUS_6800] = { "6800", &hwbus_parallel }, [BUS_VIRTUAL] = { "virtual", NULL },
};

const char *bus_type_name(enum bus_type type)
{
	return types[type].name;
}

int bus_open(struct bus **out, const struct bus_config *config, struct error *error)
{
	if (!types[config->type].hw)
		return fail(error, -EINVAL, "the %s bus has no device to open",
			    bus_type_name(config->type));
	return hwbus_open(out, types[config->type].hw, config, error);
}

void bus_close(struct bus *bus)
{
	if (bus)
		bus->ops->close(bus);
}

int bus_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	int err = count ? bus->ops->send(bus, runs, count, error) : 0;

	for (size_t i = 0; !err && i < count; i++)
		bus->bytes_sent += runs[i].length;
	return err;
}

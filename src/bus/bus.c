// SPDX-License-Identifier: MIT
#include "bus/bus.h"

const char *bus_type_name(enum bus_type type)
{
	static const char *const names[BUS_TYPE_COUNT] = {
		[BUS_SPI] = "spi",   [BUS_SPI3] = "spi3", [BUS_I2C] = "i2c",
		[BUS_8080] = "8080", [BUS_6800] = "6800", [BUS_VIRTUAL] = "virtual",
	};

	return names[type];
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

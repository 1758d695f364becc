// SPDX-License-Identifier: MIT
#include "run/preload/classify.h"

#include "base/util.h"
#include "run/preload/gpio.h"
#include "run/preload/i2c.h"
#include "run/preload/spi.h"

static const struct preload_ops *const device_kinds[] = {
	[DEVICE_I2C] = &i2c_preload_ops,
	[DEVICE_SPI] = &spi_preload_ops,
	[DEVICE_GPIO] = &gpio_preload_ops,
};

_Static_assert(ARRAY_SIZE(device_kinds) == DEVICE_KIND_COUNT, "each kind of device needs an entry");

bool classify_path(const char *path, struct device_node *node)
{
	if (!path)
		return false;
	for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++) {
		if (!device_kinds[kind]->parse_path)
			continue;
		*node = (struct device_node){ .path = path,
					      .kind = kind,
					      .number = device_kinds[kind]->parse_path(path) };
		if (node->number >= 0)
			return true;
	}
	return false;
}

const struct preload_ops *classify_descriptor(int fd)
{
	int kind = channel_device_kind(fd);

	return kind < 0 ? NULL : device_kinds[kind];
}

/* The request is checked first, so that the program's other requests cost no further system call.
 */
const struct preload_ops *classify_ioctl(int fd, unsigned int request)
{
	for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++)
		if (device_kinds[kind]->takes_request(request) &&
		    channel_device_kind(fd) == (int)kind)
			return device_kinds[kind];
	return NULL;
}

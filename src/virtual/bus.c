// SPDX-License-Identifier: MIT
/* The bus that leads to a virtual panel. */
#include <errno.h>
#include <stdlib.h>

#include "virtual/virtual.h"

/* An allowance for a change of D/C and a call to spidev. */
#define RUN_NS 30000

struct virtual_bus {
	struct bus bus;
	struct virtual_panel *panel;
};

static struct virtual_panel *panel_of(struct bus *bus)
{
	return container_of(bus, struct virtual_bus, bus)->panel;
}

static int virtual_bus_send(struct bus *bus, const struct bus_run *runs, size_t count,
			    struct error *error UNUSED)
{
	for (size_t i = 0; i < count; i++)
		virtual_write(panel_of(bus), runs[i].kind, runs[i].bytes, runs[i].length);
	return 0;
}

static int virtual_bus_read(struct bus *bus, uint8_t *bytes, size_t length,
			    struct error *error UNUSED)
{
	virtual_read(panel_of(bus), bytes, length);
	return 0;
}

static int virtual_bus_set_reset(struct bus *bus, bool asserted, struct error *error UNUSED)
{
	virtual_set_reset(panel_of(bus), asserted);
	return 0;
}

static int virtual_bus_set_vcc(struct bus *bus, bool on, struct error *error UNUSED)
{
	virtual_set_vcc(panel_of(bus), on);
	return 0;
}

static void virtual_bus_delay(struct bus *bus UNUSED, unsigned int ms UNUSED)
{
}

static void virtual_bus_close(struct bus *bus)
{
	free(container_of(bus, struct virtual_bus, bus));
}

static const struct bus_ops virtual_bus_ops = {
	.send = virtual_bus_send,
	.read = virtual_bus_read,
	.set_reset = virtual_bus_set_reset,
	.set_vcc = virtual_bus_set_vcc,
	.delay = virtual_bus_delay,
	.close = virtual_bus_close,
};

int virtual_bus_open(struct bus **out, struct virtual_panel *panel, uint32_t speed_hz)
{
	struct virtual_bus *vbus;

	if (!speed_hz)
		return -EINVAL;
	vbus = calloc(1, sizeof(*vbus));
	if (!vbus)
		return -ENOMEM;

	vbus->panel = panel;
	vbus->bus.ops = &virtual_bus_ops;
	vbus->bus.cost.byte_ns = (uint32_t)min_int64(INT64_C(8000000000) / speed_hz, UINT32_MAX);
	vbus->bus.cost.run_ns = RUN_NS;
	vbus->bus.has_reset = vbus->bus.has_vcc = true;
	*out = &vbus->bus;
	return 0;
}

// SPDX-License-Identifier: MIT
#include "worker/device.h"

#include <errno.h>

#include "emulate.h"

static int open_bus(struct device *device, struct error *error)
{
	const struct hardware *hardware = &device->hardware;

	if (hardware->bus.type != BUS_VIRTUAL)
		return bus_open(&device->bus, &hardware->bus, error);
	if (emulate_profile(&device->glass, hardware->panel.profile) ||
	    virtual_bus_open(&device->bus, device->glass, hardware->bus.speed_hz))
		return fail_no_memory(error);
	return 0;
}

int device_open(struct device *device, struct error *error)
{
	int ret = open_bus(device, error);

	if (!ret) {
		device->bus->heartbeat = device->heartbeat;
		if (panel_new(&device->panel, &device->hardware.panel, device->bus))
			ret = fail_no_memory(error);
	}
	if (ret) {
		device_close(device);
		device->past.errors++;
	}
	return ret;
}

void device_close(struct device *device)
{
	device->past = device_counters(device);
	if (device->panel)
		panel_free(device->panel);
	if (device->bus)
		bus_close(device->bus);
	if (device->glass)
		virtual_free(device->glass);
	device->panel = NULL;
	device->bus = NULL;
	device->glass = NULL;
}

struct device_counters device_counters(const struct device *device)
{
	struct device_counters counters = device->past;

	if (device->panel) {
		counters.frames += panel_counters(device->panel).frames;
		counters.errors += panel_counters(device->panel).errors;
		counters.bytes += device->bus->bytes_sent;
	}
	return counters;
}

// SPDX-License-Identifier: MIT
#include "worker/module.h"

#include <errno.h>

#include "worker/emulate.h"

static int open_bus(struct module *module, struct error *error)
{
	const struct hardware *hardware = &module->hardware;

	if (hardware->bus.type != BUS_VIRTUAL)
		return bus_open(&module->bus, &hardware->bus, error);
	if (emulate_profile(&module->glass, hardware->panel.profile) ||
	    virtual_bus_open(&module->bus, module->glass, hardware->bus.speed_hz))
		return fail_no_memory(error);
	return 0;
}

int module_open(struct module *module, struct error *error)
{
	int err = open_bus(module, error);

	if (!err) {
		module->bus->heartbeat = module->heartbeat;
		if (panel_new(&module->panel, &module->hardware.panel, module->bus))
			err = fail_no_memory(error);
	}
	if (err) {
		module_close(module);
		module->past.errors++;
	}
	return err;
}

void module_close(struct module *module)
{
	module->past = module_counters(module);
	if (module->panel)
		panel_free(module->panel);
	if (module->bus)
		bus_close(module->bus);
	if (module->glass)
		virtual_free(module->glass);
	module->panel = NULL;
	module->bus = NULL;
	module->glass = NULL;
}

struct module_counters module_counters(const struct module *module)
{
	struct module_counters counters = module->past;

	if (module->panel) {
		counters.frames += panel_counters(module->panel).frames;
		counters.errors += panel_counters(module->panel).errors;
		counters.bytes += module->bus->bytes_sent;
	}
	return counters;
}

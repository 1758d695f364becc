// SPDX-License-Identifier: MIT
#include "worker/driver.h"

#include <stdlib.h>

#include "panel/emulate.h"
#include "protocol/protocol.h"

struct driver_counters driver_counters(const struct driver *driver)
{
	struct driver_counters counters = driver->past;

	if (driver->panel) {
		counters.frames += panel_counters(driver->panel).frames;
		counters.errors += panel_counters(driver->panel).errors;
		counters.bytes += driver->bus->bytes_sent;
	}
	return counters;
}

static int open_panel(struct driver *driver, struct error *error)
{
	const struct hardware *hardware = &driver->hardware;
	int err = 0;

	if (hardware->bus.type != BUS_VIRTUAL)
		err = bus_open(&driver->bus, &hardware->bus, error);
	else if (emulate_profile(&driver->glass, hardware->panel.profile) ||
		 virtual_bus_open(&driver->bus, driver->glass, hardware->bus.speed_hz))
		err = fail_no_memory(error);
	if (err)
		return err;
	driver->bus->heartbeat = driver->heartbeat;
	if (!driver->frame || panel_new(&driver->panel, &hardware->panel, driver->bus))
		return fail_no_memory(error);
	return 0;
}

static void close_panel(struct driver *driver)
{
	driver->past = driver_counters(driver);
	if (driver->panel)
		panel_free(driver->panel);
	if (driver->bus)
		bus_close(driver->bus);
	if (driver->glass)
		virtual_free(driver->glass);
	driver->panel = NULL;
	driver->bus = NULL;
	driver->glass = NULL;
	driver->refreshing = false;
}

void driver_finish(struct driver *driver)
{
	close_panel(driver);
	free(driver->frame);
}

/* Closes the bus, because its device node may be a different one when the panel returns. */
static void go_offline(struct driver *driver, int fault, int64_t now)
{
	close_panel(driver);
	driver->retry_after = driver->fault ?
				      min_int64(2 * driver->retry_after, DRIVER_LONGEST_RETRY_MS) :
				      DRIVER_FIRST_RETRY_MS;
	driver->retry_at = now + driver->retry_after;
	driver->fault = fault;
}

void driver_set_hardware(struct driver *driver, const struct hardware *hardware, uint32_t *frame)
{
	struct panel_controls off = driver->controls;
	struct error ignored;

	off.on = false;
	if (driver->panel)
		panel_update(driver->panel, driver->frame, (struct box){ 0 }, &off, &ignored);
	driver_finish(driver);
	driver->hardware = *hardware;
	driver->frame = frame;
	driver->fault = 0;
}

void driver_update(struct driver *driver, struct box damage, const struct panel_controls *controls,
		   bool reset, int64_t now)
{
	int err = 0;

	if (controls->scroll != driver->controls.scroll)
		driver->scrolling_since = now;
	driver->controls = *controls;
	if (driver->fault && !reset && now < driver->retry_at)
		return;

	if (!driver->panel) {
		struct orientation size = panel_orientation(&driver->hardware.panel);

		damage = (struct box){ 0, 0, size.width, size.height };
		err = open_panel(driver, &driver->error);
		driver->past.errors += err != 0;
	} else if (reset) {
		panel_forget(driver->panel);
	}
	if (!err)
		err = panel_update(driver->panel, driver->frame, damage, controls, &driver->error);

	if (err)
		go_offline(driver, err, now);
	else
		driver->fault = 0;
}

void driver_begin_refresh(struct driver *driver)
{
	if (!driver->panel || driver->refreshing)
		return;
	panel_refresh_begin(driver->panel);
	driver->refreshing = true;
}

void driver_refresh_step(struct driver *driver, int64_t now)
{
	int err = panel_refresh_step(driver->panel, &driver->error);

	driver->refreshing = err > 0;
	if (err < 0)
		go_offline(driver, err, now);
}

int driver_run_job(struct driver *driver, const struct controller_command *command, int64_t now,
		   struct error *error)
{
	struct panel *panel = driver->panel;

	if (panel) {
		int err = command->length ? panel_send_raw(panel, command, error) :
					    panel_verify(panel, error);

		/* These results are answers to the client, not failures of the bus. */
		if (!err || err == -EAGAIN || err == -EILSEQ ||
		    (err == -EOPNOTSUPP && !command->length))
			return err;
		driver->error = *error;
		go_offline(driver, err, now);
	}
	return fail(error, FAULT_OFFLINE, "the panel is offline: %s", driver->error.text);
}

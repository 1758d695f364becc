// SPDX-License-Identifier: MIT
#include "worker/driver.h"

#include "protocol/protocol.h"

/* The device is let go meanwhile: it may be a different one by the time it is back. */
static void go_offline(struct driver *driver, int fault, int64_t now)
{
	module_close(&driver->module);
	driver->retry_after = driver->fault ?
				      min_int64(2 * driver->retry_after, DRIVER_LONGEST_RETRY_MS) :
				      DRIVER_FIRST_RETRY_MS;
	driver->retry_at = now + driver->retry_after;
	driver->fault = fault;
	driver->refreshing = false;
}

void driver_set_hardware(struct driver *driver, const struct hardware *hardware)
{
	struct panel_controls off = driver->controls;
	struct error ignored;

	off.on = false;
	if (driver->module.panel)
		panel_update(driver->module.panel, driver->frame, (struct box){ 0 }, &off,
			     &ignored);
	module_close(&driver->module);
	driver->module.hardware = *hardware;
	driver->refreshing = false;
	driver->fault = 0;
}

void driver_update(struct driver *driver, struct box damage, const struct panel_controls *controls,
		   bool reset, int64_t now)
{
	struct module *module = &driver->module;
	int err = 0;

	if (controls->scroll != driver->controls.scroll)
		driver->scrolling_since = now;
	driver->controls = *controls;
	if (driver->fault && !reset && now < driver->retry_at)
		return;

	if (!module->panel) {
		struct orientation size = panel_orientation(&module->hardware.panel);

		damage = (struct box){ 0, 0, size.width, size.height };
		err = module_open(module, &driver->error);
	} else if (reset) {
		panel_forget(module->panel);
	}
	if (!err)
		err = panel_update(module->panel, driver->frame, damage, controls, &driver->error);

	if (err)
		go_offline(driver, err, now);
	else
		driver->fault = 0;
}

void driver_begin_refresh(struct driver *driver)
{
	if (!driver->module.panel || driver->refreshing)
		return;
	panel_refresh_begin(driver->module.panel);
	driver->refreshing = true;
}

void driver_refresh_step(struct driver *driver, int64_t now)
{
	int err = panel_refresh_step(driver->module.panel, &driver->error);

	driver->refreshing = err > 0;
	if (err < 0)
		go_offline(driver, err, now);
}

int driver_run_job(struct driver *driver, const struct panel_command *command, int64_t now,
		   struct error *error)
{
	struct panel *panel = driver->module.panel;

	if (panel) {
		int err = command->length ? panel_send_raw(panel, command, error) :
					    panel_verify(panel, error);

		if (!err || err == -EAGAIN || err == -EILSEQ ||
		    (err == -EOPNOTSUPP && !command->length))
			return err;
		driver->error = *error;
		go_offline(driver, err, now);
	}
	return fail(error, FAULT_OFFLINE, "the panel is offline: %s", driver->error.text);
}

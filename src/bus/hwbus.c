// SPDX-License-Identifier: MIT
#include "bus/hwbus.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_SECOND INT64_C(1000000000)

int wire_request_output(struct gpio **out, const struct gpio_name *name, const char *role,
			bool value, struct error *error)
{
	return gpio_request(out, (struct gpio_pin){ name, role }, GPIO_OUTPUT, value, error);
}

static int request_controls(struct wire *wire, struct error *error)
{
	const struct bus_config *config = &wire->config;
	enum gpio_mode edges = config->frame_sync.inverted ? GPIO_FALLING_EDGES : GPIO_RISING_EDGES;
	struct bus *bus = &wire->bus;
	int err = 0;

	bus->has_reset = gpio_is_wired(&config->reset);
	bus->has_vcc = gpio_is_wired(&config->vcc);
	bus->has_frame_sync = gpio_is_wired(&config->frame_sync);
	/* The last daemon may have left the display on, and then RESET must precede VCC's end. */
	if (bus->has_reset)
		err = wire_request_output(&wire->reset, &config->reset, "reset", !bus->has_vcc,
					  error);
	if (!err && bus->has_frame_sync)
		err = gpio_request(&wire->frame_sync,
				   (struct gpio_pin){ &config->frame_sync, "frame_sync" }, edges,
				   false, error);
	if (!err && bus->has_vcc)
		err = gpio_new(&wire->vcc, &(struct gpio_pin){ &config->vcc, "vcc" }, 1, error);
	/* Without RESET the display may still be on, so VCC is not driven until it is switched. */
	if (!err && bus->has_vcc && bus->has_reset)
		err = wire_set_vcc(bus, false, error);
	return err;
}

int wire_open(struct bus **out, const struct wire_type *type, const struct bus_config *config,
	      struct error *error)
{
	struct wire *wire = calloc(1, type->size);
	int err;

	if (!wire)
		return fail_no_memory(error);
	wire->bus.ops = &type->ops;
	wire->bus.pixel_bytes = 1;
	wire->config = *config;
	wire->fd = -1;

	/* This takes the lock, without which no line may be touched. */
	err = type->start(wire, error);
	if (!err)
		err = request_controls(wire, error);
	if (err)
		type->ops.close(&wire->bus);
	else
		*out = &wire->bus;
	return err;
}

void wire_close(struct bus *bus)
{
	struct wire *wire = container_of(bus, struct wire, bus);

	gpio_release(wire->vcc);
	gpio_release(wire->frame_sync);
	gpio_release(wire->reset);
	if (wire->fd >= 0)
		close(wire->fd);
	free(wire);
}

int wire_set_reset(struct bus *bus, bool asserted, struct error *error)
{
	return gpio_set(container_of(bus, struct wire, bus)->reset, !asserted, error);
}

int wire_set_vcc(struct bus *bus, bool on, struct error *error)
{
	struct gpio *vcc = container_of(bus, struct wire, bus)->vcc;
	int err = gpio_acquire(vcc, GPIO_OUTPUT, on, error);

	return err ? err : gpio_set(vcc, on, error);
}

int wire_wait_frame(struct bus *bus, unsigned int timeout_ms, struct error *error)
{
	return gpio_wait_edge(container_of(bus, struct wire, bus)->frame_sync, timeout_ms, error);
}

void wire_delay(struct bus *bus, unsigned int ms)
{
	struct timespec left = { .tv_sec = (time_t)(ms / 1000),
				 .tv_nsec = (long)(ms % 1000) * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
	wire_beat(container_of(bus, struct wire, bus));
}

uint32_t wire_bits_ns(unsigned int bits, uint32_t hz)
{
	return (uint32_t)min_int64((bits * NS_PER_SECOND + hz / 2) / hz, NS_PER_SECOND);
}

// SPDX-License-Identifier: MIT
#include "bus/hwbus.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_SECOND INT64_C(1000000000)

static void hwbus_close(struct bus *bus)
{
	struct hwbus *hw = container_of(bus, struct hwbus, bus);

	gpio_release(hw->dc);
	if (hw->type->stop)
		hw->type->stop(hw);
	gpio_release(hw->vcc);
	gpio_release(hw->frame_sync);
	gpio_release(hw->reset);
	if (hw->fd >= 0)
		close(hw->fd);
	free(hw);
}

static int hwbus_set_reset(struct bus *bus, bool asserted, struct error *error)
{
	return gpio_set(container_of(bus, struct hwbus, bus)->reset, !asserted, error);
}

static int hwbus_set_vcc(struct bus *bus, bool on, struct error *error)
{
	struct gpio *vcc = container_of(bus, struct hwbus, bus)->vcc;
	int err = gpio_acquire(vcc, GPIO_OUTPUT, on, error);

	return err ? err : gpio_set(vcc, on, error);
}

static int hwbus_wait_frame(struct bus *bus, unsigned int timeout_ms, struct error *error)
{
	return gpio_wait_edge(container_of(bus, struct hwbus, bus)->frame_sync, timeout_ms, error);
}

static void hwbus_delay(struct bus *bus, unsigned int ms)
{
	struct timespec left = { .tv_sec = (time_t)(ms / 1000),
				 .tv_nsec = (long)(ms % 1000) * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
	hwbus_heartbeat(container_of(bus, struct hwbus, bus));
}

static int request_controls(struct hwbus *hw, struct error *error)
{
	const struct bus_config *config = &hw->config;
	enum gpio_mode edges = config->frame_sync.inverted ? GPIO_FALLING_EDGES : GPIO_RISING_EDGES;
	struct bus *bus = &hw->bus;
	int err = 0;

	bus->has_reset = gpio_is_wired(&config->reset);
	bus->has_vcc = gpio_is_wired(&config->vcc);
	bus->has_frame_sync = gpio_is_wired(&config->frame_sync);
	/* The display may still be lit, so RESET switches it off before VCC is cut. */
	if (bus->has_reset)
		err = gpio_request(&hw->reset, &config->reset, "reset", GPIO_OUTPUT, !bus->has_vcc,
				   error);
	if (!err && bus->has_frame_sync)
		err = gpio_request(&hw->frame_sync, &config->frame_sync, "frame_sync", edges, false,
				   error);
	if (!err && bus->has_vcc)
		err = gpio_new(&hw->vcc, &(struct gpio_pin){ &config->vcc, "vcc" }, 1, error);
	/* Without RESET the display may still be on, so VCC is not driven until it is switched. */
	if (!err && bus->has_vcc && bus->has_reset)
		err = hwbus_set_vcc(bus, false, error);
	return err;
}

int bus_open(struct bus **out, const struct bus_config *config, struct error *error)
{
	static const struct hwbus_type *const types[BUS_TYPE_COUNT] = {
		[BUS_SPI] = &hwbus_spi,	      [BUS_SPI3] = &hwbus_spi3,	    [BUS_I2C] = &hwbus_i2c,
		[BUS_8080] = &hwbus_parallel, [BUS_6800] = &hwbus_parallel,
	};
	const struct hwbus_type *type = types[config->type];
	struct hwbus *hw;
	int err;

	if (!type)
		return fail(error, -EINVAL, "the %s bus has no device to open",
			    bus_type_name(config->type));
	hw = calloc(1, type->size);
	if (!hw)
		return fail_no_memory(error);
	hw->ops = (struct bus_ops){
		.send = type->send,
		.read = type->read,
		.set_reset = hwbus_set_reset,
		.set_vcc = hwbus_set_vcc,
		.wait_frame = hwbus_wait_frame,
		.delay = hwbus_delay,
		.close = hwbus_close,
	};
	hw->bus.ops = &hw->ops;
	hw->type = type;
	hw->bus.nop = BUS_NOP;
	hw->bus.pixel_bytes = 1;
	hw->config = *config;
	hw->fd = -1;

	/* `start` takes the lock before it touches a line, which another oledd may be using. */
	err = type->start(hw, error);
	if (!err)
		err = request_controls(hw, error);
	if (err)
		hwbus_close(&hw->bus);
	else
		*out = &hw->bus;
	return err;
}

uint32_t hwbus_bits_ns(unsigned int bits, uint32_t hz)
{
	return (uint32_t)min_int64((bits * NS_PER_SECOND + hz / 2) / hz, NS_PER_SECOND);
}

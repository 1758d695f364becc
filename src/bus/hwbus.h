/* SPDX-License-Identifier: MIT */
/* What the real buses share: the control lines beside the wire, and the prices of system calls. */
#ifndef OLEDD_BUS_HWBUS_H
#define OLEDD_BUS_HWBUS_H

#include "bus/bus.h"
#include "gpio/lines.h"

/* What a call is assumed to take beyond its bits. */
#define HWBUS_TRANSFER_NS 25000
#define HWBUS_GPIO_NS 5000

/* The start of each real bus, which is allocated zeroed. */
struct hwbus {
	struct bus bus;
	struct bus_config config;
	int fd; /* the device, which carries the lock */
	struct gpio *reset, *vcc, *frame_sync;
};

/* After a failure of `start`, the bus is closed as usual. */
struct hwbus_type {
	size_t size;
	int (*start)(struct hwbus *hw, struct error *error);
	struct bus_ops ops;
};

extern const struct hwbus_type hwbus_spi, hwbus_spi3, hwbus_i2c, hwbus_parallel;

#define hwbus_of(pointer, type) container_of(pointer, type, hw.bus)

/* The ops that are the same on every wire. */
#define HWBUS_CONTROL_OPS                                                                       \
	.set_reset = hwbus_set_reset, .set_vcc = hwbus_set_vcc, .wait_frame = hwbus_wait_frame, \
	.delay = hwbus_delay

int hwbus_open(struct bus **out, const struct hwbus_type *type, const struct bus_config *config,
	       struct error *error);
int hwbus_set_reset(struct bus *bus, bool asserted, struct error *error);
int hwbus_set_vcc(struct bus *bus, bool on, struct error *error);
int hwbus_wait_frame(struct bus *bus, unsigned int timeout_ms, struct error *error);
void hwbus_delay(struct bus *bus, unsigned int ms);

/* Frees the bus. A type that holds more releases that first. */
void hwbus_close(struct bus *bus);

int hwbus_request_output(struct gpio **out, const struct gpio_name *name, const char *role,
			 bool value, struct error *error);

/* Rounded, and held to a second so that sums of a few fit a struct bus_cost. */
uint32_t hwbus_bits_ns(unsigned int bits, uint32_t hz);

static inline void hwbus_heartbeat(struct hwbus *hw)
{
	if (hw->bus.heartbeat)
		atomic_fetch_add_explicit(hw->bus.heartbeat, 1, memory_order_relaxed);
}

#endif

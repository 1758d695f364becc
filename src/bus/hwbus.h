/* SPDX-License-Identifier: MIT */
/* What the real buses share: the control lines beside the wire, and the prices of system calls. */
#ifndef OLEDD_BUS_HWBUS_H
#define OLEDD_BUS_HWBUS_H

#include "bus/bus.h"
#include "gpio/lines.h"

/* What a call is assumed to take beyond its bits. */
#define WIRE_TRANSFER_NS 25000
#define WIRE_GPIO_NS 5000

/* The start of each real bus, which is allocated zeroed. */
struct wire {
	struct bus bus;
	struct bus_config config;
	int fd; /* the device, which carries the lock */
	struct gpio *reset, *vcc, *frame_sync;
};

/* After a failure of `start`, the bus is closed as usual. */
struct wire_type {
	size_t size;
	int (*start)(struct wire *wire, struct error *error);
	struct bus_ops ops;
};

extern const struct wire_type wire_spi, wire_spi3, wire_i2c, wire_parallel;

#define wire_of(pointer, type) container_of(pointer, type, wire.bus)

/* The ops that are the same on every wire. */
#define WIRE_CONTROL_OPS                                                                     \
	.set_reset = wire_set_reset, .set_vcc = wire_set_vcc, .wait_frame = wire_wait_frame, \
	.delay = wire_delay

int wire_open(struct bus **out, const struct wire_type *type, const struct bus_config *config,
	      struct error *error);
int wire_set_reset(struct bus *bus, bool asserted, struct error *error);
int wire_set_vcc(struct bus *bus, bool on, struct error *error);
int wire_wait_frame(struct bus *bus, unsigned int timeout_ms, struct error *error);
void wire_delay(struct bus *bus, unsigned int ms);

/* Frees the bus. A type that holds more releases that first. */
void wire_close(struct bus *bus);

int wire_request_output(struct gpio **out, const struct gpio_name *name, const char *role,
			bool value, struct error *error);

/* Rounded, and held to a second so that sums of a few fit a struct bus_cost. */
uint32_t wire_bits_ns(unsigned int bits, uint32_t hz);

static inline void wire_beat(struct wire *wire)
{
	if (wire->bus.heartbeat)
		atomic_fetch_add_explicit(wire->bus.heartbeat, 1, memory_order_relaxed);
}

#endif

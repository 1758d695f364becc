/* SPDX-License-Identifier: MIT */
/* What the hardware buses share: the device, the RESET, VCC and frame sync lines, and costs. */
#ifndef OLEDD_BUS_HWBUS_H
#define OLEDD_BUS_HWBUS_H

#include "bus/bus.h"
#include "gpio/lines.h"

/* The time that a system call is assumed to take, apart from its bits on the wire. */
#define HWBUS_TRANSFER_NS 25000
#define HWBUS_GPIO_NS 5000

/* The first member of each hardware bus's own struct. */
struct hwbus {
	struct bus bus;
	struct bus_config config;
	int fd; /* the device, which carries the lock */
	struct gpio *reset, *vcc, *frame_sync;
};

/* bus_open() allocates `size` zeroed bytes and calls `start`; if that fails, it calls ops.close.
 */
struct hwbus_type {
	size_t size;
	int (*start)(struct hwbus *hw, struct error *error);
	struct bus_ops ops;
};

extern const struct hwbus_type hwbus_spi, hwbus_spi3, hwbus_i2c, hwbus_parallel;

#define hwbus_of(pointer, type) container_of(pointer, type, hw.bus)

/* The operations that are the same on every hardware bus. */
#define HWBUS_CONTROL_OPS                                                                       \
	.set_reset = hwbus_set_reset, .set_vcc = hwbus_set_vcc, .wait_frame = hwbus_wait_frame, \
	.delay = hwbus_delay

int hwbus_set_reset(struct bus *bus, bool asserted, struct error *error);
int hwbus_set_vcc(struct bus *bus, bool on, struct error *error);
int hwbus_wait_frame(struct bus *bus, unsigned int timeout_ms, struct error *error);
void hwbus_delay(struct bus *bus, unsigned int ms);

/* Frees the bus. A type of bus that holds further lines releases those before it calls this. */
void hwbus_close(struct bus *bus);

int hwbus_request_output(struct gpio **out, const struct gpio_name *name, const char *role,
			 bool value, struct error *error);

/* The time for that many bits. It is limited to a second, so that a sum of a few fits 32 bits. */
uint32_t hwbus_bits_ns(unsigned int bits, uint32_t hz);

static inline void hwbus_heartbeat(struct hwbus *hw)
{
	if (hw->bus.heartbeat)
		atomic_fetch_add_explicit(hw->bus.heartbeat, 1, memory_order_relaxed);
}

#endif

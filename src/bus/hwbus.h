/* SPDX-License-Identifier: MIT */
/* What the hardware buses share: the device, the RESET, VCC and frame sync lines, and costs. */
#ifndef OLEDD_BUS_HWBUS_H
#define OLEDD_BUS_HWBUS_H

#include "bus/bus.h"

/* The time that a system call is assumed to take, apart from its bits on the wire. */
#define HWBUS_TRANSFER_NS 25000
#define HWBUS_GPIO_NS 5000

/* The first member of each hardware bus's own struct. bus_close() frees what it holds. */
struct hwbus {
	struct bus bus;
	struct bus_ops ops;
	const struct hwbus_type *type;
	struct bus_config config;
	int fd;		 /* the device, which carries the lock */
	struct gpio *dc; /* requested by `start`, if this type of bus has the line */
	struct gpio *reset, *vcc, *frame_sync;
};

struct hwbus_type {
	size_t size; /* bus_open() allocates this many zeroed bytes for `start` */
	int (*start)(struct hwbus *hw, struct error *error);
	/* If set, this releases the bus's own lines. It is also called if `start` failed. */
	void (*stop)(struct hwbus *hw);
	/* As in struct bus_ops. */
	int (*send)(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error);
	int (*read)(struct bus *bus, uint8_t *bytes, size_t length, struct error *error);
};

extern const struct hwbus_type hwbus_spi, hwbus_spi3, hwbus_i2c, hwbus_parallel;

#define hwbus_of(pointer, type) container_of(pointer, type, hw.bus)

/* The time for that many bits. It is limited to a second, so that a sum of a few fits 32 bits. */
uint32_t hwbus_bits_ns(unsigned int bits, uint32_t hz);

static inline void hwbus_heartbeat(struct hwbus *hw)
{
	if (hw->bus.heartbeat)
		atomic_fetch_add_explicit(hw->bus.heartbeat, 1, memory_order_relaxed);
}

#endif

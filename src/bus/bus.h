/* SPDX-License-Identifier: MIT */
/*
 * Sends command and data bytes to a controller. The caller never learns which kind of bus it has:
 * the D/C line, framing and the kernel's limits stay below this interface. A bus belongs to one
 * thread.
 */
#ifndef OLEDD_BUS_BUS_H
#define OLEDD_BUS_BUS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "gpio/gpio.h"

enum bus_type { BUS_SPI, BUS_SPI3, BUS_I2C, BUS_8080, BUS_6800, BUS_VIRTUAL, BUS_TYPE_COUNT };

/* The level of D/C. */
enum bus_payload { BUS_COMMAND, BUS_DATA };

#define BUS_DATA_LINES 8

/* The no-op of most controllers, which a bus uses until it is told another. */
#define BUS_NOP 0xe3

/* Plain data, so that it can be copied and compared. A line that is not wired has no name. */
struct bus_config {
	enum bus_type type;
	char device[256];
	uint32_t speed_hz; /* on I2C it only feeds the cost model; 0 means the adapter's clock */
	uint8_t address;
	bool ignore_nak;
	struct gpio_name dc, cs, wr, rd, rw, e, data[BUS_DATA_LINES];
	struct gpio_name reset, vcc, frame_sync;
};

/* Bytes that are sent with the same level of D/C. Neighbouring runs have different levels. */
struct bus_run {
	enum bus_payload kind;
	const uint8_t *bytes;
	size_t length;
};

/* What sending takes, in nanoseconds. */
struct bus_cost {
	uint32_t byte_ns;
	uint32_t run_ns; /* for each run: its D/C change or I2C header, and its system call */
	uint32_t chunk_bytes, chunk_ns; /* a run adds chunk_ns for each chunk after its first */
	/* If not 0, a command run before data may cost this for each byte, instead of run_ns. */
	uint32_t inline_command_ns;
};

struct bus;

struct bus_ops {
	int (*send)(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error);
	/* Reads `length` bytes, of which the first is a dummy. NULL on a write-only bus. */
	int (*read)(struct bus *bus, uint8_t *bytes, size_t length, struct error *error);
	int (*set_reset)(struct bus *bus, bool asserted, struct error *error);
	int (*set_vcc)(struct bus *bus, bool on, struct error *error);
	/* Waits for the next frame sync pulse. -ETIMEDOUT if none came, which is no bus fault. */
	int (*wait_frame)(struct bus *bus, unsigned int timeout_ms, struct error *error);
	void (*delay)(struct bus *bus, unsigned int ms);
	void (*close)(struct bus *bus);
};

struct bus {
	const struct bus_ops *ops;
	struct bus_cost cost; /* may change with a send, as an adapter's limits become known */
	bool has_reset, has_vcc, has_frame_sync; /* the matching op is called only if true */
	/* The user of the bus sets these two. */
	uint8_t nop;	     /* 3-wire SPI pads the end of a send with this command */
	size_t pixel_bytes;  /* 4-wire SPI and I2C end no transfer inside a pixel of this size */
	uint64_t bytes_sent; /* kept by bus_send(): the runs' bytes, without framing */
	/* If set, it is incremented at each transfer, for a watchdog on another thread. */
	atomic_uint *heartbeat;
};

/* "spi", "spi3", "i2c", "8080", "6800" or "virtual". */
const char *bus_type_name(enum bus_type type);

/*
 * Claims the device and its lines until bus_close(), with RESET released. If both RESET and VCC
 * are wired, RESET is asserted and VCC is off. If only VCC is wired, it stays as it was until
 * set_vcc() is called. Any type but BUS_VIRTUAL. -EADDRINUSE means that another oledd has this
 * panel; no other failure has that code.
 */
int bus_open(struct bus **out, const struct bus_config *config, struct error *error);
void bus_close(struct bus *bus);

/*
 * Returns once the runs are on the wire. They must end where a command may follow. After a
 * failure, any leading part of them may have arrived.
 */
int bus_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error);

/* The time that one run adds to a send. */
static inline uint64_t bus_run_ns(const struct bus_cost *cost, enum bus_payload kind, size_t length)
{
	uint64_t overhead = cost->run_ns, inlined = (uint64_t)cost->inline_command_ns * length;

	if (!length)
		return 0;
	if (kind == BUS_COMMAND && inlined && inlined < overhead)
		overhead = inlined;
	if (cost->chunk_bytes)
		overhead += (uint64_t)cost->chunk_ns * ((length - 1) / cost->chunk_bytes);
	return overhead + (uint64_t)cost->byte_ns * length;
}

#endif

/* SPDX-License-Identifier: MIT */
/*
 * Command and data bytes onto a wire. Controllers never learn which wire it is: D/C, framing and
 * the kernel's limits stay below this interface. A bus belongs to one thread.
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

/* The command that does nothing, on every controller. */
#define BUS_NOP 0xe3

/* Plain data, so that it can be copied and compared. A line that is not wired has no name. */
struct bus_config {
	enum bus_type type;
	char device[256];
	uint32_t speed_hz; /* on I2C only a hint for the cost; 0 there asks the adapter */
	uint8_t address;
	bool ignore_nak;
	struct gpio_name dc, cs, wr, rd, rw, e, data[BUS_DATA_LINES];
	struct gpio_name reset, vcc, frame_sync;
};

/* Bytes that share one level of D/C. Neighbouring runs differ in it. */
struct bus_run {
	enum bus_payload kind;
	const uint8_t *bytes;
	size_t length;
};

/* What sending takes, in nanoseconds. */
struct bus_cost {
	uint32_t byte_ns;
	uint32_t run_ns;		/* each run: its D/C change and call, or its I2C header */
	uint32_t send_ns;		/* each bus_send(), where many runs share one call */
	uint32_t chunk_bytes, chunk_ns; /* a run pays chunk_ns again for each further chunk */
	/* If not 0, a command run before data may pay this for each byte instead of run_ns. */
	uint32_t inline_command_ns;
};

struct bus;

struct bus_ops {
	int (*send)(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error);
	/* Data read cycles, the dummy one included. NULL where the wire cannot read. */
	int (*read)(struct bus *bus, uint8_t *bytes, size_t length, struct error *error);
	int (*set_reset)(struct bus *bus, bool asserted, struct error *error);
	int (*set_vcc)(struct bus *bus, bool on, struct error *error);
	/* Waits for the next edge of FR. -ETIMEDOUT if none came, which is no fault of the bus. */
	int (*wait_frame)(struct bus *bus, unsigned int timeout_ms, struct error *error);
	void (*delay)(struct bus *bus, unsigned int ms);
	void (*close)(struct bus *bus);
};

struct bus {
	const struct bus_ops *ops;
	struct bus_cost cost; /* may change with a send, as an adapter's limits become known */
	bool has_reset, has_vcc, has_frame_sync; /* the matching op is called only if true */
	bool pads_with_nop;  /* a send may end in NOP commands, which end a RAM write */
	size_t pixel_bytes;  /* set by the user of the bus: a transfer never ends inside a pixel */
	uint64_t bytes_sent; /* kept by bus_send(): the runs' bytes, without framing */
	/* If set, goes up with each system call on the wire, for a watchdog on another thread. */
	atomic_uint *heartbeat;
};

/* "spi", "spi3", "i2c", "8080", "6800" or "virtual". */
const char *bus_type_name(enum bus_type type);

/*
 * Claims the device and its lines until bus_close(), with RESET released. If both RESET and VCC
 * are wired, RESET is asserted and VCC is off. If only VCC is wired, it stays as it was until
 * set_vcc() is called. Any type but BUS_VIRTUAL. -EADDRINUSE means that another oledd has this
 * panel, and nothing else does.
 */
int bus_open(struct bus **out, const struct bus_config *config, struct error *error);
void bus_close(struct bus *bus);

/*
 * Returns once the runs are on the wire. They must end where a command may follow. After a
 * failure, any leading part of them may have arrived.
 */
int bus_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error);

/* What one run adds to a send. */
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

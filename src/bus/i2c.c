// SPDX-License-Identifier: MIT
/*
 * I2C. A control byte says whether commands or data follow: to the end of the message or, with Co
 * set, for one byte. So a short command can share a message with the data after it:
 *
 *	address 00 command command command	address 40 data data ...
 *	address 80 command 40 data data ...
 *
 * The datasheets end each message with a stop condition. Each message therefore has its own ioctl,
 * since the kernel would join several by repeated starts. A message holds only whole pixels,
 * because no datasheet says that the controller keeps part of a pixel across a stop.
 */
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "base/device.h"
#include "bus/hwbus.h"

#define CONTROL_COMMANDS 0x00
#define CONTROL_DATA 0x40
#define CONTROL_ONE_COMMAND 0x80

#define DEFAULT_HZ 400000
#define BYTE_BITS 9			/* with its acknowledgement */
#define HEADER_BITS (2 * BYTE_BITS + 2) /* address and control byte, start and stop */

#define LONGEST_MESSAGE 4096 /* other devices cannot use the bus during a message */

/*
 * The length of a message, with its control byte. An adapter does not tell its limit, so that is
 * found from what it refuses, by bisection.
 */
struct length_limit {
	size_t longest_accepted, shortest_refused; /* 0 until that has happened */
	size_t length;				   /* the limit for the next message */
};

struct i2c {
	struct hwbus hw;
	unsigned long functions;
	uint32_t hz;
	struct length_limit limit;
	uint8_t message[LONGEST_MESSAGE];
};

/* How far a send has come: `done` bytes into `run`. */
struct position {
	const struct bus_run *run, *end;
	size_t done;
};

static void set_limit(struct i2c *i2c, size_t length)
{
	uint32_t byte_ns = hwbus_bits_ns(BYTE_BITS, i2c->hz);
	uint32_t message_ns = hwbus_bits_ns(HEADER_BITS, i2c->hz) + HWBUS_TRANSFER_NS;

	i2c->limit.length = length;
	i2c->hw.bus.cost = (struct bus_cost){
		.byte_ns = byte_ns,
		.run_ns = message_ns,
		.chunk_bytes = (uint32_t)length - 1,
		.chunk_ns = message_ns,
		.inline_command_ns = length > 2 ? byte_ns : 0,
	};
}

/* Forgets what the adapter refused, and starts from the longest message that could work. */
static void reset_limit(struct i2c *i2c)
{
	/* Most adapters give up on a message after a second, so stay within half of that. */
	int in_half_a_second = (int)(i2c->hz / BYTE_BITS / 2);

	i2c->limit = (struct length_limit){ 0 };
	if (i2c->functions & I2C_FUNC_I2C)
		set_limit(i2c, (size_t)clamp_int(in_half_a_second, 1 + I2C_SMBUS_BLOCK_MAX,
						 LONGEST_MESSAGE));
	else if (i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		set_limit(i2c, 1 + I2C_SMBUS_BLOCK_MAX);
	else
		set_limit(i2c, 2);
}

/* A control byte and one pixel. */
static size_t shortest_message(const struct i2c *i2c)
{
	return 1 + i2c->hw.bus.pixel_bytes;
}

static void bisect(struct i2c *i2c)
{
	size_t middle = (i2c->limit.longest_accepted + i2c->limit.shortest_refused) / 2;

	if (i2c->limit.shortest_refused)
		set_limit(i2c, middle > shortest_message(i2c) ? middle : shortest_message(i2c));
}

static void advance(struct position *at, size_t length)
{
	at->done += length;
	while (at->run < at->end && at->done == at->run->length) {
		at->run++;
		at->done = 0;
	}
}

/* Whether the next commands are cheaper to send in the same message as the data after them. */
static bool should_inline(const struct i2c *i2c, const struct position *at)
{
	const struct bus *bus = &i2c->hw.bus;
	size_t left = at->run->length - at->done;

	return at->run->kind == BUS_COMMAND && at->run + 1 < at->end && at->run[1].length &&
	       2 * left + shortest_message(i2c) <= i2c->limit.length &&
	       (uint64_t)bus->cost.inline_command_ns * left < bus->cost.run_ns;
}

/* Fills i2c->message and returns its length, which is 0 if not even one pixel fits. */
static size_t pack_message(struct i2c *i2c, struct position *at)
{
	uint8_t *out = i2c->message;
	size_t length = 0, room, taken;

	if (should_inline(i2c, at)) {
		for (const struct bus_run *commands = at->run; at->run == commands;
		     advance(at, 1)) {
			out[length++] = CONTROL_ONE_COMMAND;
			out[length++] = commands->bytes[at->done];
		}
	}
	out[length++] = at->run->kind == BUS_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
	room = i2c->limit.length - length;
	if (at->run->kind == BUS_DATA)
		room -= room % i2c->hw.bus.pixel_bytes;
	taken = min_size(at->run->length - at->done, room);
	memcpy(out + length, at->run->bytes + at->done, taken);
	advance(at, taken);
	return taken ? length + taken : 0;
}

/* The control byte is sent as the register. I2C_SMBUS_BLOCK_DATA would also send a count byte. */
static int write_smbus(const struct i2c *i2c, size_t length)
{
	bool has_blocks = i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	union i2c_smbus_data data = { .byte = i2c->message[1] };
	struct i2c_smbus_ioctl_data request = {
		.read_write = I2C_SMBUS_WRITE,
		.command = i2c->message[0],
		.size = has_blocks ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE_DATA,
		.data = &data,
	};

	if (has_blocks) {
		memcpy(data.block, i2c->message, length);
		data.block[0] = (uint8_t)(length - 1);
	}
	return ioctl(i2c->hw.fd, I2C_SMBUS, &request) ? -errno : 0;
}

static int write_message(struct i2c *i2c, size_t length)
{
	const struct bus_config *config = &i2c->hw.config;
	struct i2c_msg message = {
		.addr = config->address,
		/* Some adapters obey this flag without advertising it. The others ignore it. */
		.flags = config->ignore_nak ? I2C_M_IGNORE_NAK : 0,
		.len = (uint16_t)length,
		.buf = i2c->message,
	};
	int done;

	hwbus_heartbeat(&i2c->hw);
	if (!(i2c->functions & I2C_FUNC_I2C))
		return write_smbus(i2c, length);
	done = ioctl(i2c->hw.fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 });
	if (done < 0)
		return -errno;
	return done == 1 ? 0 : -EIO;
}

static int no_answer(const struct bus_config *config, int err, struct error *error)
{
	if (config->ignore_nak)
		return fail(error, err,
			    "%s: no answer from 0x%02x, and this adapter cannot ignore that; join "
			    "SDAOUT to SDAIN, or use an i2c-gpio bus",
			    config->device, config->address);
	return fail(error, err,
		    "%s: no answer from 0x%02x; check power, reset and wiring (join SDAOUT to "
		    "SDAIN, or set ignore_nak), or try address 0x%02x",
		    config->device, config->address, config->address == 0x3c ? 0x3d : 0x3c);
}

static int call_failed(struct i2c *i2c, int err, struct error *error)
{
	const struct bus_config *config = &i2c->hw.config;

	switch (-err) {
	case ENXIO:
	case EREMOTEIO:
	case EIO:
		return no_answer(config, err, error);
	case ETIMEDOUT:
	case EAGAIN:
	case EBUSY:
		return fail(error, err,
			    "%s: the bus is stuck; check SDA, SCL and their pull-ups, and set "
			    "speed_hz if its clock is below 100 kHz",
			    config->device);
	default:
		return device_fail(config->device, &i2c_devices, err, error);
	}
}

static int i2c_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	struct i2c *i2c = hwbus_of(bus, struct i2c);
	struct position at = { .run = runs, .end = runs + count };
	struct length_limit *limit = &i2c->limit;

	advance(&at, 0);
	while (at.run < at.end) {
		struct position next = at;
		size_t length = pack_message(i2c, &next);
		int err = length ? write_message(i2c, length) : -EOPNOTSUPP;

		/*
		 * A long message is refused before any traffic: by the I2C core with EOPNOTSUPP,
		 * and by USB bridges such as the CP2112 with EINVAL.
		 */
		if (err == -EOPNOTSUPP || err == -EINVAL) {
			if (length <= shortest_message(i2c) || length <= limit->longest_accepted) {
				reset_limit(i2c);
				return fail(error, err,
					    "%s: this adapter refuses a message as short as one "
					    "pixel; use another I2C bus",
					    i2c->hw.config.device);
			}
			limit->shortest_refused = length;
		} else if (err) {
			return call_failed(i2c, err, error);
		} else {
			if (length > limit->longest_accepted)
				limit->longest_accepted = length;
			at = next;
		}
		bisect(i2c);
	}
	return 0;
}

/* No ioctl tells the clock, but the device tree may. */
static uint32_t adapter_hz(const char *device)
{
	char resolved[PATH_MAX], path[PATH_MAX];
	uint32_t hz = 0;

	if (!realpath(device, resolved))
		return DEFAULT_HZ;
	snprintf(path, sizeof(path), "/sys/bus/i2c/devices/%.32s/of_node/clock-frequency",
		 strrchr(resolved, '/') + 1);
	if (device_read_attribute(path, &hz, sizeof(hz)) != sizeof(hz) || !hz)
		return DEFAULT_HZ;
	return be32toh(hz);
}

static int claim_address(struct i2c *i2c, struct error *error)
{
	const struct bus_config *config = &i2c->hw.config;
	/* Only I2C_SLAVE checks whether a kernel driver has the address; I2C_RDWR does not. */
	int err = ioctl(i2c->hw.fd, I2C_SLAVE, (unsigned long)config->address) ? -errno : 0;

	if (err == -EBUSY)
		return fail(error, err,
			    "%s: a kernel driver has address 0x%02x; remove its overlay (such as "
			    "dtoverlay=ssd1306) or unbind it",
			    config->device, config->address);
	if (!err && ioctl(i2c->hw.fd, I2C_FUNCS, &i2c->functions))
		err = -errno;
	if (err)
		return device_fail(config->device, &i2c_devices, err, error);
	return device_lock_part(i2c->hw.fd, config->device, config->address, error);
}

static int i2c_start(struct hwbus *hw, struct error *error)
{
	struct i2c *i2c = container_of(hw, struct i2c, hw);
	const char *path = hw->config.device;
	int err;

	hw->fd = device_open(path, &i2c_devices, error);
	err = hw->fd < 0 ? hw->fd : claim_address(i2c, error);
	if (err)
		return err;
	if (!(i2c->functions &
	      (I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK | I2C_FUNC_SMBUS_WRITE_BYTE_DATA)))
		return fail(error, -EOPNOTSUPP,
			    "%s: this adapter cannot write to a panel; use another I2C bus", path);
	i2c->hz = hw->config.speed_hz ? hw->config.speed_hz : adapter_hz(path);
	reset_limit(i2c);
	return 0;
}

const struct hwbus_type hwbus_i2c = {
	.size = sizeof(struct i2c),
	.start = i2c_start,
	.send = i2c_send,
};

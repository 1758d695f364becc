// SPDX-License-Identifier: MIT
/*
 * I2C. A control byte says whether commands or data follow: to the end of the message or, with Co
 * set, for one byte. So a short command can ride in the message of the data after it:
 *
 *	address 00 command command command	address 40 data data ...
 *	address 80 command 40 data data ...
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

#include "bus/device.h"
#include "bus/wire.h"

#define CONTROL_COMMANDS 0x00
#define CONTROL_DATA 0x40
#define CONTROL_ONE_COMMAND 0x80

#define DEFAULT_HZ 400000
#define BYTE_BITS 9			/* with its acknowledgement */
#define HEADER_BITS (2 * BYTE_BITS + 2) /* address and control byte, start and stop */

#define CALL_BYTES 4096 /* a call keeps others off the bus */
#define SHORTEST_MESSAGE 2

/* An adapter does not tell its limits. They are learnt from what it refuses, by bisection. */
struct limits {
	size_t longest_taken, shortest_refused;
	size_t length;	 /* what a message may have for now, with its control byte */
	size_t messages; /* in one call */
};

struct i2c {
	struct wire wire;
	unsigned long functions;
	uint32_t hz;
	size_t call_bytes;
	struct limits limits;
	uint8_t bytes[CALL_BYTES];
};

/* What is left of a send. */
struct cursor {
	const struct bus_run *run, *end;
	size_t done;
};

struct call {
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	size_t count, longest;
};

static void state_cost(struct i2c *i2c)
{
	const struct limits *limits = &i2c->limits;
	uint32_t header_ns = wire_bits_ns(HEADER_BITS, i2c->hz);
	bool shares_calls = limits->messages > 1;
	/* What a full message bears of its call, which has room for so many bytes and messages. */
	size_t by_bytes = WIRE_TRANSFER_NS * limits->length / i2c->call_bytes;
	int share_ns = max_int((int)by_bytes, WIRE_TRANSFER_NS / (int)limits->messages);

	i2c->wire.bus.cost = (struct bus_cost){
		.byte_ns = wire_bits_ns(BYTE_BITS, i2c->hz),
		.run_ns = header_ns + (shares_calls ? 0 : WIRE_TRANSFER_NS),
		.send_ns = shares_calls ? WIRE_TRANSFER_NS : 0,
		.chunk_bytes = (uint32_t)limits->length - 1,
		.chunk_ns = header_ns + (uint32_t)share_ns,
		.inline_command_ns =
			limits->length > SHORTEST_MESSAGE ? wire_bits_ns(BYTE_BITS, i2c->hz) : 0,
	};
}

static void assume_limits(struct i2c *i2c)
{
	size_t length = SHORTEST_MESSAGE, messages = 1;

	if (i2c->functions & I2C_FUNC_I2C) {
		length = i2c->call_bytes;
		messages = I2C_RDWR_IOCTL_MAX_MSGS;
	} else if (i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		length = 1 + I2C_SMBUS_BLOCK_MAX;
	}
	i2c->limits = (struct limits){
		.longest_taken = SHORTEST_MESSAGE,
		.length = length,
		.messages = messages,
	};
	state_cost(i2c);
}

static void bisect(struct i2c *i2c)
{
	struct limits *limits = &i2c->limits;

	if (limits->shortest_refused)
		limits->length = (limits->longest_taken + limits->shortest_refused) / 2;
	state_cost(i2c);
}

static void advance(struct cursor *at, size_t length)
{
	at->done += length;
	while (at->run < at->end && at->done == at->run->length) {
		at->run++;
		at->done = 0;
	}
}

static bool should_inline(const struct bus_cost *cost, const struct cursor *at, size_t room)
{
	size_t left = at->run->length - at->done;

	return at->run->kind == BUS_COMMAND && at->run + 1 < at->end && at->run[1].length &&
	       2 * left + SHORTEST_MESSAGE <= room &&
	       (uint64_t)cost->inline_command_ns * left < cost->run_ns;
}

static size_t pack_message(const struct bus_cost *cost, struct cursor *at, uint8_t *out,
			   size_t room)
{
	size_t length = 0, taken;

	if (should_inline(cost, at, room)) {
		for (const struct bus_run *commands = at->run; at->run == commands;
		     advance(at, 1)) {
			out[length++] = CONTROL_ONE_COMMAND;
			out[length++] = commands->bytes[at->done];
		}
	}
	out[length++] = at->run->kind == BUS_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
	taken = min_size(at->run->length - at->done, room - length);
	memcpy(out + length, at->run->bytes + at->done, taken);
	advance(at, taken);
	return length + taken;
}

static void pack_call(struct i2c *i2c, struct cursor *at, size_t most, struct call *call)
{
	const struct bus_config *config = &i2c->wire.config;
	size_t used = 0;

	call->count = call->longest = 0;
	do {
		size_t room = min_size(i2c->limits.length, i2c->call_bytes - used);
		size_t length = pack_message(&i2c->wire.bus.cost, at, i2c->bytes + used, room);

		call->messages[call->count++] = (struct i2c_msg){
			.addr = config->address,
			/* Some adapters honour this without saying so, and the rest ignore it. */
			.flags = config->ignore_nak ? I2C_M_IGNORE_NAK : 0,
			.len = (uint16_t)length,
			.buf = i2c->bytes + used,
		};
		if (length > call->longest)
			call->longest = length;
		used += length;
	} while (at->run < at->end && call->count < most &&
		 used + SHORTEST_MESSAGE <= i2c->call_bytes);
}

/* The control byte stands in for the register. An SMBus block would put its count on the wire. */
static int write_smbus(int fd, const struct i2c_msg *message, bool has_blocks)
{
	union i2c_smbus_data data = { .byte = message->buf[1] };
	struct i2c_smbus_ioctl_data request = {
		.read_write = I2C_SMBUS_WRITE,
		.command = message->buf[0],
		.size = has_blocks ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE_DATA,
		.data = &data,
	};

	if (has_blocks) {
		memcpy(data.block, message->buf, message->len);
		data.block[0] = (uint8_t)(message->len - 1);
	}
	return ioctl(fd, I2C_SMBUS, &request) ? -errno : 0;
}

static int write_call(struct i2c *i2c, struct call *call)
{
	struct i2c_rdwr_ioctl_data request = { call->messages, (uint32_t)call->count };
	int done;

	wire_beat(&i2c->wire);
	if (!(i2c->functions & I2C_FUNC_I2C))
		return write_smbus(i2c->wire.fd, &call->messages[0],
				   i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK);
	done = ioctl(i2c->wire.fd, I2C_RDWR, &request);
	if (done < 0)
		return -errno;
	return (size_t)done == call->count ? 0 : -EIO;
}

static int no_answer(const struct bus_config *config, int code, struct error *error)
{
	if (config->ignore_nak)
		return fail(error, code,
			    "%s: no answer from 0x%02x, and this adapter cannot ignore that; join "
			    "SDAOUT to SDAIN, or use an i2c-gpio bus",
			    config->device, config->address);
	return fail(error, code,
		    "%s: no answer from 0x%02x; check power, reset and wiring (join SDAOUT to "
		    "SDAIN, or set ignore_nak), or try address 0x%02x",
		    config->device, config->address, config->address == 0x3c ? 0x3d : 0x3c);
}

static int call_failed(struct i2c *i2c, int code, struct error *error)
{
	const struct bus_config *config = &i2c->wire.config;

	switch (-code) {
	case ENXIO:
	case EREMOTEIO:
	case EIO:
		return no_answer(config, code, error);
	case ETIMEDOUT:
	case EAGAIN:
	case EBUSY:
		return fail(error, code,
			    "%s: the bus is stuck; check SDA, SCL and their pull-ups, and set "
			    "speed_hz if its clock is below 100 kHz",
			    config->device);
	default:
		return device_fail(config->device, &i2c_devices, code, error);
	}
}

/*
 * Takes in a refusal, which comes before any traffic. Returns how many messages to put in a call
 * for the rest of this send, or 0 if no limit explains it.
 */
static size_t learn_from_refusal(struct i2c *i2c, const struct call *call)
{
	struct limits *limits = &i2c->limits;
	bool length_is_known_good = call->longest <= limits->longest_taken;

	if (call->count == 1 && length_is_known_good) {
		assume_limits(i2c);
		return 0;
	}
	if (call->count == 1)
		limits->shortest_refused = call->longest;
	else if (length_is_known_good)
		limits->messages = 1;
	/* Otherwise either may be to blame, and single messages will tell. */
	bisect(i2c);
	return 1;
}

static int i2c_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	struct i2c *i2c = wire_of(bus, struct i2c);
	struct cursor at = { .run = runs, .end = runs + count };
	size_t most = i2c->limits.messages;

	advance(&at, 0);
	while (at.run < at.end) {
		struct cursor next = at;
		struct call call;
		int err;

		pack_call(i2c, &next, most, &call);
		err = write_call(i2c, &call);
		/* The I2C core refuses with the first; USB bridges such as the CP2112, the second.
		 */
		if (err == -EOPNOTSUPP || err == -EINVAL) {
			most = learn_from_refusal(i2c, &call);
			if (most)
				continue;
		}
		if (err)
			return call_failed(i2c, err, error);
		if (call.longest > i2c->limits.longest_taken) {
			i2c->limits.longest_taken = call.longest;
			bisect(i2c);
		}
		at = next;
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
	const struct bus_config *config = &i2c->wire.config;
	/* I2C_RDWR alone would talk over the head of a kernel driver. */
	int err = ioctl(i2c->wire.fd, I2C_SLAVE, (unsigned long)config->address) ? -errno : 0;

	if (err == -EBUSY)
		return fail(error, err,
			    "%s: a kernel driver has address 0x%02x; remove its overlay (such as "
			    "dtoverlay=ssd1306) or unbind it",
			    config->device, config->address);
	if (!err && ioctl(i2c->wire.fd, I2C_FUNCS, &i2c->functions))
		err = -errno;
	if (err)
		return device_fail(config->device, &i2c_devices, err, error);
	return device_lock_part(i2c->wire.fd, config->device, config->address, error);
}

static int i2c_start(struct wire *wire, struct error *error)
{
	struct i2c *i2c = container_of(wire, struct i2c, wire);
	const char *path = wire->config.device;
	int err;

	wire->fd = device_open(path, &i2c_devices, error);
	err = wire->fd < 0 ? wire->fd : claim_address(i2c, error);
	if (err)
		return err;
	if (!(i2c->functions &
	      (I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK | I2C_FUNC_SMBUS_WRITE_BYTE_DATA)))
		return fail(error, -EOPNOTSUPP,
			    "%s: this adapter cannot write to a panel; use another I2C bus", path);
	i2c->hz = wire->config.speed_hz ? wire->config.speed_hz : adapter_hz(path);
	/* Most adapters give up on a call after a second, so stay within half of that. */
	i2c->call_bytes = (size_t)clamp_int((int)(i2c->hz / BYTE_BITS / 2), 1 + I2C_SMBUS_BLOCK_MAX,
					    CALL_BYTES);
	assume_limits(i2c);
	return 0;
}

const struct wire_type wire_i2c = {
	.size = sizeof(struct i2c),
	.start = i2c_start,
	.ops = { .send = i2c_send, .close = wire_close, WIRE_CONTROL_OPS },
};

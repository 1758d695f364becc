// SPDX-License-Identifier: MIT
/*
 * The 8080 and 6800 buses on GPIO lines. They differ only in their two control pins:
 *
 *		strobe		other		a write is latched	a read is valid
 *	8080	WR, idle high	RD, idle high	as WR rises		while RD is low
 *	6800	E, idle low	R/W, idle low	as E falls		while E is high
 *
 * The strobe shares a request with the data lines, so a byte takes two calls: one sets the data
 * and begins the pulse, and the other ends the pulse and moves nothing else. There are no delays:
 * a system call is taken to outlast the 150 ns that either half needs.
 */
#include "bus/device.h"
#include "bus/gpio-find.h"
#include "bus/wire.h"

#define STROBE_BIT (1U << BUS_DATA_LINES)

struct parallel {
	struct wire wire;
	bool is_8080; /* which is also the idle level of both control pins */
	struct gpio_pin pins[BUS_DATA_LINES + 1]; /* D0 to D7, and the strobe */
	struct gpio *cs, *dc, *other;
	struct gpio *writer; /* all of `pins`; NULL during a read, and if that failed */
};

static int claim_writer(struct parallel *port, struct error *error)
{
	if (port->writer)
		return 0;
	return gpio_request(&port->writer, port->pins, ARRAY_SIZE(port->pins), GPIO_OUTPUT,
			    port->is_8080 ? STROBE_BIT : 0, error);
}

/* Ends a transfer that came to `err`, whose message is the one to keep. */
static int deselect(struct parallel *port, int err, struct error *error)
{
	struct error later;
	int last = gpio_set(port->cs, true, err ? &later : error);

	return err ? err : last;
}

/* Leaves the panel selected and listening, whatever an earlier failure left behind. */
static int begin_write(struct parallel *port, struct error *error)
{
	int err = 0;

	if (!port->writer)
		err = gpio_set(port->cs, true, error);
	if (!err)
		err = gpio_set(port->other, port->is_8080, error);
	if (!err)
		err = claim_writer(port, error);
	return err ? err : gpio_set(port->cs, false, error);
}

static int write_run(struct parallel *port, const struct bus_run *run, struct error *error)
{
	unsigned int idle = port->is_8080 ? STROBE_BIT : 0, active = idle ^ STROBE_BIT;
	int err = gpio_set(port->dc, run->kind == BUS_DATA, error);

	for (size_t i = 0; !err && i < run->length; i++) {
		err = gpio_set(port->writer, run->bytes[i] | active, error);
		if (!err)
			err = gpio_set(port->writer, run->bytes[i] | idle, error);
		wire_beat(&port->wire);
	}
	return err;
}

static int parallel_send(struct bus *bus, const struct bus_run *runs, size_t count,
			 struct error *error)
{
	struct parallel *port = wire_of(bus, struct parallel);
	int err = begin_write(port, error);

	for (size_t i = 0; !err && i < count; i++)
		err = write_run(port, &runs[i], error);
	return deselect(port, err, error);
}

static int read_byte(struct parallel *port, struct gpio *data, struct gpio *pulse, uint8_t *byte,
		     struct error *error)
{
	int err = gpio_set(pulse, !port->is_8080, error);
	int value = err ? err : gpio_get(data, error);

	wire_beat(&port->wire);
	if (value < 0)
		return value;
	*byte = (uint8_t)value;
	return gpio_set(pulse, port->is_8080, error);
}

static int read_bytes(struct parallel *port, struct gpio *data, struct gpio *strobe, uint8_t *bytes,
		      size_t length, struct error *error)
{
	/* High is RD's idle level, and R/W's for reading. */
	int err = gpio_set(port->other, true, error);

	if (!err)
		err = gpio_set(port->dc, true, error);
	if (!err)
		err = gpio_set(port->cs, false, error);
	for (size_t i = 0; !err && i < length; i++)
		err = read_byte(port, data, port->is_8080 ? port->other : strobe, &bytes[i], error);
	return deselect(port, err, error);
}

/*
 * libgpiod 1 has one direction for a whole request, so the lines are claimed anew. The strobe
 * floats meanwhile, which the panel ignores while it is not selected.
 */
static int parallel_read(struct bus *bus, uint8_t *bytes, size_t length, struct error *error)
{
	struct parallel *port = wire_of(bus, struct parallel);
	struct gpio *data = NULL, *strobe = NULL;
	int err = gpio_set(port->cs, true, error);

	if (err)
		return err;
	gpio_release(port->writer);
	port->writer = NULL;

	err = gpio_request(&strobe, &port->pins[BUS_DATA_LINES], 1, GPIO_OUTPUT, port->is_8080,
			   error);
	if (!err)
		err = gpio_request(&data, port->pins, BUS_DATA_LINES, GPIO_INPUT, 0, error);
	if (!err)
		err = read_bytes(port, data, strobe, bytes, length, error);
	gpio_release(data);
	gpio_release(strobe);
	return err ? err : claim_writer(port, error);
}

/* Chip select is what tells one panel from another. */
static int lock_panel(struct wire *wire, struct error *error)
{
	struct gpio_line cs;
	int err = gpio_find(&cs, &wire->config.cs, "cs", error);

	if (err)
		return err;
	wire->fd = device_open(cs.chip, &gpio_devices, error);
	return wire->fd < 0 ? wire->fd : device_lock_part(wire->fd, cs.chip, cs.offset, error);
}

static int parallel_start(struct wire *wire, struct error *error)
{
	struct parallel *port = container_of(wire, struct parallel, wire);
	const struct bus_config *config = &wire->config;
	bool is_8080 = config->type == BUS_8080;
	int err = lock_panel(wire, error);

	port->is_8080 = is_8080;
	for (size_t i = 0; i < BUS_DATA_LINES; i++)
		port->pins[i] = (struct gpio_pin){ &config->data[i], "data" };
	port->pins[BUS_DATA_LINES] = is_8080 ? (struct gpio_pin){ &config->wr, "wr" } :
					       (struct gpio_pin){ &config->e, "e" };

	/* Chip select first, so that the panel ignores the others while they settle. */
	if (!err)
		err = wire_request_output(&port->cs, &config->cs, "cs", true, error);
	if (!err)
		err = wire_request_output(&port->dc, &config->dc, "dc", false, error);
	if (!err)
		err = wire_request_output(&port->other, is_8080 ? &config->rd : &config->rw,
					  is_8080 ? "rd" : "rw", is_8080, error);
	if (!err)
		err = claim_writer(port, error);
	if (err)
		return err;

	wire->bus.cost = (struct bus_cost){
		.byte_ns = (uint32_t)(gpio_chip_count(port->writer) + 1) * WIRE_GPIO_NS,
		.run_ns = WIRE_GPIO_NS,
		.send_ns = 2 * WIRE_GPIO_NS,
	};
	return 0;
}

static void parallel_close(struct bus *bus)
{
	struct parallel *port = wire_of(bus, struct parallel);

	gpio_release(port->writer);
	gpio_release(port->other);
	gpio_release(port->dc);
	gpio_release(port->cs);
	wire_close(bus);
}

const struct wire_type wire_parallel = {
	.size = sizeof(struct parallel),
	.start = parallel_start,
	.ops = { .send = parallel_send,
		 .read = parallel_read,
		 .close = parallel_close,
		 WIRE_CONTROL_OPS },
};

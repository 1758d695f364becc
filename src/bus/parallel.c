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
#include "base/device.h"
#include "bus/hwbus.h"

#define STROBE_BIT (1U << BUS_DATA_LINES)

struct parallel {
	struct hwbus hw;
	bool is_8080; /* which is also the idle level of both control pins */
	struct gpio *cs;
	struct gpio *other; /* RD or R/W */
	/* D0 to D7 and the strobe: together for writing, and apart for reading. */
	struct gpio *writer, *data, *strobe;
	bool has_read; /* the lines were last requested for reading */
};

static int acquire_writer(struct parallel *port, struct error *error)
{
	return gpio_acquire(port->writer, GPIO_OUTPUT, port->is_8080 ? STROBE_BIT : 0, error);
}

/* Raises chip select. If the transfer failed with `err`, that failure is the one returned. */
static int deselect(struct parallel *port, int err, struct error *error)
{
	struct error later;
	int last = gpio_set(port->cs, true, err ? &later : error);

	return err ? err : last;
}

/*
 * libgpiod 1 has one direction for a whole request, so turning the bus round takes new requests.
 * The strobe floats meanwhile, which the panel ignores while it is not selected.
 */
static int turn_to_write(struct parallel *port, struct error *error)
{
	int err = gpio_set(port->cs, true, error);

	if (!err)
		err = gpio_set(port->other, port->is_8080, error);
	if (err)
		return err;
	gpio_drop_request(port->data);
	gpio_drop_request(port->strobe);
	err = acquire_writer(port, error);
	port->has_read = err != 0;
	return err;
}

static int turn_to_read(struct parallel *port, struct error *error)
{
	int err = gpio_set(port->cs, true, error);

	if (err)
		return err;
	port->has_read = true;
	gpio_drop_request(port->writer);
	err = gpio_acquire(port->strobe, GPIO_OUTPUT, port->is_8080, error);
	if (!err)
		err = gpio_acquire(port->data, GPIO_INPUT, 0, error);
	/* A read that failed may have left its pulse unfinished. */
	if (!err)
		err = gpio_set(port->strobe, port->is_8080, error);
	/* High is RD's idle level, and R/W's for reading. */
	return err ? err : gpio_set(port->other, true, error);
}

static int write_run(struct parallel *port, const struct bus_run *run, struct error *error)
{
	unsigned int idle = port->is_8080 ? STROBE_BIT : 0, active = idle ^ STROBE_BIT;
	int err = gpio_set(port->hw.dc, run->kind == BUS_DATA, error);

	for (size_t i = 0; !err && i < run->length; i++) {
		err = gpio_set(port->writer, run->bytes[i] | active, error);
		if (!err)
			err = gpio_set(port->writer, run->bytes[i] | idle, error);
		hwbus_heartbeat(&port->hw);
	}
	return err;
}

static int parallel_send(struct bus *bus, const struct bus_run *runs, size_t count,
			 struct error *error)
{
	struct parallel *port = hwbus_of(bus, struct parallel);
	int err = port->has_read ? turn_to_write(port, error) : 0;

	if (!err)
		err = gpio_set(port->cs, false, error);
	for (size_t i = 0; !err && i < count; i++)
		err = write_run(port, &runs[i], error);
	return deselect(port, err, error);
}

static int read_byte(struct parallel *port, uint8_t *byte, struct error *error)
{
	struct gpio *pulse = port->is_8080 ? port->other : port->strobe;
	int err = gpio_set(pulse, !port->is_8080, error);
	int value = err ? err : gpio_get(port->data, error);

	hwbus_heartbeat(&port->hw);
	if (value < 0)
		return value;
	*byte = (uint8_t)value;
	return gpio_set(pulse, port->is_8080, error);
}

static int parallel_read(struct bus *bus, uint8_t *bytes, size_t length, struct error *error)
{
	struct parallel *port = hwbus_of(bus, struct parallel);
	int err = turn_to_read(port, error);

	if (!err)
		err = gpio_set(port->hw.dc, true, error);
	if (!err)
		err = gpio_set(port->cs, false, error);
	for (size_t i = 0; !err && i < length; i++)
		err = read_byte(port, &bytes[i], error);
	return deselect(port, err, error);
}

/* Panels may share the data lines, so the lock is on the chip select line. */
static int lock_panel(struct hwbus *hw, struct error *error)
{
	struct gpio_line cs;
	int err = gpio_find(&cs, &hw->config.cs, "cs", error);

	if (err)
		return err;
	hw->fd = device_open(cs.chip, &gpio_devices, error);
	return hw->fd < 0 ? hw->fd : device_lock_part(hw->fd, cs.chip, cs.offset, error);
}

static int find_data_and_strobe(struct parallel *port, struct error *error)
{
	const struct bus_config *config = &port->hw.config;
	struct gpio_pin pins[BUS_DATA_LINES + 1];
	int err;

	for (size_t i = 0; i < BUS_DATA_LINES; i++)
		pins[i] = (struct gpio_pin){ &config->data[i], "data" };
	pins[BUS_DATA_LINES] = port->is_8080 ? (struct gpio_pin){ &config->wr, "wr" } :
					       (struct gpio_pin){ &config->e, "e" };
	err = gpio_new(&port->writer, pins, ARRAY_SIZE(pins), error);
	if (!err)
		err = gpio_new(&port->data, pins, BUS_DATA_LINES, error);
	return err ? err : gpio_new(&port->strobe, &pins[BUS_DATA_LINES], 1, error);
}

static int parallel_start(struct hwbus *hw, struct error *error)
{
	struct parallel *port = container_of(hw, struct parallel, hw);
	const struct bus_config *config = &hw->config;
	bool is_8080 = config->type == BUS_8080;
	int err = lock_panel(hw, error);

	port->is_8080 = is_8080;
	/* Chip select first, so that the panel ignores the others while they settle. */
	if (!err)
		err = gpio_request(&port->cs, &config->cs, "cs", GPIO_OUTPUT, true, error);
	if (!err)
		err = gpio_request(&hw->dc, &config->dc, "dc", GPIO_OUTPUT, false, error);
	if (!err)
		err = gpio_request(&port->other, is_8080 ? &config->rd : &config->rw,
				   is_8080 ? "rd" : "rw", GPIO_OUTPUT, is_8080, error);
	if (!err)
		err = find_data_and_strobe(port, error);
	if (!err)
		err = acquire_writer(port, error);
	if (err)
		return err;

	hw->bus.cost = (struct bus_cost){
		.byte_ns = (uint32_t)(gpio_chip_count(port->writer) + 1) * HWBUS_GPIO_NS,
		.run_ns = HWBUS_GPIO_NS,
	};
	return 0;
}

static void parallel_stop(struct hwbus *hw)
{
	struct parallel *port = container_of(hw, struct parallel, hw);

	gpio_release(port->strobe);
	gpio_release(port->data);
	gpio_release(port->writer);
	gpio_release(port->other);
	gpio_release(port->cs);
}

const struct hwbus_type hwbus_parallel = {
	.size = sizeof(struct parallel),
	.start = parallel_start,
	.stop = parallel_stop,
	.send = parallel_send,
	.read = parallel_read,
};

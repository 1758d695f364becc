// SPDX-License-Identifier: MIT
#include "run/i2c.h"

#include <errno.h>
#include <unistd.h>

#include "run/i2c-calls.h"
#include "run/report.h"

/* Nine clocks at 400 kHz, and an allowance for the address and the kernel's driver. */
#define BYTE_NS 22500
#define MESSAGE_US 100

/* The bits of a control byte. */
enum { ONE_BYTE_FOLLOWS = 0x80, DATA_FOLLOWS = 0x40 };

bool i2c_write_screen(struct screen *screen, const uint8_t *bytes, size_t length, int64_t end_us)
{
	bool is_data = false;

	for (size_t at = 0; at < length;) {
		uint8_t control = bytes[at++];
		size_t count = control & ONE_BYTE_FOLLOWS ? min_size(1, length - at) : length - at;

		is_data = control & DATA_FOLLOWS;
		if (count)
			screen_write(screen, is_data ? BUS_DATA : BUS_COMMAND, bytes + at, count,
				     end_us);
		at += count;
	}
	screen_end_message(screen, end_us);
	return is_data;
}

/* Returns when the message would have ended on a real bus. */
static int64_t write_panel(struct board *board, const struct message *message)
{
	bool is_data;

	board->wire_free_us = max_int64(board->wire_free_us, message->now_us) + MESSAGE_US +
			      (int64_t)message->length * BYTE_NS / 1000;
	is_data = i2c_write_screen(board->screen, message->bytes, message->length,
				   board->wire_free_us);
	if (message->length)
		board->i2c.reads_data = is_data;
	board->i2c.addressed_panel = true;
	board->panel_was_written |= message->length > 1;
	return board->wire_free_us;
}

static uint8_t read_panel(struct board *board)
{
	uint8_t byte;

	if (!board->i2c.reads_data)
		return screen_read_status(board->screen);
	screen_read_data(board->screen, &byte, 1);
	return byte;
}

static void report_missing_device(struct board *board, int bus, int address, int cause)
{
	if (!board->reported_missing_device)
		report("/dev/i2c-%d: %s, so the program finds nothing at 0x%02x; only 0x3c and 0x3d work without the real bus",
		       bus, strerror(cause), (unsigned int)address);
	board->reported_missing_device = true;
}

static struct answer transfer(struct board *board, const struct open_file *file, int address,
			      const struct message *message)
{
	if (address == SELECTED_ADDRESS)
		address = file->i2c_address;
	if (is_panel_address(address))
		return (struct answer){ .due_us = write_panel(board, message) };
	board->i2c.other_address = address;
	if (file->device >= 0)
		return (struct answer){ .gives_device = true };
	if (file->cause)
		report_missing_device(board, file->number, address, file->cause);
	return (struct answer){ .result = -ENXIO };
}

static struct answer i2c_call(struct board *board, struct open_file *file, const struct call *call,
			      const struct message *message)
{
	switch (call->kind) {
	case CALL_I2C_SELECT:
		file->i2c_address = call->value;
		return (struct answer){ 0 };
	case CALL_I2C_TRANSFER:
		return transfer(board, file, call->value, message);
	case CALL_I2C_READ_BYTE:
		return (struct answer){ .result = read_panel(board) };
	default:
		return (struct answer){ .result = -ENOTTY };
	}
}

/* The library cannot repeat a write that it did not see, so oled-run writes to the real device. */
static int64_t i2c_write(struct board *board, struct open_file *file, const struct message *message)
{
	struct message limited = *message;
	struct answer answer;

	limited.length = min_size(message->length, I2C_MAX_MESSAGE_BYTES);
	answer = transfer(board, file, SELECTED_ADDRESS, &limited);
	if (answer.gives_device && write(file->device, limited.bytes, limited.length) < 0)
		report_missing_device(board, file->number, file->i2c_address, errno);
	return answer.due_us;
}

const struct device_ops i2c_device_ops = { .call = i2c_call, .write = i2c_write };

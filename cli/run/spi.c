// SPDX-License-Identifier: MIT
#include "run/spi.h"

#include <errno.h>

#include "run/report.h"
#include "run/spi-calls.h"

/* An allowance for the kernel's driver, below what a real one takes. */
#define MESSAGE_US 5

/* Transfers are taken this far ahead of a real bus, so that oled-run's own delays do not add up. */
#define LEAD_US 10000

static void report_unknown_dc(struct board *board)
{
	if (board->spi.reported_dc)
		return;
	board->spi.reported_dc = true;
	if (!board->wiring->dc[0])
		report("the program writes to %s, but its D/C line is not known; name it, as in --dc GPIO24, and the panel with --as. If that device is not a panel, see --spi in oled-run(1)",
		       board->wiring->spi);
	else
		report("the program writes to %s, but has not requested the D/C line %s from /dev/gpiochip*. If it uses another line, name that with --dc. If it uses RPi.GPIO, install rpi-lgpio in its place; /dev/gpiomem, /dev/mem, sysfs and pigpio cannot be served",
		       board->wiring->spi, board->wiring->dc);
}

void spi_report_constant_dc(const struct board *board)
{
	if (board->spi.has_commands != board->spi.has_data)
		report("the D/C line %s was %s for all that the program sent; if it uses another line for D/C, name that with --dc",
		       board->wiring->dc, board->spi.has_data ? "high" : "low");
}

static void report_other_device(struct board *board)
{
	if (!board->spi.reported_device)
		report("the program also writes to the SPI device of oledd's panel; that is discarded, because --spi names %s",
		       board->wiring->spi);
	board->spi.reported_device = true;
}

/* Returns when the next transfer may be taken. */
static int64_t write_panel(struct board *board, const struct spi_header *header,
			   const struct message *message)
{
	board->screen = board->spi.screen;
	board_apply_resets(board, header->resets, message->now_us);
	screen_write(board->screen, header->dc ? BUS_DATA : BUS_COMMAND, message->bytes,
		     message->length, message->now_us);
	screen_end_message(board->screen, message->now_us);
	board->panel_was_written = true;
	board->spi.has_commands |= !header->dc;
	board->spi.has_data |= header->dc != 0;

	board->wire_free_us = max_int64(board->wire_free_us, message->now_us) + MESSAGE_US +
			      (int64_t)message->length * 8000000 / max_int64(header->speed_hz, 1);
	return board->wire_free_us - LEAD_US;
}

/* Removes the header. A write that the library could not see has none, so it gets a new one. */
static struct spi_header take_header(const struct shared *shared, struct message *message)
{
	struct spi_header header = { 0 };

	memcpy(&header, message->bytes, min_size(message->length, sizeof(header)));
	if (message->length < sizeof(header) || header.magic != SPI_HEADER_MAGIC)
		return (struct spi_header){ .speed_hz = shared->spi_speed_hz,
					    .resets = shared->resets,
					    .dc = shared->dc };
	message->bytes += sizeof(header);
	message->length -= sizeof(header);
	return header;
}

static int64_t spi_write(struct board *board, struct open_file *file, const struct message *message)
{
	struct message payload = *message;
	struct spi_header header = take_header(board->shared, &payload);

	if (file->number != board->shared->program_spi)
		report_other_device(board);
	else if (header.dc == DC_UNKNOWN)
		report_unknown_dc(board);
	else
		return write_panel(board, &header, &payload);
	return 0;
}

static struct answer spi_call(struct board *board, struct open_file *file, const struct call *call,
			      const struct message *message)
{
	(void)message;
	if (call->kind != CALL_SPI_NO_DC)
		return (struct answer){ .result = -ENOTTY };
	if (file->number != board->shared->program_spi) {
		report_other_device(board);
		return (struct answer){ 0 };
	}
	report_unknown_dc(board);
	return (struct answer){ .result = -EIO };
}

const struct device_ops spi_device_ops = { .call = spi_call, .write = spi_write };

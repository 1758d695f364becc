// SPDX-License-Identifier: MIT
#include "controller/stream.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Room for all the registers, so that they and the whole RAM fit in one bus call. */
#define COMMAND_ROOM 1024

/* More than any window's address commands need. */
#define ADDRESS_RUNS 8
#define ADDRESS_BYTES 16

/* VCC needs this long to rise before the display goes on, and to fall before VDD may. */
#define VCC_SETTLE_MS 100

/* More than two frames, at the slowest frame rate that does not flicker. */
#define FRAME_TIMEOUT_MS 40

int stream_init(struct stream *stream, struct bus *bus, const struct controller *controller,
		size_t max_data)
{
	*stream = (struct stream){ .bus = bus,
				   .controller = controller,
				   .capacity = max_data + COMMAND_ROOM };
	stream->bytes = malloc(stream->capacity);
	return stream->bytes ? 0 : -ENOMEM;
}

void stream_destroy(struct stream *stream)
{
	free(stream->bytes);
}

/* Sends what is queued. Returns false if this or an earlier call failed. */
static bool send_queued(struct stream *stream)
{
	if (!stream->err && stream->run_count)
		stream->err =
			bus_send(stream->bus, stream->runs, stream->run_count, &stream->error);
	stream->run_count = 0;
	stream->length = 0;
	return !stream->err;
}

static void make_room(struct stream *stream, size_t runs, size_t length)
{
	if (stream->run_count + runs > STREAM_MAX_RUNS ||
	    stream->length + length > stream->capacity)
		send_queued(stream);
}

static uint8_t *append(struct stream *stream, enum bus_payload kind, size_t length)
{
	uint8_t *bytes = stream->bytes + stream->length;

	if (!stream->run_count || stream->runs[stream->run_count - 1].kind != kind)
		stream->runs[stream->run_count++] = (struct bus_run){ kind, bytes, 0 };
	stream->runs[stream->run_count - 1].length += length;
	stream->length += length;
	return bytes;
}

void stream_command(struct stream *stream, const uint8_t *bytes, size_t length)
{
	make_room(stream, 2, length);
	*append(stream, BUS_COMMAND, 1) = bytes[0];
	if (length > 1)
		memcpy(append(stream, stream->controller->parameter_kind, length - 1), bytes + 1,
		       length - 1);
}

void stream_commands(struct stream *stream, struct command_list list)
{
	for (size_t at = 0, length; at < list.length; at += length) {
		length = controller_command_length(stream->controller, list.bytes[at]);
		stream_command(stream, list.bytes + at, length);
	}
}

void stream_reserve(struct stream *stream, size_t length)
{
	make_room(stream, ADDRESS_RUNS + 1, ADDRESS_BYTES + length);
}

uint8_t *stream_data(struct stream *stream, size_t length)
{
	make_room(stream, 1, length);
	return append(stream, BUS_DATA, length);
}

void stream_delay(struct stream *stream, unsigned int ms)
{
	if (send_queued(stream))
		stream->bus->ops->delay(stream->bus, ms);
}

static void set_reset(struct stream *stream, bool asserted)
{
	if (send_queued(stream))
		stream->err = stream->bus->ops->set_reset(stream->bus, asserted, &stream->error);
}

void stream_reset(struct stream *stream, unsigned int ms)
{
	if (!stream->bus->has_reset)
		return;
	set_reset(stream, true);
	stream_delay(stream, ms);
	set_reset(stream, false);
}

void stream_vcc(struct stream *stream, bool on)
{
	if (!stream->bus->has_vcc || !send_queued(stream))
		return;
	stream->err = stream->bus->ops->set_vcc(stream->bus, on, &stream->error);
	stream_delay(stream, VCC_SETTLE_MS);
}

void stream_wait_frame(struct stream *stream)
{
	int err;

	if (!stream->bus->has_frame_sync || !send_queued(stream))
		return;
	/* If no pulse comes, write anyway: a torn picture is better than none. */
	err = stream->bus->ops->wait_frame(stream->bus, FRAME_TIMEOUT_MS, &stream->error);
	if (err != -ETIMEDOUT)
		stream->err = err;
}

void stream_read(struct stream *stream, uint8_t *bytes, size_t length)
{
	if (send_queued(stream))
		stream->err = stream->bus->ops->read(stream->bus, bytes, length, &stream->error);
}

int stream_finish(struct stream *stream, struct error *error)
{
	int err;

	if (!send_queued(stream))
		*error = stream->error;
	err = stream->err;
	stream->err = 0;
	return err;
}

int64_t stream_discard(struct stream *stream)
{
	uint64_t ns = 0;

	for (size_t i = 0; i < stream->run_count; i++)
		ns += bus_run_ns(&stream->bus->cost, stream->runs[i].kind, stream->runs[i].length);
	stream->run_count = 0;
	stream->length = 0;
	return (int64_t)ns;
}

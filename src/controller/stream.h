/* SPDX-License-Identifier: MIT */
/*
 * Gathers bytes into as few runs and sends as possible. The first failure sticks, and nothing more
 * reaches the bus until stream_finish() has reported it, so sequences read as in a datasheet.
 */
#ifndef OLEDD_CONTROLLER_STREAM_H
#define OLEDD_CONTROLLER_STREAM_H

#include "bus/bus.h"

#define STREAM_MAX_RUNS 512

struct stream {
	struct bus *bus;
	enum bus_payload parameter_kind;
	int status;
	struct error error;
	uint8_t *bytes;
	size_t length, capacity;
	size_t run_count;
	struct bus_run runs[STREAM_MAX_RUNS];
};

/* `max_data` is the most that stream_data() will be asked for. */
int stream_init(struct stream *stream, struct bus *bus, enum bus_payload parameter_kind,
		size_t max_data);
void stream_destroy(struct stream *stream);

/* An opcode and its parameters. */
void stream_command(struct stream *stream, const uint8_t *bytes, size_t length);

#define STREAM_COMMAND(stream, ...)                              \
	stream_command(stream, (const uint8_t[]){ __VA_ARGS__ }, \
		       sizeof((const uint8_t[]){ __VA_ARGS__ }))

/* A command whose parameters are the first and the last of `count` addresses. */
static inline void stream_range(struct stream *stream, uint8_t opcode, int first, int count)
{
	STREAM_COMMAND(stream, opcode, (uint8_t)first, (uint8_t)(first + count - 1));
}

/*
 * Keeps the next address commands in one send with `length` bytes of data. A bus may pad a send
 * with NOPs, and those would close RAM before the data came.
 */
void stream_reserve(struct stream *stream, size_t length);

/* Room for whole pixels, to be filled before the next call. */
uint8_t *stream_data(struct stream *stream, size_t length);

/* Each sends what is queued first. Those for a line that is not wired do nothing. */
void stream_delay(struct stream *stream, unsigned int ms);
void stream_reset(struct stream *stream, unsigned int ms);
void stream_vcc(struct stream *stream, bool on);
void stream_wait_frame(struct stream *stream);
void stream_read(struct stream *stream, uint8_t *bytes, size_t length);

/* Sends the rest, and returns the first failure since the last call. */
int stream_finish(struct stream *stream, struct error *error);

/* Drops what is queued, and returns the nanoseconds that its runs would have taken. */
int64_t stream_discard(struct stream *stream);

#endif

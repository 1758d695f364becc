/* SPDX-License-Identifier: MIT */
/*
 * A queue of commands and pixels for one controller, sent in as few bus calls as possible.
 *
 * Its functions return no errors, so that a sequence of commands reads as it does in a datasheet.
 * After a failure nothing more reaches the bus, until stream_finish() has returned that failure.
 */
#ifndef OLEDD_CONTROLLER_STREAM_H
#define OLEDD_CONTROLLER_STREAM_H

#include "controller/controller.h"

#define STREAM_MAX_RUNS 512

struct stream {
	struct bus *bus;
	const struct controller *controller;
	int err; /* the first failure, or 0 */
	struct error error;
	uint8_t *bytes;
	size_t length, capacity;
	size_t run_count;
	struct bus_run runs[STREAM_MAX_RUNS];
};

/* `max_data` is the most that stream_data() will be asked for. Fails only with -ENOMEM. */
int stream_init(struct stream *stream, struct bus *bus, const struct controller *controller,
		size_t max_data);
void stream_destroy(struct stream *stream);

/* An opcode and its parameters. */
void stream_command(struct stream *stream, const uint8_t *bytes, size_t length);

void stream_commands(struct stream *stream, struct command_list list);

#define STREAM_COMMAND(stream, ...)                              \
	stream_command(stream, (const uint8_t[]){ __VA_ARGS__ }, \
		       sizeof((const uint8_t[]){ __VA_ARGS__ }))

/* A command whose parameters are the first and the last of `count` addresses. */
static inline void stream_range(struct stream *stream, uint8_t opcode, int first, int count)
{
	STREAM_COMMAND(stream, opcode, (uint8_t)first, (uint8_t)(first + count - 1));
}

/*
 * Makes the next address commands go in one bus call with `length` bytes of pixels. 3-wire SPI pads
 * each call with no-ops, and a no-op between the two would end the write before it began.
 */
void stream_reserve(struct stream *stream, size_t length);

/* Queues `length` bytes of whole cells, which the caller fills in before any other call. */
uint8_t *stream_data(struct stream *stream, size_t length);

/* These first send what is queued. One that needs a GPIO line does nothing if it is not wired. */
void stream_delay(struct stream *stream, unsigned int ms);
void stream_reset(struct stream *stream, unsigned int ms);
void stream_vcc(struct stream *stream, bool on);
void stream_wait_frame(struct stream *stream);
void stream_read(struct stream *stream, uint8_t *bytes, size_t length);

/* Sends the rest, and returns the first failure since the last call. */
int stream_finish(struct stream *stream, struct error *error);

/* Drops what is queued, and returns the nanoseconds that sending it would have taken. */
int64_t stream_discard(struct stream *stream);

#endif

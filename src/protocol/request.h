/* SPDX-License-Identifier: MIT */
/* One command with its values, read from a line or from a program's arguments. */
#ifndef OLEDD_PROTOCOL_REQUEST_H
#define OLEDD_PROTOCOL_REQUEST_H

#include "base/buffer.h"
#include "protocol/command.h"

/* All zeros at first. It keeps its memory from one parse to the next, until request_finish(). */
struct request {
	const struct command *command; /* NULL for an empty line; after a failure, if it is known */
	struct value values[PARAM_COUNT];
	bool after_dashes; /* its last argument came after "--" */
	struct buffer words, joined;
};

int request_parse_line(struct request *request, const char *line, size_t length, enum scope scope,
		       struct error *error);

/* With --help or --version, oledctl's arguments need be no more than that. */
int request_parse_arguments(struct request *request, char *const *arguments, struct error *error);
void request_finish(struct request *request);

/* Adds those of the options that were given, each after a space. */
void request_write_layer_options(const struct request *request, struct buffer *out);

/* Adds the line that gives the same request on the socket, without a newline. */
void request_write(const struct request *request, struct buffer *out);

/* The bytes that "raw" was given, at most LIMIT_RAW_BYTES. Returns their number. */
int request_raw_bytes(const struct request *request, uint8_t *bytes, struct error *error);

static inline enum command_id request_id(const struct request *request)
{
	return (enum command_id)(request->command - commands);
}

static inline bool request_has(const struct request *request, enum param_id id)
{
	return request->values[id].text != NULL;
}

/* What was not given is NULL, 0, or `otherwise`. */

static inline const char *request_text(const struct request *request, enum param_id id)
{
	return request->values[id].text;
}

static inline int request_int(const struct request *request, enum param_id id)
{
	return request->values[id].integer;
}

static inline uint32_t request_color(const struct request *request, enum param_id id,
				     uint32_t otherwise)
{
	return request_has(request, id) ? request->values[id].color : otherwise;
}

#endif

/* SPDX-License-Identifier: MIT */
/* A request is one command with its values, parsed from a line or from oledctl's arguments. */
#ifndef OLEDD_PROTOCOL_REQUEST_H
#define OLEDD_PROTOCOL_REQUEST_H

#include "base/buffer.h"
#include "protocol/command.h"

/*
 * Initialize to zero. Each parse reuses the memory, which request_finish() frees. The texts in
 * `values` point into that memory, so they are valid until the next parse.
 */
struct request {
	const struct command *command; /* NULL for an empty line; after a failure, if it is known */
	struct value values[PARAM_COUNT];
	bool after_dashes; /* its last argument came after "--" */
	struct buffer words, joined;
	struct buffer list; /* a struct value for each word of a repeated argument */
};

int request_parse_line(struct request *request, const char *line, size_t length, enum scope scope,
		       struct error *error);

/*
 * `arguments` ends with NULL. "help" before the command means --help. With --help or --version,
 * the command's arguments are not checked.
 */
int request_parse_arguments(struct request *request, char *const *arguments, struct error *error);
void request_finish(struct request *request);

/* Appends the layer options that were given, each after a space. */
void request_write_layer_options(const struct request *request, struct buffer *out);

/* Appends the request as a protocol line, without a newline. */
void request_write(const struct request *request, struct buffer *out);

/* Parses the argument of "raw" into at most LIMIT_RAW_BYTES. Returns their number or an error. */
int request_raw_bytes(const struct request *request, uint8_t *bytes, struct error *error);

static inline enum command_id request_id(const struct request *request)
{
	return (enum command_id)(request->command - commands);
}

static inline bool request_has(const struct request *request, enum param_id id)
{
	return request->values[id].text != NULL;
}

/* These give the words of the command's repeated argument. `values` has only the first. */

static inline size_t request_list_count(const struct request *request)
{
	return request->list.length / sizeof(struct value);
}

static inline struct value *request_list(const struct request *request)
{
	return (struct value *)(void *)request->list.data;
}

/* For a parameter that was not given, these return NULL, 0 and `otherwise`. */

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

// SPDX-License-Identifier: MIT
/*
 * Any bytes as the input of "oledctl batch". The connection, the image reader and the commands that
 * stand alone are replaced here, so that no file that the input names is ever opened.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cmd/commands.h"
#include "image/decode/load.h"
#include "protocol/protocol.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
	if (!condition)
		abort();
}

int connection_connect(struct connection *connection UNUSED, struct error *error UNUSED)
{
	return 0;
}

/* The only query of a batch asks for the page of the default layer. */
int connection_query(struct connection *connection UNUSED, const char *lines UNUSED,
		     bool has_payload UNUSED, struct reply *reply, struct error *error UNUSED)
{
	*reply = (struct reply){ .text = "none", .first_text = "none" };
	return 0;
}

int connection_get_panel(struct connection *connection, struct panel_info *panel,
			 struct error *error UNUSED)
{
	require(!connection->exchange.count || connection->panel.width);
	*panel = connection->panel = (struct panel_info){ 128, 32, DEPTH_MONO };
	return 0;
}

void connection_submit(struct connection *connection, const void *requests, size_t length,
		       size_t count, struct panel_info required_panel UNUSED)
{
	require(!connection->exchange.count);
	connection->exchange = (struct exchange){ requests, length, .count = count };
}

/* The daemon must find just `count` requests, or oledctl would wait for ever. Icons are refused. */
int connection_wait(struct connection *connection, struct reply *reply, struct error *error)
{
	const char *at = connection->exchange.bytes, *end = at + connection->exchange.length;
	struct request request = { 0 };
	int err = 0;

	for (size_t i = 0; !err && i < connection->exchange.count; i++) {
		const char *newline = memchr(at, '\n', (size_t)(end - at));
		size_t line_length;

		require(newline && newline > at);
		line_length = (size_t)(newline - at) - (newline[-1] == '\r');
		err = request_parse_line(&request, at, line_length, SCOPE_SOCKET, error);
		require(err == FAULT_LIMIT || (!err && request.command));
		if (!err && request_id(&request) == CMD_ICON)
			err = fail(error, -ENOENT, "there is no such icon");
		at = newline + 1 + request_int(&request, ARG_LENGTH);
		reply->failed = i;
		require(at <= end);
	}
	require(err || at == end);
	connection->exchange.count = 0;
	request_finish(&request);
	return err;
}

int picture_load(struct picture *picture, const char *path UNUSED,
		 const struct placement *placement UNUSED, struct error *error UNUSED)
{
	static uint32_t colors[] = { 0xffffffff, 0x0a000000 };

	*picture = (struct picture){ .box = { 0, 0, 2, 1 }, .colors = colors };
	return 0;
}

void picture_finish(struct picture *picture UNUSED)
{
}

int run_command(struct update_builder *builder UNUSED, const struct request *request,
		struct error *error UNUSED)
{
	return request_id(request) == CMD_VERIFY ? FAULT_OFFLINE : 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct request options = {
		.command = &commands[CMD_BATCH],
		.values[OPT_KEEP_GOING].text = size % 2 ? "" : NULL,
	};
	int fd = memfd_create("batch", 0);
	struct connection connection = { .fd = -1 };
	struct update_builder builder = { .connection = &connection };
	struct error error;

	require(fd > STDIN_FILENO && pwrite(fd, data, size, 0) == (ssize_t)size);
	require(dup2(fd, STDIN_FILENO) == STDIN_FILENO && !close(fd));
	run_batch(&builder, &options, &error);
	builder_finish(&builder);
	return 0;
}

// SPDX-License-Identifier: MIT
/*
 * Any bytes as the input of "oledctl batch". The client, the image reader and the table of handlers
 * are replaced here, so that no file that the input names is ever opened.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client/table.h"
#include "ctl/cmd/commands.h"
#include "ctl/cmd/dispatch.h"
#include "image/decode/load.h"
#include "protocol/protocol.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
	if (!condition)
		abort();
}

struct client {
	const char *bytes; /* the submitted requests */
	size_t length, count;
	bool knows_panel;
};

struct client *client_new(struct target target UNUSED, enum client_mode mode UNUSED)
{
	return calloc(1, sizeof(struct client));
}

void client_free(struct client *client)
{
	free(client);
}

bool client_awaits_reply(const struct client *client)
{
	return client->count;
}

bool client_knows_panel(const struct client *client)
{
	return client->knows_panel;
}

int client_connect(struct client *client UNUSED, struct error *error UNUSED)
{
	return 0;
}

/* The only query of a batch asks for the page of the default layer. */
int client_query(struct client *client UNUSED, const char *lines UNUSED, bool has_payload UNUSED,
		 struct reply *reply, struct error *error UNUSED)
{
	*reply = (struct reply){ .text = "none", .first_text = "none" };
	return 0;
}

int client_get_panel(struct client *client, struct panel_info *panel, struct error *error UNUSED)
{
	require(!client->count || client->knows_panel);
	client->knows_panel = true;
	*panel = (struct panel_info){ 128, 32, DEPTH_MONO };
	return 0;
}

void client_submit(struct client *client, const void *requests, size_t length, size_t count,
		   struct panel_info required_panel UNUSED)
{
	require(!client->count);
	*client = (struct client){ requests, length, count, client->knows_panel };
}

/* The daemon must find just `count` requests, or oledctl would wait for ever. Icons are refused. */
int client_wait(struct client *client, struct reply *reply, struct error *error)
{
	const char *at = client->bytes, *end = at + client->length;
	struct request request = { 0 };
	int err = 0;

	for (size_t i = 0; !err && i < client->count; i++) {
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
	client->count = 0;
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

/* What follows the first form feed of the input; NULL if it has none. */
static const uint8_t *table_bytes;
static size_t table_length;

/* A table reads those bytes, or else the name of its file serves as its text. */
static int add_table(struct ctl *ctl, const struct request *request, struct error *error)
{
	const char *name = request_has(request, ARG_FILE) ? request_text(request, ARG_FILE) : "";
	struct error warning;
	struct lines input;
	int err;

	if (table_bytes)
		lines_open_memory(&input, name, table_bytes, table_length);
	else
		lines_open_memory(&input, "table", name, strlen(name));
	err = table_add(ctl->builder, request, &input, &warning, error);
	lines_close(&input);
	return err;
}

const struct handler *dispatch_handler(const struct request *request)
{
	static const struct handler handlers[COMMAND_COUNT] = {
		[CMD_IMAGE] = { .add = cmd_add_image, .reads_file = true, .add_needs_panel = true },
		[CMD_TABLE] = { .add = add_table, .reads_file = true },
	};

	return &handlers[request_id(request)];
}

int dispatch_run(struct ctl *ctl UNUSED, const struct request *request, struct error *error UNUSED)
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
	struct ctl ctl;
	struct error error;

	table_bytes = size ? memchr(data, '\f', size) : NULL;
	if (table_bytes) {
		table_length = size - (size_t)(++table_bytes - data);
		size -= table_length + 1;
	}
	require(fd > STDIN_FILENO && pwrite(fd, data, size, 0) == (ssize_t)size);
	require(dup2(fd, STDIN_FILENO) == STDIN_FILENO && !close(fd));
	require(!ctl_init(&ctl, (struct target){ 0 }, &error));
	cmd_run_batch(&ctl, &options, &error);
	ctl_finish(&ctl);
	return 0;
}

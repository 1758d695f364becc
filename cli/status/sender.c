// SPDX-License-Identifier: MIT
#include "status/sender.h"

#include <inttypes.h>
#include <stdio.h>

#include "client/table.h"
#include "protocol/words.h"

/* Signals and programs wait while a daemon hangs, so a lasting oled-status gives up sooner. */
#define ONCE_TIMEOUT_MS 15000
#define LASTING_TIMEOUT_MS 5000

/* Other drawings lie on top of the status. */
#define STATUS_Z "-1"

int sender_init(struct sender *sender, const char *display, bool once, struct error *error)
{
	struct target target = { .display = display,
				 .timeout_ms = once ? ONCE_TIMEOUT_MS : LASTING_TIMEOUT_MS };
	struct reply reply;

	*sender = (struct sender){ .client = client_new(target, CLIENT_POLLED), .once = once };
	sender->builder = builder_new(sender->client);
	if (!sender->client || !sender->builder)
		return fail_no_memory(error);
	return client_query(sender->client, "version\n", false, &reply, error);
}

void sender_finish(struct sender *sender)
{
	builder_free(sender->builder);
	client_free(sender->client);
}

/* Sends a request about one layer. `rest` follows the layer's name, and ends with a newline. */
static int ask(struct sender *sender, const char *start, const char *layer, const char *rest,
	       struct reply *reply, struct error *error)
{
	struct buffer line = { 0 };
	int err;

	buffer_add_text(&line, start);
	words_add_quoted(&line, layer);
	buffer_add_text(&line, rest);
	err = line.failed ? fail_no_memory(error) :
			    client_query(sender->client, line.data, false, reply, error);
	buffer_finish(&line);
	return err;
}

/* The daemon refuses to drop a layer that does not exist, which is no failure here. */
static int drop(struct sender *sender, const char *layer, struct error *error)
{
	struct reply reply;
	int err = *layer ? ask(sender, "drop --no-wait", layer, "\n", &reply, error) : 0;

	return err == FAULT_NO_DAEMON ? err : 0;
}

int sender_remove(struct sender *sender, struct slot *slot, struct error *error)
{
	int err = drop(sender, slot->script_layer, error);

	slot->has_drawing = false;
	return err ? err : drop(sender, slot->layer, error);
}

/* Finds out whether the program has drawn, and puts a new drawing at the height of other pages. */
static int look_for_drawing(struct sender *sender, struct slot *slot, struct error *error)
{
	bool had_drawing = slot->has_drawing;
	struct reply reply;
	int err = ask(sender, "pageof", slot->script_layer, "\n", &reply, error);

	slot->has_drawing = !err && strcmp(reply.text, "none") != 0;
	if (slot->has_drawing && !had_drawing)
		err = ask(sender, "begin --z " STATUS_Z " --layer", slot->script_layer,
			  "\ncommit --no-wait\n", &reply, error);
	return err == FAULT_NO_DAEMON ? err : 0;
}

static void begin(struct sender *sender, const struct slot *slot, bool is_shown)
{
	struct request options = { 0 };
	char ttl[32];

	snprintf(ttl, sizeof(ttl), "%" PRId64 "ms", slot->ttl_ms);
	options.values[OPT_LAYER].text = slot->layer;
	options.values[OPT_Z].text = STATUS_Z;
	options.values[OPT_TTL].text = ttl;
	options.values[OPT_PAGE].text = is_shown ? slot->page : "none";
	options.values[OPT_REPLACE].text = "";
	/* The daemon then need not save its state after each update. */
	options.values[OPT_TRANSIENT].text = sender->once ? NULL : "";
	builder_begin(sender->builder, &options);
	builder_set_origin(sender->builder, 0);
}

static int add_commands(struct builder *builder, const struct content *content, struct error *error)
{
	const char *line = content->text.data;
	unsigned long origin;
	int err = 0;

	for (size_t at = 0; !err && at < content->origins.length; at += sizeof(origin)) {
		size_t length = strcspn(line, "\n");

		memcpy(&origin, content->origins.data + at, sizeof(origin));
		builder_set_origin(builder, origin);
		err = builder_add_line(builder, line, length, error);
		line += length + 1;
	}
	if (!err)
		builder_set_origin(builder, 0);
	return err;
}

static int add_table(struct builder *builder, const struct buffer *text, struct error *error)
{
	const struct request request = { .command = &commands[CMD_TABLE] };
	struct error warning;
	struct lines input;
	int err;

	lines_open_memory(&input, "the output", text->data, text->length);
	err = table_add(builder, &request, &input, &warning, error);
	lines_close(&input);
	return err;
}

static int add_row(struct builder *builder, const char *options, const char *text,
		   struct error *error)
{
	struct buffer line = { 0 };
	int err;

	buffer_printf(&line, "row --scroll %s -- %s", options, text);
	err = line.failed ? fail_no_memory(error) :
			    builder_add_line(builder, line.data, line.length, error);
	buffer_finish(&line);
	return err;
}

static int add_problem(struct builder *builder, const struct content *content, struct error *error)
{
	struct error message = content->problem;

	if (content->problem_line)
		error_set(&message, "line %lu: %s", content->problem_line, content->problem.text);
	return add_row(builder, "--state warn", message.text, error);
}

static int add_content(struct builder *builder, const struct slot *slot,
		       const struct content *content, struct error *error)
{
	int err = 0;

	if (content->kind == CONTENT_COMMANDS)
		err = add_commands(builder, content, error);
	else if (content->kind == CONTENT_TABLE)
		err = add_table(builder, &content->text, error);
	else if (content->kind == CONTENT_PROBLEM)
		err = add_row(builder, "--heading", slot->title, error);
	return err || !content->problem.text[0] ? err : add_problem(builder, content, error);
}

static int send_update(struct sender *sender, struct error *error)
{
	int err = builder_submit(sender->builder, sender->once, error);

	if (!err)
		err = builder_wait(sender->builder, error);
	if (!err)
		sender->offline.text[0] = '\0';
	if (err != FAULT_OFFLINE)
		return err;
	sender->offline = *error;
	return 0;
}

int sender_show(struct sender *sender, struct slot *slot, const struct content *content,
		unsigned long *line, struct error *error)
{
	bool is_shown = content->kind != CONTENT_NONE;
	int err = 0;

	*line = 0;
	if (content->kind == CONTENT_DRAWING) {
		err = look_for_drawing(sender, slot, error);
		is_shown = slot->has_drawing;
	} else if (is_shown) {
		err = drop(sender, slot->script_layer, error);
		slot->has_drawing = false;
	}
	if (err)
		return err;
	if (!is_shown && sender->once)
		return drop(sender, slot->layer, error);

	begin(sender, slot, is_shown);
	err = add_content(sender->builder, slot, content, error);
	if (!err)
		err = send_update(sender, error);
	*line = builder_origin(sender->builder);
	return err;
}

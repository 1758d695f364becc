// SPDX-License-Identifier: MIT
/* "oledctl batch": reads commands, one a line, and sends them to the daemon as updates. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/utf8.h"
#include "client/lines.h"
#include "ctl/cmd/commands.h"
#include "ctl/cmd/dispatch.h"
#include "protocol/environment.h"
#include "protocol/protocol.h"
#include "protocol/words.h"

/* Warnings are limited, so that a script that repeats a bad line cannot fill the journal. */
#define MAX_WORD_WARNINGS 10

struct batch {
	struct ctl *ctl;
	const struct request *options; /* the arguments of "oledctl batch" itself */
	struct lines lines;
	struct request request;
	unsigned long number;	  /* of the current line, from 1 */
	unsigned long begin_line; /* the line of an open "begin", or 0 */
	bool skipping;		  /* the open update had a bad line, so the rest of it is ignored */
	bool failed;		  /* some error was reported, and the batch went on */
	bool names_layer;	  /* the open update has a default layer of its own */
	bool names_page, names_ttl; /* and it has these options */
	bool warned_of_encoding;
	int word_warnings;
};

static void start_update(struct batch *batch)
{
	builder_begin(batch->ctl->builder, batch->options);
	batch->begin_line = 0;
	batch->skipping = false;
	batch->names_layer = request_has(batch->options, OPT_LAYER);
	batch->names_page = request_has(batch->options, OPT_PAGE);
	batch->names_ttl = request_has(batch->options, OPT_TTL);
}

static bool update_is_open(const struct batch *batch)
{
	return builder_count(batch->ctl->builder) || batch->begin_line;
}

/* Prints "FILE:LINE: message", the form that editors understand. */
static void report(const struct batch *batch, const char *prefix, const char *text)
{
	struct error message;

	error_set(&message, "%.200s:%lu: %s%s", batch->lines.name,
		  builder_origin(batch->ctl->builder), prefix, text);
	fprintf(stderr, "%s\n", message.text);
}

/* Reports `err` and returns 0 if the batch may continue. Otherwise returns `err`. */
static int skip_error(struct batch *batch, int err, const struct error *error)
{
	bool keep_going = request_has(batch->options, OPT_KEEP_GOING);

	if (!err || err == FAULT_NO_DAEMON || err == -ENOMEM ||
	    (!keep_going && err != FAULT_PANEL_CHANGED))
		return err;
	report(batch, "skipped: ", error->text);
	batch->failed = true;
	return 0;
}

/* Waits for the reply to the submitted update. `error` changes only if the batch must end. */
static int wait_for_update(struct batch *batch, struct error *error)
{
	struct error refusal;
	int err = skip_error(batch, ctl_wait(batch->ctl, &refusal), &refusal);

	if (err)
		*error = refusal;
	else
		builder_set_origin(batch->ctl->builder, batch->number);
	return err;
}

static int commit(struct batch *batch, bool wait, struct error *error)
{
	int err = wait_for_update(batch, error);

	if (!err)
		err = builder_submit(batch->ctl->builder,
				     wait && !request_has(batch->options, OPT_NO_WAIT), error);
	start_update(batch);
	return err;
}

static int need_commit(const struct batch *batch, struct error *error)
{
	if (!update_is_open(batch))
		return 0;
	return fail(error, FAULT_USAGE, "%s cannot be part of an update; put a commit before it",
		    batch->request.command->name);
}

/* Runs "begin", "commit" or "abort". */
static int run_framing(struct batch *batch, struct error *error)
{
	const struct request *request = &batch->request;

	if (request_id(request) == CMD_COMMIT)
		return commit(batch, !request_has(request, OPT_NO_WAIT), error);
	if (request_id(request) == CMD_ABORT) {
		start_update(batch);
		return 0;
	}
	if (need_commit(batch, error))
		return FAULT_USAGE;
	builder_add_options(batch->ctl->builder, request);
	batch->begin_line = batch->number;
	batch->names_layer |= request_has(request, OPT_LAYER);
	batch->names_page |= request_has(request, OPT_PAGE);
	batch->names_ttl |= request_has(request, OPT_TTL);
	return 0;
}

static bool reads_own_input(const struct batch *batch)
{
	const char *file = request_text(&batch->request, ARG_FILE);

	return batch->lines.fd == STDIN_FILENO && dispatch_handler(&batch->request)->reads_file &&
	       (!file || !strcmp(file, "-"));
}

/* Runs a command that cannot be part of an update. It inherits the batch's layer options. */
static int run_between_updates(struct batch *batch, struct error *error)
{
	struct value *values = batch->request.values;
	int err = need_commit(batch, error);

	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++)
		if (option_group(id) == GROUP_LAYER && batch->request.command->options[id] &&
		    !values[id].text)
			values[id] = batch->options->values[id];
	if (!err)
		err = wait_for_update(batch, error);
	if (err)
		return err;
	err = dispatch_run(batch->ctl, &batch->request, error);
	start_update(batch);
	if (err == FAULT_OFFLINE)
		batch->ctl->offline = true;
	return err == FAULT_OFFLINE ? 0 : err;
}

/* This is a warning, because one stray byte in a title must not end a long-running script. */
static void warn_of_encoding(struct batch *batch)
{
	const char *text = request_text(&batch->request, ARG_TEXT);

	while (!batch->warned_of_encoding && text && *text) {
		const char *start = text;

		if (utf8_next(&text) != UTF8_INVALID || text - start > 1)
			continue;
		report(batch,
		       "warning: ", "the text is not UTF-8, so it shows a box; save it as UTF-8");
		batch->warned_of_encoding = true;
	}
}

static void warn_of_words(struct batch *batch, const char *line, size_t length)
{
	struct error warning;

	if (batch->word_warnings == MAX_WORD_WARNINGS ||
	    !words_find_mistake(line, length, &warning))
		return;
	report(batch, "warning: ", warning.text);
	batch->word_warnings++;
}

static int warn_of_page(struct batch *batch, struct error *error)
{
	int err;

	if (batch->names_layer || !page_warning_applies(&batch->request))
		return 0;
	err = wait_for_update(batch, error);
	return err ? err : ctl_warn_of_page(batch->ctl, &batch->request, error);
}

/* Gives the line the page and the ttl from the environment, unless its update has its own. */
static int apply_environment(struct batch *batch, struct error *error)
{
	int err = batch->names_page ? 0 : environment_apply(&batch->request, OPT_PAGE, error);

	return err || batch->names_ttl ? err : environment_apply(&batch->request, OPT_TTL, error);
}

static int run_line(struct batch *batch, const char *line, size_t length, struct error *error)
{
	const struct request *request = &batch->request;
	const struct handler *handler = dispatch_handler(request);
	int err = warn_of_page(batch, error);

	if (err)
		return err;
	warn_of_encoding(batch);
	if (reads_own_input(batch))
		return fail(error, -EINVAL, "standard input is the batch itself; name a file");
	if (request->command->role == ROLE_FRAMING)
		return run_framing(batch, error);
	err = apply_environment(batch, error);
	if (err)
		return err;
	if (request->command->role == ROLE_ALONE)
		return run_between_updates(batch, error);
	if (request->command->scopes & SCOPE_SOCKET)
		return environment_default(OPT_PAGE) || environment_default(OPT_TTL) ?
			       builder_add(batch->ctl->builder, request, error) :
			       builder_add_line(batch->ctl->builder, line, length, error);
	/* No query can be sent while a reply is pending. */
	if (handler->add_needs_panel && !client_knows_panel(batch->ctl->client))
		err = wait_for_update(batch, error);
	return err ? err : handler->add(batch->ctl, request, error);
}

static bool ends_update(const struct request *request)
{
	return request->command &&
	       (request_id(request) == CMD_COMMIT || request_id(request) == CMD_ABORT);
}

/*
 * Discards the update that a bad line belongs to, and ignores its remaining lines. A command such
 * as "screenshot" belongs to no update, so no further line is ignored.
 */
static void skip_update(struct batch *batch)
{
	const struct command *command = batch->request.command;
	bool between_updates = command && command->role == ROLE_ALONE && !update_is_open(batch);

	start_update(batch);
	batch->skipping = !between_updates && !ends_update(&batch->request);
}

static int take_line(struct batch *batch, const char *line, size_t length, struct error *error)
{
	int err = request_parse_line(&batch->request, line, length, SCOPE_BATCH, error), earlier;

	builder_set_origin(batch->ctl->builder, ++batch->number);
	if (batch->skipping) {
		batch->skipping = !ends_update(&batch->request);
		return 0;
	}
	warn_of_words(batch, line, length);
	if (!err && batch->request.command)
		err = run_line(batch, line, length, error);
	if (!err)
		return 0;

	skip_update(batch);
	/* If the previous update failed too, its error is reported first. */
	earlier = client_awaits_reply(batch->ctl->client) ? wait_for_update(batch, error) : 0;
	return earlier ? earlier : skip_error(batch, err, error);
}

static int take_end(struct batch *batch, struct error *error)
{
	int err;

	if (batch->begin_line) {
		builder_set_origin(batch->ctl->builder, batch->begin_line);
		return fail(
			error, -EINVAL,
			"the batch ends before this update's commit, so it is not shown; add one");
	}
	/* A producer that failed before its first line must not blank a layer with --replace. */
	err = builder_count(batch->ctl->builder) ? commit(batch, true, error) : 0;
	return err ? err : wait_for_update(batch, error);
}

/* Reports an error with its line number. Any such error counts as bad input (exit status 1). */
static int report_line_error(const struct batch *batch, int err, struct error *error)
{
	if (!err || err == FAULT_NO_DAEMON || !builder_origin(batch->ctl->builder))
		return err;
	report(batch, "", error->text);
	error->text[0] = '\0';
	return -EINVAL;
}

/* Runs the lines read so far, and waits for the last reply, because more input may take long. */
static int take_lines(struct batch *batch, struct error *error)
{
	const char *line;
	size_t length;
	int err = 0;

	while (!err) {
		/* The first piece of a line that is too long was refused already. */
		bool is_remainder = batch->lines.mid_line;

		if (!lines_next(&batch->lines, &line, &length))
			break;
		if (!is_remainder)
			err = take_line(batch, line, length, error);
	}
	if (!err)
		err = wait_for_update(batch, error);
	if (!err && batch->lines.ended)
		err = take_end(batch, error);
	return report_line_error(batch, err, error);
}

int cmd_run_batch(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct batch batch = { .ctl = ctl, .options = request };
	int err = lines_open(&batch.lines,
			     request_has(request, ARG_FILE) ? request_text(request, ARG_FILE) : "-",
			     error);

	/* Connect first, so that a missing daemon is reported before a slow script commits. */
	if (!err)
		err = client_connect(ctl->client, error);
	ctl->is_stream = true;
	start_update(&batch);
	while (!err && !batch.lines.ended) {
		err = lines_read(&batch.lines, error);
		if (!err)
			err = take_lines(&batch, error);
	}

	lines_close(&batch.lines);
	request_finish(&batch.request);
	if (err)
		return err;
	err = ctl_end_stream(ctl, error);
	return batch.failed ? -EINVAL : err;
}

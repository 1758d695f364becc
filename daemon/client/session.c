// SPDX-License-Identifier: MIT
#include "client/session.h"

#include <string.h>

#include "client/standalone.h"
#include "update/draw.h"

/* Reading pauses at this many bytes of unread replies. The replies to the longest update fit. */
#define MAX_UNREAD_BYTES 65536
#define SPARE_BYTES 1024

static void discard_unfinished(struct session *session)
{
	update_finish(&session->update);
	asking_end(&session->asking, session->display);
	keys_unsubscribe(session->keys, &session->subscriber);
	session->follower.follows = false;
	buffer_finish(&session->received);
}

void session_finish(struct session *session)
{
	discard_unfinished(session);
	if (session->has_transient &&
	    transactions_drop_owned(&session->display->scene, &session->update))
		display_stop_scroll(session->display);
	replies_finish(&session->replies);
}

static void drop_consumed(struct session *session)
{
	buffer_consume(&session->received, session->consumed);
	session->consumed = 0;
}

void session_feed(struct session *session, const void *bytes, size_t length)
{
	drop_consumed(session);
	buffer_add(&session->received, bytes, length);
	session->needs_input = false;
}

void session_refuse(struct session *session, int err, const struct error *error)
{
	replies_add_error(&session->replies, err, 0, error);
	discard_unfinished(session);
	session->consumed = 0;
	session->needs_input = false;
	session->state = SESSION_ENDED;
}

/* Called when a command and its payload have been read. Outside "begin", it is applied at once. */
static void end_command(struct session *session)
{
	session->state = session->begun ? SESSION_READING : SESSION_APPLYING;
	if (session->begun)
		replies_add_ok(&session->replies);
}

static int add_command(struct session *session, const struct request *request, const char *line,
		       size_t length, struct error *error)
{
	int err = 0;

	if (request_id(request) == CMD_PIXELS)
		err = draw_check_payload(request, session->display->conf->hardware.panel.depth,
					 error);
	if (!err && !session->failed)
		err = update_add(&session->update, request, line, length, error);
	if (err)
		return err;

	session->payload_left = (size_t)request_int(request, ARG_LENGTH);
	if (session->payload_left)
		session->state = SESSION_PAYLOAD;
	else
		end_command(session);
	return 0;
}

/* Handles "begin", "commit" and "abort". */
static int begin_or_end_update(struct session *session, const struct request *request,
			       const char *line, size_t length, struct error *error)
{
	bool begun = session->begun, failed = session->failed;

	if (request_id(request) == CMD_BEGIN) {
		if (begun)
			return fail(error, FAULT_USAGE,
				    "an update has already begun; commit or abort it first");
		session->begun = true;
		return add_command(session, request, line, length, error);
	}

	session->begun = session->failed = false;
	if (request_id(request) == CMD_ABORT) {
		update_clear(&session->update);
		replies_add_ok(&session->replies);
		return 0;
	}
	if (failed)
		return fail(
			error, -EINVAL,
			"nothing changed, since an earlier line of this update failed; mend that one");
	session->state = SESSION_APPLYING;
	return 0;
}

static int dispatch(struct session *session, const struct request *request, const char *line,
		    size_t length, struct timestamp now, struct error *error)
{
	session->no_wait = request_has(request, OPT_NO_WAIT);
	session->has_transient |= request_has(request, OPT_TRANSIENT);
	if (request->command->role == ROLE_FRAMING)
		return begin_or_end_update(session, request, line, length, error);
	if (request->command->role != ROLE_ALONE)
		return add_command(session, request, line, length, error);
	return standalone_run(session, request, now, error);
}

/* Finds the command by the first word alone if the line cannot be parsed, as with an open quote. */
static const struct command *intended_command(struct request *request, const char *line)
{
	size_t blanks = strspn(line, " \t");
	struct error ignored;

	if (!request->command)
		request_parse_line(request, line + blanks, strcspn(line + blanks, " \t\r\n"),
				   SCOPE_SOCKET, &ignored);
	return request->command;
}

static void fail_line(struct session *session, const struct command *command, int err,
		      const struct error *error)
{
	/* The length of the payload is unknown, and the payload must never be read as commands. */
	if (command == &commands[CMD_PIXELS]) {
		session_refuse(session, err, error);
		return;
	}
	/*
	 * A faulty "begin" still opens an update, and a faulty "commit" or "abort" still closes it.
	 * Otherwise the following lines would be applied one by one, or never.
	 */
	if (command && command->role == ROLE_FRAMING)
		session->begun = command == &commands[CMD_BEGIN];
	if (command)
		standalone_note_failure(session, command);
	/* A bad line fails its whole update. The remaining lines are read and discarded. */
	replies_add_error(&session->replies, err, 0, error);
	update_clear(&session->update);
	session->failed = session->begun;
}

static enum progress wait_for_input(struct session *session)
{
	session->needs_input = true;
	return PROGRESS_NONE;
}

static enum progress read_line(struct session *session, const char *line, size_t available,
			       struct timestamp now)
{
	struct request *request = &session->display->request;
	const char *end = memchr(line, '\n', available);
	size_t length = end ? (size_t)(end - line) : available, whole = length + (end != NULL);
	struct error error;
	int err;

	if (length && line[length - 1] == '\r')
		length--;
	if (!end && length <= LIMIT_LINE_BYTES)
		return wait_for_input(session);
	err = request_parse_line(request, line, length, SCOPE_SOCKET, &error);
	if (!err && standalone_must_wait(session, request))
		return PROGRESS_NONE;
	session->consumed += whole;
	if (!end)
		session->state = SESSION_SKIPPING;
	if (!err && request->command)
		err = dispatch(session, request, line, length, now, &error);
	if (err)
		fail_line(session, intended_command(request, line), err, &error);
	return PROGRESS_MORE;
}

static void skip_line(struct session *session, const char *bytes, size_t available)
{
	const char *end = memchr(bytes, '\n', available);

	session->consumed += end ? (size_t)(end - bytes) + 1 : available;
	if (end)
		session->state = SESSION_READING;
}

static void read_payload(struct session *session, const char *bytes, size_t available)
{
	size_t length = min_size(available, session->payload_left);

	if (!session->failed)
		buffer_add(&session->update.lines, bytes, length);
	session->consumed += length;
	session->payload_left -= length;
	if (!session->payload_left)
		end_command(session);
}

static enum progress read_input(struct session *session, struct timestamp now)
{
	size_t available = session->received.length - session->consumed;
	const char *bytes;

	if (session_output_bytes(session) >= MAX_UNREAD_BYTES)
		return PROGRESS_NONE;
	if (!available)
		return wait_for_input(session);
	bytes = session->received.data + session->consumed;
	if (session->state == SESSION_READING)
		return read_line(session, bytes, available, now);
	if (session->state == SESSION_SKIPPING)
		skip_line(session, bytes, available);
	else
		read_payload(session, bytes, available);
	return PROGRESS_MORE;
}

static enum progress apply(struct session *session, struct timestamp now)
{
	struct display *display = session->display;
	struct update_context context = display_update_context(display);
	struct update *update = &session->update;
	struct error error;
	int err = update_step(update, &context, now, &error);

	if (err > UPDATE_DONE)
		return err == UPDATE_MORE ? PROGRESS_MORE : PROGRESS_NONE;
	if (err) {
		replies_add_error(&session->replies, err, update->framed ? update->position : 0,
				  &error);
	} else {
		display_apply(display, &update->change, now.ms);
		session->sequence = display_sequence(display);
		replies_add_deferred(&session->replies, session->no_wait ? 0 : session->sequence);
	}
	update_clear(update);
	session->state = SESSION_READING;
	return PROGRESS_APPLIED;
}

enum progress session_step(struct session *session, struct timestamp now)
{
	replies_release(&session->replies, &session->display->result);
	switch (session->state) {
	case SESSION_APPLYING:
		return apply(session, now);
	case SESSION_JOB:
		return standalone_end_job(session);
	case SESSION_ASKING:
		return standalone_end_dialog(session);
	case SESSION_ENDED:
		return PROGRESS_NONE;
	default:
		return read_input(session, now);
	}
}

size_t session_input_bytes(const struct session *session)
{
	return session->received.length - session->consumed + session->update.lines.length +
	       session->asking.items.length;
}

size_t session_output_bytes(const struct session *session)
{
	return session->replies.ready.length + session->replies.deferred.length;
}

static void shrink_if_sparse(struct buffer *buffer)
{
	if (buffer->capacity > buffer->length + SPARE_BYTES)
		buffer_shrink(buffer);
}

void session_shrink(struct session *session)
{
	drop_consumed(session);
	shrink_if_sparse(&session->received);
	shrink_if_sparse(&session->update.lines);
	shrink_if_sparse(&session->replies.ready);
	shrink_if_sparse(&session->replies.deferred);
}

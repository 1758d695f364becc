// SPDX-License-Identifier: MIT
#include "client/standalone.h"

#include "client/query.h"
#include "protocol/key.h"

_Static_assert(LIMIT_RAW_BYTES <= COMMAND_MAX_BYTES, "a raw command must fit");

static int start_job(struct session *session, const struct request *request, struct error *error)
{
	struct display *display = session->display;
	struct controller_command command = { 0 };

	if (request_id(request) == CMD_RAW) {
		int length = request_raw_bytes(request, command.bytes, error), err;

		if (!display->conf->allow_raw)
			return fail(
				error, -EPERM,
				"raw commands can harm a panel and are off; set allow_raw = true in oledd's configuration");
		if (length < 0)
			return length;
		command.length = (uint8_t)length;
		err = controller_check_command(display->conf->hardware.panel.profile->controller,
					       &command, error);
		if (err)
			return err;
	}
	session->job = display->job = worker_start_job(display->worker, &command);
	session->state = SESSION_JOB;
	return 0;
}

static bool is_job(const struct request *request)
{
	return request_id(request) == CMD_RAW || request_id(request) == CMD_VERIFY;
}

static int press(struct session *session, const struct request *request, int64_t now,
		 struct error *error)
{
	char name[KEY_NAME_SIZE];
	int err = key_name_parse(request_text(request, ARG_KEY), name, error);

	if (err)
		return err;
	keys_press(session->keys, name, request_has(request, OPT_LONG), now);
	session->display->must_send = true;
	session->sequence = display_sequence(session->display);
	replies_add_deferred(&session->replies, session->no_wait ? 0 : session->sequence);
	return 0;
}

/* Returns a number above 0 that grows whenever the glass may have changed. */
static uint64_t picture_number(const struct display *display)
{
	return 1 + display->result.sequence + display->result.job;
}

/* A virtual panel that runs its own scroll changes without a request. */
static bool awaits_change(const struct session *session, const struct request *request)
{
	const struct display *display = session->display;

	if (display->conf->hardware.bus.type == BUS_VIRTUAL && display_is_awake(display) &&
	    display->controls.scroll != SCROLL_STOP)
		return false;
	return request_has(request, OPT_NEXT) && !session->write_closed &&
	       session->last_picture == picture_number(display);
}

bool standalone_must_wait(const struct session *session, const struct request *request)
{
	const struct display *display = session->display;

	if (!request->command || request->command->role != ROLE_ALONE)
		return false;
	if (is_job(request) && display->job != display->result.job)
		return true;
	if (is_job(request) || request_id(request) == CMD_FRAME)
		return display->result.sequence < session->sequence ||
		       awaits_change(session, request);
	return session->replies.deferred.length > 0;
}

static void answer_query(struct session *session, const struct request *request, int64_t now)
{
	if (request_id(request) == CMD_FRAME)
		session->last_picture = picture_number(session->display);
	if (!session->write_closed)
		query_answer(request, session->display, session->input, now,
			     &session->replies.ready);
}

int standalone_run(struct session *session, const struct request *request, struct timestamp now,
		   struct error *error)
{
	int err = 0;

	if (is_query(request)) {
		answer_query(session, request, now.ms);
		return 0;
	}
	if (session->begun)
		return fail(error, FAULT_USAGE,
			    "%s cannot be part of an update; send it after commit",
			    request->command->name);
	switch (request_id(request)) {
	case CMD_MENU:
	case CMD_ASK:
		err = asking_open(&session->asking, session->display,
				  request_id(request) == CMD_MENU ? &menu_dialog : &question_dialog,
				  request, now, error);
		if (!err)
			session->state = SESSION_ASKING;
		return err;
	case CMD_PRESS:
		return press(session, request, now.ms, error);
	case CMD_ITEM:
		err = asking_add_items(&session->asking, request, error);
		break;
	case CMD_RESUME:
		err = asking_resume(&session->asking, request, error);
		break;
	case CMD_KEYS:
		keys_subscribe(session->keys, &session->subscriber);
		break;
	default:
		return start_job(session, request, error);
	}
	if (!err)
		replies_add_ok(&session->replies);
	return err;
}

enum progress standalone_end_job(struct session *session)
{
	const struct worker_result *result = &session->display->result;

	if (result->job != session->job)
		return PROGRESS_NONE;
	if (result->job_err)
		replies_add_error(&session->replies, result->job_err, 0, &result->job_error);
	else
		replies_add_ok(&session->replies);
	session->state = SESSION_READING;
	return PROGRESS_MORE;
}

/* `write_closed` means that the client has gone, and its dialog then ends unanswered. */
enum progress standalone_end_dialog(struct session *session)
{
	if (!session->write_closed &&
	    !asking_answer(&session->asking, session->display, &session->replies.ready))
		return PROGRESS_NONE;
	asking_end(&session->asking, session->display);
	session->state = SESSION_READING;
	return PROGRESS_MORE;
}

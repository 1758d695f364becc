// SPDX-License-Identifier: MIT
#include "client/standalone.h"

#include "protocol/key.h"

_Static_assert(LIMIT_RAW_BYTES <= COMMAND_MAX_BYTES, "a raw command must fit");

static void start_job(struct session *session, const struct controller_command *command)
{
	session->job = display_start_job(session->display, command);
	session->state = SESSION_JOB;
}

static int run_raw(struct session *session, const struct request *request, int64_t now UNUSED,
		   struct error *error)
{
	const struct conf *conf = session->display->conf;
	struct controller_command command = { 0 };
	int length = request_raw_bytes(request, command.bytes, error), err;

	if (!conf->allow_raw)
		return fail(
			error, -EPERM,
			"raw commands can harm a panel and are off; set allow_raw = true in oledd's configuration");
	if (length < 0)
		return length;
	command.length = (uint8_t)length;
	err = controller_check_command(conf->hardware.panel.profile->controller, &command, error);
	if (!err)
		start_job(session, &command);
	return err;
}

/* The worker takes an empty command for this job. */
static int run_verify(struct session *session, const struct request *request UNUSED,
		      int64_t now UNUSED, struct error *error UNUSED)
{
	start_job(session, &(struct controller_command){ 0 });
	return 0;
}

static int run_press(struct session *session, const struct request *request, int64_t now,
		     struct error *error)
{
	char name[KEY_NAME_SIZE];
	int err = key_name_parse(request_text(request, ARG_KEY), name, error);

	if (err)
		return err;
	keys_press(session->keys, name, request_has(request, OPT_LONG), now);
	session->sequence = display_force_request(session->display);
	replies_add_deferred(&session->replies, session->no_wait ? 0 : session->sequence);
	return 0;
}

static int reply_if_done(struct session *session, int err)
{
	if (!err)
		replies_add_ok(&session->replies);
	return err;
}

static int run_item(struct session *session, const struct request *request, int64_t now UNUSED,
		    struct error *error)
{
	return reply_if_done(session, asking_add_items(&session->asking, request, error));
}

static int run_resume(struct session *session, const struct request *request, int64_t now UNUSED,
		      struct error *error)
{
	return reply_if_done(session, asking_resume(&session->asking, request, error));
}

static int run_keys(struct session *session, const struct request *request, int64_t now UNUSED,
		    struct error *error)
{
	int err = subscriber_configure(&session->subscriber, request, error);

	if (!err)
		keys_subscribe(session->keys, &session->subscriber);
	return reply_if_done(session, err);
}

const struct standalone_handler standalone_handlers[COMMAND_COUNT] = {
	[CMD_VERSION] = { .query = query_version },
	[CMD_PANEL] = { .query = query_panel },
	[CMD_PAGEOF] = { .query = query_page_of },
	[CMD_STATUS] = { .query = query_status },
	[CMD_SUMMARY] = { .query = query_summary },
	[CMD_FRAME] = { .query = query_frame, .wait = WAIT_FOR_PICTURE },
	[CMD_WEARMAP] = { .query = query_wear_map },

	[CMD_MENU] = { .dialog = &menu_dialog },
	[CMD_ASK] = { .dialog = &question_dialog },
	[CMD_NUMBER] = { .dialog = &number_dialog },
	[CMD_INPUT] = { .dialog = &input_dialog },

	[CMD_ITEM] = { .run = run_item },
	[CMD_RESUME] = { .run = run_resume },
	[CMD_KEYS] = { .run = run_keys },
	[CMD_PRESS] = { .run = run_press },
	[CMD_RAW] = { .run = run_raw, .wait = WAIT_FOR_WORKER },
	[CMD_VERIFY] = { .run = run_verify, .wait = WAIT_FOR_WORKER },
};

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
	enum standalone_wait wait;

	if (!request->command || request->command->role != ROLE_ALONE)
		return false;
	wait = standalone_handlers[request_id(request)].wait;
	if (wait == WAIT_FOR_REPLIES)
		return session->replies.deferred.length > 0;
	if (wait == WAIT_FOR_WORKER && display->job != display->result.job)
		return true;
	return display->result.sequence < session->sequence || awaits_change(session, request);
}

int standalone_run(struct session *session, const struct request *request, struct timestamp now,
		   struct error *error)
{
	const struct standalone_handler *handler = &standalone_handlers[request_id(request)];
	struct query query = { request, session->display, session->input, now.ms };
	int err;

	if (handler->wait == WAIT_FOR_PICTURE)
		session->last_picture = picture_number(session->display);
	session->follower.follows |= request_has(request, OPT_FOLLOW);
	if (handler->query) {
		if (!session->write_closed)
			handler->query(&query, &session->replies.ready);
		return 0;
	}
	if (session->begun)
		return fail(error, FAULT_USAGE,
			    "%s cannot be part of an update; send it after commit",
			    request->command->name);
	if (handler->run)
		return handler->run(session, request, now.ms, error);

	err = asking_open(&session->asking, session->display, handler->dialog, request, now, error);
	if (!err)
		session->state = SESSION_ASKING;
	return err;
}

void standalone_note_failure(struct session *session, const struct command *command)
{
	const struct standalone_handler *handler = &standalone_handlers[command - commands];

	if (handler->run == run_item)
		session->asking.lacks_item = true;
	if (handler->dialog)
		asking_end(&session->asking, session->display);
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

// SPDX-License-Identifier: MIT
#include "update/update.h"

#include <stdio.h>
#include <string.h>

#include "scene/screens.h"
#include "update/draw.h"

void update_clear(struct update *update)
{
	transaction_discard(&update->transaction);
	if (update->lines.failed)
		buffer_finish(&update->lines);
	buffer_truncate(&update->lines, 0);
	*update = (struct update){ .lines = update->lines };
}

void update_finish(struct update *update)
{
	update_clear(update);
	buffer_finish(&update->lines);
}

static bool is_begin(const struct request *request)
{
	return request_id(request) == CMD_BEGIN;
}

/* Returns the name of the layer that a command changes, or NULL if there is none. */
static const char *layer_of(const struct update *update, const struct request *request)
{
	if (request->command->role == ROLE_CONTROL)
		return request_text(request, ARG_LAYER);
	if (is_begin(request) && !request_has(request, OPT_Z) && !request_has(request, OPT_TTL) &&
	    !request_has(request, OPT_PAGE) && !request_has(request, OPT_REPLACE))
		return NULL;
	if (request_has(request, OPT_LAYER))
		return request_text(request, OPT_LAYER);
	if (draw_is_notice(request))
		return NOTICE_LAYER;
	return update->layer[0] ? update->layer : DEFAULT_LAYER;
}

int update_add(struct update *update, const struct request *request, const char *line,
	       size_t length, struct error *error)
{
	const char *layer = layer_of(update, request);

	update->framed |= is_begin(request);
	update->transient |= is_begin(request) && request_has(request, OPT_TRANSIENT);
	if (is_begin(request) && request_has(request, OPT_LAYER))
		snprintf(update->layer, sizeof(update->layer), "%s",
			 request_text(request, OPT_LAYER));
	if (!is_begin(request) && ++update->count > LIMIT_UPDATE_COMMANDS)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LONG);
	if (update->lines.length + length + 1 + (size_t)request_int(request, ARG_LENGTH) >
	    LIMIT_UPDATE_BYTES)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LARGE);

	if (layer)
		layer_set_add(&update->locks, layer);
	if (request_has(request, OPT_ALL))
		update->locks.all = true;
	buffer_add(&update->lines, line, length);
	buffer_add(&update->lines, "\n", 1);
	return 0;
}

static struct widget_context widget_context_of(const struct update_context *context,
					       struct timestamp now)
{
	return (struct widget_context){ &context->scene->frame, context->fonts, now,
					panel_band(context->panel) };
}

static int execute(struct update *update, const struct update_context *context, const void *payload,
		   struct timestamp now, struct error *error)
{
	const struct request *request = context->request;
	const char *name = layer_of(update, request);
	struct drawing drawing = { request, payload, context->panel->depth,
				   .context = widget_context_of(context, now) };
	struct control control = { request, context->panel, &update->transaction, &update->change };
	int err;

	update->change.needs_saving |= request->command->role == ROLE_CONTROL;
	if (request->command->role == ROLE_CONTROL)
		return control_handlers[request_id(request)](&control, error);
	if (request_has(request, OPT_WAKE) || draw_is_notice(request))
		change_wake(&update->change);
	if (!name)
		return 0;

	change_draw(&update->change);
	/* A notice is always a new layer, which puts it above any older notice. */
	if (draw_is_notice(request))
		transaction_drop(&update->transaction, name, error);
	drawing.shown = scene_find(context->scene, name);
	err = transaction_layer(&update->transaction, name, &drawing.layer, error);
	if (err)
		return err;
	if (update->transient || request_has(request, OPT_TRANSIENT)) {
		drawing.layer->settings.transient = true;
		drawing.layer->settings.owner = update;
	}
	update->change.needs_saving |= !drawing.layer->settings.transient ||
				       (drawing.shown && !drawing.shown->settings.transient);
	draw_apply_options(request, drawing.layer);
	return is_begin(request) ? 0 : draw_command(&drawing, error);
}

static int execute_next(struct update *update, const struct update_context *context,
			struct timestamp now, struct error *error)
{
	const char *line = update->lines.data + update->next, *end = strchr(line, '\n');
	size_t length = (size_t)(end - line);
	int err = request_parse_line(context->request, line, length, SCOPE_SOCKET, error);

	if (err)
		return err;
	update->position += !is_begin(context->request);
	update->next += length + 1 + (size_t)request_int(context->request, ARG_LENGTH);
	return execute(update, context, end + 1, now, error);
}

static bool has_alarm(const struct layer *layer)
{
	const struct widget *rows = layer ? layer_find_rows(layer) : NULL;

	return rows && rows_have_alarm(rows);
}

static int lay_out_rows(struct update *update, const struct update_context *context,
			struct timestamp now, struct error *error)
{
	struct widget_context widgets = widget_context_of(context, now);
	int err = transaction_check_rows(&update->transaction, error);

	for (size_t i = 0; !err && i < update->transaction.count; i++) {
		struct layer *layer = update->transaction.layers[i];
		const struct layer *shown = scene_find(context->scene, layer->settings.name);

		err = screens_put_rows(layer, shown, context->turn_ms, &widgets, error);
		if (has_alarm(layer) && !has_alarm(shown))
			change_raise_alarm(&update->change, layer->settings.page);
	}
	return err;
}

int update_step(struct update *update, const struct update_context *context, struct timestamp now,
		struct error *error)
{
	int err;

	if (update->lines.failed)
		return fail_no_memory(error);
	if (!update->transaction.scene) {
		if (!transaction_begin(&update->transaction, context->scene, &update->locks))
			return UPDATE_BLOCKED;
		change_init(&update->change);
	}
	if (update->next < update->lines.length) {
		err = execute_next(update, context, now, error);
		if (err)
			return err;
	}
	if (update->next < update->lines.length)
		return UPDATE_MORE;
	update->position = 0;
	err = lay_out_rows(update, context, now, error);
	return err ? err : transaction_commit(&update->transaction, now.ms, error);
}

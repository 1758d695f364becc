// SPDX-License-Identifier: MIT
#include "client/asking.h"

#include <stdio.h>

int asking_add_items(struct asking *asking, const struct request *request, struct error *error)
{
	for (size_t i = 0; i < request_list_count(request); i++) {
		const char *item = request_list(request)[i].text;

		if (asking->count == LIMIT_MENU_ITEMS)
			return fail(error, FAULT_LIMIT, TOO_MANY_ITEMS);
		if (asking->items.length + strlen(item) > LIMIT_MENU_BYTES)
			return fail(error, FAULT_LIMIT,
				    "a menu is limited to %d KiB of text; shorten its items",
				    LIMIT_MENU_BYTES >> 10);
		buffer_add(&asking->items, item, strlen(item) + 1);
		asking->count++;
	}
	return asking->items.failed ? fail_no_memory(error) : 0;
}

int asking_resume(struct asking *asking, const struct request *request, struct error *error)
{
	const char *state = request_has(request, ARG_STATE) ? request_text(request, ARG_STATE) : "";

	if (strlen(state) >= sizeof(asking->state))
		return fail(error, -EINVAL, BAD_DIALOG_STATE);
	memcpy(asking->state, state, strlen(state) + 1);
	asking->reports_state = true;
	return 0;
}

static int add_last_items(struct asking *asking, const struct request *request, struct error *error)
{
	if (asking->lacks_item)
		return fail(
			error, -EINVAL,
			"the menu is not shown, since one of its items was refused; mend that one");
	return asking_add_items(asking, request, error);
}

int asking_open(struct asking *asking, struct display *display, const struct dialog_type *type,
		const struct request *request, struct timestamp now, struct error *error)
{
	struct widget_context context = display_widget_context(display, now);
	struct dialog_spec spec = { request, &asking->items };
	int err = type->has_items ? add_last_items(asking, request, error) : 0;

	if (!err)
		err = dialog_init(&asking->dialog, type, &spec, &context, error);
	if (!err && asking->state[0])
		err = dialog_restore_state(&asking->dialog, asking->state, error);
	if (!err && display->result.fault)
		err = fail(error, FAULT_OFFLINE, "nothing is asked, as the panel is offline: %s",
			   display->result.error.text);
	if (!err)
		err = display_open_dialog(display, &asking->dialog, now.ms, error);
	if (err)
		dialog_finish(&asking->dialog);
	buffer_finish(&asking->items);
	return err;
}

static bool is_open(const struct dialog *dialog)
{
	return dialog->widget && dialog->outcome == DIALOG_OPEN;
}

static void take_events(const struct dialog *dialog, struct buffer *out)
{
	if (dialog->widget && dialog->type->take_events)
		dialog->type->take_events(dialog->widget, out);
}

void asking_report_state(struct asking *asking, const struct display *display, struct buffer *out)
{
	const struct dialog *dialog = &asking->dialog;
	struct buffer state = { 0 };

	take_events(dialog, out);
	if (!asking->reports_state || !is_open(dialog))
		return;
	dialog_write_state(dialog, display_covering_rank(display, dialog), &state);
	if (!state.failed && strcmp(state.data, asking->state) != 0) {
		snprintf(asking->state, sizeof(asking->state), "%s", state.data);
		buffer_printf(out, DIALOG_STATE_EVENT "%s\n", state.data);
	}
	buffer_finish(&state);
}

bool asking_answer(const struct asking *asking, const struct display *display, struct buffer *out)
{
	const struct dialog *dialog = &asking->dialog;

	if (dialog->outcome == DIALOG_OPEN || display->result.sequence < dialog->sequence)
		return false;
	take_events(dialog, out);
	buffer_add_text(out, "ok ");
	if (dialog->outcome == DIALOG_CHOSEN)
		dialog->type->write_answer(dialog->widget, out);
	else
		buffer_add_text(out, dialog->outcome == DIALOG_BACK ? "back" : "timeout");
	buffer_add_text(out, "\n");
	return true;
}

void asking_end(struct asking *asking, struct display *display)
{
	if (is_open(&asking->dialog))
		display_close_dialog(display, &asking->dialog, DIALOG_BACK);
	dialog_finish(&asking->dialog);
	buffer_finish(&asking->items);
	*asking = (struct asking){ 0 };
}

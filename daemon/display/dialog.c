// SPDX-License-Identifier: MIT
#include "display/dialog.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/escapes.h"
#include "base/suggest.h"
#include "protocol/protocol.h"
#include "widget/rows/question.h"
#include "widget/rows/rows.h"

_Static_assert(LIMIT_DIALOG_TEXT_BYTES == WIDGET_MAX_TEXT, "a dialog's texts must fit a widget");
_Static_assert(LIMIT_MENU_BYTES + WIDGET_MAX_TEXT + 3 * (LIMIT_MENU_ITEMS + 1) <= ROWS_MAX_BYTES,
	       "a list of rows must hold the largest menu");

static void set_mark(struct dialog *dialog, int item)
{
	dialog->marked = item;
	if (dialog->is_menu)
		rows_mark(dialog->widget, dialog->has_title + item);
	else
		question_mark(dialog->widget, item);
}

void dialog_move(struct dialog *dialog, int step)
{
	set_mark(dialog, (dialog->marked + step + dialog->count) % dialog->count);
}

void dialog_restart_ttl(struct dialog *dialog, int64_t now)
{
	dialog->expires = dialog->ttl ? now + dialog->ttl : NEVER;
}

void dialog_format_state(const struct dialog *dialog, int64_t covering_rank,
			 char state[DIALOG_STATE_SIZE])
{
	snprintf(state, DIALOG_STATE_SIZE, "%" PRId64 ",%" PRId64 ",%d", dialog->rank,
		 covering_rank, dialog->marked);
}

/* Reads a number and the character `end`. At most 18 digits leave room for higher ranks. */
static bool take_number(const char **text, char end, int64_t *number)
{
	size_t digits = strspn(*text, "0123456789");

	if (!digits || digits > 18 || (*text)[digits] != end)
		return false;
	*number = strtoll(*text, NULL, 10);
	*text += digits + 1;
	return true;
}

int dialog_restore_state(struct dialog *dialog, const char *state, struct error *error)
{
	int64_t marked;

	if (!take_number(&state, ',', &dialog->rank) ||
	    !take_number(&state, ',', &dialog->awaited_rank) ||
	    !take_number(&state, '\0', &marked) || marked >= dialog->count)
		return fail(error, -EINVAL, BAD_DIALOG_STATE);
	set_mark(dialog, (int)marked);
	return 0;
}

static int create_widget(struct dialog *dialog, const struct widget_spec *spec, int marked,
			 const struct widget_context *context, struct error *error)
{
	int err = widget_new(&dialog->widget, spec, NULL, context, error);

	if (err)
		return err;
	set_mark(dialog, marked);
	dialog_restart_ttl(dialog, context->now.ms);
	return 0;
}

/* Returns the index of the first item that is exactly `wanted`, or a negative errno. */
static int find_item(const struct buffer *items, const char *wanted, struct error *error)
{
	struct suggestion suggestion = { .typed = wanted };
	int index = 0;

	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1, index++)
		if (!strcmp(items->data + at, wanted))
			return index;
	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1)
		suggestion_offer(&suggestion, items->data + at);
	return fail(error, -EINVAL, "--default: the menu has no item \"%.64s\"; %s", wanted,
		    suggestion_hint(&suggestion, "give one of its items exactly"));
}

static int add_row(struct row_list *list, const char *text, bool is_title,
		   const struct widget_context *context, struct error *error)
{
	struct row row = { .heading = is_title, .color = COLOR_CLEAR, .cell_count = 1 };
	struct buffer cell = { 0 };
	int err;

	escapes_strip(text, &cell);
	row.cells[0] = cell.data;
	err = cell.failed ? fail_no_memory(error) : row_list_add(list, &row, NULL, context, error);
	buffer_finish(&cell);
	return err;
}

int dialog_init_menu(struct dialog *dialog, const struct request *request,
		     const struct buffer *items, const struct widget_context *context,
		     struct error *error)
{
	const char *title = request_text(request, OPT_TITLE);
	const char *wanted = request_text(request, OPT_DEFAULT_ITEM);
	struct row_list list = { .is_menu = true };
	int marked = wanted ? find_item(items, wanted, error) : 0, err = min_int(marked, 0);

	*dialog = (struct dialog){ .is_menu = true,
				   .has_title = title && *title,
				   .ttl = request->values[OPT_DIALOG_TTL].ms };
	if (!err && dialog->has_title)
		err = add_row(&list, title, true, context, error);
	for (size_t at = 0; !err && at < items->length; at += strlen(items->data + at) + 1) {
		err = add_row(&list, items->data + at, false, context, error);
		dialog->count++;
	}
	if (!err)
		err = create_widget(dialog, &(struct widget_spec){ &rows_widget, .rows = &list },
				    marked, context, error);
	row_list_finish(&list);
	return err;
}

int dialog_init_question(struct dialog *dialog, const struct request *request,
			 const struct widget_context *context, struct error *error)
{
	struct buffer text = { 0 };
	int err;

	*dialog = (struct dialog){ .count = 2, .ttl = request->values[OPT_DIALOG_TTL].ms };
	escapes_strip(request_text(request, ARG_TEXT), &text);
	if (text.failed)
		err = fail_no_memory(error);
	else if (!text.data[strspn(text.data, " \t\n")])
		err = fail(error, -EINVAL, "the question is empty; give its text");
	else if (text.length > LIMIT_DIALOG_TEXT_BYTES)
		err = fail(error, FAULT_LIMIT, "a question is limited to %d bytes; shorten it",
			   LIMIT_DIALOG_TEXT_BYTES);
	else
		err = create_widget(dialog,
				    &(struct widget_spec){ &question_widget, .text = text.data },
				    request_int(request, OPT_DEFAULT_ANSWER), context, error);
	buffer_finish(&text);
	return err;
}

void dialog_finish(struct dialog *dialog)
{
	if (dialog->widget)
		widget_unref(dialog->widget);
	*dialog = (struct dialog){ 0 };
}

// SPDX-License-Identifier: MIT
#include "display/dialog-stack.h"

#include "protocol/protocol.h"

static void show_newest_dialog(struct display *display)
{
	display->scene.dialog = display->dialog ? display->dialog->widget : NULL;
	display->scene.damage = canvas_box(&display->scene.frame);
	display->splash.damage = canvas_box(&display->splash.frame);
	display->animate_after = 0;
}

static void insert_by_rank(struct display *display, struct dialog *dialog)
{
	struct dialog **link = &display->dialog;

	while (*link && (*link)->rank > dialog->rank)
		link = &(*link)->below;
	dialog->below = *link;
	*link = dialog;
	for (const struct dialog *above = display->dialog; above->below; above = above->below)
		if (above->below->awaited_rank == above->rank)
			above->below->awaited_rank = 0;
}

int display_open_dialog(struct display *display, struct dialog *dialog, int64_t now,
			struct error *error)
{
	int count = 0;

	for (const struct dialog *open = display->dialog; open; open = open->below)
		count++;
	if (count == LIMIT_DIALOGS)
		return fail(error, FAULT_LIMIT,
			    "dialogs are limited to %d at once; answer one, or end its script",
			    LIMIT_DIALOGS);
	if (!count)
		display->shift_before_dialog = display->shift.wanted;
	if (!dialog->rank)
		dialog->rank = count ? max_int64(now, display->dialog->rank + 1) : now;
	dialog->awaits_until = now + DIALOG_RETURN_MS;
	insert_by_rank(display, dialog);
	show_newest_dialog(display);
	display_wake(display, 0, now);
	return 0;
}

void display_close_dialog(struct display *display, struct dialog *dialog,
			  enum dialog_outcome outcome)
{
	struct dialog **link = &display->dialog;

	while (*link != dialog)
		link = &(*link)->below;
	*link = dialog->below;
	if (!display->dialog && display->conf->burn_in.shift_every)
		display->shift.wanted = display->shift_before_dialog;
	show_newest_dialog(display);
	display->must_send = true;
	dialog->outcome = outcome;
	dialog->sequence = display_sequence(display);
	/* The next dialog may have the same address, and must not count as seen. */
	if (display->seen == dialog)
		display->seen = NULL;
}

int64_t display_covering_rank(const struct display *display, const struct dialog *dialog)
{
	const struct dialog *above = display->dialog;

	if (dialog->awaited_rank || dialog == above)
		return dialog->awaited_rank;
	while (above->below != dialog)
		above = above->below;
	return above->rank;
}

/*
 * After a restart, clients return in any order. A dialog that was covered must not take a press
 * that is meant for the one that covered it.
 */
static bool has_uncovered_dialog(const struct display *display)
{
	return display->dialog && !display->dialog->awaited_rank &&
	       !scene_find_notice(&display->scene);
}

bool display_shows_dialog(const struct display *display)
{
	return has_uncovered_dialog(display) && display->dialog == display->seen;
}

bool display_dialog_is_on_glass(const struct display *display)
{
	return display->result.sequence >= display->seen_sequence;
}

void display_move_mark(struct display *display, struct dialog_move move)
{
	display->dialog->type->move(display->dialog->widget, move);
	display->animate_after = 0;
}

void display_end_press(struct display *display, enum dialog_outcome outcome)
{
	if (outcome != DIALOG_OPEN)
		display_close_dialog(display, display->dialog, outcome);
	display->animate_after = 0;
}

int64_t display_expire_dialogs(struct display *display, int64_t now)
{
	int64_t next = NEVER;

	for (struct dialog *dialog = display->dialog; dialog; dialog = dialog->below) {
		if (dialog->awaits_until <= now)
			dialog->awaited_rank = 0;
		if (dialog->awaited_rank)
			next = min_int64(next, dialog->awaits_until);
		if (dialog->expires <= now)
			display_close_dialog(display, dialog, DIALOG_TIMED_OUT);
		else
			next = min_int64(next, dialog->expires);
	}
	return next;
}

void display_note_seen_dialog(struct display *display, bool lit, int64_t now)
{
	const struct dialog *seen = lit && has_uncovered_dialog(display) ? display->dialog : NULL;

	if (seen == display->seen)
		return;
	display->seen = seen;
	display->seen_since = now;
	display->must_send |= seen != NULL;
	display->seen_sequence = display_sequence(display);
}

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
	dialog->below = display->dialog;
	display->dialog = dialog;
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

bool display_shows_dialog(const struct display *display)
{
	return display->dialog && display->dialog == display->seen &&
	       !scene_shows_notice(&display->scene);
}

bool display_dialog_is_on_glass(const struct display *display)
{
	return display->result.sequence >= display->seen_sequence;
}

void display_move_mark(struct display *display, int step)
{
	dialog_move(display->dialog, step);
	display->animate_after = 0;
}

int64_t display_expire_dialogs(struct display *display, int64_t now)
{
	int64_t next = NEVER;

	for (struct dialog *dialog = display->dialog; dialog; dialog = dialog->below) {
		if (dialog->expires <= now)
			display_close_dialog(display, dialog, DIALOG_TIMED_OUT);
		else
			next = min_int64(next, dialog->expires);
	}
	return next;
}

void display_note_seen_dialog(struct display *display, bool lit, int64_t now)
{
	const struct dialog *seen =
		lit && !scene_shows_notice(&display->scene) ? display->dialog : NULL;

	if (seen == display->seen)
		return;
	display->seen = seen;
	display->seen_since = now;
	display->must_send |= seen != NULL;
	display->seen_sequence = display_sequence(display);
}

/* SPDX-License-Identifier: MIT */
/* The display's open dialogs. Each covers the older ones, and only the newest takes keys. */
#ifndef OLEDD_DAEMON_DISPLAY_DIALOG_STACK_H
#define OLEDD_DAEMON_DISPLAY_DIALOG_STACK_H

#include "display/display.h"

/* How long a restored dialog waits for the one that covered it, whose client may have ended. */
#define DIALOG_RETURN_MS (5 * SECOND_MS)

/*
 * Wakes the panel, and borrows the dialog until it has an outcome. Enforces LIMIT_DIALOGS. A new
 * dialog goes on top, and a restored one to its earlier place.
 */
int display_open_dialog(struct display *display, struct dialog *dialog, int64_t now,
			struct error *error);
void display_close_dialog(struct display *display, struct dialog *dialog,
			  enum dialog_outcome outcome);

/* Returns the rank of the next dialog above an open one, even if it has yet to return, or 0. */
int64_t display_covering_rank(const struct display *display, const struct dialog *dialog);

/* Whether there is a dialog that a person can see, and so may answer. */
bool display_shows_dialog(const struct display *display);

/* Whether that dialog has crossed the bus, which can take a large part of a second. */
bool display_dialog_is_on_glass(const struct display *display);

/* Moves the mark of the newest dialog. This does not wait for the pause in animation. */
void display_move_mark(struct display *display, struct dialog_move move);

/* Takes the outcome of a press in the newest dialog: closes that dialog, or shows its change. */
void display_end_press(struct display *display, enum dialog_outcome outcome);

/* Ends the dialogs and the waits whose time is up. Returns when the next one is due, or NEVER. */
int64_t display_expire_dialogs(struct display *display, int64_t now);

/* Records which dialog the next request to the worker shows, if any. */
void display_note_seen_dialog(struct display *display, bool lit, int64_t now);

#endif

/* SPDX-License-Identifier: MIT */
/* One menu or question: the widget that shows it, and what the keys do to it. */
#ifndef OLEDD_DAEMON_DISPLAY_DIALOG_H
#define OLEDD_DAEMON_DISPLAY_DIALOG_H

#include "protocol/request.h"
#include "widget/widget.h"

#define DIALOG_STATE_SIZE 64
#define BAD_DIALOG_STATE \
	"the state does not fit this dialog; give resume the last state that oledd sent for it"

enum dialog_outcome { DIALOG_OPEN, DIALOG_CHOSEN, DIALOG_BACK, DIALOG_TIMED_OUT };

/* A dialog of all zeros is unused. It must not move while the display shows it. */
struct dialog {
	struct widget *widget;
	bool is_menu, has_title;
	int count, marked;    /* a question has two items: 0 is no, and 1 is yes */
	int64_t ttl, expires; /* in ms; 0 and NEVER if it waits for ever */

	/*
	 * A dialog's rank is the time at which it was first opened, and the highest rank is on top.
	 * The monotonic clock outlasts the daemon, so ranks from before a restart remain valid.
	 */
	int64_t rank;	      /* 0 until it is opened or its state is restored */
	int64_t awaited_rank; /* of the dialog that covered it and has not yet returned, or 0 */

	/* These belong to the display. */
	int64_t awaits_until; /* when it stops waiting for `awaited_rank` */
	enum dialog_outcome outcome;
	uint64_t sequence;    /* once it has an outcome: the worker's request that removes it */
	struct dialog *below; /* the older dialog that it covers, or NULL */
};

/*
 * Both take the options from the request. `items` holds at least one string, each with its NUL.
 * Call dialog_finish() even if they fail.
 */
int dialog_init_menu(struct dialog *dialog, const struct request *request,
		     const struct buffer *items, const struct widget_context *context,
		     struct error *error);
int dialog_init_question(struct dialog *dialog, const struct request *request,
			 const struct widget_context *context, struct error *error);
void dialog_finish(struct dialog *dialog);

/* Moves the mark by 1 or -1, and wraps around at the ends. */
void dialog_move(struct dialog *dialog, int step);

void dialog_restart_ttl(struct dialog *dialog, int64_t now);

/*
 * The state is one word that holds a dialog's place in the stack and all that keys have changed.
 * Its client keeps it, so that the daemon need not store it. `covering_rank` is 0 for the top one.
 */
void dialog_format_state(const struct dialog *dialog, int64_t covering_rank,
			 char state[DIALOG_STATE_SIZE]);

/* Call this before the dialog is opened. Returns 0 or -EINVAL. */
int dialog_restore_state(struct dialog *dialog, const char *state, struct error *error);

#endif

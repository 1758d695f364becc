/* SPDX-License-Identifier: MIT */
/* One dialog of any kind: its widget, its time limit, and its place among the open dialogs. */
#ifndef OLEDD_DAEMON_DISPLAY_DIALOG_H
#define OLEDD_DAEMON_DISPLAY_DIALOG_H

#include "protocol/protocol.h"
#include "widget/dialog/dialog-type.h"

/* The longest state has a few numbers, and the text of "input" in hex. */
#define DIALOG_STATE_SIZE (64 + 2 * LIMIT_INPUT_BYTES)
#define BAD_DIALOG_STATE \
	"the state does not fit this dialog; give resume the last state that oledd sent for it"

/* A dialog of all zeros is unused. It must not move while the display shows it. */
struct dialog {
	const struct dialog_type *type;
	struct widget *widget;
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

/* Call dialog_finish() even if this fails. */
int dialog_init(struct dialog *dialog, const struct dialog_type *type,
		const struct dialog_spec *spec, const struct widget_context *context,
		struct error *error);
void dialog_finish(struct dialog *dialog);

/* Each returns DIALOG_OPEN if the press does not end the dialog. */
enum dialog_outcome dialog_press_ok(struct dialog *dialog);
enum dialog_outcome dialog_press_back(struct dialog *dialog);

void dialog_restart_ttl(struct dialog *dialog, int64_t now);

/*
 * The state is one word that holds a dialog's place in the stack and all that keys have changed.
 * Its client keeps it, so that the daemon need not store it. `covering_rank` is 0 for the top one.
 */
void dialog_write_state(const struct dialog *dialog, int64_t covering_rank, struct buffer *out);

/* Call this before the dialog is opened. Returns 0 or -EINVAL. */
int dialog_restore_state(struct dialog *dialog, const char *state, struct error *error);

#endif

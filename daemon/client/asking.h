/* SPDX-License-Identifier: MIT */
/* A client's dialog: the requests that prepare and open it, its state and its answer. */
#ifndef OLEDD_DAEMON_CLIENT_ASKING_H
#define OLEDD_DAEMON_CLIENT_ASKING_H

#include "display/dialog-stack.h"

/* Initialise with zeros. */
struct asking {
	struct buffer items; /* of the next menu, each with its NUL */
	int count;
	bool lacks_item;    /* an "item" was refused, so the next menu would be numbered wrongly */
	bool reports_state; /* the client has sent "resume" */
	char state[DIALOG_STATE_SIZE]; /* the last one that the client gave or was sent, or "" */
	struct dialog dialog;
};

/* Adds the items of an "item" or "menu" request. */
int asking_add_items(struct asking *asking, const struct request *request, struct error *error);

/* Handles a "resume" request. */
int asking_resume(struct asking *asking, const struct request *request, struct error *error);

/* Opens the dialog that the request describes. Call asking_end() after a failure too. */
int asking_open(struct asking *asking, struct display *display, const struct dialog_type *type,
		const struct request *request, struct timestamp now, struct error *error);

/* Appends the dialog's events, and its state if the client asked for it and it has changed. */
void asking_report_state(struct asking *asking, const struct display *display, struct buffer *out);

/* Appends the reply, once the dialog has an outcome and has left the panel. Else returns false. */
bool asking_answer(const struct asking *asking, const struct display *display, struct buffer *out);

/* Closes the dialog if it is open, and forgets it, its items and its state. */
void asking_end(struct asking *asking, struct display *display);

#endif

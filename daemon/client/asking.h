/* SPDX-License-Identifier: MIT */
/* A client's dialog: the requests "item", "menu" and "ask", and the reply with the answer. */
#ifndef OLEDD_DAEMON_CLIENT_ASKING_H
#define OLEDD_DAEMON_CLIENT_ASKING_H

#include "display/dialog-stack.h"

/* Initialise with zeros. */
struct asking {
	struct buffer items; /* of the next menu, each with its NUL */
	int count;
	bool lacks_item; /* an "item" was refused, so the next menu would be numbered wrongly */
	struct dialog dialog;
};

/* Adds the items of an "item" or "menu" request. */
int asking_add_items(struct asking *asking, const struct request *request, struct error *error);

/* Opens the dialog of a "menu" or "ask" request. Call asking_end() after a failure too. */
int asking_open(struct asking *asking, struct display *display, const struct request *request,
		struct timestamp now, struct error *error);

/* Appends the reply, once the dialog has an outcome and has left the panel. Else returns false. */
bool asking_answer(const struct asking *asking, const struct display *display, struct buffer *out);

/* Closes the dialog if it is open, and forgets it and the items. */
void asking_end(struct asking *asking, struct display *display);

#endif

/* SPDX-License-Identifier: MIT */
/* What an update does besides drawing. It is gathered first, and takes effect only as a whole. */
#ifndef OLEDD_DAEMON_UPDATE_CHANGE_H
#define OLEDD_DAEMON_UPDATE_CHANGE_H

#include "panel/panel.h"
#include "protocol/request.h"
#include "scene/transaction.h"

#define UNCHANGED (-1)

struct change {
	bool draws, wakes, resets;
	int on, invert, brightness, scroll, pins[PANEL_SPARE_PINS]; /* or UNCHANGED */
	bool turns_page;
	char page[NAME_SIZE]; /* to count from; empty for the current one */
	int page_steps;
};

void change_init(struct change *change);
void change_wake(struct change *change);
void change_draw(struct change *change);

/* Adds a command of ROLE_CONTROL, if this panel can do it. */
int change_add(struct change *change, const struct request *request,
	       const struct panel_setup *panel, struct transaction *transaction,
	       struct error *error);

#endif

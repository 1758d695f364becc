/* SPDX-License-Identifier: MIT */
/*
 * The effects of an update outside the scene, such as brightness or a page turn. They are collected
 * while the update runs, and the display applies them only if it succeeds.
 */
#ifndef OLEDD_DAEMON_UPDATE_CHANGE_H
#define OLEDD_DAEMON_UPDATE_CHANGE_H

#include "panel/panel.h"
#include "protocol/request.h"
#include "scene/transaction.h"

#define UNCHANGED (-1)

struct change {
	bool draws, wakes, resets;
	bool needs_saving; /* it does more than draw on transient layers */
	int on, invert, brightness, scroll, pins[PANEL_SPARE_PINS]; /* or UNCHANGED */
	int brightness_step; /* is added to the brightness, after any new one is set */
	bool turns_page;
	char page[NAME_SIZE]; /* `page_steps` counts from this page; empty for the current one */
	int page_steps;
};

void change_init(struct change *change);
void change_wake(struct change *change);
void change_draw(struct change *change);

/* Wakes a sleeping panel, but not one that is off, and shows the page unless that is "". */
void change_raise_alarm(struct change *change, const char *page);

/* A command of ROLE_CONTROL, and what it works on. */
struct control {
	const struct request *request;
	const struct panel_setup *panel;
	struct transaction *transaction;
	struct change *change;
};

/* Adds the command to the change. Returns -ENOTSUP if the panel lacks the feature. */
typedef int control_handler(const struct control *control, struct error *error);

/* Has a row for each command of ROLE_CONTROL. */
extern control_handler *const control_handlers[COMMAND_COUNT];

#endif

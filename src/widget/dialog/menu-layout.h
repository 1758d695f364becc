/* SPDX-License-Identifier: MIT */
/*
 * Lays out a menu. The items are shown a screenful at a time, so that most moves of the mark change
 * only two of them.
 */
#ifndef OLEDD_WIDGET_DIALOG_MENU_LAYOUT_H
#define OLEDD_WIDGET_DIALOG_MENU_LAYOUT_H

#include "widget/composite.h"

struct menu_item {
	char *name;
	const char *value; /* what follows the first tab, in the memory of `name`; or NULL */
};

struct menu_layout {
	/* The caller sets these. */
	const struct widget_context *context;
	const char *title; /* or NULL */
	struct menu_item *items;
	int count;

	/* menu_layout_choose() sets these. */
	struct box box; /* the canvas without its margin */
	struct box title_box, items_box;
	int size;	/* of the items' font */
	int title_size; /* 0 if no title is shown */
	int pitch;	/* if it is just the font's size, the mark is a pointer and not a lit box */
	int shown;	/* the number of items on one screen */
	bool is_mirrored; /* the mark is on the right, and the scroll bar on the left */
};

void menu_layout_choose(struct menu_layout *menu);

/* Appends a struct part for each thing on the screen that has the item with the index `marked`. */
void menu_layout_place(const struct menu_layout *menu, int marked, struct buffer *parts);

#endif

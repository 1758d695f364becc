/* SPDX-License-Identifier: MIT */
/*
 * Lays rows of one cell out as a menu, of which the first row may be a heading. The items are shown
 * a screenful at a time, so that most moves of the mark change only two rows.
 */
#ifndef OLEDD_WIDGET_ROWS_MENU_H
#define OLEDD_WIDGET_ROWS_MENU_H

#include "widget/rows/placer.h"

struct menu_layout {
	int first_item; /* the index of its row */
	int title_size; /* 0 if no title is shown */
	struct box title, items;
	int pitch; /* if it is just the font's size, the mark is a pointer and not a lit box */
	int shown; /* the number of items on one screen */
	bool is_mirrored; /* the mark is on the right, and the scroll bar on the left */
};

/* Needs the `rows`, `count` and `context` of the area, and sets its `box` and `size`. */
void menu_choose(struct menu_layout *menu, struct area_layout *area);

/* Appends a struct part for each thing on the screen that has the row with the index `marked`. */
void menu_place(const struct menu_layout *menu, const struct area_layout *area, int marked,
		struct buffer *parts);

/* Returns the colour of the box behind the marked item. */
uint32_t menu_mark_color(enum depth depth);

#endif

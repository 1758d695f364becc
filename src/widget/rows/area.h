/* SPDX-License-Identifier: MIT */
/*
 * How the rows of one area are shown, and the terms that all files of this folder use. The
 * diagram has every form, although one mode never gives them all.
 *
 *    turn 0                               turn 1
 *   +---------------------------+        +---------------------------+
 *   | Server                    | band   | Server                    | band: the heading again
 *   |---------------------------|        |---------------------------|
 *   | CPU  [#####     ]     42% | band   |    .--.          .--.     | band: two rows,
 *   |                           | LINE   |   / 61 \        / 18 \    | each a GAUGE
 *   | Memory                71% | band   |    Disk          Swap     |
 *   | [################       ] | STACKED|                           |
 *   |                           |        |         21.5 C            | band
 *   | Address                   | band   |                           | BIG
 *   |           192.168.100.200 | WRAPPED|                           |
 *   +---------------------------+        +---------------------------+
 *
 * area  A box of the canvas with a layout of its own. It is the whole canvas without --area.
 * band  A strip across the area. It holds one row, or several gauges side by side.
 * turn  The bands that are shown together. If not all fit, the turns are shown one after another.
 * form  How one row is drawn within its band: see enum row_form.
 * mode  A rule for the whole area that gives each row its form: see enum arrange_mode. A big row
 *       and a gauge keep their form in every mode, and any other row gets:
 *
 *         MODE_INLINE    FORM_LINE
 *         MODE_STACKED   FORM_STACKED if it has cells and a meter, or else FORM_LINE
 *         MODE_WRAPPED   the same, but FORM_WRAPPED if the value leaves its labels too little room
 *         MODE_TIGHT     FORM_LINE, with a shorter meter
 * table The rows with --in-table. They all show the same columns, which table.c chooses, and none
 *       is wrapped. Other rows with a meter or with three cells share the columns of the grid.
 *
 * layout.c tries font sizes and modes, and divides the bands into turns. The work has four stages:
 *
 *   measure.c   the width of each cell at one size
 *   arrange.c   the forms, the bands and the columns, at one size and in one mode
 *   heights.c   each band's share of the height that its turn has to spare
 *   place*.c    a box for each cell, icon and meter of the turn
 */
#ifndef OLEDD_WIDGET_ROWS_AREA_H
#define OLEDD_WIDGET_ROWS_AREA_H

#include "widget/parts.h"
#include "widget/rows/columns.h"
#include "widget/rows/table.h"

/* A cell that scrolls asks for the width of so many line heights, however long it is. */
#define SCROLL_MIN_HEIGHTS 5

enum row_form {
	FORM_LINE,    /* labels, meter and value on one line; a gauge is shown as a bar */
	FORM_STACKED, /* the meter is beneath the text */
	FORM_WRAPPED, /* the meter and the value are beneath the labels */
	FORM_BIG,     /* centred, with text as large as fits */
	FORM_GAUGE,   /* a half ring, with its value and its label */
};

struct row_layout {
	const struct row *row;

	/* These outlast an update, so that a screen does not jump when its values change. */
	int size;
	int value_size;		   /* below `size` if only the labels' script needs a larger font */
	int widths[ROW_MAX_CELLS]; /* the room kept for each cell at that size */
	int fitted_size;	   /* the limit for big text, or for the value within a gauge */
	int longest[ROW_MAX_CELLS]; /* the greatest length that each cell has had, in characters */
	unsigned int longest_numbers; /* a bit for each cell that was a number at that length */

	int legible_size;	   /* the smallest size in which its script can be read */
	unsigned int moving_cells; /* a bit for each cell that scrolls */
	int measured_for; /* the area's font size when the cells were last measured, or 0 */
	unsigned int measured_cells; /* in a table, a bit for each cell measured at that size */
	enum row_form form;
	bool in_table;		   /* its cells are in the table's columns */
	bool in_grid;		   /* its cells are in the grid's columns */
	int span;		   /* the number of rows in the band that starts here */
	int height;		   /* the least for the band */
	int extra;		   /* the band's share of the spare height */
	int first_turn, last_turn; /* they differ only for a heading that is repeated */
};

struct area_layout {
	struct row_layout *rows;
	int count;
	const struct widget_context *context;
	struct box bounds; /* the part of the canvas that the area may use; empty for all of it */

	struct box box; /* the area without its margin */
	int size;	/* of the font; 0 before the first layout */
	int indent;	/* the room for the icons, with their gap */
	struct columns grid;
	struct table table;
	int turns;
};

/* The large forms size their text to fit their box, rather than using the area's font size. */
static inline bool area_form_is_large(enum row_form form)
{
	return form == FORM_BIG || form == FORM_GAUGE;
}

/* Returns the band of the turn that follows `at`, or its first band for NULL. NULL at the end. */
static inline struct row_layout *area_next_band(const struct area_layout *layout, int turn,
						struct row_layout *at)
{
	for (at = at ? at + at->span : layout->rows; at < layout->rows + layout->count;
	     at += at->span)
		if (at->first_turn <= turn && turn <= at->last_turn)
			return at;
	return NULL;
}

/* Returns the width of an icon with its gap, or 0 if that would leave no room for any text. */
static inline int area_icon_room(const struct area_layout *layout, int size)
{
	int room = size + label_gap(size);

	return room + size <= layout->box.width ? room : 0;
}

/* Returns the height of a bar that is beneath its text. */
static inline int area_bar_height(int size)
{
	return max_int(size / 2, 4);
}

#endif

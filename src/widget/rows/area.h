/* SPDX-License-Identifier: MIT */
/*
 * How the rows of one area are shown: the font size, the form of each row, the columns, and which
 * rows share a turn. layout.h fills this in, and place.h turns it into boxes.
 *
 * A band is a row, or several gauges that stand side by side.
 */
#ifndef OLEDD_WIDGET_ROWS_AREA_H
#define OLEDD_WIDGET_ROWS_AREA_H

#include "widget/parts.h"
#include "widget/rows/columns.h"

/* A cell that scrolls asks for the width of so many line heights, however long it is. */
#define SCROLL_MIN_HEIGHTS 5

enum row_form {
	FORM_LINE,    /* labels, meter and value on one line; a gauge is shown as a bar */
	FORM_STACKED, /* the meter is beneath the text */
	FORM_WRAPPED, /* the meter and the value are beneath the labels */
	FORM_BIG,
	FORM_GAUGE,
};

struct row_layout {
	const struct row *row;

	/* These outlast an update, so that a screen does not jump when its values change. */
	int size;
	int value_size;		   /* below `size` if only the labels' script needs a larger font */
	int widths[ROW_MAX_CELLS]; /* the room kept for each cell at that size */
	int figure_size;	   /* the most for big text, or for the value within a gauge */

	int legible_size;	   /* the smallest size in which its script can be read */
	unsigned int moving_cells; /* a bit for each cell that scrolls */
	int measured_for; /* the area's font size when the cells were last measured, or 0 */
	enum row_form form;
	bool in_grid; /* its cells are in the area's columns */
	int span;     /* the number of rows in the band that starts here */
	int height;   /* the least for the band */
	int extra;    /* the band's share of the spare height */
	int first_turn, last_turn;
};

struct area_layout {
	struct row_layout *rows;
	int count;
	const struct widget_context *context;

	struct box box; /* the area without its margin */
	int size;	/* of the font; 0 before the first layout */
	int indent;	/* the room for the icons, with their gap */
	struct columns grid;
	int turns;
};

/* Returns the width of an icon with its gap, or 0 if that would leave no room for any text. */
static inline int layout_icon_room(const struct area_layout *layout, int size)
{
	int room = size + label_gap(size);

	return room + size <= layout->box.width ? room : 0;
}

/* Returns the height of a bar that is beneath its text. */
static inline int layout_bar_height(int size)
{
	return max_int(size / 2, 4);
}

#endif

/* SPDX-License-Identifier: MIT */
/* How --side divides a panel between a picture and rows. */
#ifndef OLEDD_PROTOCOL_SIDE_H
#define OLEDD_PROTOCOL_SIDE_H

#include "base/box.h"

/* Below these sizes a picture cannot be made out, or the rows cannot be read. */
#define SIDE_MIN_SQUARE 24
#define SIDE_MIN_ROWS_WIDTH 48

struct side {
	struct box square, rest;
	bool has_room_for_both;
};

/* The square is at the left of a wide panel, or at the top of any other, and takes at most half. */
static inline struct side side_of(int width, int height)
{
	int size = width > height ? min_int(height, width / 2) : min_int(width, height / 2);
	struct side side = { .square = { (width - size) / 2, 0, size, size },
			     .rest = { 0, size, width, height - size } };

	if (width > height) {
		/* The rows keep a little away from the picture. */
		int left = size + size / 16;

		side.square = (struct box){ 0, (height - size) / 2, size, size };
		side.rest = (struct box){ left, 0, width - left, height };
	}
	side.has_room_for_both =
		size >= SIDE_MIN_SQUARE && width - size * (width > height) >= SIDE_MIN_ROWS_WIDTH;
	return side;
}

#endif

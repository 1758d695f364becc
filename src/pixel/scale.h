/* SPDX-License-Identifier: MIT */
/*
 * Resizing by area averaging, a row at a time. Each pixel of the result is the mean of the source
 * that it covers, weighted by alpha. Only a window of the result is worked out, so memory goes by
 * the window, and time by the window and the source behind it.
 */
#ifndef OLEDD_PIXEL_SCALE_H
#define OLEDD_PIXEL_SCALE_H

#include <stdint.h>

#include "base/box.h"
#include "base/buffer.h"

/* A row's weighted sums must fit 32 bits. */
#define SCALE_MAX_SOURCE_SIDE 65535

struct scaling {
	int source_width, source_height;
	int width, height; /* of the whole result */
	struct box window; /* within the result; it may be empty */
};

/* All zeros at first. It keeps its memory from one image to the next, until scaler_finish(). */
struct scaler {
	struct scaling scaling;
	struct box needed; /* the part of the source that shows in the window */
	uint32_t *out;
	struct scale_column *columns;
	struct scale_sum *row_sums, *sums;
	struct buffer memory;
};

/* `out` has room for the window, and holds it after scaler_end(). */
int scaler_begin(struct scaler *scaler, const struct scaling *scaling, uint32_t *out);

/* The other rows may be left out. */
static inline bool scaler_needs_row(const struct scaler *scaler, int y)
{
	return y >= scaler->needed.y && y < scaler->needed.y + scaler->needed.height;
}

/* Rows come in any order, each at most once. One that never comes is transparent. */
void scaler_add_row(struct scaler *scaler, int y, const uint32_t *colors);
void scaler_end(struct scaler *scaler);

void scaler_finish(struct scaler *scaler);

#endif

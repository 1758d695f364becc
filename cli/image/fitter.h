/* SPDX-License-Identifier: MIT */
/* Makes a picture of an image's rows: places, scales, turns, adds the background and dithers. */
#ifndef OLEDD_CLI_IMAGE_FITTER_H
#define OLEDD_CLI_IMAGE_FITTER_H

#include "image/picture.h"

/* What makes the stored rows upright: first the flips, then the swap of rows for columns. */
struct exif_orientation {
	bool flip_x, flip_y, transpose;
};

/* The caller sets the first four members, and leaves the rest zero. */
struct fitter {
	struct picture *picture;
	const struct placement *placement;
	struct error *error;
	bool animated;

	struct exif_orientation orientation;
	struct box frame, visible; /* on the panel; the second is what the image covers */
	struct scaling scaling;	   /* as the image is stored */
	uint32_t *row;		   /* room for a source row, for the decoder to use */
};

/* For an upright image, decoded at its own size. Then come its rows, and fitter_end(). */
int fitter_begin(struct fitter *fitter, int width, int height);

/*
 * The same in two steps. Between them, `scaling` tells the size that is needed, and the decoder
 * may choose to give rows smaller than those stored.
 */
void fitter_place(struct fitter *fitter, int width, int height,
		  struct exif_orientation orientation);
int fitter_begin_rows(struct fitter *fitter, int width, int height);

/* Rows come in any order, each at most once. One that never comes is transparent. */
void fitter_add_row(struct fitter *fitter, int y, const uint32_t *colors);

/* The same for bytes: red, green, blue and, with four channels, alpha. */
void fitter_add_samples(struct fitter *fitter, int y, const uint8_t *samples, int channels);

int fitter_end(struct fitter *fitter);

#endif

/* SPDX-License-Identifier: MIT */
/*
 * Turns the rows of an image into a picture: places, scales, paints, rotates, adds the background
 * and dithers. A decoder calls fitter_begin() and adds rows; its caller then calls fitter_end().
 */
#ifndef OLEDD_CLI_IMAGE_FITTER_H
#define OLEDD_CLI_IMAGE_FITTER_H

#include "image/picture.h"

/* The steps that make the stored image upright. The flips come before the transposition. */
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
	struct box frame, visible; /* in panel coordinates; the image covers `visible` */
	struct scaling scaling;	   /* in the orientation in which the image is stored */
	bool holds_original;	   /* the rows go to picture->original, and are scaled at the end */
	uint32_t *row;		   /* room for a source row, for the decoder to use */
};

/* Starts an upright image that is decoded at its full size. */
int fitter_begin(struct fitter *fitter, int width, int height);

/*
 * fitter_begin() in two steps. After the first, `scaling` has the size that is needed, so the
 * decoder can choose to decode at a reduced size, which it passes to the second.
 */
void fitter_place(struct fitter *fitter, int width, int height,
		  struct exif_orientation orientation);
int fitter_begin_rows(struct fitter *fitter, int width, int height);

/* Rows may be added in any order, each at most once. A missing row is transparent. */
void fitter_add_row(struct fitter *fitter, int y, const uint32_t *colors);

/* Adds a row of 8-bit samples: RGB if `channels` is 3, and RGBA if it is 4. */
void fitter_add_samples(struct fitter *fitter, int y, const uint8_t *samples, int channels);

int fitter_end(struct fitter *fitter);

#endif

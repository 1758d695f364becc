/* SPDX-License-Identifier: MIT */
/* A picture is an image that has been fitted to the panel and reduced to its depth. */
#ifndef OLEDD_CLI_IMAGE_PICTURE_H
#define OLEDD_CLI_IMAGE_PICTURE_H

#include "base/box.h"
#include "base/error.h"
#include "pixel/format.h"
#include "pixel/scale.h"

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither_choice { DITHER_AUTO, DITHER_NONE, DITHER_ORDERED, DITHER_DIFFUSE };

struct placement {
	int panel_width, panel_height;
	enum depth depth;
	bool has_at;	  /* without has_size, the image keeps its own size */
	bool has_size;	  /* without either, the frame is the whole panel */
	struct box frame; /* the position if has_at, and the size if has_size */
	enum fit fit;
	enum dither_choice dither;
	bool invert, has_color;
	uint32_t color;	     /* paints the image's shape, if has_color */
	uint32_t background; /* fills the frame behind the image */
};

/* Initialize to zero. The memory is reused by each load, and freed by picture_finish(). */
struct picture {
	struct box box;	  /* within the panel; empty if nothing falls on it */
	uint32_t *colors; /* row by row; only colours that the depth has */
	bool opaque;
	bool came_out_blank; /* it is too dark to be seen, though the image is not blank */

	struct buffer memory;
	struct buffer original; /* a small image at its own size, before it is enlarged */
	struct scaler scaler;
};

void picture_finish(struct picture *picture);

#endif

/* SPDX-License-Identifier: MIT */
/* Image files, fitted to the panel and reduced to its depth. */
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
	bool has_at;	  /* alone, the image keeps its own size */
	bool has_size;	  /* without either, the frame is the whole panel */
	struct box frame; /* those parts of it that are given */
	enum fit fit;
	enum dither_choice dither;
	uint32_t background; /* fills the frame behind the image */
};

/* All zeros at first. It keeps its memory from one load to the next, until picture_finish(). */
struct picture {
	struct box box;	  /* within the panel; empty if nothing falls on it */
	uint32_t *colors; /* row after row; the depth can show each exactly */
	bool opaque;

	struct buffer memory;
	struct scaler scaler;
};

void picture_finish(struct picture *picture);

#endif

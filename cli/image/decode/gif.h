/* SPDX-License-Identifier: MIT */
/* Decodes a GIF frame by frame. These functions exist only with giflib. */
#ifndef OLEDD_CLI_IMAGE_DECODE_GIF_H
#define OLEDD_CLI_IMAGE_DECODE_GIF_H

#include "base/box.h"
#include "image/decode/source.h"

/* What becomes of a frame's box before the next frame is drawn. */
enum disposal { DISPOSAL_KEEP, DISPOSAL_CLEAR, DISPOSAL_RESTORE };

struct gif {
	int width, height;

	/* The current frame. */
	bool ended;	/* there are no more frames */
	struct box box; /* it may reach past the right and bottom edges */
	enum disposal disposal;
	int centiseconds;

	struct source *source;
	struct GifFileType *file;
	int read_error, rows_read;
	bool may_end; /* a frame is complete, and no control block has announced another */
	uint8_t *indices;
	int palette_size, transparent_index;
	uint32_t palette[256];
};

/* Reads up to the first frame's pixels. Call gif_close() even if this fails. */
int gif_open(struct gif *gif, struct source *source);
void gif_close(struct gif *gif);

/* Draws the current frame onto `canvas`, the whole image, or only checks it if that is NULL. */
int gif_draw_frame(struct gif *gif, uint32_t *canvas);

/* Advances to the next frame. The current one need not have been drawn. */
int gif_next_frame(struct gif *gif);

#endif

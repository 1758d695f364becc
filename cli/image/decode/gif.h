/* SPDX-License-Identifier: MIT */
/* A GIF, frame by frame and row by row. These exist only with giflib. */
#ifndef OLEDD_CLI_IMAGE_DECODE_GIF_H
#define OLEDD_CLI_IMAGE_DECODE_GIF_H

#include "base/box.h"
#include "image/decode/source.h"

/* What becomes of a frame's box before the next frame is drawn. */
enum disposal { DISPOSAL_KEEP, DISPOSAL_CLEAR, DISPOSAL_RESTORE };

struct gif {
	int width, height;

	/* The frame at hand. */
	bool ended;	/* there is none */
	struct box box; /* it may reach past the right and bottom edges */
	enum disposal disposal;
	int centiseconds;

	struct source *source;
	struct GifFileType *file;
	int read_error, rows_read;
	uint8_t *indices;
	int palette_size, transparent_index;
	uint32_t palette[256];
};

/* Stops at the first frame. Whether or not it fails, it is undone by gif_close(). */
int gif_open(struct gif *gif, struct source *source);
void gif_close(struct gif *gif);

/*
 * Draws the frame's next row. First gif_row_position() tells which row of the image that is, as
 * interlacing shuffles them, and `row` is that whole row; or NULL, to check the data only.
 */
int gif_row_position(const struct gif *gif);
int gif_draw_row(struct gif *gif, uint32_t *row);

/* After all of a frame's rows, or none of them. */
int gif_next_frame(struct gif *gif);

#endif

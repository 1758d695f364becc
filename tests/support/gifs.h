/* SPDX-License-Identifier: MIT */
/* Makes GIFs for tests, with giflib. Pixels are the letters of support/images.h. */
#ifndef OLEDD_SUPPORT_GIFS_H
#define OLEDD_SUPPORT_GIFS_H

#include <gif_lib.h>

#include "support/images.h"

#define SHARED_LETTERS "kwrgb..."
#define OWN_LETTERS "b.grwkkk"

struct test_frame {
	const char *rows; /* of equal length, separated by spaces */
	int x, y, centiseconds, disposal;
	bool interlaced, own_palette;
};

static inline int add_gif_bytes(GifFileType *gif UNUSED, const GifByteType *bytes, int count)
{
	buffer_add(&the.file, bytes, (size_t)count);
	return count;
}

static inline ColorMapObject *make_gif_palette(const char letters[8])
{
	GifColorType colors[8];

	for (int i = 0; i < 8; i++) {
		uint32_t color = color_of_letter(letters[i]);

		colors[i] =
			(GifColorType){ color_red(color), color_green(color), color_blue(color) };
	}
	return GifMakeMapObject(8, colors);
}

static inline void put_gif_rows(GifFileType *gif, const struct test_frame *frame,
				const char *letters, int first, int step)
{
	GifPixelType indices[64];
	int width = gif->Image.Width;

	for (int y = first; y < gif->Image.Height; y += step) {
		for (int x = 0; x < width; x++)
			indices[x] =
				(GifPixelType)(strchr(letters, frame->rows[y * (width + 1) + x]) -
					       letters);
		ck_assert_int_eq(EGifPutLine(gif, indices, width), GIF_OK);
	}
}

static inline void put_gif_frame(GifFileType *gif, const struct test_frame *frame)
{
	const char *letters = frame->own_palette ? OWN_LETTERS : SHARED_LETTERS;
	int width = (int)strcspn(frame->rows, " "),
	    height = ((int)strlen(frame->rows) + 1) / (width + 1);
	GraphicsControlBlock control = { frame->disposal, false, frame->centiseconds,
					 (int)strcspn(letters, ".") };
	ColorMapObject *palette = frame->own_palette ? make_gif_palette(letters) : NULL;
	GifByteType block[4];

	EGifGCBToExtension(&control, block);
	ck_assert_int_eq(EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, sizeof(block), block),
			 GIF_OK);
	/* Some releases of giflib lose the palette of the frame before. */
	GifFreeMapObject(gif->Image.ColorMap);
	gif->Image.ColorMap = NULL;
	ck_assert_int_eq(EGifPutImageDesc(gif, frame->x, frame->y, width, height, frame->interlaced,
					  palette),
			 GIF_OK);
	GifFreeMapObject(palette);
	put_gif_rows(gif, frame, letters, 0, frame->interlaced ? 8 : 1);
	for (int step = 8; frame->interlaced && step > 1; step /= 2)
		put_gif_rows(gif, frame, letters, step / 2, step);
}

static inline void make_gif(int width, int height, const struct test_frame *frames, size_t count)
{
	GifFileType *gif = EGifOpen(NULL, add_gif_bytes, NULL);
	ColorMapObject *palette = make_gif_palette(SHARED_LETTERS);

	buffer_truncate(&the.file, 0);
	EGifSetGifVersion(gif, true);
	ck_assert_int_eq(EGifPutScreenDesc(gif, width, height, 8, 1, palette), GIF_OK);
	GifFreeMapObject(palette);
	ck_assert_int_eq(EGifPutComment(gif, "a comment"), GIF_OK);
	for (size_t i = 0; i < count; i++)
		put_gif_frame(gif, &frames[i]);
	ck_assert_int_eq(EGifCloseFile(gif, NULL), GIF_OK);
}

#endif

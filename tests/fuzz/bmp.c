// SPDX-License-Identifier: MIT
/* The BMP reader, and the fitting behind it. The input is a BMP file; its length picks the rest. */
#include <stdlib.h>

#include "image/decode/format.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_picture(const struct picture *picture, const struct placement *placement)
{
	struct box box = picture->box;

	if (box.x < 0 || box.y < 0 || box.x + box.width > placement->panel_width ||
	    box.y + box.height > placement->panel_height)
		abort();
	for (int i = 0; i < box.width * box.height; i++) {
		uint8_t packed[4];
		uint32_t shown;

		pixel_pack_row(placement->depth, &picture->colors[i], 1, packed);
		pixel_unpack_row(placement->depth, packed, 1, &shown);
		if ((shown ^ picture->colors[i]) & 0xffffff)
			abort();
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct placement placement = {
		.panel_width = 24,
		.panel_height = 16,
		.depth = (enum depth)(size % DEPTH_COUNT),
		.fit = (enum fit)(size / 4 % 4),
		.dither = (enum dither_choice)(size / 16 % 4),
		.background = size % 3 ? 0 : 0x80336699,
	};
	struct picture picture = { 0 };
	struct error error = { "" };
	struct fitter fitter = { .picture = &picture, .placement = &placement, .error = &error };
	struct source source;

	source_from_memory(&source, "fuzz", data, size, &error);
	if (!format_bmp.decode(&source, &fitter) && !fitter_end(&fitter))
		check_picture(&picture, &placement);
	else if (!error.text[0])
		abort();
	picture_finish(&picture);
	return 0;
}

// SPDX-License-Identifier: MIT
/*
 * The image parsers that are our own, and the fitting behind them: BMP, PNM, XBM, Exif, and the
 * search for Exif in a PNG or a WebP. The input is a file; its length picks the placement.
 */
#include <stdlib.h>

#include "image/decode/exif.h"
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

/* An SVG would only test another program. */
static int load(struct source *source, struct fitter *fitter)
{
	const struct format *format;
	int err = format_detect(source, &format);

	if (err || format == &format_svg)
		return err;
	err = format->decode(source, fitter);
	if (!err)
		err = fitter_end(fitter);
	if (!err)
		check_picture(fitter->picture, fitter->placement);
	return err;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct placement placement = {
		.panel_width = 24,
		.panel_height = 16,
		.depth = (enum depth)(size % DEPTH_COUNT),
		.fit = (enum fit)(size / 4 % 4),
		.dither = (enum dither_choice)(size / 16 % 4),
		.invert = size % 7 == 0,
		.has_color = size % 11 == 0,
		.color = 0xc0ff8000,
		.background = size % 3 ? 0 : 0x80336699,
	};
	struct picture picture = { 0 };
	struct error error = { "" };
	struct fitter fitter = { .picture = &picture, .placement = &placement, .error = &error };
	struct source source;

	source_from_memory(&source, "fuzz", data, size, &error);
	exif_orientation(data, size, &(struct exif_orientation){ 0 });
	if (load(&source, &fitter) && !error.text[0])
		abort();
	picture_finish(&picture);
	return 0;
}

// SPDX-License-Identifier: MIT
/* WebP, through libwebp. */
#include <errno.h>

#include "image/decode/format.h"

#ifdef HAVE_LIBWEBP

#include <endian.h>
#include <stdlib.h>
#include <webp/decode.h>

#include "base/library.h"
#include "image/decode/exif.h"

#define LIBWEBP_FUNCTIONS(F) F(WebPDecodeRGBAInto) F(WebPGetFeaturesInternal)
LIBRARY(libwebp, LIBWEBP_SONAME, LIBWEBP_FUNCTIONS);

/* A chunk is its type, its length, and its data padded to an even length. So is the file. */
#define CHUNK_HEADER 8
#define FIRST_CHUNK 12

#define CHANNELS 4

static uint32_t chunk_length(const uint8_t *chunk)
{
	uint32_t length;

	memcpy(&length, chunk + 4, sizeof(length));
	return le32toh(length);
}

static struct exif_orientation find_orientation(const uint8_t *file, size_t size)
{
	struct exif_orientation orientation = { 0 };

	for (size_t at = FIRST_CHUNK; at + CHUNK_HEADER <= size;) {
		size_t length = min_size(chunk_length(file + at), size - at - CHUNK_HEADER);

		if (!memcmp(file + at, "EXIF", 4))
			exif_orientation(file + at + CHUNK_HEADER, length, &orientation);
		at += CHUNK_HEADER + length + length % 2;
	}
	return orientation;
}

static int check_memory(struct source *source, int64_t bytes)
{
	return format_check_memory(source, bytes, "a WebP", "scale it down first");
}

static int buffer_file(struct source *source, size_t *size)
{
	int err = source_require(source, FIRST_CHUNK);

	if (!err)
		err = check_memory(source, chunk_length(source->next));
	if (err)
		return err;
	*size = CHUNK_HEADER + (size_t)chunk_length(source->next);
	return source_require(source, *size);
}

static int read_header(struct source *source, size_t size, WebPBitstreamFeatures *image)
{
	int err;

	if (libwebp.WebPGetFeaturesInternal(source->next, size, image, WEBP_DECODER_ABI_VERSION))
		return fail_damaged(source, "WebP", "impossible header");
	if (image->has_animation)
		return source_fail(
			source, -ENOTSUP,
			"is an animated WebP, which oledctl cannot read; convert it, as in: convert FILE gif:- | oledctl play -");
	err = format_check_size(source, image->width, image->height);
	if (err)
		return err;
	/* libwebp may hold a second copy of the pixels. */
	return check_memory(source,
			    (int64_t)size + INT64_C(2) * CHANNELS * image->width * image->height);
}

static int read_rows(struct source *source, size_t size, int width, int height,
		     struct fitter *fitter)
{
	size_t stride = CHANNELS * (size_t)width;
	uint8_t *rgba = malloc(stride * (size_t)height);
	int err = 0;

	if (!rgba)
		return fail_no_memory(source->error);
	if (!libwebp.WebPDecodeRGBAInto(source->next, size, rgba, stride * (size_t)height,
					(int)stride))
		err = fail_damaged(source, "WebP", "its pixels cannot be decoded");
	for (int y = 0; y < height && !err; y++)
		fitter_add_samples(fitter, y, rgba + (size_t)y * stride, CHANNELS);
	free(rgba);
	return err;
}

static int decode(struct source *source, struct fitter *fitter)
{
	WebPBitstreamFeatures image;
	size_t size = 0;
	int err = library_load(&libwebp_library, source->error);

	if (!err)
		err = buffer_file(source, &size);
	if (!err)
		err = read_header(source, size, &image);
	if (err)
		return err;
	fitter_place(fitter, image.width, image.height, find_orientation(source->next, size));
	err = fitter_begin_rows(fitter, image.width, image.height);
	return err ? err : read_rows(source, size, image.width, image.height, fitter);
}

#else

static int decode(struct source *source, struct fitter *fitter UNUSED)
{
	return fail_without_library(source, "WebP", "libwebp");
}

#endif

const struct format format_webp = { "WebP", decode };

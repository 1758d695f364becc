// SPDX-License-Identifier: MIT
/*
 * PNG, through libpng's classic interface. The simplified one blends in linear light, and in some
 * releases it garbles 16-bit interlaced files.
 */
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "base/library.h"
#include "image/decode/exif.h"
#include "image/decode/format.h"
#include "image/decode/png-idat.h"

/* clang-format off */
#define LIBPNG_FUNCTIONS(F) \
	F(png_create_info_struct) F(png_create_read_struct) F(png_destroy_read_struct) \
	F(png_get_channels) F(png_get_error_ptr) F(png_get_image_height) F(png_get_image_width) \
	F(png_get_interlace_type) F(png_get_io_ptr) F(png_get_io_state) F(png_get_rowbytes) \
	F(png_longjmp) F(png_read_end) F(png_read_info) F(png_read_row) F(png_read_update_info) \
	F(png_set_crc_action) F(png_set_expand) F(png_set_gray_to_rgb) \
	F(png_set_interlace_handling) F(png_set_keep_unknown_chunks) F(png_set_longjmp_fn) \
	F(png_set_option) F(png_set_read_fn) F(png_set_scale_16) F(png_set_user_limits)
/* clang-format on */
LIBRARY(libpng, LIBPNG_SONAME, LIBPNG_FUNCTIONS);

#define SIGNATURE_SIZE 8
/* A chunk is its length and its type, its data, and a CRC. */
#define CHUNK_HEADER 8
#define CHUNK_CRC 4
/* Only this much of a file is searched for Exif data, since it must be held in memory. */
#define EXIF_SEARCH_SIZE (16 << 20)

struct reader {
	struct source *source;
	struct fitter *fitter;
	struct exif_orientation orientation;
	png_structp png;
	png_infop info;
	uint8_t *rows;
	struct buffer inflated; /* replaces the file's IDAT chunks */
	size_t inflated_read;
	int err;
};

static void on_error(png_structp png, png_const_charp message)
{
	struct reader *reader = libpng.png_get_error_ptr(png);

	if (!reader->err)
		reader->err = fail_damaged(reader->source, "PNG", message);
	libpng.png_longjmp(png, 1);
}

static void on_warning(png_structp png UNUSED, png_const_charp message UNUSED)
{
}

/* The CRCs of the chunks that were replaced have been checked, and the new one has none. */
static void begin_chunk(struct reader *reader)
{
	png_structp png = reader->png;
	struct source *source = reader->source;
	uint64_t size = ((uint64_t)libpng.png_get_rowbytes(png, reader->info) + 1) *
			libpng.png_get_image_height(png, reader->info);
	size_t replaced = 0;

	if (!reader->rows && !libpng.png_get_interlace_type(png, reader->info))
		replaced = idat_inflate(source->next, source->available, size, &reader->inflated);
	source_read(source, NULL, replaced);
	libpng.png_set_crc_action(png, replaced ? PNG_CRC_QUIET_USE : PNG_CRC_DEFAULT,
				  PNG_CRC_NO_CHANGE);
}

static void on_read(png_structp png, png_bytep bytes, size_t count)
{
	struct reader *reader = libpng.png_get_io_ptr(png);

	if (libpng.png_get_io_state(png) & PNG_IO_CHUNK_HDR)
		begin_chunk(reader);
	if (count && count <= reader->inflated.length - reader->inflated_read) {
		memcpy(bytes, reader->inflated.data + reader->inflated_read, count);
		reader->inflated_read += count;
		return;
	}
	reader->err = source_read(reader->source, bytes, count);
	if (reader->err)
		libpng.png_longjmp(png, 1);
}

static int read_header(struct reader *reader)
{
	png_structp png = reader->png;
	png_uint_32 width, height;
	int err;

	libpng.png_set_read_fn(png, reader, on_read);
	/* format_check_size() has lower limits and a better message. */
	libpng.png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Of the optional chunks this keeps only transparency: no text or profile is inflated. */
	libpng.png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
#ifdef PNG_IGNORE_ADLER32
	/* The chunks' CRCs cover the same data, and this second sum takes a tenth of the time. */
	libpng.png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
	libpng.png_read_info(png, reader->info);
	width = libpng.png_get_image_width(png, reader->info);
	height = libpng.png_get_image_height(png, reader->info);
	err = format_check_size(reader->source, width, height);
	if (err)
		return err;
	fitter_place(reader->fitter, (int)width, (int)height, reader->orientation);
	return fitter_begin_rows(reader->fitter, (int)width, (int)height);
}

/* Returns the number of passes. */
static int ask_for_rgb(struct reader *reader)
{
	int passes = libpng.png_set_interlace_handling(reader->png);

	libpng.png_set_expand(reader->png);
	libpng.png_set_scale_16(reader->png);
	libpng.png_set_gray_to_rgb(reader->png);
	libpng.png_read_update_info(reader->png, reader->info);
	return passes;
}

static int read_rows(struct reader *reader, int height)
{
	int passes = ask_for_rgb(reader),
	    channels = libpng.png_get_channels(reader->png, reader->info);
	size_t row_bytes = libpng.png_get_rowbytes(reader->png, reader->info);
	int row_count = passes > 1 ? height : 1;
	int err = format_check_memory(reader->source, (int64_t)row_bytes * row_count,
				      "an interlaced PNG", "save it without interlacing");

	if (err)
		return err;
	reader->rows = calloc((size_t)row_count, row_bytes);
	if (!reader->rows)
		return fail_no_memory(reader->source->error);
	for (int pass = 1; pass <= passes; pass++) {
		for (int y = 0; y < height; y++) {
			uint8_t *row = reader->rows + (passes > 1 ? (size_t)y * row_bytes : 0);

			libpng.png_read_row(reader->png, row, NULL);
			if (pass == passes)
				fitter_add_samples(reader->fitter, y, row, channels);
		}
	}
	libpng.png_read_end(reader->png, NULL);
	return 0;
}

/* `reader` belongs to the caller, because longjmp() leaves local variables undefined. */
static int read_image(struct reader *reader)
{
	int err;

	if (setjmp(*libpng.png_set_longjmp_fn(reader->png, longjmp, sizeof(jmp_buf))))
		return reader->err;
	err = read_header(reader);
	return err ? err :
		     read_rows(reader, (int)libpng.png_get_image_height(reader->png, reader->info));
}

/*
 * The orientation is needed before the first row, but ImageMagick and others write the eXIf chunk
 * after the last. So this looks ahead, and consumes nothing. It leaves any damage to libpng.
 */
static int find_orientation(struct source *source, struct exif_orientation *orientation)
{
	for (size_t at = SIGNATURE_SIZE;;) {
		int err = source_peek(source, at + CHUNK_HEADER);
		size_t length;

		if (err || source->available < at + CHUNK_HEADER)
			return err;
		length = png_get_uint_32(source->next + at);
		at += CHUNK_HEADER;
		if (!memcmp(source->next + at - 4, "IEND", 4) ||
		    (uint64_t)at + length > EXIF_SEARCH_SIZE)
			return 0;
		if (!memcmp(source->next + at - 4, "eXIf", 4)) {
			err = source_require(source, at + length);
			if (!err)
				exif_orientation(source->next + at, length, orientation);
			return err;
		}
		at += length + CHUNK_CRC;
	}
}

static int decode(struct source *source, struct fitter *fitter)
{
	struct reader reader = { .source = source, .fitter = fitter };
	int err = library_load(&libpng_library, source->error);

	if (!err)
		err = find_orientation(source, &reader.orientation);
	if (err)
		return err;
	reader.png =
		libpng.png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
	reader.info = libpng.png_create_info_struct(reader.png);
	err = reader.info ? read_image(&reader) : fail_no_memory(source->error);
	libpng.png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.rows);
	buffer_finish(&reader.inflated);
	return err;
}

const struct format format_png = { "PNG", decode };

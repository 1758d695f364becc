// SPDX-License-Identifier: MIT
#include "image/export/snapshot.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/library.h"
#include "image/decode/format.h"

/* clang-format off */
#define LIBPNG_FUNCTIONS(F) \
	F(png_create_info_struct) F(png_create_write_struct) F(png_destroy_write_struct) \
	F(png_get_io_ptr) F(png_longjmp) F(png_set_IHDR) F(png_set_filter) F(png_set_longjmp_fn) \
	F(png_set_write_fn) F(png_write_end) F(png_write_info) F(png_write_row)
/* clang-format on */
LIBRARY(libpng, LIBPNG_SONAME, LIBPNG_FUNCTIONS);

/* The sizes have been checked, so the only possible error is a lack of memory. */
static void on_error(png_structp png, png_const_charp message UNUSED)
{
	libpng.png_longjmp(png, 1);
}

static void on_write(png_structp png, png_bytep bytes, size_t count)
{
	buffer_add(libpng.png_get_io_ptr(png), bytes, count);
}

static void on_flush(png_structp png UNUSED)
{
}

static bool write_image(png_structp png, png_infop info, const struct snapshot *snapshot, int scale,
			uint8_t *row)
{
	if (setjmp(*libpng.png_set_longjmp_fn(png, longjmp, sizeof(jmp_buf))))
		return false;
	libpng.png_set_IHDR(png, info, (png_uint_32)(snapshot->width * scale),
			    (png_uint_32)(snapshot->height * scale), 8, PNG_COLOR_TYPE_RGB,
			    PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
			    PNG_FILTER_TYPE_DEFAULT);
	/* The Up filter turns a repeated row into zeros. Trying the other filters is slow. */
	if (scale > 1)
		libpng.png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
	libpng.png_write_info(png, info);
	for (int y = 0; y < snapshot->height; y++) {
		const uint8_t *rgb = snapshot->rgb + 3 * y * snapshot->width;

		for (int x = 0; x < snapshot->width * scale; x++)
			memcpy(row + 3 * x, rgb + 3 * (x / scale), 3);
		for (int i = 0; i < scale; i++)
			libpng.png_write_row(png, row);
	}
	libpng.png_write_end(png, NULL);
	return true;
}

static bool encode(const struct snapshot *snapshot, int scale, struct buffer *out)
{
	png_structp png =
		libpng.png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL);
	png_infop info = libpng.png_create_info_struct(png);
	uint8_t *row = malloc(3 * (size_t)snapshot->width * (size_t)scale);
	bool done;

	libpng.png_set_write_fn(png, out, on_write, on_flush);
	done = info && row && write_image(png, info, snapshot, scale, row);
	libpng.png_destroy_write_struct(&png, &info);
	free(row);
	return done && !out->failed;
}

/* Opening /dev/stdout again would truncate a file that the shell opened with >>. */
static bool is_standard_output(const char *path)
{
	struct stat file, out;

	return !stat(path, &file) && !fstat(STDOUT_FILENO, &out) && out.st_dev == file.st_dev &&
	       out.st_ino == file.st_ino;
}

static const char *advice_for(int err)
{
	switch (err) {
	case -ENOENT:
	case -ENOTDIR:
		return "check that its directory exists";
	case -EISDIR:
		return "name a file in it";
	case -ENOSPC:
	case -EDQUOT:
		return "make room, or write elsewhere";
	case -EPIPE:
		return "check the program that reads it";
	default:
		return "write elsewhere";
	}
}

/* As file_write(), but "-" is standard output, and a failure is described in `error`. */
static int output_write(const char *path, const void *bytes, size_t length, struct error *error)
{
	bool standard = !strcmp(path, "-");
	const char *name = standard ? "standard output" : path;
	int err;

	if (!*path)
		return fail(error, -ENOENT,
			    "the file name is empty; give a path, or - for standard output");
	if (standard || is_standard_output(path))
		err = isatty(STDOUT_FILENO) ? -ENOTTY :
					      file_write_all(STDOUT_FILENO, bytes, length);
	else
		err = file_write(path, bytes, length);
	if (err == -ENOTTY)
		return fail(
			error, -EINVAL,
			"%.240s: is a terminal; redirect it or name a file, or use oledctl watch",
			name);
	if (err)
		return fail(error, err, "%.240s: cannot write: %s; %s", name, strerror(-err),
			    advice_for(err));
	return 0;
}

/* The largest scale at which "oledctl image" can still read the file. */
static int largest_scale(const struct snapshot *snapshot)
{
	int64_t area = (int64_t)snapshot->width * snapshot->height;
	int scale = IMAGE_MAX_SIDE / max_int(snapshot->width, snapshot->height);

	while (area * scale * scale > IMAGE_MAX_MEGAPIXELS * INT64_C(1000000))
		scale--;
	return scale;
}

int snapshot_save_png(const struct snapshot *snapshot, int scale, const char *path,
		      struct error *error)
{
	struct buffer png = { 0 };
	int err;

	if (scale < 1 || scale > largest_scale(snapshot))
		return fail(error, -ERANGE,
			    "a scale of %d is out of range; for this panel, use 1 to %d", scale,
			    largest_scale(snapshot));
	err = library_load(&libpng_library, error);
	if (err)
		return err;
	err = encode(snapshot, scale, &png) ? output_write(path, png.data, png.length, error) :
					      fail_no_memory(error);
	buffer_finish(&png);
	return err;
}

// SPDX-License-Identifier: MIT
#include "image/decode/gif.h"

#include <errno.h>

#include "image/decode/format.h"

#ifdef HAVE_GIFLIB

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "base/library.h"

/* clang-format off */
#define GIFLIB_FUNCTIONS(F) \
	F(DGifCloseFile) F(DGifExtensionToGCB) F(DGifGetCodeNext) F(DGifGetExtension) \
	F(DGifGetExtensionNext) F(DGifGetImageHeader) F(DGifGetLine) F(DGifGetRecordType) \
	F(DGifOpen) F(GifErrorString)
/* clang-format on */
LIBRARY(giflib, GIFLIB_SONAME, GIFLIB_FUNCTIONS);

static int on_read(GifFileType *file, GifByteType *bytes, int count)
{
	struct gif *gif = file->UserData;

	if (!gif->read_error)
		gif->read_error = source_read(gif->source, bytes, (size_t)count);
	return gif->read_error ? 0 : count;
}

static int explain(struct gif *gif, int code)
{
	const char *cause = giflib.GifErrorString(code);

	if (gif->read_error)
		return gif->read_error;
	return fail_damaged(gif->source, "GIF", cause ? cause : "impossible header");
}

static int check(struct gif *gif, int result)
{
	return result == GIF_OK ? 0 : explain(gif, gif->file->Error);
}

static int read_extension(struct gif *gif, GraphicsControlBlock *control)
{
	GifByteType *block; /* a length, and that many bytes */
	int code, err = check(gif, giflib.DGifGetExtension(gif->file, &code, &block));

	if (!err && code == GRAPHICS_EXT_FUNC_CODE)
		gif->may_end = false;
	if (!err && block && code == GRAPHICS_EXT_FUNC_CODE &&
	    giflib.DGifExtensionToGCB(block[0], block + 1, control) != GIF_OK)
		return fail_damaged(gif->source, "GIF",
				    "a frame's control block has the wrong size");
	while (!err && block)
		err = check(gif, giflib.DGifGetExtensionNext(gif->file, &block));
	return err;
}

static int load_palette(struct gif *gif)
{
	const ColorMapObject *map =
		gif->file->Image.ColorMap ? gif->file->Image.ColorMap : gif->file->SColorMap;

	if (!map)
		return fail_damaged(gif->source, "GIF", "a frame has no palette");
	gif->palette_size = map->ColorCount;
	for (int i = 0; i < map->ColorCount; i++)
		gif->palette[i] = color_make(map->Colors[i].Red, map->Colors[i].Green,
					     map->Colors[i].Blue, 255);
	return 0;
}

static int begin_frame(struct gif *gif, const GraphicsControlBlock *control)
{
	const GifImageDesc *image = &gif->file->Image;
	/* DGifGetImageDesc() would also keep a record of every frame. */
	int err = check(gif, giflib.DGifGetImageHeader(gif->file));

	if (!err)
		err = format_check_size(gif->source, image->Width, image->Height);
	if (err)
		return err;
	gif->box = (struct box){ image->Left, image->Top, image->Width, image->Height };
	gif->rows_read = 0;
	gif->centiseconds = control->DelayTime;
	gif->transparent_index = control->TransparentColor;
	gif->disposal = DISPOSAL_KEEP;
	if (control->DisposalMode == DISPOSE_BACKGROUND)
		gif->disposal = DISPOSAL_CLEAR;
	if (control->DisposalMode == DISPOSE_PREVIOUS)
		gif->disposal = DISPOSAL_RESTORE;
	return load_palette(gif);
}

/*
 * Some encoders write stray zeros between records, or no trailer. A file that ends in a run of
 * zeros is still truncated, because that is how an unfinished download looks.
 */
static int read_record_type(struct gif *gif, GifRecordType *type)
{
	struct source *source = gif->source;
	int64_t zeros = 0;
	int err;

	while (!(err = source_peek(source, 1)) && source->available && !*source->next) {
		source->next++;
		source->available--;
		zeros++;
	}
	if (err)
		return err;
	if (!source->available && gif->may_end && zeros <= 1) {
		*type = TERMINATE_RECORD_TYPE;
		return 0;
	}
	return check(gif, giflib.DGifGetRecordType(gif->file, type));
}

static int find_frame(struct gif *gif)
{
	GraphicsControlBlock control = { .TransparentColor = NO_TRANSPARENT_COLOR };

	for (;;) {
		GifRecordType type;
		int err = read_record_type(gif, &type);

		if (err)
			return err;
		if (type == IMAGE_DESC_RECORD_TYPE)
			return begin_frame(gif, &control);
		if (type == TERMINATE_RECORD_TYPE) {
			gif->ended = true;
			return 0;
		}
		err = read_extension(gif, &control);
		if (err)
			return err;
	}
}

int gif_next_frame(struct gif *gif)
{
	for (bool more = !gif->rows_read; more;) {
		GifByteType *block;
		int err = check(gif, giflib.DGifGetCodeNext(gif->file, &block));

		if (err)
			return err;
		more = block;
	}
	gif->may_end = true;
	return find_frame(gif);
}

int gif_open(struct gif *gif, struct source *source)
{
	int code = 0, err;

	*gif = (struct gif){ .source = source, .indices = malloc(IMAGE_MAX_SIDE) };
	if (!gif->indices)
		return fail_no_memory(source->error);
	err = library_load(&giflib_library, source->error);
	if (err)
		return err;
	gif->file = giflib.DGifOpen(gif, on_read, &code);
	if (!gif->file)
		return explain(gif, code);
	err = find_frame(gif);
	if (err)
		return err;
	if (gif->ended)
		return fail_damaged(source, "GIF", "it has no frames");
	/* Some encoders state too small a size, and browsers then go by the first frame. */
	gif->width = max_int(gif->file->SWidth, gif->box.x + gif->box.width);
	gif->height = max_int(gif->file->SHeight, gif->box.y + gif->box.height);
	return format_check_size(source, gif->width, gif->height);
}

void gif_close(struct gif *gif)
{
	if (gif->file)
		giflib.DGifCloseFile(gif->file, NULL);
	free(gif->indices);
	*gif = (struct gif){ 0 };
}

/* The y of the next row, since interlaced rows are out of order. */
static int row_position(const struct gif *gif)
{
	static const struct {
		int first, step;
	} passes[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	int number = gif->rows_read;

	for (size_t i = 0; gif->file->Image.Interlace && i < ARRAY_SIZE(passes); i++) {
		int first = passes[i].first, step = passes[i].step;
		int rows = (gif->box.height - first + step - 1) / step;

		if (number < rows)
			return gif->box.y + first + number * step;
		number -= rows;
	}
	return gif->box.y + number;
}

/* Decodes the next row into `row`, a full row of the image, or only checks it if that is NULL. */
static int draw_row(struct gif *gif, uint32_t *row)
{
	int shown = row ? min_int(gif->box.width, gif->width - gif->box.x) : 0;
	int err = check(gif, giflib.DGifGetLine(gif->file, gif->indices, gif->box.width));

	if (err)
		return err;
	gif->rows_read++;
	for (int x = 0; x < gif->box.width; x++) {
		int index = gif->indices[x];

		if (index == gif->transparent_index)
			continue;
		if (index >= gif->palette_size)
			return fail_damaged(gif->source, "GIF", "a colour is not in its palette");
		if (x < shown)
			row[gif->box.x + x] = gif->palette[index];
	}
	return 0;
}

int gif_draw_frame(struct gif *gif, uint32_t *canvas)
{
	int err = 0;

	for (int i = 0; i < gif->box.height && !err; i++) {
		int y = row_position(gif);

		err = draw_row(gif, canvas && y < gif->height ? canvas + y * gif->width : NULL);
	}
	return err;
}

static int fit_first_frame(struct gif *gif, struct fitter *fitter)
{
	int err = fitter_begin(fitter, gif->width, gif->height);

	for (int i = 0; i < gif->box.height && !err; i++) {
		int y = row_position(gif);

		memset(fitter->row, 0, (size_t)gif->width * sizeof(*fitter->row));
		err = draw_row(gif, fitter->row);
		fitter_add_row(fitter, y, fitter->row);
	}
	return err;
}

static int64_t area_of(struct box box)
{
	return (int64_t)box.width * box.height;
}

/*
 * A still GIF may be made of tiles: frames that stay, and follow each other with no delay until
 * they cover the image. `covered` is the area of the current frame and those before it.
 */
static bool tile_may_follow(const struct gif *gif, int64_t covered)
{
	return !gif->centiseconds && gif->disposal == DISPOSAL_KEEP &&
	       covered < (int64_t)gif->width * gif->height;
}

static int draw_tiles(struct gif *gif, uint32_t *canvas)
{
	int64_t covered = 0;
	bool more = true;
	int err = 0;

	while (!err && more && !gif->ended) {
		covered += area_of(gif->box);
		more = tile_may_follow(gif, covered);
		err = gif_draw_frame(gif, canvas);
		if (!err)
			err = gif_next_frame(gif);
	}
	return err;
}

static int fit_tiles(struct gif *gif, struct fitter *fitter)
{
	size_t area = (size_t)gif->width * (size_t)gif->height;
	uint32_t *canvas;
	int err = format_check_memory(gif->source, (int64_t)area * (int64_t)sizeof(*canvas),
				      "a GIF made of tiles", "scale it down first");

	if (err)
		return err;
	canvas = calloc(area, sizeof(*canvas));
	if (!canvas)
		return fail_no_memory(gif->source->error);
	err = draw_tiles(gif, canvas);
	if (!err)
		err = fitter_begin(fitter, gif->width, gif->height);
	for (int y = 0; y < gif->height && !err; y++)
		fitter_add_row(fitter, y, canvas + y * gif->width);
	free(canvas);
	return err;
}

static int decode(struct source *source, struct fitter *fitter)
{
	struct gif gif;
	int err = gif_open(&gif, source);

	if (!err)
		err = tile_may_follow(&gif, area_of(gif.box)) ? fit_tiles(&gif, fitter) :
								fit_first_frame(&gif, fitter);
	/* Reading to the end detects truncation, and saves a pipe's writer from SIGPIPE. */
	while (!err && !gif.ended)
		err = gif_next_frame(&gif);
	gif_close(&gif);
	return err;
}

#else

static int decode(struct source *source, struct fitter *fitter UNUSED)
{
	return fail_without_library(source, "GIF", "giflib");
}

#endif

const struct format format_gif = { "GIF", decode };

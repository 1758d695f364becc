// SPDX-License-Identifier: MIT
#include "text/font-face.h"

#include <errno.h>

#include "base/util.h"

#ifdef HAVE_FREETYPE

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_BITMAP_H

/* Unifont's outlines trace a bitmap of this height, and look right only at its multiples. */
#define UNIFONT_GRID 16

/* A fallback face gets at least this many pixels per em, because fewer are hard to read. */
#define SMALLEST_FALLBACK_EM 8

/* Hinted advances are slow to get. Only Latin, Greek and Cyrillic, below this code, need them. */
#define FIRST_UNHINTED_ADVANCE 0x460

/* This ideograph fills its em square. It is measured in CJK fonts that have no Latin letters. */
#define FULL_IDEOGRAPH u'東'

struct face {
	FT_Library library;
	FT_Face ft;
	FT_StreamRec stream;
	FILE *file;
	unsigned long position; /* of the file's next byte */
	struct stat opened;
	bool is_unifont;

	struct line_metrics line;
	bool mono, is_fallback; /* with `line`, the request that set the current size */
	int baseline, scale;
};

/* How many pixels a face extends above and below its baseline. */
struct extent {
	int ascent, descent;
};

/* FreeType asks for a seek with a count of 0, and then takes any result but 0 as a failure. */
static unsigned long read_stream(FT_Stream stream, unsigned long offset, unsigned char *bytes,
				 unsigned long count)
{
	struct face *face = container_of(stream, struct face, stream);
	size_t got;

	if (!count)
		return offset > stream->size;
	if (offset != face->position && fseeko(face->file, (off_t)offset, SEEK_SET))
		return 0;
	got = fread(bytes, 1, count, face->file);
	face->position = offset + got;
	return got;
}

/*
 * By default FreeType maps the file and checks some tables only once, so overwriting the file ends
 * the process with SIGSEGV or SIGBUS. With a stream, FreeType copies those tables, and reads and
 * checks each glyph when it is needed.
 */
static int open_stream(struct face *face, const char *path)
{
	face->file = fopen(path, "re");
	if (!face->file || fstat(fileno(face->file), &face->opened))
		return -errno;
	face->stream.size = (unsigned long)face->opened.st_size;
	face->stream.read = read_stream;
	return 0;
}

static int read_face(struct face *face, int index)
{
	FT_Open_Args source = { .flags = FT_OPEN_STREAM, .stream = &face->stream };
	const char *family;

	if (FT_Init_FreeType(&face->library))
		return -ENOMEM;
	if (FT_Open_Face(face->library, &source, index, &face->ft) ||
	    (!FT_IS_SCALABLE(face->ft) && !face->ft->num_fixed_sizes))
		return -EINVAL;
	family = face->ft->family_name;
	face->is_unifont = FT_IS_SCALABLE(face->ft) && family && !strncmp(family, "Unifont", 7);
	return 0;
}

int face_open(struct face **out, const char *path, int index)
{
	struct face *face = calloc(1, sizeof(*face));
	int err;

	if (!face)
		return -ENOMEM;
	err = open_stream(face, path);
	if (!err)
		err = read_face(face, index);
	if (err) {
		face_close(face);
		return err;
	}
	*out = face;
	return 0;
}

void face_close(struct face *face)
{
	if (!face)
		return;
	FT_Done_FreeType(face->library);
	if (face->file)
		fclose(face->file);
	free(face);
}

bool face_was_overwritten(const struct face *face)
{
	struct stat now;

	return fstat(fileno(face->file), &now) || now.st_size != face->opened.st_size ||
	       now.st_mtim.tv_sec != face->opened.st_mtim.tv_sec ||
	       now.st_mtim.tv_nsec != face->opened.st_mtim.tv_nsec;
}

/* Rounds a length in 64ths of a pixel to whole pixels. */
static int pixels(FT_Pos length)
{
	return (int)((length + 32) >> 6);
}

static bool load_glyph(struct face *face, FT_UInt index)
{
	FT_Int32 flags = face->mono ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;

	if (!index)
		return false;
	if (face->is_unifont)
		flags |= FT_LOAD_NO_HINTING;
	return !FT_Load_Glyph(face->ft, index, flags);
}

static bool load_character(struct face *face, uint32_t code)
{
	return load_glyph(face, FT_Get_Char_Index(face->ft, code));
}

static struct extent declared_extent(const struct face *face)
{
	const FT_Size_Metrics *metrics = &face->ft->size->metrics;

	return (struct extent){ pixels(metrics->ascender) * face->scale,
				pixels(-metrics->descender) * face->scale };
}

/* Sets the pixels per em. Measures real letters, as declared metrics often include spacing. */
static struct extent set_em(struct face *face, int em)
{
	const FT_Glyph_Metrics *metrics = &face->ft->glyph->metrics;
	struct extent extent;

	face->scale = 1;
	FT_Set_Pixel_Sizes(face->ft, 0, (FT_UInt)em);
	extent = declared_extent(face);
	if (face->is_unifont)
		return (struct extent){ em - em / 8, em / 8 };
	if (load_character(face, u'É') || load_character(face, FULL_IDEOGRAPH))
		extent.ascent = pixels(metrics->horiBearingY);
	if (load_character(face, 'g') || load_character(face, FULL_IDEOGRAPH))
		extent.descent = pixels(metrics->height - metrics->horiBearingY);
	return extent;
}

static struct extent fit_outlines(struct face *face, int height, int smallest)
{
	int em = height;
	struct extent extent = set_em(face, em);

	while (em > smallest && extent.ascent + extent.descent > height) {
		em = clamp_int(em * height / (extent.ascent + extent.descent) + 1, smallest,
			       em - 1);
		extent = set_em(face, em);
	}
	return extent;
}

/*
 * Selects the tallest strike (a size of a bitmap font) that fits, or else the smallest. Strikes are
 * magnified only for heights beyond the tallest strike.
 */
static struct extent fit_strike(struct face *face, int height)
{
	const FT_Bitmap_Size *strikes = face->ft->available_sizes;
	int tallest = 1, best = 0, best_rows = 0;

	for (int i = 0; i < face->ft->num_fixed_sizes; i++)
		tallest = max_int(tallest, strikes[i].height);
	face->scale = height < tallest * 5 / 4 ? 1 : (height + tallest - 1) / tallest;
	if (face->ft->num_fixed_sizes == 1)
		face->scale = max_int(height / tallest, 1);

	for (int i = 0; i < face->ft->num_fixed_sizes; i++) {
		int rows = strikes[i].height * face->scale;

		if (!i ||
		    (best_rows > height ? rows < best_rows : rows <= height && rows > best_rows)) {
			best = i;
			best_rows = rows;
		}
	}
	FT_Select_Size(face->ft, best);
	return declared_extent(face);
}

struct line_metrics face_fit(struct face *face, int height, bool mono)
{
	struct extent extent;
	int body;

	if (!face->is_fallback && face->line.height == height && face->mono == mono)
		return face->line;
	face->is_fallback = false;
	face->mono = mono;

	if (!FT_IS_SCALABLE(face->ft))
		extent = fit_strike(face, height);
	else if (face->is_unifont)
		extent = set_em(face, max_int(height - height % UNIFONT_GRID, UNIFONT_GRID));
	else
		extent = fit_outlines(face, height, 1);

	body = max_int(extent.ascent + extent.descent, 1);
	height = max_int(height, body);
	face->baseline = (height - body) / 2 + extent.ascent;
	face->line = (struct line_metrics){ height, face->baseline, body };
	return face->line;
}

void face_fit_fallback(struct face *face, struct line_metrics line, bool mono)
{
	int off_grid = line.height % UNIFONT_GRID;
	struct extent extent;

	if (face->is_fallback && face->mono == mono && face->line.height == line.height &&
	    face->line.baseline == line.baseline)
		return;
	face->is_fallback = true;
	face->mono = mono;
	face->line = line;

	if (!FT_IS_SCALABLE(face->ft))
		extent = fit_strike(face, line.height);
	else if (face->is_unifont)
		extent = set_em(face, line.height - (off_grid <= line.height / 4 ? off_grid : 0));
	else
		extent = fit_outlines(face, line.height, SMALLEST_FALLBACK_EM);

	face->baseline = line.baseline;
	if (extent.ascent + extent.descent <= line.height)
		face->baseline =
			clamp_int(line.baseline, extent.ascent, line.height - extent.descent);
}

bool face_find_glyph(struct face *face, uint32_t code, struct glyph *glyph)
{
	FT_Fixed advance; /* in 65536ths of a pixel */

	glyph->index = FT_Get_Char_Index(face->ft, code);
	if (!FT_IS_SCALABLE(face->ft) || (code < FIRST_UNHINTED_ADVANCE && !face->is_unifont)) {
		if (!load_glyph(face, glyph->index))
			return false;
		glyph->advance = pixels(face->ft->glyph->advance.x) * face->scale;
	} else {
		if (!glyph->index ||
		    FT_Get_Advance(face->ft, glyph->index, FT_LOAD_NO_HINTING, &advance))
			return false;
		glyph->advance = pixels(advance >> 10);
	}
	return glyph->advance >= 0;
}

static bool copy_coverage(struct face *face, struct glyph_bitmap *glyph)
{
	uint8_t *out = glyph->coverage;
	FT_Bitmap bitmap;
	bool converted;

	FT_Bitmap_Init(&bitmap);
	converted = !FT_Bitmap_Convert(face->library, &face->ft->glyph->bitmap, &bitmap, 1) &&
		    bitmap.pitch >= 0;
	for (int y = 0; converted && y < glyph->height; y++) {
		int gain = 255 / max_int(bitmap.num_grays - 1, 1);

		for (int x = 0; x < glyph->width; x++) {
			int level = bitmap.buffer[y * bitmap.pitch + x] * gain;

			*out++ = (uint8_t)(face->mono ? (level >= 128) * 255 : level);
		}
	}
	FT_Bitmap_Done(face->library, &bitmap);
	return converted;
}

static bool is_too_large(const FT_Bitmap *bitmap)
{
	return (uint64_t)bitmap->width * bitmap->rows > GLYPH_MAX_BYTES;
}

bool face_render(struct face *face, uint32_t index, struct glyph_bitmap *glyph)
{
	FT_GlyphSlot slot = face->ft->glyph;
	int spare;

	/* Loading sets the size of the bitmap, so a huge glyph is refused before rendering. */
	if (!load_glyph(face, index) || is_too_large(&slot->bitmap) ||
	    FT_Render_Glyph(slot, face->mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) ||
	    is_too_large(&slot->bitmap))
		return false;

	glyph->scale = face->scale;
	glyph->width = (int)slot->bitmap.width;
	glyph->height = (int)slot->bitmap.rows;
	glyph->left = slot->bitmap_left * face->scale;
	glyph->top = face->baseline - slot->bitmap_top * face->scale;

	/* Move a glyph off the baseline if the edge of the line would otherwise cut it. */
	spare = face->line.height - glyph->height * face->scale;
	glyph->top = clamp_int(glyph->top, min_int(spare, 0), max_int(spare, 0));
	return !glyph->width || copy_coverage(face, glyph);
}

#else

int face_open(struct face **out UNUSED, const char *path UNUSED, int index UNUSED)
{
	return -EINVAL;
}

void face_close(struct face *face UNUSED)
{
}

bool face_was_overwritten(const struct face *face UNUSED)
{
	return false;
}

struct line_metrics face_fit(struct face *face UNUSED, int height, bool mono UNUSED)
{
	return (struct line_metrics){ height, height, height };
}

void face_fit_fallback(struct face *face UNUSED, struct line_metrics line UNUSED, bool mono UNUSED)
{
}

bool face_find_glyph(struct face *face UNUSED, uint32_t code UNUSED, struct glyph *glyph UNUSED)
{
	return false;
}

bool face_render(struct face *face UNUSED, uint32_t index UNUSED, struct glyph_bitmap *glyph UNUSED)
{
	return false;
}

#endif

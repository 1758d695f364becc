// SPDX-License-Identifier: MIT
#include "text/font-face.h"

#include <errno.h>

#include "base/util.h"

#ifdef HAVE_FREETYPE

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/library.h"
#include "text/font-face-private.h"
#include "text/glyph-color.h"

#include FT_BITMAP_H
#include FT_ADVANCES_H
#include FT_TRUETYPE_TABLES_H

#define FREETYPE_FUNCTIONS(F) \
	F(FT_Bitmap_Convert)  \
	F(FT_Bitmap_Done)     \
	F(FT_Bitmap_Init)     \
	F(FT_Done_FreeType)   \
	F(FT_Get_Advance)     \
	F(FT_Get_Char_Index)  \
	F(FT_Get_Kerning)     \
	F(FT_Get_Sfnt_Table)  \
	F(FT_Init_FreeType)   \
	F(FT_Load_Glyph)      \
	F(FT_Load_Sfnt_Table) \
	F(FT_Open_Face)       \
	F(FT_Render_Glyph)
LIBRARY(ft, FREETYPE_SONAME, FREETYPE_FUNCTIONS);

/* Hinted advances are slow to get. Only Latin, Greek and Cyrillic, below this code, need them. */
#define FIRST_UNHINTED_ADVANCE 0x460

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

/* FreeType gives the units of scalable faces only, and a colour font has them though it is not. */
static int units_per_em(const struct face *face)
{
	const TT_Header *header = ft.FT_Get_Sfnt_Table(face->ft, FT_SFNT_HEAD);

	return header ? header->Units_Per_EM : 0;
}

/* Returns the number in the first two bytes of an OpenType table, or -1 if there is no such table.
 */
static int table_version(const struct face *face, FT_ULong tag)
{
	FT_Byte bytes[2];
	FT_ULong length = sizeof(bytes);

	if (ft.FT_Load_Sfnt_Table(face->ft, tag, 0, bytes, &length))
		return -1;
	return bytes[0] << 8 | bytes[1];
}

static int read_face(struct face *face, int index)
{
	FT_Open_Args source = { .flags = FT_OPEN_STREAM, .stream = &face->stream };

	if (ft.FT_Init_FreeType(&face->library))
		return -ENOMEM;
	if (ft.FT_Open_Face(face->library, &source, index, &face->ft) ||
	    (!FT_IS_SCALABLE(face->ft) && !face->ft->num_fixed_sizes))
		return -EINVAL;
	face->units_per_em = units_per_em(face);
	face->has_vector_color = table_version(face, FT_MAKE_TAG('C', 'O', 'L', 'R')) >= 1 ||
				 table_version(face, FT_MAKE_TAG('S', 'V', 'G', ' ')) >= 0;
	face->grid = face_find_grid(face);
	return 0;
}

int face_load_library(struct error *error)
{
	int err = library_load(&ft_library, error);

	return err ? err : face_load_sizing(error);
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
	ft.FT_Done_FreeType(face->library);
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

void *face_read_table(struct face *face, uint32_t tag, size_t *size)
{
	FT_ULong length = 0;
	FT_Byte *bytes;

	if (!tag || ft.FT_Load_Sfnt_Table(face->ft, tag, 0, NULL, &length) || !length ||
	    length > face->stream.size)
		return NULL;
	bytes = malloc(length);
	if (bytes && ft.FT_Load_Sfnt_Table(face->ft, tag, 0, bytes, &length)) {
		free(bytes);
		return NULL;
	}
	*size = length;
	return bytes;
}

/* Whether FreeType draws anything for a glyph: an outline, a bitmap or the layers of COLRv0. */
static bool is_visible(struct face *face, FT_UInt index)
{
	FT_GlyphSlot slot = face->ft->glyph;

	if (!face_load_glyph(face, index))
		return false;
	if (slot->format == FT_GLYPH_FORMAT_OUTLINE && slot->outline.n_points)
		return true;
	return !ft.FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) && slot->bitmap.width &&
	       slot->bitmap.rows;
}

bool face_find_glyph(struct face *face, uint32_t code, struct glyph *glyph)
{
	FT_Fixed advance; /* in the font's units */

	glyph->index = ft.FT_Get_Char_Index(face->ft, code);
	/* In other faces, an empty glyph is meant to be empty, or is a part of a ligature. */
	if (face->has_vector_color && code != ' ' && !is_visible(face, glyph->index))
		return false;
	glyph->shapable =
		face->units_per_em && (FT_IS_SCALABLE(face->ft) || FT_HAS_COLOR(face->ft));
	if (!FT_IS_SCALABLE(face->ft) && FT_HAS_COLOR(face->ft)) {
		/* Decoding a picture is slow, and most that are measured are never drawn. */
		if (!glyph->index || ft.FT_Load_Glyph(face->ft, glyph->index,
						      FT_LOAD_COLOR | FT_LOAD_BITMAP_METRICS_ONLY))
			return false;
		glyph->advance = face_zoom(face, face_pixels(face->ft->glyph->advance.x));
	} else if (!FT_IS_SCALABLE(face->ft) || (code < FIRST_UNHINTED_ADVANCE && !face->grid)) {
		if (!face_load_glyph(face, glyph->index))
			return false;
		glyph->advance =
			face_zoom(face, face_pixels(face->ft->glyph->advance.x)) * face->scale;
	} else {
		/* The outline is loaded only to find out whether it is damaged. */
		if (!glyph->index || ft.FT_Load_Glyph(face->ft, glyph->index, FT_LOAD_NO_SCALE) ||
		    ft.FT_Get_Advance(face->ft, glyph->index, FT_LOAD_NO_SCALE, &advance))
			return false;
		glyph->advance = face_scale_units(face, (int)advance);
	}
	return glyph->advance >= 0;
}

int face_kern(struct face *face, const struct word *word, struct shaped_glyph out[WORD_MAX_GLYPHS])
{
	if (!FT_HAS_KERNING(face->ft) && !FT_IS_FIXED_WIDTH(face->ft))
		return 0;
	for (int i = 0; i < word->count; i++) {
		const struct glyph *glyph = &word->glyphs[i];
		FT_Vector kerning = { 0 };

		if (i + 1 < word->count)
			ft.FT_Get_Kerning(face->ft, glyph[0].index, glyph[1].index,
					  FT_KERNING_UNSCALED, &kerning);
		out[i] = (struct shaped_glyph){
			.index = (uint16_t)glyph->index,
			.advance = (int16_t)clamp_int(
				glyph->advance + face_scale_units(face, (int)kerning.x), 0,
				INT16_MAX),
			.cluster = (uint8_t)i,
		};
	}
	return word->count;
}

static bool copy_coverage(struct face *face, struct glyph_bitmap *glyph)
{
	uint8_t *out = glyph->coverage;
	FT_Bitmap bitmap;
	bool converted;

	ft.FT_Bitmap_Init(&bitmap);
	converted = !ft.FT_Bitmap_Convert(face->library, &face->ft->glyph->bitmap, &bitmap, 1) &&
		    bitmap.pitch >= 0;
	for (int y = 0; converted && y < glyph->height; y++) {
		int gain = 255 / max_int(bitmap.num_grays - 1, 1);

		for (int x = 0; x < glyph->width; x++) {
			int level = bitmap.buffer[y * bitmap.pitch + x] * gain;

			*out++ = (uint8_t)(face->request.mono ? (level >= 128) * 255 : level);
		}
	}
	ft.FT_Bitmap_Done(face->library, &bitmap);
	return converted;
}

static bool is_too_large(const FT_Bitmap *bitmap)
{
	return (uint64_t)bitmap->width * bitmap->rows > GLYPH_MAX_BYTES;
}

static bool copy_colors(const struct face *face, struct glyph_bitmap *glyph)
{
	const FT_Bitmap *bitmap = &face->ft->glyph->bitmap;
	struct bgra_picture picture = { bitmap->buffer, (int)bitmap->width, (int)bitmap->rows,
					bitmap->pitch };

	return bitmap->pitch > 0 && color_glyph_render(&picture, face->request.mono, glyph);
}

bool face_render(struct face *face, uint32_t index, struct glyph_bitmap *glyph)
{
	FT_GlyphSlot slot = face->ft->glyph;
	bool mono = face->request.mono && !FT_HAS_COLOR(face->ft);

	/* Loading sets the size of the bitmap, so a huge glyph is refused before rendering. */
	if (!face_load_glyph_within_line(face, index) || is_too_large(&slot->bitmap) ||
	    ft.FT_Render_Glyph(slot, mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) ||
	    is_too_large(&slot->bitmap))
		return false;

	glyph->scale = face->scale;
	glyph->width = face_zoom(face, (int)slot->bitmap.width);
	glyph->height = face_zoom(face, (int)slot->bitmap.rows);
	glyph->left = face_zoom(face, slot->bitmap_left) * face->scale;
	glyph->top = face->baseline - face_zoom(face, slot->bitmap_top) * face->scale;
	if (!glyph->width || !glyph->height)
		return true;
	if (slot->bitmap.pixel_mode == FT_PIXEL_MODE_BGRA)
		return copy_colors(face, glyph);
	return face->zoom == 1 && copy_coverage(face, glyph);
}

#else

int face_load_library(struct error *error UNUSED)
{
	return -ENOTSUP;
}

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

void *face_read_table(struct face *face UNUSED, uint32_t tag UNUSED, size_t *size UNUSED)
{
	return NULL;
}

bool face_find_glyph(struct face *face UNUSED, uint32_t code UNUSED, struct glyph *glyph UNUSED)
{
	return false;
}

int face_kern(struct face *face UNUSED, const struct word *word UNUSED,
	      struct shaped_glyph out[WORD_MAX_GLYPHS] UNUSED)
{
	return 0;
}

bool face_render(struct face *face UNUSED, uint32_t index UNUSED, struct glyph_bitmap *glyph UNUSED)
{
	return false;
}

#endif

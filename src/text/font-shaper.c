// SPDX-License-Identifier: MIT
#include "text/font-shaper.h"

#include "base/util.h"

#ifdef HAVE_HARFBUZZ

#include <hb.h>
#include <limits.h>
#include <stdlib.h>

#include "base/library.h"

#define HARFBUZZ_FUNCTIONS(F)                 \
	F(hb_blob_create)                     \
	F(hb_buffer_add)                      \
	F(hb_buffer_clear_contents)           \
	F(hb_buffer_create)                   \
	F(hb_buffer_destroy)                  \
	F(hb_buffer_get_glyph_infos)          \
	F(hb_buffer_get_glyph_positions)      \
	F(hb_buffer_guess_segment_properties) \
	F(hb_buffer_reverse)                  \
	F(hb_buffer_set_content_type)         \
	F(hb_buffer_set_direction)            \
	F(hb_buffer_set_flags)                \
	F(hb_face_create_for_tables)          \
	F(hb_face_destroy)                    \
	F(hb_font_create)                     \
	F(hb_font_destroy)                    \
	F(hb_font_get_glyph_h_advance)        \
	F(hb_shape_full)
LIBRARY(hb, HARFBUZZ_SONAME, HARFBUZZ_FUNCTIONS);

/* HarfBuzz works in the font's own units, so one shaper serves every size. */
struct shaper {
	struct face *face;
	hb_font_t *font;
	hb_buffer_t *buffer;
};

static hb_blob_t *read_table(hb_face_t *tables UNUSED, hb_tag_t tag, void *face)
{
	size_t size;
	char *bytes;

	/* The pictures of a colour font take megabytes, and shaping does without them. */
	if (tag == HB_TAG('C', 'B', 'D', 'T') || tag == HB_TAG('s', 'b', 'i', 'x'))
		return NULL;
	bytes = face_read_table(face, tag, &size);
	if (!bytes)
		return NULL;
	return hb.hb_blob_create(bytes, (unsigned int)size, HB_MEMORY_MODE_WRITABLE, bytes, free);
}

struct shaper *shaper_new(struct face *face)
{
	struct shaper *shaper = library_is_available(&hb_library) ? malloc(sizeof(*shaper)) : NULL;
	hb_face_t *tables;

	if (!shaper)
		return NULL;
	tables = hb.hb_face_create_for_tables(read_table, face, NULL);
	*shaper = (struct shaper){ face, hb.hb_font_create(tables), hb.hb_buffer_create() };
	hb.hb_face_destroy(tables);
	return shaper;
}

void shaper_free(struct shaper *shaper)
{
	if (!shaper)
		return;
	hb.hb_buffer_destroy(shaper->buffer);
	hb.hb_font_destroy(shaper->font);
	free(shaper);
}

static bool shape_into_buffer(struct shaper *shaper, const struct word *word)
{
	/* With so few pixels, the letters of a ligature such as fi run together. */
	static const hb_feature_t no_ligatures = { HB_TAG('l', 'i', 'g', 'a'), 0, 0, UINT_MAX };
	hb_buffer_t *buffer = shaper->buffer;

	hb.hb_buffer_clear_contents(buffer);
	hb.hb_buffer_set_content_type(buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
	hb.hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
	for (int i = 0; i < word->count; i++)
		hb.hb_buffer_add(buffer, word->codes[i], word->clusters[i]);
	hb.hb_buffer_set_direction(buffer, word->rtl ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
	hb.hb_buffer_guess_segment_properties(buffer);
	if (!hb.hb_shape_full(shaper->font, buffer, &no_ligatures, word->simple ? 1 : 0, NULL))
		return false;
	if (word->rtl)
		hb.hb_buffer_reverse(buffer);
	return true;
}

static int16_t pixels(const struct shaper *shaper, hb_position_t units)
{
	return (int16_t)clamp_int(face_scale_units(shaper->face, units), -INT16_MAX / 2,
				  INT16_MAX / 2);
}

/* Hinting changes the width of a simple letter, so kerning is added to its hinted advance. */
static int16_t advance_of(const struct shaper *shaper, const struct word *word,
			  const hb_glyph_info_t *info, hb_position_t advance)
{
	const struct glyph *unshaped = &word->glyphs[info->cluster];

	if (!word->simple || unshaped->index != info->codepoint)
		return pixels(shaper, advance);
	advance -= hb.hb_font_get_glyph_h_advance(shaper->font, info->codepoint);
	return (int16_t)(unshaped->advance + pixels(shaper, advance));
}

int shaper_shape(struct shaper *shaper, const struct word *word,
		 struct shaped_glyph out[WORD_MAX_GLYPHS])
{
	const hb_glyph_position_t *positions;
	const hb_glyph_info_t *infos;
	unsigned int length;
	int count = 0;

	if (!shape_into_buffer(shaper, word))
		return 0;
	infos = hb.hb_buffer_get_glyph_infos(shaper->buffer, &length);
	positions = hb.hb_buffer_get_glyph_positions(shaper->buffer, NULL);
	for (unsigned int i = 0; i < length && count < WORD_MAX_GLYPHS; i++) {
		/* Glyph 0 stands for a mark that the face lacks. */
		if (!infos[i].codepoint)
			continue;
		out[count++] = (struct shaped_glyph){
			.index = (uint16_t)infos[i].codepoint,
			.advance = (int16_t)max_int(
				advance_of(shaper, word, &infos[i], positions[i].x_advance), 0),
			.x = pixels(shaper, positions[i].x_offset),
			.y = pixels(shaper, -positions[i].y_offset),
			.cluster = (uint8_t)infos[i].cluster,
		};
	}
	return count;
}

#else

struct shaper *shaper_new(struct face *face UNUSED)
{
	return NULL;
}

void shaper_free(struct shaper *shaper UNUSED)
{
}

int shaper_shape(struct shaper *shaper UNUSED, const struct word *word UNUSED,
		 struct shaped_glyph out[WORD_MAX_GLYPHS] UNUSED)
{
	return 0;
}

#endif

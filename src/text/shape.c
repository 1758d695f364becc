// SPDX-License-Identifier: MIT
#include "text/shape.h"

#include "text/bidi.h"
#include "text/font-glyph.h"

/* A word that is being collected, with the first byte of each of its clusters. */
struct pending {
	struct word word;
	const char *starts[WORD_MAX_CODES];
};

static struct run_glyph *add_glyph(struct glyph_run *run, struct glyph glyph, const char *cluster,
				   uint32_t character)
{
	struct run_glyph *item = &run->glyphs[run->count++];

	*item = (struct run_glyph){ .glyph = glyph, .cluster = cluster, .character = character };
	run->width += glyph.advance;
	return item;
}

/* Without shaping, a mark is drawn if the face has it, unless it would stand beside its letter. */
static void add_unshaped(struct glyph_run *run, const struct font *font,
			 const struct pending *pending)
{
	const struct word *word = &pending->word;

	for (int i = 0; i < word->count; i++) {
		int base = word->clusters[i];
		struct glyph glyph = word->glyphs[base];

		if (i != base && (unicode_is_ignorable(word->codes[i]) ||
				  !font_find_in_face(font, glyph.face, word->codes[i], &glyph) ||
				  (glyph.advance && unicode_is_simple(word->codes[base]))))
			continue;
		add_glyph(run, glyph, pending->starts[base], word->codes[base]);
	}
}

static void add_word(struct glyph_run *run, const struct font *font, struct pending *pending)
{
	struct word *word = &pending->word;
	const struct shaped_glyph *shaped = NULL;
	int count = 0;

	if (word->glyphs[0].shapable && !(word->simple && word->count == 1))
		shaped = font_shape_word(font, word, &count);
	if (!count)
		add_unshaped(run, font, pending);
	for (int i = 0; i < count; i++) {
		struct glyph glyph = { word->glyphs[0].face, shaped[i].index, shaped[i].advance,
				       true };
		struct run_glyph *item = add_glyph(run, glyph, pending->starts[shaped[i].cluster],
						   word->codes[shaped[i].cluster]);

		item->x = shaped[i].x;
		item->y = shaped[i].y;
		item->attached = !word->simple;
	}
	word->count = 0;
}

static bool is_simple(const struct cluster *cluster)
{
	return cluster->count == 1 && unicode_is_simple(cluster->codes[0]);
}

/* Digits are not kerned, so that a number keeps its width as it changes. */
static bool stands_alone(const struct cluster *cluster, struct glyph glyph)
{
	return cluster->invisible || (cluster->count == 1 &&
				      (!glyph.shapable || cluster->direction == DIRECTION_NEUTRAL ||
				       unicode_is_wide(cluster->codes[0])));
}

static bool continues(const struct word *word, const struct cluster *cluster, struct glyph glyph)
{
	return glyph.face == word->glyphs[0].face && is_simple(cluster) == word->simple &&
	       cluster->direction == (word->rtl ? DIRECTION_RTL : DIRECTION_LTR) &&
	       word->count + cluster->count <= WORD_MAX_CODES;
}

static void append(struct pending *pending, const struct cluster *cluster, struct glyph glyph,
		   const char *start)
{
	struct word *word = &pending->word;
	int first = word->count;

	word->rtl = cluster->direction == DIRECTION_RTL;
	word->simple = is_simple(cluster);
	word->glyphs[first] = glyph;
	pending->starts[first] = start;
	for (int i = 0; i < cluster->count; i++) {
		word->codes[word->count] = cluster->codes[i];
		word->clusters[word->count++] = (uint8_t)first;
	}
}

void shape_run(struct glyph_run *run, const struct font *font, const char *text, const char *end,
	       int max_width, bool rtl)
{
	static const struct glyph blank = { .face = FACE_BUILTIN, .index = ' ' };
	struct pending pending;
	struct cluster cluster;

	run->width = run->count = pending.word.count = 0;
	for (run->end = text; unicode_next(&text, &cluster); run->end = text) {
		struct glyph glyph;
		bool alone;

		if (rtl && cluster.count == 1)
			cluster.codes[0] = bidi_mirror(cluster.codes[0]);
		glyph = cluster.invisible ? blank : font_find_glyph(font, &cluster);
		alone = stands_alone(&cluster, glyph);
		if (pending.word.count && (alone || !continues(&pending.word, &cluster, glyph)))
			add_word(run, font, &pending);
		if (!pending.word.count &&
		    ((end && run->end >= end) || (run->count && run->width > max_width) ||
		     run->count > RUN_MAX_GLYPHS - WORD_MAX_GLYPHS))
			break;
		if (alone)
			add_glyph(run, glyph, run->end, cluster.codes[0]);
		else
			append(&pending, &cluster, glyph, run->end);
	}
	if (pending.word.count)
		add_word(run, font, &pending);

	while (end && run->count && run->glyphs[run->count - 1].cluster >= end) {
		run->width -= run->glyphs[--run->count].glyph.advance;
		run->end = run->glyphs[run->count].cluster;
	}
}

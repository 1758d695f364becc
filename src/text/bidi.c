// SPDX-License-Identifier: MIT
#include "text/bidi.h"

#include "base/util.h"

#ifdef HAVE_FRIBIDI

#include <fribidi.h>
#include <stdlib.h>

#include "base/library.h"
#include "text/unicode.h"

#define FRIBIDI_FUNCTIONS(F)                   \
	F(fribidi_get_bidi_types)              \
	F(fribidi_get_bracket_types)           \
	F(fribidi_get_mirror_char)             \
	F(fribidi_get_par_embedding_levels_ex) \
	F(fribidi_reorder_line)
LIBRARY(fribidi, FRIBIDI_SONAME, FRIBIDI_FUNCTIONS);

/* Each array has an element for each cluster, so that no cluster is split. */
struct analysis {
	FriBidiStrIndex count;
	const char **starts; /* with one more, for the end of the line */
	FriBidiChar *bases;
	FriBidiCharType *types;
	FriBidiBracketType *brackets;
	FriBidiLevel *levels;
	FriBidiStrIndex *order; /* the clusters' indexes from left to right */
};

static bool analysis_init(struct analysis *line, size_t capacity)
{
	*line = (struct analysis){
		.starts = calloc(capacity, sizeof(*line->starts)),
		.bases = calloc(capacity, sizeof(*line->bases)),
		.types = calloc(capacity, sizeof(*line->types)),
		.brackets = calloc(capacity, sizeof(*line->brackets)),
		.levels = calloc(capacity, sizeof(*line->levels)),
		.order = calloc(capacity, sizeof(*line->order)),
	};
	return line->starts && line->bases && line->types && line->brackets && line->levels &&
	       line->order;
}

static void analysis_finish(struct analysis *line)
{
	free(line->starts);
	free(line->bases);
	free(line->types);
	free(line->brackets);
	free(line->levels);
	free(line->order);
}

static bool analyse(struct analysis *line, const char *text, const char *end, bool rtl)
{
	FriBidiParType direction = rtl ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
	struct cluster cluster;

	line->starts[0] = text;
	while (text < end && unicode_next(&text, &cluster)) {
		line->bases[line->count] = cluster.codes[0];
		line->order[line->count] = line->count;
		line->starts[++line->count] = text;
	}
	fribidi.fribidi_get_bidi_types(line->bases, line->count, line->types);
	fribidi.fribidi_get_bracket_types(line->bases, line->count, line->types, line->brackets);
	return line->count &&
	       fribidi.fribidi_get_par_embedding_levels_ex(line->types, line->brackets, line->count,
							   &direction, line->levels) &&
	       fribidi.fribidi_reorder_line(0, line->types, line->count, 0, direction, line->levels,
					    NULL, line->order);
}

static struct bidi_span *make_spans(const struct analysis *line, size_t *count)
{
	struct bidi_span *spans = calloc((size_t)line->count, sizeof(*spans));

	*count = 0;
	for (FriBidiStrIndex i = 0; spans && i < line->count; i++) {
		FriBidiStrIndex nth = line->order[i];
		struct bidi_span next = { line->starts[nth], line->starts[nth + 1],
					  FRIBIDI_LEVEL_IS_RTL(line->levels[nth]) };
		struct bidi_span *last = *count ? &spans[*count - 1] : NULL;

		if (last && last->rtl && next.rtl && last->start == next.end)
			last->start = next.start;
		else if (last && !last->rtl && !next.rtl && last->end == next.start)
			last->end = next.end;
		else
			spans[(*count)++] = next;
	}
	return spans;
}

struct bidi_span *bidi_reorder(const char *start, const char *end, bool rtl, size_t *count)
{
	struct bidi_span *spans = NULL;
	struct analysis line;

	if (!library_is_available(&fribidi_library))
		return NULL;
	if (analysis_init(&line, (size_t)(end - start) + 1) && analyse(&line, start, end, rtl))
		spans = make_spans(&line, count);
	analysis_finish(&line);
	return spans;
}

uint32_t bidi_mirror(uint32_t code)
{
	FriBidiChar mirrored = code;

	if (library_is_available(&fribidi_library))
		fribidi.fribidi_get_mirror_char(code, &mirrored);
	return mirrored;
}

#else

struct bidi_span *bidi_reorder(const char *start UNUSED, const char *end UNUSED, bool rtl UNUSED,
			       size_t *count UNUSED)
{
	return NULL;
}

uint32_t bidi_mirror(uint32_t code)
{
	return code;
}

#endif

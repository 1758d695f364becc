// SPDX-License-Identifier: MIT
/* Chooses the size at which a face fits a line. */
#include "text/font-face.h"

#include "base/util.h"

#ifdef HAVE_FREETYPE

#include <math.h>
#include <stdlib.h>

#include "base/library.h"
#include "text/font-face-private.h"
#include "text/glyph-color.h"

#define FREETYPE_FUNCTIONS(F) \
	F(FT_Get_Char_Index)  \
	F(FT_Load_Glyph)      \
	F(FT_Select_Size)     \
	F(FT_Set_Pixel_Sizes)
LIBRARY(ft, FREETYPE_SONAME, FREETYPE_FUNCTIONS);

/* A fallback face gets at least this many pixels per em, because fewer are hard to read. */
#define SMALLEST_FALLBACK_EM 8

/* This ideograph fills its em square. It is measured in CJK fonts that have no Latin letters. */
#define FULL_IDEOGRAPH u'東'

/* The size of a face is the same for FIT_TIGHT and FIT_ACCENTS from this height on. */
#define TIGHT_LIMIT 16

#define SMALLEST_GRID 5
#define LARGEST_GRID 32

/* How many pixels a face extends above and below its baseline. */
struct extent {
	int ascent, descent;
};

int face_load_sizing(struct error *error)
{
	return library_load(&ft_library, error);
}

/* Returns a bit for each number of pixels per em at which the loaded outline is whole pixels. */
static uint64_t grids_of_outline(const struct face *face)
{
	const FT_Outline *outline = &face->ft->glyph->outline;
	int64_t em = face->ft->units_per_EM;
	uint64_t grids = (UINT64_C(2) << LARGEST_GRID) - (UINT64_C(1) << SMALLEST_GRID);

	for (int i = 0; grids && i < outline->n_points; i++) {
		if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON)
			return 0;
		for (int grid = SMALLEST_GRID; grid <= LARGEST_GRID; grid++) {
			/* A point may be a sixteenth of a pixel off, as units are whole numbers. */
			if ((llabs(outline->points[i].x) * grid + em / 16) % em > em / 8 ||
			    (llabs(outline->points[i].y) * grid + em / 16) % em > em / 8)
				grids &= ~(UINT64_C(1) << grid);
		}
	}
	return grids;
}

/* Examines letters that have curves in any other font, or else glyphs from all over the face. */
int face_find_grid(struct face *face)
{
	static const char letters[] = "aegsCGS238";
	uint64_t grids = UINT64_MAX;

	if (!FT_IS_SCALABLE(face->ft) || !face->ft->units_per_EM)
		return 0;
	for (size_t i = 0; grids && letters[i]; i++) {
		FT_UInt index = ft.FT_Get_Char_Index(face->ft, (FT_ULong)letters[i]);

		if (!index)
			index = (FT_UInt)((size_t)face->ft->num_glyphs * (i + 1) / sizeof(letters));
		if (!ft.FT_Load_Glyph(face->ft, index, FT_LOAD_NO_SCALE) &&
		    face->ft->glyph->outline.n_points)
			grids &= grids_of_outline(face);
	}
	return grids ? __builtin_ctzll(grids) : 0;
}

int face_zoom(const struct face *face, int pixels)
{
	return (int)lround(pixels * face->zoom);
}

int face_scale_units(const struct face *face, int units)
{
	int em = FT_IS_SCALABLE(face->ft) ? face->ft->units_per_EM : face->units_per_em;

	return (int)lround(face->zoom * units * face->ft->size->metrics.x_ppem / max_int(em, 1));
}

bool face_load_glyph(struct face *face, FT_UInt index)
{
	FT_Int32 flags = face->request.mono ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;

	if (!index)
		return false;
	if (FT_HAS_COLOR(face->ft))
		flags = FT_LOAD_COLOR;
	if (face->grid)
		flags |= FT_LOAD_NO_HINTING;
	if (!ft.FT_Load_Glyph(face->ft, index, flags) &&
	    (face->ft->glyph->format == FT_GLYPH_FORMAT_OUTLINE ||
	     face->ft->glyph->format == FT_GLYPH_FORMAT_BITMAP))
		return true;
	/* An SVG glyph may also have a plain outline. */
	return face->has_vector_color && !ft.FT_Load_Glyph(face->ft, index, flags & ~FT_LOAD_COLOR);
}

bool face_load_glyph_within_line(struct face *face, FT_UInt index)
{
	const FT_Glyph_Metrics *metrics = &face->ft->glyph->metrics;
	FT_UInt em = face->ft->size->metrics.x_ppem, rows = em;
	bool loaded = face_load_glyph(face, index);

	if (face->request.fit != FIT_TIGHT || !FT_IS_SCALABLE(face->ft) || face->grid)
		return loaded;
	/* Only accented capitals are flattened: no other glyph is both tall and on the baseline. */
	while (loaded && rows > em * 3 / 4 && face_pixels(metrics->horiBearingY) > face->baseline &&
	       metrics->horiAdvance && metrics->height == metrics->horiBearingY) {
		ft.FT_Set_Pixel_Sizes(face->ft, em, --rows);
		loaded = face_load_glyph(face, index);
	}
	if (rows != em)
		ft.FT_Set_Pixel_Sizes(face->ft, 0, em);
	return loaded;
}

static bool load_character(struct face *face, uint32_t code)
{
	return face_load_glyph(face, ft.FT_Get_Char_Index(face->ft, code));
}

static int rows_of(struct extent extent)
{
	return extent.ascent + extent.descent;
}

static struct extent declared_extent(const struct face *face)
{
	const FT_Size_Metrics *metrics = &face->ft->size->metrics;

	return (struct extent){ face_pixels(metrics->ascender) * face->scale,
				face_pixels(-metrics->descender) * face->scale };
}

/* Sets the pixels per em. Measures real letters, as declared metrics often include spacing. */
static struct extent set_em(struct face *face, int em)
{
	const FT_Glyph_Metrics *metrics = &face->ft->glyph->metrics;
	struct extent extent;

	ft.FT_Set_Pixel_Sizes(face->ft, 0, (FT_UInt)em);
	extent = declared_extent(face);
	if (load_character(face, u'É') || load_character(face, FULL_IDEOGRAPH))
		extent.ascent = face_pixels(metrics->horiBearingY);
	if (load_character(face, 'g') || load_character(face, FULL_IDEOGRAPH))
		extent.descent = face_pixels(metrics->height - metrics->horiBearingY);
	return extent;
}

static struct extent fit_outlines(struct face *face, int height, int smallest)
{
	int em = height;
	struct extent extent = set_em(face, em);

	while (em > smallest && rows_of(extent) > height) {
		em = clamp_int(em * height / rows_of(extent) + 1, smallest, em - 1);
		extent = set_em(face, em);
	}
	return extent;
}

/* The em shrinks by a pixel for every two rows below TIGHT_LIMIT, and is at most the line. */
static struct extent fit_tightly(struct face *face, int height)
{
	struct extent extent;
	int em;

	fit_outlines(face, TIGHT_LIMIT, 1);
	em = face->ft->size->metrics.x_ppem - (TIGHT_LIMIT - height + 1) / 2;
	extent = set_em(face, clamp_int(em, 1, height));
	if (load_character(face, 'l'))
		extent.ascent = max_int(face_pixels(face->ft->glyph->metrics.horiBearingY),
					min_int(extent.ascent, height - extent.descent));
	extent.descent = min_int(extent.descent, height - extent.ascent);
	return extent;
}

/* Takes a multiple of the grid. A fallback does so only if it then fills most of the line. */
static struct extent fit_grid(struct face *face, int height, bool is_fallback)
{
	int rows = max_int(rows_of(set_em(face, face->grid)), 1), multiple = height / rows;

	if (is_fallback && height - multiple * rows > height / 4)
		return set_em(face, max_int(face->grid * height / rows, 1));
	return set_em(face, face->grid * max_int(multiple, 1));
}

/* The pictures of a colour font are resized from its tallest strike to the height of the line. */
static struct extent fit_pictures(struct face *face, int height)
{
	const FT_Bitmap_Size *strikes = face->ft->available_sizes;
	struct extent extent;
	int tallest = 0;

	for (int i = 1; i < face->ft->num_fixed_sizes; i++) {
		if (strikes[i].height > strikes[tallest].height)
			tallest = i;
	}
	ft.FT_Select_Size(face->ft, tallest);
	extent = declared_extent(face);
	height = min_int(height, COLOR_GLYPH_MAX_HEIGHT);
	face->zoom = (double)height / max_int(rows_of(extent), 1);
	extent.ascent = face_zoom(face, extent.ascent);
	extent.descent = height - extent.ascent;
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
	ft.FT_Select_Size(face->ft, best);
	return declared_extent(face);
}

static struct extent set_size(struct face *face, const struct face_request *request)
{
	int height = request->height;

	face->scale = 1;
	face->zoom = 1;
	if (!FT_IS_SCALABLE(face->ft))
		return FT_HAS_COLOR(face->ft) ? fit_pictures(face, height) :
						fit_strike(face, height);
	if (face->grid)
		return fit_grid(face, height, request->fit == FIT_FALLBACK);
	if (request->fit == FIT_TIGHT && height < TIGHT_LIMIT)
		return fit_tightly(face, height);
	return fit_outlines(face, height, request->fit == FIT_FALLBACK ? SMALLEST_FALLBACK_EM : 1);
}

struct line_metrics face_fit(struct face *face, struct face_request request)
{
	int height = request.height, body;
	struct extent extent;

	if (face->request.height == height && face->request.baseline == request.baseline &&
	    face->request.fit == request.fit && face->request.mono == request.mono)
		return face->line;
	face->request = request;
	extent = set_size(face, &request);
	body = max_int(rows_of(extent), 1);

	if (request.fit != FIT_FALLBACK) {
		height = max_int(height, body);
		face->baseline = (height - body) / 2 + extent.ascent;
	} else if (body <= height) {
		face->baseline =
			clamp_int(request.baseline, extent.ascent, height - extent.descent);
	} else {
		face->baseline = request.baseline;
	}
	face->line = (struct line_metrics){ height, face->baseline, body };
	return face->line;
}

#else

struct line_metrics face_fit(struct face *face UNUSED, struct face_request request)
{
	return (struct line_metrics){ request.height, request.height, request.height };
}

int face_scale_units(const struct face *face UNUSED, int units UNUSED)
{
	return 0;
}

#endif

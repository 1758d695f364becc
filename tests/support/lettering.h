/* SPDX-License-Identifier: MIT */
/* What the tests of text share: canvases, a directory of fonts, and ways to look at the result. */
#ifndef OLEDD_SUPPORT_LETTERING_H
#define OLEDD_SUPPORT_LETTERING_H

#include "text/text.h"

/* Each test gets new objects. The canvases are 160x128, and `expected` is for comparing. */
extern struct fonts *fonts;
extern struct canvas drawn, expected;
extern struct error failure;

/* A fixture with the machine's fonts, and one with only those from install_font(). */
void lettering_setup(void);
void lettering_setup_isolated(void);
void lettering_teardown(void);

/* Returns the path of a file in the temporary directory. It is valid until the next call. */
const char *lettering_path(const char *name);

/*
 * Writes a bitmap font to that directory; fontconfig reads "fonts/". Each character is a solid
 * block that is `height` high and half as wide, and is followed by a blank column.
 */
void install_font(const char *name, const char *family, const char *weight, int height,
		  const char *characters);

/* Makes fontconfig reject bitmap fonts, as on Debian. Call it before any font is used. */
void hide_bitmap_fonts(void);

/* How the glyph of an OpenType font is stored. The flags can be combined. */
enum glyph_storage {
	STORED_OUTLINE = 1,
	STORED_DAMAGED_OUTLINE = 2,
	STORED_COLR_V0 = 4, /* it is red */
	STORED_COLR_V1 = 8,
	STORED_SVG = 16,
};

/* Writes an OpenType font that has an empty space, and a solid block for one other character. */
void install_opentype_font(const char *name, const char *family, uint32_t code, int storage);

/* Whether the machine has the font. If not, it says that tests are skipped. */
bool is_installed(const char *name);

/* Clears both canvases. */
void start_over(bool mono);

/* These must succeed. The style may be NULL, and the colour is white unless it is given. */
#define STYLE(...) (&(struct text_style){ __VA_ARGS__ })
void draw(struct canvas *canvas, int x, int y, int width, const char *text,
	  const struct text_style *style);
void draw_fitted(struct canvas *canvas, struct box box, const char *text,
		 const struct text_style *style);
void print(struct canvas *canvas, const char *text, const struct text_style *style);
struct box measure(const char *text, const struct text_style *style);

/* Returns the bounding box of the pixels that are not transparent. */
struct box ink(const struct canvas *canvas);

/* Whether the two canvases have the same pixels. */
bool as_expected(void);

/* Whether two texts give the same pixels. Both canvases are cleared first. */
bool look_alike(const char *a, const char *b, const struct text_style *style);

#define assert_box(given, left, top, across, down)                                                \
	do {                                                                                      \
		struct box actual = given;                                                        \
		ck_assert_msg(actual.x == (left) && actual.y == (top) &&                          \
				      actual.width == (across) && actual.height == (down),        \
			      "the box is %dx%d at %d,%d", actual.width, actual.height, actual.x, \
			      actual.y);                                                          \
	} while (0)

#endif

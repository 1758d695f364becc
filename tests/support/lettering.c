// SPDX-License-Identifier: MIT
#include "support/lettering.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/buffer.h"
#include "base/utf8.h"
#include "support/suite.h"

struct fonts *fonts;
struct canvas drawn, expected;
struct error failure;

static char directory[PATH_MAX / 2];

void lettering_setup(void)
{
	ck_assert_int_eq(fonts_new(&fonts), 0);
	ck_assert_int_eq(canvas_init(&drawn, 160, 128, DEPTH_RGB565), 0);
	ck_assert_int_eq(canvas_init(&expected, 160, 128, DEPTH_RGB565), 0);
}

static void write_configuration(const char *rules)
{
	FILE *file = fopen(lettering_path("fonts.conf"), "w");

	ck_assert_ptr_nonnull(file);
	fprintf(file,
		"<fontconfig><dir>%s/fonts</dir><cachedir>%s/cache</cachedir>%s</fontconfig>\n",
		directory, directory, rules);
	ck_assert_int_eq(fclose(file), 0);
}

void hide_bitmap_fonts(void)
{
	write_configuration("<selectfont><rejectfont><pattern>"
			    "<patelt name='scalable'><bool>false</bool></patelt>"
			    "</pattern></rejectfont></selectfont>");
}

void lettering_setup_isolated(void)
{
	const char *parent = getenv("TMPDIR");

	snprintf(directory, sizeof(directory), "%s/oledd-fonts-XXXXXX", parent ? parent : "/tmp");
	ck_assert_ptr_nonnull(mkdtemp(directory));
	ck_assert_int_eq(mkdir(lettering_path("fonts"), 0700), 0);
	write_configuration("");
	ck_assert_int_eq(setenv("FONTCONFIG_FILE", lettering_path("fonts.conf"), 1), 0);
	lettering_setup();
}

static int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
			struct FTW *walk UNUSED)
{
	return remove(path);
}

void lettering_teardown(void)
{
	fonts_free(fonts);
	canvas_finish(&drawn);
	canvas_finish(&expected);
	if (*directory)
		ck_assert_int_eq(nftw(directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}

const char *lettering_path(const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	return path;
}

static void write_block(FILE *file, uint32_t code, int height)
{
	int width = height / 2;

	fprintf(file,
		"STARTCHAR U%X\nENCODING %u\nSWIDTH 500 0\nDWIDTH %d 0\nBBX %d %d 0 -2\nBITMAP\n",
		code, code, width + 1, width, height);
	for (int y = 0; y < height; y++)
		fprintf(file, "%.*s\n", (width + 7) / 8 * 2, "FFFFFFFF");
	fputs("ENDCHAR\n", file);
}

void install_font(const char *name, const char *family, const char *weight, int height,
		  const char *characters)
{
	FILE *file = fopen(lettering_path(name), "w");
	int count = 0;
	uint32_t code;

	ck_assert_ptr_nonnull(file);
	for (const char *rest = characters; utf8_next(&rest);)
		count++;
	fprintf(file, "STARTFONT 2.1\nFONT test\nSIZE %d 72 72\nFONTBOUNDINGBOX %d %d 0 -2\n",
		height, height / 2, height);
	fprintf(file, "STARTPROPERTIES 7\nFAMILY_NAME \"%s\"\nWEIGHT_NAME \"%s\"\nPIXEL_SIZE %d\n",
		family, weight, height);
	fprintf(file, "FONT_ASCENT %d\nFONT_DESCENT 2\n", height - 2);
	fprintf(file,
		"CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS %d\n",
		count);
	while ((code = utf8_next(&characters)))
		write_block(file, code, height);
	fputs("ENDFONT\n", file);
	ck_assert_int_eq(fclose(file), 0);
}

/* OpenType's numbers have 16 bits, high byte first. LONG() gives the two halves of 32 bits. */
#define LONG(number) (int)((number) >> 16), (int)((number)&0xffff)
#define ADD_WORDS(out, ...) \
	add_words(out, (const int[]){ __VA_ARGS__ }, sizeof((int[]){ __VA_ARGS__ }) / sizeof(int))

static void add_words(struct buffer *out, const int *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		buffer_add(out, (uint8_t[]){ (uint8_t)(words[i] >> 8), (uint8_t)words[i] }, 2);
}

enum table { COLR, CPAL, SVG, CMAP, GLYF, HEAD, HHEA, HMTX, LOCA, MAXP, NAME, TABLE_COUNT };

/* Glyph 0 is empty, and so is the space. The colour formats paint the outline of GLYPH_LAYER. */
enum { GLYPH_SPACE = 1, GLYPH_CHARACTER, GLYPH_LAYER, GLYPH_COUNT };

#define EM 1000
#define BLOCK 701 /* its side, which is on no grid of pixels */

/* A damaged outline claims more contours than it has. */
static void add_block(struct buffer *glyf, bool damaged)
{
	ADD_WORDS(glyf, damaged ? 99 : 1, 0, 0, BLOCK, BLOCK); /* contours, bounding box */
	ADD_WORDS(glyf, 3, 0, 0x0101,
		  0x0101); /* last point, no instructions, 4 points on the curve */
	ADD_WORDS(glyf, 0, 0, BLOCK, 0, 0, BLOCK, 0, -BLOCK); /* steps in x, then in y */
}

static void add_outlines(struct buffer *tables, int storage)
{
	ADD_WORDS(&tables[LOCA], 0, 0, 0);
	if (storage & (STORED_OUTLINE | STORED_DAMAGED_OUTLINE))
		add_block(&tables[GLYF], storage & STORED_DAMAGED_OUTLINE);
	ADD_WORDS(&tables[LOCA], (int)tables[GLYF].length / 2);
	add_block(&tables[GLYF], false);
	ADD_WORDS(&tables[LOCA], (int)tables[GLYF].length / 2);
}

static void add_colr(struct buffer *tables, int storage)
{
	bool v0 = storage & STORED_COLR_V0, v1 = storage & STORED_COLR_V1;
	struct buffer *colr = &tables[COLR];

	ADD_WORDS(&tables[CPAL], 0, 1, 1, 1, LONG(14), 0, 0x0000, 0xffff); /* one colour, as BGRA */
	/* The header has the offsets of the three parts that follow it. */
	ADD_WORDS(colr, v1, v0, LONG(34), LONG(40), v0, LONG(44), LONG(0), LONG(0), LONG(0),
		  LONG(0));
	ADD_WORDS(colr, GLYPH_CHARACTER, 0, 1);			    /* version 0: the base glyph */
	ADD_WORDS(colr, GLYPH_LAYER, 0);			    /* version 0: its layer */
	ADD_WORDS(colr, LONG(1), GLYPH_CHARACTER, LONG(10));	    /* version 1: the base glyph */
	ADD_WORDS(colr, 0x0a00, 6, GLYPH_LAYER, 0x0200, 0x0040, 0); /* PaintGlyph, PaintSolid */
}

static void add_svg(struct buffer *svg)
{
	static const char document[] = "<svg xmlns='http://www.w3.org/2000/svg'>"
				       "<path id='glyph2' d='M0 0v-701h701v701z'/></svg>";

	ADD_WORDS(svg, 0, LONG(10), LONG(0));
	ADD_WORDS(svg, 1, GLYPH_CHARACTER, GLYPH_CHARACTER, LONG(14), LONG(strlen(document)));
	buffer_add_text(svg, document);
}

static void add_required_tables(struct buffer *tables, const char *family, uint32_t code)
{
	ADD_WORDS(&tables[HEAD], 1, 0, 1, 0, LONG(0), LONG(0x5f0f3cf5), 0, EM, 0, 0, 0, 0, 0, 0, 0,
		  0);
	ADD_WORDS(&tables[HEAD], 0, 0, BLOCK, BLOCK, 0, 8, 2, 0, 0);
	ADD_WORDS(&tables[HHEA], 1, 0, 800, -200, 0, EM, 0, 0, BLOCK, 1, 0, 0, 0, 0, 0, 0, 0, 1);
	ADD_WORDS(&tables[HMTX], EM, 0, 0, 0, 0);
	ADD_WORDS(&tables[MAXP], 1, 0, GLYPH_COUNT, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0);

	/* One subtable of format 12, with two ranges. */
	ADD_WORDS(&tables[CMAP], 0, 1, 3, 10, LONG(12), 12, 0, LONG(40), LONG(0), LONG(2));
	ADD_WORDS(&tables[CMAP], LONG(' '), LONG(' '), LONG(GLYPH_SPACE));
	ADD_WORDS(&tables[CMAP], LONG(code), LONG(code), LONG(GLYPH_CHARACTER));

	/* One name, the family's, in UTF-16. */
	ADD_WORDS(&tables[NAME], 0, 1, 18, 3, 1, 0x409, 1, 2 * (int)strlen(family), 0);
	for (; *family; family++)
		ADD_WORDS(&tables[NAME], *family);
}

/* Writes the tables that are not empty, after their directory, and frees them all. */
static void write_tables(const char *name, struct buffer *tables)
{
	static const char tags[TABLE_COUNT][5] = { "COLR", "CPAL", "SVG ", "cmap", "glyf", "head",
						   "hhea", "hmtx", "loca", "maxp", "name" };
	FILE *file = fopen(lettering_path(name), "w");
	struct buffer font = { 0 }, contents = { 0 };
	size_t count = 0;

	ck_assert_ptr_nonnull(file);
	for (int i = 0; i < TABLE_COUNT; i++)
		count += tables[i].length > 0;
	ADD_WORDS(&font, 1, 0, (int)count, 0, 0, 0);
	for (int i = 0; i < TABLE_COUNT; i++) {
		size_t offset = 12 + 16 * count + contents.length, length = tables[i].length;

		if (!length)
			continue;
		buffer_add_text(&font, tags[i]);
		ADD_WORDS(&font, LONG(0), LONG(offset), LONG(length));
		buffer_add(&contents, tables[i].data, length);
		buffer_add(&contents, "\0\0\0", -length % 4);
		buffer_finish(&tables[i]);
	}
	buffer_add(&font, contents.data, contents.length);
	ck_assert_uint_eq(fwrite(font.data, 1, font.length, file), font.length);
	ck_assert_int_eq(fclose(file), 0);
	buffer_finish(&contents);
	buffer_finish(&font);
}

void install_opentype_font(const char *name, const char *family, uint32_t code, int storage)
{
	struct buffer tables[TABLE_COUNT] = { 0 };

	add_required_tables(tables, family, code);
	add_outlines(tables, storage);
	if (storage & (STORED_COLR_V0 | STORED_COLR_V1))
		add_colr(tables, storage);
	if (storage & STORED_SVG)
		add_svg(&tables[SVG]);
	write_tables(name, tables);
}

bool is_installed(const char *name)
{
	struct canvas canvas = { 0 };
	struct fonts *all;
	int width, height, err = fonts_new(&all);

	if (!err)
		err = text_measure(&canvas, all, "", STYLE(.font = name), &width, &height,
				   &failure);
	fonts_free(all);
	if (err)
		fprintf(stderr, "skipping tests: %s\n", failure.text);
	return !err;
}

void start_over(bool mono)
{
	canvas_set(&drawn, canvas_box(&drawn), COLOR_CLEAR);
	canvas_set(&expected, canvas_box(&expected), COLOR_CLEAR);
	drawn.depth = expected.depth = mono ? DEPTH_MONO : DEPTH_RGB565;
}

static struct text_style complete(const struct text_style *style)
{
	struct text_style whole = style ? *style : (struct text_style){ 0 };

	if (!whole.color)
		whole.color = COLOR_WHITE;
	return whole;
}

void draw(struct canvas *canvas, int x, int y, int width, const char *text,
	  const struct text_style *style)
{
	struct text_style whole = complete(style);

	ck_assert_msg(!text_draw(canvas, fonts, x, y, width, text, &whole, &failure), "%s",
		      failure.text);
}

void draw_fitted(struct canvas *canvas, struct box box, const char *text,
		 const struct text_style *style)
{
	struct text_style whole = complete(style);

	ck_assert_msg(!text_draw_fitted(canvas, fonts, box, text, &whole, &failure), "%s",
		      failure.text);
}

void print(struct canvas *canvas, const char *text, const struct text_style *style)
{
	struct text_style whole = complete(style);

	ck_assert_msg(!text_print(canvas, fonts, text, &whole, &failure), "%s", failure.text);
}

struct box measure(const char *text, const struct text_style *style)
{
	struct text_style whole = complete(style);
	struct box box = { 0 };

	ck_assert_msg(!text_measure(&drawn, fonts, text, &whole, &box.width, &box.height, &failure),
		      "%s", failure.text);
	return box;
}

struct box ink(const struct canvas *canvas)
{
	struct box box = { 0 };

	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			if (canvas->pixels[y * canvas->width + x])
				box = box_union(box, (struct box){ x, y, 1, 1 });
		}
	}
	return box;
}

bool as_expected(void)
{
	return !memcmp(drawn.pixels, expected.pixels,
		       (size_t)(drawn.width * drawn.height) * sizeof(*drawn.pixels));
}

bool look_alike(const char *a, const char *b, const struct text_style *style)
{
	start_over(depth_is_mono(drawn.depth));
	draw(&drawn, 0, 0, 0, a, style);
	draw(&expected, 0, 0, 0, b, style);
	return as_expected();
}

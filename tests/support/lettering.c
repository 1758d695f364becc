// SPDX-License-Identifier: MIT
#include "support/lettering.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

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

void lettering_setup_isolated(void)
{
	const char *parent = getenv("TMPDIR");
	FILE *file;

	snprintf(directory, sizeof(directory), "%s/oledd-fonts-XXXXXX", parent ? parent : "/tmp");
	ck_assert_ptr_nonnull(mkdtemp(directory));
	ck_assert_int_eq(mkdir(lettering_path("fonts"), 0700), 0);
	file = fopen(lettering_path("fonts.conf"), "w");
	ck_assert_ptr_nonnull(file);
	fprintf(file, "<fontconfig><dir>%s/fonts</dir><cachedir>%s/cache</cachedir></fontconfig>\n",
		directory, directory);
	ck_assert_int_eq(fclose(file), 0);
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

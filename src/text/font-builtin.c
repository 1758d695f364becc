// SPDX-License-Identifier: MIT
#include "text/font-builtin.h"

#include <string.h>

#include "base/box.h"
#include "base/utf8.h"

/* Pairs of a character and another character whose picture is drawn for it. */
static const char16_t lookalikes[] =
	/* Cyrillic */
	u"АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJЁËЇÏаaеeоoрpсcуyхxѕsіiјjёëїï"
	/* Greek */
	u"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXΓГΠПΦФΪÏΫŸοoνvκкμµόó"
	/* Spaces, hyphens and the ohm sign */
	u"\u00a0 \u2002 \u2003 \u2009 \u202f \u2010-\u2011-\u2012–\u2015—\u2126Ω"
	/* The rest */
	u"ĐÐ‚,′'″\"∙·►▶◄◀⏵▶⏹■⏺●❤♥✔✓✅✓✕✗✖✗✘✗❌✗♬♫⭐★➜→➡→⬅←⬆↑⬇↓╭┌╮┐╰└╯┘";

static uint32_t drawn_as(uint32_t code)
{
	for (const char16_t *pair = lookalikes; *pair; pair += 2) {
		if (pair[0] == code)
			return pair[1];
	}
	return code;
}

/* A part of a strip. The width is -1 if there is no picture. */
struct picture {
	const struct glyph_strip *strip;
	size_t column;
	int width;
};

static struct picture find_picture(const struct glyph_strip *strips, size_t count, uint32_t code)
{
	struct picture none = { .width = -1 };

	/* The font has nothing this high but the box, so CJK text needs no search. */
	if (code >= 0x2c00 && code != UTF8_INVALID)
		return none;

	code = drawn_as(code);
	for (const struct glyph_strip *strip = strips; strip < strips + count; strip++) {
		for (size_t i = 0; strip->characters[i]; i++) {
			const char *row = strip->rows[0];
			size_t column = 0;

			if (strip->characters[i] != code)
				continue;
			for (; i; i--)
				column += strcspn(&row[column], " ") + 1;
			return (struct picture){ strip, column, (int)strcspn(&row[column], " ") };
		}
	}
	return none;
}

static bool is_lit(struct picture picture, int x, int y)
{
	return picture.strip->rows[y][picture.column + (size_t)x] == '#';
}

int builtin_advance(uint32_t code)
{
	int width = find_picture(glyph_strips, glyph_strip_count, code).width;

	/* Box-drawing and block characters touch their neighbours. Others leave a blank column. */
	code = drawn_as(code);
	return width < 0 || (code >= u'─' && code <= u'▓') ? width : width + 1;
}

void builtin_render(uint32_t code, struct glyph_bitmap *bitmap)
{
	struct picture picture = find_picture(glyph_strips, glyph_strip_count, code);
	uint8_t *out = bitmap->coverage;

	bitmap->width = picture.width;
	bitmap->height = BUILTIN_ROWS;
	for (int y = 0; y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x++)
			*out++ = is_lit(picture, x, y) ? 255 : 0;
	}
}

/* The left, right, upper and lower arm of each box-drawing character: light, heavy or double. */
/* clang-format off */
static const char box_arms[128][5] = {
	"ll..", "hh..", "..ll", "..hh", "ll..", "hh..", "..ll", "..hh", /* ─ ━ │ ┃ ┄ ┅ ┆ ┇ */
	"ll..", "hh..", "..ll", "..hh", ".l.l", ".h.l", ".l.h", ".h.h", /* ┈ ┉ ┊ ┋ ┌ ┍ ┎ ┏ */
	"l..l", "h..l", "l..h", "h..h", ".ll.", ".hl.", ".lh.", ".hh.", /* ┐ ┑ ┒ ┓ └ ┕ ┖ ┗ */
	"l.l.", "h.l.", "l.h.", "h.h.", ".lll", ".hll", ".lhl", ".llh", /* ┘ ┙ ┚ ┛ ├ ┝ ┞ ┟ */
	".lhh", ".hhl", ".hlh", ".hhh", "l.ll", "h.ll", "l.hl", "l.lh", /* ┠ ┡ ┢ ┣ ┤ ┥ ┦ ┧ */
	"l.hh", "h.hl", "h.lh", "h.hh", "ll.l", "hl.l", "lh.l", "hh.l", /* ┨ ┩ ┪ ┫ ┬ ┭ ┮ ┯ */
	"ll.h", "hl.h", "lh.h", "hh.h", "lll.", "hll.", "lhl.", "hhl.", /* ┰ ┱ ┲ ┳ ┴ ┵ ┶ ┷ */
	"llh.", "hlh.", "lhh.", "hhh.", "llll", "hlll", "lhll", "hhll", /* ┸ ┹ ┺ ┻ ┼ ┽ ┾ ┿ */
	"llhl", "lllh", "llhh", "hlhl", "lhhl", "hllh", "lhlh", "hhhl", /* ╀ ╁ ╂ ╃ ╄ ╅ ╆ ╇ */
	"hhlh", "hlhh", "lhhh", "hhhh", "ll..", "hh..", "..ll", "..hh", /* ╈ ╉ ╊ ╋ ╌ ╍ ╎ ╏ */
	"dd..", "..dd", ".d.l", ".l.d", ".d.d", "d..l", "l..d", "d..d", /* ═ ║ ╒ ╓ ╔ ╕ ╖ ╗ */
	".dl.", ".ld.", ".dd.", "d.l.", "l.d.", "d.d.", ".dll", ".ldd", /* ╘ ╙ ╚ ╛ ╜ ╝ ╞ ╟ */
	".ddd", "d.ll", "l.dd", "d.dd", "dd.l", "ll.d", "dd.d", "ddl.", /* ╠ ╡ ╢ ╣ ╤ ╥ ╦ ╧ */
	"lld.", "ddd.", "ddll", "lldd", "dddd", ".l.l", "l..l", "l.l.", /* ╨ ╩ ╪ ╫ ╬ ╭ ╮ ╯ */
	".ll.", "....", "....", "....", "l...", "..l.", ".l..", "...l", /* ╰ ╱ ╲ ╳ ╴ ╵ ╶ ╷ */
	"h...", "..h.", ".h..", "...h", "lh..", "..lh", "hl..", "..hl", /* ╸ ╹ ╺ ╻ ╼ ╽ ╾ ╿ */
};
/* clang-format on */

static void fill(struct glyph_bitmap *cell, struct box box, uint8_t coverage)
{
	for (int y = box.y; y < box.y + box.height; y++)
		memset(&cell->coverage[y * cell->width + box.x], coverage, (size_t)box.width);
}

/* The row of the cell at which a letter's picture starts. */
static int letter_top(const struct glyph_bitmap *cell)
{
	return (cell->height - BUILTIN_ROWS) / 2;
}

/* The pixel at which the arms of a box-drawing character meet. It is the middle of a plus sign. */
static struct box junction(const struct glyph_bitmap *cell)
{
	return (struct box){ 2, letter_top(cell) + 3, 1, 1 };
}

/* Returns the part of the cell that an arm covers, from the cell's edge to the end of `middle`. */
static struct box arm_box(const struct glyph_bitmap *cell, int arm, struct box middle)
{
	struct box edge = middle;

	if (arm < 2)
		edge.x = arm == 0 ? 0 : cell->width - middle.width;
	else
		edge.y = arm == 2 ? 0 : cell->height - middle.height;
	return box_union(middle, edge);
}

/* Returns the junction, enlarged to the thickness of a horizontal and of a vertical line. */
static struct box thicken(struct box box, char horizontal, char vertical)
{
	box.x -= vertical == 'd';
	box.y -= horizontal == 'd';
	box.width = vertical == 'd' ? 3 : vertical == 'h' ? 2 : 1;
	box.height = horizontal == 'd' ? 3 : horizontal == 'h' ? 2 : 1;
	return box;
}

static void draw_arm(struct glyph_bitmap *cell, const char *arms, int arm)
{
	const char *across = &arms[arm < 2 ? 2 : 0];

	/* The arm reaches the far side of the lines that it meets, so that corners are square. */
	for (int i = 0; i < 2; i++) {
		struct box middle = arm < 2 ? thicken(junction(cell), arms[arm], across[i]) :
					      thicken(junction(cell), across[i], arms[arm]);

		fill(cell, arm_box(cell, arm, middle), 255);
	}
}

/* A double line is a thick line without its middle. Other lines are drawn over it. */
static void draw_arms(struct glyph_bitmap *cell, const char *arms)
{
	for (int arm = 0; arm < 4; arm++) {
		if (arms[arm] == 'd')
			draw_arm(cell, arms, arm);
	}
	for (int arm = 0; arm < 4; arm++) {
		if (arms[arm] == 'd')
			fill(cell, arm_box(cell, arm, junction(cell)), 0);
	}
	for (int arm = 0; arm < 4; arm++) {
		if (arms[arm] == 'l' || arms[arm] == 'h')
			draw_arm(cell, arms, arm);
	}
}

static void cut_into_dashes(struct glyph_bitmap *cell, bool vertical, int dashes)
{
	int length = vertical ? cell->height : cell->width;

	dashes = min_int(dashes, length / 2);
	for (int i = 1; i <= dashes; i++) {
		struct box gap = { i * length / dashes - 1, 0, 1,
				   vertical ? cell->width : cell->height };

		fill(cell, vertical ? box_transpose(gap) : gap, 0);
	}
}

static void draw_diagonal(struct glyph_bitmap *cell, bool rising)
{
	for (int y = 0; y < cell->height; y++) {
		int x = (2 * y + 1) * cell->width / (2 * cell->height);

		fill(cell, (struct box){ rising ? cell->width - 1 - x : x, y, 1, 1 }, 255);
	}
}

static void draw_box_character(struct glyph_bitmap *cell, uint32_t code)
{
	const char *arms = box_arms[code - u'─'];
	bool vertical = arms[0] == '.';
	bool rounded = code >= u'╭' && code <= u'╰';
	bool ends_at_double_line = code == u'╟' || code == u'╢' || code == u'╤' || code == u'╧';

	draw_arms(cell, arms);
	if (rounded || ends_at_double_line)
		fill(cell, junction(cell), 0);
	if (code >= u'┄' && code <= u'┋')
		cut_into_dashes(cell, vertical, code < u'┈' ? 3 : 4);
	if (code >= u'╌' && code <= u'╏')
		cut_into_dashes(cell, vertical, 2);
	if (code == u'╱' || code == u'╳')
		draw_diagonal(cell, true);
	if (code == u'╲' || code == u'╳')
		draw_diagonal(cell, false);
}

static int eighths(int length, uint32_t count)
{
	return (length * (int)count + 4) / 8;
}

static bool block_is_lit(const struct glyph_bitmap *cell, uint32_t code, int x, int y)
{
	/* From bit 0: upper left, upper right, lower left, lower right. */
	static const uint8_t quadrants[] = { 4, 8, 1, 13, 9, 7, 11, 2, 6, 14 };
	bool right = x >= cell->width / 2, lower = y >= cell->height / 2;

	switch (code) {
	case u'▀':
		return !lower;
	case u'▐':
		return right;
	case u'░':
		return y % 2 == 0 && (x + y / 2) % 2 == 0;
	case u'▒':
		return (x + y) % 2 == 0;
	case u'▓':
		return y % 2 != 0 || (x + y / 2) % 2 != 0;
	case u'▔':
		return y == 0;
	case u'▕':
		return x == cell->width - 1;
	}
	if (code <= u'█')
		return y >= cell->height - eighths(cell->height, code - u'▀');
	if (code <= u'▏')
		return x < eighths(cell->width, u'▐' - code);
	return quadrants[code - u'▖'] >> (2 * lower + right) & 1;
}

static void draw_block(struct glyph_bitmap *cell, uint32_t code)
{
	for (int i = 0; i < cell->width * cell->height; i++) {
		if (block_is_lit(cell, code, i % cell->width, i / cell->width))
			cell->coverage[i] = 255;
	}
}

/* A letter four columns wide gets a fifth in the middle, lit where a stroke crosses it. */
static void draw_letter(struct glyph_bitmap *cell, uint32_t code)
{
	struct picture picture = find_picture(fixed_strips, fixed_strip_count, code);
	bool widen;

	if (picture.width < 0)
		picture = find_picture(glyph_strips, glyph_strip_count, code);
	widen = picture.width == 4 && code < u'–';

	for (int y = 0; y < BUILTIN_ROWS; y++) {
		uint8_t *row = &cell->coverage[(letter_top(cell) + y) * cell->width];

		row += (cell->width - 1 - picture.width) / 2;
		for (int x = 0; x < picture.width; x++)
			row[x + (widen && x >= 2)] = is_lit(picture, x, y) ? 255 : 0;
		if (widen)
			row[2] = row[1] & row[3];
	}
}

bool builtin_fixed_has(uint32_t code)
{
	return (code >= u'─' && code <= u'▟') || builtin_advance(code) >= 0;
}

void builtin_fixed_render(uint32_t code, int height, struct glyph_bitmap *bitmap)
{
	bitmap->width = BUILTIN_FIXED_ADVANCE;
	bitmap->height = height;
	fill(bitmap, (struct box){ 0, 0, bitmap->width, height }, 0);

	if (code >= u'─' && code <= u'╿')
		draw_box_character(bitmap, code);
	else if (code >= u'▀' && code <= u'▟')
		draw_block(bitmap, code);
	else
		draw_letter(bitmap, code);
}

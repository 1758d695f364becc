// SPDX-License-Identifier: MIT
/* The built-in fixed-width font: letters that can be told apart, and lines and blocks that join. */
#include <string.h>

#include "base/utf8.h"
#include "support/suite.h"
#include "text/font-builtin.h"

#define WIDTH BUILTIN_FIXED_ADVANCE
#define TALLEST 10

struct cell {
	uint8_t pixels[TALLEST][WIDTH];
};

static struct cell render(uint32_t code, int height)
{
	struct cell cell = { 0 };
	struct glyph_bitmap bitmap = { .coverage = (uint8_t *)&cell };

	ck_assert_msg(builtin_fixed_has(code), "U+%04X is missing", code);
	builtin_fixed_render(code, height, &bitmap);
	ck_assert(bitmap.width == WIDTH && bitmap.height == height);
	return cell;
}

/* Counts the pixels that differ. */
static int distance(struct cell a, struct cell b)
{
	int count = 0;

	for (int y = 0; y < TALLEST; y++) {
		for (int x = 0; x < WIDTH; x++)
			count += a.pixels[y][x] != b.pixels[y][x];
	}
	return count;
}

static unsigned column_bits(struct cell cell, int x)
{
	unsigned bits = 0;

	for (int y = 0; y < TALLEST; y++)
		bits |= (cell.pixels[y][x] & 1U) << y;
	return bits;
}

static unsigned row_bits(struct cell cell, int y)
{
	unsigned bits = 0;

	for (int x = 0; x < WIDTH; x++)
		bits |= (cell.pixels[y][x] & 1U) << x;
	return bits;
}

START_TEST(every_letter_of_the_proportional_font_fits_and_leaves_a_gap)
{
	for (size_t i = 0; i < glyph_strip_count; i++) {
		for (const char16_t *code = glyph_strips[i].characters; *code; code++) {
			struct cell cell = render(*code, BUILTIN_ROWS);
			bool joins = *code == u'—' || (*code >= u'─' && *code <= u'▟');

			ck_assert_msg(joins || !column_bits(cell, WIDTH - 1), "U+%04X", *code);
			ck_assert((distance(cell, (struct cell){ 0 }) == 0) == (*code == ' '));
		}
	}
	ck_assert(builtin_fixed_has(UTF8_INVALID));
	ck_assert(!builtin_fixed_has(u'中'));
}
END_TEST

START_TEST(no_two_ascii_characters_look_alike)
{
	for (uint32_t a = ' '; a <= '~'; a++) {
		for (uint32_t b = ' '; b < a; b++)
			ck_assert_msg(distance(render(a, 8), render(b, 8)), "%c and %c", a, b);
	}
}
END_TEST

START_TEST(easily_confused_characters_differ_in_several_pixels)
{
	for (const char *pair = "0O080BO8OB8B1l1IlI1|l|I|5S2Z"; *pair; pair += 2) {
		int pixels = distance(render((uint32_t)pair[0], 8), render((uint32_t)pair[1], 8));

		ck_assert_msg(pixels >= 3, "%.2s differ in %d pixels", pair, pixels);
	}
}
END_TEST

START_TEST(letters_are_centred_in_a_taller_line)
{
	struct cell low = render('g', 8), tall = render('g', 10);

	ck_assert_int_eq(distance(low, render('g', 9)), 0);
	ck_assert_mem_eq(low.pixels[0], tall.pixels[1], 9 * WIDTH);
	ck_assert_uint_eq(row_bits(tall, 0), 0);
}
END_TEST

START_TEST(tables_join_across_cells)
{
	static const char16_t tables[][5][6] = {
		{ u"┌─┬─┐", u"│ │ │", u"├─┼─┤", u"│ │ │", u"└─┴─┘" },
		{ u"┏━┳━┓", u"┃ ┃ ┃", u"┣━╋━┫", u"┃ ┃ ┃", u"┗━┻━┛" },
		{ u"╔═╦═╗", u"║ ║ ║", u"╠═╬═╣", u"║ ║ ║", u"╚═╩═╝" },
		{ u"┏━┳━┓", u"┃ ┃ ┃", u"┡━╇━┩", u"│ │ │", u"╰─┴─╯" },
		{ u"╒═╤═╕", u"│ │ │", u"╞═╪═╡", u"│ │ │", u"╘═╧═╛" },
		{ u"╓─╥─╖", u"║ ║ ║", u"╟─╫─╢", u"║ ║ ║", u"╙─╨─╜" },
		{ u"╭─┰─╮", u"╽ ╿ ╵", u"┠╼┿╾╴", u"╹ │ ╷", u"╶─┴─╯" },
	};
	int height = _i;

	for (size_t i = 0; i < ARRAY_SIZE(tables) * 25; i++) {
		size_t table = i / 25, y = i / 5 % 5, x = i % 5;
		uint32_t code = tables[table][y][x];
		struct cell cell = render(code, height);
		struct cell right = render(x < 4 ? tables[table][y][x + 1] : ' ', height);
		struct cell below = render(y < 4 ? tables[table][y + 1][x] : ' ', height);

		ck_assert((distance(cell, (struct cell){ 0 }) == 0) == (code == ' '));
		ck_assert_msg(column_bits(cell, WIDTH - 1) == column_bits(right, 0), "U+%04X",
			      code);
		ck_assert_msg(row_bits(cell, height - 1) == row_bits(below, 0), "U+%04X", code);
	}
}
END_TEST

START_TEST(light_heavy_and_double_lines_differ)
{
	ck_assert_uint_eq(row_bits(render(u'│', 8), 4), 0x04);
	ck_assert_uint_eq(row_bits(render(u'┃', 8), 4), 0x0c);
	ck_assert_uint_eq(row_bits(render(u'║', 8), 4), 0x0a);
	ck_assert_int_eq(distance(render(u'╭', 8), render(u'┌', 8)), 1);
	ck_assert_uint_eq(row_bits(render(u'╌', 8), 3), 0x1b);
}
END_TEST

START_TEST(opposite_blocks_fill_the_cell_between_them)
{
	for (const char16_t *pair = u"█ ▀▄▌▐▖▜▗▛▘▟▝▙▚▞░▓▔▇▉▕"; *pair; pair += 2)
		ck_assert_int_eq(distance(render(pair[0], _i), render(pair[1], _i)), WIDTH * _i);
}
END_TEST

START_TEST(each_eighth_block_is_taller_than_the_last)
{
	for (uint32_t code = u'▁'; code < u'█'; code++) {
		ck_assert_uint_eq(row_bits(render(code, _i), _i - 1), 0x3f);
		ck_assert_uint_lt(column_bits(render(code, _i), 0),
				  column_bits(render(code + 1, _i), 0));
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, every_letter_of_the_proportional_font_fits_and_leaves_a_gap);
	tcase_add_test(tests, no_two_ascii_characters_look_alike);
	tcase_add_test(tests, easily_confused_characters_differ_in_several_pixels);
	tcase_add_test(tests, letters_are_centred_in_a_taller_line);
	tcase_add_loop_test(tests, tables_join_across_cells, BUILTIN_ROWS, TALLEST + 1);
	tcase_add_test(tests, light_heavy_and_double_lines_differ);
	tcase_add_loop_test(tests, opposite_blocks_fill_the_cell_between_them, BUILTIN_ROWS,
			    TALLEST + 1);
	tcase_add_loop_test(tests, each_eighth_block_is_taller_than_the_last, BUILTIN_ROWS,
			    TALLEST + 1);
}

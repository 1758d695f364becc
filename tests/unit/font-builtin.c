// SPDX-License-Identifier: MIT
/* Checks the pictures of the built-in font for editing mistakes. */
#include "text/font-builtin.h"

#include <string.h>

#include "base/utf8.h"
#include "support/suite.h"

struct picture {
	struct glyph_bitmap glyph;
	uint8_t pixels[BUILTIN_ROWS * sizeof(glyph_strips->rows[0])];
};

static void render(uint32_t code, struct picture *picture)
{
	*picture = (struct picture){ .glyph.coverage = picture->pixels };
	ck_assert_msg(builtin_advance(code) >= 0, "U+%04X is missing", code);
	builtin_render(code, &picture->glyph);
}

static bool row_is_lit(const struct picture *picture, int row)
{
	return memchr(&picture->pixels[row * picture->glyph.width], 255,
		      (size_t)picture->glyph.width);
}

START_TEST(strips_have_one_picture_for_each_character)
{
	for (size_t i = 0; i < glyph_strip_count; i++) {
		const struct glyph_strip *strip = &glyph_strips[i];
		size_t length = strnlen(strip->rows[0], sizeof(strip->rows[0])), pictures = 1;

		ck_assert_uint_lt(length, sizeof(strip->rows[0]));
		for (size_t y = 0; y < BUILTIN_ROWS; y++) {
			ck_assert_uint_eq(strspn(strip->rows[y], "#. "), length);
			for (size_t x = 0; x < length; x++)
				ck_assert((strip->rows[y][x] == ' ') == (strip->rows[0][x] == ' '));
		}
		for (size_t x = 0; x < length; x++)
			pictures += strip->rows[0][x] == ' ';
		ck_assert_uint_lt(pictures, ARRAY_SIZE(strip->characters));
		ck_assert(strip->characters[pictures - 1] && !strip->characters[pictures]);
	}
}
END_TEST

START_TEST(each_character_is_listed_once_and_can_be_found)
{
	static bool seen[0x10000];
	struct picture picture;

	for (size_t i = 0; i < glyph_strip_count; i++) {
		for (const char16_t *code = glyph_strips[i].characters; *code; code++) {
			ck_assert_msg(!seen[*code], "U+%04X is there twice", *code);
			seen[*code] = true;
			render(*code, &picture);
		}
	}
}
END_TEST

START_TEST(latin_1_is_complete_and_no_two_look_alike)
{
	static struct picture pictures[0x100];

	for (uint32_t code = ' '; code <= 0xff; code++) {
		if (utf8_is_control(code) || code == 0xa0 || code == 0xad)
			continue;
		render(code, &pictures[code]);
		for (uint32_t other = ' '; other < code; other++) {
			if (pictures[code].glyph.width == pictures[other].glyph.width)
				ck_assert_msg(memcmp(pictures[code].pixels, pictures[other].pixels,
						     sizeof(pictures->pixels)) != 0,
					      "U+%04X looks like U+%04X", code, other);
		}
	}
}
END_TEST

START_TEST(has_symbols_russian_and_greek)
{
	struct picture picture;

	for (const char16_t *code = u"\u00a0→←↑↓✓✔✗…•–—‘’“”€♪♥❤▲▼▶■█⚠ЁёΆΈΉΊΌΎΏ"; *code; code++)
		render(*code, &picture);
	for (uint32_t code = u'А'; code <= u'я'; code++)
		render(code, &picture);
	for (uint32_t code = u'Α'; code <= u'ώ'; code++) {
		if (code != 0x3a2 && code != u'ΰ')
			render(code, &picture);
	}
	ck_assert_int_eq(builtin_advance(u'日'), -1);
	ck_assert_int_eq(builtin_advance(0x10000 + 'A'), -1);
}
END_TEST

START_TEST(digits_have_one_width_and_letters_their_own)
{
	struct picture picture;

	for (uint32_t code = '0'; code <= '9'; code++)
		ck_assert_int_eq(builtin_advance(code), 6);
	ck_assert_int_eq(builtin_advance('i'), 2);
	render(u'█', &picture);
	ck_assert_int_eq(builtin_advance(u'█'), picture.glyph.width);
}
END_TEST

START_TEST(letters_stand_on_the_baseline_and_descenders_cross_it)
{
	struct picture picture;

	for (int letter = 0; letter < 26; letter++) {
		render((uint32_t)('A' + letter), &picture);
		ck_assert(row_is_lit(&picture, 0) && row_is_lit(&picture, 6) &&
			  !row_is_lit(&picture, 7));
		render((uint32_t)('a' + letter), &picture);
		ck_assert(row_is_lit(&picture, 6));
		ck_assert(row_is_lit(&picture, 7) == !!strchr("gjpqy", 'a' + letter));
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, strips_have_one_picture_for_each_character);
	tcase_add_test(tests, each_character_is_listed_once_and_can_be_found);
	tcase_add_test(tests, latin_1_is_complete_and_no_two_look_alike);
	tcase_add_test(tests, has_symbols_russian_and_greek);
	tcase_add_test(tests, digits_have_one_width_and_letters_their_own);
	tcase_add_test(tests, letters_stand_on_the_baseline_and_descenders_cross_it);
}

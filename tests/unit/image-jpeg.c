// SPDX-License-Identifier: MIT
#include "support/images.h"

#include "image/decode/exif.h"
#include "image/decode/source.h"

#define EXIF_SIZE 40

/* Two tags, of which the second is the orientation. */
static void make_exif(uint8_t exif[EXIF_SIZE], int orientation, bool big_endian)
{
	static const char big[EXIF_SIZE] =
		"Exif\0\0MM\0*\0\0\0\10\0\2\1\0\0\3\0\0\0\1\0\7\0\0\1\22\0\3\0\0\0\1";
	static const char little[EXIF_SIZE] =
		"Exif\0\0II*\0\10\0\0\0\2\0\0\1\3\0\1\0\0\0\7\0\0\0\22\1\3\0\1\0\0\0";

	memcpy(exif, big_endian ? big : little, EXIF_SIZE);
	exif[36 + big_endian] = (uint8_t)orientation;
}

START_TEST(senseless_exif_says_nothing)
{
	struct exif_orientation orientation;
	uint8_t exif[EXIF_SIZE];

	make_exif(exif, 6, true);
	for (size_t length = 0; length <= EXIF_SIZE; length++)
		ck_assert_int_eq(exif_orientation(exif, length, &orientation), length >= 38);
	memset(exif + 10, 0xff, 4);
	ck_assert(!exif_orientation(exif, sizeof(exif), &orientation));
	make_exif(exif, 9, true);
	ck_assert(!exif_orientation(exif, sizeof(exif), &orientation));
}
END_TEST

#ifdef HAVE_LIBJPEG

#include <jpeglib.h>

/* The picture has four quarters: red and green above blue and white. */
struct recipe {
	int width, height, orientation;
	J_COLOR_SPACE space;
	bool progressive, many_scans, unmarked;
};

static const struct recipe plain = { 64, 32, .space = JCS_YCbCr };

static bool has_ink(const struct recipe *recipe)
{
	return recipe->space == JCS_CMYK || recipe->space == JCS_YCCK;
}

static void make_row(const struct recipe *recipe, int y, JSAMPLE *samples)
{
	static const uint32_t quarters[2][2] = { { RED, GREEN }, { BLUE, COLOR_WHITE } };
	int flip = recipe->unmarked ? 255 : 0;

	for (int x = 0; x < recipe->width; x++) {
		uint32_t color = quarters[2 * y / recipe->height][2 * x / recipe->width];

		*samples++ = (JSAMPLE)(color_red(color) ^ flip);
		*samples++ = (JSAMPLE)(color_green(color) ^ flip);
		*samples++ = (JSAMPLE)(color_blue(color) ^ flip);
		if (has_ink(recipe))
			*samples++ = (JSAMPLE)((color == COLOR_WHITE ? 128 : 255) ^ flip);
	}
}

/* One for each coefficient of each component. */
static void use_many_scans(j_compress_ptr jpeg)
{
	static jpeg_scan_info scans[3 * DCTSIZE2];

	for (int i = 0; i < 3 * DCTSIZE2; i++)
		scans[i] = (jpeg_scan_info){ 1, { i % 3 }, .Ss = i / 3, .Se = i / 3 };
	jpeg->scan_info = scans;
	jpeg->num_scans = ARRAY_SIZE(scans);
}

static void configure(j_compress_ptr jpeg, const struct recipe *recipe)
{
	jpeg->image_width = (JDIMENSION)recipe->width;
	jpeg->image_height = (JDIMENSION)recipe->height;
	jpeg->input_components = has_ink(recipe) ? 4 : 3;
	jpeg->in_color_space = has_ink(recipe) ? JCS_CMYK : JCS_RGB;
	jpeg_set_defaults(jpeg);
	jpeg_set_colorspace(jpeg, recipe->space);
	jpeg_set_quality(jpeg, 95, TRUE);
	if (recipe->progressive)
		jpeg_simple_progression(jpeg);
	if (recipe->many_scans)
		use_many_scans(jpeg);
	if (recipe->unmarked)
		jpeg->write_Adobe_marker = FALSE;
}

/* As from a camera: between other segments that are longer than the input's buffer. */
static void write_exif(j_compress_ptr jpeg, int orientation)
{
	static const JOCTET filler[40000];
	uint8_t exif[EXIF_SIZE];

	make_exif(exif, orientation, orientation % 2);
	jpeg_write_marker(jpeg, JPEG_APP0 + 2, filler, sizeof(filler));
	jpeg_write_marker(jpeg, JPEG_APP0 + 1, exif, sizeof(exif));
	jpeg_write_marker(jpeg, JPEG_APP0 + 1, filler, sizeof(filler));
}

static void make_jpeg(struct recipe recipe)
{
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	JSAMPLE samples[4 * 1024];
	JSAMPROW row = samples;
	unsigned char *bytes = NULL;
	unsigned long length = 0;

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_mem_dest(&jpeg, &bytes, &length);
	configure(&jpeg, &recipe);
	jpeg_start_compress(&jpeg, TRUE);
	if (recipe.orientation)
		write_exif(&jpeg, recipe.orientation);
	for (int y = 0; y < recipe.height; y++) {
		make_row(&recipe, y, samples);
		jpeg_write_scanlines(&jpeg, &row, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
	buffer_truncate(&the.file, 0);
	buffer_add(&the.file, bytes, length);
	free(bytes);
}

static void assert_quarter(int number, uint32_t color)
{
	struct box box = the.picture.box;

	assert_near(box.x + box.width * (1 + number % 2 * 2) / 4,
		    box.y + box.height * (1 + number / 2 * 2) / 4, color, 6);
}

static void assert_quarters(const char *letters)
{
	for (int i = 0; letters[i]; i++)
		assert_quarter(i, color_of_letter(letters[i]));
}

static char *find_marker(const char *marker)
{
	char *found = memmem(the.file.data, the.file.length, marker, 2);

	ck_assert_ptr_nonnull(found);
	return found;
}

START_TEST(baseline_and_progressive_are_read)
{
	make_jpeg((struct recipe){ 64, 32, .space = _i / 2 ? JCS_RGB : JCS_YCbCr,
				   .progressive = _i % 2 });
	assert_done(load());
	assert_box(0, 0, 64, 32);
	assert_quarters("rgbw");
}
END_TEST

START_TEST(grey_is_read)
{
	make_jpeg((struct recipe){ 64, 32, .space = JCS_GRAYSCALE });
	assert_done(load());
	assert_quarter(0, 0xff4c4c4c);
	assert_quarter(3, COLOR_WHITE);
}
END_TEST

START_TEST(ink_is_read)
{
	make_jpeg(
		(struct recipe){ 64, 32, .space = _i ? JCS_CMYK : JCS_YCCK, .unmarked = _i == 2 });
	assert_done(load());
	assert_quarters("rgb");
	assert_quarter(3, 0xff808080);
}
END_TEST

START_TEST(a_large_photo_from_a_pipe_is_shown_upright)
{
	static const char *const wanted[] = { "",     "rgbw", "grwb", "wbgr", "bwrg",
					      "rbgw", "brwg", "wgbr", "gwrb" };

	make_jpeg((struct recipe){ 803, 401, .orientation = _i, .space = JCS_YCbCr });
	the.placement.fit = FIT_CONTAIN;
	assert_done(load_from_pipe());
	if (_i < 5)
		assert_box(0, 8, 64, 32);
	else
		assert_box(20, 0, 24, 48);
	assert_quarters(wanted[_i]);
	ck_assert_int_lt(the.picture.scaler.scaling.source_width, 803 / 2);
}
END_TEST

START_TEST(truncation_is_refused)
{
	make_jpeg((struct recipe){ 16, 16, .space = JCS_YCbCr, .progressive = _i });
	assert_truncations_refused(1);
}
END_TEST

START_TEST(a_missing_half_is_not_shown_grey)
{
	size_t start;

	make_jpeg(plain);
	start = (size_t)(find_marker("\xff\xda") - the.file.data);
	buffer_truncate(&the.file, (start + the.file.length) / 2);
	buffer_add(&the.file, "\xff\xd9", 2);
	assert_refused(-EBADMSG, "image: damaged JPEG (");
}
END_TEST

/* Adds `count` bytes after the last scan. */
static void make_padded_jpeg(size_t count, char byte)
{
	make_jpeg(plain);
	buffer_truncate(&the.file, the.file.length - 2);
	while (count--)
		buffer_add(&the.file, &byte, 1);
	buffer_add_text(&the.file, "\xff\xd9 and a trailer");
}

START_TEST(padding_is_harmless)
{
	make_padded_jpeg(8, 'x');
	assert_done(load());
	for (size_t count = 1; count < 40; count++) {
		make_padded_jpeg(count, 0);
		assert_done(load_from_pipe());
		assert_quarters("rgbw");
	}
}
END_TEST

START_TEST(padding_may_end_anywhere_in_the_inputs_buffer)
{
	make_jpeg(plain);
	make_padded_jpeg(2 * SOURCE_BUFFER_SIZE - the.file.length + (size_t)_i, 0);
	assert_done(load());
}
END_TEST

START_TEST(damage_is_not_taken_for_padding)
{
	make_padded_jpeg(100, 'x');
	assert_refused(-EBADMSG, "extraneous bytes");
}
END_TEST

START_TEST(zeros_may_follow_the_last_scan_but_not_replace_it)
{
	char *scan;

	make_jpeg((struct recipe){ 64, 32, .space = JCS_YCbCr, .progressive = true });
	buffer_truncate(&the.file, the.file.length - 2);
	buffer_add(&the.file, (char[40]){ 0 }, 40);
	buffer_add_text(&the.file, "\xff\xd9");
	assert_done(load());
	/* The last scan begins with its Huffman table. */
	for (scan = the.file.data + the.file.length - 2; memcmp(scan, "\xff\xc4", 2) != 0;)
		scan--;
	memset(scan, 0, (size_t)(the.file.data + the.file.length - 2 - scan));
	assert_refused(-EBADMSG, "extraneous bytes");
}
END_TEST

START_TEST(damage_is_survived)
{
	make_jpeg((struct recipe){ 16, 16, .space = JCS_YCbCr, .progressive = _i });
	assert_damage_is_survived(300);
}
END_TEST

START_TEST(limits_are_named)
{
	make_jpeg((struct recipe){ 16, 16, .space = JCS_YCbCr, .progressive = true });
	memcpy(find_marker("\xff\xc2") + 5, (uint8_t[]){ 0x27, 0x10, 0x27, 0x10 }, 4);
	assert_refused(-EFBIG, "256 MiB; save it as a baseline JPEG");
	memset(find_marker("\xff\xc2") + 5, 0xff, 2);
	assert_refused(-EFBIG, "10000x65535 is over the limit of 16384");
	make_jpeg((struct recipe){ 16, 16, .space = JCS_YCbCr, .many_scans = true });
	assert_refused(-EFBIG, "100 scans");
}
END_TEST

#endif

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_test(tests, senseless_exif_says_nothing);
#ifdef HAVE_LIBJPEG
	tcase_add_loop_test(tests, baseline_and_progressive_are_read, 0, 4);
	tcase_add_test(tests, grey_is_read);
	tcase_add_loop_test(tests, ink_is_read, 0, 3);
	tcase_add_loop_test(tests, a_large_photo_from_a_pipe_is_shown_upright, 1, 9);
	tcase_add_loop_test(tests, truncation_is_refused, 0, 2);
	tcase_add_test(tests, a_missing_half_is_not_shown_grey);
	tcase_add_test(tests, padding_is_harmless);
	tcase_add_loop_test(tests, padding_may_end_anywhere_in_the_inputs_buffer, 0, 4);
	tcase_add_test(tests, damage_is_not_taken_for_padding);
	tcase_add_test(tests, zeros_may_follow_the_last_scan_but_not_replace_it);
	tcase_add_loop_test(tests, damage_is_survived, 0, 2);
	tcase_add_test(tests, limits_are_named);
#endif
}

// SPDX-License-Identifier: MIT
#include "support/images.h"

#include "image/decode/format.h"

static const struct {
	const char *bytes;
	size_t length;
	int code;
	const char *message;
} refusals[] = {
	{ BYTES(""), -ENODATA, "image: is empty" },
	{ BYTES("hello\r\n"), -ENOTSUP, "image: is text, not a PNG" },
	{ BYTES("BMW makes cars\n"), -ENOTSUP, "is text" },
	{ BYTES("\1\2\3\4"), -ENOTSUP, "not a PNG, JPEG, GIF, WebP, BMP, PNM, XBM or SVG image" },
	{ BYTES("II*\0\x08\0\0\0"), -ENOTSUP,
	  "a TIFF image, which oledctl cannot read; convert it, as in: convert 'FILE[0]' png:-" },
	{ BYTES("%PDF-1.4"), -ENOTSUP, "pdftoppm" },
	{ BYTES("\0\0\0\030ftypheic"), -ENOTSUP, "heif-convert" },
	{ BYTES("\0\0\0\030ftypisom"), -ENOTSUP, "play --raw" },
	{ BYTES("<!DOCTYPE HTML><svg/>"), -ENOTSUP, "a web page" },
	{ BYTES("#define ANSWER 42\n"), -ENOTSUP, "is text" },
#ifndef HAVE_LIBJPEG
	{ BYTES("\xff\xd8\xff\xe0"), -ENOTSUP, "a JPEG needs libjpeg" },
#endif
#ifndef HAVE_GIFLIB
	{ BYTES("GIF89a"), -ENOTSUP, "a GIF needs giflib" },
#endif
};

static int load_path(const char *path)
{
	return picture_load(&the.picture, path, &the.placement, &the.error);
}

START_TEST(other_files_are_named_for_what_they_are)
{
	buffer_add(&the.file, refusals[_i].bytes, refusals[_i].length);
	assert_refused(refusals[_i].code, refusals[_i].message);
}
END_TEST

START_TEST(bad_paths_are_explained)
{
	assert_fails(load_path("gone.png"), -ENOENT, &the.error, "gone.png: No such file");
	assert_fails(load_path("."), -EISDIR, &the.error, "name an image file in it");
	assert_fails(load_path(""), -ENOENT, &the.error, "the file name is empty");
	assert_fails(load_path("scheme://logo.png"), -ENOENT, &the.error, "download it");
	assert_fails(load_from_pipe(), -ENODATA, &the.error, "standard input: is empty");
}
END_TEST

START_TEST(a_long_name_leaves_room_for_the_cause)
{
	for (int i = 0; i < 400; i++)
		buffer_add_text(&the.file, "a/");
	buffer_add_text(&the.file, "logo.png");
	assert_fails(load_path(the.file.data), -ENOENT, &the.error, "logo.png: No such file");
}
END_TEST

START_TEST(an_endless_stream_is_refused_by_its_start)
{
	assert_fails(load_path("/dev/zero"), -ENOTSUP, &the.error, "not a PNG");
}
END_TEST

START_TEST(a_large_image_may_have_a_longer_file)
{
	const size_t limit = (size_t)SOURCE_MAX_MIB << 20, mebibyte = 1 << 20;
	struct source source;

	assert_done(source_open(&source, "/dev/zero", &the.error));
	assert_done(format_check_size(&source, 1024, 1024));
	assert_done(source_read(&source, NULL, limit + 32 * mebibyte));
	assert_fails(source_read(&source, NULL, mebibyte), -EFBIG, &the.error, "32 bytes a pixel");
	source_close(&source);
}
END_TEST

START_TEST(a_long_path_leaves_room_for_the_cause)
{
	char path[1001] = "";

	for (size_t i = 0; i < sizeof(path) - 1; i++)
		path[i] = i % 2 ? '/' : 'a';
	assert_fails(picture_load(&the.picture, path, &the.placement, &the.error), -ENOENT,
		     &the.error, "check the path");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_loop_test(tests, other_files_are_named_for_what_they_are, 0,
			    ARRAY_SIZE(refusals));
	tcase_add_test(tests, bad_paths_are_explained);
	tcase_add_test(tests, a_long_name_leaves_room_for_the_cause);
	tcase_add_test(tests, an_endless_stream_is_refused_by_its_start);
	tcase_add_test(tests, a_large_image_may_have_a_longer_file);
	tcase_add_test(tests, a_long_path_leaves_room_for_the_cause);
}

// SPDX-License-Identifier: MIT
#include "support/images.h"

#ifdef HAVE_LIBWEBP

#include <endian.h>
#include <webp/encode.h>

#define FIRST_CHUNK 12
#define HAS_ANIMATION 0x02
#define HAS_EXIF 0x08

static const uint8_t rgba[] = { 255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 0, 0, 0, 0 };

static void add_chunk(const char *type, const void *bytes, size_t length)
{
	uint32_t field = htole32((uint32_t)length);

	buffer_add_text(&the.file, type);
	buffer_add(&the.file, &field, sizeof(field));
	buffer_add(&the.file, bytes, length);
}

/* Two by two pixels, in the extended format, with Exif data that turns them a quarter. */
static void make_webp(uint8_t flags)
{
	const uint8_t header[10] = { flags, [4] = 1, [7] = 1 };
	uint8_t *simple;
	size_t length = WebPEncodeLosslessRGBA(rgba, 2, 2, 8, &simple);
	uint32_t size;

	add_chunk("RIFF", "WEBP", 4);
	add_chunk("VP8X", header, sizeof(header));
	buffer_add(&the.file, simple + FIRST_CHUNK, length - FIRST_CHUNK);
	WebPFree(simple);
	if (flags & HAS_EXIF)
		add_chunk("EXIF", BYTES(EXIF_TURNED_CLOCKWISE));
	size = htole32((uint32_t)the.file.length - 8);
	memcpy(the.file.data + 4, &size, sizeof(size));
}

START_TEST(lossless_is_exact_with_its_alpha)
{
	make_webp(0);
	assert_done(load_from_pipe());
	assert_image("rg b.");
	assert_truncations_refused(FIRST_CHUNK);
	assert_damage_is_survived(100);
}
END_TEST

START_TEST(lossy_is_close)
{
	uint8_t rgb[16 * 8 * 3] = { 0 }, *bytes;
	size_t length;

	for (size_t i = 0; i < sizeof(rgb); i += 3)
		rgb[i] = 255;
	length = WebPEncodeRGB(rgb, 16, 8, 16 * 3, 90, &bytes);
	buffer_add(&the.file, bytes, length);
	WebPFree(bytes);
	assert_done(load());
	assert_box(0, 0, 16, 8);
	assert_near(15, 7, RED, 8);
}
END_TEST

START_TEST(the_orientation_is_followed)
{
	make_webp(HAS_EXIF);
	assert_done(load());
	assert_image("br .g");
}
END_TEST

START_TEST(an_animation_is_named)
{
	make_webp(HAS_ANIMATION);
	assert_refused(-ENOTSUP, "an animated WebP");
}
END_TEST

START_TEST(limits_are_checked_before_the_pixels)
{
	/* A lossless header of 8192x8192. */
	buffer_add(&the.file,
		   BYTES("RIFF\x16\0\0\0WEBPVP8L\x0a\0\0\0\x2f\xff\xdf\xff\7\0\0\0\0\0"));
	assert_refused(-EFBIG, "256 MiB");
	memset(the.file.data + 4, 0xff, 4);
	assert_refused(-EFBIG, "256 MiB");
}
END_TEST

#else

START_TEST(the_missing_library_is_named)
{
	buffer_add(&the.file, BYTES("RIFF\x20\0\0\0WEBPVP8 "));
	assert_refused(-ENOTSUP, "a WebP needs libwebp");
}
END_TEST

#endif

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
#ifdef HAVE_LIBWEBP
	tcase_add_test(tests, lossless_is_exact_with_its_alpha);
	tcase_add_test(tests, lossy_is_close);
	tcase_add_test(tests, the_orientation_is_followed);
	tcase_add_test(tests, an_animation_is_named);
	tcase_add_test(tests, limits_are_checked_before_the_pixels);
#else
	tcase_add_test(tests, the_missing_library_is_named);
#endif
}

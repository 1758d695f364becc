// SPDX-License-Identifier: MIT
#include "support/images.h"

#include <fcntl.h>
#include <png.h>

#include "image/decode/png-idat.h"

#define WIDTH 13
#define HEIGHT 11

static const struct kind {
	int type, bits;
} kinds[] = {
	{ PNG_COLOR_TYPE_RGB, 8 },     { PNG_COLOR_TYPE_RGB, 16 },    { PNG_COLOR_TYPE_RGBA, 8 },
	{ PNG_COLOR_TYPE_RGBA, 16 },   { PNG_COLOR_TYPE_GRAY, 1 },    { PNG_COLOR_TYPE_GRAY, 2 },
	{ PNG_COLOR_TYPE_GRAY, 4 },    { PNG_COLOR_TYPE_GRAY, 8 },    { PNG_COLOR_TYPE_GRAY, 16 },
	{ PNG_COLOR_TYPE_GA, 8 },      { PNG_COLOR_TYPE_GA, 16 },     { PNG_COLOR_TYPE_PALETTE, 1 },
	{ PNG_COLOR_TYPE_PALETTE, 2 }, { PNG_COLOR_TYPE_PALETTE, 4 }, { PNG_COLOR_TYPE_PALETTE, 8 },
};

static const struct kind rgba = { PNG_COLOR_TYPE_RGBA, 8 };

static png_structp png;
static png_infop info;
static uint32_t wanted[HEIGHT][WIDTH];

static void add_bytes(png_structp writer UNUSED, png_bytep bytes, size_t count)
{
	buffer_add(&the.file, bytes, count);
}

static void flush_nothing(png_structp writer UNUSED)
{
}

static void begin_png(png_uint_32 width, png_uint_32 height, struct kind kind, bool interlaced)
{
	png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	info = png_create_info_struct(png);
	buffer_truncate(&the.file, 0);
	png_set_write_fn(png, NULL, add_bytes, flush_nothing);
	png_set_IHDR(png, info, width, height, kind.bits, kind.type, interlaced,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
}

static uint32_t palette_color(uint32_t index)
{
	return color_make(index, 255 - index, 85, index ? 255 : 100);
}

/* Where there is no alpha channel, a tRNS chunk makes the pixel of all zeros transparent. */
static void add_transparency(struct kind kind)
{
	png_byte first_alpha = color_alpha(palette_color(0));
	png_color palette[256];

	if (kind.type == PNG_COLOR_TYPE_PALETTE) {
		for (uint32_t i = 0; i < ARRAY_SIZE(palette); i++)
			palette[i] = (png_color){ color_red(palette_color(i)),
						  color_green(palette_color(i)),
						  color_blue(palette_color(i)) };
		png_set_PLTE(png, info, palette, 1 << kind.bits);
		png_set_tRNS(png, info, &first_alpha, 1, NULL);
	} else if (!(kind.type & PNG_COLOR_MASK_ALPHA)) {
		png_set_tRNS(png, info, NULL, 1, &(png_color_16){ 0 });
	}
}

static uint32_t color_of_samples(struct kind kind, const uint32_t *samples, uint32_t top)
{
	uint32_t grey = samples[0] * 255 / top;

	switch (kind.type) {
	case PNG_COLOR_TYPE_PALETTE:
		return palette_color(samples[0]);
	case PNG_COLOR_TYPE_GRAY:
		return color_make(grey, grey, grey, grey ? 255 : 0);
	case PNG_COLOR_TYPE_GA:
		return color_make(grey, grey, grey, samples[1]);
	case PNG_COLOR_TYPE_RGB:
		return color_make(samples[0], samples[1], samples[2],
				  samples[0] | samples[1] | samples[2] ? 255 : 0);
	default:
		return color_make(samples[0], samples[1], samples[2], samples[3]);
	}
}

static void make_row(struct kind kind, int y, png_bytep bytes)
{
	uint32_t top = (1U << min_int(kind.bits, 8)) - 1, samples[4] = { 0 };

	for (int x = 0; x < WIDTH; x++) {
		for (int channel = 0; channel < png_get_channels(png, info); channel++) {
			samples[channel] = x == y ? 0 : random_next() & top;
			*bytes++ = (png_byte)samples[channel];
			if (kind.bits == 16)
				*bytes++ = (png_byte)samples[channel];
		}
		wanted[y][x] = color_of_samples(kind, samples, top);
	}
}

static void make_png(struct kind kind, bool interlaced)
{
	png_byte bytes[HEIGHT][WIDTH * 8];
	png_bytep rows[HEIGHT];

	begin_png(WIDTH, HEIGHT, kind, interlaced);
	add_transparency(kind);
	/* It must make no difference. */
	png_set_gAMA_fixed(png, info, PNG_GAMMA_LINEAR);
	for (int y = 0; y < HEIGHT; y++) {
		rows[y] = bytes[y];
		make_row(kind, y, rows[y]);
	}
	png_set_rows(png, info, rows);
	png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
	png_destroy_write_struct(&png, &info);
}

/* Six bits are within 2 of any sample. */
static void assert_wanted(void)
{
	assert_box(0, 0, WIDTH, HEIGHT);
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			assert_near(x, y, wanted[y][x], 2);
}

/* Up to where the pixels would begin. */
static void make_header(png_uint_32 width, png_uint_32 height, bool interlaced)
{
	begin_png(width, height, rgba, interlaced);
	png_write_info(png, info);
	png_write_chunk_start(png, (png_const_bytep) "IDAT", 100);
	png_destroy_write_struct(&png, &info);
}

#define PANEL_SIDE 160
#define PANEL_ROW_BYTES (4 * PANEL_SIDE)
#define PANEL_BYTES (PANEL_SIDE * (1 + PANEL_ROW_BYTES))
#define FIRST_CHUNK_END 33

static uint32_t stripe_color(int x, int y)
{
	return color_of_letter("kwrgb"[(x * x / 7 + y * y) % 5]);
}

/* More than one stored block holds, in chunks of at most so many bytes. */
static void make_stripes(size_t chunk_bytes)
{
	png_byte row[PANEL_ROW_BYTES];

	the.placement.panel_width = the.placement.panel_height = PANEL_SIDE;
	begin_png(PANEL_SIDE, PANEL_SIDE, rgba, false);
	png_set_compression_buffer_size(png, chunk_bytes);
	png_write_info(png, info);
	for (int y = 0; y < PANEL_SIDE; y++) {
		for (int x = 0; x < PANEL_SIDE; x++)
			png_save_uint_32(&row[4 * x], stripe_color(x, y) << 8 | 0xff);
		png_write_row(png, row);
	}
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);
}

static bool takes_the_short_cut(size_t size)
{
	struct buffer chunk = { 0 };
	size_t taken = idat_inflate((uint8_t *)the.file.data + FIRST_CHUNK_END,
				    the.file.length - FIRST_CHUNK_END, size, &chunk);

	buffer_finish(&chunk);
	return taken;
}

START_TEST(a_picture_of_a_panels_size_is_read_from_many_chunks)
{
	make_stripes(100);
#ifdef HAVE_LIBDEFLATE
	ck_assert(takes_the_short_cut(PANEL_BYTES));
#endif
	ck_assert(!takes_the_short_cut(PANEL_BYTES - 1) && !takes_the_short_cut(PANEL_BYTES + 1));
	assert_done(load());
	for (int i = 0; i < PANEL_SIDE * PANEL_SIDE; i++)
		assert_near(i % PANEL_SIDE, i / PANEL_SIDE,
			    stripe_color(i % PANEL_SIDE, i / PANEL_SIDE), 0);
}
END_TEST

/* With good CRCs, so that the damage reaches the stream. */
static void wrap_stream(const struct buffer *stream)
{
	begin_png(PANEL_SIDE, PANEL_SIDE, rgba, false);
	png_write_info(png, info);
	png_write_chunk(png, (png_const_bytep) "IDAT", (png_bytep)stream->data, stream->length);
	png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
	png_destroy_write_struct(&png, &info);
}

START_TEST(a_damaged_stream_is_left_to_libpng)
{
	struct buffer stream = { 0 };

	make_stripes(65536);
	buffer_add(&stream, the.file.data + FIRST_CHUNK_END + 8,
		   png_get_uint_32((png_bytep)the.file.data + FIRST_CHUNK_END));
	wrap_stream(&stream);
	assert_done(load());

	stream.data[1] ^= 1;
	wrap_stream(&stream);
	assert_refused(-EBADMSG, "incorrect header check");
	stream.data[1] ^= 1;

	for (size_t length = stream.length - 5; length; length = length * 2 / 3) {
		buffer_truncate(&stream, length - 1);
		wrap_stream(&stream);
		ck_assert(!takes_the_short_cut(PANEL_BYTES));
		assert_refused(-EBADMSG, "damaged PNG");
	}
	buffer_finish(&stream);
}
END_TEST

START_TEST(every_kind_is_read)
{
	make_png(kinds[_i / 2], _i % 2);
	assert_done(load());
	assert_wanted();
}
END_TEST

START_TEST(a_pipe_is_as_good_even_if_non_blocking)
{
	make_png(kinds[0], _i);
	pipe_file();
	ck_assert_int_eq(fcntl(STDIN_FILENO, F_SETFL, O_NONBLOCK), 0);
	assert_done(picture_load(&the.picture, "-", &the.placement, &the.error));
	assert_wanted();
}
END_TEST

START_TEST(only_the_visible_columns_are_needed)
{
	make_png(kinds[_i], false);
	the.placement.has_at = true;
	the.placement.frame = (struct box){ .x = -5, .y = -3 };
	assert_done(load());
	assert_box(0, 0, WIDTH - 5, HEIGHT - 3);
	for (int x = 5; x < WIDTH; x++)
		assert_near(x - 5, 0, wanted[3][x], 2);
}
END_TEST

START_TEST(truncation_is_refused_also_off_the_panel)
{
	make_png(kinds[0], _i);
	the.placement.has_at = true;
	the.placement.frame.x = _i * 1000;
	assert_truncations_refused(1);
}
END_TEST

START_TEST(a_flipped_bit_in_the_pixels_is_refused)
{
	make_png(kinds[0], false);
	the.file.data[the.file.length / 2] ^= 1;
	assert_refused(-EBADMSG, "image: damaged PNG (");
	the.file.data[the.file.length / 2] ^= 1;
	assert_damage_is_survived(200);
}
END_TEST

/* The chunk comes before the pixels, or after more of them than the input's buffer holds. */
START_TEST(the_orientation_is_followed)
{
	png_byte row[PANEL_ROW_BYTES];

	begin_png(PANEL_SIDE, PANEL_SIDE + 1, rgba, false);
	png_set_compression_level(png, 0);
	png_write_info(png, info);
	if (_i == 0)
		png_write_chunk(png, (png_const_bytep) "eXIf",
				(png_const_bytep)BYTES(EXIF_TURNED_CLOCKWISE));
	for (int y = 0; y <= PANEL_SIDE; y++) {
		for (int x = 0; x < PANEL_SIDE; x++)
			png_save_uint_32(&row[4 * x], stripe_color(x, y) << 8 | 0xff);
		png_write_row(png, row);
	}
	if (_i == 1)
		png_write_chunk(png, (png_const_bytep) "eXIf",
				(png_const_bytep)BYTES(EXIF_TURNED_CLOCKWISE));
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);

	assert_done(load_from_pipe());
	for (int y = 0; y < the.placement.panel_height; y++)
		for (int x = 0; x < the.placement.panel_width; x++)
			assert_near(x, y, stripe_color(y, PANEL_SIDE - x), 0);
}
END_TEST

START_TEST(limits_are_checked_before_the_pixels)
{
	make_header(16385, 1, false);
	assert_refused(-EFBIG, "16385x1 is over the limit of 16384 pixels a side");
	make_header(10001, 10000, false);
	assert_refused(-EFBIG, "100 megapixels");
	make_header(8193, 8192, true);
	assert_refused(-EFBIG, "256 MiB; save it without interlacing");
	make_header(10000, 10000, false);
	assert_refused(-EBADMSG, "truncated");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_loop_test(tests, every_kind_is_read, 0, 2 * ARRAY_SIZE(kinds));
	tcase_add_loop_test(tests, a_pipe_is_as_good_even_if_non_blocking, 0, 2);
	tcase_add_loop_test(tests, only_the_visible_columns_are_needed, 0, 4);
	tcase_add_loop_test(tests, truncation_is_refused_also_off_the_panel, 0, 2);
	tcase_add_test(tests, a_picture_of_a_panels_size_is_read_from_many_chunks);
	tcase_add_test(tests, a_damaged_stream_is_left_to_libpng);
	tcase_add_test(tests, a_flipped_bit_in_the_pixels_is_refused);
	tcase_add_loop_test(tests, the_orientation_is_followed, 0, 2);
	tcase_add_test(tests, limits_are_checked_before_the_pixels);
}

// SPDX-License-Identifier: MIT
/* Windows and OS/2 bitmaps. All numbers in them are little-endian. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "image/decode/format.h"
#include "pixel/format.h"

#define FILE_HEADER_SIZE 14
#define FILE_PIXEL_OFFSET 10

/* The second header begins with its size. Each kind but the first extends the one before. */
enum header_size {
	CORE = 12,
	OS2_SHORT = 16,
	INFO = 40,
	INFO_RGB = 52,
	INFO_RGBA = 56,
	OS2 = 64,
	V4 = 108,
	V5 = 124
};
enum core_field { CORE_WIDTH = 4, CORE_HEIGHT = 6, CORE_BITS = 10 };
enum info_field {
	INFO_WIDTH = 4,
	INFO_HEIGHT = 8,
	INFO_BITS = 14,
	INFO_COMPRESSION = 16,
	INFO_COLORS = 32,
	INFO_MASKS = 40
};

enum compression { PLAIN, RLE8, RLE4, BITFIELDS, ALPHA_BITFIELDS = 6 };

/* The code after a count of 0. A higher code is a number of literal pixels. */
enum rle_escape { END_OF_ROW, END_OF_IMAGE, MOVE };

/* Where a channel is in a pixel of 16 bits or more. */
struct field {
	unsigned int shift;
	uint32_t mask; /* after the shift; eight bits at most */
	uint8_t widened[256];
};

struct bmp {
	struct source *source;
	struct fitter *fitter;
	uint32_t position, pixel_offset, header_size, compression;
	int width, height;
	bool top_down;
	unsigned int bits;
	struct field fields[4]; /* red, green, blue, alpha */
	uint32_t palette_size, palette[256];
};

static uint32_t le16(const uint8_t *bytes)
{
	return bytes[0] | (uint32_t)bytes[1] << 8;
}

static uint32_t le32(const uint8_t *bytes)
{
	return le16(bytes) | le16(bytes + 2) << 16;
}

static int64_t signed_le32(const uint8_t *bytes)
{
	return (int64_t)(le32(bytes) ^ 0x80000000U) - 0x80000000;
}

static int damaged(struct bmp *bmp, const char *cause)
{
	return fail_damaged(bmp->source, "BMP", cause);
}

static int read_header_bytes(struct bmp *bmp, uint8_t *bytes, uint32_t count)
{
	bmp->position += count;
	return source_read(bmp->source, bytes, count);
}

/* Fields that a short header lacks stay zero, which is their default. */
static int read_headers(struct bmp *bmp, uint8_t header[V5])
{
	uint8_t start[FILE_HEADER_SIZE + 4];
	int err = read_header_bytes(bmp, start, sizeof(start));

	if (err)
		return err;
	bmp->pixel_offset = le32(start + FILE_PIXEL_OFFSET);
	bmp->header_size = le32(start + FILE_HEADER_SIZE);
	switch (bmp->header_size) {
	case CORE:
	case OS2_SHORT:
	case INFO:
	case INFO_RGB:
	case INFO_RGBA:
	case OS2:
	case V4:
	case V5:
		return read_header_bytes(bmp, header + 4, bmp->header_size - 4);
	default:
		return damaged(bmp, "unknown header size");
	}
}

static int check_coding(struct bmp *bmp)
{
	unsigned int bits = bmp->bits;
	bool direct = bits == 16 || bits == 24 || bits == 32;
	bool masked = bmp->compression == BITFIELDS || bmp->compression == ALPHA_BITFIELDS;

	/* The rest are embedded JPEG and PNG, and OS/2's own meanings for the same numbers. */
	if (bmp->compression > RLE4 && (!masked || bmp->header_size == OS2))
		return source_fail(
			bmp->source, -ENOTSUP,
			"oledctl cannot read a BMP with compression %u; convert it to PNG",
			bmp->compression);
	if (!direct && bits != 1 && bits != 2 && bits != 4 && bits != 8)
		return source_fail(
			bmp->source, -ENOTSUP,
			"oledctl cannot read a BMP of %u bits a pixel; convert it to PNG", bits);
	if ((bmp->compression == RLE8 && bits != 8) || (bmp->compression == RLE4 && bits != 4) ||
	    (masked && !direct))
		return damaged(bmp, "its compression does not suit its depth");
	return 0;
}

static int parse_header(struct bmp *bmp, const uint8_t *header)
{
	bool core = bmp->header_size == CORE;
	int64_t width = core ? le16(header + CORE_WIDTH) : signed_le32(header + INFO_WIDTH);
	int64_t height = core ? le16(header + CORE_HEIGHT) : signed_le32(header + INFO_HEIGHT);
	int err = format_check_size(bmp->source, width, llabs(height));

	if (err)
		return err;
	bmp->width = (int)width;
	bmp->height = (int)llabs(height);
	bmp->top_down = height < 0;
	bmp->bits = le16(header + (core ? CORE_BITS : INFO_BITS));
	bmp->compression = le32(header + INFO_COMPRESSION);
	return check_coding(bmp);
}

/* Returns false if the mask's bits are not contiguous. An empty mask always yields `absent`. */
static bool set_field(struct field *field, uint32_t mask, uint8_t absent)
{
	unsigned int bits = (unsigned int)__builtin_popcount(mask);

	if (!mask) {
		field->widened[0] = absent;
		return true;
	}
	field->shift = (unsigned int)__builtin_ctz(mask);
	if (mask >> field->shift != UINT32_MAX >> (32 - bits))
		return false;
	if (bits > 8) {
		field->shift += bits - 8;
		bits = 8;
	}
	field->mask = mask >> field->shift;
	/* Widened as the panel does it, so that a 5-6-5 file reaches a 5-6-5 panel unchanged. */
	for (uint32_t level = 0; level <= field->mask; level++)
		field->widened[level] = pixel_widen(level, bits);
	return true;
}

static int read_fields(struct bmp *bmp, uint8_t *header)
{
	static const uint32_t rgb555[4] = { 0x7c00, 0x03e0, 0x001f },
			      rgb888[4] = { 0xff0000, 0x00ff00, 0x0000ff };
	const uint32_t *plain = bmp->bits == 16 ? rgb555 : rgb888;
	uint32_t masks_end = bmp->compression == ALPHA_BITFIELDS ? INFO_RGBA : INFO_RGB, used = 0;

	/* Masks that the header has no room for come right after it. */
	if (bmp->compression != PLAIN && bmp->header_size < masks_end) {
		int err = read_header_bytes(bmp, header + bmp->header_size,
					    masks_end - bmp->header_size);

		if (err)
			return err;
	}
	for (int i = 0; i < 4; i++) {
		uint32_t mask =
			bmp->compression == PLAIN ? plain[i] : le32(header + INFO_MASKS + 4 * i);

		/* Some programs leave a 32-bit alpha mask in the header of a shallower image. */
		mask &= UINT32_MAX >> (32 - bmp->bits);
		if ((mask & used) || !set_field(&bmp->fields[i], mask, i == 3 ? 255 : 0))
			return damaged(bmp, "impossible colour masks");
		used |= mask;
	}
	return used ? 0 : damaged(bmp, "empty colour masks");
}

static int read_palette(struct bmp *bmp, const uint8_t *header)
{
	uint32_t entry_size = bmp->header_size == CORE ? 3 : 4;
	uint32_t count = le32(header + INFO_COLORS), most = 1U << bmp->bits;

	if (!count || count > most)
		count = most;
	/* A core header has no count, and a short palette ends where the pixels begin. */
	while (bmp->palette_size < count && bmp->position + entry_size <= bmp->pixel_offset) {
		uint8_t bgr[4];
		int err = read_header_bytes(bmp, bgr, entry_size);

		if (err)
			return err;
		bmp->palette[bmp->palette_size++] = color_make(bgr[2], bgr[1], bgr[0], 255);
	}
	return 0;
}

static int read_up_to_pixels(struct bmp *bmp)
{
	uint8_t header[V5] = { 0 };
	int err = read_headers(bmp, header);

	if (!err)
		err = parse_header(bmp, header);
	if (!err)
		err = bmp->bits > 8 ? read_fields(bmp, header) : read_palette(bmp, header);
	if (err)
		return err;
	if (bmp->pixel_offset < bmp->position)
		return damaged(bmp, "its pixels begin inside its header");
	return source_read(bmp->source, NULL, bmp->pixel_offset - bmp->position);
}

/* Indices are packed from the top of each byte. */
static int apply_palette(struct bmp *bmp, const uint8_t *indices, int count, uint32_t *colors)
{
	unsigned int bits = bmp->bits;

	for (unsigned int x = 0, bit = 0; x < (unsigned int)count; x++, bit += bits) {
		unsigned int index =
			(unsigned int)indices[bit / 8] >> (8 - bits - bit % 8) & ((1U << bits) - 1);

		if (index >= bmp->palette_size)
			return damaged(bmp, "a colour is not in its palette");
		colors[x] = bmp->palette[index];
	}
	return 0;
}

static inline uint8_t extract(const struct field *field, uint32_t pixel)
{
	return field->widened[pixel >> field->shift & field->mask];
}

/* Reads four bytes for each pixel. The masks remove the bytes of the next pixel. */
static void split_fields(const struct bmp *bmp, const uint8_t *bytes, uint32_t *restrict colors)
{
	const struct field *fields = bmp->fields;

	for (int x = 0; x < bmp->width; x++, bytes += bmp->bits / 8) {
		uint32_t pixel = le32(bytes);

		colors[x] = color_make(extract(&fields[0], pixel), extract(&fields[1], pixel),
				       extract(&fields[2], pixel), extract(&fields[3], pixel));
	}
}

/* `number` counts rows in the order of the file, which is usually from the bottom up. */
static void emit_row(struct bmp *bmp, int number)
{
	fitter_add_row(bmp->fitter, bmp->top_down ? number : bmp->height - 1 - number,
		       bmp->fitter->row);
}

static int read_plain(struct bmp *bmp)
{
	size_t stride = ((size_t)bmp->width * bmp->bits + 31) / 32 * 4;
	uint8_t *bytes = calloc(1, stride + sizeof(uint32_t));
	int err = 0;

	if (!bytes)
		return fail_no_memory(bmp->source->error);
	for (int number = 0; number < bmp->height && !err; number++) {
		err = source_read(bmp->source, bytes, stride);
		if (!err && bmp->bits > 8)
			split_fields(bmp, bytes, bmp->fitter->row);
		else if (!err)
			err = apply_palette(bmp, bytes, bmp->width, bmp->fitter->row);
		if (!err)
			emit_row(bmp, number);
	}
	free(bytes);
	return err;
}

/* The position of the run-length decoder. Pixels that it skips are transparent. */
struct cursor {
	int x, row;
	bool has_drawn; /* on this row */
};

/* Some encoders run on into the row's padding, so what is past the edge is dropped. */
static int draw(struct bmp *bmp, struct cursor *cursor, const uint8_t *indices, int count)
{
	uint32_t *row = bmp->fitter->row;
	int x = cursor->x;

	if (!cursor->has_drawn)
		memset(row, 0, (size_t)bmp->width * sizeof(*row));
	cursor->has_drawn = true;
	cursor->x = min_int(x + count, bmp->width);
	return apply_palette(bmp, indices, cursor->x - x, row + x);
}

static void move_cursor(struct bmp *bmp, struct cursor *cursor, int x, int rows)
{
	if (rows && cursor->has_drawn) {
		emit_row(bmp, cursor->row);
		cursor->has_drawn = false;
	}
	cursor->x = min_int(x, bmp->width);
	cursor->row += rows;
}

static int decode_rle_pair(struct bmp *bmp, struct cursor *cursor, uint8_t count, uint8_t value)
{
	uint8_t bytes[256];
	int err;

	if (count) {
		memset(bytes, value, count);
		return draw(bmp, cursor, bytes, count);
	}
	switch (value) {
	case END_OF_ROW:
	case END_OF_IMAGE:
		move_cursor(bmp, cursor, 0, value == END_OF_ROW ? 1 : bmp->height);
		return 0;
	case MOVE:
		err = source_read(bmp->source, bytes, 2);
		if (!err)
			move_cursor(bmp, cursor, cursor->x + bytes[0], bytes[1]);
		return err;
	default:
		err = source_read(bmp->source, bytes, (size_t)(value * bmp->bits + 15) / 16 * 2);
		return err ? err : draw(bmp, cursor, bytes, value);
	}
}

static int read_rle(struct bmp *bmp)
{
	struct cursor cursor = { 0 };
	int err = 0;

	while (!err && cursor.row < bmp->height) {
		uint8_t code[2];

		err = source_read(bmp->source, code, sizeof(code));
		if (!err)
			err = decode_rle_pair(bmp, &cursor, code[0], code[1]);
	}
	return err;
}

static int decode(struct source *source, struct fitter *fitter)
{
	struct bmp bmp = { .source = source, .fitter = fitter };
	int err = read_up_to_pixels(&bmp);

	if (!err)
		err = fitter_begin(fitter, bmp.width, bmp.height);
	if (err)
		return err;
	return bmp.compression == RLE8 || bmp.compression == RLE4 ? read_rle(&bmp) :
								    read_plain(&bmp);
}

const struct format format_bmp = { "BMP", decode };

// SPDX-License-Identifier: MIT
#include "image/decode/exif.h"

#include <string.h>

#define EXIF_PREFIX "Exif\0"
#define TAG_ORIENTATION 0x0112
#define TYPE_LONG 4
#define ENTRY_SIZE 12

/* Exif data is a small TIFF file: a byte order, then the offset of a table of tagged values. */
struct tiff {
	const uint8_t *bytes;
	size_t length;
	bool big_endian;
};

static const struct exif_orientation orientations[] = {
	[1] = { 0 },
	[2] = { .flip_x = true },
	[3] = { .flip_x = true, .flip_y = true },
	[4] = { .flip_y = true },
	[5] = { .transpose = true },
	[6] = { .flip_y = true, .transpose = true },
	[7] = { .flip_x = true, .flip_y = true, .transpose = true },
	[8] = { .flip_x = true, .transpose = true },
};

/* Reads a number of `size` bytes. Returns 0 if it lies past the end. */
static uint32_t number_at(const struct tiff *tiff, uint64_t offset, size_t size)
{
	uint32_t number = 0;

	if (offset + size > tiff->length)
		return 0;
	for (size_t i = 0; i < size; i++)
		number = number << 8 | tiff->bytes[offset + (tiff->big_endian ? i : size - 1 - i)];
	return number;
}

static uint32_t find_orientation(const struct tiff *tiff)
{
	uint64_t table = number_at(tiff, 4, 4), entry = table + 2;

	for (uint32_t left = number_at(tiff, table, 2); left && entry < tiff->length;
	     left--, entry += ENTRY_SIZE)
		if (number_at(tiff, entry, 2) == TAG_ORIENTATION)
			return number_at(tiff, entry + 8,
					 number_at(tiff, entry + 2, 2) == TYPE_LONG ? 4 : 2);
	return 0;
}

bool exif_orientation(const uint8_t *bytes, size_t length, struct exif_orientation *orientation)
{
	uint32_t value;

	/* A JPEG has the prefix, and some programs copy it to the other formats. */
	if (length >= sizeof(EXIF_PREFIX) && !memcmp(bytes, EXIF_PREFIX, sizeof(EXIF_PREFIX))) {
		bytes += sizeof(EXIF_PREFIX);
		length -= sizeof(EXIF_PREFIX);
	}
	if (length < 2 || (memcmp(bytes, "II", 2) != 0 && memcmp(bytes, "MM", 2) != 0))
		return false;
	value = find_orientation(&(struct tiff){ bytes, length, bytes[0] == 'M' });
	if (!value || value >= ARRAY_SIZE(orientations))
		return false;
	*orientation = orientations[value];
	return true;
}

// SPDX-License-Identifier: MIT
#include "image/decode/png-idat.h"

#ifdef HAVE_LIBDEFLATE

#include <endian.h>
#include <libdeflate.h>
#include <png.h>
#include <string.h>

#include "base/library.h"

/* clang-format off */
#define LIBDEFLATE_FUNCTIONS(F) \
	F(libdeflate_alloc_decompressor) F(libdeflate_crc32) F(libdeflate_deflate_decompress_ex) \
	F(libdeflate_free_decompressor)
/* clang-format on */
LIBRARY(libdeflate, LIBDEFLATE_SONAME, LIBDEFLATE_FUNCTIONS);

#define LARGEST_SIZE (256 << 10)

/* A chunk is its length, its type, its data and a CRC. */
#define WORD 4
#define CHUNK_FRAME (3 * WORD)

#define ZLIB_HEADER 2
#define ZLIB_TRAILER 4
#define BLOCK_HEADER 5
#define LONGEST_BLOCK 0xffff

static bool starts_with_idat(const uint8_t *bytes, size_t length)
{
	return length >= CHUNK_FRAME && !memcmp(bytes + WORD, "IDAT", WORD);
}

/* Joins the data of consecutive IDAT chunks. Returns their length, or 0 if damaged or cut off. */
static size_t gather(const uint8_t *bytes, size_t length, struct buffer *stream)
{
	for (size_t at = 0; length - at >= CHUNK_FRAME;) {
		const uint8_t *type = bytes + at + WORD;
		size_t count = png_get_uint_32(bytes + at);

		if (memcmp(type, "IDAT", WORD) != 0)
			return at;
		if (count > length - at - CHUNK_FRAME ||
		    libdeflate.libdeflate_crc32(0, type, WORD + count) !=
			    png_get_uint_32(type + WORD + count))
			break;
		buffer_add(stream, type + WORD, count);
		at += CHUNK_FRAME + count;
	}
	return 0;
}

static bool inflate_exactly(const uint8_t *in, size_t length, uint8_t *out, size_t size)
{
	struct libdeflate_decompressor *inflater = libdeflate.libdeflate_alloc_decompressor();
	size_t used = 0;
	bool done = inflater &&
		    libdeflate.libdeflate_deflate_decompress_ex(inflater, in, length, out, size,
								&used, NULL) == LIBDEFLATE_SUCCESS;

	libdeflate.libdeflate_free_decompressor(inflater);
	return done && used == length;
}

/* Writes stored deflate blocks in place: `plain` is ahead of `out` by the size of all headers. */
static void store(uint8_t *out, const uint8_t *plain, size_t size)
{
	while (size) {
		size_t count = min_size(size, LONGEST_BLOCK);
		const uint8_t header[BLOCK_HEADER] = { count == size, (uint8_t)count,
						       (uint8_t)(count >> 8), (uint8_t)~count,
						       (uint8_t)(~count >> 8) };

		memcpy(out, header, sizeof(header));
		memmove(out + sizeof(header), plain, count);
		out += sizeof(header) + count;
		plain += count;
		size -= count;
	}
}

/* Deflate, a window of at most 32 KiB, no dictionary, and a multiple of 31, as RFC 1950 asks. */
static bool has_usual_header(const uint8_t *stream)
{
	return (stream[0] & 0x8f) == 8 && !(stream[1] & 0x20) && png_get_uint_16(stream) % 31 == 0;
}

/* Keeps the stream's checksum, and declares the smallest window, which saves zlib a copy. */
static bool rewrite(const uint8_t *stream, size_t length, size_t size, struct buffer *chunk)
{
	size_t headers = (size + LONGEST_BLOCK - 1) / LONGEST_BLOCK * BLOCK_HEADER;
	uint32_t chunk_length = htobe32((uint32_t)(ZLIB_HEADER + headers + size + ZLIB_TRAILER));
	uint8_t *blocks;

	if (length < ZLIB_HEADER + ZLIB_TRAILER || !has_usual_header(stream))
		return false;
	buffer_add(chunk, &chunk_length, WORD);
	buffer_add_text(chunk, "IDAT");
	buffer_add(chunk, "\x08\x1d", ZLIB_HEADER);
	blocks = buffer_extend(chunk, headers + size + ZLIB_TRAILER + WORD);
	if (!blocks || !inflate_exactly(stream + ZLIB_HEADER, length - ZLIB_HEADER - ZLIB_TRAILER,
					blocks + headers, size))
		return false;
	store(blocks, blocks + headers, size);
	memcpy(blocks + headers + size, stream + length - ZLIB_TRAILER, ZLIB_TRAILER);
	memset(blocks + headers + size + ZLIB_TRAILER, 0, WORD);
	return true;
}

size_t idat_inflate(const uint8_t *bytes, size_t length, uint64_t size, struct buffer *chunk)
{
	struct buffer stream = { 0 };
	size_t taken;

	if (size > LARGEST_SIZE || !starts_with_idat(bytes, length) ||
	    !library_is_available(&libdeflate_library))
		return 0;
	taken = gather(bytes, length, &stream);
	if (!taken || stream.failed ||
	    !rewrite((const uint8_t *)stream.data, stream.length, (size_t)size, chunk)) {
		buffer_finish(chunk);
		taken = 0;
	}
	buffer_finish(&stream);
	return taken;
}

#else

size_t idat_inflate(const uint8_t *bytes UNUSED, size_t length UNUSED, uint64_t size UNUSED,
		    struct buffer *chunk UNUSED)
{
	return 0;
}

#endif

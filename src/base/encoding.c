// SPDX-License-Identifier: MIT
#include "base/encoding.h"

#include <errno.h>
#include <string.h>

#include "base/utf8.h"

static void put_byte(struct decoder *decoder, char byte, struct buffer *out)
{
	if (byte != '\n' || !decoder->after_cr)
		buffer_add(out, byte == '\r' ? "\n" : &byte, 1);
	decoder->after_cr = byte == '\r';
}

static void put_character(struct decoder *decoder, uint32_t code, struct buffer *out)
{
	char bytes[UTF8_MAX_BYTES];
	size_t length = utf8_encode(code, bytes);

	for (size_t i = 0; i < length; i++)
		put_byte(decoder, bytes[i], out);
}

static void put_utf16(struct decoder *decoder, uint32_t unit, struct buffer *out)
{
	uint32_t high = decoder->high_surrogate;
	bool is_high = (unit & 0xfc00) == 0xd800, is_low = (unit & 0xfc00) == 0xdc00;

	decoder->high_surrogate = is_high ? unit : 0;
	if (high && is_low) {
		put_character(decoder, 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)), out);
		return;
	}
	if (high)
		put_character(decoder, UTF8_INVALID, out);
	if (!is_high)
		put_character(decoder, is_low ? UTF8_INVALID : unit, out);
}

static void drop_pending(struct decoder *decoder, size_t count)
{
	decoder->pending_count -= count;
	memmove(decoder->pending, decoder->pending + count, decoder->pending_count);
}

static void convert_pending(struct decoder *decoder, struct buffer *out)
{
	size_t high = decoder->encoding == ENCODING_UTF16_LE; /* the index of the high byte */

	if (decoder->encoding == ENCODING_UTF8) {
		for (size_t i = 0; i < decoder->pending_count; i++)
			put_byte(decoder, (char)decoder->pending[i], out);
		decoder->pending_count = 0;
	}
	while (decoder->pending_count >= 2) {
		put_utf16(decoder, (uint32_t)decoder->pending[high] << 8 | decoder->pending[!high],
			  out);
		drop_pending(decoder, 2);
	}
}

static bool starts_with(const struct decoder *decoder, const char *mark, size_t length)
{
	return decoder->pending_count >= length && !memcmp(decoder->pending, mark, length);
}

/*
 * Without a byte-order mark, UTF-16 is recognised by a first character whose high byte is NUL. In
 * free text, the high byte of the second character must also be below 9 (tab). UTF-8 text has no
 * such bytes, and the range covers the alphabets up to U+08FF. `high` is the index of the high byte
 * within a character.
 */
static bool looks_like_utf16(const struct decoder *decoder, size_t high)
{
	const uint8_t *pending = decoder->pending;

	if (decoder->pending_count < 2 || pending[high] || !pending[!high])
		return false;
	return !decoder->is_free_text || decoder->pending_count <= 2 + high ||
	       pending[2 + high] < '\t';
}

static int detect(struct decoder *decoder, struct error *error)
{
	if (starts_with(decoder, "\xff\xfe\0\0", 4) || starts_with(decoder, "\0\0\xfe\xff", 4))
		return fail(error, -EILSEQ, "the text is UTF-32; save it as UTF-8");

	if (starts_with(decoder, "\xff\xfe", 2) || looks_like_utf16(decoder, 1))
		decoder->encoding = ENCODING_UTF16_LE;
	else if (starts_with(decoder, "\xfe\xff", 2) || looks_like_utf16(decoder, 0))
		decoder->encoding = ENCODING_UTF16_BE;
	else
		decoder->encoding = ENCODING_UTF8;

	if (starts_with(decoder, "\xef\xbb\xbf", 3))
		drop_pending(decoder, 3);
	else if (starts_with(decoder, "\xff\xfe", 2) || starts_with(decoder, "\xfe\xff", 2))
		drop_pending(decoder, 2);
	return 0;
}

/*
 * A short first line from a pipe must not be delayed, so wait for four bytes only if the input
 * could be a byte-order mark or UTF-16.
 */
static bool can_detect(const struct decoder *decoder)
{
	const uint8_t *pending = decoder->pending;

	if (decoder->pending_count == sizeof(decoder->pending))
		return true;
	if (decoder->pending_count < 2 || pending[0] >= 0xef || (!pending[0] && !pending[1]))
		return false;
	return !looks_like_utf16(decoder, 0) && !looks_like_utf16(decoder, 1);
}

int decoder_feed(struct decoder *decoder, const void *bytes, size_t length, struct buffer *out,
		 struct error *error)
{
	size_t at = 0;

	/* `pending` stays full only after detect() has failed, so repeat that failure. */
	if (decoder->pending_count == sizeof(decoder->pending))
		return detect(decoder, error);

	/* At the end of the file, the loop runs once without a new byte. */
	do {
		if (length)
			decoder->pending[decoder->pending_count++] = ((const uint8_t *)bytes)[at];
		if (!decoder->encoding && (!length || can_detect(decoder)) &&
		    detect(decoder, error))
			return -EILSEQ;
		if (decoder->encoding)
			convert_pending(decoder, out);
	} while (++at < length);

	if (!length && (decoder->pending_count || decoder->high_surrogate))
		put_character(decoder, UTF8_INVALID, out);
	return out->failed ? fail_no_memory(error) : 0;
}

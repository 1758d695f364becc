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

static void drop_held(struct decoder *decoder, size_t count)
{
	decoder->held_count -= count;
	memmove(decoder->held, decoder->held + count, decoder->held_count);
}

static void convert_held(struct decoder *decoder, struct buffer *out)
{
	size_t high = decoder->encoding == ENCODING_UTF16_LE;

	if (decoder->encoding == ENCODING_UTF8) {
		for (size_t i = 0; i < decoder->held_count; i++)
			put_byte(decoder, (char)decoder->held[i], out);
		decoder->held_count = 0;
	}
	while (decoder->held_count >= 2) {
		put_utf16(decoder, (uint32_t)decoder->held[high] << 8 | decoder->held[!high], out);
		drop_held(decoder, 2);
	}
}

static bool holds(const struct decoder *decoder, const char *mark, size_t length)
{
	return decoder->held_count >= length && !memcmp(decoder->held, mark, length);
}

/*
 * Without a mark, UTF-16 shows by the NUL beside its first character. In free text, the high byte
 * of the second character must also be one that UTF-8 text does not have: a control below the tab.
 * That covers the alphabets up to U+08FF. `high` is the index of a character's high byte.
 */
static bool looks_like_utf16(const struct decoder *decoder, size_t high)
{
	const uint8_t *held = decoder->held;

	if (decoder->held_count < 2 || held[high] || !held[!high])
		return false;
	return !decoder->is_free_text || decoder->held_count <= 2 + high || held[2 + high] < '\t';
}

static int detect(struct decoder *decoder, struct error *error)
{
	if (holds(decoder, "\xff\xfe\0\0", 4) || holds(decoder, "\0\0\xfe\xff", 4))
		return fail(error, -EILSEQ, "the text is UTF-32; save it as UTF-8");

	if (holds(decoder, "\xff\xfe", 2) || looks_like_utf16(decoder, 1))
		decoder->encoding = ENCODING_UTF16_LE;
	else if (holds(decoder, "\xfe\xff", 2) || looks_like_utf16(decoder, 0))
		decoder->encoding = ENCODING_UTF16_BE;
	else
		decoder->encoding = ENCODING_UTF8;

	if (holds(decoder, "\xef\xbb\xbf", 3))
		drop_held(decoder, 3);
	else if (holds(decoder, "\xff\xfe", 2) || holds(decoder, "\xfe\xff", 2))
		drop_held(decoder, 2);
	return 0;
}

/* A pipe's first line may be short, so only what could be a mark or UTF-16 waits for four bytes. */
static bool can_detect(const struct decoder *decoder)
{
	const uint8_t *held = decoder->held;

	if (decoder->held_count == sizeof(decoder->held))
		return true;
	if (decoder->held_count < 2 || held[0] >= 0xef || (!held[0] && !held[1]))
		return false;
	return !looks_like_utf16(decoder, 0) && !looks_like_utf16(decoder, 1);
}

int decoder_feed(struct decoder *decoder, const void *bytes, size_t length, struct buffer *out,
		 struct error *error)
{
	size_t at = 0;

	/* Only a refused file leaves no room for another byte, and it stays refused. */
	if (decoder->held_count == sizeof(decoder->held))
		return detect(decoder, error);

	do {
		if (length)
			decoder->held[decoder->held_count++] = ((const uint8_t *)bytes)[at];
		if (!decoder->encoding && (!length || can_detect(decoder)) &&
		    detect(decoder, error))
			return -EILSEQ;
		if (decoder->encoding)
			convert_held(decoder, out);
	} while (++at < length);

	if (!length && (decoder->held_count || decoder->high_surrogate))
		put_character(decoder, UTF8_INVALID, out);
	return out->failed ? fail_no_memory(error) : 0;
}

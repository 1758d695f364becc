// SPDX-License-Identifier: MIT
#include "ctl/log-decoder.h"

#include <errno.h>
#include <string.h>

#include "base/utf8.h"

#define ERASE_LINE "\033[2K\r"
#define MAX_RAW_LINE 4096

/* Without a byte-order mark, this many ASCII characters confirm that the input is UTF-16. */
#define CONFIRMING_UNITS 4

/*
 * Confirmed UTF-16 can look like plain text by chance: U+6D77 U+4E0A is "wm\nN". So only this many
 * plain bytes count as proof, or fewer if they are the whole input.
 */
#define PROOF_BYTES 32
#define PROOF_BYTES_OF_WHOLE_INPUT 6

static bool is_text(uint32_t code)
{
	return code < ' ' ? code && strchr("\t\n\r\033", (int)code) : code != UTF8_INVALID;
}

static const char *skip_noise(const char *text, const char *end)
{
	for (const char *next = text; text < end && !is_text(utf8_next(&next)); next = text)
		text++;
	return text;
}

/* Whether the text has a newline, and at most one character in eight is invalid or a control. */
static bool is_plain_lines(const char *text)
{
	size_t characters = 0, others = 0;

	if (!strchr(text, '\n'))
		return false;
	for (uint32_t code; (code = utf8_next(&text)); characters++)
		others += !is_text(code);
	return others <= characters / 8;
}

/* Called when the raw line has a newline byte that is not a newline of UTF-16. */
static bool proves_plain(const struct log_decoder *log, bool at_end)
{
	const struct buffer *raw = &log->raw_line;
	const char *nul = memrchr(raw->data, '\0', raw->length);
	const char *tail = skip_noise(nul ? nul : raw->data, raw->data + raw->length);

	if (!log->has_bom && log->ascii_units < CONFIRMING_UNITS)
		return true;
	return strlen(tail) >=
		       (at_end && !log->has_nul ? PROOF_BYTES_OF_WHOLE_INPUT : PROOF_BYTES) &&
	       is_plain_lines(tail);
}

/* Writes the line again as plain text, without the noise with which it begins. */
static void become_plain(struct log_decoder *log, struct buffer *out)
{
	const char *end = log->raw_line.data + log->raw_line.length;
	const char *text = skip_noise(log->raw_line.data, end);

	buffer_add_text(out, ERASE_LINE);
	buffer_add(out, text, (size_t)(end - text));
	log->is_plain = true;
}

/* Examines the UTF-16 unit with which the raw line ends. */
static void examine_unit(struct log_decoder *log, struct buffer *out)
{
	const uint8_t *bytes = (const uint8_t *)log->raw_line.data + log->raw_line.length - 2;
	bool is_big_endian = log->decoder.encoding == ENCODING_UTF16_BE;
	uint8_t high = bytes[!is_big_endian], low = bytes[is_big_endian];

	if (!high && low >= ' ' && low < 0x7f && log->ascii_units < CONFIRMING_UNITS)
		log->ascii_units++;
	if ((!high && (low == '\n' || low == '\r')) || log->raw_line.length >= MAX_RAW_LINE)
		buffer_truncate(&log->raw_line, 0);
	else if ((high == '\n' || low == '\n') && proves_plain(log, false))
		become_plain(log, out);
}

/* Until the encoding is known, bytes are shown as they are, so that no short line is delayed. */
static void detect_encoding(struct log_decoder *log, const char *bytes, size_t length,
			    struct buffer *out)
{
	const char *start = log->raw_line.data;
	struct buffer decoded = { 0 };
	struct error ignored;

	if (decoder_feed(&log->decoder, bytes, length, &decoded, &ignored) == -EILSEQ) {
		log->began_like_utf32 = true;
		become_plain(log, out);
	} else if (log->decoder.encoding == ENCODING_UNKNOWN ||
		   log->decoder.encoding == ENCODING_UTF8) {
		buffer_add(out, bytes, length);
		log->is_plain = log->decoder.encoding == ENCODING_UTF8;
	} else {
		log->has_bom = !memcmp(start, "\xff\xfe", 2) || !memcmp(start, "\xfe\xff", 2);
		buffer_add_text(out, ERASE_LINE);
		buffer_add(out, decoded.data, decoded.length);
	}
	buffer_finish(&decoded);
}

static void feed_byte(struct log_decoder *log, char byte, struct buffer *out)
{
	struct error ignored;

	buffer_add(&log->raw_line, &byte, 1);
	out->failed |= log->raw_line.failed;
	if (out->failed)
		return;
	log->length++;
	log->has_nul |= !byte;
	if (log->decoder.encoding == ENCODING_UNKNOWN)
		detect_encoding(log, &byte, 1, out);
	else
		decoder_feed(&log->decoder, &byte, 1, out, &ignored);
	if (!log->is_plain && log->decoder.encoding != ENCODING_UNKNOWN && log->length % 2 == 0)
		examine_unit(log, out);
}

static void end_input(struct log_decoder *log, struct buffer *out)
{
	const struct buffer *raw = &log->raw_line;
	struct error ignored;

	if (log->is_plain)
		return;
	if (log->decoder.encoding == ENCODING_UNKNOWN)
		detect_encoding(log, "", 0, out);
	else if (raw->length && memchr(raw->data, '\n', raw->length) && proves_plain(log, true))
		become_plain(log, out);
	else
		decoder_feed(&log->decoder, "", 0, out, &ignored);
}

void log_decoder_feed(struct log_decoder *log, const char *bytes, size_t length, struct buffer *out)
{
	size_t at = 0;

	/* A stray NUL in a log does not prove UTF-16. */
	log->decoder.is_free_text = true;
	if (!length)
		end_input(log, out);
	while (at < length && !log->is_plain)
		feed_byte(log, bytes[at++], out);
	buffer_add(out, bytes + at, length - at);
}

void log_decoder_finish(struct log_decoder *log)
{
	buffer_finish(&log->raw_line);
}

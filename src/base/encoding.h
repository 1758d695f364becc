/* SPDX-License-Identifier: MIT */
/*
 * Turns a text file as people save it into plain UTF-8: a byte-order mark is removed, UTF-16 of
 * either order is converted, and CRLF or a lone CR becomes LF. Other bytes pass unchanged.
 */
#ifndef OLEDD_BASE_ENCODING_H
#define OLEDD_BASE_ENCODING_H

#include "base/buffer.h"
#include "base/error.h"

enum encoding { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

/* The latest bytes of UTF-16 input, as far back as they would also be valid as plain text. */
struct plain_run {
	char bytes[4096];
	size_t length;
	int newlines;
	int continuations; /* the bytes that its last UTF-8 character still lacks */
};

/* Start each file with a zeroed decoder. Only `is_free_text` is for the caller to set. */
struct decoder {
	bool is_free_text; /* the text may hold a stray NUL, so one NUL does not prove UTF-16 */
	enum encoding encoding;
	uint8_t pending[4]; /* input that has not been converted yet */
	size_t pending_count;
	uint32_t high_surrogate;
	bool after_cr;
	uint64_t taken; /* the bytes read so far; a failure leaves the rest unread */
	struct plain_run plain;
};

/*
 * Converts more input and appends it to `out`. Length 0 ends the file. UTF-32 gives -EILSEQ. So
 * does input that begins as UTF-16 and goes on as plain lines, whose start is then in `plain`.
 */
int decoder_feed(struct decoder *decoder, const void *bytes, size_t length, struct buffer *out,
		 struct error *error);

/*
 * Whether input that began as UTF-16 now ends in what is probably a plain line. This needs less
 * evidence than decoder_feed() does, and is for a stream that must be shown without delay.
 */
bool decoder_suspects_plain_text(const struct decoder *decoder);

#endif

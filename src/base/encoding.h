/* SPDX-License-Identifier: MIT */
/*
 * Turns a text file as people save it into plain UTF-8: a byte-order mark goes, UTF-16 of either
 * order is converted, and CRLF or a lone CR becomes LF. Other bytes pass unchanged.
 */
#ifndef OLEDD_BASE_ENCODING_H
#define OLEDD_BASE_ENCODING_H

#include "base/buffer.h"
#include "base/error.h"

enum encoding { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

/* All zeros at the start of a file, but for `is_free_text`. */
struct decoder {
	bool is_free_text; /* it may hold a stray NUL, so one NUL does not prove UTF-16 */
	enum encoding encoding;
	uint8_t held[4];
	size_t held_count;
	uint32_t high_surrogate;
	bool after_cr;
};

/* Adds the text of the next bytes to `out`; a length of 0 ends the file. -EILSEQ for UTF-32. */
int decoder_feed(struct decoder *decoder, const void *bytes, size_t length, struct buffer *out,
		 struct error *error);

#endif

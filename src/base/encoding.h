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

/* Start each file with a zeroed decoder. Only `is_free_text` is for the caller to set. */
struct decoder {
	bool is_free_text; /* the text may hold a stray NUL, so one NUL does not prove UTF-16 */
	enum encoding encoding;
	uint8_t pending[4]; /* input that has not been converted yet */
	size_t pending_count;
	uint32_t high_surrogate;
	bool after_cr;
};

/* Converts more input and appends it to `out`. Length 0 ends the file. UTF-32 gives -EILSEQ. */
int decoder_feed(struct decoder *decoder, const void *bytes, size_t length, struct buffer *out,
		 struct error *error);

#endif

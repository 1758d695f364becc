/* SPDX-License-Identifier: MIT */
/*
 * Decodes the input of "oledctl log", which is UTF-8 or UTF-16. The noise with which a serial line
 * opens can look like UTF-16. When plain lines follow it, they are passed on as they came.
 */
#ifndef OLEDD_CLI_CTL_LOG_DECODER_H
#define OLEDD_CLI_CTL_LOG_DECODER_H

#include "base/encoding.h"

/* Initialise with zeros. */
struct log_decoder {
	struct decoder decoder;
	bool is_plain;		/* the rest of the input is passed on unchanged */
	bool began_like_utf32;	/* for the caller to warn of; such input is taken as plain */
	bool has_bom, has_nul;	/* whether the input so far has these */
	int ascii_units;	/* UTF-16 units that were printable ASCII, up to a small limit */
	uint64_t length;	/* of the input so far */
	struct buffer raw_line; /* the bytes since the last newline of UTF-16 */
};

/*
 * Appends text for a terminal to `out`, and sets out->failed if memory runs out. Length 0 ends the
 * input. When the encoding proves to be another, the text erases the line and writes it again.
 */
void log_decoder_feed(struct log_decoder *log, const char *bytes, size_t length,
		      struct buffer *out);
void log_decoder_finish(struct log_decoder *log);

#endif

// SPDX-License-Identifier: MIT
/*
 * XBM, which is C source: NAME_width and NAME_height are defined, and an array has the rows, each
 * padded to a byte, with the leftmost pixel in bit 0. A set bit is lit, as in display libraries.
 */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "base/color.h"
#include "base/encoding.h"
#include "image/decode/format.h"

struct xbm {
	struct source *source;
	const char *next;
	long long width, height;
};

static int damaged(struct xbm *xbm, const char *cause)
{
	return fail_damaged(xbm->source, "XBM", cause);
}

/* Skips white space, commas and comments. Returns the character after them, or 0 at the end. */
static char skip_separators(struct xbm *xbm)
{
	for (const char *at = xbm->next;; at++) {
		if (at[0] == '/' && at[1] == '/') {
			at = strchrnul(at, '\n') - 1;
		} else if (at[0] == '/' && at[1] == '*') {
			for (at += 2; *at && (at[0] != '*' || at[1] != '/');)
				at++;
			at += *at ? 1 : -1;
		} else if (*at != ',' && !isspace((unsigned char)*at)) {
			xbm->next = at;
			return *at;
		}
	}
}

/* Returns -1 if no number is next, or one that is not written as in C. */
static long long read_number(struct xbm *xbm)
{
	long long number;
	char *end;

	if (!isdigit((unsigned char)skip_separators(xbm)))
		return -1;
	/* Only some C libraries read "0b" by themselves. */
	if (!strncasecmp(xbm->next, "0b", 2) && isdigit((unsigned char)xbm->next[2]))
		number = strtoll(xbm->next + 2, &end, 2);
	else
		number = strtoll(xbm->next, &end, 0);
	xbm->next = end;
	return isalnum((unsigned char)*end) ? -1 : number;
}

static bool skip_word(struct xbm *xbm, const char *word)
{
	if (strncmp(xbm->next, word, strlen(word)) != 0)
		return false;
	xbm->next += strlen(word);
	return true;
}

/* Reads up to the array's first number. */
static int read_header(struct xbm *xbm)
{
	while (skip_separators(xbm) && !skip_word(xbm, "{")) {
		if (xbm->width < 0 && skip_word(xbm, "_width"))
			xbm->width = read_number(xbm);
		else if (xbm->height < 0 && skip_word(xbm, "_height"))
			xbm->height = read_number(xbm);
		else
			xbm->next++;
	}
	if (xbm->width < 0 || xbm->height < 0)
		return damaged(xbm, "it does not define its width and height as numbers");
	return format_check_size(xbm->source, xbm->width, xbm->height);
}

static int read_row(struct xbm *xbm, uint32_t *colors)
{
	long long byte = 0;

	for (int x = 0; x < xbm->width; x++, byte >>= 1) {
		if (x % 8 == 0)
			byte = read_number(xbm);
		if (byte < 0 && (*xbm->next == '}' || !*xbm->next))
			return damaged(xbm, "it has too few bytes for its width and height");
		if (byte < 0 || byte > UINT8_MAX)
			return damaged(xbm, "an item of its array is not a byte such as 0x3f");
		colors[x] = byte & 1 ? COLOR_WHITE : COLOR_BLACK;
	}
	return 0;
}

static int read_image(struct xbm *xbm, struct fitter *fitter)
{
	int err = read_header(xbm);

	if (!err)
		err = fitter_begin(fitter, (int)xbm->width, (int)xbm->height);
	for (int y = 0; !err && y < xbm->height; y++) {
		err = read_row(xbm, fitter->row);
		if (!err)
			fitter_add_row(fitter, y, fitter->row);
	}
	if (!err && skip_separators(xbm) != '}')
		return damaged(xbm, "its array does not end after the last row");
	return err;
}

static int decode(struct source *source, struct fitter *fitter)
{
	struct decoder decoder = { 0 };
	struct buffer text = { 0 };
	int err = format_read_text(source, "an XBM");

	if (!err)
		err = decoder_feed(&decoder, source->next, source->available, &text, source->error);
	buffer_add_text(&text, "\n");
	if (!err && text.failed)
		err = fail_no_memory(source->error);
	if (!err)
		err = read_image(&(struct xbm){ source, text.data, -1, -1 }, fitter);
	buffer_finish(&text);
	return err;
}

const struct format format_xbm = { "XBM", decode };

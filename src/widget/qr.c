// SPDX-License-Identifier: MIT
/*
 * A QR code of `text`, dark on light, centred and as large as fits the box with a quiet zone.
 * Creating one fails with -E2BIG if it does not fit, and with -ENOTSUP without libqrencode.
 */
#include <errno.h>

#include "widget/widget.h"

#ifdef HAVE_LIBQRENCODE

#include <qrencode.h>
#include <stdlib.h>
#include <string.h>

#include "base/library.h"

#define QRENCODE_FUNCTIONS(F)  \
	F(QRcode_encodeInput)  \
	F(QRcode_encodeString) \
	F(QRcode_free) F(QRinput_append) F(QRinput_appendECIheader) F(QRinput_free) F(QRinput_new2)
LIBRARY(qrencode, LIBQRENCODE_SONAME, QRENCODE_FUNCTIONS);

/* The quiet zone, in modules. The standard asks for four, but readers manage with one. */
#define QUIET_WANTED 4
#define QUIET_NEEDED 1

#define SMALLEST_CODE 21
#define LONGEST_TEXT 7089 /* digits, in the largest code */

#define ECI_UTF8 26

/* The contents of widget->data. */
struct symbol {
	int width;		 /* in modules, without the quiet zone */
	unsigned char modules[]; /* row by row; bit 0 is set in a dark module */
};

static bool is_ascii(const char *text)
{
	while (*text && !(*text & 0x80))
		text++;
	return !*text;
}

/* Without an ECI header, readers guess the encoding, and take "°" for a Chinese character. */
static QRcode *encode_utf8(const char *text, QRecLevel level)
{
	QRinput *input = qrencode.QRinput_new2(0, level);
	QRcode *code = NULL;
	int cause;

	if (input && !qrencode.QRinput_appendECIheader(input, ECI_UTF8) &&
	    !qrencode.QRinput_append(input, QR_MODE_8, (int)strlen(text),
				     (const unsigned char *)text))
		code = qrencode.QRcode_encodeInput(input);
	cause = errno;
	qrencode.QRinput_free(input);
	errno = cause;
	return code;
}

/* Encodes the first `length` bytes. Returns -E2BIG if the code is wider than `modules`. */
static int encode(QRcode **out, const char *text, size_t length, QRecLevel level, int modules)
{
	char start[LONGEST_TEXT + 1];
	QRcode *code;

	if (length > LONGEST_TEXT)
		return -E2BIG;
	memcpy(start, text, length);
	start[length] = '\0';

	code = is_ascii(start) ? qrencode.QRcode_encodeString(start, 0, level, QR_MODE_8, true) :
				 encode_utf8(start, level);
	if (!code)
		return errno == ENOMEM ? -ENOMEM : -E2BIG;
	if (code->width > modules) {
		qrencode.QRcode_free(code);
		return -E2BIG;
	}
	*out = code;
	return 0;
}

/* Uses a binary search, because digits and capitals pack more tightly than other text. */
static size_t bytes_that_fit(const char *text, int modules)
{
	size_t fits = 0, too_long = min_size(strlen(text), LONGEST_TEXT + 1);

	while (too_long - fits > 1) {
		size_t length = (fits + too_long) / 2;
		QRcode *code;

		if (encode(&code, text, length, QR_ECLEVEL_L, modules)) {
			too_long = length;
		} else {
			fits = length;
			qrencode.QRcode_free(code);
		}
	}
	return fits;
}

static int qr_init(struct widget *widget, const struct widget *previous UNUSED,
		   const struct widget_context *context UNUSED, struct error *error)
{
	const char *text = widget->spec.text;
	struct box box = widget->box;
	int modules = min_int(box.width, box.height) - 2 * QUIET_NEEDED;
	struct symbol *symbol;
	QRcode *code;
	size_t size;
	int err;

	if (!*text)
		return fail(error, -EINVAL,
			    "the text is empty; a QR code needs at least one character");
	if (modules < SMALLEST_CODE)
		return fail(error, -E2BIG,
			    "a QR code does not fit in %dx%d pixels; give it at least %d each way",
			    box.width, box.height, SMALLEST_CODE + 2 * QUIET_NEEDED);

	err = library_load(&qrencode_library, error);
	if (err)
		return err;
	err = encode(&code, text, strlen(text), QR_ECLEVEL_L, modules);
	if (err == -E2BIG)
		return fail(
			error, err,
			"the text is too long for a QR code in %dx%d pixels; shorten it from %zu bytes to %zu",
			box.width, box.height, strlen(text), bytes_that_fit(text, modules));
	if (err)
		return fail_no_memory(error);

	/* Use the most error correction that does not make the code larger. */
	for (QRecLevel level = QR_ECLEVEL_M; level <= QR_ECLEVEL_H; level++) {
		QRcode *stronger;

		if (encode(&stronger, text, strlen(text), level, code->width))
			break;
		qrencode.QRcode_free(code);
		code = stronger;
	}
	size = (size_t)code->width * (size_t)code->width;
	widget->data = symbol = malloc(sizeof(*symbol) + size);
	if (symbol) {
		symbol->width = code->width;
		memcpy(symbol->modules, code->data, size);
	}
	qrencode.QRcode_free(code);
	return symbol ? 0 : fail_no_memory(error);
}

static void qr_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts UNUSED)
{
	const struct symbol *symbol = widget->data;
	const unsigned char *module = symbol->modules;
	struct box box = widget->box;
	int scale = min_int(box.width, box.height) / (symbol->width + 2 * QUIET_NEEDED);
	int side = symbol->width * scale;
	struct box square = { box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side,
			      side };

	canvas_set(canvas, box_inset(square, -QUIET_WANTED * scale), COLOR_WHITE);
	for (int y = square.y; y < square.y + square.height; y += scale)
		for (int x = square.x; x < square.x + square.width; x += scale)
			if (*module++ & 1)
				canvas_set(canvas, (struct box){ x, y, scale, scale }, COLOR_BLACK);
}

const struct widget_type qr_widget = { qr_init, .draw = qr_draw };

#else

static int qr_init(struct widget *widget UNUSED, const struct widget *previous UNUSED,
		   const struct widget_context *context UNUSED, struct error *error)
{
	return fail(
		error, -ENOTSUP,
		"QR codes need libqrencode, which this oledd was built without; install it and build again");
}

const struct widget_type qr_widget = { .init = qr_init };

#endif

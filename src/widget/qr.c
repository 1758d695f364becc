// SPDX-License-Identifier: MIT
#include "widget/qr.h"

#include <errno.h>

#ifdef HAVE_LIBQRENCODE

#include <qrencode.h>
#include <string.h>

/* In modules. The standard asks for four around the code; with one, readers still find it. */
#define QUIET_WANTED 4
#define QUIET_NEEDED 1

#define SMALLEST_CODE 21
#define LONGEST_TEXT 7089 /* digits, in the largest code */

#define ECI_UTF8 26

static bool is_ascii(const char *text)
{
	while (*text && !(*text & 0x80))
		text++;
	return !*text;
}

/* Without this mark, readers guess the encoding, and take "°" for a Chinese character. */
static QRcode *encode_utf8(const char *text, QRecLevel level)
{
	QRinput *input = QRinput_new2(0, level);
	QRcode *code = NULL;
	int cause;

	if (input && !QRinput_appendECIheader(input, ECI_UTF8) &&
	    !QRinput_append(input, QR_MODE_8, (int)strlen(text), (const unsigned char *)text))
		code = QRcode_encodeInput(input);
	cause = errno;
	QRinput_free(input);
	errno = cause;
	return code;
}

/* The first `length` bytes as a code of at most `modules` a side. */
static int encode(QRcode **out, const char *text, size_t length, QRecLevel level, int modules)
{
	char start[LONGEST_TEXT + 1];
	QRcode *code;

	if (length > LONGEST_TEXT)
		return -E2BIG;
	memcpy(start, text, length);
	start[length] = '\0';

	code = is_ascii(start) ? QRcode_encodeString(start, 0, level, QR_MODE_8, true) :
				 encode_utf8(start, level);
	if (!code)
		return errno == ENOMEM ? -ENOMEM : -E2BIG;
	if (code->width > modules) {
		QRcode_free(code);
		return -E2BIG;
	}
	*out = code;
	return 0;
}

/* Large modules help a camera most, so error correction gets only the room that is left over. */
static QRcode *strengthen(QRcode *code, const char *text)
{
	static const QRecLevel levels[] = { QR_ECLEVEL_M, QR_ECLEVEL_Q, QR_ECLEVEL_H };

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		QRcode *stronger;

		if (encode(&stronger, text, strlen(text), levels[i], code->width))
			break;
		QRcode_free(code);
		code = stronger;
	}
	return code;
}

/* By trial, since digits and capitals pack more tightly than other text. */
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
			QRcode_free(code);
		}
	}
	return fits;
}

static void draw_code(struct canvas *canvas, struct box box, const QRcode *code)
{
	int scale = min_int(box.width, box.height) / (code->width + 2 * QUIET_NEEDED);
	int side = code->width * scale;
	struct box square = { box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side,
			      side };
	const unsigned char *module = code->data;

	canvas_set(canvas, box_intersect(box_inset(square, -QUIET_WANTED * scale), box),
		   COLOR_WHITE);
	for (int y = square.y; y < square.y + side; y += scale) {
		for (int x = square.x; x < square.x + side; x += scale) {
			if (*module++ & 1)
				canvas_set(canvas, (struct box){ x, y, scale, scale }, COLOR_BLACK);
		}
	}
}

int qr_draw(struct canvas *canvas, struct box box, const char *text, struct error *error)
{
	int modules = min_int(box.width, box.height) - 2 * QUIET_NEEDED;
	QRcode *code;
	int err;

	if (!*text)
		return fail(error, -EINVAL,
			    "the text is empty; a QR code needs at least one character");
	if (modules < SMALLEST_CODE)
		return fail(error, -E2BIG,
			    "a QR code does not fit in %dx%d pixels; give it at least %d each way",
			    box.width, box.height, SMALLEST_CODE + 2 * QUIET_NEEDED);

	err = encode(&code, text, strlen(text), QR_ECLEVEL_L, modules);
	if (err == -E2BIG)
		return fail(
			error, err,
			"the text is too long for a QR code in %dx%d pixels; shorten it from %zu bytes to %zu",
			box.width, box.height, strlen(text), bytes_that_fit(text, modules));
	if (err)
		return fail_no_memory(error);

	code = strengthen(code, text);
	draw_code(canvas, box, code);
	QRcode_free(code);
	return 0;
}

#else

int qr_draw(struct canvas *canvas UNUSED, struct box box UNUSED, const char *text UNUSED,
	    struct error *error)
{
	return fail(
		error, -ENOTSUP,
		"QR codes need libqrencode, which this oledd was built without; install it and build again");
}

#endif

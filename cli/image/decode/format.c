// SPDX-License-Identifier: MIT
#include "image/decode/format.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#define SNIFF_SIZE 512
#define MEBIBYTE (INT64_C(1) << 20)

#define CONVERT "convert it to PNG, JPEG, BMP or GIF"
#define UNPACK "unpack it first"
#define VIDEO "have ffmpeg pipe rgb24 frames into oledctl play --raw WxH -"

struct magic {
	size_t offset, length;
	const char *bytes;
};

#define MAGIC(offset, bytes)                     \
	{                                        \
		offset, sizeof(bytes) - 1, bytes \
	}

static const struct {
	struct magic magic;
	const struct format *format;
} supported[] = {
	{ MAGIC(0, "\x89PNG"), &format_png }, { MAGIC(0, "\xff\xd8\xff"), &format_jpeg },
	{ MAGIC(0, "GIF87a"), &format_gif },  { MAGIC(0, "GIF89a"), &format_gif },
	{ MAGIC(0, "BM"), &format_bmp },
};

static const struct {
	struct magic magic;
	const char *kind, *advice;
} unsupported[] = {
	{ MAGIC(8, "WEBP"), "a WebP image", CONVERT },
	{ MAGIC(0, "II*\0"), "a TIFF image", CONVERT },
	{ MAGIC(0, "MM\0*"), "a TIFF image", CONVERT },
	{ MAGIC(4, "ftypavi"), "an AVIF image", CONVERT },
	{ MAGIC(4, "ftyphei"), "a HEIC image", CONVERT },
	{ MAGIC(4, "ftypmif1"), "a HEIF image", CONVERT },
	{ MAGIC(0, "\xff\x0a"), "a JPEG XL image", CONVERT },
	{ MAGIC(4, "JXL "), "a JPEG XL image", CONVERT },
	{ MAGIC(4, "jP  "), "a JPEG 2000 image", CONVERT },
	{ MAGIC(0, "qoif"), "a QOI image", CONVERT },
	{ MAGIC(0, "8BPS"), "a Photoshop document", CONVERT },
	{ MAGIC(0, "gimp xcf"), "a GIMP document", CONVERT },
	{ MAGIC(0, "%PDF"), "a PDF document", CONVERT },
	{ MAGIC(0, "/* XPM */"), "an XPM image", CONVERT },
	{ MAGIC(4, "ftyp"), "an MP4 or QuickTime video", VIDEO },
	{ MAGIC(0, "\x1a\x45\xdf\xa3"), "a Matroska or WebM video", VIDEO },
	{ MAGIC(8, "AVI "), "an AVI video", VIDEO },
	{ MAGIC(0, "\0\0\1\0"), "a Windows icon", CONVERT },
	{ MAGIC(0, "\x1f\x8b"), "a gzip file", UNPACK },
	{ MAGIC(0, "PK\3\4"), "a ZIP archive", UNPACK },
	{ MAGIC(0, "iVBORw0KGgo"), "a PNG in base64", "pipe it through base64 -d" },
	{ MAGIC(0, "/9j/"), "a JPEG in base64", "pipe it through base64 -d" },
	{ MAGIC(0, "version https://git-lfs"), "a Git LFS pointer",
	  "fetch the image with git lfs pull" },
};

static bool matches(const struct source *source, const struct magic *magic)
{
	return source->available >= magic->offset + magic->length &&
	       !memcmp(source->next + magic->offset, magic->bytes, magic->length);
}

/* If the file starts with text, copies that start to `text` and returns true. */
static bool is_text(const struct source *source, char text[SNIFF_SIZE + 1])
{
	size_t length = min_size(source->available, SNIFF_SIZE);

	for (size_t i = 0; i < length; i++) {
		uint8_t byte = source->next[i];

		if (byte == 0xff || (byte < ' ' && !isspace(byte)))
			return false;
	}
	memcpy(text, source->next, length);
	text[length] = '\0';
	return true;
}

static bool is_netpbm(const struct source *source)
{
	const uint8_t *head = source->next;

	return source->available > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' &&
	       (head[2] == '\n' || head[2] == '\r' || head[2] == ' ');
}

static int refuse_kind(struct source *source, const char *kind, const char *advice)
{
	return source_fail(source, -ENOTSUP, "is %s, which oledctl cannot read; %s", kind, advice);
}

static int refuse(struct source *source)
{
	char text[SNIFF_SIZE + 1];

	for (size_t i = 0; i < ARRAY_SIZE(unsupported); i++)
		if (matches(source, &unsupported[i].magic))
			return refuse_kind(source, unsupported[i].kind, unsupported[i].advice);
	if (is_netpbm(source))
		return refuse_kind(source, "a Netpbm image", CONVERT);
	if (!is_text(source, text))
		return source_fail(
			source, -ENOTSUP,
			"not a PNG, JPEG, BMP or GIF image; see what it is with file(1), and convert it");
	if (strcasestr(text, "<html") || strcasestr(text, "<!doctype html"))
		return refuse_kind(source, "a web page", "download the image itself");
	if (strstr(text, "<svg"))
		return refuse_kind(source, "an SVG drawing",
				   "convert it to PNG, as with rsvg-convert");
	return source_fail(
		source, -ENOTSUP,
		"is text, not a PNG, JPEG, BMP or GIF image; to show text, use oledctl message");
}

/* A file that ends within the magic goes to the decoder, which calls it truncated. */
static bool is_format(const struct source *source, const struct magic *magic,
		      const struct format *format)
{
	if (memcmp(source->next, magic->bytes, min_size(source->available, magic->length)) != 0)
		return false;
	/* A text may begin with "BM" too, but only a BMP header contains zero bytes. */
	return format != &format_bmp ||
	       memchr(source->next, 0, min_size(source->available, SNIFF_SIZE));
}

int format_detect(struct source *source, const struct format **format)
{
	/* Wait for no more bytes than the smallest image has, because a pipe may stay open. */
	int err = source_peek(source, 24);

	if (err)
		return err;
	if (!source->available)
		return source_fail(source, -ENODATA,
				   "is empty; check what should have written the image");
	for (size_t i = 0; i < ARRAY_SIZE(supported); i++) {
		*format = supported[i].format;
		if (is_format(source, &supported[i].magic, *format))
			return 0;
	}
	return refuse(source);
}

_Static_assert(IMAGE_MAX_SIDE <= SCALE_MAX_SOURCE_SIDE, "the scaler must take any image");

int format_check_size(struct source *source, int64_t width, int64_t height)
{
	if (width < 1 || height < 1)
		return source_fail(source, -EBADMSG,
				   "an image of %" PRId64 "x%" PRId64
				   " has no pixels; export it again",
				   width, height);
	if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE)
		return source_fail(source, -EFBIG,
				   "%" PRId64 "x%" PRId64
				   " is over the limit of %d pixels a side; scale it down first",
				   width, height, IMAGE_MAX_SIDE);
	if (width * height > IMAGE_MAX_MEGAPIXELS * INT64_C(1000000))
		return source_fail(source, -EFBIG,
				   "%" PRId64 "x%" PRId64
				   " is over the limit of %d megapixels; scale it down first",
				   width, height, IMAGE_MAX_MEGAPIXELS);
	return 0;
}

int format_check_memory(struct source *source, int64_t bytes, const char *kind, const char *advice)
{
	if (bytes <= IMAGE_MAX_MEMORY_MIB * MEBIBYTE)
		return 0;
	return source_fail(
		source, -EFBIG,
		"%s must be held whole, and this needs more than the limit of %d MiB; %s", kind,
		IMAGE_MAX_MEMORY_MIB, advice);
}

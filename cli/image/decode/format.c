// SPDX-License-Identifier: MIT
#include "image/decode/format.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"

#define SNIFF_SIZE 512
/* An SVG or an XBM may start with a long comment, such as a licence. */
#define TEXT_SNIFF_SIZE 16384
#define MEBIBYTE (INT64_C(1) << 20)

#define FORMATS "PNG, JPEG, GIF, WebP, BMP, PNM, XBM or SVG"

#define CONVERT_WITH(command) "convert it, as in: " command
#define CONVERT CONVERT_WITH("convert 'FILE[0]' png:- | oledctl image -")
#define VIDEO         \
	CONVERT_WITH( \
		"ffmpeg -re -i FILE -s 128x64 -f rawvideo -pix_fmt rgb24 - | oledctl play --raw 128x64 -")
#define BASE64 CONVERT_WITH("base64 -d FILE | oledctl image -")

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
	{ MAGIC(0, "BM"), &format_bmp },      { MAGIC(8, "WEBP"), &format_webp },
};

static const struct {
	struct magic magic;
	const char *kind, *advice;
} unsupported[] = {
	{ MAGIC(0, "II*\0"), "a TIFF image", CONVERT },
	{ MAGIC(0, "MM\0*"), "a TIFF image", CONVERT },
	{ MAGIC(4, "ftypavi"), "an AVIF image", CONVERT_WITH("avifdec FILE out.png") },
	{ MAGIC(4, "ftyphei"), "a HEIC image", CONVERT_WITH("heif-convert FILE out.png") },
	{ MAGIC(4, "ftypmif1"), "a HEIF image", CONVERT_WITH("heif-convert FILE out.png") },
	{ MAGIC(0, "\xff\x0a"), "a JPEG XL image", CONVERT_WITH("djxl FILE out.png") },
	{ MAGIC(4, "JXL "), "a JPEG XL image", CONVERT_WITH("djxl FILE out.png") },
	{ MAGIC(4, "jP  "), "a JPEG 2000 image", CONVERT },
	{ MAGIC(0, "qoif"), "a QOI image", CONVERT_WITH("ffmpeg -i FILE out.png") },
	{ MAGIC(0, "DDS |"), "a DirectDraw texture", CONVERT },
	{ MAGIC(0, "v/1\1"), "an OpenEXR image", CONVERT },
	{ MAGIC(0, "#?RADIANCE"), "a Radiance image", CONVERT },
	{ MAGIC(0, "\x0a\5\1"), "a PCX image", CONVERT },
	{ MAGIC(0, "8BPS"), "a Photoshop document", CONVERT },
	{ MAGIC(0, "gimp xcf"), "a GIMP document", CONVERT },
	{ MAGIC(0, "%PDF"), "a PDF document",
	  CONVERT_WITH("pdftoppm -singlefile FILE | oledctl image -") },
	{ MAGIC(0, "%!PS"), "a PostScript document",
	  CONVERT_WITH("gs -q -dEPSCrop -sDEVICE=ppmraw -o - FILE | oledctl image -") },
	{ MAGIC(0, "/* XPM */"), "an XPM image", CONVERT },
	{ MAGIC(4, "ftyp"), "an MP4 or QuickTime video", VIDEO },
	{ MAGIC(0, "\x1a\x45\xdf\xa3"), "a Matroska or WebM video", VIDEO },
	{ MAGIC(8, "AVI "), "an AVI video", VIDEO },
	{ MAGIC(0, "\0\0\1\0"), "a Windows icon",
	  CONVERT_WITH("convert 'ico:FILE[0]' png:- | oledctl image -") },
	{ MAGIC(0, "\x1f\x8b"), "a gzip file", "unpack it, as in: zcat FILE | oledctl image -" },
	{ MAGIC(0, "PK\3\4"), "a ZIP archive", "unpack it, as in: unzip FILE" },
	{ MAGIC(0, "iVBORw0KGgo"), "a PNG in base64", BASE64 },
	{ MAGIC(0, "/9j/"), "a JPEG in base64", BASE64 },
	{ MAGIC(0, "version https://git-lfs"), "a Git LFS pointer",
	  "fetch the image with git lfs pull" },
};

static bool matches(const struct source *source, const struct magic *magic)
{
	return source->available >= magic->offset + magic->length &&
	       !memcmp(source->next + magic->offset, magic->bytes, magic->length);
}

static bool is_text(const struct source *source)
{
	if (matches(source, &(struct magic)MAGIC(0, "\xff\xfe")) ||
	    matches(source, &(struct magic)MAGIC(0, "\xfe\xff")))
		return true;
	for (size_t i = 0; i < min_size(source->available, SNIFF_SIZE); i++) {
		uint8_t byte = source->next[i];

		if (byte == 0xff || (byte < ' ' && !isspace(byte)))
			return false;
	}
	return true;
}

static bool is_pnm(const struct source *source)
{
	const uint8_t *head = source->next;

	return source->available > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' &&
	       (isspace(head[2]) || head[2] == '#');
}

static int refuse_kind(struct source *source, const char *kind, const char *advice)
{
	return source_fail(source, -ENOTSUP, "is %s, which oledctl cannot read; %s", kind, advice);
}

static int detect_in_text(struct source *source, const char *text, const struct format **format)
{
	const char *svg = strstr(text, "<svg"), *html = strcasestr(text, "<!doctype html");

	if (!html)
		html = strcasestr(text, "<html");
	if (html && (!svg || html < svg))
		return refuse_kind(source, "a web page", "download the image itself");
	*format = svg ? &format_svg : &format_xbm;
	if (svg || (strstr(text, "#define") && strstr(text, "_width")))
		return 0;
	return source_fail(source, -ENOTSUP,
			   "is text, not a " FORMATS " image; to show text, use oledctl message");
}

static int detect_text_format(struct source *source, const struct format **format)
{
	struct decoder decoder = { 0 };
	struct buffer text = { 0 };
	int err = source_peek(source, TEXT_SNIFF_SIZE);

	if (!err)
		err = decoder_feed(&decoder, source->next,
				   min_size(source->available, TEXT_SNIFF_SIZE), &text,
				   source->error);
	if (!err)
		err = detect_in_text(source, text.data ? text.data : "", format);
	buffer_finish(&text);
	return err;
}

/* A file that ends within the magic goes to the decoder, which calls it truncated. */
static bool is_format(const struct source *source, const struct magic *magic,
		      const struct format *format)
{
	if (magic->offset)
		return matches(source, magic);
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
	*format = &format_pnm;
	if (is_pnm(source))
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(unsupported); i++)
		if (matches(source, &unsupported[i].magic))
			return refuse_kind(source, unsupported[i].kind, unsupported[i].advice);
	if (is_text(source))
		return detect_text_format(source, format);
	return source_fail(source, -ENOTSUP,
			   "not a " FORMATS " image; see what it is with file(1), and " CONVERT);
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
	source->pixels = max_int64(source->pixels, width * height);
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

int format_read_text(struct source *source, const char *kind)
{
	const size_t limit = IMAGE_MAX_TEXT_MIB * MEBIBYTE;
	size_t before;

	do {
		int err;

		before = source->available;
		if (before > limit)
			return source_fail(source, -EFBIG,
					   "is over the limit of %d MiB for %s; convert it to PNG",
					   IMAGE_MAX_TEXT_MIB, kind);
		err = source_peek(source, before + 1);
		if (err)
			return err;
	} while (source->available > before);
	return 0;
}

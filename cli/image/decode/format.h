/* SPDX-License-Identifier: MIT */
/* Image file formats: their detection, their decoders, and the limits that they share. */
#ifndef OLEDD_CLI_IMAGE_DECODE_FORMAT_H
#define OLEDD_CLI_IMAGE_DECODE_FORMAT_H

#include "image/decode/source.h"
#include "image/fitter.h"

#define IMAGE_MAX_SIDE 16384
#define IMAGE_MAX_MEGAPIXELS 100
#define IMAGE_MAX_MEMORY_MIB 256
#define IMAGE_MAX_TEXT_MIB 16

struct format {
	const char *name;
	/* Calls fitter_begin() and adds the rows. The caller calls fitter_end(). */
	int (*decode)(struct source *source, struct fitter *fitter);
};

extern const struct format format_png, format_jpeg, format_bmp, format_gif, format_webp, format_pnm,
	format_xbm, format_svg;

/* Peeks at the first bytes. For an unsupported file, the error says what it seems to be. */
int format_detect(struct source *source, const struct format **format);

/*
 * These return -EFBIG past a limit. In the message, `kind` names the kind of image that must be in
 * memory all at once, and `advice` tells the user what to do. A size that is accepted also
 * raises the source's limit on the file's length.
 */
int format_check_size(struct source *source, int64_t width, int64_t height);
int format_check_memory(struct source *source, int64_t bytes, const char *kind, const char *advice);

/* Buffers the whole of a file in a text format, or returns -EFBIG if it is too long. */
int format_read_text(struct source *source, const char *kind);

#define fail_damaged(source, format, cause) \
	source_fail(source, -EBADMSG, "damaged %s (%s); copy or export it again", format, cause)
#define fail_without_library(source, format, library)                                                                \
	source_fail(                                                                                                 \
		source, -ENOTSUP,                                                                                    \
		"a %s needs %s, which this oledctl was built without; rebuild with it, or convert the image to PNG", \
		format, library)

#endif

// SPDX-License-Identifier: MIT
/* JPEG, through libjpeg. */
#include <errno.h>

#include "image/decode/format.h"

#ifdef HAVE_LIBJPEG

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

#include "base/color.h"
#include "base/library.h"
#include "image/decode/exif.h"

/* clang-format off */
#define LIBJPEG_FUNCTIONS(F) \
	F(jpeg_CreateDecompress) F(jpeg_destroy_decompress) F(jpeg_finish_decompress) \
	F(jpeg_has_multiple_scans) F(jpeg_read_header) F(jpeg_read_scanlines) \
	F(jpeg_resync_to_restart) F(jpeg_set_marker_processor) F(jpeg_start_decompress) \
	F(jpeg_std_error)
/* clang-format on */
LIBRARY(libjpeg, LIBJPEG_SONAME, LIBJPEG_FUNCTIONS);

/* Encoders write about ten scans. Even a tiny scan costs a pass over the whole image. */
#define MAX_SCANS 100
/* Webcams pad a scan with zeros, or with up to this many other bytes. */
#define MAX_PADDING 8

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr manager;
	struct jpeg_progress_mgr progress;
	struct source *source;
	size_t lent;	     /* the number of bytes at source->next that libjpeg has */
	size_t zeros_before; /* the number of zeros just before those bytes */
	struct fitter *fitter;
	struct exif_orientation orientation;
	bool has_orientation;
	jmp_buf escape;
	int err;
};

static void escape_if(struct reader *reader, int err)
{
	reader->err = err;
	if (err)
		longjmp(reader->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	switch (jpeg->err->msg_code) {
	case JERR_OUT_OF_MEMORY:
		escape_if(reader, fail_no_memory(reader->source->error));
		break;
	case JERR_IMAGE_TOO_BIG:
		escape_if(reader, format_check_size(reader->source, reader->jpeg.image_width,
						    reader->jpeg.image_height));
		break;
	case JERR_BAD_PRECISION:
	case JERR_CONVERSION_NOTIMPL:
	case JERR_NOT_COMPILED:
	case JERR_SOF_UNSUPPORTED:
		escape_if(
			reader,
			source_fail(reader->source, -ENOTSUP,
				    "libjpeg cannot read this kind of JPEG (%s); convert it to PNG",
				    message));
		break;
	default:
		break;
	}
	escape_if(reader, fail_damaged(reader->source, "JPEG", message));
}

/* Counts the zeros that end at `end`, or before the 0xff with which a marker begins. */
static size_t count_zeros(const struct reader *reader, const uint8_t *end)
{
	const uint8_t *start = reader->source->next;
	size_t count = 0;

	while (end > start && end[-1] == 0xff)
		end--;
	for (; end > start && !end[-1]; end--)
		count++;
	return end == start ? count + reader->zeros_before : count;
}

/* Whether a progressive JPEG still lacks bits of some coefficient. */
static bool lacks_scans(const struct jpeg_decompress_struct *jpeg)
{
	for (int i = 0; jpeg->coef_bits && i < jpeg->num_components; i++)
		for (int k = 0; k < DCTSIZE2; k++)
			if (jpeg->coef_bits[i][k])
				return true;
	return false;
}

/*
 * Corrupt data also makes a scan end early, but what is left over is then not zeros. And if scans
 * are missing, the zeros have replaced them.
 */
static bool is_padding(const struct reader *reader, size_t skipped)
{
	size_t zeros = count_zeros(reader, reader->manager.next_input_byte);

	if (skipped <= MAX_PADDING)
		return true;
	return skipped <= zeros + MAX_PADDING && !lacks_scans(&reader->jpeg);
}

static bool is_harmless(const struct reader *reader)
{
	switch (reader->errors.msg_code) {
	case JWRN_ADOBE_XFORM:
	case JWRN_JFIF_MAJOR:
	case JWRN_NOT_SEQUENTIAL:
		return true;
	case JWRN_EXTRANEOUS_DATA:
		return !reader->jpeg.input_scan_number ||
		       is_padding(reader, (size_t)reader->errors.msg_parm.i[0]);
	default:
		return false;
	}
}

/* libjpeg only warns of corrupt data and fills the rest with grey, so make warnings errors. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 && !is_harmless(jpeg->client_data))
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS)
		escape_if(
			reader,
			source_fail(
				reader->source, -EFBIG,
				"is over the limit of %d scans in a JPEG; save it as a baseline JPEG",
				MAX_SCANS));
}

static void do_nothing(j_decompress_ptr jpeg UNUSED)
{
}

/* These two hand the buffered bytes from the source to libjpeg, and back. */
static void lend_bytes(struct reader *reader)
{
	reader->manager.next_input_byte = reader->source->next;
	reader->manager.bytes_in_buffer = reader->source->available;
	reader->lent = reader->source->available;
	reader->source->available = 0;
}

static struct source *reclaim_bytes(struct reader *reader)
{
	reader->source->next = reader->manager.next_input_byte;
	reader->source->available = reader->manager.bytes_in_buffer;
	return reader->source;
}

static boolean on_empty(j_decompress_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	reader->zeros_before = count_zeros(reader, reader->source->next + reader->lent);
	escape_if(reader, source_require(reader->source, 1));
	lend_bytes(reader);
	return TRUE;
}

static void on_skip(j_decompress_ptr jpeg, long count)
{
	struct reader *reader = jpeg->client_data;

	escape_if(reader, source_read(reclaim_bytes(reader), NULL, count > 0 ? (size_t)count : 0));
	lend_bytes(reader);
}

/* Reads an Exif segment. jpeg_save_markers() would keep any number of them in memory. */
static boolean on_app1(j_decompress_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	struct source *source = reclaim_bytes(reader);
	uint8_t segment[UINT16_MAX];
	size_t length;

	escape_if(reader, source_read(source, segment, 2));
	length = (size_t)max_int((segment[0] << 8 | segment[1]) - 2, 0);
	escape_if(reader, source_read(source, segment, length));
	if (!reader->has_orientation)
		reader->has_orientation = exif_orientation(segment, length, &reader->orientation);
	lend_bytes(reader);
	return TRUE;
}

static void attach(struct reader *reader)
{
	reader->manager = (struct jpeg_source_mgr){
		.init_source = do_nothing,
		.fill_input_buffer = on_empty,
		.skip_input_data = on_skip,
		.resync_to_restart = libjpeg.jpeg_resync_to_restart,
		.term_source = do_nothing,
	};
	reader->progress.progress_monitor = on_progress;
	libjpeg.jpeg_CreateDecompress(&reader->jpeg, JPEG_LIB_VERSION, sizeof(reader->jpeg));
	reader->jpeg.src = &reader->manager;
	reader->jpeg.progress = &reader->progress;
	libjpeg.jpeg_set_marker_processor(&reader->jpeg, JPEG_APP0 + 1, on_app1);
}

static int check_limits(struct reader *reader)
{
	j_decompress_ptr jpeg = &reader->jpeg;
	int err = format_check_size(reader->source, jpeg->image_width, jpeg->image_height);
	int64_t blocks = 0;

	if (err || !libjpeg.jpeg_has_multiple_scans(jpeg))
		return err;
	for (int i = 0; i < jpeg->num_components; i++)
		blocks += (int64_t)jpeg->comp_info[i].width_in_blocks *
			  jpeg->comp_info[i].height_in_blocks;
	return format_check_memory(reader->source, blocks * (int64_t)sizeof(JBLOCK),
				   "a progressive JPEG", "save it as a baseline JPEG");
}

/*
 * libjpeg is much faster when it reduces by 2, 4 or 8, but it rounds the size up. The error is
 * invisible if three decoded pixels remain for each pixel of the result.
 */
static unsigned int choose_reduction(const struct scaling *scaling)
{
	int spare = min_int(scaling->source_width / scaling->width,
			    scaling->source_height / scaling->height) /
		    3;
	int reduction = 1;

	while (reduction < 8 && reduction * 2 <= spare)
		reduction *= 2;
	return (unsigned int)reduction;
}

/* Adobe's programs store the amount of ink inverted, and mark their files. */
static void colors_from_cmyk(uint32_t *colors, const uint8_t *cmyk, int width, bool inverted)
{
	uint32_t flip = inverted ? 0 : 255;

	for (int x = 0; x < width; x++, cmyk += 4) {
		uint32_t light = cmyk[3] ^ flip;

		colors[x] = color_make(((cmyk[0] ^ flip) * light + 127) / 255,
				       ((cmyk[1] ^ flip) * light + 127) / 255,
				       ((cmyk[2] ^ flip) * light + 127) / 255, 255);
	}
}

static void read_rows(j_decompress_ptr jpeg, struct fitter *fitter)
{
	JSAMPARRAY rows =
		jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, jpeg->output_width * 4, 1);

	for (int y = 0; y < (int)jpeg->output_height; y++) {
		libjpeg.jpeg_read_scanlines(jpeg, rows, 1);
		if (jpeg->out_color_space == JCS_RGB) {
			fitter_add_samples(fitter, y, rows[0], 3);
			continue;
		}
		colors_from_cmyk(fitter->row, rows[0], (int)jpeg->output_width,
				 jpeg->saw_Adobe_marker);
		fitter_add_row(fitter, y, fitter->row);
	}
}

/* `reader` belongs to the caller, because longjmp() leaves local variables undefined. */
static int read_image(struct reader *reader)
{
	j_decompress_ptr jpeg = &reader->jpeg;
	struct fitter *fitter = reader->fitter;
	int err;

	if (setjmp(reader->escape))
		return reader->err;
	attach(reader);
	libjpeg.jpeg_read_header(jpeg, TRUE);
	err = check_limits(reader);
	if (err)
		return err;

	fitter_place(fitter, (int)jpeg->image_width, (int)jpeg->image_height, reader->orientation);
	jpeg->scale_num = 1;
	jpeg->scale_denom = choose_reduction(&fitter->scaling);
	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_RGB;
	libjpeg.jpeg_start_decompress(jpeg);
	err = fitter_begin_rows(fitter, (int)jpeg->output_width, (int)jpeg->output_height);
	if (err)
		return err;
	read_rows(jpeg, fitter);
	libjpeg.jpeg_finish_decompress(jpeg);
	return 0;
}

static int decode(struct source *source, struct fitter *fitter)
{
	struct reader reader = { .source = source, .fitter = fitter };
	int err = library_load(&libjpeg_library, source->error);

	if (err)
		return err;
	reader.jpeg.client_data = &reader;
	reader.jpeg.err = libjpeg.jpeg_std_error(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;
	err = read_image(&reader);
	libjpeg.jpeg_destroy_decompress(&reader.jpeg);
	return err;
}

#else

static int decode(struct source *source, struct fitter *fitter UNUSED)
{
	return fail_without_library(source, "JPEG", "libjpeg");
}

#endif

const struct format format_jpeg = { "JPEG", decode };

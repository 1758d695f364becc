// SPDX-License-Identifier: MIT
/* Netpbm's formats: PBM, PGM and PPM, as text (P1 to P3) or binary (P4 to P6), and PAM (P7). */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/color.h"
#include "image/decode/format.h"

#define MAX_CHANNELS 4
#define WORD_SIZE 32
#define MAX_HEADER_KIB 64

struct pnm {
	struct source *source;
	bool in_header;
	size_t header_length;
	bool is_text;
	bool has_crlf;	/* the first line ends in CR LF, so the last one of the header does too */
	int separator;	/* the character after the latest word */
	bool is_bitmap; /* a PBM, in which 1 is black */
	int width, height;
	int channels; /* grey or RGB, and alpha if the number is even */
	int maximum;  /* the sample that stands for white */
};

static int damaged(struct pnm *pnm, const char *cause)
{
	return fail_damaged(pnm->source, "PNM", cause);
}

/* Sets `character` to EOF at the end of the file. A comment is read as the newline that ends it. */
static int read_character(struct pnm *pnm, int *character)
{
	struct source *source = pnm->source;
	bool in_comment = false;

	do {
		int err = source->available ? 0 : source_peek(source, 1);

		*character = EOF;
		if (err || !source->available)
			return err;
		if (pnm->in_header && ++pnm->header_length > MAX_HEADER_KIB << 10)
			return source_fail(
				source, -EFBIG,
				"is over the limit of %d KiB for the header of a PNM; shorten its comments",
				MAX_HEADER_KIB);
		*character = *source->next++;
		source->available--;
		in_comment |= *character == '#';
	} while (in_comment && *character != '\n' && *character != '\r');
	return 0;
}

static int read_past_space(struct pnm *pnm, int *character)
{
	int err;

	do
		err = read_character(pnm, character);
	while (!err && isspace(*character));
	return !err && *character == EOF ? source_require(pnm->source, 1) : err;
}

/* Also consumes the one character of white space after the word, which may end the header. */
static int read_word(struct pnm *pnm, char word[WORD_SIZE])
{
	int character, length = 0, err = read_past_space(pnm, &character);

	while (!err && character != EOF && !isspace(character)) {
		if (length == WORD_SIZE - 1 || !character)
			return damaged(pnm, "it has other data where a number belongs");
		word[length++] = (char)character;
		err = read_character(pnm, &character);
	}
	word[length] = '\0';
	pnm->separator = character;
	return err;
}

static int read_number(struct pnm *pnm, int *number)
{
	char word[WORD_SIZE];
	int err = read_word(pnm, word);

	if (err)
		return err;
	*number = 0;
	for (const char *digit = word; *digit; digit++) {
		if (*digit < '0' || *digit > '9')
			return damaged(pnm, "it has other data where a number belongs");
		if (*number >= INT32_MAX / 10)
			return damaged(pnm, "a number is too large");
		*number = *number * 10 + (*digit - '0');
	}
	return 0;
}

/* The number of channels says all that is needed, so TUPLTYPE and its value are skipped. */
static int read_pam_header(struct pnm *pnm)
{
	for (;;) {
		char word[WORD_SIZE];
		int err = read_word(pnm, word);

		if (err || !strcmp(word, "ENDHDR"))
			return err;
		if (!strcmp(word, "WIDTH"))
			err = read_number(pnm, &pnm->width);
		else if (!strcmp(word, "HEIGHT"))
			err = read_number(pnm, &pnm->height);
		else if (!strcmp(word, "DEPTH"))
			err = read_number(pnm, &pnm->channels);
		else if (!strcmp(word, "MAXVAL"))
			err = read_number(pnm, &pnm->maximum);
		else if (!strncmp(word, "CMYK", 4))
			err = source_fail(pnm->source, -ENOTSUP,
					  "is a PAM in CMYK; convert it to RGB");
		if (err)
			return err;
	}
}

static int read_header(struct pnm *pnm)
{
	char magic[2];
	int err = source_read(pnm->source, magic, sizeof(magic));

	if (err)
		return err;
	pnm->header_length = sizeof(magic);
	pnm->has_crlf = pnm->source->available >= 2 && !memcmp(pnm->source->next, "\r\n", 2);
	if (magic[1] == '7')
		return read_pam_header(pnm);
	pnm->is_text = magic[1] <= '3';
	pnm->is_bitmap = magic[1] == '1' || magic[1] == '4';
	pnm->channels = magic[1] == '3' || magic[1] == '6' ? 3 : 1;
	pnm->maximum = 1;
	err = read_number(pnm, &pnm->width);
	if (!err)
		err = read_number(pnm, &pnm->height);
	if (!err && !pnm->is_bitmap)
		err = read_number(pnm, &pnm->maximum);
	return err;
}

static int read_text_row(struct pnm *pnm, int *samples)
{
	int err = 0;

	for (int i = 0; i < pnm->width * pnm->channels && !err; i++) {
		if (pnm->is_bitmap) {
			/* Bits need no space between them. */
			err = read_past_space(pnm, &samples[i]);
			samples[i] -= '0';
		} else {
			err = read_number(pnm, &samples[i]);
		}
	}
	return err;
}

static int read_binary_row(struct pnm *pnm, int *samples)
{
	size_t count = (size_t)pnm->width * (size_t)pnm->channels;
	bool is_wide = pnm->maximum > UINT8_MAX;
	size_t size = pnm->is_bitmap ? (count + 7) / 8 : count * (is_wide ? 2 : 1);
	int err = source_require(pnm->source, size);
	const uint8_t *bytes = pnm->source->next;

	if (err)
		return err;
	for (size_t i = 0; i < count; i++) {
		if (pnm->is_bitmap)
			samples[i] = bytes[i / 8] >> (7 - i % 8) & 1;
		else
			samples[i] = is_wide ? bytes[2 * i] << 8 | bytes[2 * i + 1] : bytes[i];
	}
	return source_read(pnm->source, NULL, size);
}

static int colors_from_samples(struct pnm *pnm, int *samples, uint32_t *colors)
{
	int channels = pnm->channels, green = channels >= 3, blue = 2 * green;

	for (int i = 0; i < pnm->width * channels; i++) {
		if (samples[i] < 0 || samples[i] > pnm->maximum)
			return damaged(pnm, "a sample is out of range");
		if (pnm->is_bitmap)
			samples[i] = samples[i] ? 0 : 255;
		else if (pnm->maximum != 255)
			samples[i] = (samples[i] * 255 + pnm->maximum / 2) / pnm->maximum;
	}
	for (int x = 0; x < pnm->width; x++, samples += channels)
		colors[x] = color_make((uint32_t)samples[0], (uint32_t)samples[green],
				       (uint32_t)samples[blue],
				       channels % 2 ? 255 : (uint32_t)samples[channels - 1]);
	return 0;
}

static int read_rows(struct pnm *pnm, struct fitter *fitter)
{
	int *samples = calloc((size_t)pnm->width, MAX_CHANNELS * sizeof(*samples));
	int err = samples ? 0 : fail_no_memory(pnm->source->error);

	for (int y = 0; y < pnm->height && !err; y++) {
		err = pnm->is_text ? read_text_row(pnm, samples) : read_binary_row(pnm, samples);
		if (!err)
			err = colors_from_samples(pnm, samples, fitter->row);
		if (!err)
			fitter_add_row(fitter, y, fitter->row);
	}
	free(samples);
	return err;
}

static int decode(struct source *source, struct fitter *fitter)
{
	struct pnm pnm = { .source = source, .in_header = true };
	int err = read_header(&pnm);

	pnm.in_header = false;
	if (!err && pnm.has_crlf && pnm.separator == '\r')
		err = source_read(source, NULL, 1);
	if (!err)
		err = format_check_size(source, pnm.width, pnm.height);
	if (err)
		return err;
	if (pnm.channels < 1 || pnm.channels > MAX_CHANNELS)
		return damaged(&pnm, "its depth is not 1 to 4");
	if (pnm.maximum < 1 || pnm.maximum > UINT16_MAX)
		return damaged(&pnm, "its largest sample is not 1 to 65535");
	err = fitter_begin(fitter, pnm.width, pnm.height);
	return err ? err : read_rows(&pnm, fitter);
}

const struct format format_pnm = { "PNM", decode };

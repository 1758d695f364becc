/* SPDX-License-Identifier: MIT */
/*
 * The encoding that all stored files share. A file is a sequence of little-endian 32-bit words:
 * two of magic, the format's version, the contents, and an FNV-1a checksum of all earlier words.
 * A number takes two words. A string is its length followed by its bytes, padded with zeros.
 */
#ifndef OLEDD_DAEMON_STORE_RECORD_H
#define OLEDD_DAEMON_STORE_RECORD_H

#include <stdio.h>

#include "base/error.h"
#include "base/file.h"

/*
 * A file that is being read or written. After a failure, record_put*() do nothing and
 * record_get*() return zeros, so a format needs to check only once, with record_end().
 */
struct record {
	FILE *file;
	uint32_t version; /* when reading: the version of the file, from 1 to the format's own */
	uint32_t sum;
	bool failed;
};

/*
 * To change a format, raise `version`, make `read` handle each value of record->version, and add
 * a sample of the new version to tests/stored.
 */
struct record_format {
	char magic[8 + 1];
	uint32_t version; /* the version that `write` produces */
	bool durable;	  /* the file must survive a power cut, so it is synced to the disk */
	void (*write)(struct record *record, void *context);
	/* Must call record_end(), and must leave `context` unchanged if that fails. */
	int (*read)(struct record *record, void *context, struct error *error);
};

void record_put_words(struct record *record, const uint32_t *words, size_t count);
void record_put(struct record *record, int64_t value);
void record_put_text(struct record *record, const char *text);

/* A number outside `min` to `max`, or a string that does not fit, makes the record fail. */
void record_get_words(struct record *record, uint32_t *words, size_t count);
int64_t record_get(struct record *record, int64_t min, int64_t max);
int record_get_int(struct record *record, int min, int max);
void record_get_text(struct record *record, char *text, size_t size);

/* Fails with -EBADMSG unless every read succeeded, the checksum matches and the file ends here. */
int record_end(struct record *record, struct error *error);

/* Writes a whole file. Returns false, with errno set, on failure. */
bool record_write(FILE *file, const struct record_format *format, void *context);

/* Fails with -EBADMSG for a damaged file, and with -ENOTSUP for a later version of the format. */
int record_read(FILE *file, const struct record_format *format, void *context, struct error *error);

/* Writes PATH.new. After a success, the caller must pass `replacement` to file_replace_commit(). */
int record_prepare(struct replacement *replacement, const char *path,
		   const struct record_format *format, void *context);

/*
 * Reads the file if it exists. A file of a later version fails with -ENOTSUP and is left intact,
 * and the caller must not overwrite it. Any other unusable file is renamed to PATH.bad.
 */
int record_load(const char *path, const struct record_format *format, void *context,
		struct error *error);

#endif

/* SPDX-License-Identifier: MIT */
/*
 * Stored files. One is a run of little-endian 32-bit words: two of magic, the format's version,
 * the contents, and an FNV-1a sum of the words before it. A text is its length, then its bytes,
 * padded with zeros.
 */
#ifndef OLEDD_DAEMON_STORE_RECORD_H
#define OLEDD_DAEMON_STORE_RECORD_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"
#include "base/error.h"

/* After a failure, puts do nothing and gets give zeros, so that a format checks once. */
struct record {
	FILE *file;
	uint32_t sum;
	bool failed;
};

struct record_format {
	char magic[8 + 1];
	uint32_t version;
	bool durable; /* it must survive a power cut */
	void (*write)(struct record *record, void *context);
	/* Changes nothing unless record_end() succeeds. */
	int (*read)(struct record *record, void *context, struct error *error);
};

void record_put_words(struct record *record, const uint32_t *words, size_t count);
void record_put(struct record *record, int64_t value);
void record_put_text(struct record *record, const char *text);

void record_get_words(struct record *record, uint32_t *words, size_t count);
int64_t record_get(struct record *record, int64_t min, int64_t max);
int record_get_int(struct record *record, int min, int max);
void record_get_text(struct record *record, char *text, size_t size);

/* Whether all was read, all was in range, and the sum is right. */
int record_end(struct record *record, struct error *error);

/* Returns false if writing failed. */
bool record_write(FILE *file, const struct record_format *format, void *context);
int record_read(FILE *file, const struct record_format *format, void *context, struct error *error);

/* Adds the whole file to `bytes`. Returns false if memory ran out. */
bool record_encode(struct buffer *bytes, const struct record_format *format, void *context);

/* Replaces the file atomically, which may take seconds. Returns 0 or a negative errno. */
int record_save(const char *path, const struct buffer *bytes, bool durable);

/* No file is no failure. One that cannot be used is set aside as PATH.bad. */
int record_load(const char *path, const struct record_format *format, void *context,
		struct error *error);

#endif

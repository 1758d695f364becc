// SPDX-License-Identifier: MIT
#include "store/record.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define FNV_BASIS UINT32_C(2166136261)
#define FNV_PRIME UINT32_C(16777619)

void record_put_words(struct record *record, const uint32_t *words, size_t count)
{
	while (count && !record->failed) {
		uint32_t stored[256];
		size_t piece = min_size(count, ARRAY_SIZE(stored));

		for (size_t i = 0; i < piece; i++) {
			record->sum = (record->sum ^ words[i]) * FNV_PRIME;
			stored[i] = htole32(words[i]);
		}
		record->failed = fwrite(stored, sizeof(*stored), piece, record->file) != piece;
		words += piece;
		count -= piece;
	}
}

void record_get_words(struct record *record, uint32_t *words, size_t count)
{
	if (record->failed || fread(words, sizeof(*words), count, record->file) != count) {
		record->failed = true;
		memset(words, 0, count * sizeof(*words));
	}
	for (size_t i = 0; i < count; i++) {
		words[i] = le32toh(words[i]);
		record->sum = (record->sum ^ words[i]) * FNV_PRIME;
	}
}

void record_put(struct record *record, int64_t value)
{
	uint32_t words[] = { (uint32_t)value, (uint32_t)((uint64_t)value >> 32) };

	record_put_words(record, words, ARRAY_SIZE(words));
}

int64_t record_get(struct record *record, int64_t min, int64_t max)
{
	uint32_t words[2];
	int64_t value;

	record_get_words(record, words, ARRAY_SIZE(words));
	value = (int64_t)((uint64_t)words[1] << 32 | words[0]);
	record->failed |= value < min || value > max;
	return record->failed ? 0 : value;
}

int record_get_int(struct record *record, int min, int max)
{
	return (int)record_get(record, min, max);
}

static void put_bytes(struct record *record, const char *bytes, size_t length)
{
	for (size_t at = 0; at < length; at += sizeof(uint32_t)) {
		uint32_t word = 0;

		memcpy(&word, bytes + at, min_size(length - at, sizeof(word)));
		word = le32toh(word);
		record_put_words(record, &word, 1);
	}
}

static void get_bytes(struct record *record, char *bytes, size_t length)
{
	for (size_t at = 0; at < length; at += sizeof(uint32_t)) {
		uint32_t word;

		record_get_words(record, &word, 1);
		word = htole32(word);
		memcpy(bytes + at, &word, min_size(length - at, sizeof(word)));
	}
	bytes[length] = '\0';
}

void record_put_text(struct record *record, const char *text)
{
	record_put(record, (int64_t)strlen(text));
	put_bytes(record, text, strlen(text));
}

void record_get_text(struct record *record, char *text, size_t size)
{
	get_bytes(record, text, (size_t)record_get(record, 0, (int64_t)size - 1));
}

int record_end(struct record *record, struct error *error)
{
	uint32_t sum = record->sum, stored;

	record_get_words(record, &stored, 1);
	if (record->failed || stored != sum || fgetc(record->file) != EOF)
		return fail(error, -EBADMSG, "it is damaged");
	return 0;
}

bool record_write(FILE *file, const struct record_format *format, void *context)
{
	struct record record = { .file = file, .sum = FNV_BASIS };
	uint32_t sum;

	put_bytes(&record, format->magic, sizeof(format->magic) - 1);
	record_put_words(&record, &format->version, 1);
	format->write(&record, context);
	sum = record.sum;
	record_put_words(&record, &sum, 1);
	return !record.failed && !fflush(file);
}

int record_read(FILE *file, const struct record_format *format, void *context, struct error *error)
{
	struct record record = { .file = file, .sum = FNV_BASIS };
	char magic[sizeof(format->magic)];

	get_bytes(&record, magic, sizeof(magic) - 1);
	record_get_words(&record, &record.version, 1);
	if (record.failed || !record.version || strcmp(magic, format->magic) != 0)
		return fail(error, -EBADMSG, "it is damaged, or not oledd's");
	if (record.version > format->version)
		return fail(error, -ENOTSUP, "it is in format %u, and this oledd reads up to %u",
			    record.version, format->version);
	return format->read(&record, context, error);
}

/* Takes ownership of `fd`, which may be the -1 of a failed call. */
static FILE *open_stream(int fd, const char *mode)
{
	FILE *file = fd < 0 ? NULL : fdopen(fd, mode);

	if (fd >= 0 && !file)
		close(fd);
	return file;
}

int record_prepare(struct replacement *replacement, const char *path,
		   const struct record_format *format, void *context)
{
	int err = file_replace_begin(replacement, path, ".new", 0640);
	FILE *file;

	if (err)
		return err;
	file = open_stream(fcntl(replacement->fd, F_DUPFD_CLOEXEC, 0), "w");
	if (!file || !record_write(file, format, context))
		err = -errno;
	if (file)
		fclose(file);
	if (err)
		file_replace_abort(replacement);
	return err;
}

int record_load(const char *path, const struct record_format *format, void *context,
		struct error *error)
{
	/* The directory may be /tmp, so neither follow a link nor wait on a FIFO. */
	FILE *file = open_stream(open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK), "r");
	char aside[PATH_MAX];
	int err;

	if (!file && errno == ENOENT)
		return 0;
	if (file) {
		err = record_read(file, format, context, error);
		fclose(file);
	} else {
		err = fail(error, -EIO, "cannot read it: %s", strerror(errno));
	}
	if (!err)
		return 0;
	if (err == -ENOTSUP)
		return fail(
			error, err,
			"%s: %s; it is left intact and nothing is saved to it; upgrade oledd, or remove the file and restart",
			path, error->text);

	snprintf(aside, sizeof(aside), "%s.bad", path);
	if (rename(path, aside))
		return fail(error, err, "%s: %s; starting without it", path, error->text);
	return fail(error, err, "%s: %s; set aside as %s", path, error->text, aside);
}

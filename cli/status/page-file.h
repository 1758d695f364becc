/* SPDX-License-Identifier: MIT */
/* A page as it is stored: what its file name says, and its text. */
#ifndef OLEDD_CLI_STATUS_PAGE_FILE_H
#define OLEDD_CLI_STATUS_PAGE_FILE_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"

#define OVERVIEW "overview"
#define PAGE_MAX_BYTES (64 << 10)
#define PAGE_NAME_BYTES 40 /* the names of its layers are longer, and must be valid too */

struct page_file {
	char name[PAGE_NAME_BYTES + 1];
	char *path;	     /* or the name, for a shipped page */
	int64_t interval_ms; /* 0 if the file name gives none */
	struct buffer text;  /* as UTF-8 with LF */
	bool is_program;
	struct error problem; /* why the file cannot be used, or empty */
};

/* Whether the file is hidden, or was left by an editor or a package manager. */
bool page_file_is_ignored(const char *file_name);

/*
 * Starts a page with the name and interval of "[NN-]NAME[.INTERVAL][.EXTENSION]", and no text.
 * Returns 0, -EINVAL or -ENOMEM. Call page_file_finish() even after a failure.
 */
int page_file_init(struct page_file *file, const char *path, struct error *error);
void page_file_finish(struct page_file *file);

/* These give the page its text, or else its problem. */
void page_file_read(struct page_file *file);
void page_file_decode(struct page_file *file, const char *bytes, size_t length);

/* Whether the file has only white space, and so hides the page of its name. */
bool page_file_is_empty(const struct page_file *file);
bool page_file_equals(const struct page_file *a, const struct page_file *b);

/* Returns 0 if a page of the daemon may have this name, or else -EINVAL. */
int page_name_check(const char *name, struct error *error);

#endif

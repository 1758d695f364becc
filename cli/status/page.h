/* SPDX-License-Identifier: MIT */
/* A page while it is shown: when it is updated, and when its content must be sent. */
#ifndef OLEDD_CLI_STATUS_PAGE_H
#define OLEDD_CLI_STATUS_PAGE_H

#include "status/options.h"
#include "status/script.h"
#include "status/sender.h"

/* Times are monotonic. */
struct page {
	struct page_file file;
	struct slot slot;
	struct script script;
	struct content content;
	int64_t interval_ms;
	int64_t update_due, script_due; /* `script_due` is when a running program is stopped */
	int64_t send_due;		/* 0 if the daemon lacks the content */
	bool has_problem;		/* it has been logged, and has lasted since */
	bool must_move; /* its layers must be made anew, because they are older than an earlier
			   page's */
};

/* Takes over the file's memory. Returns NULL without memory. page_free() accepts NULL. */
struct page *page_new(struct page_file *file, const struct options *options);
void page_free(struct page *page);

/* Takes over a changed file of the same name, and starts afresh. */
void page_replace_file(struct page *page, struct page_file *file, const struct options *options);

/* Chooses the daemon's page, which depends on whether there are others. */
void page_place(struct page *page, const struct options *options, bool is_alone);

/* Does what is due: fills in the page, or starts, reads or stops its program. */
void page_advance(struct page *page, struct figures *figures, const struct options *options,
		  int64_t now);

/* Takes the result of the page's program, as for script_collect(). */
void page_collect(struct page *page, const siginfo_t *info);

/* Sends the content if it has changed or would expire. Returns 0 or FAULT_NO_DAEMON. */
int page_send(struct page *page, struct sender *sender, int64_t now, struct error *error);

/* Notes that the daemon no longer has the page's layers. */
void page_forget_layers(struct page *page);

/* When page_advance() has something to do, unless the program prints or ends first. */
int64_t page_deadline(const struct page *page);

#endif

/* SPDX-License-Identifier: MIT */
/* What a page has to show after one update or one run of its program. */
#ifndef OLEDD_CLI_STATUS_CONTENT_H
#define OLEDD_CLI_STATUS_CONTENT_H

#include "base/buffer.h"
#include "base/error.h"

enum content_kind {
	CONTENT_NONE,	  /* the page is skipped, or has no result yet */
	CONTENT_COMMANDS, /* `text` has lines for the socket */
	CONTENT_TABLE,	  /* `text` is what a program printed */
	CONTENT_DRAWING,  /* a program printed nothing, so it may have drawn */
	CONTENT_PROBLEM,  /* there is only `problem` to show */
};

/* Initialize to zero. */
struct content {
	enum content_kind kind;
	struct buffer text;
	struct buffer origins; /* for each command, its line in the page, as an unsigned long */
	bool has_graph;	       /* each update adds a value, so an unchanged one counts too */
	struct error problem;  /* or empty; with commands, it is about a figure that reads n/a */
	unsigned long problem_line; /* or 0 */
};

static inline void content_finish(struct content *content)
{
	buffer_finish(&content->text);
	buffer_finish(&content->origins);
	*content = (struct content){ 0 };
}

static inline bool content_equals(const struct content *a, const struct content *b)
{
	return a->kind == b->kind && !strcmp(a->problem.text, b->problem.text) &&
	       a->problem_line == b->problem_line && a->text.length == b->text.length &&
	       (!a->text.length || !memcmp(a->text.data, b->text.data, a->text.length));
}

#endif

/* SPDX-License-Identifier: MIT */
/* Keeps the controller's RAM and start line in step with the picture. */
#ifndef OLEDD_PANEL_FLUSH_H
#define OLEDD_PANEL_FLUSH_H

#include "controller/controller.h"
#include "panel/plan/plan.h"
#include "panel/shadow.h"

struct flush {
	const struct controller *controller;
	const struct family *family;
	struct stream *stream;
	struct shadow shadow;
	bool partial_updates, start_line_is_fixed;
	struct box glass;    /* the part of the picture that is seen */
	int home, home_line; /* the top row of the picture at first, and the start line for it */
	int top;	     /* its top row now */
	int64_t start_line_ns;
	struct cursor cursor;
	struct box loaded; /* where the picture may differ from what is held */
	struct dirty dirty;
	struct plan plans[2];
	struct planner planner;
};

/* The painter must be all zeros, and the stream empty. */
int flush_init(struct flush *flush, const struct panel_setup *setup, const struct family *family,
	       struct stream *stream, const struct registers *registers);
void flush_destroy(struct flush *flush);

/* Returns whether the picture changed. If so, one of the next two must follow. */
bool flush_load(struct flush *flush, const uint32_t *frame, struct box damage, int scale);
void flush_send_changes(struct flush *flush, bool lit);
void flush_send_all(struct flush *flush);

/* Resends lines from `first` on for about `ns`, and returns the next; 0 after the last. */
int flush_send_slice(struct flush *flush, int first, int64_t ns);

void flush_send_start_line(struct flush *flush);
void flush_forget_cursor(struct flush *flush);

/* Reads back what is seen. -EILSEQ if that differs; else the stream's failure, or 0. */
int flush_verify(struct flush *flush, struct error *error);

#endif

/* SPDX-License-Identifier: MIT */
/* Keeps the controller's RAM and start line in step with the picture. */
#ifndef OLEDD_PANEL_FLUSH_H
#define OLEDD_PANEL_FLUSH_H

#include "controller/controller.h"
#include "panel/plan/plan.h"
#include "panel/shadow.h"

struct painter {
	const struct controller *controller;
	const struct family *family;
	struct stream *stream;
	struct ram ram;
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
int painter_init(struct painter *painter, const struct panel_setup *setup,
		 const struct family *family, struct stream *stream,
		 const struct settings *settings);
void painter_destroy(struct painter *painter);

/* Returns whether the picture changed. If so, one of the next two must follow. */
bool painter_load(struct painter *painter, const uint32_t *frame, struct box damage, int scale);
void painter_send_changes(struct painter *painter, bool lit);
void painter_send_all(struct painter *painter);

/* Resends lines from `first` on for about `ns`, and returns the next; 0 after the last. */
int painter_send_slice(struct painter *painter, int first, int64_t ns);

void painter_send_start_line(struct painter *painter);
void painter_forget_cursor(struct painter *painter);

/* Reads back what is seen. -EILSEQ if that differs; else the stream's failure, or 0. */
int painter_verify(struct painter *painter, struct error *error);

#endif

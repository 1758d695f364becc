/* SPDX-License-Identifier: MIT */
/*
 * Brings the controller's RAM and start line up to date with the picture. It compares the picture
 * with the shadow of RAM, has the planner choose the windows, and queues them on the stream.
 */
#ifndef OLEDD_PANEL_FLUSH_H
#define OLEDD_PANEL_FLUSH_H

#include "panel/plan/plan.h"
#include "panel/shadow.h"

struct flush {
	const struct registers *registers;
	struct stream *stream;
	struct shadow shadow;
	struct address_state address;
	bool partial_updates;
	int top;	       /* the row of RAM that holds the picture's first row */
	int64_t start_line_ns; /* the cost of moving the start line */
	struct box loaded;     /* where the picture may differ from the shadow of RAM */
	struct dirty dirty;
	struct plan plan, scrolled_plan; /* for the start line as it is, and as it could be moved */
	struct planner planner;
	uint8_t *motion_scratch;
	uint8_t *verify_scratch; /* one line of RAM as it was sent, and as it was read */
};

/*
 * The flush must be all zeros, and the stream empty. Fails only with -ENOMEM. flush_destroy()
 * undoes it, also after a failure.
 */
int flush_init(struct flush *flush, const struct panel_setup *setup, struct stream *stream,
	       const struct registers *registers);
void flush_destroy(struct flush *flush);

/*
 * Takes a new frame, as shadow_load() does, and returns whether the picture changed. If it did,
 * flush_send_changes() or flush_send_all() must come next.
 */
bool flush_load(struct flush *flush, const uint32_t *frame, struct box damage, int scale);

/* If the display is lit, this first waits for the frame sync pulse, where that is wired. */
void flush_send_changes(struct flush *flush, bool lit);
void flush_send_all(struct flush *flush);

/* Sends lines of RAM again, from `first` on, for about `ns`. Returns the next line, or 0 at the
 * end. */
int flush_send_slice(struct flush *flush, int first, int64_t ns);

void flush_send_start_line(struct flush *flush);

/* Call this when other commands may have moved the RAM pointer. */
void flush_forget_address(struct flush *flush);

/* Reads the visible RAM back. Returns -EILSEQ if it differs, the stream's failure, or 0. */
int flush_verify(struct flush *flush, struct error *error);

#endif

/* SPDX-License-Identifier: MIT */
/*
 * The panel that the program believes it has. It takes commands and data, and decides when RAM
 * holds a frame that is worth showing. Times are in microseconds, on the monotonic clock.
 *
 * A pass is the cells that were written since the last frame. It ends, and gives a frame:
 *
 * - when it has covered the glass;
 * - when the program starts over, at the top left cell or at one that the pass already has;
 * - after a short pause;
 * - or, if it looks like the first part of a frame or of a window, only after a long pause. If
 *   the program left its previous frame or window incomplete, the short pause applies instead.
 */
#ifndef OLEDD_CLI_RUN_SCREEN_H
#define OLEDD_CLI_RUN_SCREEN_H

#include "bus/bus.h"
#include "panel/profile.h"

#define SHORT_PAUSE_US 20000
#define LONG_PAUSE_US 2000000

struct frame {
	int width, height;
	uint32_t *colors; /* row by row */
	bool is_on;
	bool is_mono;	      /* its pixels are black or one grey, which follows the contrast */
	unsigned long number; /* it changes with each frame; 0 until the display is first on */
};

struct screen;

int screen_new(struct screen **out, const struct profile *profile);
void screen_free(struct screen *screen);

/*
 * A message on the bus is any number of calls of screen_write(), and then screen_end_message().
 * `now_us` is when its last byte has left the wire.
 */
void screen_write(struct screen *screen, enum bus_payload payload, const uint8_t *bytes,
		  size_t length, int64_t now_us);
void screen_end_message(struct screen *screen, int64_t now_us);

/* When a pause will have become long enough for a frame, or NEVER. */
int64_t screen_deadline(const struct screen *screen);

/* Call this only while no message is waiting, or a delay in reading it would count as a pause. */
void screen_tick(struct screen *screen, int64_t now_us);

/* The program has ended. If it was `cut_short`, the first part of a frame is dropped. */
void screen_flush(struct screen *screen, bool cut_short, int64_t now_us);

/* Sets the frame's number to 0, until the panel is next written. */
void screen_discard_frame(struct screen *screen);

/* The latest frame. The pointer stays valid, and the functions above change what it points to. */
const struct frame *screen_frame(const struct screen *screen);

#endif

/* SPDX-License-Identifier: MIT */
/*
 * The panel that the program believes it has. It takes commands and data, and decides when RAM
 * holds a frame that is worth showing. Times are in microseconds, on the monotonic clock.
 *
 * A pass is the cells that were written since the last frame. It ends, and gives a frame:
 *
 * - when it has covered the glass;
 * - when the program starts over: at the top left cell, at one that the pass already has, with a
 *   window that is out of reading order, or with a drawing command that fills the glass;
 * - after a short pause;
 * - or, if it looks like the first part of a frame or of a window, only after a long pause. If
 *   the program left its previous frame or window incomplete, the short pause applies instead.
 */
#ifndef OLEDD_CLI_RUN_SCREEN_H
#define OLEDD_CLI_RUN_SCREEN_H

#include "base/buffer.h"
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

/* A pulse on the reset line. The latest frame stays until the display is switched on again. */
void screen_reset(struct screen *screen, int64_t now_us);

/* Turns the frames that follow by 180 degrees. */
void screen_set_upside_down(struct screen *screen, bool upside_down);

/* Reads with D/C low and high. After any write, the first byte of data is a dummy. */
uint8_t screen_read_status(const struct screen *screen);
void screen_read_data(struct screen *screen, uint8_t *bytes, size_t length);

/*
 * screen_save() appends the whole chip to `out`; check `out->failed`. screen_load() returns
 * -EBADMSG, and changes nothing, if the bytes are damaged or are for another panel. The picture
 * that was loaded becomes a frame once the program writes.
 */
void screen_save(const struct screen *screen, struct buffer *out);
int screen_load(struct screen *screen, const void *bytes, size_t length);

/* An SH1106 profile if the commands were an SH1106's and the panel is not one, or else NULL. */
const struct profile *screen_suggest_panel(const struct screen *screen);

/* When a pause will have become long enough for a frame, or NEVER. */
int64_t screen_deadline(const struct screen *screen);

/* Call this only while no message is waiting, or a delay in reading it would count as a pause. */
void screen_tick(struct screen *screen, int64_t now_us);

/*
 * The program has ended. If it was `cut_short`, the first part of a frame or window is dropped,
 * provided that the program completed the one before.
 */
void screen_flush(struct screen *screen, bool cut_short, int64_t now_us);

/* Sets the frame's number to 0, until the panel is next written. */
void screen_discard_frame(struct screen *screen);

/* The latest frame. The pointer stays valid, and the functions above change what it points to. */
const struct frame *screen_frame(const struct screen *screen);

#endif

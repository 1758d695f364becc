/* SPDX-License-Identifier: MIT */
/* Combines the scene with the idle state and pixel shift, and sends the result to the worker. */
#ifndef OLEDD_DAEMON_DISPLAY_ADVANCE_H
#define OLEDD_DAEMON_DISPLAY_ADVANCE_H

#include "display/display.h"

/* Runs the timers, renders, and sends any change. Returns the deadline for the next call. */
int64_t display_advance(struct display *display, struct timestamp now);

/* Reports how long display_advance() took, so that slow widgets are animated less often. */
void display_note_render_time(struct display *display, int64_t began, int64_t ended);

#endif

/* SPDX-License-Identifier: MIT */
/* The files that oledd keeps. Every later release must go on reading each version of them. */
#ifndef OLEDD_DAEMON_STORE_FORMATS_H
#define OLEDD_DAEMON_STORE_FORMATS_H

#include "display/display.h"
#include "store/record.h"

/* The `context` that each format's read and write functions receive. */
struct stored {
	struct display *display;
	struct timestamp now;
};

/* The layers, the current page and the panel's controls. Reading replaces those of the display. */
extern const struct record_format state_format;

/* The time from which dim_after and sleep_after count. */
extern const struct record_format activity_format;

/* How long each pixel has been lit. Reading adds to the wear that the display has counted. */
extern const struct record_format wear_format;

#endif

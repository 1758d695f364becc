/* SPDX-License-Identifier: MIT */
/* The files that oledd keeps. Every later release must go on reading each version of them. */
#ifndef OLEDD_DAEMON_STORE_FORMATS_H
#define OLEDD_DAEMON_STORE_FORMATS_H

#include "display/display.h"
#include "store/record.h"

/* The context of each. */
struct stored {
	struct display *display;
	struct timestamp now;
};

/* The layers, the page and the controls. Reading replaces the display's. */
extern const struct record_format state_format;

/* The time from which dim_after and sleep_after count. Reading replaces the display's. */
extern const struct record_format activity_format;

/* The wear map. Reading adds to the display's. */
extern const struct record_format wear_format;

#endif

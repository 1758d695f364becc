/* SPDX-License-Identifier: MIT */
/*
 * The driver of one panel on one bus. It is told what the glass should show, and brings the
 * controller to that state in the least bus time. A panel belongs to one thread.
 */
#ifndef OLEDD_PANEL_PANEL_H
#define OLEDD_PANEL_PANEL_H

#include "panel/setup.h"

enum scroll { SCROLL_STOP, SCROLL_LEFT, SCROLL_RIGHT }; /* the hardware scroll, as clients see it */

/* The caller asks only for what the profile has. Scrolling also needs a rotation of 0 or 180. */
struct panel_controls {
	bool on, invert;
	int brightness; /* up to PANEL_FULL_BRIGHTNESS; 0 is the same as off */
	enum scroll scroll;
	enum spare_pin pins[PANEL_SPARE_PINS];
};

struct panel;

/*
 * Sends nothing yet. The bus must outlive the panel. Fails with -ENOMEM, or with -EINVAL for a
 * setup that the controller cannot have. panel_free() accepts NULL.
 */
int panel_new(struct panel **out, const struct panel_setup *setup, struct bus *bus);
void panel_free(struct panel *panel);

/*
 * Makes the glass show `frame` (colours, in the clients' orientation) under `controls`. The frame
 * differs from the previous call's only within `damage`. The first call resets and initialises
 * the controller, and so does the first after a failure. While the panel is off, a new frame
 * costs no traffic. A failed transfer is retried from a known state before the call gives up.
 */
int panel_update(struct panel *panel, const uint32_t *frame, struct box damage,
		 const struct panel_controls *controls, struct error *error);

/* Makes the next update reset and initialise the controller. */
void panel_forget(struct panel *panel);

/*
 * A refresh sends the registers and RAM again without blanking the display, in case the controller
 * was reset unnoticed. It is done in short steps, between which updates may come. A step returns 1
 * while there is more to do, then 0, or a negative errno. While the panel is off or scrolls, a step
 * sends nothing and returns 0; a refresh that was begun is completed when the panel wakes.
 */
void panel_refresh_begin(struct panel *panel);
int panel_refresh_step(struct panel *panel, struct error *error);

/*
 * Sends a command that has passed controller_check_command(). Fails with -EAGAIN until an update
 * has initialised the controller.
 */
int panel_send_raw(struct panel *panel, const struct controller_command *command,
		   struct error *error);

/*
 * Reads RAM back. -EILSEQ if it differs from what was sent, -EOPNOTSUPP if the bus cannot read,
 * -EAGAIN while the panel is off or scrolls; anything else is a fault of the bus.
 */
int panel_verify(struct panel *panel, struct error *error);

struct panel_counters {
	uint64_t frames; /* updates that changed the picture */
	uint64_t errors; /* failed transfers, retried ones too */
};

struct panel_counters panel_counters(const struct panel *panel);

#endif

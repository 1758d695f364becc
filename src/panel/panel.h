/* SPDX-License-Identifier: MIT */
/* One panel on one bus: brings its controller to a wanted state at the least cost. */
#ifndef OLEDD_PANEL_PANEL_H
#define OLEDD_PANEL_PANEL_H

#include "base/box.h"
#include "base/error.h"
#include "bus/bus.h"
#include "panel/profile.h"

#define PANEL_MAX_COMMANDS 64
#define PANEL_MAX_COMMAND_BYTES 64
#define PANEL_SPARE_PINS 2
#define PANEL_FULL_BRIGHTNESS 10000

#define GAMMA_STEPS 63
#define GAMMA_SHORT_STEPS 31
#define GAMMA_MAX_PULSE 180

/* An opcode and its parameters. */
struct panel_command {
	uint8_t length;
	uint8_t bytes[PANEL_MAX_COMMAND_BYTES];
};

/* Pulse widths of grey levels 1 and up, strictly increasing. */
struct gamma {
	enum { GAMMA_LINEAR, GAMMA_SHARED, GAMMA_PER_COLOR } kind;
	uint8_t shared[GAMMA_STEPS]; /* green's, when there is one per colour */
	uint8_t red[GAMMA_SHORT_STEPS], blue[GAMMA_SHORT_STEPS];
};

struct ssd1305_setup {
	bool dim; /* display on in dim mode, driven by the next two */
	uint8_t dim_contrast, dim_brightness;
	bool area_color, low_power;
	uint8_t pulse_widths[4]; /* bank 0 and colours A to C, 31 to 63 */
	uint8_t banks[32];	 /* colour of banks 1 to 32: 0 to 3 for A to D */
};

/* Plain data, so that it can be copied and compared. */
struct panel_setup {
	const struct profile *profile;
	enum depth depth;
	int rotate;  /* degrees clockwise, after the mirror */
	bool mirror; /* left and right */
	int column_offset, row_offset;
	int com_offset; /* the display offset register */
	bool bgr;	/* red and blue are bonded the other way round than in the profile */
	bool partial_updates;
	struct gamma gamma;
	struct ssd1305_setup ssd1305;
	size_t init_count;
	struct panel_command init[PANEL_MAX_COMMANDS];
};

/* The size that clients see; their pixel x,y is glass pixel origin + x * x_step + y * y_step. */
struct orientation {
	int width, height;
	int origin, x_step, y_step;
};

void panel_setup_init(struct panel_setup *setup, const struct profile *profile);
struct orientation panel_orientation(const struct panel_setup *setup);

/* Fills a table of GAMMA_STEPS or GAMMA_SHORT_STEPS whose top is that of the linear one. */
void gamma_from_exponent(uint8_t *table, size_t steps, double exponent);

/* Whether the controller knows the opcode and it has its number of parameters. */
int panel_check_command(const struct profile *profile, const struct panel_command *command,
			struct error *error);

enum scroll { SCROLL_STOP, SCROLL_LEFT, SCROLL_RIGHT }; /* as clients see it */
enum spare_pin { SPARE_PIN_OFF, SPARE_PIN_LOW, SPARE_PIN_HIGH };

/* Ask only for what the profile has; scrolling also needs a rotation of 0 or 180. */
struct panel_controls {
	bool on, invert;
	int brightness; /* up to PANEL_FULL_BRIGHTNESS; 0 is the same as off */
	enum scroll scroll;
	enum spare_pin pins[PANEL_SPARE_PINS];
};

struct panel;

/*
 * Sends nothing. The bus must outlive the panel. Nothing is allocated after this. -EINVAL for a
 * setup that the controller cannot have.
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
 * Resends the registers and RAM without blanking, in case the controller lost them unnoticed.
 * Each step is a short slice, and updates may come between steps. A step returns 1 while there
 * is more to do, then 0, or a negative errno. While the panel is off or scrolls, it sends nothing
 * and returns 0. Waking completes a refresh that was begun.
 */
void panel_refresh_begin(struct panel *panel);
int panel_refresh_step(struct panel *panel, struct error *error);

/*
 * Sends a checked command once, and no longer trusts what it knew of the write pointer. -EAGAIN
 * until an update has initialised the controller.
 */
int panel_send_raw(struct panel *panel, const struct panel_command *command, struct error *error);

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

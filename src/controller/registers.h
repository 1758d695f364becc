/* SPDX-License-Identifier: MIT */
/*
 * The values that a controller's registers are given: first the panel's own, then those that follow
 * from the configuration, then the user's `init` commands. A later value replaces an earlier one,
 * so that each register is written once, and writing them all to a lit panel does not flicker.
 */
#ifndef OLEDD_CONTROLLER_REGISTERS_H
#define OLEDD_CONTROLLER_REGISTERS_H

#include "controller/stream.h"

#define INIT_MAX_COMMANDS 64 /* in `init` */
#define PANEL_SPARE_PINS 2
#define PANEL_FULL_BRIGHTNESS 10000

/* The sizes of the largest grey tables. */
#define GAMMA_STEPS 63
#define GAMMA_SHORT_STEPS 31

/* Grey tables, in the controller's struct grey_table_format. */
struct gamma {
	enum { GAMMA_LINEAR, GAMMA_SHARED, GAMMA_PER_COLOR } kind;
	uint8_t shared[GAMMA_STEPS]; /* green's, when there is a table for each colour */
	uint8_t red[GAMMA_SHORT_STEPS], blue[GAMMA_SHORT_STEPS];
};

struct ssd1305_setup {
	bool dim; /* switch the display on in dim mode, with the next two as its contrasts */
	uint8_t dim_contrast, dim_brightness;
	bool area_color, low_power;
	uint8_t pulse_widths[4]; /* of bank 0 and colours A to C, 31 to 63 */
	uint8_t banks[32];	 /* the colours of banks 1 to 32: 0 to 3 for A to D */
};

enum spare_pin { SPARE_PIN_OFF, SPARE_PIN_LOW, SPARE_PIN_HIGH };

/* The part of a panel's setup (panel/setup.h) that decides the registers. */
struct controller_config {
	struct command_list profile_init;
	enum depth depth;
	bool bgr;
	int com_offset;
	const struct gamma *gamma;
	const struct ssd1305_setup *ssd1305;
	const struct controller_command *init; /* each has passed controller_check_command() */
	size_t init_count;
};

/* No controller has more rows in its opcode tables; a test checks that. */
#define REGISTERS_MAX 48

struct registers {
	const struct controller *controller;
	size_t count, wake_count; /* the first `wake_count` switch the internal supply on */
	struct controller_command commands[REGISTERS_MAX];

	bool inverse;		  /* the picture is inverted while `invert` is off */
	int start_line;		  /* before the picture has scrolled */
	bool start_line_is_fixed; /* the start line must not be used to scroll the picture */
	uint8_t display_on;	  /* the opcode that switches the display on */
};

void registers_init(struct registers *registers, const struct controller *controller,
		    const struct controller_config *config);

/* For controller_ops. These add or replace, find (or return NULL), and remove a register. */
void registers_put(struct registers *registers, uint8_t opcode, const uint8_t *parameters);
const uint8_t *registers_get(const struct registers *registers, uint8_t opcode);
void registers_remove(struct registers *registers, uint8_t opcode);

#define REGISTERS_PUT(registers, opcode, ...) \
	registers_put(registers, opcode, (const uint8_t[]){ __VA_ARGS__ })

/* Unlocks the controller, and switches its internal supply on. */
void registers_send_wake(const struct registers *registers, struct stream *stream);

/* Sends the other registers that never change, except those that a lit display must not get. */
void registers_send_fixed(const struct registers *registers, struct stream *stream,
			  bool display_is_off);

/* `rows` is how far the picture has scrolled, from 0 up to the rows of RAM. */
void registers_send_start_line(const struct registers *registers, struct stream *stream, int rows);
void registers_send_invert(const struct registers *registers, struct stream *stream, bool invert);

/* Sends nothing if the controller has no spare pins. */
void registers_send_spare_pins(const struct registers *registers, struct stream *stream,
			       const enum spare_pin pins[PANEL_SPARE_PINS]);

/*
 * Brightness is a share of the registers' contrast, up to PANEL_FULL_BRIGHTNESS. A brightness
 * that is too low to keep the panel lit is raised to the least that does. The caller then dims the
 * pixels instead.
 */
int registers_least_brightness(const struct registers *registers);
void registers_send_brightness(const struct registers *registers, struct stream *stream,
			       int brightness);

#endif

/* SPDX-License-Identifier: MIT */
/* The registers of one panel: its profile, then its setup, then the user's `init` commands. */
#ifndef OLEDD_CONTROLLER_REGISTERS_H
#define OLEDD_CONTROLLER_REGISTERS_H

#include "controller/stream.h"
#include "panel/panel.h"

/* The driver's own never come to more. */
#define REGISTERS_MAX_COMMANDS (32 + PANEL_MAX_COMMANDS)

struct family;

struct registers {
	const struct controller *controller;

	/* What the controls start from. */
	uint8_t contrast[3]; /* red, green and blue; in mono, bank 0 and the colour banks */
	uint8_t master;	     /* 1 to 16 sixteenths */
	uint8_t dim[2];	     /* the two mono contrasts in dim mode */
	bool has_area_color, has_spare_pins;
	uint8_t spare_pins;
	bool inverse;
	int start_line;
	bool start_line_is_fixed; /* it must not be used to scroll the picture */
	uint8_t display_on;	  /* the opcode */

	/* What never changes. The first few wake the controller. */
	size_t wake_count, count;
	struct panel_command commands[REGISTERS_MAX_COMMANDS];
};

/* The setup's `init` commands must have passed panel_check_command(). */
void registers_init(struct registers *registers, const struct family *family,
		    const struct panel_setup *setup);

/*
 * Adds a command, or replaces the one for the same register. Each is then written only once, so
 * that resending them to a lit panel does not flicker between two values.
 */
void registers_put(struct registers *registers, uint8_t opcode, const uint8_t *parameters);

#define REGISTERS_PUT(registers, opcode, ...) \
	registers_put(registers, opcode, (const uint8_t[]){ __VA_ARGS__ })

/* Drops the command for that register, if there is one. */
void registers_remove(struct registers *registers, uint8_t opcode);

void registers_send_wake(const struct registers *registers, struct stream *stream);

/* While the display may be on, the commands that need it off are left out. */
void registers_send_rest(const struct registers *registers, struct stream *stream,
			 bool display_is_off);
void registers_send_sleep(const struct registers *registers, struct stream *stream);

#endif

/* SPDX-License-Identifier: MIT */
/* What differs between the colour and the mono controllers: the bytes that say each thing. */
#ifndef OLEDD_CONTROLLER_CONTROLLER_H
#define OLEDD_CONTROLLER_CONTROLLER_H

#include "controller/address.h"
#include "controller/registers.h"
#include "controller/stream.h"

/* The same on every controller. */
enum {
	OP_NORMAL = 0xa6,
	OP_INVERSE = 0xa7,
	OP_DISPLAY_OFF = 0xae,
	OP_DISPLAY_ON = 0xaf,
	OP_NOP = 0xe3,
};

struct family {
	enum bus_payload parameter_kind;
	bool has_pages;
	uint8_t stop_scroll; /* the opcode, on the controllers that have it */

	/* Puts in the settings that follow from the setup. */
	void (*describe)(struct registers *registers, const struct panel_setup *setup);

	/* Takes over a command from `init` whose register the driver changes as it runs. */
	bool (*adopt)(struct registers *registers, const struct panel_setup *setup,
		      const uint8_t *command);

	/* The least brightness that the registers can give; below it, pixels are dimmed. */
	int (*dimmest)(const struct registers *registers);
	void (*brightness)(struct stream *stream, const struct registers *registers,
			   int brightness);

	/* NULL if no controller has any. */
	void (*spare_pins)(struct stream *stream, const struct registers *registers,
			   const enum spare_pin *pins);

	/* All that comes before a window's data is written, or read. */
	void (*address)(struct stream *stream, const struct controller *controller,
			unsigned int steps, struct box window, bool reading);
	void (*start_line)(struct stream *stream, int line);

	/* Here left and right are those of the upright glass. */
	void (*scroll)(struct stream *stream, const struct profile *profile, enum scroll scroll);
};

extern const struct family color_family, mono_family;

#endif
